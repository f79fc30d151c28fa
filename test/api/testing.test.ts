import { createRequire } from "node:module";
import fc from "fast-check";
import { describe, expect, it, onTestFinished } from "vitest";
import { assertEnergyBounded, assertEntropyStable, boundaryStates, PenaltyError } from "../../src/api/testing.js";
import { BURGERS, specAt } from "../discrete/support.js";

const sample = (spec, regime) => fc.sample(boundaryStates(spec, regime), { seed: 1, numRuns: 60 });

function failureOf(...args) {
  try {
    assertEnergyBounded(...args);
  } catch (error) {
    expect(error).toBeInstanceOf(PenaltyError);
    return error;
  }
  throw new Error("The penalty passed.");
}

describe("boundaryStates", () => {
  it("draws varied states of a regime, with the components and the definitions", () => {
    const states = sample(specAt("specs/shallow-water-wave-speeds"), { condition: "subcritical-outflow" });
    for (const { phi, c, u, v, un, ut, n1, n2 } of states) {
      expect([c * c - phi, n1 * n1 + n2 * n2 - 1, n1 * u + n2 * v - un, n1 * v - n2 * u - ut]).toEqual(
        new Array(4).fill(expect.closeTo(0, 10)),
      );
      expect(0 <= un && un < c).toBe(true);
    }
    for (const name of ["phi", "un", "n1"])
      expect(new Set(states.map((state) => state[name])).size).toBeGreaterThan(15);
  });

  it("lands on equations, and in a thin regime", () => {
    for (const { u, g } of sample(BURGERS, { data: ["g"], when: ["u^2 = 2*g", "1 < u*g < 1.000001"] })) {
      expect(u * u).toBeCloseTo(2 * g, 10);
      expect(u * g).toBeCloseTo(1, 5);
    }
  });

  it("gives an orthonormal frame in 3D", () => {
    for (const state of sample(specAt("specs/compressible-euler-3d")))
      expect([1, 2, 3].reduce((dot, i) => dot + state[`n${i}`] * state[`t1.${i}`], 0)).toBeCloseTo(0, 12);
  });

  it("generates and shrinks under another copy of fast-check", () => {
    const theirs = createRequire(import.meta.url)("fast-check");
    expect(theirs.Arbitrary).not.toBe(fc.Arbitrary);
    const pairs = theirs.tuple(boundaryStates(BURGERS, { when: "un < 0" }), theirs.nat());
    const isSlow = theirs.property(pairs, ([{ un }]) => un > -1);
    expect(theirs.check(isSlow, { seed: 1 }).counterexample[0]).toMatchObject([{ un: -1 }, 0]);
  });

  it.each([
    [BURGERS, { when: "u^2 < 0" }, "No state was found"],
    [BURGERS, { condition: "inflwo" }, "Did you mean `inflow`?"],
    [BURGERS, { when: "w > 0" }, "The option when is `w > 0`"],
    [BURGERS, { data: ["un"] }, "declares already"],
    [{ variables: ["u"], A: { x: [[1]] } }, {}, "no `boundary`"],
  ])("refuses a regime that it cannot serve (%#)", (spec, regime, words) => {
    expect(() => boundaryStates(spec, regime)).toThrow(words);
  });
});

describe("assertEnergyBounded", () => {
  const sat =
    (sigma) =>
    ({ u, un }) => [(-2 * sigma * un * u) / 3];

  it("passes at the threshold, and fails below it with a simple state that gains energy", () => {
    assertEnergyBounded(BURGERS, sat(0.5), { condition: "inflow" });
    const { state, message } = failureOf(BURGERS, sat(0.5 - 1e-9), { condition: "inflow" });
    expect(state).toEqual({ un: -1, n1: 1, u: -1 });
    expect(message).toMatch(/lets energy in: .* = -6\.66667e-10 < 0\n {2}at .*un = -1/);
  });

  it.each([
    { interruptAfterTimeLimit: 0 },
    { skipAllAfterTimeLimit: 0 },
    { path: "3:1" },
    { examples: [["x"]] },
    { endOnFailure: true },
    { asyncBeforeEach: async () => {} },
  ])("ignores the global settings %j of fast-check, and leaves them in place", (settings) => {
    fc.configureGlobal(settings);
    onTestFinished(fc.resetConfigureGlobal);
    expect(failureOf(BURGERS, sat(0), { condition: "inflow" }).state).toEqual({ un: -1, n1: 1, u: -1 });
    expect(fc.readConfigureGlobal()).toBe(settings);
  });

  it("does not pass a penalty that skips every state", () => {
    expect(() => assertEnergyBounded(BURGERS, () => fc.pre(false), { numRuns: 2 })).toThrow("skips nearly every state");
  });

  it("takes the data and the bound of a condition, or its own", () => {
    const spec = specAt("specs/burgers");
    const penalty = ({ u, g }) => [-(2 * g * Math.sqrt(g * u) - 2 * u * u) / 3];
    assertEnergyBounded(spec, penalty, { condition: "inflow-flux", numRuns: 200 });
    expect(failureOf(spec, penalty, { condition: "inflow-flux", bound: "g^3/4" }).state.g).toBeGreaterThan(0);
  });

  it("does not take rounding at a wall for a gain", () => {
    const wall = ({ p, u, v, n1, n2 }) => [-(n1 * u + n2 * v) + 1e-17 * p, 0, 0];
    expect(() =>
      assertEnergyBounded(specAt("specs/acoustics"), wall, { when: ["un = 0", "ut != 0"], numRuns: 200 }),
    ).not.toThrow();
  });

  it("takes the penalties of an interface side by side", () => {
    const spec = { ...BURGERS, conditions: { joint: { sides: ["l", "r"], prescribe: "u_l = u_r" } } };
    const through =
      (share) =>
      ({ u_l, u_r, un_l, un_r }) => [(-un_l * u_l) / 3, (-share * un_r * u_r) / 3];
    assertEnergyBounded(spec, through(1), { condition: "joint", numRuns: 200 });
    expect(failureOf(spec, through(0), { condition: "joint" }).state.un_r).toBeLessThan(0);
  });

  it.each([
    ["is not finite", ({ misspelt }) => [misspelt * 2]],
    ["must be 1 number", () => [0, 0]],
    ["must be 1 number", () => 0],
    ["throws TypeError", ({ misspelt }) => misspelt.length],
  ])("fails where the penalty %s", (words, penalty) => {
    expect(failureOf(BURGERS, penalty).message).toContain(words);
  });
});

describe("with an entropy", () => {
  const SPEC = { variables: ["u"], original: ["dt(u) + dx(u^2/2)"], entropy: "u^2/2", boundary: {} };
  const conserving = ({ u_l: a, u_r: b }) => [(a * a + a * b + b * b) / 6];
  const numRuns = 100;

  it("takes a boundary flux, and finds the multipliers and the entropy flux itself", () => {
    const options = { when: "n1*u < 0", returns: "flux", numRuns };
    assertEnergyBounded(SPEC, ({ u, n1 }) => [(n1 * u * u) / 6], options);
    expect(failureOf(SPEC, ({ u, n1 }) => [(n1 * u * u) / 5.99], options).message).toContain(
      "The flux lets entropy in",
    );
  });

  it("takes a two-point flux", () => {
    const stable = (state) => [conserving(state)[0] - (state.u_r - state.u_l) / 1000];
    assertEntropyStable(SPEC, conserving, { entropyConservative: true, numRuns });
    assertEntropyStable(SPEC, stable, { numRuns });
    expect(() => assertEntropyStable(SPEC, stable, { entropyConservative: true })).toThrow("not entropy conservative");
    expect(() => assertEntropyStable(SPEC, ({ u_l, u_r }) => [(u_l ** 2 + u_r ** 2) / 4])).toThrow("produces entropy");
    const wrongAtRest = (state) => [conserving(state)[0] + Number(state.u_l === state.u_r)];
    expect(() => assertEntropyStable(SPEC, wrongAtRest, { numRuns })).toThrow("not consistent");
  });

  it("takes a flux for a skew form, through the multiplier of its equations", () => {
    const spec = { variables: ["u"], A: { x: "u/3" }, original: ["2*dt(u) + dx(u^2)"], boundary: {} };
    assertEntropyStable(spec, (state) => [2 * conserving(state)[0]], { entropyConservative: true, numRuns });
  });
});

it("a penalty is tested with what its condition lifts, borrows and stores", () => {
  const spec = {
    ...{ variables: ["u"], original: ["dt(u) - dx(dx(u))"], energy: "u^2/2", boundary: {} },
    conditions: {
      nitsche: { penalty: ["u"], lifts: { dx: ["-n1*u"] }, borrow: 1 },
      tank: { penalty: ["n1*dx(u)"], evolve: { z: "u - z" }, stores: "z^2/2" },
    },
  };
  const [nitsche, tank] = ["nitsche", "tank"].map((condition) => ({ condition, numRuns: 200 }));
  assertEnergyBounded(spec, ({ u }) => [u], nitsche);
  expect(failureOf(spec, ({ u }) => [0.9 * u], nitsche).message).toContain("the condition's other terms");
  assertEnergyBounded(spec, (state) => [state.n1 * state["dx(u)"] + state.z], tank);
  expect(failureOf(spec, (state) => [state.n1 * state["dx(u)"] - state.z], tank).state).toHaveProperty("z");
});

it("a penalty between two systems has the entries of each in turn", () => {
  const wave = (name, speed) => ({ variables: [name], A: { x: `${speed}/2` } });
  const spec = {
    systems: { fast: wave("u", 2), slow: wave("v", 1) },
    conditions: { join: { sides: { a: "fast", b: "slow" }, when: "n1_a > 0", penalty: { a: [0], b: [0] } } },
  };
  assertEnergyBounded(spec, ({ u_a, v_b }) => [0, v_b - u_a], { condition: "join", numRuns: 100 });
  expect(failureOf(spec, ({ u_a, v_b }) => [0, v_b - 2 * u_a], { condition: "join" }).message).toContain(
    "lets energy in",
  );
});

it("a system in another file is read through `readFile`", () => {
  const spec = { systems: { flow: "flow.yaml" } };
  const readFile = () => "variables: [u]\nA: {x: [[1/2]]}\nboundary: {}\n";
  assertEnergyBounded(spec, ({ u, n1 }) => [(-n1 * u) / 2], { readFile, numRuns: 20 });
  expect(() => assertEnergyBounded(spec, () => [0], { readFile })).toThrow(PenaltyError);
  expect(() => boundaryStates(spec)).toThrow(/option `readFile`/);
});
