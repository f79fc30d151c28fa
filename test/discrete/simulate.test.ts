import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { runSimulations } from "../../src/discrete/simulate.js";
import { BURGERS, expectConvergence, problemOf, resultOf, SMOOTH, specAt, WAVES, wavesIn } from "./support.js";

const gainOf = ({ history }) => history.at(-1).energy / history[0].energy;

describe("a manufactured solution", () => {
  it.each([
    ["second-order", [1.445e-4, 3.691e-5], 1.9],
    ["fourth-order", [1.477e-5, 1.829e-6], 2.85],
  ])("of shallow water has the errors of an independent solver: %s", async (name, errors, rate) => {
    const spec = specAt("test/fixtures/discrete/shallow-water");
    const result = await resultOf(spec, { ...spec.simulations[name], grids: [21, 41] });
    for (const [i, error] of errors.entries()) expect(result.runs[i].error / error).toBeCloseTo(1, 2);
    expectConvergence(result, rate);
  });

  it.each([
    ["fd2", [21, 41], 1.9],
    ["fd4", [21, 41], 2.85],
    ["fd6", [41, 81], 3.8],
    ["fd8", [21, 41], 4.5],
    ["lgl", [6, 11], 12],
  ])("converges with %s", async (operator, grids, rate) => {
    expectConvergence(await resultOf(WAVES, { exact: SMOOTH, operator, grids }), rate);
  });

  it("converges with a full P of fields, with B, C, damping and the slope of a field", async () => {
    const spec = {
      ...WAVES,
      parameters: ["k"],
      fields: ["m"],
      assume: ["m > 1", "k > 0"],
      P: "[[m, 1], [1, 2]]",
      B: WAVES.A,
      C: "[[0, dx(m)], [-dx(m), 0]]",
      damping: "diag(0, k*abs(q))",
    };
    const simulation = { domain: { x: [-1, "pi/2"] }, values: { m: "3 + sin(x)", k: "sqrt(2)" } };
    expectConvergence(await resultOf(spec, { ...simulation, exact: { ...SMOOTH, q: "m*cos(t)" } }), 2.8);
  });

  it("converges on a rectangle that is no square", async () => {
    const exact = { p: "sin(x + 2*y - t)", u: "cos(x*y + t)", v: "x - y*t" };
    const simulation = { domain: { x: [1, 3], y: [0, 0.5] }, values: { rho: 2, c: 0.5, r: 0 }, grids: [11, 21] };
    expectConvergence(
      await resultOf(specAt("specs/acoustics"), { ...simulation, exact, conditions: ["absorbing"] }),
      2.7,
    );
  });

  it.each([
    ["Rhat", { Rhat: [["3/5"]], Stilde: "4/5" }],
    ["S", { R: [["1/2"]], S: 1 }],
    ["Sigma", { Stilde: "1/2", Sigma: "2*abs(Lambda_minus)" }],
    ["impose", { impose: ["p"] }],
  ])("converges under a condition with %s", async (_, keys) => {
    const exact = { p: "sin(pi*x)*cos(pi*t)", q: "-cos(pi*x)*sin(pi*t)" };
    expectConvergence(await resultOf({ ...WAVES, conditions: { c: { form: "waves", ...keys } } }, { exact }), 2.7);
  });

  it("converges under a flux with a `data` map, and breaks a `bound` that is too small", async () => {
    const spec = specAt("specs/burgers");
    const u = "1 + sin(3*x - t)/4";
    const simulation = { values: { sigma: 1 }, exact: { u }, data: { g: u }, conditions: ["inflow-flux", "outflow"] };
    expectConvergence(await resultOf(spec, simulation), 2.8);
    spec.conditions["inflow-flux"].bound = "g^3/30";
    const steep = { ...simulation, exact: { u: "1 - x/2" }, data: { g: 1 } };
    expect((await resultOf(spec, steep)).runs[0].boundHeld).toBe(false);
  });

  it("follows a boundary that turns from inflow to outflow", async () => {
    const { runs, stopped } = await resultOf(BURGERS, { exact: { u: "1/4 + x - t" }, time: 0.5 });
    expect(stopped).toBeUndefined();
    expect(runs[1].error).toBeLessThan(1e-4);
  });

  it("names a condition that no node used", async () => {
    const notesOf = async (u) => (await resultOf(BURGERS, { exact: { u }, time: 0.01 })).notes.join();
    expect(await notesOf("x - 1/2")).toContain("say nothing about `inflow`");
    expect(await notesOf("x + 1/2")).not.toContain("say nothing");
  });

  it("says that a condition without S has no bound for data", async () => {
    const wall = { ...WAVES, conditions: { wall: { form: "waves", R: [[1]] } } };
    const { notes, runs } = await resultOf(wall, { exact: { p: 5, q: "(1 - 2*x)/10" } });
    expect(notes).toEqual([expect.stringContaining("`wall` has no S")]);
    expect(runs[0]).toMatchObject({ boundHeld: false, error: expect.closeTo(0, 12) });
  });
});

describe("the variables are recovered from U", () => {
  const isByNewton = ({ notes }) => notes.some((note) => note.includes("Newton"));

  it.each([
    [["sqrt(p)", "sqrt(p)*q"], "p > 0", false],
    [["p^2", "(1 + q)/p"], "p > 0", false],
    [["p", "p/q"], ["p > 0", "q > 0"], false],
    [["p + q", "p - 2*q"], [], false],
    [["p^(gamma/2)", "q"], "p > 0", false],
    [["p + p^3", "q + p*q^3"], "p > 0", true],
    [["p^2", "q"], [], true],
  ])("for U = %j where %j", async (U, assume, newton) => {
    const spec = wavesIn(U, { parameters: ["gamma"], assume: ["gamma > 1", assume].flat() });
    spec.boundary.forms.waves.Tinv = "[[1, n1], [1, -n1]]";
    const result = await resultOf(spec, { values: { gamma: 1.4 }, exact: SMOOTH });
    expectConvergence(result, 2.7);
    expect(isByNewton(result)).toBe(newton);
  });

  it("on the negative branch of a square", async () => {
    const result = await resultOf(wavesIn(["p^2", "q"], { assume: "p < 0" }), { exact: { ...SMOOTH, p: "-1 - x*t" } });
    expectConvergence(result, 2.7);
    expect(isByNewton(result)).toBe(false);
  });
});

describe("the energy", () => {
  const PULSE = { initial: { p: "exp(-50*(x - 1/2)^2)", q: 0 }, grids: [41], time: 1 };
  const reflecting = (R, more = {}) => ({ ...WAVES, conditions: { end: { form: "waves", R: [[R]] } }, ...more });

  it("is kept between walls, with no error and no rates to report", async () => {
    const { runs, rates, notes } = await resultOf(reflecting(1), PULSE);
    expect({ ...runs[0], rates, notes }).toMatchObject({ error: null, boundHeld: true, rates: [], notes: [] });
    expect(gainOf(runs[0])).toBeCloseTo(1, 4);
    expect(runs[0].history.at(-1).time).toBe(1);
  });

  it("grows under a wall that reflects a millionth too much", async () => {
    const { runs, conditions } = await resultOf(reflecting("1 + 1e-6"), PULSE);
    expect(runs[0].boundHeld).toBe(false);
    expect(conditions[0].unproved).toContainEqual({ id: "condition.end.Sigma", verdict: "refuted" });
  });

  it("may grow as fast as `growth` says, and no faster", async () => {
    const [run] = (await resultOf(reflecting(1, { damping: -1, growth: 1 }), PULSE)).runs;
    expect(run.boundHeld).toBe(true);
    expect(run.history.at(-1).bound / run.history[0].bound).toBeCloseTo(Math.exp(2), 10);
    expect((await resultOf(reflecting(1, { damping: -1, growth: 0.999 }), PULSE)).runs[0].boundHeld).toBe(false);
  });

  it("stays below the recorded bound, in a history of bounded length", async () => {
    const [{ history, steps }] = (await resultOf(WAVES, { exact: SMOOTH, grids: [21], time: 20 })).runs;
    expect(steps).toBeGreaterThan(1000);
    expect(history.length).toBeLessThan(203);
    expect(history.filter(({ energy, bound }) => energy > bound)).toEqual([]);
  });
});

describe("the time step", () => {
  it.each([
    ["a stiff penalty", { conditions: { open: { form: "waves", Sigma: 50 } } }],
    ["stiff damping", { damping: 3000 }],
    ["a fast rotation", { C: "[[0, 3000], [-3000, 0]]" }],
    ["a small P", { P: "diag(1/1000, 1)" }],
  ])("is short enough for %s", async (_, more) => {
    const [run] = (await resultOf({ ...WAVES, ...more }, { initial: SMOOTH, grids: [21] })).runs;
    expect(run.steps).toBeGreaterThan(200);
    expect(gainOf(run)).toBeLessThan(1);
  });

  it("follows a flow that starts from rest", async () => {
    const spec = {
      ...BURGERS,
      conditions: {
        left: { data: ["g"], when: "n1 < 0", penalty: ["2*abs(u)*u/3 - g*sqrt(abs(u))"] },
        right: { penalty: [0] },
      },
    };
    const result = await resultOf(spec, {
      initial: { u: "1e-20" },
      data: { g: "1" },
      operator: "fd2",
      grids: [101],
      time: 0.5,
    });
    expect(result.stopped).toBeUndefined();
    expect(result.runs[0].history.at(-1).energy).toBeLessThan(2);
  });
});

describe("a run stops", () => {
  it("where the state leaves the domain, at the time when it does", async () => {
    const { stopped, runs } = await resultOf({ ...WAVES, assume: "p > 0" }, { exact: { p: "1/10 + x - t", q: 0 } });
    expect(runs).toEqual([]);
    expect(stopped).toMatchObject({ reason: "domain", nodes: 21, place: { x: 0 }, time: expect.closeTo(0.1, 4) });
    expect(stopped.cause).toContain("p > 0");
    expect(stopped.state.p).toBeCloseTo(0, 4);
  });

  it("where a root in U turns negative, though its square would be a state", async () => {
    const spec = wavesIn(["sqrt(p)", "q"], { assume: "p > 0" });
    const { stopped } = await resultOf(spec, { initial: { p: "1/100", q: "x" } });
    expect(stopped.reason).toBe("domain");
    expect(stopped.U[0]).toBeLessThan(0);
  });

  it("at a node in no regime, and keeps the runs that were finished", async () => {
    const spec = specAt("specs/acoustics");
    spec.fields = ["w"];
    spec.conditions.absorbing.when = "w != 0";
    const { stopped, runs } = await resultOf(spec, {
      domain: { x: [0, 1], y: [0, 1] },
      values: { rho: 1, c: 1, r: 0, w: "y - 1/2" },
      initial: { p: 1, u: 0, v: 0 },
      conditions: ["absorbing"],
      grids: [8, 9, 10],
    });
    expect(runs.map(({ nodes }) => nodes)).toEqual([8]);
    expect(stopped).toMatchObject({ reason: "regime", nodes: 9, time: 0, place: { x: 0, y: 0.5 }, normal: [-1, 0] });
    expect(stopped.state).toEqual({ p: 1, u: 0, v: 0 });
  });

  it("at a blow-up in finite time", async () => {
    const spec = {
      ...BURGERS,
      A: { x: [[0]] },
      damping: [["-u"]],
      boundary: {},
      conditions: { none: { penalty: [0] } },
    };
    const { stopped } = await resultOf(spec, { initial: { u: "2 - (x - 1/2)^2" }, time: 1 });
    expect(stopped).toMatchObject({
      reason: "blow-up",
      boundHeld: false,
      place: { x: 0.5 },
      time: expect.closeTo(0.5, 1),
    });
  });

  it.each([
    ["the exact solution", { exact: { p: "sqrt(x)", q: 0 } }, WAVES.conditions],
    ["boundary term", { initial: { p: 1, q: 0 } }, { pole: { penalty: ["1/q", 0] } }],
  ])("where %s is undefined", async (words, simulation, conditions) => {
    const { stopped } = await resultOf({ ...WAVES, conditions }, simulation);
    expect(stopped).toMatchObject({ time: 0, place: { x: 0 }, cause: expect.stringContaining(words) });
  });
});

describe("the catalogue", () => {
  const EXPECTED = {
    burgers: ["converges", "keeps"],
    acoustics: ["converges", "keeps", "gains"],
    "shallow-water": ["stalls"],
    "shallow-water-wave-speeds": ["converges"],
    "compressible-euler": ["converges", "stalls"],
    "compressible-euler-wave-speeds": ["converges"],
  };

  function behaviourOf({ runs, rates, designRate, stopped, notes }) {
    if (stopped) return "stops";
    if (!runs[0].boundHeld) return gainOf(runs[0]) > 2 ? "gains" : "leaks";
    if (notes.some((note) => note.includes("does not fall"))) return "stalls";
    return rates.length === 0 ? "keeps" : rates.at(-1) > designRate - 0.2 ? "converges" : "lags";
  }

  it("has a simulation in each spec, or its page says why not", () => {
    const page = readFileSync(new URL("../../docs/catalogue.md", import.meta.url), "utf8");
    const [exceptions] = page.split("## Simulations")[1].split("|");
    const names = readdirSync(new URL("../../specs", import.meta.url)).map((file) => file.replace(".yaml", ""));
    expect(names.filter((name) => !specAt(`specs/${name}`).simulations && !exceptions.includes(`\`${name}\``))).toEqual(
      [],
    );
  });

  it.each(Object.entries(EXPECTED))("%s behaves as its comments say", async (name, expected) => {
    const spec = specAt(`specs/${name}`);
    for (const { grids } of Object.values(spec.simulations)) grids.length = Math.min(grids.length, 2);
    expect((await runSimulations(problemOf(spec), { samples: 0 })).simulations.map(behaviourOf)).toEqual(expected);
  });
});
