import type { ChalkInstance } from "chalk";
import {
  type Block,
  type Displayed,
  type Document,
  type Equation,
  emphasis,
  type Inline,
  MARKS,
  type Tone,
  textOf,
  visible,
  type Words,
} from "../words/document.js";

type Style = Tone | "bold" | "formula" | "plain";
type Paint = (text: string, style: Style) => string;

/** A run of text in one style. */
type StyledText = readonly [text: string, style: Style];

const GAP = 2;
const NARROWEST = 24;

/** In columns: a combining mark takes none, and an East Asian character two. */
const widthOf = (text: string): number =>
  text.replace(/[\u0300-\u036f]/g, "").replace(/[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uff00-\uff60]/g, "  ").length;

const padded = (text: string, width: number, length = widthOf(text)): string =>
  text + " ".repeat(Math.max(0, width - length));

function spanOf(inline: Inline): StyledText {
  if (typeof inline === "string") return [visible(inline), "plain"];
  const style = inline.kind === "emphasis" ? (inline.tone ?? "bold") : inline.kind === "formula" ? "formula" : "plain";
  return [visible(textOf(inline)), style];
}

/** The pieces between which a line may break. A short formula stays whole. */
function piecesOf(content: Words, width: number): StyledText[][] {
  const pieces: StyledText[][] = [[]];
  for (const inline of content) {
    const [text, style] = spanOf(inline);
    const staysWhole = typeof inline !== "string" && inline.kind !== "emphasis" && 2 * text.length < width;
    for (const [i, part] of (staysWhole ? [text] : text.split(" ")).entries()) {
      if (i > 0) pieces.push([]);
      if (part !== "") pieces.at(-1)!.push([part, style]);
    }
  }
  return pieces.filter((piece) => piece.length > 0);
}

interface WrappedLine {
  readonly text: string;
  /** The columns that the text takes, not counting its colour codes. */
  readonly width: number;
}

class TextPrinter {
  constructor(private readonly paint: Paint) {}

  document({ title, tag, subtitle, blocks, footer }: Document, width: number): string[] {
    const heading = tag ? [emphasis(title), " ", emphasis(`(${tag})`, "quiet")] : [emphasis(title)];
    return [
      ...this.lines(heading, width),
      ...subtitle.flatMap((line) => this.lines(line, width, "quiet")),
      ...this.blocks(blocks, width),
      ...this.lines(footer, width, "quiet"),
    ];
  }

  private wrapped(content: Words, width: number, only?: Style): WrappedLine[] {
    const lines: WrappedLine[] = [];
    for (const piece of piecesOf(content, width)) {
      const text = piece.map(([part, style]) => this.paint(part, only ?? style)).join("");
      const own = widthOf(piece.map(([part]) => part).join(""));
      const last = lines.at(-1);
      if (last && last.width + 1 + own <= width)
        lines[lines.length - 1] = { text: `${last.text} ${text}`, width: last.width + 1 + own };
      else lines.push({ text, width: own });
    }
    return lines;
  }

  private lines(content: Words, width: number, only?: Style): string[] {
    return this.wrapped(content, Math.max(width, NARROWEST), only).map(({ text }) => text);
  }

  private blocks(blocks: readonly Block[], width: number): string[] {
    return blocks.flatMap((block) => this.block(block, width));
  }

  private block(block: Block, width: number): string[] {
    switch (block.kind) {
      case "section": {
        if (block.title === "") return ["", ...this.blocks(block.blocks, width)];
        const title = this.lines([emphasis(block.title)], width);
        return ["", ...title, ...indented(this.blocks(block.blocks, width - GAP))];
      }
      case "paragraph":
        return this.lines(block.words, width, block.tone === "quiet" ? "quiet" : undefined);
      case "entry": {
        const lines = [...this.lines(block.words, width - GAP), ...this.blocks(block.blocks, width - GAP)];
        return hanging(`${this.paint(MARKS[block.tone], block.tone)} `, GAP, lines);
      }
      case "listing":
        return indented(block.lines);
      case "list":
        return block.items.flatMap((item) => hanging("- ", GAP, this.lines(item, width - GAP)));
      case "equations":
        return indented(block.equations.flatMap((equation) => this.equation(equation, width - GAP)));
      case "table":
        return ["", ...this.table(block, width), ""];
      case "figure":
        return [];
    }
  }

  equation({ left, right }: Equation, width: number): string[] {
    const lead = left ? `${visible(left.text)} = ` : "";
    return hanging(lead, widthOf(lead), this.value(right, width - widthOf(lead)));
  }

  /** In the spec syntax, with a line for each row or entry where one line would be too long. */
  private value(value: Displayed, width: number): string[] {
    const wrap = (text: string, indent = 0): string[] => this.lines([{ kind: "formula", text }], width - indent);
    if (value.kind === "scalar") return wrap(value.entry);
    if (value.kind === "matrix") {
      const widths = value.rows[0]!.map((_, j) => Math.max(...value.rows.map((row) => widthOf(row[j]!) + 1)));
      const fits = widths.reduce((total, own) => total + own + 1, 3) <= width;
      return value.rows.flatMap((row, i, { length }) => {
        const cells = row.map((cell, j) => (j === row.length - 1 ? cell : padded(`${cell},`, fits ? widths[j]! : 0)));
        const text = `[${cells.join(" ")}]${i === length - 1 ? "]" : ","}`;
        return hanging(
          this.paint(i === 0 ? "[" : " ", "formula"),
          2,
          fits ? [this.paint(visible(text), "formula")] : wrap(text, 2),
        );
      });
    }
    const [open, close] = value.kind === "diagonal" ? ["diag(", ")"] : ["[", "]"];
    const whole = `${open}${value.entries.join(", ")}${close}`;
    if (widthOf(whole) <= width || value.entries.every((entry) => entry.length < 12)) return wrap(whole);
    const entries = value.entries.map((entry, i, { length }) => `${entry}${i === length - 1 ? close : ","}`);
    return hanging(
      this.paint(open, "formula"),
      open.length,
      entries.flatMap((text) => wrap(text, open.length)),
    );
  }

  /** The column that is widest for its share gives way first. Where the columns cannot fit, each row becomes a list. */
  private table({ head, rows, widths: shares }: Extract<Block, { kind: "table" }>, width: number): string[] {
    const all = [head, ...rows];
    const widest = (j: number, limit: number): number =>
      Math.max(...all.flatMap((row) => this.wrapped(row[j]!, limit).map((line) => line.width)));
    const [least, widths] = [head.map((_, j) => widest(j, 1)), head.map((_, j) => widest(j, width))];
    const excess = (): number => widths.reduce((total, own) => total + own + GAP, -GAP) - width;
    while (excess() > 0) {
      const slack = widths.map((own, j) => (own > least[j]! ? own / shares[j]! : 0));
      const j = slack.indexOf(Math.max(...slack));
      if (slack[j] === 0) return rows.flatMap((row) => this.stacked(head, row, width));
      widths[j]!--;
    }
    return all.flatMap((row, i) => {
      const cells = row.map((cell, j) => this.wrapped(cell, widths[j]!, i === 0 ? "quiet" : undefined));
      return Array.from({ length: Math.max(...cells.map(({ length }) => length)) }, (_, k) =>
        cells
          .map((lines, j) => padded(lines[k]?.text ?? "", widths[j]! + GAP, lines[k]?.width))
          .join("")
          .trimEnd(),
      );
    });
  }

  private stacked(head: readonly Words[], [first, ...rest]: readonly Words[], width: number): string[] {
    const cells = rest.flatMap((cell, j) => this.lines([...head[j + 1]!, ": ", ...cell], width - GAP));
    return [...this.lines(first!, width), ...indented(cells)];
  }
}

const hanging = (lead: string, width: number, lines: readonly string[]): string[] =>
  lines.map((line, i) => (i === 0 ? lead + line : line && " ".repeat(width) + line));

const indented = (lines: readonly string[]): string[] => lines.map((line) => line && " ".repeat(GAP) + line);

/** An equation in the spec syntax, as the lines of a code block. */
export const equationInText = (equation: Equation): string[] => new TextPrinter((text) => text).equation(equation, 100);

function colours(chalk: ChalkInstance): Paint {
  const { green, red, yellow, magenta, dim, bold, cyan } = chalk;
  const styles = {
    good: green,
    bad: red.bold,
    expected: magenta,
    open: yellow.bold,
    advice: yellow,
    quiet: dim,
    bold,
    formula: cyan,
  };
  return (text, style) => (style === "plain" ? text : styles[style](text));
}

export async function printPlainText(documents: readonly Document[], width: number, color: boolean): Promise<string> {
  const paint: Paint = color ? colours(new (await import("chalk")).Chalk({ level: 1 })) : (text) => text;
  const pages = documents.map((document) => `${new TextPrinter(paint).document(document, width).join("\n")}\n`);
  return pages.join("\n").replace(/\n{3,}/g, "\n\n");
}
