import { type Expr, named, symbol, withArgs } from "../algebra/expr.js";
import { memoised } from "../algebra/walk.js";
import type { Boundary, Setting, Side, Surface, System } from "../spec/problem.js";
import { rotatedPartsOf } from "../spec/sections/rotation.js";

/** The name that a side of an interface has for a symbol. */
export const onSide = (name: string, side: Side): string => (side.name ? `${name}_${side.name}` : name);

/** The surface of a two-point flux, on which the rotated parts of both states are along the normal of the first. */
export const alongFirstNormal = (surface: Surface): Surface => ({
  ...surface,
  sides: surface.sides.map((side) => ({ ...side, axes: surface.sides[0]!.axes })),
});

/**
 * Proofs take the rotated parts as symbols, and a solver holds the components. This rewrites an expression on a
 * surface from the first to the second: un becomes n1·u + n2·v. `systems` has the system of each side.
 */
export function inComponents({ sides, setting }: Surface, systems: readonly System[]): (e: Expr) => Expr {
  const rewrites = sides.map((side, k) => sideInComponents(side, systems[k]!.boundary.rotate, setting));
  return (e) => rewrites.reduce((result, rewrite) => rewrite(result), e);
}

function sideInComponents(side: Side, vectors: Boundary["rotate"], { symbols }: Setting): (e: Expr) => Expr {
  const [components, parts] = [new Set<string>(), new Map<string, Expr>()];
  const own = (names: readonly string[]): string[] => names.map((name) => onSide(name, side));
  for (const vector of vectors) {
    const [from, to] = [own(vector.from), own(vector.to)];
    if (!symbols.includes(to[0]!)) continue;
    for (const name of from) components.add(name);
    for (const [name, value] of rotatedPartsOf({ from, to }, side.axes)) parts.set(name, named(name, value));
  }
  return memoised((e, recur) => {
    if (e.kind === "symbol") return parts.get(e.name) ?? e;
    return e.kind === "named" && components.has(e.name) ? symbol(e.name) : withArgs(e, e.args.map(recur));
  });
}
