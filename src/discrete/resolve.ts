import type { Expr } from "../algebra/expr.js";
import type { Matrix } from "../algebra/matrix.js";
import type { SplitCondition } from "../checks/rotated/split-condition.js";
import type { Analysis } from "../run/analysis.js";
import { unprovedOf } from "../run/analysis.js";
import { printVerdicts } from "../run/print-results.js";
import { resolveTinv } from "../run/tinv.js";
import { refuse } from "../spec/diagnostic.js";
import { quote } from "../spec/excerpt.js";
import type { Condition, OriginalCondition, RotatedCondition } from "../spec/problem.js";

/** A condition with all that its penalty needs. Its inequalities may still be refuted. */
export type ResolvedCondition =
  | (RotatedCondition & { readonly split: SplitCondition; readonly Tinv: Matrix })
  | (OriginalCondition & {
      /** The penalty of each side in turn. Absent where the condition has only `prescribe`. */
      readonly penaltyVector?: readonly Expr[];
    });

/** Whether the checks got far enough for the condition to have formulas. */
export function hasFormulas({ conditions }: Analysis, condition: Condition): boolean {
  const { rotated, penalty } = conditions.get(condition.name)!;
  return Boolean(condition.kind === "rotated" ? rotated : (penalty ?? !(condition.penalty ?? condition.flux)));
}

/** Adds the formulas that the checks found to a condition. `user` is the command that an error message names. */
export async function resolveCondition(
  analysis: Analysis,
  condition: Condition,
  user: string,
): Promise<ResolvedCondition> {
  const { rotated, penalty } = analysis.conditions.get(condition.name)!;
  if (!hasFormulas(analysis, condition)) {
    refuse(
      condition.span,
      `The condition ${quote(condition.name)} has no penalty that ${user} could use: ${printVerdicts(unprovedOf(analysis, condition))}.`,
      "Fix that first. `skewcheck check` shows where it fails.",
    );
  }
  if (condition.kind === "original") return { ...condition, penaltyVector: penalty?.flat() };
  const Tinv =
    (await resolveTinv(analysis, condition, user)) ??
    refuse(
      condition.form.span,
      `${user} needs the \`Tinv\` of form ${quote(condition.form.name)}, and none was found.`,
      "Add a matrix with W = Tinv·Ur to the form.",
    );
  return { ...condition, split: rotated!, Tinv };
}
