import { attempt } from "../../algebra/budget.js";
import { getOrInsert } from "../../algebra/cache.js";
import type { AlgebraicNumber } from "../../algebra/evaluate.js";
import { bitLength, signOf } from "../../algebra/integer.js";
import { powersOf, type Variable } from "../../algebra/monomial.js";
import type { Polynomial } from "../../algebra/polynomial.js";
import { Rational } from "../../algebra/rational.js";
import { Real } from "../../algebra/real.js";
import { resultant, specialised } from "../../algebra/resultant.js";
import { coefficientsOf, isolateRoots, signAt } from "../../algebra/univariate.js";
import { factorsOf } from "./factor.js";
import { fromCoefficients, mentions } from "./polynomials.js";

/** Values for some variables. */
export type Model = ReadonlyMap<Variable, AlgebraicNumber>;

const STEPS_PER_SIGN = 2_000;
const BITS_OF_A_LIKELY_ZERO = 600;

const reals = new WeakMap<AlgebraicNumber, Real>();

/** Each value has one `Real`, so a root is narrowed once. */
export function realOf(value: AlgebraicNumber): Real {
  return value instanceof Rational ? Real.of(value) : getOrInsert(reals, value, () => Real.of(value));
}

/**
 * A value that a narrow enclosure does not tell from zero is taken for zero, since to prove that may cost millions of steps.
 * This only guides the search for a point, which the kernel then tests exactly.
 */
function likelySign(value: Real): -1 | 0 | 1 {
  const sign = value.rational?.sign ?? attempt(STEPS_PER_SIGN, () => value.sign());
  if (sign !== undefined) return sign;
  const [low, high] = value.bounds(BITS_OF_A_LIKELY_ZERO);
  return low.sign === high.sign ? low.sign : 0;
}

export function compareValues(a: AlgebraicNumber, b: AlgebraicNumber): number {
  return a instanceof Rational && b instanceof Rational ? a.compare(b) : realOf(a).minus(realOf(b)).sign();
}

/** The distinct real roots of polynomials in one variable, in rising order. */
export function realRoots(polynomials: readonly Polynomial[]): AlgebraicNumber[] {
  const factors = new Map(
    polynomials
      .flatMap((p) => (p.terms.size === 2 && p.degree(p.variables[0]!) === 1 ? [p] : factorsOf(p)))
      .map((p) => [p.key, p]),
  );
  const roots = [...factors.values()].map(coefficientsOf).flatMap((polynomial): AlgebraicNumber[] => {
    if (polynomial.length === 2) return [Rational.of(-polynomial[0]!, polynomial[1]!)];
    const isolated = isolateRoots([polynomial]).map(({ low, high }) => ({ polynomial, low, high }));
    return isolated.filter(({ low, high }) => signAt(polynomial, low) !== signAt(polynomial, high));
  });
  return roots.sort(compareValues).filter((root, i) => i === 0 || compareValues(roots[i - 1]!, root) !== 0);
}

/** p with the rational values put in, up to a positive factor. */
export function withRationals(p: Polynomial, model: Model): Polynomial {
  return p.variables.reduce((q, x) => {
    const value = model.get(x);
    return value instanceof Rational ? specialised(q, x, value) : q;
  }, p);
}

/** A polynomial in the variables without a value that vanishes wherever p does. */
export function fieldNorm(p: Polynomial, model: Model): Polynomial {
  return p.variables.reduce(
    (q, x) => {
      const value = model.get(x);
      if (!value || value instanceof Rational || !mentions(q, x)) return q;
      return resultant(q, fromCoefficients(value.polynomial, x), x);
    },
    withRationals(p, model),
  );
}

/** The likely sign of p where all its variables have values. It is exact if they are rational. */
export function signIn(p: Polynomial, model: Model): -1 | 0 | 1 {
  let rest = withRationals(p, model);
  if (rest.isConstant) return signOf(rest.constantTerm);
  for (const x of rest.variables) {
    const value = model.get(x)!;
    if (!(value instanceof Rational))
      rest = rest.pseudoRemainder(fromCoefficients(value.polynomial, x).primitive[1], x).remainder;
  }
  let total = Real.ZERO;
  for (const [m, c] of rest.terms) {
    total = total.plus(
      powersOf(m).reduce((term, [x, k]) => term.times(realOf(model.get(x)!).pow(k)), Real.of(Rational.of(c))),
    );
  }
  return likelySign(total);
}

/** The rational of least denominator, and then of least size, strictly between the ends. A missing end is infinite. */
export function simplestBetween(low: Rational | undefined, high: Rational | undefined): Rational {
  if ((!low || low.sign < 0) && (!high || high.sign > 0)) return Rational.ZERO;
  if (!low || low.sign < 0) return simplestBetween(high!.negated(), low?.negated()).negated();
  const wholes: Rational[] = [];
  for (let [a, b] = [low, high]; ; ) {
    const whole = Rational.of(a.floor());
    const next = whole.plus(Rational.ONE);
    if (!b || next.compare(b) < 0) return wholes.reduceRight((tail, w) => w.plus(tail.pow(-1)), next);
    wholes.push(whole);
    [a, b] = [b.minus(whole).pow(-1), a.equals(whole) ? undefined : a.minus(whole).pow(-1)];
  }
}

/** Rational ends of an open interval inside the one between two values. */
export function innerEnds(
  low: AlgebraicNumber | undefined,
  high: AlgebraicNumber | undefined,
): [Rational | undefined, Rational | undefined] {
  for (let bits = 16; ; bits *= 2) {
    const [a, b] = [low && realOf(low).bounds(bits)[1], high && realOf(high).bounds(bits)[0]];
    if (!a || !b || a.compare(b) < 0) return [a, b];
  }
}

const SMALL = 1000n;

/** A point of the open interval that is easy to check by hand: a small fraction, or else a short decimal well away from the ends. */
export function plainBetween(low: Rational | undefined, high: Rational | undefined): Rational {
  const simplest = simplestBetween(low, high);
  if (simplest.d <= SMALL && simplest.abs().n <= SMALL) return simplest;
  const width = low && high ? high.minus(low) : simplest.abs().times(Rational.of(4));
  const margin = width.over(Rational.of(8));
  const from = (low ?? high!.minus(width)).plus(margin);
  const to = from.plus(width).minus(margin).minus(margin);
  for (let digits = Math.ceil((bitLength(width.n) - bitLength(width.d) + 2) * Math.log10(2)); ; digits--) {
    const unit = Rational.of(10).pow(digits);
    const next = Rational.of(from.over(unit).floor() + 1n).times(unit);
    if (next.compare(to) < 0) return next;
  }
}
