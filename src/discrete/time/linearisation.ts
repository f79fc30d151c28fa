import { addNoise, norm2, normMax, rescale } from "../linear/vectors.js";
import type { Ode } from "./ode.js";

/** The relative size of a perturbation in a difference quotient. */
const PERTURBATION = 1e-6;

/** An unknown counts as zero below these sizes, relative to the largest unknown and absolutely. */
const [RELATIVELY_ZERO, ABSOLUTELY_ZERO] = [1e-7, 1e-15];

/** The typical size of each entry of the state: the greatest value of its unknown. */
export function scalesOf({ state, segments }: Ode): Float64Array {
  const sizes = segments.map(({ from, to }) => normMax(state.subarray(from, to)));
  const largest = Math.max(...sizes) > ABSOLUTELY_ZERO ? Math.max(...sizes) : 1;
  const scales = new Float64Array(state.length);
  for (const [k, { from, to }] of segments.entries())
    scales.fill(sizes[k]! > RELATIVELY_ZERO * largest ? sizes[k]! : largest / 100, from, to);
  return scales;
}

/** Writes J·v to `result`, for a v with entries of size at most 1. Both are in units of the scales. */
export type JacobianProduct = (v: Float64Array, result: Float64Array) => void;

/**
 * Calls `use` with the finite-difference Jacobian J of an evaluated scheme, and then restores the scheme's state.
 * Central differences cost twice as much as one-sided ones, and are accurate to about 10⁻¹⁰.
 */
export function withJacobian<T>(
  ode: Ode,
  time: number,
  differences: "central" | "one-sided",
  use: (product: JacobianProduct, scales: Float64Array) => T,
): T {
  const { state, slope } = ode;
  const [base, before, scales] = [state.slice(), slope.slice(), scalesOf(ode)];
  const perturb = (v: Float64Array, size: number): void => {
    for (let i = 0; i < v.length; i++) state[i] = base[i]! + size * scales[i]! * v[i]!;
    ode.evaluate(time, true);
  };
  const product: JacobianProduct = (v, result) => {
    if (differences === "central") {
      perturb(v, -PERTURBATION);
      before.set(slope);
    }
    perturb(v, PERTURBATION);
    const distance = differences === "central" ? 2 * PERTURBATION : PERTURBATION;
    for (let i = 0; i < result.length; i++) {
      const quotient = (slope[i]! - before[i]!) / (distance * scales[i]!);
      // At the zero of a root there is no slope, and nothing that a step could resolve.
      result[i] = Number.isFinite(quotient) ? quotient : 0;
    }
  };
  const value = use(product, scales);
  state.set(base);
  ode.evaluate(time);
  return value;
}

/** The power method. It estimates the spectral radius of J, and leaves the dominant mode in v for the next call. */
export function dominantRate(product: JacobianProduct, v: Float64Array, iterations: number): number {
  // The noise lets in a mode that has become dominant since the last call.
  addNoise(v, norm2(v) / Math.sqrt(v.length) / 10 || 1);
  // An even number of ratios, because the two halves of an oscillation can differ greatly in size.
  const averaged = 4;
  let logarithm = 0;
  for (let left = iterations; left > 0; left--) {
    rescale(v, 1 / normMax(v));
    const before = norm2(v);
    product(v, v);
    const ratio = norm2(v) / before;
    if (ratio === 0) return 0;
    if (left <= averaged) logarithm += Math.log(ratio) / averaged;
  }
  return Math.exp(logarithm);
}
