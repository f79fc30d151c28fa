import type { Expr } from "../algebra/expr.js";
import { ZERO } from "../algebra/expr.js";
import { Variables } from "../algebra/variables.js";
import { substitution } from "../algebra/walk.js";
import { Region } from "../kernel/region.js";
import type { Setting } from "../spec/problem.js";

/** The states that satisfy `assume`, as a region that shares no variables or caches with those of the checks. */
export const statesOf = ({ symbols, frames, assume }: Setting): Region =>
  Region.whole(new Variables(), symbols, frames).where(assume);

/** Puts zero for each of the symbols. */
export const atZero = (names: readonly string[]): ((e: Expr) => Expr) =>
  substitution(new Map(names.map((name) => [name, ZERO])));
