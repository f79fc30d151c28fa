/** A row of a sparse matrix: its entries from column `first` on. The others are zero. */
export interface EnvelopeRow {
  first: number;
  entries: Float64Array;
}

/** A pivot may be this much smaller than the largest candidate. The freedom is used to keep the envelope narrow. */
const THRESHOLD = 0.01;

const endOf = ({ first, entries }: EnvelopeRow): number => first + entries.length;

export const entryAt = ({ first, entries }: EnvelopeRow, column: number): number => entries[column - first] ?? 0;

/** Subtracts a multiple of the pivot row, to the right of column k. */
function eliminate(row: EnvelopeRow, pivot: EnvelopeRow, k: number, factor: number): void {
  if (endOf(row) < endOf(pivot)) {
    const longer = new Float64Array(endOf(pivot) - row.first);
    longer.set(row.entries);
    row.entries = longer;
  }
  const [target, source, shift] = [row.entries, pivot.entries, pivot.first - row.first];
  for (let j = k + 1 - pivot.first; j < source.length; j++) target[j + shift]! -= factor * source[j]!;
}

function dot(entries: Float64Array, first: number, x: Float64Array, from: number, to: number): number {
  let [even, odd, j] = [0, 0, from];
  for (; j + 1 < to; j += 2) {
    even += entries[j - first]! * x[j]!;
    odd += entries[j + 1 - first]! * x[j + 1]!;
  }
  return even + odd + (j < to ? entries[j - first]! * x[j]! : 0);
}

/**
 * The LU factorisation of a matrix of variable bandwidth, with scaled threshold pivoting. It overwrites the rows.
 * Returns a function that overwrites b with A⁻¹b, or undefined if A is singular.
 */
export function factorise(rows: readonly EnvelopeRow[]): ((b: Float64Array) => void) | undefined {
  const n = rows.length;
  const sizes = rows.map(({ entries }) => entries.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0));
  const waiting = [...rows.keys()].sort((a, b) => rows[b]!.first - rows[a]!.first);
  const order = new Int32Array(n);
  let active: number[] = [];
  for (let k = 0; k < n; k++) {
    while (waiting.length > 0 && rows[waiting.at(-1)!]!.first <= k) active.push(waiting.pop()!);
    const size = (i: number): number => Math.abs(entryAt(rows[i]!, k)) / sizes[i]!;
    const largest = active.reduce((most, i) => Math.max(most, size(i)), 0);
    if (!(largest > 0)) return undefined;
    const chosen = active.reduce((best, i) => (i < best && size(i) >= THRESHOLD * largest ? i : best), n);
    const pivot = rows[chosen]!;
    order[k] = chosen;
    active = active.filter((i) => i !== chosen);
    for (const i of active) {
      const row = rows[i]!;
      const factor = entryAt(row, k) / entryAt(pivot, k);
      if (factor === 0) continue;
      row.entries[k - row.first] = factor;
      eliminate(row, pivot, k, factor);
    }
  }

  const [factors, x] = [Array.from(order, (i) => rows[i]!), new Float64Array(n)];
  return (b) => {
    for (let k = 0; k < n; k++) {
      const { first, entries } = factors[k]!;
      x[k] = b[order[k]!]! - dot(entries, first, x, first, k);
    }
    for (let k = n - 1; k >= 0; k--) {
      const { first, entries } = factors[k]!;
      x[k] = (x[k]! - dot(entries, first, x, k + 1, first + entries.length)) / entries[k - first]!;
    }
    b.set(x);
  };
}
