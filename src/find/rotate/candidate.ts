import type { Expr } from "../../algebra/expr.js";
import { Matrix } from "../../algebra/matrix.js";
import { print } from "../../algebra/print.js";
import { domainConditions, relation } from "../../algebra/relation.js";
import { NIL } from "../../algebra/signs.js";
import { polynomialExpr, simplified } from "../../prove/polynomial/fractions.js";
import { uniqueBy } from "../lists.js";
import { lengthOf } from "../simplify/readable.js";
import type { BoundaryContext, Squares } from "./context.js";
import type { Method } from "./findings.js";
import { negativeIndices, type SignCell, signCells } from "./regimes/cells.js";
import { countsAgree, isLinearAndSymmetric, type Speeds } from "./regimes/speeds.js";
import { atUnitNormal } from "./unit-normal.js";

/** A form with its cells, before it is simplified and proved. */
export interface CandidateForm {
  readonly context: BoundaryContext;
  readonly method: Method;
  readonly W: readonly Expr[];
  readonly Lambda: readonly Expr[];
  readonly Tinv: Matrix;
  readonly cells: readonly SignCell[];
  readonly matchesWaves: boolean;
  readonly isLinear: boolean;
}

/** A key that is equal for forms that differ only in the order and the scaling of W. */
export function fingerprintOf({ context, list }: Squares): string {
  const { field, Ur } = context;
  const squares = list.map(({ lambda, row }) => field.times(lambda, field.dot(row, Ur).pow(2)));
  return `${squares.map((square) => print(field.expr(square))).sort()}`;
}

/**
 * The sums among the factors that are free of the state and might be zero. Their signs are decided once, not in each
 * cell.
 */
function constantsIn({ field, isState }: BoundaryContext, expressions: readonly Expr[]): Expr[] {
  const bases = expressions.flatMap((e) => field.of(e).factors).map(({ base }) => base);
  const open = bases.filter((p) => p.terms.size > 1 && !p.variables.some(isState) && field.ring.signs(p) & NIL);
  return uniqueBy(open, (p) => p.key).map((p) => polynomialExpr(field.ring, p));
}

/** Returns undefined if the form fails on more than a set of measure zero. */
export function candidateForm(
  { context: start, list }: Squares,
  method: Method,
  speeds?: Speeds,
): CandidateForm | undefined {
  const { field, region, prover } = start;
  const unit = atUnitNormal(start);
  const written = (e: Expr): Expr => simplified(field.ring, unit(e));
  const Lambda = list.map(({ lambda }) => written(field.expr(lambda)));
  const Tinv = Matrix.of(list.map(({ row }) => row.map((entry) => written(field.expr(entry)))));
  const W = Tinv.apply(start.Ur.map((entry) => field.expr(entry)));
  const parts = [...W, ...Lambda, ...Tinv.entries];

  const needs = domainConditions(parts);
  const radicands = needs.filter(({ op }) => op !== "!=").map(({ left }) => relation(left, ">="));
  if (!prover.holds(region.where(needs.filter(({ op }) => op === "!=")), radicands)) return undefined;
  const poles = needs.filter(({ op }) => op !== ">=").map(({ left }) => left);
  const nonzero = [...poles, written(simplified(field.ring, Tinv.determinant()))];
  const context = start.withKnownSigns(constantsIn(start, [...Lambda, ...nonzero]));
  const cells = signCells(context, Lambda, nonzero);
  if (!cells) return undefined;
  const isConstant = list.every(({ lambda, row }) => [lambda, ...row].every((entry) => context.isConstant(entry)));
  const isLinear = isConstant && isLinearAndSymmetric(context);
  const matchesWaves = isLinear || (speeds !== undefined && countsAgree(context, cells, speeds));
  return { context, method, W, Lambda, Tinv, cells, matchesWaves, isLinear };
}

/** Sorts the candidates: first one whose counts match the characteristics, then by the number of conditions, then by length. */
export function ranked(candidates: readonly CandidateForm[]): CandidateForm[] {
  const cost = ({ cells, W, Lambda }: CandidateForm): number[] => {
    const counts = cells.map((cell) => negativeIndices(cell).length);
    const length = [...W, ...Lambda].reduce((total, e) => total + lengthOf(e), 0);
    return [Math.max(...counts), Math.min(...counts), cells.length, length];
  };
  const sorted = candidates.toSorted((a, b) => {
    const [x, y] = [cost(a), cost(b)];
    return x.map((value, i) => value - y[i]!).find((gap) => gap !== 0) ?? 0;
  });
  const matching = sorted.filter(({ matchesWaves }) => matchesWaves);
  const first = matching.find(({ method }) => method === "waves") ?? matching[0];
  return first ? [first, ...sorted.filter((candidate) => candidate !== first)] : sorted;
}
