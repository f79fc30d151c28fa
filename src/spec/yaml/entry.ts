import { refuse, type Span } from "../diagnostic.js";
import { type Excerpt, quote } from "../excerpt.js";
import type { Log } from "../log.js";
import { decimalCommaHint } from "../notation/ambiguity.js";
import { checkComment } from "../notation/comments.js";
import { isName } from "../notation/names.js";
import { nearest, suggestion } from "../wording.js";
import type { Node } from "./document.js";
import { keyForSynonym } from "./synonyms.js";

const ITEM = /#.*|(?:\{[^{}]{0,99}\}|[^,\s])(?:\{[^{}]{0,99}\}|[^,\s]|[ \t]{1,99}(?=[^,\s#])){0,9999}/g;
const BRACKETED = /^\s*(?:\[([\s\S]*)\]|\{([\s\S]*)\}|\(([\s\S]*)\))\s*$/d;

const NAMES_ALONE =
  "Write the names alone, as in `[a, b]`. A fixed value goes under `define`, and a bound under `assume`.";

const matchesIn = (at: Excerpt, pattern: RegExp): Excerpt[] =>
  Array.from(at.text.matchAll(pattern), ({ 0: item, index }) => at.slice(index, index + item.length));

/** One key of a spec with its value. */
export class Entry {
  constructor(
    readonly keyAt: Excerpt,
    readonly node: Node,
    readonly log: Log,
    /** What messages call it. */
    readonly key: string = keyAt.text,
  ) {}

  /** The key as a message names it. The whole spec has none. */
  get title(): string {
    return this.key === "" ? "The spec" : quote(this.key);
  }

  /** An empty value means the default. */
  get isBlank(): boolean {
    return this.node.kind === "text" && this.node.at.text.trim() === "";
  }

  report(cause: string, mend: string): void {
    this.log.report(this.keyAt, cause, mend);
  }

  attempt<T>(fallback: T, work: () => T): T {
    return this.log.attempt(this.node.at, fallback, work);
  }

  called(key: string): Entry {
    return new Entry(this.keyAt, this.node, this.log, key);
  }

  /** Free text, on one line. */
  text(): string {
    if (this.node.kind !== "text") this.report(`${this.title} must be text.`, "Put it between quotes.");
    return this.node.at.text.trim().replace(/\s+/g, " ");
  }

  oneOf<Word extends string>(options: readonly Word[], what: string): Word | undefined {
    const word = this.text();
    if (options.includes(word as Word)) return word as Word;
    this.log.report(this.node.at, `${quote(word)} is not ${what}.`, suggestion(word, options));
    return undefined;
  }

  /** The items of a list, or the value itself as a list of one. */
  items(): Entry[] {
    const nodes = this.node.kind === "list" ? this.node.items : /^\[\s*\]$/.test(this.node.at.text) ? [] : [this.node];
    return nodes.map((node) => new Entry(node.at, node, this.log, this.key));
  }

  /** A list of words: `[u, v]`, `u, v` or `u`. */
  words(): Excerpt[] {
    return this.attempt([], () =>
      this.items().flatMap(({ node: { kind, at } }) => {
        if (kind !== "text")
          refuse(at.span, `${this.title} must be a list of names.`, kind === "map" ? NAMES_ALONE : "Write `[a, b]`.");
        if (this.node.kind === "list") return [at.trimmed()];
        const bounds = BRACKETED.exec(at.text)?.indices?.findLast((pair) => pair !== undefined);
        const items = matchesIn(bounds ? at.slice(...bounds) : at, ITEM);
        const isComment = ({ text }: Excerpt): boolean => text.startsWith("#");
        items.filter(isComment).forEach(checkComment);
        return items.filter((item) => !isComment(item));
      }),
    );
  }

  /** A list of declared names, which spaces and semicolons may also separate. */
  names(): Excerpt[] {
    return this.words().flatMap((at) => {
      const [, name] = /^([^\s<>=≤≥]+)\s*[<>=≤≥]/.exec(at.text) ?? [];
      if (name !== undefined) {
        this.log.report(at, `${at.quoted} cannot be a name.`, NAMES_ALONE);
        return [at.slice(0, name.length)];
      }
      const parts = isName(at.text) ? [] : matchesIn(at, /[^\s;]+/g);
      return parts.length > 0 ? parts : [at];
    });
  }

  private get mapMend(): string {
    const { kind, at } = this.node;
    if (kind === "list" || /^\s*\[/.test(at.text)) return "In place of a list, write each item as `key: value`.";
    if (/^[^:<>!]*=/.test(at.text)) return "Write `key: value`, with a colon in place of `=`.";
    return "Write `key: value`, with a space after the colon.";
  }

  /** The entries of a map. */
  entries(mend = this.mapMend): Entry[] {
    const { node, log } = this;
    if (node.kind !== "map") {
      if (!this.isBlank && !/^(?:\{\s*\}|\[\s*\])$/.test(node.at.text)) {
        log.report(node.at, `${this.title} must be a map.`, mend);
      }
      return [];
    }
    const entries = new Map<string, Entry>();
    for (const [i, { key, value }] of node.pairs.entries()) {
      const first = entries.get(key.text)?.keyAt;
      const before = node.pairs[i - 1]?.value.at;
      if (
        before?.to === key.from - 1 &&
        value.at.text === "" &&
        /\d,\d/.test(`${before.text.slice(-1)},${key.text[0]}`)
      ) {
        log.report(key, `This comma ends the value.${decimalCommaHint(before.through(key))}`, "Use a decimal point.");
      } else if (!first) entries.set(key.text, new Entry(key, value, log));
      else
        log.report(
          key,
          `${key.quoted} is given twice, first on line ${first.span.line}.`,
          "Rename or remove one of the two.",
        );
    }
    return [...entries.values()];
  }

  /** The entries of a map whose keys go into the ids of checks. */
  named(): Entry[] {
    const entries = this.entries();
    for (const entry of entries) {
      if (entry.key.includes("."))
        entry.report(
          `The name ${quote(entry.key)} has a dot.`,
          "Use a dash: dots separate the parts of the id of a check.",
        );
      if (!/^[^\p{Cc}]+$/u.test(entry.key))
        entry.report("This name is empty or has a control character.", "Rename it.");
    }
    return entries;
  }

  /**
   * A map with fixed keys. A misspelt key is an error, and is then read as the nearest key to avoid further errors.
   * `remark` is added to the mend of a key that resembles none.
   */
  section<Key extends string>(keys: readonly Key[], noun = "key", remark = ""): Section<Key> {
    const entries = new Map<string, Entry>();
    const example = keys.map((key) => `${key}: ...`).join(", ");
    const all = this.entries(noun === "key" ? undefined : `Give a value for each ${noun}, as in \`{${example}}\`.`);
    for (const entry of all) {
      const known = keys.includes(entry.key as Key);
      const free = known ? [] : keys.filter((key) => !all.some((other) => other.key === key));
      const meant = known ? entry.key : (keyForSynonym(entry.key, free) ?? nearest(entry.key, free));
      if (!known)
        entry.report(
          `${quote(entry.key)} is not a ${noun} ${this.key === "" ? "of a spec" : `of ${this.title}`}.`,
          meant
            ? `Did you mean ${quote(meant)}?`
            : `${suggestion(entry.key, free.length > 0 ? free : keys)} ${remark}`.trim(),
        );
      entries.set(meant ?? entry.key, entry);
    }
    return new Section(this, entries);
  }
}

export const keysOf = <Key extends string>(table: Readonly<Record<Key, unknown>>): Key[] => Object.keys(table) as Key[];

export class Section<Key extends string> {
  constructor(
    readonly owner: Entry,
    private readonly entries: ReadonlyMap<string, Entry>,
  ) {}

  /** The entry, even if its value is empty. */
  typed(key: Key): Entry | undefined {
    return this.entries.get(key);
  }

  get(key: Key): Entry | undefined {
    const entry = this.entries.get(key);
    return entry?.isBlank ? undefined : entry;
  }

  readonly has = (key: Key): boolean => this.get(key) !== undefined;

  /** The result of reading a key that may be absent. */
  read<T>(key: Key, reader: (entry: Entry) => T): T | undefined {
    const entry = this.get(key);
    return entry && reader(entry);
  }

  need(key: Key, mend = `Add ${quote(`${key}: ...`)}.`): Entry | undefined {
    const { owner } = this;
    const isMap = owner.node.kind === "map" || owner.isBlank || !owner.log.failed;
    if (!this.has(key) && isMap) (this.typed(key) ?? owner).report(`${owner.title} has no ${quote(key)}.`, mend);
    return this.get(key);
  }

  /** Reports each key that is given after another of the same group. */
  atMostOne(keys: readonly Key[], mend = "Keep one of the two."): void {
    const [first, ...others] = keys
      .flatMap((key) => this.get(key) ?? [])
      .sort((a, b) => a.keyAt.span.start - b.keyAt.span.start);
    for (const entry of others) entry.report(`${quote(entry.key)} cannot be given beside ${quote(first!.key)}.`, mend);
  }

  /** Reports each of the keys that is given. */
  forbid(keys: readonly Key[], reason: string, mend: string): void {
    for (const key of keys) this.get(key)?.report(`${quote(key)} ${reason}.`, mend);
  }

  /** Where a key stands, or else where the map does. */
  readonly spanOf = (key: string): Span => (this.entries.get(key) ?? this.owner).keyAt.span;
}
