// Small square matrices, row by row in a typed array. These run at every node, so they allocate nothing.

/** Overwrites B, which has n rows, with A⁻¹B, and destroys A. A singular A leaves entries that are not finite. */
export function solveInPlace(A: Float64Array, B: Float64Array, n: number): void {
  const width = B.length / n;
  for (let k = 0; k < n; k++) {
    let best = k;
    for (let i = k + 1; i < n; i++) if (Math.abs(A[i * n + k]!) > Math.abs(A[best * n + k]!)) best = i;
    const pivot = A[best * n + k]!;
    swapAndScale(A, n, best, k, pivot);
    swapAndScale(B, width, best, k, pivot);
    for (let i = 0; i < n; i++) {
      const factor = A[i * n + k]!;
      if (i === k || factor === 0) continue;
      for (let j = k; j < n; j++) A[i * n + j]! -= factor * A[k * n + j]!;
      for (let j = 0; j < width; j++) B[i * width + j]! -= factor * B[k * width + j]!;
    }
  }
}

/** Swaps row `from` into place `to`, and divides it by the pivot. */
function swapAndScale(M: Float64Array, width: number, from: number, to: number, pivot: number): void {
  for (let j = 0; j < width; j++) {
    const entry = M[from * width + j]!;
    M[from * width + j] = M[to * width + j]!;
    M[to * width + j] = entry / pivot;
  }
}

const SQUARINGS = 5;

/** ‖Mᵏ‖^(1/k) for k = 32, which is a little above the spectral radius (Gelfand's formula). It destroys M. */
export function spectralRadius(M: Float64Array, scratch: Float64Array, n: number): number {
  let logarithm = 0;
  for (let round = 0; ; round++) {
    let squares = 0;
    for (let i = 0; i < M.length; i++) squares += M[i]! * M[i]!;
    if (squares === 0) return 0;
    logarithm += Math.log(squares) / 2 ** (round + 1);
    if (round === SQUARINGS) return Math.exp(logarithm);
    for (let i = 0; i < n; i++) {
      for (let j = 0; j < n; j++) {
        let total = 0;
        for (let k = 0; k < n; k++) total += M[i * n + k]! * M[k * n + j]!;
        scratch[i * n + j] = total / squares;
      }
    }
    M.set(scratch);
  }
}
