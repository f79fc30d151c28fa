// A check that is run with its parameter confined to an interval proves some obligations for the whole interval, and
// refutes others somewhere in it. Its answer holds at each single value at which all the latter fail too.
// The rest of the interval is tried again, in pieces.

import { symbol } from "../../algebra/expr.js";
import type { Refutation } from "../../kernel/judge.js";
import type { Obligation } from "../../kernel/obligation.js";
import type { AnalysisOptions } from "../../run/analyse.js";
import { fullSteps } from "../../run/budget.js";
import type { Problem } from "../../spec/problem.js";
import { relationsFor, splitBetweenRoots } from "./bounds.js";
import { assuming } from "./confine.js";
import { type Failures, failuresOf } from "./failures.js";
import { type Finding, type Range, rangeOf, withUntried } from "./findings.js";
import { cellsBetween, difference, endsOf, type Interval, intersection, REAL_LINE, type RealSet } from "./intervals.js";
import { failsAtEveryValue } from "./replay.js";
import { findThreshold, parametersIn } from "./threshold.js";
import { RangeSearch, type Trial } from "./trial.js";

/** Without a complete projection, each round may refute only a little more than the last. */
const MOST_ROUNDS = 8;
const MOST_TRIALS = 200;
/** The steps for one obligation in the first round. Most need far fewer, and each round triples them. */
const FIRST_STEPS = 300_000;
const STEPS_PER_REPLAY = 600_000;

/** The values of a parameter for which a check holds. Both must be the problem's. `timeout` limits the whole search. */
export async function findRange(
  problem: Problem,
  check: string,
  parameter: string,
  options: AnalysisOptions = {},
): Promise<Range> {
  const search = new RangeSearch(problem, check, parameter, options);
  const whole = await search.trial(problem);
  if (whole.answer.verdict === "refuted" && whole.answer.error) throw whole.answer.error;
  const findings = await partitionLine(search, whole);
  const last = whole.answer.verdict === "refuted" ? whole.refutations.at(-1) : undefined;
  const others = last ? parametersIn(last.obligation, search.parameters).filter((name) => name !== parameter) : [];
  const threshold = others.length > 0 ? await findThreshold(search, whole) : undefined;
  return { ...rangeOf(findings.map((finding) => replayed(search, finding))), others, threshold };
}

async function partitionLine(search: RangeSearch, whole: Trial): Promise<Finding[]> {
  const { problem, check, parameter } = search;
  const limitAt = (round: number, trials: number): string | undefined => {
    if (round > MOST_ROUNDS) return `${MOST_ROUNDS} rounds of counterexamples`;
    return trials >= MOST_TRIALS ? `${MOST_TRIALS} pieces of the line` : search.limit;
  };
  const findings: Finding[] = [];
  const queue = [{ interval: REAL_LINE, round: 1, isRetry: false }];
  for (const [trials, { interval, round, isRetry }] of queue.entries()) {
    const limit = trials > 0 && limitAt(round, trials);
    if (limit) {
      const reason = `the limit of ${limit} was reached`;
      const untried = queue.slice(trials).map((piece) => piece.interval);
      return withUntried(findings, untried, { verdict: "undecided", cause: check, reason });
    }
    const bounds = relationsFor(interval, symbol(parameter));
    const { answer, refutations, undecided } =
      trials === 0 ? whole : await search.trial(assuming(problem, parameter, bounds));

    const steps = Math.min(fullSteps(problem), FIRST_STEPS * 3 ** (round - 1));
    const failuresIn = (obligation: Obligation, known?: Refutation): Failures =>
      search.withBudget(steps, () => failuresOf(obligation, parameter, interval, known));
    const isUndecided = answer.verdict === "undecided";
    const failures = isUndecided && isRetry ? [] : refutations.map((known) => failuresIn(known.obligation, known));
    const { settled, rest } = isUndecided
      ? inCells(interval, isRetry ? [] : [...failures, ...undecided.map((obligation) => failuresIn(obligation))])
      : whereAllFail(interval, failures);
    findings.push(...settled.map((part) => ({ interval: part, answer, failures })));
    for (const piece of rest.flatMap(splitBetweenRoots))
      queue.push({ interval: piece, round: round + 1, isRetry: isRetry || isUndecided });
  }
  return findings;
}

/** The finding without its `failures`, if the kernel proves that each of those obligations fails throughout its interval. */
function replayed(search: RangeSearch, finding: Finding): Finding {
  const { parameter } = search;
  const { interval, answer, failures = [] } = finding;
  const isReplayed = ({ cell, refutation, isProved }: Failures["cells"][number]): boolean =>
    isProved || search.attempt(STEPS_PER_REPLAY, () => failsAtEveryValue(refutation, parameter, cell)) === true;
  const covers = ({ cells }: Failures): boolean =>
    cells.reduce<RealSet>(
      (left, one) => {
        const isNeeded = intersection(left, [one.cell]).length > 0;
        return isNeeded && isReplayed(one) ? difference(left, [one.cell]) : left;
      },
      [interval],
    ).length === 0;
  return answer.verdict === "refuted" && failures.every(covers) ? { interval, answer } : finding;
}

interface Partition {
  /** Where the trial's answer stands. */
  readonly settled: RealSet;
  readonly rest: readonly Interval[];
}

/** Settles the values at which every obligation fails. The rest is grouped by the first obligation that may hold there. */
function whereAllFail(interval: Interval, failures: readonly Failures[]): Partition {
  return failures.reduce<Partition>(
    ({ settled, rest }, { values, bisection }) => ({
      settled: intersection(settled, values),
      rest: [
        ...rest,
        ...difference(settled, values).flatMap((piece) => (bisection ? cellsBetween(piece, [bisection]) : piece)),
      ],
    }),
    { settled: [interval], rest: [] },
  );
}

/** An interval that is too hard as a whole may be decided cell by cell. */
function inCells(interval: Interval, failures: readonly Failures[]): Partition {
  const cuts = failures.flatMap(({ values, cuts }) => [...endsOf(values), ...cuts]);
  const cells = failures.length > 0 ? cellsBetween(interval, cuts) : [];
  return cells.length > 1 ? { settled: [], rest: cells } : { settled: [interval], rest: [] };
}
