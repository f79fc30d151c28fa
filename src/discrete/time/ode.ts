/** The terms of the energy identity at one state. */
export interface EnergyRates {
  /** ‖U‖²_P for a skew form, and otherwise ∫η, with what the boundary stores. */
  readonly energy: number;
  /** The rate at which the data and the forcing may add to it. */
  readonly supply: number;
  /** The semi-discrete rate of the energy, relative to the sizes of the terms of the identity. */
  readonly rate: number;
  /** The defect of the identity, likewise relative. */
  readonly defect: number;
  /** By how much the rate exceeds what is allowed, likewise relative. */
  readonly excess: number;
}

/** The part of the state that holds one unknown. */
export interface Segment {
  readonly from: number;
  readonly to: number;
  /** Whether its equations have no time derivative. */
  readonly isAlgebraic: boolean;
}

/** An order of the unknowns in which the equation at each position involves only the positions `first` to `last`. */
export interface Band {
  readonly order: Int32Array;
  readonly first: Int32Array;
  readonly last: Int32Array;
}

/** The semi-discrete scheme as a time integrator sees it: y′ = f(y, t), and 0 = f(y, t) in the algebraic segments. */
export interface Ode {
  /** y, which starts as the initial state. */
  readonly state: Float64Array;
  /** f, as of the last `evaluate`. */
  readonly slope: Float64Array;
  readonly segments: readonly Segment[];
  /** The columns from which Newton's method recovers the variables. They are saved and restored with the state. */
  readonly guesses: readonly Float64Array[];
  /**
   * Computes `slope`, or throws `RunStopped`. With `isFrozen`, for a perturbed state, each face keeps the condition
   * that it had, and nothing is tested.
   */
  readonly evaluate: (time: number, isFrozen?: boolean) => void;
  /** The energy balance of the state that was evaluated last. */
  readonly balance: () => EnergyRates;
  /** Sums over the directions of the fastest wave speed: `greatest` times a bound on D, and `mean` divided by the mean spacing. */
  readonly waveRates: () => { readonly greatest: number; readonly mean: number };
  readonly band: () => Band;
  /** The node of an entry of the state. */
  readonly nodeOf: (index: number) => number;
}

/** The time of a Runge–Kutta stage as a part of the step, and its weight. */
export interface Stage {
  readonly at: number;
  readonly weight: number;
}

/** A one-step method on a scheme that has been evaluated at the start of the step. */
export interface Stepper {
  readonly stages: readonly Stage[];
  /** The longest step that it would take now. */
  readonly allowed: number;
  /** The node that limits the step most. */
  readonly limitingNode: () => number;
  /**
   * Takes a step from `start`, which is a copy of the state, and evaluates the scheme at its end. Returns the balance
   * at each stage after the first and at the end, or undefined if the step was too long and `isForced` is false.
   */
  readonly step: (start: Float64Array, time: number, dt: number, isForced: boolean) => EnergyRates[] | undefined;
  /** Present once the scheme is found to leave an algebraic unknown free. */
  readonly nullSpace?: NullSpace;
}

/** Whether the free part of an algebraic unknown holds the constants, or only other modes. */
export type NullSpace = "constant" | "oscillating";
