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

const STEPS_OF_PRINTING = 100_000;

/**
 * Several w and ψ can give a balance, and the verdicts on conditions and fluxes depend on the choice.
 * So a referee must see those that the file supplies. `isShown` is false for one that is too long to print.
 */
export function choicesOfFile({ systems }: Registry, results: Results): { sentence: string; isShown: boolean }[] {
  return [...systems.values()].flatMap(({ system, balance }) => {
    if (system.kind === "skew" || results.verdictOf(balance) !== "proved") return [];
    const owner = system.name ? ` of ${quote(system.name)}` : "";
    return (["multipliers", "flux"] as const).flatMap((key) => {
      if (system[key]) return [];
      const text = attempt(STEPS_OF_PRINTING, () => results.valueOf(balance)[key].map(print).join(", "));
      const choice = text ? `: ${text}` : `. It is too long to print, so type the ${quote(key)} in the spec`;
      const sentence = `The spec gives no ${key} for the balance${owner}, so all this is for the choice of the file${choice}.`;
      return { sentence, isShown: text !== undefined };
    });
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
  return sentences.length > 0 ? sentences : ["No estimate follows, since the spec has no boundary condition."];
}
