import { attempt } from "../../algebra/budget.js";
import { isZero } from "../../algebra/expr.js";
import { print, printRelation } from "../../algebra/print.js";
import { caseResults, type Estimate } from "../../checks/estimate.js";
import type { ConditionChecks } from "../../checks/registry/entries.js";
import { type Registry, requiredFor } from "../../checks/registry/index.js";
import type { Results } from "../../checks/results.js";
import type { Case } from "../../checks/verdicts.js";
import { quote } from "../../spec/excerpt.js";
import { regimeOf } from "../../spec/problem.js";

function sentenceOf({ condition, systems }: ConditionChecks, name: Case, estimate: Estimate): string {
  const { growth, supply, stores, borrow, trustsZ3 } = estimate;
  const isEntropy = systems.some(({ system }) => system.kind === "entropy");
  const [quantity, bounded] = isEntropy ? ["Entropy", "bounded from above"] : ["Energy", "bounded"];
  const claim = `${quantity} ${growth ? `grows at most like exp(2*alpha*t), with alpha = ${print(growth)},` : bounded}`;
  const regime = regimeOf(condition).map(printRelation).join(", ");
  const parts = [
    `${claim} under ${quote(condition.name)}, imposed ${name.startsWith("strong") ? "strongly" : "weakly"}`,
    regime && `where ${regime}`,
    !isZero(supply) && `with a supply of at most ${print(supply)} per unit of boundary`,
    stores && `counting ${print(stores)} as stored on the boundary`,
    borrow && `if the scheme lets the boundary borrow ${print(borrow)} from the volume`,
    trustsZ3 && "if Z3 is trusted",
  ];
  return `${parts.filter(Boolean).join(", ")}.`;
}

const STEPS_OF_PRINTING = 500;

/** A constant added to ψ leaves the balance true, but moves energy between the ends of the domain. So a referee must see ψ. */
function fluxesFromFile({ systems }: Registry, results: Results): string[] {
  return [...systems.values()].flatMap(({ system, balance }) => {
    if (system.kind === "skew" || system.flux || results.verdictOf(balance) !== "proved") return [];
    const psi = attempt(STEPS_OF_PRINTING, () => results.valueOf(balance).flux.map(print).join(", "));
    const owner = system.name ? ` of ${quote(system.name)}` : "";
    return [
      `The spec gives no flux for the balance${owner}, so all this is for that of the file${psi ? `: ${psi}` : ", which is too long to print"}.`,
    ];
  });
}

/** Each estimate that the replayed evidence shows, and the checks of its condition that are still not proved. */
export function verifiedConclusion(registry: Registry, results: Results): string[] {
  const sentences = [...registry.conditions.values()].flatMap((entry) => {
    const { condition, cases } = entry;
    const shown = [...caseResults(entry, results)].flatMap(([name, { estimate }]) =>
      estimate ? [sentenceOf(entry, name, estimate)] : [],
    );
    if (shown.length === 0) return [`No estimate follows under ${quote(condition.name)}.`];
    const otherCases = new Set(cases.values());
    const open = [...requiredFor(registry, [condition])].filter(
      (check) => !otherCases.has(check) && results.verdictOf(check) !== "proved",
    );
    const doubt = `Not proved, so this may be for another equation or condition: ${open.map(({ id }) => id).join(", ")}.`;
    return open.length > 0 ? [...shown, doubt] : shown;
  });
  const estimates =
    sentences.length > 0 ? sentences : ["No estimate follows, since the spec has no boundary condition."];
  return [...estimates, ...fluxesFromFile(registry, results)];
}
