import type { Expr } from "../../algebra/expr.js";
import type { Problem, Side, Surface, System } from "../../spec/problem.js";
import { inComponents, onSide } from "../components.js";

/** A surface in the terms of a solver, which holds the components of vectors and not their rotated parts. */
export interface SolverView {
  /** The variables of each side. */
  readonly states: readonly (readonly string[])[];
  readonly symbols: Readonly<Record<"known" | "normal" | "tangent", readonly string[]>>;
  readonly inComponents: (e: Expr) => Expr;
}

export const systemOn = ({ systems }: Problem, side: Side): System => systems.find(({ name }) => name === side.system)!;

export function solverView(problem: Problem, surface: Surface): SolverView {
  const { sides, setting } = surface;
  const systems = sides.map((side) => systemOn(problem, side));
  const own = (pick: (system: System) => readonly string[]): string[][] =>
    sides.map((side, k) =>
      pick(systems[k]!).flatMap((name) => (problem.parameters.includes(name) ? [] : onSide(name, side))),
    );
  return {
    states: own(({ variables }) => variables),
    symbols: {
      known: [...problem.parameters, ...own(({ parameters, fields }) => [...parameters, ...fields]).flat()],
      normal: setting.frames.flatMap(({ normal }) => normal),
      tangent: setting.frames.flatMap(({ tangent }) => tangent),
    },
    inComponents: inComponents(surface, systems),
  };
}
