import type { Direction } from "../problem.js";
import type { Entry } from "../yaml/entry.js";

export const DIRECTIONS: readonly Direction[] = ["x", "y", "z"];

/** The directions from x up to the last one that the words name. */
export const directionsUpTo = (words: readonly string[]): Direction[] =>
  DIRECTIONS.slice(0, 1 + DIRECTIONS.findLastIndex((direction) => direction === "x" || words.includes(direction)));

/** The directions that the keys of a map imply. */
export const directionsOf = ({ node }: Entry): Direction[] =>
  directionsUpTo(node.kind === "map" ? node.pairs.map(({ key }) => key.text) : []);

/** The value under each of the keys. A missing key is reported, and left out of the result. */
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
