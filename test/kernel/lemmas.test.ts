import { expect, test } from "vitest";
import { evaluatorAt, satisfies } from "../../src/algebra/evaluate.js";
import { Polynomial } from "../../src/algebra/polynomial.js";
import { Rational } from "../../src/algebra/rational.js";
import { Variables } from "../../src/algebra/variables.js";
import { judge } from "../../src/kernel/judge.js";
import { relationsOfLemma } from "../../src/kernel/lemmas.js";
import { always, openQuestions } from "../../src/kernel/obligation.js";
import { Region } from "../../src/kernel/region.js";
import { readExpression, readRelations } from "../../src/spec/read-expression.js";
import { claimSpec, problemOf } from "../run/support.js";

const { interior } = problemOf(claimSpec([], "x = x"));
const claim = (when, goal) =>
  always(Region.whole(new Variables(), ["x"]).where(readRelations(when, interior)), readRelations(goal, interior));
const lemmas = (kind, ...args) => ({
  instances: [{ kind, args: args.map((text) => readExpression(text, interior)) }],
  provisos: [],
});
const accepts = (obligation, proof) => judge(obligation, { kind: "certificate", proofs: [proof] }) !== undefined;
const by = (...lemma) => ({ lemmas: lemmas(...lemma), steps: [] });

test("the tangent is strict only away from 1", () => {
  expect(accepts(claim("x > 0", "log(x) <= x - 1"), by("tangent", "x"))).toBe(true);
  expect(accepts(claim("x > 1", "log(x) < x - 1"), by("tangent", "x"))).toBe(true);
  expect(accepts(claim("x > 0", "log(x) < x - 1"), by("tangent", "x"))).toBe(false);
  expect(accepts(claim("x > 0", "log(x) <= x - 1"), { steps: [] })).toBe(false);
});

test.each(["1", "1 + 1e-9", "2", "1/3", "1e9", "1e-9"])(
  "the bounds of the series are true of logmean(%s, 1)",
  (text) => {
    const [lemma] = lemmas("series", text, "1").instances;
    const [, ...bounds] = relationsOfLemma(lemma, Region.whole(new Variables(), []));
    expect(bounds.map((bound) => satisfies(evaluatorAt(new Map()), bound))).toEqual([true, true]);
  },
);

test.each([
  ["tangent", "x"],
  ["tangent", "-1"],
  ["mean", "x", "1"],
  ["mean", "1", "1/0"],
  ["series", "x", "1"],
  ["series", "1", "-1"],
  ["less", "0", "x"],
  ["less", "1", "log(2)"],
  ["less", "log(6)", "log(2) + log(3)"],
])("the lemma %s of %s cannot bring in an assumption", (...lemma) => {
  expect(accepts(claim("x < 1", "x > 0"), by(...lemma))).toBe(false);
});

test("a lemma inside a case is not used", () => {
  const inside = by("tangent", "x");
  const split = { polynomial: Polynomial.ONE, signs: 4, inside, outside: inside };
  expect(accepts(claim("x > 0", "log(x) <= x - 1"), { steps: [], split })).toBe(false);
});

test("a point is no counterexample where a transcendental value shows no sign", () => {
  const witness = { kind: "witness", point: new Map([["x", Rational.of(2)]]) };
  expect(judge(claim("x > 0", "log(3*x) = log(3) + log(x)"), witness)).toBeUndefined();
  expect(judge(claim("x > 0", "log(3*x) = log(3) + log(x) + 1e-100"), witness).holds).toBe(false);
  expect(judge(claim("log(3*x) > log(3) + log(x)", "x < 0"), witness)).toBeUndefined();
});

test("tests split a goal into cases that have none", () => {
  const { goals, region } = claim("x < -1 or x > 1", "if(x > 2, x^3 - 3*x, sign(x)*x^3 - x^2) > 0");
  const cases = [...openQuestions(goals, region)];
  expect(cases).toHaveLength(1);
  for (const { exceptions } of cases) expect(exceptions.relations.some((r) => r.difference.hasTest)).toBe(false);
});
