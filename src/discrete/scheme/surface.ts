import { abs, add, divide, dot, type Expr, isZero, subtract, sum, symbol, ZERO } from "../../algebra/expr.js";
import { relation, withDomainConditions } from "../../algebra/relation.js";
import { symbolsOf } from "../../algebra/walk.js";
import { refuse } from "../../spec/diagnostic.js";
import { quote } from "../../spec/excerpt.js";
import { COORDINATE } from "../../spec/problem.js";
import { listed } from "../../spec/wording.js";
import { type Constants, compile, type Loop, type Program } from "../code/compile.js";
import { linked, parseLinked, type Table } from "../code/table.js";
import { axpy } from "../linear/vectors.js";
import { normalNames } from "../mesh/faces.js";
import { WEIGHT } from "../mesh/geometry.js";
import type { Formulation } from "./formulation.js";
import { parseJet } from "./jets.js";
import { liftName } from "./lifts.js";
import { RunStopped } from "./run-stopped.js";
import { atSolutionOn, constantsOnFace, fromInterior } from "./sides.js";
import { BALANCE_TERMS, GUARDED, HUGE, rhsNames } from "./symbols.js";
import type { WeakCondition } from "./weak-condition.js";

/** The penalty terms (SATs) on some faces of one grid. */
export interface SurfaceTerms {
  readonly table: Table;
  /** Subtracts ds/H times the penalties from the right-hand side. It throws `RunStopped` where no condition serves. */
  readonly apply: (time: number, isFrozen: boolean) => void;
  /** The integrals of `BALANCE_TERMS` at the last `apply`. */
  readonly balance: () => Float64Array;
  /** The condition that the last `apply` chose at a row. `borrowedAt` gives the constant that it borrows. */
  readonly conditionAt: (row: number) => WeakCondition;
  readonly borrowedAt: (row: number) => number;
  /** The conditions that any `apply` has chosen at any row. */
  readonly used: () => WeakCondition[];
}

export interface SurfaceFormulas {
  readonly conditions: readonly WeakCondition[];
  /** The unknowns that live on the faces. The caller provides their columns, and those of `slopeName`. */
  readonly unknowns: readonly string[];
  /** The names that the faces read from the volume, by link. */
  readonly reads: readonly (readonly string[])[];
  /** `firstNode` is the number of the first node of the first side. */
  readonly on: (table: Table, constants: readonly Constants[], firstNode: number) => SurfaceTerms;
}

export const slopeName = (unknown: string): string => `@slope ${unknown}`;

/** What a condition writes: to the right-hand side and the lifts of each side, and to the slopes of its own unknowns. */
function effectOf({ regime, penalties, evolve }: WeakCondition, sides: readonly Formulation[]): Program {
  const added = (link: number, column: string, term: Expr, operation: typeof add): [string, Expr][] => {
    const [name, lift] = [linked(link, column), divide(symbol(WEIGHT), symbol(linked(link, WEIGHT)))];
    return isZero(term) ? [] : [[name, operation(symbol(name), dot([lift], [term]))]];
  };
  const toVolume = sides.flatMap((formulation, link) => {
    const { toEquations, state } = formulation;
    const own = penalties.filter((penalty) => penalty.link === link);
    const vector = own.find(({ directions }) => directions.length === 0)?.vector;
    const terms = vector ? toEquations.map(fromInterior({ formulation, link })).apply(vector) : [];
    return [
      ...rhsNames(state.length).flatMap((column, k) => added(link, column, terms[k] ?? ZERO, subtract)),
      ...own.flatMap(({ directions, vector }) =>
        directions.length > 0 ? vector.flatMap((term, k) => added(link, liftName(directions, k), term, add)) : [],
      ),
    ];
  });
  const values = [...penalties.flatMap(({ vector }) => vector), ...evolve.map(([, rate]) => rate)];
  return {
    arguments: [GUARDED],
    guardSwitch: GUARDED,
    guards: [...withDomainConditions(regime), relation(sum(values.map(abs)), "<", HUGE)],
    stores: [...toVolume, ...evolve.map(([name, rate]) => [slopeName(name), rate] as const)],
  };
}

function integralsOf({ stored, storedRate, outflow, forced, allowance }: WeakCondition): Expr[] {
  const size = sum([...outflow, forced].map(abs));
  const terms = { density: stored, rate: storedRate, removed: sum(outflow), forced, allowed: allowance, size };
  return BALANCE_TERMS.map((key) => dot([symbol(WEIGHT)], [terms[key]]));
}

/** The names that a condition reads from each side. It refuses a time derivative that is no unknown. */
function readsOf(condition: WeakCondition, expressions: readonly Expr[], sides: readonly Formulation[]): string[][] {
  const names = [...symbolsOf(expressions)].flatMap((name) => parseLinked(name) ?? []);
  for (const { link, column } of names) {
    const { inTime, timeOrder } = parseJet(column);
    if (timeOrder === 0 || sides[link]!.state.includes(inTime)) continue;
    refuse(
      condition.span,
      `The boundary terms of ${quote(condition.name)} need ${quote(inTime)}, which the scheme is yet to compute from them.`,
      "Give the boundary an unknown of its own under `evolve`, and penalise its difference from the state.",
    );
  }
  return sides.map((_, k) => names.filter(({ link }) => link === k).map(({ column }) => column));
}

/** Each point of the faces takes the first of the conditions whose regime holds there. */
export function compileSurface(conditions: readonly WeakCondition[], sides: readonly Formulation[]): SurfaceFormulas {
  const effects = conditions.map((condition) => effectOf(condition, sides));
  const integrals = conditions.map(integralsOf);
  const reads = conditions.map((condition, k) => {
    const { stores = [], guards = [] } = effects[k]!;
    const used = [...stores.map(([, value]) => value), ...guards.map(({ difference }) => difference), ...integrals[k]!];
    return readsOf(condition, used, sides);
  });
  const unknowns = [...new Set(conditions.flatMap(({ evolve }) => evolve.map(([name]) => name)))];
  const atSolution = atSolutionOn(sides.map((formulation, link) => ({ formulation, link })));
  const start = unknowns.map((name) => [name, atSolution(symbol(name))] as const);
  const data = conditions.flatMap((condition) => condition.data);
  const normal = normalNames(sides[0]!.system.directions.length);
  const noRegime = `the state is in the regime of no condition among ${listed([...new Set(conditions.map(({ name }) => name))])}`;

  const [initial, given] = [start, data].map((stores): Program => ({ arguments: [COORDINATE.t], stores }));
  const summing = integrals.map((sums): Program => ({ sums }));
  const borrowing = conditions.map(({ borrow }): Program => ({ sums: [borrow] }));

  const on: SurfaceFormulas["on"] = (table, bySide, firstNode) => {
    const constants = constantsOnFace(bySide);
    const bind = (program: Program): Loop => compile(program, constants, table);
    bind(initial!).run(0, table.rows, 0);
    const setData = bind(given!);
    const [loops, totals, borrows] = [effects.map(bind), summing.map(bind), borrowing.map(bind)];
    const slopes = unknowns.map((name) => table.column(slopeName(name)));
    const chosen = new Int32Array(table.rows);
    const isUsed = new Uint8Array(conditions.length);
    let dataTime: number | undefined;

    const stop = (reason: "regime" | "blow-up", cause: string, row: number): never => {
      throw new RunStopped(reason, cause, firstNode + table.links[0]!.rows[row]!, table.at(normal, row));
    };
    /** Applies condition k from one row on, for as long as its regime holds, and returns the row at which it ended. */
    const applyFrom = (k: number, from: number, to: number): number => {
      const miss = (loops[k] ?? stop("regime", noRegime, from)).run(from, to, 1);
      if (miss && miss.guard === effects[k]!.guards!.at(-1))
        stop(
          "blow-up",
          `the boundary term of ${quote(conditions[k]!.name)}, or its data, is infinite or undefined`,
          miss.row,
        );
      const end = miss ? miss.row : to;
      for (let row = from; row < end; row++) chosen[row] = k;
      if (end > from) isUsed[k] = 1;
      return end;
    };
    const forEachStretch = (visit: (k: number, from: number, to: number) => void): void => {
      for (let from = 0, to = 1; to <= table.rows; to++) {
        if (to < table.rows && chosen[to] === chosen[from]) continue;
        visit(chosen[from]!, from, to);
        from = to;
      }
    };
    return {
      table,
      apply(time, isFrozen) {
        if (data.length > 0 && time !== dataTime) setData.run(0, table.rows, time);
        dataTime = time;
        for (const slope of slopes) slope.fill(0);
        if (isFrozen) return forEachStretch((k, from, to) => loops[k]!.run(from, to, 0));
        for (let row = applyFrom(0, 0, table.rows); row < table.rows; row = applyFrom(0, row + 1, table.rows))
          for (let k = 1; applyFrom(k, row, row + 1) === row; ) k++;
      },
      balance() {
        const total = new Float64Array(BALANCE_TERMS.length);
        forEachStretch((k, from, to) => {
          totals[k]!.run(from, to);
          axpy(total, 1, totals[k]!.sums);
        });
        return total;
      },
      conditionAt: (row) => conditions[chosen[row]!]!,
      used: () => conditions.filter((_, k) => isUsed[k]),
      borrowedAt(row) {
        const { run, sums } = borrows[chosen[row]!]!;
        run(row, row + 1);
        return sums[0]!;
      },
    };
  };
  return { conditions, unknowns, reads: sides.map((_, link) => reads.flatMap((one) => one[link]!)), on };
}
