import { Table, vectorNames } from "../code/table.js";
import { coordinateNames, type Geometry, WEIGHT } from "./geometry.js";
import type { Patch } from "./layout.js";
import type { Mesh } from "./mesh.js";

/** The columns of the unit normal out of the first side, and in three dimensions of a unit tangent. */
export const normalNames = (dimension: number): string[] => vectorNames("normal", dimension);
export const tangentNames = (dimension: number): string[] => vectorNames("tangent", dimension === 3 ? 3 : 0);

/** The relative tolerance within which the two sides of a face must agree. */
const WATERTIGHT = 1e-8;

/** The points of some faces. Each row links to the node under it on each side, and has the normal and the weight ds. */
interface Faces {
  readonly table: Table;
  /** A row at which the two sides have different normals or areas, or lie apart. */
  readonly gap?: number;
}

function patchNodes({ kind, direction }: Patch, meshes: readonly Mesh[]): Int32Array[] {
  if (kind !== "joints") return meshes.map((mesh, side) => mesh.face(direction, side > 0 || kind === "low" ? -1 : 1));
  const [mesh] = meshes as [Mesh];
  const before = mesh.planes(direction, mesh.joints(direction));
  return [before, before.map((node) => node + mesh.strides[direction]!)];
}

const cross = (a: readonly number[], b: readonly number[]): number[] =>
  a.map((_, i) => a[(i + 1) % 3]! * b[(i + 2) % 3]! - a[(i + 2) % 3]! * b[(i + 1) % 3]!);

const distance = (a: readonly number[], b: readonly number[]): number => Math.hypot(...a.map((x, i) => x - b[i]!));

/** Returns a function that sets the normal of a row along ±a, and its tangent at right angles to a and b. */
export function frameFiller(
  table: Table,
  dimension: number,
): (row: number, a: number[], b: number[], sign: number) => void {
  const [normal, tangent] = [normalNames, tangentNames].map((names) =>
    names(dimension).map((name) => table.column(name)),
  );
  const setUnit = (columns: readonly Float64Array[], row: number, vector: readonly number[], sign: number): void => {
    const length = Math.hypot(...vector);
    // Adding 0 turns −0 into 0.
    for (let i = 0; i < columns.length; i++) columns[i]![row] = (sign * vector[i]!) / length + 0;
  };
  return (row, a, b, sign) => {
    setUnit(normal!, row, a, sign);
    if (dimension === 3) setUnit(tangent!, row, cross(b, a), 1);
  };
}

export function facesOf(patches: readonly Patch[], sides: readonly Geometry[]): Faces {
  const meshes = sides.map(({ mesh }) => mesh);
  const nodes = patches.map((patch) => patchNodes(patch, meshes));
  const rows = nodes.reduce((total, [first]) => total + first!.length, 0);
  const links = sides.map(({ table }) => ({ table, rows: new Int32Array(rows) }));
  const table = new Table(rows, links);
  const [first, second] = sides as [Geometry, Geometry?];
  const dimension = first.mesh.block.length;
  const coordinates = coordinateNames(dimension);
  const fillFrame = frameFiller(table, dimension);
  const [ds, H] = [table.column(WEIGHT), first.table.column(WEIGHT)];

  let [row, gap] = [0, -1];
  for (const [p, { kind, direction }] of patches.entries()) {
    const [own, other] = nodes[p]! as [Int32Array, Int32Array?];
    const endWeight = first.mesh.weights(direction)[0]!;
    for (const [side, link] of links.entries()) link.rows.set(nodes[p]![side]!, row);
    for (const [m, node] of own.entries()) {
      const a = first.metric(node, direction);
      fillFrame(row, a, first.metric(node, (direction + 2) % dimension), kind === "low" ? -1 : 1);
      ds[row] = (H[node]! * Math.hypot(...a)) / (first.jacobian(node) * endWeight);
      if (second && other && kind !== "joints" && gap < 0) {
        const [here, there] = [first.table.at(coordinates, node), second.table.at(coordinates, other[m]!)];
        const scale = Math.hypot(...here) + H[node]! / ds[row]!;
        const isApart = kind === "adjacent" && distance(here, there) > WATERTIGHT * scale;
        if (isApart || distance(a, second.metric(other[m]!, direction)) > WATERTIGHT * Math.hypot(...a)) gap = row;
      }
      row++;
    }
  }
  return { table, gap: gap < 0 ? undefined : gap };
}

/** At each node of a subdomain, Σ amount·ds/H over the faces that it lies on. */
export function perVolume(
  volume: Table,
  faces: readonly Table[],
  amount: (face: number, row: number) => number,
): Float64Array {
  const [total, H] = [new Float64Array(volume.rows), volume.column(WEIGHT)];
  for (const [f, face] of faces.entries()) {
    const ds = face.column(WEIGHT);
    for (const { rows } of face.links.filter(({ table }) => table === volume))
      for (const [row, node] of rows.entries()) total[node]! += (amount(f, row) * ds[row]!) / H[node]!;
  }
  return total;
}

/** The column of H⁻¹Bᵢ, where HDᵢ + DᵢᵀH = Bᵢ: nᵢ·ds/H on the faces of each block, and zero inside. */
export const boundaryColumn = (i: number): string => `@boundary ${i}`;

export function fillBoundaryColumns({ mesh, table, metric, jacobian }: Geometry): void {
  if (table.columns.has(boundaryColumn(0))) return;
  for (const [k, { points }] of mesh.block.entries()) {
    const [weights, seams] = [mesh.weights(k), new Set(mesh.seams(k).flat())];
    mesh.forEach(k, (node, index) => {
      const local = index % points.length;
      if (seams.has(index) || (local > 0 && local < points.length - 1)) return;
      const factor = (local === 0 ? -1 : 1) / (weights[index]! * jacobian(node));
      for (const [i, entry] of metric(node, k).entries()) table.column(boundaryColumn(i))[node]! += factor * entry;
    });
  }
}
