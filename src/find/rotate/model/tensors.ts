// Tensors among the variables, such as a stress. A spec rotates only vectors, so a tensor's parts become definitions.

import { jacobian, partial } from "../../../algebra/derivative.js";
import { divide, type Expr, multiply, ONE, sum, symbol, ZERO } from "../../../algebra/expr.js";
import { Matrix } from "../../../algebra/matrix.js";
import { powersOf } from "../../../algebra/monomial.js";
import type { Ring } from "../../../algebra/ring.js";
import { symbolsOf } from "../../../algebra/walk.js";
import { groupBy } from "../../lists.js";
import { collectTerms } from "../../simplify/collect-terms.js";

/** The name of each component, row by row. In a symmetric tensor the names off the diagonal stand twice. */
export type Tensor = readonly (readonly string[])[];

type Axes = readonly (readonly Expr[])[];

/** The lists that take one item from each of the choices, with no item twice. */
function* distinctLists(
  choices: readonly (readonly string[])[],
  start: readonly string[] = [],
): Generator<readonly string[]> {
  if (start.length === choices.length) return yield start;
  for (const item of choices[start.length]!) if (!start.includes(item)) yield* distinctLists(choices, [...start, item]);
}

/** The vectors v and tensors T among the names for which each flux Fⱼ has the terms vᵢ·Tᵢⱼ. Symmetric ones come first. */
export function* tensorsIn(
  fluxes: readonly Expr[],
  ring: Ring,
  names: readonly string[],
): Generator<{ vector: readonly string[]; tensor: Tensor }> {
  const nameOf = new Map(names.map((name) => [ring.variables.symbol(name), name]));
  const bilinear = fluxes.map((F) =>
    [...ring.reduce(ring.normal(F).expanded()).terms.keys()]
      .map((m) => powersOf(m).flatMap(([x, k]) => (nameOf.has(x) ? new Array<string>(k).fill(nameOf.get(x)!) : [])))
      .filter((factors) => factors.length === 2),
  );
  const partners = (name: string, j: number): string[] => [
    ...new Set(
      bilinear[j]!.filter((pair) => pair.includes(name)).flatMap((pair) => pair.filter((one) => one !== name)),
    ),
  ];
  const axes = [...fluxes.keys()];
  const components = names.filter((name) => axes.every((j) => partners(name, j).length > 0));
  for (const isSymmetric of [true, false]) {
    const places = axes.flatMap((i) => axes.filter((j) => !isSymmetric || j >= i).map((j) => [i, j] as const));
    const placeOf = (i: number, j: number): number => places.findIndex(([k, l]) => k === i && l === j);
    for (const vector of distinctLists(axes.map(() => components))) {
      const choices = places.map(([i, j]) =>
        partners(vector[i]!, j).filter(
          (name) => !vector.includes(name) && (!isSymmetric || partners(vector[j]!, i).includes(name)),
        ),
      );
      for (const list of distinctLists(choices))
        yield { vector, tensor: axes.map((i) => axes.map((j) => list[placeOf(i, j)] ?? list[placeOf(j, i)]!)) };
    }
  }
}

/** R·T·Rᵀ, with each of its entries under the name that `to` has in that place. */
function transformed(R: Axes, T: Tensor, to: Tensor): Map<string, Expr> {
  const places = groupBy(
    T.flatMap((row, i) => row.map((name, j) => ({ name, i, j }))),
    ({ name }) => name,
  );
  const entry = (a: number, b: number): Expr =>
    sum(
      places.map((group) => {
        const coefficient = sum(
          group.map(({ i, j }) => (i <= j ? multiply(R[a]![i]!, R[b]![j]!) : multiply(R[b]![j]!, R[a]![i]!))),
        );
        return multiply(collectTerms(coefficient), symbol(group[0]!.name));
      }),
    );
  return new Map(to.flatMap((row, a) => row.map((name, b) => [name, entry(a, b)])));
}

/** A tensor with names for its parts along the normal and the tangents. */
export class RotatedTensor {
  /** Each part in the components, and each component in the parts. */
  readonly parts: ReadonlyMap<string, Expr>;
  readonly components: ReadonlyMap<string, Expr>;
  /** The part that stands in the place of each component. */
  readonly partFor: ReadonlyMap<string, string>;

  constructor(from: Tensor, to: Tensor, axes: Axes) {
    this.parts = transformed(axes, from, to);
    this.components = transformed(
      axes.map((_, i) => axes.map((axis) => axis[i]!)),
      to,
      from,
    );
    this.partFor = new Map(from.flatMap((row, i) => row.map((name, j) => [name, to[i]![j]!])));
  }

  /** The matrix that turns the tensor's entries of U, and its inverse. Each component must have an entry c·T to itself. */
  rotationOfState(U: readonly Expr[]): { N: Matrix; inverse: Matrix } | undefined {
    const names = [...this.partFor.keys()];
    const own = U.map((entry) => names.filter((name) => symbolsOf([entry]).has(name)));
    if (own.some(({ length }) => length > 1) || own.flat().length !== names.length) return undefined;
    const scales = U.map((entry, i) => (own[i]![0] ? jacobian([entry], own[i]!).at(0, 0) : ONE));
    if (names.some((name) => symbolsOf(scales).has(name))) return undefined;
    const matrix = (
      values: ReadonlyMap<string, Expr>,
      row: (name: string) => string,
      column: (name: string) => string,
    ): Matrix =>
      Matrix.build(U.length, U.length, (i, j) => {
        const [[a], [b]] = [own[i]!, own[j]!];
        if (!a || !b) return i === j ? ONE : ZERO;
        return collectTerms(divide(multiply(scales[i]!, partial(column(b))(values.get(row(a))!)), scales[j]!));
      });
    const [same, part] = [(name: string): string => name, (name: string): string => this.partFor.get(name)!];
    return { N: matrix(this.parts, part, same), inverse: matrix(this.components, same, part) };
  }
}
