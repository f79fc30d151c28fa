import { type Complex, eigenvaluesOf } from "./linear/eigenvalues.js";
import { addNoise, axpy, dotProduct, norm2, normMax, rescale } from "./linear/vectors.js";
import type { Spectrum } from "./results.js";
import { dominantRate, type JacobianProduct, withJacobian } from "./time/linearisation.js";
import type { Ode } from "./time/ode.js";
import { massDiagonal, resolventOf } from "./time/resolvent.js";

/** Up to this many unknowns, all eigenvalues are computed. The work grows with the cube. */
const DENSE_SPECTRUM = 1400;

/** An eigenvalue from the full Arnoldi basis counts only if the smaller basis gives it too, to this relative accuracy. */
const [BASIS, SMALLER_BASIS, CONFIRMED] = [80, 70, 1e-5];

/** The time steps between two vectors of the basis. */
const FILTER_STEPS = 6;

type LinearMap = (v: Float64Array) => Float64Array;

/** A matrix whose eigenvalues give those of the scheme. */
interface Eigenproblem {
  readonly size: number;
  readonly apply: LinearMap;
  /** A step in time, which favours the modes that grow. */
  readonly advance: LinearMap;
  /** The eigenvalue of the scheme for one of the matrix, if it is finite. */
  readonly eigenvalue: (mu: Complex) => Complex[];
}

/** J itself. A step is that of RK4, which is the Taylor polynomial of exp(dt·J). */
function standardProblem(product: JacobianProduct, size: number, radius: number): Eigenproblem {
  const apply: LinearMap = (v) => {
    const [result, largest] = [v.slice(), normMax(v) || 1];
    rescale(result, 1 / largest);
    product(result, result);
    rescale(result, largest);
    return result;
  };
  const advance: LinearMap = (v) =>
    [4, 3, 2, 1].reduce((partial, k) => {
      const next = v.slice();
      axpy(next, 1.6 / (k * (radius || 1)), apply(partial));
      return next;
    }, v);
  return { size, apply, advance, eigenvalue: (mu) => [mu] };
}

/** With constraints, (M − hJ)⁻¹M has the eigenvalues μ = 1/(1 − hλ), and μ = 0 for each constraint. */
function constrainedProblem(ode: Ode, h: number): Eigenproblem | undefined {
  const resolvent = resolventOf(ode, ode.band(), 0, h);
  if (!resolvent) return undefined;
  const mass = massDiagonal(ode);
  const indices = [...mass.keys()].filter((index) => mass[index] === 1);
  const apply: LinearMap = (v) => {
    const whole = new Float64Array(ode.state.length);
    for (const [i, index] of indices.entries()) whole[index] = v[i]!;
    resolvent.solve(whole);
    return Float64Array.from(indices, (index) => whole[index]!);
  };
  const eigenvalue = ([re, im]: Complex): Complex[] => {
    const square = re ** 2 + im ** 2;
    return square < 1e-8 ? [] : [[(1 - re / square) / h, im / square / h]];
  };
  return { size: indices.length, apply, advance: apply, eigenvalue };
}

function* allEigenvalues({ size, apply }: Eigenproblem): Generator<number, Complex[]> {
  // The columns are stored as rows: the transpose has the same eigenvalues.
  const rows = Array.from({ length: size }, (_, j) => apply(new Float64Array(size).fill(1, j, j + 1)));
  yield 0;
  return eigenvaluesOf(rows);
}

/** Arnoldi's method on several time steps. It finds the eigenvalues that stand out to the right, if any do. */
function* rightmostEigenvalues({ size, apply, advance }: Eigenproblem): Generator<number, Complex[]> {
  const basis: Float64Array[] = [];
  let v = addNoise(new Float64Array(size), 1);
  while (basis.length < BASIS) {
    for (let step = 0; step < FILTER_STEPS; step++) v = advance(v);
    const before = norm2(v);
    for (const earlier of [...basis, ...basis]) axpy(v, -dotProduct(v, earlier), earlier);
    if (!(norm2(v) > 1e-14 * before)) break;
    rescale(v, 1 / norm2(v));
    basis.push(v);
    yield basis.length / BASIS;
  }
  const projected = basis.map(apply).map((image) => Float64Array.from(basis, (other) => dotProduct(image, other)));
  const smaller = eigenvaluesOf(projected.slice(0, SMALLER_BASIS).map((row) => row.slice(0, SMALLER_BASIS)));
  const larger = eigenvaluesOf(projected);
  const tolerance = CONFIRMED * Math.max(...larger.map((mu) => Math.hypot(...mu)));
  return larger.filter(([re, im]) => smaller.some(([a, b]) => Math.hypot(re - a, im - b) <= tolerance));
}

type Eigenvalues = Pick<Spectrum, "eigenvalues" | "isComplete" | "largestRealPart" | "radius">;

function* solve(problem: Eigenproblem | undefined, estimate: number): Generator<number, Eigenvalues> {
  const isComplete = problem !== undefined && problem.size <= DENSE_SPECTRUM;
  const found = problem ? yield* (isComplete ? allEigenvalues : rightmostEigenvalues)(problem) : [];
  const eigenvalues = found.flatMap((mu) => problem!.eigenvalue(mu)).sort((a, b) => b[0] - a[0] || b[1] - a[1]);
  const radius = Math.max(isComplete ? 0 : estimate, ...eigenvalues.map((lambda) => Math.hypot(...lambda)));
  return { largestRealPart: eigenvalues[0]?.[0] ?? null, radius, isComplete, eigenvalues };
}

/** The eigenvalues of an evaluated scheme, linearised at time 0. It yields the part of the work that is done. */
export function* spectrumOf(ode: Ode, duration: number): Generator<number, Eigenvalues> {
  const size = ode.state.length;
  if (ode.segments.some(({ isAlgebraic }) => isAlgebraic)) {
    const rate = Math.max(ode.waveRates().greatest, 1 / duration);
    return yield* solve(constrainedProblem(ode, 1 / rate), rate);
  }
  // The product stays valid afterwards, since it sets the whole state on each call.
  const product = withJacobian(ode, 0, "central", (product) => product);
  const radius = dominantRate(product, new Float64Array(size), 30);
  return yield* solve(standardProblem(product, size, radius), radius);
}
