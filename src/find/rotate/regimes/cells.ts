import { LimitReached } from "../../../algebra/budget.js";
import { type Expr, product } from "../../../algebra/expr.js";
import type { Fraction } from "../../../algebra/fraction.js";
import { Polynomial } from "../../../algebra/polynomial.js";
import { comparisonOf, type Relation, relation } from "../../../algebra/relation.js";
import { NEGATIVE, NIL, NONZERO, POSITIVE, type Signs } from "../../../algebra/signs.js";
import { Field, polynomialExpr } from "../../../prove/polynomial/fractions.js";
import { cheapest, weight } from "../../../prove/polynomial/polynomials.js";
import type { BoundaryContext } from "../context.js";
import { KnownSigns, type ProductSign } from "./known-signs.js";
import { hasMeasureZero } from "./measure-zero.js";

const MAX_CELLS = 64;

/** A set of boundary states, not empty, on which each λ has one sign. */
export interface SignCell {
  readonly when: readonly Relation[];
  readonly signs: readonly Signs[];
}

export const negativeIndices = ({ signs }: SignCell): number[] =>
  [...signs.keys()].filter((i) => signs[i] === NEGATIVE);

/** A product whose sign matters, or only whether it is zero. */
interface Cut {
  readonly factors: readonly Polynomial[];
  readonly needsSign: boolean;
}

/** The simplest cut still needed. Arguments of `abs` come first, since their signs change the factors. */
function nextCut(known: KnownSigns, lambdas: Fraction[], nonzero: Fraction[]): Cut | undefined {
  const bases = [...lambdas.filter((f) => !known.vanishes(f)), ...nonzero].flatMap((f) => known.basesOf(f));
  const inside = [...known.ring.variables.closure(bases.flatMap(({ variables }) => variables))];
  const kinks = inside.flatMap((x) => known.radicandOf(Polynomial.variable(x)) ?? []);
  const rounds: Cut[][] = [
    kinks.filter((p) => known.isTwoSided(p)).map((p) => ({ factors: [p], needsSign: true })),
    lambdas
      .map((f) => ({ factors: known.signOf(f).open, needsSign: true }))
      .filter(({ factors }) => factors.length > 0),
    bases.filter((p) => known.signs(p) & NIL).map((p) => ({ factors: [p], needsSign: false })),
  ];
  const cost = ({ factors }: Cut): number => factors.reduce((total, p) => total + 100 + weight(p), 0);
  return cheapest(rounds.find((round) => round.length > 0) ?? [], cost);
}

/** Narrows a cut to one of its factors, if that factor has a fixed sign or vanishes on a set of positive measure. */
function narrowed(context: BoundaryContext, when: readonly Relation[], next: Cut): Cut {
  const region = context.region.where(when);
  const keepsSign = (p: Polynomial): boolean =>
    (["<", ">"] as const).some((op) =>
      context.prover.proves(region, [relation(polynomialExpr(context.field.ring, p), op)]),
    );
  const { factors } = next;
  const lone = factors.length > 1 ? factors.find((p) => keepsSign(p) || !hasMeasureZero(p, region)) : undefined;
  return lone ? { factors: [lone], needsSign: true } : next;
}

/**
 * Cuts the boundary states by one sign after another, until each λ has one sign and no entry of `nonzero` vanishes.
 * A cut drops only sets of measure zero. There is no result if an entry of `nonzero` vanishes on more than that.
 */
export function signCells(
  context: BoundaryContext,
  Lambda: readonly Expr[],
  nonzero: readonly Expr[],
): SignCell[] | undefined {
  const cells: SignCell[] = [];
  const cut = (when: readonly Relation[], decided: readonly ProductSign[]): boolean => {
    const { ring } = context.anyNormal.where(when);
    const [field, known] = [new Field(ring), new KnownSigns(ring, decided)];
    const [lambdas, needed] = [Lambda.map((e) => field.of(e)), nonzero.map((e) => field.of(e))];
    if (needed.some((f) => known.vanishes(f))) return false;
    const next = nextCut(known, lambdas, needed);
    if (!next) {
      if (cells.push({ when, signs: lambdas.map((f) => known.signOf(f).sign) }) <= MAX_CELLS) return true;
      throw new LimitReached(`${MAX_CELLS} regimes`);
    }
    const { factors, needsSign } = narrowed(context, when, next);
    const region = context.region.where(when);
    const e = product(factors.map((p) => polynomialExpr(ring, p)));
    const occurs = (signs: Signs): boolean => !context.prover.isEmpty(region.where([relation(e, comparisonOf(signs))]));
    const sides = [NEGATIVE, POSITIVE].filter(occurs);
    const hasZeros = (needsSign && sides.length === 2) || occurs(NIL);
    const branches = needsSign || sides.length < 2 ? sides : [NONZERO];
    const isNegligible = (): boolean => sides.length > 0 && factors.every((p) => hasMeasureZero(p, region));
    if (hasZeros && !isNegligible() && occurs(NIL)) branches.push(NIL);
    const isImplied = !hasZeros && branches.length === 1;
    return branches.every((signs) =>
      cut(isImplied ? when : [...when, relation(e, comparisonOf(signs))], [...decided, { factors, signs }]),
    );
  };
  return cut([], []) && cells.length > 0 ? cells : undefined;
}
