import type { Point } from "../algebra/evaluate.js";
import type { Expr } from "../algebra/expr.js";
import type { Matrix } from "../algebra/matrix.js";
import type { Relation } from "../algebra/relation.js";
import type { Balance, BySide } from "../checks/balance.js";
import type { CaseResult } from "../checks/estimate.js";
import type { CheckId } from "../checks/id.js";
import type { Registry } from "../checks/registry/index.js";
import { registryOf, requiredFor } from "../checks/registry/index.js";
import type { Rotation } from "../checks/rotated/rotation.js";
import type { Split, SplitCondition } from "../checks/rotated/split-condition.js";
import type { Case, Verdict, VolumeEffect } from "../checks/verdicts.js";
import type { Region } from "../kernel/region.js";
import type { Replay } from "../spec/code-report.js";
import type { Condition, Expected, Problem, Setting } from "../spec/problem.js";
import type { ExactValue, Quantity } from "./quantity.js";
import type { Exchange } from "./run-check.js";

export interface Counterexample {
  readonly point: Point;
  /** A value for every symbol in force. */
  readonly state: ReadonlyMap<string, ExactValue>;
  /** What should have held, and the value of its left side minus its right. */
  readonly failing?: { readonly relation: Relation; readonly value: Quantity; readonly entry?: string };
  /** For a matrix: the x of xᵀQx, by the names of its entries (`W+[1]`, `W-[2]`, `G[1]`). */
  readonly vector?: ReadonlyMap<string, Quantity>;
}

export interface CheckResult extends CheckId {
  readonly id: string;
  readonly verdict: Verdict;
  readonly required: boolean;
  readonly expect?: Expected;
  /** Present on a decided verdict. */
  readonly by?: "certificate" | "z3" | "run";
  /** The random points that fell in the regime. */
  readonly samples?: number;
  /** Two for a refuted `split`, none for an empty regime, and otherwise one for a refutation. */
  readonly counterexamples: readonly Counterexample[];
  /** The calls of a user's code at the counterexample. */
  readonly replays?: readonly Replay[];
  /** Why it is undecided or refuted, where the counterexample does not say it all. */
  readonly reason?: string;
  /** For a skipped check: the refuted or undecided check that it rests on. */
  readonly cause?: string;
  /** The steps of the proof, as short phrases: "an identity", "a split into 3 cases". */
  readonly method: readonly string[];
  /** Where the check is made. */
  readonly setting: Setting;
  readonly region: Region;
  /** Its requests with their answers, which a certificate file stores. */
  readonly exchanges: readonly Exchange[];
  /** The matrix whose symmetric part was tested, and the D of its LDLᵀ if that proved it. */
  readonly matrix?: Matrix;
  readonly pivots?: readonly Expr[];
  /** The inequality that was tested, for `rate`, `strong`, `damping`, `viscous` and a claim. */
  readonly inequality?: Relation;
  /** For a refuted identity: the term that is left over, simplified. */
  readonly leftover?: Expr;
}

export interface SystemFindings {
  readonly effect: VolumeEffect;
  readonly balance?: Balance;
  /** The M of `system.equivalence`, once that is proved. */
  readonly multiplier?: Matrix;
  /** N and Ur. */
  readonly rotation: () => Rotation;
}

export interface ConditionFindings {
  /** `assume`, the form's `when` and the condition's own. */
  readonly region: Region;
  readonly cases: ReadonlyMap<Case, CaseResult>;
  readonly split?: Split;
  /** Present once `matrices` is proved. */
  readonly rotated?: SplitCondition;
  /** In the original variables: the penalty of each side, typed or formed from the flux. */
  readonly penalty?: BySide;
  /** Numbers of incoming waves that occur in the regime. */
  readonly incomingWaves?: readonly number[];
}

/** All that is known of one spec after its checks. */
export interface Analysis {
  readonly problem: Problem;
  readonly seed: number;
  readonly checks: readonly CheckResult[];
  readonly registry: Registry;
  /** Both by name. */
  readonly systems: ReadonlyMap<string, SystemFindings>;
  readonly conditions: ReadonlyMap<string, ConditionFindings>;
}

export const isUnproved = ({ verdict }: CheckResult): boolean => verdict === "refuted" || verdict === "undecided";

/** The refuted and undecided checks among those that these conditions need. A skipped one has its cause among them. */
export function unprovedOf({ registry, checks }: Analysis, ...conditions: readonly Condition[]): CheckResult[] {
  const ids = new Set([...requiredFor(registry, conditions)].map(({ id }) => id));
  return checks.filter((check) => ids.has(check.id) && isUnproved(check));
}

/** The option `only` that runs just the checks that these conditions need. */
export function onlyRequiredFor(problem: Problem, conditions: readonly Condition[]): (id: string) => boolean {
  const ids = new Set([...requiredFor(registryOf(problem), conditions)].map(({ id }) => id));
  return (id) => ids.has(id);
}
