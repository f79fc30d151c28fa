import { jetBase, jetName } from "../../algebra/derivative.js";
import { type Axis, type Expr, isZero, withArgs, ZERO } from "../../algebra/expr.js";
import { memoised } from "../../algebra/walk.js";
import { spaceAxes, timePartOf } from "../../prove/balance/jets.js";

export const SPACE_AXES: readonly Axis[] = ["x", "y", "z"];

/** A symbol such as `dt(dx(u))`, taken apart. */
interface Jet {
  readonly base: string;
  /** The base with its time derivatives only: `dt(u)`. */
  readonly inTime: string;
  readonly timeOrder: number;
  /** The directions of the space derivatives, outermost first. */
  readonly directions: readonly number[];
}

export function parseJet(name: string): Jet {
  const { base, order } = jetBase(name);
  if (order === 0) return { base, inTime: name, timeOrder: 0, directions: [] };
  const directions = spaceAxes(name).map((axis) => SPACE_AXES.indexOf(axis));
  return { base, inTime: timePartOf(name), timeOrder: order - directions.length, directions };
}

/** The name of a derivative in space. */
export const spaceJet = (name: string, directions: readonly number[]): string =>
  directions.reduce((inner, direction) => jetName(SPACE_AXES[direction]!, inner), name);

/**
 * Replaces each node for which `replace` gives a value. A product with a zero factor is dropped, since a scheme,
 * unlike a proof, need not keep the points at which it is undefined.
 */
export function replacing(replace: (e: Expr) => Expr | undefined): (e: Expr) => Expr {
  return memoised((e, recur) => {
    const replacement = replace(e);
    if (replacement) return replacement;
    const args = e.args.map(recur);
    const factors =
      e.kind === "product" ? args : ["quotient", "named", "derivative"].includes(e.kind) ? [args[0]!] : [];
    return factors.some(isZero) ? ZERO : withArgs(e, args);
  });
}

/** Sets to zero the symbols that pass the test. */
export const vanishing = (test: (name: string) => boolean): ((e: Expr) => Expr) =>
  replacing((e) => (e.kind === "symbol" && test(e.name) ? ZERO : undefined));
