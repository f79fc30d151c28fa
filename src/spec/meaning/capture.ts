// Calls in which putting the arguments in place of the parameters would not give what a reader expects.

import { jetBase } from "../../algebra/derivative.js";
import { rewriting, symbolsOf } from "../../algebra/walk.js";
import { refuse, SpecError } from "../diagnostic.js";
import { quote } from "../excerpt.js";
import { orError } from "../log.js";
import { type Application, type Call, type Syntax, usesName } from "../notation/syntax.js";
import { mapBinding } from "./binding.js";
import { type Context, evaluate } from "./evaluate.js";
import { type Argument, entriesOf } from "./value.js";

const parametersIn = (parts: readonly Syntax[], { call }: Context): string[] =>
  (call?.parameters ?? []).filter((name) => parts.some((s) => usesName(s, name)));

/**
 * In `P(r, s): diff(e(r, s), r)`, a reader holds s fixed. The call `P(rho, S/rho)` would differentiate S/rho too.
 * That shows when r alone is given a new symbol, and the expression then holds both that symbol and `rho`.
 */
export function checkHeldFixed(s: Call, by: readonly Argument[], context: Context): void {
  const { scope, locals } = context;
  for (const parameter of parametersIn(s.args.slice(1), context)) {
    const mark = `#${parameter}.`;
    const marked = mapBinding(
      locals!(parameter),
      rewriting((e) => (e.kind === "symbol" ? scope.register(mark + e.name, scope.kindsOfSymbol(e.name)) : undefined)),
    );
    const lookUp: Context["locals"] = (name) => (name === parameter ? marked : locals!(name));
    const value = orError(() => evaluate(s.args[0]!, { ...context, locals: lookUp }));
    if (value instanceof SpecError) continue;
    const held = symbolsOf(entriesOf(value));
    if (![...held].some((name) => jetBase(name).base.startsWith(mark))) continue;
    const own = by.filter((_, i) => usesName(s.args[i + 1]!, parameter)).flatMap(({ value }) => entriesOf(value));
    const symbols = symbolsOf(own.map((e) => (e.kind === "derivative" ? e.args[0] : e)));
    const name = [...symbols].find((one) => held.has(one));
    if (name === undefined) continue;
    refuse(
      s.at.span,
      `${s.at.quoted} is ambiguous: it depends on ${quote(name)} both through ${quote(parameter)} and through other names, which may or may not be held fixed.`,
      "Write out the partial derivative, or differentiate outside the function.",
    );
  }
}

/** In `avg(f(u))`, f gets the value of u on one side, so a `jump` of its parameter would be zero. */
export function checkBothSides(s: Application, context: Context): void {
  const [parameter] = context.call?.isOneSided ? parametersIn(s.args, context) : [];
  if (parameter === undefined) return;
  refuse(
    s.at.span,
    `${s.at.quoted} sees only one side of ${quote(parameter)}, since its function is called inside \`avg\` or \`jump\`.`,
    "Give the function the two values as arguments, as in `f(u_l, u_r)`, and call it outside.",
  );
}
