import { evaluatorAt, type Point, satisfies } from "../../algebra/evaluate.js";
import { type Expr, isZero, symbol, ZERO } from "../../algebra/expr.js";
import { frameSymbols } from "../../algebra/frame.js";
import { opposite, type Relation, relation, withDomainConditions } from "../../algebra/relation.js";
import { shapes } from "../../algebra/shape.js";
import { symbolsOf } from "../../algebra/walk.js";
import { empty } from "../../kernel/obligation.js";
import type { Region } from "../../kernel/region.js";
import { type Condition, regimeOf } from "../../spec/problem.js";
import { listed } from "../../spec/wording.js";
import { type Check, find, undecided, use } from "../check.js";
import { all, inhabited, prove } from "../statements.js";

function isOutside(point: Point, regime: readonly Relation[]): boolean {
  const at = evaluatorAt(point);
  return withDomainConditions(regime).some((r) => satisfies(at, opposite(r)));
}

/** No point of the region lies outside all the regimes. What is outside one is split by the first relation that fails. */
function* insideSome(region: Region, regimes: readonly (readonly Relation[])[]): Check {
  const here = yield* prove("the rest is empty", empty(region));
  if (regimes.length === 0 || here.verdict === "proved") return here;
  // Any order of the regimes is sound. A regime that holds the point just found makes the most progress.
  const point = here.refutations?.[0]?.evidence.point;
  const hint = point && (yield* find("the next regime", { kind: "regime", region, regimes, point }, 1, 1))?.at(0, 0);
  const hinted = hint?.kind === "number" ? hint.value.toNumber() : 0;
  if (!regimes[hinted] && point && regimes.every((regime) => isOutside(point, regime))) return here;
  const place = regimes[hinted] ? hinted : 0;
  const relations = withDomainConditions(regimes[place]!);
  const others = regimes.toSpliced(place, 1);
  return yield* all(
    ...relations.map((r, k) => insideSome(region.where([...relations.slice(0, k), opposite(r)]), others)),
  );
}

/** The symbols that keep their value at a point of the boundary: parameters, fields and the normal. */
function fixedSymbols({ surface }: Condition, boundary: Region): string[] {
  const { state } = surface.sides[0]!;
  return [...boundary.symbols, ...boundary.frames.flatMap(frameSymbols)].filter((name) => !state.includes(name));
}

const storesOf = (condition: Condition): Expr => (condition.kind === "original" && condition.stores) || ZERO;

/**
 * A point of the boundary may pass in time between regimes that depend on the state. The stored energy then jumps unless
 * all those regimes have one formula for it. The result is the conditions whose `stores` may so jump.
 */
function withJumpInStores(conditions: readonly Condition[], boundary: Region): Condition[] {
  const switching = conditions.filter((condition) => {
    const fixed = fixedSymbols(condition, boundary);
    return [...symbolsOf(regimeOf(condition).map(({ difference }) => difference))].some(
      (name) => !fixed.includes(name),
    );
  });
  // One name is not one quantity if it is data in one condition and evolves in another.
  const evolving = switching.flatMap((condition) =>
    condition.kind === "original" ? [...condition.evolve.keys()] : [],
  );
  const hasNamesake = (condition: Condition): boolean =>
    condition.kind === "original" &&
    condition.data.some((name) => evolving.includes(name) && symbolsOf([storesOf(condition)]).has(name));
  const agree = new Set(switching.map(storesOf).map(shapes())).size <= 1 && !switching.some(hasNamesake);
  return agree ? [] : switching.filter((condition) => !isZero(storesOf(condition)));
}

/** Whether `prescribe` is shown to have no solution at some values of the parameters, fields and normal in its regime. */
function* cannotBeMet(condition: Condition, boundary: Region): Check<boolean> {
  if (condition.kind === "rotated" || !condition.prescribe) return false;
  const { when, data, evolve, prescribe } = condition;
  const given = fixedSymbols(condition, boundary);
  const region = boundary.where(when, [...data, ...evolve.keys()]);
  const query = { kind: "unsolvable", region, equations: prescribe, given } as const;
  const values = (yield* find(`values that ${condition.name} cannot meet`, query, given.length, 1))?.column(0);
  if (
    !values?.every((value, i) => symbolsOf([value]).size === 0 || (value.kind === "symbol" && value.name === given[i]))
  )
    return false;
  const pinned = region.where(given.map((name, i) => relation(symbol(name), "=", values[i]!)));
  const shown = yield* all(inhabited(pinned), prove(`${condition.name} cannot be met`, empty(pinned.where(prescribe))));
  return shown.verdict === "proved";
}

/**
 * Every boundary state lies in the regime of one of the sound conditions. A condition does not count if it is shown to
 * ask the impossible in a part of its regime. Relations on data alone restrict no state.
 */
export function* covered(boundary: Region, sound: readonly Condition[], someUndecided: boolean): Check {
  const left = new Set<Condition>();
  for (const condition of sound) if (yield* use(() => cannotBeMet(condition, boundary))) left.add(condition);

  const possible = sound.filter((condition) => !left.has(condition));
  const jumping = withJumpInStores(possible, boundary);

  let dataMeetState = false;
  const regimes = possible
    .filter((condition) => !jumping.includes(condition))
    .map((condition) => {
      if (condition.kind === "rotated") return regimeOf(condition);
      return condition.when.filter((r) => {
        const isData = [...symbolsOf([r.difference])].map((name) => condition.data.includes(name));
        dataMeetState ||= isData.includes(true) && isData.includes(false);
        return !isData.includes(true);
      });
    });
  const conclusion = yield* insideSome(boundary, regimes);
  if (conclusion.verdict === "proved" && dataMeetState) return undecided("a regime ties its data to other symbols");
  if (conclusion.verdict !== "refuted") return conclusion;
  if (jumping.length > 0) return undecided("the regimes differ in `stores`, so a switch between them may add energy");
  if (someUndecided) return undecided("the states left out may belong to an undecided condition");
  const names = listed([...left].map(({ name }) => name));
  const reason = `no state can satisfy ${names} in a part or all of ${left.size > 1 ? "their regimes" : "its regime"}`;
  return left.size > 0 ? { ...conclusion, reason } : conclusion;
}
