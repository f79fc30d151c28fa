import type { Expr } from "../../algebra/expr.js";
import { Facts } from "../../algebra/facts.js";
import { frameSymbols } from "../../algebra/frame.js";
import type { Variable } from "../../algebra/monomial.js";
import { Polynomial } from "../../algebra/polynomial.js";
import { Rational } from "../../algebra/rational.js";
import { relation } from "../../algebra/relation.js";
import { NIL } from "../../algebra/signs.js";
import type { Variables } from "../../algebra/variables.js";
import { nodesOf } from "../../algebra/walk.js";
import type { Region } from "../../kernel/region.js";
import { pinned, rationalFrame } from "../witness/point.js";

const SIMPLE_TURNS = [
  [1, 0, 0, 0],
  [-1, 1, 0, 0],
  [2, 1, 1, 3],
  [0, 1, 0, 0],
] as const;

const MAX_NODES = 100;

const SIMPLE_EXPONENTS = "2 1 3/2 3 1/2 0 -1 4/3 7/5 -2".split(" ").map((text) => Rational.parse(text)!);

/** The facts at a few rational normals, which make better witnesses than those that a search would meet. */
export function withSimpleFrames(facts: Facts, { frames, variables }: Region): Facts[] {
  const used = frames.filter(
    (frame) =>
      frame.normal.length > 1 && frameSymbols(frame).some((name) => facts.variables.includes(variables.symbol(name))),
  );
  if (used.length === 0) return [];
  return SIMPLE_TURNS.map((turn) =>
    pinned(facts, variables, new Map(used.flatMap((frame) => [...rationalFrame(frame, turn)]))),
  );
}

/** The bases of the squares and absolute values that are terms of a sum, or factors of its terms. */
function squaredIn(e: Expr): Expr[] {
  if (e.kind === "abs" || (e.kind === "power" && e.exponent.equals(Rational.of(2)))) return [e.args[0]];
  return e.kind === "sum" || e.kind === "product" || e.kind === "named" ? e.args.flatMap(squaredIn) : [];
}

/** The hypotheses, where the squares in the goal all vanish. A goal may fail only so close to there that other searches miss it. */
export function withVanishingSquares({ own, parent }: Region): Facts[] {
  const goal = own.at(-1)?.difference;
  const bases = goal && nodesOf([goal]).length <= MAX_NODES ? squaredIn(goal) : [];
  if (!parent || bases.length < 2) return [];
  const firstFactor = (e: Expr): Expr => (e.kind === "product" && e.args.find(({ kind }) => kind !== "number")) || e;
  const equations = (sides: readonly Expr[]): Facts => parent.where(sides.map((side) => relation(side, "="))).facts();
  return [equations(bases.map(firstFactor)), equations(bases)];
}

/**
 * Equations under which a transcendental variable has an algebraic value, and that say which.
 * A symbolic power gets the given exponent, or else the base 1.
 */
function exactCase(x: Variable, variables: Variables, given?: Rational): Polynomial[] {
  const [meaning, value, { ONE }] = [variables.meaning(x), Polynomial.variable(x), Polynomial];
  if (meaning.kind === "log") return [meaning.of.pow(2).minus(ONE), value];
  if (meaning.kind === "logmean") return [meaning.of, meaning.and].map((p) => p.pow(2).minus(value.pow(2)));
  if (meaning.kind !== "exponential") return [];
  const { of, exponent, over } = meaning;
  if (variables.meaningOf(of)?.kind === "e") return [exponent, value.minus(ONE)];
  if (!given) return [of.pow(2).minus(ONE), value.minus(ONE)];
  const { n, d } = given;
  const [left, right] = [value.pow(2 * Number(d)), of.pow(2 * Math.abs(Number(n)))];
  return [exponent.scale(d).minus(over.scale(n)), n < 0n ? left.times(right).minus(ONE) : left.minus(right)];
}

/** The facts leave symbolic powers, logarithms and means free. Every solution of these special cases has their true values. */
export function withExactValues(facts: Facts, { variables }: Region): Facts[] {
  const all = [...variables.closure(facts.variables)];
  const tied = (exponent?: Rational): Facts =>
    all.flatMap((x) => exactCase(x, variables, exponent)).reduce((more, p) => more.with(p, NIL), facts);
  const meanings = all.map((x) => variables.meaning(x));
  if (meanings.every(({ kind }) => kind === "symbol" || kind === "root")) return [];
  const isE = (x: Variable): boolean => variables.meaning(x).kind === "e";
  const hasPower = meanings.some((m) => m.kind === "exponential" && !m.of.variables.some(isE));
  // No equation gives e its value.
  const isExact = ({ list }: Facts): boolean =>
    list.every(({ polynomial: p }) => p.asVariable !== undefined || !p.variables.some(isE));
  return [tied(), ...(hasPower ? SIMPLE_EXPONENTS.map(tied) : [])].map((part) => (isExact(part) ? part : Facts.ABSURD));
}
