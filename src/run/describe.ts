import { attempt } from "../algebra/budget.js";
import { lazy } from "../algebra/cache.js";
import { type Evaluator, evaluatorAt, type Point, satisfies } from "../algebra/evaluate.js";
import { type Expr, isTest, isZero } from "../algebra/expr.js";
import { opposite, type Relation, relationsOf, testOf } from "../algebra/relation.js";
import type { Conclusion } from "../checks/check.js";
import type { CheckDef } from "../checks/graph.js";
import type { Certificate, Refutation } from "../kernel/judge.js";
import { FALSE } from "../kernel/obligation.js";
import type { Proof } from "../kernel/proof.js";
import { simplified } from "../prove/polynomial/fractions.js";
import { shrinkCounterexample } from "../prove/witness/shrink.js";
import type { Setting } from "../spec/problem.js";
import type { CheckResult, Counterexample } from "./analysis.js";
import { exactValue, exactValueAt, quantityAt } from "./exact-value.js";
import type { ExactValue } from "./quantity.js";
import type { Exchange } from "./run-check.js";

const STEPS_FOR_LEFTOVER = 100_000;

/** The values that a witness shows. */
export function stateAt(point: Point, { dependent }: Setting): Map<string, ExactValue> {
  const state = new Map<string, ExactValue>();
  for (const [name, e] of dependent) {
    const value = exactValueAt(e, point);
    if (value) state.set(name, value);
  }
  for (const [name, value] of point) if (!name.startsWith("#")) state.set(name, exactValue(value));
  return state;
}

/** A comparison that makes a test fail at a point: the first false part of an `and`, or the last alternative of an `or`. */
function failingComparison(failing: Relation, at: Evaluator): Relation {
  if (!isTest(failing.left)) return failing;
  const test = testOf(failing);
  const parts = test.kind === "or" ? relationsOf(test.args[1]) : relationsOf(test);
  return failingComparison({ ...parts.find((part) => satisfies(at, opposite(part)))!, label: failing.label }, at);
}

function counterexample(refutation: Refutation, setting: Setting, vectorNames?: readonly string[]): Counterexample {
  const shrunk = shrinkCounterexample(refutation);
  const { point, vector } = shrunk.evidence;
  const failing = failingComparison(shrunk.failing, evaluatorAt(point));
  // An exact value at an algebraic point is costly, and a search that runs the checks never reads it.
  const value = lazy(() => quantityAt(failing.difference, point));
  return {
    point,
    state: stateAt(point, setting),
    failing:
      failing === FALSE
        ? undefined
        : {
            relation: failing,
            get value() {
              return value();
            },
            entry: failing.label,
          },
    vector: vector && new Map(vector.map((entry, i) => [vectorNames?.[i] ?? `x[${i + 1}]`, quantityAt(entry, point)])),
  };
}

/** The first term that should have been zero and is not. */
function leftoverOf({ leftovers, refutations: [first] = [] }: Conclusion<unknown>): Expr | undefined {
  if (!first) return undefined;
  const { failing } = first;
  const region = leftovers ? (first.obligation.region.parent ?? first.obligation.region) : first.obligation.region;
  const candidates = leftovers ?? (failing.op === "=" && failing !== FALSE ? [failing.difference] : []);
  return attempt(STEPS_FOR_LEFTOVER, () => {
    const left = candidates.find((e) => !region.ring.normal(e).isZero);
    return left && simplified(region.ring, left);
  });
}

const leaves = ({ split }: Proof): number => (split ? leaves(split.inside) + leaves(split.outside) : 1);
const rules = ({ steps, split }: Proof): string[] => [
  ...steps.map((step) => step.rule),
  ...(split ? [...rules(split.inside), ...rules(split.outside)] : []),
];

const PHRASES = [
  ["cancel", "cancelling factors of known sign"],
  ["reduce", "eliminating variables"],
  ["derive", "sums and products of assumptions and squares"],
  ["sturm", "counting real roots"],
  ["cells", "a cylindrical decomposition"],
] as const;

const LEMMAS = {
  tangent: "log t ≤ t − 1",
  mean: "the logarithmic mean",
  series: "the series of the logarithm",
  less: "bounds on constants",
} as const;

const withPremises = (certificate: Certificate): Certificate[] => [
  certificate,
  ...(certificate.abstraction?.premises.flatMap(withPremises) ?? []),
];

function methodOf(exchanges: readonly Exchange[]): string[] {
  const method = new Set<string>();
  let cases = 1;
  for (const exchange of exchanges) {
    if ("finding" in exchange || !exchange.decision.holds) continue;
    const {
      obligation,
      decision: { evidence },
    } = exchange;
    if (obligation.kind === "definite")
      method.add(obligation.matrix.height === 0 ? "an empty matrix" : "an LDLᵀ factorisation");
    else if (evidence.proofs.length === 0 && obligation.goals.length > 0 && !evidence.abstraction && !evidence.asTyped)
      method.add(obligation.goals.some(({ op }) => op === "=") ? "an identity" : "the signs of factors");
    const parts = withPremises(evidence);
    if (parts.some(({ abstraction }) => abstraction?.names.size)) method.add("bounds on subexpressions");
    for (const proof of parts.flatMap(({ proofs, asTyped }) => asTyped ?? proofs)) {
      if (proof === "z3") method.add("Z3");
      else {
        for (const { kind } of proof.lemmas?.instances ?? []) method.add(LEMMAS[kind]);
        const used = rules(proof);
        for (const [rule, phrase] of PHRASES) if (used.includes(rule)) method.add(phrase);
        cases = Math.max(cases, leaves(proof));
      }
    }
  }
  return [...method, ...(cases > 1 ? [`a split into ${cases} cases`] : [])];
}

/** What a reader is shown of a conclusion. */
export function describe(
  { role, setting, reads }: CheckDef,
  conclusion: Conclusion<unknown>,
  exchanges: readonly Exchange[],
): Pick<CheckResult, "counterexamples" | "reason" | "method" | "matrix" | "pivots" | "inequality" | "leftover"> {
  const { verdict, refutations = [], reason, matrix, inequality, vectorNames, corollary } = conclusion;
  const certificates = exchanges.flatMap((exchange) =>
    "decision" in exchange && exchange.decision.holds ? [exchange.decision.evidence] : [],
  );
  const B = certificates.findLast((certificate) => certificate.congruence)?.congruence?.B;
  const isDiagonal = B?.rows.every((row, i) => row.every((entry, j) => i === j || isZero(entry)));
  const isPoint = verdict === "proved" && exchanges.length === 1 && certificates.length === 0;
  return {
    counterexamples: refutations.map((refutation) => counterexample(refutation, setting, vectorNames)),
    reason,
    method: corollary
      ? [`a consequence of ${reads.map(({ name }) => name).join(" and ")}`]
      : isPoint
        ? ["an exact point"]
        : refutations.length > 0 || verdict === "undecided"
          ? []
          : methodOf(exchanges),
    matrix,
    pivots: verdict === "proved" && isDiagonal ? B!.rows.map((row, i) => row[i]!) : undefined,
    inequality,
    leftover: role === "required" ? leftoverOf(conclusion) : undefined,
  };
}
