// The two ways to bring derivatives of higher order into a skew form: as `viscous`, or by auxiliary unknowns.

import { along, jetBase, jetName, partial } from "../../algebra/derivative.js";
import {
  derivativeNode,
  type Expr,
  multiply,
  named,
  negate,
  number,
  subtract,
  sum,
  symbol,
  withArgs,
  ZERO,
} from "../../algebra/expr.js";
import { print, withoutMinus } from "../../algebra/print.js";
import { memoised, nodesOf, substitution, symbolsOf } from "../../algebra/walk.js";
import { derivativesIn } from "../../checks/balance.js";
import type { Calculus } from "../../prove/calculus/calculus.js";
import { involves } from "../../prove/polynomial/coefficients.js";
import type { DeclaredEquations } from "../../spec/problem.js";
import { namerIn } from "../../spec/sections/boundary.js";
import { atZero } from "../states.js";
import { timeMultiplier } from "./multiplier.js";

/**
 * The Fᵢ that the equations show as typed: a term c·dx(f) gives −M·c·(the terms of f that hold a gradient).
 * Returns undefined if such a flux would hold a second derivative.
 */
export function viscousFluxes(calculus: Calculus, equations: DeclaredEquations): Expr[][] | undefined {
  const fluxes: Extract<Expr, { kind: "derivative" }>[] = [];
  const masked = memoised((e, recur: (e: Expr) => Expr): Expr => {
    if (e.kind !== "derivative") return withArgs(e, e.args.map(recur));
    return derivativesIn([e.of], equations.variables).length > 0 ? symbol(`#${fluxes.push(e)}`) : e;
  });
  const rows = timeMultiplier(calculus, equations).M.apply(equations.original!.map(masked));
  if (fluxes.some(({ of }) => derivativesIn([of], equations.variables).some((name) => jetBase(name).order > 1)))
    return undefined;
  const gradientTerms = (f: Expr): Expr => subtract(f, atZero(derivativesIn([f], equations.variables))(f));
  const F = equations.directions.map((direction) =>
    rows.map((row) => {
      const terms = fluxes.map(({ axis, of }, k) =>
        axis === direction ? multiply(partial(`#${k + 1}`)(row), gradientTerms(of)) : ZERO,
      );
      return calculus.expr(calculus.of(negate(sum(terms))));
    }),
  );
  return [...symbolsOf(F.flat())].some((name) => name.startsWith("#")) ? undefined : F;
}

/** A new unknown, and the expression in the old ones that it stands for. */
export interface Auxiliary {
  readonly name: string;
  readonly value: Expr;
}

/** ux for dx(u), and uxx for dx(dx(u)). */
function nameOfDerivative(e: Expr): string | undefined {
  if (e.kind === "symbol" || e.kind === "named") return /^\w+$/.test(e.name) ? e.name : undefined;
  const inner = e.kind === "derivative" ? nameOfDerivative(e.of) : undefined;
  return inner && e.kind === "derivative" ? inner + e.axis : undefined;
}

/**
 * The equations in mixed form: of first order, and linear in the derivatives, with one more equation for each new
 * unknown. That is one of the `definitions` if it holds a derivative, or else a linear combination of derivatives.
 */
export function mixedForm(
  calculus: Calculus,
  equations: DeclaredEquations,
  definitions: readonly string[],
): { unknowns: Auxiliary[]; original: Expr[] } {
  const unknowns: Auxiliary[] = [];
  const fresh = namerIn(equations.interior);
  const hasJet = (e: Expr): boolean => derivativesIn([e], equations.variables).length > 0;
  const isLinear = (e: Expr): boolean => {
    if (e.kind === "derivative") return hasJet(e);
    if (e.kind === "sum") return e.args.every(isLinear);
    const varying = e.args.filter((arg) => hasJet(arg) || involves(calculus.of(arg), calculus.isState));
    const isScaled = e.kind === "product" || (e.kind === "quotient" && varying[0] === e.args[0]);
    return isScaled && varying.length === 1 && isLinear(varying[0]!);
  };
  const unknownFor = (value: Expr, own?: string): Expr => {
    for (const known of unknowns) {
      const { coefficient, factors } = calculus.over(calculus.of(value), calculus.of(known.value));
      if (own ? known.name === own : factors.length === 0) return multiply(number(coefficient), symbol(known.name));
    }
    const name = own ?? fresh([nameOfDerivative(value) ?? `q${unknowns.length + 1}`])[0]!;
    unknowns.push({ name, value });
    return symbol(name);
  };
  /** A definition keeps its name if its text does not change. */
  const rebuilt = (e: Expr, args: readonly Expr[]): Expr =>
    e.kind !== "named" ? withArgs(e, args) : print(args[0]!) === print(e.args[0]) ? named(e.name, args[0]!) : args[0]!;
  const isCandidate = (e: Expr): boolean =>
    e.kind === "named" &&
    definitions.includes(e.name) &&
    nodesOf(e.args, ({ kind }) => kind !== "named").some((node) => node.kind === "derivative" && hasJet(node));

  const withoutJets = (e: Expr): Expr => {
    if (!hasJet(e) || calculus.of(e).isZero) return e;
    if (e.kind === "named" && isCandidate(e)) return unknownFor(e.args[0], e.name);
    if ((e.kind === "sum" || e.kind === "derivative") && isLinear(e)) return unknownFor(e);
    return rebuilt(e, e.args.map(withoutJets));
  };
  const linearised = (e: Expr): Expr => {
    if (!hasJet(e)) return e;
    if (e.kind === "derivative") return derivativeNode(e.axis, withoutJets(e.of), e.args[0]);
    if (e.kind === "named" && unknowns.some(({ name }) => name === e.name)) return symbol(e.name);
    if (e.kind === "sum" || e.kind === "named") return rebuilt(e, e.args.map(linearised));
    // A product keeps the derivatives in one of its factors, and a quotient those of its numerator.
    const plain = e.args.findLastIndex((arg) => hasJet(arg) && !isCandidate(arg));
    const kept = e.kind === "quotient" ? 0 : e.kind !== "product" ? -1 : plain >= 0 ? plain : e.args.findIndex(hasJet);
    return withArgs(
      e,
      e.args.map((arg, k) => (k === kept ? linearised(arg) : withoutJets(arg))),
    );
  };

  const original = equations.original!.map(linearised);
  // The equation of one unknown may bring in another, which the loop then reaches.
  for (const { name, value } of unknowns) {
    const rest = linearised(value);
    original.push(sum([symbol(name), withoutMinus(rest) ?? negate(rest)]));
  }
  return { unknowns, original };
}

/** Whether putting each unknown's value into the mixed form gives the old equations, and then zeros. */
export function isMixedFormOf(
  calculus: Calculus,
  old: DeclaredEquations,
  mixed: DeclaredEquations,
  unknowns: readonly Auxiliary[],
): boolean {
  const values = unknowns.flatMap(({ name, value }): [string, Expr][] => [
    [name, value],
    ...old.directions.map((axis): [string, Expr] => [
      jetName(axis, name),
      along(axis, [...old.variables, ...old.fields])(value),
    ]),
  ]);
  const put = substitution(new Map(values));
  return mixed.original!.every((e, i) => calculus.ring.normal(subtract(put(e), old.original![i] ?? ZERO)).isZero);
}
