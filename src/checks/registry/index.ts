// The one registry of checks. A check's name, role and needs stand here and nowhere else.

import type { Condition, Problem } from "../../spec/problem.js";
import { covered } from "../advice/covered.js";
import type { Check } from "../check.js";
import { type CheckDef, CheckGraph, type Inputs, ownerIn, withNeeds } from "../graph.js";
import { type Implication, registerClaim } from "./claim.js";
import { type ConditionChecks, estimatePremises, type SystemChecks } from "./entries.js";
import { registerFlux } from "./flux.js";
import { registerOriginal } from "./original.js";
import { registerRotated } from "./rotated.js";
import { registerSystem } from "./system.js";

export interface Registry {
  readonly graph: CheckGraph;
  /** The keys of both maps are the names in the spec. */
  readonly systems: ReadonlyMap<string, SystemChecks>;
  readonly conditions: ReadonlyMap<string, ConditionChecks>;
}

/** Every check of the problem. Throws a `SpecError` if an `expect` names another. */
export function registryOf(problem: Problem): Registry {
  const graph = new CheckGraph();
  // The declared symbols become the first variables, in their order, which the normal forms follow.
  graph.regionOf(problem.interior);
  const systems = new Map(problem.systems.map((system) => [system.name, registerSystem(graph, system)]));
  const coupled = [...systems.values()];
  const conditions = problem.conditions.map((condition): ConditionChecks => {
    const sides = condition.surface.sides.map((side) => systems.get(side.system)!);
    const checks =
      condition.kind === "rotated"
        ? registerRotated(graph, condition, sides[0]!)
        : registerOriginal(graph, condition, sides);
    return { ...checks, coupled };
  });
  for (const system of coupled) {
    const outer = conditions.filter((one) => one.systems.length === 1 && one.systems[0] === system);
    registerCovered(graph, system, outer);
  }
  for (const flux of problem.fluxes) registerFlux(graph, flux, systems.get(flux.surface.sides[0]!.system)!);
  const claims = new Map<string, CheckDef<Implication>>();
  for (const claim of problem.claims) {
    const lemmas = (claim.using ?? []).map((name) => claims.get(name)!);
    claims.set(claim.name, registerClaim(graph, claim, coupled, lemmas));
  }
  graph.validateExpectations();
  return { graph, systems, conditions: new Map(conditions.map((one) => [one.condition.name, one])) };
}

/** The checks that must be proved before a solver uses these conditions: the system's, and their own required ones. */
export function requiredFor({ systems, conditions }: Registry, used: readonly Condition[]): Set<CheckDef> {
  return withNeeds([
    ...[...systems.values()].flatMap((one) => [
      ...estimatePremises(one),
      ...(one.equivalence ? [one.equivalence] : []),
    ]),
    ...used.flatMap(({ name }) => conditions.get(name)!.required),
  ]);
}

function registerCovered(graph: CheckGraph, { system, foundation }: SystemChecks, outer: ConditionChecks[]): void {
  const { setting, expect } = system.boundary;
  if (outer.length === 0 && expect.size === 0) return;
  const region = graph.regionOf(setting);
  const run = (inputs: Inputs): Check => {
    const verdicts = outer.map(({ required }) => required.map((check) => inputs.verdictOf(check)));
    const sound = outer.filter((_, i) => verdicts[i]!.every((verdict) => verdict === "proved"));
    const someUndecided = verdicts.some((own) => own.includes("undecided") && !own.includes("refuted"));
    const conditions = sound.map(({ condition }) => condition);
    return covered(region, conditions, someUndecided);
  };
  const check = graph.register({ owner: ownerIn(system.name, "boundary"), setting, region, needs: foundation, expect });
  const reads = outer.flatMap(({ required }) => required);
  check("covered", run, { role: "costly advice", reads });
}
