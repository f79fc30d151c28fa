import { dot, type Expr, isZero, ONE, ZERO } from "../../algebra/expr.js";
import { frameSymbols } from "../../algebra/frame.js";
import { Matrix } from "../../algebra/matrix.js";
import { powersOf, type Variable } from "../../algebra/monomial.js";
import { Polynomial } from "../../algebra/polynomial.js";
import { relation } from "../../algebra/relation.js";
import { symbolsOf } from "../../algebra/walk.js";
import type { Abstraction } from "../../kernel/abstraction.js";
import type { Certificate } from "../../kernel/judge.js";
import { blocksOf, type Obligation, semidefinite } from "../../kernel/obligation.js";
import type { Region } from "../../kernel/region.js";
import { collect, dependsOn } from "../polynomial/coefficients.js";
import { Field, polynomialExpr, simplified } from "../polynomial/fractions.js";
import type { Searcher } from "../search.js";
import { bySum, namer, nonnegativeIn } from "./sum.js";

/** e as xᵀQx, where x holds the symbols that the region leaves free, and 1. Nothing unless e is quadratic in them. */
function quadraticForm(e: Expr, region: Region): { x: Expr[]; Q: Matrix } | undefined {
  const { ring, variables } = region;
  const field = new Field(ring);
  const bound = new Set([
    ...symbolsOf(region.relations.map(({ difference }) => difference)),
    ...region.frames.flatMap(frameSymbols),
  ]);
  const terms = collect(
    field,
    field.of(e),
    dependsOn(field, (name) => !bound.has(name)),
  );
  const entries = [...(terms ?? [])].map(([m, coefficient]) => ({
    factors: powersOf(m).flatMap(([y, k]) => new Array<Variable>(k).fill(y)),
    coefficient: field.expr(coefficient),
  }));
  const free = [...new Set(entries.flatMap(({ factors }) => factors))];
  if (free.length < 2 || entries.some(({ factors }) => factors.length > 2)) return undefined;
  if (free.some((y) => variables.meaning(y).kind !== "symbol")) return undefined;
  const x = [...free.map((y) => polynomialExpr(ring, Polynomial.variable(y))), ONE];
  const rows = x.map(() => x.map(() => ZERO));
  for (const { factors, coefficient } of entries) {
    const [i = free.length, j = free.length] = factors.map((y) => free.indexOf(y));
    rows[i]![j] = coefficient;
  }
  return { x, Q: Matrix.of(rows) };
}

/** `value` = yᵀBy is not negative, because no principal minor of B is. B has one row or two. */
function byMinors(value: Expr, B: Matrix, y: readonly Expr[]): Abstraction {
  const { names, name } = namer("b");
  const [a, b, c] = (y.length === 1 ? [B.at(0, 0), ZERO, ZERO] : [B.at(0, 0), B.at(0, 1), B.at(1, 1)]).map(name) as [
    Expr,
    Expr,
    Expr,
  ];
  const general = Matrix.of([
    [a, b],
    [b, c],
  ]);
  const form = general.quadraticForm([...y.map(name), ZERO].slice(0, 2));
  const minors = [a, c, general.determinant()].map((minor) => relation(minor, ">="));
  return { names, bounds: [...minors, relation(name(value), "=", form)] };
}

/**
 * Proves an inequality that is quadratic in the free symbols by completing squares, as the energy method does by hand.
 * With Q = L·B·Lᵀ the goal is a sum over the blocks of B, whose entries hold only the other symbols.
 */
export function byCompletingSquares(obligation: Obligation, searcher: Searcher): Certificate | undefined {
  const { region } = obligation;
  const value = nonnegativeIn(obligation);
  const form = value && quadraticForm(value, region);
  const congruence = form && searcher.congruenceFor(semidefinite(region, form.Q));
  if (!form || !congruence) return undefined;
  const { L, B } = congruence;
  const blocks = blocksOf(B).filter((block) => !B.select(block, block).entries.every(isZero));
  if (blocks.some(({ length }) => length > 2)) return undefined;

  const y = L.transpose().rows.map((column) => simplified(region.ring, dot(column, form.x)));
  const parts = blocks.map((block) => {
    const [matrix, vector] = [B.select(block, block), block.map((k) => y[k]!)];
    const value = matrix.quadraticForm(vector);
    return { value, reason: byMinors(value, matrix, vector) };
  });
  return bySum(obligation, parts, searcher);
}
