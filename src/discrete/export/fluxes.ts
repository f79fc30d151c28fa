import { type Expr, symbol } from "../../algebra/expr.js";
import { shapes } from "../../algebra/shape.js";
import { substitution } from "../../algebra/walk.js";
import { physicalFlux } from "../../checks/fluxes.js";
import type { Analysis } from "../../run/analysis.js";
import { quote } from "../../spec/excerpt.js";
import type { TwoPointFlux } from "../../spec/problem.js";
import { alongFirstNormal, onSide } from "../components.js";
import { type ConservationLaw, inConserved, numberedSymbols } from "./conserved.js";
import { asEntries, asTest, type CodeSection, codeSection, mapResult, type RoutineDraft } from "./routine.js";
import { solverView, systemOn } from "./surface.js";

/** n·f of each state, where the flux was checked against another f than the one that the system exports. */
function physicalDrafts(flux: TwoPointFlux, law?: ConservationLaw): RoutineDraft[] {
  const shapeOf = shapes();
  if (!law || flux.law.every((form, i) => form.flux.every((f, j) => shapeOf(f) === shapeOf(law.flux[i]![j]!))))
    return [];
  return alongFirstNormal(flux.surface).sides.map((side, k) => ({
    name: `physical_flux_${side.name}`,
    comment: `n.f of the ${["left", "right"][k]} state. Use this f with this flux: it includes the fields that the system's own f leaves to the source.`,
    result: asEntries(physicalFlux(flux, side)),
  }));
}

/** The flux in the variables, and then in the conserved ones where those are known. */
export function twoPointSections(flux: TwoPointFlux, { problem }: Analysis, law?: ConservationLaw): CodeSection[] {
  const { name, surface, numerical, nonconservative = [], direction, when } = flux;
  const { states, symbols, inComponents } = solverView(problem, alongFirstNormal(surface));
  const along = direction ? `in ${direction}` : "along the normal, which points from left to right";
  const drafts: RoutineDraft[] = [
    { name: "flux", comment: `The two-point flux ${along}.`, result: asEntries(numerical) },
    ...nonconservative.map((terms, k) => ({
      name: `nonconservative_${surface.sides[k]!.name}`,
      comment: `What the face adds to the left side of the ${["left", "right"][k]} cell's equations, beside the flux.`,
      result: asEntries(terms),
    })),
  ];
  const applies = {
    name: "applies",
    comment: "Whether the two states lie in the regime.",
    result: asTest([...surface.setting.assume, ...when]),
  };
  const section = (
    title: string,
    list: readonly RoutineDraft[],
    [left, right]: readonly (readonly string[])[],
    rewrite: (e: Expr) => Expr,
  ): CodeSection =>
    codeSection(
      {
        title,
        owner: flux,
        names: [...surface.setting.definitions.values(), ...flux.definitions.values()].map(rewrite),
      },
      list.map((draft) => ({ ...draft, result: mapResult(draft.result, rewrite) })),
      { left, right, ...symbols, ifUsed: ["tangent"] },
    );
  const inVariables = section(
    `The flux ${quote(name)}`,
    [applies, ...drafts, ...physicalDrafts(flux, law)],
    states,
    inComponents,
  );
  if (!law) return [inVariables];

  const conserved = surface.sides.map((side) => numberedSymbols("q", numerical.length, `_${side.name}`));
  const [fromLeft, fromRight] = surface.sides.map((side, k) => {
    const { fields } = systemOn(problem, side);
    return inConserved(
      law,
      states[k]!,
      conserved[k]!,
      substitution(new Map(fields.map((field) => [field, symbol(onSide(field, side))]))),
    );
  });
  const renamed = drafts.map((draft) => ({ ...draft, name: `numerical_${draft.name}` }));
  return [
    inVariables,
    section(`The flux ${quote(name)} in conserved variables`, renamed, conserved, (e) =>
      fromRight!(fromLeft!(inComponents(e))),
    ),
  ];
}
