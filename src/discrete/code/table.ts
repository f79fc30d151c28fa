import { getOrInsert } from "../../algebra/cache.js";

/** For each row of one table, a row of another: the node under a point of a face, or one node of a pair. */
export interface Link {
  readonly table: Table;
  readonly rows: Int32Array;
}

/** The name by which a table reaches a column through one of its links. */
export const linked = (link: number, column: string): string => `@link ${link} ${column}`;

export function parseLinked(name: string): { link: number; column: string } | undefined {
  const parts = /^@link (\d) (.*)$/s.exec(name);
  return parts ? { link: Number(parts[1]), column: parts[2]! } : undefined;
}

/** The values of symbols at many nodes, with one typed array for each symbol. */
export class Table {
  readonly columns = new Map<string, Float64Array>();

  constructor(
    readonly rows: number,
    readonly links: readonly Link[] = [],
  ) {}

  /** The column of a symbol, which is allocated on first use. */
  column(name: string): Float64Array {
    const far = parseLinked(name);
    if (far) return this.links[far.link]!.table.column(far.column);
    return getOrInsert(this.columns, name, () => new Float64Array(this.rows));
  }

  at(names: readonly string[], row: number): number[] {
    return names.map((name) => this.column(name)[row]!);
  }
}

/** The names of the columns of a vector. No declared name can clash with them. */
export const vectorNames = (label: string, length: number): string[] =>
  Array.from({ length }, (_, i) => `@${label} ${i + 1}`);

export const zip = <K, V>(keys: readonly K[], values: readonly V[]): [K, V][] =>
  keys.map((key, i) => [key, values[i]!]);
