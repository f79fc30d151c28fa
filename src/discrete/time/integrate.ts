import { RUN_LIMITS } from "../limits.js";
import { RunStopped } from "../scheme/run-stopped.js";
import type { EnergyMonitor } from "./energy-monitor.js";
import type { EnergyRates, Ode, Stepper } from "./ode.js";

/** A step that fails is halved this often before the failure counts, which also pins down its time. */
const HALVINGS = 10;

/** A run is given up after this many steps in a row that are too short to reach the end within the limit. */
const MOST_SHORT_STEPS = 200;

/**
 * Steps an evaluated scheme from time 0 to `duration`, and yields the time after each step.
 * It throws `RunStopped` where the run cannot go on, and leaves the offending state in the scheme.
 */
export function* integrate(ode: Ode, stepper: Stepper, monitor: EnergyMonitor, duration: number): Generator<number> {
  const live = [ode.state, ...ode.guesses];
  const saved = live.map((array) => array.slice());
  let [time, shortSteps] = [0, 0];

  const attempt = (dt: number, isLast: boolean): EnergyRates[] | undefined => {
    try {
      const balances = stepper.step(saved[0]!, time, dt, isLast);
      if (balances) return balances;
    } catch (error) {
      if (isLast || !(error instanceof RunStopped)) throw error;
    }
    for (const [i, array] of live.entries()) array.set(saved[i]!);
    ode.evaluate(time);
    return undefined;
  };

  monitor.open(ode.balance());
  while (time < duration) {
    const left = duration - time;
    const stepsLeft = Math.max(1, Math.ceil(left / stepper.allowed - 1e-6));
    shortSteps = monitor.steps + stepsLeft > RUN_LIMITS.steps.most ? shortSteps + 1 : 0;
    if (shortSteps > MOST_SHORT_STEPS || stepsLeft === Number.POSITIVE_INFINITY) {
      const cause = `the waves or the penalties blew up, and the time step fell to ${stepper.allowed.toExponential(1)}`;
      throw new RunStopped("blow-up", cause, stepper.limitingNode());
    }
    for (const [i, array] of live.entries()) saved[i]!.set(array);
    for (let halvings = 0, dt = left / stepsLeft; ; halvings++, dt /= 2) {
      const balances = attempt(dt, halvings === HALVINGS);
      if (!balances) continue;
      time = dt === left ? duration : time + dt;
      monitor.record(time, stepper.stages, balances);
      break;
    }
    yield time;
  }
}
