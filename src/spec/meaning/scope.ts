import { spend } from "../../algebra/budget.js";
import { jetAxes, jetBase } from "../../algebra/derivative.js";
import { type Axis, type Expr, symbol, TRIGONOMETRIC } from "../../algebra/expr.js";
import { memoised } from "../../algebra/walk.js";
import { refuse } from "../diagnostic.js";
import { type Excerpt, quote } from "../excerpt.js";
import { isName, namesSpelt } from "../notation/names.js";
import { type Binding, expressionsBehind } from "./binding.js";
import { FIELD, GRADIENT, type Kinds, RATE, SECOND, SLOPE, THIRD } from "./kinds.js";
import { scalar, type Value } from "./value.js";

interface Rules {
  /** The axes along which one may differentiate. */
  readonly axes: readonly Axis[];
  /** Whether trigonometric functions and any exponent are allowed, as in simulations. */
  readonly numeric: boolean;
  /**
   * Takes an expression from the names as typed to the independent symbols.
   * It comes last, so that `dx(u)` is formed before a boundary turns u into n1·un − n2·ut.
   */
  readonly place: (e: Expr) => Expr;
}

/** The names in force at one place in a spec. */
export class Scope {
  private readonly declared: Map<string, Binding>;
  private readonly builtIn: Map<string, Binding>;
  private readonly kinds: Map<string, Kinds>;
  private readonly found = new Map<string, string[]>();
  /** The declared names that are no symbols, in the order of their definitions. */
  readonly definitions: Map<string, Binding>;
  /** Why a name that the spec has elsewhere is not in force here. */
  readonly absent: Map<string, string>;
  private readonly reserved: Set<string>;
  /** The value of each cell read so far, by its text. */
  readonly cells = new Map<string, Value>();
  /** The parameters that stand in an exponent anywhere in the spec. */
  readonly exponents: Set<string>;

  constructor(
    readonly rules: Rules,
    parent?: Scope,
  ) {
    this.declared = new Map(parent?.declared);
    this.builtIn = new Map(parent?.builtIn);
    this.kinds = new Map(parent?.kinds);
    this.definitions = new Map(parent?.definitions);
    this.absent = new Map(parent?.absent);
    this.reserved = new Set(parent?.reserved);
    this.exponents = parent?.exponents ?? new Set();
    spend(this.declared.size);
  }

  child(rules: Partial<Rules> = {}): Scope {
    return new Scope({ ...this.rules, ...rules }, this);
  }

  get names(): string[] {
    return [...this.declared.keys(), ...this.builtIn.keys()];
  }

  has(name: string): boolean {
    return this.declared.has(name);
  }

  /** Whether a built-in function may be used here. */
  allows(name: string): boolean {
    return this.rules.numeric || !TRIGONOMETRIC.some((other) => other === name);
  }

  /** Refuses what cannot be a new name. No name can look like `dx(u)`, `t1.1`, `@x` or `#1`. */
  admit(at: Excerpt, name: string = at.text): string {
    if (!isName(name)) {
      const mend = /\([txyz, ]+\)?$/.test(name)
        ? "Write the name alone, with no arguments and no derivative."
        : "A name starts with a letter, and goes on with letters, digits, subscripts or primes.";
      refuse(at.span, `${quote(name)} cannot be a name.`, mend);
    }
    if (this.has(name)) refuse(at.span, `The name ${quote(name)} is declared twice.`, "Rename one of the two.");
    return name;
  }

  declare(name: string, kinds: Kinds): void {
    this.kinds.set(name, kinds);
    this.declared.set(name, scalar(symbol(name)));
    this.clearCaches();
  }

  define(name: string, value: Expr): void {
    this.bind(name, scalar(value));
  }

  /** Defines a name as a value of any shape, or as a function. */
  bind(name: string, binding: Binding): void {
    this.declared.set(name, binding);
    this.definitions.set(name, binding);
    this.clearCaches();
  }

  /** Adds a built-in name, which a declared one hides. */
  provide(name: string, binding: Binding): void {
    this.builtIn.set(name, binding);
    this.clearCaches();
  }

  /** Keeps a name that is not declared here, such as `phi` beside `phi_l`, from being read as a spelling of another. */
  reserve(name: string): void {
    this.reserved.add(name);
    this.clearCaches();
  }

  /** Adds a symbol that has kinds but cannot be typed, such as a component of a tangent. */
  register(name: string, kinds: Kinds): Expr {
    this.kinds.set(name, kinds);
    return symbol(name);
  }

  /** The names that a word may mean. */
  find(word: string): string[] {
    if (this.has(word)) return [word];
    if (!this.found.has(word)) {
      spend(this.declared.size);
      const own = this.reserved.has(word)
        ? [word]
        : namesSpelt(word, [...new Set([...this.declared.keys(), ...this.reserved])]);
      const names = own.length > 0 ? own : namesSpelt(word, [...this.builtIn.keys()]);
      this.found.set(word, names.every((name) => this.has(name) || this.builtIn.has(name)) ? names : []);
    }
    return this.found.get(word)!;
  }

  lookUp(name: string): Binding {
    return this.declared.get(name) ?? this.builtIn.get(name)!;
  }

  /** Whether a declared name hides one that has a value on each side. */
  hidesUnsuffixed(name: string): boolean {
    return this.has(name) && this.builtIn.get(name)?.kind === "unsuffixed";
  }

  kindsOfSymbol(name: string): Kinds {
    const { base, order } = jetBase(name);
    const kinds = this.kinds.get(base) ?? 0;
    if (order === 0) return kinds;
    return (
      (order > 2 ? THIRD : 0) |
      (order > 1 ? SECOND : 0) |
      (kinds & FIELD ? SLOPE : name.startsWith("dt(") ? RATE : GRADIENT)
    );
  }

  /** The kinds of symbol that an expression holds, with its definitions expanded. */
  readonly kindsIn: (e: Expr) => Kinds = memoised((e, recur) => {
    let kinds = e.kind === "symbol" ? this.kindsOfSymbol(e.name) : e.kind === "derivative" ? recur(e.of) : 0;
    for (const arg of e.args) kinds |= recur(arg);
    return kinds;
  });

  /** An axis along which the expression differentiates, though it is not allowed here. */
  readonly missingAxisIn: (e: Expr) => Axis | undefined = memoised((e, recur) =>
    e.kind === "symbol"
      ? jetAxes(e.name).find((axis) => !this.rules.axes.includes(axis))
      : e.args.map(recur).find(Boolean),
  );

  kindsOf(binding: Binding): Kinds {
    return expressionsBehind(binding).reduce((kinds, e) => kinds | this.kindsIn(e), 0);
  }

  private clearCaches(): void {
    this.found.clear();
    this.cells.clear();
  }
}
