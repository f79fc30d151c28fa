// Boundary conditions as numerical fluxes in the conserved variables, for finite volume and DG codes.
import { type Expr, named, ZERO } from "../../algebra/expr.js";
import { rewriting, substitution } from "../../algebra/walk.js";
import { prescribed } from "../../checks/rotated/operator.js";
import type { Analysis } from "../../run/analysis.js";
import { quote } from "../../spec/excerpt.js";
import { regimeOf, type System } from "../../spec/problem.js";
import { zip } from "../code/table.js";
import type { ResolvedCondition } from "../resolve.js";
import { dataSymbolsOf, penaltyOf } from "./conditions.js";
import { type ConservationLaw, fluxOfPenalty, inConserved, numberedSymbols } from "./conserved.js";
import { type CodeSection, codeSection, type GuardedVector, mapBranch, type RoutineDraft } from "./routine.js";
import { solverView } from "./surface.js";

/** A condition as a numerical flux. An interface, a strong condition, and one with `lifts` or `evolve` have none. */
function branchOf(condition: ResolvedCondition, analysis: Analysis, law: ConservationLaw): GuardedVector | undefined {
  const { surface } = condition;
  const [side, second] = surface.sides;
  const original = condition.kind === "original" ? condition : undefined;
  const penalty = penaltyOf(condition, analysis);
  if (second || !penalty || original?.lifts || original?.evolve.size) return undefined;
  const entries = original?.flux?.[0]?.numerical ?? fluxOfPenalty(law, side!, penalty);
  const relations = [...surface.setting.assume, ...regimeOf(condition)];
  return entries && mapBranch({ relations, entries }, solverView(analysis.problem, surface).inComponents);
}

/** Two branches: the first takes the data G from an exterior state that lies in the regime, and the second takes G = 0. */
function withExterior(
  branch: GuardedVector,
  condition: ResolvedCondition,
  { problem }: Analysis,
  outside: (e: Expr) => Expr,
): GuardedVector[] {
  const names = dataSymbolsOf(condition);
  if (condition.kind !== "rotated" || names.length === 0) return [branch];
  const { inComponents } = solverView(problem, condition.surface);
  const there = mapBranch({ ...branch, entries: prescribed(condition.split).map(inComponents) }, outside);
  const given = (G: readonly Expr[]): GuardedVector => mapBranch(branch, substitution(new Map(zip(names, G))));
  return [
    { relations: [...branch.relations, ...there.relations], entries: given(there.entries).entries },
    given(names.map(() => ZERO)),
  ];
}

/** Each of a system's boundary conditions as a numerical flux, and then one flux that picks among them. */
export function boundaryFluxSections(
  system: System,
  conditions: readonly ResolvedCondition[],
  analysis: Analysis,
  law: ConservationLaw,
): CodeSection[] {
  const { symbols } = solverView(analysis.problem, system.boundary);
  const [conserved, exterior] = ["", "_ext"].map((suffix) => numberedSymbols("q", system.variables.length, suffix)) as [
    string[],
    string[],
  ];
  const inside = inConserved(law, system.variables, conserved);
  const suffixed: (e: Expr) => Expr = rewriting((e) =>
    e.kind === "named" ? named(`${e.name}_ext`, suffixed(e.args[0])) : undefined,
  );
  const fromExterior = inConserved(law, system.variables, exterior);
  const usable = conditions.flatMap((condition) => {
    const branch = condition.surface.sides[0]!.system === system.name && branchOf(condition, analysis, law);
    return branch ? [{ condition, branch }] : [];
  });
  const section = (
    title: string,
    owner: CodeSection["owner"],
    draft: Omit<RoutineDraft, "result">,
    branches: readonly GuardedVector[],
    data: readonly string[],
  ): CodeSection =>
    codeSection(
      { title, owner, names: [] },
      [{ ...draft, result: { kind: "branches", branches: branches.map((branch) => mapBranch(branch, inside)) } }],
      { conserved, exterior, ...symbols, data, ifUsed: ["exterior", "tangent"] },
    );
  const single = usable.map(({ condition, branch }) =>
    section(
      `The condition ${quote(condition.name)} in conserved variables`,
      condition,
      {
        name: "numerical_flux",
        comment: `The outward numerical flux that does what the penalty does. It is NaN outside the regime.`,
      },
      [branch],
      dataSymbolsOf(condition),
    ),
  );
  if (usable.length === 0) return [];
  const branches = usable.flatMap(({ condition, branch }) =>
    withExterior(branch, condition, analysis, (e) => suffixed(fromExterior(e))),
  );
  const comment =
    `The outward numerical flux of the first condition whose regime holds: ${usable.map(({ condition }) => quote(condition.name)).join(", ")}. ` +
    "It is NaN if none does. A condition with S takes its G from the exterior state, or G = 0 if that lies outside its regime.";
  const data = new Set(usable.flatMap(({ condition }) => (condition.kind === "original" ? condition.data : [])));
  return [
    ...single,
    section(
      "The boundary conditions as one flux",
      system.name ? system : undefined,
      { name: "boundary_flux", comment },
      branches,
      [...data],
    ),
  ];
}
