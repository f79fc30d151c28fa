import { jetName } from "../../algebra/derivative.js";
import { dot, type Expr, symbol } from "../../algebra/expr.js";
import type { Fraction } from "../../algebra/fraction.js";
import { print } from "../../algebra/print.js";
import { symbolsOf } from "../../algebra/walk.js";
import type { Vector } from "../../prove/calculus/arithmetic.js";
import type { Calculus } from "../../prove/calculus/calculus.js";
import { dependsOn, involves } from "../../prove/polynomial/coefficients.js";
import type { SkewSystem } from "../../spec/problem.js";
import type { NecessaryCondition, NecessaryConditions } from "./necessary-conditions.js";
import { curlOf, pairsOf } from "./quasilinear.js";

/** Why no form was found. It proves that none exists if the kernel refutes its necessary condition. */
export interface Obstruction {
  readonly reason: string;
  readonly mend: string;
  readonly condition?: () => NecessaryCondition;
}

const OTHER_VARIABLES =
  "Choose `U` and `P` so that the equations conserve the energy ∫UᵀPU. By default U is `variables`, and P the identity.";

export const NO_FORMULA: Obstruction = {
  reason: "An energy flux exists, but no formula for it was found in roots and powers.",
  mend: OTHER_VARIABLES,
};

export const DEPENDENT_U: Obstruction = {
  reason: "U does not determine the variables.",
  mend: "Give U independent entries.",
};

export const NO_SKEW_C: Obstruction = {
  reason: "No skew-symmetric C without a pole was found for the sources.",
  mend: "Exclude U = 0 in `assume`.",
};

/**
 * The obstructions that show a formula or rest on a necessary condition. `isForced` says that there was no choice of
 * multiplier.
 */
export class Obstructions {
  constructor(
    private readonly calculus: Calculus,
    private readonly necessary: NecessaryConditions,
    private readonly readable: (e: Expr) => Expr,
    private readonly system: SkewSystem,
    private readonly isForced: boolean,
  ) {}

  ranks(): Obstruction[] {
    return (["original", "form"] as const).map((side) => ({
      reason: "The time derivatives in `original` and in P·U_t are not singular at the same states.",
      mend: "Exclude such states in `assume`. P needs a zero row for each equation without a time derivative.",
      condition: () => this.necessary.rank(side),
    }));
  }

  higherOrder(): Obstruction {
    return {
      reason: "The equations have terms in the derivatives that neither P·U_t, A nor `viscous` can give.",
      mend: "Make them linear in the first derivatives, and match each second derivative in `viscous`.",
      condition: () => this.necessary.higherOrder(),
    };
  }

  pole(term: Fraction): Obstruction {
    return {
      reason: `The energy flux has the term ${this.show(term)}, which was not written as U·f without a pole.`,
      mend: "Exclude the states at which U is zero in `assume`, or choose another U.",
    };
  }

  /** Returns undefined if ω is a gradient. */
  curl(omega: Vector, direction: number): Obstruction | undefined {
    const { calculus } = this;
    const curl = curlOf(calculus, omega);
    const place = curl.findIndex((entry) => !calculus.vanishes(entry));
    if (place < 0) return undefined;
    const [j, k] = pairsOf(omega.length)[place]!;
    const [v, w] = [j, k].map((i) => calculus.state[i]!);
    const axis = this.system.directions[direction]!;
    const coefficients = [j, k].map((i) => this.readable(calculus.expr(omega[i]!)));
    const terms = dot(coefficients, [symbol(jetName(axis, v!)), symbol(jetName(axis, w!))]);
    const reason = [
      `The energy balance has the terms ${print(terms)}.`,
      `They belong to no flux, since their curl in (${v}, ${w}) is ${this.show(curl[place]!)}, which does not vanish.`,
      ...(this.isForced ? [] : ["No multiple of the constraints was found that cancels it."]),
    ].join(" ");
    return { reason, mend: OTHER_VARIABLES, condition: () => this.necessary.curl(direction, j, k) };
  }

  /** The obstruction for sources that change the energy at the rate −2·work. Each of the fluxes is U·f without a pole. */
  work(work: Fraction, fluxes: readonly Expr[]): Obstruction {
    const { calculus } = this;
    const { damping, growth } = this.system;
    const rate = `add ${this.show(calculus.sum([work, work]).negated())} to the rate of UᵀPU`;
    const words = damping
      ? {
          reason: `Beyond \`damping\`, the sources ${rate}.`,
          mend: "Correct `damping`, or remove it to have it derived.",
        }
      : {
          reason: `The sources ${rate}, which can be ${growth ? "more than `growth` allows" : "positive"}.`,
          mend: "Bound that term in `assume`, allow for it with `growth`, or choose U and P for another energy.",
        };
    return { ...words, condition: () => this.necessary.work(fluxes, this.mayBeFieldFlux(work)) };
  }

  /**
   * Whether a further flux G(fields) might make up for the work, by its slope. It cannot where U = 0 is a state, for
   * UᵀAU vanishes there. Nor can it where the work is linear in free slopes, with a factor that depends on the state.
   */
  private mayBeFieldFlux(work: Fraction): boolean {
    const { calculus } = this;
    const assumed = symbolsOf(calculus.domain.relations.map(({ difference }) => difference));
    const areFree = (names: readonly string[]): boolean => !names.some((name) => assumed.has(name));
    if (areFree(calculus.state) && this.system.U.every((e) => calculus.atOrigin(calculus.of(e)).isZero)) return false;
    const slopes = this.necessary.fieldSlopes();
    const factors = slopes.map((name) => calculus.partial(work, name));
    const isSlope = dependsOn(calculus, (name) => slopes.includes(name));
    const isLinear = !factors.some((factor) => involves(factor, isSlope));
    return !(areFree(slopes) && isLinear && factors.some((factor) => involves(factor, calculus.isState)));
  }

  private show(f: Fraction): string {
    return print(this.readable(this.calculus.expr(f)));
  }
}
