import type { Expr } from "../../algebra/expr.js";
import type { Excerpt } from "../excerpt.js";
import type { Syntax } from "../notation/syntax.js";
import type { CandidateReadings } from "./candidates.js";
import type { Context } from "./evaluate.js";
import type { Pattern } from "./head.js";
import { type Argument, entriesOf, mapValue, type Value } from "./value.js";

/** A function from `define`. Its body is evaluated at each call, since the arguments may have any shape. */
export interface Closure {
  readonly kind: "closure";
  readonly parameters: readonly Pattern[];
  readonly body: CandidateReadings<Syntax>;
  /** The meaning of each other name in the body, as it was at the definition. */
  readonly lookUp: (name: string) => Binding;
  /** Every expression that those names hold. */
  readonly captured: readonly Expr[];
}

/** A function that a section supplies. Its value may depend on nothing but its arguments. */
export interface NativeFunction {
  readonly kind: "native";
  readonly call: (args: readonly Argument[], at: Excerpt, context: Context) => Value;
}

/** `avg` or `jump`: it combines the values that its argument has on two sides. */
interface TwoPointOperator {
  readonly kind: "two-point";
  readonly combine: (left: Value, right: Value, at: Excerpt) => Value;
}

/** A name without its suffix, which has a meaning only in the argument of a two-point operator. */
export interface Unsuffixed {
  readonly kind: "unsuffixed";
  readonly sides: readonly { readonly name: string; readonly binding: Binding }[];
}

/** What a name stands for. */
export type Binding = Value | Closure | NativeFunction | TwoPointOperator | Unsuffixed;

export const isValue = (binding: Binding): binding is Value =>
  binding.kind === "scalar" || binding.kind === "identity" || binding.kind === "matrix";

export const isFunction = (binding: Binding): boolean =>
  binding.kind === "unsuffixed" ? isFunction(binding.sides[0]!.binding) : !isValue(binding);

/** The expressions on which a binding depends, apart from any arguments. */
export function expressionsBehind(binding: Binding): readonly Expr[] {
  if (isValue(binding)) return entriesOf(binding);
  if (binding.kind === "unsuffixed") return binding.sides.flatMap((side) => expressionsBehind(side.binding));
  return binding.kind === "closure" ? binding.captured : [];
}

/** Maps those expressions. The arguments of a later call are left as they are. */
export function mapBinding(binding: Binding, f: (e: Expr) => Expr): Binding {
  if (isValue(binding)) return mapValue(binding, f);
  if (binding.kind === "closure")
    return {
      ...binding,
      lookUp: (name) => mapBinding(binding.lookUp(name), f),
      captured: binding.captured.map((e) => f(e)),
    };
  if (binding.kind !== "unsuffixed") return binding;
  return { ...binding, sides: binding.sides.map((side) => ({ ...side, binding: mapBinding(side.binding, f) })) };
}
