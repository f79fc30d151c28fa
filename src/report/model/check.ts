import { type Expr, isZero } from "../../algebra/expr.js";
import { nodesOf } from "../../algebra/walk.js";
import { inlining } from "../../find/simplify/readable.js";
import type { CheckResult, Counterexample } from "../../run/analysis.js";
import type { CheckReport, Formula, Witness } from "../report.js";
import type { ReportContext } from "./context.js";
import { fits, relationOf, rowsOf, typed, type Write } from "./writer.js";

const LONGEST_FAILING = 40;

/** The declared symbols come first, in their order. */
function witnessOf({ state }: Counterexample, declared: readonly string[]): Witness {
  const names = new Set([...declared.filter((name) => state.has(name)), ...state.keys()]);
  return Object.fromEntries([...names].map((name) => [name, state.get(name)!]));
}

const isLogarithm = (e: Expr): boolean => e.kind === "logmean" || (e.kind === "call" && e.name === "log");

/** A claim or a denominator is quoted as it was typed. What the tool formed is simplified, if it will be shown. */
function failingExpression(
  { owner, name, required }: CheckResult,
  e: Expr,
  write: Write,
  isFull: boolean,
): Formula | undefined {
  const isTyped = owner.kind === "claim" || name === "defined";
  if (!(isTyped || required || isFull)) return undefined;
  // The logarithms of two states do not cancel, and trying to shorten them takes longer than the checks.
  if (!isTyped && owner.kind === "flux" && nodesOf([e]).some(isLogarithm)) return undefined;
  const text = isTyped ? typed(e) : write(e);
  return text.length <= LONGEST_FAILING && /\p{L}/u.test(text) ? text : undefined;
}

function failingOf(result: CheckResult, write: Write, isFull: boolean): CheckReport["failing"] {
  const { failing, vector } = result.counterexamples[0] ?? {};
  if (!failing) return undefined;
  const { relation, value, entry } = failing;
  const expression = vector ? undefined : failingExpression(result, relation.difference, write, isFull);
  return { entry, expression, value, wanted: relation.op };
}

/** What was tested, with `boundary_term` written out. A claim stays as it was typed. */
function testedBy({ owner, matrix, inequality, pivots }: CheckResult, write: Write): Partial<CheckReport> {
  const isShown = matrix && fits(matrix);
  const asItStands = owner.kind === "claim" || !inequality || !isZero(inequality.right);
  return {
    matrix: isShown ? rowsOf(matrix.symmetricPart(), write) : undefined,
    inequality:
      inequality &&
      relationOf(inequality, asItStands ? typed : (e) => write(inlining((name) => name === "boundary_term")(e))),
    pivots: isShown ? pivots?.map(write) : undefined,
  };
}

export function checkReport(result: CheckResult, context: ReportContext): CheckReport {
  const { id, verdict, required, expect, by, samples, counterexamples, leftover, reason, cause, method } = result;
  const { problem, registry } = context.analysis;
  const { variables, parameters, fields } = registry.systems.get(result.owner.system ?? "")?.system ?? problem;
  const witnesses = counterexamples.map((one) => witnessOf(one, [...variables, ...parameters, ...fields]));
  const [first] = counterexamples;
  const write = context.writerFor(result);
  return {
    ...{ id, verdict, required, expect, by, samples },
    ...(witnesses.length > 1 ? { witnesses } : { witness: witnesses[0] }),
    vector: first?.vector && Object.fromEntries(first.vector),
    failing: failingOf(result, write, context.isFull),
    replays: result.replays,
    leftover: leftover && write(leftover),
    ...{ reason, cause, method: method.length > 0 ? method : undefined },
    ...(context.isFull ? testedBy(result, write) : {}),
    margins: context.plots?.marginsOf(result),
  };
}
