import { getOrInsert, lazy } from "../../algebra/cache.js";
import { jacobian, partial } from "../../algebra/derivative.js";
import { add, divide, dot, type Expr, isZero, multiply, number, subtract, sum, symbol } from "../../algebra/expr.js";
import type { Matrix } from "../../algebra/matrix.js";
import { symbolsOf } from "../../algebra/walk.js";
import { derivativesIn } from "../../checks/balance.js";
import { JACOBIAN, metricTerm } from "../mesh/geometry.js";
import type { Formulation } from "./formulation.js";
import { parseJet, replacing, SPACE_AXES, spaceJet } from "./jets.js";
import { Passes } from "./passes.js";
import { multiplierNames } from "./symbols.js";

/** Replaces the derivatives in the formulas of one system by the summation-by-parts operators. */
export class Operators extends Passes {
  private readonly jets = new Map<string, Expr>();

  /** ∂v/∂w, for the variables v and the multipliers w. It is absent where w is linear, singular or holds derivatives. */
  private readonly toVariables = lazy((): Matrix | undefined => {
    const { system, balance, invert } = this.formulation;
    const J = jacobian(balance.multipliers, system.variables);
    const isConstant = [...symbolsOf(J.entries)].every((name) => system.parameters.includes(name));
    return isConstant || derivativesIn(balance.multipliers).length > 0 ? undefined : invert(J);
  });

  constructor(
    label: string,
    private readonly formulation: Formulation,
  ) {
    super(label);
  }

  /** An expression with each unknown read from its column, and not computed from the variables again. */
  readonly fromColumns = replacing((e) => this.columnOf(e));

  /** An expression with each derivative of a variable taken by the operators, after the chain rule. */
  readonly byChainRule = replacing((e) => (e.kind === "symbol" ? this.jet(e.name) : this.columnOf(e)));

  /** Like `byChainRule`, except that an outermost derivative applies the operator to its argument as typed. */
  readonly asTyped: (e: Expr) => Expr = replacing((e) => {
    if (e.kind !== "derivative" || e.axis === "t") return e.kind === "symbol" ? this.jet(e.name) : this.columnOf(e);
    const { state, gradients } = this.formulation;
    const role = gradients?.has(e) ? "gradient" : "flux";
    const isKnown = [...symbolsOf([e.of])].every((name) => !state.includes(parseJet(name).base));
    return isKnown ? e.args[0] : this.derivative(SPACE_AXES.indexOf(e.axis), this.byChainRule(e.of), role);
  });

  /**
   * ∂e/∂xᵢ. On a mapped mesh, with aₖ = J·∂ξₖ/∂xᵢ, a flux takes the conservative form Σ Dₖ(aₖe)/J and a gradient the
   * chain rule Σ aₖDₖe/J. Each is the other's adjoint in the norm HJ. Typed equations do not tell the two apart, and
   * take their mean for both.
   */
  derivative(i: number, e: Expr, role: "flux" | "gradient"): Expr {
    const { subdomain, system, gradients } = this.formulation;
    if (!subdomain.mapping || isZero(e)) return this.difference(i, e);
    const a = system.directions.map((_, k) => symbol(metricTerm(k, i)));
    const forms = {
      flux: () => sum(a.map((term, k) => this.difference(k, multiply(term, e)))),
      gradient: () =>
        dot(
          a,
          a.map((_, k) => this.difference(k, e)),
        ),
    };
    return divide(gradients ? forms[role]() : divide(add(forms.flux(), forms.gradient()), number(2)), symbol(JACOBIAN));
  }

  /** The value of a space derivative of an unknown or a multiplier, or undefined for any other symbol. */
  jet(name: string): Expr | undefined {
    const { state, balance } = this.formulation;
    const { inTime, directions } = parseJet(name);
    const multiplier = balance.multipliers[multiplierNames(balance.multipliers.length).indexOf(inTime)];
    const [outer, ...inner] = directions;
    if (outer === undefined) return multiplier && this.byChainRule(multiplier);
    if (!multiplier && !state.includes(inTime)) return undefined;
    return getOrInsert(this.jets, name, () => {
      const first = multiplier || inner.length > 0 ? undefined : this.throughMultipliers(inTime, outer);
      return first ?? this.derivative(outer, this.jet(spaceJet(inTime, inner)) ?? symbol(inTime), "gradient");
    });
  }

  private columnOf(e: Expr): Expr | undefined {
    const k = this.formulation.unknowns.indexOf(e);
    return k < 0 ? undefined : symbol(this.formulation.columns[k]!);
  }

  /**
   * The gradient of a variable for which the chain rule gives exactly D·w. The discrete dissipation is then the δ that
   * was proved to be non-negative. It is undefined where w is linear, since the plain gradient then serves.
   */
  private throughMultipliers(variable: string, direction: number): Expr | undefined {
    const { system, balance } = this.formulation;
    const { variables, fields } = system;
    const row = this.toVariables()?.rows[variables.indexOf(variable)];
    if (!row) return undefined;
    const fieldSlopes = fields.map((field) => symbol(spaceJet(field, [direction])));
    const slopes = balance.multipliers.map((entry) => {
      const explicit = fields.map((field) => partial(field)(entry));
      return subtract(this.derivative(direction, this.byChainRule(entry), "gradient"), dot(explicit, fieldSlopes));
    });
    return dot(row, slopes);
  }
}
