import type { AlgebraicNumber } from "../../algebra/evaluate.js";
import { compareValues, innerEnds, simplestBetween } from "../../prove/polynomial/values.js";

/** A connected set of reals, which may be one point. An end that is absent is infinite, and is not included. */
export interface Interval {
  readonly from?: AlgebraicNumber;
  readonly to?: AlgebraicNumber;
  readonly fromIncluded: boolean;
  readonly toIncluded: boolean;
}

/** Intervals in rising order, no two of which touch. */
export type RealSet = readonly Interval[];

export const open = (from?: AlgebraicNumber, to?: AlgebraicNumber): Interval => ({
  from,
  to,
  fromIncluded: false,
  toIncluded: false,
});

export const point = (value: AlgebraicNumber): Interval => ({
  from: value,
  to: value,
  fromIncluded: true,
  toIncluded: true,
});

export const REAL_LINE = open();

export const isPoint = ({ from, to }: Interval): boolean => from !== undefined && from === to;

export const endsOf = (intervals: readonly Interval[]): AlgebraicNumber[] =>
  intervals.flatMap(({ from, to }) => [from, to]).filter((end) => end !== undefined);

/** The point itself, or a simple rational inside. */
export const sampleOf = (interval: Interval): AlgebraicNumber =>
  isPoint(interval) ? interval.from! : simplestBetween(...innerEnds(interval.from, interval.to));

/** Orders intervals that do not overlap. */
export const compareIntervals = (a: Interval, b: Interval): number => compareValues(sampleOf(a), sampleOf(b));

export function contains({ from, to, fromIncluded, toIncluded }: Interval, value: AlgebraicNumber): boolean {
  const isPast = (order: number, included: boolean): boolean => order > 0 || (order === 0 && included);
  return (
    (!from || isPast(compareValues(value, from), fromIncluded)) && (!to || isPast(compareValues(to, value), toIncluded))
  );
}

/** The points and open intervals into which the cuts divide an interval, in rising order. */
export function cellsBetween(interval: Interval, cuts: readonly AlgebraicNumber[]): Interval[] {
  const sorted = [...endsOf([interval]), ...cuts].sort(compareValues);
  const points = sorted.filter((cut, i) => i === 0 || compareValues(sorted[i - 1]!, cut) !== 0);
  const cells = [...points.flatMap((cut, i) => [open(points[i - 1], cut), point(cut)]), open(points.at(-1))];
  return cells.filter((cell) => contains(interval, sampleOf(cell)));
}

/** The values that pass a test whose answer can change only at the cuts. */
function selected(cuts: readonly AlgebraicNumber[], test: (value: AlgebraicNumber) => boolean): RealSet {
  const set: Interval[] = [];
  let isRunning = false;
  for (const cell of cellsBetween(REAL_LINE, cuts)) {
    const isIn = test(sampleOf(cell));
    if (isIn) set.push(isRunning ? { ...set.pop()!, to: cell.to, toIncluded: cell.toIncluded } : cell);
    isRunning = isIn;
  }
  return set;
}

const has = (intervals: readonly Interval[], value: AlgebraicNumber): boolean =>
  intervals.some((one) => contains(one, value));

export const union = (intervals: readonly Interval[]): RealSet =>
  selected(endsOf(intervals), (value) => has(intervals, value));

export const intersection = (a: RealSet, b: RealSet): RealSet =>
  selected(endsOf([...a, ...b]), (value) => has(a, value) && has(b, value));

export const difference = (a: RealSet, b: RealSet): RealSet =>
  selected(endsOf([...a, ...b]), (value) => has(a, value) && !has(b, value));
