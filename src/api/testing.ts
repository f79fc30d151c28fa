import { type Arbitrary, check, property } from "fast-check";
import { stringify } from "yaml";
import { symbol } from "../algebra/expr.js";
import { relation } from "../algebra/relation.js";
import { CheckGraph } from "../checks/graph.js";
import { unconfigured } from "../prove/sampling/unconfigured.js";
import type { Problem } from "../spec/problem.js";
import { readSpec } from "../spec/read.js";
import { mergeYaml } from "./merge-yaml.js";
import { itemNamed } from "./named.js";
import { textFrom } from "./spec-text.js";
import type { Test } from "./testing/properties.js";
import { boundedEnergy, consistentFlux, stableEntropy } from "./testing/properties.js";
import { relationsOfOption, sampledRegimeOf } from "./testing/regime.js";
import type { State } from "./testing/states.js";
import { statesIn } from "./testing/states.js";

/**
 * A number for each name in force on the boundary: the variables, parameters and fields, the normal,
 * the rotated parts, the definitions and the data. `Name` lets you tell the compiler which you use.
 */
export type BoundaryState<Name extends string = string> = Readonly<Record<Name, number>>;

/** Selects boundary states. With no option, it takes all that satisfy `assume`. */
export interface Regime {
  /** A condition of the spec. Its regime is taken, and its `data` and `bound` if it has them. */
  readonly condition?: string;
  /** The system whose outer boundary is meant, if the spec has `systems` and no condition is named. */
  readonly system?: string;
  /** Further relations, written as in a spec: `"un < 0"`. */
  readonly when?: string | readonly string[];
  /** Names for external data, which are drawn too. */
  readonly data?: readonly string[];
  /** Gives the text of a file that the spec names under `systems`. Without it, such a spec is refused. */
  readonly readFile?: (path: string) => string;
}

/** How the states are drawn. */
interface RunOptions {
  /** 1000 by default. */
  readonly numRuns?: number;
  /** 1 by default, so that a test gives the same result each time. */
  readonly seed?: number;
}

export interface EnergyOptions extends Regime, RunOptions {
  /** The energy input that is allowed, as an expression. By default the condition's `bound`, or 0. */
  readonly bound?: string;
  /** What the function returns: the `penalty`, which is the default, or the outward numerical `flux`. */
  readonly returns?: "penalty" | "flux";
}

export interface FluxOptions extends RunOptions {
  /** A flux of the spec. Its regime, direction and nonconservative terms are taken. */
  readonly flux?: string;
  /** The axis of the normal, if no `flux` is named. By default it is x in 1D, and otherwise any unit normal. */
  readonly direction?: "x" | "y" | "z";
  /** Further relations, written as in a spec: `"h_l > h_r"`. */
  readonly when?: string | readonly string[];
  /** Also requires that the flux removes no entropy. */
  readonly entropyConservative?: boolean;
}

/** A penalty or a flux has failed at a state, which is shrunk to simple numbers. */
export class PenaltyError extends Error {
  override readonly name = "PenaltyError";

  constructor(
    failure: string,
    readonly state: BoundaryState,
    options?: { readonly cause: unknown },
  ) {
    const values = Object.entries(state).map(([name, value]) => `${name} = ${value}`);
    super(`${failure}\n  at ${values.join(", ")}`, options);
  }
}

type Spec = string | Uint8Array | object;

const problemIn = (spec: Spec, { readFile }: Regime = {}): Problem =>
  readSpec(textFrom(spec), { name: "spec", readFile });

/** A fast-check arbitrary for the boundary states of a regime. The spec is its text, its bytes or an object. */
export function boundaryStates<Name extends string = string>(
  spec: Spec,
  regime: Regime = {},
): Arbitrary<BoundaryState<Name>> {
  const sampled = sampledRegimeOf(problemIn(spec, regime), regime);
  const isSkew = sampled.systems.every(({ kind }) => kind === "skew");
  return statesIn(sampled, isSkew ? [] : boundedEnergy(sampled).uses);
}

function requireRunnable(noun: string, f: unknown, { numRuns = 1 }: RunOptions): void {
  if (typeof f !== "function") throw new TypeError(`The second argument must be the ${noun}, as a function.`);
  if (!Number.isInteger(numRuns) || numRuns < 1) throw new RangeError("The option numRuns must be at least 1.");
}

function assertAt<Name extends string>(
  states: Arbitrary<State>,
  noun: string,
  f: (state: BoundaryState<Name>) => ArrayLike<number>,
  test: Test,
  { numRuns = 1000, seed = 1 }: RunOptions,
): void {
  const passes = (state: State): void => {
    const fault = test(state, f({ ...state } as BoundaryState<Name>));
    if (fault) throw new PenaltyError(fault, state);
  };
  const run = unconfigured(() => check(property(states, passes), { numRuns, seed }));
  const { counterexample, errorInstance: error } = run;
  if (!counterexample && run.numRuns < numRuns)
    throw new RangeError(`The ${noun} skips nearly every state with \`pre\`. Narrow the regime with the option when.`);
  if (!counterexample) return;
  if (error instanceof PenaltyError) throw error;
  throw new PenaltyError(`The ${noun} throws ${error}`, counterexample[0], { cause: error });
}

/**
 * Tests boundary_term + w·penalty + bound ≥ 0 at random states of a regime, and throws a `PenaltyError` at one that
 * gains energy or entropy. The penalty is the vector that is added to the left side of the equations, and w is U for a
 * skew form. A pass is evidence, not a proof.
 */
export function assertEnergyBounded<Name extends string = string>(
  spec: Spec,
  penalty: (state: BoundaryState<Name>) => ArrayLike<number>,
  options: EnergyOptions = {},
): void {
  const { returns = "penalty" } = options;
  if (returns !== "penalty" && returns !== "flux")
    throw new RangeError('The option returns must be "penalty" or "flux".');
  requireRunnable(returns, penalty, options);
  const regime = sampledRegimeOf(problemIn(spec, options), options);
  const { test, uses } = boundedEnergy(regime, returns);
  assertAt(statesIn(regime, uses), returns, penalty, test, options);
}

/** A name that no spec gives to a flux of its own. */
const UNDER_TEST = "the flux under test";

/** The spec with a flux that is zero, from which the test takes the two sides and the equations. */
function withZeroFlux(spec: Spec, direction?: string): Problem {
  const flux = { flux: `[${problemIn(spec).variables.map(() => 0)}]`, direction };
  return problemIn(mergeYaml(textFrom(spec), stringify({ fluxes: { [UNDER_TEST]: flux } })));
}

/**
 * Tests that a two-point flux is consistent and entropy stable, at random pairs of states, and throws a `PenaltyError`
 * at one where it is not. The names of the two states end in `_l` and `_r`. A pass is evidence, not a proof.
 */
export function assertEntropyStable<Name extends string = string>(
  spec: Spec,
  flux: (state: BoundaryState<Name>) => ArrayLike<number>,
  options: FluxOptions = {},
): void {
  requireRunnable("flux", flux, options);
  const problem = options.flux === undefined ? withZeroFlux(spec, options.direction) : problemIn(spec);
  const face = itemNamed(problem.fluxes, options.flux ?? UNDER_TEST, "flux");
  const { surface, pairs } = face;
  const region = new CheckGraph()
    .regionOf(surface.setting)
    .where([...face.when, ...relationsOfOption(options.when ?? [], surface.setting)]);
  assertAt(
    statesIn({ surface, region }),
    "flux",
    flux,
    stableEntropy(face, problem.systems[0]!, options.entropyConservative === true),
    options,
  );
  const equal = region.where(pairs.map(([l, r]) => relation(symbol(r), "=", symbol(l))));
  if (!equal.facts().absurd)
    assertAt(statesIn({ surface, region: equal }), "flux", flux, consistentFlux(face), options);
}
