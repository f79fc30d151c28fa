import { dot, type Expr, multiply, subtract, sum, symbol } from "../../algebra/expr.js";
import { type Constants, compile } from "../code/compile.js";
import { boundaryColumn, fillBoundaryColumns } from "../mesh/faces.js";
import type { Geometry } from "../mesh/geometry.js";
import type { Formulation } from "./formulation.js";
import { Operators } from "./operators.js";
import { rhsNames } from "./symbols.js";

/** The column in which the faces collect ds/H times one entry of the lifts that are paired with a derivative. */
export const liftName = (directions: readonly number[], k: number): string => `@lift ${directions.join("")} ${k}`;

export interface LiftFormulas {
  /** How many times the operator is nested. */
  readonly depth: number;
  /** Returns a function that moves the collected lifts into the right-hand side, and clears them. */
  readonly on: (geometry: Geometry, constants: Constants) => () => void;
}

/** The terms H⁻¹Dᵀ(ds·lift), for the given derivatives. The adjoint H⁻¹DᵀH is H⁻¹B − D. */
export function compileLifts(formulation: Formulation, derivatives: readonly (readonly number[])[]): LiftFormulas {
  if (derivatives.length === 0) return { depth: 0, on: () => () => undefined };
  const { system, toEquations, state } = formulation;
  const operators = new Operators("lifts", formulation);
  const adjoint = (e: Expr, i: number): Expr =>
    subtract(multiply(symbol(boundaryColumn(i)), e), operators.derivative(i, e, "flux"));
  const lifted = system.variables.map((_, k) =>
    sum(derivatives.map((directions) => directions.reduce(adjoint, symbol(liftName(directions, k))))),
  );
  operators.store(
    rhsNames(state.length).map((name, k) => [name, subtract(symbol(name), dot(toEquations.rows[k]!, lifted))]),
  );
  const on: LiftFormulas["on"] = (geometry, constants) => {
    const { mesh, table } = geometry;
    fillBoundaryColumns(geometry);
    const [pointwise, differentiate] = [
      compile(operators.pointwise, constants, table),
      operators.on(mesh, table, constants),
    ];
    const columns = derivatives.flatMap((directions) => lifted.map((_, k) => table.column(liftName(directions, k))));
    return () => {
      pointwise.run(0, table.rows);
      differentiate();
      for (const column of columns) column.fill(0);
    };
  };
  return { depth: operators.depth, on };
}
