import type { Token } from "./tokens.js";

const OPENERS = new Set(["(", "[", "{", "left|", "begin"]);
const CLOSERS = new Set([")", "]", "}", "right|", "end"]);
const STARTERS = new Set([...OPENERS, "|", "number", "name", "function", "equation", "frac", "root", "√", "∛", "∜"]);
const ENDERS = new Set([...CLOSERS, "|", "number", "name", "superscript", "transpose"]);

export const startsOperand = (token: Token): boolean => STARTERS.has(token.kind);

/** MATLAB's rule: a space starts a new entry before an operand, or before a sign with no space after it. */
export function startsEntry(tokens: readonly Token[], i: number): boolean {
  const token = tokens[i]!;
  if (token.gap === "none" || i === 0 || !ENDERS.has(tokens[i - 1]!.kind)) return false;
  return startsOperand(token) || ((token.kind === "+" || token.kind === "-") && tokens[i + 1]!.gap === "none");
}

/** Whether spaces part the entries of a list. Under `maybe` both readings are tried, and the shape decides. */
type Spacing = "yes" | "maybe";

/** The position that stands for the whole text, which is a list without brackets. */
export const WHOLE = -1;

/** The lists in which spaces may part entries, by the position of the opening bracket. */
export function spacedLists(tokens: readonly Token[]): Map<number, Spacing> {
  const spaced = new Map<number, Spacing>();
  const opened = (start: number) => ({ start, commas: false, semicolons: false, spaces: false, lines: false });
  const open = [opened(WHOLE)];
  tokens.forEach((token, i) => {
    const list = open.at(-1);
    if (!list) return;
    if (startsEntry(tokens, i)) list[token.gap === "line" ? "lines" : "spaces"] = true;
    if (token.kind === ",") list.commas = true;
    if (token.kind === ";" && tokens[i + 1]!.kind !== "finish") list.semicolons = true;
    if (OPENERS.has(token.kind)) open.push(opened(i));
    if (!CLOSERS.has(token.kind) && token.kind !== "finish") return;

    const { start, commas, semicolons, spaces, lines } = open.pop()!;
    if ((start !== WHOLE && tokens[start]!.kind !== "[") || !(spaces || lines)) return;
    if (semicolons) spaced.set(start, commas ? "maybe" : "yes");
    else if (lines || (!commas && start !== WHOLE)) spaced.set(start, "maybe");
  });
  return spaced;
}
