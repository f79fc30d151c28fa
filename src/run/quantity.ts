// Numbers as a reader sees them. This file imports nothing, so that it can stand in the public types.

/** An expression such as `-3/5` or `sqrt(2)`, or the one root of a polynomial in x between two rationals. */
export type ExactValue = string | { readonly root: string; readonly between: readonly [string, string] };

/** An interval of the real line. A null end is unbounded. */
export interface ExactInterval {
  readonly from: ExactValue | null;
  readonly to: ExactValue | null;
  readonly fromIncluded: boolean;
  readonly toIncluded: boolean;
}

/** A number at a counterexample. It lacks `exact` where that is too long, and `approximate` past the range of a float. */
export interface Quantity {
  readonly exact?: ExactValue;
  readonly approximate?: number;
}
