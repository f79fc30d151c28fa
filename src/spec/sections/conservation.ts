import { divide, type Expr, isZero, product, sum, ZERO } from "../../algebra/expr.js";
import { print } from "../../algebra/print.js";
import { memoised, nodesOf } from "../../algebra/walk.js";
import { FIELD, GRADIENT, PARAMETER, RATE, SLOPE, STATE, VARIABLE } from "../meaning/kinds.js";
import type { Scope } from "../meaning/scope.js";
import type { ConservationForm, Direction, System } from "../problem.js";

/**
 * Takes each equation apart as dt(q) + Σ ∂ᵢfᵢ + products + source, by how it is typed.
 * `withSlopes` counts the derivatives of fields too. Otherwise they belong to the source.
 */
export function conservationForms(
  original: readonly Expr[],
  directions: readonly Direction[],
  scope: Scope,
  withSlopes: boolean,
): ConservationForm[] {
  const ofState = (e: Expr): boolean => (scope.kindsIn(e) & (GRADIENT | RATE)) !== 0;
  const moves = (e: Expr): boolean => ofState(e) || (withSlopes && (scope.kindsIn(e) & SLOPE) !== 0);
  const source: ConservationForm = { conserved: ZERO, flux: directions.map(() => ZERO), products: ZERO };
  const other = (e: Expr): ConservationForm =>
    ofState(e) || scope.kindsIn(e) & VARIABLE ? { ...source, irregular: e } : source;

  const formOf = memoised<ConservationForm>((e, recur) => {
    if (!moves(e)) return source;
    if (e.kind === "named") return recur(e.args[0]);
    if (e.kind === "derivative")
      return e.axis === "t"
        ? { ...source, conserved: e.of }
        : { ...source, flux: directions.map((direction) => (direction === e.axis ? e.of : ZERO)) };
    if (e.kind === "sum") {
      const parts = e.args.map(recur);
      return {
        conserved: sum(parts.map(({ conserved }) => conserved)),
        flux: directions.map((_, i) => sum(parts.map(({ flux }) => flux[i]!))),
        products: sum(parts.map(({ products }) => products)),
        irregular: parts.find(({ irregular }) => irregular)?.irregular,
      };
    }
    if (e.kind !== "product" && e.kind !== "quotient") return other(e);

    const k = e.kind === "product" ? e.args.findIndex(moves) : 0;
    const factors = e.args.toSpliced(k, 1);
    if (factors.some(moves)) return other(e);
    const inner = recur(e.args[k]!);
    // A factor can move inside d/dx only if it is constant, and inside d/dt if it is free of the state.
    const isTimeOnly = inner.flux.every(isZero) && isZero(inner.products);
    const constant = isTimeOnly ? PARAMETER | FIELD | SLOPE : PARAMETER;
    if (factors.some((factor) => scope.kindsIn(factor) & ~constant))
      return isZero(inner.conserved) && !inner.irregular ? { ...source, products: e } : other(e);
    const scaled = (f: Expr): Expr =>
      isZero(f) ? ZERO : e.kind === "quotient" ? divide(f, e.args[1]) : product(e.args.with(k, f));
    const { conserved, flux, products, irregular } = inner;
    return { conserved: scaled(conserved), flux: flux.map(scaled), products: scaled(products), irregular };
  });
  return original.map(formOf);
}

/** The q of each equation's dt(q). With a term such as `rho*dt(u)`, the conserved variables are whatever stands under `dt`. */
export function conservedVariables(
  { original = [], directions }: Pick<System, "original" | "directions">,
  scope: Scope,
): Pick<System, "conserved" | "isConservationLaw"> {
  const forms = conservationForms(original, directions, scope, false);
  const isRegular = forms.every(({ irregular }) => !irregular);
  const underDt = (): Expr[] => {
    const found = nodesOf(original).flatMap((e) => (e.kind === "derivative" && e.axis === "t" ? [e.of] : []));
    return [...new Map(found.map((e) => [print(e), e])).values()];
  };
  const q = isRegular ? forms.map(({ conserved }) => conserved) : underDt();
  const isState = (e: Expr): boolean => (scope.kindsIn(e) & STATE) === VARIABLE;
  if (q.length === 0 || q.length !== original.length || !q.every(isState)) return { isConservationLaw: false };
  return { conserved: q, isConservationLaw: isRegular && forms.every(({ products }) => isZero(products)) };
}
