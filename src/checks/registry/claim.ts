import { and, type Expr, or } from "../../algebra/expr.js";
import { mapRelation, not, type Relation, relationsOf, testOf, withDomainConditions } from "../../algebra/relation.js";
import { substitution, symbolsOf } from "../../algebra/walk.js";
import { always, semidefinite } from "../../kernel/obligation.js";
import type { Region } from "../../kernel/region.js";
import { type Claim, UNKNOWN_TERM } from "../../spec/problem.js";
import { boundaryTerm } from "../balance.js";
import { ask, type Check, type Conclusion } from "../check.js";
import type { CheckDef, CheckGraph, Inputs } from "../graph.js";
import { defined, inhabited, prove } from "../statements.js";
import type { SystemChecks } from "./entries.js";

/** What a proved claim says: its relations hold wherever those of `when` do. */
export interface Implication {
  readonly when: readonly Relation[];
  readonly holds: readonly Relation[];
}

/** Returns the check `holds`. The lemmas are those checks of the claims that this one is `using`. */
export function registerClaim(
  graph: CheckGraph,
  claim: Claim,
  systems: readonly SystemChecks[],
  lemmas: readonly CheckDef<Implication>[],
): CheckDef<Implication> {
  const { name, setting, when, holds = [], semidefinite: Q, expect } = claim;
  const region = graph.regionOf(setting).where(when);
  const parts = Q?.entries ?? holds.map(({ difference }) => difference);
  // A claim about `boundary_term` waits for a flux that is still to be found.
  const awaited = symbolsOf(parts).has(UNKNOWN_TERM) ? systems[0] : undefined;
  const resolving = (inputs: Inputs): ((e: Expr) => Expr) => {
    if (!awaited) return (e) => e;
    const term = boundaryTerm(awaited.system.boundary, [inputs.valueOf(awaited.balance)]);
    return substitution(new Map([[UNKNOWN_TERM, term]]));
  };
  const needs = [...systems.flatMap(({ foundation }) => foundation), ...(awaited ? [awaited.balance] : [])];
  const check = graph.register({ owner: { kind: "claim", name }, setting, region, needs, expect });

  const regime = check("regime", () => inhabited(region));
  const isDefined = check("defined", (inputs) => defined("the claim", region, parts.map(resolving(inputs))), {
    needs: [regime],
  });
  function* run(inputs: Inputs): Check<Conclusion<Implication>> {
    const resolve = resolving(inputs);
    const goals = awaited ? holds.map((r) => mapRelation(r, resolve)) : holds;
    let known = region;
    for (const lemma of lemmas) known = known.where(yield* consequences(lemma, inputs.valueOf(lemma), region));
    const conclusion = yield* prove("the claim", Q ? semidefinite(known, Q.map(resolve)) : always(known, goals));
    return { ...conclusion, inequality: goals.length === 1 ? goals[0] : undefined, value: { when, holds: goals } };
  }
  return check("holds", run, { needs: [isDefined, ...lemmas] });
}

/** What a lemma says throughout a region: its relations if its regime covers the region, and otherwise the implication. */
function* consequences(lemma: CheckDef, { when, holds }: Implication, region: Region): Check<readonly Relation[]> {
  if (when.length === 0) return holds;
  const covers = yield* ask(`the regime of ${lemma.owner.name} holds`, always(region, when));
  if (covers.holds) return holds;
  const all = (relations: readonly Relation[]): Expr => relations.map(testOf).reduce(and);
  return relationsOf(or(not(all(withDomainConditions(when))), all(holds)));
}
