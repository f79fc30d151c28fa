import { Fraction } from "../../../algebra/fraction.js";
import { NIL } from "../../../algebra/signs.js";
import { HALF, unitVector } from "../../../prove/calculus/arithmetic.js";
import { subtractProducts } from "../../../prove/linear/elimination.js";
import type { FractionRows } from "../../../prove/linear/solve.js";
import { sizeOf } from "../../../prove/polynomial/fractions.js";
import { cheapest } from "../../../prove/polynomial/polynomials.js";
import type { BoundaryContext, Square, Squares } from "../context.js";

/** Squares that empty some rows of the matrix, each filed under one of those rows. */
type Step = ReadonlyMap<number, Square>;

/** d·(row/d)², for the pivot d. */
function singlePivot({ field }: BoundaryContext, M: FractionRows, i: number): Step {
  const lambda = M[i]![i]!;
  return new Map([[i, { lambda, row: M[i]!.map((entry) => field.over(entry, lambda)) }]]);
}

/** 2xy = ½(x + y)² − ½(x − y)², where y is row i and x is row j over the pivot. Both diagonal entries are zero. */
function doublePivot({ field }: BoundaryContext, M: FractionRows, i: number, j: number): Step {
  const x = M[j]!.map((entry) => field.over(entry, M[i]![j]!));
  const plus = (y: readonly Fraction[]): Fraction[] => x.map((entry, k) => field.sum([entry, y[k]!]));
  return new Map([
    [i, { lambda: HALF, row: plus(M[i]!) }],
    [j, { lambda: HALF.negated(), row: plus(M[i]!.map((entry) => entry.negated())) }],
  ]);
}

function schurComplement({ field }: BoundaryContext, M: FractionRows, step: Step): FractionRows {
  const rest = M.map((row, i) => row.map((entry, j) => (step.has(i) || step.has(j) ? Fraction.ZERO : entry)));
  for (const { lambda, row } of step.values()) {
    const live = [...row.keys()].filter((i) => !step.has(i) && !row[i]!.isZero);
    subtractProducts(field, rest, new Map(live.map((i) => [i, field.times(lambda, row[i]!)])), row);
  }
  return rest;
}

/** The next steps, those whose pivot cannot vanish first. The 2×2 step is taken only where there is no other. */
function* stepsFor(context: BoundaryContext, M: FractionRows, open: readonly number[]): Generator<Step> {
  const cost = (pivot: Fraction): number =>
    sizeOf(pivot) + (context.field.ring.signsOfFraction(pivot) & NIL ? 1000 : 0);
  const pivots = open.filter((i) => !M[i]![i]!.isZero).sort((i, j) => cost(M[i]![i]!) - cost(M[j]![j]!));
  for (const i of pivots) yield singlePivot(context, M, i);
  if (pivots.length > 0) return;
  const filled = (i: number): number[] => open.filter((j) => !M[i]![j]!.isZero);
  const pairs = open.flatMap((i) => filled(i).map((j) => [i, j] as const));
  yield doublePivot(context, M, ...cheapest(pairs, ([i, j]) => 10_000 * filled(j).length + cost(M[i]![j]!))!);
}

/** M = LDLᵀ for one order of the pivots after another. */
export function* ldl(context: BoundaryContext, M: FractionRows, done: Step = new Map()): Generator<Squares> {
  const open = [...M.keys()].filter((i) => M[i]!.some((entry, j) => j !== i && !entry.isZero));
  if (open.length === 0) {
    yield { context, list: M.map((row, i) => done.get(i) ?? { lambda: row[i]!, row: unitVector(M.length, i) }) };
    return;
  }
  for (const step of stepsFor(context, M, open))
    yield* ldl(context, schurComplement(context, M, step), new Map([...done, ...step]));
}
