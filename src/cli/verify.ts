import type { VerifyResult } from "../api/results.js";
import {
  MEGABYTES_OF_CERTIFICATES,
  STATUS_IN_WORDS,
  VERIFICATION_IN_WORDS,
  verifyCertificates,
} from "../api/verify.js";
import { readSpec } from "../spec/read.js";
import { type CodeFlags, withCodeRunner } from "./code.js";
import { EXIT, recordExitCode, UsageError } from "./exit.js";
import { readBytes, type SpecFile, STANDARD_INPUT, withSpec } from "./input.js";
import { painted, paintFor } from "./paint.js";
import { reasonOf } from "./system-error.js";
import { printable, printJson, printText } from "./terminal.js";

interface VerifyFlags extends CodeFlags {
  readonly format: "text" | "json";
  readonly verbose?: boolean;
}

const EXIT_CODES = { accepted: EXIT.passed, rejected: EXIT.failed, incomplete: EXIT.undecided } as const;
const MOST_REJECTIONS = 10;

async function certificatesIn(path: string): Promise<string> {
  const mend = "Give the file that `skewcheck check SPEC --certificates FILE` wrote.";
  const most = MEGABYTES_OF_CERTIFICATES * 2 ** 20;
  const bytes = await readBytes(path, most).catch((error: unknown) => {
    throw new UsageError(`${path} cannot be read: ${reasonOf(error)}.`, mend);
  });
  if (bytes.length > most) throw new UsageError(`${path} exceeds the limit of ${MEGABYTES_OF_CERTIFICATES} MB.`, mend);
  return new TextDecoder().decode(bytes);
}

/** An accepted counterexample is listed too, so that "accepted" is not taken for "proved". */
const deservesALine = ({ status, verdict, required }: VerifyResult["checks"][number]): boolean =>
  status === "accepted"
    ? required && verdict === "refuted"
    : status !== "skipped" && (required || verdict !== undefined);

function describe(name: string, { checks, conclusion, outcome }: VerifyResult, verbose = false): string {
  const paint = paintFor("stdout");
  const listed = checks.filter((check) => verbose || deservesALine(check));
  // With the evidence of another spec every check has a line, and the first rejections tell all.
  const shown =
    verbose || outcome !== "rejected"
      ? listed
      : listed.filter(({ status }) => status === "rejected").slice(0, MOST_REJECTIONS);
  const rest = shown.length < listed.length ? ["  `--verbose` lists the others."] : [];
  const lines = shown.map(({ id, status, verdict, reason }) => {
    const { text, tone } = STATUS_IN_WORDS[status];
    const stated = verdict === "refuted" ? " (a refutation)" : "";
    return `  ${painted({ text: text.padEnd(18), tone })}  ${printable(id + stated + (reason ? `: ${reason}` : ""))}`;
  });
  const counts = Object.entries(STATUS_IN_WORDS).flatMap(([status, { text }]) => {
    const these = checks.filter((check) => check.status === status);
    const remark = these.some(({ required }) => required) ? "" : " (advice)";
    return these.length > 0 ? [`${these.length} ${text}${remark}`] : [];
  });
  const tally = `Checks: ${counts.join(", ")}.`;
  const follows = outcome === "rejected" && !verbose ? [] : ["", ...conclusion.map(printable)];
  return [
    paint.bold(printable(name)),
    painted(VERIFICATION_IN_WORDS[outcome]),
    ...lines,
    ...rest,
    tally,
    ...follows,
  ].join("\n");
}

export async function verifyFile(specPath: string, path: string, flags: VerifyFlags): Promise<void> {
  const { format, verbose, timeout } = flags;
  if (specPath === STANDARD_INPUT && path === STANDARD_INPUT)
    throw new UsageError("Standard input cannot hold both the spec and the certificates.", "Give one as a file.");
  const replay = async (spec: SpecFile): Promise<void> => {
    const problem = readSpec(spec.text, spec);
    const result = await verifyCertificates(problem, { file: path, text: await certificatesIn(path) }, { timeout });
    recordExitCode(EXIT_CODES[result.outcome]);
    if (format === "text") printText(describe(problem.name, result, verbose));
    else printJson({ formatVersion: 1, spec: spec.file, name: problem.name, ...result });
  };
  await withSpec(specPath, withCodeRunner(flags, replay));
}
