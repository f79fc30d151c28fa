import { ATOM, atom, infix, operand, POWER, PRODUCT, type Printed, SUM } from "../../algebra/precedence.js";
import type { Syntax } from "../../spec/notation/syntax.js";
import type { Formula } from "../report.js";
import { parseFormula } from "./parse-formula.js";

type Of<Kind extends Syntax["kind"]> = Extract<Syntax, { kind: Kind }>;

const COMPARISONS = { "<": "<", "<=": "\\le", ">": ">", ">=": "\\ge", "=": "=", "!=": "\\ne" };

export const isTall = (tex: string): boolean => /\\dfrac|\\begin/.test(tex);

const bracketed = (tex: string): string => (isTall(tex) ? `\\left(${tex} \\right)` : `(${tex})`);

/** The rows of an array, with more room beside a tall one. */
function rowsInTex(rows: readonly (readonly string[])[]): string {
  const lines = rows.map((row) => row.join(" & "));
  const gapBefore = (i: number): string => (isTall(lines[i - 1]! + lines[i]) ? " \\\\[2.2ex] " : " \\\\ ");
  return lines.map((line, i) => (i === 0 ? "" : gapBefore(i)) + line).join("");
}

export const matrixInTex = (rows: readonly (readonly string[])[]): string =>
  `\\left(\\begin{array}{${"c".repeat(rows[0]?.length || 1)}} ${rowsInTex(rows)} \\end{array}\\right)`;

const loose = (text: string): Printed => ({ text, precedence: SUM });

/** A root, a derivative or a name with a superscript needs brackets under an exponent, as a power does. */
const likePower = (text: string): Printed => ({ text, precedence: POWER });

function numberInTex(text: string): Printed {
  const [digits, exponent] = text.split("e");
  if (!exponent) return atom(text);
  return digits === "1"
    ? likePower(`10^{${exponent}}`)
    : { text: `${digits} \\cdot 10^{${exponent}}`, precedence: PRODUCT };
}

/**
 * After a slash, and before a digit or a fraction, only a dot shows where a factor starts. Words and derivatives need
 * a thin space.
 */
function product(left: Printed, right: Printed, afterSlash = false): Printed {
  const [a, b] = [operand(left, PRODUCT, bracketed), operand(right, PRODUCT, bracketed)];
  const needsSpace = /^\\(partial|math)/.test(b) || /\\math\w+\{[^{}]+\}$|\\partial_\S+ \S+$/.test(a);
  const gap = afterSlash || /^(\d|\\dfrac)/.test(b) ? " \\cdot " : needsSpace ? " \\, " : " ";
  return { text: a + gap + b, precedence: PRODUCT };
}

/** In characters of TeX. A longer numerator would not fit on a line, and TeX cannot break it. */
const LONGEST_NUMERATOR = 300;

/** A numerator that is tall or very long stands beside the fraction, which keeps only its leading number. */
function quotient(above: Printed, below: Printed, stacks: boolean): Printed {
  const isLong = above.text.length > LONGEST_NUMERATOR && !isTall(above.text);
  if (stacks && (isLong || (isTall(above.text) && /^\d+$/.test(below.text)))) {
    const [, factor = "1", text = above.text] =
      (above.precedence === PRODUCT && /^(\d+) (?!\\cdot)(.*)/.exec(above.text)) || [];
    return product(quotient(atom(factor), below, true), { ...above, text });
  }
  const slashed = `${operand(above, PRODUCT, bracketed)}/${operand(below, POWER, bracketed)}`;
  return { text: stacks ? `\\dfrac{${above.text}}{${below.text}}` : slashed, precedence: PRODUCT };
}

/** `stacks` says whether fractions are stacked. In a line of text and in an exponent they keep their slash. */
function treeInTex(tree: Syntax, leaf: (name: string) => Printed, stacks: boolean): Printed {
  const tex = (s: Syntax): Printed => treeInTex(s, leaf, stacks);
  const listOf = (items: readonly Syntax[]): string => items.map((item) => tex(item).text).join(", ");
  const negated = (s: Syntax): Printed => loose(`-${operand(tex(s), PRODUCT, bracketed)}`);

  function chain({ first, rest, at }: Of<"chain">): Printed {
    if (rest[0]!.op === "+" || rest[0]!.op === "-")
      return infix.sum([tex(first), ...rest.map(({ op, operand }) => (op === "-" ? negated(operand) : tex(operand)))]);
    if (first.kind === "negation") return negated({ kind: "chain", first: first.of, rest, at });
    // What follows a stacked fraction starts a fraction of its own, so that a/2*b/2 is no tower.
    const cut = stacks ? rest.findIndex(({ op }, i) => op !== "/" && rest[i - 1]?.op === "/") : -1;
    if (cut > 0) {
      const [next, others] = [rest[cut]!.operand, rest.slice(cut + 1)];
      const right = others.length > 0 ? chain({ kind: "chain", first: next, rest: others, at }) : tex(next);
      return product(chain({ kind: "chain", first, rest: rest.slice(0, cut), at }), right);
    }
    return rest.reduce(
      (left, { op, operand: next }, i) =>
        op === "/" ? quotient(left, tex(next), stacks) : product(left, tex(next), rest[i - 1]?.op === "/"),
      tex(first),
    );
  }

  function call({ name, args }: Of<"call">): Printed {
    if (name === "pow")
      return likePower(`${operand(tex(args[0]!), ATOM, bracketed)}^{${treeInTex(args[1]!, leaf, false).text}}`);
    if (name === "if") return atom(`\\left\\{\\begin{array}{ll} ${rowsInTex(casesOf(args))} \\end{array}\\right\\}`);
    if (/^d[txyz]$/.test(name)) return derivative(name, args[0]!, 1);
    const inside = listOf(args);
    if (name === "sqrt") return likePower(`\\sqrt{${inside}}`);
    if (name === "abs")
      return atom(isTall(inside) ? `\\left\\lvert ${inside} \\right\\rvert` : `\\lvert ${inside} \\rvert`);
    return atom(`\\mathrm{${name}}${bracketed(inside)}`);
  }

  /** An `if` in the last branch adds its cases to the same list. */
  function casesOf(args: readonly Syntax[]): string[][] {
    const [test, value, other] = args as [Syntax, Syntax, Syntax];
    const rest = other.kind === "call" && other.name === "if" ? casesOf(other.args) : undefined;
    const last = rest?.with(0, [rest[0]![0]!, rest[0]![1]!.replace("\\text{if", "\\text{else if")]);
    return [[tex(value).text, `\\text{if } ${tex(test).text}`], ...(last ?? [[tex(other).text, "\\text{otherwise}"]])];
  }

  function derivative(name: string, of: Syntax, order: number): Printed {
    if (of.kind === "call" && of.name === name) return derivative(name, of.args[0]!, order + 1);
    const { text } = tex(of);
    const isBare = (of.kind === "name" && !text.includes("^")) || (of.kind === "call" && /^d[txyz]$/.test(of.name));
    return likePower(`\\partial_${name[1]}${order > 1 ? `^{${order}}` : ""} ${isBare ? text : bracketed(text)}`);
  }

  /** Square brackets hold a column, or the rows of a matrix. A single entry needs no brackets. */
  function list({ style, rows }: Of<"list">): Printed {
    const items = rows.flat();
    if (style === "bare") return loose(items.map((item) => tex(item).text).join(", \\quad\\allowbreak "));
    if (style !== "[") return atom(bracketed(listOf(items)));
    const entriesOf = (row: Syntax): readonly Syntax[] => (row.kind === "list" ? row.rows.flat() : [row]);
    if (items.flatMap(entriesOf).length === 1) return tex(entriesOf(items[0]!)[0]!);
    return atom(matrixInTex(items.map((row) => entriesOf(row).map((entry) => tex(entry).text))));
  }

  switch (tree.kind) {
    case "number":
      return atom(`${tree.value}`);
    case "name":
      return leaf(tree.name);
    case "negation":
      return negated(tree.of);
    case "bars":
      return call({ kind: "call", name: "abs", args: [tree.of], at: tree.at });
    case "chain":
      return chain(tree);
    case "call":
      return call(tree);
    case "list":
      return list(tree);
    case "relation":
      return loose(
        tree.sides.map((side, i) => (i ? `${COMPARISONS[tree.ops[i - 1]!]} ` : "") + tex(side).text).join(" "),
      );
    case "and":
    case "or": {
      const parts = tree.parts.map((part) =>
        part.kind === "or" || part.kind === "and" ? bracketed(tex(part).text) : tex(part).text,
      );
      return loose(parts.join(` \\text{ ${tree.kind} } `));
    }
    case "not":
      return loose(`\\text{not } ${bracketed(tex(tree.of).text)}`);
    case "apply":
      return atom(`${leaf(tree.name).text}${bracketed(listOf(tree.args))}`);
  }
}

/** The result is undefined for text that is no formula. */
export function formulaInTex(
  formula: Formula,
  nameInTex: (name: string) => string,
  stacks: boolean,
): string | undefined {
  const parsed = parseFormula(formula);
  const leaf = (placeholder: string): Printed => {
    const text = parsed!.leaves.get(placeholder)!;
    if (/^\d/.test(text)) return numberInTex(text);
    const tex = text === "…" ? "\\ldots" : nameInTex(text);
    return tex.includes("^") ? likePower(tex) : atom(tex);
  };
  return parsed && treeInTex(parsed.tree, leaf, stacks).text;
}
