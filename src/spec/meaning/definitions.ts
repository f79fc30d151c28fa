import { jetBase } from "../../algebra/derivative.js";
import { type Expr, named, ONE } from "../../algebra/expr.js";
import { nodesOf } from "../../algebra/walk.js";
import { refuse } from "../diagnostic.js";
import { type Excerpt, quote } from "../excerpt.js";
import { nodesIn, type Syntax } from "../notation/syntax.js";
import type { Entry } from "../yaml/entry.js";
import { type Binding, type Closure, expressionsBehind, type NativeFunction } from "./binding.js";
import { evaluateBody } from "./calls.js";
import { type CandidateReadings, isValid, parsings } from "./candidates.js";
import { namesInPatterns, type Pattern, readHead } from "./head.js";
import { ANYTHING, PARAMETER } from "./kinds.js";
import type { Scope } from "./scope.js";
import { printAnyShape, scalar } from "./value.js";

/** Stands for a function that is defined further down or could not be read, so that its calls still parse. */
const UNREAD: NativeFunction = { kind: "native", call: () => scalar(ONE) };

const defineFirst = (name: string): string =>
  `A definition may use only those above it: define ${quote(name)} first, and not in a circle.`;

const usesIn = (body: CandidateReadings<Syntax>): { name: string; at: Excerpt }[] =>
  body
    .filter(isValid)
    .flatMap((s) => nodesIn(s).flatMap((node) => (node.kind === "name" || node.kind === "apply" ? node : [])));

/** Refuses a call of a function that is not yet defined. `own` is the name of the definition that holds the call. */
function checkOrder(body: CandidateReadings<Syntax>, own: string, isPending: (name: string) => boolean): void {
  const use = usesIn(body).find(({ name }) => isPending(name));
  if (use?.name === own)
    refuse(
      use.at.span,
      `${quote(own)} calls itself.`,
      "Write it without recursion, or give each step a function of its own.",
    );
  if (use) refuse(use.at.span, `${quote(use.name)} is called before it is defined.`, defineFirst(use.name));
}

/** In `f(rho): rho*E`, E keeps the declared `rho`. That is usual in programs, but not in a paper. */
function warnIfHidden(
  entry: Entry,
  use: { name: string; at: Excerpt },
  binding: Binding,
  hidden: ReadonlySet<string>,
): void {
  const names = nodesOf(expressionsBehind(binding)).map((e) =>
    e.kind === "symbol" || e.kind === "named" ? jetBase(e.name).base : "",
  );
  const name = names.find((other) => hidden.has(other));
  if (name === undefined) return;
  const cause = `${quote(use.name)} depends on the declared ${quote(name)}, and not on the parameter of ${quote(entry.key)}.`;
  entry.log.warn(use.at, cause, `Rename the parameter, or pass it on to a function in place of ${quote(use.name)}.`);
}

function readFunction(
  entry: Entry,
  name: string,
  parameters: readonly Pattern[],
  scope: Scope,
  pending: ReadonlySet<string>,
): Closure {
  const own = new Set(namesInPatterns(parameters).map(({ text }) => text));
  const inner = scope.child();
  for (const parameter of own) inner.declare(parameter, PARAMETER);
  const body = parsings(entry, inner);
  checkOrder(body, name, (callee) => pending.has(callee) && !own.has(callee));

  const hidden = new Set([...own].filter((parameter) => scope.has(parameter)));
  const free = new Map<string, Binding>();
  for (const use of usesIn(body)) {
    if (own.has(use.name) || free.has(use.name)) continue;
    free.set(use.name, scope.lookUp(use.name));
    if (hidden.size > 0) warnIfHidden(entry, use, scope.lookUp(use.name), hidden);
  }
  const captured = [...new Set([...free.values()].flatMap(expressionsBehind))];
  return { kind: "closure", parameters, body, lookUp: (other) => free.get(other)!, captured };
}

/** A single value prints as its name. A vector or a matrix is written out wherever it is used. */
function readValue(entry: Entry, scope: Scope, pending: ReadonlySet<string>): Binding {
  const body = parsings(entry, scope);
  if (pending.size > 0) checkOrder(body, entry.key, (callee) => pending.has(callee));
  const value = evaluateBody(body, { scope, key: entry.key, allowed: ANYTHING, log: entry.log });
  entry.log.note(entry.node.at, () => printAnyShape(value));
  return value.kind === "scalar" ? scalar(named(entry.key, value.value)) : value;
}

/**
 * Brings each definition into force in turn, and returns those of single values, which are not yet placed.
 * `scope.definitions` has the vectors, matrices and functions too.
 */
export function defineAll(entry: Entry | undefined, scope: Scope): Map<string, Expr> {
  const items = (entry?.entries() ?? []).flatMap((item) => item.attempt([], () => [{ item, ...readHead(item.keyAt) }]));
  const pending = new Set<string>();
  for (const { name, parameters } of items) {
    scope.reserve(name.text);
    if (!parameters) scope.absent.set(name.text, defineFirst(name.text));
    else if (!scope.has(name.text)) pending.add(name.text);
  }
  for (const name of pending) scope.provide(name, UNREAD);

  const singles = new Map<string, Expr>();
  for (const { item, name, parameters } of items) {
    const binding = parameters
      ? item.attempt<Binding>(UNREAD, () => readFunction(item, name.text, parameters, scope, pending))
      : item.attempt(scalar(named(item.key, ONE)), () => readValue(item, scope, pending));
    pending.delete(name.text);
    item.attempt(undefined, () => {
      scope.bind(scope.admit(name), binding);
      if (binding.kind === "scalar") singles.set(name.text, binding.value);
    });
  }
  return singles;
}
