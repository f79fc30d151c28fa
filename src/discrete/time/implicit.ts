import { axpy, indexOfLargest } from "../linear/vectors.js";
import { RunStopped } from "../scheme/run-stopped.js";
import { scalesOf } from "./linearisation.js";
import type { Band, EnergyRates, NullSpace, Ode, Stepper } from "./ode.js";
import type { Resolvent } from "./resolvent.js";
import { massDiagonal, resolventOf } from "./resolvent.js";

const GAMMA = 1 / 4;

/**
 * The implicit half of Kennedy and Carpenter's ARK4(3)6L[2]SA: order 4, stage order 2, L-stable and stiffly accurate.
 * All its implicit stages have the same diagonal entry, so one real factorisation serves them.
 */
export const ESDIRK = {
  A: [
    [0],
    [GAMMA, GAMMA],
    [8611 / 62500, -1743 / 31250, GAMMA],
    [5012029 / 34652500, -654441 / 2922500, 174375 / 388108, GAMMA],
    [15267082809 / 155376265600, -71443401 / 120774400, 730878875 / 902184768, 2285395 / 8070912, GAMMA],
    [82889 / 524892, 0, 15625 / 83664, 69875 / 102672, -2260 / 8211, GAMMA],
  ],
  c: [0, 1 / 2, 83 / 250, 31 / 50, 17 / 20, 1],
  /** The weights of order 3, for the error estimate. */
  embedded: [
    4586570599 / 29645900160,
    0,
    178811875 / 945068544,
    814220225 / 1159782912,
    -3700637 / 11593932,
    61727 / 225920,
  ],
};

const WEIGHTS = ESDIRK.A.at(-1)!;

/** Newton's method stops at this fraction of the tolerance, or at the level of rounding errors. */
const [NEWTON_TOLERANCE, ROUNDING] = [1 / 300, 1e-13];

/** The Jacobian is recomputed after `ITERATIONS` iterations or when convergence is slow, at most `RENEWALS` times in a stage. */
const [ITERATIONS, SLOW_CONVERGENCE, RENEWALS] = [10, 1 / 2, 3];

/** A factorisation serves while the step stays within this factor of the one that it was made for. */
const SAME_STEP = 1.15;

/** The step doubles after this many steps whose error leaves room for that. */
const STEPS_BEFORE_DOUBLING = 5;

/** An implicit Runge–Kutta method for stiff and for differential-algebraic schemes, with control of the error. */
export class ImplicitStepper implements Stepper {
  readonly stages = ESDIRK.c.map((at, i) => ({ at, weight: WEIGHTS[i]! }));
  allowed: number;
  nullSpace?: NullSpace;
  private readonly band: Band;
  private readonly slopes: Float64Array[];
  private readonly mass: Float64Array;
  /** The greatest size so far of each unknown, by which errors are measured. */
  private readonly scales: Float64Array;
  /** The mean slope over the last step, which predicts the stages. */
  private readonly secant: Float64Array;
  private readonly change: Float64Array;
  private factorisation?: { readonly dt: number; readonly resolvent?: Resolvent };
  private accurateSteps = 0;

  /** `tolerance` bounds the estimated error of one step, relative to the size of each unknown. */
  constructor(
    private readonly ode: Ode,
    private readonly longest: number,
    private readonly tolerance: number,
  ) {
    const vector = (): Float64Array => new Float64Array(ode.state.length);
    this.allowed = longest;
    this.band = ode.band();
    this.slopes = WEIGHTS.map(vector);
    this.mass = massDiagonal(ode);
    [this.scales, this.secant, this.change] = [vector(), vector(), vector()];
  }

  limitingNode(): number {
    return this.ode.nodeOf(indexOfLargest(this.change));
  }

  step(start: Float64Array, time: number, dt: number, isForced: boolean): EnergyRates[] | undefined {
    const { ode, slopes, secant } = this;
    const { state } = ode;
    const predictor = secant.slice();
    secant.fill(0);
    const factorised = this.factorisation?.dt ?? 0;
    if (Math.max(dt / factorised, factorised / dt) > SAME_STEP) this.factorise(time, dt);
    slopes[0]!.set(ode.slope);

    const balances: EnergyRates[] = [];
    for (let i = 1; i < WEIGHTS.length; i++) {
      const known = start.slice();
      for (let j = 0; j < i; j++) axpy(known, dt * ESDIRK.A[i]![j]!, slopes[j]!);
      axpy(state, dt * (ESDIRK.c[i]! - ESDIRK.c[i - 1]!), predictor);
      if (!this.solveStage(known, time + ESDIRK.c[i]! * dt, dt)) {
        if (!isForced) return undefined;
        throw new RunStopped("blow-up", "Newton's method found no state for an implicit stage", this.limitingNode());
      }
      // Taken from the stage equation, the slope does not magnify the error of Newton's method.
      slopes[i] = known.map((entry, k) => (state[k]! - entry) / (GAMMA * dt));
      balances.push(ode.balance());
    }

    const error = this.estimateError(dt) / this.tolerance;
    if (error > 1 && !isForced) return undefined;
    this.accurateSteps = error < 1 / 32 ? this.accurateSteps + 1 : 0;
    if (dt < this.allowed / 1.5) [this.allowed, this.accurateSteps] = [dt, 0];
    if (this.accurateSteps === STEPS_BEFORE_DOUBLING)
      [this.allowed, this.accurateSteps] = [Math.min(2 * this.allowed, this.longest), 0];
    secant.set(state.map((entry, k) => (entry - start[k]!) / dt));
    return [...balances, balances.at(-1)!];
  }

  private factorise(time: number, dt: number): void {
    // The old factors are dropped first, so that two sets are never in memory.
    this.factorisation = undefined;
    this.factorisation = { dt, resolvent: resolventOf(this.ode, this.band, time, GAMMA * dt) };
    this.nullSpace ??= this.factorisation.resolvent?.nullSpace;
  }

  /** Solves M(y − known) = γ·dt·f(y) for the state, and leaves the scheme evaluated there. */
  private solveStage(known: Float64Array, time: number, dt: number): boolean {
    const { ode, mass, change, scales } = this;
    const { state, slope } = ode;
    const goal = Math.max(NEWTON_TOLERANCE * this.tolerance, ROUNDING);
    ode.evaluate(time);
    for (let renewals = 0; renewals <= RENEWALS; renewals++) {
      if (renewals > 0) this.factorise(time, dt);
      const resolvent = this.factorisation?.resolvent;
      for (let count = 0, before = Number.NaN; resolvent && count < ITERATIONS; count++) {
        for (let k = 0; k < state.length; k++) change[k] = mass[k]! * (known[k]! - state[k]!) + GAMMA * dt * slope[k]!;
        resolvent.solve(change);
        axpy(state, 1, change);
        ode.evaluate(time);
        if (count === 0) scales.set(scalesOf(ode).map((scale, k) => Math.max(scales[k]!, scale)));
        const size = this.sizeOf(change);
        const rate = size / before;
        if (size < goal || (rate < SLOW_CONVERGENCE && (size * rate) / (1 - rate) < goal)) return true;
        // A constraint can take one iteration longer to settle than the other equations.
        if (count > 1 && !(rate < SLOW_CONVERGENCE)) break;
        before = size;
      }
    }
    return false;
  }

  /** The resolvent takes out the stiff components, which the method damps and its embedded weights do not. */
  private estimateError(dt: number): number {
    const { change, mass } = this;
    change.fill(0);
    for (const [i, slope] of this.slopes.entries()) axpy(change, dt * (WEIGHTS[i]! - ESDIRK.embedded[i]!), slope);
    for (let k = 0; k < change.length; k++) change[k]! *= mass[k]!;
    this.factorisation!.resolvent!.solve(change);
    return this.sizeOf(change);
  }

  /** The root mean square over the unknowns that have a time derivative, relative to their sizes. */
  private sizeOf(v: Float64Array): number {
    const { mass, scales } = this;
    let squares = 0;
    for (let k = 0; k < v.length; k++) squares += mass[k]! * (v[k]! / scales[k]!) ** 2;
    return Math.sqrt(squares / v.length);
  }
}
