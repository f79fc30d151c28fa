// Proposes the flux of a balance by integrating w·original − ∂ₜη by parts, as one would on paper.

import { jetAxes, jetBase, partial } from "../../algebra/derivative.js";
import {
  divide,
  type Expr,
  multiply,
  negate,
  number,
  product,
  subtract,
  sum,
  symbol,
  ZERO,
} from "../../algebra/expr.js";
import type { Fraction } from "../../algebra/fraction.js";
import { relation } from "../../algebra/relation.js";
import { substitution } from "../../algebra/walk.js";
import { allowedGrowth, divergence } from "../../checks/balance.js";
import { constantTerm } from "../../checks/density/constant-term.js";
import type { DensitySystem, Direction } from "../../spec/problem.js";
import { integral } from "../calculus/integrate.js";
import { sizeOf } from "../polynomial/fractions.js";
import { Searcher } from "../search.js";
import { type JetCalculus, jetOf, spaceAxes, timePartOf } from "./jets.js";
import { remainderOf } from "./multipliers.js";

/** The jet with one derivative along the axis less. */
function lowered(name: string, axis: Direction): string {
  const axes = jetAxes(name);
  return jetOf(jetBase(name).base, axes.toSpliced(axes.indexOf(axis), 1));
}

/** The remainder stays w·original − ∂ₜη − Σ ∂ᵢψᵢ while terms move from it into ψ. */
class Integration {
  private parts: Expr[][];
  private remainder: Expr;
  /** False once an integral was not found. */
  isComplete = true;

  constructor(
    private readonly calculus: JetCalculus,
    private readonly system: DensitySystem,
    w: readonly Expr[],
    leastGap: number,
  ) {
    this.parts = system.directions.map(() => []);
    for (const [i, equation] of system.original.entries()) this.moveTyped(w[i]!, equation, leastGap);
    this.remainder = this.simplified(
      subtract(remainderOf(calculus, system, w), divergence(this.parts.map(sum), system)),
    );
    this.freeTimeDerivatives();
    for (let order = calculus.orderOf(this.remainder); order > 0 && !this.isDissipative(); order--)
      this.integrateTermsOf(order);
  }

  /** Going on from a remainder that is ≥ 0 could break up its squares, as that of a chemical potential's gradient. */
  private isDissipative(): boolean {
    return this.isNonnegative(sum([this.remainder, allowedGrowth(this.system, this.system.density)]));
  }

  private isNonnegative(e: Expr): boolean {
    return new Searcher().proves(relation(e, ">="), this.calculus.domain);
  }

  /**
   * A negative square −(∂y)² has no pointwise bound, but y·∂²y has one by y² and (∂²y)², as in the Kuramoto–Sivashinsky
   * equation. This integrates such squares back, and keeps the result only if that makes the remainder dissipative.
   */
  absorbNegativeSquares(): void {
    const { calculus, parts, remainder } = this;
    const highest = calculus.orderOf(remainder);
    if (highest < 2 || this.isDissipative()) return;
    // Terms of a coefficient that are ≥ 0 may be needed where they are, or to offset the others.
    for (const isTermwise of [true, false]) {
      this.parts = parts.map((terms) => [...terms]);
      for (let order = highest - 1; order > 0; order--) {
        for (const name of this.jetsOfOrder(order)) this.raiseSquare(name, isTermwise);
      }
      if (this.remainder === remainder) break;
      if (this.isDissipative()) return;
      for (const name of this.jetsOfOrder(highest)) this.unmixSquare(name);
      if (this.isDissipative()) return;
      this.remainder = remainder;
    }
    this.parts = parts;
  }

  private jetsOfOrder(order: number): string[] {
    return this.calculus.jetsIn([this.remainder]).filter((name) => spaceAxes(name).length === order);
  }

  /** The coefficient of a jet's square, among the terms that hold no other jet of that order or a higher one. */
  private coefficientOfSquare(name: string): Fraction {
    const { calculus, remainder } = this;
    const among = calculus.jetsIn([remainder]).filter((other) => spaceAxes(other).length >= spaceAxes(name).length);
    return calculus.of(divide(this.coefficientOf(name, among, partial(name)(remainder)), number(2)));
  }

  /** f·(∂y)² = ∂(F·∂y) − F·∂²y + …, with F = ∫f dy, for the part f of the coefficient that may be negative. */
  private raiseSquare(name: string, isTermwise: boolean): void {
    const { calculus } = this;
    const mayBeNegative = (f: Fraction): boolean => !this.isNonnegative(calculus.expr(f));
    const whole = this.coefficientOfSquare(name);
    if (!mayBeNegative(whole)) return;
    const f = isTermwise ? calculus.sum(calculus.termsOf(whole, () => true).filter(mayBeNegative)) : whole;
    const axis = spaceAxes(name)[0]!;
    const F = integral(calculus, f, lowered(name, axis), true);
    if (F) this.move(axis, multiply(calculus.expr(F), symbol(name)));
  }

  /** (∂ᵢ∂ⱼy)² = ∂ᵢ²y·∂ⱼ²y + ∂ⱼ(∂ᵢy·∂ᵢ∂ⱼy) − ∂ᵢ(∂ᵢy·∂ⱼ²y), which turns the square of a Hessian into that of a Laplacian. */
  private unmixSquare(name: string): void {
    const [i, j] = new Set(spaceAxes(name));
    if (!i || !j) return;
    const factor = multiply(this.calculus.expr(this.coefficientOfSquare(name)), symbol(lowered(name, j)));
    this.move(j, multiply(factor, symbol(name)));
    this.move(i, negate(multiply(factor, symbol(jetOf(lowered(name, i), [j])))));
  }

  /** ψ, without the terms that are free of the state. */
  get flux(): Expr[] {
    const { calculus } = this;
    return this.parts.map((terms) => {
      const psi = calculus.of(sum(terms));
      return calculus.expr(calculus.minus(psi, constantTerm(calculus.ring, psi, this.system)));
    });
  }

  private simplified(e: Expr): Expr {
    return this.calculus.expr(this.calculus.of(e));
  }

  private add(axis: Direction, term: Expr): void {
    this.parts[this.system.directions.indexOf(axis)]!.push(term);
  }

  private move(axis: Direction, term: Expr): void {
    this.add(axis, term);
    this.remainder = this.simplified(subtract(this.remainder, this.calculus.total(axis, term)));
  }

  /**
   * c·∂F = ∂(cF) − ∂c·F for each derivative ∂F as typed, while that evens out the orders of the two factors.
   * Following the typed divergences gives the flux that the author has in mind, such as the traction of a stress.
   */
  private moveTyped(c: Expr, e: Expr, leastGap: number): void {
    const { calculus } = this;
    if (calculus.orderOf(e) < calculus.orderOf(c) + leastGap) return;
    if (e.kind === "named" || e.kind === "sum") for (const term of e.args) this.moveTyped(c, term, leastGap);
    else if (e.kind === "quotient") this.moveTyped(divide(c, e.args[1]), e.args[0], leastGap);
    else if (e.kind === "product") {
      for (const [k, factor] of e.args.entries())
        this.moveTyped(product([c, ...e.args.toSpliced(k, 1)]), factor, leastGap);
    } else if (e.kind === "derivative" && e.axis !== "t") {
      this.add(e.axis, multiply(c, e.of));
      this.moveTyped(negate(calculus.total(e.axis, c)), e.of, 2);
    }
  }

  /** The coefficient of a jet among the terms that are linear in the given jets. */
  private coefficientOf(name: string, among: readonly string[], e = this.remainder): Expr {
    return this.simplified(substitution(new Map(among.map((other) => [other, ZERO])))(partial(name)(e)));
  }

  /** Where the terms that are linear in time derivatives are a divergence, this moves every derivative in space off those. */
  private freeTimeDerivatives(): void {
    const { calculus } = this;
    const rates = (): string[] => calculus.jetsIn([this.remainder]).filter((name) => name.startsWith("dt("));
    const all = rates();
    const linear = sum(all.map((name) => multiply(this.coefficientOf(name, all), symbol(name))));
    if (!all.every((name) => calculus.variation(linear, timePartOf(name)).isZero)) return;
    for (let order = calculus.orderOf(linear); order > 0; order--) {
      const among = rates();
      const terms = among
        .filter((name) => spaceAxes(name).length === order)
        .map((name) => [name, this.coefficientOf(name, among)] as const);
      // A mixed derivative is shared among its directions.
      for (const [name, c] of terms)
        for (const axis of spaceAxes(name))
          this.move(axis, divide(multiply(c, symbol(lowered(name, axis))), number(order)));
    }
  }

  /** f·∂y = ∂(∫f dy) + terms of lower order, for each term that is linear in the jets of this order. */
  private integrateTermsOf(order: number): void {
    const { calculus } = this;
    const done = new Set<string>();
    for (;;) {
      const among = calculus.jetsIn([this.remainder]).filter((name) => spaceAxes(name).length >= order);
      const terms = among
        .filter((name) => spaceAxes(name).length === order && !done.has(name))
        .map((name) => ({ name, f: calculus.of(this.coefficientOf(name, among)) }))
        .filter(({ f }) => !f.isZero)
        .sort((a, b) => new Set(spaceAxes(a.name)).size - new Set(spaceAxes(b.name)).size || sizeOf(a.f) - sizeOf(b.f));
      if (!terms.some(({ name, f }) => this.integrate(name, f) && done.add(name))) {
        this.isComplete &&= terms.length === 0;
        return;
      }
    }
  }

  /** Of the ways to write a mixed derivative as ∂y, one whose y stands in f comes first. */
  private integrate(name: string, f: Fraction): boolean {
    const { calculus } = this;
    const inF = calculus.jetsIn([calculus.expr(f)]);
    const axis = spaceAxes(name).find((one) => inF.includes(lowered(name, one))) ?? spaceAxes(name)[0]!;
    const F = integral(calculus, f, lowered(name, axis), true);
    if (F) this.move(axis, calculus.expr(F));
    return F !== undefined;
  }
}

/**
 * The first try also moves first derivatives, which takes an entropy's logarithms out of what is left to integrate.
 * The second leaves them where they are.
 */
export function findFlux(calculus: JetCalculus, system: DensitySystem, w: readonly Expr[]): Expr[] {
  const first = new Integration(calculus, system, w, 1);
  const integration = first.isComplete ? first : new Integration(calculus, system, w, 2);
  integration.absorbNegativeSquares();
  return integration.flux;
}
