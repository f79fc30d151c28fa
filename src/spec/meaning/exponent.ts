import { type Expr, exponential, power } from "../../algebra/expr.js";
import { Rational } from "../../algebra/rational.js";
import { memoised, symbolsOf } from "../../algebra/walk.js";
import { refuse } from "../diagnostic.js";
import type { Excerpt } from "../excerpt.js";
import { enforce } from "../limits.js";
import { PARAMETER } from "./kinds.js";
import type { Scope } from "./scope.js";

function rationalPower(base: Rational, p: Rational): Rational | undefined {
  if ((base.sign === 0 && p.sign < 0) || (base.sign < 0 && !p.isInteger)) return undefined;
  return (p.isInteger ? base : base.root(Number(p.d)))?.pow(Number(p.n));
}

/** The value of an operation on rationals, where it is defined and rational. */
function folded(e: Expr, args: readonly Rational[]): Rational | undefined {
  const [a, b] = args as [Rational, Rational];
  switch (e.kind) {
    case "sum":
      return args.reduce((x, y) => x.plus(y));
    case "product":
      return args.reduce((x, y) => x.times(y));
    case "quotient":
      return b.sign === 0 ? undefined : a.over(b);
    case "power":
      return rationalPower(a, e.exponent);
    case "abs":
      return a.abs();
    case "min":
    case "max":
      return args.reduce((x, y) => (x.compare(y) < 0 === (e.kind === "min") ? x : y));
    default:
      return e.kind === "named" ? a : undefined;
  }
}

/** A rational, "affine" in the parameters with rational coefficients, or neither. Either is defined everywhere. */
function classify(exponent: Expr, scope: Scope): Rational | "affine" | undefined {
  return memoised<Rational | "affine" | undefined>((e, recur) => {
    if (e.kind === "number") return e.value;
    if (e.kind === "symbol") return scope.kindsOfSymbol(e.name) === PARAMETER ? "affine" : undefined;
    const args = e.args.map(recur);
    if (args.includes(undefined)) return undefined;
    const constants = args.filter((arg) => arg instanceof Rational);
    if (constants.length === args.length) return folded(e, constants);
    const linear =
      e.kind === "sum" ||
      e.kind === "named" ||
      (e.kind === "product" && constants.length === args.length - 1) ||
      (e.kind === "quotient" && args[1] instanceof Rational && args[1].sign !== 0);
    return linear ? "affine" : undefined;
  })(exponent);
}

/** The function that raises a base to this exponent. */
export function raising(exponent: Expr, at: Excerpt, scope: Scope): (base: Expr) => Expr {
  const p = classify(exponent, scope);
  if (p instanceof Rational) {
    enforce("exponent", -Number(p.abs().negated().floor()), at);
    enforce("root", Number(p.d), at);
    return (base) => power(base, p);
  }
  if (!scope.rules.numeric) {
    if (p === undefined) {
      const cause = `The exponent ${at.quoted} is neither a rational number nor affine in the parameters.`;
      refuse(at.span, cause, "Use an exponent such as `3/2` or `(gamma - 1)/2`, or declare a parameter for it.");
    }
    for (const name of symbolsOf([exponent])) scope.exponents.add(name);
  }
  return (base) => exponential(base, exponent);
}
