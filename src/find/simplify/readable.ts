import { attempt } from "../../algebra/budget.js";
import { getOrInsert, lazy } from "../../algebra/cache.js";
import { divide, type Expr, named, power, product, sum, withArgs } from "../../algebra/expr.js";
import type { Fraction } from "../../algebra/fraction.js";
import { withoutMinus } from "../../algebra/print.js";
import { domainConditions, SIGNS } from "../../algebra/relation.js";
import type { Ring } from "../../algebra/ring.js";
import { ANY_SIGN, NIL, type Signs, within } from "../../algebra/signs.js";
import { memoised, rewriting } from "../../algebra/walk.js";
import { keyOfFactors } from "../../prove/calculus/arithmetic.js";
import { Field } from "../../prove/polynomial/fractions.js";
import type { Setting } from "../../spec/problem.js";
import { groupBy } from "../lists.js";
import { collectTerms } from "./collect-terms.js";

const STEPS_PER_FORMULA = 40_000;
const STEPS_PER_NAME = 5_000;
const MAX_TERMS = 30;
const EXPONENTS = [1, -1, 2, -2];

/** As a factor, −1 is written as a sign alone. */
const isMinus = (e: Expr): boolean => e.kind === "number" && `${e.value}` === "-1";

/** Whether negating the formula would print two minus signs, as in −(−a) and −(a − b). */
const hasMinus = (e: Expr): boolean => (e.kind === "sum" ? e.args : [e]).some(withoutMinus);

const isSumOfFractions = (e: Expr): boolean => e.kind === "sum" && e.args.some(({ kind }) => kind === "quotient");

const hasBar = (e: Expr): boolean =>
  (e.kind === "product" ? e.args : [e]).some((factor) => factor.kind === "quotient" || isSumOfFractions(factor));

/** About how many symbols a reader must take in. A definition counts as one, and a fraction within another as more. */
export const lengthOf = (e: Expr): number => measure()(e);

const measure = (): ((e: Expr) => number) =>
  memoised((e, recur) => {
    if (e.kind === "symbol" || e.kind === "named") return 1;
    if (e.kind === "number") return 0.4 + 0.2 * `${e.value.abs()}`.length;
    if (e.kind === "derivative") return 1 + recur(e.of);
    const inside = e.args.reduce((total, arg) => total + recur(arg), 0);
    if (e.kind === "product") {
      const rest = e.args.filter((arg) => !isMinus(arg));
      const sign = rest.length === e.args.length ? 0 : rest.length === 1 && hasMinus(rest[0]!) ? 1 : 0.2;
      return rest.reduce((total, arg) => total + recur(arg), sign);
    }
    if (e.kind === "sum") return inside + 0.8 * (e.args.length - 1);
    if (e.kind === "quotient") return inside + (e.args.some(hasBar) ? 2.5 : 0.5);
    return inside + (e.kind === "power" && e.exponent.isInteger ? 0.5 : 1.2);
  });

/** The shortest of the candidates, and the first of them in a tie. */
export function shortest(candidates: readonly Expr[]): Expr {
  const length = measure();
  return candidates.reduce((best, e) => (length(e) < length(best) - 1e-9 ? e : best));
}

/** Writes out the outermost definitions whose names pass the test. It does not look inside derivatives. */
export const inlining = (test: (name: string) => boolean): ((e: Expr) => Expr) =>
  rewriting((e) => (e.kind === "named" ? (test(e.name) ? e.args[0] : e) : e.kind === "derivative" ? e : undefined));

/** A definition that has a value throughout the region. */
interface Name {
  readonly node: Expr;
  readonly value: Fraction;
}

type Exponents = ReadonlyMap<Name, number>;

/** rest·Π nameᵏ, with the names in the order of their definition. */
function timesNames(rest: Expr, powers: Exponents, names: readonly Name[]): Expr {
  const side = (sign: number): Expr[] =>
    names.flatMap((name) => {
      const k = sign * (powers.get(name) ?? 0);
      return k > 0 ? [power(name.node, k)] : [];
    });
  return collectTerms(product([divide(product(side(1)), product(side(-1))), rest]));
}

/** Rewrites formulas in the names that a spec defines. */
class NameFolder {
  private readonly field: Field;
  private readonly names: readonly Name[];
  private readonly terms = new Map<string, Expr>();

  constructor(
    private readonly ring: Ring,
    definitions: ReadonlyMap<string, Expr>,
  ) {
    this.field = new Field(ring);
    this.names = [...definitions].flatMap(([name, e]) => attempt(STEPS_PER_NAME, () => this.usable(name, e)) ?? []);
  }

  /** Takes out one name after another, as long as that shortens the formula. */
  fold(e: Expr): Expr {
    let [rest, powers]: [Fraction, Exponents] = [this.field.of(e), new Map()];
    let best = collectTerms(this.written(rest));
    for (;;) {
      const steps = this.stepsFrom(rest).map(({ name, k, left }) => {
        const taken = new Map(powers).set(name, (powers.get(name) ?? 0) + k);
        return { left, taken, formula: timesNames(this.written(left), taken, this.names) };
      });
      const next = shortest([best, ...steps.map(({ formula }) => formula)]);
      const step = steps.find(({ formula }) => formula === next);
      if (!step) return best;
      [rest, powers, best] = [step.left, step.taken, next];
    }
  }

  /** Gathers the terms of each sum that share a bracket: γ·a + γ·b − a − b + c is (γ − 1)(a + b) + c. */
  regroup(e: Expr): Expr {
    if (e.kind === "named" || e.kind === "derivative") return e;
    if (e.kind !== "sum")
      return withArgs(
        e,
        e.args.map((arg) => this.regroup(arg)),
      );
    if (e.args.length < 3 || e.args.length > MAX_TERMS) return e;
    const factorsOf = (terms: readonly Expr[]) => this.ring.normal(sum(terms)).factors;
    const bases = new Set(e.args.flatMap((term) => factorsOf([term]).map(({ base }) => base.key)));
    const candidates = [...bases].map((key) => {
      const alike = groupBy(e.args, (term) => keyOfFactors(factorsOf([term]).filter(({ base }) => base.key !== key)));
      const bracketOf = (terms: Expr[]) =>
        keyOfFactors(factorsOf(terms).filter(({ base }) => terms.length === 1 || base.terms.size > 1));
      const parts = groupBy(alike, bracketOf).map((part) => part.flat());
      return parts.length === 1 ? e : sum(parts.map((terms) => this.foldTerm(sum(terms))));
    });
    return shortest([e, ...candidates]);
  }

  /** The fraction, with names folded into each term of its sums. */
  private written(f: Fraction): Expr {
    const inSums = (e: Expr): Expr =>
      e.kind === "sum" ? sum(e.args.map(this.foldTerm)) : withArgs(e, e.args.map(inSums));
    return inSums(this.field.expr(f));
  }

  private readonly foldTerm = (term: Expr): Expr => {
    const { coefficient, factors } = this.ring.normal(term);
    const key = `${coefficient} ${keyOfFactors(factors)}`;
    return getOrInsert(this.terms, key, () => {
      // Folding a term meets that term again, which then stands for itself.
      this.terms.set(key, term);
      return shortest([term, this.fold(term)]);
    });
  };

  /** The ways to write f as nameᵏ·left that divide by nothing new which may be zero. */
  private stepsFrom(f: Fraction): { name: Name; k: number; left: Fraction }[] {
    const signs = new Map(f.factors.map(({ base, exponent }) => [base.key, Math.sign(exponent)]));
    const isSafe = ({ factors }: Fraction): boolean =>
      factors.every(
        ({ base, exponent }) => exponent > 0 || signs.get(base.key) === -1 || !(this.ring.signs(base) & NIL),
      );
    // A name for a sum may bring in factors. A name for a product must only take some away: un/Un² hides 1/(φ·un).
    const isPlain = ({ value }: Name, { factors }: Fraction): boolean =>
      value.factors.some(({ base }) => base.terms.size > 1) ||
      factors.every(({ base, exponent }) => signs.get(base.key) === Math.sign(exponent));
    return this.names
      .filter(({ value }) => value.factors.some(({ base }) => signs.has(base.key)))
      .flatMap((name) => EXPONENTS.map((k) => ({ name, k, left: this.field.over(f, name.value.pow(k)) })))
      .filter(({ name, k, left }) => isPlain(name, left) && isSafe(left) && isSafe(name.value.pow(k)));
  }

  private usable(name: string, e: Expr): Name | undefined {
    const { ring } = this;
    const isDefined = domainConditions([e]).every((r) =>
      within(ring.signsOfFraction(ring.normal(r.difference)), SIGNS[r.op]),
    );
    const value = isDefined ? this.field.of(e) : undefined;
    return value?.factors.length
      ? { node: e.kind === "named" && e.name === name ? e : named(name, e), value }
      : undefined;
  }
}

/**
 * Writes expressions as a person would: cancelled, factored, and in the setting's own names where that is shorter.
 * A result is no longer than its argument, and has its value wherever that is defined in the ring's region.
 * It never throws: what is too costly to simplify is only tidied, or comes back as it was given.
 */
export function readableIn(ring: Ring, setting: Pick<Setting, "definitions" | "dependent">): (e: Expr) => Expr {
  const folder = lazy(() => new NameFolder(ring, new Map([...setting.definitions, ...setting.dependent])));
  const signsOf = (e: Expr): Signs => attempt(STEPS_PER_NAME, () => ring.signsOfFraction(ring.normal(e))) ?? ANY_SIGN;
  return memoised((e) => {
    if (e.kind === "number" || e.kind === "symbol") return e;
    const names = folder();
    const folded = attempt(STEPS_PER_FORMULA, () => names.fold(e));
    const regrouped = folded && attempt(STEPS_PER_FORMULA, () => names.regroup(folded));
    const tidied = [folded, regrouped, e].flatMap(
      (one) => (one && attempt(STEPS_PER_FORMULA, () => collectTerms(one, signsOf))) ?? [],
    );
    return shortest([...tidied, e]);
  });
}
