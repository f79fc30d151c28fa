import { attempt } from "../../../algebra/budget.js";
import { type Expr, symbol } from "../../../algebra/expr.js";
import { frameSymbols } from "../../../algebra/frame.js";
import { powersOf } from "../../../algebra/monomial.js";
import type { Ring } from "../../../algebra/ring.js";
import { NONZERO } from "../../../algebra/signs.js";
import { symbolsOf } from "../../../algebra/walk.js";
import { derivativesIn } from "../../../checks/balance.js";
import { cheapest } from "../../../prove/polynomial/polynomials.js";
import type { Boundary } from "../../../spec/problem.js";
import { subsets, take } from "../../lists.js";
import { atZero, statesOf } from "../../states.js";
import type { BalancedSystem } from "./boundary.js";
import { energyNormOf, withTangents, withVectors } from "./boundary.js";
import type { BoundaryModel } from "./model.js";
import { plainModel, withTensor } from "./model.js";
import type { Tensor } from "./tensors.js";
import { tensorsIn } from "./tensors.js";

type Vectors = readonly (readonly string[])[];

const MAX_TRIES = 64;
const MAX_TENSORS = 8;
const MAX_VECTORS_ON_A_LINE = 3;
const STEPS_PER_TRY = 100_000;

function symbolsUnder({ variables }: Ring, of: readonly number[]): string[] {
  const meanings = [...variables.closure(of)].map((x) => variables.meaning(x));
  return meanings.flatMap((meaning) => (meaning.kind === "symbol" ? [meaning.name] : []));
}

/** The degrees with which each symbol enters the terms of e. A quarter turn of the axes can only permute these. */
function degreesIn(ring: Ring, e: Expr): Map<string, string> {
  const degrees = new Map<string, number[]>();
  for (const m of ring.reduce(ring.normal(e).expanded()).terms.keys())
    for (const [x, k] of powersOf(m))
      for (const name of symbolsUnder(ring, [x])) degrees.set(name, [...(degrees.get(name) ?? []), k]);
  return new Map([...degrees].map(([name, list]) => [name, `${list.sort()}`]));
}

/** The ways to share all the names among tuples whose entries `fit`. Those that keep the names' order come first. */
function* partitions(
  names: readonly string[],
  size: number,
  fit: (tuple: readonly string[]) => boolean,
): Generator<Vectors> {
  function* tuples(start: readonly string[]): Generator<readonly string[]> {
    if (start.length === size) {
      if (start.includes(names[0]!)) yield start;
      return;
    }
    for (const name of names) if (!start.includes(name) && fit([...start, name])) yield* tuples([...start, name]);
  }
  if (names.length === 0) return yield [];
  for (const tuple of tuples([])) {
    const left = names.filter((name) => !tuple.includes(name));
    for (const rest of partitions(left, size, fit)) yield [tuple, ...rest];
  }
}

/** The choices of vectors under which the energy flux may itself be a vector. */
function* symmetries(
  system: BalancedSystem,
  fluxes: readonly Expr[],
  ring: Ring,
  names: readonly string[],
): Generator<Vectors> {
  const degrees = fluxes.map((F) => degreesIn(ring, F));
  const kindOf = (name: string): number => [system.variables, system.fields].findIndex((list) => list.includes(name));
  if (fluxes.length === 1) {
    // On a line a vector is whatever changes sign in a mirror. Of two that would serve, u or v is the likelier.
    const isVelocity = (name: string): number => (/^[uv]/.test(name) ? 1 : 0);
    const present = names.filter((name) => degrees[0]!.has(name)).sort((a, b) => isVelocity(b) - isVelocity(a));
    const isPlain = (vectors: Vectors): boolean => vectors.filter(([name]) => kindOf(name!) !== 0).length < 2;
    for (let size = 1; size <= Math.min(present.length, MAX_VECTORS_ON_A_LINE); size++)
      for (const vectors of subsets(
        present.map((name) => [name]),
        size,
      ))
        if (isPlain(vectors)) yield vectors;
    return;
  }
  const profile = (name: string, axis: number): string =>
    `${kindOf(name)} ${degrees.map((_, i) => degrees[(axis + i) % fluxes.length]!.get(name)).join(";")}`;
  const turning = names.filter((name) => profile(name, 0) !== profile(name, 1));
  const fit = (tuple: readonly string[]): boolean => profile(tuple.at(-1)!, tuple.length - 1) === profile(tuple[0]!, 0);
  if (turning.length % fluxes.length === 0) yield* partitions(turning, fluxes.length, fit);
}

/** How many terms of the boundary term hold the frame. Returns undefined if Ur holds it too, or the term holds a tangent. */
function frameTermsOf({ boundary, N, U }: BoundaryModel): number | undefined {
  const {
    ring,
    frames: [frame],
  } = statesOf(boundary.setting);
  const holds = (names: readonly string[], of: readonly number[]): boolean =>
    symbolsUnder(ring, of).some((name) => names.includes(name));
  const variablesOf = (e: Expr): number[] => ring.normal(e).factors.flatMap(({ base }) => base.variables);
  const names = frameSymbols(frame!);
  const term = withoutDerivatives(boundary.term);
  if (holds(frame!.tangent, variablesOf(term)) || holds(names, N.apply(U).flatMap(variablesOf))) return undefined;
  if (!holds(names, variablesOf(term))) return 0;
  const terms = [...ring.reduce(ring.normal(term).expanded()).terms.keys()];
  const variablesIn = (m: string): number[] => powersOf(m).map(([x]) => x);
  return Math.max(1, terms.filter((m) => holds(names, variablesIn(m))).length);
}

const withoutDerivatives = (e: Expr): Expr => atZero(derivativesIn([e]))(e);

/**
 * The spec's boundary and the model of it, with vectors and a tensor that free its term of the normal. For a system with
 * a preferred direction it has the one run of variables that does most to that end, or no vector at all.
 */
export function modelOf(
  system: BalancedSystem,
  mayAddVectors: boolean,
): { boundary: Boundary; model: BoundaryModel; isInvariant: boolean } {
  const { ring } = statesOf(system.interior);
  const norm = energyNormOf(system);
  const fluxes = system.flux.map(withoutDerivatives);
  const used = symbolsOf(fluxes);
  const names = system.interior.symbols.filter(
    (name) =>
      used.has(name) &&
      !system.interior.scope?.exponents.has(name) &&
      (ring.signsOfFraction(ring.normal(symbol(name))) & NONZERO) === NONZERO,
  );
  const variables = names.filter((name) => system.variables.includes(name));
  const modelWith = (vectors: Vectors, tensor?: Tensor): ReturnType<typeof modelOf> & { cost: number } => {
    const boundary = withTangents(mayAddVectors ? withVectors(system, vectors) : system.boundary);
    const plain = plainModel(system, norm, boundary);
    const model = (tensor && withTensor(plain, tensor)) ?? plain;
    const cost = attempt(STEPS_PER_TRY, () => frameTermsOf(model)) ?? Number.POSITIVE_INFINITY;
    return { boundary, model, cost, isInvariant: cost === 0 };
  };
  function* choices(): Generator<[Vectors, Tensor?]> {
    for (const vectors of mayAddVectors ? take(symmetries(system, fluxes, ring, names), MAX_TRIES) : [[]])
      yield [vectors];
    for (const { vector, tensor } of fluxes.length > 1 ? take(tensorsIn(fluxes, ring, variables), MAX_TENSORS) : []) {
      const others = names.filter((name) => ![...vector, ...tensor.flat()].includes(name));
      for (const vectors of mayAddVectors ? take(symmetries(system, fluxes, ring, others), MAX_TENSORS) : [[]])
        yield [[vector, ...vectors], tensor];
    }
  }
  for (const [vectors, tensor] of choices()) {
    const found = modelWith(vectors, tensor);
    if (found.isInvariant) return found;
  }
  const dimension = fluxes.length;
  const runs = variables.slice(dimension - 1, MAX_TRIES).map((_, i) => [variables.slice(i, i + dimension)]);
  return cheapest(
    [[], ...(mayAddVectors && dimension > 1 ? runs : [])].map((vectors) => modelWith(vectors)),
    ({ cost }) => cost,
  )!;
}
