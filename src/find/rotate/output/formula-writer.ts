import { getOrInsert } from "../../../algebra/cache.js";
import { type Expr, isOne, isZero, product, sum } from "../../../algebra/expr.js";
import { Fraction } from "../../../algebra/fraction.js";
import type { Polynomial } from "../../../algebra/polynomial.js";
import { print } from "../../../algebra/print.js";
import type { Ring } from "../../../algebra/ring.js";
import { substitution } from "../../../algebra/walk.js";
import { cancelled } from "../../../prove/polynomial/fractions.js";
import { cheapest } from "../../../prove/polynomial/polynomials.js";
import type { Boundary } from "../../../spec/problem.js";
import { readExpression } from "../../../spec/read-expression.js";
import { uniqueBy } from "../../lists.js";
import { collectTerms } from "../../simplify/collect-terms.js";
import { lengthOf, readableIn, shortest } from "../../simplify/readable.js";
import type { BoundaryContext } from "../context.js";
import { namedAxes } from "../model/boundary.js";
import { signedPart, termsWith } from "../parts.js";

const MAX_TERMS_TO_SPLIT = 8;

/** (√γ − 1)(√γ + 1) as γ − 1. */
function joinConjugates(ring: Ring, f: Fraction): Fraction {
  const pairs = f.factors.filter(({ base }) => base.terms.size === 2);
  const roots = (p: Polynomial): number => p.variables.filter((x) => ring.ruleOf(x)).length;
  for (const [i, { base, exponent }] of pairs.entries()) {
    for (const other of pairs.slice(0, i).filter((one) => one.exponent === exponent)) {
      const joined = ring.reduce(base.times(other.base));
      if (joined.terms.size > 2 || roots(joined) >= roots(base)) continue;
      const apart = Fraction.of(base).times(Fraction.of(other.base));
      return joinConjugates(ring, f.times(Fraction.of(joined).times(apart.pow(-1)).pow(exponent)));
    }
  }
  return f;
}

/**
 * The ways to write f as scale·(a + b), by splitting its longest sum in two and taking out the factors of a that have
 * a known sign.
 */
function splitsOf({ field }: BoundaryContext, f: Fraction): Fraction[][] {
  const { ring } = field;
  const sums = f.factors.filter(({ base, exponent }) => exponent === 1 && base.terms.size > 1);
  const p = cheapest(sums, ({ base }) => -base.terms.size - base.variables.length)?.base;
  if (!p || p.terms.size > MAX_TERMS_TO_SPLIT) return [];
  const rest = f.times(Fraction.of(p).pow(-1));
  const parts = p.variables.map((x) => termsWith(p, [x])).flatMap((part) => [part, p.minus(part)]);
  return uniqueBy(parts, (part) => part.key).flatMap((part) => {
    const [a, b] = [part, p.minus(part)].map((q) => cancelled(ring, Fraction.of(q))) as [Fraction, Fraction];
    if (a.isZero || b.isZero) return [];
    const scale = signedPart(ring, a);
    return [[field.times(rest, scale), field.over(a, scale), field.over(b, scale)]];
  });
}

/** What the printed formula means on a boundary. */
export function readBackIn(boundary: Boundary, e: Expr): Expr {
  const { setting, sides } = boundary;
  const withNames = substitution(
    new Map(setting.frames[0]!.tangent.map((name, i) => [name, namedAxes(boundary)[1]![i]!])),
  );
  return sides[0]!.place(readExpression(print(withNames(e)), setting));
}

const writers = new WeakMap<BoundaryContext, FormulaWriter>();

/** Simplifies formulas and writes them in the spec's own names. What it returns has been printed and read back. */
export class FormulaWriter {
  private readonly readable: (e: Expr) => Expr;
  private readonly known = new Map<string, Expr>();

  /** The one writer of a context. Its forms share many formulas, which are then simplified once. */
  static for(context: BoundaryContext): FormulaWriter {
    return getOrInsert(writers, context, () => new FormulaWriter(context));
  }

  private constructor(private readonly context: BoundaryContext) {
    const { definitions } = context.boundary.setting;
    this.readable = readableIn(context.field.ring, { definitions, dependent: new Map() });
  }

  readonly of = (e: Expr): Expr =>
    getOrInsert(this.known, print(e), () => readBackIn(this.context.boundary, collectTerms(this.shortened(e))));

  /** row·Ur. Constant coefficients are not multiplied out, and a term whose coefficient is 1 comes first. */
  combination(row: readonly Expr[]): Expr {
    const { context } = this;
    const Ur = context.Ur.map((entry) => context.field.expr(entry));
    const live = [...row.keys()].filter((j) => !isZero(row[j]!));
    live.sort((i, j) => Number(isOne(row[j]!)) - Number(isOne(row[i]!)));
    if (live.every((j) => context.isConstant(context.field.of(row[j]!))))
      return readBackIn(
        this.context.boundary,
        collectTerms(sum(live.map((j) => product([this.of(row[j]!), this.of(Ur[j]!)])))),
      );
    const terms = live.map((j) => context.field.expr(context.field.of(product([row[j]!, Ur[j]!]))));
    return shortest([readBackIn(this.context.boundary, collectTerms(sum(terms.map(this.of)))), this.of(sum(terms))]);
  }

  private shortened(e: Expr): Expr {
    const { field } = this.context;
    if (e.kind === "number" || e.kind === "symbol") return e;
    const f = field.of(e);
    const plain = (part: Fraction): Expr => field.expr(joinConjugates(field.ring, part));
    const joined = ([scale, ...terms]: readonly Expr[]): Expr => collectTerms(product([scale!, sum(terms)]));
    const splits = splitsOf(this.context, f).map((parts) => parts.map(plain));
    const split = cheapest(splits, (parts) => lengthOf(joined(parts)));
    return shortest([...(split ? [joined(split.map(this.readable))] : []), this.readable(plain(f))]);
  }
}
