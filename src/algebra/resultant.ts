import { spend } from "./budget.js";
import { wordLength } from "./integer.js";
import { exponentOf, monomial, monomialQuotient, type Variable, without } from "./monomial.js";
import { addTerm, Polynomial, type Terms } from "./polynomial.js";
import type { Rational } from "./rational.js";

export const leadingIn = (p: Polynomial, x: Variable): Polynomial => p.coefficients(x).at(-1)!;

export function slopeIn(p: Polynomial, x: Variable): Polynomial {
  const terms: Terms = new Map();
  for (const [m, c] of p.terms) {
    const k = exponentOf(m, x);
    if (k > 0) terms.set(monomialQuotient(m, monomial(x, 1))!, c * BigInt(k));
  }
  return new Polynomial(terms);
}

/** A positive multiple of p at x = value. It is p itself there if the value is an integer. */
export function specialised(p: Polynomial, x: Variable, { n, d }: Pick<Rational, "n" | "d">): Polynomial {
  if (!p.variables.includes(x)) return p;
  const degree = p.degree(x);
  spend(p.words * (1 + ((degree * (wordLength(n) + wordLength(d) - 1)) >> 2)));
  const terms: Terms = new Map();
  const weights: bigint[] = [];
  p.terms.forEach((c, m) => {
    const k = exponentOf(m, x);
    weights[k] ??= n ** BigInt(k) * d ** BigInt(degree - k);
    addTerm(terms, without(m, x), c * weights[k]);
  });
  return new Polynomial(terms);
}

/** The resultant in x up to its sign, by the subresultant sequence. */
export function resultant(p: Polynomial, q: Polynomial, x: Variable): Polynomial {
  let [a, b] = p.degree(x) >= q.degree(x) ? [p, q] : [q, p];
  let [g, h] = [Polynomial.ONE, Polynomial.ONE];
  while (b.degree(x) > 0) {
    const gap = a.degree(x) - b.degree(x);
    const leading = leadingIn(b, x);
    const { remainder, k } = a.pseudoRemainder(b, x);
    [a, b] = [b, remainder.times(leading.pow(gap + 1 - k)).over(g.times(h.pow(gap)))!];
    g = leading;
    if (gap > 0) h = g.pow(gap).over(h.pow(gap - 1))!;
  }
  return a.degree(x) === 0 ? Polynomial.ONE : b.pow(a.degree(x)).over(h.pow(a.degree(x) - 1))!;
}

/** What vanishes where a root in x escapes to infinity, doubles or meets another: leading coefficients and resultants. */
export function eliminants(polynomials: readonly Polynomial[], x: Variable): Polynomial[] {
  return polynomials.flatMap((p, i) => [
    leadingIn(p, x),
    ...[slopeIn(p, x), ...polynomials.slice(0, i)].map((q) => resultant(p, q, x)),
  ]);
}
