import type { Rational } from "../../algebra/rational.js";
import { refuse } from "../diagnostic.js";
import type { Excerpt } from "../excerpt.js";
import type { Scope } from "../meaning/scope.js";
import { listed } from "../wording.js";
import { checkComment } from "./comments.js";
import { functionSpelt, keyOf, wordAt } from "./names.js";
import { DECIMAL, decimalValue, FRACTION, glyphValue, SUPERSCRIPT } from "./numerals.js";
import {
  type FunctionName,
  MATRIX_ENVIRONMENTS,
  MODULES,
  RELATION_CALLS,
  SIGNS,
  SIZING,
  type Sign,
  SPACING,
} from "./spellings.js";

export type Meaning =
  | { kind: Sign | "begin" | "end" | "finish" }
  | { kind: "number" | "superscript"; value: Rational }
  | { kind: "name"; name: string }
  | { kind: "function"; name: FunctionName }
  | { kind: "equation"; op: "=" | "!=" };

/** What stands between a token and the one before it. */
export type Gap = "none" | "space" | "line";

/** A word is looked up once the whole text is cut, so that every unknown name in it is reported. */
export type Lexeme = Meaning | { kind: "word"; called: boolean };

const raw = String.raw;
const sticky = (...choices: string[]): RegExp => new RegExp(choices.join("|"), "y");
const commands = (names: readonly string[]): string => raw`\\(?:${names.join("|")})(?![a-zA-Z])`;

/** What ends a gap at once, which spares a plain spec the other patterns. */
const SOLID = /[\w()[\]+*/^,<=>-]|$/y;
const SPACE = /\s+/y;
/** Comments, continuations, and what LaTeX or a word processor puts round a formula. */
const BLANK = sticky(
  raw`(?<!\S)#.*`,
  raw`%(?<=(?:[;[\n]|\\\\)[ \t]*%).*`,
  raw`\.\.\.[ \t]*(?:%.*)?\r?\n`,
  raw`\\[,;:! ]|${commands(SPACING)}`,
  // A tilde is a space in LaTeX, but "not" before a relation elsewhere.
  raw`~(?<=[^\s&,;([{] ?~)(?<!and ?~)(?!=)`,
  raw`^\s*(?:\$+|\\\[(?![A-Z]\w+\])|\\\(|[“‘])|(?:\$+|\\[\])]|”)\s*$`,
);
const UNSEEN = sticky(raw`[\u200b-\u200d\u2060\u2061]`, commands(SIZING));
const SIZED_BAR = /\\(?:(left|[bB]igg?l)|right|[bB]igg?r) *(?:\||\\[lr]?vert(?![a-zA-Z]))/y;
const ENVIRONMENT = /\\(begin|end) *\{(\w+)\*?\}(?:(?<=\\begin *\{array\}) *\{[lcr| ]*\})?/y;
const ROW_END = /\\\\\[[\d.]+ *(?:pt|mm|cm|ex|em)\]/y;
const TRANSPOSE = /\^ *(?:(T)\b|\{(T)\}|\{?\\(?:top|intercal|math(?:rm|sf)\{T\})(?:(?<=\^ *\{.*)\})?)/y;
const MODULE = sticky(raw`(?:${MODULES.join("|")})\.(\w+)`);
const COMMAND = /\\not=|\\[a-zA-Z]+/y;
const CALL = /\.?[([]/y;

/** Cuts one expression into lexemes. Each spelling of a sign becomes the same one. */
export class Scanner {
  private readonly text: string;
  position = 0;

  constructor(
    private readonly source: Excerpt,
    private readonly scope: Scope,
  ) {
    this.text = source.text;
  }

  gap(): Gap {
    let gap: Gap = "none";
    while (!this.sees(SOLID)) {
      const start = this.position;
      const space = this.take(SPACE)?.[0];
      if (space === undefined) {
        if (this.sees(SIZED_BAR)) break;
        if (this.take(UNSEEN)) continue;
        if (!this.take(BLANK)) break;
        checkComment(this.since(start));
      }
      if (gap !== "line") gap = space?.includes("\n") || space?.includes("\r") ? "line" : "space";
    }
    return gap;
  }

  lexeme(): Lexeme {
    if (this.position === this.text.length) return { kind: "finish" };
    const start = this.position;
    const lexeme = this.latex(start) ?? this.sign() ?? this.numeral(start) ?? this.word(start);
    if (lexeme) return lexeme;
    const stranger = this.source.slice(start, start + String.fromCodePoint(this.text.codePointAt(start)!).length);
    const code = `U+${stranger.text.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0")}`;
    const mend =
      stranger.text === ":"
        ? "If this is a key, put a space after the colon."
        : "Remove it, or use `+ - * / ^`, parentheses and `< <= > >= = !=`.";
    return refuse(stranger.span, `The character ${stranger.quoted} (${code}) has no meaning here.`, mend);
  }

  private numeral(start: number): Lexeme | undefined {
    if (/[a-zA-Z]/.test(this.text[start]!)) return undefined;
    const fraction = this.take(FRACTION);
    if (fraction) return { kind: "number", value: glyphValue(fraction[0]) };
    const raised = this.take(SUPERSCRIPT);
    if (raised) return { kind: "superscript", value: glyphValue(raised[0]) };
    const decimal = this.take(DECIMAL);
    return decimal && { kind: "number", value: decimalValue(decimal, this.since(start), this.scope) };
  }

  private latex(start: number): Lexeme | undefined {
    const transpose = this.text[start] === "^" && this.sees(TRANSPOSE);
    if (transpose && !((transpose[1] ?? transpose[2]) && this.scope.has("T"))) {
      this.take(TRANSPOSE);
      return { kind: "transpose" };
    }
    if (this.text[start] !== "\\") return undefined;
    if (this.take(ROW_END)) return { kind: ";" };
    const bar = this.take(SIZED_BAR);
    if (bar) return { kind: bar[1] ? "left|" : "right|" };
    const environment = this.take(ENVIRONMENT);
    if (!environment) return undefined;
    if (MATRIX_ENVIRONMENTS.includes(environment[2]!)) return { kind: environment[1] as "begin" | "end" };
    const at = this.since(start);
    return refuse(at.span, `${at.quoted} does not hold a matrix.`, `Use ${listed(MATRIX_ENVIRONMENTS, "or")}.`);
  }

  private sign(): Lexeme | undefined {
    const rest = this.text.slice(this.position, this.position + 2);
    if (/^\w/.test(rest)) return undefined;
    const command = rest[0] === "\\" ? this.sees(COMMAND)?.[0] : undefined;
    const spelling = command ?? (SIGNS.has(rest) ? rest : rest[0]!);
    const kind = SIGNS.get(spelling);
    if (kind) this.position += spelling.length;
    return kind && { kind };
  }

  private word(start: number): Lexeme | undefined {
    const qualified = this.take(MODULE)?.[1];
    if (qualified === "pi" && this.scope.rules.numeric && !this.scope.has("pi")) return { kind: "name", name: "pi" };
    const word = qualified ?? wordAt(this.text, start);
    if (qualified === undefined && word !== undefined) {
      this.position += word.length;
      const called = this.sees(CALL);
      if (called?.[0] === ".(" && functionSpelt(word)) this.position++;
      const kind = this.scope.has(word) ? undefined : SIGNS.get(keyOf(word));
      const op = this.scope.has(word) ? undefined : RELATION_CALLS.get(word);
      if (kind) return { kind };
      return op && called ? { kind: "equation", op } : { kind: "word", called: called !== undefined };
    }
    const builtIn = qualified ?? this.take(COMMAND)?.[0];
    if (builtIn === undefined) return undefined;
    const name = functionSpelt(builtIn);
    if (name) return { kind: "function", name };
    const at = this.since(start);
    const mend = "Write it with `+ - * / ^`, `sqrt`, `abs`, `min`, `max` and declared names.";
    return refuse(at.span, `${at.quoted} is not known.`, mend);
  }

  since(start: number): Excerpt {
    return this.source.slice(start, this.position);
  }

  private sees(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.position;
    return pattern.exec(this.text) ?? undefined;
  }

  private take(pattern: RegExp): RegExpExecArray | undefined {
    const match = this.sees(pattern);
    if (match) this.position += match[0].length;
    return match;
  }
}
