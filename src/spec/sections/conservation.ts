import { divide, type Expr, isZero, product, sum, ZERO } from "../../algebra/expr.js";
import { print } from "../../algebra/print.js";
import { memoised } from "../../algebra/walk.js";
import { refuse } from "../diagnostic.js";
import { type Excerpt, quote } from "../excerpt.js";
import { FIELD, GRADIENT, PARAMETER, RATE, SLOPE } from "../meaning/kinds.js";
import type { Scope } from "../meaning/scope.js";
import type { Direction } from "../problem.js";

/**
 * The physical flux in each direction of each equation, where these are in conservation form:
 * a linear combination of dt(q), dx(f), dy(g) and dz(h), plus a source with no derivative of a variable.
 */
export function physicalFluxes(
  original: readonly Expr[],
  directions: readonly Direction[],
  scope: Scope,
  at: Excerpt,
): Expr[][] {
  const moves = (e: Expr): boolean => (scope.kindsIn(e) & (GRADIENT | RATE)) !== 0;
  const fail = (e: Expr): never =>
    refuse(
      at.span,
      `\`flux\` needs \`original\` in conservation form, and its term ${quote(print(e))} is not.`,
      "Write each equation as `dt(q) + dx(f) + dy(g) + source`, or give `penalty` in place of `flux`.",
    );

  /** A factor can move inside d/dx only if it is constant, and inside d/dt if it is free of the state. */
  const checkFactors = (e: Expr, inner: Expr, factors: readonly Expr[]): void => {
    const constant = scope.kindsIn(inner) & GRADIENT ? PARAMETER : PARAMETER | FIELD | SLOPE;
    if (factors.some((factor) => scope.kindsIn(factor) & ~constant)) fail(e);
  };

  const fluxes = memoised<Expr[]>((e, recur) => {
    if (!moves(e)) return directions.map(() => ZERO);
    switch (e.kind) {
      case "derivative":
        return moves(e.of) ? fail(e) : directions.map((direction) => (direction === e.axis ? e.of : ZERO));
      case "named":
        return recur(e.args[0]);
      case "sum":
        return directions.map((_, i) => sum(e.args.map((term) => recur(term)[i]!)));
      case "product":
      case "quotient": {
        const k = e.kind === "product" ? e.args.findIndex(moves) : 0;
        checkFactors(e, e.args[k]!, e.args.toSpliced(k, 1));
        const rebuilt = (f: Expr): Expr => (e.kind === "quotient" ? divide(f, e.args[1]) : product(e.args.with(k, f)));
        return recur(e.args[k]!).map((f) => (isZero(f) ? ZERO : rebuilt(f)));
      }
      default:
        return fail(e);
    }
  });
  return original.map(fluxes);
}
