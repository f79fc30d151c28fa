import { NoFormula } from "../../algebra/budget.js";
import { getOrInsert } from "../../algebra/cache.js";
import { type Expr, isZero } from "../../algebra/expr.js";
import type { Relation } from "../../algebra/relation.js";
import { memoised } from "../../algebra/walk.js";
import { Interner } from "./intern.js";
import { LOGMEAN_SOURCE } from "./logmean.js";
import { parseLinked, Table } from "./table.js";
import { tolerant } from "./tolerant.js";

/** The value of a column at a fixed offset from the current row. */
export interface Neighbour {
  readonly column: string;
  readonly offset: number;
}

/** A new value for a column. */
export type Assignment = readonly [column: string, value: Expr];

/** The work to do at each row of a table. A symbol in it is a constant, an argument of the call, a neighbour, or else a column. */
export interface Program {
  readonly arguments?: readonly string[];
  readonly neighbours?: ReadonlyMap<string, Neighbour>;
  /** The first row at which one of these is false ends the call. */
  readonly guards?: readonly Relation[];
  /** An argument that switches the guards off where it is 0. */
  readonly guardSwitch?: string;
  /** All these values are computed before any is written. */
  readonly stores?: readonly Assignment[];
  /** Expressions that are each summed over the rows. */
  readonly sums?: readonly Expr[];
}

interface GuardFailure {
  readonly row: number;
  readonly guard: Relation;
}

/** A compiled program, bound to the columns of one table. */
export interface Loop {
  /** Runs the rows from `from` up to `to`. */
  readonly run: (from: number, to: number, ...values: number[]) => GuardFailure | undefined;
  /** The totals of the program's `sums` over the rows of the last call. */
  readonly sums: Float64Array;
}

export type Constants = ReadonlyMap<string, number>;

/** How often a value changes. Each statement is hoisted out of the loop, or out of the call, as far as that allows. */
const [NEVER, BY_CALL, BY_ROW] = [0, 1, 2];

interface Operand {
  readonly code: string;
  readonly changes: number;
}

/** Selects between two branches that are both computed. A NaN in the other branch is ignored, and one in the test propagates. */
const choice = (test: string, ifTrue: string, ifFalse: string): string =>
  `${test} === 1 ? ${ifTrue} : ${test} === 0 ? ${ifFalse} : NaN`;

function operation(e: Exclude<Expr, { kind: "number" | "symbol" }>, args: readonly string[]): string {
  switch (e.kind) {
    case "sum":
      return args.join(" + ");
    case "product":
      return args.join(" * ");
    case "quotient":
      return args.join(" / ");
    case "exponential":
      return `${args[0]} > 0 ? ${args.join(" ** ")} : NaN`;
    case "power": {
      const exponent = e.exponent.toNumber();
      if ([2, 3, 4].includes(exponent)) return new Array(exponent).fill(args[0]).join(" * ");
      return exponent === 0.5 ? `Math.sqrt(${args[0]})` : `${args[0]} ** (${exponent})`;
    }
    case "call":
      return `Math.${e.name}(${args[0]})`;
    case "abs":
    case "min":
    case "max":
      return `Math.${e.kind}(${args.join(", ")})`;
    case "logmean":
      return `logmean(${args.join(", ")})`;
    case "compare":
      return `Number.isNaN(${args.join(" - ")}) ? NaN : +(${args.join(e.op === "=" ? " === " : ` ${e.op} `)})`;
    case "if":
      return choice(args[0]!, args[1]!, args[2]!);
    case "and":
      return choice(args[0]!, args[1]!, "0");
    case "or":
      return choice(args[0]!, "1", args[1]!);
    case "untraced":
      throw new NoFormula();
    case "traced":
    case "named":
    case "derivative":
      return args[0]!;
  }
}

interface Source {
  readonly source: string;
  readonly columns: readonly string[];
  /** The constants whose values are written into the source. */
  readonly inlined: Constants;
}

/**
 * Turns a program into JavaScript. The source holds only numbers, operators and numbered names:
 * no text of the spec ever reaches it.
 */
export function sourceOf(program: Program, constants: Constants): Source {
  const { arguments: parameters = [], neighbours, guards = [], stores = [], sums = [] } = program;
  const columns = new Map<string, string>();
  const columnOf = (name: string): string => getOrInsert(columns, name, () => `c${columns.size}`);
  const [links, inlined] = [new Set<number>(), new Map<string, number>()];
  const cell = (name: string): string => {
    const link = parseLinked(name)?.link;
    if (link !== undefined) links.add(link);
    return `${columnOf(name)}[${link === undefined ? "i" : `i${link}`}]`;
  };
  const statements: string[][] = [[], [], []];
  let count = 0;
  const bind = (code: string, changes: number): Operand => {
    statements[changes]!.push(`const v${count} = ${code};`);
    return { code: `v${count++}`, changes };
  };
  const operand = memoised<Operand>((e, recur) => {
    if (e.kind === "number") return { code: `(${e.value.toNumber()})`, changes: NEVER };
    if (e.kind === "symbol") {
      if (constants.has(e.name))
        return { code: `(${getOrInsert(inlined, e.name, () => constants.get(e.name)!)})`, changes: NEVER };
      if (parameters.includes(e.name)) return { code: `a${parameters.indexOf(e.name)}`, changes: BY_CALL };
      const near = neighbours?.get(e.name);
      return bind(near ? `${columnOf(near.column)}[i + ${near.offset}]` : cell(e.name), BY_ROW);
    }
    const args = e.args.map(recur);
    const codes = args.map(({ code }) => code);
    return bind(
      operation(e, codes),
      args.reduce((most, { changes }) => Math.max(most, changes), NEVER),
    );
  });
  const { intern } = new Interner();
  const value = (e: Expr): string => operand(intern(e)).code;

  const body = statements[BY_ROW]!;
  const isOn = program.guardSwitch ? `a${parameters.indexOf(program.guardSwitch)} !== 0 && ` : "";
  guards.map(tolerant).forEach(({ left, op, right }, k) => {
    body.push(`if (${isOn}!(${value(left)} ${op} ${value(right)})) return { row: i, guard: guards[${k}] };`);
  });
  const live = [...sums.keys()].filter((k) => !isZero(sums[k]!));
  const effects = [
    ...live.map((k) => `s${k} += ${value(sums[k]!)};`),
    ...stores.map(([name, e]) => `${cell(name)} = ${value(e)};`),
  ];
  const source = [
    `const [${[...columns.values()]}] = columns;`,
    [...links].map((k) => `const l${k} = links[${k}].rows;`),
    statements.flat().some((line) => line.includes("logmean(")) ? LOGMEAN_SOURCE : [],
    statements[NEVER]!,
    `return (${["from", "to", ...parameters.map((_, k) => `a${k}`)]}) => {`,
    statements[BY_CALL]!,
    live.map((k) => `let s${k} = 0;`),
    "for (let i = from; i < to; i++) {",
    [...links].map((k) => `const i${k} = l${k}[i];`),
    body,
    effects,
    "}",
    live.map((k) => `sums[${k}] = s${k};`),
    "};",
  ];
  return { source: source.flat().join("\n"), columns: [...columns.keys()], inlined };
}

/** The last source of each program. It serves every grid on which the inlined constants are the same. */
const sources = new WeakMap<Program, Source>();

/** Binds a program to the columns of a table. Pass the same program object for each grid, so that its source is reused. */
export function compile(program: Program, constants: Constants, table: Table): Loop {
  const last = sources.get(program);
  if (!last || [...last.inlined].some(([name, value]) => constants.get(name) !== value))
    sources.set(program, sourceOf(program, constants));
  const { source, columns } = sources.get(program)!;
  const sums = new Float64Array(program.sums?.length ?? 0);
  const arrays = columns.map((name) => table.column(name));
  // V8 shares the code of equal sources, and then no longer specialises it to the arrays of one table.
  const bind = new Function("columns", "links", "sums", "guards", `${source} // ${Math.random()}`);
  return { run: bind(arrays, table.links, sums, program.guards), sums };
}

/** The values of expressions whose symbols are all constants. */
export function evaluateConstants(expressions: readonly Expr[], constants: Constants): number[] {
  const { run, sums } = compile({ sums: expressions }, constants, new Table(1));
  run(0, 1);
  return [...sums];
}
