import { codeInWords } from "../report/words/code.js";
import { plain } from "../report/words/document.js";
import { readSpec } from "../spec/read.js";
import { plainSpec } from "../trace/plain-spec.js";
import { type CodeFlags, withCodeRunner } from "./code.js";
import { EXIT, recordExitCode } from "./exit.js";
import { type SpecFile, withSpec } from "./input.js";
import { printable, printMessage, printText } from "./terminal.js";

function trace(spec: SpecFile): void {
  const { code } = readSpec(spec.text, spec);
  const summaries = [...code.values()].map(({ summary }) => summary());
  const notes = codeInWords({ code: summaries }).map((line) => printable(plain(line)));
  // Whoever reads the formulas must see what they assume. JSON has no comments.
  const comments = spec.text.trimStart().startsWith("{") ? [] : notes.map((note) => `# ${note}`);
  printText([plainSpec(spec.text, code).trimEnd(), ...comments].join("\n"));
  for (const note of notes) printMessage(note);
  if (code.size === 0)
    printMessage(`${printable(spec.file)} calls no function under \`code\`, so there was nothing to trace.`);
  if (summaries.some(({ untraced }) => untraced)) recordExitCode(EXIT.undecided);
}

export const traceFile = (path: string, flags: CodeFlags): Promise<void> =>
  withSpec(path, withCodeRunner(flags, trace));
