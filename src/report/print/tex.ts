// The TeX that Markdown, HTML and LaTeX share. It keeps to what amsmath, MathJax on GitHub and temml all know.
import { getOrInsert } from "../../algebra/cache.js";
import type { Displayed, Equation, Inline } from "../words/document.js";
import { formulaInTex, isTall, matrixInTex } from "./tex-formula.js";
import { literal, nameInTex } from "./tex-names.js";
import { notationInTex } from "./tex-notation.js";

const asTyped = (text: string): string => `\\mathtt{${literal(text)}}`;

/** Typesets the formulas of one document. Where two names would look alike, the later one is shown as it was typed. */
export class Typesetter {
  private readonly namesByTex = new Map<string, string>();

  inline({ kind, text }: Extract<Inline, { kind: "notation" | "formula" }>): string {
    return kind === "notation" ? notationInTex(text) : this.formula(text, false);
  }

  equation({ left, right }: Equation): string {
    return `${left ? `${this.inline(left)} = ` : ""}${this.value(right)}`;
  }

  private value(value: Displayed): string {
    if (value.kind === "scalar") return this.formula(value.entry, true);
    if (value.kind === "diagonal") {
      const entries = value.entries.map((entry) => this.formula(entry, true)).join(", ");
      return isTall(entries) ? `\\mathrm{diag}\\left(${entries}\\right)` : `\\mathrm{diag}(${entries})`;
    }
    const rows = value.kind === "matrix" ? value.rows : value.entries.map((entry) => [entry]);
    return matrixInTex(rows.map((row) => row.map((entry) => this.formula(entry, true))));
  }

  private formula(text: string, stacks: boolean): string {
    return formulaInTex(text, this.name, stacks) ?? asTyped(text);
  }

  private readonly name = (name: string): string => {
    const tex = nameInTex(name);
    return getOrInsert(this.namesByTex, tex, () => name) === name ? tex : asTyped(name);
  };
}
