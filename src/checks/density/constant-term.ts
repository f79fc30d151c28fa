// A constant added to ψ leaves a balance true, but moves energy from one end of the domain to the other.

import { jetBase } from "../../algebra/derivative.js";
import { Fraction } from "../../algebra/fraction.js";
import { type Monomial, monomial, monomialQuotient, powersOf, type Variable } from "../../algebra/monomial.js";
import { Polynomial } from "../../algebra/polynomial.js";
import { Rational } from "../../algebra/rational.js";
import type { Ring } from "../../algebra/ring.js";
import { NIL } from "../../algebra/signs.js";
import type { System } from "../../spec/problem.js";

/**
 * The part of f that holds no variable and no field. Each root, power or logarithm of those counts as one more variable.
 * For p/(m·q), with a monomial m, it is the coefficient of m in p over the constant term of q, unless that may be zero.
 */
export function constantTerm(ring: Ring, f: Fraction, { variables, fields }: System): Fraction {
  const state = new Set([...variables, ...fields]);
  const varies = (x: Variable): boolean =>
    [...ring.variables.closure([x])]
      .map((y) => ring.variables.meaning(y))
      .some((meaning) => meaning.kind === "symbol" && state.has(jetBase(meaning.name).base));
  const varying = new Set(f.factors.flatMap(({ base }) => base.variables).filter(varies));
  const statePart = (m: Monomial): Monomial =>
    powersOf(m)
      .map(([x, k]) => (varying.has(x) ? monomial(x, k) : ""))
      .join("");
  const factorsWith = (sign: number): Fraction =>
    Fraction.from(
      Rational.ONE,
      f.factors.filter(({ base, exponent }) => sign * exponent > 0 && base.variables.some((x) => varying.has(x))),
    );
  const [above, below] = [factorsWith(1), factorsWith(-1).pow(-1)];
  const m = statePart(below.expanded().monomialContent);
  const coefficientIn = (part: Fraction): Fraction => {
    const terms = [...part.expanded().terms].filter(([term]) => statePart(term) === m);
    return Fraction.of(new Polynomial(new Map(terms.map(([term, c]) => [monomialQuotient(term, m)!, c]))));
  };
  const divisor = coefficientIn(below);
  if (ring.signsOfFraction(divisor) & NIL) return Fraction.ZERO;
  return ring.product([f.times(above.pow(-1)).times(below), coefficientIn(above), divisor.pow(-1)]);
}
