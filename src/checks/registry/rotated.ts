import { power, sum, symbol } from "../../algebra/expr.js";
import type { Matrix } from "../../algebra/matrix.js";
import { definite, semidefinite, zeros } from "../../kernel/obligation.js";
import { type RotatedCondition, regimeOf } from "../../spec/problem.js";
import type { Check } from "../check.js";
import type { CheckDef, CheckGraph, Inputs } from "../graph.js";
import {
  boundaryResidual,
  strongBound,
  strongBoundWithData,
  weakBound,
  weakBoundWithData,
  weakRate,
} from "../rotated/bounds.js";
import { partsOf } from "../rotated/form.js";
import { matricesOf } from "../rotated/matrices.js";
import { prescribed } from "../rotated/operator.js";
import { splitOf } from "../rotated/split.js";
import type { SplitCondition } from "../rotated/split-condition.js";
import { defined, inhabited, nonnegativeUnless, prove } from "../statements.js";
import type { Case } from "../verdicts.js";
import type { ConditionChecks, SystemChecks } from "./entries.js";
import { registerCount } from "./usability.js";

/** The checks of S(W⁻ − RW⁺) = G. */
export function registerRotated(
  graph: CheckGraph,
  condition: RotatedCondition,
  system: SystemChecks,
): Omit<ConditionChecks, "coupled"> {
  const { name, surface, form, expect } = condition;
  const { setting } = surface;
  const region = graph.regionOf(setting).where(regimeOf(condition));
  const foundation = [...system.foundation, system.forms.get(form)!];
  const check = graph.register({ owner: { kind: "condition", name }, setting, region, needs: foundation, expect });

  const regime = check("regime", () => inhabited(region));
  const isDefined = check("defined", () => defined("the form", region, partsOf(form)), { needs: [regime] });
  const split = check("split", () => splitOf(form.Lambda, region), { needs: [isDefined] });
  const matrices = check(
    "matrices",
    (inputs) => matricesOf(condition, inputs.valueOf(split), () => system.rotation(inputs), region),
    { needs: [split] },
  );
  const needs = [matrices];

  /** A quadratic form in the named vectors is ≥ 0. */
  const bound = (matrix: (condition: SplitCondition) => Matrix, vectors: readonly string[], test = semidefinite) =>
    function* (inputs: Inputs): Check {
      const known = inputs.valueOf(matrices);
      const vectorNames = vectors.flatMap((vector) =>
        (vector === "W+" ? known.plus : known.minus).map((_, i) => `${vector}[${i + 1}]`),
      );
      return { ...(yield* prove("the quadratic form", test(region, matrix(known)))), vectorNames };
    };
  const hasData = condition.S ?? condition.Stilde;
  const R = check("R", bound(strongBound, ["W+"]), { needs });
  check("R-strict", bound(strongBound, ["W+"], definite), { needs, role: "advice" });
  const S = hasData && check("S", bound(strongBoundWithData, ["W+", "G"]), { needs });
  const Sigma = check("Sigma", bound(weakBound, ["W+", "W-"]), { needs });
  const SigmaS = hasData && check("Sigma-S", bound(weakBoundWithData, ["W+", "W-", "G"]), { needs });
  const rate = check(
    "rate",
    (inputs) =>
      nonnegativeUnless(inputs.verdictOf(Sigma) === "proved", "the rate", region, weakRate(inputs.valueOf(matrices))),
    { needs, reads: [Sigma], role: "advice" },
  );

  check("attainable", (inputs) => inhabited(region.where(zeros(boundaryResidual(inputs.valueOf(matrices))))), {
    needs,
    role: "costly advice",
    isStrict: !hasData,
  });
  const imposed = (inputs: Inputs) => ({ equations: prescribed(inputs.valueOf(matrices)), region });
  const { characteristics } = system;
  const counted = characteristics && registerCount(check, surface, [system], characteristics, imposed, { needs });

  const cases = new Map<Case, CheckDef>().set("strong", R).set("weak", Sigma);
  if (S && SigmaS) cases.set("strongWithData", S).set("weakWithData", SigmaS);
  return {
    ...{ condition, systems: [system], region, cases, rate: { check: rate, case: "weak" } },
    ...{ required: [regime, isDefined, split, matrices, ...cases.values()], split, matrices, count: counted },
    supply(inputs) {
      const G = inputs.valueOf(split).minus.map((_, i) => symbol(`G[${i + 1}]`));
      return sum(G.map((entry) => power(entry, 2)));
    },
  };
}
