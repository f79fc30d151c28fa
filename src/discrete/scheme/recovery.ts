import { jacobian } from "../../algebra/derivative.js";
import { abs, type Expr, product, subtract, sum, symbol } from "../../algebra/expr.js";
import type { Region } from "../../kernel/region.js";
import { type Constants, compile } from "../code/compile.js";
import { type Table, zip } from "../code/table.js";
import { inverseMapOf } from "../inverse-map.js";
import { solveInPlace } from "../linear/dense.js";

/** Fills the columns of the variables from those of U. It returns a node whose U belongs to no state, if there is one. */
type Recover = () => number | undefined;

export interface Recovery {
  readonly method: "formula" | "Newton";
  readonly on: (table: Table, constants: Constants) => Recover;
}

const NEWTON_STEPS = 50;

/** Newton's method squares the error, so one more step from here leaves only rounding. */
const NEARLY_SOLVED = 1e-9;

/** Recovers the variables by Newton's method. Each node starts from its previous state, and so stays on the same branch. */
function byNewton(U: readonly Expr[], variables: readonly string[], values: readonly string[]): Recovery["on"] {
  const n = U.length;
  const residual = U.map((entry, i) => subtract(entry, symbol(values[i]!)));
  const J = jacobian(U, variables);
  const sizes = J.rows.map((row, i) =>
    sum([abs(symbol(values[i]!)), ...row.map((slope, j) => abs(product([slope, symbol(variables[j]!)])))]),
  );
  return (table, constants) => {
    const { run, sums } = compile({ sums: [...J.entries, ...residual, ...sizes] }, constants, table);
    const [slopes, step, size] = [sums.subarray(0, n * n), sums.subarray(n * n, n * n + n), sums.subarray(n * n + n)];
    const state = variables.map((name) => table.column(name));
    const solve = (node: number): boolean => {
      for (let count = 0; count < NEWTON_STEPS; count++) {
        sums.fill(0);
        run(node, node + 1);
        if (step.every((entry) => entry === 0)) return true;
        const isNear = step.every((entry, i) => Math.abs(entry) <= NEARLY_SOLVED * size[i]!);
        solveInPlace(slopes, step, n);
        if (!step.every(Number.isFinite)) return false;
        for (let i = 0; i < n; i++) state[i]![node]! -= step[i]!;
        if (isNear) return true;
      }
      return false;
    };
    return () => {
      for (let node = 0; node < table.rows; node++) if (!solve(node)) return node;
      return undefined;
    };
  };
}

/** The scheme advances U, whose columns are `values`, and the matrices are functions of the variables. */
export function recoveryOf(
  U: readonly Expr[],
  variables: readonly string[],
  values: readonly string[],
  domain: Region,
): Recovery {
  if (variables.every((name) => values.includes(name))) return { method: "formula", on: () => () => undefined };
  const inverse = inverseMapOf(U, variables, values, domain);
  if (!inverse) return { method: "Newton", on: byNewton(U, variables, values) };
  const stores = zip(variables, inverse.state).filter(([name]) => !values.includes(name));
  const on: Recovery["on"] = (table, constants) => {
    const { run } = compile({ guards: inverse.range, stores }, constants, table);
    return () => run(0, table.rows)?.row;
  };
  return { method: "formula", on };
}
