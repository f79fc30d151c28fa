import { spend } from "./budget.js";
import { bitLength, exactRoot, floorDivide, gcd, integerPower, magnitude, signOf, wordLength } from "./integer.js";

/** An exact n/d in lowest terms, with d > 0. */
export class Rational {
  static readonly ZERO = new Rational(0n, 1n);
  static readonly ONE = new Rational(1n, 1n);

  private constructor(
    readonly n: bigint,
    readonly d: bigint,
  ) {}

  static of(numerator: bigint | number, denominator: bigint | number = 1n): Rational {
    let n = typeof numerator === "bigint" ? numerator : BigInt(numerator);
    let d = typeof denominator === "bigint" ? denominator : BigInt(denominator);
    if (d !== 1n) {
      if (d === 0n) throw new Error("a rational with denominator zero");
      const common = d < 0n ? -gcd(n, d) : gcd(n, d);
      n /= common;
      d /= common;
    }
    if (n === d) return Rational.ONE;
    spend(d === 1n ? wordLength(n) : wordLength(n) + wordLength(d) - 1);
    return new Rational(n, d);
  }

  /** Reads what `toString` writes. */
  static parse(text: string): Rational | undefined {
    const match = /^(-?\d+)(?:\/([1-9]\d*))?$/.exec(text);
    return match ? Rational.of(BigInt(match[1]!), BigInt(match[2] ?? 1)) : undefined;
  }

  get sign(): -1 | 0 | 1 {
    return signOf(this.n);
  }

  get isInteger(): boolean {
    return this.d === 1n;
  }

  plus(other: Rational): Rational {
    if (this.n === 0n) return other;
    if (other.n === 0n) return this;
    return Rational.of(this.n * other.d + other.n * this.d, this.d * other.d);
  }

  minus(other: Rational): Rational {
    return this.plus(other.negated());
  }

  times(other: Rational): Rational {
    if (this === Rational.ONE) return other;
    return other === Rational.ONE ? this : Rational.of(this.n * other.n, this.d * other.d);
  }

  over(other: Rational): Rational {
    return Rational.of(this.n * other.d, this.d * other.n);
  }

  negated(): Rational {
    return new Rational(-this.n, this.d);
  }

  abs(): Rational {
    return this.n < 0n ? this.negated() : this;
  }

  pow(exponent: number): Rational {
    if (this === Rational.ONE || exponent === 1) return this;
    if (exponent < 0) return Rational.ONE.over(this).pow(-exponent);
    return new Rational(integerPower(this.n, exponent), integerPower(this.d, exponent));
  }

  /** The k-th root of a number ≥ 0, where it is rational. */
  root(k: number): Rational | undefined {
    const n = exactRoot(this.n, k);
    const d = n === undefined ? undefined : exactRoot(this.d, k);
    return n === undefined || d === undefined ? undefined : new Rational(n, d);
  }

  floor(): bigint {
    return floorDivide(this.n, this.d);
  }

  compare(other: Rational): -1 | 0 | 1 {
    return signOf(this.n * other.d - other.n * this.d);
  }

  equals(other: Rational): boolean {
    return this.n === other.n && this.d === other.d;
  }

  /** The nearest double, to within two units in the last place. */
  toNumber(): number {
    const n = Number(this.n);
    const d = Number(this.d);
    if (Number.isFinite(n) && Number.isFinite(d)) return n / d;
    const shift = bitLength(this.d) - bitLength(this.n) + 64;
    const scaled = (magnitude(this.n) << BigInt(shift)) / this.d;
    return this.sign * Number(scaled) * 2 ** -64 * 2 ** (64 - shift);
  }

  toString(): string {
    return this.isInteger ? `${this.n}` : `${this.n}/${this.d}`;
  }
}
