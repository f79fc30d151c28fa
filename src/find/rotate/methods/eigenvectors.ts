import { Fraction } from "../../../algebra/fraction.js";
import type { Vector } from "../../../prove/calculus/arithmetic.js";
import { eigenvalues } from "../../../prove/linear/eigenvalues.js";
import { type FractionRows, matrixOf, nullSpace, solveLinear } from "../../../prove/linear/solve.js";
import { sizeOf } from "../../../prove/polynomial/fractions.js";
import type { BoundaryContext, Square, Squares } from "../context.js";
import { signedPart } from "../parts.js";
import { gramMatrix } from "./contraction.js";

/** Past this size a form is of no use to a reader, and LDLᵀ has the same counts. */
const LARGEST_LAMBDA = 40;

/** A multiple of x with a leading 1, or with no denominators if its first entry may vanish. */
function normalised({ field }: BoundaryContext, x: Vector): Vector {
  const live = x.filter((entry) => !entry.isZero);
  const first = field.over(live[0]!, Fraction.shared(live));
  const scale = Fraction.shared(live).times(signedPart(field.ring, first));
  return x.map((entry) => field.over(entry, scale));
}

/** The squares of one eigenvalue μ: μ·(Pv·Ur)²/(vᵀPv) for each v of a P-orthogonal basis. */
function squaresOf(context: BoundaryContext, A: FractionRows, P: FractionRows, mu: Fraction): Square[] {
  const { field } = context;
  const shifted = A.map((row, i) => row.map((entry, j) => field.minusProduct(entry, mu, P[i]![j]!)));
  const basis: { v: Vector; row: Vector; size: Fraction }[] = [];
  for (const start of nullSpace(field, shifted, A.length)) {
    const orthogonal = basis.reduce((x: Vector, { v, row, size }) => {
      const along = field.over(field.dot(row, x), size);
      return x.map((entry, i) => field.minusProduct(entry, along, v[i]!));
    }, start);
    const v = normalised(context, orthogonal);
    const row = P.map((entries) => field.dot(entries, v));
    basis.push({ v, row, size: field.dot(row, v) });
  }
  return basis.map(({ row, size }) => {
    const plain = normalised(context, row);
    const i = row.findIndex((entry) => !entry.isZero);
    return { lambda: field.over(field.times(mu, field.over(row[i]!, plain[i]!).pow(2)), size), row: plain };
  });
}

/** The characteristic variables of Ãv = μPv, where their coefficients are constant. For a linear system 2μ is a speed. */
export function eigenvectorForm(start: BoundaryContext): Squares | undefined {
  const n = start.Ur.length;
  const matrixAt = (one: BoundaryContext): FractionRows | undefined => one.matrix() ?? gramMatrix(one);
  if (!matrixAt(start) || nullSpace(start.field, start.norm(), n).length > 0) return undefined;
  const G = solveLinear(start.field, start.norm(), matrixAt(start)!, n);
  const values = eigenvalues(start.field, matrixOf(start.field, G, n));
  if (!values) return undefined;
  const context = start.withoutAbs(values);
  const [A, P] = [matrixAt(context)!, context.norm()];
  const list = [...new Set(values)].flatMap((mu) => squaresOf(context, A, P, context.field.of(mu)));
  const isLinear = list.every(({ row }) => row.every((entry) => context.isConstant(entry)));
  const isLegible = list.every(({ lambda }) => sizeOf(lambda) <= LARGEST_LAMBDA);
  return list.length === n && isLinear && isLegible ? { context, list } : undefined;
}
