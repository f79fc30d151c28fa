import { spend } from "../../algebra/budget.js";
import { getOrInsert } from "../../algebra/cache.js";
import type { Facts } from "../../algebra/facts.js";
import { type Monomial, monomial, monomialProduct, powersOf, type Variable } from "../../algebra/monomial.js";
import { Polynomial } from "../../algebra/polynomial.js";
import { NEGATIVE, NIL, NONNEGATIVE, NONPOSITIVE, NONZERO, POSITIVE, within } from "../../algebra/signs.js";
import { cheapest, degreeOf, totalDegree, weight } from "../polynomial/polynomials.js";
import { dimensions, signClasses } from "./symmetry.js";

/** A sum of squares of combinations of the basis, times a product of factors that the facts show to be nonnegative. */
export interface GramBlock {
  readonly factors: readonly Polynomial[];
  readonly basis: readonly Polynomial[];
}

/** The coefficient of one monomial in entry (i, j), with i ≤ j, of the Gram matrix of a block. */
export interface GramTerm {
  readonly block: number;
  readonly i: number;
  readonly j: number;
  readonly coefficient: bigint;
}

const MAX_MONOMIALS = 4_000;
const MAX_PAIRED_FACTS = 8;

/**
 * The blocks of an identity Σ factors·(sum of squares) = 0, in which no term exceeds the degrees of the longest fact by
 * more than `excess`. The factors are up to two facts, times any variables whose sign is known. Every term has the
 * dimensions of the given power of the longest fact.
 */
export function ansatzFor(facts: Facts, excess: number, power: 1 | 2 = 1): GramBlock[] | undefined {
  const { variables } = facts;
  const usable = facts.list.filter(({ polynomial, signs }) => signs !== NONZERO && polynomial.asVariable === undefined);
  const longest = cheapest(usable, ({ polynomial, signs }) => (signs === NIL ? 0 : -weight(polynomial)))?.polynomial;
  if (!longest) return undefined;
  const inequalities = usable.flatMap(({ polynomial: p, signs }) =>
    signs === NIL ? [] : [signs & POSITIVE ? p : p.negated()],
  );
  const pairs =
    inequalities.length > MAX_PAIRED_FACTS
      ? []
      : inequalities.flatMap((p, i) => inequalities.slice(0, i).map((q) => [p, q]));
  if (power === 2) pairs.push([longest, longest]);
  const equations = usable.flatMap(({ polynomial, signs }) => (signs === NIL ? [polynomial] : []));
  const limitOf = (x: Variable): number =>
    excess + Math.max(power * longest.degree(x), ...usable.map(({ polynomial }) => polynomial.degree(x)));
  const degree = power * totalDegree(longest) + excess;
  const [classOf, dimensionsOf] = [signClasses(facts), dimensions(facts)];
  const anyTermOf = (p: Polynomial): Monomial => p.terms.keys().next().value!;
  const wanted = dimensionsOf(anyTermOf(longest)).map((k) => power * k);
  const fits = (m: Monomial): boolean => classOf(m) === 0n && dimensionsOf(m).every((k, i) => k === wanted[i]);
  const multipliersOf = (p: Polynomial): Monomial[] | undefined =>
    monomialsWithin(
      variables.map((x) => [x, limitOf(x) - p.degree(x)]),
      degree - totalDegree(p),
    )?.filter((m) => fits(monomialProduct(m, anyTermOf(p))));
  const signed = (x: Variable): Polynomial =>
    facts.signsOfVariable(x) & NEGATIVE ? Polynomial.variable(x).negated() : Polynomial.variable(x);
  const hasSign = (x: Variable): boolean =>
    [NONNEGATIVE, NONPOSITIVE].some((half) => within(facts.signsOfVariable(x), half));

  const blocks: GramBlock[] = [];
  for (const factors of [[], ...inequalities.map((p) => [p]), ...pairs]) {
    if (factors.reduce((total, p) => total + totalDegree(p), 0) > degree) continue;
    const multipliers = multipliersOf(Polynomial.product(factors));
    if (!multipliers) return undefined;
    const byParity = new Map<string, { factors: Polynomial[]; basis: Polynomial[] }>();
    for (const powers of multipliers.map(powersOf)) {
      const odd = powers.flatMap(([x, k]) => (k % 2 === 1 ? [x] : []));
      if (!odd.every(hasSign)) continue;
      const root = powers.map(([x, k]) => monomial(x, k >> 1)).reduce(monomialProduct, "");
      const block = getOrInsert(byParity, `${odd} ${classOf(root)}`, () => ({
        factors: [...factors, ...odd.map(signed)],
        basis: [],
      }));
      block.basis.push(Polynomial.term(root));
    }
    blocks.push(...byParity.values());
  }
  // An equation may have a multiplier of either sign.
  for (const p of equations)
    for (const m of multipliersOf(p) ?? [])
      for (const sign of [1n, -1n]) blocks.push({ factors: [p, Polynomial.term(m, sign)], basis: [Polynomial.ONE] });
  return blocks;
}

/** All monomials within a limit on each exponent and on their sum, or nothing if they are too many. */
function monomialsWithin(limits: readonly (readonly [Variable, number])[], degree: number): Monomial[] | undefined {
  let found = degree < 0 ? [] : [""];
  for (const [x, limit] of limits) {
    found = found.flatMap((m) =>
      Array.from({ length: Math.min(limit, degree - degreeOf(m)) + 1 }, (_, k) => monomialProduct(m, monomial(x, k))),
    );
    spend(found.length);
    if (found.length > MAX_MONOMIALS) return undefined;
  }
  return found;
}

/** The linear equations on the Gram matrices, one for each monomial of the identity. */
export function gramEquations(blocks: readonly GramBlock[]): GramTerm[][] {
  const equations = new Map<Monomial, GramTerm[]>();
  for (const [block, { factors, basis }] of blocks.entries()) {
    const product = Polynomial.product(factors);
    for (const [j, right] of basis.entries()) {
      const partial = product.times(right);
      for (let i = 0; i <= j; i++)
        for (const [m, c] of partial.times(basis[i]!).terms)
          getOrInsert(equations, m, () => []).push({ block, i, j, coefficient: i === j ? c : 2n * c });
    }
  }
  return [...equations.values()];
}

/**
 * Drops the basis elements that no solution can use. An equation that holds only diagonal entries, all with one sign,
 * makes them zero. For a plain sum of squares this leaves at most half the Newton polytope.
 */
export function withoutUnusedBasis(blocks: readonly GramBlock[]): GramBlock[] {
  const unused = blocks.map(() => new Set<number>());
  let equations = gramEquations(blocks);
  for (let changed = true; changed; ) {
    changed = false;
    equations = equations.flatMap((all) => {
      spend(1 + (all.length >> 3));
      const terms = all.filter(({ block, i, j }) => !unused[block]!.has(i) && !unused[block]!.has(j));
      if (terms.some(({ i, j, coefficient }) => i !== j || coefficient > 0n !== terms[0]!.coefficient > 0n))
        return [terms];
      for (const { block, i } of terms) unused[block]!.add(i);
      changed ||= terms.length > 0;
      return [];
    });
  }
  return blocks
    .map(({ factors, basis }, b) => ({ factors, basis: basis.filter((_, i) => !unused[b]!.has(i)) }))
    .filter(({ basis }) => basis.length > 0);
}
