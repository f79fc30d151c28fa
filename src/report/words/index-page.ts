import { counted } from "../../spec/wording.js";
import type { Findings } from "../report.js";
import { conclusionSentences, outcomeMark, tally } from "./conclusion.js";
import { type Document, joined, type Words, words } from "./document.js";

/** A report, and the name of its file in the folder of the index. */
export interface IndexedCase {
  readonly report: Findings;
  readonly file: string;
}

export function indexDocument(cases: readonly IndexedCase[]): Document {
  const rows = cases.map(({ report, file }): Words[] => [
    [{ kind: "link", text: report.name, target: encodeURIComponent(file) }],
    [outcomeMark(report)],
    joined(
      conclusionSentences(report)
        .filter(({ tone }, i) => i === 0 || tone === "bad")
        .map((point) => point.words),
      " ",
    ),
    [tally(report)],
  ]);
  const passed = cases.filter(({ report }) => report.outcome === "passed").length;
  return {
    title: "Reports",
    subtitle: [
      [
        `${passed} of ${counted(cases.length, "case")} passed. A case passes when each required check is proved, or has the verdict that its spec expects.`,
      ],
    ],
    blocks: [
      {
        kind: "table",
        head: [["Case"], ["Outcome"], ["Conclusion"], ["Checks"]],
        widths: [0.28, 0.12, 0.4, 0.2],
        rows,
      },
    ],
    footer: words`Checked by skewcheck ${cases[0]?.report.provenance.version ?? ""}`,
  };
}
