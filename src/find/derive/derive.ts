import { jetBase } from "../../algebra/derivative.js";
import { type Expr, sum, symbol, ZERO } from "../../algebra/expr.js";
import type { Fraction } from "../../algebra/fraction.js";
import { Matrix } from "../../algebra/matrix.js";
import { print } from "../../algebra/print.js";
import { POSITIVE } from "../../algebra/signs.js";
import { nodesOf } from "../../algebra/walk.js";
import { derivativesIn } from "../../checks/balance.js";
import { Calculus } from "../../prove/calculus/calculus.js";
import { matrixOf } from "../../prove/linear/solve.js";
import { involves } from "../../prove/polynomial/coefficients.js";
import { type AnalysisOptions, analyse } from "../../run/analyse.js";
import { ToolFault } from "../../run/fault.js";
import { limitOf } from "../../run/run-check.js";
import { SpecError } from "../../spec/diagnostic.js";
import type { DeclaredEquations } from "../../spec/problem.js";
import { type ReadOptions, readEquations, readSpec } from "../../spec/read.js";
import { take } from "../lists.js";
import { readableIn } from "../simplify/readable.js";
import { statesOf } from "../states.js";
import { EditedSpec } from "./edited-spec.js";
import { energiesOf } from "./find-energy.js";
import { isMixedFormOf, mixedForm, viscousFluxes } from "./higher-order.js";
import { type Derivation, deriveMatrices, normValue, searchBudget, withMatrices } from "./matrices.js";
import { timeMultiplier } from "./multiplier.js";
import { quasilinear } from "./quasilinear.js";
import { areIndependent, asQuadraticForm, completed, rankOf } from "./squares.js";

export type { Derivation };

export interface DerivationOptions extends AnalysisOptions {
  /** Searches for a conserved density, in place of any energy that the spec gives. */
  readonly findEnergy?: boolean;
}

const MAX_ENERGIES = 4;
/** The keys that state an energy, or that are written for one. */
const ENERGY_KEYS = ["energy", "entropy", "U", "P", "A", "B", "C", "viscous", "damping"];
/** The keys that may not fit a system with more unknowns, in the order in which they are given up. */
const DEPENDENT_KEYS = ["simulations", "fluxes", "conditions", "claims", "boundary"];

const notFound = (reason: string, mend: string): Derivation => ({ outcome: "not found", reason, mend });

const hasHigherTimeDerivative = ({ original }: DeclaredEquations): boolean =>
  derivativesIn(original!).some((name) => jetBase(name).order > 1 && name.includes("dt("));

const NOT_FIRST_ORDER = notFound(
  "The equations have a time derivative of a derivative.",
  "Write them as a system of first order in time. With an `energy`, `skewcheck check` takes them as they are.",
);

const withNotes = (result: Derivation, ...notes: readonly string[]): Derivation =>
  result.outcome === "found"
    ? { ...result, notes: [...notes, ...result.notes] }
    : { ...result, reason: [...notes, result.reason].join(" ") };

/** Weakens `impossible` to `not found`. A failure after the search made a choice does not rule out the other choices. */
const inconclusive = (result: Derivation): Derivation =>
  result.outcome === "impossible" ? { ...result, outcome: "not found" } : result;

/** One stage of the derivation: a spec, its equations, and arithmetic in their domain. */
class Stage {
  readonly equations: DeclaredEquations;
  readonly density?: Expr;
  private readonly calculus: Calculus;
  private readonly show: (e: Expr) => string;

  constructor(
    private readonly spec: EditedSpec,
    private readonly read: ReadOptions,
    private readonly options: AnalysisOptions,
  ) {
    ({ equations: this.equations, density: this.density } = spec.read((text) => readEquations(text, read)));
    const { interior, variables } = this.equations;
    this.calculus = new Calculus(statesOf(interior), variables);
    const readable = readableIn(this.calculus.ring, interior);
    this.show = (e) => print(readable(e));
  }

  /** Searches for densities, and takes the first that has a skew form, preferring one whose convexity is not refuted. */
  async fromEquations(): Promise<Derivation> {
    if (hasHigherTimeDerivative(this.equations)) return NOT_FIRST_ORDER;
    const densities = this.limited(() => [...take(energiesOf(this.equations, this.calculus.domain), MAX_ENERGIES)]);
    const results: Derivation[] = [];
    for (const density of densities.map((f) => this.asSum(f))) {
      const result = inconclusive(await this.fromDensity(density));
      results.push(withNotes(result, `The search gave the density ${print(density)}.`));
      if (result.outcome === "found" && !result.checks.some(({ verdict }) => verdict === "refuted"))
        return results.at(-1)!;
    }
    const none = notFound(
      "No conserved density was found among the sums of monomials that were tried.",
      "Say in `assume` which variables are positive, or give `energy`.",
    );
    return results.find(({ outcome }) => outcome === "found") ?? results[0] ?? none;
  }

  async fromDensity(density: Expr): Promise<Derivation> {
    if (hasHigherTimeDerivative(this.equations)) return NOT_FIRST_ORDER;
    const norm = this.limited(() => this.normOf(density));
    if (!norm)
      return notFound(
        `The density ${print(density)} was not written as UᵀPU/2 with one entry of U for each variable.`,
        "That needs a sum of squares in the variables, with no logarithm and no derivative. " +
          "`skewcheck check` takes this density as it is, with no skew form. For a form, give `U` and `P`, or try `--find-energy`.",
      );
    const { U, P, added } = norm;
    const values = { U: U.map(this.show), P: normValue(P, this.show) };
    const stage = this.next(this.spec.without(...ENERGY_KEYS).with(values));
    const result = await stage.fromNorm();
    const notes = added.map(
      (q) => `The density has too few squares for the variables, so ${this.show(q)} was added to it.`,
    );
    if (result.outcome !== "found")
      return withNotes(result, ...notes, `It was written with U = (${values.U.join(", ")}).`);

    const problem = readSpec(result.text, this.read);
    const advice = await analyse(problem, { ...this.options, only: (id) => id === "system.convex" });
    const convex = advice.checks.filter(({ id }) => id === "system.convex");
    if (convex[0]?.verdict === "refuted" || this.limited(() => stage.isEnergyLinear()))
      notes.push(
        "UᵀPU/2 is not strictly convex in the conserved variables, so an unstable conservative flux can keep it bounded.",
      );
    if (problem.conditions.some((condition) => condition.kind === "original" && condition.penalty))
      notes.push(
        "Each `penalty` is now added to the equations for U. Multiply it by the M that `skewcheck check` reports.",
      );
    return withNotes({ ...result, checks: [...result.checks, ...convex] }, ...notes);
  }

  /** Derives the form for a spec that has its U and P. */
  async fromNorm(): Promise<Derivation> {
    const { spec, calculus, equations, read, options } = this;
    const { original, directions, viscous } = equations;
    const isFirstOrder = (): boolean => quasilinear(calculus, original!, ["t", ...directions]).isComplete;
    if (viscous || derivativesIn(original!).every((name) => jetBase(name).order <= 1))
      return deriveMatrices(spec, equations, read, options);
    if (hasHigherTimeDerivative(equations)) return NOT_FIRST_ORDER;

    const F = this.limited(() =>
      isFirstOrder() ? directions.map(() => original!.map(() => ZERO)) : viscousFluxes(calculus, equations),
    );
    const byDirection = F && Object.fromEntries(F.map((Fi, i) => [directions[i], Fi.map(this.show)]));
    const direct = byDirection && (await deriveMatrices(spec.with({ viscous: byDirection }), equations, read, options));
    if (direct?.outcome === "found") return withNotes(direct, "The second derivatives stand under `viscous`.");
    return inconclusive(await this.inMixedForm());
  }

  private async inMixedForm(): Promise<Derivation> {
    const { calculus, equations, read, options } = this;
    const { unknowns, original } = this.limited(() => mixedForm(calculus, equations, this.spec.keys("define")));
    const names = unknowns.map(({ name }) => name);
    const n = original.length;
    const P = Matrix.build(n, n, (i, j) => equations.P.rows[i]?.[j] ?? ZERO);
    let spec = this.spec
      .without("A", "B", "C", "damping")
      .withoutEntries("define", names)
      .with({
        variables: [...equations.variables, ...names],
        U: [...equations.U, ...names.map(symbol)].map(print),
        P: normValue(P, print),
        original: original.map(print),
      });
    const notes = [
      `The form has the auxiliary unknowns ${unknowns.map(({ name, value }) => `${name} = ${print(value)}`).join(", ")}.`,
    ];
    const mixed = this.next(spec.without(...DEPENDENT_KEYS)).equations;
    if (!this.limited(() => isMixedFormOf(calculus, equations, mixed, unknowns)))
      throw new ToolFault("The mixed form differs from `original`.");
    for (const key of DEPENDENT_KEYS.filter((one) => spec.has(one))) {
      if (isReadable(withMatrices(spec, mixed), read)) break;
      spec = spec.without(key);
      notes.push(`The key \`${key}\` was left out, since the spec could not be read with it in the new unknowns.`);
    }
    return withNotes(await deriveMatrices(spec, mixed, read, options), ...notes);
  }

  /**
   * U and P for a density. Where it has fewer squares than there are time derivatives, positive conserved quantities
   * are added.
   */
  private normOf(density: Expr): { U: Expr[]; P: Matrix; added: Expr[] } | undefined {
    const { calculus } = this;
    const original = this.equations.original!;
    if (derivativesIn([density]).length > 0) return undefined;
    const evolving = rankOf(calculus, quasilinear(calculus, original, ["t"]).K[0]!);
    let [total, added]: [Fraction, Expr[]] = [calculus.of(density), []];
    let form = asQuadraticForm(calculus, total);
    for (const q of nodesOf(original).flatMap((e) => (e.kind === "derivative" && e.axis === "t" ? [e.of] : []))) {
      if (!form || form.U.length >= evolving) break;
      const f = calculus.of(q);
      if (calculus.ring.signsOfFraction(f) !== POSITIVE || !areIndependent(calculus, [...form.U, f])) continue;
      [total, added] = [calculus.sum([total, f]), [...added, q]];
      form = asQuadraticForm(calculus, total);
    }
    if (!form || form.U.length < evolving) return undefined;
    const { U, P } = completed(calculus, form);
    return { U: U.map((entry) => calculus.expr(entry)), P: matrixOf(calculus, P, U.length), added };
  }

  /** Whether the energy balance is a combination of the equations with constant weights, as that of total energy is. */
  private isEnergyLinear(): boolean {
    const { calculus, equations } = this;
    const weights = timeMultiplier(calculus, equations).M.transpose().apply(equations.U);
    return !weights.some((w) => involves(calculus.of(w), calculus.isState));
  }

  private asSum(f: Fraction): Expr {
    return sum(this.calculus.termsOf(f).map((term) => this.calculus.expr(term)));
  }

  private next(spec: EditedSpec): Stage {
    return new Stage(spec, this.read, this.options);
  }

  private limited<T>(work: () => T): T {
    return searchBudget(this.options).charge(work);
  }
}

function isReadable(spec: EditedSpec, read: ReadOptions): boolean {
  try {
    return Boolean(readSpec(spec.text, read));
  } catch (error) {
    if (error instanceof SpecError) return false;
    throw error;
  }
}

/**
 * Finds a skew-symmetric form of a spec's `original`, for its U and P, for its `energy` or `entropy`, or with
 * `findEnergy` for a density that it finds. An unusable spec throws a `SpecError`.
 */
export async function deriveSkewForm(
  text: string,
  read: ReadOptions,
  options: DerivationOptions = {},
): Promise<Derivation> {
  try {
    const stage = new Stage(EditedSpec.of(text), read, options);
    if (options.findEnergy) return await stage.fromEquations();
    return await (stage.density ? stage.fromDensity(stage.density) : stage.fromNorm());
  } catch (error) {
    return notFound(`The search stopped: ${limitOf(error)}.`, "Give a simpler U, or a longer `--timeout`.");
  }
}
