// What the searches see of a boundary. The parts of a tensor and the viscous fluxes are symbols of their own there.

import type { Expr } from "../../../algebra/expr.js";
import type { Matrix } from "../../../algebra/matrix.js";
import { mapRelation } from "../../../algebra/relation.js";
import { rotationOf } from "../../../checks/rotated/rotation.js";
import type { Region } from "../../../kernel/region.js";
import type { Boundary } from "../../../spec/problem.js";
import { mapValues, namerIn, placing } from "../../../spec/sections/boundary.js";
import { statesOf } from "../../states.js";
import type { BalancedSystem } from "./boundary.js";
import { axisNames, type Norm, namedAxes, stemOf } from "./boundary.js";
import { RotatedTensor, type Tensor } from "./tensors.js";

export interface BoundaryModel {
  readonly system: BalancedSystem;
  /** The boundary in which the searches work. Its state has the symbols that `define` explains. */
  readonly boundary: Boundary;
  /** Those symbols in the names of the spec's boundary. */
  readonly define: ReadonlyMap<string, Expr>;
  /** The state vector in that boundary's symbols, followed by the symbols for viscous fluxes. */
  readonly U: readonly Expr[];
  readonly P: Matrix;
  /** nᵢAᵢ, where the boundary term is Uᵀ(nᵢAᵢ)U. */
  readonly A?: Matrix;
  /** The searches write the boundary term in N·U. */
  readonly N: Matrix;
  readonly inverse: Matrix;
  /** The matrix that takes the spec's own Ur to N·U. Absent if there is none. */
  readonly fromUr?: Matrix;
}

/** A boundary with its vectors rotated, and no more. */
export function plainModel(
  system: BalancedSystem,
  { U, P, multipliers, fromMultipliers }: Norm,
  boundary: Boundary,
  region: Region = statesOf(boundary.setting),
): BoundaryModel {
  const { place, axes } = boundary.sides[0]!;
  const { N } = rotationOf({ U }, boundary, region);
  const isSkew = system.kind === "skew";
  const A = isSkew ? system.A.map((Ai, i) => Ai.map(place).scale(axes[0]![i]!)).reduce((a, b) => a.plus(b)) : undefined;
  const fromUr = isSkew
    ? fromMultipliers
    : fromMultipliers &&
      N.times(fromMultipliers.map(place)).times(rotationOf({ U: multipliers }, boundary, region).N.transpose());
  return {
    system,
    boundary,
    define: new Map(),
    U: U.map(place),
    P: P.map(place),
    A,
    N,
    inverse: N.transpose(),
    fromUr,
  };
}

/** The model with a tensor's parts in the place of its components. Returns undefined if U mixes those with other variables. */
export function withTensor(model: BoundaryModel, from: Tensor): BoundaryModel | undefined {
  const { setting, sides, term } = model.boundary;
  const labels = axisNames(from.length);
  const isSymmetric = from[0]![1] === from[1]![0];
  const suffixes = labels.map((_, a) =>
    labels.map((_, b) => (isSymmetric && a > b ? labels[b]! + labels[a]! : labels[a]! + labels[b]!)),
  );
  const stem = stemOf(from.flat(), 2);
  const names = namerIn(setting)(suffixes.flat().map((suffix) => stem + suffix));
  const to = labels.map((_, a) => names.slice(a * labels.length, (a + 1) * labels.length));
  const tensor = new RotatedTensor(from, to, namedAxes(model.boundary));
  const turning = tensor.rotationOfState(model.U);
  if (!turning) return undefined;
  const put = placing(tensor.components);
  const renamed = (symbols: readonly string[]): string[] => symbols.map((name) => tensor.partFor.get(name) ?? name);
  const boundary: Boundary = {
    ...model.boundary,
    setting: {
      ...setting,
      symbols: renamed(setting.symbols),
      assume: setting.assume.map((r) => mapRelation(r, put)),
      definitions: mapValues(setting.definitions, put),
    },
    sides: sides.map((side) => ({ ...side, state: renamed(side.state), place: (e) => put(side.place(e)) })),
    term: put(term),
  };
  return {
    ...{ system: model.system, boundary, define: new Map([...model.define, ...tensor.parts]) },
    ...{
      U: model.U.map(put),
      P: model.P.map(put),
      A: model.A?.map(put),
      fromUr: model.fromUr && turning.N.times(model.fromUr),
    },
    ...{ N: turning.N.times(model.N), inverse: model.inverse.times(turning.inverse) },
  };
}
