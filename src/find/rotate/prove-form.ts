import { attempt } from "../../algebra/budget.js";
import { dot, power, symbol } from "../../algebra/expr.js";
import type { Polynomial } from "../../algebra/polynomial.js";
import { comparisonOf, domainConditions, type Relation, relation } from "../../algebra/relation.js";
import { NIL, NONZERO } from "../../algebra/signs.js";
import { column, equal, nonsingular } from "../../checks/statements.js";
import { polynomialExpr } from "../../prove/polynomial/fractions.js";
import { uniqueBy } from "../lists.js";
import type { CandidateForm } from "./candidate.js";
import type { BoundaryContext } from "./context.js";
import { chainRelations, type DiagonalForm, isMiscounted } from "./findings.js";
import { FormulaWriter } from "./output/formula-writer.js";
import { RegimeWriter } from "./output/regime-writer.js";
import type { SignCell } from "./regimes/cells.js";
import { negativeIndices } from "./regimes/cells.js";
import type { WaveCount } from "./regimes/wave-count.js";

const STEPS_FOR_REST = 10_000;

/** One relation for each factor of a denominator that may be zero. */
function polesOf({ field }: BoundaryContext, needs: readonly Relation[]): Relation[] {
  const { ring } = field;
  const factors = needs.flatMap(({ left, op }) => (op === "!=" ? field.of(left).factors : []));
  const poles = factors.filter(({ base, exponent }) => exponent > 0 && ring.signs(base) & NIL);
  const awayFrom = (p: Polynomial): Relation =>
    relation(polynomialExpr(ring, p), comparisonOf(ring.signs(p) & NONZERO));
  return uniqueBy(poles, ({ base }) => base.key).map(({ base }) => awayFrom(base));
}

/** Whether, and why, the cells leave out the states at which every variable that may be zero is zero. */
function missesRest(
  { region, prover, boundary }: BoundaryContext,
  cells: readonly SignCell[],
  needs: readonly Relation[],
): DiagonalForm["missesRest"] {
  const atZero = boundary.sides[0]!.state.map((name) => relation(symbol(name), "="));
  const rest = region.where(atZero.filter(({ left }) => region.ring.signsOfFraction(region.ring.normal(left)) & NIL));
  const isExcluded = (relations: readonly Relation[]): boolean =>
    attempt(STEPS_FOR_REST, () => prover.isEmpty(rest.where(relations))) ?? false;
  if (isExcluded([]) || !cells.every(({ when }) => isExcluded(when))) return undefined;
  return isExcluded(needs) ? "at a pole" : "between regimes";
}

/**
 * The candidate as it will be printed, if the kernel proves the guarantees of `DiagonalForm` for those formulas.
 * Each regime is its cell, and the cells are inhabited, disjoint and cover all but a set of measure zero.
 */
export function proveForm(candidate: CandidateForm, waves?: WaveCount): DiagonalForm | undefined {
  const { context, method, cells, matchesWaves, isLinear } = candidate;
  const { region, prover, boundary, model } = context;
  const writer = FormulaWriter.for(context);
  const W = candidate.Tinv.rows.map((row) => writer.combination(row));
  const [Lambda, Tinv] = [candidate.Lambda.map(writer.of), candidate.Tinv.map(writer.of)];
  const needs = domainConditions([...W, ...Lambda, ...Tinv.entries]);
  const squares = W.map((w) => power(w, 2));
  const identities = [
    relation(dot(Lambda, squares), "=", boundary.term),
    ...equal(column(W), column(Tinv.apply(model.N.apply(model.U))), "W"),
  ];
  const defined = region.where(needs);
  if (!prover.holds(defined, identities)) return undefined;

  const chains = new RegimeWriter(context, writer);
  const regimes = cells.map((cell) => ({
    when: chains.of(cell.when),
    minus: negativeIndices(cell),
    sampledCounts: waves?.countsIn(cell) ?? [],
  }));
  const poles = polesOf(context, needs);
  const invertible = [nonsingular(Tinv, "Tinv")];
  const throughout = [...needs, ...poles, ...(prover.proves(defined, invertible) ? [] : invertible)];
  const isSound = cells.every(({ when, signs }, k) => {
    const split = Lambda.map((lambda, i) => relation(lambda, comparisonOf(signs[i]!)));
    return prover.holds(region.where([...when, ...chainRelations(regimes[k]!.when)]), [...throughout, ...split]);
  });
  regimes.sort((a, b) => Number(isMiscounted(a)) - Number(isMiscounted(b)) || b.minus.length - a.minus.length);
  return isSound
    ? {
        method,
        W,
        Lambda,
        Tinv,
        when: chains.of(poles),
        regimes,
        matchesWaves,
        isLinear,
        missesRest: missesRest(context, cells, needs),
      }
    : undefined;
}
