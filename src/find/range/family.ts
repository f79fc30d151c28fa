// "The obligation fails at every value of the parameters" is an ordinary obligation once the counterexample is a formula
// in them. We start from one counterexample, and replace its numbers by formulas until the kernel proves that obligation.
import { evaluatorAt, type Point, satisfies } from "../../algebra/evaluate.js";
import { add, divide, dot, type Expr, number, ONE, subtract, symbol } from "../../algebra/expr.js";
import { frameSymbols } from "../../algebra/frame.js";
import { Rational } from "../../algebra/rational.js";
import { mapRelation, opposite, type Relation, relation, withDomainConditions } from "../../algebra/relation.js";
import { Variables } from "../../algebra/variables.js";
import { substitution, symbolsOf } from "../../algebra/walk.js";
import type { Refutation } from "../../kernel/judge.js";
import { always } from "../../kernel/obligation.js";
import { Region } from "../../kernel/region.js";
import { factorsOf } from "../../prove/polynomial/factor.js";
import { Searcher } from "../../prove/search.js";
import { surd } from "../../run/exact-value.js";
import { rootFormulas } from "./roots.js";

const MOST_FAMILIES = 40;

/** A counterexample in which some symbols have been replaced by formulas. */
interface Family {
  /** What makes a point a counterexample, with the formulas put in. */
  readonly goals: readonly Relation[];
  /** The values of the remaining symbols, except the parameters. */
  readonly numbers: ReadonlyMap<string, Expr>;
}

const substituted = (goals: readonly Relation[], values: ReadonlyMap<string, Expr>): Relation[] => {
  const put = substitution(values);
  return goals.map((goal) => mapRelation(goal, put));
};

/**
 * The family that consists of one counterexample. It is undefined if that holds a root of degree 3 or more, which has
 * no formula.
 */
function familyOf({ obligation, evidence, failing }: Refutation, parameters: readonly string[]): Family | undefined {
  const all = new Map<string, Expr>();
  for (const [name, value] of evidence.point) {
    if (value instanceof Rational) all.set(name, number(value));
    else if (value.polynomial.length === 3) all.set(name, surd(value));
    else return undefined;
  }
  const { region } = obligation;
  const vector = (evidence.vector ?? []).map(substitution(all));
  const x = vector.map((_, i) => symbol(`#x${i}`));
  const failure =
    obligation.kind === "always"
      ? [opposite(failing)]
      : [relation(obligation.matrix.quadraticForm(x), obligation.strict ? "<=" : "<"), relation(dot(x, x), ">")];
  const numbers = new Map([...all, ...vector.map((entry, i) => [`#x${i}`, entry] as const)]);
  const frames = new Map(region.frames.flatMap(frameSymbols).map((name) => [name, all.get(name)!]));
  for (const name of [...parameters, ...frames.keys()]) numbers.delete(name);
  return { goals: substituted([...region.frameEquations, ...region.relations, ...failure], frames), numbers };
}

/** The goals that are false or undefined at these values of the parameters. */
function missedAt(probe: Point, { goals, numbers }: Family): Relation[] {
  const at = evaluatorAt(probe);
  const closed = substituted(goals, numbers);
  return goals.filter((_, i) => !satisfies(at, closed[i]!));
}

/** Formulas for one symbol: the vertices and roots of the goals in it, and points between and beyond the roots. */
function formulasFor(name: string, { goals, numbers }: Family, start: Point): Expr[] {
  const [at, put] = [evaluatorAt(start), substitution(numbers)];
  // With the signs of the counterexample, abs(u) is a polynomial.
  const signs = [...numbers].flatMap(([other, value]) => {
    const sign = at(value)?.sign();
    return sign ? [relation(symbol(other), sign > 0 ? ">" : "<")] : [];
  });
  const { ring } = Region.whole(new Variables(), []).where(signs);
  const formulas = withDomainConditions(goals.filter(({ difference }) => symbolsOf([difference]).has(name)))
    .flatMap(({ difference }) => ring.normal(difference).factors.flatMap(({ base }) => factorsOf(base)))
    .map((factor) => rootFormulas(ring, factor, ring.variables.symbol(name)));
  const valued = formulas.flatMap(({ roots }) => roots).map((root) => [at(put(root))?.toNumber(), root] as const);
  const roots = [...new Map(valued)]
    .filter(([value]) => value !== undefined)
    .sort(([a], [b]) => a! - b!)
    .map(([, root]) => root);
  return [
    ...formulas.flatMap(({ vertex }) => vertex ?? []),
    ...roots.slice(1).map((root, i) => divide(add(roots[i]!, root), number(2))),
    ...(roots.length > 0 ? [subtract(roots[0]!, ONE), add(roots.at(-1)!, ONE)] : []),
    ...roots,
  ];
}

/** The families with one more formula, for a symbol of the goal, that are still counterexamples at `start`. */
function refinements(family: Family, goal: Relation, start: Point): Family[] {
  return [...symbolsOf([goal.difference])]
    .filter((name) => family.numbers.has(name))
    .flatMap((name) =>
      formulasFor(name, family, start).map((formula) => ({
        goals: substituted(family.goals, new Map([[name, formula]])),
        numbers: new Map([...family.numbers].filter(([other]) => other !== name)),
      })),
    )
    .filter((refined) => missedAt(start, refined).length === 0);
}

/**
 * Whether the kernel proves that a refuted obligation fails at every value of the parameters that satisfies `where`.
 * The refutation must lie there, and the relations may hold no other symbol.
 */
export function failsThroughout(
  refutation: Refutation,
  parameters: readonly string[],
  where: readonly Relation[],
): boolean {
  const region = Region.whole(new Variables(), parameters).where(where);
  const searcher = new Searcher();
  const start = new Map([...refutation.evidence.point].filter(([name]) => parameters.includes(name)));
  const probes: Point[] = [];
  const misses = (family: Family): Relation[] => probes.flatMap((probe) => missedAt(probe, family));
  const first = familyOf(refutation, parameters);
  const queue = first ? [first] : [];
  for (let tried = 0; queue.length > 0 && tried < MOST_FAMILIES; tried++) {
    const family = queue.shift()!;
    if (misses(family).length === 0) {
      const found = searcher.settle(always(region, substituted(family.goals, family.numbers)));
      if (!("holds" in found)) continue;
      if (found.holds) return true;
      probes.push(found.evidence.point);
    }
    const [missed] = misses(family);
    const ranked = (missed ? refinements(family, missed, start) : []).map((one) => ({
      one,
      count: misses(one).length,
    }));
    queue.unshift(...ranked.filter(({ count }) => count === 0).map(({ one }) => one));
    queue.push(...ranked.filter(({ count }) => count > 0).map(({ one }) => one));
  }
  return false;
}
