// A surface between domains. Each side has a copy of its system's names, with the side's suffix.

import { jetBase } from "../../algebra/derivative.js";
import { type Expr, named, negate, ONE, sum, symbol, ZERO } from "../../algebra/expr.js";
import { axesOf, type Frame, frameSymbols } from "../../algebra/frame.js";
import { mapRelation } from "../../algebra/relation.js";
import { rewriting } from "../../algebra/walk.js";
import { type Excerpt, quote } from "../excerpt.js";
import { mapBinding } from "../meaning/binding.js";
import { type Kinds, NORMAL, PARAMETER } from "../meaning/kinds.js";
import { Scope } from "../meaning/scope.js";
import { scalar } from "../meaning/value.js";
import { BOUNDARY_TERM, type Surface } from "../problem.js";
import { mapValues, placing } from "./boundary.js";
import type { Interior } from "./interior.js";
import { componentsOf, rotated, rotatedPartsOf } from "./rotation.js";
import type { SystemReading } from "./system.js";

export interface SideReading {
  readonly name: string;
  /** Where a clash of its suffixed names is reported. */
  readonly at: Excerpt;
  readonly reading: SystemReading;
}

/** At an interface each side has its own outward normal. At a face both have the first side's, which may be an axis. */
export type Orientation = { readonly kind: "interface" } | { readonly kind: "face"; readonly axis?: number };

interface Copy extends SideReading {
  readonly suffixed: (name: string) => string;
  readonly rename: (e: Expr) => Expr;
  readonly frame: Frame;
}

function copyOf(side: SideReading, shared: ReadonlySet<string>): Copy {
  const suffixed = (name: string): string => {
    const { base, order } = jetBase(name);
    return shared.has(base) ? name : `${name.slice(0, name.length - order)}_${side.name}${")".repeat(order)}`;
  };
  // Two systems may each define a constant of one name, so only a shared definition goes without a suffix.
  const rename: Copy["rename"] = rewriting((e) => {
    if ((e.kind !== "symbol" && e.kind !== "named") || shared.has(e.name)) return undefined;
    return e.kind === "symbol" ? symbol(suffixed(e.name)) : named(`${e.name}_${side.name}`, rename(e.args[0]));
  });
  const { normal, tangent } = side.reading.system.boundary.setting.frames[0]!;
  return { ...side, suffixed, rename, frame: { normal: normal.map(suffixed), tangent: tangent.map(suffixed) } };
}

/** The frames whose symbols are independent, and the values of the symbols of the other frames. */
function framesOf(copies: readonly Copy[], orientation: Orientation): [free: Frame[], tied: Map<string, Expr>] {
  const [first, second] = copies.map(({ frame }) => frame) as [Frame, Frame];
  if (orientation.kind === "face") {
    const { axis } = orientation;
    if (axis === undefined) return [[first], new Map()];
    const unit = (names: readonly string[], k: number) => names.map((name, i) => [name, i === k ? ONE : ZERO] as const);
    return [[], new Map([...unit(first.normal, axis), ...unit(first.tangent, (axis + 1) % 3)])];
  }
  if (copies.length > 2) return [copies.map(({ frame }) => frame), new Map()];
  // The second of two sides has the first's frame turned round: n and t₁ change sign, so that t₂ = n × t₁ stays.
  const own = frameSymbols(first);
  return [[first], new Map(frameSymbols(second).map((name, i) => [name, negate(symbol(own[i]!))]))];
}

/** The surface on which the sides meet, and the scope of its names. `top` has the names that all of them share. */
export function joinSides(
  given: readonly SideReading[],
  top: Interior,
  orientation: Orientation,
): { surface: Surface; scope: Scope } {
  const [{ reading: first }] = given as [SideReading];
  const { boundary } = first.system;
  const outer = first.math.scope;
  const isFace = orientation.kind === "face";
  const constant: Kinds = PARAMETER | (isFace ? NORMAL : 0);
  const isConstant = (kinds: Kinds): boolean => (kinds & ~constant) === 0;
  const { definitions: candidates } = first.interior === top ? outer : top.math.scope;
  const constants = [...candidates].filter(([, binding]) => isConstant(outer.kindsOf(binding)));
  const turning = [...frameSymbols(boundary.setting.frames[0]!), ...boundary.rotate.flatMap(({ to }) => to)];
  const common = [
    ...top.parameters,
    ...(isFace ? turning.filter((name) => isConstant(outer.kindsOfSymbol(name))) : []),
  ];
  const shared = new Set([...common, ...constants.map(([name]) => name)]);
  const copies = given.map((side) => copyOf(side, shared));

  // A side's vector is written in its rotated parts. If a component is shared, the parts are written in the components.
  const [frames, dependent] = framesOf(copies, orientation);
  const turn = placing(dependent);
  const symbols = copies.flatMap(({ reading: { system }, frame, suffixed }) => {
    const own = system.boundary.rotate.filter(({ from }) => !from.some((name) => shared.has(name)));
    for (const vector of system.boundary.rotate) {
      const copy = { from: vector.from.map(suffixed), to: vector.to.map(suffixed) };
      const ties = (own.includes(vector) ? componentsOf : rotatedPartsOf)(copy, axesOf(frame));
      for (const [name, value] of ties) dependent.set(name, turn(value));
    }
    return rotated(system.interior.symbols, own).map(suffixed);
  });
  const place = placing(dependent);

  const scope = new Scope({ ...outer.rules, place });
  for (const name of common) scope.declare(name, outer.kindsOfSymbol(name));
  for (const [name, binding] of constants) scope.bind(name, binding);
  const definitions = new Map<string, Expr>();
  for (const copy of copies) {
    const { at, suffixed, rename, frame, reading } = copy;
    const defined = reading.math.scope.definitions;
    const { interior, boundary } = reading.system;
    const names = [
      ...interior.symbols,
      ...boundary.setting.frames[0]!.normal,
      ...boundary.rotate.flatMap(({ to }) => to),
    ].filter((name) => !shared.has(name));
    for (const name of names) scope.declare(scope.admit(at, suffixed(name)), reading.math.scope.kindsOfSymbol(name));
    for (const name of frame.tangent) scope.register(name, NORMAL);
    for (const [name, binding] of defined)
      scope.bind(scope.admit(at, `${name}_${copy.name}`), mapBinding(binding, rename));
    for (const [name, value] of reading.definitions) definitions.set(suffixed(name), rename(value));
    for (const name of [...names, ...defined.keys()].filter((name) => !scope.absent.has(name))) {
      scope.reserve(name);
      scope.absent.set(name, `At an interface it takes the suffix of a side, as in ${quote(suffixed(name))}.`);
    }
  }

  const outward = (k: number): ((e: Expr) => Expr) => (isFace && k > 0 ? negate : (e) => e);
  const terms = copies.map(({ reading, rename }, k) => outward(k)(rename(reading.term.args[0]!)));
  const term = named(BOUNDARY_TERM, sum(terms));
  if (copies.every(({ reading }) => reading.system.flux)) scope.provide(BOUNDARY_TERM, scalar(term));

  const sides = copies.map(({ name, reading: { system }, frame, suffixed, rename }, k) => ({
    name,
    system: system.name,
    axes: axesOf(frame).map((axis, i) => axis.map((e) => place(i === 0 ? outward(k)(e) : e))),
    variables: system.variables.map(suffixed),
    state: system.boundary.sides[0]!.state.map(suffixed),
    place: (e: Expr): Expr => place(rename(e)),
  }));
  const assume = [...new Set(copies.flatMap(({ reading }) => reading.system.interior.assume))].flatMap((relation) => {
    const owners = copies.flatMap((copy, k) => (copy.reading.system.interior.assume.includes(relation) ? [k] : []));
    const isShared = copies[owners[0]!]!.rename(relation.difference) === relation.difference;
    return owners.slice(0, isShared ? 1 : undefined).map((k) => mapRelation(relation, sides[k]!.place));
  });
  const setting = {
    ...{ symbols: [...new Set(symbols)], frames, assume, dependent },
    ...{ definitions: mapValues(definitions, place), scope },
  };
  return { surface: { setting, sides, term: place(term) }, scope };
}
