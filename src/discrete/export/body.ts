import { getOrInsert } from "../../algebra/cache.js";
import { type Expr, isBranching, isTest } from "../../algebra/expr.js";
import { atom, COMPARISON, infix, operand, type Printed } from "../../algebra/precedence.js";
import { not, type Relation, SIGNS, testOf, withDomainConditions } from "../../algebra/relation.js";
import { ANY_SIGN, type Signs, within } from "../../algebra/signs.js";
import { evaluatedArgs, memoised, nodesOf, symbolsOf } from "../../algebra/walk.js";
import type { Interner } from "../code/intern.js";
import { tolerant } from "../code/tolerant.js";
import { codeOf, conditionalCode, doubleLiteral, lowering } from "./formula.js";
import type { Identifiers } from "./identifiers.js";
import type { Definition, Language, Returned, Statement } from "./languages/language.js";
import type { GuardedVector } from "./routine.js";
import { asEntries, asTest, expressionsIn, type Routine, type RoutineResult } from "./routine.js";

/** An operand longer than this gets a line of its own. */
const LONGEST_OPERAND = 48;

/** Each relation, preceded by its domain conditions. Those that are constant or follow from an earlier test are left out. */
function testsOf(relations: readonly Relation[], { intern }: Interner): Relation[] {
  const known = new Map<Expr, Signs>();
  const isNeeded = (relation: Relation): boolean => {
    const difference = intern(relation.difference);
    const signs = known.get(difference) ?? ANY_SIGN;
    known.set(difference, signs & SIGNS[relation.op]);
    return relations.includes(relation) || (symbolsOf([difference]).size > 0 && !within(signs, SIGNS[relation.op]));
  };
  return withDomainConditions(relations).filter(isNeeded).map(tolerant);
}

/** The result with all the tests that its code makes. Branches after one that has no test are unreachable, and are dropped. */
function withTests(result: RoutineResult, interner: Interner): RoutineResult {
  if (result.kind === "test") return asTest(testsOf(result.relations, interner));
  if (result.kind !== "branches") return result;
  const branches = result.branches.map((branch) => ({ ...branch, relations: testsOf(branch.relations, interner) }));
  const last = branches.findIndex(({ relations }) => relations.length === 0);
  return last === 0
    ? asEntries(branches[0]!.entries)
    : { ...result, branches: last < 0 ? branches : branches.slice(0, last + 1) };
}

/** Makes an `if` block. If its body is a single `if` block, the two are merged into one with both tests. */
function joinedBlock(test: string, body: readonly Statement[], { operators }: Language): Statement {
  const [only, second] = body;
  return only?.kind === "block" && !second
    ? { ...only, test: `${test} ${operators.and} ${only.test}` }
    : { kind: "block", test, body };
}

/** Whether a node gets a local variable. It does if the spec names it, or if it is used twice and is not trivial. */
function worthNaming(roots: readonly Expr[], { names }: Interner): (e: Expr) => boolean {
  const [seen, repeated] = [new Set<Expr>(), new Set<Expr>()];
  for (const e of [...roots, ...nodesOf(roots).flatMap(({ args }) => args)]) (seen.has(e) ? repeated : seen).add(e);
  const isSimple = (e: Expr): boolean => e.args.length === 0 || names.has(e);
  const isMultiple = ({ kind, args }: Expr): boolean =>
    (kind === "product" || kind === "quotient") &&
    args.every(isSimple) &&
    args.filter((arg) => arg.kind !== "number").length === 1;
  return (e) => names.has(e) || (repeated.has(e) && e.args.length > 0 && !isMultiple(e));
}

function returnedBy(result: RoutineResult, code: (e: Expr) => string, nan: string): Returned {
  if (result.kind === "branches") return { kind: "vector", entries: result.branches[0]!.entries.map(() => nan) };
  if (result.kind === "test") return { kind: "test" };
  if (result.kind === "number") return { kind: "number", value: code(result.value) };
  if (result.kind === "vector") return { kind: "vector", entries: result.entries.map(code) };
  return { kind: "matrix", rows: result.matrix.rows.map((row) => row.map(code)) };
}

interface Writer {
  readonly write: (e: Expr) => Printed;
  /** Writes an operand, or assigns it to a local variable if its code is long. */
  readonly operand: (e: Expr) => Printed;
  /** Whether the node may be computed wherever this writer's guard holds. */
  readonly covers: (e: Expr) => boolean;
}

/** The statements of a routine. `identifiers` is this function's own, and already knows the arguments' symbols. */
export function bodyOf(
  routine: Routine,
  interner: Interner,
  identifiers: Identifiers,
  language: Language,
  logmean = "logmean",
): Pick<Definition, "body" | "returned"> {
  const result = withTests(routine.result, interner);
  const lowered = lowering();
  const prepared = (e: Expr): Expr => interner.intern(lowered(e));
  const roots = expressionsIn(result).map(prepared);
  const used = symbolsOf(roots);
  const body: Statement[] = routine.arguments.flatMap(({ name: array, symbols, isNumber }) => {
    const entries = symbols.flatMap((name, i) => (used.has(name) ? [[identifiers.of(name), i] as const] : []));
    return entries.length > 0 && !isNumber ? [{ kind: "unpack", array, entries }] : [];
  });
  const isNamed = worthNaming(roots, interner);
  let unnamed = 0;

  /**
   * Writes into `statements` the code of expressions that are needed only where the guard holds. What it assigns is 0
   * elsewhere. The `needed` expressions are evaluated wherever it does hold.
   */
  const writer = (statements: Statement[], needed: readonly Expr[], outer?: Writer, guard?: Printed): Writer => {
    const covered = new Set(nodesOf(needed, undefined, evaluatedArgs));
    const store = (value: Printed, preferred = `tmp${++unnamed}`): Printed => {
      const name = identifiers.fresh(preferred);
      const { text } = guard ? conditionalCode(guard, value, doubleLiteral(0, language), language) : value;
      statements.push({ kind: "assign", name, value: text });
      return atom(name);
    };
    const branches = new Map<string, Writer>();
    const inside = (test: Expr): Writer => {
      const here = guard ? infix.and(guard, write(test), language.operators.and) : write(test);
      return getOrInsert(branches, here.text, () => writer(statements, [], self, here));
    };
    const write = memoised<Printed>((e) => {
      if (e.kind === "symbol") return atom(identifiers.of(e.name));
      if (outer?.covers(e)) return outer.write(e);
      const args = e.args.map((arg, i) => {
        const isOnFailure = i === 2 || e.kind === "or";
        return (i > 0 && isBranching(e) ? inside(isOnFailure ? not(e.args[0]) : e.args[0]) : self).operand(arg);
      });
      covered.add(e);
      const whole = codeOf(e, args, language, logmean);
      return e.kind === "if" || (isNamed(e) && !isTest(e)) ? store(whole, interner.names.get(e)) : whole;
    });
    const self: Writer = {
      write,
      operand: (e) => (write(e).text.length > LONGEST_OPERAND && !isTest(e) ? store(write(e)) : write(e)),
      covers: (e) => covered.has(e) || (outer?.covers(e) ?? false),
    };
    return self;
  };
  const top = writer(body, result.kind === "test" || result.kind === "branches" ? [] : roots);
  const testCode = (relation: Relation, { write }: Writer): string =>
    operand(write(prepared(testOf(relation))), COMPARISON);

  /** Each test opens a block, so nothing is computed before it is known to be defined. */
  const branch = (
    { relations: [first, ...rest], entries }: GuardedVector,
    statements: Statement[],
    outer: Writer,
  ): void => {
    const inner: Statement[] = [];
    const test = first ? testCode(first, outer) : undefined;
    const inside = writer(inner, first ? [] : entries.map(prepared), outer);
    if (first) branch({ relations: rest, entries }, inner, inside);
    else
      inner.push({
        kind: "return",
        returned: { kind: "vector", entries: entries.map((e) => inside.write(prepared(e)).text) },
      });
    statements.push(...(test === undefined ? inner : [joinedBlock(test, inner, language)]));
  };
  if (result.kind === "test")
    for (const relation of result.relations) body.push({ kind: "require", test: testCode(relation, top) });
  if (result.kind === "branches") for (const one of result.branches) branch(one, body, top);
  return { body, returned: returnedBy(result, (e) => top.write(prepared(e)).text, language.nan) };
}
