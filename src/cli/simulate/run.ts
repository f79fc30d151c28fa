import { hashOf } from "../../api/examine.js";
import { pickNamed } from "../../api/named.js";
import { UsageError } from "../../api/usage-error.js";
import { version } from "../../api/version.js";
import { describeGrid } from "../../discrete/grid-size.js";
import type { SimulationResult } from "../../discrete/results.js";
import { type RunProgress, runSimulations } from "../../discrete/simulate.js";
import { readSpec } from "../../spec/read.js";
import { withCodeRunner } from "../code.js";
import { EXIT, recordExitCode } from "../exit.js";
import { type ProverFlags, withProver } from "../flags.js";
import { withSpec } from "../input.js";
import { paintFor } from "../paint.js";
import { printable, printJson, printMessage, printText, showProgress, stopIfUnread } from "../terminal.js";
import { historyCsv, runsCsv, spectrumCsv } from "./csv.js";
import { describeStop, simulationText } from "./text.js";

interface Flags extends ProverFlags {
  readonly format: "text" | "json" | "csv" | "html";
  readonly simulation?: readonly string[];
  readonly history?: boolean;
  readonly spectrum?: boolean;
}

const BAR = 24;

/** It draws only when the percentage changes. */
function progressBar(): (progress: RunProgress) => void {
  let shown = "";
  return ({ simulation, task, grid, done }) => {
    const percent = Math.floor(100 * done);
    const bar = "█".repeat((BAR * percent) / 100).padEnd(BAR, "░");
    const line = `${bar} ${`${percent}`.padStart(3)}%  ${task === "spectrum" ? "spectrum on " : ""}${describeGrid(grid)}, ${simulation}`;
    if (line !== shown) showProgress(line);
    shown = line;
  };
}

export async function simulateFile(path: string, flags: Flags): Promise<void> {
  const { format, history = false, spectrum } = flags;
  if (format === "csv" && history && spectrum)
    throw new UsageError(
      "One CSV table cannot hold both `--history` and `--spectrum`.",
      "Give one, or use `--format json`.",
    );
  await withSpec(
    path,
    withCodeRunner(flags, async (spec) => {
      const problem = readSpec(spec.text, spec);
      const simulations = pickNamed(problem.simulations, flags.simulation, "simulation");
      const paint = paintFor("stdout");
      let heading = paint.bold(printable(problem.name));
      const onResult = (result: SimulationResult): void => {
        if (result.stopped) recordExitCode(EXIT.failed);
        if (format === "text") {
          printText(`${heading && `${heading}\n`}\n${simulationText(result, history, paint)}`);
          heading = "";
          stopIfUnread();
        } else if (result.stopped)
          printMessage([result.name, ...describeStop(result.stopped)].map(printable).join("\n  "));
      };
      const results = await withProver(flags, (options) =>
        runSimulations(problem, {
          ...options,
          simulations,
          spectrum,
          snapshots: format === "html",
          onResult,
          onStep: progressBar(),
        }),
      );
      if (format === "json") printJson(results);
      if (format === "csv") printText((spectrum ? spectrumCsv : history ? historyCsv : runsCsv)(results));
      if (format === "html") {
        const { simulationPage } = await import("../../report/simulation-page.js");
        printText(simulationPage(results, problem, { version, seed: flags.seed, hash: hashOf(spec.text) }));
      }
    }),
  );
}
