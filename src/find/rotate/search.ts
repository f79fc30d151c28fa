import { LimitReached, withBudget } from "../../algebra/budget.js";
import type { Fraction } from "../../algebra/fraction.js";
import { symbolsOf } from "../../algebra/walk.js";
import type { FractionRows } from "../../prove/linear/solve.js";
import { fractionRows } from "../../prove/linear/solve.js";
import { sizeOf } from "../../prove/polynomial/fractions.js";
import { cheapest } from "../../prove/polynomial/polynomials.js";
import type { Problem } from "../../spec/problem.js";
import { take } from "../lists.js";
import { type CandidateForm, candidateForm, fingerprintOf, ranked } from "./candidate.js";
import { BoundaryContext, type Squares } from "./context.js";
import type { DiagonalForm, FormCoordinates, Method, Unfinished } from "./findings.js";
import { completedSquare, contraction, gramMatrix } from "./methods/contraction.js";
import { eigenvectorForm } from "./methods/eigenvectors.js";
import { ldl } from "./methods/ldl.js";
import { constraintPairs, opposingPairs } from "./methods/pairs.js";
import { wavePairs } from "./methods/wave-pairs.js";
import type { BalancedSystem } from "./model/boundary.js";
import { modelOf } from "./model/vectors.js";
import { withViscousFluxes } from "./model/viscous-fluxes.js";
import { coordinatesOf, inSpecNames } from "./output/coordinates.js";
import { proveForm } from "./prove-form.js";
import type { SignCell } from "./regimes/cells.js";
import type { QuasilinearMatrix } from "./regimes/speeds.js";
import { quasilinearMatrixAt, type Speeds, speedsAt } from "./regimes/speeds.js";
import { WaveCount } from "./regimes/wave-count.js";

const MAX_PIVOT_ORDERS = 6;

/** Whether the spec has a `Tinv` or an `impose`, whose meaning a new vector would change. */
const dependsOnUr = ({ systems, conditions }: Problem): boolean =>
  conditions.some((one) => one.kind === "rotated" && one.impose) ||
  systems.flatMap(({ boundary }) => boundary.forms).some(({ Tinv }) => Tinv);

/** U or Ur, whichever has the simpler matrices. It is U for a linear system of which only some unknowns are rotated. */
function simplerBasis(context: BoundaryContext): BoundaryContext {
  if (context.boundary.rotate.length === 0 || !context.matrix()) return context;
  const entriesAt = (one: BoundaryContext): Fraction[] => [...one.matrix()!, ...one.norm()].flat();
  const entries = entriesAt(context);
  if (!entries.some((entry) => context.involvesNormal(entry)) || !entries.every((entry) => context.isConstant(entry)))
    return context;
  const size = (one: BoundaryContext): number => entriesAt(one).reduce((total, entry) => total + sizeOf(entry), 0);
  return cheapest([context, context.unrotated()], size)!;
}

/** The searches on one system. Each piece of work has `steps` of its own, so that none can starve the others. */
export class RotationSearch {
  readonly coordinates: FormCoordinates;
  readonly unfinished: Unfinished[] = [];
  private readonly context: BoundaryContext;
  /** The context in whose variables the matrices are simplest. */
  private readonly basis: BoundaryContext;
  private readonly quasilinear?: QuasilinearMatrix;
  private readonly speeds?: Speeds;
  private readonly candidates = new Map<string, CandidateForm>();
  private waveCount?: WaveCount;

  constructor(
    problem: Problem,
    system: BalancedSystem,
    private readonly steps: number,
  ) {
    const mayAddVectors = system.boundary.rotate.length === 0 && !dependsOnUr(problem);
    const found = modelOf(system, mayAddVectors);
    this.context = BoundaryContext.of(withViscousFluxes(found.model, found.isInvariant));
    this.coordinates = coordinatesOf(system, found.boundary, this.context.model);
    this.basis = simplerBasis(this.context);
    const quasilinear = this.limited("waves", () => quasilinearMatrixAt(this.context));
    this.quasilinear = quasilinear;
    this.speeds = quasilinear && this.limited("waves", () => speedsAt(this.context, quasilinear));
  }

  /** Whether the equations have wave speeds, against which the counts can be judged. */
  get hasWaves(): boolean {
    return this.quasilinear !== undefined;
  }

  /** The proved forms, best first. The other searches wait until the wave form has been taken. */
  *forms(): Generator<DiagonalForm> {
    this.searchWaves();
    const best = [...this.candidates.values()];
    for (const candidates of [() => best, () => this.searchOthers().filter((one) => !best.includes(one))]) {
      for (const candidate of candidates()) {
        const form = this.limited(candidate.method, () => proveForm(candidate, this.waveCount));
        if (form) yield inSpecNames(form, this.context, this.coordinates);
      }
    }
  }

  private searchWaves(): void {
    const { context, speeds } = this;
    if (!speeds) return;
    const ways = [() => wavePairs(context, speeds.values), () => eigenvectorForm(this.basis)];
    const used = symbolsOf(speeds.values);
    const isLinear = !context.boundary.sides[0]!.state.some((name) => used.has(name));
    for (const way of isLinear ? ways.reverse() : ways)
      if (this.candidates.size === 0) this.consider("waves", this.limited("waves", way));
  }

  private searchOthers(): CandidateForm[] {
    const { context, basis, quasilinear } = this;
    const contracted = this.limited("contracted", () => contraction(context));
    this.consider("contracted", contracted);
    this.consider("squares", contracted && this.limited("squares", () => completedSquare(contracted)));
    const holdsNormal = this.limited("ldl", () =>
      context
        .matrix()
        ?.flat()
        .some((entry) => context.involvesNormal(entry)),
    );
    const isInvariant = this.limited("ldl", () => !context.involvesNormal(context.value(context.boundary.term)));
    // Where Ã holds the normal and the boundary term does not, its forms would only be longer.
    if (!holdsNormal) this.searchPivots(context, () => context.matrix());
    else if (!isInvariant) this.searchPivots(basis, () => basis.matrix());
    if (!contracted && (basis === context || this.candidates.size === 0))
      this.searchPivots(context, () => gramMatrix(context));
    if (!quasilinear) {
      const paired = this.consider(
        "pairs",
        this.limited("pairs", () => constraintPairs(context)),
      );
      return [...(paired ? [paired] : []), ...ranked([...this.candidates.values()]).filter((one) => one !== paired)];
    }
    const candidates = ranked([...this.candidates.values()]);
    if (candidates.length > 0 && candidates.every(({ matchesWaves }) => matchesWaves)) return candidates;
    const G = fractionRows(context.field, quasilinear.G);
    this.waveCount = this.limited("waves", () => new WaveCount(context, G));
    if (!this.waveCount || candidates[0]?.matchesWaves) return candidates;
    const squares = this.limited("pairs", () => opposingPairs(context, G)) ?? [];
    const usable = this.withUsableRegimes(
      this.waveCount,
      squares.flatMap((one) => this.consider("pairs", one) ?? []),
    );
    return [...usable, ...candidates.filter(({ W }) => !usable.some((one) => one.W === W))];
  }

  /**
   * Where no one form has the counts of the waves, each form of pairs is cut to set apart the regimes in which it has
   * them and no earlier form does. One that has no such regime is dropped.
   */
  private withUsableRegimes(waves: WaveCount, paired: readonly CandidateForm[]): CandidateForm[] {
    const served = new Set<number>();
    const isWanted = (cell: SignCell): boolean => {
      const points = waves.agreeingPoints(cell);
      return 2 * points.filter((point) => !served.has(point)).length > points.length;
    };
    return paired.flatMap((candidate) => {
      const cells = this.limited("pairs", () => candidate.cells.flatMap((cell) => waves.refine(cell, isWanted))) ?? [];
      if (!cells.some(isWanted)) return [];
      for (const point of cells.flatMap((cell) => waves.agreeingPoints(cell))) served.add(point);
      return [{ ...candidate, cells }];
    });
  }

  /** By the law of inertia all pivot orders have the same counts, so the simplest that works is enough. */
  private searchPivots(context: BoundaryContext, matrix: () => FractionRows | undefined): void {
    const found: Squares[] = [];
    this.limited("ldl", () => {
      const M = matrix();
      for (const squares of M ? take(ldl(context, M), MAX_PIVOT_ORDERS) : []) found.push(squares);
    });
    const complexity = ({ list }: Squares): number =>
      list.flatMap(({ lambda, row }) => [lambda, ...row]).reduce((total, f) => total + sizeOf(f), 0);
    found.sort((a, b) => complexity(a) - complexity(b)).some((squares) => this.consider("ldl", squares));
  }

  /** Adds the squares to the candidates if they make a form, and returns that form. */
  private consider(method: Method, found: Squares | undefined): CandidateForm | undefined {
    const addCandidate = (given: Squares): CandidateForm | undefined => {
      const squares = given.context.model === this.context.model ? given : this.context.rotatedBack(given);
      const key = fingerprintOf(squares);
      const candidate = this.candidates.get(key) ?? candidateForm(squares, method, this.speeds);
      if (!candidate || (method === "waves" && !candidate.matchesWaves)) return undefined;
      this.candidates.set(key, candidate);
      return candidate;
    };
    return found && this.limited(method, () => addCandidate(found));
  }

  private limited<T>(method: Method, work: () => T): T | undefined {
    try {
      return withBudget({ steps: this.steps }, work);
    } catch (error) {
      if (!(error instanceof LimitReached)) throw error;
      this.unfinished.push({ method, reason: error.message });
      return undefined;
    }
  }
}
