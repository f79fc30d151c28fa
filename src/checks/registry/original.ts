import { type Expr, isZero, negate } from "../../algebra/expr.js";
import { domainConditions, relation } from "../../algebra/relation.js";
import { zeros } from "../../kernel/obligation.js";
import type { Region } from "../../kernel/region.js";
import type { OriginalCondition } from "../../spec/problem.js";
import type { Count } from "../advice/count.js";
import { fluxPenalty } from "../balance.js";
import { type Check, type Conclusion, undecided } from "../check.js";
import type { CheckDef, CheckGraph, Inputs } from "../graph.js";
import {
  all,
  column,
  defined,
  equal,
  holds,
  inhabited,
  nonnegative,
  nonnegativeUnless,
  vanishes,
  withValue,
} from "../statements.js";
import { type SurfaceBudget, surfaceBudget } from "../surface.js";
import type { Case } from "../verdicts.js";
import type { ConditionChecks, SystemChecks } from "./entries.js";
import { registerPrescribedAdvice } from "./usability.js";

const liftedVectors = ({ lifts = [] }: OriginalCondition): Expr[] => lifts.flat().flatMap(({ vector }) => vector);

/** Every expression of the condition is defined, as are the derivatives that the budget takes, and `borrow` is ≥ 0. */
function wellDefined(condition: OriginalCondition, { weak, stored }: SurfaceBudget, region: Region): Check {
  const { penalty = [], flux = [], bound, prescribe = [], lifts, stores, borrow, evolve } = condition;
  const typed = [
    ...penalty.flat(),
    ...flux.flatMap(({ numerical }) => numerical),
    bound,
    ...prescribe.map(({ difference }) => difference),
    ...liftedVectors(condition),
    ...evolve.values(),
    ...((lifts ?? stores) ? [weak, stored] : []),
  ];
  const isNonnegative = borrow && holds("borrow >= 0", region, [{ ...relation(borrow, ">="), label: "borrow" }]);
  return all(defined("the condition", region, typed), isNonnegative ?? all());
}

/**
 * Some state satisfies `prescribe`, with its time derivative where that is needed.
 * The value is the region of those states.
 */
function* attainable({ differentiated }: SurfaceBudget, prescribed: Region): Check<Conclusion<Region>> {
  const kinks = domainConditions(differentiated);
  if (kinks.length > 0 && (yield* holds("prescribe is smooth", prescribed, kinks)).verdict !== "proved")
    return undecided("`prescribe` has no time derivative at some state that satisfies it");
  const imposed = prescribed.where(zeros(differentiated));
  return yield* withValue(inhabited(imposed), () => imposed);
}

/** The checks of a condition in the original variables, on a boundary or at an interface. */
export function registerOriginal(
  graph: CheckGraph,
  condition: OriginalCondition,
  systems: readonly SystemChecks[],
): Omit<ConditionChecks, "coupled"> {
  const { name, surface, when, data, evolve, prescribe, flux, bound, borrow, stores, expect } = condition;
  const { setting, sides } = surface;
  const region = graph.regionOf(setting).where(when, [...data, ...evolve.keys()]);
  const foundation = systems.flatMap((one) => [
    ...one.foundation,
    one.balance,
    ...(flux && one.equivalence ? [one.equivalence] : []),
  ]);
  const check = graph.register({ owner: { kind: "condition", name }, setting, region, needs: foundation, expect });

  function* withBudget(inputs: Inputs): Check<Conclusion<SurfaceBudget>> {
    const penalty =
      condition.penalty ??
      flux?.map(({ numerical, physical }, k) => {
        const { equivalence } = systems[k]!;
        return fluxPenalty(sides[k]!, numerical, physical, equivalence && inputs.valueOf(equivalence));
      });
    const balances = systems.map(({ balance }) => inputs.valueOf(balance));
    const value = surfaceBudget(
      condition,
      systems.map(({ system }) => system),
      balances,
      penalty,
    );
    return { ...(yield* wellDefined(condition, value, region)), value };
  }
  const regime = check("regime", () => inhabited(region));
  const budget = check("defined", withBudget, { needs: [regime] });
  const required: CheckDef[] = [regime, budget];

  // Nothing is borrowed from a δ or an η that is not proved ≥ 0.
  const lenders = borrow ? systems : [];
  const rate =
    (condition.penalty ?? flux ?? condition.lifts) &&
    check("rate", (inputs) => nonnegative("the rate", region, inputs.valueOf(budget).weak), {
      needs: [budget, ...lenders.flatMap(({ dissipative }) => dissipative)],
    });
  const stored =
    stores &&
    check("stores", (inputs) => nonnegative("the stored energy", region, inputs.valueOf(budget).stored), {
      needs: [budget, ...lenders.flatMap(({ system, definite }) => (system.kind === "entropy" ? [] : [definite]))],
    });
  if (stored) required.push(stored);

  // A `bound` other than zero lets energy in, as data do.
  const withData = data.length > 0 || !isZero(bound) ? "WithData" : "";
  const cases = new Map<Case, CheckDef>();
  let counted: CheckDef<Count> | undefined;
  if (prescribe) {
    const prescribed = region.where(prescribe);
    const imposed = check("attainable", (inputs) => attainable(inputs.valueOf(budget), prescribed), {
      region: prescribed,
      needs: [budget],
    });
    const attained = { region: prescribed, needs: [imposed] };
    const vanishing = (inputs: Inputs): Check =>
      holds("the penalty = 0", inputs.valueOf(imposed), [
        ...vanishes(column(inputs.valueOf(budget).penalty?.flat() ?? []), "penalty"),
        ...vanishes(column(liftedVectors(condition)), "lifts"),
      ]);
    const consistent = rate && check("consistent", vanishing, attained);
    // Where the penalty is zero and nothing is borrowed, its rate is the strong one.
    const reads = rate && consistent && !borrow ? [rate, consistent] : [];
    const run = (inputs: Inputs): Check => {
      const follows = reads.length > 0 && reads.every((one) => inputs.verdictOf(one) === "proved");
      return nonnegativeUnless(follows, "the boundary term", inputs.valueOf(imposed), inputs.valueOf(budget).strong);
    };
    cases.set(`strong${withData}`, check("strong", run, { ...attained, reads }));
    required.push(imposed, ...(consistent ? [consistent] : []));

    counted = registerPrescribedAdvice(graph, check, condition, systems, { budget, imposed, consistent });
  }
  const [left, right, third] = flux ?? [];
  if (left && right && !third && systems[0] === systems[1]) {
    const run = (): Check =>
      holds("the fluxes cancel", region, equal(column(left.numerical), column(right.numerical.map(negate)), "flux"));
    check("conservative", run, { role: "costly advice", isStrict: true, needs: [budget] });
  }
  if (rate) cases.set(`weak${withData}`, rate);
  return {
    ...{ condition, systems, region, cases, rate: rate && { check: rate, case: `weak${withData}` } },
    ...{ supply: () => bound, required: [...required, ...cases.values()], budget, stored, count: counted },
  };
}
