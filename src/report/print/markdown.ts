import {
  type Block,
  type Document,
  type Equation,
  type Inline,
  MARKS,
  visible,
  type Words,
} from "../words/document.js";
import { emsOfEquation, LINE } from "../words/equations.js";
import { Typesetter } from "./tex.js";

const ENTITIES: Readonly<Record<string, string>> = {
  "<": "&lt;",
  ">": "&gt;",
  "&": "&amp;",
  $: "&#36;",
  ":": "&#58;",
  ".": "&#46;",
};

/** No markup, no mathematics, and no link made from an address. */
const escaped = (text: string): string =>
  visible(text)
    .replace(/[<>&$]|:(?=\/\/)|(?<=www)\./g, (sign) => ENTITIES[sign]!)
    .replace(/[\\`*_[\]|~]|(?<!&)#/g, "\\$&");

/** GitHub would read these as HTML. */
const withoutAngles = (tex: string): string => tex.replaceAll("<", "\\lt").replaceAll(">", "\\gt");

/** As many to a line as fit. GitHub does not break a displayed formula. */
function packed(equations: readonly Equation[]): Equation[][] {
  const lines: Equation[][] = [];
  for (const equation of equations) {
    const last = lines.at(-1);
    if (last && [...last, equation].reduce((total, one) => total + 2 + emsOfEquation(one), 0) <= LINE)
      last.push(equation);
    else lines.push([equation]);
  }
  return lines;
}

class MarkdownPrinter {
  private readonly tex = new Typesetter();

  document({ title, subtitle, blocks, footer }: Document): string {
    const parts = [
      `# ${escaped(title)}`,
      ...subtitle.map((line) => this.line(line)),
      this.blocks(blocks, 2),
      "---",
      this.line(footer),
    ];
    return `${parts.join("\n\n")}\n`;
  }

  private inline(inline: Inline): string {
    if (typeof inline === "string") return escaped(inline);
    switch (inline.kind) {
      case "notation":
      case "formula":
        return `$\`${withoutAngles(this.tex.inline(inline))}\`$`;
      case "code":
      case "label":
        return /^[\w .,:=*/()[\]^+-]+$/.test(inline.text)
          ? `\`${inline.text}\``
          : `<code>${escaped(inline.text)}</code>`;
      case "emphasis":
        return inline.tone === "good" || inline.tone === "quiet"
          ? escaped(inline.text)
          : `**${escaped(inline.text.trim())}**`;
      case "link":
        return inline.target[0] === "#" ? escaped(inline.text) : `[${escaped(inline.text)}](<${inline.target}>)`;
    }
  }

  /** Text that starts like a list or a rule must not become one. */
  private line(content: Words): string {
    const text = content.map((inline) => this.inline(inline)).join("");
    return text.trimStart().replace(/^[-+=]|(?<=^\d+)[.)](?= |$)/, "\\$&");
  }

  private displayed(equations: readonly Equation[]): string {
    const tex = equations.map((one) => this.tex.equation(one)).join(" \\qquad ");
    return ["```math", withoutAngles(tex), "```"].join("\n");
  }

  private blocks(blocks: readonly Block[], level: number): string {
    const printed = blocks.filter(({ kind }) => kind !== "figure");
    const gap = (i: number): string =>
      i === 0 ? "" : printed[i - 1]!.kind === "entry" && printed[i]!.kind === "entry" ? "\n" : "\n\n";
    return printed.map((block, i) => gap(i) + this.block(block, level)).join("");
  }

  private block(block: Block, level: number): string {
    switch (block.kind) {
      case "section":
        return `${"#".repeat(level)} ${escaped(block.title)}\n\n${this.blocks(block.blocks, level + 1)}`;
      case "paragraph":
        return block.tone && block.tone !== "quiet"
          ? `> ${MARKS[block.tone]} ${this.line(block.words)}`
          : this.line(block.words);
      case "entry":
        return [
          `- ${MARKS[block.tone]} ${this.line(block.words)}`,
          ...block.blocks.map((inner) => this.block(inner, level)),
        ].join("\n  ");
      case "list":
        return block.items.map((item) => `- ${this.line(item)}`).join("\n");
      case "equations":
        return packed(block.equations)
          .map((line) => this.displayed(line))
          .join("\n\n");
      case "table": {
        const row = (cells: readonly Words[]): string => `| ${cells.map((cell) => this.line(cell)).join(" | ")} |`;
        return [row(block.head), `|${"---|".repeat(block.head.length)}`, ...block.rows.map(row)].join("\n");
      }
      case "figure":
        return "";
    }
  }
}

export function printMarkdown(documents: readonly Document[]): string {
  const pages = documents.map((document) => new MarkdownPrinter().document(document));
  return ["<!-- Written by skewcheck. -->\n", ...pages].join("\n");
}
