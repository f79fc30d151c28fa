import { type Expr, number, sqrt, sum, withArgs } from "../../algebra/expr.js";
import { exactRoot } from "../../algebra/integer.js";
import { Rational } from "../../algebra/rational.js";
import { ANY_SIGN, NEGATIVE, NIL, NONZERO, POSITIVE, type Signs } from "../../algebra/signs.js";
import { memoised } from "../../algebra/walk.js";
import { groupBy } from "../lists.js";
import { isWhole, PowerProduct } from "./power-product.js";
import { type StructuralHash, structuralHash } from "./structural-hash.js";

const HALF = Rational.of(1, 2);
const TWO = Rational.of(2);
const MAX_TERMS = 40;

type SignsOf = (e: Expr) => Signs;

/** A product as outer·√root. */
class Term {
  private readonly outer: PowerProduct;
  private readonly root: PowerProduct;

  constructor(e: Expr, hash: StructuralHash, signsOf: SignsOf) {
    const [outer, root] = [new PowerProduct(hash), new PowerProduct(hash)];
    [this.outer, this.root] = [outer, root];
    outer.times(e, Rational.ONE);
    for (const one of outer.all.filter(
      ({ exponent, symbolic }) => symbolic.size === 0 && exponent.abs().equals(HALF),
    )) {
      outer.take(one);
      root.times(one.base, one.exponent.times(TWO));
    }
    this.shareBases(signsOf);
    const { n, d } = root.coefficient.abs();
    this.moveIn(Rational.of(exactRoot(d, 2) ?? 1n, exactRoot(n, 2) ?? 1n));
  }

  get coefficient(): Rational {
    return this.outer.coefficient;
  }

  /** The term with another coefficient. */
  with(coefficient: Rational): Expr {
    const { outer, root } = this;
    // 2·√(x/2) is √(2x), and √(2x)/2 is √(x/2). A root of a number alone stays above the bar.
    const { n, d } = root.coefficient.abs();
    const isNumber = root.all.length === 0;
    const moved = Rational.of(
      isNumber || coefficient.n % d === 0n ? d : 1n,
      !isNumber && coefficient.d % n === 0n ? n : 1n,
    );
    const [outside, inside] = [coefficient.over(moved), root.coefficient.times(moved.pow(2))];
    if (isNumber) return outer.fraction(outside, inside.equals(Rational.ONE) ? {} : { above: sqrt(number(inside)) });
    if (root.hasNumerator || inside.abs().n !== 1n)
      return outer.fraction(outside, { above: sqrt(root.fraction(inside)) });
    return outer.fraction(outside, { below: sqrt(root.inverse(inside)) });
  }

  private moveIn(k: Rational): void {
    this.outer.coefficient = this.outer.coefficient.over(k);
    this.root.coefficient = this.root.coefficient.times(k.pow(2));
  }

  /** A base of known sign keeps at most its first power under the root: x·√(y/x) is √(xy) for x > 0. */
  private shareBases(signsOf: SignsOf): void {
    const { outer, root } = this;
    for (const inner of root.all) {
      const beside = outer.of(inner.base);
      const [m, q] = [beside.exponent, inner.exponent];
      const isExponential = inner.symbolic.size + beside.symbolic.size > 0;
      if (!isExponential && m.sign * q.sign >= 0 && m.isInteger && q.abs().compare(TWO) < 0) continue;
      const sign = isExponential
        ? POSITIVE
        : signsOf(inner.base) & (m.sign < 0 || q.sign < 0 ? NONZERO : NONZERO | NIL);
      if (sign !== POSITIVE && sign !== NEGATIVE) continue;
      if (isWhole(inner) && isWhole(beside)) {
        const shift = (2n * m.n + q.n) / 2n - m.n;
        beside.exponent = Rational.of(m.n + shift);
        inner.exponent = Rational.of(q.n - 2n * shift);
        if (sign === NEGATIVE && shift % 2n !== 0n) outer.coefficient = outer.coefficient.negated();
      } else if (sign === POSITIVE) outer.times(root.take(inner), HALF);
    }
  }
}

/**
 * Adds up like terms, and writes each product with one fraction bar, one square root and each base once.
 * The value is unchanged wherever e is defined. Known signs let more factors leave a root.
 */
export function collectTerms(e: Expr, signsOf: SignsOf = () => ANY_SIGN): Expr {
  const hash = structuralHash();
  const termOf = (node: Expr): Term => new Term(node, hash, signsOf);
  const added = (given: readonly Expr[]): Expr => {
    const flat = given.flatMap((one) => (one.kind === "sum" ? one.args : [one]));
    if (flat.length > MAX_TERMS) return sum(given);
    const terms = flat.map((whole) => {
      const term = termOf(whole);
      return { whole, term, key: hash(term.with(Rational.ONE)) };
    });
    const alike = groupBy(terms, ({ key }) => `${Math.abs(key)}`);
    return sum(
      alike.map((group) => {
        const { whole, term, key } = group[0]!;
        const shares = group.map((one) => one.term.coefficient.times(Rational.of(one.key / key)));
        const total = shares.reduce((a, b) => a.plus(b));
        return group.length === 1 ? whole : total.sign === 0 ? number(0) : term.with(total);
      }),
    );
  };
  return memoised((node: Expr, recur: (e: Expr) => Expr): Expr => {
    if (node.kind === "named" || node.kind === "derivative") return node;
    const rebuilt = withArgs(node, node.args.map(recur));
    if (rebuilt.kind === "sum") return added(rebuilt.args);
    if (!["product", "quotient", "power"].includes(rebuilt.kind)) return rebuilt;
    const term = termOf(rebuilt);
    return term.with(term.coefficient);
  })(e);
}
