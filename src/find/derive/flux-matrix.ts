import { Fraction } from "../../algebra/fraction.js";
import { transposed, type Vector } from "../../prove/calculus/arithmetic.js";
import { type Calculus, complexityOf } from "../../prove/calculus/calculus.js";
import type { FractionRows } from "../../prove/linear/solve.js";
import { cheapest } from "../../prove/polynomial/polynomials.js";
import type { Summand } from "./ideal.js";

/**
 * A = (Q − ∂f/∂U)ᵀ for an f with U·f = F, where Q = K·∂v/∂U and F is the total of the summands. Every such f gives
 * a skew form. The simpler of two is taken: one that distributes the terms of F, and ∇F/d for an F of degree d in U.
 */
export function fluxMatrix(
  calculus: Calculus,
  U: Vector,
  K: FractionRows,
  inverse: FractionRows,
  summands: readonly Summand[],
): FractionRows {
  const F = calculus.sum(summands.map(({ part }) => part));
  const slopes = calculus.leftProduct(calculus.gradient(F), inverse);
  const degree = F.isZero ? F : calculus.over(calculus.dot(U, slopes), F);
  const f =
    degree.isZero || degree.factors.length > 0 ? undefined : slopes.map((slope) => calculus.over(slope, degree));
  const choices = f?.every((entry) => calculus.isDefined(entry))
    ? [summands, [{ part: F, cofactors: [f] }]]
    : [summands];
  const matrices = choices.map((parts) => simplestFor(calculus, K, inverse, parts));
  return cheapest(matrices, (A) => complexityOf(A.flat()))!;
}

/** A local search: each summand in turn takes the cofactors that give the simplest matrix, until no change helps. */
function simplestFor(
  calculus: Calculus,
  K: FractionRows,
  inverseJacobian: FractionRows,
  summands: readonly Summand[],
): FractionRows {
  const inU = (slopes: Vector): Vector => calculus.leftProduct(slopes, inverseJacobian);
  /** The rows of ∂f/∂U that are not zero. */
  type Effect = readonly (Vector | undefined)[];
  const effects = summands.map(({ cofactors }) =>
    cofactors.map((f): Effect => f.map((entry) => (entry.isZero ? undefined : inU(calculus.gradient(entry))))),
  );
  const moved = (B: readonly Vector[], effect: Effect, sign: Fraction): Vector[] =>
    B.map((row, j) => effect[j]?.map((slope, k) => calculus.sum([row[k]!, slope.times(sign)])) ?? row);
  const complexity = (B: readonly Vector[]): number => complexityOf(B.flat());

  let B = K.map(inU);
  const taken = new Map<readonly Effect[], Effect>();
  for (let before = Number.POSITIVE_INFINITY; ; before = complexity(B)) {
    for (const choices of effects) {
      const current = taken.get(choices);
      if (current && choices.length === 1) continue;
      const without = current ? moved(B, current, Fraction.ONE) : B;
      const outcomes = choices.map((effect) =>
        effect === current ? B : moved(without, effect, Fraction.ONE.negated()),
      );
      B = cheapest(outcomes, complexity)!;
      taken.set(choices, choices[outcomes.indexOf(B)]!);
    }
    if (complexity(B) >= before) return transposed(B);
  }
}
