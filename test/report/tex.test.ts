import fc from "fast-check";
import { parseHTML } from "linkedom";
import temml from "temml";
import { describe, expect, it } from "vitest";
import { evaluatorAt } from "../../src/algebra/evaluate.js";
import { abs, divide, negate, number, power, product, sqrt, sum, symbol } from "../../src/algebra/expr.js";
import { print } from "../../src/algebra/print.js";
import { Rational } from "../../src/algebra/rational.js";
import { formulaInHtml } from "../../src/report/print/html-article.js";
import { printLatex } from "../../src/report/print/latex.js";
import { Typesetter } from "../../src/report/print/tex.js";
import { nameInTex } from "../../src/report/print/tex-names.js";
import { notationInTex } from "../../src/report/print/tex-notation.js";
import { formula } from "../../src/report/words/document.js";
import { readExpression } from "../../src/spec/read-expression.js";

const displayed = (entry) => new Typesetter().equation({ right: { kind: "scalar", entry } });
const inline = (text) => new Typesetter().inline(formula(text));

describe("names", () => {
  it.each([
    ["phi1", "\\phi_{1}"],
    ["φ₁", "\\phi_{1}"],
    ["Psi", "\\Psi"],
    ["un", "u_{n}"],
    ["un_l", "u_{n,l}"],
    ["rho_ref", "\\rho_{\\mathrm{ref}}"],
    ["Fr", "\\mathit{Fr}"],
    ["eps", "\\varepsilon"],
    ["\\hat{u}_{1}", "\\hat{u}_{1}"],
    ["w⁺", "{w}^{+}"],
    ["t1.2", "t_{1.2}"],
    ["_a_", "\\mathit{\\_a\\_}"],
  ])("%s is %s", (name, tex) => expect(nameInTex(name)).toBe(tex));

  it("never look alike", () => expect(displayed("u1 + u_1 + u1")).toBe("u_{1} + \\mathtt{u\\_1} + u_{1}"));
});

describe("formulas", () => {
  it("break across lines in LaTeX where a numerator is too long for one, and shrink where a denominator is", () => {
    const long = Array(60).fill("a*b").join(" + ");
    const latexOf = (entry) => {
      const blocks = [{ kind: "equations", equations: [{ right: { kind: "scalar", entry } }] }];
      return printLatex([{ title: "", subtitle: [], blocks, footer: [] }]);
    };
    expect(latexOf(`(${long})/(8*c)`)).toContain("$\\displaystyle \\dfrac{1}{8 c} (a b + a b");
    expect(latexOf(`c/(${long})`)).toContain("\\skewcheckfit{\\dfrac{c}{a b + a b");
  });

  it("may break within long brackets in HTML, and not within short ones", () => {
    const pieces = (terms) => {
      const html = formulaInHtml(`c*(${Array(terms).fill("a*b").join(" + ")})`);
      return parseHTML(html).document.querySelector("math").children.length;
    };
    expect([pieces(3), pieces(30)]).toEqual([1, 30]);
  });

  it.each([
    ["-k*un/2", "-\\dfrac{k u_{n}}{2}"],
    ["rho^(gamma/2)", "\\rho^{\\gamma/2}"],
    ["dx(phi*u) - dx(dx(u))", "\\partial_x (\\phi u) - \\partial_x^{2} u"],
    ["dt(dx(dx(u)))*v", "\\partial_t \\partial_x^{2} u \\, v"],
    ["log(u)^2*logmean(a, b)", "\\mathrm{log}(u)^{2} \\, \\mathrm{logmean}(a, b)"],
    [
      "if(u < 0, 1, if(u = 0 or v > 0, 2, 3))",
      "\\left\\{\\begin{array}{ll} 1 & \\text{if } u < 0 \\\\ 2 & \\text{else if } u = 0 \\text{ or } v > 0 \\\\ 3 & \\text{otherwise} \\end{array}\\right\\}",
    ],
    ["1 < gamma <= 2", "1 < \\gamma \\le 2"],
    ["(I, S, or)", "(I, S, \\mathit{or})"],
    ["1.5e-7*e30 + …", "1.5 \\cdot 10^{-7} e_{30} + \\ldots"],
    ["(a + b)/2*(c + d)/2", "\\dfrac{a + b}{2} \\cdot \\dfrac{c + d}{2}"],
    ["(a/c + b)/2", "\\dfrac{1}{2} \\left(\\dfrac{a}{c} + b \\right)"],
    ["2*(a/c + b)/5", "\\dfrac{2}{5} \\left(\\dfrac{a}{c} + b \\right)"],
    ["(2*a + b/c)/5", "\\dfrac{1}{5} \\left(2 a + \\dfrac{b}{c} \\right)"],
    ["2*3^(1/3)", "2 \\cdot 3^{1/3}"],
  ])("%s is %s", (text, tex) => expect(displayed(text)).toBe(tex));

  it("abridge a long run of zeros", () => expect(inline(`1/3${"0".repeat(30)}`)).toBe("1/(3 \\cdot 10^{30})"));

  it("include our own notation", () =>
    expect(notationInTex("S̃⁻¹|Λ⁻| ⪰ Aᵢᵀ")).toBe(
      "\\tilde{S}^{-1}\\lvert \\Lambda^{-}\\rvert \\succeq A_{i}^{\\mathsf{T}}",
    ));

  const { expression } = fc.letrec((tie) => {
    const [one, two] = [tie("expression"), fc.tuple(tie("expression"), tie("expression"))];
    const leaf = fc.oneof(
      fc.constantFrom("a", "b", "rho").map(symbol),
      fc
        .tuple(fc.integer({ min: -9, max: 9 }), fc.integer({ min: 1, max: 3 }))
        .map(([n, d]) => number(Rational.of(n, d))),
    );
    const powers = fc.tuple(one, fc.constantFrom(2, 3, -1)).map(([e, k]) => power(e, k));
    const others = [
      two.map(sum),
      two.map(product),
      two.map(([x, y]) => divide(x, y)),
      one.map(negate),
      one.map(abs),
      one.map((e) => sqrt(abs(e))),
    ];
    return { expression: fc.oneof({ maxDepth: 3, depthSize: "max" }, leaf, powers, ...others) };
  });

  it.each([
    ["displayed", displayed],
    ["inline", inline],
  ])("keep their value when %s, as the spec reader reads TeX", (_, typeset) => {
    const setting = {
      symbols: ["a", "b", "rho"],
      frames: [],
      assume: [],
      dependent: new Map(),
      definitions: new Map(),
    };
    const at = evaluatorAt(new Map(setting.symbols.map((name, i) => [name, Rational.of([5, -7, 11][i], 4)])));
    const holds = (e) => {
      fc.pre(at(e) !== undefined);
      const tex = typeset(print(e));
      temml.renderToString(tex, { throwOnError: true });
      // The reader asks for a sign where a product could be taken for a call.
      const explicit = tex.replace(
        /(?<=[\w})]) (?=[a-z(]|\\(rho|left|lvert|sqrt|dfrac))(?<!\\(cdot|lvert) )/g,
        " \\cdot ",
      );
      expect(at(readExpression(explicit, setting)).toNumber()).toBeCloseTo(at(e).toNumber(), 6);
    };
    fc.assert(fc.property(expression, holds), { seed: 1, numRuns: 300 });
  });
});
