import { evaluatorAt, satisfies } from "../algebra/evaluate.js";
import { add, call, divide, type Expr, logmean, multiply, number, ONE, power, subtract, sum } from "../algebra/expr.js";
import { type Comparison, domainConditions, type Relation, relation } from "../algebra/relation.js";
import { openQuestions, type Question } from "./obligation.js";
import { type Proof, refutes } from "./proof.js";
import type { Region } from "./region.js";

/** An instance of what the kernel knows of logarithms beyond their laws. */
export type Lemma =
  /** log t ≤ t − 1, with equality only at t = 1. */
  | { readonly kind: "tangent"; readonly args: readonly [t: Expr] }
  /** L = logmean(a, b) has L·(log a − log b) = a − b and √(ab) ≤ L ≤ (a + b)/2, with equality only at a = b. */
  | { readonly kind: "mean"; readonly args: readonly [a: Expr, b: Expr] }
  /**
   * With f = (a − b)/(a + b), (a + b)/2L = atanh(f)/f = Σ f²ᵏ/(2k + 1). So it is at least the first five terms, and the
   * rest is at most f¹⁰/(11(1 − f²)), with equality only at a = b. L has the same equation as in `mean`.
   */
  | { readonly kind: "series"; readonly args: readonly [a: Expr, b: Expr] }
  /** One number is less than another, as interval arithmetic shows. */
  | { readonly kind: "less"; readonly args: readonly [low: Expr, high: Expr] };

/** Relations that are true wherever they are defined in the region. */
export function relationsOfLemma(lemma: Lemma, region: Region): Relation[] {
  const [a, b = ONE] = lemma.args;
  const logGap = subtract(call("log", a), call("log", b));
  const isNonzero = (e: Expr): boolean => region.where([relation(e, "=")]).ring.facts.absurd;
  const atMost = (): Comparison => (isNonzero(subtract(a, b)) || isNonzero(logGap) ? "<" : "<=");
  switch (lemma.kind) {
    case "tangent":
      return [relation(call("log", a), atMost(), subtract(a, ONE))];
    case "mean": {
      const [L, op] = [logmean(a, b), atMost()];
      return [
        relation(multiply(L, logGap), "=", subtract(a, b)),
        relation(multiply(a, b), op, power(L, 2)),
        relation(multiply(number(2), L), op, add(a, b)),
      ];
    }
    case "series": {
      const [L, op, f] = [logmean(a, b), atMost(), divide(subtract(a, b), add(a, b))];
      const term = (k: number): Expr => divide(power(f, 2 * k), number(2 * k + 1));
      const head = sum([ONE, ...[1, 2, 3, 4].map(term)]);
      const tail = divide(term(5), subtract(ONE, power(f, 2)));
      const whole = divide(add(a, b), multiply(number(2), L));
      return [
        relation(multiply(L, logGap), "=", subtract(a, b)),
        relation(head, op, whole),
        relation(whole, op, add(head, tail)),
      ];
    }
    case "less":
      return [relation(a, "<", b)].filter((r) => satisfies(evaluatorAt(new Map()), r));
  }
}

/** The questions that must be settled before the relations may be assumed: whether they are defined in the region. */
export const provisosOf = (relations: readonly Relation[], region: Region): Question[] => [
  ...openQuestions(domainConditions(relations.map((r) => r.difference)), region),
];

/** Whether the proof shows that the question has no exception, with the help of its lemmas if it has any. */
export function settles(proof: Proof, { exceptions, facts }: Question): boolean {
  if (!proof.lemmas) return refutes(proof, facts);
  const { instances, provisos } = proof.lemmas;
  const relations = instances.flatMap((lemma) => relationsOfLemma(lemma, exceptions));
  return (
    provisosOf(relations, exceptions).every((question) => provisos.some((one) => settles(one, question))) &&
    refutes(proof, exceptions.where(relations).facts())
  );
}
