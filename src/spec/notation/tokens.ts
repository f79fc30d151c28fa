import type { Excerpt } from "../excerpt.js";
import { enforce } from "../limits.js";
import { type Log, mapAll } from "../log.js";
import type { Scope } from "../meaning/scope.js";
import { functionSpelt } from "./names.js";
import { type Gap, type Lexeme, type Meaning, Scanner } from "./scanner.js";
import { piecesOf } from "./words.js";

export type Token = Meaning & { readonly at: Excerpt; readonly gap: Gap };

function tokensOfWord(word: Excerpt, gap: Gap, called: boolean, scope: Scope): Token[] {
  let start = 0;
  const spelt = word.text.endsWith(".") ? word.slice(0, word.text.length - 1) : word;
  return piecesOf(spelt, scope, called).map(({ text, name }, i): Token => {
    const place = { at: word.slice(start, start + text.length), gap: i === 0 ? gap : "none" };
    start += text.length;
    return name === undefined
      ? { kind: "function", name: functionSpelt(text)!, ...place }
      : { kind: "name", name, ...place };
  });
}

/** The tokens of a text, with its names resolved. The last is of kind `finish`. */
export function tokensOf(source: Excerpt, scope: Scope, log?: Log): Token[] {
  const scanner = new Scanner(source, scope, log);
  const lexemes: (Lexeme & Pick<Token, "at" | "gap">)[] = [];
  while (lexemes.at(-1)?.kind !== "finish") {
    const gap = scanner.gap();
    const start = scanner.position;
    const lexeme = Object.assign(scanner.lexeme(), { gap, at: scanner.since(start) });
    enforce("tokens", lexemes.push(lexeme), lexeme.at);
  }
  const tokens = mapAll(lexemes, (lexeme) =>
    lexeme.kind === "word" ? tokensOfWord(lexeme.at, lexeme.gap, lexeme.called, scope) : [lexeme],
  ).flat();
  for (const token of tokens) if (token.kind === "name") log?.used.add(scope.lookUp(token.name));
  return tokens;
}
