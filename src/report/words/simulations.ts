import { cellsOf, describeCounts, describeGrid } from "../../discrete/grid-size.js";
import type { GridSummary, SimulationResult, Simulations, Stop } from "../../discrete/results.js";
import {
  type Block,
  backticked,
  type Document,
  decimal,
  emphasis,
  entry,
  formula,
  formulas,
  joined,
  label,
  paragraph,
  type Series,
  section,
  type Words,
  words,
} from "./document.js";
import { provenanceInWords, type Stamp } from "./limits.js";

const figure = (x: number, digits = 3): string =>
  x
    .toExponential(digits - 1)
    .replace("e+", "e")
    .replace(/e0$/, "");

const valuesOf = (values: Readonly<Record<string, number | null>>): Words =>
  joined(
    Object.entries(values).map(([name, x]) =>
      x === null ? words`${formula(name)} undefined` : formula(`${name} = ${decimal(x)}`),
    ),
  );

const stopInWords = ({ grid, cause, time, place, state }: Stop): Words =>
  words`${emphasis("Stopped", "bad")} with ${describeGrid(grid)}: ${cause}. That was at ${valuesOf({ t: time, ...place })}, where ${valuesOf(state)}.`;

function summary({ runs, stopped, quantity }: SimulationResult): Block {
  if (stopped) return paragraph(stopInWords(stopped), "bad");
  return runs.every(({ boundHeld }) => boundHeld)
    ? paragraph([`On every grid the ${quantity} rate stayed within what the data and the forcing allow.`], "good")
    : paragraph([`On some grid the ${quantity} rate exceeded what the data and the forcing allow.`], "bad");
}

/** A table with a row for each grid. */
function gridTable<T extends GridSummary>(
  items: readonly T[],
  titles: readonly Words[],
  cells: (item: T, i: number) => Words[],
): Block[] {
  if (items.length === 0) return [];
  const ifElements = (cell: string): Words[] => (items[0]!.elements === undefined ? [] : [[cell]]);
  const head = [...ifElements("Elements"), ["Nodes"], ...titles];
  const rows = items.map((item, i) => [
    ...ifElements(describeCounts(item.grid.elements)),
    [describeCounts(item.grid.nodes)],
    ...cells(item, i),
  ]);
  return [{ kind: "table", head, widths: head.map(() => 1 / head.length), rows }];
}

function runTables({ runs, rates, quantity }: SimulationResult): Block[] {
  const titles = ["Steps", "Error", "Rate", `Residual of the ${quantity} identity`, "Bound"].map((title) => [title]);
  const names = Object.keys(runs[0]?.errors ?? {});
  return [
    ...gridTable(runs, titles, ({ steps, method, error, identityResidual, boundHeld }, i) => [
      [method === "implicit" ? `${steps} implicit` : `${steps}`],
      [error === null ? "–" : formula(figure(error))],
      [rates[i - 1]?.toFixed(2) ?? "–"],
      [formula(identityResidual === 0 ? "0" : figure(identityResidual, 2))],
      [boundHeld ? emphasis("held", "good") : emphasis("exceeded", "bad")],
    ]),
    ...gridTable(
      names.length > 1 ? runs : [],
      names.map((name) => words`Error in ${label(name)}`),
      ({ errors }) => names.map((name) => [formula(figure(errors![name]!))]),
    ),
  ];
}

function energyFigure({ runs, stopped, quantity }: SimulationResult, fixed: Words): Block[] {
  const last = stopped ?? runs.at(-1);
  if (!last || last.history.length < 2) return [];
  const series = (key: "energy" | "bound", label: string): Series => ({
    label,
    points: last.history.map((sample) => [sample.time, sample[key]]),
  });
  const caption = words`The ${quantity} with ${describeGrid(last.grid)} per direction, against its initial value plus the most that the data and the forcing can have added. ${fixed}`;
  return [
    {
      kind: "figure",
      chart: { kind: "energy", energy: series("energy", quantity), bound: series("bound", "bound") },
      caption,
    },
  ];
}

function convergenceFigure({ runs, designRate, time }: SimulationResult, fixed: Words): Block[] {
  // The abscissa is the number of distinct nodes on a grid line, in the direction that is refined most.
  const growth = runs[0]
    ? cellsOf(runs.at(-1)!.grid).map((cells, k) => Math.abs(Math.log(cells / cellsOf(runs[0]!.grid)[k]!)))
    : [];
  const direction = growth.indexOf(Math.max(...growth));
  const points = runs.flatMap(({ grid, error }) => (error ? [[cellsOf(grid)[direction]! + 1, error] as const] : []));
  if (points.length < 2) return [];
  const [first, last] = [points[0]!, points.at(-1)!];
  const expected = ([nodes]: readonly [number, number]) =>
    [nodes, (first[1] / 2) * ((first[0] - 1) / (nodes - 1)) ** designRate!] as const;
  const reference =
    designRate === null ? undefined : { label: `order ${designRate}`, points: [first, last].map(expected) };
  const caption = words`The error at ${valuesOf({ t: time })}, in the operator's own norm. ${fixed}`;
  return [{ kind: "figure", chart: { kind: "convergence", errors: { label: "error", points }, reference }, caption }];
}

function solutionFigures({ snapshots = [], runs, time }: SimulationResult): Block[] {
  const dimension = snapshots[0]?.coordinates.length;
  return (["values", "errors"] as const).flatMap((key): Block[] => {
    const panels = snapshots.flatMap(({ variables, width, coordinates }) =>
      variables.flatMap(({ name, [key]: values }) =>
        values
          ? [
              {
                label: key === "errors" ? `error in ${name}` : name,
                width,
                coordinates: coordinates.slice(0, 2),
                values,
              },
            ]
          : [],
      ),
    );
    if (panels.length === 0) return [];
    const subject = key === "errors" ? "The computed solution minus the exact one" : "The solution";
    const layer = dimension === 3 ? " The pictures show the middle layer of nodes in the third direction." : "";
    const caption = words`${subject} at ${valuesOf({ t: time })}, with ${describeGrid(runs.at(-1)!.grid)}.${layer}`;
    return [{ kind: "figure", chart: { kind: "fields", panels, isSigned: key === "errors" }, caption }];
  });
}

function spectrumBlocks({ spectra = [] }: SimulationResult): Block[] {
  const series = spectra.flatMap(({ grid, eigenvalues }) =>
    eigenvalues.length > 0 ? [{ label: describeGrid(grid), points: eigenvalues }] : [],
  );
  const caption = [
    "The eigenvalues of the scheme, linearised at the initial state. Those to the right of the line belong to growing modes.",
  ];
  return [
    ...gridTable(spectra, [["Eigenvalues"], ["Largest real part"], ["Spectral radius"]], (spectrum) => [
      [spectrum.isComplete ? `all ${spectrum.eigenvalues.length}` : `${spectrum.eigenvalues.length} rightmost`],
      [spectrum.largestRealPart === null ? "none stands out" : formula(decimal(spectrum.largestRealPart))],
      [formula(decimal(spectrum.radius))],
    ]),
    ...(series.length > 0 ? [{ kind: "figure", chart: { kind: "spectrum", series }, caption } as const] : []),
  ];
}

/** The values of a simulation's parameters and fields, as relations, by its name. */
type FixedValues = ReadonlyMap<string, readonly string[]>;

function simulationSection(result: SimulationResult, values: FixedValues): Block[] {
  const { name, operator, time, conditions, notes } = result;
  const given = values.get(name) ?? [];
  const fixed = given.length > 0 ? words`Fixed: ${formulas(given)}.` : ["The spec has no parameter or field."];
  const names = joined(
    conditions.map((condition) => label(condition.name)),
    ", ",
    " and ",
  );
  return section(name, [
    summary(result),
    paragraph(
      words`Operator ${label(operator)}, up to ${valuesOf({ t: time })}${names.length > 0 ? words`, under ${names}` : []}.`,
    ),
    ...notes.map((note) => entry("advice", backticked(note))),
    ...runTables(result),
    ...energyFigure(result, fixed),
    ...convergenceFigure(result, fixed),
    ...solutionFigures(result),
    ...spectrumBlocks(result),
  ]);
}

export function simulationDocument(
  { name, simulations }: Simulations,
  values: FixedValues,
  provenance: Stamp,
): Document {
  return {
    title: name,
    subtitle: [["Runs of the summation-by-parts scheme. They are measurements in floating point, and prove nothing."]],
    blocks: simulations.flatMap((result) => simulationSection(result, values)),
    footer: words`Run by ${provenanceInWords(provenance)}`,
  };
}
