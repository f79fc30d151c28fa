import type { BigNumber, MathJsInstance } from "mathjs";
import { NoFormula } from "../../algebra/budget.js";
import { getOrInsert } from "../../algebra/cache.js";
import type { Point } from "../../algebra/evaluate.js";
import { branchesOf, type Elementary, type Expr, isBranching, isTest } from "../../algebra/expr.js";
import type { Matrix } from "../../algebra/matrix.js";
import type { Rational } from "../../algebra/rational.js";
import { type Relation, SIGNS, withDomainConditions } from "../../algebra/relation.js";
import { NEGATIVE, NIL, type Signs, signsOf } from "../../algebra/signs.js";
import { memoised } from "../../algebra/walk.js";
import type { Obligation } from "../../kernel/obligation.js";
import { cholesky, type Scalars } from "../linear/elimination.js";
import { realOf } from "../polynomial/values.js";

/** The first of the points at which the obligation plainly fails. */
export type CrossCheck = (obligation: Obligation, points: readonly Point[]) => Point | undefined;

const DIGITS = [60, 90] as const;
const AGREEMENT = "1e-10";

/** The built-in hyperbolic functions take very long for a large argument. */
const THROUGH_EXP = {
  sinh: (y: BigNumber) => y.minus(y.pow(-1)).div(2),
  cosh: (y: BigNumber) => y.plus(y.pow(-1)).div(2),
  tanh: (y: BigNumber) => y.minus(y.pow(-1)).div(y.plus(y.pow(-1))),
};

/** The numbers, roots and logarithms that one precision has worked out, by their text. The checks of a spec share most. */
const slowResults = new WeakMap<MathJsInstance, Map<string, BigNumber>>();
const MOST_SLOW_RESULTS = 100_000;

/** Evaluates expressions as typed with mathjs, which shares no arithmetic with the kernel. */
export function bigEvaluator(math: MathJsInstance, point: Point): (e: Expr) => BigNumber {
  const known = getOrInsert(slowResults, math, () => new Map());
  if (known.size > MOST_SLOW_RESULTS) known.clear();
  const once = (text: string, work: () => BigNumber): BigNumber => getOrInsert(known, text, work);
  const big = (x: Rational): BigNumber => once(`${x}`, () => math.bignumber(`${x.n}`).div(math.bignumber(`${x.d}`)));
  const precision = math.config({}).precision!;
  const [nan, noise] = [math.bignumber(Number.NaN), math.bignumber(`1e-${precision - 10}`)];
  const signOf = (x: BigNumber): number => (x.abs().lt(noise) ? 0 : x.s);
  const power = (x: BigNumber, p: Rational): BigNumber => (p.d === 2n ? x.sqrt().pow(`${p.n}`) : x.pow(big(p)));
  const apply = (name: Elementary, x: BigNumber): BigNumber => {
    if (name === "sinh" || name === "cosh" || name === "tanh") return THROUGH_EXP[name](x.exp());
    return name === "sign" ? math.bignumber(signOf(x)) : x[name === "log" ? "ln" : name]();
  };
  return memoised((e, recur): BigNumber => {
    if (isBranching(e)) {
      const [test, ifTrue, ifFalse] = branchesOf(e);
      return recur(test).isNaN() ? nan : recur(recur(test).isZero() ? ifFalse : ifTrue);
    }
    const args = e.args.map(recur);
    if (!args.every((arg) => arg.isFinite())) return nan;
    const [a, b] = args as [BigNumber, BigNumber];
    switch (e.kind) {
      case "number":
        return big(e.value);
      case "symbol":
        return big(realOf(point.get(e.name)!).bounds(4 * precision)[0]);
      case "untraced":
        throw new NoFormula();
      case "traced":
      case "named":
      case "derivative":
        return a;
      case "sum":
        return args.reduce((x, y) => x.plus(y));
      case "product":
        return args.reduce((x, y) => x.times(y));
      case "quotient":
        return a.div(b);
      case "power":
        return once(`(${a})^(${e.exponent})`, () => power(a, e.exponent));
      case "exponential":
        return a.gt(0) ? once(`(${a})^(${b})`, () => a.pow(b)) : nan;
      case "abs":
        return a.abs();
      case "min":
      case "max":
        return args.reduce((x, y) => (x.lt(y) === (e.kind === "min") ? x : y));
      case "call":
        return once(`${e.name}(${a})`, () => apply(e.name, a));
      case "logmean":
        if (a.lte(0) || b.lte(0)) return nan;
        return signOf(a.div(b).minus(1)) === 0 ? a : once(`logmean(${a}, ${b})`, () => a.minus(b).div(a.div(b).ln()));
      case "compare":
        return math.bignumber(signsOf(signOf(a.minus(b))) & SIGNS[e.op] ? 1 : 0);
    }
  });
}

/** The first pivot of the slightly shifted symmetric part that is not positive, or else a positive number. */
function failingPivot(math: MathJsInstance, matrix: Matrix, at: (e: Expr) => BigNumber): BigNumber {
  const rows = matrix.rows.map((row) => row.map(at));
  const size = rows.flat().reduce((total, entry) => total.plus(entry.abs()), math.bignumber(1));
  const Q = rows.map((row, i) =>
    row.map((entry, j) => entry.plus(rows[j]![i]!).plus(i === j ? size.times("1e-40") : 0)),
  );
  const field: Scalars<BigNumber> = {
    zero: math.bignumber(0),
    isZero: (a) => a.isZero(),
    over: (a, b) => a.div(b),
    minusProduct: (a, b, c) => a.minus(b.times(c)),
  };
  const {
    B,
    remaining: [k],
  } = cholesky(field, Q, (pivot) => pivot.gt(0));
  return k === undefined ? size : B[k]![k]!;
}

export async function loadCrossCheck(): Promise<CrossCheck> {
  const { create, bignumberDependencies } = await import("mathjs");
  const maths = DIGITS.map((precision) =>
    create({ bignumberDependencies } as Parameters<typeof create>[0], { number: "BigNumber", precision }),
  );
  return (obligation, points) => {
    const region = withDomainConditions(obligation.region.relations);
    return points.find((point) => {
      const evaluators = maths.map((math) => bigEvaluator(math, point));
      // Rounding noise changes with the precision, and a true value does not.
      const signOf = (value: (at: (e: Expr) => BigNumber, math: MathJsInstance) => BigNumber): Signs => {
        const [rough, fine] = evaluators.map((at, i) => value(at, maths[i]!)) as [BigNumber, BigNumber];
        return fine.minus(rough).abs().lt(fine.abs().times(AGREEMENT)) ? signsOf(fine.s) : NIL;
      };
      const sign = (r: Relation): Signs => signOf((at) => at(r.difference).minus(isTest(r.left) ? 0.5 : 0));
      const fails =
        obligation.kind === "always"
          ? obligation.goals.some((goal) => !(sign(goal) & (SIGNS[goal.op] | NIL)))
          : signOf((at, math) => failingPivot(math, obligation.matrix, at)) === NEGATIVE;
      return fails && region.every((r) => sign(r) & SIGNS[r.op]);
    });
  };
}
