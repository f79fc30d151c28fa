import { getOrInsert } from "../algebra/cache.js";
import { type Expr, symbol } from "../algebra/expr.js";
import { print } from "../algebra/print.js";
import { memoised } from "../algebra/walk.js";
import { inputCount, inputName, type UserFunction } from "../spec/code.js";
import { quote } from "../spec/excerpt.js";
import { LIMITS } from "../spec/limits.js";
import { exactOf, isBesideInteger } from "./constants.js";
import { TAPE_OPERATIONS, UNDEFINED } from "./operations.js";
import { doubleOf, Untraceable } from "./program.js";

/** An expression, or an infinite constant, which code may use as a bound. */
export type Operand = Expr | number;

const COMPARISONS = { lt: "<", le: "<=", eq: "=" } as const;

export interface TapeComparison {
  readonly left: Operand;
  readonly op: "<" | "<=" | "=";
  readonly right: Operand;
}

/** One run of a function. */
export interface Tape {
  readonly comparisons: readonly TapeComparison[];
  /** `throwing[i]` has the operations before comparison i that throw where they are undefined. The last has the rest. */
  readonly throwing: readonly (readonly Expr[])[];
  readonly node: (index: number) => Expr;
}

/** The operations that take a constant as a bound. */
const BOUNDING = new Set(["lt", "le", "min", "max"]);

/** The size of a formula with nothing shared. An iteration passes it in a few steps. */
const LARGEST_FORMULA = 2_000_000;

const finite = (x: Operand): Expr => (typeof x === "number" ? UNDEFINED : x);

/** Reads the tapes of one function. The same operation on the same operands is one expression in all of them. */
export class TapeReader {
  /** How each double was read that is not its own decimal. */
  readonly guesses = new Map<number, string>();

  private readonly inputs: readonly Expr[];
  private readonly nodes = new Map<string, Operand>();
  private readonly ids = new Map<Operand, number>();
  private readonly sizeOf = memoised<number>((e, recur) => e.args.reduce((size, arg) => size + recur(arg), 1));

  constructor(private readonly source: UserFunction) {
    this.inputs = Array.from({ length: inputCount(source) }, (_, i) => symbol(inputName(i)));
  }

  idOf(x: Operand): number {
    return getOrInsert(this.ids, x, () => this.ids.size);
  }

  read(text: string): Tape {
    // A constant stays a double until an operation reads it.
    const nodes: (Expr | number)[] = [UNDEFINED, ...this.inputs];
    const operand = (index: number, isBound = false): Operand => {
      const x = nodes[index]!;
      return typeof x === "number" ? this.constant(x, isBound) : x;
    };
    const comparisons: TapeComparison[] = [];
    const throwing: Expr[][] = [[]];
    for (const line of text.split(";").slice(0, -1)) {
      const [word, ...words] = line.split(" ") as [string, ...string[]];
      if (word === "const") {
        nodes.push(doubleOf(words[0]!));
        continue;
      }
      const args = words.map((index) => operand(Number(index), BOUNDING.has(word)));
      if (word === "lt" || word === "le" || word === "eq") {
        // A comparison with ∞ is taken to have one outcome, which x/0 and NaN would not keep to.
        if (args.some((x) => typeof x === "number"))
          throwing.at(-1)!.push(...args.filter((x): x is Expr => typeof x !== "number" && !x.total));
        comparisons.push({ left: args[0]!, op: COMPARISONS[word], right: args[1]! });
        throwing.push([]);
        nodes.push(UNDEFINED);
        continue;
      }
      const value = this.operation(word.replace(/^!/, ""), args);
      if (/^[!@]/.test(word) && !finite(value).total) throwing.at(-1)!.push(finite(value));
      nodes.push(value);
    }
    return { comparisons, throwing, node: (index) => finite(operand(index)) };
  }

  private constant(x: number, isBound: boolean): Operand {
    if (!Number.isFinite(x)) return Number.isNaN(x) ? UNDEFINED : x;
    const asItStands = isBound && isBesideInteger(x);
    return getOrInsert(this.nodes, `${x} ${asItStands}`, () => {
      const { value, isGuess } = exactOf(x, asItStands);
      if (isGuess) this.guesses.set(x, print(value));
      return value;
    });
  }

  private operation(name: string, operands: readonly Operand[]): Operand {
    const neutral = name === "min" ? Infinity : name === "max" ? -Infinity : undefined;
    const args = operands.filter((x) => x !== neutral);
    if (neutral && args.length === 1) return args[0]!;
    return getOrInsert(this.nodes, `${name} ${args.map((x) => this.idOf(x))}`, () => {
      const replacement = this.source.replacements.find(({ helper }) => name === `@${helper}`);
      if (replacement && replacement.arity !== args.length)
        throw new Untraceable(
          `it calls ${quote(replacement.helper)} with other arguments than ${quote(replacement.by)} takes`,
        );
      const e = replacement?.apply(args.map(finite)) ?? TAPE_OPERATIONS.get(name)?.(...args.map(finite));
      if (!e) throw new Untraceable(`it calls ${quote(name)}, of which the prover knows nothing`);
      if (e.depth > LIMITS.nesting.most || this.sizeOf(e) > LARGEST_FORMULA)
        throw new Untraceable("its formula is too large, as that of an iteration is");
      return e;
    });
  }
}
