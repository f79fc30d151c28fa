// Specs for which a careless reading would claim too much, or too little.
import { describe, expect, test } from "vitest";
import { number, symbol } from "../../src/algebra/expr.js";
import { Matrix } from "../../src/algebra/matrix.js";
import { printRelation } from "../../src/algebra/print.js";
import { check } from "../../src/api/index.js";
import { covered } from "../../src/checks/advice/covered.js";
import { find } from "../../src/checks/check.js";
import { registryOf } from "../../src/checks/registry/index.js";
import { analyse } from "../../src/run/analyse.js";
import { Budget } from "../../src/run/budget.js";
import { runCheck } from "../../src/run/run-check.js";
import { SearchOracle } from "../../src/run/search-oracle.js";
import { problemOf, verdictOf } from "../run/support.js";

const sound = (conditions) => ({
  variables: ["p", "u"],
  original: ["dt(p) + dx(u)", "dt(u) + dx(p)"],
  energy: "(p^2 + u^2)/2",
  conditions,
});

describe("coverage", () => {
  const turning = (when, stores) => ({ when: [when], evolve: { a: "b", b: "-a" }, prescribe: ["p = 0"], stores });
  test.each([
    ["undecided", "a*b <= 0", "a^2", "a*b > 0", "b^2"],
    ["proved", "a*b <= 0", "a^2 + b^2", "a*b > 0", "a^2 + b^2"],
    ["proved", "n1 < 0", "a^2 + b^2", "n1 > 0", "2*(a^2 + b^2)"],
  ])("is %s where %s stores %s, and %s stores %s", async (verdict, first, one, second, other) => {
    const spec = sound({ one: turning(first, one), other: turning(second, other) });
    expect(await verdictOf(spec, "boundary.covered")).toBe(verdict);
  });

  test.each([
    ["undecided", "b^2"],
    ["proved", "a^2"],
  ])("is %s where two regimes store one name, defined as a^2 and as %s", async (verdict, other) => {
    const storing = (when, E) => ({ ...turning(when, "E"), evolve: { a: "-a", b: "-b" }, define: { E } });
    const spec = sound({ one: storing("a*b <= 0", "a^2"), other: storing("a*b > 0", other) });
    expect(await verdictOf(spec, "boundary.covered")).toBe(verdict);
  });

  test.each([
    ["proved", "u <= 0"],
    ["refuted", "u < 0"],
  ])("is %s for u > 0 and %s, though a file says that each point lies in no regime", async (verdict, when) => {
    const problem = problemOf(sound({ a: { when: "u > 0", prescribe: "p = 0" }, b: { when, prescribe: "p = 0" } }));
    const region = registryOf(problem).graph.regionOf(problem.systems[0].boundary.setting);
    const search = new SearchOracle();
    const forged = {
      decide: (...request) => search.decide(...request),
      find: ({ kind }) => (kind === "regime" ? Matrix.of([[number(-1)]]) : undefined),
    };
    const { result } = await runCheck(
      () => covered(region, problem.conditions, false),
      forged,
      new Budget(1e6, 30, false),
    );
    expect(result.verdict).toBe(verdict);
  });

  test("is not claimed with the help of a condition that has no estimate", async () => {
    const conditions = {
      out: { when: ["n1 > 0"], penalty: [0] },
      in: { when: ["n1 < 0"], prescribe: ["u = 0"], stores: "-u^2/2", borrow: 1 },
    };
    const spec = { variables: ["u"], original: ["dt(u) + dx(u) - u"], energy: "u^2/2", growth: 1, conditions };
    expect((await check(spec, { z3: false })).conclusion[0]).toMatch(/1 of 2 conditions, but only in its regime/);
  });
});

test.each([
  ["dt(u)", true],
  ["dt(g)", false],
  ["g", false],
])("a flux that a search or a file proposes may hold %s: %s", (name, isTaken) => {
  const problem = problemOf(sound({}));
  const region = registryOf(problem).graph.regionOf(problem.interior);
  const asking = find("the flux", { kind: "flux", region, system: problem.systems[0], multipliers: [] }, 1, 1);
  asking.next();
  expect(asking.next(Matrix.of([[symbol(name)]])).value !== undefined).toBe(isTaken);
});

test("`prescribe` holds with its time derivative where only it has one", async () => {
  const spec = sound({ held: { prescribe: ["p = 1", "u = dt(p)"] }, never: { prescribe: ["p = 0", "dt(p) = 1"] } });
  expect(await verdictOf(spec, "condition.held.strong")).toBe("proved");
  expect(await verdictOf(spec, "condition.never.attainable")).toBe("refuted");
});

test("the parts of a vector follow from its components where only one is shared", async () => {
  const boundary = { rotate: [{ from: ["a", "c"], to: ["an", "at"] }] };
  const s = { variables: ["u"], parameters: ["a"], original: ["dt(u) + a*dx(u) + c*dy(u)"], energy: "u^2/2", boundary };
  const j = { sides: { l: "s", r: "s" }, when: ["an_l != n1_l*a_l + n2_l*c"], penalty: { l: [0], r: [0] } };
  const spec = { parameters: ["c"], systems: { s }, conditions: { j } };
  expect(await verdictOf(spec, "condition.j.regime")).toBe("refuted");
});

describe("systems that are joined", () => {
  const moving = (kind, growth = undefined, more = {}) => ({
    ...{ variables: ["u"], original: `dt(u) + dx(u) - (${growth ?? 0})*u`, [kind]: "u^2/2", growth },
    ...more,
  });
  const joining = (l, r, prescribe = "u_l = u_r") => ({ sides: { l, r }, prescribe });
  const boundOf = async (spec) => {
    const { conditions } = await analyse(problemOf(spec), { samples: 0, only: (id) => !/count|solvable/.test(id) });
    return conditions.get("j").cases.get("strong").bound;
  };

  test.each([
    ["limited growth", "1"],
    ["boundary only", "1 + 1e-30"],
  ])("have %s where one entropy grows at the rate 1, and the other at %s", async (bound, rate) => {
    const systems = { a: moving("entropy", 1), b: moving("entropy", rate) };
    expect(await boundOf({ systems, conditions: { j: joining("a", "b") } })).toBe(bound);
  });

  test("do not have one rate because their rates have one name", async () => {
    const [a, b] = [1, 2].map((k) => moving("entropy", "k", { define: { k } }));
    expect(await boundOf({ systems: { a, b }, conditions: { j: joining("a", "b") } })).toBe("boundary only");
  });

  test.each([
    ["limited growth", "energy"],
    ["boundary only", "entropy"],
  ])("have %s at different rates where a third one has an %s", async (bound, kind) => {
    const systems = { a: moving(kind), b: moving("energy"), c: moving("energy", 1) };
    expect(await boundOf({ systems, conditions: { i: joining("a", "b"), j: joining("b", "c") } })).toBe(bound);
  });

  test("show their constants of one name with their suffixes", () => {
    const [a, b] = [1, 2].map((k) => moving("energy", undefined, { define: { k } }));
    const { conditions } = problemOf({ systems: { a, b }, conditions: { j: joining("a", "b", "k_l*u_l = k_r*u_r") } });
    expect(conditions[0].prescribe.map(printRelation)).toEqual(["k_l*u_l = k_r*u_r"]);
  });
});

test("the mean of a variable that is named like a side of another is refused as ambiguous", async () => {
  const spec = (second) => ({
    variables: ["u", "u_l"],
    original: ["dt(u) + dx(u)", "dt(u_l) + dx(u_l)"],
    energy: "(u^2 + u_l^2)/2",
    fluxes: { f: { flux: ["avg(u)", second] } },
  });
  expect(() => problemOf(spec("avg(u_l)"))).toThrow(/`u_l` is ambiguous/);
  expect(await verdictOf(spec("(u_l_l + u_l_r)/2"), "flux.f.entropy-conservative")).toBe("proved");
});

describe("a flux over a bottom", () => {
  const water = (term, more = {}, claims = {}) => ({
    variables: ["h", "u"],
    fields: ["b"],
    assume: ["h > 0"],
    original: ["dt(h) + dx(h*u)", `dt(h*u) + dx(h*u^2 + h^2/2) + ${term}`],
    entropy: "h*u^2/2 + h^2/2 + h*b",
    fluxes: { f: { flux: ["avg(h*u)", "avg(h*u)*avg(u) + h_l*h_r/2"], ...more } },
    claims,
  });

  test("is refused where a product hides in a branch", () => {
    expect(() => problemOf(water("if(h > 0, h*dx(b), 0)"))).toThrow(/cannot take the term/);
  });

  test("is not refuted by a jump that its regime rules out", async () => {
    expect(await verdictOf(water("h*dx(b)"), "flux.f.nonconservative")).toBe("refuted");
    expect(await verdictOf(water("h*dx(b)", { when: ["b_l = b_r"] }), "flux.f.nonconservative")).toBe("undecided");
    const flat = { ...water("h*dx(b)"), assume: ["h > 0", "b = 0"] };
    expect(await verdictOf(flat, "flux.f.nonconservative")).toBe("undecided");
  });

  test.each([
    ["proved", "h_l >= h_r"],
    ["refuted", "h_l > h_r"],
  ])("is %s to match the products where %s", async (verdict, when) => {
    const nonconservative = { l: [0, "h_l*jump(b)/2"], r: [0, "h_r*jump(b)/2"] };
    expect(await verdictOf(water("h*dx(b)", { when, nonconservative }), "flux.f.nonconservative")).toBe(verdict);
  });

  test("has no `boundary_term` of one side", () => {
    const spec = water("h*dx(b)", {}, { c: { flux: "f", holds: "jump(boundary_term) = 0" } });
    spec.entropy = { density: spec.entropy, flux: "h*u^3/2 + h*u*(h + b)" };
    expect(() => problemOf(spec)).toThrow(/terms of both sides/);
  });
});

test("regimes do not share a store whose name is data in one and evolves in the other", async () => {
  const spec = (other) => ({
    ...{ variables: ["u"], original: "dt(u) + dx(u)", energy: "u^2/2" },
    conditions: {
      up: { when: "u > 0", penalty: ["u"], evolve: { z: 0 }, stores: "z^2" },
      down: { penalty: ["u"], stores: "z^2", ...other },
    },
  });
  const coverage = (other) => verdictOf(spec(other), "boundary.covered", { only: undefined });
  expect(await coverage({ when: "u <= 0", evolve: { z: 0 } })).toBe("proved");
  expect(await coverage({ when: ["u <= 0", "z = 0"], data: ["z"] })).toBe("undecided");
});
