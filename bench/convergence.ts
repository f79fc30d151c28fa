// npm run bench:convergence [FILTER]. Full-size runs of `simulate`: their rates, their identity, and independent errors.
import { readFileSync } from "node:fs";
import type { SimulationResult } from "../src/discrete/results.js";
import { runSimulations } from "../src/discrete/simulate.js";
import { readSpec } from "../src/spec/read.js";
import { report } from "./measure.js";

const FIXTURES = "test/fixtures/discrete";

/** The errors of independent NumPy solvers, by the name of the simulation. */
const REFERENCE: Readonly<Record<string, readonly number[]>> = {
  "incompressible-2": [1.238e-3, 3.228e-4, 8.178e-5],
  "incompressible-4": [2.878e-4, 3.45e-5, 4.219e-6],
  "density-wave": [6.88e-5, 3.903e-6, 2.329e-7],
};

const SPECS = [
  ...["incompressible", "euler-elements", "wave", "heat", "fluid-solid", "piston", "lake", "euler-2d"].map(
    (name) => `${FIXTURES}/${name}`,
  ),
  ...["viscous-burgers", "incompressible-navier-stokes", "elasticity", "maxwell"].map((name) => `specs/${name}`),
];

function judge(label: string, { name, runs, rates, designRate, stopped }: SimulationResult): void {
  if (stopped) throw new Error(`${label} stopped: ${stopped.cause}.`);
  const worst = (figure: (run: (typeof runs)[number], i: number) => number): number => Math.max(...runs.map(figure));
  const reference = REFERENCE[name];
  if (reference)
    report(
      `${label}: % off the reference`,
      worst(({ error }, i) => 100 * Math.abs(error! / reference[i]! - 1)),
      { most: 10 },
    );
  if (rates.length > 0) report(`${label}: rate`, rates.at(-1)!, { least: designRate! - 0.25 });
  else if (runs[0]!.error === null)
    report(
      `${label}: rate of the entropy/1e-15`,
      worst(({ rateRange }) => 1e15 * Math.max(...rateRange!.map(Math.abs))),
      { most: 100 },
    );
  else report(`${label}: error/1e-12`, 1e12 * runs[0]!.error, { most: 1 });
  report(
    `${label}: identity/1e-15`,
    worst(({ identityResidual }) => 1e15 * identityResidual),
    { most: 1e5 },
  );
}

for (const path of SPECS.filter((name) => name.includes(process.argv[2] ?? ""))) {
  const name = path.split("/").at(-1)!;
  const before = process.cpuUsage();
  const { simulations } = await runSimulations(readSpec(readFileSync(`${path}.yaml`, "utf8"), { name }));
  const { user, system } = process.cpuUsage(before);
  for (const result of simulations) judge(`${name}, ${result.name}`, result);
  report(`${name}: seconds of CPU`, (user + system) / 1e6, { most: 60 });
}

if ("spectrum".includes(process.argv[2] ?? "")) {
  const problem = readSpec(readFileSync("specs/compressible-euler.yaml", "utf8"), { name: "euler" });
  const simulations = problem.simulations.filter(({ name }) => name === "supersonic-characteristic");
  const { spectra = [] } = (await runSimulations(problem, { simulations, spectrum: true })).simulations[0]!;
  const [coarse, fine] = spectra.slice(-2).map(({ largestRealPart }) => largestRealPart!);
  report("compressible-euler: growth of the largest real part as h halves", fine! / coarse!, { least: 1.8 });
}
