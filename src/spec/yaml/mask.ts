import { refuse } from "../diagnostic.js";
import type { Excerpt } from "../excerpt.js";
import { enforce } from "../limits.js";
import { isLatexCommand } from "../notation/spellings.js";

const QUOTE_ENDS = { '"': /\\[\s\S]|"/g, "'": /''|'/g };
const BLOCK_HEADER = /[|>][-+\d]{0,2}(?=[ \t]*(?:[ \t]#|\r?\n|$))/y;
const PROPERTY = /(?:&[^\s,[\]{}]+|!\S*)\s/y;
const ALIAS = /\*[^\s,[\]{}]+/y;
const INDICATOR = /[-?:](?=\s|$)/y;
const MARKER = /(?:---|\.\.\.)(?=\s|$)|%[^\n]*/y;
const SPACES = /[ \t]*/y;
const LINE_END = /(?:#[^\n]*)?(?:\r?\n|$)/y;
const REST_OF_LINE = /[^\n]*\n?/y;
const NEXT_ITEM = /\n( *)-\s/y;
const FLOW_GAP = /\s+|#[^\n]*/y;
const FLOW_MARK = /[,:]|\?\s/y;
const FLOW_WORD = /[^,:[\]{}\n]+/y;

/**
 * YAML splits `[min(a, b)]` at the comma, and rejects `{a, Sqrt[b]}`, `[1 2; 3 4]/2` and `|u| > 0`.
 * This scan finds each unquoted key or value, brackets and all, and overwrites it with as many letters.
 * YAML then reads the structure alone, and each text is taken from the same place in the file.
 */
class Masker {
  private readonly pieces: string[] = [];
  private copied = 0;
  private position = 0;
  private values = 0;
  /** Dashes and commas, each of which makes a value even with nothing after it. */
  private marks = 0;
  /** The column of the key or dash that owns the next value. */
  private owner = -1;
  /** Brackets known to hold keys, quotes or aliases. */
  private readonly structural = new Set<number>();

  constructor(
    private readonly text: string,
    private readonly file: Excerpt,
  ) {}

  run(): string {
    this.skip(/\ufeff/y);
    while (this.position < this.text.length) this.line();
    return this.pieces.join("") + this.text.slice(this.copied);
  }

  private line(): void {
    const lineStart = this.position;
    if (this.skip(MARKER)) this.owner = -1;
    for (let depth = 1, afterKey = false; ; depth++) {
      this.skip(SPACES);
      if (this.skip(LINE_END)) return;
      const start = this.position;
      enforce("nesting", depth, this.here());
      if (this.skipMark(PROPERTY)) this.position--;
      else if (!afterKey && this.skipMark(INDICATOR)) this.owner = start - lineStart;
      else if (this.skip(BLOCK_HEADER)) break;
      else {
        const isClosed = this.node(0);
        this.skip(SPACES);
        if (this.skip(/:(?=\s|$)/y)) [this.owner, afterKey] = [start - lineStart, true];
        else if (!isClosed) break;
        else if (this.skip(LINE_END)) return;
        else
          refuse(this.here().span, "Text follows a finished value.", "Put the whole value between one pair of quotes.");
      }
    }
    // The lines indented below a value go on with it.
    do this.skip(REST_OF_LINE);
    while (this.position < this.text.length && this.continues());
  }

  private continues(): boolean {
    const start = this.position;
    this.skip(SPACES);
    const goesOn = this.position - start > Math.max(this.owner, 0) || this.skip(/\r?\n/y);
    this.position = start;
    return goesOn;
  }

  /** One key or value, with `depth` YAML brackets around it. Returns whether a quote or a YAML bracket closes it. */
  private node(depth: number): boolean {
    const start = this.position;
    const first = this.text[start]!;
    enforce("values", ++this.values, this.here());
    if (first === '"' || first === "'") {
      this.quoted(first);
      return true;
    }
    if (this.skip(ALIAS)) return false;
    const end = this.structural.has(start) ? undefined : this.endOfText(depth);
    if (end !== undefined && end > start) this.mask(start, end);
    else if (first === "[" || first === "{") {
      this.collection(depth + 1);
      return true;
    } else if (depth > 0 && !this.skip(FLOW_WORD)) this.position++;
    return false;
  }

  private collection(depth: number): void {
    const open = this.here();
    enforce("nesting", depth, open);
    const closer = this.text[this.position++] === "[" ? "]" : "}";
    while (this.text[this.position] !== closer) {
      if (/^[\]}]?$/.test(this.text[this.position] ?? "")) {
        refuse(open.span, `This ${open.quoted} is never closed.`, `Add the missing \`${closer}\`.`);
      }
      if (!this.skip(FLOW_GAP) && !this.skipMark(FLOW_MARK) && !this.skipMark(PROPERTY)) this.node(depth);
    }
    this.position++;
  }

  /** LaTeX between double quotes is kept as typed, since YAML would make a form feed of the `\f` in `\frac`. */
  private quoted(mark: '"' | "'"): void {
    const [open, start, ends] = [this.here(), this.position + 1, QUOTE_ENDS[mark]];
    ends.lastIndex = start;
    let match = ends.exec(this.text);
    while (match && match[0] !== mark) match = ends.exec(this.text);
    if (!match) refuse(open.span, "This quotation is never closed.", `Add the missing \`${mark}\`.`);
    const escapes = mark === '"' ? [...this.text.slice(start, match.index).matchAll(/\\(?:\\|([a-zA-Z]+))/g)] : [];
    const commands = escapes.flatMap(([, word]) => (word && isLatexCommand(word) ? [word] : []));
    if (commands.length > 0 && commands.every((word) => word.startsWith("n"))) {
      const cause = `\`\\${commands[0]}\` between double quotes is ambiguous: it may be LaTeX, or start with a line break.`;
      refuse(open.span, cause, "Use single quotes, or double the backslash.");
    }
    if (commands.length > 0) this.mask(start, match.index);
    this.position = match.index + 1;
  }

  /** Where the unquoted text at the position ends, unless its brackets hold YAML of their own or never close. */
  private endOfText(depth: number): number | undefined {
    const { text } = this;
    const open: number[] = [];
    let [end, startsItem] = [this.position, false];
    for (let i = this.position; i < text.length; i++) {
      const c = text[i]!;
      const outside = open.length === 0;
      if (c === "#" && /\s/.test(text[i - 1]!)) {
        if (outside) break;
        while (i + 1 < text.length && text[i + 1] !== "\n") i++;
        continue;
      }
      if (c === "\n" && depth === 0 && (outside || this.startsNextItem(i))) break;
      if (c === " " || c === "\t" || c === "\r" || c === "\n") continue;
      if (c === ":" && (depth > 0 || !outside ? /^[\s,[\]{}]?$/ : /^\s?$/).test(text[i + 1] ?? "")) break;
      if (startsItem && /^(?:["']|[*&][\w-])/.test(text.slice(i, i + 2))) break;
      if (c === "]" || c === "}") {
        // An unclosed parenthesis is left for the expression parser to name.
        while (text[open.at(-1) ?? -1] === "(") open.pop();
        if (open.pop() === undefined && depth > 0) break;
      } else if (c === "," && outside && depth > 0) break;
      else if (c === ")" && text[open.at(-1) ?? -1] === "(") open.pop();
      else if (c === "(" || c === "[" || c === "{" || text.startsWith("\\begin{", i)) {
        enforce("nesting", depth + open.push(i), this.file.slice(i, i + 1));
      } else if (text.startsWith("\\end{", i)) open.pop();
      startsItem = "[{,".includes(c) && "[{".includes(text[open.at(-1) ?? -1] ?? "(");
      if (c === "\\" && /[,:\\]/.test(text[i + 1] ?? "")) i++;
      end = i + 1;
    }
    for (const bracket of open) this.structural.add(bracket);
    return open.length === 0 ? end : undefined;
  }

  private startsNextItem(lineBreak: number): boolean {
    NEXT_ITEM.lastIndex = lineBreak;
    return (NEXT_ITEM.exec(this.text)?.[1]?.length ?? Number.POSITIVE_INFINITY) <= this.owner;
  }

  private mask(start: number, end: number): void {
    this.pieces.push(this.text.slice(this.copied, start), "x".repeat(end - start));
    this.copied = this.position = end;
  }

  private here(): Excerpt {
    return this.file.slice(this.position, this.position + 1);
  }

  private skipMark(pattern: RegExp): boolean {
    const found = this.skip(pattern);
    if (found) enforce("values", ++this.marks, this.here());
    return found;
  }

  private skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.position;
    const found = pattern.test(this.text);
    if (found) this.position = pattern.lastIndex;
    return found;
  }
}

/** The file as YAML is to see it. `text` has every character in the same place as `file`. */
export const masked = (text: string, file: Excerpt): string => new Masker(text, file).run();
