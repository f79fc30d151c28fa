import { attempt, LimitReached, withBudget } from "../../algebra/budget.js";
import { boundaryTerm } from "../../checks/balance.js";
import { type AnalysisOptions, analyse, DEFAULTS } from "../../run/analyse.js";
import type { Analysis, CheckResult } from "../../run/analysis.js";
import { Budget, fullSteps } from "../../run/budget.js";
import { ToolFault } from "../../run/fault.js";
import { printVerdicts } from "../../run/print-results.js";
import { refuse } from "../../spec/diagnostic.js";
import type { Problem, System } from "../../spec/problem.js";
import { skewSystemOf } from "../../spec/problem.js";
import type { RegimeAdvice } from "./advice.js";
import { regimeAdvice } from "./advice.js";
import type { DiagonalForm, FormCoordinates, Unfinished } from "./findings.js";
import { expansionOf, isMiscounted, mapForm } from "./findings.js";
import type { BalancedSystem } from "./model/boundary.js";
import { type NamedForm, problemWith, withFormNames } from "./named-forms.js";
import { withUsedTangents } from "./output/coordinates.js";
import { RotationSearch } from "./search.js";

const SHARE_OF_A_CHECK = 1 / 6;
const STEPS_FOR_A_REPORT = 100_000;
const MAX_UNKNOWNS_FOR_A_REPORT = 20;

const MAX_CONDITIONS_WITH_ADVICE = 16;

const DOMAIN_CHECKS = ["system.domain", "system.defined"];
const INTERIOR_CHECKS = [
  "system.norm",
  "system.volume",
  "system.damping",
  "system.viscous",
  "energy.balance",
  "entropy.balance",
  "energy.positive",
];

export interface JudgedForm extends NamedForm {
  /** By regime. */
  readonly advice: readonly RegimeAdvice[];
}

export interface Rotations {
  /** Absent if the search could not start. */
  readonly coordinates?: FormCoordinates;
  /** Best first. Every required check of each form and of its conditions is proved. */
  readonly forms: readonly JudgedForm[];
  /** Whether the equations have wave speeds, against which the counts were judged. */
  readonly hasWaves?: boolean;
  readonly unfinished: readonly Unfinished[];
  /** The checks of the interior that are not proved. Without them no boundary condition bounds the energy. */
  readonly unproved: readonly CheckResult[];
}

function systemOf(problem: Problem): System {
  const [system] = problem.systems;
  return system && !system.name ? system : skewSystemOf(problem, "`rotate`");
}

/** The system with the flux and the multipliers of its balance. Returns undefined if the checks did not find those. */
function withBalance(system: System, { systems }: Analysis): BalancedSystem | undefined {
  if (system.kind === "skew") return { ...system, multipliers: system.U };
  const balance = systems.get(system.name)?.balance;
  const boundary = balance && { ...system.boundary, term: boundaryTerm(system.boundary, [balance]) };
  return boundary && { ...system, flux: balance.flux, multipliers: balance.multipliers, boundary };
}

function refuseUnlessDefined({ checks, problem }: Analysis): void {
  const refuted = checks.find(({ id, verdict }) => DOMAIN_CHECKS.includes(id) && verdict === "refuted");
  if (refuted?.id === "system.domain") refuse(problem.spanOf("assume"), "No state satisfies `assume`.", "Relax it.");
  if (refuted)
    refuse(
      problem.spanOf(problem.systems[0]!.kind.replace("skew", "A")),
      "The system is undefined at some states.",
      "Exclude them in `assume`. `skewcheck check` shows one.",
    );
}

/**
 * Runs the checks on the forms, and keeps those that pass, with their advice. They were proved before, so a refutation
 * is a `ToolFault`.
 */
async function confirmed(
  problem: Problem,
  coordinates: FormCoordinates,
  forms: readonly NamedForm[],
  options: AnalysisOptions,
): Promise<Pick<Rotations, "forms" | "unfinished">> {
  // Where samples have shown a wrong count, advice would only add an exact state, and is costly in a long list.
  const isLong = forms.flatMap(({ conditions }) => conditions).length > MAX_CONDITIONS_WITH_ADVICE;
  const miscounted = forms.flatMap(({ form, conditions }) =>
    conditions.filter((_, k) => isMiscounted(form.regimes[k]!)),
  );
  const skipped = new Set(
    miscounted.flatMap((name) =>
      [...(isLong ? ["count"] : []), "solvable", "attainable"].map((check) => `condition.${name}.${check}`),
    ),
  );
  const only = (id: string): boolean => /^(form|condition)\./.test(id) && !skipped.has(id);
  const { checks } = await analyse(problemWith(problem, coordinates, forms), { ...options, only });
  const checksOf = (kind: string, name: string): CheckResult[] =>
    checks.filter(({ owner }) => owner.kind === kind && owner.name === name);
  const [judged, unfinished]: [JudgedForm[], Unfinished[]] = [[], []];
  for (const named of forms) {
    const { name, form } = named;
    const byRegime = named.conditions.map((condition) => checksOf("condition", condition));
    const open = [...checksOf("form", name), ...byRegime.flat()].find(
      ({ required, verdict }) => required && verdict !== "proved",
    );
    if (open?.verdict === "refuted") throw new ToolFault(`${open.id} is refuted for a form that was proved.`);
    if (open) unfinished.push({ method: form.method, reason: printVerdicts([open]) });
    else
      judged.push({
        ...named,
        advice: form.regimes.map((regime, k) => regimeAdvice(form, regime, byRegime[k]!)),
      });
  }
  return { forms: judged, unfinished };
}

/** Diagonal forms of the boundary term, each with its regimes and a bounded condition for each. Throws a `SpecError`. */
export async function findRotations(problem: Problem, options: AnalysisOptions = {}): Promise<Rotations> {
  const given = systemOf(problem);
  const interior = await analyse(problem, {
    ...options,
    only: (id) => [...DOMAIN_CHECKS, ...INTERIOR_CHECKS].includes(id),
  });
  refuseUnlessDefined(interior);
  const unproved = interior.checks.filter(({ verdict }) => verdict !== "proved");
  const open = unproved.filter(({ id, name }) => DOMAIN_CHECKS.includes(id) || name === "balance");
  const system = withBalance(given, interior);
  if (open.length > 0 || !system) return { forms: [], unfinished: [{ reason: printVerdicts(open) }], unproved: [] };

  const steps = fullSteps(problem);
  const budget = new Budget(steps, options.timeout ?? DEFAULTS.timeout, false);
  try {
    const search = budget.charge(() => new RotationSearch(problem, system, Math.ceil(steps * SHARE_OF_A_CHECK)));
    const found = withBudget({ steps: Number.POSITIVE_INFINITY, deadline: budget.deadline }, () => [...search.forms()]);
    const coordinates = withUsedTangents(search.coordinates, found);
    const { forms, unfinished } = await confirmed(problem, coordinates, withFormNames(problem, found), options);
    return {
      coordinates,
      forms,
      hasWaves: search.hasWaves,
      unfinished: [...search.unfinished, ...unfinished],
      unproved,
    };
  } catch (error) {
    if (!(error instanceof LimitReached)) throw error;
    return { forms: [], unfinished: [{ reason: error.message }], unproved };
  }
}

/** The form that `rotate` lists first, for a spec with no forms, if a small budget is enough to find it. */
export function firstRotation({
  problem,
  checks,
}: Analysis): (FormCoordinates & { readonly form: DiagonalForm }) | undefined {
  const {
    systems: [system],
    variables,
  } = problem;
  const isDefined = checks.some(({ id, verdict }) => id === "system.defined" && verdict === "proved");
  if (system?.kind !== "skew" || system.name || system.viscous || system.boundary.forms.length > 0 || !isDefined)
    return undefined;
  if (variables.length > MAX_UNKNOWNS_FOR_A_REPORT) return undefined;
  return attempt(STEPS_FOR_A_REPORT, () => {
    const search = new RotationSearch(problem, { ...system, multipliers: system.U }, STEPS_FOR_A_REPORT);
    const [form] = search.forms();
    const coordinates = form && withUsedTangents(search.coordinates, [form]);
    return !form || !coordinates || coordinates.tangents
      ? undefined
      : { ...coordinates, form: mapForm(form, expansionOf(coordinates)) };
  });
}
