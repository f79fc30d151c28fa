import { dot, type Expr, symbol } from "../../algebra/expr.js";
import { quote } from "../excerpt.js";
import { ROTATION_KEYS } from "../keys.js";
import { NORMAL } from "../meaning/kinds.js";
import type { Scope } from "../meaning/scope.js";
import type { DeclaredRotation } from "../problem.js";
import { counted, suggestion } from "../wording.js";
import { type Entry, keysOf } from "../yaml/entry.js";
import { declareAll, type Interior } from "./interior.js";

type Axes = readonly (readonly Expr[])[];

/** Each component in terms of the parts: u = n1·un − n2·ut. */
export const componentsOf = ({ from, to }: DeclaredRotation, axes: Axes): [string, Expr][] =>
  from.map((name, i) => [
    name,
    dot(
      axes.map((axis) => axis[i]!),
      to.map(symbol),
    ),
  ]);

/** Each part in terms of the components: un = n1·u + n2·v. */
export const rotatedPartsOf = ({ from, to }: DeclaredRotation, axes: Axes): [string, Expr][] =>
  to.map((name, i) => [name, dot(axes[i]!, from.map(symbol))]);

/** The symbols, with each rotated part in the place of its component. */
export function rotated(symbols: readonly string[], rotations: readonly DeclaredRotation[]): string[] {
  const parts = new Map(rotations.flatMap(({ from, to }) => from.map((name, i) => [name, to[i]!])));
  return symbols.map((name) => parts.get(name) ?? name);
}

export function checkDimension(entry: Entry, dimension: number): boolean {
  const { length } = entry.names();
  if (length !== dimension) {
    const cause = `${quote(entry.key)} has ${counted(length, "name")}, but the system has ${counted(dimension, "direction")}.`;
    entry.report(cause, "Give one name for each direction.");
  }
  return length === dimension;
}

function readComponents(entry: Entry, { setting, math: { scope } }: Interior, used: Set<string>): string[] {
  return entry.names().flatMap((at) => {
    const [name, rival] = scope.find(at.text);
    if (name === undefined || rival !== undefined || !setting.symbols.includes(name)) {
      entry.log.report(
        at,
        `${at.quoted} is not a variable, a parameter or a field.`,
        suggestion(at.text, setting.symbols),
      );
      return [];
    }
    if (used.has(name)) entry.log.report(at, `${at.quoted} is rotated twice.`, "List each symbol in one vector, once.");
    used.add(name);
    entry.log.used.add(scope.lookUp(name));
    return [name];
  });
}

/** Reads `rotate`, and declares the parts in the boundary's scope. */
export function readRotations(entry: Entry | undefined, interior: Interior, scope: Scope): DeclaredRotation[] {
  const used = new Set<string>();
  const dimension = interior.directions.length;
  return (entry?.items() ?? []).flatMap((item) => {
    const section = item.section(keysOf(ROTATION_KEYS));
    const [source, target] = [section.need("from"), section.need("to")];
    for (const list of [source, target]) if (list) checkDimension(list, dimension);
    const from = source ? readComponents(source, interior, used) : [];
    const [kinds = 0, other] = new Set(from.map((name) => scope.kindsOfSymbol(name)));
    if (other !== undefined)
      source!.report("This vector mixes kinds of symbol.", "Rotate variables, parameters or fields alone.");
    const to = declareAll(target, scope, kinds | NORMAL);
    return from.length === dimension && to.length === dimension ? [{ from, to }] : [];
  });
}
