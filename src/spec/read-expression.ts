import type { Expr } from "../algebra/expr.js";
import type { Relation } from "../algebra/relation.js";
import { Excerpt } from "./excerpt.js";
import { Log } from "./log.js";
import { DATA } from "./meaning/kinds.js";
import { Mathematics } from "./meaning/mathematics.js";
import { Scope } from "./meaning/scope.js";
import type { Setting } from "./problem.js";
import { Entry } from "./yaml/entry.js";

/** The setting's own scope, with any names that have been added to the setting since it was read. */
function scopeOf({ scope: own, symbols, frames, dependent, definitions }: Setting): Scope {
  const scope = own?.child() ?? new Scope({ axes: [], numeric: false, place: (e) => e });
  for (const name of [...symbols, ...frames.flatMap(({ normal }) => normal)])
    if (!scope.has(name)) scope.declare(name, DATA);
  for (const [name, value] of [...dependent, ...definitions]) if (!scope.has(name)) scope.define(name, value);
  return scope;
}

function readIn<T>(text: string, setting: Setting, read: (math: Mathematics, entry: Entry) => T): T {
  const [at, log] = [Excerpt.ofFile(text), new Log()];
  const result = read(new Mathematics(scopeOf(setting)), new Entry(at, { kind: "text", at }, log));
  log.stopIfFailed();
  return result;
}

/** An expression in the names of a setting, in any notation. Throws a `SpecError` with spans in `text`. */
export const readExpression = (text: string, setting: Setting): Expr =>
  readIn(text, setting, (math, entry) => math.expression(entry));

/** Likewise for relations: one, a chain or a list. */
export const readRelations = (text: string, setting: Setting): Relation[] =>
  readIn(text, setting, (math, entry) => math.relations(entry));
