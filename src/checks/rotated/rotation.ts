import { dot, type Expr, multiply, ONE, subtract, symbol, ZERO } from "../../algebra/expr.js";
import { Matrix } from "../../algebra/matrix.js";
import { substitution } from "../../algebra/walk.js";
import type { Region } from "../../kernel/region.js";
import type { Boundary, SkewSystem } from "../../spec/problem.js";

/** Ur = N·U, with N orthogonal. */
export interface Rotation {
  readonly N: Matrix;
  /** U in the boundary's symbols. */
  readonly U: readonly Expr[];
  readonly Ur: readonly Expr[];
}

/**
 * N turns each group of entries of U that is a vector, or any multiple of one, into its normal and
 * tangential parts, and keeps the rest.
 */
export function rotationOf(system: Pick<SkewSystem, "U">, boundary: Boundary, { ring }: Region): Rotation {
  const { axes, place } = boundary.sides[0]!;
  const U = system.U.map(place);
  const parts = boundary.rotate.flatMap(({ from, to }) => from.map((name, i) => [name, symbol(to[i]!)] as const));
  const upright = system.U.map(substitution(new Map(parts)));
  const same = (a: Expr, b: Expr): boolean => ring.normal(subtract(a, b)).isZero;

  // A group is a vector if each axis takes from it what that entry would be, were the axes those of x, y and z.
  const isVector = (group: readonly number[]): boolean =>
    axes.every((axis, k) =>
      same(
        dot(
          axis,
          group.map((i) => U[i]!),
        ),
        upright[group[k]!]!,
      ),
    );
  const isMultiple = (group: readonly number[]): boolean =>
    group.length > 1 &&
    boundary.rotate.some(({ from }) => {
      const v = from.map((name) => place(symbol(name)));
      return group.every((i, k) => same(multiply(U[i]!, v[0]!), multiply(U[group[0]!]!, v[k]!)));
    });
  let turning = [...U.keys()].filter((i) => !same(U[i]!, upright[i]!));
  const complete = (group: readonly number[]): readonly number[] | undefined => {
    if (group.length === axes.length) return isVector(group) || isMultiple(group) ? group : undefined;
    for (const i of turning) {
      const found = group.includes(i) ? undefined : complete([...group, i]);
      if (found) return found;
    }
    return undefined;
  };

  const N = U.map((_, i) => U.map((_, j) => (i === j ? ONE : ZERO)));
  for (let group = complete([]); group; group = complete([])) {
    for (const [k, i] of group.entries()) {
      N[i] = U.map((_, j) => axes[k]![group.indexOf(j)] ?? ZERO);
    }
    turning = turning.filter((i) => !group.includes(i));
  }
  return { N: Matrix.of(N), U, Ur: Matrix.of(N).apply(U) };
}
