import { closeSync, openSync, readSync } from "node:fs";
import { basename, dirname, isAbsolute, join } from "node:path";
import { FORMAT } from "../run/certificates/format.js";
import type { CodeRunner } from "../spec/code.js";
import { decode } from "../spec/decode.js";
import { refuse, SpecError } from "../spec/diagnostic.js";
import { LIMITS } from "../spec/limits.js";
import { UsageError } from "./exit.js";
import { type Failure, failureOf, showFailure } from "./failure.js";
import { protectInput } from "./protected-files.js";
import { reasonOf } from "./system-error.js";
import { printMessage } from "./terminal.js";

export const STANDARD_INPUT = "-";

/** A spec's text. It serves as the options of `readSpec`. */
export interface SpecFile {
  /** The path as typed, for messages. */
  readonly file: string;
  /** The file's own name: the default for the spec's `name`. */
  readonly name: string;
  readonly text: string;
  /** The text of another file, by its path from this one. */
  readonly readFile: (path: string) => string;
  /** Present under `--run-code`. */
  readonly code?: CodeRunner;
}

/** Reading stops soon after `most` bytes, so an endless or huge file costs little. */
function readFile(path: string, most: number): Buffer {
  protectInput(path);
  const descriptor = openSync(path, "r");
  const chunks: Buffer[] = [];
  try {
    for (let size = 0, count = 1; count > 0 && size <= most; size += count) {
      const chunk = Buffer.allocUnsafe(2 ** 16);
      count = readSync(descriptor, chunk);
      chunks.push(chunk.subarray(0, count));
    }
  } finally {
    closeSync(descriptor);
  }
  return Buffer.concat(chunks);
}

async function readStandardInput(most: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  protectInput(0);
  if (process.stdin.isTTY) printMessage("Reading from the keyboard. End with Ctrl-D.");
  for await (const chunk of process.stdin) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > most) break;
  }
  return Buffer.concat(chunks);
}

/** The bytes of a file or of standard input. If there are more than `most`, the rest may have been left unread. */
export const readBytes = async (path: string, most: number): Promise<Buffer> =>
  path === STANDARD_INPUT ? readStandardInput(most) : readFile(path, most);

function textBeside(spec: string, path: string): string {
  try {
    return decode(readFile(isAbsolute(path) ? path : join(dirname(spec), path), LIMITS.bytes.most));
  } catch (error) {
    throw new Error(error instanceof SpecError ? error.diagnostics[0]!.cause.replace(/\.$/, "") : reasonOf(error));
  }
}

export const shownPath = (path: string): string => (path === STANDARD_INPUT ? "<stdin>" : path);

export const isCertificates = (head: string): boolean => head.startsWith("{") && head.includes(`"format": "${FORMAT}"`);

/** For a file that failed as a spec: what it is, if it plainly is something else. */
function mistakenFile(file: string, text: string): UsageError | undefined {
  if (isCertificates(text))
    return new UsageError(`${file} holds certificates, and is no spec.`, "Write `skewcheck verify SPEC FILE`.");
  if (!/\.(py|jl|c|cpp|f90)$/i.test(file)) return undefined;
  return new UsageError(
    `${file} is source code, and is no spec.`,
    "Write a spec with the equations, name this file under its key `code`, and add --run-code.",
  );
}

/** Loads a spec and does the work. Whatever goes wrong is returned as a failure. */
export async function trySpec<T>(
  path: string,
  work: (spec: SpecFile) => T | Promise<T>,
): Promise<{ value?: T; failure?: Failure }> {
  const file = shownPath(path);
  let text = "";
  try {
    const bytes = await readBytes(path, LIMITS.bytes.most).catch((error: unknown) =>
      refuse(
        { start: 0, end: 0, line: 1, column: 1 },
        `The file cannot be read: ${reasonOf(error)}.`,
        "Give the path of a spec. `skewcheck init` starts a new one.",
      ),
    );
    text = decode(bytes);
    const name = path === STANDARD_INPUT ? "stdin" : basename(path);
    return { value: await work({ file, name, text, readFile: (other) => textBeside(path, other) }) };
  } catch (error) {
    const mistake = error instanceof SpecError && text !== "" ? mistakenFile(file, text) : undefined;
    return { failure: failureOf(mistake ?? error, { file, text }) };
  }
}

/** The same, but a failure is printed and recorded as the exit code. */
export async function withSpec(path: string, work: (spec: SpecFile) => unknown): Promise<void> {
  const { failure } = await trySpec(path, work);
  if (failure) showFailure(failure);
}
