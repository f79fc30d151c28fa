import { jetName } from "../../algebra/derivative.js";
import { call, type Expr, ONE, symbol } from "../../algebra/expr.js";
import { substitution } from "../../algebra/walk.js";
import { quote } from "../excerpt.js";
import type { SUBDOMAIN_KEYS } from "../keys.js";
import { FIELD, NORMAL, PARAMETER, POSITION, TIME } from "../meaning/kinds.js";
import { Mathematics } from "../meaning/mathematics.js";
import type { Scope } from "../meaning/scope.js";
import { scalar } from "../meaning/value.js";
import { namesSpelt } from "../notation/names.js";
import { COORDINATE, type Condition, PI, type TwoPointFlux } from "../problem.js";
import { BOUNDARY_WEIGHT, BOX_COORDINATES, BOX_NAMES, type Subdomain } from "../simulation.js";
import { listed, suggestion } from "../wording.js";
import type { Entry, Section } from "../yaml/entry.js";
import { byDirection, underEach } from "./directions.js";
import type { Interior } from "./interior.js";
import { rotatedPartsOf } from "./rotation.js";
import type { SystemReading } from "./system.js";

type Keyed = Pick<
  Section<keyof typeof SUBDOMAIN_KEYS>,
  "owner" | "get" | "has" | "typed" | "read" | "need" | "atMostOne" | "spanOf"
>;

const KNOWN = PARAMETER | FIELD | POSITION | TIME;

/** The names of a scope, with the coordinates, the constants and the elementary functions. */
export function numeric(outer: Scope, { directions }: Pick<Interior, "directions">): Mathematics {
  const scope = outer.child({ numeric: true, axes: [] });
  for (const axis of ["t" as const, ...directions]) {
    scope.provide(axis, scalar(scope.register(COORDINATE[axis], axis === "t" ? TIME : POSITION)));
  }
  for (const name of ["pi", "Pi"]) scope.provide(name, scalar(symbol(PI)));
  for (const name of ["e", "E"]) scope.provide(name, scalar(call("exp", ONE)));
  return new Mathematics(scope);
}

/** The boundary's names, with each rotated part in terms of the components, which are what `values` gives. */
function unrotated({ system, math }: SystemReading): Scope {
  const { rotate, sides } = system.boundary;
  return math.scope.child({
    place: substitution(new Map(rotate.flatMap((vector) => rotatedPartsOf(vector, sides[0]!.axes)))),
  });
}

/** An expression for each of the names, perhaps for some of the optional ones, and for no other. */
function readValues(
  section: Keyed,
  key: "values" | "exact" | "initial" | "data",
  [names, optional = []]: readonly [readonly string[], (readonly string[])?],
  math: (name: string) => Mathematics,
): Map<string, Expr> {
  const [values, all] = [new Map<string, Expr>(), [...names, ...optional]];
  for (const entry of section.get(key)?.entries() ?? []) {
    const [name, rival] = all.includes(entry.key) ? [entry.key] : namesSpelt(entry.key, all);
    if (name === undefined || rival !== undefined)
      entry.report(`${quote(entry.key)} takes no value under ${quote(key)}.`, suggestion(entry.key, all));
    else if (values.has(name)) entry.report(`${quote(name)} is given twice.`, "Remove one of the two.");
    else values.set(name, math(name).expression(entry));
  }
  const missing = names.filter((name) => !values.has(name));
  if (missing.length > 0)
    (section.typed(key) ?? section.owner).report(
      `${quote(key)} lacks ${listed(missing)}.`,
      `Add \`${missing[0]}: ...\` under ${quote(key)}${key === "data" ? ", or list under `conditions` only those that this run uses" : ""}.`,
    );
  return new Map([...names.map((name) => [name, ONE] as const), ...values]);
}

/** Under a `mapping`, the keys may be the coordinates of the box. */
function readDomain(
  entry: Entry,
  { directions }: Interior,
  constants: Mathematics,
  isMapped: boolean,
): Subdomain["domain"] {
  const ends = (each: Entry): [Expr, Expr] => constants.vector(each, 2) as [Expr, Expr];
  const { node } = entry;
  const isInBox = isMapped && node.kind === "map" && node.pairs.some(({ key }) => BOX_NAMES.includes(key.text));
  return isInBox
    ? underEach(entry, BOX_NAMES.slice(0, directions.length), "direction", ends)
    : byDirection(entry, directions, ends);
}

/** Here xi, eta and zeta are the coordinates of the box, even if the spec declares such a name. */
function readMapping(entry: Entry, { math, directions }: Interior): Expr[] {
  const scope = numeric(math.scope, { directions: [] }).scope.child();
  for (const [k, axis] of directions.entries()) {
    scope.define(BOX_NAMES[k]!, scope.register(BOX_COORDINATES[k]!, POSITION));
    scope.absent.set(axis, `A mapping is written in the coordinates of the box: use ${quote(BOX_NAMES[k]!)}.`);
  }
  return byDirection(entry, directions, (each) => new Mathematics(scope, PARAMETER | POSITION).expression(each));
}

/** What a subdomain takes from the spec and from its simulation. */
export interface SubdomainContext {
  readonly reading: SystemReading;
  /** The conditions whose first side is this system. */
  readonly conditions: readonly Condition[];
  readonly volume: readonly TwoPointFlux[];
  /** The values of the parameters that all subdomains share. */
  readonly shared?: ReadonlyMap<string, Expr>;
}

/** A constant for each of the parameters, and a function of position for each of the fields. */
export function readParameters(
  section: Keyed,
  interior: Interior,
  parameters: readonly string[],
  fields: readonly string[],
): Map<string, Expr> {
  const math = numeric(interior.math.scope, interior);
  const byGrid = math.scope.child();
  byGrid.provide("boundary_weight", scalar(symbol(BOUNDARY_WEIGHT)));
  return readValues(section, "values", [[...parameters, ...fields]], (name) =>
    fields.includes(name) ? math.only(POSITION) : new Mathematics(byGrid, 0),
  );
}

export function readSubdomain(
  section: Keyed,
  name: string,
  { reading, conditions, volume, shared = new Map() }: SubdomainContext,
): Subdomain {
  const { system, interior } = reading;
  const { variables, parameters, fields } = interior;
  const math = numeric(interior.math.scope, interior);
  section.atMostOne(["exact", "initial"]);
  if (!section.has("initial")) section.need("exact", "Give it `exact` or `initial`.");
  const key = section.has("initial") ? "initial" : "exact";

  const original = conditions.filter((condition) => condition.kind === "original");
  const data = [...new Set(original.flatMap((condition) => condition.data))];
  const onBoundary = numeric(unrotated(reading), interior).only(KNOWN | NORMAL);
  const given = section.get("data");
  const isManufactured = given?.node.kind === "text" && given.text() === "exact";
  if (isManufactured && key === "initial") given.report("`data: exact` needs `exact`.", "Give each datum a value.");
  const rates = key === "initial" ? variables.map((variable) => jetName("t", variable)) : [];
  const evolving = [...new Set(original.flatMap(({ evolve }) => [...evolve.keys()]))];
  const names = isManufactured
    ? ([[...variables, ...evolving]] as const)
    : ([variables, [...rates, ...evolving]] as const);
  const domain = section.need("domain");
  return {
    name,
    system: system.name,
    domain: domain ? readDomain(domain, interior, math.only(0), section.has("mapping")) : [],
    mapping: section.read("mapping", (entry) => readMapping(entry, interior)),
    values: new Map([
      ...shared,
      ...readParameters(
        section,
        interior,
        parameters.filter((one) => !shared.has(one)),
        fields,
      ),
    ]),
    solution: section.read(key, () => readValues(section, key, names, () => math.only(KNOWN))) ?? new Map(),
    volume,
    isExact: key === "exact",
    data: isManufactured ? "exact" : readValues(section, "data", [data], () => onBoundary),
    spanOf: section.spanOf,
  };
}
