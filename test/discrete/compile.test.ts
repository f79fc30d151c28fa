import fc from "fast-check";
import { expect, it } from "vitest";
import * as E from "../../src/algebra/expr.js";
import { Rational } from "../../src/algebra/rational.js";
import { relation } from "../../src/algebra/relation.js";
import { compile, evaluateConstants, sourceOf } from "../../src/discrete/code/compile.js";
import { stableLogmean } from "../../src/discrete/code/logmean.js";
import { linked, Table } from "../../src/discrete/code/table.js";
import { floatEvaluator } from "../../src/prove/sampling/floats.js";
import { expressions } from "./expressions.js";

const [x, y] = ["x", "y"].map(E.symbol);

it("computes what the expression as typed does, wherever that is defined", () => {
  const VALUES = new Map(Object.entries({ x: 0.7, y: -1.3, z: 2.1 }));
  const typed = floatEvaluator(1, (name) => Float64Array.of(VALUES.get(name)));
  const agrees = fc.property(expressions([...VALUES.keys()]), (e) => {
    const { value, error } = typed(e);
    fc.pre(error[0] < 1e-6);
    expect(Math.abs(evaluateConstants([e], VALUES)[0] - value[0])).toBeLessThanOrEqual(1e-12 + 100 * error[0]);
  });
  fc.assert(agrees, { seed: 1, numRuns: 500 });
});

it("puts no name of the spec in the source", () => {
  const [column, constant, argument, definition] = ["a];ONE", "*/TWO", "`${THREE", "\nFOUR"];
  const value = E.named(definition, E.sum([column, constant, argument].map(E.symbol)));
  const program = { arguments: [argument], guards: [relation(value, ">")], stores: [[definition, value]] };
  expect(sourceOf(program, new Map([[constant, 1]])).source).not.toMatch(/ONE|TWO|THREE|FOUR/);
});

it("computes a repeated subexpression once, and a constant one outside the loop", () => {
  const term = () => E.multiply(E.sqrt(E.number(2)), E.power(x, Rational.of(3, 2)));
  const [before, loop] = sourceOf({ sums: [term(), E.add(term(), E.sqrt(x))] }, new Map()).source.split("for (");
  expect([before, loop].map((part) => part.match(/sqrt/g).length)).toEqual([1, 1]);
});

it("reads a whole row before it writes, and stops at the first row that a guard rejects", () => {
  const table = new Table(3);
  table.column("x").set([1, 2, 3]);
  const guard = relation(x, "<", E.number(3));
  const swap = [
    ["x", y],
    ["y", x],
  ];
  expect(compile({ guards: [guard], stores: swap }, new Map(), table).run(0, 3)).toEqual({ row: 2, guard });
  expect([...table.column("x"), ...table.column("y")]).toEqual([0, 0, 3, 1, 2, 0]);
});

it("reads and writes another table through a link, and can switch its guards off", () => {
  const nodes = new Table(3);
  nodes.column("x").set([1, 2, 3]);
  const far = E.symbol(linked(0, "x"));
  const program = { arguments: ["on"], guardSwitch: "on", guards: [relation(far, "<")] };
  const face = new Table(3, [{ table: nodes, rows: Int32Array.of(2, 0, 2) }]);
  const { run } = compile({ ...program, stores: [[far.name, E.add(far, far)]] }, new Map(), face);
  expect([run(0, 3, 1).row, run(0, 3, 0)]).toEqual([0, undefined]);
  expect([...nodes.column("x")]).toEqual([2, 2, 12]);
});

it("allows an equation rounding, and no more", () => {
  const misses = (value) =>
    compile({ guards: [relation(x, "=", y)] }, new Map(Object.entries({ x: value, y: 0.3 })), new Table(1)).run(0, 1);
  expect(misses(0.1 + 0.2)).toBeUndefined();
  expect(misses(0.3 + 1e-11)).toBeDefined();
});

it("computes the logarithmic mean to 15 digits, however close its arguments are", () => {
  const gaps = [0, 2 ** -52, 1e-12, 1e-6, 1e-2, 0.06, 0.066, 0.07, 1, 1e9];
  for (const [a, b] of gaps.flatMap((gap) => [
    [3, 3 + 3 * gap],
    [3 + 3 * gap, 3],
  ])) {
    const exact = a === b ? a : Math.abs(b - a) / Math.log1p(Math.abs(b - a) / Math.min(a, b));
    const values = evaluateConstants([E.logmean(x, y), stableLogmean(x, y)], new Map(Object.entries({ x: a, y: b })));
    for (const value of values) expect(Math.abs(value / exact - 1)).toBeLessThan(3e-15);
  }
});

it("gives one program the constants of each grid", () => {
  const program = { sums: [E.add(x, y)] };
  const totalWith = (value) => {
    const table = new Table(1);
    table.column("y").fill(10);
    const { run, sums } = compile(program, new Map([["x", value]]), table);
    run(0, 1);
    return sums[0];
  };
  expect([1, 1, 2, 1].map(totalWith)).toEqual([11, 11, 12, 11]);
});
