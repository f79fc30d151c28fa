import { quote } from "../spec/excerpt.js";
import { suggestion } from "../spec/wording.js";
import { UsageError } from "./usage-error.js";

/** The condition, flux, system or simulation that an argument names. `kind` is its noun in the error. */
export function itemNamed<T extends { readonly name: string }>(items: readonly T[], name: string, kind: string): T {
  const names = items.map((item) => item.name);
  if (!names.includes(name)) throw new UsageError(`The spec has no ${kind} ${quote(name)}.`, suggestion(name, names));
  return items[names.indexOf(name)]!;
}

/** The items that are asked for by name, in the order of the spec. The result is undefined if no names are given. */
export function pickNamed<T extends { readonly name: string }>(
  items: readonly T[],
  wanted: readonly string[] | undefined,
  kind: string,
): T[] | undefined {
  const picked = wanted?.map((name) => itemNamed(items, name, kind));
  return picked && items.filter((item) => picked.includes(item));
}
