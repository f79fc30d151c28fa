import type { Analysis } from "../run/analysis.js";
import type { GridSize, Simulation, TimeMethod } from "../spec/simulation.js";
import { zip } from "./code/table.js";
import { measureErrors } from "./errors.js";
import { summarise } from "./grid-size.js";
import { chooseMethod, stepperOf } from "./method.js";
import { validateBorrowing, validateGrid, validateMass, validateSpectrum } from "./refusals.js";
import type { ResolvedCondition } from "./resolve.js";
import type { GridSummary, Run, RunStatistics, Snapshot, Spectrum, Stop } from "./results.js";
import { type Discretisation, discretise } from "./scheme/discretisation.js";
import { gridOf, placeOf } from "./scheme/grid.js";
import { RunStopped } from "./scheme/run-stopped.js";
import { Scheme } from "./scheme/scheme.js";
import { evaluateNumber, type Setup } from "./scheme/setup.js";
import { snapshotsOf } from "./snapshots.js";
import { spectrumOf } from "./spectrum.js";
import { EnergyMonitor } from "./time/energy-monitor.js";
import { integrate } from "./time/integrate.js";
import type { NullSpace } from "./time/ode.js";

const finiteOrNull = (x: number): number | null => (Number.isFinite(x) ? x : null);

/** The scheme evaluated at time 0, or undefined if a run would stop there. */
function evaluatedAtStart(scheme: Scheme): Scheme | undefined {
  try {
    scheme.evaluate(0);
    return scheme;
  } catch (error) {
    if (error instanceof RunStopped) return undefined;
    throw error;
  }
}

/** One simulation, with its formulas built once for all its grids. */
export class Experiment {
  readonly discretisation: Discretisation;
  readonly duration: number;
  /** What the runs have shown so far, for the notes. */
  readonly findings: {
    growth: number;
    nullSpace?: NullSpace;
    readonly overdrawn: Set<string>;
    readonly used: Set<string>;
  } = {
    growth: 0,
    overdrawn: new Set(),
    used: new Set(),
  };
  private readonly methods = new Map<GridSize, TimeMethod>();

  constructor(
    readonly analysis: Analysis,
    readonly simulation: Simulation,
    setups: readonly Setup[],
    resolved: ReadonlyMap<string, ResolvedCondition>,
  ) {
    this.discretisation = discretise(analysis, simulation, setups, resolved);
    this.duration = evaluateNumber(simulation.time);
  }

  /** A scheme that holds the initial state. */
  schemeOn(size: GridSize): Scheme {
    const grid = gridOf(this.discretisation, size);
    validateGrid(this.discretisation, grid);
    const scheme = new Scheme(this.discretisation, grid);
    validateMass(scheme);
    return scheme;
  }

  /** Builds every grid and chooses its method, so that an invalid or too costly grid is refused before any has run. */
  plan(withSpectrum: boolean): void {
    for (const size of this.simulation.grids) {
      const scheme = evaluatedAtStart(this.schemeOn(size));
      if (!scheme) continue;
      this.findings.growth = scheme.growth;
      if (withSpectrum) validateSpectrum(scheme);
      for (const name of validateBorrowing(scheme)) this.findings.overdrawn.add(name);
      this.methods.set(size, chooseMethod(scheme, this.duration));
    }
  }

  /** Runs one grid, and yields the fraction of the time that has passed. */
  *run(size: GridSize): Generator<number, { readonly run: Run; readonly snapshots: () => Snapshot[] } | Stop> {
    const { duration } = this;
    const scheme = this.schemeOn(size);
    const [monitor, method] = [new EnergyMonitor(scheme.growth), this.methods.get(size) ?? "explicit"];
    const statistics = (): RunStatistics => ({ ...this.summary(size), method, ...monitor.statistics() });
    try {
      scheme.evaluate(0);
      const stepper = stepperOf(method, scheme, duration);
      for (const now of integrate(scheme, stepper, monitor, duration)) {
        this.findings.nullSpace ??= stepper.nullSpace;
        yield now / duration;
      }
    } catch (error) {
      if (error instanceof RunStopped) return stopOf(error, scheme, statistics());
      throw error;
    }
    for (const { name } of scheme.surfaces.flatMap(({ used }) => used())) this.findings.used.add(name);
    const { history, ...rest } = statistics();
    const run = { ...rest, ...measureErrors(scheme, duration, this.findings.nullSpace === "constant"), history };
    return { run, snapshots: () => snapshotsOf(scheme) };
  }

  /**
   * The spectrum on one grid, or undefined if the initial state is outside the domain. It yields the fraction of the
   * work that is done.
   */
  *spectrum(size: GridSize): Generator<number, Spectrum | undefined> {
    const scheme = evaluatedAtStart(this.schemeOn(size));
    return scheme && { ...this.summary(size), ...(yield* spectrumOf(scheme, this.duration)) };
  }

  summary(size: GridSize): GridSummary {
    return summarise(size, this.simulation.hasElements);
  }
}

function stopOf(
  { reason, message, node, normal }: RunStopped,
  { grid, discretisation }: Scheme,
  statistics: RunStatistics,
): Stop {
  const k = grid.subdomains.findLastIndex(({ firstNode }) => firstNode <= node);
  const [{ geometry, firstNode }, { formulation }] = [grid.subdomains[k]!, discretisation.subdomains[k]!];
  const valuesOf = (names: readonly string[]): (number | null)[] =>
    geometry.table.at(names, node - firstNode).map(finiteOrNull);
  return {
    reason,
    cause: message,
    time: statistics.history.at(-1)?.time ?? 0,
    place: placeOf(geometry, node - firstNode),
    normal,
    state: Object.fromEntries(zip(formulation.state, valuesOf(formulation.state))),
    U: valuesOf(formulation.columns),
    ...statistics,
  };
}
