import { expect, test } from "vitest";
import {
  call,
  compare,
  conditional,
  derivativeNode,
  multiply,
  number,
  ONE,
  or,
  power,
  symbol,
  traced,
  ZERO,
} from "../../src/algebra/expr.js";
import { relation } from "../../src/algebra/relation.js";
import { Variables } from "../../src/algebra/variables.js";
import { premisesOf } from "../../src/kernel/abstraction.js";
import { judge } from "../../src/kernel/judge.js";
import { always, FALSE } from "../../src/kernel/obligation.js";
import { Region } from "../../src/kernel/region.js";
import { Searcher } from "../../src/prove/search.js";
import { readExpression, readRelations } from "../../src/spec/read-expression.js";
import { claimSpec, problemOf } from "../run/support.js";

const { interior } = problemOf(claimSpec([], "x = x"));
const relations = (texts) => texts.flatMap((text) => readRelations(text, interior));
const BARE = { kind: "certificate", proofs: [] };

/** Whether the kernel accepts the goal by naming an expression, given the best certificate for each premise. */
function accepts({ when = [], goal, name = "a", value, bounds, frames = [], edit = (premises) => premises }) {
  const region = Region.whole(new Variables(), ["x", "y"], frames).where(relations(when));
  const obligation = always(region, goal ? relations([goal]) : [FALSE]);
  const abstraction = { names: new Map([[name, readExpression(value, interior)]]), bounds: relations(bounds) };
  const premises = (premisesOf(obligation, abstraction) ?? []).map((premise) => {
    const found = new Searcher().settle(premise);
    return found.holds ? found.evidence : BARE;
  });
  return judge(obligation, { ...BARE, abstraction: { ...abstraction, premises: edit(premises) } })?.holds === true;
}

const SOUND = { when: ["y > 0"], goal: "y*max(x, 1) >= y", value: "max(x, 1)", bounds: ["a >= 1", "y > 0"] };

test("a goal follows from bounds on a subexpression", () => {
  expect(accepts(SOUND)).toBe(true);
});

test.each(
  Object.entries({
    "a bound that is false by 10⁻³⁰": { goal: "y*max(x, 1) >= (1 + 1e-30)*y", bounds: ["a >= 1 + 1e-30", "y > 0"] },
    "bounds that do not imply the goal": { goal: "y*max(x, 1) >= (1 + 1e-30)*y" },
    "a hypothesis that the region states more weakly": { when: ["y >= 0"], goal: "y*max(x, 1) > 0" },
    "a subexpression that only looks like the named one": { goal: "y*max(x, 1 - 1e-30) >= y" },
    "a min in place of the named max": { goal: "y*min(x, 1) >= y" },
    "another exponent": { goal: "x^3 >= 0", value: "x^2", bounds: ["a >= 0"] },
    "a name that the goal uses": { goal: "x >= 1", name: "x", bounds: ["x >= 1"] },
    "a name that the frame uses": {
      goal: undefined,
      value: "2",
      bounds: ["a = 2"],
      frames: [{ normal: ["a"], tangent: [] }],
    },
    "a named expression that may be undefined": { goal: "1/x = 1/x", value: "1/x", bounds: [] },
    "a missing premise": { edit: (premises) => premises.slice(0, -1) },
    "a premise taken on trust": { edit: (premises) => premises.map(() => ({ ...BARE, asTyped: "z3" })) },
  }),
)("it is refused with %s", (_, change) => {
  expect(accepts({ ...SOUND, ...change })).toBe(false);
});

test("an obligation that Z3 proved as typed says that it trusts Z3", () => {
  const obligation = always(Region.whole(new Variables(), ["x"]), relations(["x^2 >= 0"]));
  expect(judge(obligation, { ...BARE, asTyped: "z3" }).trustsZ3).toBe(true);
});

test.each([
  ["the input of a traced call", (value, operand) => traced("f", value, [operand])],
  ["what is differentiated", (value, operand) => derivativeNode("x", operand, value)],
])("%s must be defined, though only the formula is named", (_, wrap) => {
  const [value, operand] = ["x^2", "1/y"].map((text) => readExpression(text, interior));
  const holdsWhere = (when) => {
    const region = Region.whole(new Variables(), ["x", "y"]).where(relations([when]));
    const abstraction = { names: new Map([["a", value]]), bounds: relations(["a >= 0"]) };
    const premises = new Array(3).fill(BARE);
    const obligation = always(region, [relation(wrap(value, operand), ">=")]);
    return judge(obligation, { ...BARE, abstraction: { ...abstraction, premises } })?.holds === true;
  };
  expect([holdsWhere("y > 0"), holdsWhere("y >= 0")]).toEqual([true, false]);
});

test("an `or` cannot be −1, and so pass for positive in a branch whose logarithm is undefined", () => {
  const [x, never] = [symbol("x"), compare(ONE, "<", ZERO)];
  const hidden = multiply(call("log", or(never, number(-1))), call("log", number(2)));
  const value = conditional(compare(power(x, 2), ">=", ZERO), hidden, ONE);
  const abstraction = { names: new Map([["a", value]]), bounds: relations(["a > 1", "a < 1"]) };
  const forged = { ...BARE, abstraction: { ...abstraction, premises: new Array(4).fill(BARE) } };
  expect(judge(always(Region.whole(new Variables(), ["x"]), [FALSE]), forged)?.holds).toBeUndefined();
});
