import { type Expr, product, subtract, symbol } from "../../../algebra/expr.js";
import { Matrix } from "../../../algebra/matrix.js";
import { type Comparison, domainConditions, type Relation, relation } from "../../../algebra/relation.js";
import { isFirstOrder, massMatrix, rotatedForm } from "../../../checks/advice/waves.js";
import { equal } from "../../../checks/statements.js";
import { eigenvalues } from "../../../prove/linear/eigenvalues.js";
import { fractionRows, matrixOf, nullSpace, solveLinear } from "../../../prove/linear/solve.js";
import { Field } from "../../../prove/polynomial/fractions.js";
import type { BoundaryContext } from "../context.js";
import { atUnitNormal } from "../unit-normal.js";
import { negativeIndices, type SignCell } from "./cells.js";

/** Along the normal the equations read vₜ + G·vₙ = …, for the boundary's state v. G is right if the goals hold. */
export interface QuasilinearMatrix {
  readonly G: Matrix;
  readonly goals: readonly Relation[];
}

/** The eigenvalues of G, a repeated one as the same expression. They are right if the goals hold. */
export interface Speeds {
  readonly values: readonly Expr[];
  readonly goals: readonly Relation[];
}

/** Returns undefined unless the equations are of first order and can be solved for the time derivatives. */
export function quasilinearMatrixAt({ system, boundary, rotating }: BoundaryContext): QuasilinearMatrix | undefined {
  if (!isFirstOrder(system) || !massMatrix(system)) return undefined;
  const { mass, K } = rotatedForm([system], boundary, rotating);
  const field = new Field(rotating.ring);
  const n = mass.height;
  if (mass.width !== n) return undefined;
  if (nullSpace(field, fractionRows(field, mass), n).length > 0) return undefined;
  const G = matrixOf(field, solveLinear(field, fractionRows(field, mass), fractionRows(field, K), n), n);
  return { G, goals: equal(mass.times(G), K, "quasilinear matrix") };
}

/** Returns undefined where the speeds have no closed form. */
export function speedsAt(context: BoundaryContext, { G, goals }: QuasilinearMatrix): Speeds | undefined {
  const found = eigenvalues(new Field(context.rotating.ring), G);
  if (found?.length !== G.height) return undefined;
  const mu = symbol("#mu");
  const characteristic = G.minus(Matrix.identity(G.height).scale(mu)).determinant();
  return {
    values: found.map(atUnitNormal(context)),
    goals: [...goals, relation(characteristic, "=", product(found.map((value) => subtract(value, mu))))],
  };
}

/** Whether each cell has one negative λ for each wave that comes in. */
export function countsAgree(start: BoundaryContext, cells: readonly SignCell[], { values, goals }: Speeds): boolean {
  const { prover } = start;
  const seemsRight = (cell: SignCell): boolean =>
    prover.samples
      .within(cell.when)
      .every(
        (point) => values.filter((e) => prover.samples.valueAt(e, point) < 0).length === negativeIndices(cell).length,
      );
  if (!cells.every(seemsRight)) return false;
  const { region } = start.withoutAbs(values);
  const isRight = (cell: SignCell): boolean => {
    const having = (op: Comparison): Expr[] =>
      [...new Set(values)].filter((value) => prover.proves(region.where(cell.when), [relation(value, op)]));
    const [incoming, others] = [having("<"), having(">=")];
    const count = values.filter((value) => incoming.includes(value)).length;
    return count === negativeIndices(cell).length && incoming.length + others.length === new Set(values).size;
  };
  const defined = region.where(domainConditions(goals.map(({ difference }) => difference)));
  return cells.every(isRight) && prover.proves(defined, goals);
}

/** Whether any form with constant coefficients has the counts of the characteristics, by Sylvester's law of inertia. */
export function isLinearAndSymmetric(context: BoundaryContext): boolean {
  const { system, boundary, region, prover } = context;
  if (system.kind !== "skew" || system.viscous) return false;
  const { place } = boundary.sides[0]!;
  // Ã is not enough: a skew part of A that depends on the state moves the waves too.
  const isLinear =
    !system.B && system.A.every(({ entries }) => entries.every((e) => context.isConstant(context.value(place(e)))));
  return isLinear && prover.provesDefinite(region, system.P.map(place));
}
