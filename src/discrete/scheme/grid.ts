import { refuse } from "../../spec/diagnostic.js";
import { BOX_NAMES, type GridSize } from "../../spec/simulation.js";
import type { Constants } from "../code/compile.js";
import type { Table } from "../code/table.js";
import { describeGrid } from "../grid-size.js";
import { normMax } from "../linear/vectors.js";
import { facesOf, perVolume } from "../mesh/faces.js";
import { coordinateNames, type Geometry, geometryOf } from "../mesh/geometry.js";
import type { Interface } from "../mesh/layout.js";
import { Mesh } from "../mesh/mesh.js";
import { FAMILIES } from "../sbp/families.js";
import type { Discretisation } from "./discretisation.js";
import { SPACE_AXES } from "./jets.js";

/** The meshes of all subdomains in physical space, and the faces between them. */
export interface Grid {
  readonly size: GridSize;
  readonly subdomains: readonly {
    readonly geometry: Geometry;
    /** Nodes are numbered through all subdomains. */
    readonly firstNode: number;
    readonly constants: Constants;
  }[];
  /** One table for each surface of the discretisation. */
  readonly faces: readonly Table[];
}

/** The coordinates of a node, by direction. */
export function placeOf({ mesh, table }: Geometry, node: number): Record<string, number> {
  const coordinates = table.at(coordinateNames(mesh.block.length), node);
  return Object.fromEntries(coordinates.map((x, k) => [SPACE_AXES[k], x]));
}

export const describePlace = (geometry: Geometry, node: number): string =>
  Object.entries(placeOf(geometry, node))
    .map(([axis, x]) => `${axis} = ${Number(x.toPrecision(6))}`)
    .join(", ");

/** Builds the meshes and faces of one size. It refuses a mapping that folds, or that leaves a gap between joined faces. */
export function gridOf({ simulation, subdomains, surfaces }: Discretisation, size: GridSize): Grid {
  const block = size.nodes.map(FAMILIES[simulation.operator].on);
  const geometries = subdomains.map(({ formulation: { box, subdomain, constantsAt }, seams }) => {
    const periodic = box.map(
      (_, k) => seams?.patches.some(({ kind, direction }) => kind === "periodic" && direction === k) ?? false,
    );
    const mesh = new Mesh(block, size.elements, box, seams && { periodic });
    const geometry = geometryOf(mesh, subdomain.mapping, constantsAt(Number.NaN));
    if (geometry.fold === undefined) return geometry;
    const { fold } = geometry;
    const inBox = box.map(
      (_, k) => `${BOX_NAMES[k]} = ${Number(mesh.points(k)[mesh.indexOf(fold, k)]!.toPrecision(6))}`,
    );
    return refuse(
      subdomain.spanOf("mapping"),
      `The grid with ${describeGrid(size)} folds at ${inBox.join(", ")} (${describePlace(geometry, fold)}): the Jacobian of \`mapping\` vanishes, changes sign or is undefined there.`,
      "Use a milder mapping, or a finer grid if the mapping itself is one to one.",
    );
  });

  const tableOf = ({ boxes, patches }: Interface): Table => {
    const { table, gap } = facesOf(
      patches,
      boxes.map((box) => geometries[box]!),
    );
    if (gap === undefined) return table;
    return refuse(
      subdomains[boxes[0]!]!.formulation.subdomain.spanOf("mapping"),
      `Two faces that are joined do not fit each other at ${describePlace(geometries[boxes[0]!]!, table.links[0]!.rows[gap]!)}.`,
      "Let `mapping` take a periodic face to a translate of the other, and the common face of two boxes to one place.",
    );
  };
  for (const { seams } of subdomains) if (seams) tableOf(seams);
  const faces = surfaces.map(tableOf);
  const boundaryWeight = 1 / Math.max(...geometries.map(({ table }) => normMax(perVolume(table, faces, () => 1))));
  return {
    size,
    subdomains: geometries.map((geometry, k) => ({
      geometry,
      firstNode: k * geometry.mesh.size,
      constants: subdomains[k]!.formulation.constantsAt(boundaryWeight),
    })),
    faces,
  };
}
