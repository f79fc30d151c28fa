import type { Axis, Expr } from "../algebra/expr.js";
import type { Frame } from "../algebra/frame.js";
import type { Matrix } from "../algebra/matrix.js";
import type { Relation } from "../algebra/relation.js";
import type { Implementation } from "./code.js";
import type { Diagnostic, Span } from "./diagnostic.js";
import { refuse } from "./diagnostic.js";
import type { Scope } from "./meaning/scope.js";
import type { Simulation } from "./simulation.js";

export type Direction = Exclude<Axis, "t">;

/** `tested` is met by a proof too. */
export type Expected = "proved" | "refuted" | "tested";

/** The verdicts that a spec names in an `expect`, by the last part of the check's id. */
export type Expectations = ReadonlyMap<string, { readonly verdict: Expected; readonly span: Span }>;

export interface Declarations {
  readonly variables: readonly string[];
  readonly parameters: readonly string[];
  readonly fields: readonly string[];
  readonly interior: Setting;
}

/** A spec with every name resolved and every shape checked, except those that depend on a split. */
export interface Problem extends Declarations {
  readonly name: string;
  readonly description?: string;
  readonly source?: string;
  /** Empty in a spec that has only claims. */
  readonly systems: readonly System[];
  readonly conditions: readonly Condition[];
  readonly fluxes: readonly TwoPointFlux[];
  readonly claims: readonly Claim[];
  readonly simulations: readonly Simulation[];
  /** The functions under `code` that are called, by name. */
  readonly code: ReadonlyMap<string, Implementation>;
  /** Input that was accepted, but may not mean what its author thinks. */
  readonly warnings: readonly Diagnostic[];
  /** Each expression of the spec and how it was read, in the plain syntax. */
  readonly readings: () => readonly { readonly span: Span; readonly typed: string; readonly read: string }[];
  /** The keys that state the problem, as a tree of JSON values with each expression in the plain syntax. */
  readonly asRead: () => unknown;
  /** Where a top-level key stands, or the whole spec if the key is absent. */
  readonly spanOf: (key: string) => Span;
}

/** The names in force in the interior, on the boundary or at an interface. */
export interface Setting {
  /**
   * The independent symbols. On the boundary the rotated parts stand here in place of their vector.
   * Derivatives such as `dx(V)` are further symbols (see `jetName`), and are not listed.
   */
  readonly symbols: readonly string[];
  readonly frames: readonly Frame[];
  readonly assume: readonly Relation[];
  /** Names that a witness shows though they depend on `symbols`: u = n1·un − n2·ut, n1_r = −n1_l. */
  readonly dependent: ReadonlyMap<string, Expr>;
  /** The `named` node of each definition in force, in order. */
  readonly definitions: ReadonlyMap<string, Expr>;
  /** The same names as the reader knows them, for `readExpression`. */
  readonly scope?: Scope;
}

/** What `derive` starts from: a system without its matrices. */
export interface DeclaredEquations extends Declarations {
  readonly directions: readonly Direction[];
  readonly U: readonly Expr[];
  readonly P: Matrix;
  readonly damping?: Matrix;
  /** Fᵢ, a vector per direction. */
  readonly viscous?: readonly (readonly Expr[])[];
  /** Each means "= 0". */
  readonly original?: readonly Expr[];
}

interface SystemBase extends Declarations {
  /** Empty for the only system of a spec. */
  readonly name: string;
  readonly directions: readonly Direction[];
  /** Each means "= 0". */
  readonly original?: readonly Expr[];
  /** What stands under `dt` in each equation, where the equations show it. */
  readonly conserved?: readonly Expr[];
  /** Whether each equation is dt(q) + Σ ∂ᵢfᵢ + a source. */
  readonly isConservationLaw: boolean;
  /** ψ, by direction. Absent where it is left to be found. */
  readonly flux?: readonly Expr[];
  readonly growth?: Expr;
  readonly boundary: Boundary;
  readonly expect: Expectations;
}

/** P Uₜ + Σ [(AᵢU)ₓᵢ + BᵢUₓᵢ] + (C + damping) U = Σ (Fᵢ)ₓᵢ, in the interior's symbols. */
export interface SkewSystem extends SystemBase, DeclaredEquations {
  readonly kind: "skew";
  readonly A: readonly Matrix[];
  /** Absent when B is the transpose of A by construction. */
  readonly B?: readonly Matrix[];
  readonly C: Matrix;
  /** UᵀAᵢU − UᵀFᵢ. */
  readonly flux: readonly Expr[];
}

/** Equations of any order, with the density of an energy or an entropy. */
export interface DensitySystem extends SystemBase {
  readonly kind: "energy" | "entropy";
  readonly original: readonly Expr[];
  readonly density: Expr;
  /** Absent where they are left to be found. */
  readonly multipliers?: readonly Expr[];
  /** The `expect` under `energy` or `entropy`. */
  readonly balanceExpect: Expectations;
}

export type System = SkewSystem | DensitySystem;

/** For a command, named by `user`, that was given a spec of claims alone. */
export function refuseWithoutEquations(span: Span, user: string): never {
  const cause = `The spec has no \`A\`, \`energy\` or \`entropy\`, and ${user} needs equations.`;
  return refuse(
    span,
    cause,
    "Give `A`, or `original` with its `energy` or `entropy`. For claims alone, use `check` or `range`.",
  );
}

/** For a command, named by `user`, that was given a spec with `systems`. */
export function refuseSeveralSystems(span: Span, user: string): never {
  const mend = `Move the system into a file of its own, and run ${user} on that. Under \`systems\`, the path of that file can take its place.`;
  return refuse(span, `${user} takes a spec with one system, and this one has \`systems\`.`, mend);
}

/** The one skew form of a problem. Throws a `SpecError` that names `user` if it has none. */
export function skewSystemOf({ systems: [system], spanOf }: Problem, user: string): SkewSystem {
  if (system?.name) refuseSeveralSystems(spanOf("systems"), user);
  if (system?.kind === "skew") return system;
  if (!system) refuseWithoutEquations(spanOf("claims"), user);
  return refuse(
    spanOf(system.kind),
    `The spec has no \`A\`, which ${user} needs.`,
    "Give `A`, or run `skewcheck derive`.",
  );
}

/** One equation as dt(conserved) + Σ ∂ᵢfluxᵢ + products + a source. */
export interface ConservationForm {
  readonly conserved: Expr;
  readonly flux: readonly Expr[];
  /** The terms in which a variable or a field multiplies a derivative in space. */
  readonly products: Expr;
  /** The terms that hold derivatives of fields alone, and are not linear in them, such as `h*dx(b)^2`. */
  readonly nonlinearInSlopes: Expr;
  /** The first term that is none of these, such as `rho*dt(u)` or `dx(u)^2`. */
  readonly irregular?: Expr;
}

/** One domain, seen from its boundary. */
export interface Side {
  /** Empty on an ordinary boundary. */
  readonly name: string;
  /** The name of its system. */
  readonly system: string;
  /** The outward normal, then the tangents. */
  readonly axes: readonly (readonly Expr[])[];
  /** The system's variables with this side's suffix. Derivatives are those of these, even where they are rotated. */
  readonly variables: readonly string[];
  /** The symbols of this side's state: `variables`, with each rotated part in the place of its component. */
  readonly state: readonly string[];
  /** An interior expression in this side's symbols. A component becomes `named("u", n1·un − n2·ut)`. */
  readonly place: (e: Expr) => Expr;
}

/** An ordinary boundary, which has one side, or an interface. */
export interface Surface {
  readonly setting: Setting;
  readonly sides: readonly Side[];
  /** `boundary_term`: n·ψ, summed over the sides. Where ψ is still to be found it holds `UNKNOWN_TERM`: use `boundaryTerm`. */
  readonly term: Expr;
}

/** A vector of declared symbols, and the names of its parts along the normal and the tangents. */
export interface DeclaredRotation {
  readonly from: readonly string[];
  readonly to: readonly string[];
}

export interface Boundary extends Surface {
  /** False where the spec has no `boundary`, and this is the default. */
  readonly isGiven: boolean;
  /** In 3D, the names of the components of the two tangents, if the spec gives any. */
  readonly tangents?: readonly (readonly string[])[];
  readonly rotate: readonly DeclaredRotation[];
  readonly forms: readonly Form[];
  readonly expect: Expectations;
}

interface Named {
  readonly name: string;
  readonly span: Span;
  readonly when: readonly Relation[];
  readonly expect: Expectations;
}

export interface Form extends Named {
  readonly W: readonly Expr[];
  readonly Lambda: readonly Expr[];
  readonly Tinv?: Matrix;
}

/** A matrix whose shape is known only after the split. It throws a `SpecError` if it does not fit. */
export type MatrixTemplate = (height: number, width: number, lambdaMinus: readonly Expr[]) => Matrix;

/** S(W⁻ − RW⁺) = G. */
export interface RotatedCondition extends Named {
  readonly kind: "rotated";
  readonly surface: Boundary;
  readonly definitions?: ReadonlyMap<string, Expr>;
  readonly form: Form;
  /** At most one of `R`, `Rhat` and `impose`, and at most one of `S` and `Stilde`. */
  readonly R?: MatrixTemplate;
  readonly Rhat?: MatrixTemplate;
  readonly impose?: readonly { readonly value: Expr; readonly span: Span }[];
  readonly S?: MatrixTemplate;
  readonly Stilde?: MatrixTemplate;
  readonly Sigma?: MatrixTemplate;
}

/** A condition in the original variables. */
export interface OriginalCondition extends Named {
  readonly kind: "original";
  /** The boundary, or the interface of this condition's `sides`. Its setting does not list `data`. */
  readonly surface: Surface;
  readonly definitions: ReadonlyMap<string, Expr>;
  readonly data: readonly string[];
  readonly prescribe?: readonly Relation[];
  /** A vector per side. */
  readonly penalty?: readonly (readonly Expr[])[];
  /** Per side: f*, and the n·f of the conservation law in `original`. */
  readonly flux?: readonly { readonly numerical: readonly Expr[]; readonly physical: readonly Expr[] }[];
  /** A list per side. */
  readonly lifts?: readonly (readonly Lift[])[];
  readonly bound: Expr;
  readonly borrow?: Expr;
  /** The time derivative of each unknown that lives on the boundary. The setting does not list these either. */
  readonly evolve: ReadonlyMap<string, Expr>;
  readonly stores?: Expr;
}

/** A vector that is paired with a derivative of the multipliers. */
export interface Lift {
  readonly axes: readonly Direction[];
  readonly vector: readonly Expr[];
}

/** f*(l, r, n). */
export interface TwoPointFlux extends Named {
  /** Its sides are l and r. The rotated parts of both are along n, though the outward normal of r is −n. */
  readonly surface: Surface;
  readonly definitions: ReadonlyMap<string, Expr>;
  /** Absent where n is any unit vector. */
  readonly direction?: Direction;
  /** The equations, in the interior's symbols. */
  readonly law: readonly ConservationForm[];
  readonly numerical: readonly Expr[];
  /** g_l and g_r. */
  readonly nonconservative?: readonly (readonly Expr[])[];
  readonly steady?: readonly Relation[];
  /** Each symbol of the left state, with its partner in the right one. */
  readonly pairs: readonly (readonly [left: string, right: string])[];
  /** The symbols that change sign with n. */
  readonly odd: readonly string[];
}

export type Condition = RotatedCondition | OriginalCondition;

/** Where a condition applies, on top of `assume`. */
export const regimeOf = (condition: Condition): Relation[] =>
  condition.kind === "rotated" ? [...condition.form.when, ...condition.when] : [...condition.when];

export interface Claim extends Named {
  /** The boundary's if the spec has one, and otherwise the interior's. */
  readonly setting: Setting;
  /** One of the two is present. */
  readonly holds?: readonly Relation[];
  readonly semidefinite?: Matrix;
  /** The names of earlier claims that serve as lemmas. Each has `holds`, and the same setting. */
  readonly using?: readonly string[];
}

/** No declared name can clash with these symbols. */
export const COORDINATE: Readonly<Record<Axis, string>> = { t: "@t", x: "@x", y: "@y", z: "@z" };
export const BOUNDARY_TERM = "boundary_term";

/** The symbol that stands for n·ψ where the spec leaves ψ to be found. No declared name can clash with it. */
export const UNKNOWN_TERM = "#term";

export const PI = "@pi";

/** A printed formula, with those symbols as they are typed. */
export const unmarked = (formula: string): string => formula.replaceAll("@", "");
