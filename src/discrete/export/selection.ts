import { type CheckDef, withNeeds } from "../../checks/graph.js";
import type { CheckId } from "../../checks/id.js";
import { type Registry, registryOf, requiredFor } from "../../checks/registry/index.js";
import type { Analysis, CheckResult } from "../../run/analysis.js";
import { isUnproved } from "../../run/analysis.js";
import type { Condition, Problem, TwoPointFlux } from "../../spec/problem.js";
import { isFlux } from "../../spec/simulation.js";
import { hasFormulas } from "../resolve.js";

/** A condition or a two-point flux, either of which a solver applies at a surface. */
export type Coupling = Condition | TwoPointFlux;

export const isCondition = (coupling: Coupling): coupling is Condition => !isFlux(coupling);

export const couplingsOf = ({ conditions, fluxes }: Problem): Coupling[] => [...conditions, ...fluxes];

interface ExportSelection {
  readonly couplings: readonly Coupling[];
  readonly leftOut: readonly Coupling[];
  /** The required checks that are not proved. Nothing may be exported while there is one. */
  readonly obstacles: readonly CheckResult[];
}

/** Whether a check belongs to a condition or a flux, or, if none is given, to a system. */
export function isAbout({ owner }: CheckId, coupling?: Coupling): boolean {
  if (!coupling) return ["system", "energy", "entropy"].includes(owner.kind);
  return owner.kind === (isCondition(coupling) ? "condition" : "flux") && owner.name === coupling.name;
}

function requiredChecks(registry: Registry, couplings: readonly Coupling[]): Set<CheckDef> {
  const fluxes = couplings.filter((one) => !isCondition(one));
  const own = registry.graph.checks.filter(
    (check) => check.role === "required" && fluxes.some((flux) => isAbout(check, flux)),
  );
  return withNeeds(own, requiredFor(registry, couplings.filter(isCondition)));
}

/** The results of the checks that must be proved before a solver uses the systems with these couplings. */
export function prerequisitesOf({ registry, checks }: Analysis, ...couplings: readonly Coupling[]): CheckResult[] {
  const ids = new Set([...requiredChecks(registry, couplings)].map(({ id }) => id));
  return checks.filter(({ id }) => ids.has(id));
}

/** The prerequisites that are refuted or undecided. A skipped one has its cause among them. */
export const obstaclesTo = (analysis: Analysis, ...couplings: readonly Coupling[]): CheckResult[] =>
  prerequisitesOf(analysis, ...couplings).filter(isUnproved);

/** Whether a check, required or advice, is about a system, one of the couplings or the form of one. */
export function onlyChecksAbout(problem: Problem, couplings: readonly Coupling[]): (id: string) => boolean {
  const registry = registryOf(problem);
  const required = requiredChecks(registry, couplings);
  const picked = registry.graph.checks.filter(
    (check) => required.has(check) || [undefined, ...couplings].some((coupling) => isAbout(check, coupling)),
  );
  const ids = new Set(picked.map(({ id }) => id));
  return (id) => ids.has(id);
}

/** The refuted and undecided advice on a coupling, or else on the systems. */
export const unprovedAdvice = ({ checks }: Analysis, coupling?: Coupling): CheckResult[] =>
  checks.filter((check) => isAbout(check, coupling) && !check.required && isUnproved(check));

/** The unproved advice that decides whether a solver can use the coupling. */
export function warningsOn(analysis: Analysis, coupling?: Coupling): CheckResult[] {
  const decisive = new Set(analysis.registry.graph.checks.filter(({ isStrict }) => isStrict).map(({ id }) => id));
  return unprovedAdvice(analysis, coupling).filter(({ id }) => decisive.has(id));
}

/**
 * Which couplings an export holds: those that are `named`, or else all. Unless it is forced, each must be proved.
 * A spec may keep wrong ones as examples, marked by `expect`. Those are left out, unless no other remains.
 */
export function selectForExport(
  analysis: Analysis,
  named: readonly Coupling[] | undefined,
  force: boolean,
): ExportSelection {
  const wanted = named ?? couplingsOf(analysis.problem);
  const isExpectedToFail = (coupling: Coupling): boolean => {
    const unproved = obstaclesTo(analysis, coupling);
    const isExpected = ({ verdict, expect }: CheckResult): boolean => verdict === expect;
    // A wrong flux usually fails in more ways than its `expect` names.
    return isCondition(coupling) ? unproved.length > 0 && unproved.every(isExpected) : unproved.some(isExpected);
  };
  const isSkipped = force
    ? (one: Coupling): boolean => isCondition(one) && !hasFormulas(analysis, one)
    : isExpectedToFail;
  const leftOut = named || wanted.every(isSkipped) ? [] : wanted.filter(isSkipped);
  const couplings = wanted.filter((coupling) => !leftOut.includes(coupling));
  return { couplings, leftOut, obstacles: force ? [] : obstaclesTo(analysis, ...couplings) };
}
