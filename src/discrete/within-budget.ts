import { LimitReached, withBudget } from "../algebra/budget.js";
import { refuse, type Span } from "../spec/diagnostic.js";

const STEPS = 50_000_000;

/** Builds formulas under a budget of steps, and turns an exhausted budget into an error at `span`. */
export function withinBudget<T>(span: Span, build: () => T): T {
  try {
    return withBudget({ steps: STEPS }, build);
  } catch (error) {
    if (!(error instanceof LimitReached)) throw error;
    return refuse(span, `The formulas for this are too large: ${error.message}.`, "Use simpler expressions.");
  }
}
