import { multiply } from "../../algebra/expr.js";
import { Fraction } from "../../algebra/fraction.js";
import { Polynomial } from "../../algebra/polynomial.js";
import { Rational } from "../../algebra/rational.js";
import { relation } from "../../algebra/relation.js";
import type { Ring } from "../../algebra/ring.js";
import { NONNEGATIVE, within } from "../../algebra/signs.js";
import type { Certificate } from "../../kernel/judge.js";
import type { Obligation } from "../../kernel/obligation.js";
import { toExpr } from "../polynomial/fractions.js";
import { FarPoints } from "../sampling/far-points.js";
import { seemsTrue } from "../sampling/floats.js";
import type { Searcher } from "../search.js";
import { bySum, namer, nonnegativeIn, type Term } from "./sum.js";

const POINTS = 200;
const MIN_POINTS = 30;

/** A term whose factors of known sign are set aside, so that the search never meets the roots in a wave speed. */
function weighted({ coefficient, factors }: Fraction, ring: Ring): Term {
  const known = factors.filter(({ base }) => within(ring.signs(base), NONNEGATIVE));
  const rest = factors.filter((factor) => !known.includes(factor));
  const weight = toExpr(ring, Fraction.from(coefficient.abs(), known));
  const core = toExpr(ring, Fraction.from(Rational.of(coefficient.sign), rest));
  const value = multiply(weight, core);
  const { names, name } = namer("c");
  const [w, c] = [name(weight), name(core)];
  const bounds = [relation(w, ">="), relation(c, ">="), relation(name(value), "=", multiply(w, c))];
  return { value, reason: known.length > 0 && rest.length > 0 ? { names, bounds } : undefined };
}

/**
 * Proves Σ cₖxᵏ ≥ 0 for an x ≥ 0 from cₖ ≥ 0, and goes on with the next such variable in each cₖ. Random points choose the splits.
 * An entropy production so falls apart by its physical constants and wave speeds, into terms with few variables.
 */
export function byCoefficients(obligation: Obligation, searcher: Searcher): Certificate | undefined {
  const value = nonnegativeIn(obligation);
  if (!value) return undefined;
  const { ring } = obligation.region;
  const { at, inside } = new FarPoints(obligation).sample(POINTS);
  if (inside.length < MIN_POINTS) return undefined;

  const whole = ring.normal(value);
  const [numerator, inverse] = [whole.expanded(), whole.denominator.pow(-1)];
  const seemsNonnegative = (p: Polynomial): boolean => {
    const failure = relation(toExpr(ring, Fraction.of(p).times(inverse)), "<");
    return !inside.some((i) => seemsTrue(at, failure, i));
  };
  let parts = [numerator];
  for (const x of numerator.variables.filter((y) => within(ring.signs(Polynomial.variable(y)), NONNEGATIVE)))
    parts = parts.flatMap((part) => {
      const pieces = part.coefficients(x).flatMap((c, k) => (c.isZero ? [] : c.times(Polynomial.variable(x, k))));
      return pieces.length > 1 && pieces.every(seemsNonnegative) ? pieces : part;
    });
  const terms = parts.map((part) => weighted(Fraction.of(part).times(inverse), ring));
  return terms.length > 1 ? bySum(obligation, terms, searcher) : undefined;
}
