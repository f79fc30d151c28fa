import { jacobian } from "../../algebra/derivative.js";
import { type Expr, negate, symbol } from "../../algebra/expr.js";
import { Matrix } from "../../algebra/matrix.js";
import { domainConditions } from "../../algebra/relation.js";
import { symbolsOf } from "../../algebra/walk.js";
import { zeros } from "../../kernel/obligation.js";
import type { Region } from "../../kernel/region.js";
import type { OriginalCondition, System } from "../../spec/problem.js";
import { type Check, find, undecided } from "../check.js";
import { column, equal, holds, vanishes } from "../statements.js";
import { holdsDerivative, quasilinearForm, stateOf } from "./waves.js";

/** Whether the expressions are free of the state, as they are typed. */
const areConstant = (expressions: readonly Expr[], state: readonly string[]): boolean =>
  [...symbolsOf(expressions)].every((name) => !state.includes(name));

/**
 * Whether the equations, `prescribe` and the penalty or flux are all linear in the state, and the last
 * two free of its derivatives.
 */
export function isLinear(condition: OriginalCondition, systems: readonly System[]): boolean {
  const { surface, prescribe = [], penalty, flux = [] } = condition;
  const state = stateOf(surface);
  const typed = [
    ...prescribe.map(({ difference }) => difference),
    ...(penalty ?? flux.map(({ numerical }) => numerical)).flat(),
  ];
  if (holdsDerivative(typed, surface) || !areConstant(jacobian(typed, state).entries, state)) return false;
  const { mass, K } = quasilinearForm(systems, surface);
  return areConstant([...mass.entries, ...K.entries], state);
}

/**
 * Dual consistency, for L·U = g and the penalty Σ(L·U − g): Vᵀ(n·Q + ΣL) = 0 for each V with Vᵀ(n·Q)U = 0 wherever
 * L·U = 0. Those are the V for which (n·Q)ᵀV = Lᵀμ with some μ.
 */
export function* dual(
  condition: OriginalCondition,
  systems: readonly System[],
  penalty: readonly Expr[],
  regime: Region,
): Check {
  const { surface, prescribe = [] } = condition;
  const state = stateOf(surface);
  const { K } = quasilinearForm(systems, surface);
  const L = jacobian(
    prescribe.map(({ difference }) => difference),
    state,
  );
  const total = K.plus(jacobian(penalty, state)).transpose();
  if (!areConstant(total.entries, state)) return undecided("the penalty is not linear in the state");
  // The rows of `total` are combinations of those of the constraint on (V, μ), or else some V is a counterexample.
  const constraint = Matrix.blocks([[K.transpose(), L.transpose().map(negate)]]);
  const wanted = Matrix.blocks([[total, Matrix.zero(total.height, L.height)]]);
  const query = { kind: "solution", region: regime, A: constraint.transpose(), B: wanted.transpose() } as const;
  const X = (yield* find("the combination", query, K.height, K.height))?.transpose();
  const combined = X && (yield* holds("the combination fits", regime, equal(X.times(constraint), wanted, "X")));
  if (combined?.verdict === "proved") return combined;

  const unknowns = Array.from({ length: constraint.width }, (_, i) => symbol(`#V${i + 1}`));
  const region = regime.where([...domainConditions(total.entries), ...zeros(constraint.apply(unknowns))]);
  const goals = vanishes(column(wanted.apply(unknowns)), "the adjoint's boundary term");
  return yield* holds("the adjoint's boundary term = 0", region, goals);
}
