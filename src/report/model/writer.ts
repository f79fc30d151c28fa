import { attempt, stepsSpent } from "../../algebra/budget.js";
import { getOrInsert, lazy } from "../../algebra/cache.js";
import { type Expr, isTest, isZero, withArgs } from "../../algebra/expr.js";
import type { Matrix } from "../../algebra/matrix.js";
import { print } from "../../algebra/print.js";
import { type Relation, relation, testOf } from "../../algebra/relation.js";
import type { Ring } from "../../algebra/ring.js";
import { collectTerms } from "../../find/simplify/collect-terms.js";
import { lengthOf, readableIn, shortest } from "../../find/simplify/readable.js";
import type { Region } from "../../kernel/region.js";
import type { Setting } from "../../spec/problem.js";
import type { Formula, Rows } from "../report.js";

const TOO_LONG = "…";
const LONGEST = 400;
const SHORT: Partial<Record<Expr["kind"], number>> = { sum: 20, product: 10, quotient: 10 };
const FEW_PARTS = 4;
const LARGEST = 24;
const STEPS_PER_REPORT = 2_000_000;
const STEPS_PER_TASK = 200_000;

export type Write = (e: Expr) => Formula;

/** Rewrites an expression to one that has the same value in the ring's region. */
export type Rewrite = (e: Expr, ring: Ring) => Expr;

export const typed: Write = (e) => (lengthOf(e) > LONGEST ? TOO_LONG : print(e));

export const relationOf = ({ left, op, right }: Relation, write: Write = typed): Formula =>
  isTest(left) ? typed(testOf(relation(left, op, right))) : `${write(left)} ${op} ${write(right)}`;

/** `a < b` and `b < c` become `a < b < c`, as they were most likely typed. */
export function chainedRelations(relations: readonly Relation[]): Formula[] {
  const chains: Formula[] = [];
  for (const [i, r] of relations.entries()) {
    const before = relations[i - 1];
    const follows = before?.right === r.left && r.left.kind !== "number";
    chains.push(follows ? `${chains.pop()} ${r.op} ${typed(r.right)}` : relationOf(r));
  }
  return [...new Set(chains)];
}

export const fits = ({ height, width }: Matrix): boolean => Math.max(height, width) <= LARGEST;

export const rowsOf = (M: Matrix | undefined, write: Write = typed): Rows | undefined =>
  M && fits(M) ? M.rows.map((row) => row.map((entry) => (isZero(entry) ? "0" : write(entry)))) : undefined;

/** The definitions of a setting that an outer one lacks. */
export function definitionsOf({ definitions }: Pick<Setting, "definitions">, outer?: Setting): Record<string, Formula> {
  const own = [...definitions].filter(([name]) => !outer?.definitions.has(name));
  return Object.fromEntries(own.map(([name, e]) => [name, typed(e.kind === "named" ? e.args[0] : e)]));
}

/** Simplifies the parts of a long result one by one, such as an inviscid and a viscous term, and takes the shorter outcome. */
function partByPart(e: Expr, readable: (e: Expr) => Expr): Expr {
  const whole = readable(e);
  const longest = SHORT[e.kind];
  if (longest === undefined || e.args.length > FEW_PARTS || lengthOf(whole) <= longest) return whole;
  return shortest([
    whole,
    collectTerms(
      withArgs(
        e,
        e.args.map((part) => partByPart(part, readable)),
      ),
    ),
  ]);
}

const withTermsCollected = (e: Expr): Expr => attempt(STEPS_PER_TASK, () => collectTerms(e)) ?? e;

/** Simplifies the formulas of one report on one budget. Once that is spent, they are only tidied. */
export class Writer {
  private stepsLeft = STEPS_PER_REPORT;
  private readonly known = new Map<Region, Write>();

  constructor(private readonly rewrite?: Rewrite) {}

  /** The result of some algebra, unless it passes a limit. */
  attempt<T>(work: () => T): T | undefined {
    const before = stepsSpent();
    const result = attempt(Math.min(STEPS_PER_TASK, this.stepsLeft), work);
    this.stepsLeft -= stepsSpent() - before;
    return result;
  }

  /** Writes expressions of a region in the names of its setting. */
  in(region: Region, setting: Setting): Write {
    return getOrInsert(this.known, region, () => {
      const readable = lazy(() => readableIn(region.ring, setting));
      const simplify = (e: Expr): Expr => {
        const short = partByPart(e, readable());
        return this.rewrite?.(short, region.ring) ?? short;
      };
      return (e) => typed(this.attempt(() => simplify(e)) ?? withTermsCollected(e));
    });
  }
}
