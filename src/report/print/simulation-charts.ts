import * as Plot from "@observablehq/plot";
import { decimal, type Panel, type Series } from "../words/document.js";
import { type Curve, colourOf, legend, lines, type Of, svg, xAxis, yAxis } from "./plot.js";
import { escapeXml } from "./xml.js";

/** The colours of a picture. The cells of one colour are drawn as one path, which keeps the page small. */
const LEVELS = 31;

const PANEL = { width: 340, marginLeft: 52, marginRight: 14, marginTop: 8, marginBottom: 44 };

/** An energy that varies by less than this part of its size would need too many digits on its axis. */
const NEARLY_CONSTANT = 1e-4;

/** An energy that is nearly constant is drawn as its change since time 0. */
export function energyChart({ energy, bound }: Of<"energy">, description: string): string {
  const initial = energy.points[0]?.[1] ?? 0;
  const isFlat = [...energy.points, ...bound.points].every(
    ([, y]) => Math.abs(y - initial) < NEARLY_CONSTANT * Math.abs(initial),
  );
  const shifted = ({ label, points }: Series): Series => ({
    label,
    points: isFlat ? points.map(([time, y]) => [time, y - initial]) : points,
  });
  const curves: Curve[] = [
    { ...shifted(energy), colour: colourOf(0) },
    { ...shifted(bound), colour: colourOf(1), stroke: "dashed" },
  ];
  const y = isFlat ? { ...yAxis(`change of the ${energy.label}`), tickFormat: "~e" } : yAxis(energy.label);
  const options = {
    height: 260,
    marginLeft: 104,
    x: xAxis("time"),
    y: { ...y, labelOffset: 102, nice: true, ticks: 5 },
  };
  return legend(curves) + svg({ ...options, marks: lines(curves) }, description);
}

export function convergenceChart({ errors, reference }: Of<"convergence">, description: string): string {
  const curves: Curve[] = [
    { ...errors, colour: colourOf(0) },
    ...(reference ? [{ ...reference, colour: "var(--soft)", stroke: "dashed" as const }] : []),
  ];
  const options: Plot.PlotOptions = {
    height: 260,
    x: {
      ...xAxis("nodes per direction"),
      type: "log",
      ticks: errors.points.map(([nodes]) => nodes),
      tickFormat: String,
      inset: 16,
    },
    y: { ...yAxis("error"), type: "log", nice: true, ticks: 4, tickFormat: "~e" },
  };
  const dots = Plot.dot([...errors.points], { fill: colourOf(0), r: 4 });
  return legend(curves) + svg({ ...options, marks: [...lines(curves), dots] }, description);
}

export function spectrumChart({ series }: Of<"spectrum">, description: string): string {
  const curves = series.map((one, k): Curve => ({ ...one, colour: colourOf(k) }));
  // A spectrum that is imaginary but for rounding would otherwise be stretched into a cloud.
  const radius = Math.max(...series.map(({ points }) => Math.max(...points.map((point) => Math.hypot(...point)))));
  const marks = [
    Plot.ruleX([0], { strokeOpacity: 0.6 }),
    Plot.ruleX([-radius / 100, radius / 100], { strokeOpacity: 0 }),
    ...curves
      .toReversed()
      .map(({ points, colour }) => Plot.dot([...points], { fill: colour, fillOpacity: 0.75, r: 2.2 })),
  ];
  const [x, y] = [
    { ...xAxis("real part"), nice: true },
    { ...yAxis("imaginary part"), nice: true, ticks: 6 },
  ];
  return legend(curves) + svg({ height: 380, x, y, marks }, description);
}

const panelAxis = (label: string | null, labelOffset: number): Plot.ScaleOptions => ({
  ...xAxis(""),
  label,
  labelOffset,
  ticks: 4,
});

function profile({ coordinates: [x], values }: Panel, description: string): string {
  const points = values.map((value, i) => [x![i]!, value] as const);
  const y = {
    ...panelAxis(null, 0),
    nice: true,
    tickFormat: (value: number) =>
      `${Number(value.toPrecision(4))}`.replace(/^-?0\.000.*/, () => value.toExponential()),
  };
  const marks = lines([{ label: "", points, colour: colourOf(0) }]);
  return svg({ ...PANEL, marginLeft: 62, height: 200, x: panelAxis("x", 38), y, marks }, description);
}

/** Each cell between four nodes takes one colour, so the picture follows a curved grid. */
function surface({ coordinates, width, values }: Panel, isSigned: boolean, description: string): string {
  const reach = Math.max(...values.map(Math.abs));
  const [low, high] = isSigned ? [-reach, reach] : [Math.min(...values), Math.max(...values)];
  const cells = Array.from({ length: LEVELS }, (): number[][][][] => []);
  for (let node = 0; node + width + 1 < values.length; node++) {
    if ((node + 1) % width === 0) continue;
    const corners = [node, node + 1, node + width + 1, node + width];
    const own = corners.map((corner) => values[corner]!);
    // An error often oscillates from node to node, and would vanish in a mean.
    const value = isSigned
      ? own.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a))
      : own.reduce((a, b) => a + b) / 4;
    const level = high > low ? Math.round(((LEVELS - 1) * (value - low)) / (high - low)) : (LEVELS - 1) / 2;
    cells[level]?.push([[...corners, node].map((corner) => coordinates.map((axis) => axis[corner]!))]);
  }
  const colour = Plot.scale({
    color: { type: "linear", domain: [0, LEVELS - 1], scheme: isSigned ? "BuRd" : "viridis" },
  });
  const paths = cells.flatMap((polygons, level) => {
    const style = { fill: colour.apply(level), stroke: colour.apply(level), strokeWidth: 0.6 };
    return polygons.length > 0 ? Plot.geo({ type: "MultiPolygon", coordinates: polygons }, style) : [];
  });
  const [x, y] = coordinates.map((axis) => [Math.min(...axis), Math.max(...axis)] as const) as [
    [number, number],
    [number, number],
  ];
  const shape = Math.min(1.5, Math.max(1 / 3, (y[1] - y[0]) / (x[1] - x[0])));
  const height = shape * (PANEL.width - PANEL.marginLeft - PANEL.marginRight) + PANEL.marginTop + PANEL.marginBottom;
  const scales = {
    x: { ...panelAxis("x", 38), domain: x, grid: false },
    y: { ...panelAxis("y", 50), domain: y, grid: false },
  };
  const ramp = [0, 0.25, 0.5, 0.75, 1].map((part) => colour.apply(part * (LEVELS - 1)));
  const figure = (value: number): string => (isSigned ? value.toExponential(1) : decimal(value));
  const key = `<span class="ramp">${figure(low)}<i style="background:linear-gradient(to right,${ramp})"></i>${figure(high)}</span>`;
  return key + svg({ ...PANEL, height, ...scales, marks: paths }, description);
}

export function fieldsChart({ panels, isSigned }: Of<"fields">, description: string): string {
  const drawn = panels.map((panel) => {
    const about = `${panel.label}: ${description}`;
    const picture = panel.coordinates.length === 1 ? profile(panel, about) : surface(panel, isSigned, about);
    return `<div><b>${escapeXml(panel.label)}</b>${picture}</div>`;
  });
  return `<div class="panels">${drawn.join("")}</div>`;
}
