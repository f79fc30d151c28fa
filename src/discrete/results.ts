// The results of simulations, as plain JSON. This file imports nothing, so that it can stand in the public types.

/**
 * The energy at one time: ‖U‖²_P for a skew form, and otherwise ∫η. `bound` is its initial value plus what data,
 * forcing and `growth` may add.
 */
export interface EnergySample {
  readonly time: number;
  readonly energy: number;
  readonly bound: number;
}

/** The size of a grid, as the results give it. */
export interface GridSummary {
  /** The number of nodes of one block along x. */
  readonly nodes: number;
  /** The number of blocks along x. It is absent unless the simulation has `elements`. */
  readonly elements?: number;
  /** The numbers of nodes and of blocks in every direction. */
  readonly grid: { readonly nodes: readonly number[]; readonly elements: readonly number[] };
}

/** What is measured while one grid is stepped. */
export interface RunStatistics extends GridSummary {
  readonly method: "explicit" | "implicit";
  readonly steps: number;
  /** The largest relative residual of the discrete energy identity. */
  readonly identityResidual: number;
  /** Whether the semi-discrete energy rate never exceeded what the data and the forcing allow. */
  readonly boundHeld: boolean;
  /**
   * The least and the greatest semi-discrete rate of the energy, relative to the size of its terms. It is null before
   * the first step.
   */
  readonly rateRange: readonly [least: number, greatest: number] | null;
  /** The energy at one or two hundred times, from time 0 to the last step. */
  readonly history: readonly EnergySample[];
}

/** A run that reached the final time. */
export interface Run extends RunStatistics {
  /**
   * The error at the final time in the operator's own L² norm: of the entries of U that have a time derivative, or
   * without a skew form of the conserved variables. Null without `exact`.
   */
  readonly error: number | null;
  /** The error of each variable, in the same norm. */
  readonly errors: Readonly<Record<string, number>> | null;
}

/** The eigenvalues of the scheme on one grid, linearised at the initial state. */
export interface Spectrum extends GridSummary {
  /** Null if the grid is too large for all eigenvalues, and none stands out to the right. */
  readonly largestRealPart: number | null;
  /** The largest modulus, which is an estimate unless the spectrum is complete. */
  readonly radius: number;
  /** Whether `eigenvalues` has them all, and not only those that stand out to the right. */
  readonly isComplete: boolean;
  /** The real and the imaginary parts, rightmost first. */
  readonly eigenvalues: readonly (readonly [re: number, im: number])[];
}

/** @internal The final state of one subdomain, at some of its nodes: `width` of them in a row, and row after row. */
export interface Snapshot {
  readonly width: number;
  /** By direction. */
  readonly coordinates: readonly (readonly number[])[];
  readonly variables: readonly {
    readonly name: string;
    readonly values: readonly number[];
    readonly errors?: readonly number[];
  }[];
}

/** A run that ended early. */
export interface Stop extends RunStatistics {
  readonly reason: "domain" | "regime" | "blow-up";
  /** What happened, as a clause: "the state left the domain, where phi > 0". */
  readonly cause: string;
  readonly time: number;
  /** The coordinates of the node, by direction. */
  readonly place: Readonly<Record<string, number>>;
  /** The outward normal, if a boundary term was at fault. */
  readonly normal?: readonly number[];
  /** The variables by name, and U. Null stands for a value that is undefined or infinite. */
  readonly state: Readonly<Record<string, number | null>>;
  readonly U: readonly (number | null)[];
}

export interface SimulationResult {
  readonly name: string;
  readonly operator: "fd2" | "fd4" | "fd6" | "fd8" | "lgl";
  /** Where the operator is published. */
  readonly operatorSource: string;
  /**
   * The order that the operator reaches with a well-posed condition. For `lgl` it is null unless only the number of
   * elements grows.
   */
  readonly designRate: number | null;
  /** What `history` and the identity are about. */
  readonly quantity: "energy" | "entropy";
  /** The final time. */
  readonly time: number;
  /** `unproved` has the checks that the energy bound of a condition needs and that are not proved. */
  readonly conditions: readonly {
    readonly name: string;
    readonly unproved: readonly { readonly id: string; readonly verdict: "refuted" | "undecided" }[];
  }[];
  readonly runs: readonly Run[];
  /** The observed orders between successive runs. Empty without `exact`, and null where an error is zero. */
  readonly rates: readonly (number | null)[];
  /** The run that ended early, if one did. The grids after it were not run. */
  readonly stopped?: Stop;
  /** With the option `spectrum`: one for each grid whose initial state lies in the domain. */
  readonly spectra?: readonly Spectrum[];
  /** @internal The final state of the last run that finished, for the pictures of the HTML page. */
  readonly snapshots?: readonly Snapshot[];
  /** The caveats on these figures, as sentences. */
  readonly notes: readonly string[];
}

/** The results of all simulations, as `skewcheck simulate --format json` prints them. */
export interface Simulations {
  readonly formatVersion: 1;
  /** The name of the spec. */
  readonly name: string;
  readonly simulations: readonly SimulationResult[];
}
