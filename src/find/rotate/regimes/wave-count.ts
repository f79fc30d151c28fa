// The number of incoming waves at sample points. It only guides the search, and the check `count` decides.

import { symbol } from "../../../algebra/expr.js";
import type { Fraction } from "../../../algebra/fraction.js";
import { Matrix } from "../../../algebra/matrix.js";
import type { Polynomial } from "../../../algebra/polynomial.js";
import { relation } from "../../../algebra/relation.js";
import { NONZERO } from "../../../algebra/signs.js";
import { type FractionRows, matrixOf } from "../../../prove/linear/solve.js";
import { polynomialExpr } from "../../../prove/polynomial/fractions.js";
import { cheapest, mentions, weight } from "../../../prove/polynomial/polynomials.js";
import { groupBy, uniqueBy } from "../../lists.js";
import { SamplePoints } from "../../sample-points.js";
import type { BoundaryContext } from "../context.js";
import { negativeIndices, type SignCell } from "./cells.js";
import { hasMeasureZero } from "./measure-zero.js";

const POINTS = 400;
const MAX_FURTHER_CUTS = 2;

/** Whether all roots are real, which is so where the leading coefficients of the Sturm chain have one sign. */
function hasRealRoots(coefficients: readonly number[]): boolean {
  let a = coefficients.toReversed().map((c) => c / coefficients.at(-1)!);
  let b = a.slice(0, -1).map((c, k) => c * (a.length - 1 - k));
  while (b.length > 1) {
    const shifted = a.slice(1).map((c, k) => c - (a[0]! / b[0]!) * (b[k + 1] ?? 0));
    const rest = shifted.slice(1).map((c, k) => (shifted[0]! / b[0]!) * b[k + 1]! - c);
    const rounding = 1e-9 * Math.abs(a[2]!);
    if (rest[0]! <= rounding) return rest[0]! >= -rounding;
    [a, b] = [b, rest];
  }
  return true;
}

/** By Descartes' rule, which is exact where all roots are real. */
function negativeRoots(coefficients: readonly number[]): number {
  const signs = coefficients.map((c, k) => Math.sign(k % 2 === 0 ? c : -c)).filter((sign) => sign !== 0);
  return signs.filter((sign, k) => k > 0 && sign !== signs[k - 1]).length;
}

export class WaveCount {
  private readonly samples: SamplePoints;
  /** By sample point. NaN where the speeds are not all real. */
  private readonly incoming: readonly number[];
  /** The factors whose zeros are those of a speed, and those of the principal minors of order 2. */
  private readonly sonic: readonly Polynomial[];
  private readonly minors: readonly Polynomial[];

  constructor(
    private readonly context: BoundaryContext,
    G: FractionRows,
  ) {
    const { field, region } = context;
    const { ring } = field;
    const mu = ring.variables.symbol("#mu");
    const shifted = matrixOf(field, G, G.length).minus(Matrix.identity(G.length).scale(symbol("#mu")));
    const factors = field.of(shifted.determinant()).factors.filter(({ base }) => mentions(base, mu));
    const coefficients = factors.map(({ base }) => base.coefficients(mu).map((c) => polynomialExpr(ring, c)));
    this.samples = SamplePoints.in(region, POINTS);
    this.incoming = this.samples.within([]).map((point) =>
      factors.reduce((total, { exponent }, k) => {
        const values = coefficients[k]!.map((c) => this.samples.valueAt(c, point));
        return total + (hasRealRoots(values) ? exponent * negativeRoots(values) : Number.NaN);
      }, 0),
    );
    const twoSided = (list: readonly Fraction[]): Polynomial[] =>
      uniqueBy(
        list.flatMap((f) => f.factors.map(({ base }) => base)),
        (p) => p.key,
      ).filter((p) => (ring.signs(p) & NONZERO) === NONZERO);
    this.sonic = twoSided(coefficients.map(([constant]) => field.of(constant!)));
    this.minors = twoSided(
      G.flatMap((row, i) =>
        G.slice(0, i).map((other, j) => field.minusProduct(field.times(row[i]!, other[j]!), row[j]!, other[i]!)),
      ),
    );
  }

  /** The numbers of waves that come in at the cell's sample points. NaN stands for speeds that are not real. */
  countsIn(cell: SignCell): number[] {
    return [...new Set(this.samples.within(cell.when).map((point) => this.incoming[point]!))];
  }

  /** The sample points of the cell, if it has one condition for each incoming wave at all of them. */
  agreeingPoints(cell: SignCell): number[] {
    const { right, wrong } = this.tally(cell);
    return wrong.length === 0 ? right : [];
  }

  /**
   * Cuts a cell where a speed changes sign, and then by minors, to separate the states with the right count from the rest.
   * A cut is kept only if it yields a part that is `wanted`.
   */
  refine(
    cell: SignCell,
    wanted: (part: SignCell) => boolean,
    sonic: readonly Polynomial[] = this.sonic,
    cutsLeft: number = MAX_FURTHER_CUTS,
  ): SignCell[] {
    const { right, wrong } = this.tally(cell);
    if (right.length === 0) return [cell];
    const misplaced = (p: Polynomial): number =>
      this.sides(cell, p)
        .map((side) => this.tally(side))
        .reduce((total, one) => total + (one.wrong.length > 0 ? one.right.length : 0), 0);
    const minors = wrong.length > 0 && cutsLeft > 0 ? this.minors : [];
    const cut = sonic[0] ?? cheapest(minors, (p) => misplaced(p) + this.ambiguity(p) / 1e3 + weight(p) / 1e6);
    if (!cut) return [cell];
    const parts = this.halves(cell, cut).flatMap((half) =>
      this.refine(half, wanted, sonic.slice(1), sonic[0] ? cutsLeft : cutsLeft - 1),
    );
    return parts.some(wanted) ? parts : [cell];
  }

  /** How far the signs of p and of the sonic factors fail to determine the count at the sample points. It is zero if they do. */
  private ambiguity(p: Polynomial): number {
    const cuts = [p, ...this.sonic].map((q) => polynomialExpr(this.context.field.ring, q));
    const signsAt = (point: number): string => `${cuts.map((e) => Math.sign(this.samples.valueAt(e, point)))}`;
    const classes = groupBy([...this.incoming.keys()], signsAt);
    return classes.reduce((total, points) => total + new Set(points.map((point) => this.incoming[point])).size - 1, 0);
  }

  private tally(cell: SignCell): { right: number[]; wrong: number[] } {
    const points = this.samples.within(cell.when);
    const isRight = (point: number): boolean => this.incoming[point] === negativeIndices(cell).length;
    return { right: points.filter(isRight), wrong: points.filter((point) => !isRight(point)) };
  }

  private sides(cell: SignCell, p: Polynomial): SignCell[] {
    const e = polynomialExpr(this.context.field.ring, p);
    return (["<", ">"] as const).map((op) => ({ ...cell, when: [...cell.when, relation(e, op)] }));
  }

  /** The parts of the cell on the two sides of p = 0, or the cell itself if p does not cut it. */
  private halves(cell: SignCell, p: Polynomial): SignCell[] {
    const { region } = this.context;
    const sides = this.sides(cell, p);
    const isCut = sides.every(({ when }) => this.samples.within(when).length > 0);
    return isCut && hasMeasureZero(p, region.where(cell.when)) ? sides : [cell];
  }
}
