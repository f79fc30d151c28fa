import { type Diagnostic, refuse } from "../spec/diagnostic.js";
import type { TimeMethod } from "../spec/simulation.js";
import { cellsOf } from "./grid-size.js";
import { limitExceeded, throwIfRefused } from "./limits.js";
import { FAMILIES } from "./sbp/families.js";
import { bandEntries } from "./scheme/band.js";
import { RunStopped } from "./scheme/run-stopped.js";
import type { Scheme } from "./scheme/scheme.js";
import { EnergyMonitor } from "./time/energy-monitor.js";
import { ExplicitStepper } from "./time/explicit.js";
import { ImplicitStepper } from "./time/implicit.js";
import { integrate } from "./time/integrate.js";
import type { Stepper } from "./time/ode.js";

/** Up to this many steps, the explicit method is chosen without estimating the cost of the implicit one. */
const FEW_STEPS = 5000;

const TRIAL_STEPS = 60;

const FEWEST_IMPLICIT_STEPS = 16;

/** Costs in multiply-adds: of an explicit step for each value, and the solves and the factorisations of an implicit run. */
const [EXPLICIT_STEP, SOLVES_PER_STEP, FACTORISATIONS] = [100, 15, 3];

/** The cost of a method in multiply-adds, and the first limit that it exceeds. */
interface CostEstimate {
  readonly cost: number;
  readonly refusal?: Diagnostic;
}

const finestCells = ({ grid }: Scheme): number => Math.max(...cellsOf(grid.size));

/** The implicit step shrinks with the grid, and lets the fastest wave cross about one cell. */
const implicitSteps = (scheme: Scheme, duration: number): number =>
  Math.ceil(
    Math.max(FEWEST_IMPLICIT_STEPS, Math.min(finestCells(scheme), 100) / 2, duration * scheme.waveRates().mean),
  );

/** The error of a step is kept well below h^p, which is what the operator of order p is expected to leave. */
function toleranceOf(scheme: Scheme): number {
  const { simulation } = scheme.discretisation;
  if (!simulation.subdomains.some(({ isExact }) => isExact)) return 1e-5;
  const order = FAMILIES[simulation.operator].designRate ?? Math.max(...scheme.grid.size.nodes);
  return Math.min(1e-4, Math.max(1e-11, finestCells(scheme) ** -order / 50));
}

/** The scheme must have been evaluated at time 0. */
export function stepperOf(method: TimeMethod, scheme: Scheme, duration: number): Stepper {
  if (method === "explicit") return new ExplicitStepper(scheme, duration);
  return new ImplicitStepper(scheme, duration / implicitSteps(scheme, duration), toleranceOf(scheme));
}

function explicitCost({ state, grid, discretisation }: Scheme, steps: number): CostEstimate {
  const { spanOf } = discretisation.simulation;
  const updates = steps * state.length;
  return {
    cost: EXPLICIT_STEP * updates,
    refusal:
      limitExceeded("steps", steps, grid.size, spanOf("time")) ??
      limitExceeded("work", updates, grid.size, spanOf("grids")),
  };
}

function implicitCost(scheme: Scheme, duration: number): CostEstimate {
  const { state, grid, discretisation } = scheme;
  const { spanOf } = discretisation.simulation;
  const steps = implicitSteps(scheme, duration);
  const refusal =
    limitExceeded("steps", steps, grid.size, spanOf("time")) ??
    limitExceeded("implicitValues", state.length, grid.size, spanOf("grids"));
  if (refusal) return { cost: Number.POSITIVE_INFINITY, refusal };
  const entries = bandEntries(scheme.band());
  const solve = entries + EXPLICIT_STEP * state.length;
  const cost =
    FACTORISATIONS * (entries ** 2 / (4 * state.length) + (EXPLICIT_STEP * entries) / 2) +
    steps * SOLVES_PER_STEP * solve;
  return {
    cost,
    refusal:
      limitExceeded("entries", entries, grid.size, spanOf("grids")) ??
      limitExceeded("implicitWork", cost, grid.size, spanOf("grids")),
  };
}

/** Estimates the number of steps after taking a few, since a penalty with a square root is stiff only while the flow is at rest. */
function stepsAfterTrial(scheme: Scheme, stepper: Stepper, duration: number): number {
  const trial = integrate(scheme, stepper, new EnergyMonitor(0), duration);
  try {
    for (let step = 0, before = 0; step < TRIAL_STEPS; step++) {
      if (step % 10 === 0 && stepper.allowed < 1.1 * before) break;
      if (step % 10 === 0) before = stepper.allowed;
      trial.next();
    }
  } catch (error) {
    // The run itself will end there too, and say why.
    if (error instanceof RunStopped) return 0;
    throw error;
  }
  return duration / stepper.allowed;
}

/** Chooses the method for a scheme that has been evaluated at time 0, or refuses the run. It may advance the state. */
export function chooseMethod(scheme: Scheme, duration: number): TimeMethod {
  const { method, spanOf } = scheme.discretisation.simulation;
  const isConstrained = scheme.segments.some(({ isAlgebraic }) => isAlgebraic);
  if (isConstrained && method === "explicit")
    refuse(
      spanOf("method"),
      "Some equation has no time derivative, which an explicit method cannot advance.",
      "Remove `method`.",
    );
  const chosen = (name: TimeMethod, { refusal }: CostEstimate): TimeMethod => {
    throwIfRefused(refusal);
    return name;
  };
  if (isConstrained || method === "implicit") return chosen("implicit", implicitCost(scheme, duration));

  const stepper = new ExplicitStepper(scheme, duration);
  const steps = duration / stepper.allowed;
  if (steps <= FEW_STEPS && !explicitCost(scheme, steps).refusal) return "explicit";
  const implicit = method === "explicit" ? undefined : implicitCost(scheme, duration);
  // The implicit method steps over what decays, but its error control would follow a fast oscillation.
  const isStiff = stepper.isLimitedByDecay();
  const explicit = explicitCost(scheme, stepsAfterTrial(scheme, stepper, duration));
  const isBetter =
    implicit && !implicit.refusal && (explicit.refusal || (isStiff && 2 * implicit.cost < explicit.cost));
  return isBetter ? "implicit" : chosen("explicit", explicit);
}
