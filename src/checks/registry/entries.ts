// The checks of each part of a spec that others refer to.

import type { Expr } from "../../algebra/expr.js";
import type { Matrix } from "../../algebra/matrix.js";
import type { Region } from "../../kernel/region.js";
import type { Condition, Form, System } from "../../spec/problem.js";
import type { Count } from "../advice/count.js";
import type { Characteristics } from "../advice/waves.js";
import type { Balance } from "../balance.js";
import type { CheckDef, Inputs } from "../graph.js";
import type { Rotation } from "../rotated/rotation.js";
import type { Split, SplitCondition } from "../rotated/split-condition.js";
import type { SurfaceBudget } from "../surface.js";
import type { Case } from "../verdicts.js";

export interface SystemChecks {
  readonly system: System;
  /** `domain` and `defined`, which every other check of the system needs. */
  readonly foundation: readonly CheckDef[];
  readonly balance: CheckDef<Balance>;
  /** That η is ≥ 0 and P constant, or that an entropy is convex. */
  readonly definite: CheckDef;
  /** Once these are proved too, the balance holds with δ + 2αη ≥ 0. */
  readonly dissipative: readonly CheckDef[];
  /** Its value is the M that takes `original` to the equations of the balance. */
  readonly equivalence?: CheckDef<Matrix>;
  readonly forms: ReadonlyMap<Form, CheckDef>;
  readonly rotation: (inputs: Inputs) => Rotation;
  /** Absent where the equations have no characteristics. */
  readonly characteristics?: Characteristics;
}

/** The checks that make the balance of a system an estimate. */
export const estimatePremises = ({ definite, dissipative }: SystemChecks): CheckDef[] => [definite, ...dissipative];

export interface ConditionChecks {
  readonly condition: Condition;
  /** Of each side. */
  readonly systems: readonly SystemChecks[];
  /** All systems of the spec. An estimate for the whole adds up their densities. */
  readonly coupled: readonly SystemChecks[];
  /** `assume`, the form's `when` and the condition's own. */
  readonly region: Region;
  /** The check that decides each case. */
  readonly cases: ReadonlyMap<Case, CheckDef>;
  /** The check whose refutation is a real state that gains energy, and the case that it is about. */
  readonly rate?: { readonly check: CheckDef; readonly case: Case };
  /** What may enter in a case with data. */
  readonly supply: (inputs: Inputs) => Expr;
  readonly required: readonly CheckDef[];
  readonly split?: CheckDef<Split>;
  readonly matrices?: CheckDef<SplitCondition>;
  readonly budget?: CheckDef<SurfaceBudget>;
  /** That the energy on the boundary is not negative, where there is any. */
  readonly stored?: CheckDef;
  readonly count?: CheckDef<Count>;
}
