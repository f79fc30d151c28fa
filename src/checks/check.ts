import { jetBase } from "../algebra/derivative.js";
import type { Point } from "../algebra/evaluate.js";
import type { Expr } from "../algebra/expr.js";
import { frameSymbols } from "../algebra/frame.js";
import type { Matrix } from "../algebra/matrix.js";
import type { Relation } from "../algebra/relation.js";
import { symbolsOf } from "../algebra/walk.js";
import type { Judgement, Refutation } from "../kernel/judge.js";
import type { Obligation } from "../kernel/obligation.js";
import type { Region } from "../kernel/region.js";
import type { DensitySystem } from "../spec/problem.js";

/** Asks a search for a matrix. The answer is not trusted, so the check that asks must prove what it needs of it. */
export type OracleQuery = { readonly region: Region } & (
  | /** X with A·X = B. */ { readonly kind: "solution"; readonly A: Matrix; readonly B: Matrix }
  | /** M with left = M·original, free of derivatives of the variables. */ {
      readonly kind: "multiplier";
      readonly left: readonly Expr[];
      readonly original: readonly Expr[];
      readonly variables: readonly string[];
    }
  | /** One column: the w of a balance. */ { readonly kind: "multipliers"; readonly system: DensitySystem }
  | /** One column: the ψ that goes with these multipliers. */ {
      readonly kind: "flux";
      readonly system: DensitySystem;
      readonly multipliers: readonly Expr[];
    }
  | /** One entry: the index of a regime that contains the point, or −1. */ {
      readonly kind: "regime";
      readonly regimes: readonly (readonly Relation[])[];
      readonly point: Point;
    }
  | /** One column: values of the given symbols at which the equations have no solution in the region. */ {
      readonly kind: "unsolvable";
      readonly equations: readonly Relation[];
      readonly given: readonly string[];
    }
  | /** One column, with each eigenvalue as often as it occurs. */ {
      readonly kind: "eigenvalues";
      readonly matrix: Matrix;
    }
  | /** A basis, in the columns. */ { readonly kind: "null space"; readonly matrix: Matrix }
  | /** T⁻¹ with W = T⁻¹·Ur, free of the state if that can be. */ {
      readonly kind: "Tinv";
      readonly W: readonly Expr[];
      readonly Ur: readonly Expr[];
      readonly state: readonly string[];
    }
);

/** Work with a budget of its own. Where checks share it, it runs once, and its evidence is filed under each of them. */
export type Subcheck<T> = () => Check<T>;

/**
 * A certificate file stores each answer under the label of its request, so a released label must not change.
 * Requests of one check that share a label are answered in order.
 */
type Request =
  | { readonly label: string; readonly obligation: Obligation }
  | { readonly label: string; readonly query: OracleQuery }
  | { readonly lemma: Subcheck<unknown> };

/** A check states what must be shown and receives the answers. It neither searches nor prints. */
export type Check<T = Conclusion> = Generator<Request, T, unknown>;

export type Decision = Judgement | { readonly holds: undefined; readonly reason: string };

export interface Conclusion<T = never> {
  readonly verdict: "proved" | "refuted" | "undecided";
  /** What later checks may use once this one is proved. */
  readonly value?: T;
  readonly refutations?: readonly Refutation[];
  readonly reason?: string;
  readonly matrix?: Matrix;
  /** The names of the entries of x in xᵀQx. */
  readonly vectorNames?: readonly string[];
  readonly inequality?: Relation;
  /** The expressions that should have been defined. */
  readonly subjects?: readonly Expr[];
  /** Expressions that should have been zero. The first that is not is shown. */
  readonly leftovers?: readonly Expr[];
  /** An obligation that needed no proof of its own, since it follows from the checks that this one reads. */
  readonly corollary?: Obligation;
}

export function* ask(label: string, obligation: Obligation): Check<Decision> {
  return (yield { label, obligation }) as Decision;
}

/**
 * The answer to a query, if it has this shape. It may use only the symbols of the query and their derivatives, so
 * that it cannot capture one that a check brings in later.
 */
export function* find(label: string, query: OracleQuery, height: number, width: number): Check<Matrix | undefined> {
  const found = (yield { label, query }) as Matrix | undefined;
  if (found?.height !== height || found.width !== width) return undefined;
  const { symbols, frames } = query.region;
  const asked = "A" in query ? [query.A, query.B] : "matrix" in query ? [query.matrix] : [];
  const typed = symbolsOf([
    ...asked.flatMap(({ entries }) => entries),
    ...("W" in query ? [...query.W, ...query.Ur] : []),
  ]);
  const known = new Set([...symbols, ...frames.flatMap(frameSymbols), ...typed]);
  const isKnown = (name: string): boolean => known.has(name) || known.has(jetBase(name).base);
  return [...symbolsOf(found.entries)].every(isKnown) ? found : undefined;
}

/** The result of a subcheck, or `undefined` if a limit stopped it. */
export function* use<T>(lemma: Subcheck<T>): Check<T | undefined> {
  return (yield { lemma }) as T | undefined;
}

export const PROVED: Conclusion = { verdict: "proved" };

export const undecided = (reason: string): Conclusion => ({ verdict: "undecided", reason });
