import { Fraction } from "../../algebra/fraction.js";
import type { Vector } from "../../prove/calculus/arithmetic.js";
import { type Calculus, complexityOf } from "../../prove/calculus/calculus.js";
import type { FractionRows } from "../../prove/linear/solve.js";
import { cheapest } from "../../prove/polynomial/polynomials.js";
import type { Ideal } from "./ideal.js";

/** A skew-symmetric C, and the part of the source that C·U leaves. */
interface SkewPart {
  readonly C: FractionRows;
  readonly rest: Vector;
}

/**
 * Writes as much of the source as it can as C·U, row by row. A term w·U of row j adds eⱼwᵀ − weⱼᵀ to C, which changes
 * later rows.
 * Where the source does no work, U·s = 0, that empties the last row. Otherwise only terms that cancel there are moved.
 */
function skewPartOf(calculus: Calculus, ideal: Ideal, source: Vector, movesAll: boolean): SkewPart {
  const { U } = ideal;
  const canDivide = (j: number): number => Number(calculus.isDefined(U[j]!.pow(-1)));
  const order = [...U.keys()].sort((j, k) => canDivide(j) - canDivide(k));
  const C = U.map(() => U.map(() => Fraction.ZERO));
  const termsIn = (rows: Vector): number => rows.reduce((count, row) => count + calculus.termsOf(row).length, 0);
  let rest = source;
  for (const [place, j] of order.entries()) {
    for (const { part, cofactors } of ideal.decompose(rest[j]!)) {
      const moves = cofactors
        .filter((w) => !movesAll || order.slice(0, place + 1).every((k) => w[k]!.isZero))
        .map((w) => {
          const others = rest.map((row, k) => calculus.sum([row, calculus.times(w[k]!, U[j]!)]));
          return { w, after: others.with(j, calculus.minus(others[j]!, part)) };
        });
      const best = cheapest(moves, ({ w, after }) => 100 * termsIn(after) + complexityOf(w));
      if (!best || (!movesAll && termsIn(best.after) > termsIn(rest) - 2)) continue;
      rest = best.after;
      for (const [k, entry] of best.w.entries()) {
        C[j]![k] = calculus.sum([C[j]![k]!, entry]);
        C[k]![j] = calculus.minus(C[k]![j]!, entry);
      }
    }
  }
  return { C, rest };
}

/** A skew-symmetric C with C·U = s, for a source with U·s = 0. The last resort is (sUᵀ − Usᵀ)/UᵀU. */
export function skewMatrix(calculus: Calculus, ideal: Ideal, s: Vector): FractionRows | undefined {
  const { C, rest } = skewPartOf(calculus, ideal, s, true);
  if (rest.every((row) => calculus.vanishes(row))) return C;
  const { U } = ideal;
  const square = calculus.dot(U, U);
  const general = U.map((Uj, j) =>
    U.map((Uk, k) => calculus.over(calculus.minusProduct(calculus.times(s[j]!, Uk), Uj, s[k]!), square)),
  );
  return general.flat().every((entry) => calculus.isDefined(entry)) ? general : undefined;
}

/** (C + damping)·U = s, with a skew-symmetric C and as diagonal a damping as can be. */
export function dampedMatrices(
  calculus: Calculus,
  ideal: Ideal,
  s: Vector,
): { C: FractionRows; damping: FractionRows } | undefined {
  const { C, rest } = skewPartOf(calculus, ideal, s, false);
  const summands = rest.map((row) => ideal.decompose(row));
  if (summands.flat().some(({ cofactors }) => cofactors.length === 0)) return undefined;
  const damping = summands.map((row, j) => {
    const chosen = row.map(({ cofactors }) => cheapest(cofactors, (w) => complexityOf(w) + (w[j]!.isZero ? 4 : 0))!);
    return s.map((_, k) => calculus.sum(chosen.map((w) => w[k]!)));
  });
  return { C, damping };
}
