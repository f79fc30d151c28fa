import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect } from "vitest";
import { parse } from "yaml";
import { compile } from "../../src/discrete/code/compile.js";
import { zip } from "../../src/discrete/code/table.js";
import { prepare, runSimulations } from "../../src/discrete/simulate.js";
import { readSpec } from "../../src/spec/read.js";
import { stringifySpec } from "../../src/spec/stringify-spec.js";

/** A spec of the repository, as an object that a test can change. */
export const specAt = (path) =>
  parse(readFileSync(new URL(`../../${path}.yaml`, import.meta.url), "utf8"), { schema: "failsafe" });

export const problemOf = (spec) => readSpec(stringifySpec(spec), { name: "test" });

export const UNIT = { x: [0, 1] };

/** The spec with one simulation, which is small unless it says otherwise. */
export const withSimulation = (spec, simulation) =>
  problemOf({ ...spec, simulations: { test: { domain: UNIT, grids: [21, 41], time: 0.25, ...simulation } } });

export async function resultOf(spec, simulation, options = {}) {
  return (await runSimulations(withSimulation(spec, simulation), { samples: 0, ...options })).simulations[0];
}

export const experimentOf = async (spec, simulation) =>
  (await prepare(withSimulation(spec, simulation), { samples: 0 }))[0];

export function expectConvergence(result, least) {
  expect(result.stopped).toBeUndefined();
  expect(result.rates.at(-1)).toBeGreaterThan(least);
  for (const run of result.runs) expect(run.identityResidual).toBeLessThan(1e-12);
  expect(result.runs.map((run) => run.boundHeld)).not.toContain(false);
}

/** The balance of a scheme at a state of white noise. `positive` names the variables that must be so. */
export function roughBalance(scheme, seed, positive = []) {
  const noise = (count, isPositive) =>
    fc
      .sample(fc.integer({ min: 50, max: 999 }), { seed: seed++, numRuns: count, unbiased: true })
      .map((n) => (n % 2 && !isPositive ? -n : n) / 300);
  scheme.state.set(noise(scheme.state.length));
  for (const [k, { formulation }] of scheme.discretisation.subdomains.entries()) {
    const { geometry, constants } = scheme.grid.subdomains[k];
    const { table } = geometry;
    for (const name of formulation.state) table.column(name).set(noise(table.rows, positive.includes(name)));
    compile({ stores: zip(formulation.columns, formulation.unknowns) }, constants, table).run(0, table.rows);
  }
  scheme.evaluate(0.5);
  return scheme.balance();
}

export const SQUARE = { x: [0, 1], y: [0, 1] };

/** A mapping for each dimension. */
export const CURVED = {
  1: { x: "xi + sin(xi)/3" },
  2: { x: "xi + sin(xi + eta)/8", y: "eta + cos(2*xi - eta)/8" },
  3: { x: "xi + sin(eta + zeta)/8", y: "eta + cos(2*xi - zeta)/8", z: "zeta + xi*eta/8" },
};

export const BURGERS = {
  variables: ["u"],
  A: { x: [["u/3"]] },
  boundary: { rotate: [{ from: ["u"], to: ["un"] }], forms: { plain: { W: ["u"], Lambda: ["un/3"] } } },
  conditions: { inflow: { form: "plain", when: "un < 0", Stilde: 1 }, outflow: { form: "plain", when: "un >= 0" } },
};

/** Two waves that run in opposite directions, whatever U is. */
export const wavesIn = ([a, b], more = {}) => ({
  variables: ["p", "q"],
  U: [a, b],
  A: { x: "[[0, 1/2], [1/2, 0]]" },
  boundary: { forms: { waves: { W: [`${a} + n1*(${b})`, `${a} - n1*(${b})`], Lambda: ["1/4", "-1/4"] } } },
  conditions: { open: { form: "waves", Stilde: 1 } },
  ...more,
});

export const WAVES = wavesIn(["p", "q"]);

export const SMOOTH = { p: "2 + sin(3*x - t)/2", q: "1 + cos(2*x + t)/4" };
