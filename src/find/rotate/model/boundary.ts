import { type Expr, named, subtract, symbol } from "../../../algebra/expr.js";
import { Matrix } from "../../../algebra/matrix.js";
import type { Balance } from "../../../checks/balance.js";
import { derivativesIn } from "../../../checks/balance.js";
import { Region } from "../../../kernel/region.js";
import { Calculus } from "../../../prove/calculus/calculus.js";
import { inverseMatrix, matrixOf } from "../../../prove/linear/solve.js";
import { keyOf } from "../../../spec/notation/names.js";
import type { Boundary, Setting, System } from "../../../spec/problem.js";
import { boundaryOf, namerIn } from "../../../spec/sections/boundary.js";
import { timeMultiplier } from "../../derive/multiplier.js";
import { asQuadraticForm, completed } from "../../derive/squares.js";
import { statesOf } from "../../states.js";

/** The boundary states without |n| = 1, a rule that would turn a·n₁² + b·n₂² into a + (b − a)·n₂². */
export function anyNormalIn(states: Region, { assume }: Setting): Region {
  const { normal, tangent } = states.frames[0]!;
  if (normal.length === 1) return states;
  return Region.whole(states.variables, [...states.symbols, ...normal, ...tangent]).where(assume);
}

/** The energy density is UᵀPU/2. */
export interface Norm {
  readonly U: readonly Expr[];
  readonly P: Matrix;
  /** The vector that a spec's T⁻¹ acts on once it is rotated, and the matrix that takes it to U, if one is known. */
  readonly multipliers: readonly Expr[];
  readonly fromMultipliers?: Matrix;
}

/** A system with its flux and its multipliers, typed or found. */
export type BalancedSystem = System & Pick<Balance, "flux" | "multipliers">;

/** The system's U and P. A density that is no sum of squares gets the variables and the identity in their place. */
export function energyNormOf(system: BalancedSystem): Norm {
  const { variables, interior, multipliers } = system;
  const identity = Matrix.identity(variables.length);
  if (system.kind === "skew") return { ...system, fromMultipliers: identity };
  const calculus = new Calculus(statesOf(interior), variables);
  const hasDerivatives = derivativesIn([system.density]).length > 0;
  const form = hasDerivatives ? undefined : asQuadraticForm(calculus, calculus.of(system.density));
  if (!form) return { U: variables.map(symbol), P: identity, multipliers };
  const n = variables.length;
  const whole = completed(calculus, form);
  const norm = { U: whole.U.map((entry) => calculus.expr(entry)), P: matrixOf(calculus, whole.P, n), multipliers };
  // With M·original = P·Uₜ + …, the multipliers are MᵀU.
  const { M, constraints } = timeMultiplier(calculus, { ...system, ...norm });
  const fits = M.transpose()
    .apply(norm.U)
    .every((w, i) => calculus.of(subtract(w, multipliers[i]!)).isZero);
  if (!fits || constraints.length > 0 || form.U.length < n) return norm;
  return { ...norm, fromMultipliers: inverseMatrix(calculus, M.transpose()) };
}

/** What the components' names share before their indices, or else the first: E for (Ex, Ey), and u for (u, v). */
export function stemOf(components: readonly string[], indices = 1): string {
  const [first, ...others] = components.map((name) => keyOf(name).replace(/\W/g, "")) as [string, ...string[]];
  const stem = first.slice(0, -indices);
  const isShared = others.length > 0 && others.every((name) => name.slice(0, -indices) === stem);
  return (isShared && stem) || (indices > 1 ? "T" : first || "u");
}

export const axisNames = (dimension: number): string[] =>
  dimension === 3 ? ["n", "t1", "t2"] : ["n", "t"].slice(0, dimension);

/** The system's boundary, which has no vectors, as it would be read if `rotate` listed these. It has no forms. */
export function withVectors(system: System, vectors: readonly (readonly string[])[]): Boundary {
  const { setting, tangents } = system.boundary;
  const fresh = namerIn(setting);
  const suffixes = axisNames(system.directions.length);
  const rotate = vectors.map((from) => ({ from, to: fresh(suffixes.map((suffix) => stemOf(from) + suffix)) }));
  return { ...boundaryOf(system, setting.frames[0]!, rotate, setting), tangents };
}

/** The boundary with further definitions. */
export function withDefinitions(boundary: Boundary, values: Iterable<readonly [string, Expr]>): Boundary {
  const definitions = new Map(boundary.setting.definitions);
  for (const [name, value] of values) definitions.set(name, named(name, value));
  return { ...boundary, setting: { ...boundary.setting, definitions } };
}

/** In 3D, the boundary with names for its two tangents, if it has none. */
export function withTangents(boundary: Boundary): Boundary {
  const [, ...axes] = boundary.sides[0]!.axes;
  if (boundary.tangents || axes.length < 2) return boundary;
  const fresh = namerIn(boundary.setting);
  const tangents = ["t1", "t2"].map((stem) => fresh(["x", "y", "z"].map((direction) => stem + direction)));
  const values = tangents.flatMap((names, k) => names.map((name, i) => [name, axes[k]![i]!] as const));
  return { ...withDefinitions(boundary, values), tangents };
}

/** The normal and the tangents, in names that a spec can use. */
export const namedAxes = ({ sides, tangents }: Boundary): Expr[][] =>
  sides[0]!.axes.map((axis, k) => axis.map((e, i) => (tangents && k > 0 ? named(tangents[k - 1]![i]!, e) : e)));
