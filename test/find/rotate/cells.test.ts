import { expect, test } from "vitest";
import { add, ONE } from "../../../src/algebra/expr.js";
import { printRelation } from "../../../src/algebra/print.js";
import { NEGATIVE, NIL, POSITIVE } from "../../../src/algebra/signs.js";
import { candidateForm } from "../../../src/find/rotate/candidate.js";
import { BoundaryContext } from "../../../src/find/rotate/context.js";
import { ldl } from "../../../src/find/rotate/methods/ldl.js";
import { energyNormOf } from "../../../src/find/rotate/model/boundary.js";
import { plainModel } from "../../../src/find/rotate/model/model.js";
import { proveForm } from "../../../src/find/rotate/prove-form.js";
import { signCells } from "../../../src/find/rotate/regimes/cells.js";
import { hasMeasureZero } from "../../../src/find/rotate/regimes/measure-zero.js";
import { readExpression } from "../../../src/spec/read-expression.js";
import { INCOMPRESSIBLE, problemOf } from "./support.js";

function contextOf(text) {
  const [system] = problemOf(text).systems;
  return BoundaryContext.of(plainModel(system, energyNormOf(system), system.boundary));
}

const line = (assume = "") => contextOf(`variables: [x, y]\nassume: [${assume}]\nA: {x: 1}`);
const reader = (context) => (text) => readExpression(text, context.boundary.setting);
const SYMBOLS = { [NEGATIVE]: "-", [NIL]: "0", [POSITIVE]: "+" };

function cells(context, lambdas, nonzero = []) {
  return signCells(context, lambdas.map(reader(context)), nonzero.map(reader(context)))?.map(({ when, signs }) =>
    `${signs.map((sign) => SYMBOLS[sign]).join("")} ${when.map(printRelation).join(", ")}`.trim(),
  );
}

test("a cut is made only where a sign is open", () => {
  expect(cells(line(), ["x", "x^2 + 1"])).toEqual(["-+ x < 0", "++ x > 0"]);
  expect(cells(line("x > 1"), ["x", "x^2 + 1"])).toEqual(["++"]);
});

test("a square or a pole costs a cut, but no further cell", () => {
  expect(cells(line(), ["x^2"], ["y"])).toEqual(["+ x != 0, y != 0"]);
});

test("a product is cut as a whole", () => {
  expect(cells(line(), ["x*y"])).toEqual(["- x*y < 0", "+ x*y > 0"]);
});

test("zeros that are not thin get a cell, and cannot be poles", () => {
  expect(cells(line(), ["max(x, 0)"])).toEqual(["0 x < 0", "+ x > 0"]);
  expect(
    cells(line(), ["x*(n1 + 1)"])
      .map((cell) => cell[0])
      .sort(),
  ).toEqual(["+", "-", "0"]);
  expect(cells(line(), ["1"], ["x + abs(x)"])).toBeUndefined();
  expect(cells(line(), ["1"], ["n1 + 1"])).toBeUndefined();
});

test("there is a limit to the cells", () => {
  const context = contextOf("variables: [a, b, c, d, e, f, g]\nA: {x: 1}");
  expect(cells(context, [..."abcdef"])).toHaveLength(64);
  expect(() => cells(context, [..."abcdefg"])).toThrow("the limit of 64 regimes");
});

test.each([
  ["x - y", "", true],
  ["x - sqrt(y)", "y > 0", true],
  ["x + abs(x)", "", false],
  ["x + n1*x", "", false],
  ["x + n1*y", "", true],
  ["x - y", "y^2 = 1", true],
  ["y - 1", "y^2 = 1", false],
  ["x", "x*y = 0", false],
])("the zeros of %s, given [%s], are thin: %s", (text, assume, thin) => {
  const context = line(assume);
  expect(hasMeasureZero(context.region.ring.normal(reader(context)(text)).expanded(), context.region)).toBe(thin);
});

test("a candidate is proved, and no tampered copy of it", () => {
  const context = contextOf(`${INCOMPRESSIBLE}boundary: {rotate: [{from: [u, v], to: [un, ut]}]}`);
  const [squares] = ldl(context, context.matrix());
  const candidate = candidateForm(squares, "ldl");
  const [inflow] = candidate.cells;
  expect(proveForm(candidate).regimes).toHaveLength(2);
  expect(proveForm({ ...candidate, Lambda: candidate.Lambda.with(0, add(candidate.Lambda[0], ONE)) })).toBeUndefined();
  expect(proveForm({ ...candidate, Tinv: candidate.Tinv.transpose() })).toBeUndefined();
  expect(proveForm({ ...candidate, cells: [{ ...inflow, when: [] }] })).toBeUndefined();
  expect(proveForm({ ...candidate, cells: [{ ...inflow, signs: inflow.signs.with(0, POSITIVE) }] })).toBeUndefined();
});
