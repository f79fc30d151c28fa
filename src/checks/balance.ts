import { along, jetBase } from "../algebra/derivative.js";
import { type Axis, dot, type Expr, multiply, named, number, subtract, sum, ZERO } from "../algebra/expr.js";
import type { Matrix } from "../algebra/matrix.js";
import { symbolsOf } from "../algebra/walk.js";
import { BOUNDARY_TERM, type Side, type Surface, type System } from "../spec/problem.js";

/** w·(the equations) = ∂ₜη + Σ ∂ᵢψᵢ + δ, and so d/dt ∫η = −∮ n·ψ − ∫δ. */
export interface Balance {
  /** η. */
  readonly density: Expr;
  /** ψ, by direction. */
  readonly flux: readonly Expr[];
  /** w, which a penalty is paired with. For a skew form it is U, and the equations are the form's own. */
  readonly multipliers: readonly Expr[];
  /** δ. */
  readonly dissipation: Expr;
}

/** A vector for each side of a surface. */
export type BySide = readonly (readonly Expr[])[];

/** ∂ₜ or ∂ᵢ by the chain rule. Each derivative of a variable or a field is a free symbol, and fields are constant in time. */
export const totalDerivative = (axis: Axis, { variables, fields }: System): ((e: Expr) => Expr) =>
  along(axis, axis === "t" ? variables : [...variables, ...fields]);

/** The symbols such as `dx(u)` in the expressions. With `variables`, only the derivatives of those are listed. */
export const derivativesIn = (expressions: readonly Expr[], variables?: readonly string[]): string[] =>
  [...symbolsOf(expressions)].filter((name) => {
    const { base, order } = jetBase(name);
    return order > 0 && (variables?.includes(base) ?? true);
  });

/** Σ ∂ᵢψᵢ. */
export const divergence = (flux: readonly Expr[], system: System): Expr =>
  sum(flux.map((psi, i) => totalDerivative(system.directions[i]!, system)(psi)));

/** 2αη. With `growth`, the dissipation δ may be as low as −2αη. */
export const allowedGrowth = ({ growth }: System, density: Expr): Expr =>
  growth ? multiply(multiply(number(2), growth), density) : ZERO;

/** n·ψ, summed over the sides. There is one balance for each side. */
export const boundaryTerm = ({ sides }: Surface, balances: readonly Balance[]): Expr =>
  named(BOUNDARY_TERM, sum(sides.map(({ axes, place }, k) => dot(axes[0]!, balances[k]!.flux.map(place)))));

/** w·penalty, for each side. */
export const penaltyWork = ({ sides }: Surface, balances: readonly Balance[], penalty: BySide): Expr[] =>
  penalty.map((vector, k) => dot(balances[k]!.multipliers.map(sides[k]!.place), vector));

/**
 * The penalty M(f* − n·f) of a numerical flux.
 * The equations of the balance are M·original, and M is the identity if absent.
 */
export function fluxPenalty(
  { place }: Side,
  numerical: readonly Expr[],
  physical: readonly Expr[],
  M?: Matrix,
): Expr[] {
  const difference = numerical.map((f, i) => subtract(f, physical[i]!));
  return M ? M.map(place).apply(difference) : difference;
}
