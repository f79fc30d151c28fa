import nerdamer from "nerdamer/all.js";
import { type Expr, subtract, symbol, withArgs } from "../../algebra/expr.js";
import { print } from "../../algebra/print.js";
import { memoised, substitution } from "../../algebra/walk.js";
import { collectTerms } from "../../find/simplify/collect-terms.js";
import { lengthOf, shortest } from "../../find/simplify/readable.js";
import { readExpression } from "../../spec/read-expression.js";
import type { Rewrite } from "./writer.js";

// No budget can stop nerdamer, so it sees only a few small polynomials.
const MOST_PROPOSALS = 20;
const MOST_TERMS = 6;
const MOST_ATOMS = 3;
const LONGEST = 30;
const HIGHEST_POWER = 4n;

const isPolynomial = (e: Expr): boolean =>
  e.kind === "number" ||
  e.kind === "sum" ||
  e.kind === "product" ||
  (e.kind === "power" && e.exponent.isInteger && e.exponent.n > 0n && e.exponent.n <= HIGHEST_POWER);

/** What nerdamer makes of a sum, in which all that is not polynomial is a symbol of its own. It may be wrong. */
function proposal(sum: Expr, answers: Map<string, string>): Expr | undefined {
  const atoms = new Map<string, Expr>();
  const masked = (e: Expr): Expr => {
    if (isPolynomial(e)) return withArgs(e, e.args.map(masked));
    atoms.set(print(e), e);
    return symbol(`x${[...atoms.keys()].indexOf(print(e))}`);
  };
  const text = print(masked(sum));
  if (atoms.size > MOST_ATOMS || /\d{5}|\)\^/.test(text)) return undefined;
  const values = new Map([...atoms.values()].map((atom, i) => [`x${i}`, atom]));
  const setting = { symbols: [...values.keys()], frames: [], assume: [], dependent: new Map(), definitions: new Map() };
  try {
    if (!answers.has(text) && answers.size < MOST_PROPOSALS) answers.set(text, nerdamer(`factor(${text})`).toString());
    return substitution(values)(readExpression(answers.get(text) ?? text, setting));
  } catch {
    return undefined;
  }
}

const isWorthAsking = (e: Expr): boolean =>
  e.kind === "sum" && e.args.length > 2 && e.args.length <= MOST_TERMS && lengthOf(e) <= LONGEST;

/** Takes nerdamer's factors for a sum only where they are shorter, and the ring confirms that they are equal. */
export function proposer(): Rewrite {
  const answers = new Map<string, string>();
  return (formula, ring) =>
    memoised((e: Expr, recur: (e: Expr) => Expr): Expr => {
      if (e.kind === "named" || e.kind === "derivative") return e;
      const proposed = isWorthAsking(e) ? proposal(e, answers) : undefined;
      const isRight = proposed?.total === true && ring.normal(subtract(proposed, e)).isZero;
      const kept = withArgs(e, e.args.map(recur));
      return isRight ? shortest([kept, collectTerms(proposed)]) : kept;
    })(formula);
}
