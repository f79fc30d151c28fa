// The balance of an energy or an entropy that is given by its density.
import { add, dot, type Expr, subtract, ZERO } from "../../algebra/expr.js";
import { domainConditions } from "../../algebra/relation.js";
import type { Region } from "../../kernel/region.js";
import type { DensitySystem } from "../../spec/problem.js";
import { allowedGrowth, type Balance, divergence, totalDerivative } from "../balance.js";
import { type Check, type Conclusion, find, undecided } from "../check.js";
import { holds, KINK, nonnegative, provided, typedDomainConditions } from "../statements.js";
import { constantTerm } from "./constant-term.js";
import { noChoiceWorks } from "./obstructions.js";

export function densityDefined(system: DensitySystem, domain: Region): Check {
  const { original, density, multipliers = [], flux = [], growth = ZERO } = system;
  const typed = [...original, density, ...multipliers, ...flux, growth];
  return holds("the system is defined", domain, typedDomainConditions(typed));
}

/** δ + 2αη ≥ 0 for these w and ψ, where δ = w·original − ∂ₜη − Σ ∂ᵢψᵢ. */
function* balanceWith(
  system: DensitySystem,
  multipliers: readonly Expr[],
  flux: readonly Expr[],
  domain: Region,
): Check<Conclusion<Balance>> {
  const { original, density } = system;
  const rest = subtract(
    dot(multipliers, original),
    add(totalDerivative("t", system)(density), divergence(flux, system)),
  );
  const allowed = add(rest, allowedGrowth(system, density));
  const conclusion = yield* provided(domain, domainConditions([...multipliers, ...flux, allowed]), KINK, (smooth) =>
    nonnegative("the dissipation", smooth, allowed),
  );
  const dissipation = conclusion.verdict === "proved" && domain.ring.normal(rest).isZero ? ZERO : rest;
  return { ...conclusion, value: { density, flux, multipliers, dissipation } };
}

/** With w or ψ left out, a search proposes them. If its choice fails, the balance is refuted only where every choice must. */
export function* densityBalance(system: DensitySystem, region: Region): Check<Conclusion<Balance>> {
  const { variables, directions, kind } = system;
  const multipliers =
    system.multipliers ??
    (yield* find("the multipliers", { kind: "multipliers", region, system }, variables.length, 1))?.column(0);
  const flux =
    system.flux ??
    (multipliers &&
      (yield* find("the flux", { kind: "flux", region, system, multipliers }, directions.length, 1))?.column(0));
  const { ring } = region;
  if (!system.flux && flux?.some((psi) => !constantTerm(ring, ring.normal(psi), system).isZero))
    return undecided(`the flux that was found has a constant term; type the \`flux\` under \`${kind}\``);
  const tried = multipliers && flux && (yield* balanceWith(system, multipliers, flux, region));
  if (tried && (tried.verdict === "proved" || (system.multipliers && system.flux))) return tried;

  const obstruction = yield* noChoiceWorks(system, multipliers, region);
  if (obstruction.verdict === "refuted") return obstruction;
  if (tried?.verdict === "undecided") return tried;
  const missing = [...(system.multipliers ? [] : ["`multipliers`"]), ...(system.flux ? [] : ["`flux`"])].join(" and ");
  return undecided(`the search found no balance with a dissipation ≥ 0; type the ${missing} under \`${kind}\``);
}
