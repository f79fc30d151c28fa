// The last stage of `derive`: A and C for settled U, P and `viscous`, and the proof or the obstruction.
import { attempt } from "../../algebra/budget.js";
import type { Point } from "../../algebra/evaluate.js";
import { type Expr, isZero } from "../../algebra/expr.js";
import { Matrix } from "../../algebra/matrix.js";
import { print } from "../../algebra/print.js";
import { domainConditions, type Relation, relation } from "../../algebra/relation.js";
import { symbolsOf } from "../../algebra/walk.js";
import type { Decision } from "../../checks/check.js";
import { always } from "../../kernel/obligation.js";
import type { Region } from "../../kernel/region.js";
import { type AnalysisOptions, analyse, DEFAULTS } from "../../run/analyse.js";
import type { Analysis, CheckResult } from "../../run/analysis.js";
import { Budget, fullSteps } from "../../run/budget.js";
import { exactValue } from "../../run/exact-value.js";
import { printVerdicts } from "../../run/print-results.js";
import type { ExactValue } from "../../run/quantity.js";
import { SearchOracle } from "../../run/search-oracle.js";
import { type DeclaredEquations, type Problem, skewSystemOf } from "../../spec/problem.js";
import { type ReadOptions, readSpec } from "../../spec/read.js";
import type { EditedSpec, SpecValue } from "./edited-spec.js";
import type { NecessaryCondition } from "./necessary-conditions.js";
import { proposalFor, type SkewForm } from "./skew-form.js";

interface Explanation {
  readonly reason: string;
  readonly mend: string;
  /** A state that shows the reason. */
  readonly witness?: ReadonlyMap<string, ExactValue>;
}

interface Found {
  readonly outcome: "found";
  /** The spec with the form filled in. */
  readonly text: string;
  /** The checks that were made on that text. The required ones are proved. */
  readonly checks: readonly CheckResult[];
  readonly addsDamping: boolean;
  /** What was chosen or changed besides A and C, in whole sentences. */
  readonly notes: readonly string[];
}

export type Derivation = Found | (Explanation & { readonly outcome: "impossible" | "not found" });

const FORM_CHECKS = ["system.skew-B", "system.skew-C", "system.volume", "system.equivalence"];
const STEPS_OF_A_SEARCH = 12_000_000;
const DAMPING = "The sources change the energy, so part of them stands under `damping`.";

export const searchBudget = (options: AnalysisOptions, steps: number = STEPS_OF_A_SEARCH): Budget =>
  new Budget(steps, options.timeout ?? DEFAULTS.timeout, true);

/** P as a spec would give it: as `diag(...)` if it is diagonal. */
export function normValue(P: Matrix, show: (e: Expr) => string): SpecValue {
  const isDiagonal = P.rows.every((row, i) => row.every((e, j) => i === j || isZero(e)));
  return isDiagonal ? `diag(${P.rows.map((row, i) => show(row[i]!)).join(", ")})` : P.rows.map((row) => row.map(show));
}

/** The spec with these matrices in the place of its own, or with zeros. */
export function withMatrices(spec: EditedSpec, { directions, U }: DeclaredEquations, form?: SkewForm): EditedSpec {
  const written = (M = Matrix.zero(U.length, U.length)): SpecValue =>
    M.entries.every(isZero) && !spec.isFlow ? "zero" : M.rows.map((row) => row.map(print));
  const A = Object.fromEntries(directions.map((direction, i) => [direction, written(form?.A[i])]));
  return spec.without("A", "B", "C").with({ A, C: written(form?.C), damping: form?.damping && written(form.damping) });
}

export async function deriveMatrices(
  spec: EditedSpec,
  equations: DeclaredEquations,
  read: ReadOptions,
  options: AnalysisOptions,
): Promise<Derivation> {
  const problemOf = (filled: EditedSpec): Problem => filled.read((text) => readSpec(text, read));
  const problem = problemOf(withMatrices(spec, equations));
  const prerequisites = await analyse(problem, { ...options, only: (id) => id === "system.norm" });
  const unproved = firstUnproved(prerequisites);
  if (unproved) {
    return {
      outcome: unproved.verdict === "refuted" ? "impossible" : "not found",
      reason: `Whatever A and C are, ${verdictOf(unproved)}.`,
      mend: "Is a bound missing from `assume`? It must admit a state, and make U defined and P a norm free of the state.",
      witness: unproved.counterexamples[0]?.state,
    };
  }

  const domain = prerequisites.registry.graph.regionOf(problem.interior);
  const steps = Math.max(STEPS_OF_A_SEARCH, 4 * fullSteps(problem));
  const { form, obstructions } = searchBudget(options, steps).charge(() =>
    proposalFor(skewSystemOf(problem, "`derive`"), domain),
  );
  let explanation: Explanation = obstructions[0]!;
  if (form) {
    const filled = withMatrices(spec, equations, form);
    const isViscousOurs = spec.has("viscous") && !equations.viscous;
    const wanted = [...FORM_CHECKS, form.damping && "system.damping", isViscousOurs && "system.viscous"];
    const analysis = await analyse(problemOf(filled), { ...options, only: (id) => wanted.includes(id) });
    const failed = firstUnproved(analysis);
    if (!failed)
      return {
        outcome: "found",
        text: filled.text,
        checks: analysis.checks,
        addsDamping: !!form.damping,
        notes: form.damping ? [DAMPING] : [],
      };
    if (failed.id !== "system.damping" || failed.verdict === "undecided") {
      const reason = `For the best candidate, ${verdictOf(failed)}.`;
      explanation = { reason, mend: mendFor(failed, equations), witness: failed.counterexamples[0]?.state };
    }
  }

  const oracle = new SearchOracle(undefined, options.solver);
  const decide = (region: Region, goals: readonly Relation[]): Promise<Decision> =>
    oracle.decide(always(region, goals), searchBudget(options, fullSteps(problem)));
  for (const { reason, mend, condition } of obstructions) {
    const stated = condition && attempt(fullSteps(problem), condition);
    const point = stated && (await refutationOf(stated, problem, domain, decide));
    if (point) {
      const witness = new Map([...point].map(([name, value]) => [name, exactValue(value)]));
      return { outcome: "impossible", reason, mend, witness };
    }
  }
  return { outcome: "not found", reason: explanation.reason, mend: explanation.mend, witness: explanation.witness };
}

/** The fix to suggest for a failed check. It mentions denominators, roots and `abs` only if the spec has some. */
function mendFor({ id, verdict }: CheckResult, { U, P, original = [] }: DeclaredEquations): string {
  const isSingular = P.rows.some((row) => row.every(isZero));
  if (id === "system.equivalence" && verdict === "refuted" && isSingular)
    return "The constraints drop out of the energy balance. To keep them, U needs an entry that `assume` keeps from zero.";
  if (id !== "system.damping" && domainConditions([...U, ...original]).length > 0)
    return "If a denominator, a root or an abs can be zero, exclude those states in `assume`.";
  return verdict === "undecided" ? "Narrow the states in `assume`, or give a longer `--timeout`." : "Try another U.";
}

const verdictOf = (check: CheckResult): string => printVerdicts([check]) + (check.reason ? `: ${check.reason}` : "");

const firstUnproved = ({ checks }: Analysis): CheckResult | undefined =>
  checks.find(({ verdict }) => verdict !== "proved");

/** A state at which a goal fails. It lies inside the domain, where an identity may be differentiated. */
async function refutationOf(
  { premises, where, goals }: NecessaryCondition,
  { variables }: Problem,
  domain: Region,
  decide: (region: Region, goals: readonly Relation[]) => Promise<Decision>,
): Promise<Point | undefined> {
  const limitsState = (r: Relation): boolean => [...symbolsOf([r.difference])].some((name) => variables.includes(name));
  const inside = domain.relations
    .filter((r) => r.op.endsWith("=") && limitsState(r))
    .map(({ difference }) => relation(difference, "!="));
  const smooth = domain.where([
    ...inside,
    ...domainConditions([...premises, ...where, ...goals].map((r) => r.difference)),
  ]);
  const decision = await decide(smooth.where(where), goals);
  return decision.holds === false && (await decide(smooth, premises)).holds ? decision.evidence.point : undefined;
}
