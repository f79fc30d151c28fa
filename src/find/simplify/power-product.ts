import { divide, type Expr, exponential, negate, number, power, product, sum } from "../../algebra/expr.js";
import { gcd } from "../../algebra/integer.js";
import { withoutMinus } from "../../algebra/print.js";
import { Rational } from "../../algebra/rational.js";
import type { StructuralHash } from "./structural-hash.js";

const MAX_FACTORS = 40;

/** base^(exponent + Σ weight·term). */
export interface Power {
  readonly base: Expr;
  exponent: Rational;
  readonly symbolic: Map<number, { readonly term: Expr; readonly weight: Rational }>;
}

export const isWhole = ({ exponent, symbolic }: Power): boolean => exponent.isInteger && symbolic.size === 0;

const factorsIn = (e: Expr): readonly Expr[] => (e.kind === "product" ? e.args : [e]);

function wholeCoefficient(term: Expr): bigint {
  const [first] = factorsIn(term) as [Expr];
  return first.kind === "number" && first.value.isInteger ? first.value.abs().n : 1n;
}

const scaled = (term: Expr, k: Rational): Expr => product([number(k), ...factorsIn(term)]);

/** The sum, led by a term without a minus sign if it has one. */
function ledByPlus(terms: readonly Expr[]): Expr {
  const lead = terms.findIndex((term) => !withoutMinus(term));
  return sum(lead > 0 ? [terms[lead]!, ...terms.toSpliced(lead, 1)] : terms);
}

const isDifference = (e: Expr): boolean => e.kind === "sum" && e.args.some((term) => withoutMinus(term));

const isBracket = (e: Expr): boolean => e.kind === "sum" || (e.kind === "power" && e.args[0].kind === "sum");

/** The power, or with `sign` −1 its inverse. A symbolic exponent stands over one denominator. */
function written({ base, exponent, symbolic }: Power, sign: number): Expr {
  if (symbolic.size === 0) return power(base, exponent.times(Rational.of(sign)));
  const parts = [...symbolic.values(), { term: number(1), weight: exponent }];
  const below = parts.reduce((d, { weight }) => (d * weight.d) / gcd(d, weight.d), 1n);
  const terms = parts.map(({ term, weight }) => scaled(term, weight.times(Rational.of(below * BigInt(sign)))));
  return exponential(base, divide(ledByPlus(terms.filter((_, i) => parts[i]!.weight.sign !== 0)), number(below)));
}

const isBelow = ({ exponent, symbolic }: Power): boolean =>
  exponent.sign <= 0 && [...symbolic.values()].every(({ weight }) => weight.sign < 0);

/** coefficient·Π powers, with each base once. */
export class PowerProduct {
  coefficient = Rational.ONE;
  private readonly byHash = new Map<number, Power>();

  constructor(private readonly hash: StructuralHash) {}

  get all(): Power[] {
    return [...this.byHash.values()].filter(({ exponent, symbolic }) => exponent.sign !== 0 || symbolic.size > 0);
  }

  get hasNumerator(): boolean {
    return !this.all.every(isBelow);
  }

  /** The power of this base. A whole power of its negative becomes part of it. */
  of(base: Expr): Power {
    const key = this.hash(base);
    const own = this.byHash.get(key) ?? { base, exponent: Rational.ZERO, symbolic: new Map() };
    const opposite = this.byHash.get(-key);
    if (opposite && isWhole(opposite)) {
      if (opposite.exponent.n % 2n !== 0n) this.coefficient = this.coefficient.negated();
      own.exponent = own.exponent.plus(opposite.exponent);
      this.byHash.delete(-key);
    }
    this.byHash.set(key, own);
    return own;
  }

  /** Multiplies by eᵏ. */
  times(e: Expr, k: Rational): void {
    const isUnit = k.abs().equals(Rational.ONE);
    const content = isUnit && e.kind === "sum" ? e.args.map(wholeCoefficient).reduce(gcd) : 1n;
    const opens = isUnit && this.byHash.size < MAX_FACTORS;
    if (isUnit && e.kind === "number" && e.value.sign !== 0) {
      this.coefficient = this.coefficient.times(e.value.pow(k.sign));
    } else if (opens && e.kind === "product") {
      for (const factor of e.args) this.times(factor, k);
    } else if (opens && e.kind === "quotient") {
      this.times(e.args[0], k);
      this.times(e.args[1], k.negated());
    } else if (content > 1n) {
      this.times(number(content), k);
      this.times(sum(e.args.map((term) => scaled(term, Rational.of(1n, content)))), k);
    } else if (e.kind === "power" && (k.isInteger || e.exponent.n % 2n !== 0n)) {
      // (xᵖ)ᵏ is xᵖᵏ, unless an even p hides the sign of x from a root.
      this.times(e.args[0], e.exponent.times(k));
    } else if (e.kind === "exponential") this.raise(this.of(e.args[0]), e.args[1], k);
    else this.raise(this.of(e), number(1), k);
  }

  /** Takes a power out, and returns it. */
  take(one: Power): Expr {
    this.byHash.delete(this.hash(one.base));
    return written(one, 1);
  }

  /** The product as one fraction, with sums after the other factors and then `last`. It writes −(a − b) as b − a. */
  fraction(coefficient: Rational, last: { above?: Expr; below?: Expr } = {}): Expr {
    const side = (sign: number): Expr[] => {
      const factors = this.all.filter((one) => isBelow(one) === sign < 0).map((one) => written(one, sign));
      return [...factors.filter((e) => !isBracket(e)), ...factors.filter(isBracket)];
    };
    const [above, below] = [side(1), side(-1)];
    const turned = coefficient.sign < 0 ? above.findLastIndex(isDifference) : -1;
    if (turned >= 0) above[turned] = ledByPlus(above[turned]!.args.map((term) => withoutMinus(term) ?? negate(term)));
    return divide(
      product([number(turned < 0 ? coefficient.n : -coefficient.n), ...above, last.above ?? number(1)]),
      product([number(coefficient.d), ...below, last.below ?? number(1)]),
    );
  }

  /** 1/(coefficient·Π powers). */
  inverse(coefficient: Rational): Expr {
    const inverse = new PowerProduct(this.hash);
    inverse.times(this.fraction(coefficient), Rational.of(-1));
    return inverse.fraction(inverse.coefficient);
  }

  /** Adds k·e to the exponent. */
  private raise(one: Power, e: Expr, k: Rational): void {
    const [first, second] = e.args;
    if (e.kind === "number") one.exponent = one.exponent.plus(k.times(e.value));
    else if (e.kind === "sum") for (const term of e.args) this.raise(one, term, k);
    else if (e.kind === "product" && first?.kind === "number")
      this.raise(one, product(e.args.slice(1)), k.times(first.value));
    else if (e.kind === "quotient" && second?.kind === "number" && second.value.sign !== 0)
      this.raise(one, first!, k.over(second.value));
    else {
      const key = this.hash(e);
      const weight = k.plus(one.symbolic.get(key)?.weight ?? Rational.ZERO);
      if (weight.sign === 0) one.symbolic.delete(key);
      else one.symbolic.set(key, { term: e, weight });
    }
  }
}
