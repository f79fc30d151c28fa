import { divide, type Expr, multiply, ONE, power } from "../../algebra/expr.js";
import type { Facts } from "../../algebra/facts.js";
import { exponentOf } from "../../algebra/monomial.js";
import type { Polynomial } from "../../algebra/polynomial.js";
import { Rational } from "../../algebra/rational.js";
import { type Relation, relation } from "../../algebra/relation.js";
import type { Ring } from "../../algebra/ring.js";
import { NIL } from "../../algebra/signs.js";
import { type Lemma, relationsOfLemma } from "../../kernel/lemmas.js";
import type { Region } from "../../kernel/region.js";
import { totalDegree } from "../polynomial/polynomials.js";
import { type Model, realRoots, withRationals } from "../polynomial/values.js";
import type { Tactic } from "../tactics/branch.js";
import { isStrict } from "../tactics/branch.js";
import { proofOnly } from "../tactics/tacticals.js";
import { bySigns, type Finish, fromAllFacts, fromInequalities, nameForms, solveRest, withoutRoots } from "./bounds.js";
import { basesFor, logFormOf, logsIn, powerRatiosIn, type TypedParts } from "./instances.js";
import { byIdentity, cancellationOf, cancelMeans, eliminateLogs, variablesOfKind } from "./means.js";
import { partsByWave, waveByWave } from "./waves.js";

const MAX_POWERS = 2;
const REFINEMENTS = 5;
const MAX_BASES = 16;

/** Lemmas, and the tactic that goes with them. */
export interface Plan {
  readonly lemmas: readonly Lemma[];
  readonly tactic: Tactic;
  /** A special case in which to look for a counterexample only. */
  readonly where?: readonly Relation[];
  /** Whether constants such as log 2 need close bounds. */
  readonly isFine?: boolean;
  /** Whether it is worth more steps than a try gets. */
  readonly isLong?: boolean;
}

const meanLemma = (args: readonly [Expr, Expr]): Lemma => ({ kind: "mean", args });

/** 1 − 1/t ≤ log t ≤ t − 1. */
const tangentLemmas = (t: Expr): Lemma[] => [t, divide(ONE, t)].map((arg) => ({ kind: "tangent", args: [arg] }));

const isQuadraticInLogs = (p: Polynomial, ring: Ring): boolean => logsIn(p, ring).some((x) => p.degree(x) === 2);

/** The variables that an equation such as 5γ = 7 fixes. */
const fixedValues = ({ list }: Facts): Model =>
  new Map(
    list.flatMap(({ polynomial: p, signs }) =>
      signs === NIL && p.variables.length === 1 && totalDegree(p) === 1 ? [[p.variables[0]!, realRoots([p])[0]!]] : [],
    ),
  );

export const factsWith = (lemmas: readonly Lemma[], region: Region): Facts =>
  region.where(lemmas.flatMap((lemma) => relationsOfLemma(lemma, region))).facts();

/** Plans that cost little and need no choice: the equations of the means, and that a power is monotone in its base. */
export function* quickPlansFor({ ring }: Region, { means, powers }: TypedParts): Generator<Plan> {
  if (means.length > 0) yield { lemmas: means.map(meanLemma), tactic: byIdentity };
  // Powers of a symbol or of one polynomial have their order among the facts already.
  const compound = powers.filter((e) => ring.normal(e.args[0]!).factors.length > 1);
  if (compound.length === 0 || compound.length > MAX_POWERS) return;
  const bases = compound.map((e) => e.args[0]!);
  const forms = bases.map((t) => logFormOf(ring, t));
  yield {
    lemmas: [...bases, ...compound].flatMap(tangentLemmas),
    tactic: proofOnly((branch) => bySigns(nameForms(branch, forms))(branch)),
  };
}

/**
 * Plans to show that the region is empty, from the cheapest and likeliest to the most general.
 * `near` gives a simple number close to the value of t at the solution that the last plan left, if it left one.
 */
export function* plansFor(region: Region, typed: TypedParts, near: (t: Expr) => Expr | undefined): Generator<Plan> {
  const { ring, variables } = region;
  const means = typed.means.map(meanLemma);
  const stated = ring.facts.list.filter(({ polynomial }) => polynomial.terms.size > 1);
  const goal = stated.findLast(({ polynomial }) => variablesOfKind(polynomial, "logmean", variables).length > 0);
  const last = stated.at(-1);
  if (
    last &&
    isStrict(last.signs) &&
    isQuadraticInLogs(last.polynomial, ring) &&
    partsByWave(last.polynomial, variables).length > 1
  )
    yield { lemmas: means, tactic: waveByWave(last, variables), isLong: true };

  const cancelled = goal && cancellationOf(goal.polynomial, factsWith(means, region), ring);
  const fixed = fixedValues(ring.facts);
  const polynomials = stated.map((fact) =>
    withoutRoots(withRationals(cancelled && fact === goal ? cancelled.rest : fact.polynomial, fixed), variables),
  );
  const powers = powerRatiosIn(polynomials, ring);
  const bases: Expr[][] = [];
  for (const basis of basesFor([...polynomials, ...powers.map((t) => logFormOf(ring, t))], typed, ring))
    if (bases.push(basis) === MAX_BASES) break;
  const [first = []] = bases;

  const byTangents = (basis: readonly Expr[], finish: Finish, more: readonly Expr[] = powers): Plan => {
    const forms = basis.map((t) => logFormOf(ring, t));
    const tactic: Tactic = (branch) => finish(nameForms(branch, forms))(branch);
    return {
      lemmas: [...means, ...[...basis, ...more].flatMap(tangentLemmas)],
      tactic: cancelled ? cancelMeans(goal, cancelled, tactic) : tactic,
    };
  };
  const byMeans = (basis: readonly Expr[], finish: Finish): Plan => ({
    lemmas: [...means, ...[...basis, ...powers].map((t) => meanLemma([t, ONE]))],
    tactic: (branch) => {
      eliminateLogs(branch);
      return finish([])(branch);
    },
  });

  if (goal && !cancelled) yield byMeans([], fromInequalities);
  // Squares of logarithms may need no bounds on them.
  if (cancelled && isQuadraticInLogs(cancelled.rest, ring)) yield byTangents([], fromInequalities);
  for (const basis of bases) yield byTangents(basis, fromInequalities);

  // A sharp inequality is often tight where the arguments are 1, and there its sides are algebraic.
  const where = [...first, ...powers].map((t) => relation(t, "=", ONE));
  if (where.length > 0) yield { ...byTangents(first, () => solveRest), where };

  if (goal) yield byMeans([], fromAllFacts);
  for (const basis of bases) yield byTangents(basis, fromAllFacts);
  // Bernoulli's inequality for x^γ comes from the tangent of x^γ/x.
  for (const shift of powers.length > 0 ? [divide, multiply] : [])
    for (const s of first) yield byTangents(first, fromAllFacts, [...powers, ...powers.map((t) => shift(t, s))]);
  for (const basis of bases.slice(0, 2)) yield byMeans(basis, fromAllFacts);
  yield byTangents([...new Set([...bases.slice(0, 3).flat(), ...typed.bases])], fromAllFacts);
  yield { ...byTangents(first, fromAllFacts), isFine: true };

  // Tangents at the solution of the last plan cut it off, or lead the next one towards a counterexample.
  const more = [...powers];
  for (let round = 0; round < REFINEMENTS; round++) {
    const moved = [...first, ...powers].flatMap((t) => {
      const value = near(t);
      return value ? [divide(t, value)] : [];
    });
    if (moved.length === 0) break;
    more.push(...moved);
    yield byTangents(first, fromAllFacts, more);
  }

  // An inequality that is sharp to a higher order needs the series. That converges faster for a root of t, and a root that
  // the facts hold already costs nothing.
  const [t, ...others] = first.length > 0 ? first : typed.means.map(([a, b]) => divide(a, b));
  if (!t || others.length + powers.length > 0) return;
  const index = Math.max(1, ...ring.facts.variables.map((x) => exponentOf(ring.ruleOf(x)?.leading ?? "", x)));
  for (const k of [index, 2 * index]) {
    const series: Lemma = { kind: "series", args: [power(t, Rational.of(1, k)), ONE] };
    yield { ...byMeans([], fromAllFacts), lemmas: [...means, series], isLong: true };
  }
}
