import { attempt } from "../algebra/budget.js";
import { jacobian } from "../algebra/derivative.js";
import {
  divide,
  type Expr,
  exponential,
  multiply,
  negate,
  ONE,
  power,
  product,
  subtract,
  sum,
  symbol,
} from "../algebra/expr.js";
import { Rational } from "../algebra/rational.js";
import { domainConditions, type Relation, relation } from "../algebra/relation.js";
import { substitution, symbolsOf } from "../algebra/walk.js";
import { atZero } from "../find/states.js";
import type { Region } from "../kernel/region.js";
import { inverseMatrix } from "../prove/linear/solve.js";
import { Field } from "../prove/polynomial/fractions.js";
import { Searcher } from "../prove/search.js";
import { zip } from "./code/table.js";

/** The variables as functions of U. */
interface InverseMap {
  readonly state: readonly Expr[];
  /** A value of U that breaks one of these belongs to no state, as with √ρ < 0. */
  readonly range: readonly Relation[];
}

const STEPS = 300_000;

/** `left` is an entry of U, or a part of one, and `right` is its value. */
interface Equation {
  readonly left: Expr;
  readonly right: Expr;
}

const namesIn = (e: Expr, names: readonly string[]): string[] => {
  const used = symbolsOf([e]);
  return names.filter((name) => used.has(name));
};

/** Undoes the operations around a variable that stands in one place only. An even power takes the root of this sign. */
function isolate(name: string, { left, right }: Equation, sign: Expr, range: Relation[]): Expr | undefined {
  if (left.kind === "symbol") return right;
  const [inner, second] = left.args.filter((arg) => namesIn(arg, [name]).length > 0);
  if (second) return undefined;
  const others = left.args.filter((arg) => arg !== inner);
  const undo = (value: Expr): Expr | undefined => isolate(name, { left: inner!, right: value }, sign, range);
  switch (left.kind) {
    case "named":
      return undo(right);
    case "sum":
      return undo(subtract(right, sum(others)));
    case "product":
      return undo(divide(right, product(others)));
    case "quotient":
      return undo(inner === left.args[0] ? multiply(right, others[0]!) : divide(others[0]!, right));
    case "power": {
      const { exponent } = left;
      if (exponent.sign === 0) return undefined;
      const root = power(right, Rational.ONE.over(exponent));
      if (!exponent.isInteger) range.push(relation(right, ">="));
      return undo(exponent.isInteger && exponent.n % 2n === 0n ? multiply(sign, root) : root);
    }
    case "exponential":
      return inner === left.args[0] ? undo(exponential(right, divide(ONE, others[0]!))) : undefined;
    default:
      return undefined;
  }
}

/** Solves equations that are linear in the unknowns. The caller must verify the result, since they may be singular. */
function solvedLinearly(equations: readonly Equation[], unknowns: readonly string[], field: Field): Expr[] | undefined {
  const lefts = equations.map(({ left }) => left);
  const inverse = inverseMatrix(field, jacobian(lefts, unknowns));
  if (namesIn(sum(inverse.entries), unknowns).length > 0) return undefined;
  const atOrigin = atZero(unknowns);
  return inverse.apply(equations.map(({ left, right }) => subtract(right, atOrigin(left))));
}

/**
 * Solves U(variables) = `values` one variable at a time, and the rest together if they enter linearly.
 * Each formula is kept only once it is proved to give its variable back throughout the domain.
 */
export function inverseMapOf(
  U: readonly Expr[],
  variables: readonly string[],
  values: readonly string[],
  domain: Region,
): InverseMap | undefined {
  const searcher = new Searcher();
  const atState = substitution(new Map(zip(values, U)));
  const givesBack = (name: string, formula: Expr): boolean => {
    const value = atState(formula);
    return [...domainConditions([value]), relation(value, "=", symbol(name))].every((goal) =>
      searcher.proves(goal, domain),
    );
  };

  // Each formula is in U and in the variables before it.
  const formulas = new Map<string, Expr>();
  const range: Relation[] = [];
  const unknowns = (): string[] => variables.filter((name) => !formulas.has(name));
  const peel = (equation: Equation): boolean => {
    const [name, second] = namesIn(equation.left, unknowns());
    if (name === undefined || second !== undefined) return false;
    return [ONE, negate(ONE)].some((sign) => {
      const needs: Relation[] = [];
      const formula = isolate(name, equation, sign, needs);
      if (!formula || !givesBack(name, formula)) return false;
      formulas.set(name, formula);
      range.push(...needs);
      return true;
    });
  };

  return attempt(STEPS * Math.max(1, variables.length / 10), () => {
    let open = U.map((left, i): Equation => ({ left, right: symbol(values[i]!) }));
    for (let before = 0; open.length !== before; ) [before, open] = [open.length, open.filter((one) => !peel(one))];
    const rest = unknowns();
    const solved = rest.length > 0 ? solvedLinearly(open, rest, new Field(domain.ring)) : [];
    if (!solved?.every((formula, i) => givesBack(rest[i]!, formula))) return undefined;

    const known = new Map<string, Expr>();
    const expand = substitution(known);
    for (const [name, formula] of [...formulas, ...zip(rest, solved)]) known.set(name, expand(formula));
    return {
      state: variables.map((name) => known.get(name)!),
      range: range.map(({ left, op }) => relation(expand(left), op)),
    };
  });
}
