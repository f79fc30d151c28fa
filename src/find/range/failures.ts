import { attempt, stepsLeft } from "../../algebra/budget.js";
import type { AlgebraicNumber, Point } from "../../algebra/evaluate.js";
import { symbol } from "../../algebra/expr.js";
import type { Facts } from "../../algebra/facts.js";
import { Rational } from "../../algebra/rational.js";
import { SIGNS } from "../../algebra/relation.js";
import type { Refutation } from "../../kernel/judge.js";
import { expressionsOf, goalsOf, type Obligation, openQuestions } from "../../kernel/obligation.js";
import type { Region } from "../../kernel/region.js";
import { realOf, simplestBetween } from "../../prove/polynomial/values.js";
import { Searcher } from "../../prove/search.js";
import { solve } from "../../prove/tactics/solve.js";
import { withExactValues } from "../../prove/tactics/special-cases.js";
import { pinned, pointOf } from "../../prove/witness/point.js";
import { refutationAt } from "../../prove/witness/refutation.js";
import { relationsFor } from "./bounds.js";
import { criticalValues } from "./critical.js";
import {
  cellsBetween,
  contains,
  difference,
  type Interval,
  isPoint,
  point,
  type RealSet,
  sampleOf,
  union,
} from "./intervals.js";
import { failsAtEveryValue, refutationWith } from "./replay.js";

export interface Failures {
  /** At each of these values the obligation fails at some point. It may fail at others too. */
  readonly values: RealSet;
  /** The cells that make up `values`, each with a counterexample. Unless `isProved`, the rest of a cell rests on the projection. */
  readonly cells: readonly { readonly cell: Interval; readonly refutation: Refutation; readonly isProved: boolean }[];
  /** Where no projection applies, the value at which to halve what is left of the interval. */
  readonly bisection?: AlgebraicNumber;
  /** The values at which its answer may change, as far as they were found. */
  readonly cuts: readonly AlgebraicNumber[];
}

const CLOSE_BITS = 10;
const CLOSE = Rational.of(1, 256);

/** Limits one question to a third of the budget, so that a hard one leaves steps for the others. */
const withAThirdOfTheSteps = <T>(work: () => T): T | undefined => attempt(Math.floor(stepsLeft() / 3), work);

/**
 * The values of a parameter, within an interval, at which an obligation fails. A cell between critical values
 * counts once the kernel has accepted a counterexample in it. A `known` refutation guides the search if it is too hard.
 * It stops with what it has when the budget is spent.
 */
export function failuresOf(obligation: Obligation, parameter: string, within: Interval, known?: Refutation): Failures {
  const search = new FailureSearch(obligation, parameter, within, known);
  attempt(stepsLeft(), () => search.run());
  // The next trial must have less to try, or it would repeat this one.
  if (known && search.values.length === 0 && !search.bisection) search.bisection = known.evidence.point.get(parameter);
  return search;
}

class FailureSearch implements Failures {
  values: RealSet = [];
  readonly cells: Failures["cells"][number][] = [];
  readonly cuts: AlgebraicNumber[] = [];
  bisection?: AlgebraicNumber;

  constructor(
    private readonly obligation: Obligation,
    private readonly parameter: string,
    private readonly within: Interval,
    private readonly known?: Refutation,
  ) {}

  run(): void {
    const { obligation, known, parameter, within } = this;
    // The obligation of one system does not know the parameters of another, and so fails at all their values.
    const value = known?.evidence.point.get(parameter);
    if (known && (!value || isPoint(within))) {
      this.add(within, known, true);
      return;
    }
    const goals = goalsOf(obligation, new Searcher().congruenceFor(obligation))!;
    const questions = [...openQuestions(goals, obligation.region)];
    const isProjectable = questions.every(({ facts, exceptions }) => isAlgebraic(facts, exceptions));
    if (known && isProjectable) this.add(point(value!), known, true);
    if (!isProjectable && !isPoint(within)) this.bisection = sampleOf(within);
    for (const { exceptions } of questions) for (const facts of exactParts(exceptions)) this.explore(facts, exceptions);
    if (this.bisection) for (const cell of cellsBetween(within, [this.bisection])) this.prove(cell);
  }

  /** Without a projection, a cell counts only if the kernel proves that the obligation fails in all of it. */
  private prove(cell: Interval): void {
    const refutation = !this.covers(cell) && refutationWith(this.obligation, this.parameter, sampleOf(cell));
    if (refutation && failsAtEveryValue(refutation, this.parameter, cell)) this.add(cell, refutation, true);
  }

  private explore(facts: Facts, exceptions: Region): void {
    const first = this.cuts.length;
    if (!this.project(facts, exceptions) && this.known)
      this.slice(this.known.evidence.point, this.within, facts, exceptions);
    // The facts are hard to solve at an irrational value. A slice through a nearby solution often covers it instead.
    for (const cut of this.cuts.slice(first)) {
      if (cut instanceof Rational || !contains(this.within, cut) || this.covers(point(cut))) continue;
      const [below] = realOf(cut).bounds(CLOSE_BITS);
      const isHole = difference([this.within], this.values).some((gap) => isPoint(gap) && contains(gap, cut));
      const near = isHole && this.counterexampleAt(simplestBetween(below.minus(CLOSE), below), facts, exceptions);
      if (near) this.slice(near.evidence.point, point(cut), facts, exceptions);
      this.test(point(cut), facts, exceptions);
    }
  }

  /** Tests each cell that has a rational point. Tells whether the projection was completed. */
  private project(facts: Facts, exceptions: Region): boolean {
    if (this.covers(this.within)) return true;
    const critical = withAThirdOfTheSteps(() => criticalValues(facts, exceptions.variables.symbol(this.parameter)));
    if (!critical) return false;
    this.cuts.push(...critical);
    for (const cell of cellsBetween(this.within, critical))
      if (sampleOf(cell) instanceof Rational) this.test(cell, facts, exceptions);
    return true;
  }

  /** Projects ever wider slices through a point, until the target is covered or they are too hard. */
  private slice(through: Point, target: Interval, facts: Facts, exceptions: Region): void {
    for (const slice of slicesThrough(through, this.parameter, facts, exceptions))
      if (this.covers(target) || !this.project(slice, exceptions)) return;
  }

  private test(cell: Interval, facts: Facts, exceptions: Region): void {
    const refutation = !this.covers(cell) && this.counterexampleAt(sampleOf(cell), facts, exceptions);
    if (refutation) this.add(cell, refutation, false);
  }

  private add(cell: Interval, refutation: Refutation, isProved: boolean): void {
    this.cells.push({ cell, refutation, isProved });
    this.values = union([...this.values, cell]);
  }

  private covers(interval: Interval): boolean {
    return difference([interval], this.values).length === 0;
  }

  /** A solution of the facts at one value of the parameter, which the kernel accepts as a counterexample. */
  private counterexampleAt(value: AlgebraicNumber, facts: Facts, exceptions: Region): Refutation | undefined {
    return withAThirdOfTheSteps(() => {
      const there = relationsFor(point(value), symbol(this.parameter)).reduce(
        (more, { difference, op }) => more.with(exceptions.ring.normal(difference).expanded(), SIGNS[op]),
        facts,
      );
      const outcome = solve(there, exceptions.variables);
      const found = outcome && "model" in outcome && pointOf(outcome.model, exceptions, expressionsOf(this.obligation));
      return found ? refutationAt(this.obligation, found) : undefined;
    });
  }
}

/** Whether the facts hold only symbols and roots. Any other value, such as a logarithm, is left free by them. */
function isAlgebraic(facts: Facts, { variables }: Region): boolean {
  return [...variables.closure(facts.variables)].every((x) => ["symbol", "root"].includes(variables.meaning(x).kind));
}

/** Facts whose every solution is a point of the region: its own, or else the special cases that are algebraic. */
function exactParts(region: Region): Facts[] {
  const facts = region.facts();
  return isAlgebraic(facts, region) ? [facts] : withExactValues(facts, region);
}

/** The facts with the witness's values for all symbols but the parameter, and then for ever fewer. */
function slicesThrough(witness: Point, parameter: string, facts: Facts, { variables }: Region): Facts[] {
  const degreeIn = (name: string): number =>
    facts.list.reduce((total, { polynomial }) => total + polynomial.degree(variables.symbol(name)) ** 2, 0);
  // The symbols that are hardest to eliminate keep their values longest.
  const fixed = [...witness]
    .flatMap(([name, value]) => (name !== parameter && value instanceof Rational ? [[name, value] as const] : []))
    .filter(([name]) => degreeIn(name) > 0)
    .sort(([a], [b]) => degreeIn(b) - degreeIn(a));
  return fixed.map((_, i) => pinned(facts, variables, new Map(fixed.slice(0, fixed.length - i))));
}
