import { spend } from "../../algebra/budget.js";
import { divide, type Expr, negate, number, product, sum } from "../../algebra/expr.js";
import { bitLength } from "../../algebra/integer.js";
import { Matrix } from "../../algebra/matrix.js";
import { symbolsOf } from "../../algebra/walk.js";
import { refuse } from "../diagnostic.js";
import { type Excerpt, quote } from "../excerpt.js";
import { enforce } from "../limits.js";
import { type Log, mapAll } from "../log.js";
import { checkAlias } from "../notation/aliases.js";
import { decimalCommaHint } from "../notation/ambiguity.js";
import type { FunctionName } from "../notation/spellings.js";
import {
  type ChainStep,
  callOf,
  chainOperands,
  type List,
  type OperatorChain,
  occursIn,
  type Syntax,
} from "../notation/syntax.js";
import { unmarked } from "../problem.js";
import { entries } from "../wording.js";
import { combine } from "./arithmetic.js";
import { type Binding, isValue } from "./binding.js";
import { evaluateApplication, resolveName } from "./calls.js";
import { checkHeldFixed } from "./capture.js";
import { checkDirections } from "./derivatives.js";
import { applyFunction } from "./functions.js";
import { FORBIDDEN, type Kinds, SECOND } from "./kinds.js";
import { evaluateConditional } from "./relations.js";
import type { Scope } from "./scope.js";
import { entriesOf, type MatrixValue, mapValue, scalar, scalarOf, ungrouped, type Value } from "./value.js";

/** Where an expression stands: the names in force, the key that it is under, and what that key may depend on. */
export interface Context {
  readonly scope: Scope;
  readonly key: string;
  readonly allowed: Kinds;
  readonly log: Log;
  /** In the body of a function, these names replace those of the scope. */
  readonly locals?: (name: string) => Binding;
  /** In the body of a function: its parameters, and whether the call stands inside `avg` or `jump`. */
  readonly call?: { readonly parameters: readonly string[]; readonly isOneSided: boolean };
  /** In the argument of `avg` or `jump`: the side whose values the names without a suffix take. */
  readonly side?: number;
}

function checkAllowed(e: Expr, at: Excerpt, { scope, key, allowed }: Context): void {
  const excess = scope.kindsIn(e) & ~allowed;
  if (excess === 0) return;
  const [kinds, what, mend] = FORBIDDEN.find(([kinds]) => kinds & excess)!;
  const name = [...symbolsOf([e])].find((name) => scope.kindsOfSymbol(name) & kinds & excess)!;
  // No viscous term holds a second derivative in time.
  const isAcceleration = kinds === SECOND && name.startsWith("dt(");
  const advice = isAcceleration
    ? "Make the time derivative an unknown of its own, as in `dt(u) = w`, or give `energy` in place of `A`."
    : mend;
  refuse(at.span, `${quote(key)} may not depend on ${what} ${quote(unmarked(name))}.`, advice);
}

function checkSize(e: Expr, at: Excerpt): Expr {
  enforce("depth", e.depth, at);
  const constant = e.kind === "product" ? e.args[0]! : e;
  if (constant.kind !== "number") return e;
  for (const part of [constant.value.n, constant.value.d]) {
    if (!Number.isFinite(Number(part))) enforce("digits", Math.floor((bitLength(part) - 1) * Math.log10(2)), at);
  }
  return e;
}

/** A run of `+` and `-`, or of `*` and `/`, on single values. Each run of factors or terms becomes one node. */
function scalarChain(s: OperatorChain, [first, ...operands]: readonly Expr[]): Expr {
  if (s.rest[0]!.op === "+" || s.rest[0]!.op === "-") {
    return sum([first!, ...operands.map((operand, i) => (s.rest[i]!.op === "-" ? negate(operand) : operand))]);
  }
  let factors = [first!];
  operands.forEach((operand, i) => {
    if (s.rest[i]!.op === "/") factors = [checkSize(divide(product(factors), operand), s.at)];
    else factors.push(operand);
  });
  return product(factors);
}

/** Whether the same text is evaluated again for other arguments or for another side. */
const isRepeated = ({ locals, side }: Context): boolean => locals !== undefined || side !== undefined;

/** Cells with the same text share one value. */
function cell(s: Syntax, context: Context): Value {
  if (s.kind === "list" || s.at.text.includes("[") || isRepeated(context)) return evaluate(s, context);
  const { cells } = context.scope;
  const key = `${context.allowed} ${s.at.text}`;
  if (!cells.has(key)) cells.set(key, evaluate(s, context));
  return cells.get(key)!;
}

function matrixOfRows(rows: readonly { entries: readonly Expr[]; at: Excerpt }[]): Matrix {
  const lengths = rows.map((row) => row.entries.length);
  const width = lengths.includes(rows.length) ? rows.length : lengths[0]!;
  for (const { entries: row, at } of rows) {
    if (row.length === width) continue;
    const cause = `This row has ${entries(row.length)}, and another has ${width}.${decimalCommaHint(at)}`;
    refuse(at.span, cause, `Give every row ${entries(width)}, with commas between them and \`*\` in products.`);
  }
  return Matrix.of(rows.map((row) => row.entries));
}

function list(s: List, context: Context): Value {
  const rows = mapAll(s.rows, (row) => mapAll(row, (item) => ({ value: cell(item, context), item })));
  const cells = rows.flat();
  const array = s.style === "{";
  const only = cells.length === 1 ? cells[0]!.value : undefined;
  // Braces round a name or a formula are LaTeX's, and only group.
  if (only?.kind === "matrix" && (!only.flat || (array && cells[0]!.item.kind !== "list"))) return only;

  const isRow = ({ value }: { value: Value }): boolean =>
    value.kind === "matrix" && value.flat === true && value.matrix.height === 1;
  if (cells.length > 0 && cells.every(isRow) && (rows.length === 1 || rows.length === cells.length)) {
    if (s.spaced) {
      const cause = "Lists side by side are ambiguous: they are rows in NumPy, and columns in Julia.";
      refuse(cells[1]!.item.at.span, cause, "Put a comma or a semicolon between rows.");
    }
    const inner = cells.map(({ value, item }) => ({ entries: (value as MatrixValue).matrix.entries, at: item.at }));
    return { kind: "matrix", matrix: matrixOfRows(inner), array };
  }
  const typed = rows.map((row) => ({
    entries: row.map(({ value, item }) => scalarOf(value, checkNotNested(item).at)),
    at: row[0]!.item.at,
  }));
  if (typed.length > 1) return { kind: "matrix", matrix: matrixOfRows(typed), array };
  const flat = s.style !== "begin";
  return { kind: "matrix", matrix: Matrix.of([typed[0]?.entries ?? []]), flat, unoriented: flat && !s.spaced, array };
}

/** YAML reads `- - u` as a list in a list, which would lose a minus sign if it passed for u. */
export function checkNotNested(s: Syntax): Syntax {
  if (s.kind !== "list" || s.style !== "block") return s;
  return refuse(s.at.span, "A list stands where one entry is needed.", "For a minus sign, write `-u` with no space.");
}

/** Refuses `M[0]` and `M(1, 2)`, which may index a matrix. Languages count from 0 or from 1, so no index is read. */
function checkIndex(before: Syntax, left: Value, { rival, operand }: ChainStep, at: Excerpt): void {
  // A function may return a list of one entry, which is a single value.
  if (rival !== "index" || (left.kind !== "matrix" && before.kind !== "apply")) return;
  const cause = `${operand.at.quoted} in ${at.quoted} is ambiguous: it may be an index or a factor.`;
  refuse(
    operand.at.span,
    cause,
    'Write `*` for a product. For an entry, define it by name, or take it with a function such as `"first([a, b])": a`.',
  );
}

/**
 * Where matrices take part, `[a b]` may not pass for the single value a·b.
 * That reading could otherwise win by its shape over one that we refuse, such as MATLAB's scaling of columns in `M .* [a b]`.
 */
function checkNotCollapsed(s: Syntax, value: Value): void {
  const isCollapsed = (part: Syntax): boolean =>
    part.kind === "list" && part.mayBeSpaced === true && part.rows.flat().length === 1;
  if (ungrouped(value).kind !== "scalar" || !occursIn(s, isCollapsed)) return;
  const cause = `${s.at.quoted} is ambiguous here: its square brackets may hold a single value or a row.`;
  refuse(s.at.span, cause, "Write parentheses for a single value, and commas for a row.");
}

const TAKING_MATRICES = new Set<FunctionName>([
  "diag",
  "transpose",
  "det",
  "trace",
  "inverse",
  "dot",
  "matrix",
  "array",
]);

function chain(s: OperatorChain, context: Context): Value {
  const typed = [evaluate(s.first, context)];
  const operands = chainOperands(s);
  for (const [i, step] of s.rest.entries()) {
    checkIndex(operands[i]!, typed.at(-1)!, step, s.at);
    typed.push(evaluate(step.operand, context));
  }
  const values = typed.map(ungrouped);
  const scalars = values.flatMap((value) => (value.kind === "scalar" ? [value.value] : []));
  if (scalars.length === values.length) return scalar(scalarChain(s, scalars));
  for (const [i, value] of values.entries()) checkNotCollapsed(operands[i]!, value);
  return values.reduce((a, b, i) => {
    const step = s.rest[i - 1]!;
    if (a.kind !== "scalar" || b.kind !== "scalar") return combine(a, step, b, s.at);
    return scalar(scalarChain({ ...s, rest: [step] }, [a.value, b.value]));
  });
}

function evaluateNode(s: Syntax, context: Context): Value {
  switch (s.kind) {
    case "number":
      return scalar(number(s.value));
    case "name": {
      const binding = resolveName(s.name, s.at, context);
      if (!isValue(binding)) throw new Error("a function without a call");
      return binding;
    }
    case "apply":
      return evaluateApplication(s, context);
    case "negation":
      return mapValue(evaluate(s.of, context), negate);
    case "bars": {
      const value = ungrouped(evaluate(s.of, context));
      if (value.kind === "matrix" && !value.nonpositive) scalarOf(value, s.of.at);
      return applyFunction(callOf("abs", [s.of], s.at), [{ value, at: s.of.at }], context);
    }
    case "chain":
      return chain(s, context);
    case "call": {
      checkAlias(s);
      if (s.name === "if") return evaluateConditional(s, context);
      const args = s.args.map((arg) => ({ value: evaluate(arg, context), at: arg.at }));
      if (TAKING_MATRICES.has(s.name)) for (const [i, arg] of s.args.entries()) checkNotCollapsed(arg, args[i]!.value);
      if (s.name === "diff" || s.name === "jacobian") checkHeldFixed(s, args.slice(1), context);
      return applyFunction(s, args, context);
    }
    case "list":
      return list(s, context);
    case "relation":
    case "and":
    case "or":
    case "not":
      return refuse(
        s.at.span,
        `${s.at.quoted} is a relation, where a value is needed.`,
        "Write one expression here. To branch on it, write `if(test, a, b)`.",
      );
  }
}

/** The value of an expression, as typed and not yet placed. */
export function evaluate(s: Syntax, context: Context): Value {
  // Nested calls can make a short text stand for a huge expression.
  if (isRepeated(context)) spend(20);
  const value = evaluateNode(s, context);
  if (s.kind === "list") return value;
  for (const e of entriesOf(value)) {
    checkSize(e, s.at);
    if (e.kind === "derivative" || s.kind === "name" || s.kind === "apply") checkAllowed(e, s.at, context);
    if (s.kind === "name") checkDirections(e, s.at, context.scope);
  }
  return value;
}
