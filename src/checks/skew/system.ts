import { partial } from "../../algebra/derivative.js";
import { add, divide, dot, type Expr, multiply, number, sum, symbol, ZERO } from "../../algebra/expr.js";
import type { Matrix } from "../../algebra/matrix.js";
import { domainConditions, mapRelation } from "../../algebra/relation.js";
import { substitution, symbolsOf } from "../../algebra/walk.js";
import { semidefinite } from "../../kernel/obligation.js";
import type { Region } from "../../kernel/region.js";
import type { SkewSystem, System } from "../../spec/problem.js";
import { type Balance, totalDerivative } from "../balance.js";
import type { Check } from "../check.js";
import { all, column, defined, equal, holds, KINK, nonnegative, prove, provided, vanishes } from "../statements.js";

export const matricesB = ({ A, B }: SkewSystem): readonly Matrix[] => B ?? A.map((Ai) => Ai.transpose());

export function systemDefined(system: SkewSystem, domain: Region): Check {
  const { U, P, A, B = [], C, damping, viscous = [], growth } = system;
  const matrices = [P, ...A, ...B, C, ...(damping ? [damping] : [])];
  return defined("the system", domain, [
    ...U,
    ...matrices.flatMap((M) => M.entries),
    ...viscous.flat(),
    growth ?? ZERO,
  ]);
}

/** P = Pᵀ ⪰ 0 and ∂P/∂v = 0, so that UᵀP Uₜ is the rate of a norm. */
export function norm({ P, variables }: SkewSystem, domain: Region): Check {
  const slopes = variables.flatMap((v) => vanishes(P.map(partial(v)), `∂P/∂${v}`));
  const kinks = domainConditions(slopes.map((slope) => slope.difference));
  return all(
    holds("P is symmetric", domain, equal(P, P.transpose(), "P")),
    provided(domain, kinks, KINK, (smooth) => holds("P has no slope", smooth, slopes)),
    sameForAllStates(P, variables, domain),
    prove("P is semidefinite", semidefinite(domain, P)),
  );
}

/** P is the same at any two states. A zero derivative would let it jump between the parts of a domain, as abs(u)/u does. */
function sameForAllStates(P: Matrix, variables: readonly string[], domain: Region): Check {
  const used = symbolsOf(P.entries);
  if (!variables.some((v) => used.has(v))) return all();
  const other = substitution(new Map(variables.map((v) => [v, symbol(`#${v}`)])));
  const pairs = domain.where(domain.relations.map((r) => mapRelation(r, other)));
  return holds("P does not jump", pairs, equal(P, P.map(other), "P"));
}

/** Bᵢ = Aᵢᵀ (2.3). */
export function skewB(system: SkewSystem, domain: Region): Check {
  const goals = matricesB(system).flatMap((B, i) => equal(B, system.A[i]!.transpose(), `B.${system.directions[i]}`));
  return holds("B is the transpose of A", domain, goals);
}

/** C + Cᵀ = 0 (2.3). */
export const skewC = ({ C }: SkewSystem, domain: Region): Check =>
  holds("C is skew", domain, vanishes(C.plus(C.transpose()), "(C + Cᵀ)"));

/** (Aᵢ − Bᵢᵀ)U = 0 and UᵀCU = 0: the right side of the energy rate (2.6) vanishes. */
export function volume(system: SkewSystem, domain: Region): Check {
  const { U, A, C, directions } = system;
  const fluxes = matricesB(system).flatMap((B, i) =>
    vanishes(column(A[i]!.minus(B.transpose()).apply(U)), `((A − Bᵀ)U).${directions[i]}`),
  );
  return holds("the volume terms cancel", domain, [...fluxes, ...vanishes(column([C.quadraticForm(U)]), "UᵀCU")]);
}

/** Uᵀ·damping·U + αUᵀPU ≥ 0, where α is the allowed rate of growth. */
export function damping({ U, P, damping, growth }: SkewSystem, domain: Region): Check {
  return nonnegative(
    "the damping",
    domain,
    add(damping?.quadraticForm(U) ?? ZERO, growth ? multiply(growth, P.quadraticForm(U)) : ZERO),
  );
}

/** The derivatives of a vector in each direction of space. */
export function gradient(vector: (direction: number) => readonly Expr[], system: System): Expr[][] {
  return system.directions.map((axis, i) => vector(i).map(totalDerivative(axis, system)));
}

/** Σ Uₓᵢ·Fᵢ. */
function viscousDissipation(system: SkewSystem): Expr {
  const { U, viscous } = system;
  return viscous ? sum(gradient(() => U, system).map((slopes, i) => dot(slopes, viscous[i]!))) : ZERO;
}

/** Σ Uₓᵢ·Fᵢ ≥ 0 for all states and gradients. */
export function dissipation(system: SkewSystem, domain: Region): Check {
  const rate = viscousDissipation(system);
  return provided(domain, domainConditions([rate]), KINK, (smooth) => nonnegative("the dissipation", smooth, rate));
}

/** The balance that a skew form has once `norm` and `volume` are proved. */
export function skewBalance(system: SkewSystem): Balance {
  const { U, P, flux, damping } = system;
  return {
    density: divide(P.quadraticForm(U), number(2)),
    flux,
    multipliers: U,
    dissipation: add(viscousDissipation(system), damping?.quadraticForm(U) ?? ZERO),
  };
}
