import { divide, type Expr, isZero, product, sum, ZERO } from "../../algebra/expr.js";
import { print } from "../../algebra/print.js";
import { memoised, nodesOf } from "../../algebra/walk.js";
import { FIELD, GRADIENT, type Kinds, PARAMETER, RATE, SLOPE, STATE, VARIABLE } from "../meaning/kinds.js";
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
  // The chain rule leaves no derivative in `dx(if(u > 0, 1, 0))`, so each typed derivative counts too.
  const differentiated: (e: Expr) => Kinds = memoised((e, recur) => {
    const own = e.kind === "derivative" ? scope.kindsIn(e.of) & (e.axis === "t" ? VARIABLE : VARIABLE | FIELD) : 0;
    return e.args.reduce((kinds, arg) => kinds | recur(arg), own | (scope.kindsIn(e) & (GRADIENT | RATE | SLOPE)));
  });
  const ofState = (e: Expr): boolean => (differentiated(e) & STATE) !== 0;
  const moves = (e: Expr): boolean => ofState(e) || (withSlopes && differentiated(e) !== 0);
  const source: ConservationForm = {
    conserved: ZERO,
    flux: directions.map(() => ZERO),
    products: ZERO,
    nonlinearInSlopes: ZERO,
  };
  const other = (e: Expr): ConservationForm =>
    ofState(e) ? { ...source, irregular: e } : { ...source, nonlinearInSlopes: e };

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
        nonlinearInSlopes: sum(parts.map(({ nonlinearInSlopes }) => nonlinearInSlopes)),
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
      return isZero(inner.conserved) && !inner.irregular && isZero(inner.nonlinearInSlopes)
        ? { ...source, products: e }
        : other(e);
    const scaled = (f: Expr): Expr =>
      isZero(f) ? ZERO : e.kind === "quotient" ? divide(f, e.args[1]) : product(e.args.with(k, f));
    const { conserved, flux, products, nonlinearInSlopes, irregular } = inner;
    return {
      ...{ conserved: scaled(conserved), flux: flux.map(scaled), products: scaled(products) },
      ...{ nonlinearInSlopes: scaled(nonlinearInSlopes), irregular },
    };
  });
  return original.map(formOf);
}

/** The forms whose f a boundary `flux` stands in for. For a skew form, every derivative of a field belongs to the source. */
export const boundaryConservationForms = ({ original = [], directions, interior, kind }: System): ConservationForm[] =>
  conservationForms(original, directions, interior.scope!, kind !== "skew");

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
