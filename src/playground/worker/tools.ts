import { deriveForm, describeDerivation } from "../../api/derive.js";
import { hashOf } from "../../api/examine.js";
import { exportProblem } from "../../api/export.js";
import { mergeYaml } from "../../api/merge-yaml.js";
import { pickNamed } from "../../api/named.js";
import { rangeOfParameter } from "../../api/range.js";
import { rotateBoundary } from "../../api/rotate.js";
import { UsageError } from "../../api/usage-error.js";
import {
  MEGABYTES_OF_CERTIFICATES,
  STATUS_IN_WORDS,
  VERIFICATION_IN_WORDS,
  verifyCertificates,
} from "../../api/verify.js";
import { version } from "../../api/version.js";
import type { LanguageName } from "../../discrete/export/module.js";
import { describeGrid } from "../../discrete/grid-size.js";
import type { SimulationResult } from "../../discrete/results.js";
import { runSimulations } from "../../discrete/simulate.js";
import { simulationPage } from "../../report/simulation-page.js";
import { type Block, backticked, checkLabel, emphasis, label, paragraph } from "../../report/words/document.js";
import { DEFAULTS } from "../../run/analyse.js";
import type { Html } from "../messages.js";
import { analysisOptionsOf, htmlOf, type Job, problemOf, readOptionsOf } from "./job.js";

/** A new spec or a file of code, with what there is to say about it. Without `text`, the message says why. */
export interface Product {
  readonly text?: string;
  readonly message: string;
}

const withoutZ3 = (command: string, { spec }: Job): string =>
  `This page has no Z3, so \`skewcheck ${command} ${spec.file}\` may find more.`;

export async function deriveTool(job: Job, findEnergy?: boolean): Promise<Product> {
  const result = await deriveForm(job.spec.text, readOptionsOf(job), { ...analysisOptionsOf(job), findEnergy });
  const message = describeDerivation(result)
    .join("\n")
    .replace(/^./, (letter) => letter.toUpperCase());
  if (result.outcome === "found") return { text: result.text, message };
  return { message: result.outcome === "impossible" ? message : `${message}\n${withoutZ3("derive", job)}` };
}

export async function rotateTool(job: Job): Promise<Product> {
  const { lines, yaml } = await rotateBoundary(problemOf(job), analysisOptionsOf(job));
  if (yaml === undefined) return { message: [...lines, withoutZ3("rotate", job)].join("\n") };
  // The later paragraphs describe the YAML that the command prints under them, which the report now does.
  const opening = lines.join("\n").split("\n\n")[0];
  return {
    text: mergeYaml(job.spec.text, yaml),
    message: `${opening}\nWhat was found is now in the spec, with a condition for each regime.`,
  };
}

export async function exportCode(job: Job, language: LanguageName): Promise<Product> {
  const result = await exportProblem(problemOf(job), job.spec.text, { language }, analysisOptionsOf(job));
  if ("code" in result) return { text: result.code, message: result.warnings.join("\n") };
  const mend = "Mend that, or use the command `skewcheck export`, which takes `--condition` and `--force`.";
  return { message: ["Nothing was exported, as a check is not proved.", ...result.obstacles, mend].join("\n") };
}

const panel = (title: string, blocks: readonly Block[]): Html =>
  htmlOf({ title, subtitle: [], blocks, footer: [] }, "");

export async function rangeTool(job: Job, wanted: { check: string; parameter: string }): Promise<Html> {
  const { result, lines } = await rangeOfParameter(problemOf(job), wanted, analysisOptionsOf(job));
  const blocks = lines.map(({ text, tone }) =>
    paragraph(text.startsWith(" ") ? [label(text.trim().replaceAll("`", ""))] : backticked(text), tone),
  );
  const note = result.undecided.length > 0 ? [paragraph(backticked(withoutZ3("range", job)), "quiet")] : [];
  return panel(`The range of ${result.parameter}`, [...blocks, ...note]);
}

/** Each simulation is shown as soon as it ends. */
export async function simulateTool(job: Job, { only, spectrum }: { only?: string; spectrum: boolean }): Promise<Html> {
  const problem = problemOf(job);
  const stamp = { version, seed: DEFAULTS.seed, hash: hashOf(job.spec.text) };
  const simulations: SimulationResult[] = [];
  const article = (): Html => {
    const page = simulationPage({ formatVersion: 1, name: problem.name, simulations }, problem, stamp);
    return page.slice(page.indexOf("<article>"), page.lastIndexOf("</body>")) as Html;
  };
  let percent = -1;
  await runSimulations(problem, {
    ...analysisOptionsOf(job),
    simulations: pickNamed(problem.simulations, only === undefined ? undefined : [only], "simulation"),
    spectrum,
    snapshots: true,
    onStep({ simulation, task, grid, done }) {
      if (Math.floor(100 * done) !== percent)
        job.tell({ kind: "working", label: `${simulation}: ${task} on ${describeGrid(grid)}`, done });
      percent = Math.floor(100 * done);
    },
    onResult(result) {
      simulations.push(result);
      job.tell({ kind: "partial", html: article() });
    },
  });
  return article();
}

export async function verifyTool(job: Job, file: File): Promise<Html> {
  if (file.size > MEGABYTES_OF_CERTIFICATES * 2 ** 20)
    throw new UsageError(`${file.name} exceeds the limit of ${MEGABYTES_OF_CERTIFICATES} MB.`, "Choose another file.");
  const certificates = { file: file.name, text: await file.text() };
  const { outcome, checks, conclusion } = await verifyCertificates(problemOf(job), certificates, {});
  const rows = checks.map(({ id, status, verdict, reason }) => [
    [checkLabel(id)],
    [verdict ?? "–"],
    [emphasis(STATUS_IN_WORDS[status].text, STATUS_IN_WORDS[status].tone), ...backticked(reason ? `: ${reason}` : "")],
  ]);
  const { text, tone } = VERIFICATION_IN_WORDS[outcome];
  const blocks: Block[] = [
    paragraph([text], tone),
    ...(outcome === "rejected" ? [] : [{ kind: "list", items: conclusion.map(backticked) } as const]),
    { kind: "table", head: [["Check"], ["Stored verdict"], ["Evidence"]], widths: [0.45, 0.2, 0.35], rows },
  ];
  return panel(file.name, blocks);
}
