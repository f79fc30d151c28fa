import { jacobian } from "../../algebra/derivative.js";
import type { Expr } from "../../algebra/expr.js";
import { COORDINATE } from "../../spec/problem.js";
import { BOX_COORDINATES } from "../../spec/simulation.js";
import { type Constants, compile } from "../code/compile.js";
import { Table, zip } from "../code/table.js";
import { derivativeOn } from "./derivative.js";
import { Mesh } from "./mesh.js";

/** The column of quadrature weights: H·J in the volume, and ds on a face. */
export const WEIGHT = "@weight";

/** The columns of a mapped mesh: J = det(∂x/∂ξ), and the metric terms J·∂ξₖ/∂xᵢ. */
export const JACOBIAN = "@jacobian";
export const metricTerm = (k: number, i: number): string => `@metric ${k} ${i}`;

export const coordinateNames = (dimension: number): string[] =>
  [COORDINATE.x, COORDINATE.y, COORDINATE.z].slice(0, dimension);

/** A Jacobian below this part of the largest counts as zero. */
const DEGENERATE = 1e-10;

/** A mesh in physical space. */
export interface Geometry {
  readonly mesh: Mesh;
  /** The columns of the coordinates and the weights, and of the metric terms if the mesh is mapped. */
  readonly table: Table;
  /** J∇ξₖ at a node. It is normal to the faces across direction k, and its length is their area element. */
  readonly metric: (node: number, k: number) => number[];
  /** J at a node, which is positive: the sign of a mapping that reverses orientation is taken out. */
  readonly jacobian: (node: number) => number;
  /** A node at which the Jacobian vanishes, is undefined or has the wrong sign. */
  readonly fold?: number;
}

/**
 * Fills the coordinates. With `inward`, nodes where blocks meet move a few ulps into their own block, to sample their
 * side of a jump.
 */
function fillPoints(mesh: Mesh, table: Table, names: readonly string[], inward: boolean): void {
  for (const [k, name] of names.entries()) {
    const [points, column] = [mesh.points(k), table.column(name)];
    const shift = 8 * Number.EPSILON * Math.max(...mesh.box[k]!.map(Math.abs));
    for (const i of inward ? mesh.joints(k) : []) {
      points[i]! -= shift;
      points[i + 1]! += shift;
    }
    mesh.forEach(k, (node, i) => {
      column[node] = points[i]!;
    });
  }
}

/**
 * The metric terms and the Jacobian, from the mesh's own derivatives. The operators of two directions commute, so
 * Σₖ Dₖ(J∇ξₖ) = 0 to rounding. In three dimensions that needs the conservative form, a curl.
 */
function metricTerms(mesh: Mesh, x: readonly Float64Array[]): { terms: Float64Array[][]; J: Float64Array } {
  const uncoupled = new Mesh(mesh.block, mesh.elements, mesh.box);
  const operators = x.map((_, k) => derivativeOn(uncoupled, k));
  const D = (k: number, f: Float64Array): Float64Array => {
    const result = new Float64Array(mesh.size);
    operators[k % x.length]!(f, result);
    return result;
  };
  const times = (a: Float64Array, b: Float64Array): Float64Array => a.map((entry, i) => entry * b[i]!);
  const minus = (a: Float64Array, b: Float64Array): Float64Array => a.map((entry, i) => entry - b[i]!);
  const slopes = x.map((coordinate) => x.map((_, k) => D(k, coordinate)));
  const slope = (i: number, k: number): Float64Array => slopes[i % x.length]![k % x.length]!;
  const cofactor = (k: number, i: number): Float64Array => {
    if (x.length === 1) return new Float64Array(mesh.size).fill(1);
    if (x.length === 2) return slope(i + 1, k + 1).map((entry) => (i === k ? entry : -entry));
    return minus(times(slope(i + 1, k + 1), slope(i + 2, k + 2)), times(slope(i + 1, k + 2), slope(i + 2, k + 1)));
  };
  const curl = (k: number, i: number): Float64Array => {
    // Measured from the first node, a coordinate loses no digits in a domain far from the origin.
    const z = x[(i + 2) % 3]!.map((entry, _, all) => entry - all[0]!);
    return minus(D(k + 2, times(slope(i + 1, k + 1), z)), D(k + 1, times(slope(i + 1, k + 2), z)));
  };
  const products = x.map((_, i) => times(slope(i, 0), cofactor(0, i)));
  return {
    terms: x.map((_, k) => x.map((_, i) => (x.length === 3 ? curl : cofactor)(k, i))),
    J: products[0]!.map((_, node) => products.reduce((total, product) => total + product[node]!, 0)),
  };
}

/** Fills the columns of a mapped mesh. Returns a node at which the mapping, or its discrete Jacobian, folds. */
function fillMapped(mesh: Mesh, table: Table, mapping: readonly Expr[], constants: Constants): number | undefined {
  const [box, physical] = [BOX_COORDINATES.slice(0, mapping.length), coordinateNames(mapping.length)];
  const points = new Table(mesh.size);
  for (const name of physical) points.columns.set(name, table.column(name));
  const stores = zip([...physical, JACOBIAN], [...mapping, jacobian(mapping, box).determinant()]);
  const { run } = compile({ stores }, constants, points);
  fillPoints(mesh, points, box, false);
  run(0, mesh.size);
  const { terms, J } = metricTerms(
    mesh,
    physical.map((name) => table.column(name)),
  );
  fillPoints(mesh, points, box, true);
  run(0, mesh.size);

  const sign = J.reduce((total, entry) => total + (Math.sign(entry) || 0), 0) < 0 ? -1 : 1;
  const store = (name: string, values: Float64Array): void => table.column(name).set(values.map((v) => sign * v));
  store(JACOBIAN, J);
  for (const [k, row] of terms.entries()) for (const [i, term] of row.entries()) store(metricTerm(k, i), term);
  const least = DEGENERATE * J.reduce((most, entry) => Math.max(most, Math.abs(entry) || 0), 0);
  // The exact Jacobian is undefined at a kink of the mapping, which is no fold.
  const exact = points.column(JACOBIAN).findIndex((entry) => sign * entry <= least);
  const fold = exact >= 0 ? exact : J.findIndex((entry) => !(sign * entry > least && Number.isFinite(entry)));
  return fold < 0 ? undefined : fold;
}

/** `mapping` gives the physical coordinates in terms of those of the box. */
export function geometryOf(mesh: Mesh, mapping: readonly Expr[] | undefined, constants: Constants): Geometry {
  const table = new Table(mesh.size);
  const axes = [...mesh.block.keys()];
  const fold = mapping && fillMapped(mesh, table, mapping, constants);
  if (!mapping) fillPoints(mesh, table, coordinateNames(axes.length), true);

  const [J, weights] = [mapping && table.column(JACOBIAN), table.column(WEIGHT).fill(1)];
  if (J) weights.set(J);
  for (const k of axes) {
    const line = mesh.weights(k);
    mesh.forEach(k, (node, i) => {
      weights[node]! *= line[i]!;
    });
  }
  const terms = mapping && axes.map((k) => axes.map((i) => table.column(metricTerm(k, i))));
  const units = axes.map((k) => axes.map((i) => Number(i === k)));
  return {
    mesh,
    table,
    metric: (node, k) => terms?.[k]?.map((column) => column[node]!) ?? units[k]!,
    jacobian: (node) => J?.[node] ?? 1,
    fold,
  };
}
