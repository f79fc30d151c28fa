import {
  abs,
  add,
  and,
  call,
  compare,
  conditional,
  divide,
  type Expr,
  exponential,
  max,
  min,
  multiply,
  negate,
  number,
  ONE,
  power,
  sqrt,
  subtract,
  ZERO,
} from "../algebra/expr.js";
import { Rational } from "../algebra/rational.js";
import { LIMITS } from "../spec/limits.js";

/** The value of a branch that throws, and of NaN. */
export const UNDEFINED = divide(ONE, ZERO);

function raise(base: Expr, exponent: Expr): Expr {
  const p = exponent.kind === "number" ? exponent.value : undefined;
  const isSmall = p && p.d <= LIMITS.root.most && Math.abs(p.toNumber()) <= LIMITS.exponent.most;
  if (isSmall) return power(base, p);
  // In code the base may be zero, which in a spec it may not.
  return conditional(and(compare(base, "=", ZERO), compare(exponent, ">", ZERO)), ZERO, exponential(base, exponent));
}

const log = (x: Expr): Expr => call("log", x);
const cubeRoot = (x: Expr): Expr => power(abs(x), Rational.of(1, 3));
const withSignOf = (size: Expr, x: Expr): Expr => conditional(compare(x, "<", ZERO), negate(size), size);

const CALLS = ["exp", "sinh", "cosh", "tanh", "asinh", "acosh", "atanh", "sign"] as const;

/** What each operation on a tape means. A function with any other cannot be traced. */
export const TAPE_OPERATIONS = new Map<string, (...args: Expr[]) => Expr>([
  ["add", add],
  ["sub", subtract],
  ["mul", multiply],
  ["div", divide],
  ["pow", raise],
  ["neg", negate],
  ["abs", abs],
  ["sqrt", sqrt],
  ["min", (...args) => min(args)],
  ["max", (...args) => max(args)],
  ["hypot", (...args) => sqrt(args.map((x) => power(x, 2)).reduce(add))],
  ["cbrt", (x) => withSignOf(cubeRoot(x), x)],
  ["copysign", (x, y) => withSignOf(abs(x), y)],
  ["expm1", (x) => subtract(call("exp", x), ONE)],
  ["log", (x, base) => (base ? divide(log(x), log(base)) : log(x))],
  ["log1p", (x) => log(add(ONE, x))],
  ["log2", (x) => divide(log(x), log(number(2)))],
  ["log10", (x) => divide(log(x), log(number(10)))],
  ["defined", (x) => x],
  ...CALLS.map((name) => [name, (x: Expr) => call(name, x)] as const),
]);
