import { dotProduct, indexOfLargest, norm2, normMax, rescale } from "../linear/vectors.js";
import { dominantRate, withJacobian } from "./linearisation.js";
import type { EnergyRates, Ode, Stage, Stepper } from "./ode.js";

/** RK4 is stable in the left half of the disc of radius 2.6. The rest is room for the error of the estimate. */
const STEP_TIMES_RADIUS = 1.6;

/** This limit keeps the error in time, which boundary data magnify, below that of the operators. */
const STEP_TIMES_WAVE_RATE = 1;

/** The least number of steps, so that time-dependent data are resolved even if the state starts at rest. */
const FEWEST_STEPS = 100;

/** The iterations of the power method at the start, and in each later estimate. */
const [FIRST_ITERATIONS, ITERATIONS] = [12, 6];

/** The steps between two estimates double, from the first to the second of these, while the estimate is steady. */
const [FIRST_INTERVAL, LONGEST_INTERVAL] = [8, 64];
const STEADY_RATIO = 1.25;

/** A step is rejected if the step allowed at its end is less than this fraction of it. */
const LEAST_STEP_RATIO = 1 / 2;

const STAGES: readonly Stage[] = [
  { at: 0, weight: 1 / 6 },
  { at: 1 / 2, weight: 1 / 3 },
  { at: 1 / 2, weight: 1 / 3 },
  { at: 1, weight: 1 / 6 },
];

/** The classical Runge–Kutta method of order 4. Its step follows from the wave speeds and the spectral radius. */
export class ExplicitStepper implements Stepper {
  readonly stages = STAGES;
  allowed: number;
  private readonly total: Float64Array;
  private readonly mode: Float64Array;
  private interval = FIRST_INTERVAL;
  private sinceEstimate = 0;
  /** The value of `secantRate` at the last estimate. */
  private knownRate = 0;

  constructor(
    private readonly ode: Ode,
    private readonly duration: number,
  ) {
    this.total = new Float64Array(ode.state.length);
    this.mode = new Float64Array(ode.state.length);
    this.allowed = this.estimate(0, FIRST_ITERATIONS);
  }

  limitingNode(): number {
    return this.ode.nodeOf(indexOfLargest(this.mode));
  }

  /** Whether the mode that limits the first step decays rather than oscillates, as with viscosity or a stiff penalty. */
  isLimitedByDecay(): boolean {
    const [mode, image] = [this.mode.slice(), this.total];
    rescale(mode, 1 / normMax(mode));
    withJacobian(this.ode, 0, "one-sided", (product) => product(mode, image));
    return dotProduct(mode, image) < (-norm2(mode) * norm2(image)) / 2;
  }

  step(start: Float64Array, time: number, dt: number, isForced: boolean): EnergyRates[] | undefined {
    const { ode } = this;
    const balances = STAGES.slice(1).map(({ at }, i) => {
      this.toStage(start, i === 0 ? start : this.total, dt * STAGES[i]!.weight, dt * at);
      ode.evaluate(time + dt * at);
      return ode.balance();
    });
    const distance = this.toEnd(dt * STAGES[3]!.weight);
    ode.evaluate(time + dt);
    balances.push(ode.balance());

    const rate = this.secantRate(distance);
    const isStiffer = dt * rate > STEP_TIMES_RADIUS && rate > STEADY_RATIO * this.knownRate;
    if (!isStiffer && ++this.sinceEstimate < this.interval) return balances;
    const allowed = this.estimate(time + dt, ITERATIONS);
    const isSteady = Math.max(allowed / this.allowed, this.allowed / allowed) < STEADY_RATIO;
    this.interval = isSteady ? Math.min(2 * this.interval, LONGEST_INTERVAL) : 1;
    [this.allowed, this.sinceEstimate, this.knownRate] = [allowed, 0, rate];
    return isForced || allowed >= LEAST_STEP_RATIO * dt ? balances : undefined;
  }

  private estimate(time: number, iterations: number): number {
    const radius = withJacobian(this.ode, time, "one-sided", (product) => dominantRate(product, this.mode, iterations));
    const waves = STEP_TIMES_WAVE_RATE / this.ode.waveRates().greatest;
    return Math.min(STEP_TIMES_RADIUS / radius || 0, waves, this.duration / FEWEST_STEPS);
  }

  private toStage(start: Float64Array, sum: Float64Array, weight: number, reach: number): void {
    const [{ state, slope }, total] = [this.ode, this.total];
    for (let i = 0; i < state.length; i++) {
      total[i] = sum[i]! + weight * slope[i]!;
      state[i] = start[i]! + reach * slope[i]!;
    }
  }

  /** Returns the distance from the last stage to the end, or 0 if that is rounding, and leaves that stage's slope in `total`. */
  private toEnd(weight: number): number {
    const [{ state, slope }, total] = [this.ode, this.total];
    let squares = 0;
    let size = 0;
    for (let i = 0; i < state.length; i++) {
      const end = total[i]! + weight * slope[i]!;
      const gap = end - state[i]!;
      squares += gap * gap;
      size += end * end;
      state[i] = end;
      total[i] = slope[i]!;
    }
    return squares > 1e-26 * size ? Math.sqrt(squares) : 0;
  }

  /** The last stage and the end of the step are at the same time, so |Δf|/|Δy| between them shows a mode that has begun to grow. */
  private secantRate(distance: number): number {
    const [{ slope }, total] = [this.ode, this.total];
    let squares = 0;
    for (let i = 0; i < slope.length; i++) squares += (slope[i]! - total[i]!) * (slope[i]! - total[i]!);
    return distance > 0 ? Math.sqrt(squares) / distance : 0;
  }
}
