import { isOne, isZero, symbol, ZERO } from "../../algebra/expr.js";
import { COORDINATE } from "../../spec/problem.js";
import { compile, evaluateConstants } from "../code/compile.js";
import { type Table, vectorNames, zip } from "../code/table.js";
import { normOf, type SbpOperator } from "../sbp/operator.js";
import type { Band, EnergyRates, Ode, Segment } from "../time/ode.js";
import { bandOf } from "./band.js";
import type { Discretisation, SubdomainFormulas } from "./discretisation.js";
import type { Formulation } from "./formulation.js";
import type { Grid } from "./grid.js";
import { parseJet } from "./jets.js";
import { RunStopped } from "./run-stopped.js";
import { type SurfaceTerms, slopeName } from "./surface.js";
import { BALANCE_TERMS, rhsNames } from "./symbols.js";
import type { VolumeTerms } from "./volume.js";

/** The terms of one subdomain, bound to its table. */
interface SubdomainTerms extends VolumeTerms {
  readonly lift: () => void;
  /** Solves for the time derivatives of the unknowns, given the right-hand side. */
  readonly solveMass: () => void;
  readonly waveSpeeds: () => number[];
}

/** The column of each time derivative. Where the mass is the identity, that is the column of the right-hand side. */
function slopeColumns({ inverse }: Formulation): string[] {
  const [rhs, slopes] = [rhsNames(inverse.height), vectorNames("slope", inverse.height)];
  return inverse.rows.map((row, k) => (row.every((entry, j) => (j === k ? isOne : isZero)(entry)) ? rhs : slopes)[k]!);
}

function termsOf(
  formulas: SubdomainFormulas,
  { geometry, constants, firstNode }: Grid["subdomains"][number],
): SubdomainTerms {
  const { formulation } = formulas;
  const { table } = geometry;
  const recover = formulation.recovery.on(table, constants);
  const volume = formulas.volume.on(geometry, constants, firstNode);
  const rhs = rhsNames(formulation.state.length);
  const stores = zip(slopeColumns(formulation), formulation.inverse.apply(rhs.map(symbol))).filter(
    ([name]) => !rhs.includes(name),
  );
  const solve = compile({ stores }, constants, table);
  return {
    apply(time, isFrozen) {
      const lost = recover();
      if (lost !== undefined && !isFrozen)
        throw new RunStopped("domain", "U belongs to no state of the domain", firstNode + lost);
      volume.apply(time, isFrozen);
    },
    balance: volume.balance,
    lift: formulas.lifts.on(geometry, constants),
    solveMass: () => solve.run(0, stores.length > 0 ? table.rows : 0),
    waveSpeeds: formulas.waveSpeeds(geometry, constants),
  };
}

/** Fills the columns of the fields, of those of their derivatives that some loop reads, and of the initial state. */
function initialise(formulation: Formulation, { geometry: { table }, constants }: Grid["subdomains"][number]): void {
  const { system, state, columns, unknowns, atSolution } = formulation;
  const known = [...system.fields, ...table.columns.keys()].filter((name) =>
    system.fields.includes(parseJet(name).base),
  );
  const names = [...known, ...state];
  const stores = zip([...names, ...columns], [...names.map(symbol), ...unknowns].map(atSolution));
  compile({ arguments: [COORDINATE.t], stores }, constants, table).run(0, table.rows, 0);
}

/** The semi-discrete scheme on one grid. The columns of the unknowns are parts of one vector, the state. */
export class Scheme implements Ode {
  readonly state: Float64Array;
  readonly slope: Float64Array;
  readonly segments: (Segment & { readonly nodeOf: (row: number) => number })[] = [];
  readonly guesses: readonly Float64Array[];
  readonly surfaces: readonly SurfaceTerms[];
  /** The α of `growth`, or 0. */
  readonly growth: number;
  private readonly subdomains: readonly SubdomainTerms[];
  /** The energy of a skew form is ‖U‖²_P, which is twice ∫η. */
  private readonly factor: number;

  constructor(
    readonly discretisation: Discretisation,
    readonly grid: Grid,
  ) {
    const formulations = discretisation.subdomains.map(({ formulation }) => formulation);
    const tables = grid.subdomains.map(({ geometry }) => geometry.table);
    const counts = [
      ...formulations.map(({ state }, k) => state.length * tables[k]!.rows),
      ...discretisation.surfaces.map(({ unknowns }, k) => unknowns.length * grid.faces[k]!.rows),
    ];
    this.state = new Float64Array(counts.reduce((a, b) => a + b));
    this.slope = new Float64Array(this.state.length);
    for (const [k, formulation] of formulations.entries()) {
      const { firstNode } = grid.subdomains[k]!;
      for (const [i, slope] of slopeColumns(formulation).entries())
        this.addSegment(
          tables[k]!,
          formulation.columns[i]!,
          slope,
          formulation.isAlgebraic[i]!,
          (row) => firstNode + row,
        );
    }

    this.surfaces = discretisation.surfaces.map(({ boxes, unknowns, on }, k) => {
      const [table, sides] = [grid.faces[k]!, boxes.map((box) => grid.subdomains[box]!)];
      const { firstNode } = sides[0]!;
      for (const name of unknowns)
        this.addSegment(table, name, slopeName(name), false, (row) => firstNode + table.links[0]!.rows[row]!);
      return on(
        table,
        sides.map(({ constants }) => constants),
        firstNode,
      );
    });
    this.subdomains = discretisation.subdomains.map((formulas, k) => termsOf(formulas, grid.subdomains[k]!));
    for (const [k, formulation] of formulations.entries()) initialise(formulation, grid.subdomains[k]!);

    this.guesses = formulations.flatMap(({ recovery, state }, k) =>
      recovery.method === "Newton" ? state.map((name) => tables[k]!.column(name)) : [],
    );
    this.growth = Math.max(
      ...formulations.map(
        ({ system }, k) => evaluateConstants([system.growth ?? ZERO], grid.subdomains[k]!.constants)[0]!,
      ),
    );
    this.factor = formulations.every(({ system }) => system.kind === "skew") ? 2 : 1;
  }

  evaluate(time: number, isFrozen = false): void {
    for (const { apply } of this.subdomains) apply(time, isFrozen);
    for (const { apply } of this.surfaces) apply(time, isFrozen);
    for (const { lift, solveMass } of this.subdomains) {
      lift();
      solveMass();
    }
  }

  balance(): EnergyRates {
    const parts = [...this.subdomains, ...this.surfaces].map((part) => part.balance());
    const total = (term: (typeof BALANCE_TERMS)[number]): number =>
      parts.reduce((sum, part) => sum + part[BALANCE_TERMS.indexOf(term)]!, 0);
    const [density, rate, forced, allowed] = [total("density"), total("rate"), total("forced"), total("allowed")];
    const scale = total("size") || 1;
    return {
      energy: this.factor * density,
      supply: this.factor * (allowed + forced),
      rate: rate / scale,
      defect: Math.abs(rate + total("removed") - forced) / scale,
      excess: (rate - allowed - forced - 2 * this.growth * density) / scale,
    };
  }

  waveRates(): { greatest: number; mean: number } {
    const rates = this.subdomains.map(({ waveSpeeds }, s) => {
      const { mesh } = this.grid.subdomains[s]!.geometry;
      const crossings = waveSpeeds().map((speed, k) => speed / mesh.width(k));
      const total = (size: (operator: SbpOperator) => number): number =>
        crossings.reduce((sum, crossing, k) => sum + crossing * size(mesh.block[k]!), 0);
      return { greatest: total(normOf), mean: total(({ points }) => points.length - 1) };
    });
    return {
      greatest: Math.max(...rates.map(({ greatest }) => greatest)),
      mean: Math.max(...rates.map(({ mean }) => mean)),
    };
  }

  band(): Band {
    const { discretisation, grid } = this;
    return bandOf({
      subdomains: grid.subdomains.map(({ geometry: { mesh }, firstNode }, k) => {
        const { volume, lifts } = discretisation.subdomains[k]!;
        return { mesh, firstNode, depth: volume.depth, liftDepth: lifts.depth };
      }),
      faces: discretisation.surfaces.map(({ boxes, reads }, k) => ({
        sides: grid.faces[k]!.links.map(({ rows }, link) =>
          rows.map((node) => grid.subdomains[boxes[link]!]!.firstNode + node),
        ),
        hasDerivatives: reads.flat().some((name) => parseJet(name).directions.length > 0),
      })),
      periodic: discretisation.simulation.periodic,
      nodes: Int32Array.from(this.state, (_, index) => this.nodeOf(index)),
    });
  }

  nodeOf(index: number): number {
    const { from, nodeOf } = this.segments.find(({ to }) => index < to)!;
    return nodeOf(index - from);
  }

  private addSegment(
    table: Table,
    column: string,
    slope: string,
    isAlgebraic: boolean,
    nodeOf: (row: number) => number,
  ): void {
    const from = this.segments.at(-1)?.to ?? 0;
    const to = from + table.rows;
    this.segments.push({ from, to, isAlgebraic, nodeOf });
    table.columns.set(column, this.state.subarray(from, to)).set(slope, this.slope.subarray(from, to));
  }
}
