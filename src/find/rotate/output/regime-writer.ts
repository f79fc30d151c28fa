import { getOrInsert } from "../../../algebra/cache.js";
import { type Expr, multiply, sum, ZERO } from "../../../algebra/expr.js";
import { Fraction } from "../../../algebra/fraction.js";
import type { Variable } from "../../../algebra/monomial.js";
import { Polynomial } from "../../../algebra/polynomial.js";
import { print, printRelation, withoutMinus } from "../../../algebra/print.js";
import { comparisonOf, type Relation, relation, SIGNS } from "../../../algebra/relation.js";
import { NONZERO, timesSigns } from "../../../algebra/signs.js";
import { cancelled } from "../../../prove/polynomial/fractions.js";
import type { BoundaryContext } from "../context.js";
import type { Chain } from "../findings.js";
import { signedPart, termsWith } from "../parts.js";
import type { FormulaWriter } from "./formula-writer.js";

/** The symbols for which a person would solve p: a normal part if there is one, and best one that takes both signs. */
function subjectsOf({ field: { ring }, boundary, region, isState }: BoundaryContext, p: Polynomial): Variable[] {
  const free = p.variables.filter((x) => (ring.signs(Polynomial.variable(x)) & NONZERO) === NONZERO);
  const among = (names: readonly string[]): Variable[] =>
    free.filter((x) => names.some((name) => ring.variables.symbol(name) === x));
  const choices = [
    ...boundary.rotate.map(({ to }) => among([to[0]!])),
    among(region.frames[0]!.normal),
    free.filter(isState),
    free,
    p.variables.filter(isState).slice(0, 1),
  ];
  return choices.find((choice) => choice.length > 0) ?? p.variables.slice(0, 1);
}

/** p = scale·(left − right): the terms with a subject on the left, less their other factors of known sign. */
function solved(context: BoundaryContext, p: Polynomial): { scale: Fraction; left: Fraction; right: Fraction } {
  const { field } = context;
  const subjects = subjectsOf(context, p);
  const isOneSided = p.variables.length > 1 && (field.ring.signs(p) & NONZERO) !== NONZERO;
  const moving = isOneSided ? p : termsWith(p, subjects);
  const left = cancelled(field.ring, Fraction.of(moving));
  const { coefficient, factors } = signedPart(field.ring, left);
  const others = factors.filter(({ base }) => !base.variables.some((x) => subjects.includes(x)));
  const scale = Fraction.from(coefficient, others);
  return { scale, left: field.over(left, scale), right: field.over(Fraction.of(moving.minus(p)), scale) };
}

/** The sides of a comparison of e with zero: a − b < 0 is a < b. */
function splitBySign(e: Expr): [left: Expr, right: Expr] {
  const added = e.kind === "sum" ? e.args.filter((term) => !withoutMinus(term)) : [];
  return added.length > 0 ? [sum(added), sum(e.args.flatMap((term) => withoutMinus(term) ?? []))] : [e, ZERO];
}

/** Writes conjunctions of polynomial relations as a person would. Each result is proved to hold at the same states. */
export class RegimeWriter {
  private readonly restated = new Map<string, Relation>();

  constructor(
    private readonly context: BoundaryContext,
    private readonly writer: FormulaWriter,
  ) {}

  /** Leaves out each relation that the others imply, and joins two bounds on one expression into a chain. */
  of(relations: readonly Relation[]): Chain[] {
    const { prover, region } = this.context;
    const essential = relations.reduce((kept, r) => {
      const others = kept.filter((other) => other !== r);
      return prover.proves(region.where(others), [r]) ? others : kept;
    }, relations);
    const left = new Set(essential.map((r) => this.restate(r)));
    const chains: Chain[] = [];
    for (const r of left) {
      left.delete(r);
      const other = [...left].find((one) => ["<>", "><"].includes(r.op + one.op) && print(one.left) === print(r.left));
      if (other) left.delete(other);
      const [lower, upper] = r.op === ">" ? [r, other] : [other, r];
      chains.push(
        lower && upper
          ? { operands: [lower.right, r.left, upper.right], ops: ["<", "<"] }
          : { operands: [r.left, r.right], ops: [r.op] },
      );
    }
    return chains;
  }

  private restate(r: Relation): Relation {
    return getOrInsert(this.restated, printRelation(r), () => this.solvedFor(r) ?? r);
  }

  /** p < 0 as `un < -c`. */
  private solvedFor(r: Relation): Relation | undefined {
    const { field, prover, region } = this.context;
    const { ring } = field;
    const { scale, left, right } = solved(this.context, ring.reduce(ring.normal(r.difference).expanded()));
    const written = (f: Fraction): Expr => (f.isZero ? ZERO : this.writer.of(field.expr(f)));
    const sign = ring.signsOfFraction(scale);
    const [lead, rest] = right.isZero ? splitBySign(written(left)) : [written(left), written(right)];
    const plain = relation(lead, comparisonOf(timesSigns(SIGNS[r.op], sign)), rest);
    const isMultiple = [
      relation(multiply(field.expr(scale), plain.difference), "=", r.difference),
      relation(field.expr(scale), comparisonOf(sign)),
    ];
    return prover.proves(region, isMultiple) ? plain : undefined;
  }
}
