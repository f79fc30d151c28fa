import { attempt } from "../../algebra/budget.js";
import type { Expr } from "../../algebra/expr.js";
import { frameSymbols } from "../../algebra/frame.js";
import { Rational } from "../../algebra/rational.js";
import { type Relation, withDomainConditions } from "../../algebra/relation.js";
import { NEGATIVE } from "../../algebra/signs.js";
import { symbolsOf } from "../../algebra/walk.js";
import { isFirstOrder, type Waves, wavesOf } from "../../checks/advice/waves.js";
import { valueOrZero } from "../../find/sample-points.js";
import { statesOf } from "../../find/states.js";
import { always } from "../../kernel/obligation.js";
import type { Region } from "../../kernel/region.js";
import { simplestBetween } from "../../prove/polynomial/values.js";
import { constantBounds } from "../../prove/sampling/draws.js";
import { apparentSign } from "../../prove/sampling/float-operations.js";
import { type FloatEvaluator, floatEvaluator, seemsTrue } from "../../prove/sampling/floats.js";
import { Sampler } from "../../prove/sampling/sampler.js";
import { Budget } from "../../run/budget.js";
import { runCheck } from "../../run/run-check.js";
import { SearchOracle } from "../../run/search-oracle.js";
import type { Boundary, Form, System } from "../../spec/problem.js";
import type { Sweep } from "../report.js";

export type Diagonal = Pick<Form, "when" | "W" | "Lambda" | "Tinv">;
export type Sweeper = (form: Diagonal) => Sweep | undefined;
type Values = ReadonlyMap<string, Rational>;

const STEPS = 300_000;
const SECONDS = 30;
const POINTS = 241;
const FARTHEST = 12;
const MOST_CURVES = 24;
const DRAWS = 8;

const samplePositions = (reach: number): number[] =>
  Array.from({ length: POINTS }, (_, i) => reach * ((2 * i) / (POINTS - 1) - 1));

const evaluatorAlong = (symbol: string, xs: readonly number[], fixed: Values): FloatEvaluator =>
  floatEvaluator(xs.length, (name) =>
    Float64Array.from(xs, (x) => (name === symbol ? x : (fixed.get(name) ?? Rational.ONE).toNumber())),
  );

/** Values for the other symbols: first the plainest within their own bounds, then some drawn from the region. */
function candidates(region: Region, seed: number): Values[] {
  const plainest = region.symbols.map((name): [string, Rational] => {
    const [low, high] = constantBounds(name, region);
    const takesOne = (!low || low.compare(Rational.ONE) < 0) && (!high || high.compare(Rational.ONE) > 0);
    return [name, takesOne || (low && high && low.compare(high) >= 0) ? Rational.ONE : simplestBetween(low, high)];
  });
  const axes = region.frames.flatMap(({ normal, tangent }) => [
    ...normal.map((name, i) => [name, Rational.of(Number(i === 0))] as const),
    ...tangent.map((name, i) => [name, Rational.of(Number(i === 1))] as const),
  ]);
  const drawn = new Sampler(seed, DRAWS).pointsFor(always(region, []));
  return [
    new Map([...plainest, ...axes]),
    ...drawn.filter((point): point is Values => [...point.values()].every((value) => value instanceof Rational)),
  ];
}

/** Twice as far as the last change of sign, so that every regime shows. */
function halfWidthOf(curves: readonly Expr[], at: FloatEvaluator, xs: readonly number[]): number {
  const changes = curves.flatMap((curve) => {
    const { value } = at(curve);
    return xs.slice(1).filter((_, i) => value[i]! * value[i + 1]! <= 0 && value[i] !== value[i + 1]);
  });
  const last = Math.max(0, ...changes.map(Math.abs));
  return last <= (2 * FARTHEST) / POINTS + 1e-2 ? 2 : Math.ceil(2 * last - 0.25) || 1;
}

function incoming({ speeds, goals }: Waves, at: FloatEvaluator, i: number): number | null {
  const signs = speeds.map(({ value }) => apparentSign(at(value), i));
  if (signs.includes(0) || !goals.every((goal) => seemsTrue(at, goal, i))) return null;
  return speeds.reduce((count, { multiplicity }, k) => count + (signs[k] === NEGATIVE ? multiplicity : 0), 0);
}

function sweep(
  { when, W, Lambda }: Diagonal,
  symbol: string,
  states: Region,
  seed: number,
  waves?: Waves,
): Sweep | undefined {
  const region = states.where(when);
  const relations: Relation[] = withDomainConditions(region.relations);
  const curves = [...Lambda, ...(waves?.speeds.map(({ value }) => value) ?? [])];
  const used = symbolsOf([...curves, ...relations.map(({ difference }) => difference)]);
  for (const fixed of candidates(region, seed)) {
    const xs = samplePositions(
      halfWidthOf(curves, evaluatorAlong(symbol, samplePositions(FARTHEST), fixed), samplePositions(FARTHEST)),
    );
    const at = evaluatorAlong(symbol, xs, fixed);
    const isInside = xs.map(
      (_, i) =>
        relations.every((r) => seemsTrue(at, r, i)) && [...W, ...Lambda].every((e) => apparentSign(at(e), i) !== 0),
    );
    if (isInside.filter(Boolean).length < POINTS / 10) continue;
    const rounded = (e: Expr, i: number): number => Number(valueOrZero(at, e, i).toPrecision(4));
    const incomingWaves = waves && xs.map((_, i) => (isInside[i] ? incoming(waves, at, i) : null));
    const others = [...used].filter((name) => name !== symbol);
    return {
      symbol,
      fixed: Object.fromEntries(others.map((name) => [name, `${fixed.get(name) ?? Rational.ONE}`])),
      values: xs.map((x) => Number(x.toPrecision(5))),
      Lambda: Lambda.map((lambda) => xs.map((_, i) => (isInside[i] ? rounded(lambda, i) : null))),
      incomingWaves: incomingWaves?.some((count) => count !== null) ? incomingWaves : undefined,
    };
  }
  return undefined;
}

/** The wave speeds as the search proposes them. They are tested again at each point of a sweep. */
async function speedsOf(system: System, boundary: Boundary, states: Region): Promise<Waves | undefined> {
  const start = () => wavesOf(system, boundary, states);
  const trace = await runCheck(start, new SearchOracle(), new Budget(STEPS, SECONDS, false));
  return "result" in trace ? trace.result : undefined;
}

/** Follows a form along the first normal part that its λ depend on, or else along another symbol. */
export async function sweeperOn(system: System, boundary: Boundary, seed: number): Promise<Sweeper> {
  if (system.variables.length > MOST_CURVES) return () => undefined;
  const { setting, rotate, sides } = boundary;
  const states = statesOf(setting);
  const waves = isFirstOrder(system) ? await speedsOf(system, boundary, states) : undefined;
  const frame = setting.frames.flatMap(frameSymbols);
  const symbols = [...rotate.map(({ to }) => to[0]!), ...sides[0]!.state, ...setting.symbols].filter(
    (name) => !frame.includes(name),
  );
  return (form) => {
    const used = symbolsOf(form.Lambda);
    const symbol = symbols.find((name) => used.has(name)) ?? symbols[0]!;
    return form.Lambda.length > MOST_CURVES
      ? undefined
      : attempt(STEPS, () => sweep(form, symbol, states, seed, waves));
  };
}
