// The energy budget of a boundary or an interface, under a condition in the original variables.
import { along, derivation, jacobian, jetName } from "../algebra/derivative.js";
import { add, dot, type Expr, multiply, negate, sum, symbol, ZERO } from "../algebra/expr.js";
import { symbolsOf } from "../algebra/walk.js";
import type { OriginalCondition, System } from "../spec/problem.js";
import { allowedGrowth, type Balance, type BySide, boundaryTerm, penaltyWork, totalDerivative } from "./balance.js";

export interface SurfaceBudget {
  /** n·ψ − ∂ₜstores + bound. */
  readonly strong: Expr;
  /** `strong` + w·penalty + Σ ∂w·lifts + b(δ + 2αη). */
  readonly weak: Expr;
  /** stores + b·η. */
  readonly stored: Expr;
  /** The penalty of each side, if the condition has a `penalty` or a `flux`. */
  readonly penalty?: BySide;
  /** The time derivatives of `prescribe`, where it or the budget holds time derivatives. Each means "= 0". */
  readonly differentiated: readonly Expr[];
}

/**
 * ∂ₜ in the symbols of the surface.
 * The time derivatives of variables and data are free symbols, and the normal is constant.
 */
function timeDerivative({ surface, data, evolve }: OriginalCondition, systems: readonly System[]): (e: Expr) => Expr {
  const rates = new Map(evolve);
  for (const [k, { variables, state, place }] of surface.sides.entries()) {
    const jets = variables.map((name) => symbol(jetName("t", name)));
    // The state is an orthogonal rotation of the variables, so the transpose of their Jacobian is its inverse.
    const J = jacobian(systems[k]!.variables.map(symbol).map(place), state);
    for (const [i, name] of state.entries()) rates.set(name, dot(J.column(i), jets));
  }
  const free = along("t", [...data, ...surface.sides.flatMap(({ variables }) => variables)]);
  return derivation((name) => rates.get(name) ?? free(symbol(name)));
}

/** The terms of a condition's energy budget. There is one system and one balance for each side. */
export function surfaceBudget(
  condition: OriginalCondition,
  systems: readonly System[],
  balances: readonly Balance[],
  penalty?: BySide,
): SurfaceBudget {
  const { surface, bound, borrow, stores, lifts = [], prescribe = [] } = condition;
  const dt = timeDerivative(condition, systems);
  const strong = sum([boundaryTerm(surface, balances), stores ? negate(dt(stores)) : ZERO, bound]);

  const lifted = lifts.flatMap((list, k) =>
    list.map(({ axes, vector }) => {
      const dw = axes.reduce((w, axis) => w.map(totalDerivative(axis, systems[k]!)), balances[k]!.multipliers);
      return dot(dw.map(surface.sides[k]!.place), vector);
    }),
  );
  const borrowed = (of: (balance: Balance, system: System) => Expr): Expr =>
    borrow ? multiply(borrow, sum(surface.sides.map(({ place }, k) => place(of(balances[k]!, systems[k]!))))) : ZERO;
  const weak = sum([
    ...(strong.kind === "sum" ? strong.args : [strong]),
    ...penaltyWork(surface, balances, penalty ?? []),
    ...lifted,
    borrowed(({ dissipation, density }, system) => add(dissipation, allowedGrowth(system, density))),
  ]);
  // An entropy may be negative, so nothing is borrowed from one.
  const stored = add(
    stores ?? ZERO,
    borrowed(({ density }, { kind }) => (kind === "entropy" ? ZERO : density)),
  );

  const terms = [strong, ...(penalty ?? []).flat(), ...lifts.flat().flatMap(({ vector }) => vector)];
  terms.push(...prescribe.map(({ difference }) => difference));
  const hasRates = [...symbolsOf(terms)].some((name) => name.startsWith("dt("));
  const differentiated = hasRates ? prescribe.map(({ difference }) => dt(difference)) : [];
  return { strong, weak, stored, penalty, differentiated };
}
