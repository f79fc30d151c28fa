import { jetAxes, jetBase } from "../../algebra/derivative.js";
import { type Expr, negate, symbol } from "../../algebra/expr.js";
import { jetOf } from "../../prove/balance/jets.js";
import { COORDINATE, PI, type Surface } from "../../spec/problem.js";
import type { Constants } from "../code/compile.js";
import { linked, parseLinked } from "../code/table.js";
import { inComponents } from "../components.js";
import { normalNames, tangentNames } from "../mesh/faces.js";
import type { Formulation } from "./formulation.js";
import { replacing } from "./jets.js";

/** One side of a face: its system, and the link of the face's table that leads to its nodes. */
export interface FaceSide {
  readonly formulation: Formulation;
  readonly link: number;
}

/** Rewrites an expression of a system's interior, and of its outward normal, in the columns of a face. */
export function fromInterior({ formulation: { system }, link }: FaceSide): (e: Expr) => Expr {
  const [frame, dimension] = [system.boundary.setting.frames[0]!, system.directions.length];
  const normal = normalNames(dimension).map(symbol);
  return replacing((e) => {
    if (e.kind !== "symbol") return undefined;
    const component = normal[frame.normal.indexOf(e.name)];
    if (component) return link === 0 ? component : negate(component);
    return e.name === PI || e.name === COORDINATE.t ? e : symbol(linked(link, e.name));
  });
}

/** Rewrites an expression of a surface in the columns of a face. Names of its own, such as data, stay as they are. */
export function fromSurface(surface: Surface, sides: readonly FaceSide[]): (e: Expr) => Expr {
  const own = new Map<string, readonly [link: number, name: string]>();
  const systems = sides.map(({ formulation }) => formulation.system);
  for (const [k, system] of systems.entries()) {
    const side = surface.sides[k]!;
    for (const name of [...system.variables, ...system.fields, ...system.parameters]) {
      const placed = side.place(symbol(name));
      if ((placed.kind === "symbol" || placed.kind === "named") && !own.has(placed.name))
        own.set(placed.name, [sides[k]!.link, name]);
    }
  }
  const unrotate = inComponents(surface, systems);
  const dimension = systems[0]!.directions.length;
  const { normal = [], tangent = [] } = surface.setting.frames[0] ?? {};
  const [frame, columns] = [
    [...normal, ...tangent],
    [...normalNames(dimension), ...tangentNames(dimension)].map(symbol),
  ];
  const turn = replacing((e) => {
    const column = e.kind === "symbol" ? columns[frame.indexOf(e.name)] : undefined;
    return column && (sides[0]!.link === 0 ? column : negate(column));
  });
  const rename = replacing((e) => {
    if (e.kind !== "symbol") return undefined;
    const [link, base] = own.get(jetBase(e.name).base) ?? [];
    return link === undefined ? e : symbol(linked(link, jetOf(base!, jetAxes(e.name))));
  });
  return (e) => rename(turn(unrotate(e)));
}

/** The constants of each side, under the names that they have on a face. */
export const constantsOnFace = (bySide: readonly Constants[]): Constants =>
  new Map([
    ...bySide[0]!,
    ...bySide.flatMap((constants, link) => [...constants].map(([name, x]) => [linked(link, name), x] as const)),
  ]);

/** Puts the given solution of each side into an expression in the columns of a face. */
export function atSolutionOn(sides: readonly FaceSide[]): (e: Expr) => Expr {
  const onFace = sides.map(fromInterior);
  return replacing((e) => {
    if (e.kind !== "symbol") return undefined;
    // A name that is not linked is an unknown of the face itself, or has no given value.
    const { link = sides[0]!.link, column = e.name } = parseLinked(e.name) ?? {};
    const k = sides.findIndex((side) => side.link === link);
    const [name, { atSolution }] = [symbol(column), sides[k]!.formulation];
    return atSolution(name) === name ? e : onFace[k]!(atSolution(name));
  });
}
