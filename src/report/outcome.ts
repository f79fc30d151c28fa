import type { CheckReport, Outcome } from "./report.js";

/** What one check adds to the outcome. `checks` holds the cause of a skipped one. */
export function outcomeOfCheck(check: CheckReport, checks: readonly CheckReport[]): Outcome {
  const { verdict, required, expect, cause } = check;
  if (verdict === "skipped") {
    const source = checks.find(({ id }) => id === cause);
    const isOpen = source?.verdict === "undecided";
    // A cause that passes as `tested` would otherwise let this check pass without being run.
    if (!expect) return required && isOpen && source.expect === "tested" ? "undecided" : "passed";
    return isOpen ? "undecided" : "failed";
  }
  if (!required && !expect) return "passed";
  if (verdict === "undecided") return expect === "tested" && check.samples ? "passed" : "undecided";
  return verdict === (expect === "refuted" ? expect : "proved") ? "passed" : "failed";
}

/** A failure beats an undecided check. */
export function outcomeOf(checks: readonly CheckReport[]): Outcome {
  const outcomes = checks.map((check) => outcomeOfCheck(check, checks));
  return outcomes.includes("failed") ? "failed" : outcomes.includes("undecided") ? "undecided" : "passed";
}
