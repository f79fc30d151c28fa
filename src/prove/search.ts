import { attempt, LimitReached, stepsLeft, withBudget } from "../algebra/budget.js";
import { type Evaluator, evaluatorAt, type Point, satisfies } from "../algebra/evaluate.js";
import type { Expr } from "../algebra/expr.js";
import type { Facts } from "../algebra/facts.js";
import type { Fraction } from "../algebra/fraction.js";
import { Matrix } from "../algebra/matrix.js";
import { type Relation, relation } from "../algebra/relation.js";
import { NIL, NONZERO, within } from "../algebra/signs.js";
import { type Judgement, judge, type Refutation } from "../kernel/judge.js";
import {
  type Congruence,
  expressionsOf,
  goalsOf,
  type Obligation,
  openQuestions,
  type Question,
} from "../kernel/obligation.js";
import type { Proof } from "../kernel/proof.js";
import type { Region } from "../kernel/region.js";
import { congruenceOf } from "./linear/congruence.js";
import { Field, polynomialExpr } from "./polynomial/fractions.js";
import type { Model } from "./polynomial/values.js";
import type { ProofOrModel } from "./tactics/branch.js";
import { type SolvedCases, solve } from "./tactics/solve.js";
import { withExactValues, withSimpleFrames, withVanishingSquares } from "./tactics/special-cases.js";
import { typedSum } from "./tactics/typed-signs.js";
import { isTranscendental, LemmaSearch } from "./transcendental/search.js";
import { pointsOnLine } from "./witness/lines.js";
import { pointOf } from "./witness/point.js";
import { refutationAt } from "./witness/refutation.js";

/** The search got this far: a proof for some of the goals, and the others still open. */
export interface Progress {
  readonly congruence?: Congruence;
  readonly goals: readonly (Proof | Question)[];
  /** Why the others are open. */
  readonly reason: string;
}

/** Each goal gets a first try of the usual search, all the steps of the thorough one, or all the steps of the usual one. */
type Effort = "brief" | "thorough" | "full";

/** The rest is left for the questions to come, and for the kernel. */
const SHARE_OF_A_QUESTION = 0.7;
const STEPS_PER_SIDE_QUESTION = 50_000;
const STEPS_FOR_A_FIRST_TRY = 150_000;
const RECENT_POINTS = 6;
const STEPS_PER_OLD_POINTS = 5_000;
const STEPS_PER_PINNED_TRY = 20_000;
/** Looks for evidence, and puts it before the kernel. It remembers what it has solved for one spec. */
export class Searcher {
  private readonly solved = new Map<string, ProofOrModel>();
  private readonly solvedCases: SolvedCases = new Map();
  private readonly failedWithSteps = new Map<string, number>();
  private recent: { point: Point; at: Evaluator }[] = [];

  /** `hunch` is a cheap source of refutations, asked when a short search has failed. */
  constructor(private readonly hunch?: (obligation: Obligation) => Refutation | undefined) {}

  settle(obligation: Obligation, effort: Effort = "full"): Judgement | Progress {
    const { region } = obligation;
    const congruence = this.congruenceFor(obligation);
    const goals: (Proof | Question)[] = [];
    let reason = "the search found neither a proof nor a counterexample";
    for (const question of openQuestions(goalsOf(obligation, congruence)!, region)) {
      const again = attempt(STEPS_PER_OLD_POINTS, () => this.atRecentPoint(obligation, question.exceptions));
      if (again) return again;
      try {
        const found = withBudget({ steps: SHARE_OF_A_QUESTION * stepsLeft() }, () =>
          this.examine(obligation, question, effort),
        );
        if (found && "holds" in found) {
          const { point } = found.evidence;
          this.recent = [{ point, at: evaluatorAt(point) }, ...this.recent].slice(0, RECENT_POINTS);
          return found;
        }
        goals.push(found ?? question);
      } catch (error) {
        if (!(error instanceof LimitReached) || stepsLeft() === 0) throw error;
        reason = error.message;
        goals.push(question);
      }
    }
    const proofs = goals.filter((goal) => "steps" in goal);
    return (
      (proofs.length === goals.length && judge(obligation, { kind: "certificate", proofs, congruence })) || {
        congruence,
        goals,
        reason,
      }
    );
  }

  /** For a matrix: L·B·Lᵀ with L defined and invertible throughout the region. */
  congruenceFor(obligation: Obligation): Congruence | undefined {
    if (obligation.kind !== "definite") return undefined;
    const { region, matrix } = obligation;
    return congruenceOf(this.fieldFor(region, matrix.entries), matrix, (column) => this.areDefined(column, region));
  }

  /** Arithmetic in the region that also knows the signs under the roots and abs of the expressions, where a short search finds them. */
  fieldFor(region: Region, expressions: readonly Expr[]): Field {
    const { ring, variables } = region;
    const used = expressions.flatMap((e) =>
      e.kind === "number" ? [] : ring.normal(e).factors.flatMap(({ base }) => base.variables),
    );
    const open = [...variables.closure(used)].flatMap((x) => {
      const meaning = variables.meaning(x);
      return meaning.kind === "root" && within(NONZERO, ring.signs(meaning.of)) ? [meaning.of] : [];
    });
    const signs = [...new Map(open.map((p) => [p.key, polynomialExpr(ring, p)])).values()].flatMap(
      (e) =>
        ([">", "<", ">=", "<="] as const).map((op) => relation(e, op)).find((sign) => this.proves(sign, region)) ?? [],
    );
    return new Field(region.where(signs).ring);
  }

  /** The goals with no search at all, for when even that has passed its limit. */
  unsolved(obligation: Obligation): Progress {
    const congruence =
      obligation.kind === "definite"
        ? { L: Matrix.identity(obligation.matrix.height), B: obligation.matrix }
        : undefined;
    const goals = [...openQuestions(goalsOf(obligation, congruence)!, obligation.region)];
    return { congruence, goals, reason: "" };
  }

  /** Whether a short search proves the goal wherever it is defined in the region. For guiding other searches. */
  proves(goal: Relation, region: Region): boolean {
    const outcome = attempt(STEPS_PER_SIDE_QUESTION, () => {
      const [question] = openQuestions([goal], region);
      return question ? this.solve(question.facts, question.exceptions) : { proof: { steps: [] } };
    });
    return outcome !== undefined && "proof" in outcome;
  }

  /** The checks of one regime often fail at the same state. */
  private atRecentPoint(obligation: Obligation, exceptions: Region): Refutation | undefined {
    const { point } =
      this.recent.find(({ at }) => exceptions.own.every((r) => satisfies(at, r)) && exceptions.contains(at)) ?? {};
    if (!point) return undefined;
    const blank = pointOf(new Map(), exceptions, expressionsOf(obligation));
    return refutationAt(obligation, new Map([...blank].map(([name, value]) => [name, point.get(name) ?? value])));
  }

  private areDefined(fractions: readonly Fraction[], region: Region): boolean {
    const { ring } = region;
    const poles = fractions.flatMap((f) =>
      f.factors.filter(({ base, exponent }) => exponent < 0 && ring.signs(base) & NIL),
    );
    return poles.every(({ base }) => this.proves(relation(polynomialExpr(ring, base), "!="), region));
  }

  /** A proof that there are no exceptions, or a refutation at one of them. */
  private examine(obligation: Obligation, question: Question, effort: Effort): Proof | Refutation | undefined {
    const { exceptions, facts } = question;
    const refutation = (outcome: ProofOrModel): Refutation | undefined =>
      outcome && "model" in outcome
        ? refutationAt(obligation, pointOf(outcome.model, exceptions, expressionsOf(obligation)))
        : undefined;
    const firstOf = (variants: readonly Facts[]): Refutation | undefined => {
      for (const variant of variants) {
        const found = attempt(STEPS_PER_PINNED_TRY, () => refutation(this.solve(variant, exceptions)));
        if (found) return found;
      }
      return undefined;
    };
    const lemmas = isTranscendental(question) ? new LemmaSearch(question, (model) => refutation({ model })) : undefined;
    const early = lemmas
      ? attempt(stepsLeft() / 2, () => lemmas.glance() ?? this.hunch?.(obligation))
      : firstOf(withSimpleFrames(facts, exceptions));
    if (early) return early;
    const decided = (isThorough = false): Proof | Refutation | undefined => {
      const outcome = this.solve(facts, exceptions, isThorough);
      return outcome && "proof" in outcome ? outcome.proof : refutation(outcome);
    };
    if (effort === "thorough" && !lemmas) return decided(true);
    const steps = Math.min(lemmas ? STEPS_PER_PINNED_TRY : STEPS_FOR_A_FIRST_TRY, 0.9 * stepsLeft());
    const found =
      (this.solved.get(facts.key) ? attempt(steps, decided) : this.unlessTried(`first ${facts.key}`, steps, decided)) ??
      attempt(stepsLeft() / 3, () => this.hunch?.(obligation)) ??
      firstOf(withExactValues(facts, exceptions)) ??
      attempt(STEPS_PER_PINNED_TRY, () => firstOf(withVanishingSquares(exceptions))) ??
      (lemmas && this.unlessTried(`lemmas ${facts.key}`, 0.8 * stepsLeft(), () => lemmas.search()));
    if (found || effort === "brief") return found;
    if (effort === "thorough") return decided(true);
    return attempt(stepsLeft() / 3, () => this.alongLines(obligation, exceptions, facts)) ?? decided();
  }

  /** Several stages ask about the same facts. A search that has failed on them is repeated only with many more steps. */
  private unlessTried<T>(key: string, steps: number, search: () => T | undefined): T | undefined {
    if (steps < 1.5 * (this.failedWithSteps.get(key) ?? 0)) return undefined;
    const found = attempt(steps, search);
    if (!found) this.failedWithSteps.set(key, steps);
    return found;
  }

  private alongLines(obligation: Obligation, exceptions: Region, facts: Facts): Refutation | undefined {
    const base = pointOf(this.modelNear(obligation.region), exceptions, expressionsOf(obligation));
    const names = [...base.keys()].filter((name) => facts.variables.includes(exceptions.variables.symbol(name)));
    for (const name of names) {
      for (const point of attempt(stepsLeft() / 4, () => pointsOnLine(base, name, facts, exceptions)) ?? []) {
        const found = refutationAt(obligation, point);
        if (found) return found;
      }
    }
    return undefined;
  }

  /** A solution in the region, or else in the nearest one round it. */
  private modelNear(region: Region | undefined): Model {
    const outcome = region && attempt(STEPS_PER_PINNED_TRY, () => this.solve(region.facts(), region));
    return outcome && "model" in outcome ? outcome.model : region ? this.modelNear(region.parent) : new Map();
  }

  private solve(facts: Facts, { variables, ring, own }: Region, isThorough = false): ProofOrModel {
    const { key } = facts;
    const outcome =
      this.solved.get(key) ??
      solve(
        facts,
        variables,
        own.flatMap((r) => typedSum(ring, r.difference) ?? []),
        isThorough ? this.solvedCases : undefined,
      );
    this.solved.set(key, outcome);
    return outcome;
  }
}
