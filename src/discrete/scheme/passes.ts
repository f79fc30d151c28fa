import { getOrInsert } from "../../algebra/cache.js";
import { dot, type Expr, subtract, symbol, ZERO } from "../../algebra/expr.js";
import { substitution, symbolsOf } from "../../algebra/walk.js";
import type { Assignment } from "../code/compile.js";
import { type Constants, compile, type Loop, type Neighbour, type Program } from "../code/compile.js";
import { Interner } from "../code/intern.js";
import type { Table } from "../code/table.js";
import { derivativeOn, interiorAndClosure } from "../mesh/derivative.js";
import type { Mesh } from "../mesh/mesh.js";

/** A symbol that stands for D applied to a column. */
interface Difference {
  readonly column: string;
  readonly direction: number;
  /** The first pass that can use it. */
  readonly pass: number;
}

/**
 * Formulas that hold the operator D, to any depth, arranged as passes over the nodes. The argument of each D is
 * stored by the pass before the one that differentiates it, so pass 0 has no D.
 */
export class Passes {
  private readonly stores: Assignment[][] = [[]];
  private readonly differences = new Map<string, Difference>();
  private readonly columns = new Map<Expr, string>();
  private readonly interner = new Interner();

  /** `label` keeps the columns apart from those of other passes on the same table. */
  constructor(private readonly label: string) {}

  /** How many times D is nested. */
  get depth(): number {
    return this.stores.length - 1;
  }

  /** D·e along a direction of the box. */
  difference(direction: number, typed: Expr): Expr {
    const e = this.interner.intern(typed);
    if (e.kind === "number") return ZERO;
    const column = getOrInsert(this.columns, e, () => {
      if (e.kind === "symbol" && !this.differences.has(e.name)) return e.name;
      const name = `@${this.label} ${this.columns.size}`;
      this.store([[name, e]]);
      return name;
    });
    const name = `@${this.label} D${direction} ${column}`;
    this.differences.set(name, { column, direction, pass: this.passOf([e]) + 1 });
    return symbol(name);
  }

  /** Writes columns, all in the first pass that can. */
  store(stores: readonly Assignment[]): void {
    const pass = this.passOf(stores.map(([, value]) => value));
    while (this.stores.length <= pass) this.stores.push([]);
    this.stores[pass]!.push(...stores);
  }

  /** Pass 0, which the caller compiles, so that it can test the state in the same loop. */
  get pointwise(): Program {
    return { stores: this.stores[0]! };
  }

  /** Returns a function that runs the passes after pass 0. */
  on(mesh: Mesh, table: Table, constants: Constants): () => void {
    const { interior, closure } = interiorAndClosure(mesh);
    const operators = mesh.block.map((_, direction) => derivativeOn(mesh, direction, closure));
    const passes = this.stores.slice(1).map((stores, k) => {
      const onClosure = compile({ stores }, constants, table);
      const inInterior = interior.length > 0 ? this.withStencil(stores, mesh, table, constants) : onClosure;
      const used = symbolsOf(this.stores.flat().map(([, value]) => value));
      const derivatives = [...this.differences]
        .filter(([name, { pass }]) => pass === k + 1 && used.has(name))
        .map(([name, { column, direction }]) =>
          operators[direction]!.bind(undefined, table.column(column), table.column(name)),
        );
      return { onClosure, inInterior, derivatives };
    });
    return () => {
      for (const { onClosure, inInterior, derivatives } of passes) {
        for (const range of interior) inInterior.run(range[0], range[1]);
        for (const differentiate of derivatives) differentiate();
        for (const range of closure) onClosure.run(range[0], range[1]);
      }
    };
  }

  private passOf(values: readonly Expr[]): number {
    return Math.max(0, ...[...symbolsOf(values)].map((name) => this.differences.get(name)?.pass ?? 0));
  }

  /** A pass with the central stencil written out, so that one loop differentiates and combines. */
  private withStencil(stores: readonly Assignment[], mesh: Mesh, table: Table, constants: Constants): Loop {
    const [neighbours, coefficients] = [new Map<string, Neighbour>(), new Map(constants)];
    const writtenOut = ({ column, direction }: Difference): Expr => {
      const neighbour = (steps: number): Expr => {
        const name = `@${steps} along ${direction} ${column}`;
        neighbours.set(name, { column, offset: steps * mesh.strides[direction]! });
        return symbol(name);
      };
      const coefficient = (entry: number, k: number): Expr => {
        const name = `@stencil ${k} along ${direction}`;
        coefficients.set(name, entry / mesh.width(direction));
        return symbol(name);
      };
      const { stencil } = mesh.block[direction]!;
      const differences = stencil.map((_, k) => subtract(neighbour(k + 1), neighbour(-k - 1)));
      return dot(stencil.map(coefficient), differences);
    };
    const expand = substitution(new Map([...this.differences].map(([name, one]) => [name, writtenOut(one)])));
    return compile({ neighbours, stores: stores.map(([name, value]) => [name, expand(value)]) }, coefficients, table);
  }
}
