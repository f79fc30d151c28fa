import { attempt } from "../../algebra/budget.js";
import type { Expr } from "../../algebra/expr.js";
import type { Matrix } from "../../algebra/matrix.js";
import { eigenvaluesOf } from "../../discrete/linear/eigenvalues.js";
import { norm2 } from "../../discrete/linear/vectors.js";
import { SamplePoints } from "../../find/sample-points.js";
import { always, semidefinite } from "../../kernel/obligation.js";
import { Sampler } from "../../prove/sampling/sampler.js";
import type { CheckResult } from "../../run/analysis.js";
import { fits } from "./writer.js";

const MOST_POINTS = 200;
const STEPS_PER_CHECK = 500_000;
const PLOTTED = ["R", "S", "Sigma", "Sigma-S", "rate", "strong"];

/** The least eigenvalue of a symmetric matrix, over its Frobenius norm. */
function leastEigenvalue(at: SamplePoints, matrix: Matrix, i: number): number {
  const Q = matrix.rows.map((row) => Float64Array.from(row, (entry) => at.valueAt(entry, i)));
  const norm = Math.hypot(...Q.map(norm2));
  if (norm === 0 || !Number.isFinite(norm)) return norm;
  return Math.min(...eigenvaluesOf(Q).map(([re]) => re)) / norm;
}

/** The value of a sum, over the total size of its terms. */
function relativeValue(at: SamplePoints, e: Expr, i: number): number {
  const size = (e.kind === "sum" ? e.args : [e]).reduce((total, term) => total + Math.abs(at.valueAt(term, i)), 0);
  return at.valueAt(e, i) / (size || 1);
}

/** The margins of a condition's bounds at the points of the run's own sampling. */
export function sampledMargins(seed: number, samples: number): (check: CheckResult) => number[] | undefined {
  const sampler = samples > 0 ? new Sampler(seed, Math.min(samples, MOST_POINTS)) : undefined;
  return ({ name, region, required, matrix, inequality }) => {
    const isPlotted = matrix ? matrix.height > 0 && fits(matrix) : inequality && required;
    if (!sampler || !isPlotted || !PLOTTED.includes(name)) return undefined;
    const margins = attempt(STEPS_PER_CHECK, () => {
      const points = sampler.pointsFor(matrix ? semidefinite(region, matrix) : always(region, [inequality!]));
      const [at, Q] = [new SamplePoints(points), matrix?.symmetricPart()];
      const margin = (i: number): number =>
        Q ? leastEigenvalue(at, Q, i) : relativeValue(at, inequality!.difference, i);
      return points.map((_, i) => Math.round(margin(i) * 1000) / 1000).filter(Number.isFinite);
    });
    return margins?.length ? margins : undefined;
  };
}
