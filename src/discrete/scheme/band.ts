import type { Link } from "../code/table.js";
import type { Mesh } from "../mesh/mesh.js";
import type { Band } from "../time/ode.js";

/** The data that determine the sparsity pattern of the Jacobian. Nodes are numbered through all subdomains. */
interface Connectivity {
  readonly subdomains: readonly {
    readonly mesh: Mesh;
    readonly firstNode: number;
    /** How many times the operator is nested in the volume terms, and in the lifts. */
    readonly depth: number;
    readonly liftDepth: number;
  }[];
  /** For each set of faces: the nodes of each side, and whether its terms hold derivatives. */
  readonly faces: readonly { readonly sides: readonly Link["rows"][]; readonly hasDerivatives: boolean }[];
  readonly periodic: readonly boolean[];
  /** The node of each entry of the state. */
  readonly nodes: Int32Array;
}

/** Gives each node the least value among those that `depth` applications of the operator reach from it. */
function spread({ subdomains }: Connectivity, values: Int32Array, depth: "depth" | "liftDepth"): Int32Array {
  const result = values.slice();
  for (const { mesh, firstNode, [depth]: count } of subdomains) {
    const own = result.subarray(firstNode, firstNode + mesh.size);
    for (let round = 0; round < count; round++) {
      const before = own.slice();
      for (const [k, stride] of mesh.strides.entries()) {
        const [rows, seams] = [mesh.rows(k), mesh.seams(k)];
        const partners = new Map([...seams, ...seams.map(([a, b]) => [b, a] as const)]);
        mesh.forEach(k, (node, i) => {
          const { first, entries } = rows[i]!;
          let least = Math.min(own[node]!, before[node + ((partners.get(i) ?? i) - i) * stride]!);
          for (let j = 0; j < entries.length; j++) least = Math.min(least, before[node + (first + j - i) * stride]!);
          own[node] = least;
        });
      }
    }
  }
  return result;
}

/** Gives each node the least value among the nodes that its equations involve. */
function leastInvolved(connectivity: Connectivity, values: Int32Array): Int32Array {
  const inVolume = spread(connectivity, values, "depth");
  const onFaces = values.slice();
  for (const { sides, hasDerivatives } of connectivity.faces) {
    const read = hasDerivatives ? inVolume : values;
    for (const from of sides)
      for (const to of sides)
        for (const [row, node] of to.entries()) onFaces[node] = Math.min(onFaces[node]!, read[from[row]!]!);
  }
  return spread(connectivity, onFaces, "liftDepth").map((least, node) => Math.min(least, inVolume[node]!));
}

/** The position of each node along a direction. A periodic one is folded in the middle, so that its ends are neighbours. */
function positionsAlong(
  { subdomains }: Connectivity,
  direction: number,
  isFolded: boolean,
  size: number,
): Float64Array {
  const ends = subdomains.flatMap(({ mesh }) => mesh.box[direction]!);
  const middle = (Math.min(...ends) + Math.max(...ends)) / 2;
  const positions = new Float64Array(size);
  for (const { mesh, firstNode } of subdomains) {
    const [points, { length }] = [mesh.points(direction), mesh.block[direction]!.points];
    mesh.forEach(direction, (node, i) => {
      // Each block shrinks a little, which separates the nodes that coincide where two meet.
      const x = points[i]! - middle + 1e-7 * mesh.width(direction) * (0.4 - (i % length) / (length - 1));
      positions[firstNode + node] = isFolded ? Math.abs(x) : x;
    });
  }
  return positions;
}

function bandAcross(connectivity: Connectivity, slowest: number): Band {
  const { subdomains, periodic, nodes } = connectivity;
  const size = subdomains.reduce((total, { mesh }) => total + mesh.size, 0);
  const positions = positionsAlong(connectivity, slowest, periodic[slowest]!, size);
  const order = nodes
    .map((_, i) => i)
    .sort((a, b) => positions[nodes[a]!]! - positions[nodes[b]!]! || nodes[a]! - nodes[b]! || a - b);
  // The greatest position is found as the least of its negative.
  const [first, last] = [1, -1].map((sign) => {
    const own = new Int32Array(size).fill(order.length);
    for (const [p, index] of order.entries()) own[nodes[index]!] = Math.min(own[nodes[index]!]!, sign * p);
    const least = leastInvolved(connectivity, own);
    return order.map((index) => sign * least[nodes[index]!]!);
  });
  return { order, first: first!, last: last! };
}

export const bandEntries = ({ first, last }: Band): number =>
  last.reduce((total, end, p) => total + end - first[p]! + 1, 0);

/** Orders the unknowns plane by plane, across the direction that gives the narrowest band. */
export function bandOf(connectivity: Connectivity): Band {
  const bands = connectivity.periodic.map((_, direction) => bandAcross(connectivity, direction));
  return bands.reduce((best, band) => (bandEntries(band) < bandEntries(best) ? band : best));
}
