import { subtract, symbol } from "../algebra/expr.js";
import { COORDINATE } from "../spec/problem.js";
import { compile } from "./code/compile.js";
import { vectorNames, zip } from "./code/table.js";
import { dotProduct } from "./linear/vectors.js";
import { WEIGHT } from "./mesh/geometry.js";
import type { Run } from "./results.js";
import type { Scheme } from "./scheme/scheme.js";

/** The column that `measureErrors` leaves with the error of a variable at each node. */
export const errorName = (variable: string): string => `@error ${variable}`;

/** The name of a variable in the results. With several subdomains, that of its subdomain comes first. */
export const qualified = (subdomain: string, variable: string): string =>
  subdomain ? `${subdomain}.${variable}` : variable;

/**
 * The distances from the exact solution, in the norm H. With `isConstantFree`, a variable that has no time derivative
 * is compared up to a constant.
 */
export function measureErrors(
  { discretisation, grid }: Scheme,
  time: number,
  isConstantFree: boolean,
): Pick<Run, "error" | "errors"> {
  if (!discretisation.simulation.subdomains[0]!.isExact) return { error: null, errors: null };
  let squares = 0;
  const errors = discretisation.subdomains.flatMap(({ formulation }, k) => {
    const { system, subdomain, conserved, columns, isAlgebraic, atSolution } = formulation;
    const {
      geometry: { table },
      constants,
    } = grid.subdomains[k]!;
    const H = table.column(WEIGHT);
    const conservedNames = vectorNames("conserved", conserved.length);
    const differences = [...system.variables.map(symbol), ...conserved].map((e) => subtract(e, atSolution(e)));
    const stores = zip([...system.variables, ...conservedNames].map(errorName), differences);
    compile({ arguments: [COORDINATE.t], stores }, constants, table).run(0, table.rows, time);
    const squared = (name: string): number =>
      dotProduct(
        H,
        table.column(errorName(name)).map((entry) => entry ** 2),
      );

    for (const name of columns.filter(
      (name, i) => isConstantFree && isAlgebraic[i] && system.variables.includes(name),
    )) {
      const error = table.column(errorName(name));
      const mean = dotProduct(H, error) / H.reduce((a, b) => a + b);
      error.set(error.map((entry) => entry - mean));
    }
    for (const name of conservedNames) squares += squared(name);
    return system.variables.map((name) => [qualified(subdomain.name, name), Math.sqrt(squared(name))] as const);
  });
  return { error: Math.sqrt(squares), errors: Object.fromEntries(errors) };
}
