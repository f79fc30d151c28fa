// Derivatives along an axis, and partial derivatives by a symbol.
import { spend } from "../../algebra/budget.js";
import { derivation, jetAxes, jetName, partial } from "../../algebra/derivative.js";
import { type Axis, derivativeNode, type Expr, symbol, ZERO } from "../../algebra/expr.js";
import { Matrix } from "../../algebra/matrix.js";
import { nodesOf, rewriting, symbolsOf } from "../../algebra/walk.js";
import { refuse } from "../diagnostic.js";
import { type Excerpt, quote } from "../excerpt.js";
import { enforce } from "../limits.js";
import { UNKNOWN_TERM } from "../problem.js";
import { keepingDomain } from "./domain.js";
import type { Context } from "./evaluate.js";
import { DATA, FIELD, GRADIENT, type Kinds, NORMAL, RATE, SLOPE, STATE } from "./kinds.js";
import type { Scope } from "./scope.js";
import {
  type Argument,
  listValue,
  mapValue,
  matrixValue,
  naturalOf,
  printEntry,
  scalarOf,
  ungrouped,
  type Value,
  vectorOf,
} from "./value.js";

/** Each derivative may multiply the size of an expression, so repeated ones must meet the budget. */
const chargeFor = (e: Expr): void => spend(8 * nodesOf([e]).length);

/** Variables vary in space and time, fields in space, and parameters not at all. */
const varyingAlong = (axis: Axis): Kinds => (axis === "t" ? STATE : STATE | FIELD | SLOPE);

/** Warns of `dt(J)` for a field J, or `dx(b)` for a parameter b, since the author probably expects it to vary. */
function warnIfConstant(axis: Axis, kinds: Kinds, at: Excerpt, { log }: Context): void {
  if (kinds === 0 || kinds & varyingAlong(axis)) return;
  const reason = kinds & (FIELD | SLOPE) ? "a field does not depend on time" : "a parameter is a constant";
  const mend =
    axis === "t"
      ? "Declare what changes in time under `variables`, with an equation of its own."
      : "Declare what depends on position under `fields`.";
  log.warn(at, `${at.quoted} is read as 0, since ${reason}.`, mend);
}

function refuseDirection(axis: Axis, at: Excerpt): never {
  const cause = `\`d${axis}\` is used, but the system has no direction \`${axis}\`.`;
  return refuse(at.span, cause, `Give \`A\`, or the \`flux\` of the energy or entropy, a value under \`${axis}\`.`);
}

/** Definitions are read before `original` has set the dimension, so their directions are checked where they are used. */
export function checkDirections(e: Expr, at: Excerpt, scope: Scope): void {
  const axis = !scope.rules.numeric && scope.kindsIn(e) & (GRADIENT | RATE | SLOPE) && scope.missingAxisIn(e);
  if (axis) refuseDirection(axis, at);
}

/** `dx(value)`, by the chain rule. The derivative of each symbol is a further symbol. */
export function derivativeAlong(axis: Axis, { value }: Argument, at: Excerpt, context: Context): Value {
  const { scope } = context;
  if (!scope.rules.axes.includes(axis)) {
    if (scope.rules.numeric) refuse(at.span, "A simulation cannot use derivatives.", "Write out the derivative.");
    refuseDirection(axis, at);
  }
  const kinds = scope.kindsOf(value);
  if (kinds & (NORMAL | DATA)) {
    const cause = `${at.quoted} needs a derivative of the normal or of data, which is not known.`;
    refuse(at.span, cause, "Differentiate the Cartesian components, as in `n1*dx(u) + n2*dx(v)`.");
  }
  warnIfConstant(axis, kinds, at, context);
  const slope = derivation((name) =>
    scope.kindsOfSymbol(name) & varyingAlong(axis) ? symbol(jetName(axis, name)) : ZERO,
  );
  return mapValue(ungrouped(value), (of) => {
    chargeFor(of);
    return derivativeNode(axis, of, slope(of));
  });
}

/** The name of the symbol that an expression is: `u`, or `dx(u)`. */
function symbolIn(e: Expr, at: Excerpt): string {
  const inner = e.kind === "derivative" ? e.args[0] : e;
  if (inner.kind === "symbol") return inner.name;
  const cause = `${quote(printEntry(e))} is not a declared symbol, so it does not say what is held fixed.`;
  const mend =
    "Differentiate by declared symbols. For other variables q, write `jacobian(f, v)*inverse(jacobian(q, v))`.";
  return refuse(at.span, cause, mend);
}

/**
 * ∂f/∂name, in which each derivative of a symbol stands as if it were typed.
 * Fluxes, nonconservative products and directions are recognised by the typed derivatives.
 */
function typedPartial(name: string, f: Expr): Expr {
  const asTyped: (e: Expr) => Expr = rewriting((e) => {
    if (e.kind !== "symbol") return e.kind === "derivative" ? e : undefined;
    const [axis] = jetAxes(e.name);
    return axis && derivativeNode(axis, asTyped(symbol(e.name.slice("dx(".length, -1))), e);
  });
  return asTyped(partial(name)(f));
}

/**
 * ∂f/∂name at fixed other symbols. On a boundary a vector has both components and rotated parts, which depend on each other.
 * By an independent symbol, f is first written in the independent symbols. By another, f must hold no rotated part.
 */
function partialBy(name: string, f: Expr, at: Excerpt, scope: Scope): Expr {
  const { place } = scope.rules;
  const [by, kinds] = [symbol(name), scope.kindsOfSymbol(name)];
  if (kinds === NORMAL)
    refuse(
      at.span,
      `${quote(name)} is part of a unit vector, so the others cannot be held fixed.`,
      "Write out the derivative.",
    );
  chargeFor(f);
  if (symbolsOf([f]).has(UNKNOWN_TERM)) {
    const cause = "`boundary_term` cannot be differentiated while its flux is still to be found.";
    refuse(at.span, cause, "Type the `flux` under `energy` or `entropy`.");
  }
  if (place(by) === by) return typedPartial(name, (kinds | scope.kindsIn(f)) & NORMAL ? place(f) : f);
  const isPart = (other: string): boolean => scope.kindsOfSymbol(other) === (kinds | NORMAL);
  if ([name, ...symbolsOf([f])].some(isPart)) {
    const cause = `A derivative by ${quote(name)} is ambiguous here, since components and rotated parts depend on each other.`;
    refuse(at.span, cause, "Write the expression and the symbol in the Cartesian components.");
  }
  return typedPartial(name, f);
}

/** `diff(f, u)`, and as in SymPy and MATLAB `diff(f, u, v)` and `diff(f, u, 2)`. */
export function diff(f: Argument, by: readonly Argument[], scope: Scope): Value {
  const steps: { name: string; at: Excerpt }[] = [];
  for (const [i, { value, at }] of by.entries()) {
    if (ungrouped(value).kind === "matrix")
      refuse(at.span, `${at.quoted} is a list.`, "For several symbols, write `jacobian(f, [u, v])`.");
    const e = scalarOf(value, at);
    const order = i > 0 && !/^\d/.test(by[i - 1]!.at.text) && /^\d+$/.test(at.text) ? naturalOf(e) : undefined;
    if (order === undefined) steps.push({ name: symbolIn(e, at), at });
    else {
      enforce("exponent", order, at);
      steps.push(...Array(order).fill(steps.pop()));
    }
  }
  return mapValue(ungrouped(f.value), (e) =>
    steps.reduce((g, { name, at }) => keepingDomain([partialBy(name, g, at, scope)], [g])[0]!, e),
  );
}

/** The matrix ∂fᵢ/∂qⱼ. For a single value f it is the gradient, as a plain list. */
export function jacobianOf(f: Argument, q: Argument, scope: Scope): Value {
  const names = vectorOf(q).map((e) => symbolIn(e, q.at));
  const rows = vectorOf(f).map((e) =>
    keepingDomain(
      names.map((name) => partialBy(name, e, q.at, scope)),
      [e],
    ),
  );
  return f.value.kind === "scalar" ? listValue(rows[0]!) : matrixValue(Matrix.of(rows, names.length));
}
