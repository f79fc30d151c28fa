// "Sufficiently small", made exact: the values of a scalar S̃, and of σ in Σ = σ·|Λ⁻|, for which Lemma 3.2 holds.

import { attempt } from "../../algebra/budget.js";
import { divide, isZero, ONE, sqrt, symbol, ZERO } from "../../algebra/expr.js";
import type { Matrix } from "../../algebra/matrix.js";
import { Rational } from "../../algebra/rational.js";
import { strongBoundWithData, weakBound, weakBoundWithData } from "../../checks/rotated/bounds.js";
import type { SplitCondition } from "../../checks/rotated/split-condition.js";
import { type Obligation, semidefinite } from "../../kernel/obligation.js";
import type { Region } from "../../kernel/region.js";
import { Searcher } from "../../prove/search.js";
import type { Analysis } from "../../run/analysis.js";
import type { ExactInterval } from "../../run/quantity.js";
import { relationsFor, splitBetweenRoots } from "./bounds.js";
import { exactInterval, printInterval } from "./exact-interval.js";
import { failuresOf } from "./failures.js";
import { difference, type Interval, open, type RealSet } from "./intervals.js";

/** What would mend some refuted checks of a condition. */
export interface ScalarRemedy {
  /** The ids of those checks. The first is the one beside which it is best shown. */
  readonly checks: readonly string[];
  /** The key to change: `Stilde: s` with s > 0, or `Sigma: sigma*abs(Lambda_minus)`. */
  readonly key: "Stilde" | "Sigma";
  /** Exactly the values of s or sigma that work, each proved. Absent where none does. */
  readonly interval?: ExactInterval;
  /** The same in a sentence or two, with spec syntax between backticks. */
  readonly advice: string;
}

const STEPS_PER_REMEDY = 150_000;
const UNKNOWN = "#scalar";
const POSITIVE = open(Rational.ZERO);

/** The remedies for a refuted `S`, `Sigma` or `Sigma-S` of a condition. One that needs more than `steps` is left out. */
export function remediesFor(
  analysis: Analysis,
  conditionName: string,
  { steps = STEPS_PER_REMEDY } = {},
): ScalarRemedy[] {
  const { region, rotated } = analysis.conditions.get(conditionName) ?? {};
  if (!region || !rotated) return [];
  const refuted = (...names: string[]): string[] =>
    names
      .map((name) => `condition.${conditionName}.${name}`)
      .filter((id) => analysis.checks.some((check) => check.id === id && check.verdict === "refuted"));

  if (refuted("R").length > 0) {
    const cause = "can work with this reflection, which fails `R` already. Make the reflection smaller.";
    const remedies: ScalarRemedy[] = [
      { checks: refuted("S"), key: "Stilde", advice: `No \`Stilde\` ${cause}` },
      { checks: refuted("Sigma", "Sigma-S"), key: "Sigma", advice: `No \`Sigma\` ${cause}` },
    ];
    return remedies.filter(({ checks }) => checks.length > 0);
  }

  const remedy = (checks: string[], search: () => Omit<ScalarRemedy, "checks"> | undefined): ScalarRemedy[] => {
    const found = checks.length > 0 ? attempt(steps, search) : undefined;
    return found ? [{ checks, ...found }] : [];
  };
  // Where S fails no Σ can help, so the window is then the one for homogeneous data.
  const dataFail = refuted("S").length > 0;
  const withData = rotated.data !== undefined && !dataFail;
  const weak = refuted("Sigma", ...(withData ? ["Sigma-S"] : []));
  return [
    ...remedy(dataFail ? refuted("S", "Sigma-S") : [], () => largestScaling(rotated, region)),
    ...remedy(weak, () => penaltyWindow(rotated, region, withData)),
  ];
}

/** S̃ = s·I serves exactly when s²I ⪯ I − R̂R̂ᵀ throughout the regime. */
function largestScaling(condition: SplitCondition, regime: Region): Omit<ScalarRemedy, "checks"> | undefined {
  const S = condition.incoming.map((d) => (isZero(d) ? ZERO : divide(sqrt(d), symbol(UNKNOWN))));
  const Sinv = S.map((entry) => (isZero(entry) ? ZERO : divide(ONE, entry)));
  const intervals = semidefiniteValues(strongBoundWithData({ ...condition, data: { S, Sinv } }), regime);
  if (!intervals) return undefined;
  const [interval] = intervals;
  const advice = interval
    ? `\`Stilde: s\` works exactly for \`${printInterval(interval, "s")}\`, also with the default \`Sigma\`.`
    : "No constant `Stilde` works at or near total reflection. Reflect less, or narrow the regime.";
  return { key: "Stilde", interval: interval && exactInterval(interval), advice };
}

/** With h the largest ‖[R̂, S̃]‖² in the regime, σ lies between 1/(1 + √(1 − h)) and 1/(1 − √(1 − h)). */
function penaltyWindow(
  condition: SplitCondition,
  regime: Region,
  withData: boolean,
): Omit<ScalarRemedy, "checks"> | undefined {
  const penalised = { ...condition, Sigma: condition.incoming.scale(symbol(UNKNOWN)) };
  const [interval] = semidefiniteValues((withData ? weakBoundWithData : weakBound)(penalised), regime) ?? [];
  if (!interval) return undefined;
  const proviso = condition.data ? (withData ? ", with these data" : ", without data") : "";
  const advice = `\`Sigma: sigma*abs(Lambda_minus)\` works exactly for \`${printInterval(interval, "sigma")}\`${proviso}.`;
  return { key: "Sigma", interval: exactInterval(interval), advice };
}

/** The positive values of the unknown at which the matrix is semidefinite, if all are proved and all others refuted. */
function semidefiniteValues(matrix: Matrix, regime: Region): RealSet | undefined {
  const within = (interval: Interval): Obligation =>
    semidefinite(regime.where(relationsFor(interval, symbol(UNKNOWN)), [UNKNOWN]), matrix);
  const rest = difference([POSITIVE], failuresOf(within(POSITIVE), UNKNOWN, POSITIVE).values);
  const searcher = new Searcher();
  const isProved = (piece: Interval): boolean => {
    const found = searcher.settle(within(piece));
    return "holds" in found && found.holds;
  };
  return rest.flatMap(splitBetweenRoots).every(isProved) ? rest : undefined;
}
