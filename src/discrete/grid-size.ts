import type { GridSize } from "../spec/simulation.js";
import type { GridSummary } from "./results.js";

export const summarise = (grid: GridSize, hasElements: boolean): GridSummary => ({
  nodes: grid.nodes[0]!,
  elements: hasElements ? grid.elements[0] : undefined,
  grid,
});

/** The number of intervals between nodes, in each direction. */
export const cellsOf = ({ nodes, elements }: GridSize): number[] => nodes.map((n, k) => (n - 1) * elements[k]!);

/** The factor by which the spacing shrinks from one grid to another, in the direction in which it changes most. */
export function refinement(from: GridSize, to: GridSize): number {
  const ratios = cellsOf(to).map((cells, k) => cells / cellsOf(from)[k]!);
  return ratios.reduce((a, b) => (Math.abs(Math.log(b)) > Math.abs(Math.log(a)) ? b : a));
}

/** `21`, or `21×11` where the directions differ. */
export const describeCounts = (counts: readonly number[]): string =>
  (new Set(counts).size > 1 ? counts : counts.slice(0, 1)).join("×");

/** `21 nodes`, or `8 elements of 4 nodes`. */
export const describeGrid = ({ nodes, elements }: GridSize): string =>
  `${elements.some((count) => count > 1) ? `${describeCounts(elements)} elements of ` : ""}${describeCounts(nodes)} nodes`;
