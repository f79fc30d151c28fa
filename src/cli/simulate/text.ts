import type { ChalkInstance } from "chalk";
import { describeCounts, describeGrid } from "../../discrete/grid-size.js";
import type { EnergySample, GridSummary, RunStatistics, SimulationResult, Stop } from "../../discrete/results.js";
import { printable } from "../terminal.js";

const TIMES_SHOWN = 5;

const figure = (x: number | null): string => (x === null ? "undefined" : `${Number(x.toPrecision(6))}`);

const assignments = (values: Readonly<Record<string, number | null>>): string =>
  Object.entries(values)
    .map(([name, value]) => `${name} = ${figure(value)}`)
    .join(", ");

function table(rows: readonly (readonly string[])[], paint: ChalkInstance): string[] {
  const widths = rows[0]!.map((_, j) => Math.max(...rows.map((row) => row[j]!.length)));
  const [head, ...body] = rows.map((row) => row.map((cell, j) => cell.padStart(widths[j]!)).join("   "));
  return [paint.dim(head), ...body];
}

/** The first cells of a row: the size of its grid, or without one the titles. */
function gridCells(all: readonly GridSummary[], row?: GridSummary): string[] {
  const keys = all[0]!.elements === undefined ? (["nodes"] as const) : (["elements", "nodes"] as const);
  return keys.map((key) => (row ? describeCounts(row.grid[key]) : key));
}

function convergence({ runs, rates, quantity }: SimulationResult, paint: ChalkInstance): string[] {
  if (runs.length === 0) return [];
  const ifExact = (...cells: string[]): string[] => (runs[0]!.error === null ? [] : cells);
  const ifImplicit = (cell: string): string[] => (runs.some(({ method }) => method === "implicit") ? [cell] : []);
  const rows = runs.map((run, i) => [
    ...gridCells(runs, run),
    ...ifImplicit(run.method),
    `${run.steps}`,
    ...ifExact(run.error?.toExponential(3) ?? "", rates[i - 1]?.toFixed(2) ?? "-"),
    run.identityResidual.toExponential(1),
    run.boundHeld ? "held" : "broken",
  ]);
  const head = [...gridCells(runs), ...ifImplicit("method"), "steps", ...ifExact("error", "rate")];
  return table([[...head, "identity residual", `${quantity} bound`], ...rows], paint);
}

function errorsByVariable({ runs }: SimulationResult, paint: ChalkInstance): string[] {
  const names = Object.keys(runs[0]?.errors ?? {});
  if (names.length < 2) return [];
  const rows = runs.map((run) => [
    ...gridCells(runs, run),
    ...names.map((name) => run.errors![name]!.toExponential(3)),
  ]);
  return table([[...gridCells(runs), ...names.map((name) => `error in ${printable(name)}`)], ...rows], paint);
}

function spectrum({ spectra = [] }: SimulationResult, paint: ChalkInstance): string[] {
  if (spectra.length === 0) return [];
  const rows = spectra.map((one) => [
    ...gridCells(spectra, one),
    one.isComplete ? `all ${one.eigenvalues.length}` : `${one.eigenvalues.length} rightmost`,
    one.largestRealPart?.toPrecision(4) ?? "none stands out",
    one.radius.toPrecision(4),
  ]);
  return table([[...gridCells(spectra), "eigenvalues", "largest real part", "spectral radius"], ...rows], paint);
}

/** The samples nearest to evenly spaced times. */
function thinned(history: readonly EnergySample[]): EnergySample[] {
  const end = history.at(-1)!.time;
  const nearest = (time: number): EnergySample =>
    history.reduce((best, sample) => (Math.abs(sample.time - time) < Math.abs(best.time - time) ? sample : best));
  return [...new Set(Array.from({ length: TIMES_SHOWN }, (_, i) => nearest((end * i) / (TIMES_SHOWN - 1))))];
}

function energy({ grid, history }: RunStatistics, quantity: string, whole: boolean, paint: ChalkInstance): string[] {
  if (history.length < 2) return [];
  const rows = (whole ? history : thinned(history)).map(({ time, energy, bound }) => [
    time.toPrecision(4),
    energy.toPrecision(7),
    bound.toPrecision(7),
  ]);
  return table([["time", `${quantity} on ${describeGrid(grid)}`, "bound"], ...rows], paint);
}

export function describeStop({ grid, cause, time, place, normal, state, U }: Stop): string[] {
  return [
    `Stopped on ${describeGrid(grid)}: ${cause}.`,
    `  time   ${figure(time)}`,
    `  place  ${assignments(place)}${normal ? `, with the outward normal (${normal.map(figure).join(", ")})` : ""}`,
    `  state  ${assignments(state)}`,
    `  U      (${U.map(figure).join(", ")})`,
  ];
}

/** `whole` asks for every recorded time. */
export function simulationText(result: SimulationResult, whole: boolean, paint: ChalkInstance): string {
  const { name, operator, designRate, quantity, time, conditions, runs, stopped, notes } = result;
  const method =
    designRate === null || result.rates.length === 0 ? operator : `${operator} (design rate ${designRate})`;
  const names = conditions.map((condition) => printable(condition.name)).join(", ");
  const last = stopped ?? runs.at(-1)!;
  const isBroken = [...runs, last].some(({ boundHeld }) => !boundHeld);
  const paragraphs = [
    convergence(result, paint),
    errorsByVariable(result, paint),
    spectrum(result, paint),
    energy(last, quantity, whole, paint),
    stopped ? describeStop(stopped).map((line, i) => (i === 0 ? paint.red : String)(printable(line))) : [],
    [
      ...(isBroken ? [paint.red(`The ${quantity} grew faster than the data and the forcing allow.`)] : []),
      ...notes.map(printable),
    ],
  ];
  return [
    `${paint.bold(printable(name))}: ${method} to t = ${figure(time)}${names && `, under ${names}`}`,
    ...paragraphs.filter((lines) => lines.length > 0).map((lines) => lines.map((line) => `  ${line}`).join("\n")),
  ].join("\n\n");
}
