import { jacobian } from "../../algebra/derivative.js";
import { type Expr, ONE, product, symbol, ZERO } from "../../algebra/expr.js";
import { Matrix } from "../../algebra/matrix.js";
import { type Constants, compile } from "../code/compile.js";
import { vectorNames } from "../code/table.js";
import { solveInPlace, spectralRadius } from "../linear/dense.js";
import type { Geometry } from "../mesh/geometry.js";
import type { Formulation } from "./formulation.js";
import { parseJet, spaceJet, vanishing } from "./jets.js";

/** The speeds are sampled at this many nodes. They limit the step for accuracy, and stability does not depend on them. */
const SAMPLES = 48;

const GOLDEN = (Math.sqrt(5) - 1) / 2;

/**
 * The matrix K of δqₜ + K·δv = 0 for a plane wave with the given wave vector, without diffusion and constraints.
 * An equation of second order in time contributes its second derivatives in space, and the link between u and dt(u).
 */
function principalSymbol({ system, state, terms, inverse, isAlgebraic }: Formulation, wave: readonly Expr[]): Matrix {
  const n = system.variables.length;
  const axes = [...wave.keys()];
  const along = (directions: readonly number[]): Matrix => {
    const jets = state.map((name) => spaceJet(name, directions));
    return jacobian(terms, jets).scale(product(directions.map((i) => wave[i]!)));
  };
  const parts = axes.map((i) => along([i]));
  if (state.length > n) {
    parts.push(along([]).map((entry, row) => (row < n ? ZERO : entry)));
    parts.push(...axes.flatMap((i) => axes.slice(i).map((j) => along([i, j]))));
  }
  const differential = Matrix.diagonal(isAlgebraic.map((is) => (is ? ZERO : ONE))).times(inverse);
  const frozen = vanishing((name) => parseJet(name).directions.length > 0);
  return differential.times(parts.reduce((a, b) => a.plus(b))).map((entry) => frozen(entry));
}

/** Returns a function that gives the speed of the fastest wave across each direction of the box, at the current state. */
export function compileWaveSpeeds(formulation: Formulation): (on: Geometry, constants: Constants) => () => number[] {
  const { system, state, unknowns } = formulation;
  const [n, wave] = [state.length, vectorNames("wave", system.directions.length)];
  const entries = [...jacobian(unknowns, state).entries, ...principalSymbol(formulation, wave.map(symbol)).entries];
  const program = { arguments: wave, sums: entries };
  return ({ table, metric, jacobian: J }, constants) => {
    const { run, sums } = compile(program, constants, table);
    const [slopes, K, scratch] = [sums.subarray(0, n * n), sums.subarray(n * n), new Float64Array(n * n)];
    const nodes = new Set(Array.from({ length: SAMPLES }, (_, i) => Math.floor(((i * GOLDEN) % 1) * table.rows)));
    const speedAt = (node: number, direction: number): number => {
      sums.fill(0);
      run(node, node + 1, ...metric(node, direction).map((entry) => entry / J(node)));
      solveInPlace(slopes, K, n);
      // At the kink of an `abs` or the zero of a root there is no speed.
      return K.every(Number.isFinite) ? spectralRadius(K, scratch, n) : 0;
    };
    return () => wave.map((_, direction) => Math.max(...Array.from(nodes, (node) => speedAt(node, direction))));
  };
}
