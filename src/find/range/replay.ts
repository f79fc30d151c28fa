import { attempt, stepsLeft } from "../../algebra/budget.js";
import type { AlgebraicNumber } from "../../algebra/evaluate.js";
import { symbol } from "../../algebra/expr.js";
import { Rational } from "../../algebra/rational.js";
import type { Refutation } from "../../kernel/judge.js";
import type { Obligation } from "../../kernel/obligation.js";
import { innerEnds, simplestBetween } from "../../prove/polynomial/values.js";
import { Searcher } from "../../prove/search.js";
import { refutationAt } from "../../prove/witness/refutation.js";
import { relationsFor, splitBetweenRoots } from "./bounds.js";
import { failsThroughout } from "./family.js";
import { contains, type Interval, isPoint, point } from "./intervals.js";

const NEAR = Rational.of(1, 10_000);

/** Searches for a counterexample at one value of the parameter, with a third of the remaining steps. */
export function refutationWith(
  obligation: Obligation,
  parameter: string,
  value: AlgebraicNumber,
): Refutation | undefined {
  const region = obligation.region.where(relationsFor(point(value), symbol(parameter)));
  const found = attempt(stepsLeft() / 3, () => new Searcher().settle({ ...obligation, region }));
  return found && "holds" in found && !found.holds ? refutationAt(obligation, found.evidence.point) : undefined;
}

/** Values just inside the ends. Few states fail there, and those often fail in all of the interval. */
function nearEnds(interval: Interval): Rational[] {
  const [low, high] = innerEnds(interval.from, interval.to);
  const values = [low && simplestBetween(low, low.plus(NEAR)), high && simplestBetween(high.minus(NEAR), high)];
  return values.filter((value) => value !== undefined).filter((value) => contains(interval, value));
}

/** Whether the kernel proves that an obligation which is refuted at one value of the interval fails at all of them. */
export function failsAtEveryValue(refutation: Refutation, parameter: string, interval: Interval): boolean {
  const { obligation, evidence } = refutation;
  if (isPoint(interval) || !evidence.point.has(parameter)) return true;
  return splitBetweenRoots(interval).every((piece) => {
    const where = relationsFor(piece, symbol(parameter));
    const serves = (start?: Refutation): boolean =>
      start !== undefined && attempt(stepsLeft() / 3, () => failsThroughout(start, [parameter], where)) === true;
    return serves(refutation) || nearEnds(piece).some((value) => serves(refutationWith(obligation, parameter, value)));
  });
}
