import { type Expr, named, symbol, ZERO } from "../../algebra/expr.js";
import type { Matrix } from "../../algebra/matrix.js";
import { boundaryResidual } from "../../checks/rotated/bounds.js";
import { prescribed, satPenalty } from "../../checks/rotated/operator.js";
import type { Analysis } from "../../run/analysis.js";
import { quote } from "../../spec/excerpt.js";
import type { OriginalCondition } from "../../spec/problem.js";
import type { ResolvedCondition } from "../resolve.js";
import { numberedSymbols } from "./conserved.js";
import {
  asEntries,
  asNumber,
  asRows,
  asTest,
  type CodeSection,
  codeSection,
  mapResult,
  type RoutineDraft,
} from "./routine.js";
import { solverView } from "./surface.js";

const numbered = (stem: string, entries: readonly Expr[]): Expr[] => entries.map((e, i) => named(`${stem}${i + 1}`, e));

interface Parts {
  readonly drafts: readonly RoutineDraft[];
  readonly names: readonly Expr[];
}

const PENALTY = "The penalty to add to the left side of the equations";

/** The entries of the argument `data`. */
export function dataSymbolsOf(condition: ResolvedCondition): readonly string[] {
  if (condition.kind === "original") return condition.data;
  return condition.split.data ? numberedSymbols("G", condition.split.minus.length) : [];
}

const rotationOf = ({ surface }: ResolvedCondition, { systems }: Analysis): Matrix =>
  systems.get(surface.sides[0]!.system)!.rotation().N;

/** The penalty of each side in turn. It is absent where the condition has only `prescribe`. */
export function penaltyOf(condition: ResolvedCondition, analysis: Analysis): readonly Expr[] | undefined {
  if (condition.kind === "original") return condition.penaltyVector;
  const { split, Tinv } = condition;
  return satPenalty(split, Tinv, rotationOf(condition, analysis), split.data && dataSymbolsOf(condition).map(symbol));
}

function rotatedParts(condition: ResolvedCondition & { kind: "rotated" }, analysis: Analysis): Parts {
  const { split, Tinv, form } = condition;
  const { R, Sigma, data, minus, plus } = split;
  const places = (indices: readonly number[]): string => `(${indices.map((i) => `W${i + 1}`).join(", ")})`;
  const drafts: RoutineDraft[] = [
    {
      name: "W",
      comment: `The rotated variables. Those that enter are W- = ${places(minus)}, and those that leave W+ = ${places(plus)}.`,
      result: asEntries(form.W),
    },
    { name: "Lambda", comment: "The diagonal of Lambda.", result: asEntries(form.Lambda) },
    { name: "Tinv", comment: "The matrix with W = Tinv N U.", result: asRows(Tinv) },
    {
      name: "N",
      comment: "The rotation of U to normal and tangential parts.",
      result: asRows(rotationOf(condition, analysis)),
    },
    { name: "R", comment: "The reflection matrix.", result: asRows(R) },
    { name: "Sigma", comment: "The penalty matrix.", result: asRows(Sigma) },
    ...(data
      ? [
          { name: "S", comment: "The scaling of the data.", result: asRows(data.S) },
          {
            name: "data",
            comment:
              "G = S (W- - R W+): the data that this state satisfies. Call it at the state that you prescribe, which must lie in the regime too. Where it does not, G = 0 keeps the bound.",
            result: asEntries(prescribed(split)),
          },
        ]
      : []),
    {
      name: "penalty",
      comment: `${PENALTY} for U: 2 (J- Tinv N)' Sigma (W- - R W+${data ? " - inv(S) G" : ""}).`,
      result: asEntries(penaltyOf(condition, analysis)!),
    },
  ];
  const names = [
    ...numbered("W", form.W),
    ...numbered("lambda", form.Lambda),
    ...numbered("mismatch", boundaryResidual(split)),
  ];
  return { drafts: drafts.map((draft) => (draft.name === "penalty" ? draft : { ...draft, omitted: ["data"] })), names };
}

/** One function for each derivative that is lifted. A side without that lift gets zeros. */
function liftDrafts({ lifts = [], surface }: OriginalCondition, order: string): RoutineDraft[] {
  return [...new Set(lifts.flat().map(({ axes }) => axes.join("")))].map((name) => {
    const vectors = surface.sides.map(
      ({ state }, k) => lifts[k]?.find(({ axes }) => axes.join("") === name)?.vector ?? state.map(() => ZERO),
    );
    const comment = `The vector that is paired with d${name}(w)${order}: apply the transpose of that derivative to it, and add that as a penalty.`;
    return { name: `lift_d${name}`, comment, result: asEntries(vectors.flat()) };
  });
}

function originalParts(condition: ResolvedCondition & { kind: "original" }): Parts {
  const { penaltyVector = [], flux = [], prescribe = [], bound, surface, evolve, stores, definitions } = condition;
  const order = surface.sides.length > 1 ? ", side by side" : "";
  const drafts: RoutineDraft[] = [
    {
      name: "mismatch",
      comment: "The left side minus the right of each equation in `prescribe`.",
      result: asEntries(prescribe.map(({ difference }) => difference)),
    },
    {
      name: "flux",
      comment: `The numerical flux in the outward direction${order}. It serves in place of the penalty.`,
      result: asEntries(flux.flatMap(({ numerical }) => numerical)),
    },
    { name: "penalty", comment: `${PENALTY}${order}.`, result: asEntries(penaltyVector) },
    ...liftDrafts(condition, order),
    {
      name: "evolve",
      comment: "The time derivative of each entry of `evolved`.",
      result: asEntries([...evolve.values()]),
    },
    ...(stores
      ? [{ name: "stores", comment: "The energy that is held on the boundary.", result: asNumber(stores) }]
      : []),
    { name: "bound", comment: "The energy input that is allowed.", result: asNumber(bound) },
  ];
  return { drafts, names: [...definitions.values()] };
}

export function conditionCode(condition: ResolvedCondition, analysis: Analysis): CodeSection {
  const { name, surface } = condition;
  const isRotated = condition.kind === "rotated";
  const { drafts, names } = isRotated ? rotatedParts(condition, analysis) : originalParts(condition);
  const applies: RoutineDraft = {
    name: "applies",
    comment: "Whether the state lies in the regime. The other functions are defined only where it does.",
    result: asTest(analysis.conditions.get(name)!.region.relations),
    omitted: isRotated ? ["data"] : [],
  };
  const { states, symbols, inComponents } = solverView(analysis.problem, surface);
  return codeSection(
    {
      title: `The condition ${quote(name)}`,
      owner: condition,
      names: [...surface.setting.definitions.values(), ...names].map(inComponents),
    },
    [applies, ...drafts].map((draft) => ({ ...draft, result: mapResult(draft.result, inComponents) })),
    {
      state: states.flat(),
      ...symbols,
      evolved: isRotated ? [] : [...condition.evolve.keys()],
      data: dataSymbolsOf(condition),
    },
  );
}
