import type { CheckResult } from "./analysis.js";
import type { ExactValue } from "./quantity.js";

/** "condition.wall.R is refuted, system.norm is undecided". */
export const printVerdicts = (checks: readonly CheckResult[]): string =>
  checks.map(({ id, verdict }) => `${id} is ${verdict}`).join(", ");

export const printExact = (value: ExactValue): string =>
  typeof value === "string" ? value : `the root of ${value.root} between ${value.between.join(" and ")}`;

/** "u = 1, v = sqrt(2)". */
export const printState = (state: Readonly<Record<string, ExactValue>>): string =>
  Object.entries(state)
    .map(([name, value]) => `${name} = ${printExact(value)}`)
    .join(", ");
