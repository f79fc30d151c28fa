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
  /** The check that an energy is ≥ 0, with a constant P for a skew form, or that an entropy is convex. */
  readonly definite: CheckDef;
  /** The checks that prove the balance with δ + 2αη ≥ 0. */
  readonly dissipative: readonly CheckDef[];
  /** Its value is the M that takes `original` to the equations of the balance. */
  readonly equivalence?: CheckDef<Matrix>;
  readonly forms: ReadonlyMap<Form, CheckDef>;
  readonly rotation: (inputs: Inputs) => Rotation;
  /** Only equations of first order with a regular mass matrix have characteristics. */
  readonly characteristics?: Characteristics;
}

/** The checks that make the balance of a system an estimate. */
export const estimatePremises = ({ definite, dissipative }: SystemChecks): CheckDef[] => [definite, ...dissipative];

export interface ConditionChecks {
  readonly condition: Condition;
  /** There is one system for each side. */
  readonly systems: readonly SystemChecks[];
  /** All systems of the spec. An estimate for the whole adds up their densities. */
  readonly coupled: readonly SystemChecks[];
  /** The boundary states that satisfy `assume`, the form's `when` and the condition's own. */
  readonly region: Region;
  /** The check that decides each case. */
  readonly cases: ReadonlyMap<Case, CheckDef>;
  /** The check whose refutation is a real state that gains energy, and the case that it is about. */
  readonly rate?: { readonly check: CheckDef; readonly case: Case };
  /** The rate at which energy may enter in a case with data. */
  readonly supply: (inputs: Inputs) => Expr;
  readonly required: readonly CheckDef[];
  readonly split?: CheckDef<Split>;
  readonly matrices?: CheckDef<SplitCondition>;
  readonly budget?: CheckDef<SurfaceBudget>;
  /** The check that the energy on the boundary is not negative, if the condition has `stores`. */
  readonly stored?: CheckDef;
  readonly count?: CheckDef<Count>;
}
