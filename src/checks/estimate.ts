// "Energy bounded" is derived here, from theorems. Nothing else decides what is bounded.

import { type Expr, isZero, max, ZERO } from "../algebra/expr.js";
import { shapes } from "../algebra/shape.js";
import type { Theorem } from "../kernel/judge.js";
import type { Balance } from "./balance.js";
import { type CheckDef, withNeeds } from "./graph.js";
import { type ConditionChecks, estimatePremises, type SystemChecks } from "./registry/entries.js";
import type { Results } from "./results.js";
import type { Bound, Case, VolumeEffect } from "./verdicts.js";

/**
 * dE/dt ≤ 2αE + ∮ supply for E = ∫η + ∮ stores, as long as the solution is smooth and its boundary states stay in the
 * regime of the condition.
 */
export interface Estimate {
  /** There is one balance for each side. */
  readonly balances: readonly Balance[];
  /** α, where a system allows growth. */
  readonly growth?: Expr;
  readonly supply: Expr;
  readonly stores?: Expr;
  /** The b of the assumption that each volume integral is at least b times its value on the boundary. */
  readonly borrow?: Expr;
  readonly premises: readonly Theorem[];
  readonly trustsZ3: boolean;
}

/** What is known in one case of a condition. There is an estimate exactly if the bound is `bounded` or `limited growth`. */
export interface CaseResult {
  readonly bound: Bound;
  readonly estimate?: Estimate;
}

const areProved = (checks: readonly CheckDef[], results: Results): boolean =>
  checks.every((check) => results.of(check)?.verdict === "proved");

export function volumeEffect(checks: SystemChecks, results: Results): VolumeEffect {
  const { system, balance } = checks;
  if (!areProved(estimatePremises(checks), results)) return "unproved";
  if (system.growth) return "limited growth";
  const dissipates =
    system.kind === "skew" ? (system.damping ?? system.viscous) : !isZero(results.valueOf(balance).dissipation);
  return dissipates ? "not increased" : "conserved";
}

/** The different rates at which the parts of the energy may grow: that of each side, and zero for what the boundary stores. */
function growthRates({ condition, systems, stored }: ConditionChecks): Expr[] {
  if (systems.every(({ system }) => !system.growth)) return [];
  const rates = systems.map(({ system }, k) => condition.surface.sides[k]!.place(system.growth ?? ZERO));
  const shapeOf = shapes();
  return [...new Map([...rates, ...(stored ? [ZERO] : [])].map((rate) => [shapeOf(rate), rate])).values()];
}

function caseResult(entry: ConditionChecks, name: Case, decisive: CheckDef, results: Results): CaseResult {
  const verdict = results.of(decisive)?.verdict;
  if (verdict !== "proved") {
    const gains = name === entry.rate?.case && results.of(entry.rate.check)?.verdict === "refuted";
    if (gains) return { bound: "gains energy" };
    return { bound: verdict === "refuted" ? "no bound" : verdict === "undecided" ? "undecided" : "not checked" };
  }
  const { condition, systems, coupled, stored } = entry;
  const { stores, borrow } = condition.kind === "original" ? condition : {};
  const support = [...withNeeds([...systems.flatMap(estimatePremises), ...(stored ? [stored] : []), decisive])];
  // A sum grows at most at the largest rate of its parts only if no part is negative.
  const rates = growthRates(entry);
  const mayBeNegative = (stores && borrow) || coupled.some(({ system }) => system.kind === "entropy");
  if (!areProved(support, results) || (rates.length > 1 && mayBeNegative)) return { bound: "boundary only" };
  const growth = rates.length > 1 ? max(rates) : rates[0];
  const estimate = {
    balances: systems.map(({ balance }) => results.valueOf(balance)),
    ...{ growth, stores, borrow: stores || name.startsWith("weak") ? borrow : undefined },
    supply: name.endsWith("WithData") ? entry.supply(results) : ZERO,
    premises: support.flatMap((check) => results.of(check)!.theorems),
    trustsZ3: support.some((check) => results.of(check)!.by === "z3"),
  };
  return { bound: growth ? "limited growth" : "bounded", estimate };
}

/** What the results show for each case that a condition defines. */
export function caseResults(entry: ConditionChecks, results: Results): Map<Case, CaseResult> {
  return new Map([...entry.cases].map(([name, check]) => [name, caseResult(entry, name, check, results)]));
}
