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
  printText(plainSpec(spec.text, code).trimEnd());
  if (code.size === 0)
    printMessage(`${printable(spec.file)} calls no function under \`code\`, so there was nothing to trace.`);
  for (const line of codeInWords({ code: summaries })) printMessage(printable(plain(line)));
  if (summaries.some(({ untraced }) => untraced)) recordExitCode(EXIT.undecided);
}

export const traceFile = (path: string, flags: CodeFlags): Promise<void> =>
  withSpec(path, withCodeRunner(flags, trace));
