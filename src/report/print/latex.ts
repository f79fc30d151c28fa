import {
  type Block,
  type Document,
  type Equation,
  type Inline,
  type Tone,
  textOf,
  type Words,
} from "../words/document.js";
import { emsOfEquation, LINE } from "../words/equations.js";
import { escapeLatex } from "./latex-text.js";
import { Typesetter } from "./tex.js";

/** A tabular cannot break across pages, so a long table is cut up. */
const ROWS_PER_TABLE = 14;

/**
 * Once a class is loaded, LaTeX redefines `\documentclass` as an error. The file tests that to see whether it is being
 * included.
 */
const OPENING = String.raw`% Written by skewcheck. Run pdflatex on this file, or \input it into a document that loads amsmath, amssymb and graphicx.
\expandafter\ifx\csname @twoclasseserror\endcsname\documentclass
  \def\skewcheckend{}
  \def\skewchecktitle{\section}
\else
  \documentclass[a4paper]{article}
  \usepackage{amsmath,amssymb,graphicx}
  \usepackage[margin=24mm]{geometry}
  \begin{document}
  \def\skewcheckend{\end{document}}
  \def\skewchecktitle{\section*}
\fi
\begingroup
\setlength{\parindent}{0pt}\setlength{\parskip}{0.6ex plus 0.3ex}\setlength{\emergencystretch}{4em}
\edef\skewcheckwide{\ifdim\linewidth<440pt 440pt\else\the\linewidth\fi}
\def\skewcheckfit#1{{\sbox0{$\displaystyle#1$}\ifdim\wd0>\linewidth\resizebox{\linewidth}{!}{\usebox0}\else\usebox0\fi}}
\long\def\skewcheckentry#1#2{\begin{list}{#1}{\leftmargin=1.6em\labelwidth=1.2em\labelsep=0.4em\topsep=0pt\partopsep=0pt\parsep=0.2ex}\raggedright\item\relax#2\end{list}}`;

const CLOSING = String.raw`\endgroup
\skewcheckend`;

const MARKS: Readonly<Record<Tone, string>> = {
  good: "$\\checkmark$",
  bad: "$\\boldsymbol\\times$",
  expected: "$\\times$",
  open: "\\textbf{?}",
  advice: "\\textbf{!}",
  quiet: "--",
};

/** A name may hold letters that pdflatex lacks. A long number may break. */
const asciiMath = (tex: string): string =>
  tex.replace(/[^ -~]/gu, (letter) => `\\mbox{${escapeLatex(letter)}}`).replace(/\d{30}(?=\d)/g, "$&\\allowbreak ");

/** In characters of TeX. */
const LONGEST_GROUP = 120;

/** TeX breaks no line within `\left` and `\right`, or within braces, as those of a fraction or a root. */
function hasUnbreakablePart(tex: string): boolean {
  const open: number[] = [];
  for (const { 0: brace, index } of tex.matchAll(/(?<!\\)[{}]/g))
    if (brace === "{") open.push(index);
    else if (index - open.pop()! > LONGEST_GROUP) return true;
  return tex.includes("\\left");
}

/** As shares of a table's width: a letter in small type, and the padding of a cell. */
const [LETTER, PADDING, WIDEST_WORD] = [0.0098, 0.015, 0.25];

/** A column is widened to its longest word, since TeX would print that over the next. The others give way alike. */
function fittedShares(shares: readonly number[], rows: readonly (readonly Words[])[]): number[] {
  const longestIn = (cell: Words): number[] =>
    cell.flatMap((inline) => {
      if (typeof inline !== "string" && (inline.kind === "formula" || inline.kind === "notation")) return [];
      const breaks = typeof inline !== "string" && inline.kind === "label" ? " " : /[ -]/;
      return textOf(inline)
        .split(breaks)
        .map(({ length }) => length);
    });
  const least = shares.map((_, j) =>
    Math.min(WIDEST_WORD, PADDING + LETTER * Math.max(0, ...rows.flatMap((row) => longestIn(row[j]!)))),
  );
  const total = (sign: number): number =>
    shares.reduce((sum, share, j) => sum + Math.max(0, sign * (share - least[j]!)), 0);
  const kept = Math.max(0, 1 - total(-1) / (total(1) || 1));
  return shares.map((share, j) => Number((least[j]! + kept * Math.max(0, share - least[j]!)).toFixed(3)));
}

class LatexPrinter {
  private readonly tex = new Typesetter();

  document({ title, subtitle, blocks, footer }: Document): string {
    return [
      `\\skewchecktitle{${escapeLatex(title)}}`,
      ...subtitle.map((line) => `{\\small\\raggedright ${this.line(line)}\\par}`),
      ...this.blocks(blocks, 1),
      `\\medskip{\\footnotesize\\raggedright ${this.line(footer)}\\par}`,
    ].join("\n\n");
  }

  private inline(inline: Inline): string {
    if (typeof inline === "string") return escapeLatex(inline);
    switch (inline.kind) {
      case "notation":
      case "formula":
        return `$${asciiMath(this.tex.inline(inline))}$`;
      case "code":
      case "label":
        return `\\texttt{${escapeLatex(inline.text)}}`;
      case "emphasis":
        return inline.tone === "good" || inline.tone === "quiet"
          ? escapeLatex(inline.text)
          : `\\textbf{${escapeLatex(inline.text)}}`;
      case "link":
        return escapeLatex(inline.text);
    }
  }

  private line(content: Words): string {
    return content.map((inline) => this.inline(inline)).join("");
  }

  private blocks(blocks: readonly Block[], level: number): string[] {
    return blocks.flatMap((block) => this.block(block, level));
  }

  private block(block: Block, level: number): string[] {
    switch (block.kind) {
      case "section":
        return [
          `\\${"sub".repeat(level)}section*{${escapeLatex(block.title)}}`,
          ...this.blocks(block.blocks, level + 1),
        ];
      case "paragraph":
        if (block.tone === "quiet") return [`{\\footnotesize ${this.line(block.words)}\\par}`];
        return [block.tone ? this.entry(block.tone, [this.line(block.words)]) : this.line(block.words)];
      case "entry":
        return [this.entry(block.tone, [this.line(block.words), ...this.blocks(block.blocks, level)])];
      case "listing":
        return block.lines.map((text) => `${this.line([{ kind: "code", text }])}\\par`);
      case "list":
        return block.items.map((item) => this.entry("quiet", [this.line(item)]));
      case "equations":
        return [
          `\\nopagebreak{\\centering\\lineskip=1.5ex\\lineskiplimit=1ex\n${block.equations.map((one) => this.equation(one)).join("\\hskip2.5em\\relax\n")}\\par\\smallskip}`,
        ];
      case "table":
        return this.tables(block);
      case "figure":
        return [];
    }
  }

  private entry(tone: Tone, paragraphs: readonly string[]): string {
    return `\\skewcheckentry{${MARKS[tone]}}{${paragraphs.join("\\par\n")}}`;
  }

  private equation(equation: Equation): string {
    const tex = asciiMath(this.tex.equation(equation));
    // A long sum breaks at its signs. What has no place to break is shrunk to the line.
    const mayBreak = equation.right.kind === "scalar" && emsOfEquation(equation) > LINE && !hasUnbreakablePart(tex);
    return mayBreak ? `$\\displaystyle ${tex}$` : `\\skewcheckfit{${tex}}`;
  }

  /** On a narrow page a table is set at a fair width, and then shrunk. */
  private tables({ head, widths, rows }: Extract<Block, { kind: "table" }>): string[] {
    const columns = fittedShares(widths, [head, ...rows])
      .map((share) => `p{\\dimexpr${share}\\dimexpr\\skewcheckwide\\relax-2\\tabcolsep\\relax}`)
      .join("");
    const row = (cells: readonly Words[]): string =>
      `${cells.map((cell) => `\\raggedright ${this.line(cell)}`).join(" & ")}\\tabularnewline`;
    return Array.from({ length: Math.ceil(rows.length / ROWS_PER_TABLE) }, (_, k) =>
      [
        `\\smallskip{\\footnotesize\\tabcolsep=3pt\\def\\arraystretch{1.25}\\skewcheckfit{\\begin{tabular}{${columns}}`,
        `\\hline ${row(head)}\\hline`,
        ...rows.slice(k * ROWS_PER_TABLE, (k + 1) * ROWS_PER_TABLE).map(row),
        "\\hline\\end{tabular}}\\par}\\smallskip",
      ].join("\n"),
    );
  }
}

/** One file that compiles alone, and that a paper can `\input` as well. */
export const printLatex = (documents: readonly Document[]): string =>
  `${[OPENING, ...documents.map((document) => new LatexPrinter().document(document)), CLOSING].join("\n\n")}\n`;
