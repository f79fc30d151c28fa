import { Fraction } from "../../algebra/fraction.js";
import { monomial, type Variable } from "../../algebra/monomial.js";
import { unitVector, type Vector } from "../../prove/calculus/arithmetic.js";
import type { Calculus } from "../../prove/calculus/calculus.js";
import { collect, involves } from "../../prove/polynomial/coefficients.js";

/** A combination of the entries of U: value = weights·U. */
interface Generator {
  readonly value: Fraction;
  readonly weights: Vector;
}

/** A generator that is a·x + b, with a ≠ 0 throughout. Dividing by it leaves a remainder without x. */
interface Divisor extends Generator {
  readonly x: Variable;
  readonly a: Fraction;
  readonly b: Fraction;
}

/** A summand of a function, with each vector w without a pole that was found to make it w·U. */
export interface Summand {
  readonly part: Fraction;
  readonly cofactors: readonly Vector[];
}

/** The ideal that the entries of U generate. It writes functions of the state as w·U, term by term. */
export class Ideal {
  private readonly divisors: Divisor[] = [];
  private readonly generators: Generator[] = [];
  private readonly square: Generator;

  /** An entry of U that is a sum, such as φ + b, is solved for one of its symbols: a state variable, or else any. */
  constructor(
    private readonly calculus: Calculus,
    readonly U: Vector,
    solvesForState: boolean,
  ) {
    this.square = { value: calculus.dot(U, U), weights: U };
    for (const [j, entry] of U.entries()) {
      const { quotient, remainder } = this.divided(entry);
      const weights = unitVector(U.length, j).map((w, k) => calculus.minus(w, quotient[k]!));
      const generator = { value: remainder, weights };
      const divisor = this.asDivisor(generator, solvesForState);
      if (divisor) this.divisors.push(divisor);
      if (!remainder.isZero) this.generators.push(generator);
    }
  }

  /** Splits f into summands. A summand that was not written as w·U has no cofactors. */
  decompose(f: Fraction): Summand[] {
    const { calculus } = this;
    const { quotient, remainder } = this.divided(f);
    const terms = calculus.termsOf(remainder).map((part) => {
      const cofactors = this.generators.flatMap((generator) => this.through(generator, part));
      return { part, cofactors: cofactors.length > 0 ? cofactors : this.through(this.square, part) };
    });
    const divisible = calculus.minus(f, remainder);
    return divisible.isZero ? terms : [{ part: divisible, cofactors: [quotient] }, ...terms];
  }

  private through({ value, weights }: Generator, part: Fraction): Vector[] {
    const ratio = this.calculus.over(part, value);
    return this.calculus.isDefined(ratio) ? [weights.map((w) => this.calculus.times(w, ratio))] : [];
  }

  /** f = quotient·U + remainder, by Horner's rule for each divisor. */
  private divided(f: Fraction): { quotient: Vector; remainder: Fraction } {
    const { calculus } = this;
    let [quotient, remainder] = [this.U.map(() => Fraction.ZERO), f];
    for (const { x, a, b, value, weights } of this.divisors) {
      const coefficients = this.coefficientsIn(remainder, x);
      if (!coefficients) continue;
      const root = calculus.over(b, a).negated();
      const atRoot = coefficients.reduceRight((total, c) => calculus.sum([calculus.times(total, root), c]));
      const ratio = calculus.over(calculus.minus(remainder, atRoot), value);
      if (!calculus.isDefined(ratio)) continue;
      quotient = quotient.map((q, k) => calculus.sum([q, calculus.times(ratio, weights[k]!)]));
      remainder = atRoot;
    }
    return { quotient, remainder };
  }

  private asDivisor(generator: Generator, solvesForState: boolean): Divisor | undefined {
    const { calculus } = this;
    const sums = generator.value.factors.filter(
      ({ base }) => base.terms.size > 1 && base.variables.some(calculus.isState),
    );
    const divisors = sums
      .flatMap(({ base }) => base.variables)
      .flatMap((x) => {
        const [b, a, ...higher] = this.coefficientsIn(generator.value, x) ?? [];
        return a && b && higher.length === 0 && calculus.isDefined(a.pow(-1)) ? [{ ...generator, x, a, b }] : [];
      });
    const isShared = ({ x }: Divisor): boolean => this.U.filter((entry) => involves(entry, (y) => y === x)).length > 1;
    const preferred = divisors.filter(({ x }) => calculus.isState(x) === solvesForState);
    return preferred.find((divisor) => !isShared(divisor)) ?? preferred[0] ?? divisors[0];
  }

  /** The coefficients of f in x from the constant term up, or undefined unless f is a nonzero polynomial in x. */
  private coefficientsIn(f: Fraction, x: Variable): Fraction[] | undefined {
    const terms = collect(this.calculus, f, (y) => y === x);
    const degree = f.factors.reduce((total, { base, exponent }) => total + exponent * base.degree(x), 0);
    if (!terms || f.isZero) return undefined;
    return Array.from({ length: degree + 1 }, (_, k) => terms.get(monomial(x, k)) ?? Fraction.ZERO);
  }
}
