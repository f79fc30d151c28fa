import { exportModule, type LanguageName } from "../discrete/export/module.js";
import type { Coupling } from "../discrete/export/selection.js";
import {
  couplingsOf,
  obstaclesTo,
  onlyChecksAbout,
  selectForExport,
  warningsOn,
} from "../discrete/export/selection.js";
import { type AnalysisOptions, analyse } from "../run/analyse.js";
import { printVerdicts } from "../run/print-results.js";
import { quote } from "../spec/excerpt.js";
import { type Problem, refuseWithoutEquations } from "../spec/problem.js";
import { hashOf } from "./examine.js";
import { pickNamed } from "./named.js";
import { version } from "./version.js";

interface ExportRequest {
  readonly language: LanguageName;
  /** With neither of these, all of the spec's conditions and fluxes. */
  readonly condition?: readonly string[];
  readonly flux?: readonly string[];
  readonly prefix?: string;
  /** Exports conditions that are not proved too. */
  readonly force?: boolean;
}

/** The code with warnings about it, or else the checks that stand in its way. Both are lines for people. */
type Export =
  | { readonly code: string; readonly warnings: readonly string[] }
  | { readonly outcome: "failed" | "undecided"; readonly obstacles: readonly string[] };

/** The header of the code states the hash of `text`, from which the problem was read. */
export async function exportProblem(
  problem: Problem,
  text: string,
  { language, condition, flux, prefix, force = false }: ExportRequest,
  options: AnalysisOptions,
): Promise<Export> {
  if (problem.systems.length === 0) refuseWithoutEquations(problem.spanOf("claims"), "`export`");
  const named = (condition ?? flux) && [
    ...(pickNamed(problem.conditions, condition, "condition") ?? []),
    ...(pickNamed(problem.fluxes, flux, "flux") ?? []),
  ];
  const analysis = await analyse(problem, {
    ...options,
    only: onlyChecksAbout(problem, named ?? couplingsOf(problem)),
  });

  const { couplings, leftOut, obstacles } = selectForExport(analysis, named, force);
  if (obstacles.length > 0) {
    const outcome = obstacles.some(({ verdict }) => verdict === "refuted") ? "failed" : "undecided";
    return { outcome, obstacles: obstacles.map((check) => printVerdicts([check])) };
  }

  const { code } = await exportModule(analysis, { language, couplings, leftOut, prefix, version, hash: hashOf(text) });
  const warning = (what: string, one: Coupling, unproved = obstaclesTo(analysis, one)): string[] =>
    unproved.length > 0 ? [`${what} ${quote(one.name)}: ${printVerdicts(unproved)}.`] : [];
  const warnings = [
    ...leftOut.flatMap((one) => warning("Left out", one)),
    ...couplings.flatMap((one) => warning("Exported without a proof", one)),
    ...couplings.flatMap((one) => warning("A solver may fail with", one, warningsOn(analysis, one))),
  ];
  return { code, warnings };
}
