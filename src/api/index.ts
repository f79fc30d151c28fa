import { dirname } from "node:path";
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

/** These are the flags that every command takes if it proves something, and they have the same defaults. */
export interface ProverOptions {
  /** What the result calls the spec's file, and the default for the spec's `name`. */
  readonly file?: string;
  /** Gives the text of a file that the spec names under `systems`. Without it, such a spec is refused. */
  readonly readFile?: (path: string) => string;
  readonly seed?: number;
  /** The random points that test each statement. */
  readonly samples?: number;
  /** The seconds for one check, after which it is undecided. */
  readonly timeout?: number;
  /** False leaves undecided what only Z3 could decide. */
  readonly z3?: boolean;
  /** Runs the programs that the spec names under `code`. Their paths start from the folder of `file`. */
  readonly runCode?: boolean;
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

export interface RangeOptions extends ProverOptions {
  /** The id of a check, such as `condition.inflow.Sigma`. */
  readonly check: string;
  readonly parameter: string;
}

export interface SimulateOptions extends ProverOptions {
  /** The name of the simulation to run, or several. By default all run. */
  readonly simulation?: string | readonly string[];
  /** Adds the eigenvalues of the scheme on each grid. */
  readonly spectrum?: boolean;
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

/** Does the work with Z3 at hand, unless that is turned off. The result is as it would be after storing it as JSON. */
async function proving<T>(
  options: ProverOptions,
  work: (settings: AnalysisOptions, read: ReadOptions) => Promise<T>,
): Promise<T> {
  requireValid(options);
  const { seed, samples, timeout } = options;
  const z3 = options.z3 === false ? undefined : new Z3Worker();
  try {
    const run = (code?: CodeRunner): Promise<T> =>
      work({ seed, samples, timeout, solver: z3?.solve }, { ...readOptionsOf(options), code });
    const place = { folder: dirname(options.file ?? "."), seconds: timeout ?? DEFAULTS.timeout };
    return JSON.parse(
      JSON.stringify(
        await (options.runCode === true ? (await import("./code/launch.js")).runningCode(place, run) : run()),
      ),
    );
  } finally {
    await z3?.close();
  }
}

const readOptionsOf = ({ file = "spec", readFile }: ProverOptions): ReadOptions => ({ name: file, readFile });

const problemOf = (spec: SpecInput, read: ReadOptions): Problem => readSpec(textFrom(spec), read);

/** Checks a spec. A refuted check is a result, and no error. */
export async function check(spec: SpecInput, options: CheckOptions = {}): Promise<Report> {
  const { file = "spec", thorough, strict, crossCheck, only, detail = "brief" } = options;
  requireOneOf(DETAILS, "detail", detail);
  const text = textFrom(spec);
  return proving(options, async (settings, read) => {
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
export async function derive(
  spec: SpecInput,
  options: ProverOptions & { readonly findEnergy?: boolean } = {},
): Promise<DeriveResult> {
  const { deriveForm } = await import("./derive.js");
  return proving(options, (settings, read) =>
    deriveForm(textFrom(spec), read, { ...settings, findEnergy: options.findEnergy }),
  );
}

/** Finds diagonal forms of the boundary term, with a bounded condition for each regime. */
export async function rotate(spec: SpecInput, options: ProverOptions = {}): Promise<RotateResult> {
  const [{ rotateBoundary }, { mergeYaml }] = await Promise.all([import("./rotate.js"), import("./merge-yaml.js")]);
  const text = textFrom(spec);
  return proving(options, async (settings, read) => {
    const { result, yaml } = await rotateBoundary(problemOf(text, read), settings);
    return { ...result, text: yaml && mergeYaml(text, yaml) };
  });
}

/** Finds the exact values of a parameter for which a check holds. */
export async function range(spec: SpecInput, options: RangeOptions): Promise<RangeResult> {
  for (const name of ["check", "parameter"] as const)
    if (typeof options?.[name] !== "string") throw new TypeError(`The option ${name} is missing. Give it as a string.`);
  const { rangeOfParameter } = await import("./range.js");
  return proving(
    options,
    async (settings, read) => (await rangeOfParameter(problemOf(spec, read), options, settings)).result,
  );
}

/** Runs a spec's simulations. A run that stops early is a result, and no error. */
export async function simulate(spec: SpecInput, options: SimulateOptions = {}): Promise<SimulateResult> {
  const { runSimulations: run } = await import("../discrete/simulate.js");
  return proving(options, (settings, read) => {
    const problem = problemOf(spec, read);
    const names = options.simulation === undefined ? undefined : [options.simulation].flat();
    const simulations = pickNamed(problem.simulations, names, "simulation");
    return run(problem, { ...settings, simulations, spectrum: options.spectrum });
  });
}

/** Replays the file that `skewcheck check --certificates` wrote, with no search. `timeout` is for the whole file. */
export async function verify(
  spec: SpecInput,
  certificates: string | Uint8Array,
  options: Pick<ProverOptions, "readFile" | "timeout"> = {},
): Promise<VerifyResult> {
  if (typeof certificates !== "string" && !(certificates instanceof Uint8Array))
    throw new TypeError("The certificates are missing. Give the text or the bytes of their file.");
  const { verifyCertificates } = await import("./verify.js");
  const text = typeof certificates === "string" ? certificates : new TextDecoder().decode(certificates);
  return proving({ ...options, z3: false, runCode: false }, ({ timeout }, read) =>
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
