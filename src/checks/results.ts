import type { Theorem } from "../kernel/judge.js";
import type { Conclusion } from "./check.js";
import type { CheckDef, Inputs } from "./graph.js";
import type { Verdict } from "./verdicts.js";

export interface Result<T = unknown> {
  readonly verdict: Verdict;
  /** On a decided verdict: `z3` if the check, or one that its verdict depends on, trusts Z3. */
  readonly by?: "certificate" | "z3";
  /** For a skipped check: the refuted or undecided check that it rests on. */
  readonly cause?: CheckDef;
  readonly value?: T;
  /**
   * The check is undecided, but passed its runs of the user's code.
   * Checks that need it may run, but no estimate rests on it.
   */
  readonly isTested?: boolean;
  /** The theorems that the kernel issued for the check. */
  readonly theorems: readonly Theorem[];
}

/** The results of the checks that have run so far. */
export class Results implements Inputs {
  private readonly results = new Map<CheckDef, Result>();

  /** The result of a check, or `undefined` if it was not asked for. */
  of<T>(check: CheckDef<T> | undefined): Result<T> | undefined {
    return check && (this.results.get(check) as Result<T> | undefined);
  }

  valueOf<T>(check: CheckDef<T>): T {
    const { verdict, value, isTested } = this.of(check) ?? {};
    if ((verdict !== "proved" && !isTested) || value === undefined)
      throw new Error(`${check.id} is used before it is proved`);
    return value;
  }

  verdictOf(check: CheckDef): Conclusion["verdict"] {
    const { verdict = "undecided", cause } = this.of(check) ?? {};
    return verdict === "skipped" ? this.verdictOf(cause!) : verdict;
  }

  /** Records a check as skipped unless all its needs are proved. A refuted cause comes before an undecided one. */
  skip(check: CheckDef): Result | undefined {
    const unproved = check.needs.filter((need) => this.verdictOf(need) !== "proved" && !this.of(need)?.isTested);
    const causes = unproved.map((need) => this.of(need)?.cause ?? need);
    const cause = causes.find((one) => this.verdictOf(one) === "refuted") ?? causes[0];
    return cause && this.set(check, { verdict: "skipped", cause, theorems: [] });
  }

  record(check: CheckDef, { verdict, value, corollary }: Conclusion<unknown>, own: readonly Theorem[]): Result {
    if (verdict === "undecided") return this.set(check, { verdict, value, theorems: [] });
    // Advice may draw on any verdict that it reads. A required check does so only for a corollary.
    const used = corollary || check.role === "costly advice" ? check.reads : [];
    const theorems = corollary ? used.flatMap((other) => this.of(other)!.theorems) : own;
    const trustsZ3 =
      theorems.some((theorem) => theorem.trustsZ3) ||
      [...check.needs, ...used].some((other) => this.of(other)?.by === "z3");
    return this.set(check, { verdict, by: trustsZ3 ? "z3" : "certificate", value, theorems });
  }

  /** Records what running a user's code has shown of a check that is undecided. */
  recordRun(check: CheckDef, passed: boolean): void {
    const result = this.of(check)!;
    this.set(check, passed ? { ...result, isTested: check.name === "defined" } : { verdict: "refuted", theorems: [] });
  }

  private set(check: CheckDef, result: Result): Result {
    this.results.set(check, result);
    return result;
  }
}
