// The search for a conserved density η. For vₜ + Σ Gᵢvₓᵢ + s = 0 it is conserved if each ∇η·Gᵢ is a gradient.
import { attempt } from "../../algebra/budget.js";
import { along, jetBase } from "../../algebra/derivative.js";
import { exponential, power, symbol } from "../../algebra/expr.js";
import { Fraction } from "../../algebra/fraction.js";
import { POSITIVE } from "../../algebra/signs.js";
import type { Region } from "../../kernel/region.js";
import { HALF, keyOfFactors, transposed, type Vector } from "../../prove/calculus/arithmetic.js";
import { Calculus, complexityOf } from "../../prove/calculus/calculus.js";
import { potentialOf } from "../../prove/calculus/integrate.js";
import { type FractionRows, nullSpace, solveLinear } from "../../prove/linear/solve.js";
import { dependsOn, involves } from "../../prove/polynomial/coefficients.js";
import type { DeclaredEquations } from "../../spec/problem.js";
import { uniqueBy } from "../lists.js";
import { curlOf, pairsOf, quasilinear } from "./quasilinear.js";
import { asQuadraticForm, rankOf } from "./squares.js";

const EXPONENT = "#exponent";
const STEPS_PER_POWER = 10_000;
/** With more independent densities than this, they are not combined in pairs to find sparser ones. */
const MAX_TO_COMBINE = 8;

const products = (calculus: Calculus, left: Vector, right: Vector): Fraction[] =>
  left.flatMap((a) => right.map((b) => calculus.times(a, b)));

class EnergySearch {
  /** Its state is the variables that have a time derivative. */
  private readonly calculus: Calculus;
  private readonly G: readonly FractionRows[];
  private readonly source: Vector;
  private readonly positive: Vector;
  private readonly isFirstOrder: boolean;

  /** Terms of higher order, and those in a variable without a time derivative, are left to the derivation. */
  constructor(
    private readonly equations: DeclaredEquations,
    domain: Region,
  ) {
    const { variables, original, directions } = equations;
    const whole = quasilinear(new Calculus(domain, variables), original!, ["t", ...directions]);
    const evolving = variables.filter((_, k) => whole.K[0]!.some((row) => !row[k]!.isZero));
    const calculus = new Calculus(domain, evolving);
    const isAlgebraic = dependsOn(calculus, (name) => variables.includes(name) && !evolving.includes(name));
    const kept = (f: Fraction): Fraction =>
      calculus.sum(calculus.termsOf(f, isAlgebraic).filter((term) => !involves(term, isAlgebraic)));
    const [T, ...K] = whole.K.map((M) => M.map((row) => evolving.map((name) => kept(row[variables.indexOf(name)]!))));
    const solved = (B: FractionRows): FractionRows => solveLinear(calculus, T!, B, evolving.length);
    this.calculus = calculus;
    this.G = K.map(solved);
    this.source = solved(whole.source.map((entry) => [kept(entry)])).flat();
    this.positive = calculus.stateVector.filter((v) => domain.ring.signsOfFraction(v) === POSITIVE);
    this.isFirstOrder = whole.isComplete && evolving.length === variables.length;
  }

  *densities(): Generator<Fraction> {
    const { calculus } = this;
    const monomials = this.conservedMonomials();
    for (const weights of [this.positive, calculus.stateVector]) {
      const basis = this.conserved(this.trials(monomials, weights));
      const parts = basis.flatMap((density) => this.signed(this.scaled(density)) ?? []);
      // Of the monomials, a power law is strictly convex where mass is not, but heat conduction does not keep it.
      const preference = ({ density }: Part): number =>
        (this.isFirstOrder && calculus.termsOf(density).length === 1 ? -1 : 1) *
        complexityOf(calculus.termsOf(density));
      parts.sort((a, b) => b.rank - a.rank || preference(a) - preference(b));
      for (const density of this.sums(parts, { density: Fraction.ZERO, rank: 0 }))
        yield this.withFields(density, monomials);
      if (this.positive.length === calculus.state.length) break;
    }
    // The plain L² energy is tried last, since a constraint such as div u = 0 may cancel its curl.
    if (!this.isFirstOrder) yield HALF.times(calculus.dot(calculus.stateVector, calculus.stateVector));
  }

  /** ∇η·Gᵢ for each direction. */
  private fluxGradients(gradient: Vector): Fraction[][] {
    return this.G.map((G) => this.calculus.leftProduct(gradient, G));
  }

  /** The conserved xᵃ·yᵇ, for positive variables x and y and b = −1, 0 or 1. The curl is quadratic in a. */
  private conservedMonomials(): Fraction[] {
    const { calculus, positive } = this;
    const a = calculus.of(symbol(EXPONENT));
    const isExponent = dependsOn(calculus, (name) => name === EXPONENT);
    const found = positive.flatMap((x) => {
      const others = positive.filter((y) => y !== x).flatMap((y) => [y.pow(-1), y]);
      return [Fraction.ONE, ...others].flatMap((y) => {
        const ofLogarithm = calculus.stateVector.map((v, k) =>
          v === x ? calculus.over(a, x) : calculus.over(calculus.partial(y, calculus.state[k]!), y),
        );
        const equations = this.fluxGradients(ofLogarithm).flatMap((omega) => {
          const wedge = (j: number, k: number): Fraction => calculus.times(ofLogarithm[j]!, omega[k]!);
          const curl = curlOf(calculus, omega);
          return pairsOf(omega.length).flatMap(([j, k], place) => {
            const entry = calculus.sum([curl[place]!, wedge(j, k), wedge(k, j).negated()]);
            return calculus.coefficientsOf([entry], calculus.isState).flat();
          });
        });
        const common = equations.length > 0 ? Fraction.shared(equations).factors : [];
        return common.flatMap(({ base }) => {
          const slope = calculus.partial(Fraction.of(base), EXPONENT);
          if (slope.isZero || involves(slope, isExponent) || !calculus.isDefined(slope.pow(-1))) return [];
          const root = calculus.minus(a, calculus.over(Fraction.of(base), slope));
          const raised = root.factors.length === 0 ? power(calculus.expr(x), root.coefficient) : undefined;
          const xa = attempt(STEPS_PER_POWER, () =>
            calculus.of(raised ?? exponential(calculus.expr(x), calculus.expr(root))),
          );
          return root.isZero || !xa ? [] : [calculus.times(xa, y)];
        });
      });
    });
    return uniqueBy(found, ({ factors }) => keyOfFactors(factors));
  }

  /**
   * The monomials to try. Products of two variables are weighted by a variable or a mass, or by its inverse.
   * The powers that G holds give the potential energies, as ρ^(γ−2) gives ρ^γ.
   */
  private trials(monomials: Vector, weights: Vector): Fraction[] {
    const { calculus, positive } = this;
    const signed = calculus.stateVector.filter((v) => !positive.includes(v));
    const isSigned = (f: Fraction): boolean => signed.some((v) => involves(f, (x) => involves(v, (y) => x === y)));
    const masses = monomials.filter((m) => calculus.gradient(m).filter(({ isZero }) => !isZero).length === 1);
    const factors = [Fraction.ONE, ...weights, ...masses, ...[...positive, ...masses].map((m) => m.pow(-1))];
    const distinct = (list: Vector): Fraction[] =>
      uniqueBy(
        list.map((f) => calculus.statePart(f)),
        (f) => keyOfFactors(f.factors),
      );
    const inG = distinct(this.G.flat(2).flatMap((entry) => calculus.termsOf(entry))).filter((f) => !isSigned(f));
    const powers = distinct([...positive, ...products(calculus, positive, positive)]);
    return distinct([
      ...monomials,
      ...products(calculus, distinct([Fraction.ONE, ...masses, ...inG]), powers),
      ...products(calculus, distinct(factors), distinct(products(calculus, signed, signed))),
    ]).filter((f) => f.factors.length > 0);
  }

  /** Conserved combinations of the trials: a basis, and what is left when one of its members cancels a term of another. */
  private conserved(trials: Vector): Fraction[] {
    const { calculus } = this;
    const curls = trials.map((m) => this.fluxGradients(calculus.gradient(m)).flatMap((w) => curlOf(calculus, w)));
    const rows = transposed(curls).flatMap((entries) => calculus.coefficientsOf(entries, calculus.isState));
    const basis = nullSpace(calculus, rows, trials.length);
    const combined = (basis.length > MAX_TO_COMBINE ? [] : pairsOf(basis.length)).flatMap(([i, j]) => {
      const [x, y] = [basis[i]!, basis[j]!];
      const shared = [...x.keys()].filter((k) => !x[k]!.isZero && !y[k]!.isZero);
      return shared.map((k) => x.map((entry, l) => calculus.minusProduct(calculus.times(entry, y[k]!), x[k]!, y[l]!)));
    });
    const support = (x: Vector): string => `${x.map(({ isZero }) => isZero)}`;
    return uniqueBy([...basis, ...combined], support).map((x) => calculus.dot(x, trials));
  }

  private fluxes(density: Fraction): Fraction[] {
    const { calculus } = this;
    return this.fluxGradients(calculus.gradient(density)).map((w) => potentialOf(calculus, w) ?? Fraction.ZERO);
  }

  /** Scales a density so that its flux has a leading term free of parameters and fields, as p·u is in acoustics. */
  private scaled(density: Fraction): Fraction {
    const { calculus } = this;
    const isField = dependsOn(calculus, (name) => this.equations.fields.includes(name));
    const coefficientOf = (term: Fraction): Fraction => calculus.over(term, calculus.statePart(term));
    const degree = (f: Fraction): number =>
      calculus.statePart(f).factors.reduce((d, one) => d + Math.abs(one.exponent), 0);
    const leading = (f: Fraction): Fraction[] => calculus.termsOf(f).sort((a, b) => degree(b) - degree(a));
    const isUnit = (c: Fraction): boolean => calculus.isDefined(c) && calculus.isDefined(c.pow(-1));
    const terms = leading(density);
    const unit = [...leading(this.fluxes(density)[0]!), ...terms].map(coefficientOf).find(isUnit) ?? Fraction.ONE;
    const result = terms.length > 1 || involves(unit, isField) ? calculus.over(density, unit) : density;
    return HALF.times(calculus.over(result, Fraction.constant(leading(result)[0]!.coefficient)));
  }

  /** The density or its negative, whichever is a semidefinite quadratic form. */
  private signed(density: Fraction): Part | undefined {
    return this.partOf(density) ?? this.partOf(density.negated());
  }

  private partOf(density: Fraction): Part | undefined {
    const { calculus } = this;
    const form = asQuadraticForm(calculus, density);
    return form && calculus.isSemidefinite(form.P) ? { density, rank: rankOf(calculus, form.P) } : undefined;
  }

  /** The sums of parts that are definite quadratic forms. Each part that is added raises the rank. */
  private *sums(parts: readonly Part[], total: Part): Generator<Fraction> {
    if (total.rank === this.calculus.state.length) return yield total.density;
    for (const [i, { density }] of parts.entries()) {
      const next = this.partOf(this.calculus.sum([total.density, density]));
      if (next && next.rank > total.rank) yield* this.sums(parts.slice(i + 1), next);
    }
  }

  /** Adds a field times a conserved monomial where that cancels the work of the field's slope, as g·h·b does. */
  private withFields(density: Fraction, monomials: Vector): Fraction {
    const { calculus } = this;
    const { fields, directions } = this.equations;
    if (fields.length === 0) return density;
    const isSlope = dependsOn(calculus, (name) => jetBase(name).order > 0);
    const isVarying = dependsOn(calculus, (name) => [...fields, ...calculus.state].includes(jetBase(name).base));
    const workOf = (f: Fraction): Vector => {
      const carried = this.fluxes(f).map((F, i) => calculus.of(along(directions[i]!, fields)(calculus.expr(F))));
      const work = calculus.minus(calculus.dot(calculus.gradient(f), this.source), calculus.sum(carried));
      return [calculus.sum(calculus.termsOf(work, isSlope).filter((term) => involves(term, isSlope)))];
    };
    const trials = products(
      calculus,
      fields.map((name) => calculus.of(symbol(name))),
      monomials,
    );
    const coefficients = calculus.combination(workOf(density), trials.map(workOf), isVarying);
    return coefficients ? calculus.minus(density, calculus.dot(coefficients, trials)) : density;
  }
}

/** A conserved density that is a semidefinite quadratic form of this rank. */
interface Part {
  readonly density: Fraction;
  readonly rank: number;
}

/** Candidates for an energy, the likeliest first. Each is a definite quadratic form in functions of the state. */
export const energiesOf = (equations: DeclaredEquations, domain: Region): Iterable<Fraction> =>
  new EnergySearch(equations, domain).densities();
