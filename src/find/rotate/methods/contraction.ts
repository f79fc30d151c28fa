import { Fraction } from "../../../algebra/fraction.js";
import type { Variable } from "../../../algebra/monomial.js";
import { Polynomial } from "../../../algebra/polynomial.js";
import { NIL } from "../../../algebra/signs.js";
import { HALF, unitVector } from "../../../prove/calculus/arithmetic.js";
import type { FractionRows } from "../../../prove/linear/solve.js";
import { denominatorOf } from "../../../prove/polynomial/coefficients.js";
import { cheapest } from "../../../prove/polynomial/polynomials.js";
import type { BoundaryContext, Squares } from "../context.js";

/** The terms of the boundary term, multiplied out. */
function termsOf({ field, value, boundary }: BoundaryContext): Fraction[] {
  const term = value(boundary.term);
  return [...field.ring.reduce(term.expanded()).terms].map(([m, c]) =>
    field.over(Fraction.of(Polynomial.term(m, c)), denominatorOf(term)),
  );
}

/** The factors that may be zero, by key, with their exponents. */
const zerosOf = (
  { field }: BoundaryContext,
  { factors }: Fraction,
  among = (_: Variable): boolean => true,
): [string, number][] =>
  factors.flatMap(({ base, exponent }) =>
    field.ring.signs(base) & NIL && base.variables.some(among) ? [[base.key, exponent]] : [],
  );

/** The degree in the state, with a root counted as a symbol. */
const degreeOf = ({ isState }: BoundaryContext, { factors }: Fraction): number =>
  factors.reduce((total, { base, exponent }) => total + (base.variables.some(isState) ? Math.abs(exponent) : 0), 0);

/**
 * A symmetric M with UrᵀMUr = `boundary_term`, in which each term goes to the entry where its coefficient has the
 * lowest degree.
 * With `prefersDiagonal`, a term such as un·Urᵢ² stays on the diagonal.
 * Returns undefined if a term has a pole at every place, or leaves a product of too many factors that may be zero.
 */
function distributeTerms(
  context: BoundaryContext,
  places: readonly (readonly [number, number])[],
  { maxZeros = Number.POSITIVE_INFINITY, prefersDiagonal = false },
): FractionRows | undefined {
  const { field, Ur } = context;
  const M = Ur.map(() => Ur.map(() => Fraction.ZERO));
  const zeros = Ur.map((entry) => zerosOf(context, entry).map(([key]) => key));
  for (const term of termsOf(context)) {
    const own = new Map(zerosOf(context, term));
    const divides = zeros.map((keys) => keys.every((key) => own.has(key)));
    const shares = places
      .filter(([i, j]) => divides[i] && divides[j])
      .map(([i, j]) => ({ i, j, share: field.over(term, Ur[i]!.times(Ur[j]!)) }))
      .filter(({ share }) =>
        zerosOf(context, share).every(([key, exponent]) => exponent >= Math.min(0, own.get(key) ?? 0)),
      );
    const best = cheapest(shares, ({ i, j, share }) => {
      const degree = degreeOf(context, share);
      return prefersDiagonal && i === j && degree === 1 ? -1 : degree;
    });
    if (!best || zerosOf(context, best.share, context.isState).length > maxZeros) return undefined;
    const { i, j, share } = best;
    M[i]![j] = field.sum([M[i]![j]!, i === j ? share : share.times(HALF)]);
    M[j]![i] = M[i]![j]!;
  }
  return M;
}

/** A matrix of the boundary term that does not depend on how A was chosen. */
export const gramMatrix = (context: BoundaryContext): FractionRows | undefined =>
  distributeTerms(context, placesAmong([...context.Ur.keys()]), {});

/** A matrix of the boundary term that is zero among the `linear` entries, and has rows only for those and the `others`. */
export function gramMatrixLinearIn(
  context: BoundaryContext,
  linear: readonly number[],
  others: readonly number[],
): FractionRows | undefined {
  const mixed = linear.flatMap((j) => others.toReversed().map((i) => [i, j] as const));
  const M = distributeTerms(context, placesAmong(others).toSpliced(others.length, 0, ...mixed), {
    prefersDiagonal: true,
  });
  // Where an entry of Ur is a sum, as h + b, the terms do not show it, but Ã may have the shape.
  const A = M ? undefined : context.matrix();
  return A && linear.every((i) => linear.every((j) => A[i]![j]!.isZero)) ? A : M;
}

/** The places on the diagonal, and then those below it. */
const placesAmong = (indices: readonly number[]): (readonly [number, number])[] => [
  ...indices.map((i) => [i, i] as const),
  ...indices.flatMap((i, k) => indices.slice(0, k).map((j) => [i, j] as const)),
];

/** Σ λᵢ·Urᵢ², where the boundary term has that shape: no λ has a pole, or more than one factor that may be zero. */
export function contraction(context: BoundaryContext): Squares | undefined {
  const places = context.Ur.map((_, i) => [i, i] as const);
  const M = distributeTerms(context, places, { maxZeros: 1 });
  const isAbsent = (i: number): boolean => context.matrix()?.[i]?.every((entry) => entry.isZero) ?? false;
  if (!M?.every((row, i) => !row[i]!.isZero || isAbsent(i))) return undefined;
  return { context, list: M.map((row, i) => ({ lambda: row[i]!, row: unitVector(M.length, i) })) };
}

/**
 * Completes a square in a contraction times the monomial x²: λx² + 2qλy² = (λ/x²)·[(x² + qy²)² − (qy²)²].
 * For x it takes an entry that vanishes only where λ does, and for y one that does not vanish, if there are such.
 */
export function completedSquare({ context, list }: Squares): Squares | undefined {
  const { field, Ur } = context;
  const live = [...list.keys()].filter((i) => !list[i]!.lambda.isZero);
  const cuts = (i: number): number => {
    const known = new Map(zerosOf(context, list[i]!.lambda));
    return zerosOf(context, Ur[i]!).filter(([key]) => !known.has(key)).length;
  };
  const ratio = (i: number, j: number): Fraction => field.over(list[j]!.lambda, list[i]!.lambda).times(HALF);
  const i = cheapest(live, (k) => 2 * cuts(k) + (zerosOf(context, Ur[k]!).length > 0 ? 0 : 1));
  if (i === undefined) return undefined;
  const partners = live.filter((k) => k !== i && context.isConstant(ratio(i, k)));
  const j = cheapest(partners.reverse(), cuts);
  if (j === undefined) return undefined;
  const [lambda, q] = [field.over(list[i]!.lambda, Ur[i]!.pow(2)), ratio(i, j)];
  const alone = unitVector(Ur.length, j).with(j, Ur[j]!);
  const completed = { lambda, row: alone.with(i, Ur[i]!).with(j, field.times(q, Ur[j]!)) };
  return {
    context,
    list: list.with(i, completed).with(j, { lambda: field.times(lambda, q.pow(2)).negated(), row: alone }),
  };
}
