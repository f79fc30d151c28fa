// Code has doubles where its author meant real numbers: 1.0/6.0 is 1/6, and sqrt(2.0) is √2.
import { add, type Expr, multiply, negate, number, power, sqrt } from "../algebra/expr.js";
import { Rational } from "../algebra/rational.js";

/** A few roundings. */
const TOLERANCE = 4 * Number.EPSILON;

/** A decimal with no more digits was typed as it stands. */
const TYPED_DIGITS = 12;

/** The bounds on the integers in each form. With them, fewer than one random double in 10,000 passes for a simple number. */
const LARGEST = { fraction: 1e10, radicand: 1e7, part: 100, surd: 30 };

/** The shortest decimal that rounds to x ≥ 0, and its number of digits. */
function decimalOf(x: number): { value: Rational; digits: number } {
  const [mantissa, exponent] = x.toExponential().split("e") as [string, string];
  const digits = mantissa.replace(".", "");
  const scale = Rational.of(10).pow(Number(exponent) - digits.length + 1);
  return { value: Rational.of(BigInt(digits)).times(scale), digits: digits.length };
}

/** The first convergent n/d > 0 of the continued fraction of x that is within the tolerance, if n·d ≤ `largest`. */
function fractionNear(x: number, tolerance: number, largest: number): Rational | undefined {
  let [n, d, nBefore, dBefore] = [1, 0, 0, 1];
  for (let rest = x; Number.isFinite(rest); rest = 1 / (rest - Math.floor(rest))) {
    [n, d, nBefore, dBefore] = [Math.floor(rest) * n + nBefore, Math.floor(rest) * d + dBefore, n, d];
    if (n * d > largest) break;
    if (n > 0 && Math.abs(n / d - x) <= tolerance * x) return Rational.of(n, d);
  }
  return undefined;
}

function rootNear(x: number): Expr | undefined {
  for (const index of [2, 3, 4]) {
    const radicand = fractionNear(x ** index, index * TOLERANCE, LARGEST.radicand);
    if (radicand) return power(number(radicand), Rational.of(1, index));
  }
  return undefined;
}

/** (a + b√c)/d. The sum may cancel, so the tolerance is relative to its terms. */
function surdNear(x: number): Expr | undefined {
  for (let d = 1; d <= LARGEST.part && x < LARGEST.part; d++) {
    for (let c = 2; c <= LARGEST.surd; c++) {
      for (let b = -LARGEST.part; b <= LARGEST.part && !Number.isInteger(Math.sqrt(c)); b++) {
        const root = b * Math.sqrt(c);
        const a = Math.round(d * x - root);
        if (b !== 0 && Math.abs(d * x - root - a) <= TOLERANCE * (Math.abs(a) + Math.abs(root)))
          return add(number(Rational.of(a, d)), multiply(number(Rational.of(b, d)), sqrt(number(c))));
      }
    }
  }
  return undefined;
}

/** Whether x is like 1 − ε, which as a bound is meant to differ from the integer beside it. */
export const isBesideInteger = (x: number): boolean =>
  !Number.isInteger(x) && Math.abs(x - Math.round(x)) <= TOLERANCE * Math.abs(x);

/** The simplest real number within rounding of a finite double. `isGuess` is false for the double's own decimal. */
export function exactOf(x: number, asItStands = false): { readonly value: Expr; readonly isGuess: boolean } {
  const size = Math.abs(x);
  const decimal = decimalOf(size);
  const simpler = (): Expr | undefined => {
    const fraction = fractionNear(size, TOLERANCE, LARGEST.fraction);
    return fraction ? number(fraction) : (rootNear(size) ?? surdNear(size));
  };
  const guess = decimal.digits > TYPED_DIGITS && !asItStands ? simpler() : undefined;
  const value = guess ?? number(decimal.value);
  return { value: x < 0 ? negate(value) : value, isGuess: guess !== undefined };
}
