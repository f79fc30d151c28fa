import { add, dot, type Expr, negate, number, subtract, symbol, ZERO } from "../../algebra/expr.js";
import { mapRelation, withDomainConditions } from "../../algebra/relation.js";
import { quote } from "../../spec/excerpt.js";
import type { TwoPointFlux } from "../../spec/problem.js";
import { type Constants, compile, type Program } from "../code/compile.js";
import { linked, Table } from "../code/table.js";
import { alongFirstNormal } from "../components.js";
import { frameFiller, normalNames, tangentNames } from "../mesh/faces.js";
import type { Geometry } from "../mesh/geometry.js";
import type { Formulation } from "./formulation.js";
import { replacing } from "./jets.js";
import { RunStopped } from "./run-stopped.js";
import { constantsOnFace, fromSurface } from "./sides.js";
import { GUARDED, rhsNames } from "./symbols.js";

/** The column of the factor with which a pair's flux enters the equations of one of its two nodes. */
const factorName = (link: number): string => `@factor ${link}`;

/**
 * The pairs of nodes i < j that D couples along one direction. With a the mean of their metric terms, the normal is
 * a/|a|, and the factors are 2·Dᵢⱼ·|a|/Jᵢ and −2·Dⱼᵢ·|a|/Jⱼ.
 */
function pairsAlong({ mesh, table, metric, jacobian }: Geometry, direction: number, hasNormals: boolean): Table {
  const [rows, stride] = [mesh.rows(direction), mesh.strides[direction]!];
  const entry = (i: number, j: number): number => rows[i]!.entries[j - rows[i]!.first] ?? 0;
  const partners = rows.map(({ first, entries }, i) =>
    entries.flatMap((d, k) => (d !== 0 && first + k > i ? first + k : [])),
  );
  const count = (partners.flat().length * mesh.size) / rows.length;
  const [left, right] = [new Int32Array(count), new Int32Array(count)];
  const pairs = new Table(
    count,
    [left, right].map((nodes) => ({ table, rows: nodes })),
  );
  const [toLeft, toRight] = [pairs.column(factorName(0)), pairs.column(factorName(1))];
  const fillFrame = hasNormals ? frameFiller(pairs, mesh.block.length) : undefined;
  let row = 0;
  mesh.forEach(direction, (node, i) => {
    for (const j of partners[i]!) {
      const other = node + (j - i) * stride;
      const a = metric(node, direction).map((term, k) => (term + metric(other, direction)[k]!) / 2);
      fillFrame?.(row, a, metric(node, (direction + 2) % a.length), 1);
      const length = fillFrame ? Math.hypot(...a) : a[direction]!;
      toLeft[row] = (2 * entry(i, j) * length) / jacobian(node);
      toRight[row] = (-2 * entry(j, i) * length) / jacobian(other);
      left[row] = node;
      right[row++] = other;
    }
  });
  return pairs;
}

/** Subtracts f* + g_l from the left node of each pair, and −f* + g_r from the right one. */
function programOf(flux: TwoPointFlux, formulation: Formulation, axis: number | undefined): Program {
  const dimension = formulation.system.directions.length;
  const unit = (names: readonly string[], k: number) =>
    names.map((name, i) => [name, number(Number(i === k))] as const);
  const frame = new Map(
    axis === undefined ? [] : [...unit(normalNames(dimension), axis), ...unit(tangentNames(dimension), (axis + 1) % 3)],
  );
  const [toFace, alongAxis] = [
    fromSurface(
      alongFirstNormal(flux.surface),
      [0, 1].map((link) => ({ formulation, link })),
    ),
    replacing((e) => (e.kind === "symbol" ? frame.get(e.name) : undefined)),
  ];
  const onPair = (e: Expr): Expr => alongAxis(toFace(e));
  const stores = [0, 1].flatMap((link) =>
    rhsNames(flux.numerical.length).map((column, k) => {
      const [name, f] = [linked(link, column), onPair(flux.numerical[k]!)];
      const term = add(link === 0 ? f : negate(f), onPair(flux.nonconservative?.[link]?.[k] ?? ZERO));
      return [name, subtract(symbol(name), dot([symbol(factorName(link))], [term]))] as const;
    }),
  );
  const guards = withDomainConditions(flux.when.map((relation) => mapRelation(relation, onPair)));
  return { arguments: [GUARDED], guardSwitch: GUARDED, guards, stores };
}

/**
 * The terms 2·Σⱼ Dᵢⱼ(f*(i, j) + g) for j ≠ i, each pair computed once. The diagonal of D, which is zero except on the
 * faces of a block, is left to the pointwise terms.
 */
export function compileFluxDifferencing(
  formulation: Formulation,
): (geometry: Geometry, constants: Constants, firstNode: number) => (isFrozen: boolean) => void {
  const { volumeFluxes, subdomain } = formulation;
  const hasNormals = subdomain.mapping !== undefined && volumeFluxes.length > 1;
  const programs = volumeFluxes.map((flux, k) => programOf(flux, formulation, hasNormals ? undefined : k));
  return (geometry, constants, firstNode) => {
    const loops = programs.map((program, k) => {
      const pairs = pairsAlong(geometry, k, hasNormals);
      return { pairs, run: compile(program, constantsOnFace([constants, constants]), pairs).run };
    });
    return (isFrozen) => {
      for (const [k, { pairs, run }] of loops.entries()) {
        const miss = run(0, pairs.rows, isFrozen ? 0 : 1);
        if (!miss) continue;
        const cause = `the states at two nodes are outside the regime of ${quote(volumeFluxes[k]!.name)}`;
        throw new RunStopped("regime", cause, firstNode + pairs.links[0]!.rows[miss.row]!);
      }
    };
  };
}
