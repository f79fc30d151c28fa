// Forms whose squares come in pairs, 2xy = ((x + κy)² − (x − κy)²)/(2κ).
// A pair needs one condition whichever way the flow goes, and has no pole at rest.

import { Fraction } from "../../../algebra/fraction.js";
import { Rational } from "../../../algebra/rational.js";
import { NIL, POSITIVE } from "../../../algebra/signs.js";
import { HALF, unitVector } from "../../../prove/calculus/arithmetic.js";
import type { FractionRows } from "../../../prove/linear/solve.js";
import { cheapest } from "../../../prove/polynomial/polynomials.js";
import { subsets, take } from "../../lists.js";
import type { BoundaryContext, Square, Squares } from "../context.js";
import { gramMatrixLinearIn } from "./contraction.js";
import { ldl } from "./ldl.js";

const MAX_PAIRS = 4;
const MAX_CHOICES = 70;

interface PairedForm {
  readonly squares: Squares;
  readonly pairs: readonly (readonly [number, number])[];
  /** How many of the pivots may vanish. */
  readonly poles: number;
}

const mayVanish = ({ field }: BoundaryContext, f: Fraction): boolean => (field.ring.signsOfFraction(f) & NIL) !== 0;

const isLinearIn = (context: BoundaryContext, linear: readonly number[]): boolean =>
  gramMatrixLinearIn(
    context,
    linear,
    [...context.Ur.keys()].filter((i) => !linear.includes(i)),
  ) !== undefined;

/** The κ that gives x and κy the same weight in the energy, and so the same physical dimension. */
function impedance({ field }: BoundaryContext, P: FractionRows, pivot: Fraction, i: number, j: number): Fraction {
  const ratio = P[i]![i]!.isZero ? Fraction.ZERO : field.over(P[j]![j]!, P[i]![i]!);
  if (field.ring.signsOfFraction(ratio) !== POSITIVE) return HALF.pow(-1);
  return field.over(field.ring.power(ratio, Rational.of(1, 2)), pivot);
}

/**
 * The boundary term is written as linear in the given entries of Ur. Each entry x that multiplies one of them takes
 * all its terms, 2xy, into a pair with that one. What is left is factored as LDLᵀ. A pair stands for two
 * waves that run in opposite directions, so its entries must drive each other in the quasilinear matrix G, if there is one.
 */
function paired(context: BoundaryContext, linear: readonly number[], G?: FractionRows): PairedForm | undefined {
  const { field, Ur } = context;
  // An unknown that no wave changes, as the normal magnetic field, stays a coefficient.
  const others = [...Ur.keys()].filter((i) => !linear.includes(i) && !G?.[i]?.every(({ isZero }) => isZero));
  const [M, P] = [gramMatrixLinearIn(context, linear, others), context.norm()];
  if (!M) return undefined;
  const factors = [...M.keys()].filter((i) => linear.some((j) => !M[i]![j]!.isZero));
  const done = new Map<number, Square>();
  const pairs: [number, number][] = [];
  const areCoupled = (i: number, j: number): boolean =>
    ![M[i]![j], G?.[i]?.[j], G?.[j]?.[i]].some((entry) => entry?.isZero);
  const choicesOf = (i: number): number[] => linear.filter((j) => !done.has(j) && areCoupled(i, j));
  for (const i of factors.toSorted((a, b) => choicesOf(a).length - choicesOf(b).length)) {
    const j = cheapest(choicesOf(i), (k) => (mayVanish(context, M[i]![k]!) ? 1000 : 0) + Math.abs(k - i));
    if (j === undefined || !(P[j]![j]!.isZero || mayVanish(context, Ur[i]!))) return undefined;
    const y = M[i]!.map((entry, k) => (factors.includes(k) ? HALF.times(entry) : entry));
    const square = (kappa: Fraction): Square => ({
      lambda: field.over(HALF, kappa),
      row: unitVector(M.length, i).map((entry, k) => field.sum([entry, field.times(kappa, y[k]!)])),
    });
    const kappa = impedance(context, P, M[i]![j]!, i, j);
    done.set(i, square(kappa)).set(j, square(kappa.negated()));
    pairs.push([i, j]);
  }
  const rest = M.map((row, i) => row.map((e, k) => (factors.includes(i) || factors.includes(k) ? Fraction.ZERO : e)));
  const [squares] = ldl(context, rest, done);
  return squares && { squares, pairs, poles: pairs.filter(([i, j]) => mayVanish(context, M[i]![j]!)).length };
}

/** The form in which each unknown without energy, such as a viscous flux or a Lagrange multiplier, is in a pair. */
export function constraintPairs(context: BoundaryContext): Squares | undefined {
  const P = context.norm();
  const linear: number[] = [];
  for (const j of P.keys()) if (P[j]![j]!.isZero && isLinearIn(context, [...linear, j])) linear.push(j);
  const form = paired(context, linear);
  return form?.pairs.length ? form.squares : undefined;
}

/** The best form with each number of pairs, from the most down to none. */
export function opposingPairs(context: BoundaryContext, G: FractionRows): Squares[] {
  const indices = [...G.keys()].reverse().filter((j) => isLinearIn(context, [j]));
  return Array.from({ length: 1 + Math.min(MAX_PAIRS, G.length >> 1) }, (_, count) => {
    const forms = [...take(subsets(indices, count), MAX_CHOICES)].flatMap((linear) => paired(context, linear, G) ?? []);
    const best = cheapest(
      forms.filter((form) => form.pairs.length === count),
      ({ poles }) => poles,
    );
    return best?.squares ?? [];
  })
    .flat()
    .reverse();
}
