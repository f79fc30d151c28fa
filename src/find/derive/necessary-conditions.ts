// What every skew form implies of the equations. Each is stated on the expressions as typed, for the kernel to refute.

import { along, jacobian, jetBase, jetName, partial } from "../../algebra/derivative.js";
import { add, dot, type Expr, multiply, subtract, sum, symbol, ZERO } from "../../algebra/expr.js";
import { type Relation, relation } from "../../algebra/relation.js";
import { derivativesIn } from "../../checks/balance.js";
import { zeros } from "../../kernel/obligation.js";
import type { SkewSystem } from "../../spec/problem.js";
import { atZero } from "../states.js";

/** Where the premises hold throughout the domain, a skew form makes the goals true at each inner state in `where`. */
export interface NecessaryCondition {
  readonly premises: readonly Relation[];
  readonly where: readonly Relation[];
  readonly goals: readonly Relation[];
}

/** The conditions for one system. `residual` is M·original less the known terms, so A and C must supply it. */
export class NecessaryConditions {
  private readonly gradients: readonly string[];

  constructor(
    private readonly system: SkewSystem,
    private readonly residual: readonly Expr[],
  ) {
    this.gradients = derivativesIn(residual, system.variables);
  }

  /** The residual is affine in the first derivatives, and free of all others. */
  higherOrder(): NecessaryCondition {
    const first = this.gradients.filter((name) => jetBase(name).order === 1);
    const slopes = (rows: readonly Expr[], names: readonly string[]): Expr[] => jacobian(rows, names).entries;
    const others = this.gradients.filter((name) => !first.includes(name));
    return this.forced(zeros([...slopes(this.residual, others), ...slopes(slopes(this.residual, first), first)]));
  }

  /** Uᵀ·Kᵢ is the gradient of an energy flux, so it has no curl in the plane of two variables. */
  curl(direction: number, j: number, k: number): NecessaryCondition {
    const [omega, { variables }] = [this.energyForm(direction), this.system];
    return this.forced([relation(partial(variables[j]!)(omega[k]!), "=", partial(variables[k]!)(omega[j]!))]);
  }

  /**
   * U·source − Σ ∂Fᵢ/∂xᵢ at a fixed state is the work of C and of a further damping. It is zero if the spec has
   * its own damping, and otherwise no less than −growth·UᵀPU. `isUniform` asks this only where no field has a slope.
   */
  work(fluxes: readonly Expr[], isUniform: boolean): NecessaryCondition {
    const { U, P, directions, damping, growth = ZERO, variables, fields } = this.system;
    const source = this.residual.map(atZero(this.gradients));
    const work = subtract(dot(U, source), sum(fluxes.map((F, i) => along(directions[i]!, fields)(F))));
    const areFluxes = fluxes.flatMap((F, i) =>
      this.energyForm(i).map((entry, k) => relation(partial(variables[k]!)(F), "=", entry)),
    );
    const slopes = isUniform ? this.fieldSlopes().map(symbol) : [];
    const goal = damping ? relation(work, "=") : relation(add(work, multiply(growth, P.quadraticForm(U))), ">=");
    const { premises, where } = this.forced([]);
    return { premises: [...premises, ...areFluxes], where: [...where, ...zeros(slopes)], goals: [goal] };
  }

  /** M·∂original/∂vₜ = P·∂U/∂v with an invertible M, so where one of the two is singular, so is the other. */
  rank(singular: "original" | "form"): NecessaryCondition {
    const { U, P } = this.system;
    const determinants = [this.timeDeterminant(), P.times(jacobian(U, this.system.variables)).determinant()];
    const [first, second] = singular === "original" ? determinants : determinants.toReversed();
    return { premises: [], where: [relation(first!, "=")], goals: [relation(second!, "=")] };
  }

  fieldSlopes(): string[] {
    return this.system.directions.flatMap((axis) => this.system.fields.map((name) => jetName(axis, name)));
  }

  /** M is the only one that cancels the time derivatives, wherever `original` can be solved for them. */
  private forced(goals: readonly Relation[]): NecessaryCondition {
    const premises = zeros(jacobian(this.residual, this.rates()).entries);
    return { premises, where: [relation(this.timeDeterminant(), "!=")], goals };
  }

  private energyForm(direction: number): Expr[] {
    const { U, directions } = this.system;
    const slopes = this.system.variables.map((name) => jetName(directions[direction]!, name));
    return jacobian(this.residual, slopes).transpose().apply(U);
  }

  private timeDeterminant(): Expr {
    return jacobian(this.system.original!, this.rates()).determinant();
  }

  private rates(): string[] {
    return this.system.variables.map((name) => jetName("t", name));
  }
}
