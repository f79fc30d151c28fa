import { dot, type Expr, subtract, symbol } from "../../algebra/expr.js";
import { Matrix } from "../../algebra/matrix.js";
import { nodesOf } from "../../algebra/walk.js";
import { BALANCE_KEYS, type SystemKey } from "../keys.js";
import { ANYTHING, DECLARED, GRADIENT, PARAMETER, SECOND, SLOPE, THIRD } from "../meaning/kinds.js";
import type { DeclaredEquations, DensitySystem, Direction, SkewSystem, System } from "../problem.js";
import { type Entry, keysOf, type Section } from "../yaml/entry.js";
import { type BoundaryReading, defaultBoundary, readBoundary } from "./boundary.js";
import { conservedVariables } from "./conservation.js";
import { byDirection, DIRECTIONS, directionsOf, directionsUpTo } from "./directions.js";
import { readExpectations } from "./expectations.js";
import { type Interior, inDirections, readInterior } from "./interior.js";

/** A system, with all that a condition or a flux needs in order to use its names. */
export interface SystemReading extends Omit<BoundaryReading, "boundary"> {
  readonly system: System;
  readonly interior: Interior;
  /** Whether `original` was given, even if it could not be read. */
  readonly hasOriginal: boolean;
}

type Keyed = Pick<Section<SystemKey | "code">, "get"> &
  Pick<Section<SystemKey>, "owner" | "has" | "typed" | "read" | "need" | "atMostOne" | "forbid">;
type Specific<T extends System> = Omit<T, "name" | "boundary" | "growth" | "expect" | "isConservationLaw">;

/** The keys that each give a system its balance. */
export const SOURCES = ["A", "energy", "entropy"] as const;

const declarationsOf = ({ variables, parameters, fields, directions, setting }: Interior) => ({
  ...{ variables, parameters, fields, directions },
  interior: setting,
});

/** Reads the parts of a skew form that do not depend on `A`. */
export function readEquationsOf(spec: Keyed, interior: Interior): DeclaredEquations {
  const { variables, directions, math } = interior;
  const n = variables.length;
  const flux = (entry: Entry): Expr[] => math.only(DECLARED | SLOPE | GRADIENT).vector(entry, n);
  return {
    ...declarationsOf(interior),
    U: spec.read("U", (entry) => math.only(DECLARED).vector(entry, n)) ?? variables.map(symbol),
    P: spec.read("P", (entry) => math.only(DECLARED).matrix(entry, n)) ?? Matrix.identity(n),
    damping: spec.read("damping", (entry) => math.only(DECLARED | SLOPE).matrix(entry, n)),
    viscous: spec.read("viscous", (entry) => byDirection(entry, directions, flux)),
    original: spec.read("original", (entry) =>
      math.only(!spec.has("A") ? ANYTHING : spec.has("viscous") ? ~THIRD : ~SECOND).equations(entry, n),
    ),
  };
}

function readSkewForm(spec: Keyed, given: Entry, interior: Interior): Specific<SkewSystem> {
  const { variables, directions, math } = interior;
  const n = variables.length;
  const matrices = (entry: Entry): Matrix[] =>
    byDirection(entry, directions, (each) => math.only(DECLARED).matrix(each, n));
  const equations = readEquationsOf(spec, interior);
  const { U, viscous = [] } = equations;
  const A = matrices(given);
  return {
    ...{ ...equations, kind: "skew", A },
    flux: A.map((Ai, i) => subtract(Ai.quadraticForm(U), dot(viscous[i] ?? [], U))),
    B: spec.read("B", matrices),
    C: spec.read("C", (entry) => math.only(DECLARED | SLOPE).matrix(entry, n)) ?? Matrix.zero(n, n),
  };
}

function readDensity(spec: Keyed, kind: DensitySystem["kind"], interior: Interior): Specific<DensitySystem> {
  const { variables, directions, math } = interior;
  const n = variables.length;
  const given = spec.get(kind)!;
  const mend = "Remove it: `original` holds all of the equations.";
  spec.forbid(
    ["U", "P", "B", "C", "damping", "viscous"],
    `belongs to a skew form, and this system has \`${kind}\``,
    mend,
  );
  const original = spec.need("original", `Give the equations that \`${kind}\` is for.`);
  const section = given.node.kind === "map" ? given.section(keysOf(BALANCE_KEYS)) : undefined;
  const density = section ? section.need("density") : given;
  return {
    ...{ ...declarationsOf(interior), kind },
    original: (original && math.equations(original, n)) ?? [],
    density: density ? math.only(kind === "entropy" ? DECLARED : ANYTHING).expression(density) : symbol(variables[0]!),
    multipliers: section?.read("multipliers", (entry) => math.vector(entry, n)),
    flux: section?.read("flux", (entry) => byDirection(entry, directions, (each) => math.expression(each))),
    balanceExpect: readExpectations(section?.get("expect")),
  };
}

/** The directions up to the last one that `original` differentiates along, or that the map by direction names. */
export function inferredDirections(spec: Keyed, { math, variables }: Interior, map?: Entry): Direction[] {
  const original = spec.read("original", (entry) => math.equations(entry, variables.length));
  const axes = nodesOf(original ?? []).flatMap((e) => (e.kind === "derivative" ? [e.axis] : []));
  return directionsUpTo([...axes, ...(map ? directionsOf(map) : [])]);
}

interface SystemOptions {
  readonly name?: string;
  /** The names at the top of a spec with `systems`. */
  readonly outer?: Interior;
  /** Whether something needs the normal, even if there is no `boundary`. */
  readonly needsBoundary: boolean;
  /** Whether it comes from another spec, whose forms and expectations stay there. */
  readonly isImported?: boolean;
}

/** The system of a map that has one of the `SOURCES`. */
export function readSystem(spec: Keyed, options: SystemOptions): SystemReading {
  const { name = "", outer, needsBoundary, isImported } = options;
  spec.atMostOne(SOURCES, "Keep one: each says what is to be bounded.");
  const source = SOURCES.find(spec.has)!;
  const given = spec.get(source)!;
  let interior = readInterior(spec, source === "A" ? directionsOf(given) : DIRECTIONS, outer);
  if (source !== "A") {
    const flux = given.node.kind === "map" ? given.entries().find(({ key }) => key === "flux") : undefined;
    interior = inDirections(interior, inferredDirections(spec, interior, flux));
  }
  const specific = source === "A" ? readSkewForm(spec, given, interior) : readDensity(spec, source, interior);
  const equations = {
    ...specific,
    ...conservedVariables(specific, interior.math.scope),
    ...(isImported && { balanceExpect: new Map() }),
    name,
    growth: spec.read("growth", (entry) => interior.math.only(PARAMETER).expression(entry)),
    expect: readExpectations(isImported ? undefined : spec.get("expect")),
  };
  const entry = spec.get("boundary");
  const { boundary, ...names } =
    entry || needsBoundary
      ? readBoundary(entry, spec.owner, interior, equations)
      : defaultBoundary(equations, interior);
  const own = isImported ? { ...boundary, forms: [], expect: new Map() } : boundary;
  return { ...names, system: { ...equations, boundary: own }, interior, hasOriginal: spec.has("original") };
}
