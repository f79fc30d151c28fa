// The statements that most checks are made of. Each takes the label that its evidence is stored under.

import { type Expr, isZero } from "../algebra/expr.js";
import { Matrix } from "../algebra/matrix.js";
import { domainConditions, type Relation, relation } from "../algebra/relation.js";
import { nodesOf } from "../algebra/walk.js";
import { always, empty, type Obligation } from "../kernel/obligation.js";
import type { Region } from "../kernel/region.js";
import { ask, type Check, type Conclusion, find, PROVED, undecided } from "./check.js";

export function* prove(label: string, obligation: Obligation): Check {
  const decision = yield* ask(label, obligation);
  const tested = obligation.kind === "definite" ? { matrix: obligation.matrix } : {};
  if (decision.holds === undefined) return { ...undecided(decision.reason), ...tested };
  return decision.holds ? { ...PROVED, ...tested } : { verdict: "refuted", refutations: [decision], ...tested };
}

export const holds = (label: string, region: Region, goals: readonly Relation[]): Check =>
  prove(label, always(region, goals));

/** All the parts hold. They are run in turn, and one refutation refutes the whole, even after an undecided part. */
export function* all(...parts: readonly Check[]): Check {
  let conclusion = PROVED;
  for (const part of parts) {
    const next = yield* part;
    if (next.verdict === "refuted") return next;
    if (conclusion.verdict === "proved") conclusion = { ...conclusion, ...next };
  }
  return conclusion;
}

/** The check's conclusion, with a value for the checks that need it. */
export function* withValue<T>(check: Check, value: () => T): Check<Conclusion<T>> {
  return { ...(yield* check), value: value() };
}

/** Some point lies in the region. */
export function* inhabited(region: Region): Check {
  const decision = yield* ask("the region is empty", empty(region));
  if (decision.holds === undefined) return undecided(decision.reason);
  return decision.holds ? { verdict: "refuted" } : PROVED;
}

export function* defined(what: string, region: Region, subjects: readonly Expr[]): Check {
  return { ...(yield* holds(`${what} is defined`, region, domainConditions(subjects))), subjects };
}

/** The conditions under which the expressions are defined as typed, without those that the chain rule adds. */
export function typedDomainConditions(expressions: readonly Expr[]): Relation[] {
  const expansions = new Set(nodesOf(expressions).flatMap((e) => (e.kind === "derivative" ? e.args : [])));
  return domainConditions(expressions, (e) => !expansions.has(e));
}

export function* nonnegative(what: string, region: Region, e: Expr): Check {
  const inequality = relation(e, ">=");
  return { ...(yield* holds(`${what} >= 0`, region, [inequality])), inequality };
}

/** e ≥ 0. If the caller knows that this follows from the checks that it reads, no proof is asked for. */
export function* nonnegativeUnless(follows: boolean, what: string, region: Region, e: Expr): Check {
  if (!follows) return yield* nonnegative(what, region, e);
  const inequality = relation(e, ">=");
  return { ...PROVED, inequality, corollary: always(region, [inequality]) };
}

/** A = B, entry by entry. */
export function equal(A: Matrix, B: Matrix, name: string): Relation[] {
  return A.rows.flatMap((row, i) =>
    row.flatMap((entry, j) => {
      if (isZero(entry) && isZero(B.at(i, j))) return [];
      return { ...relation(entry, "=", B.at(i, j)), label: `${name}[${A.width === 1 ? i + 1 : `${i + 1}, ${j + 1}`}]` };
    }),
  );
}

export const column = (entries: readonly Expr[]): Matrix => Matrix.build(entries.length, 1, (i) => entries[i]!);

export const vanishes = (M: Matrix, name: string): Relation[] => equal(M, Matrix.zero(M.height, M.width), name);

/**
 * Proves a statement that makes sense only under side conditions. Unless those hold throughout the region, it can be
 * refuted where they do hold, but is otherwise undecided.
 */
export function* provided(
  region: Region,
  conditions: readonly Relation[],
  reason: string,
  statement: (part: Region) => Check,
): Check {
  const side = yield* holds("the side conditions hold", region, conditions);
  if (side.verdict === "proved") return yield* statement(region);
  const conclusion = yield* statement(region.where(conditions));
  return conclusion.verdict === "proved" ? { ...conclusion, ...undecided(side.reason ?? reason) } : conclusion;
}

export const KINK =
  "a root, an abs or a branch has no derivative somewhere in the domain; exclude those states in `assume`";

/** The inverse of a square matrix, shown to exist throughout the region. */
export function* inverse(region: Region, M: Matrix, name: string): Check<Conclusion<Matrix>> {
  const [I, what] = [Matrix.identity(M.height), `the inverse of ${name}`];
  const X = yield* find(what, { kind: "solution", region, A: M, B: I }, M.height, M.height);
  const fits =
    X && (yield* all(defined(what, region, X.entries), holds(`${what} fits`, region, equal(M.times(X), I, name))));
  if (fits?.verdict === "proved") return { ...PROVED, value: X };
  const singular = yield* invertible(region, M, name);
  return singular.verdict === "proved" ? undecided(`no formula for ${what} was found`) : singular;
}

export const nonsingular = (M: Matrix, name: string): Relation => ({
  ...relation(M.determinant(), "!="),
  label: `det ${name}`,
});

export const invertible = (region: Region, M: Matrix, name: string): Check =>
  holds(`det ${name} != 0`, region, [nonsingular(M, name)]);
