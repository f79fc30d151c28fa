import type { AlgebraicNumber } from "../../algebra/evaluate.js";
import type { Fact } from "../../algebra/facts.js";
import { bitLength } from "../../algebra/integer.js";
import type { Variable } from "../../algebra/monomial.js";
import type { Polynomial } from "../../algebra/polynomial.js";
import { Rational } from "../../algebra/rational.js";
import { NIL, signsOf } from "../../algebra/signs.js";
import {
  fieldNorm,
  innerEnds,
  type Model,
  plainBetween,
  realRoots,
  signIn,
  simplestBetween,
  withRationals,
} from "../polynomial/values.js";

/** A root, or an open interval with a simple point of it. */
export interface AxisCell {
  readonly value: AlgebraicNumber;
  readonly ends?: readonly [Rational | undefined, Rational | undefined];
}

/** Picks a value from cells that come simplest first. */
export type Chooser = (cells: readonly AxisCell[], x: Variable) => AlgebraicNumber;

const SIMPLEST: Chooser = (cells) => cells[0]!.value;

const complexity = ({ value, ends }: AxisCell): number =>
  value instanceof Rational
    ? bitLength(value.n) + bitLength(value.d) + (value.sign < 0 ? 0.5 : 0) + (ends ? 0 : 0.25)
    : 1e6 * value.polynomial.length;

/** The cells of the x-axis over the model on which the facts hold, cut further by more polynomials. Simplest first. */
export function cellsOver(
  model: Model,
  x: Variable,
  facts: readonly Fact[],
  cuts: readonly Polynomial[] = [],
): AxisCell[] {
  const local = facts.map(({ polynomial, signs }) => ({ polynomial: withRationals(polynomial, model), signs }));
  const equation = local
    .map(({ polynomial, signs }) => (signs === NIL ? fieldNorm(polynomial, model) : undefined))
    .find((p) => p && !p.isConstant);
  const roots = realRoots(
    equation ? [equation] : [...local.map((fact) => fact.polynomial), ...cuts].map((p) => fieldNorm(p, model)),
  );
  const cells: AxisCell[] = roots.map((value) => ({ value }));
  for (let i = 0; !equation && i <= roots.length; i++) {
    const ends = innerEnds(roots[i - 1], roots[i]);
    cells.push({ value: plainBetween(...ends), ends });
  }
  const trial = new Map(model);
  const holds = ({ value }: AxisCell): boolean =>
    local.every((fact) => fact.signs & signsOf(signIn(fact.polynomial, trial.set(x, value))));
  return cells.filter(holds).sort((a, b) => complexity(a) - complexity(b));
}

/**
 * Gives values to the variables of `order` that have none, one at a time and without going back.
 * A variable that an equation determines goes first, and one that it holds linearly is kept for that, so that values stay rational.
 * Every variable of the facts must be in the model or the order.
 */
export function lift(
  facts: readonly Fact[],
  start: Model,
  order: readonly Variable[],
  choose: Chooser = SIMPLEST,
): Model | undefined {
  const model = new Map(start);
  for (let rest = facts; ; ) {
    const pending: (Fact & { unknown: Variable[] })[] = [];
    for (const fact of rest) {
      const polynomial = withRationals(fact.polynomial, model);
      const unknown = polynomial.variables.filter((x) => !model.has(x));
      if (unknown.length > 0) pending.push({ polynomial, signs: fact.signs, unknown });
      else if (!(fact.signs & signsOf(signIn(polynomial, model)))) return undefined;
    }
    const equations = pending.filter(({ signs }) => signs === NIL);
    const determined = equations.find(({ unknown }) => unknown.length === 1);
    const left = order.filter((y) => !model.has(y));
    const linear = equations.map(({ polynomial }) => left.findLast((y) => polynomial.degree(y) === 1));
    const x = determined ? determined.unknown[0] : (left.find((y) => !linear.includes(y)) ?? left[0]);
    if (x === undefined) return model;
    const ready = pending.filter(({ unknown }) => unknown.length === 1 && unknown[0] === x);
    const cells = cellsOver(model, x, ready);
    if (cells.length === 0) return undefined;
    model.set(x, choose(cells, x));
    rest = pending.filter((fact) => !ready.includes(fact));
  }
}

/** Chooses a small rational in a cell by a short, seeded random walk down the Stern–Brocot tree. */
function randomWalk(pass: number): Chooser {
  let state = pass;
  const roll = (sides: number): number => {
    state = (Math.imul(state, 1103515245) + 12345) >>> 0;
    return (state >>> 16) % sides;
  };
  return (cells) => {
    const open = cells.filter((cell) => cell.ends);
    const pool = open.length > 0 ? open : cells;
    const { value, ends } = pool[roll(pool.length)]!;
    if (!ends) return value;
    let [[low, high], point] = [ends, value as Rational];
    for (let steps = (point.sign === 0 ? 1 : 0) + roll(Math.min(pass, 5)); steps > 0; steps--) {
      if (roll(3) === 0) high = point;
      else low = point;
      point = simplestBetween(low, high);
    }
    return point;
  };
}

/** Tries simple values, with a different variable solved for last in each pass. */
export function guess(facts: readonly Fact[], variables: readonly Variable[], passes: number): Model | undefined {
  for (let pass = 0; pass < passes; pass++) {
    const turn = (pass >> 1) % Math.max(1, variables.length);
    const order = [...variables.slice(turn), ...variables.slice(0, turn)].reverse();
    const model = lift(facts, new Map(), order, pass === 0 ? SIMPLEST : randomWalk(pass));
    if (model) return model;
  }
  return undefined;
}

/** Replaces each irrational value by the simplest value that the others allow. */
export function withSimplerValues(facts: readonly Fact[], rough: Model): Model {
  const model = new Map(rough);
  for (const [x, value] of rough) {
    const own = value instanceof Rational ? [] : facts.filter(({ polynomial }) => polynomial.variables.includes(x));
    if (own.length === 0 || own.some(({ signs }) => signs === NIL)) continue;
    model.delete(x);
    model.set(x, cellsOver(model, x, own)[0]?.value ?? value);
  }
  return model;
}
