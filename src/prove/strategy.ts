import { attempt, stepsLeft } from "../algebra/budget.js";
import { nodesOf } from "../algebra/walk.js";
import { type Judgement, judge } from "../kernel/judge.js";
import { expressionsOf, type Obligation } from "../kernel/obligation.js";
import { byCoefficients } from "./abstraction/coefficients.js";
import { byCompletingSquares } from "./abstraction/quadratic-form.js";
import type { AbstractionSearch } from "./abstraction/search.js";
import type { Progress, Searcher } from "./search.js";
import { refuteByDescent } from "./witness/descent.js";

/** With fewer steps than this, the direct search gets them all. */
const MIN_STEPS_FOR_STAGES = 1_000_000;

/** Most obligations need fewer steps than this. One that needs more is first tried as a sum of simpler terms. */
const STEPS_FOR_A_GLANCE = 400_000;

/** The normal form of a min or max is long, so abstraction is tried before a longer search in it. */
const hasExtremum = (obligation: Obligation): boolean =>
  nodesOf(expressionsOf(obligation)).some(({ kind }) => kind === "min" || kind === "max");

/** Tries a brief direct search, sums of simpler terms, counterexamples far out, abstraction, and last a full direct search. */
export function settleInStages(
  obligation: Obligation,
  searcher: Searcher,
  abstraction: AbstractionSearch,
): Judgement | Progress {
  if (stepsLeft() < MIN_STEPS_FOR_STAGES) return searcher.settle(obligation);
  const briefly = (steps: number): Judgement | undefined => {
    const found = attempt(steps, () => searcher.settle(obligation, "brief"));
    return found && "holds" in found ? found : undefined;
  };
  const asSum = (method: typeof byCoefficients, share: number): Judgement | undefined => {
    const certificate = attempt(share * stepsLeft(), () => method(obligation, searcher));
    return certificate && judge(obligation, certificate);
  };
  const before = stepsLeft();
  const glance = briefly(STEPS_FOR_A_GLANCE);
  const wasCutShort = before - stepsLeft() > STEPS_FOR_A_GLANCE / 3;
  const early =
    glance ??
    asSum(byCompletingSquares, 0.1) ??
    asSum(byCoefficients, 0.15) ??
    (wasCutShort && !hasExtremum(obligation) ? briefly(stepsLeft() / 2) : undefined);
  if (early) return early;
  const refutation = attempt(stepsLeft() / 8, () => refuteByDescent(obligation));
  if (refutation) return refutation;
  const found = attempt(0.65 * stepsLeft(), () => abstraction.prove(obligation));
  return (found && ("holds" in found ? found : judge(obligation, found))) || searcher.settle(obligation);
}
