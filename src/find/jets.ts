import { jetBase } from "../algebra/derivative.js";
import { type Expr, ZERO } from "../algebra/expr.js";
import { substitution, symbolsOf } from "../algebra/walk.js";

/** The symbols such as `dx(u)` in the expressions. With `variables`, only the derivatives of those are listed. */
export const derivativesIn = (expressions: readonly Expr[], variables?: readonly string[]): string[] =>
  [...symbolsOf(expressions)].filter((name) => {
    const { base, order } = jetBase(name);
    return order > 0 && (variables?.includes(base) ?? true);
  });

/** Puts zero for each of the symbols. */
export const atZero = (names: readonly string[]): ((e: Expr) => Expr) =>
  substitution(new Map(names.map((name) => [name, ZERO])));
