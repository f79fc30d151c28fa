import type { Expr } from "../../algebra/expr.js";
import type { Matrix } from "../../algebra/matrix.js";
import { print } from "../../algebra/print.js";
import { type Comparison, type Relation, relation } from "../../algebra/relation.js";
import type { Boundary } from "../../spec/problem.js";
import { inlining } from "../simplify/readable.js";

/** The search that gave a form. */
export type Method = "waves" | "pairs" | "ldl" | "contracted" | "squares";

/** A relation or a chain of them, such as −c < un < 0. It has one operand more than it has comparisons. */
export interface Chain {
  readonly operands: readonly Expr[];
  readonly ops: readonly Comparison[];
}

export interface FormRegime {
  /** Throughout it T⁻¹ is defined and invertible, and each λ keeps one sign or is zero. */
  readonly when: readonly Chain[];
  /** The places in W of the entries of W⁻: one for each boundary condition. */
  readonly minus: readonly number[];
  /** The numbers of waves that come in at its sample points. NaN stands for speeds that are not real. */
  readonly sampledCounts: readonly number[];
}

/** `boundary_term` = WᵀΛW with W = T⁻¹Ur. The regimes are disjoint, and leave out only a set of measure zero. */
export interface DiagonalForm {
  readonly method: Method;
  readonly W: readonly Expr[];
  readonly Lambda: readonly Expr[];
  /** Absent where the spec has no Ur in which W is linear. */
  readonly Tinv?: Matrix;
  /** Where it is defined. Each regime implies it. */
  readonly when: readonly Chain[];
  /** Those with a wrong count at a sample point come last. Otherwise they are by falling number of conditions. */
  readonly regimes: readonly FormRegime[];
  /** Whether each regime has as many conditions as waves come in. */
  readonly matchesWaves: boolean;
  /**
   * Whether its coefficients and the system's are constant. W⁻ then determines the incoming waves, on which the term
   * is negative.
   */
  readonly isLinear: boolean;
  /** Present if no regime holds a state at rest, at which every variable that may be zero is zero. */
  readonly missesRest?: "at a pole" | "between regimes";
}

/** The names in which forms are written. */
export interface FormCoordinates {
  /** The spec's boundary, with all the names that it lacked. */
  readonly boundary: Boundary;
  /** The vectors that the spec did not name. */
  readonly rotate: Boundary["rotate"];
  /** Names for the tangents, where the forms use them and the spec has none. */
  readonly tangents?: Boundary["tangents"];
  /** The definitions that the forms add to the spec's. */
  readonly define: ReadonlyMap<string, Expr>;
  /** Absent if no form has a T⁻¹. */
  readonly Ur?: readonly Expr[];
}

/** Work that was given up, so that a form may be missing. */
export interface Unfinished {
  readonly method?: Method;
  readonly reason: string;
}

export const isMiscounted = ({ minus, sampledCounts }: FormRegime): boolean =>
  sampledCounts.some((count) => count !== minus.length);

export const printChain = ({ operands, ops }: Chain): string =>
  operands.map((e, i) => (i === 0 ? print(e) : `${ops[i - 1]} ${print(e)}`)).join(" ");

export const chainRelations = (chains: readonly Chain[]): Relation[] =>
  chains.flatMap(({ operands, ops }) => ops.map((op, i) => relation(operands[i]!, op, operands[i + 1]!)));

export function mapForm(form: DiagonalForm, f: (e: Expr) => Expr): DiagonalForm {
  const mapped = (chains: readonly Chain[]): Chain[] =>
    chains.map(({ operands, ops }) => ({ operands: operands.map(f), ops }));
  return {
    ...form,
    W: form.W.map(f),
    Lambda: form.Lambda.map(f),
    Tinv: form.Tinv?.map(f),
    when: mapped(form.when),
    regimes: form.regimes.map((regime) => ({ ...regime, when: mapped(regime.when) })),
  };
}

export function formulasOf({ W, Lambda, Tinv, when, regimes }: DiagonalForm): Expr[] {
  const chains = [...when, ...regimes.flatMap((regime) => regime.when)];
  return [...W, ...Lambda, ...(Tinv?.entries ?? []), ...chains.flatMap(({ operands }) => operands)];
}

/** Writes out the definitions that the forms add. */
export const expansionOf = ({ define }: FormCoordinates): ((e: Expr) => Expr) => inlining((name) => define.has(name));
