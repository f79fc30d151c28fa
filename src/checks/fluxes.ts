// The properties of a two-point flux f*(l, r, n).

import { jacobian } from "../algebra/derivative.js";
import { add, dot, type Expr, isZero, multiply, negate, subtract, sum, symbol, ZERO } from "../algebra/expr.js";
import type { Matrix } from "../algebra/matrix.js";
import { domainConditions, mapRelation, relation } from "../algebra/relation.js";
import { rewriting, substitution, symbolsOf } from "../algebra/walk.js";
import type { Region } from "../kernel/region.js";
import type { Side, System, TwoPointFlux } from "../spec/problem.js";
import { type Balance, type BySide, boundaryTerm, fluxPenalty, penaltyWork } from "./balance.js";
import { type Check, undecided } from "./check.js";
import { all, column, equal, holds, inhabited, provided, vanishes } from "./statements.js";

/** n·f on one side, along its outward normal. */
export const physicalFlux = ({ law }: TwoPointFlux, { axes, place }: Side): Expr[] =>
  law.map(({ flux }) => dot(axes[0]!, flux.map(place)));

/** F_l = f* + g_l − n·f_l and F_r = −f* + g_r + n·f_r: what the face adds to the left side of each cell's equations. */
export function faceTerms(flux: TwoPointFlux, M?: Matrix): BySide {
  const { numerical, nonconservative, surface } = flux;
  return surface.sides.map((side, k) => {
    const outward = numerical.map((f, i) => add(k === 0 ? f : negate(f), nonconservative?.[k]?.[i] ?? ZERO));
    return fluxPenalty(side, outward, physicalFlux(flux, side), M);
  });
}

/** w_l·F_l + w_r·F_r + n·(ψ_l − ψ_r): the rate at which the face removes entropy. */
export function entropyProduction(flux: TwoPointFlux, balance: Balance, M?: Matrix): Expr {
  const balances = [balance, balance];
  return sum([...penaltyWork(flux.surface, balances, faceTerms(flux, M)), boundaryTerm(flux.surface, balances)]);
}

/**
 * The part of the regime in which the two states are equal, and the substitution that writes an
 * expression in the left state.
 */
function equalStates({ pairs, when }: TwoPointFlux, regime: Region): { region: Region; at: (e: Expr) => Expr } {
  const at = substitution(new Map(pairs.map(([l, r]) => [r, symbol(l)])));
  const same = pairs.map(([l, r]) => relation(symbol(r), "=", symbol(l)));
  return { region: regime.where([...same, ...when.map((r) => mapRelation(r, at))]), at };
}

/** Some pair of states lies in the region. A refutation gets this reason. */
function* nonempty(region: Region, reason: string): Check {
  const conclusion = yield* inhabited(region);
  return conclusion.verdict === "refuted" ? { ...conclusion, reason } : conclusion;
}

const NO_EQUAL_STATES = "the regime has no pair of equal states";

/** Where the two states are equal, f* = n·f and g_l = g_r = 0, and some such pair lies in the regime. */
export function consistent(flux: TwoPointFlux, regime: Region): Check {
  const { numerical, nonconservative = [], surface } = flux;
  const { region, at } = equalStates(flux, regime);
  return all(
    nonempty(region, NO_EQUAL_STATES),
    holds("f* = n.f", region, [
      ...equal(column(numerical.map(at)), column(physicalFlux(flux, surface.sides[0]!)), "flux"),
      ...nonconservative.flatMap((g, k) => vanishes(column(g.map(at)), `nonconservative.${surface.sides[k]!.name}`)),
    ]),
  );
}

export const hasProducts = ({ law, nonconservative }: TwoPointFlux): boolean =>
  nonconservative !== undefined || law.some(({ products }) => !isZero(products));

/** To first order in the jump, g_l + g_r is the equations' products with nᵢ·jump(e) for each ∂ᵢe. */
export function* matchesProducts(flux: TwoPointFlux, { directions }: System, regime: Region): Check {
  const { law, nonconservative = [], pairs } = flux;
  const [l, r] = flux.surface.sides as [Side, Side];
  const withJumps = rewriting((e) => {
    if (e.kind === "symbol") return l.place(e);
    if (e.kind !== "derivative" || e.axis === "t") return undefined;
    const n = l.axes[0]![directions.indexOf(e.axis)]!;
    return multiply(n, subtract(r.place(e.of), l.place(e.of)));
  });
  const defects = law.map(({ products }, i) => subtract(sum(nonconservative.map((g) => g[i]!)), withJumps(products)));
  const { region, at } = equalStates(flux, regime);
  const some = yield* nonempty(region, NO_EQUAL_STATES);
  if (some.verdict !== "proved") return some;
  const right = pairs.map(([, name]) => name);
  const slopes = jacobian(defects, right).map(at);
  const goals = slopes.rows.flatMap((row, i) =>
    row.flatMap((e, j) =>
      isZero(e) ? [] : { ...relation(e, "="), label: `the error in the slope of equation ${i + 1} by ${right[j]}` },
    ),
  );
  const kink = "the nonconservative terms have no derivative at some pair of equal states";
  const agree = (smooth: Region): Check => holds("the slopes agree", smooth, goals);
  const conclusion = yield* provided(region, domainConditions(slopes.entries), kink, agree);
  const tied = symbolsOf(regime.relations.filter(({ op }) => op === "=").map(({ difference }) => difference));
  return conclusion.verdict === "refuted" && right.some((name) => tied.has(name))
    ? undecided("the slopes differ, but perhaps only for a jump that an equation in `assume` or `when` rules out")
    : conclusion;
}

/** f* with its two states swapped, and with n turned round if `reversed`. */
function swapped({ numerical, pairs, odd }: TwoPointFlux, reversed: boolean): Expr[] {
  const partners = new Map(pairs.flatMap(([l, r]) => [[l, r] as const, [r, l] as const]));
  const image = (name: string): Expr =>
    (reversed && odd.includes(name) ? negate : (e: Expr) => e)(symbol(partners.get(name) ?? name));
  return numerical.map(substitution(new Map([...partners.keys(), ...odd].map((name) => [name, image(name)]))));
}

/** f*(l, r, n) = −f*(r, l, −n). */
export const conservative = (flux: TwoPointFlux, regime: Region): Check =>
  holds(
    "f*(l, r, n) = -f*(r, l, -n)",
    regime,
    equal(column(flux.numerical), column(swapped(flux, true).map(negate)), "flux"),
  );

/** f*(l, r, n) = f*(r, l, n). */
export const symmetric = (flux: TwoPointFlux, regime: Region): Check =>
  holds("f*(l, r, n) = f*(r, l, n)", regime, equal(column(flux.numerical), column(swapped(flux, false)), "flux"));

/** F_l = F_r = 0 throughout the steady states, and there are some. */
export function wellBalanced(flux: TwoPointFlux, steady: Region): Check {
  const goals = faceTerms(flux).flatMap((F, k) => vanishes(column(F), `F_${flux.surface.sides[k]!.name}`));
  return all(nonempty(steady, "no pair of states in the regime satisfies `steady`"), holds("F = 0", steady, goals));
}
