import { Document } from "yaml";
import { SpecError } from "../../spec/diagnostic.js";
import { Excerpt } from "../../spec/excerpt.js";
import { type Node, readDocument } from "../../spec/yaml/document.js";

/** A YAML value whose scalars are all text. */
export type SpecValue = string | readonly SpecValue[] | { readonly [key: string]: SpecValue };

const LONGEST_LINE = 72;

const isList = (value: SpecValue): value is readonly SpecValue[] => Array.isArray(value);

/** The value on one line. Text is quoted where YAML needs it. */
function inline(value: SpecValue): string {
  const document = new Document(undefined, { schema: "failsafe" });
  document.contents = document.createNode(value, { flow: true });
  return document.toString({ lineWidth: 0, flowCollectionPadding: false }).trimEnd();
}

/** A key with its value. A long list gets a line for each item, unless they are short. */
function yamlLines(key: string, value: SpecValue): string[] {
  const indented = (lines: readonly string[]): string[] => [`${key}:`, ...lines.map((line) => `  ${line}`)];
  if (typeof value === "object" && !isList(value))
    return indented(Object.entries(value).flatMap(([name, entry]) => yamlLines(inline(name), entry)));
  const line = `${key}: ${inline(value)}`;
  const isLong =
    line.length > LONGEST_LINE && isList(value) && value.some((item) => typeof item !== "string" || item.length > 20);
  return isLong ? indented(value.map((item) => `- ${inline(item)}`)) : [line];
}

/** The text of a spec under edits. All that is not edited stays as it was typed, comments included. */
export class EditedSpec {
  private readonly root: Node;

  private constructor(
    readonly text: string,
    private readonly typed: string,
    /** Where an offset of `text` lies in the text that was typed. */
    private readonly origin: (offset: number) => number,
  ) {
    this.root = readDocument(text);
  }

  static of(text: string): EditedSpec {
    return new EditedSpec(text, text, (offset) => offset);
  }

  /** Whether the spec is one map in braces, as JSON is. */
  get isFlow(): boolean {
    return this.text[this.root.at.from] === "{";
  }

  /** The keys of the top-level map, or of the map under one of its keys. */
  keys(parent?: string): string[] {
    return this.places(parent).map(({ key }) => key);
  }

  has(key: string): boolean {
    return this.keys().includes(key);
  }

  without(...keys: readonly string[]): EditedSpec {
    return keys.reduce((spec: EditedSpec, key) => spec.replacing(key, ""), this);
  }

  /** Takes entries out of the map under a key, and the key itself once that map is empty. */
  withoutEntries(parent: string, keys: readonly string[]): EditedSpec {
    if (this.keys(parent).every((key) => keys.includes(key))) return this.without(parent);
    return keys.reduce((spec: EditedSpec, key) => spec.replacing(key, "", parent), this);
  }

  /** A key that is present is replaced where it stands. Others go before `original` and the comments above it. */
  with(values: Readonly<Record<string, SpecValue | undefined>>): EditedSpec {
    return Object.entries(values).reduce(
      (spec: EditedSpec, [key, value]) => (value ? spec.set(key, value) : spec),
      this,
    );
  }

  /** Reads the text. An error is thrown at its place in the text that was typed. */
  read<T>(reader: (text: string) => T): T {
    try {
      return reader(this.text);
    } catch (error) {
      if (!(error instanceof SpecError)) throw error;
      const file = Excerpt.ofFile(this.typed);
      throw new SpecError(
        error.diagnostics.map(({ span, ...words }) => {
          const start = this.origin(span.start);
          return { ...words, span: file.slice(start, Math.min(this.typed.length, start + span.end - span.start)).span };
        }),
      );
    }
  }

  private set(key: string, value: SpecValue): EditedSpec {
    const { start } = this.places().find((place) => place.key === "original")!;
    const indent = this.indentAt(start);
    const newline = this.text.includes("\r\n") ? "\r\n" : "\n";
    if (this.isFlow) {
      const entry = `"${key}": ${JSON.stringify(value)}`;
      if (this.has(key)) return this.replacing(key, entry);
      return this.spliced(start, start, `${entry},${newline}${indent}`);
    }
    const lines = yamlLines(key, value).map((line) => `${indent}${line}${newline}`);
    if (this.has(key)) return this.replacing(key, lines.join(""));
    const place = this.above(this.lineStart(start), new RegExp(`^${indent}#(?! yaml-language-server)`));
    return this.spliced(place, place, lines.join(""));
  }

  /** Puts a text in the place of a key and its value. Comments above the next key stay, and those above a nested key go. */
  private replacing(key: string, entry: string, parent?: string): EditedSpec {
    const [map, places] = [this.mapUnder(parent), this.places(parent)];
    const i = places.findIndex((place) => place.key === key);
    if (!map || i < 0) return this;
    const [from, next] = [places[i]!.start, places[i + 1]?.start];
    if (this.text[map.at.from] === "{") {
      if (next !== undefined) return this.spliced(from, next, entry && `${entry}, `);
      return this.spliced(entry ? from : this.text.lastIndexOf(",", from), map.at.to - 1, entry);
    }
    const following = next ?? this.places().find(({ start }) => start > from)?.start;
    const end = following === undefined ? this.text.length : this.lineStart(following);
    const to = this.above(end, new RegExp(`^( {0,${this.indentAt(from).length}}#|\\s*$)`));
    const start = parent ? this.above(this.lineStart(from), /^ +#/) : this.lineStart(from);
    return this.spliced(start, to, entry);
  }

  private spliced(from: number, to: number, put: string): EditedSpec {
    const before = (at: number): number => (at < from ? at : to + Math.max(0, at - from - put.length));
    const text = this.text.slice(0, from) + put + this.text.slice(to);
    return new EditedSpec(text, this.typed, (offset) => this.origin(before(offset)));
  }

  private mapUnder(parent?: string): Extract<Node, { kind: "map" }> | undefined {
    const { root } = this;
    const node = parent && root.kind === "map" ? root.pairs.find(({ key }) => key.text === parent)?.value : root;
    return node?.kind === "map" ? node : undefined;
  }

  /** Where each key starts, with its opening quote if it has one. */
  private places(parent?: string): { key: string; start: number }[] {
    const startOf = ({ span }: Excerpt): number => span.start - (/["']/.test(this.text[span.start - 1] ?? "") ? 1 : 0);
    const pairs = this.mapUnder(parent)?.pairs ?? [];
    return pairs.map(({ key }) => ({ key: key.text, start: startOf(key) })).sort((a, b) => a.start - b.start);
  }

  private lineStart(offset: number): number {
    return this.text.slice(0, offset).lastIndexOf("\n") + 1;
  }

  private indentAt(offset: number): string {
    return /^ */.exec(this.text.slice(this.lineStart(offset)))![0];
  }

  /** From the start of a line, goes up over the lines that match. */
  private above(offset: number, line: RegExp): number {
    const previous = this.lineStart(Math.max(0, offset - 1));
    return offset > 0 && line.test(this.text.slice(previous, offset)) ? this.above(previous, line) : offset;
  }
}
