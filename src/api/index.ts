import { dirname } from "node:path";
import { setImmediate } from "node:timers/promises";
import type { Simulations as SimulateResult } from "../discrete/results.js";
import { DETAILS, type Detail, FORMATS, type Format, type RenderOptions } from "../report/formats.js";
import { renderReports } from "../report/render.js";
import type { Report } from "../report/report.js";
import type { AnalysisOptions } from "../run/analyse.js";
import { DEFAULTS } from "../run/analyse.js";
import type { CodeRunner } from "../spec/code.js";
import type { Problem } from "../spec/problem.js";
import { type ReadOptions, readSpec } from "../spec/read.js";
import { examine } from "./examine.js";
import { pickNamed } from "./named.js";
import type { DeriveResult, RangeResult, RotateResult, VerifyResult } from "./results.js";
import { Selection } from "./selection.js";
import { NUMERIC_OPTIONS } from "./settings.js";
import { textFrom } from "./spec-text.js";
import { Z3Worker } from "./z3.js";

export type { Detail, Format, RenderOptions } from "../report/formats.js";
export type { CheckReport, ConditionReport, ExactValue, Outcome, Report, Verdict, Witness } from "../report/report.js";
export { ToolFault } from "../run/fault.js";
export { type Diagnostic, SpecError } from "../spec/diagnostic.js";
export type { DeriveResult, RangeResult, RotateResult, SimulateResult, VerifyResult };

/** The options of every function that proves something. Those that are also flags of the command have the same defaults. */
export interface ProverOptions {
  /** What the result calls the spec's file, and the default for the spec's `name`. */
  readonly file?: string;
  /** Gives the text of a file that the spec names under `systems`. Without it, such a spec is refused. */
  readonly readFile?: (path: string) => string;
  /** The seed of the random points. */
  readonly seed?: number;
  /** The random points that test each statement. */
  readonly samples?: number;
  /** The seconds for one check, after which it is undecided. */
  readonly timeout?: number;
  /** False leaves undecided what only Z3 could decide. */
  readonly z3?: boolean;
  /** Runs the programs that the spec names under `code`. Their paths start from the folder of `file`. */
  readonly runCode?: boolean;
  /** An `AbortSignal`. Once it is aborted, the promise rejects with its reason after the current check or time step. */
  readonly signal?: { readonly aborted: boolean; readonly reason?: unknown };
}

export interface CheckOptions extends ProverOptions {
  /** Gives advice the full budget, and Z3. */
  readonly thorough?: boolean;
  /** Makes the advice that decides whether a condition is usable required. */
  readonly strict?: boolean;
  /** Repeats the sampling with mathjs at high precision. */
  readonly crossCheck?: boolean;
  /** Runs only the checks that these patterns match, and those that they rest on. */
  readonly only?: string | readonly string[];
  /** `brief` by default. Ask for `typeset` to render all of a report as Markdown or LaTeX, and `illustrated` as HTML. */
  readonly detail?: Detail;
}

export interface DeriveOptions extends ProverOptions {
  /** Searches for a conserved density, in place of any energy that the spec gives. */
  readonly findEnergy?: boolean;
}

export interface RangeOptions extends ProverOptions {
  /** The id of a check, such as `condition.inflow.Sigma`. */
  readonly check: string;
  /** The name of the parameter whose values are sought. */
  readonly parameter: string;
}

export interface SimulateOptions extends ProverOptions {
  /** The name of the simulation to run, or several. By default all run. */
  readonly simulation?: string | readonly string[];
  /** Adds the eigenvalues of the scheme on each grid. */
  readonly spectrum?: boolean;
}

export interface VerifyOptions extends Pick<ProverOptions, "file" | "readFile" | "runCode"> {
  /** The seconds for the whole file. */
  readonly timeout?: number;
}

/** YAML or JSON text, the bytes of such a file, or an object. An unusable spec rejects with a `SpecError`. */
type SpecInput = string | Uint8Array | object;

function requireOneOf(options: readonly string[], what: string, value: string): void {
  if (!options.includes(value)) throw new RangeError(`There is no ${what} "${value}". Try ${options.join(", ")}.`);
}

function requireValid(options: ProverOptions): void {
  for (const name of ["seed", "samples", "timeout"] as const) {
    const [value, { allows, words }] = [options[name], NUMERIC_OPTIONS[name]];
    if (value !== undefined && !allows(value)) throw new RangeError(`The option ${name} is ${value}. Give ${words}.`);
  }
}

/** How often a wait for Z3 looks at the signal, in milliseconds. */
const SIGNAL_INTERVAL = 100;

/** Does the work with Z3 and the spec's own code available, as the options allow. The result is plain JSON data. */
async function withProver<T>(
  options: ProverOptions,
  work: (settings: AnalysisOptions, read: ReadOptions) => Promise<T>,
): Promise<T> {
  requireValid(options);
  const { file = "spec", readFile, seed, samples, timeout, signal } = options;
  const stopIfAborted = (): void => {
    if (signal?.aborted) throw signal.reason;
  };
  stopIfAborted();
  // The pause before each check lets the timer or the message through that aborts the signal.
  const onCheck = signal && ((): Promise<void> => setImmediate().then(stopIfAborted));
  const z3 = options.z3 === false ? undefined : new Z3Worker();
  const watch = signal && setInterval(() => signal.aborted && z3?.close(), SIGNAL_INTERVAL);
  try {
    const run = (code?: CodeRunner): Promise<T> =>
      work({ seed, samples, timeout, onCheck, solver: z3?.solve }, { name: file, readFile, code });
    const place = { folder: dirname(file), seconds: timeout ?? DEFAULTS.timeout };
    const result = await (options.runCode === true
      ? (await import("./code/launch.js")).runningCode(place, run)
      : run());
    stopIfAborted();
    return JSON.parse(JSON.stringify(result));
  } finally {
    clearInterval(watch);
    await z3?.close();
  }
}

const problemOf = (spec: SpecInput, read: ReadOptions): Problem => readSpec(textFrom(spec), read);

/** Checks a spec. A refuted check is a result, not an error. */
export async function check(spec: SpecInput, options: CheckOptions = {}): Promise<Report> {
  const { file = "spec", thorough, strict, crossCheck, only, detail = "brief" } = options;
  requireOneOf(DETAILS, "detail", detail);
  const text = textFrom(spec);
  return withProver(options, async (settings, read) => {
    const problem = problemOf(text, read);
    const selection = only === undefined ? undefined : new Selection([only].flat());
    if (selection && (!selection.meets(problem) || selection.unmatchedPattern !== undefined))
      throw new RangeError(
        `No check matches "${selection.unmatchedPattern ?? ""}". Try ${[...selection.ids].join(", ")}.`,
      );
    const all = { ...settings, thorough, strict, crossCheck, only: selection?.includes };
    return (await examine(problem, { file, text }, all, detail)).report;
  });
}

/** Finds the skew-symmetric form of a spec's `original`, and returns the spec with it filled in. */
export async function derive(spec: SpecInput, options: DeriveOptions = {}): Promise<DeriveResult> {
  const { deriveForm } = await import("./derive.js");
  return withProver(options, (settings, read) =>
    deriveForm(textFrom(spec), read, { ...settings, findEnergy: options.findEnergy }),
  );
}

/** Finds diagonal forms of the boundary term, with a bounded condition for each regime. */
export async function rotate(spec: SpecInput, options: ProverOptions = {}): Promise<RotateResult> {
  const [{ rotateBoundary }, { mergeYaml }] = await Promise.all([import("./rotate.js"), import("./merge-yaml.js")]);
  const text = textFrom(spec);
  return withProver(options, async (settings, read) => {
    const { result, yaml } = await rotateBoundary(problemOf(text, read), settings);
    return { ...result, text: yaml && mergeYaml(text, yaml) };
  });
}

/** Finds the exact values of a parameter for which a check holds. */
export async function range(spec: SpecInput, options: RangeOptions): Promise<RangeResult> {
  for (const name of ["check", "parameter"] as const)
    if (typeof options?.[name] !== "string") throw new TypeError(`The option ${name} is missing. Give it as a string.`);
  const { rangeOfParameter } = await import("./range.js");
  return withProver(
    options,
    async (settings, read) => (await rangeOfParameter(problemOf(spec, read), options, settings)).result,
  );
}

/** Runs a spec's simulations. A run that stops early is a result, not an error. */
export async function simulate(spec: SpecInput, options: SimulateOptions = {}): Promise<SimulateResult> {
  const { runSimulations } = await import("../discrete/simulate.js");
  return withProver(options, (settings, read) => {
    const problem = problemOf(spec, read);
    const names = options.simulation === undefined ? undefined : [options.simulation].flat();
    const simulations = pickNamed(problem.simulations, names, "simulation");
    return runSimulations(problem, { ...settings, simulations, spectrum: options.spectrum, signal: options.signal });
  });
}

/** Replays the file that `skewcheck check --certificates` wrote, with no search. */
export async function verify(
  spec: SpecInput,
  certificates: string | Uint8Array,
  options: VerifyOptions = {},
): Promise<VerifyResult> {
  if (typeof certificates !== "string" && !(certificates instanceof Uint8Array))
    throw new TypeError("The certificates are missing. Give the text or the bytes of their file.");
  const { verifyCertificates } = await import("./verify.js");
  const text = typeof certificates === "string" ? certificates : new TextDecoder().decode(certificates);
  return withProver({ ...options, z3: false }, ({ timeout }, read) =>
    verifyCertificates(problemOf(spec, read), { file: "The file of certificates", text }, { timeout }),
  );
}

/** One report, or several, as the document that `skewcheck check --format` prints. */
export async function render(
  reports: Report | readonly Report[],
  format: Format = "text",
  { verbose, color, width }: RenderOptions = {},
): Promise<string> {
  requireOneOf(FORMATS, "format", format);
  return renderReports(reports, format, { verbose, color, width });
}
