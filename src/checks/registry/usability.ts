// Advice on whether a condition that bounds the energy is of use in a solver.

import { jacobian } from "../../algebra/derivative.js";
import type { Expr } from "../../algebra/expr.js";
import type { Region } from "../../kernel/region.js";
import type { Surface } from "../../spec/problem.js";
import { type Count, count, solvable } from "../advice/count.js";
import { type Characteristics, holdsDerivative, stateOf } from "../advice/waves.js";
import { undecided } from "../check.js";
import type { CheckDef, Inputs, Register } from "../graph.js";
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
