import { Polynomial } from "../../../algebra/polynomial.js";
import { resultant } from "../../../algebra/resultant.js";
import { NIL } from "../../../algebra/signs.js";
import type { Region } from "../../../kernel/region.js";
import { contentIn } from "../../../prove/polynomial/gcd.js";
import { mentions } from "../../../prove/polynomial/polynomials.js";

/**
 * Whether the zeros of p have measure zero in the region. They lie among those of its resultants with the
 * equations that tie each root, and with those of the region. So it is enough that the last resultant is not zero.
 */
export function hasMeasureZero(p: Polynomial, { ring, frames, variables }: Region): boolean {
  const lines = frames.filter(({ normal }) => normal.length === 1);
  const equations = [
    ...ring.facts.list.filter(({ signs }) => signs === NIL).map(({ polynomial }) => polynomial),
    ...lines.map(({ normal }) => Polynomial.variable(variables.symbol(normal[0]!), 2).minus(Polynomial.ONE)),
  ];
  const withoutRoots = (q: Polynomial): Polynomial => {
    const x = q.variables.findLast((y) => ring.ruleOf(y));
    if (x === undefined) return q;
    const { leading, rest } = ring.ruleOf(x)!;
    return withoutRoots(resultant(q, Polynomial.term(leading).minus(rest), x));
  };
  // On a line the frame's rule would reduce its own equation to nothing.
  const reduced = (q: Polynomial): Polynomial => (lines.length > 0 ? q : ring.reduce(q));
  let left = [...equations, p].map((q) => reduced(withoutRoots(q)));
  while (left.length > 1) {
    const [equation, ...others] = left as [Polynomial, ...Polynomial[]];
    const x = equation.variables.at(-1);
    // An equation such as x·y = 0 has a part on which it says nothing of x.
    if (x !== undefined && !contentIn(equation, x).isConstant) return false;
    left = others.map((q) => (x !== undefined && mentions(q, x) ? reduced(resultant(q, equation, x)) : q));
  }
  return !left[0]!.isZero;
}
