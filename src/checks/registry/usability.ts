// Advice on whether a condition that bounds the energy is of use in a solver.

import { jacobian } from "../../algebra/derivative.js";
import type { Expr } from "../../algebra/expr.js";
import type { Region } from "../../kernel/region.js";
import type { OriginalCondition, Surface } from "../../spec/problem.js";
import { type Count, count, solvable } from "../advice/count.js";
import { dual, isLinear } from "../advice/dual.js";
import { type Characteristics, characteristicsOf, holdsDerivative, stateOf } from "../advice/waves.js";
import { type Check, undecided } from "../check.js";
import type { CheckDef, CheckGraph, Inputs, Register } from "../graph.js";
import type { SurfaceBudget } from "../surface.js";
import type { SystemChecks } from "./entries.js";

/** What a condition asks of the states in a region. Each equation means "= 0". */
type Imposed = (inputs: Inputs) => { readonly equations: readonly Expr[]; readonly region: Region };

/** Registers `count` and `solvable`, and returns the first. */
export function registerCount(
  check: Register,
  surface: Surface,
  systems: readonly SystemChecks[],
  characteristics: Characteristics,
  imposed: Imposed,
  options: { readonly needs: readonly CheckDef[]; readonly region?: Region },
): CheckDef<Count> {
  const advice = { ...options, role: "costly advice", isStrict: true } as const;
  const multipliers = (inputs: Inputs): Expr[] =>
    surface.sides.flatMap(({ place }, k) => inputs.valueOf(systems[k]!.balance).multipliers.map(place));
  const counted = check(
    "count",
    (inputs) => {
      const { equations, region } = imposed(inputs);
      return count(equations.length, characteristics, () => jacobian(multipliers(inputs), stateOf(surface)), region);
    },
    advice,
  );
  check(
    "solvable",
    function* (inputs) {
      const { equations, region } = imposed(inputs);
      const conclusion = yield* solvable(equations, inputs.valueOf(counted), characteristics, stateOf(surface), region);
      return conclusion.verdict === "refuted" && holdsDerivative(equations, surface)
        ? undecided(
            "the condition may determine the incoming waves through its derivatives, which its Jacobian leaves out",
          )
        : conclusion;
    },
    { ...advice, needs: [counted] },
  );
  return counted;
}

/** The checks of a condition with `prescribe` that its advice needs. Only a weak condition has `consistent`. */
interface Prescribed {
  readonly budget: CheckDef<SurfaceBudget>;
  readonly imposed: CheckDef;
  readonly consistent?: CheckDef;
}

/** Registers `count`, `solvable` and `dual` for `prescribe` if every side has characteristics, and returns the first. */
export function registerPrescribedAdvice(
  graph: CheckGraph,
  check: Register,
  condition: OriginalCondition,
  systems: readonly SystemChecks[],
  { budget, imposed, consistent }: Prescribed,
): CheckDef<Count> | undefined {
  const { surface, prescribe = [], lifts, stores, evolve } = condition;
  if (!systems.every(({ characteristics }) => characteristics)) return undefined;
  const bare = systems.map(({ system }) => system);
  const characteristics =
    systems.length === 1
      ? systems[0]!.characteristics!
      : characteristicsOf(bare, surface, graph.regionOf(surface.setting));

  const [equations, { region }] = [prescribe.map(({ difference }) => difference), imposed];
  const options = { region, needs: [imposed] };
  const counted = registerCount(check, surface, systems, characteristics, () => ({ equations, region }), options);
  if (consistent && !lifts && !stores && evolve.size === 0 && isLinear(condition, bare)) {
    const run = (inputs: Inputs): Check =>
      dual(condition, bare, inputs.valueOf(budget).penalty?.flat() ?? [], budget.region);
    check("dual", run, { role: "costly advice", needs: [consistent] });
  }
  return counted;
}
