import type { Expr } from "../../algebra/expr.js";
import type { Matrix } from "../../algebra/matrix.js";
import { mapRelation, type Relation } from "../../algebra/relation.js";
import { symbolsOf } from "../../algebra/walk.js";

/** The arguments of exported functions, in the order in which they are passed. */
const ARGUMENTS = [
  "state",
  "conserved",
  "exterior",
  "left",
  "right",
  "known",
  "normal",
  "tangent",
  "slopes",
  "evolved",
  "data",
] as const;

type ArgumentName = (typeof ARGUMENTS)[number];

/** An array of numbers, and the symbols that its entries stand for. */
export interface RoutineArgument {
  readonly name: string;
  readonly symbols: readonly string[];
  /** Whether it is a scalar rather than an array. Its name is then its one symbol. */
  readonly isNumber?: boolean;
}

/** A vector that is the result where the relations hold. */
export interface GuardedVector {
  readonly relations: readonly Relation[];
  readonly entries: readonly Expr[];
}

export type RoutineResult =
  | { readonly kind: "test"; readonly relations: readonly Relation[] }
  | { readonly kind: "number"; readonly value: Expr }
  | { readonly kind: "vector"; readonly entries: readonly Expr[] }
  | { readonly kind: "matrix"; readonly matrix: Matrix }
  /** The result is the first branch that applies, or NaN in each entry if none does. */
  | { readonly kind: "branches"; readonly branches: readonly GuardedVector[] };

export const asTest = (relations: readonly Relation[]): RoutineResult => ({ kind: "test", relations });
export const asNumber = (value: Expr): RoutineResult => ({ kind: "number", value });
export const asEntries = (entries: readonly Expr[]): RoutineResult => ({ kind: "vector", entries });
export const asRows = (matrix: Matrix): RoutineResult => ({ kind: "matrix", matrix });

/** One exported function, independent of the language. */
export interface Routine {
  /** The last part of the function's name. */
  readonly name: string;
  readonly comment: string;
  readonly arguments: readonly RoutineArgument[];
  readonly result: RoutineResult;
}

/** A routine before its arguments are known. It takes all those of its section but the `omitted` ones. */
export type RoutineDraft = Omit<Routine, "arguments"> & { readonly omitted?: readonly ArgumentName[] };

/** Functions that share their arguments. */
export interface CodeSection {
  readonly title: string;
  /** The system, condition or flux whose name starts those of the functions. */
  readonly owner?: { readonly name: string };
  readonly arguments: readonly RoutineArgument[];
  /** Definitions, as `named` nodes. A subexpression that equals one gets its name in the code. */
  readonly names: readonly Expr[];
  readonly routines: readonly Routine[];
}

const sidesOf = (relations: readonly Relation[]): Expr[] => relations.flatMap(({ left, right }) => [left, right]);

export function expressionsIn(result: RoutineResult): readonly Expr[] {
  if (result.kind === "test") return sidesOf(result.relations);
  if (result.kind === "branches")
    return result.branches.flatMap(({ relations, entries }) => [...sidesOf(relations), ...entries]);
  return result.kind === "number" ? [result.value] : result.kind === "vector" ? result.entries : result.matrix.entries;
}

export const mapBranch = ({ relations, entries }: GuardedVector, f: (e: Expr) => Expr): GuardedVector => ({
  relations: relations.map((relation) => mapRelation(relation, f)),
  entries: entries.map((e) => f(e)),
});

export function mapResult(result: RoutineResult, f: (e: Expr) => Expr): RoutineResult {
  if (result.kind === "test") return asTest(result.relations.map((relation) => mapRelation(relation, f)));
  if (result.kind === "branches") return { ...result, branches: result.branches.map((branch) => mapBranch(branch, f)) };
  if (result.kind === "number") return asNumber(f(result.value));
  return result.kind === "vector" ? asEntries(result.entries.map(f)) : asRows(result.matrix.map(f));
}

/** The symbols of each argument. Those under `ifUsed` make an argument only if some function needs one of them. */
export type Symbols = Partial<Record<ArgumentName, readonly string[]>> & { readonly ifUsed?: readonly ArgumentName[] };

/**
 * Gives the drafts their arguments. Symbols that are not listed are derivatives, and go into `slopes`. Empty arguments
 * and results are left out.
 */
export function codeSection(
  heading: Pick<CodeSection, "title" | "owner" | "names">,
  drafts: readonly RoutineDraft[],
  { ifUsed = [], ...symbols }: Symbols,
): CodeSection {
  const listed = new Set(Object.values(symbols).flat());
  const used = symbolsOf(drafts.flatMap(({ result }) => expressionsIn(result)));
  const all = { ...symbols, slopes: [...used].filter((name) => !listed.has(name)).sort() };
  const present = ARGUMENTS.map((name) => ({ name, symbols: all[name] ?? [] })).filter(({ name, symbols }) =>
    ifUsed.includes(name) ? symbols.some((one) => used.has(one)) : symbols.length > 0,
  );
  const routines = drafts
    .filter(({ result }) => result.kind === "test" || expressionsIn(result).length > 0)
    .map(({ omitted = [], ...rest }) => ({
      ...rest,
      arguments: present.filter(({ name }) => !omitted.includes(name)),
    }));
  return { ...heading, arguments: present, routines };
}
