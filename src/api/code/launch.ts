// Starts a user's code with the user's own interpreter or compiler.

import { existsSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { CodeLanguage, CodeRunner, UserFunction } from "../../spec/code.js";
import { quote } from "../../spec/excerpt.js";
import { forTracing, mainInC } from "../../trace/c-source.js";
import { callsInFortran } from "../../trace/fortran-source.js";
import { LaunchError, type Mode, type UserProgram } from "../../trace/program.js";
import { CodeSession } from "../../trace/session.js";
import { Child, guarded, type Invocation } from "./child.js";
import { LEAST_SECONDS_TO_START, millisecondsOf, Server } from "./server.js";

/** The command for each language, the environment variable that names another, and the one for a compiler's flags. */
const TOOLS: Readonly<Record<CodeLanguage, { command: string; variable: string; flags?: string }>> = {
  python: { command: process.platform === "win32" ? "python" : "python3", variable: "SKEWCHECK_PYTHON" },
  julia: { command: "julia", variable: "SKEWCHECK_JULIA" },
  c: { command: "cc", variable: "SKEWCHECK_CC", flags: "CFLAGS" },
  "c++": { command: "c++", variable: "SKEWCHECK_CXX", flags: "CXXFLAGS" },
  fortran: { command: "gfortran", variable: "SKEWCHECK_FC", flags: "FFLAGS" },
};

/** Lets a file link although functions that are not called need other files. */
const DROP_UNUSED = process.platform === "linux" ? ["-ffunction-sections", "-Wl,--gc-sections"] : [];

interface Job {
  readonly functions: readonly UserFunction[];
  readonly mode: Mode;
  /** That of the spec. Code runs there. */
  readonly folder: string;
  readonly file?: string;
  readonly seconds: number;
}

interface BuildJob extends Job {
  readonly build: string;
}

function commandFor(language: CodeLanguage): string {
  const command = process.env[TOOLS[language].variable] || TOOLS[language].command;
  return /[/\\]/.test(command) ? resolve(command) : command;
}

const wordsIn = (variable = ""): string[] => process.env[variable]?.match(/\S+/g) ?? [];

function missing(language: CodeLanguage): LaunchError {
  const { variable } = TOOLS[language];
  return new LaunchError(
    `The command ${quote(commandFor(language))} cannot be started.`,
    `Install it, or name another in the environment variable ${variable}.`,
  );
}

/** The package's `runtimes` folder lies above this module, whether that is bundled or not. */
function runtime(name: string, from = dirname(fileURLToPath(import.meta.url))): string {
  const path = join(from, "runtimes", name);
  return existsSync(path) || dirname(from) === from ? path : runtime(name, dirname(from));
}

function interpreted({ functions, mode, folder, file = "" }: Job): Invocation {
  const { language, setup, replacements } = functions[0]!;
  const calls = functions.flatMap(({ call, parameters, fillsOut, returns }) => [
    call,
    parameters.map(({ name, dimensions }) => `${name}:${dimensions.join("x")}`).join(" "),
    fillsOut ? `${returns}` : "",
  ]);
  const helpers = mode === "trace" ? replacements.map(({ helper, arity }) => `${helper}:${arity}`).join(" ") : "";
  const project = process.env.JULIA_PROJECT ? [] : ["--project=@."];
  const start =
    language === "python"
      ? ["-B", "-X", "utf8", runtime("serve.py")]
      : ["--startup-file=no", "-O0", ...(mode === "trace" ? ["--compile=min"] : []), ...project, runtime("serve.jl")];
  return { command: commandFor(language), args: [...start, mode, file, setup, helpers, ...calls], cwd: folder };
}

/** The first error of a compiler, with the place that gfortran puts on a line of its own. */
function firstError(errors: string): string {
  const lines = errors.split("\n");
  const index = lines.findIndex((line) => /\berror\b|undefined reference|multiple definition/i.test(line));
  const place = lines[index]?.startsWith("Error")
    ? lines.slice(0, index).findLast((line) => /:\d+:\d+:$/.test(line))
    : undefined;
  return `${place ?? ""} ${lines[index] ?? lines[0]}`
    .trim()
    .replace(/^\S*[/\\]/, "")
    .replaceAll("skewcheck::Traced", "double")
    .slice(0, 300);
}

async function compile(language: CodeLanguage, args: readonly string[], job: BuildJob): Promise<void> {
  const { mode, folder, seconds, build } = job;
  // A compiler that is killed leaves its own temporary files behind.
  const env = { ...process.env, TMPDIR: build };
  const child = new Child({ command: commandFor(language), args, cwd: folder, env });
  child.process.stdin.end();
  child.process.stdout.resume();
  const limit = Math.max(seconds, LEAST_SECONDS_TO_START);
  let isLate = false;
  const timer = setTimeout(() => {
    isLate = true;
    child.kill();
  }, millisecondsOf(limit));
  const ending = await child.during(child.ended);
  clearTimeout(timer);
  if (ending instanceof Error) throw missing(language);
  if (isLate) throw new LaunchError(`The compiler did not finish within ${limit} s.`, "Raise --timeout.");
  if (ending === undefined) return;
  const cause =
    mode === "trace"
      ? `it does not compile with symbolic numbers (${firstError(child.errors)})`
      : `The code does not compile: ${firstError(child.errors)}.`;
  throw new LaunchError(
    cause,
    `Mend it or \`call\`. ${TOOLS[language].flags} and LDLIBS add flags and libraries.`,
    true,
  );
}

/**
 * Does work in a temporary folder. A program that has started needs its file no more, so the folder is gone before the
 * prover runs, which an interrupt ends at once.
 */
async function inBuildFolder<T>(work: (build: string) => Promise<T>): Promise<T> {
  let build: string | undefined;
  const remove = (): void => {
    if (build) rmSync(build, { recursive: true, force: true, maxRetries: 3 });
  };
  try {
    return await guarded(async () => {
      build = mkdtempSync(join(tmpdir(), "skewcheck-"));
      return work(build);
    }, remove);
  } finally {
    // Windows keeps the file of a running program.
    if (process.platform === "win32") process.once("exit", remove);
    else remove();
  }
}

/** Builds an executable. */
async function compiled(job: BuildJob): Promise<Invocation> {
  const { functions, mode, folder, file, build } = job;
  const source = functions[0]!;
  const { language } = source;
  const written = (name: string, text: string): string => {
    writeFileSync(join(build, name), text);
    return join(build, name);
  };
  const command = join(build, "serve");
  const flags = wordsIn(TOOLS[language].flags);
  const linking = [...DROP_UNUSED, "-o", command];
  if (language === "fortran") {
    const calls = written("call.f90", callsInFortran(functions, file ? readFileSync(file, "utf8") : ""));
    const sources = [...(file ? [file] : []), calls, runtime("serve.f90")];
    await compile(
      language,
      ["-ffree-line-length-none", "-J", build, ...flags, ...sources, ...linking, ...wordsIn("LDLIBS")],
      job,
    );
  } else {
    const setup = written("setup.h", `#define main skewcheck_unused_main\n${source.setup}\n`);
    const included = [runtime(mode === "trace" ? "tracer.hpp" : "serve.h"), setup, ...(file ? [file] : [])];
    const isC = language === "c" && mode === "run";
    const standard = isC
      ? ["-Werror=implicit-function-declaration", "-Werror=int-conversion", "-Werror=incompatible-pointer-types"]
      : ["-std=gnu++17"];
    const options = [...standard, ...flags.filter((flag) => isC || language !== "c" || !flag.startsWith("-std="))];
    const sources = [
      "-I",
      folder,
      ...included.flatMap((path) => ["-include", path]),
      written(isC ? "main.c" : "main.cpp", mainInC(functions, mode)),
    ];
    if (mode === "run") await compile(language, [...options, ...sources, ...linking, ...wordsIn("LDLIBS"), "-lm"], job);
    else {
      const expanded = join(build, "main.ii");
      // An optimiser may give a variable that is never set the value that it has on another branch.
      options.push("-O0");
      await compile("c++", [...options, "-E", ...sources, "-o", expanded], job);
      written("main.ii", forTracing(readFileSync(expanded, "utf8"), source));
      await compile("c++", [...options, "-fpermissive", "-w", expanded, ...linking], job);
    }
  }
  return { command, args: [], cwd: folder };
}

async function launch(job: Job): Promise<UserProgram> {
  const { language, file } = job.functions[0]!;
  if (language === "fortran" && job.mode === "trace") throw new LaunchError("Fortran has no tracer", "");
  if (job.file && !statSync(job.file, { throwIfNoEntry: false })?.isFile())
    throw new LaunchError(`There is no file ${quote(file!)}.`, "Give its path from the folder of the spec.");
  const server = new Server((begin) => {
    const start = (invocation: Invocation): Promise<string> =>
      begin(invocation).catch(() => Promise.reject(missing(language)));
    return TOOLS[language].flags
      ? inBuildFolder(async (build) => start(await compiled({ ...job, build })))
      : start(interpreted(job));
  }, job.seconds);
  try {
    const greeting = await server.start();
    if (greeting.startsWith("ready")) return server;
    const reason = greeting.replace(/^raised /, "").replace(/^died/, "it");
    if (job.mode === "trace") throw new LaunchError(`it does not load for tracing (${reason})`, "");
    throw new LaunchError(`The code does not load: ${reason}.`, "Mend that in `file` or `setup`.");
  } catch (error) {
    await server.close();
    throw error;
  }
}

interface Options {
  /** That of the spec. */
  readonly folder: string;
  /** The limit of each call. */
  readonly seconds: number;
  /** Called with each source file that is used. */
  readonly onFile?: (path: string) => void;
}

/** Does work that starts by reading a spec with the given runner. Every process and build folder ends with it. */
export async function runningCode<T>(
  { folder, seconds, onFile }: Options,
  work: (code: CodeRunner) => T | Promise<T>,
): Promise<T> {
  const session = new CodeSession((functions, mode) => {
    const file = functions[0]!.file && resolve(folder, functions[0]!.file);
    if (file) onFile?.(file);
    return launch({ functions, mode, folder: resolve(folder), file, seconds });
  });
  try {
    return await session.complete(() => work(session));
  } finally {
    await session.close();
  }
}
