import {
  abs,
  and,
  type Comparison,
  call,
  compare,
  conditional,
  divide,
  ELEMENTARY,
  type Expr,
  exponential,
  logmean,
  max,
  min,
  number,
  or,
  power,
  product,
  sum,
  symbol,
} from "../../algebra/expr.js";
import { Rational } from "../../algebra/rational.js";
import { SIGNS } from "../../algebra/relation.js";
import type { Lemma } from "../../kernel/lemmas.js";
import type { Cursor } from "./cursor.js";

const MAX_DIGITS = 400_000;

export function rational(at: Cursor, text: string = at.text()): Rational {
  return (text.length <= MAX_DIGITS && Rational.parse(text)) || at.fail("made of exact numbers such as -3 or 1/2");
}

type Read = (at: Cursor, expression: (place: Cursor) => Expr) => Expr;

/** An operation that takes as many arguments as its constructor has parameters. */
const fixed =
  (make: (...args: Expr[]) => Expr): Read =>
  (at, expression) =>
    make(
      ...at
        .list(1 + make.length)
        .slice(1)
        .map(expression),
    );

const variadic =
  (make: (args: Expr[]) => Expr): Read =>
  (at, expression) =>
    at.list().length > 1 ? make(at.list().slice(1).map(expression)) : at.fail("an expression with arguments");

/** Definitions and derivatives are stored as their values. */
const READERS: Record<Exclude<Expr["kind"], "named" | "traced" | "untraced" | "derivative">, Read> = {
  number: (at) => number(rational(at.list(2)[1]!)),
  symbol: (at) => symbol(at.list(2)[1]!.text()),
  power(at, expression) {
    const exponent = rational(at.list(3)[1]!);
    if (exponent.abs().compare(Rational.of(2 ** 50)) > 0) at.fail("a power with a smaller exponent");
    return power(expression(at.list()[2]!), exponent);
  },
  call: (at, expression) => call(at.list(3)[1]!.oneOf(ELEMENTARY), expression(at.list()[2]!)),
  compare(at, expression) {
    const [, op, left, right] = at.list(4);
    return compare(expression(left!), op!.oneOf(Object.keys(SIGNS) as Comparison[]), expression(right!));
  },
  abs: fixed(abs),
  quotient: fixed(divide),
  exponential: fixed(exponential),
  logmean: fixed(logmean),
  and: fixed(and),
  or: fixed(or),
  if: fixed(conditional),
  sum: variadic(sum),
  product: variadic(product),
  min: variadic(min),
  max: variadic(max),
};

/** An entry of `expressions`, whose arguments are among the earlier ones. */
export function readStoredExpression(at: Cursor, earlier: readonly Expr[]): Expr {
  const kind = (at.list()[0] ?? at.fail("an expression")).oneOf(Object.keys(READERS) as (keyof typeof READERS)[]);
  return READERS[kind](at, (place) => place.entryOf(earlier));
}

export function readLemma(at: Cursor, expressions: readonly Expr[]): Lemma {
  const kind = (at.list()[0] ?? at.fail("a lemma")).oneOf(["tangent", "mean", "series", "less"]);
  const [a, b] = at
    .list(kind === "tangent" ? 2 : 3)
    .slice(1)
    .map((place) => place.entryOf(expressions));
  return kind === "tangent" ? { kind, args: [a!] } : { kind, args: [a!, b!] };
}
