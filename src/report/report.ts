// The report as data. It is plain JSON, and this file imports only plain types, so that it can stand in the public ones.

import type { Bound, Case, Verdict, VolumeEffect } from "../checks/verdicts.js";
import type { ExactInterval, ExactValue, Quantity } from "../run/quantity.js";

import type { CodeSummary, Replay } from "../spec/code-report.js";

export type { Bound, Case, CodeSummary, ExactValue, Quantity, Verdict };

/** An expression or a relation in the plain spec syntax, ready to paste into a spec. `…` stands for one too long to show. */
export type Formula = string;

/** A matrix, row by row. One with more than 24 rows or columns is left out. */
export type Rows = readonly (readonly Formula[])[];

/** An exact value for each symbol in force. */
export type Witness = Readonly<Record<string, ExactValue>>;

/** The exit codes 0, 1 and 3. */
export type Outcome = "passed" | "failed" | "undecided";

export interface CheckReport {
  /** Such as `system.skew-B` or `condition.inflow.Sigma`. */
  readonly id: string;
  readonly verdict: Verdict;
  /** False for advice. */
  readonly required: boolean;
  readonly expect?: "proved" | "refuted" | "tested";
  /** On a decided verdict: `z3` if this check, or one that it rests on, trusts Z3, and `run` if code failed when it was run. */
  readonly by?: "certificate" | "z3" | "run";
  /** The random points that fell in the regime. */
  readonly samples?: number;
  readonly witness?: Witness;
  /** For a refuted `split`: a state at which a λ is positive, and one at which it is negative. */
  readonly witnesses?: readonly Witness[];
  /** For a refuted matrix Q: the x of xᵀQx, by the names of its entries (`W+[1]`, `W-[2]`, `G[1]`). */
  readonly vector?: Readonly<Record<string, Quantity>>;
  /** What is wrong at the witness: `value` should have compared with zero as `wanted` says. */
  readonly failing?: {
    /** Which entry or determinant, in words for people: `Lambda[2]`. */
    readonly entry?: string;
    /** What has that value, where it is short. */
    readonly expression?: Formula;
    readonly value: Quantity;
    readonly wanted: "<" | "<=" | ">" | ">=" | "=" | "!=";
  };
  /** The calls of a user's code at the witness. */
  readonly replays?: readonly Replay[];
  /** For a refuted identity: the term that is left over. */
  readonly leftover?: Formula;
  /** Why it is undecided or refuted, where the witness does not say it all. */
  readonly reason?: string;
  /** For a skipped check: the id of the refuted or undecided check that it rests on. */
  readonly cause?: string;
  /** The steps of the proof, as short phrases. */
  readonly method?: readonly string[];
  /** In full detail: the symmetric matrix or the inequality that was tested, and the D of an LDLᵀ that proved it. */
  readonly matrix?: Rows;
  readonly inequality?: Formula;
  readonly pivots?: readonly Formula[];
  /** For the plots: how far each random point is from failing, on a scale from −1 to 1. */
  readonly margins?: readonly number[];
}

/** P Uₜ + Σ [(AᵢU)ₓᵢ + BᵢUₓᵢ] + (C + damping) U = Σ (Fᵢ)ₓᵢ. The maps go by direction. */
export interface Equations {
  readonly U: readonly Formula[];
  readonly P?: Rows;
  readonly A: Readonly<Record<string, Rows | undefined>>;
  readonly B?: Readonly<Record<string, Rows | undefined>>;
  readonly C?: Rows;
  readonly damping?: Rows;
  readonly viscous?: Readonly<Record<string, readonly Formula[]>>;
  /** Each means "= 0". */
  readonly original?: readonly Formula[];
  /** The left side is M·original. */
  readonly M?: Rows;
}

/** w·original = ∂ₜη + Σ ∂ᵢψᵢ + δ. What is neither typed nor found is absent. */
export interface BalanceReport {
  readonly kind: "energy" | "entropy";
  /** Each means "= 0". */
  readonly original: readonly Formula[];
  readonly density: Formula;
  readonly multipliers?: readonly Formula[];
  /** By direction. */
  readonly flux?: Readonly<Record<string, Formula>>;
  readonly dissipation?: Formula;
  /** The keys that the spec left out, and the search filled in. */
  readonly found: readonly ("multipliers" | "flux")[];
  /** The variables that the density does not hold. */
  readonly omitted: readonly string[];
}

export interface SystemReport {
  /** What the interior does to the energy. It is `unproved` unless each check of the balance is proved. */
  readonly energy: VolumeEffect;
  /** The α of e^{2αt}. */
  readonly growth?: Formula;
  /** B was not given, so it is the transpose of A. */
  readonly byConstruction: boolean;
  /** Whether the spec gives `original`, and so has the check `system.equivalence`. */
  readonly hasOriginal: boolean;
  /** Whether P is singular at some state, where the energy misses a part of U. */
  readonly isSeminorm: boolean;
  /** For a skew form, in full detail. */
  readonly equations?: Equations;
  /** For a system with `energy` or `entropy`. */
  readonly balance?: BalanceReport;
}

/** One of a spec's `systems`. The ids of its checks start with its name. */
export interface NamedSystemReport extends SystemReport {
  readonly name: string;
  readonly names: Names;
  readonly boundary?: BoundaryReport;
}

/** The names that a spec declares. */
export interface Names {
  readonly variables: readonly string[];
  readonly parameters: readonly string[];
  readonly fields: readonly string[];
  readonly assume: readonly Formula[];
  readonly definitions: Readonly<Record<string, Formula>>;
}

/** A form along a line of states. A value is null where the form is not offered or not defined. */
export interface Sweep {
  readonly symbol: string;
  /** The other symbols, and where they are held. */
  readonly fixed: Readonly<Record<string, Formula>>;
  /** Those that `symbol` runs through. Each list below has an entry for each. */
  readonly values: readonly number[];
  /** One list for each λ. */
  readonly Lambda: readonly (readonly (number | null)[])[];
  readonly incomingWaves?: readonly (number | null)[];
}

/** The boundary term as WᵀΛW, with W = Tinv·Ur. */
export interface Diagonalisation {
  readonly when: readonly Formula[];
  readonly W: readonly Formula[];
  readonly Lambda: readonly Formula[];
  /** In full detail. */
  readonly Tinv?: Rows;
  /** For the plots. */
  readonly sweep?: Sweep;
}

export interface FormReport extends Diagonalisation {
  readonly name: string;
}

/** Symbols that form a vector, and the names of its normal and tangential parts. */
export interface RotatedVector {
  readonly from: readonly string[];
  readonly to: readonly string[];
}

/** The first form that `rotate` finds. */
export interface FoundForm extends Diagonalisation {
  /** The vectors that the spec did not name. */
  readonly rotate: readonly RotatedVector[];
  /** The size of W⁻ in each regime. */
  readonly regimes: readonly { readonly when: readonly Formula[]; readonly conditions: number }[];
  /** Whether each regime has as many conditions as waves come in. */
  readonly matchesWaves: boolean;
}

export interface BoundaryReport {
  readonly normal: readonly string[];
  readonly rotate: readonly RotatedVector[];
  /** Those that the boundary adds. */
  readonly definitions: Readonly<Record<string, Formula>>;
  readonly forms: readonly FormReport[];
  /** In full detail: `boundary_term`, and Ur = N·U. */
  readonly term?: Formula;
  readonly N?: Rows;
  readonly Ur?: readonly Formula[];
}

/** Whether a condition is of use in a solver, whatever it does to the energy. */
export interface Usability {
  readonly status: "usable" | "not usable" | "unknown";
  /** The ids of the checks that say so: those that are refuted, or else undecided, or else proved. */
  readonly checks: readonly string[];
}

interface ConditionBase {
  readonly name: string;
  /** On top of `assume`. */
  readonly regime: readonly Formula[];
  /** In a spec with `systems`: that of each side. */
  readonly systems?: readonly string[];
  readonly definitions?: Readonly<Record<string, Formula>>;
  /** A case that the condition does not define is absent. */
  readonly cases: Readonly<Partial<Record<Case, Bound>>>;
  /** How many scalar conditions it imposes. */
  readonly count?: number;
  /** Numbers of incoming waves that occur in the regime: all of them where the speeds have a formula. */
  readonly incomingWaves?: readonly number[];
  readonly usability?: Usability;
}

/** What would mend some refuted checks: a scalar `Stilde`, or `Sigma` as a multiple of |Λ⁻|. */
export interface Remedy {
  /** The ids of those checks. */
  readonly checks: readonly string[];
  readonly key: "Stilde" | "Sigma";
  /** Exactly the values of the scalar that work. It is absent where none does. */
  readonly interval?: ExactInterval;
  /** The same in words, with spec syntax between backticks. */
  readonly advice: string;
}

/** S(W⁻ − RW⁺) = G. Under `Rhat` it is `scaled`: W stands for |λ|^½W, and Λ is ±1. */
export interface RotatedReport extends ConditionBase {
  readonly kind: "rotated";
  readonly form: string;
  readonly scaled: boolean;
  readonly remedies?: readonly Remedy[];
  readonly impose?: readonly Formula[];
  /** R and S(W⁻ − RW⁺): under `impose`, or in full detail. */
  readonly R?: Rows;
  readonly prescribed?: readonly Formula[];
  /** In full detail: the split, with the diagonals of Λ⁺ and of D = |Λ⁻|. */
  readonly split?: Readonly<Record<"Wplus" | "Wminus" | "LambdaPlus" | "D", readonly Formula[]>>;
  readonly Sigma?: Rows;
  readonly S?: Rows;
  readonly Stilde?: Rows;
  /** In full detail, where T⁻¹ is known: L·Ur = S̃G, and the left side gains penalty − lift·G. */
  readonly operator?: { readonly L?: Rows; readonly penalty: readonly Formula[]; readonly lift?: Rows };
}

/** A condition in the original variables. */
export interface OriginalReport extends ConditionBase {
  readonly kind: "original";
  /** Empty on an ordinary boundary. */
  readonly sides: readonly string[];
  readonly data: readonly string[];
  /** For each side, the vectors by the derivative that they are paired with. */
  readonly lifts?: readonly Readonly<Record<string, readonly Formula[]>>[];
  readonly borrow?: Formula;
  readonly stores?: Formula;
  /** The time derivative of each unknown on the boundary. */
  readonly evolve?: Readonly<Record<string, Formula>>;
  readonly bound: Formula;
  readonly prescribe?: readonly Formula[];
  /** A vector for each side. They are given in full detail, and for a `flux` whose n·f holds derivatives. */
  readonly flux?: readonly (readonly Formula[])[];
  readonly penalty?: readonly (readonly Formula[])[];
}

export type ConditionReport = RotatedReport | OriginalReport;

/** A two-point flux. Its properties are the verdicts of the checks `flux.NAME.*`. */
export interface FluxReport {
  readonly name: string;
  readonly regime: readonly Formula[];
  /** Absent where the checks cover every unit normal. */
  readonly direction?: string;
  readonly definitions: Readonly<Record<string, Formula>>;
  readonly flux: readonly Formula[];
  /** g_l and g_r. */
  readonly nonconservative?: readonly (readonly Formula[])[];
  readonly steady?: readonly Formula[];
  /** The rate at which a face removes entropy, factored. Unless it is zero, only in full detail and if it is short. */
  readonly production?: Formula;
}

export interface ClaimReport {
  readonly name: string;
  readonly regime: readonly Formula[];
  /** Absent where the claim is that a matrix is semidefinite. */
  readonly holds?: readonly Formula[];
}

/** What is needed to repeat a run. */
export interface Provenance {
  readonly version: string;
  /** The SHA-256 of the spec's text, in hexadecimal. */
  readonly hash: string;
  readonly seed: number;
  /** The random points asked for in each regime. */
  readonly samples: number;
}

/** Input that was accepted, but may not mean what its author thinks. The texts hold code between backticks. */
interface Warning {
  readonly line: number;
  readonly column: number;
  readonly cause: string;
  readonly mend: string;
}

/** All that was found about one spec. */
export interface Findings {
  /** The spec's file. */
  readonly spec: string;
  readonly name: string;
  readonly description?: string;
  readonly source?: string;
  readonly outcome: Outcome;
  /** True if only some of the checks were asked for. */
  readonly partial?: boolean;
  readonly provenance: Provenance;
  /** Absent where there are none. */
  readonly warnings?: readonly Warning[];
  readonly names: Names;
  /** The functions under `code`, if there are any. */
  readonly code?: readonly CodeSummary[];
  readonly system?: SystemReport;
  readonly boundary?: BoundaryReport;
  /** In place of `system` and `boundary`, for a spec with `systems`. `names` then has those that all of them share. */
  readonly systems?: readonly NamedSystemReport[];
  /** Only for a spec with no form of its own. */
  readonly foundForm?: FoundForm;
  readonly conditions: readonly ConditionReport[];
  readonly fluxes?: readonly FluxReport[];
  readonly claims: readonly ClaimReport[];
  readonly checks: readonly CheckReport[];
}

/** The findings, with what they mean in words. */
export interface Report extends Findings {
  /** Sentences for people. A program should read `outcome`, `checks` and the `cases` of each condition. */
  readonly conclusion: readonly string[];
  /** What the verdicts do not cover, as phrases. */
  readonly notChecked: readonly string[];
}
