// The meaning of a name where it is used, and calls of the functions that a spec or a section defines.

import { refuse, SpecError } from "../diagnostic.js";
import { type Excerpt, quote } from "../excerpt.js";
import { orError } from "../log.js";
import { ambiguous, decimalCommaHint } from "../notation/ambiguity.js";
import { type Application, occursIn, type Syntax } from "../notation/syntax.js";
import { BOUNDARY_TERM } from "../problem.js";
import { counted, entries, listed } from "../wording.js";
import { type Binding, type Closure, isFunction, type Unsuffixed } from "./binding.js";
import { type CandidateReadings, isValid, mapCandidates } from "./candidates.js";
import { checkBothSides } from "./capture.js";
import { type Context, evaluate } from "./evaluate.js";
import type { Pattern } from "./head.js";
import { ANYTHING } from "./kinds.js";
import {
  type Argument,
  isSingle,
  isVector,
  listValue,
  printAnyShape,
  scalar,
  scalarOf,
  shapeInWords,
  type Value,
} from "./value.js";

/** What a name stands for here. In `avg` and `jump`, that may depend on the side. */
export function resolveName(name: string, at: Excerpt, { scope, locals, side }: Context): Exclude<Binding, Unsuffixed> {
  let binding = locals ? locals(name) : scope.lookUp(name);
  if (side !== undefined && scope.hidesUnsuffixed(name) && binding === scope.lookUp(name)) {
    const cause = `${at.quoted} is ambiguous: it may be the value on each side, or the name that is in force here.`;
    refuse(at.span, cause, "Rename the definition or the variable.");
  }
  if (side !== undefined && name === BOUNDARY_TERM && !scope.has(name)) {
    const cause = `${quote(name)} already holds the terms of both sides, so it has no value on one of them.`;
    refuse(at.span, cause, "Write it outside `avg` and `jump`.");
  }
  while (binding.kind === "unsuffixed") {
    if (side === undefined) {
      const means = isFunction(binding) ? [] : [`avg(${name})`, `jump(${name})`];
      const mend = `Write ${listed([...binding.sides.map((copy) => copy.name), ...means], "or")}.`;
      refuse(at.span, `${quote(name)} has a value on each side, and no suffix says which is meant.`, mend);
    }
    binding = binding.sides[side]!.binding;
  }
  return binding;
}

/** A list without square brackets or braces, in which a comma stands between digits. */
const mayHoldDecimalComma = (s: Syntax): boolean =>
  s.kind === "list" && (s.style === "(" || s.style === "bare") && decimalCommaHint(s.at) !== "";

/** The value of a definition or of a function's body. No key asks for a shape there, so no shape picks the reading. */
export function evaluateBody(body: CandidateReadings<Syntax>, context: Context): Value {
  const readings = mapCandidates(body, (s) => {
    const value = evaluate(s, context);
    const mustBeSingle = (s.kind === "list" && s.style === "bare") || occursIn(s, mayHoldDecimalComma);
    return { value: mustBeSingle ? scalar(scalarOf(value, s.at)) : value, at: s.at };
  });
  const [{ value, at }, second] = readings.filter(isValid) as [Argument, Argument?];
  if (second && printAnyShape(value) !== printAnyShape(second.value)) {
    // Square brackets inside a single value only group, as in `c*[a -b]`.
    const isLatex = at.text.includes("\\");
    const groups = value.kind === "scalar" || (isLatex && value.kind === "matrix" && isSingle(value));
    if (!groups || second.value.kind === "scalar") ambiguous(at, printAnyShape(value), printAnyShape(second.value));
    const cause = `${at.quoted} is read as the single value ${quote(printAnyShape(value))}.`;
    if (!isLatex) context.log.warn(at, cause, "For a vector, put commas between its entries.");
  }
  return value.kind === "matrix" && isSingle(value) ? scalar(value.matrix.at(0, 0)) : value;
}

/** The parts that a list of parameters names: the entries of a vector, or the rows of a matrix. */
function componentsOf(value: Value): Value[] {
  if (value.kind !== "matrix") return value.kind === "scalar" ? [value] : [];
  return isVector(value) ? value.matrix.entries.map(scalar) : value.matrix.rows.map(listValue);
}

function match({ at: pattern, items }: Pattern, { value, at }: Argument): [string, Value][] {
  if (!items) return [[pattern.text, value]];
  const components = componentsOf(value);
  if (components.length !== items.length) {
    const cause = `${at.quoted} is ${shapeInWords(value)}, which does not fit the parameter ${pattern.quoted}.`;
    refuse(at.span, cause, `Give a list with ${entries(items.length)}.`);
  }
  return items.flatMap((item, i) => match(item, { value: components[i]!, at }));
}

function checkCount({ name, args, at }: Application, count: number): void {
  if (args.length === count) return;
  const cause = `${at.quoted} has ${counted(args.length, "argument")}, but ${quote(name)} takes ${count}.`;
  refuse(at.span, cause + decimalCommaHint(at), `Give it ${counted(count, "argument")}.`);
}

function callClosure(closure: Closure, args: readonly Argument[], at: Excerpt, context: Context): Value {
  const bound = new Map(closure.parameters.flatMap((pattern, i) => match(pattern, args[i]!)));
  const locals = (name: string): Binding => bound.get(name) ?? closure.lookUp(name);
  const call = { parameters: [...bound.keys()], isOneSided: context.side !== undefined };
  // The caller checks what the result depends on.
  const result = orError(() => evaluateBody(closure.body, { ...context, locals, call, allowed: ANYTHING }));
  if (!(result instanceof SpecError)) return result;
  if (context.locals) throw result;
  const origin = ` This is in the call ${at.quoted} on line ${at.span.line}.`;
  throw new SpecError(result.diagnostics.map((error) => ({ ...error, cause: error.cause + origin })));
}

export function evaluateApplication(s: Application, context: Context): Value {
  const callee = resolveName(s.name, s.at, context);
  const args = (): Argument[] => s.args.map((arg) => ({ value: evaluate(arg, context), at: arg.at }));
  switch (callee.kind) {
    case "closure":
      checkCount(s, callee.parameters.length);
      return callClosure(callee, args(), s.at, context);
    case "native":
      return callee.call(args(), s.at, context);
    case "two-point": {
      checkCount(s, 1);
      checkBothSides(s, context);
      const on = (side: number): Value => evaluate(s.args[0]!, { ...context, side });
      return callee.combine(on(0), on(1), s.at);
    }
    default:
      throw new Error("a call of what is no function");
  }
}
