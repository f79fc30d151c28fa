// Proves an inequality by writing it as a sum of terms that are not negative.
import { type Expr, negate, subtract, sum, symbol } from "../../algebra/expr.js";
import { type Relation, relation } from "../../algebra/relation.js";
import { type Abstraction, hasNoGoal, premisesOf } from "../../kernel/abstraction.js";
import type { Certificate } from "../../kernel/judge.js";
import type { Obligation } from "../../kernel/obligation.js";
import type { Searcher } from "../search.js";

const EMPTY: Certificate = { kind: "certificate", proofs: [] };

/** One term of the sum. Without a reason, the direct search must show that it is not negative. */
export interface Term {
  readonly value: Expr;
  readonly reason?: Abstraction;
}

function onlyInequality(obligation: Obligation): Relation | undefined {
  const [goal, ...more] = obligation.kind === "always" ? obligation.goals : [];
  return more.length === 0 && (goal?.op === ">=" || goal?.op === "<=") ? goal : undefined;
}

const signed = ({ op }: Relation, e: Expr): Expr => (op === ">=" ? e : negate(e));

/** The e for which the obligation says just e ≥ 0, if there is one. */
export function nonnegativeIn(obligation: Obligation): Expr | undefined {
  const goal = onlyInequality(obligation);
  return goal && signed(goal, goal.difference);
}

/** Hands out a new symbol for each expression but a number. */
export function namer(prefix: string): { names: Map<string, Expr>; name: (value: Expr) => Expr } {
  const names = new Map<string, Expr>();
  const name = (value: Expr): Expr => {
    if (value.kind === "number") return value;
    const fresh = `#${prefix}${names.size}`;
    names.set(fresh, value);
    return symbol(fresh);
  };
  return { names, name };
}

/** A certificate by way of an abstraction. A premise gets the direct search, unless `inner` gives its bound an abstraction. */
function through(
  obligation: Obligation,
  abstraction: Abstraction,
  searcher: Searcher,
  inner: readonly (Abstraction | undefined)[] = [],
): Certificate | undefined {
  const obligations = premisesOf(obligation, abstraction);
  const directly = (premise: Obligation): Certificate | undefined => {
    const found = searcher.settle(premise);
    return "holds" in found && found.holds ? found.evidence : undefined;
  };
  const premises: Certificate[] = [];
  for (const [i, premise] of (obligations ?? []).entries()) {
    const next = inner[i - 1];
    const found = hasNoGoal(premise) ? EMPTY : next ? through(premise, next, searcher) : directly(premise);
    if (!found) return undefined;
    premises.push(found);
  }
  return obligations && { ...EMPTY, abstraction: { ...abstraction, premises } };
}

/** The terms must add up to `nonnegativeIn(obligation)`. */
export function bySum(obligation: Obligation, terms: readonly Term[], searcher: Searcher): Certificate | undefined {
  const goal = onlyInequality(obligation)!;
  const { names, name } = namer("q");
  const symbols = terms.map(({ value }) => name(value));
  const whole = signed(goal, subtract(name(goal.left), name(goal.right)));
  const bounds = [...symbols.map((term) => relation(term, ">=")), relation(whole, "=", sum(symbols))];
  const reasons = terms.map(({ reason }) => reason);
  return through(obligation, { names, bounds }, searcher, reasons);
}
