import type { Direction } from "../problem.js";
import type { Entry } from "../yaml/entry.js";

export const DIRECTIONS: readonly Direction[] = ["x", "y", "z"];

/** x, and on to the last direction among the words. */
export const directionsUpTo = (words: readonly string[]): Direction[] =>
  DIRECTIONS.slice(0, 1 + DIRECTIONS.findLastIndex((direction) => direction === "x" || words.includes(direction)));

/** Those of a map by direction. */
export const directionsOf = ({ node }: Entry): Direction[] =>
  directionsUpTo(node.kind === "map" ? node.pairs.map(({ key }) => key.text) : []);

/** The value under each of the keys, which must all be there. The result lacks those that are not. */
export function underEach<T>(entry: Entry, keys: readonly string[], noun: string, read: (entry: Entry) => T): T[] {
  const section = entry.section(keys, noun);
  return keys.flatMap((key) => {
    const item = section.need(key);
    return item ? [read(item.called(`${entry.key}.${key}`))] : [];
  });
}

/** A value for each direction. In one dimension the key `x` may be left out. */
export function byDirection<T>(entry: Entry, directions: readonly Direction[], read: (entry: Entry) => T): T[] {
  return directions.length === 1 && entry.node.kind !== "map"
    ? [read(entry)]
    : underEach(entry, directions, "direction", read);
}
