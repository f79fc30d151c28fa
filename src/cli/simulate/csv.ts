import { describeCounts } from "../../discrete/grid-size.js";
import type { GridSummary, SimulationResult, Simulations } from "../../discrete/results.js";
import { printable } from "../terminal.js";

type Cell = string | number | boolean | null | undefined;

/** A spreadsheet would run a name such as `=1+1` as a formula, so that gets an apostrophe in front. */
function field(cell: Cell): string {
  if (typeof cell !== "string") return `${cell ?? ""}`;
  const text = printable(cell).replace(/^\s*[=+\-@]/, "'$&");
  return /[",]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** A row for each item of each simulation. The last column, `elements`, is there only if some grid has them. */
function csv<T extends GridSummary>(
  { simulations }: Simulations,
  head: readonly string[],
  itemsOf: (result: SimulationResult) => readonly T[],
  rowsOf: (item: T, result: SimulationResult, index: number) => readonly (readonly Cell[])[],
): string {
  const hasElements = simulations.flatMap(itemsOf).some(({ elements }) => elements !== undefined);
  const last = (cell: Cell): Cell[] => (hasElements ? [cell] : []);
  const rows = simulations.flatMap((result) =>
    itemsOf(result).flatMap((item, i) =>
      rowsOf(item, result, i).map((row) => [
        result.name,
        ...row,
        ...last(item.elements && describeCounts(item.grid.elements)),
      ]),
    ),
  );
  return [["simulation", ...head, ...last("elements")], ...rows].map((row) => row.map(field).join(",")).join("\n");
}

const nodesOf = ({ grid }: GridSummary): string => describeCounts(grid.nodes);

/** A row for each run that reached the final time. */
export const runsCsv = (results: Simulations): string =>
  csv(
    results,
    ["operator", "nodes", "steps", "error", "rate", "identityResidual", "boundHeld"],
    ({ runs }) => runs,
    (run, { operator, rates }, i) => [
      [operator, nodesOf(run), run.steps, run.error, rates[i - 1], run.identityResidual, run.boundHeld],
    ],
  );

/** A row for each recorded time of each run, one that stopped included. */
export const historyCsv = (results: Simulations): string =>
  csv(
    results,
    ["nodes", "time", "energy", "bound"],
    ({ runs, stopped }) => [...runs, ...(stopped ? [stopped] : [])],
    (run) => run.history.map(({ time, energy, bound }) => [nodesOf(run), time, energy, bound]),
  );

/** A row for each eigenvalue on each grid. */
export const spectrumCsv = (results: Simulations): string =>
  csv(
    results,
    ["nodes", "real", "imaginary"],
    ({ spectra = [] }) => spectra,
    (spectrum) => spectrum.eigenvalues.map((lambda) => [nodesOf(spectrum), ...lambda]),
  );
