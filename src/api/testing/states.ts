import { type Arbitrary, sample } from "fast-check";
import type { Point } from "../../algebra/evaluate.js";
import type { Expr } from "../../algebra/expr.js";
import { symbolsOf } from "../../algebra/walk.js";
import { derivativesIn } from "../../checks/balance.js";
import { compile } from "../../discrete/code/compile.js";
import { Table, zip } from "../../discrete/code/table.js";
import type { Region } from "../../kernel/region.js";
import { realOf } from "../../prove/polynomial/values.js";
import { pointsIn } from "../../prove/sampling/points.js";
import { unconfigured } from "../../prove/sampling/unconfigured.js";
import { symbolsIn } from "../../prove/witness/point.js";
import type { SampledStates } from "./regime.js";

export type State = Readonly<Record<string, number>>;

/** A regime is taken to be empty if this many draws all miss it. Filtering for it would never end. */
const TRIES = 200;

/** Evaluates expressions at states. */
export function valuesAt(expressions: readonly Expr[]): (state: State) => number[] {
  const table = new Table(1);
  const { run, sums } = compile({ sums: expressions }, new Map(), table);
  const inputs = [...symbolsOf(expressions)];
  return (state) => {
    for (const name of inputs) table.column(name)[0] = state[name]!;
    run(0, 1);
    return [...sums];
  };
}

function pointArbitrary(region: Region): Arbitrary<Point> {
  const { seeds, pointOf } = pointsIn(region);
  const tries = seeds.map(pointOf);
  const isInside = (_: unknown, seed: number): unknown => sample(tries, { seed, numRuns: 1 })[0];
  if (!unconfigured(() => Array.from({ length: TRIES }).some(isInside)))
    throw new RangeError("No state was found in this regime. Is it empty? `skewcheck check` decides that.");
  return tries.filter((point) => point !== undefined);
}

/** The states of a regime in floating point, with the components of each vector and the spec's definitions. */
export function statesIn(
  { region, surface: { setting, term }, definitions = new Map() }: SampledStates,
  uses: readonly Expr[] = [],
): Arbitrary<State> {
  // With `viscous`, the boundary term holds derivatives, which are free.
  const whole = region.where([], derivativesIn([term, ...uses]));
  const drawn = new Set(symbolsIn(whole));
  const derived = [...setting.dependent, ...setting.definitions, ...definitions].filter(([, value]) =>
    [...symbolsOf([value])].every((name) => drawn.has(name)),
  );
  const [names, derive] = [derived.map(([name]) => name), valuesAt(derived.map(([, value]) => value))];
  return pointArbitrary(whole).map((point) => {
    const state = Object.fromEntries([...point].map(([name, value]) => [name, realOf(value).toNumber()]));
    return { ...state, ...Object.fromEntries(zip(names, derive(state))) };
  });
}
