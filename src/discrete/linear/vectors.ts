export function dotProduct(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i]! * b[i]!;
  return total;
}

export const norm2 = (v: Float64Array): number => Math.sqrt(dotProduct(v, v));

export function normMax(v: Float64Array): number {
  let most = 0;
  for (let i = 0; i < v.length; i++) most = Math.max(most, Math.abs(v[i]!));
  return most;
}

/** The place of the entry with the largest absolute value. It is 0 if an entry is NaN. */
export function indexOfLargest(v: Float64Array): number {
  const largest = normMax(v);
  return v.findIndex((entry) => !(Math.abs(entry) < largest));
}

/** y ← y + a·x. */
export function axpy(y: Float64Array, a: number, x: Float64Array): void {
  for (let i = 0; i < y.length; i++) y[i]! += a * x[i]!;
}

export function rescale(v: Float64Array, factor: number): void {
  for (let i = 0; i < v.length; i++) v[i]! *= factor;
}

/** Adds the same pseudo-random numbers between −size and size on every call, so that runs are reproducible. */
export function addNoise(v: Float64Array, size: number): Float64Array {
  for (let i = 0, seed = 1; i < v.length; i++) {
    seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
    v[i]! += (size * seed) / 2 ** 31;
  }
  return v;
}
