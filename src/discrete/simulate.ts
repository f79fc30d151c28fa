import { type AnalysisOptions, analyse } from "../run/analyse.js";
import { refuse } from "../spec/diagnostic.js";
import { type Problem, refuseWithoutEquations } from "../spec/problem.js";
import type { GridSize, Simulation } from "../spec/simulation.js";
import { Experiment } from "./experiment.js";
import { refinement } from "./grid-size.js";
import { notesOn } from "./notes.js";
import { conditionsOf, onlyPremisesOf, premisesOfRun } from "./premises.js";
import { outlineOfSimulation, validateSimulation, validateVerdicts } from "./refusals.js";
import { type ResolvedCondition, resolveCondition } from "./resolve.js";
import type { GridSummary, Run, SimulationResult, Simulations, Snapshot, Spectrum, Stop } from "./results.js";
import { FAMILIES } from "./sbp/families.js";
import { setupOf } from "./scheme/setup.js";
import { withinBudget } from "./within-budget.js";

export interface RunProgress extends GridSummary {
  readonly simulation: string;
  readonly task: "run" | "spectrum";
  /** The part of the task that is done, from 0 to 1. */
  readonly done: number;
}

interface SimulationOptions extends AnalysisOptions {
  /** By default all of the problem's. */
  readonly simulations?: readonly Simulation[];
  /** Adds the eigenvalues of the scheme on each grid. */
  readonly spectrum?: boolean;
  /** Adds the final state of the last run, for pictures. */
  readonly snapshots?: boolean;
  /** Once it is aborted, `simulate` rejects with its reason after the current step. */
  readonly signal?: { readonly aborted: boolean; readonly reason?: unknown };
  /** Called after each time step, and between the parts of a spectrum. */
  readonly onStep?: (progress: RunProgress) => void;
  /** Called as each simulation ends. */
  readonly onResult?: (result: SimulationResult) => void;
}

/** A run that has a signal yields to the event loop this often, in milliseconds. */
const TIME_SLICE = 100;

/** Checks and compiles the simulations. Whatever rules one out throws a `SpecError` here, before any has run. */
export async function prepare(problem: Problem, options: SimulationOptions = {}): Promise<Experiment[]> {
  const { simulations = problem.simulations } = options;
  if (problem.systems.length === 0) refuseWithoutEquations(problem.spanOf("claims"), "`simulate`");
  if (problem.simulations.length === 0)
    refuse(
      problem.spanOf("simulations"),
      "The spec has no `simulations`.",
      `Add one, and fill in each \`...\`: \`${outlineOfSimulation(problem)}\``,
    );
  const setups = simulations.map((simulation) => {
    const own = simulation.subdomains.map((subdomain) => {
      const system = problem.systems.find(({ name }) => name === subdomain.system)!;
      return withinBudget(simulation.span, () => setupOf(system, subdomain));
    });
    validateSimulation(simulation, own);
    return own;
  });
  const analysis = await analyse(problem, { ...options, only: onlyPremisesOf(problem, simulations) });
  validateVerdicts(analysis, simulations);
  const resolved = new Map<string, ResolvedCondition>();
  for (const condition of new Set(simulations.flatMap(conditionsOf)))
    resolved.set(condition.name, await resolveCondition(analysis, condition, "`simulate`"));

  return simulations.map((simulation, i) =>
    withinBudget(simulation.span, () => {
      const experiment = new Experiment(analysis, simulation, setups[i]!, resolved);
      experiment.plan(options.spectrum ?? false);
      return experiment;
    }),
  );
}

/** The p in error ∝ hᵖ. */
function rateBetween(coarse: Run, fine: Run): number | null {
  const rate = Math.log(coarse.error! / fine.error!) / Math.log(refinement(coarse.grid, fine.grid));
  return Number.isFinite(rate) ? rate : null;
}

/** Elements of n Lobatto nodes have the order n, if only their number grows. */
function designRateOf({ operator, grids }: Simulation): number | null {
  const [{ nodes, elements }] = grids as [GridSize];
  const refined = nodes.filter((_, k) => grids.some((grid) => grid.elements[k] !== elements[k]));
  const isSameBlock = grids.every((grid) => `${grid.nodes}` === `${nodes}`);
  return FAMILIES[operator].designRate ?? (isSameBlock && refined.length > 0 ? Math.min(...refined) : null);
}

async function runGrids(experiment: Experiment, options: SimulationOptions): Promise<SimulationResult> {
  const { analysis, simulation, duration } = experiment;
  const { name, operator, grids, subdomains } = simulation;
  const { signal, onStep } = options;
  let resumed = Date.now();
  async function complete<T>(task: RunProgress["task"], size: GridSize, work: Generator<number, T>): Promise<T> {
    for (;;) {
      if (signal?.aborted) throw signal.reason;
      const step = work.next();
      if (step.done) return step.value;
      onStep?.({ simulation: name, task, ...experiment.summary(size), done: step.value });
      if (!signal || Date.now() - resumed < TIME_SLICE) continue;
      await new Promise((resume) => setTimeout(resume));
      resumed = Date.now();
    }
  }

  const runs: Run[] = [];
  let stopped: Stop | undefined;
  let snapshots: Snapshot[] | undefined;
  for (const size of grids) {
    const outcome = await complete("run", size, experiment.run(size));
    if ("reason" in outcome) {
      stopped = outcome;
      break;
    }
    runs.push(outcome.run);
    if (options.snapshots) snapshots = outcome.snapshots();
  }
  const spectra: Spectrum[] = [];
  for (const size of options.spectrum ? grids : []) {
    const spectrum = await complete("spectrum", size, experiment.spectrum(size));
    if (spectrum) spectra.push(spectrum);
  }

  const hasEntropy = experiment.discretisation.subdomains.some(
    ({ formulation }) => formulation.system.kind === "entropy",
  );
  const result = {
    name,
    operator,
    operatorSource: FAMILIES[operator].source,
    designRate: designRateOf(simulation),
    quantity: hasEntropy ? ("entropy" as const) : ("energy" as const),
    time: duration,
    conditions: premisesOfRun(analysis, simulation).map(([{ name }, unproved]) => ({
      name,
      unproved: unproved.map(({ id, verdict }) => ({
        id,
        verdict: verdict === "refuted" ? verdict : ("undecided" as const),
      })),
    })),
    runs,
    rates: subdomains[0]!.isExact ? runs.slice(1).map((fine, i) => rateBetween(runs[i]!, fine)) : [],
    stopped,
    spectra: options.spectrum ? spectra : undefined,
    snapshots,
  };
  return { ...result, notes: notesOn(experiment, result) };
}

/** Runs the summation-by-parts scheme on the problem's simulations. A run that stops early ends only its own simulation. */
export async function runSimulations(problem: Problem, options: SimulationOptions = {}): Promise<Simulations> {
  const simulations: SimulationResult[] = [];
  for (const experiment of await prepare(problem, options)) {
    simulations.push(await runGrids(experiment, options));
    options.onResult?.(simulations.at(-1)!);
  }
  return { formatVersion: 1, name: problem.name, simulations };
}
