import { quote } from "./excerpt.js";

/** Enough for all the keys of a spec. */
const MOST_LISTED = 30;
const LONGEST_COMPARED = 60;

/** The edits between two words, where swapping neighbours is one edit. */
function distance(a: string, b: string): number {
  let [before, last]: [number[], number[]] = [[], Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? before[j - 2]! + 1 : i + j;
      row.push(Math.min(last[j]! + 1, row[j - 1]! + 1, last[j - 1]! + Number(a[i - 1] !== b[j - 1]), swap));
    }
    [before, last] = [last, row];
  }
  return last[b.length]!;
}

/** The option that a word is most likely a misspelling of. */
export function nearest(word: string, options: Iterable<string>): string | undefined {
  if (word.length > LONGEST_COMPARED) return undefined;
  let best: string | undefined;
  let least = word.length < 2 ? 1 : word.length < 5 ? 2 : 3;
  for (const option of options) {
    if (Math.abs(option.length - word.length) >= least) continue;
    const edits = distance(word.toLowerCase(), option.toLowerCase());
    if (edits < least) [best, least] = [option, edits];
  }
  return best;
}

/** "`a`, `b` and `c`". */
export function listed(words: readonly string[], joint: "and" | "or" = "and"): string {
  const shown = words.slice(0, MOST_LISTED).map(quote);
  if (words.length > MOST_LISTED) shown.push("others");
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} ${joint} ${shown.at(-1)}`;
}

/** The mend for a word that is none of the options. */
export function suggestion(word: string, options: readonly string[]): string {
  const near = nearest(word, options);
  if (near !== undefined) return `Did you mean ${quote(near)}?`;
  return options.length > 0 ? `Use ${listed(options, "or")}.` : "Remove it: there is none to choose from.";
}

export const counted = (n: number, one: string, many = `${one}s`): string => `${n} ${n === 1 ? one : many}`;

export const entries = (n: number): string => counted(n, "entry", "entries");
