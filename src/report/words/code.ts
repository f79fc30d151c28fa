// What a report says of a user's own code.

import type { CheckReport, CodeSummary, Findings } from "../report.js";
import {
  type Block,
  backticked,
  checkLabel,
  entry,
  formula,
  joined,
  label,
  paragraph,
  visible,
  type Words,
  words,
} from "./document.js";

const MOST_REPLAYS = 4;

function tracingInWords({ untraced, compared }: CodeSummary): Words {
  if (!compared) return words`is only tested, by running it: ${backticked(untraced!)}.`;
  const { branches, reached, states } = compared;
  const where =
    branches === 1
      ? ""
      : reached === branches
        ? ` on its ${branches} branches`
        : ` on ${reached} of its ${branches} branches; no state was found on the others`;
  return [`is traced, and agrees with the real function at ${states} states${where}.`];
}

function summaryInWords(summary: CodeSummary): Words {
  const { name, file, constants, replaced, printed } = summary;
  const readings = constants.map(({ double, read }) => words`${label(`${double}`)} as ${formula(read)}`);
  return joined(
    [
      words`${label(name)}${file ? words`, from ${label(file)},` : ""} ${tracingInWords(summary)}`,
      ...replaced.map(
        ({ helper, by, deviation }) =>
          words`The proofs assume that ${label(helper)} equals ${label(by)}. At the sampled points they differ by up to ${deviation.toExponential(0)} of the value.`,
      ),
      ...(readings.length > 0 ? [words`The tracer reads ${joined(readings, ", ", " and ")}.`] : []),
      ...(printed ? [words`The code prints to standard output, which is ignored: ${label(printed)}.`] : []),
    ],
    " ",
  );
}

/** A sentence or two for each function, and what a proof about code means. */
export function codeInWords({ code = [] }: Pick<Findings, "code">): Words[] {
  const caveat = words`A proof about code is for its traced formula, in real arithmetic. It says nothing of rounding or overflow, and assumes that the code does the same on traced numbers as on doubles: it keeps no state, and does not depend on the type, bits or printed form of a number.`;
  return [...code.map(summaryInWords), ...(code.some(({ compared }) => compared) ? [caveat] : [])];
}

export function codeEntries(report: Findings): Block[] {
  const tested = report.code ? report.checks.filter(({ verdict, samples }) => verdict === "undecided" && samples) : [];
  const [least, ids] = [Math.min(...tested.map(({ samples }) => samples!)), tested.map(({ id }) => checkLabel(id))];
  const passed =
    tested.length > 0
      ? [words`These checks passed at ${least} or more states, but are not proved: ${joined(ids, ", ", " and ")}.`]
      : [];
  return [...codeInWords(report), ...passed].map((line) => entry("quiet", line));
}

/** Each call at a counterexample, ready to paste into a test. */
export function replayBlocks({ replays = [] }: CheckReport): Block[] {
  return replays
    .slice(0, MOST_REPLAYS)
    .flatMap(({ call, returns, fails, formula: traced }) => [
      paragraph([
        fails === undefined
          ? `The real function returns (${returns!.join(", ")})`
          : `The real function fails with ${fails}`,
        traced ? `, where exact arithmetic gives (${traced.join(", ")}),` : "",
        " in this call:",
      ]),
      { kind: "listing", lines: call.split("\n").map(visible) },
    ]);
}
