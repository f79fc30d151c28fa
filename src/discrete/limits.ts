import type { Diagnostic, Span } from "../spec/diagnostic.js";
import { SpecError } from "../spec/diagnostic.js";
import type { GridSize } from "../spec/simulation.js";
import { describeGrid } from "./grid-size.js";

const COARSER = "Use a coarser grid.";
const SHORTER = "Use a shorter time or a coarser grid.";

/** What one run may not exceed. */
export const RUN_LIMITS = {
  values: { most: 5e6, words: "5,000,000 values on a grid (nodes times unknowns)", mend: COARSER },
  pairs: { most: 2e7, words: "20,000,000 pairs of nodes in flux differencing", mend: COARSER },
  steps: {
    most: 1e6,
    words: "1,000,000 time steps",
    mend: "Use a shorter time, a coarser grid or a milder penalty.",
  },
  work: { most: 3e10, words: "3·10¹⁰ updates (values times steps)", mend: SHORTER },
  implicitValues: { most: 2e5, words: "200,000 values for the implicit method", mend: COARSER },
  entries: { most: 6e7, words: "60,000,000 entries in the banded matrix of the implicit method", mend: COARSER },
  implicitWork: { most: 1e12, words: "10¹² operations of the implicit method", mend: SHORTER },
  spectrum: { most: 2e5, words: "200,000 values for `--spectrum`", mend: COARSER },
} as const;

/** The diagnostic for a grid that exceeds a limit, or undefined if it stays within it. */
export function limitExceeded(
  limit: keyof typeof RUN_LIMITS,
  amount: number,
  grid: GridSize,
  span: Span,
): Diagnostic | undefined {
  const { most, words, mend } = RUN_LIMITS[limit];
  const cause = `The limit of ${words} is exceeded: ${describeGrid(grid)} need about ${amount.toPrecision(2)}.`;
  return amount <= most ? undefined : { span, cause, mend };
}

export function throwIfRefused(refusal: Diagnostic | undefined): void {
  if (refusal) throw new SpecError([refusal]);
}
