import { abs, add, divide, type Expr, multiply, negate, sqrt, subtract } from "../../../algebra/expr.js";
import { Fraction } from "../../../algebra/fraction.js";
import { Rational } from "../../../algebra/rational.js";
import { relation } from "../../../algebra/relation.js";
import { HALF, unitVector } from "../../../prove/calculus/arithmetic.js";
import { type FractionRows, nullSpace } from "../../../prove/linear/solve.js";
import { sizeOf } from "../../../prove/polynomial/fractions.js";
import { take } from "../../lists.js";
import type { BoundaryContext, Square, Squares } from "../context.js";

const MAX_PAIRINGS = 40;

const scaled = (k: number, f: Fraction): Fraction => Fraction.constant(Rational.of(k)).times(f);

/** The speeds m ∓ r, with W = x ∓ (C/A)·y for two entries of Ur. They add 2m·(Ax² + By²) + 4r·Cxy, where AB = C². */
interface Pair {
  readonly m: Fraction;
  readonly r: Fraction;
  readonly x: number;
  readonly y: number;
}

/** Some entries of Ur in pairs. Each of the others is an entry of W, with a constant times one of the unpaired speeds. */
interface Pairing {
  readonly pairs: readonly Pair[];
  readonly entries: readonly number[];
  readonly lone: readonly Fraction[];
}

/** The solutions of the linear equations: start + Σ tₖ·freedomₖ. A pair's A, B and C come first, pair by pair. */
interface Family {
  readonly start: readonly Fraction[];
  readonly freedom: FractionRows;
}

/** 2m·x², 2m·y² and 4r·xy. */
function partsOf({ field, Ur }: BoundaryContext, { m, r, x, y }: Pair): Fraction[] {
  const squares = [x, y].map((i) => field.times(scaled(2, m), Ur[i]!.pow(2)));
  return [...squares, field.times(scaled(4, r), Ur[x]!.times(Ur[y]!))];
}

/**
 * The pairings in which the monomials of each r·xy occur elsewhere, so that they can cancel. Those with more pairs
 * come first.
 */
function* pairings(
  context: BoundaryContext,
  speeds: readonly Fraction[],
  entries: readonly number[],
): Generator<Pairing> {
  const { field, isState } = context;
  const term = context.value(context.boundary.term);
  const isBalanced = (pair: Pair): boolean =>
    field
      .coefficientsOf([...partsOf(context, pair), term], isState)
      .every(([A, B, C, given]) => C!.isZero || !(A!.isZero && B!.isZero && given!.isZero));
  function* from(left: readonly Fraction[], free: readonly number[], so: Omit<Pairing, "entries">): Generator<Pairing> {
    const [speed, ...rest] = left;
    if (!speed) return yield { ...so, entries: free };
    for (const other of new Set(rest.filter((one) => one !== speed))) {
      const [m, r] = [field.sum([other, speed]), field.minus(other, speed)].map((f) => HALF.times(f));
      if (!isSymmetricPair(context, m!, r!)) continue;
      for (const pair of free.flatMap((x, i) => free.slice(i + 1).map((y) => ({ m: m!, r: r!, x, y })))) {
        if (!isBalanced(pair)) continue;
        const unused = free.filter((i) => i !== pair.x && i !== pair.y);
        yield* from(rest.toSpliced(rest.indexOf(other), 1), unused, { ...so, pairs: [...so.pairs, pair] });
      }
    }
    yield* from(rest, free, { ...so, lone: [...new Set([...so.lone, speed])] });
  }
  yield* from(speeds, entries, { pairs: [], lone: [] });
}

/** Whether m and r share no term, as for the speeds u ∓ c but not for u and u + c. */
function isSymmetricPair({ field }: BoundaryContext, m: Fraction, r: Fraction): boolean {
  if (m.isZero) return true;
  const shared = Fraction.shared([m, r]);
  const [mean, gap] = [m, r].map((f) => field.ring.reduce(field.ring.product([f, shared.pow(-1)]).expanded()).terms);
  return ![...mean!.keys()].some((key) => gap!.has(key));
}

/** Compares coefficients. A pair with m = 0 leaves A/B open, so that ratio is taken from P. */
function linearFamily(context: BoundaryContext, { pairs, entries, lone }: Pairing): Family | undefined {
  const { field, Ur } = context;
  const parts = [
    ...pairs.flatMap((pair) => partsOf(context, pair)),
    ...entries.flatMap((i) => lone.map((speed) => field.times(speed, Ur[i]!.pow(2)))),
  ];
  const rows = field.coefficientsOf([...parts, context.value(context.boundary.term)], context.isState);
  for (const [k, { m, x, y }] of pairs.entries()) {
    if (!m.isZero) continue;
    const P = context.norm();
    rows.push(
      unitVector(parts.length + 1, 3 * k)
        .with(3 * k, P[y]![y]!)
        .with(3 * k + 1, P[x]![x]!.negated()),
    );
  }
  const start = field.solutionOf(rows, parts.length);
  const homogeneous = rows.map((row) => row.slice(0, -1));
  return start && { start, freedom: nullSpace(field, homogeneous, parts.length) };
}

/** The t for which (A + at)(B + bt) = (C + ct)². Of two, the one with the least positive A + B. */
function stepToRankOne(
  context: BoundaryContext,
  [A, B, C]: readonly Fraction[],
  [a, b, c]: readonly Fraction[],
): Expr | undefined {
  const { field, prover } = context;
  const form = (...products: [number, Fraction, Fraction][]): Fraction =>
    field.sum(products.map(([k, f, g]) => scaled(k, field.times(f, g))));
  const square = form([1, a!, b!], [-1, c!, c!]);
  const linear = form([1, A!, b!], [1, a!, B!], [-2, C!, c!]);
  const constant = form([1, A!, B!], [-1, C!, C!]);
  if (square.isZero) return linear.isZero ? undefined : field.expr(field.over(constant.negated(), linear));
  const radius = sqrt(abs(field.expr(form([1, linear, linear], [-4, square, constant]))));
  const [centre, scale] = [negate(field.expr(linear)), field.expr(scaled(2, square))];
  const [t, other] = [add, subtract].map((op) => divide(op(centre, radius), scale)) as [Expr, Expr];
  const trace = (step: Expr): Expr =>
    add(field.expr(field.sum([A!, B!])), multiply(field.expr(field.sum([a!, b!])), step));
  const isPositive = (step: Expr): boolean => prover.mostlyHolds(relation(trace(step), ">"));
  if (isPositive(t) !== isPositive(other)) return isPositive(t) ? t : other;
  return prover.mostlyHolds(relation(trace(t), "<", trace(other))) ? t : other;
}

function solved(start: BoundaryContext, pairing: Pairing): Squares | undefined {
  const family = linearFamily(start, pairing);
  if (!family) return undefined;
  let [context, values] = [start, family.start];
  for (const k of pairing.pairs.keys()) {
    const own = (vector: readonly Fraction[]): Fraction[] => vector.slice(3 * k, 3 * k + 3);
    const direction = family.freedom.find((vector) => own(vector).some((entry) => !entry.isZero));
    const step = direction && stepToRankOne(context, own(values), own(direction));
    if (!step) continue;
    context = context.withoutAbs([context.field.expr(context.field.of(step))]);
    const t = context.field.of(step).negated();
    values = values.map((value, i) => context.field.minusProduct(value, t, direction[i]!));
  }
  return squaresOf(context, pairing, values);
}

function squaresOf(
  context: BoundaryContext,
  { pairs, entries, lone }: Pairing,
  values: readonly Fraction[],
): Squares | undefined {
  const { field } = context;
  const n = context.Ur.length;
  const list: Square[] = [];
  for (const [k, { m, r, x, y }] of pairs.entries()) {
    const [A, B, C] = values.slice(3 * k) as [Fraction, Fraction, Fraction];
    if (C.isZero || !field.minusProduct(field.times(A, B), C, C).isZero) return undefined;
    // The entry whose weight is the simpler gets the coefficient 1.
    const [one, other, weight] = sizeOf(B) < sizeOf(A) ? [y, x, B] : [x, y, A];
    const square = (sign: number): Square => ({
      lambda: field.times(weight, field.sum([m, scaled(sign, r)])),
      row: unitVector(n, one).with(other, scaled(sign, field.over(C, weight))),
    });
    [list[x], list[y]] = [square(-1), square(1)];
  }
  for (const [k, i] of entries.entries()) {
    const weights = values.slice(3 * pairs.length + k * lone.length);
    list[i] = { lambda: field.sum(lone.map((speed, s) => field.times(speed, weights[s]!))), row: unitVector(n, i) };
  }
  return { context, list };
}

/** The speeds on the diagonal up to constant factors, with W linear in Ur. */
export function wavePairs(start: BoundaryContext, speeds: readonly Expr[]): Squares | undefined {
  const context = start.withoutAbs(speeds);
  const distinct = new Map(speeds.map((speed) => [speed, context.field.of(speed)]));
  const values = speeds.map((speed) => distinct.get(speed)!);
  for (const pairing of take(pairings(context, values, [...context.Ur.keys()]), MAX_PAIRINGS)) {
    const squares = solved(context, pairing);
    if (squares) return squares;
  }
  return undefined;
}
