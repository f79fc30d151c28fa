import { type EnvelopeRow, entryAt, factorise } from "../linear/envelope.js";
import { addNoise, axpy, norm2, rescale } from "../linear/vectors.js";
import { type JacobianProduct, withJacobian } from "./linearisation.js";
import type { Band, NullSpace, Ode } from "./ode.js";

/** The diagonal of the mass matrix: 1 for an entry of the state with a time derivative, and otherwise 0. */
export function massDiagonal({ state, segments }: Ode): Float64Array {
  const mass = new Float64Array(state.length);
  for (const { from, to, isAlgebraic } of segments) mass.fill(isAlgebraic ? 0 : 1, from, to);
  return mass;
}

/** The rows of J in the order of the band. Columns that share no row are perturbed together. */
function bandedJacobian(product: JacobianProduct, { order, first, last }: Band): EnvelopeRow[] {
  const n = order.length;
  const rows = Array.from(first, (from, p) => new Float64Array(last[p]! - from + 1));
  const width = rows.reduce((most, row) => Math.max(most, row.length), 0);
  const v = new Float64Array(n);
  for (let group = 0; group < width; group++) {
    v.fill(0);
    for (let p = group; p < n; p += width) v[order[p]!] = 1;
    product(v, v);
    for (let p = 0; p < n; p++) {
      const offset = (group + width - (first[p]! % width)) % width;
      if (offset < rows[p]!.length) rows[p]![offset] = v[order[p]!]!;
    }
  }
  return rows.map((entries, p) => {
    const isKept = (entry: number, offset: number): boolean => entry !== 0 || first[p]! + offset === p;
    const from = entries.findIndex(isKept);
    return { first: first[p]! + from, entries: entries.subarray(from, entries.findLastIndex(isKept) + 1) };
  });
}

/** The mass that an algebraic unknown is given, relative to the diagonal of its Schur complement. */
const REGULARISATION = 1e-9;

/** (M − hJ)⁻¹, where M is 1 for an unknown with a time derivative and 0 for the others. */
export interface Resolvent {
  /** Overwrites its argument. */
  readonly solve: (b: Float64Array) => void;
  /** Present if M − hJ is singular. `solve` then leaves that part of the state alone. */
  readonly nullSpace?: NullSpace;
}

/** The resolvent at the state of an evaluated scheme, or undefined if the factorisation breaks down. */
export function resolventOf(ode: Ode, band: Band, time: number, h: number): Resolvent | undefined {
  const { order } = band;
  const mass = massDiagonal(ode);
  const { rows, scales } = withJacobian(ode, time, "central", (product, scales) => ({
    rows: bandedJacobian(product, band),
    scales,
  }));
  for (const [p, row] of rows.entries()) {
    rescale(row.entries, -h);
    row.entries[p - row.first]! += mass[order[p]!]!;
  }

  // A small mass E makes the matrix K regular, and K⁻¹E is then the projection on what was its null space.
  const E = Float64Array.from(rows, (row, p) => {
    if (mass[order[p]!] === 1) return 0;
    const schur = row.entries.reduce((total, entry, offset) => {
      const q = row.first + offset;
      const coupling = q === p ? 1 : mass[order[q]!]! * (entryAt(rows[q]!, p) / entryAt(rows[q]!, q));
      return total + (Math.abs(entry * coupling) || 0);
    }, 0);
    return REGULARISATION * (schur || 1);
  });
  for (const [p, row] of rows.entries()) row.entries[p - row.first]! += E[p]!;
  const invert = factorise(rows);
  if (!invert) return undefined;
  const timesE = (v: Float64Array): Float64Array => v.map((entry, p) => E[p]! * entry);
  const projected = (v: Float64Array): Float64Array => {
    const result = timesE(v);
    invert(result);
    return result;
  };
  const once = projected(addNoise(new Float64Array(order.length), 1));
  const isUndetermined = norm2(projected(once)) > norm2(once) / 2;
  const uniform = Float64Array.from(order, (index) => (1 - mass[index]!) / scales[index]!);
  const isUniform = isUndetermined && norm2(projected(uniform)) > norm2(uniform) / 4;

  const x = new Float64Array(order.length);
  const solve = (b: Float64Array): void => {
    for (let p = 0; p < x.length; p++) x[p] = b[order[p]!]! / scales[order[p]!]!;
    if (isUndetermined) {
      const whole = x.slice();
      invert(whole);
      axpy(x, -1, timesE(whole));
    }
    invert(x);
    for (let p = 0; p < x.length; p++) b[order[p]!] = x[p]! * scales[order[p]!]!;
  };
  return { solve, nullSpace: isUniform ? "constant" : isUndetermined ? "oscillating" : undefined };
}
