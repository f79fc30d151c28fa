// Systems with an energy or an entropy in place of a skew form; fluxes, lifts and coupled systems.
import { describe, expect, it } from "vitest";
import { runSimulations } from "../../src/discrete/simulate.js";
import {
  BURGERS,
  CURVED,
  expectConvergence,
  experimentOf,
  problemOf,
  resultOf,
  roughBalance,
  SQUARE,
  specAt,
} from "./support.js";

const fixture = (name) => specAt(`test/fixtures/discrete/${name}`);

/** The one simulation of a fixture, with some keys changed. */
async function runOf(name, changes, edit = () => {}) {
  const spec = fixture(name);
  Object.assign(Object.values(spec.simulations)[0], changes);
  edit(spec);
  return (await runSimulations(problemOf(spec), { samples: 0 })).simulations[0];
}

const noiseBalance = (experiment, positive) =>
  roughBalance(experiment.schemeOn(experiment.simulation.grids[0]), 1, positive);

describe("flux differencing", () => {
  const FLUXES = {
    conserving: { flux: ["(u_l^2 + u_l*u_r + u_r^2)/6"] },
    central: { flux: ["avg(u^2/2)"] },
    upwind: { flux: ["max(max(u_l, 0)^2, min(u_r, 0)^2)/2"] },
  };
  const SKEW = {
    ...BURGERS,
    original: ["2*dt(u) + dx(u^2)"],
    fluxes: { conserving: { flux: ["(u_l^2 + u_l*u_r + u_r^2)/3"] } },
  };
  const ENTROPY = { variables: ["u"], original: ["dt(u) + dx(u^2/2)"], entropy: "u^2/2", fluxes: FLUXES };
  const RUN = { exact: { u: "2 + sin(2*pi*(x - t))" }, periodic: "x", grids: [11, 21] };

  it("has the errors of an independent solver for Euler", async () => {
    const result = await runOf("euler-elements", { elements: [8] }, (spec) => {
      spec.entropy = { density: spec.entropy, flux: `u*(${spec.entropy})` };
    });
    expect(result.runs[0].error / 6.88e-5).toBeCloseTo(1, 2);
    expect(result).toMatchObject({
      quantity: "entropy",
      runs: [{ boundHeld: true, identityResidual: expect.closeTo(0, 13) }],
    });
  });

  it("is the skew form for Burgers' equation, with its conditions, on a mapping that runs backwards", async () => {
    const run = {
      exact: { u: "2 + sin(3*x - t)" },
      mapping: { x: "1 - xi" },
      elements: 2,
      joins: "conserving",
      grids: [11],
    };
    const [skew, differenced] = [await resultOf(SKEW, run), await resultOf(SKEW, { ...run, volume: "conserving" })];
    expect(differenced.runs[0].error / skew.runs[0].error).toBeCloseTo(1, 8);
    expect(differenced.runs[0].identityResidual).toBeLessThan(1e-14);
  });

  it("loses the identity with a flux that does not conserve, and says so", async () => {
    const { runs, notes } = await resultOf(ENTROPY, { ...RUN, volume: "central", joins: "upwind" });
    expect(runs[0].identityResidual).toBeGreaterThan(1e-8);
    expect(notes).toEqual([expect.stringContaining("flux.central.entropy-conservative is refuted")]);
  });

  it.each([
    [{}, "has no `volume`"],
    [{ volume: "upwind" }, "needs a symmetric flux"],
  ])("is refused with %j", async (keys, words) => {
    await expect(resultOf(ENTROPY, { ...RUN, ...keys })).rejects.toThrow(words);
  });

  it("keeps a lake at rest on a curved grid, and conserves the entropy of any state there", async () => {
    const spec = fixture("lake");
    const experiment = await experimentOf(spec, { ...spec.simulations["at-rest"], elements: 2 });
    const scheme = experiment.schemeOn(experiment.simulation.grids[0]);
    scheme.evaluate(0);
    expect(Math.max(...scheme.slope.map(Math.abs))).toBeLessThan(1e-12);
    expect(Math.abs(noiseBalance(experiment, ["h"]).rate)).toBeLessThan(1e-14);
  });

  it("stirs the lake if the nonconservative terms are left out", async () => {
    const { runs } = await runOf(
      "lake",
      { elements: 2, time: 0.01 },
      (spec) => delete spec.fluxes.wintermeyer.nonconservative,
    );
    expect(runs[0].error).toBeGreaterThan(1e-3);
  });
});

describe("equations of higher order", () => {
  it("converge for the wave equation, whose energy holds what the boundary stores", async () => {
    expectConvergence(await runOf("wave", { grids: [21, 41] }), 2.8);
    const free = {
      exact: undefined,
      data: undefined,
      initial: { u: "1 - x", "dt(u)": 0 },
      conditions: ["fixed", "free"],
      grids: [21],
    };
    const { runs } = await runOf("wave", free, (spec) =>
      Object.assign(spec.conditions, { free: { penalty: ["c^2*slope"] } }),
    );
    expect(Math.max(...runs[0].rateRange.map(Math.abs))).toBeLessThan(1e-14);
  });

  it("refuse to borrow more than the operator has, and take exactly that", async () => {
    const borrowing = (h) => runOf("wave", { grids: [11], time: 0.01, values: { c: 1, h } });
    await expect(borrowing("17/480 + 1e-6")).rejects.toThrow("the operator has only 0.0354167 at x = 0");
    expect((await borrowing("17/480")).notes).toEqual([]);
  });

  it("keep the identity and the bound with lifts on a curved grid", async () => {
    const spec = fixture("heat");
    const run = { ...spec.simulations.curved, exact: undefined, data: undefined, initial: { u: 1 }, time: 1e-3 };
    const { defect, excess } = noiseBalance(await experimentOf(spec, { ...run, grids: [9], elements: 2 }));
    expect([defect, Math.max(0, excess)]).toEqual([expect.closeTo(0, 14), 0]);
  });

  it("say that a corner lends to two faces", async () => {
    const flat = { mapping: undefined, domain: SQUARE, operator: "fd2", grids: [5], values: { D: 1, h: "1/8" } };
    expect((await runOf("heat", flat)).notes).toEqual([expect.stringContaining("Where faces meet, `cold` borrows")]);
  });

  it("take gradients through the entropy variables, so that viscosity dissipates any state", async () => {
    const spec = { variables: ["u"], assume: "u > 0", original: ["dt(u) - dx(dx(u))"], entropy: "u*log(u) - u" };
    const experiment = await experimentOf(spec, { initial: { u: 1 }, periodic: "x", mapping: CURVED[1], grids: [9] });
    const { defect, rate } = noiseBalance(experiment, ["u"]);
    expect(defect).toBeLessThan(1e-14);
    expect(rate).toBeLessThan(0);
  });

  it("have a Jacobian that fits its band, with lifts between periodic blocks", async () => {
    const spec = specAt("specs/heat");
    const run = { ...spec.simulations["interior-penalty"], periodic: "y", grids: 3, elements: [[1, 4]] };
    const experiment = await experimentOf(spec, run);
    const scheme = experiment.schemeOn(experiment.simulation.grids[0]);
    const { order, first, last } = scheme.band();
    for (const [column, index] of order.entries()) {
      scheme.state.fill(0)[index] = 1;
      scheme.evaluate(0);
      const perturbed = scheme.slope.slice();
      scheme.state.fill(0);
      scheme.evaluate(0);
      const isOutside = (entry, row) =>
        perturbed[entry] !== scheme.slope[entry] && (column < first[row] || column > last[row]);
      expect(order.filter(isOutside)).toHaveLength(0);
    }
  });

  it("stay explicit where the steps are short because a beam vibrates", async () => {
    const spec = specAt("specs/beam");
    const experiment = await experimentOf(spec, { ...spec.simulations["sliding-ends"], grids: [81] });
    const run = experiment.run(experiment.simulation.grids[0]);
    expect(run.next().value).toBeLessThan(1 / 5000);
    expect([...experiment.methods.values()]).toEqual(["explicit"]);
  });

  it("refuse a time derivative under a space derivative", async () => {
    const spec = {
      variables: ["u"],
      original: ["dt(u) - dt(dx(dx(u)))"],
      energy: { density: "(u^2 + dx(u)^2)/2", multipliers: ["u"], flux: "-u*dt(dx(u))" },
    };
    await expect(resultOf(spec, { initial: { u: 1 }, periodic: "x" })).rejects.toThrow("because of `dt(dx(dx(u)))`");
  });
});

it("advances the unknowns of a boundary with the state", async () => {
  expectConvergence(await runOf("piston", { grids: [11, 21] }), 2.8);
});

describe("two systems side by side", () => {
  it("give the reflection of sound from a solid, also by the implicit method", async () => {
    const result = await runOf("fluid-solid", { grids: [11, 21], method: "implicit" });
    expectConvergence(result, 2.8);
    expect(Object.keys(result.runs[0].errors)).toEqual(["fluid.p", "fluid.u", "solid.s", "solid.v"]);
  });

  it.each([
    ["Nothing joins `fluid` and `solid`", (run) => delete run.joins],
    ["overlap", (run) => Object.assign(run.systems.solid, { domain: [-0.5, 1] })],
    ["`solid` of this simulation has no boundary condition", (run) => Object.assign(run, { conditions: "open" })],
  ])("are refused: %s", async (words, edit) => {
    await expect(runOf("fluid-solid", {}, (spec) => edit(spec.simulations.reflection))).rejects.toThrow(words);
  });
});
