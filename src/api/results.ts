// What the library's functions return, besides a report. All of it is plain JSON, and is part of the public types.

import type { Formula, RotatedVector, Rows, Witness } from "../report/report.js";
import type { ExactInterval } from "../run/quantity.js";

export type DeriveResult =
  | {
      readonly outcome: "found";
      /** The spec with the form filled in, and all else as it was typed. */
      readonly text: string;
      readonly by: "certificate" | "z3";
      /** Whether the sources change the energy, so that part of them stands under `damping`. */
      readonly addsDamping: boolean;
      /** What was chosen or changed besides A and C, such as the energy or new unknowns. */
      readonly notes: readonly string[];
    }
  | {
      /** `impossible` is proved for this U and P. After `not found`, a form may still exist. */
      readonly outcome: "impossible" | "not found";
      readonly reason: string;
      readonly mend: string;
      /** A state that shows the reason. */
      readonly witness?: Witness;
    };

export interface RotateResult {
  /** The names that the forms use and that the spec's `boundary` lacks. */
  readonly normal?: readonly string[];
  readonly tangents?: readonly (readonly string[])[];
  readonly rotate?: readonly RotatedVector[];
  /** The rotated state, on which each `Tinv` acts. */
  readonly Ur?: readonly Formula[];
  /** The diagonal forms, all of them proved. The best comes first. */
  readonly forms: readonly {
    readonly name: string;
    readonly method: string;
    /** Whether each regime has as many conditions as waves come in. */
    readonly matchesWaves: boolean;
    /** False if a state at rest is shown to lie in no regime. */
    readonly coversRest: boolean;
    readonly W: readonly Formula[];
    readonly Lambda: readonly Formula[];
    /** Absent where W is not linear in a rotated state: with derivatives on the boundary, or without `A`. */
    readonly Tinv?: Rows;
    readonly when: readonly Formula[];
    readonly regimes: readonly {
      readonly when: readonly Formula[];
      readonly conditions: number;
      /** Absent where it is not known. */
      readonly matchesWaves?: boolean;
      /** The advice that fails for the regime's condition. */
      readonly defects: readonly { readonly check: string; readonly reason: string; readonly state?: Witness }[];
    }[];
  }[];
  /** The searches that were given up, so that a form may be missing. */
  readonly unfinished: readonly string[];
  /** The ids of the checks that an energy bound needs and that are not proved. */
  readonly unproved: readonly string[];
  /** The spec with the forms and their conditions added. It is absent if none was found. */
  readonly text?: string;
}

/** `cause` is the id of the check that is refuted or undecided there. */
type ExplainedInterval = ExactInterval & { readonly cause: string; readonly reason?: string };

/** The real line in three parts: where the check holds, where it fails, and where that is undecided. Each is in rising order. */
export interface RangeResult {
  readonly check: string;
  readonly parameter: string;
  /** Where the check is proved, for every state and every value of the other parameters. */
  readonly intervals: readonly ExactInterval[];
  readonly by: "certificate" | "z3";
  /** Bounds in terms of the other parameters, such as `tau >= a/2`. If `exact`, the check fails wherever one does. */
  readonly threshold?: {
    readonly bounds: readonly string[];
    readonly exact: boolean;
    readonly by: "certificate" | "z3";
  };
  /** `by` is `projection` where the kernel has checked only one counterexample in each cell of the interval. */
  readonly excluded: readonly (ExplainedInterval & { readonly by?: "certificate" | "z3" | "projection" })[];
  readonly undecided: readonly ExplainedInterval[];
}

export interface VerifyResult {
  /** These stand for the exit codes 0, 1 and 3. An accepted file may hold refutations: `conclusion` says what follows from it. */
  readonly outcome: "accepted" | "rejected" | "incomplete";
  readonly checks: readonly {
    readonly id: string;
    readonly required: boolean;
    readonly status: "accepted" | "rejected" | "z3-only" | "none" | "skipped";
    /** The verdict that the file states. */
    readonly verdict?: "proved" | "refuted";
    readonly reason?: string;
  }[];
  /** What follows from the evidence that was replayed, in sentences. */
  readonly conclusion: readonly string[];
}
