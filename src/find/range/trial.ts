import { attempt, stepsSpent, withBudget } from "../../algebra/budget.js";
import type { Refutation } from "../../kernel/judge.js";
import type { Obligation } from "../../kernel/obligation.js";
import { type AnalysisOptions, analyse, DEFAULTS } from "../../run/analyse.js";
import { fullSteps } from "../../run/budget.js";
import { SpecError } from "../../spec/diagnostic.js";
import type { Problem } from "../../spec/problem.js";
import { parametersOf } from "./confine.js";

/** The answer of a check together with all that it rests on. `cause` is the check that is refuted or undecided. */
export type TrialAnswer =
  | { readonly verdict: "proved"; readonly by: "certificate" | "z3" }
  | {
      readonly verdict: "refuted";
      readonly cause: string;
      readonly by: "certificate" | "z3";
      readonly error?: SpecError;
    }
  | { readonly verdict: "undecided"; readonly cause: string; readonly reason: string };

/** One run of the check, with the parameter confined. */
export interface Trial {
  readonly answer: TrialAnswer;
  /** The obligations that were refuted on the way, in order. That a regime has a state is one of them. */
  readonly refutations: readonly Refutation[];
  readonly undecided: readonly Obligation[];
}

/** The whole search may take as many steps as this many checks. */
const MOST_CHECKS = 5;

/** The question that `range` answers, and the steps and time that are left for it. */
export class RangeSearch {
  /** All parameters of the check, including the one that varies. */
  readonly parameters: readonly string[];
  private readonly start = stepsSpent();
  private readonly deadline: number;

  constructor(
    readonly problem: Problem,
    readonly check: string,
    readonly parameter: string,
    private readonly options: AnalysisOptions,
  ) {
    this.parameters = parametersOf(problem, check);
    this.deadline = Date.now() + 1000 * (options.timeout ?? DEFAULTS.timeout);
  }

  /** The limit that the search has passed, if any. */
  get limit(): string | undefined {
    const steps = MOST_CHECKS * fullSteps(this.problem);
    if (Date.now() > this.deadline) return "time set by --timeout";
    return stepsSpent() - this.start > steps ? `${steps} steps` : undefined;
  }

  /** Runs work within some steps, and within the time of the search. */
  withBudget<T>(steps: number, work: () => T): T {
    return withBudget({ steps, deadline: this.deadline }, work);
  }

  /** Like `withBudget`, but the result is undefined if the work passes a limit. */
  attempt<T>(steps: number, work: () => T): T | undefined {
    return this.withBudget(steps, () => attempt(steps, work));
  }

  /** Runs the check. A matrix that does not fit the split refutes it, since the split may depend on a parameter. */
  async trial(problem: Problem): Promise<Trial> {
    const { check, options, deadline } = this;
    const refutations: Refutation[] = [];
    const undecided: Obligation[] = [];
    let current = check;
    const answered = (answer: TrialAnswer): Trial => ({ answer, refutations, undecided });
    try {
      const { checks } = await analyse(problem, {
        ...options,
        deadline,
        thorough: true,
        only: (id) => id === check,
        onCheck: (id, done, total) => {
          current = id;
          return options.onCheck?.(id, done, total);
        },
        onObligation: (_, obligation, holds, refutation) => {
          if (refutation) refutations.push(refutation);
          else if (!holds) undecided.push(obligation);
        },
      });
      const asked = checks.find(({ id }) => id === check)!;
      const { id: cause, verdict, by, reason = "" } = checks.find(({ id }) => id === asked.cause) ?? asked;
      if (by === "run") return answered({ verdict: "undecided", cause, reason: "it uses code that has no formula" });
      if (verdict === "proved") return answered({ verdict, by: by! });
      return answered(verdict === "refuted" ? { verdict, cause, by: by! } : { verdict: "undecided", cause, reason });
    } catch (error) {
      if (error instanceof SpecError) return answered({ verdict: "refuted", cause: current, by: "certificate", error });
      throw error;
    }
  }
}
