// From M·original = P Uₜ + Σ Kᵢvₓᵢ + s to the matrices of a skew form. Nothing here is trusted.

import { along } from "../../algebra/derivative.js";
import type { Expr } from "../../algebra/expr.js";
import { Fraction } from "../../algebra/fraction.js";
import type { Matrix } from "../../algebra/matrix.js";
import { leftSide } from "../../checks/skew/equivalence.js";
import type { Region } from "../../kernel/region.js";
import { transposed, unitVector, type Vector } from "../../prove/calculus/arithmetic.js";
import { Calculus, complexityOf } from "../../prove/calculus/calculus.js";
import { potentialOf } from "../../prove/calculus/integrate.js";
import { type FractionRows, matrixOf, nullSpace, solveLinear } from "../../prove/linear/solve.js";
import { involves } from "../../prove/polynomial/coefficients.js";
import { cheapest } from "../../prove/polynomial/polynomials.js";
import type { SkewSystem } from "../../spec/problem.js";
import { readableIn } from "../simplify/readable.js";
import { fluxMatrix } from "./flux-matrix.js";
import { Ideal, type Summand } from "./ideal.js";
import { equationMultiplier, unknownTerms } from "./multiplier.js";
import { NecessaryConditions } from "./necessary-conditions.js";
import { DEPENDENT_U, NO_FORMULA, NO_SKEW_C, type Obstruction, Obstructions } from "./obstructions.js";
import { quasilinear } from "./quasilinear.js";
import { dampedMatrices, skewMatrix } from "./sources.js";

export interface SkewForm {
  readonly A: readonly Matrix[];
  readonly C: Matrix;
  /** Present where the sources do work and the spec has no damping of its own. */
  readonly damping?: Matrix;
}

/** A form that is still to be checked, and what to look into if there is none or it fails. */
export interface Proposal {
  readonly form?: SkewForm;
  readonly obstructions: readonly Obstruction[];
}

/** A proposal whose matrices are still in normal form. */
interface Matrices {
  readonly A?: readonly FractionRows[];
  readonly C?: FractionRows;
  readonly damping?: FractionRows;
  readonly obstructions: readonly Obstruction[];
}

/** Proposes A and C for a system in which both are still zero. */
export const proposalFor = (system: SkewSystem, domain: Region): Proposal => new FormSearch(system, domain).run();

class FormSearch {
  private readonly calculus: Calculus;
  private readonly U: Vector;
  private readonly ideals: readonly Ideal[];
  private readonly residual: readonly Expr[];
  private readonly obstructions: Obstructions;
  private readonly readable: (e: Expr) => Expr;

  constructor(
    private readonly system: SkewSystem,
    domain: Region,
  ) {
    const calculus = new Calculus(domain, system.variables);
    this.calculus = calculus;
    this.readable = readableIn(domain.ring, system.interior);
    this.U = this.system.U.map((e) => calculus.of(e));
    const hasSums = this.U.some((entry) => calculus.termsOf(entry).length > 1);
    this.ideals = (hasSums ? [true, false] : [true]).map((choice) => new Ideal(calculus, this.U, choice));
    const known = leftSide(this.system);
    const { M, isForced } = equationMultiplier(calculus, this.ideals[0]!, this.system, known);
    this.residual = unknownTerms(M, this.system, known);
    this.obstructions = new Obstructions(
      calculus,
      new NecessaryConditions(system, this.residual),
      this.readable,
      this.system,
      isForced,
    );
  }

  run(): Proposal {
    const { form, obstructions } = this.search();
    return { form, obstructions: [...obstructions, ...this.obstructions.ranks()] };
  }

  private search(): Proposal {
    const { calculus, U, system } = this;
    const { K, source, isComplete } = quasilinear(calculus, this.residual, system.directions);
    if (!isComplete) return { obstructions: [this.obstructions.higherOrder()] };
    const omega = K.map((Ki) => calculus.leftProduct(U, Ki));
    const curl = omega.map((form, i) => this.obstructions.curl(form, i)).find((obstruction) => obstruction);
    if (curl) return { obstructions: [curl] };

    const fluxes = omega.map((form) => potentialOf(calculus, form));
    if (!fluxes.every((F) => F !== undefined)) return { obstructions: [NO_FORMULA] };
    const J = U.map((entry) => calculus.gradient(entry));
    if (nullSpace(calculus, J, U.length).length > 0) return { obstructions: [DEPENDENT_U] };
    const identity = U.map((_, j) => unitVector(U.length, j));
    const inverse = solveLinear(calculus, J, identity, U.length);

    const proposals = this.ideals.map((ideal) => this.matricesFrom(ideal, K, inverse, fluxes, source));
    const complete = proposals.filter(({ C }) => C);
    const { A, C, damping, obstructions } =
      cheapest(complete, ({ A = [], C = [], damping = [] }) => complexityOf([...A, C, damping].flat(2))) ??
      proposals[0]!;
    const written = (rows: FractionRows): Matrix =>
      matrixOf(calculus, rows, system.variables.length).map(this.readable);
    return { form: A && C && { A: A.map(written), C: written(C), damping: damping && written(damping) }, obstructions };
  }

  /** A from the fluxes, and C from what is then left of the source. */
  private matricesFrom(
    ideal: Ideal,
    K: readonly FractionRows[],
    inverse: FractionRows,
    fluxes: Vector,
    source: Vector,
  ): Matrices {
    const { calculus, U } = this;
    const summands = fluxes.map((F) => this.decomposeFlux(ideal, F));
    const withPole = summands.flat().find(({ cofactors }) => cofactors.length === 0);
    if (withPole) return { obstructions: [this.obstructions.pole(withPole.part)] };
    const A = K.map((Ki, i) => fluxMatrix(calculus, U, Ki, inverse, summands[i]!));
    const left = A.reduce((rest, Ai, i) => this.lessFieldSlopes(rest, Ai, i), source);
    const s = left.map((entry) => (calculus.vanishes(entry) ? Fraction.ZERO : entry));
    const work = calculus.dot(U, s);
    if (calculus.vanishes(work)) {
      const C = skewMatrix(calculus, ideal, s);
      return C ? { A, C, obstructions: [] } : { obstructions: [NO_SKEW_C] };
    }
    const F = summands.map((parts) => calculus.expr(calculus.sum(parts.map(({ part }) => part))));
    const matrices = this.system.damping ? undefined : dampedMatrices(calculus, ideal, s);
    return { A, ...matrices, obstructions: [this.obstructions.work(work, F)] };
  }

  /** Decomposes F without its part that is free of the state. That part may hide in a fraction, as in 1/(1 + u²). */
  private decomposeFlux(ideal: Ideal, F: Fraction): Summand[] {
    const { calculus } = this;
    const decompose = (f: Fraction): Summand[] =>
      ideal.decompose(f).filter(({ part }) => involves(part, calculus.isState));
    const summands = decompose(F);
    if (summands.every(({ cofactors }) => cofactors.length > 0)) return summands;
    return decompose(calculus.minus(F, calculus.atOrigin(F)));
  }

  /** s − (AU)ₓ − AᵀUₓ, where only the fields vary. */
  private lessFieldSlopes(s: Vector, A: FractionRows, direction: number): Vector {
    const { calculus, U, system } = this;
    if (system.fields.length === 0) return s;
    const d = along(this.system.directions[direction]!, system.fields);
    const slopes = (vector: Vector): Vector => vector.map((entry) => calculus.of(d(calculus.expr(entry))));
    const [first, second] = [slopes(calculus.leftProduct(U, transposed(A))), calculus.leftProduct(slopes(U), A)];
    return s.map((entry, j) => calculus.minus(entry, calculus.sum([first[j]!, second[j]!])));
  }
}
