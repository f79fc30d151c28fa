import { dot, type Expr, named, symbol, ZERO } from "../../algebra/expr.js";
import { axesOf, type Frame } from "../../algebra/frame.js";
import { mapRelation } from "../../algebra/relation.js";
import { substitution } from "../../algebra/walk.js";
import { quote } from "../excerpt.js";
import { BOUNDARY_KEYS } from "../keys.js";
import { defineAll } from "../meaning/definitions.js";
import { ANYTHING, GRADIENT, type Kinds, NORMAL, RATE, SECOND } from "../meaning/kinds.js";
import { Mathematics } from "../meaning/mathematics.js";
import type { Scope } from "../meaning/scope.js";
import { scalar } from "../meaning/value.js";
import {
  BOUNDARY_TERM,
  type Boundary,
  type DeclaredRotation,
  type Setting,
  type System,
  UNKNOWN_TERM,
} from "../problem.js";
import { Entry, keysOf } from "../yaml/entry.js";
import { readExpectations } from "./expectations.js";
import { readForm } from "./forms.js";
import { declareAll, type Interior } from "./interior.js";
import { checkDimension, componentsOf, readRotations, rotated } from "./rotation.js";

export const DEFAULT_NORMAL = ["n1", "n2", "n3"];

/** The boundary, and what an interface needs in order to copy it for each side. */
export interface BoundaryReading {
  readonly boundary: Boundary;
  readonly math: Mathematics;
  /** The definitions of the interior and of the boundary, and the boundary term, before they are placed. */
  readonly definitions: ReadonlyMap<string, Expr>;
  readonly term: Expr;
}

export const mapValues = (map: ReadonlyMap<string, Expr>, f: (e: Expr, name: string) => Expr): Map<string, Expr> =>
  new Map(Array.from(map, ([name, e]) => [name, f(e, name)]));

/** Puts each dependent symbol's value in its place, where it still prints as that name. */
export const placing = (dependent: ReadonlyMap<string, Expr>): ((e: Expr) => Expr) =>
  substitution(mapValues(dependent, (value, name) => named(name, value)));

/**
 * Makes new names for a setting.
 * It takes the first choice whose names are unused in any spelling, or else numbers the first.
 */
export function namerIn({
  scope,
  frames,
  symbols,
  definitions,
}: Setting): (...choices: readonly string[][]) => string[] {
  const taken = new Set([...frames.flatMap(({ normal }) => normal), ...symbols, ...definitions.keys()]);
  const isFree = (name: string): boolean => !taken.has(name) && !scope?.find(name).length;
  return (...choices) => {
    let names = choices.find((choice) => choice.every(isFree));
    for (let k = 2; !names?.every(isFree); k++) names = choices[0]!.map((name) => `${name}_${k}`);
    for (const name of names) taken.add(name);
    return names;
  };
}

const tangentIn = (dimension: number): string[] => (dimension === 3 ? ["t1.1", "t1.2", "t1.3"] : []);

function readFrame(entry: Entry | undefined, owner: Entry, dimension: number, scope: Scope): Frame {
  const defaults = DEFAULT_NORMAL.slice(0, dimension);
  const tangent = tangentIn(dimension);
  for (const name of tangent) scope.register(name, NORMAL);
  if (entry) {
    const normal = declareAll(entry, scope, NORMAL);
    return { normal: checkDimension(entry, dimension) && normal.length === dimension ? normal : defaults, tangent };
  }
  for (const name of defaults) {
    if (!scope.has(name)) scope.declare(name, NORMAL);
    else {
      const mend = "If it is the normal, do not declare it. If not, give the normal other names under `normal`.";
      owner.report(`The name ${quote(name)} is declared twice: it is also a component of the normal.`, mend);
    }
  }
  return { normal: defaults, tangent };
}

/** Defines the names of the components of each tangent, and returns those definitions. */
function readTangents(entry: Entry | undefined, frame: Frame, scope: Scope): Map<string, Expr>[] {
  const [, ...axes] = axesOf(frame);
  // Nested brackets that hold only names are read as one text.
  const rowsIn = ({ node: { at }, log, key }: Entry): Entry[] =>
    [...at.text.matchAll(/\[[^[\]]*\]/g)]
      .map((match) => at.slice(match.index, match.index + match[0].length))
      .map((row) => new Entry(row, { kind: "text", at: row }, log, key));
  const lists = !entry ? [] : entry.node.kind === "text" ? rowsIn(entry) : entry.items();
  if (entry && (axes.length !== 2 || lists.length !== 2 || lists.some((list) => list.names().length !== 3))) {
    const mend =
      axes.length === 2
        ? "Write it as `[[t1x, t1y, t1z], [t2x, t2y, t2z]]`."
        : "Remove it. In 2D the tangent is (-n2, n1).";
    entry.report("`tangents` takes two lists of three names, in a spec with three directions.", mend);
    return [];
  }
  const define = (name: string, value: Expr): [string, Expr] => {
    const node = named(name, value);
    scope.bind(name, scalar(node));
    return [name, node];
  };
  return lists.map(
    (list, k) =>
      new Map(
        list
          .names()
          .flatMap((at, i) => list.attempt<[string, Expr][]>([], () => [define(scope.admit(at), axes[k]![i]!)])),
      ),
  );
}

/** What a boundary is built from. */
type Bounded = Pick<System, "name" | "variables" | "interior" | "directions" | "flux">;

const termOf = ({ flux }: Bounded, { normal }: Frame): Expr =>
  named(
    BOUNDARY_TERM,
    !flux ? symbol(UNKNOWN_TERM) : flux.length === normal.length ? dot(normal.map(symbol), flux) : ZERO,
  );

/** The kinds of symbol that may stand on the boundary of a system. */
export const kindsOnBoundary = (system: Pick<System, "kind"> & { readonly viscous?: unknown }): Kinds =>
  system.kind === "skew" ? ~(RATE | SECOND | (system.viscous ? 0 : GRADIENT)) : ANYTHING;

const tiesOf = (frame: Frame, rotate: readonly DeclaredRotation[]): Map<string, Expr> =>
  new Map(rotate.flatMap((vector) => componentsOf(vector, axesOf(frame))));

/**
 * The boundary of a system in a frame, with these vectors rotated and no forms.
 * The definitions in `names` are not yet placed.
 */
export function boundaryOf(
  system: Bounded,
  frame: Frame,
  rotate: readonly DeclaredRotation[],
  names: Pick<Setting, "definitions" | "scope"> = system.interior,
  place = placing(tiesOf(frame, rotate)),
): Boundary {
  const { variables, interior } = system;
  const { symbols, assume } = interior;
  return {
    isGiven: false,
    setting: {
      symbols: rotated(symbols, rotate),
      frames: [frame],
      assume: assume.map((relation) => mapRelation(relation, place)),
      dependent: tiesOf(frame, rotate),
      definitions: mapValues(names.definitions, place),
      scope: names.scope,
    },
    sides: [
      { name: "", system: system.name, axes: axesOf(frame), variables, state: rotated(variables, rotate), place },
    ],
    term: place(termOf(system, frame)),
    rotate,
    forms: [],
    expect: new Map(),
  };
}

/** The boundary of a spec that gives none. Its normal is n1, n2, n3 unless the spec declares those for something else. */
export function defaultBoundary(system: Bounded, { math, setting }: Interior): BoundaryReading {
  const { length } = system.directions;
  const normal = namerIn(setting)(DEFAULT_NORMAL.slice(0, length), ["nx", "ny", "nz"].slice(0, length));
  const boundary = boundaryOf(system, { normal, tangent: tangentIn(length) }, []);
  return { boundary, math, definitions: setting.definitions, term: boundary.term };
}

/** Reads `boundary`. An absent entry is read as `boundary: {}`, and a clash of names is then reported at the owner. */
export function readBoundary(
  entry: Entry | undefined,
  owner: Entry,
  interior: Interior,
  system: Bounded & Pick<System, "kind">,
): BoundaryReading {
  const section = entry?.section(keysOf(BOUNDARY_KEYS), "key", "Boundary conditions go under `conditions`.");
  const names = interior.math.scope.child();
  const frame = readFrame(section?.get("normal"), entry ?? owner, interior.directions.length, names);
  const rotate = readRotations(section?.get("rotate"), interior, names);
  const scope = names.child({ place: placing(tiesOf(frame, rotate)) });
  const tangents = readTangents(section?.get("tangents"), frame, scope);
  const term = termOf(system, frame);
  if (system.flux) scope.provide(BOUNDARY_TERM, scalar(term));
  else
    scope.absent.set(
      BOUNDARY_TERM,
      `Only the statement of a claim may use it, unless \`${system.kind}\` has its \`flux\`.`,
    );
  const definitions = new Map([
    ...interior.setting.definitions,
    ...tangents.flatMap((one) => [...one]),
    ...defineAll(section?.get("define"), scope),
  ]);
  const math = new Mathematics(scope, kindsOnBoundary(system));
  const boundary: Boundary = {
    ...boundaryOf(system, frame, rotate, { definitions, scope }, scope.rules.place),
    isGiven: true,
    tangents: tangents.length > 0 ? tangents.map((one) => [...one.keys()]) : undefined,
    forms: (section?.get("forms")?.named() ?? []).map((form) => readForm(form, math, system.variables.length)),
    expect: readExpectations(section?.get("expect")),
  };
  return { boundary, math, definitions, term };
}
