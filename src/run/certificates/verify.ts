import type { Matrix } from "../../algebra/matrix.js";
import type { OracleQuery } from "../../checks/check.js";
import { type Conclusion, type Decision, undecided } from "../../checks/check.js";
import type { CheckDef } from "../../checks/graph.js";
import { registryOf } from "../../checks/registry/index.js";
import { Results } from "../../checks/results.js";
import { judge } from "../../kernel/judge.js";
import type { Obligation } from "../../kernel/obligation.js";
import { SpecError } from "../../spec/diagnostic.js";
import type { Problem } from "../../spec/problem.js";
import { Budget, fullSteps } from "../budget.js";
import { conclusionOf, type Oracle, runCheck, type Trace, theoremsOf } from "../run-check.js";
import { choicesOfFile, verifiedConclusion } from "./conclusion.js";
import { type Answer, readCertificates, type StoredCheck } from "./read.js";

export { DamagedCertificates } from "./cursor.js";

interface VerifiedCheck {
  readonly id: string;
  readonly required: boolean;
  /**
   * `accepted`: the kernel has replayed it. `z3-only`: it, or something that it rests on, has only Z3's word.
   * `none`: the file has no evidence for it, or the time ran out. `skipped`: it rests on a refuted check, and needs none.
   */
  readonly status: "accepted" | "rejected" | "z3-only" | "none" | "skipped";
  /** The verdict that the file states. */
  readonly verdict?: "proved" | "refuted";
  readonly reason?: string;
}

export interface Verification {
  readonly checks: readonly VerifiedCheck[];
  /** What follows from the evidence that was replayed, in sentences. */
  readonly conclusion: readonly string[];
  /**
   * 1 if any evidence is rejected. Otherwise 3 if a stored verdict or a required check was not replayed in full, or if
   * the file's w or ψ cannot be shown, and else 0.
   */
  readonly exitCode: 0 | 1 | 3;
}

export interface ReplayOptions {
  /** The wall-clock limit for the whole file, in seconds. */
  readonly timeout?: number;
}

const DEFAULT_TIMEOUT = 30;

/** Replaying costs less than finding. The margin is for work that the search had done before in another check. */
const STEP_MARGIN = 4;

/** A version 1 file has no place among its answers for any other kind of query. */
const VERSION_1_QUERIES = ["solution", "multiplier", "eigenvalues", "null space", "Tinv"];

const INCOMPLETE: Decision = { holds: undefined, reason: "the evidence is incomplete" };

/**
 * Answers each request with the next answer under its label. The answers of a version 1 file have no labels, and
 * stand in the order of that release. Where one does not fit its request, the kernel is offered the others.
 */
class Replay implements Oracle {
  private readonly asked = new Map<string | undefined, number>();
  private findings = 0;
  isRejected = false;

  constructor(private readonly answers: StoredCheck["answers"]) {}

  async decide(obligation: Obligation, budget: Budget, label: string): Promise<Decision> {
    const next = this.next(label);
    if (next ? next.kind === "nothing" : !this.answers.has(undefined)) return INCOMPLETE;
    for (const answer of new Set([next, ...(this.answers.get(undefined) ?? [])])) {
      const isEvidence = answer?.kind === "certificate" || answer?.kind === "witness";
      const judgement = isEvidence && budget.charge(() => judge(obligation, answer));
      if (judgement) return judgement;
    }
    this.isRejected = true;
    return INCOMPLETE;
  }

  find({ kind }: OracleQuery, _budget: Budget, label: string): Matrix | undefined {
    if (this.answers.has(undefined) && !VERSION_1_QUERIES.includes(kind)) return undefined;
    const next = this.next(label);
    if (!next || next.kind === "nothing") return undefined;
    const unlabelled = this.answers.get(undefined)?.filter((answer) => answer.kind === "finding");
    const answer = unlabelled ? unlabelled[this.findings++] : next;
    return answer?.kind === "finding" ? answer.matrix : undefined;
  }

  private next(label: string): Answer | undefined {
    const key = this.answers.has(undefined) ? undefined : label;
    const place = this.asked.get(key) ?? 0;
    this.asked.set(key, place + 1);
    return this.answers.get(key)?.[place];
  }
}

/** An input error that shows only with these answers is a fault of the answers. */
function misfit(error: unknown): Trace<Conclusion> {
  if (!(error instanceof SpecError)) throw error;
  return {
    exchanges: [],
    steps: 0,
    isCutShort: false,
    result: undecided(`with its evidence, ${error.diagnostics[0]!.cause}`),
  };
}

type Status = Pick<VerifiedCheck, "status" | "reason">;

const LATE: Status = { status: "none", reason: "the time set by --timeout ran out" };

/** Replays one check. Only a verdict that the file states and its evidence shows goes into the results. */
async function replayed(check: CheckDef, stored: StoredCheck, results: Results, budget: Budget): Promise<Status> {
  if (budget.isLate) return LATE;
  const replay = new Replay(stored.answers);
  const trace = await runCheck(() => check.run(results), replay, budget).catch(misfit);
  const conclusion = conclusionOf<unknown>(trace);
  if (conclusion.verdict === stored.verdict && !replay.isRejected)
    return { status: results.record(check, conclusion, theoremsOf(trace)).by === "z3" ? "z3-only" : "accepted" };
  if (replay.isRejected) return { status: "rejected", reason: "its evidence does not fit this spec" };
  if (budget.isLate) return LATE;
  return { status: "rejected", reason: conclusion.reason ?? `its evidence shows it ${conclusion.verdict}` };
}

/** Replays a certificate file against obligations built afresh from the problem, with no search and no solver. */
export async function verify(problem: Problem, text: string, options: ReplayOptions = {}): Promise<Verification> {
  const deadline = Date.now() + 1000 * (options.timeout ?? DEFAULT_TIMEOUT);
  const registry = registryOf(problem);
  const file = readCertificates(text, registry.graph.variables);
  const results = new Results();
  const checks: VerifiedCheck[] = [];

  const statusOf = async (check: CheckDef, stored?: StoredCheck): Promise<Status> => {
    const cause = results.skip(check)?.cause;
    if (cause && results.verdictOf(cause) === "refuted")
      return stored
        ? { status: "rejected", reason: `the file gives it a verdict, but it rests on ${cause.id}, which is refuted` }
        : { status: "skipped", reason: `it rests on ${cause.id}` };
    if (cause || !stored) return { status: "none", reason: cause && `it rests on ${cause.id}` };
    const seconds = (deadline - Date.now()) / 1000;
    return replayed(check, stored, results, new Budget(STEP_MARGIN * fullSteps(problem), seconds, false));
  };
  for (const check of registry.graph.checks) {
    const stored = file.checks.get(check.id);
    const { status, reason } = await statusOf(check, stored);
    if (!results.of(check)) results.record(check, { verdict: "undecided" }, []);
    checks.push({ id: check.id, required: check.role === "required", status, verdict: stored?.verdict, reason });
  }
  const known = new Set(checks.map(({ id }) => id));
  for (const [id, { verdict }] of file.checks) {
    if (!known.has(id))
      checks.push({ id, required: false, status: "rejected", verdict, reason: "the spec has no such check" });
  }

  const isOpen = ({ required, status, verdict }: VerifiedCheck): boolean =>
    (status === "none" && (required || verdict !== undefined)) || (status === "z3-only" && required);
  const showsAnother = file.problem !== undefined && file.problem !== JSON.stringify(problem.asRead());
  const remark = "The problem that the file shows differs from the spec. All that is said here is about the spec.";
  const choices = choicesOfFile(registry, results);
  const isIncomplete = checks.some(isOpen) || choices.some(({ isShown }) => !isShown);
  return {
    checks,
    conclusion: [
      ...(showsAnother ? [remark] : []),
      ...verifiedConclusion(registry, results),
      ...choices.map(({ sentence }) => sentence),
    ],
    exitCode: checks.some(({ status }) => status === "rejected") ? 1 : isIncomplete ? 3 : 0,
  };
}
