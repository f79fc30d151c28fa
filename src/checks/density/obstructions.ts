// Conditions that a balance needs whatever its flux ψ and its multipliers w are. Only their refutations count.
// Write r = w·original − ∂ₜη + 2αη. A balance says r ≥ Σ ∂ᵢψᵢ, so r has a mean ≥ 0 over every periodic state.
import { derivation, jacobian, jetAxes, jetBase, jetName, partial } from "../../algebra/derivative.js";
import { add, dot, type Expr, multiply, negate, subtract, symbol, ZERO } from "../../algebra/expr.js";
import { domainConditions, type Relation, relation, withDomainConditions } from "../../algebra/relation.js";
import { substitution, symbolsOf } from "../../algebra/walk.js";
import { zeros } from "../../kernel/obligation.js";
import type { Region } from "../../kernel/region.js";
import type { DensitySystem } from "../../spec/problem.js";
import { listed } from "../../spec/wording.js";
import { allowedGrowth, divergence, totalDerivative } from "../balance.js";
import { type Check, PROVED } from "../check.js";
import { all, column, equal, holds, nonsingular } from "../statements.js";

const spaceAxes = (name: string) => jetAxes(name).filter((axis) => axis !== "t");
const timeOrder = (name: string): number => jetAxes(name).filter((axis) => axis === "t").length;
const isSpatial = (name: string): boolean => spaceAxes(name).length > 0;
const inTime = (name: string, order: number): string => (order === 0 ? name : jetName("t", inTime(name, order - 1)));
const zeroing = (names: readonly string[]) => substitution(new Map(names.map((name) => [name, ZERO])));

/** The goals hold wherever they are defined in the region. */
function* wherever(label: string, reason: string, region: Region, goals: readonly Relation[]): Check {
  const defined = region.where(domainConditions(goals.map(({ difference }) => difference)));
  return { ...(yield* holds(label, defined, goals)), reason };
}

/** The part of a region in which every derivative in space that it or the expressions hold is zero. */
function uniform(region: Region, expressions: readonly Expr[]): Region {
  const names = symbolsOf([...expressions, ...region.relations.map(({ difference }) => difference)]);
  return region.where(zeros([...names].filter(isSpatial).map(symbol)));
}

/** States that have a whole neighbourhood in the domain. The result is `undefined` if a test in `assume` hides its edge. */
function interiorOf(domain: Region, variables: readonly string[]): Region | undefined {
  const edges = withDomainConditions(domain.relations)
    .map(({ difference }) => difference)
    .filter((e) => variables.some((name) => symbolsOf([e]).has(name)));
  if (edges.some(({ hasTest }) => hasTest)) return undefined;
  return domain.where([
    ...edges.map((e) => relation(e, "!=")),
    ...domainConditions(jacobian(edges, variables).entries),
  ]);
}

/**
 * If the equations can be solved for their highest time derivatives and r does not depend on those, then r is the same
 * for all multipliers that can work. The result is then r, written without those derivatives.
 */
function* forcedRemainder(system: DensitySystem, r: Expr, domain: Region): Check<Expr | undefined> {
  const { original, variables } = system;
  const names = [...symbolsOf(original)];
  const orders = variables.map((v) => Math.max(0, ...names.filter((name) => jetBase(name).base === v).map(timeOrder)));
  if (orders.includes(0)) return undefined;
  const highest = variables.map((v, j) => inTime(v, orders[j]!));
  const isSolvedFor = (name: string): boolean =>
    timeOrder(name) >= (orders[variables.indexOf(jetBase(name).base)] ?? Infinity);
  const without = zeroing([...symbolsOf([r, ...original])].filter(isSolvedFor));
  const J = jacobian(original, highest).map(without);
  const affine = J.apply(highest.map(symbol)).map((e, i) => add(e, without(original[i]!)));
  const goals = [
    ...equal(column(original), column(affine), "original"),
    nonsingular(J, "J"),
    relation(r, "=", without(r)),
  ];
  return (yield* holds("the multipliers are forced", domain, goals)).verdict === "proved" ? without(r) : undefined;
}

/**
 * If r = Σ ωᵢ·∂ᵢv + s is affine in the gradients, each ωᵢ has no curl. Otherwise a state that runs fast round a small
 * loop gives r a negative mean, whatever s is.
 */
function integrable(r: Expr, state: readonly string[], { directions }: DensitySystem, region: Region): Check {
  const gradients = directions.map((axis) => state.map((name) => jetName(axis, name)));
  const omega = gradients.map((names) => names.map((name) => partial(name)(r)));
  const varies = (name: string): boolean => isSpatial(name) && state.includes(jetBase(name).base);
  const isFirstOrder = [...symbolsOf([r])].filter(varies).every((name) => gradients.flat().includes(name));
  if (!isFirstOrder || [...symbolsOf(omega.flat())].some(varies)) return all();
  const goals = omega.flatMap((form, i) => {
    const J = jacobian(form, state);
    const label = (j: number, k: number): string => `∂²ψ.${directions[i]}/∂${state[j]}∂${state[k]}`;
    return state.flatMap((_, j) =>
      state.slice(0, j).map((_, k) => ({ ...relation(J.at(j, k), "=", J.at(k, j)), label: label(k, j) })),
    );
  });
  return wherever("the flux is integrable", "no flux exists, since its mixed derivatives would differ", region, goals);
}

/** About a uniform state with r = 0, the mean of r over a small wave a·cos(k·x) + b·sin(k·x) is its second variation. */
function planeWaves(r: Expr, state: readonly string[], system: DensitySystem, region: Region): Check {
  const amplitudes = (name: string): readonly [Expr, Expr] => {
    const j = state.indexOf(inTime(jetBase(name).base, timeOrder(name)));
    const wave: [Expr, Expr] = j < 0 ? [ZERO, ZERO] : [symbol(`#a${j}`), symbol(`#b${j}`)];
    return spaceAxes(name).reduce(([a, b], axis): [Expr, Expr] => {
      const k = symbol(`#k${axis}`);
      return [multiply(k, b), negate(multiply(k, a))];
    }, wave);
  };
  const [cosine, sine] = ([0, 1] as const).map((part) => {
    const vary = derivation((name) => amplitudes(name)[part]);
    return vary(vary(r));
  }) as [Expr, Expr];
  const flat = zeroing([...symbolsOf([r])].filter(isSpatial));
  const goal = { ...relation(flat(add(cosine, sine)), ">="), label: "the wave's mean dissipation" };
  const reason = noFluxSince(system, "a small periodic wave about this state");
  return wherever("plane waves do not grow", reason, region.where(zeros([flat(r)])), [goal]);
}

/** Why no flux can work. With typed multipliers the fault may be theirs, and the integral itself need not grow. */
const noFluxSince = ({ multipliers }: DensitySystem, state: string): string =>
  multipliers
    ? `no flux can work with these multipliers, since the mean dissipation is negative in ${state}`
    : `no flux can work, since the integral grows in ${state}`;

/** Why a uniform solution rules out every balance. It need not satisfy the time derivatives of the equations. */
function uniformReason(system: DensitySystem, rate: Expr): string {
  const bound = symbolsOf(system.original);
  const free = [...symbolsOf([rate])].filter((name) => timeOrder(name) > 0 && !isSpatial(name) && !bound.has(name));
  return free.length > 0 && !system.multipliers
    ? `no multipliers can work, since the rate of the density holds ${listed(free)}, which no equation does; ` +
        "the integral may still be bounded, but the equations are not differentiated in time"
    : noFluxSince(system, "a uniform state");
}

/** Refuted only if no choice of what the spec leaves out gives a balance. `multipliers` may be any that were found. */
export function* noChoiceWorks(system: DensitySystem, multipliers: readonly Expr[] | undefined, domain: Region): Check {
  const { original, density, flux, variables } = system;
  const unforced = subtract(allowedGrowth(system, density), totalDerivative("t", system)(density));
  // On a solution, w drops out.
  const solutions = domain.where(zeros(original));
  if (flux) {
    const goal = relation(subtract(unforced, divergence(flux, system)), ">=");
    const reason = "no multipliers can work with this flux, since it fails where the equations hold";
    return yield* wherever("solutions dissipate", reason, solutions, [{ ...goal, label: "the dissipation" }]);
  }

  // In a uniform state, ψ drops out.
  const r = add(dot(multipliers ?? [], original), unforced);
  const [region, rate] = system.multipliers ? [domain, r] : [solutions, unforced];
  const reason = uniformReason(system, rate);
  const goal = { ...relation(rate, ">="), label: "the dissipation" };
  const constant = yield* wherever("uniform states do not grow", reason, uniform(region, [r, ...original]), [goal]);
  if (constant.verdict === "refuted") return constant;

  const forced = system.multipliers ? r : yield* forcedRemainder(system, r, domain);
  const interior = interiorOf(domain, variables);
  if (!forced || !interior) return PROVED;
  const own = [...symbolsOf([forced])].filter((name) => variables.includes(jetBase(name).base));
  const state = [...new Set([...variables, ...own.map((name) => inTime(jetBase(name).base, timeOrder(name)))])];
  const states = uniform(interior, [forced]);
  return yield* all(integrable(forced, state, system, states), planeWaves(forced, state, system, states));
}
