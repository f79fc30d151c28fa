import { isZero, ONE, ZERO } from "../../algebra/expr.js";
import { Fraction } from "../../algebra/fraction.js";
import { Matrix } from "../../algebra/matrix.js";
import { NIL } from "../../algebra/signs.js";
import { type Field, sizeOf } from "../polynomial/fractions.js";

export type FractionRows = Fraction[][];

export const fractionRows = (field: Field, M: Matrix): FractionRows =>
  M.rows.map((row) => row.map((e) => (isZero(e) ? Fraction.ZERO : field.of(e))));

export const matrixOf = (field: Field, rows: FractionRows, width: number): Matrix =>
  Matrix.of(
    rows.map((row) => row.map((f) => (f.isZero ? ZERO : f === Fraction.ONE ? ONE : field.expr(f)))),
    width,
  );

/**
 * Gauss–Jordan elimination on the first `width` columns, in place. Returns the pivot row of each column that has one.
 * It prefers pivots that cannot vanish and that cause little fill, in rows before the first `reserve` one.
 */
function rowReduce(
  field: Field,
  rows: FractionRows,
  width: number,
  reserve: number = rows.length,
): Map<number, number> {
  const pivots = new Map<number, number>();
  const free = new Set(rows.keys());
  for (;;) {
    let best: { i: number; j: number; cost: number } | undefined;
    for (const i of free) {
      const live = [...rows[i]!.keys()].filter((j) => j < width && !rows[i]![j]!.isZero);
      for (const j of live) {
        const entry = rows[i]![j]!;
        let cost = 10 * live.length + sizeOf(entry) + (i < reserve ? 0 : 500);
        if (best && cost >= best.cost) continue;
        if (field.ring.signsOfFraction(entry) & NIL) cost += 1000;
        if (!best || cost < best.cost) best = { i, j, cost };
      }
    }
    if (!best) return pivots;
    const { i, j } = best;
    const pivot = rows[i]![j]!;
    const unit = rows[i]!.map((entry) => field.over(entry, pivot));
    rows.forEach((row, k) => {
      if (k === i) rows[k] = unit;
      else if (!row[j]!.isZero)
        rows[k] = row.map((entry, c) => (c === j ? Fraction.ZERO : field.minusProduct(entry, row[j]!, unit[c]!)));
    });
    free.delete(i);
    pivots.set(j, i);
  }
}

/** An X with A·X = B wherever one exists for a general point. Otherwise one that meets as many rows as A has rank. */
export function solveLinear(
  field: Field,
  A: FractionRows,
  B: FractionRows,
  width: number,
  reserve?: number,
): FractionRows {
  const rows = A.map((row, i) => [...row, ...B[i]!]);
  const pivots = rowReduce(field, rows, width, reserve);
  const zero: Fraction[] = new Array(B[0]?.length ?? 0).fill(Fraction.ZERO);
  return Array.from({ length: width }, (_, j) => (pivots.has(j) ? rows[pivots.get(j)!]!.slice(width) : zero));
}

/** M⁻¹ at a general point, for a square M. The caller must rule out or test for a singular M. */
export function inverseMatrix(field: Field, M: Matrix): Matrix {
  const n = M.height;
  return matrixOf(field, solveLinear(field, fractionRows(field, M), fractionRows(field, Matrix.identity(n)), n), n);
}

/** A basis of the x with A·x = 0 at a general point, each cleared of denominators. */
export function nullSpace(field: Field, A: FractionRows, width: number): FractionRows {
  const rows = [...A];
  const pivots = rowReduce(field, rows, width);
  const columns = Array.from({ length: width }, (_, j) => j);
  return columns
    .filter((j) => !pivots.has(j))
    .map((free) => {
      const x = columns.map((j) =>
        j === free ? Fraction.ONE : pivots.has(j) ? rows[pivots.get(j)!]![free]!.negated() : Fraction.ZERO,
      );
      const shared = Fraction.shared(x.filter((entry) => !entry.isZero));
      return x.map((entry) => field.over(entry, shared));
    });
}
