import { NoFormula } from "../../algebra/budget.js";
import { FORMULAS } from "../../algebra/elementary.js";
import type { Expr } from "../../algebra/expr.js";
import { atom, CONDITIONAL, infix, OR, operand, type Printed } from "../../algebra/precedence.js";
import type { Rational } from "../../algebra/rational.js";
import { rewriting } from "../../algebra/walk.js";
import type { Language } from "./languages/language.js";

/** Above this, a numerator or a denominator reads better as part of a decimal. */
const LARGEST_PART = 10n ** 9n;

/** Always with a point or an exponent, so that no language takes it for an integer. */
export const doubleLiteral = (x: number, { suffix = "" }: Language): Printed =>
  atom(`${x}`.replace(/^\d+$/, "$&.0") + suffix);

/** coefficient·factors, as in `-2.0*u*v/3.0`. */
function scaled(coefficient: Rational, factors: readonly Printed[], language: Language): Printed {
  const size = coefficient.abs();
  const isPlain = size.n < LARGEST_PART && size.d < LARGEST_PART;
  const [above, below] = isPlain ? [Number(size.n), Number(size.d)] : [size.toNumber(), 1];
  const parts = above !== 1 || factors.length === 0 ? [doubleLiteral(above, language), ...factors] : factors;
  const numerator = factors.length === 0 ? parts[0]! : infix.product(parts);
  const value = below === 1 ? numerator : infix.quotient(numerator, doubleLiteral(below, language));
  return coefficient.sign < 0 ? infix.negation(value) : value;
}

function raised(base: Printed, exponent: Printed, whole: boolean, language: Language): Printed {
  const how = language.power(whole);
  if ("call" in how) return atom(`${how.call}(${base.text}, ${exponent.text})`);
  return infix.power(base, exponent, how.operator);
}

export const conditionalCode = (test: Printed, ifTrue: Printed, ifFalse: Printed, language: Language): Printed => ({
  text: language.conditional(test.text, operand(ifTrue, OR), operand(ifFalse, OR)),
  precedence: CONDITIONAL,
});

/** Writes `sign` with operations that every language has. */
export function lowering(): (e: Expr) => Expr {
  const lowered: (e: Expr) => Expr = rewriting((e) => {
    return e.kind === "call" && e.name === "sign" ? FORMULAS.sign!(lowered(e.args[0])) : undefined;
  });
  return lowered;
}

/**
 * The code of one operation of a lowered and interned expression, given that of its arguments. `logmean` names the
 * exported helper.
 */
export function codeOf(e: Expr, args: readonly Printed[], language: Language, logmean: string): Printed {
  const [a, b] = args as [Printed, Printed];
  const codes = args.map(({ text }) => text);
  switch (e.kind) {
    case "number":
      return scaled(e.value, [], language);
    case "sum":
      return infix.sum(args);
    case "product":
      if (e.args[0]!.kind === "number") return scaled(e.args[0]!.value, args.slice(1), language);
      return infix.product(args);
    case "quotient":
      return infix.quotient(a, b);
    case "power":
      if (e.exponent.isInteger) return raised(a, atom(`${e.exponent}`), true, language);
      if (e.exponent.d === 2n) return atom(language.call("sqrt", codes));
      return raised(a, scaled(e.exponent, [], language), false, language);
    case "exponential":
      return raised(a, b, false, language);
    case "abs":
    case "min":
    case "max":
      return atom(language.call(e.kind, codes));
    case "call":
      return atom(language.call(e.name, codes));
    case "logmean":
      return atom(`${logmean}(${codes.join(", ")})`);
    case "compare":
      return infix.comparison(a, e.op === "=" || e.op === "!=" ? language.operators[e.op] : e.op, b);
    case "and":
    case "or":
      return infix[e.kind](a, b, language.operators[e.kind]);
    case "if":
      return conditionalCode(a, b, args[2]!, language);
    case "untraced":
      throw new NoFormula();
    case "symbol":
    case "traced":
    case "named":
    case "derivative":
      throw new Error(`an expression of kind ${e.kind} in exported code`);
  }
}
