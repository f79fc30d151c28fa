import { Rational } from "./rational.js";

export type Axis = "t" | "x" | "y" | "z";

export type Comparison = "<" | "<=" | ">" | ">=" | "=" | "!=";

/** Functions that only simulations may use. No proof reasons about them. */
export const TRIGONOMETRIC = ["sin", "cos", "tan", "asin", "acos", "atan"] as const;
const TOTAL = ["exp", "sinh", "cosh", "tanh", "asinh", "sign"] as const;
export const ELEMENTARY = [...TOTAL, "log", "acosh", "atanh", ...TRIGONOMETRIC] as const;
export type Elementary = (typeof ELEMENTARY)[number];

type Branches = readonly [test: Expr, ifTrue: Expr, ifFalse: Expr];

type Node =
  | { kind: "number"; value: Rational; args: readonly [] }
  | { kind: "symbol"; name: string; args: readonly [] }
  | { kind: "sum" | "product" | "min" | "max"; args: readonly Expr[] }
  | { kind: "quotient"; args: readonly [Expr, Expr] }
  | { kind: "abs"; args: readonly [Expr] }
  /** A fractional exponent needs a base ≥ 0, and a negative one a base ≠ 0. */
  | { kind: "power"; exponent: Rational; args: readonly [Expr] }
  /** base^exponent with a symbolic exponent. It needs a base > 0. */
  | { kind: "exponential"; args: readonly [Expr, Expr] }
  | { kind: "call"; name: Elementary; args: readonly [Expr] }
  /** (a − b)/(log a − log b), and a where a = b. It needs a, b > 0. */
  | { kind: "logmean"; args: readonly [Expr, Expr] }
  /** A test has the value 1 where it is true, and 0 where it is false. */
  | { kind: "compare"; op: Comparison; args: readonly [Expr, Expr] }
  /** The second test need be defined only where the first does not decide. */
  | { kind: "and" | "or"; args: readonly [Expr, Expr] }
  /** Only the branch that the test takes need be defined. */
  | { kind: "if"; args: Branches }
  /** A definition: it has the value of its argument, and prints as its name. */
  | { kind: "named"; name: string; args: readonly [Expr] }
  /** An entry of what a user's code returns: its formula, which gives it its value, and then the inputs of the call. */
  | { kind: "traced"; name: string; args: readonly [Expr, ...Expr[]] }
  /** The same for code that has no formula. The arguments are the inputs, and no algebra can be done with it. */
  | { kind: "untraced"; name: string; args: readonly Expr[] }
  /** `dx(of)`: it has the value of its argument, which is the chain rule written out. */
  | { kind: "derivative"; axis: Axis; of: Expr; args: readonly [Expr] };

/**
 * An expression as typed: nothing is cancelled, so it still shows where it is undefined.
 * Subexpressions are shared, so every walk over one must remember the nodes that it has seen.
 */
export type Expr = Readonly<Node> & {
  /** Whether it is defined for all real values of its symbols, by its shape alone. */
  readonly total: boolean;
  /** Whether a comparison or a `sign` occurs in it. */
  readonly hasTest: boolean;
  readonly depth: number;
};

/** Every node gets the same fields in the same order, which keeps the walks over them fast. */
function node(shape: Node, totalHere = true): Expr {
  const { kind, args, value, name, exponent, axis, of, op } = shape as Node &
    Partial<Record<"value" | "name" | "exponent" | "axis" | "op", unknown> & { of: Expr }>;
  let total = totalHere;
  let hasTest = kind === "compare" || (kind === "call" && name === "sign") || of?.hasTest === true;
  let depth = 0;
  for (let i = 0; i < args.length; i++) {
    total &&= args[i]!.total;
    hasTest ||= args[i]!.hasTest;
    depth = Math.max(depth, args[i]!.depth + 1);
  }
  return { kind, args, total, hasTest, depth, value, name, exponent, axis, of, op } as Expr;
}

export function number(value: Rational | number | bigint): Expr {
  return node({ kind: "number", value: value instanceof Rational ? value : Rational.of(value), args: [] });
}

export const ZERO = number(Rational.ZERO);
export const ONE = number(Rational.ONE);
const MINUS_ONE = number(-1);

export const isZero = (e: Expr): boolean => e.kind === "number" && e.value.n === 0n;
export const isOne = (e: Expr): boolean => e.kind === "number" && e.value.equals(Rational.ONE);

export const symbol = (name: string): Expr => node({ kind: "symbol", name, args: [] });

export const named = (name: string, value: Expr): Expr => node({ kind: "named", name, args: [value] });

export const traced = (name: string, value: Expr, inputs: readonly Expr[]): Expr =>
  node({ kind: "traced", name, args: [value, ...inputs] });

export const untraced = (name: string, inputs: readonly Expr[]): Expr =>
  node({ kind: "untraced", name, args: inputs }, false);

export const call = (name: Elementary, argument: Expr): Expr =>
  node({ kind: "call", name, args: [argument] }, (TOTAL as readonly string[]).includes(name));

export const logmean = (a: Expr, b: Expr): Expr => node({ kind: "logmean", args: [a, b] }, false);

export const compare = (left: Expr, op: Comparison, right: Expr): Expr =>
  node({ kind: "compare", op, args: [left, right] });

export const isTest = (e: Expr): boolean => e.kind === "compare" || e.kind === "and" || e.kind === "or";

/** Domain conditions and derivatives rely on a test being 0 or 1, so any other value in the place of one stands for e ≠ 0. */
function asTest(e: Expr): Expr {
  if (e.kind === "number") return isZero(e) ? ZERO : ONE;
  return isTest(e) ? e : compare(e, "!=", ZERO);
}

export const and = (a: Expr, b: Expr): Expr =>
  a.kind === "number" ? conditional(a, asTest(b), ZERO) : node({ kind: "and", args: [asTest(a), asTest(b)] });

export const or = (a: Expr, b: Expr): Expr =>
  a.kind === "number" ? conditional(a, ONE, asTest(b)) : node({ kind: "or", args: [asTest(a), asTest(b)] });

export function conditional(test: Expr, ifTrue: Expr, ifFalse: Expr): Expr {
  if (test.kind === "number") return isZero(test) ? ifFalse : ifTrue;
  return ifTrue === ifFalse && test.total ? ifTrue : node({ kind: "if", args: [asTest(test), ifTrue, ifFalse] });
}

type Branching = Extract<Expr, { kind: "if" | "and" | "or" }>;

/** `a and b` is if(a, b, 0), and `a or b` is if(a, 1, b). */
export function branchesOf(e: Branching): Branches {
  if (e.kind === "if") return e.args;
  return e.kind === "and" ? [e.args[0], e.args[1], ZERO] : [e.args[0], ONE, e.args[1]];
}

export const isBranching = (e: Expr): e is Branching => e.kind === "if" || e.kind === "and" || e.kind === "or";

/** What tells a node from others of its kind on the same arguments. */
export function labelOf(e: Expr): string | undefined {
  if (e.kind === "number") return `${e.value}`;
  if (e.kind === "power") return `${e.exponent}`;
  if (e.kind === "compare") return e.op;
  return e.kind === "derivative" ? e.axis : "name" in e ? e.name : undefined;
}

export function derivativeNode(axis: Axis, of: Expr, value: Expr): Expr {
  return node({ kind: "derivative", axis, of, args: [value] }, of.total);
}

export function sum(terms: readonly Expr[]): Expr {
  const args = terms.filter((term) => !isZero(term));
  if (args.length < 2) return args[0] ?? ZERO;
  if (!args.every((term) => term.kind === "number")) return node({ kind: "sum", args });
  return number(args.reduce((total, term) => total.plus(term.value), Rational.ZERO));
}

/** Numbers are gathered in front. 0·e is 0 only if e is defined everywhere. */
export function product(factors: readonly Expr[]): Expr {
  let coefficient = Rational.ONE;
  const args: Expr[] = [];
  for (const factor of factors) {
    if (factor.kind === "number") coefficient = coefficient.times(factor.value);
    else args.push(factor);
  }
  if (coefficient.sign === 0 && args.every((factor) => factor.total)) return ZERO;
  if (!coefficient.equals(Rational.ONE)) args.unshift(number(coefficient));
  return args.length < 2 ? (args[0] ?? ONE) : node({ kind: "product", args });
}

export const add = (a: Expr, b: Expr): Expr => sum([a, b]);
export const multiply = (a: Expr, b: Expr): Expr => (a === ONE ? b : b === ONE ? a : product([a, b]));
export const negate = (e: Expr): Expr => product([MINUS_ONE, e]);
export const subtract = (a: Expr, b: Expr): Expr => (isZero(b) ? a : sum([a, negate(b)]));

export function divide(a: Expr, b: Expr): Expr {
  const safe = b.kind === "number" && b.value.sign !== 0;
  if (safe && a.kind === "number") return number(a.value.over(b.value));
  return isOne(b) ? a : node({ kind: "quotient", args: [a, b] }, safe);
}

export function power(base: Expr, exponent: Rational | number): Expr {
  const p = exponent instanceof Rational ? exponent : Rational.of(exponent);
  if (p.equals(Rational.ONE)) return base;
  const natural = p.isInteger && p.sign >= 0;
  if (base.kind === "number" && p.isInteger && (natural || base.value.sign !== 0)) {
    return number(base.value.pow(Number(p.n)));
  }
  return node({ kind: "power", exponent: p, args: [base] }, natural);
}

export const sqrt = (e: Expr): Expr => power(e, Rational.of(1, 2));

export const exponential = (base: Expr, exponent: Expr): Expr =>
  node({ kind: "exponential", args: [base, exponent] }, false);

export const abs = (e: Expr): Expr => (e.kind === "number" ? number(e.value.abs()) : node({ kind: "abs", args: [e] }));

export const min = (args: readonly Expr[]): Expr => node({ kind: "min", args });
export const max = (args: readonly Expr[]): Expr => node({ kind: "max", args });

/** Σ aᵢbᵢ. A term with a literal zero is left out, together with whatever its partner needs to be defined. */
export function dot(a: readonly Expr[], b: readonly Expr[]): Expr {
  const terms: Expr[] = [];
  a.forEach((left, i) => {
    if (!isZero(left) && !isZero(b[i]!)) terms.push(multiply(left, b[i]!));
  });
  return sum(terms);
}

/** The same operation on other arguments. */
export function withArgs(e: Expr, args: readonly Expr[]): Expr {
  if (args.every((arg, i) => arg === e.args[i])) return e;
  const [a, b] = args as [Expr, Expr];
  switch (e.kind) {
    case "number":
    case "symbol":
      return e;
    case "sum":
      return sum(args);
    case "product":
      return product(args);
    case "min":
      return min(args);
    case "max":
      return max(args);
    case "quotient":
      return divide(a, b);
    case "abs":
      return abs(a);
    case "power":
      return power(a, e.exponent);
    case "exponential":
      return exponential(a, b);
    case "call":
      return call(e.name, a);
    case "logmean":
      return logmean(a, b);
    case "compare":
      return compare(a, e.op, b);
    case "and":
      return and(a, b);
    case "or":
      return or(a, b);
    case "if":
      return conditional(a, b, args[2]!);
    case "named":
      return named(e.name, a);
    case "traced":
      return traced(e.name, a, args.slice(1));
    case "untraced":
      return untraced(e.name, args);
    case "derivative":
      return derivativeNode(e.axis, e.of, a);
  }
}
