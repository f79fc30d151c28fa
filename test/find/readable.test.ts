import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { withBudget } from "../../src/algebra/budget.js";
import { evaluatorAt } from "../../src/algebra/evaluate.js";
import { print } from "../../src/algebra/print.js";
import { Rational } from "../../src/algebra/rational.js";
import { Variables } from "../../src/algebra/variables.js";
import { collectTerms } from "../../src/find/simplify/collect-terms.js";
import { lengthOf, readableIn } from "../../src/find/simplify/readable.js";
import { Region } from "../../src/kernel/region.js";
import { readSpec } from "../../src/spec/read.js";
import { readExpression, readRelations } from "../../src/spec/read-expression.js";

const { interior } = readSpec(
  `variables: [rho, u, v]
parameters: [gamma]
assume: [rho > 0, gamma > 1]
define: {c: sqrt(rho), k: (gamma - 1)/2, m: c*u, Psi: 1 - rho/u^2}
claims: {any: {holds: rho > 0}}`,
  { name: "gas" },
);

function readableWhere(when) {
  const relations = [...interior.assume, ...(when ? readRelations(when, interior) : [])];
  return readableIn(Region.whole(new Variables(), interior.symbols).where(relations).ring, interior);
}

const written = (text, when) => print(readableWhere(when)(readExpression(text, interior)));

describe("a readable formula", () => {
  it.each([
    ["(u^2 - v^2)/(u - v)", "u + v"],
    ["gamma*v/4 - v/4", "k*v/2"],
    ["rho*u^2 + v", "m^2 + v"],
    ["2*sqrt(v)/sqrt(2)", "sqrt(2*v)"],
    ["gamma*u^2 - u^2 + gamma*v^2 - v^2 + 1", "2*k*(u^2 + v^2) + 1"],
    ["-(u - v)", "v - u"],
  ])("writes %s as %s", (text, wanted) => expect(written(text, "v > 0")).toBe(wanted));

  it.each([
    ["u + v + u", "2*u + v"],
    ["(u - v)*gamma/4 + gamma*(v - u)/2", "gamma*(v - u)/4"],
    ["u*v - v*u + 1", "1"],
    ["u*v*u/v", "u^2"],
    ["v*v^gamma", "v^(gamma + 1)"],
    ["sqrt(v/v^gamma)", "v^((1 - gamma)/2)"],
    ["v^(1/4)*sqrt(v)", "v^(3/4)"],
    ["u/(v/gamma)", "u*gamma/v"],
    ["1/sqrt((gamma - 1)/2)", "sqrt(2/(gamma - 1))"],
    ["(u - v)/sqrt((v - u)/4)", "-2*sqrt(v - u)"],
    ["sqrt(u^2)/u", "sqrt(u^2)/u"],
    ["sqrt(u*v)/u", "sqrt(u*v)/u"],
  ])("gathers %s as %s, with no sign known", (text, wanted) =>
    expect(print(collectTerms(readExpression(text, interior)))).toBe(wanted),
  );

  it("uses a name only where that is defined", () => {
    expect(written("u^2 - rho", "u < 0")).toContain("Psi");
    expect(written("u^2 - rho")).not.toContain("Psi");
  });

  it("does not hide a plain product behind a name", () => expect(written("1/(rho*u)", "u < 0")).toBe("1/(rho*u)"));

  it("comes back as it was given when the budget is spent", () => {
    const [e, readable] = [readExpression("(u^2 - v^2)/(u - v)", interior), readableWhere()];
    expect(withBudget({ steps: 0 }, () => readable(e))).toBe(e);
  });

  it("is no longer, and has the same value wherever the given one is defined", () => {
    const { text } = fc.letrec((tie) => ({
      text: fc.oneof(
        { maxDepth: 3, depthSize: "max" },
        fc.constantFrom("rho", "u", "v", "gamma", "c", "k", "m", "Psi", "2", "6", "-1"),
        fc.tuple(tie("text"), fc.constantFrom(..."+-**/"), tie("text")).map(([a, op, b]) => `(${a})${op}(${b})`),
        fc
          .array(tie("text"), { minLength: 3, maxLength: 4 })
          .map((terms) => terms.map((term) => `(${term})`).join("+")),
        fc
          .tuple(tie("text"), fc.constantFrom("2", "-1", "3", "1/4", "3/2", "gamma", "1 - k"))
          .map(([a, p]) => `(${a})^(${p})`),
        fc.tuple(fc.constantFrom("sqrt", "abs"), tie("text")).map(([f, a]) => `${f}(${a})`),
      ),
    }));
    const readable = readableWhere();
    const points = [
      [4, 0, 1, 3],
      [1, -2, 0, 2],
      [9, 3, -1, 5],
      [4, 2, 2, 2],
    ].map((values) => new Map(interior.symbols.map((name, i) => [name, Rational.of(values[i])])));
    const holds = (typed) => {
      const e = readExpression(typed, interior);
      const ways = [readable(e), collectTerms(e)].map((one) => readExpression(print(one), interior));
      expect(lengthOf(readable(e))).toBeLessThanOrEqual(lengthOf(e) + 1e-6);
      for (const at of points.map(evaluatorAt))
        for (const short of at(e) ? ways : []) expect(at(short)?.toNumber()).toBeCloseTo(at(e).toNumber(), 6);
    };
    fc.assert(fc.property(text, holds), { seed: 1, numRuns: 120 });
  });
});
