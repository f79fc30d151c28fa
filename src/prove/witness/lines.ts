import type { Point } from "../../algebra/evaluate.js";
import type { Facts } from "../../algebra/facts.js";
import { Polynomial } from "../../algebra/polynomial.js";
import { Rational } from "../../algebra/rational.js";
import { resultant } from "../../algebra/resultant.js";
import type { Region } from "../../kernel/region.js";
import { mentions } from "../polynomial/polynomials.js";
import { realRoots, withRationals } from "../polynomial/values.js";
import { cellsOver } from "../tactics/lift.js";

/**
 * Points that differ from the base in one symbol: one in each cell into which the facts cut that line.
 * All other values stay rational, which keeps a counterexample at an irrational point easy to check.
 */
export function pointsOnLine(base: Point, name: string, facts: Facts, { variables, ring }: Region): Point[] {
  const x = variables.symbol(name);
  const fixed = new Map([...base].map(([other, value]) => [variables.symbol(other), value]));
  fixed.delete(x);
  // A resultant would bring in both signs of a root, and so double the degree.
  for (const r of facts.variables) {
    const rule = ring.ruleOf(r);
    const equation = rule && withRationals(Polynomial.term(rule.leading).minus(rule.rest), fixed);
    const value = equation?.variables.length === 1 && mentions(equation, r) ? realRoots([equation]).at(-1) : undefined;
    if (value instanceof Rational) fixed.set(r, value);
  }
  const withoutRoots = (p: Polynomial): Polynomial =>
    facts.variables.reduceRight(
      (q, r) => {
        const rule = ring.ruleOf(r);
        return rule && mentions(q, r)
          ? resultant(q, withRationals(Polynomial.term(rule.leading).minus(rule.rest), fixed), r).primitive[1]
          : q;
      },
      withRationals(p, fixed),
    );
  const cuts = facts.list
    .map(({ polynomial }) => withoutRoots(polynomial))
    .filter((p) => p.variables.length === 1 && mentions(p, x));
  return cellsOver(new Map(), x, [], cuts).map(({ value }) => new Map(base).set(name, value));
}
