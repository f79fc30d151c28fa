import { getOrInsert } from "../../algebra/cache.js";
import { type Expr, negate, power, product, subtract } from "../../algebra/expr.js";
import { Rational } from "../../algebra/rational.js";
import { domainConditions, mapRelation, type Relation, relation } from "../../algebra/relation.js";
import { shapes } from "../../algebra/shape.js";
import { evaluatedArgs, memoised, nodesOf, symbolsOf } from "../../algebra/walk.js";
import { type Abstraction, naming } from "../../kernel/abstraction.js";
import { expressionsOf, type Obligation } from "../../kernel/obligation.js";
import { symbolsIn } from "../witness/point.js";

/** An abstraction. Those of its bounds that are listed in neither field are hypotheses of the obligation. */
export interface Candidate extends Abstraction {
  /** The bounds that hold by the meaning of an operation alone, each with that operation. */
  readonly defining: ReadonlyMap<Relation, Expr>;
  readonly conjectured: ReadonlySet<Relation>;
  /** Whether its first try is worth more steps than the others get. */
  readonly isLikely?: boolean;
}

/**
 * What is kept of a min, max or abs: its bounds by its shorter arguments, by all of them, or also that it equals one.
 * "inner bounds" leaves an outermost abs as it is, since its lower bounds are of no use on the smaller side.
 */
type Detail = "short bounds" | "bounds" | "inner bounds" | "cases";

const HALF = Rational.of(1, 2);
const DETAILS: readonly Detail[] = ["short bounds", "bounds", "inner bounds", "cases"];
/** In distinct nodes. */
const LONG_EXPRESSION = 14;
const LONG_HYPOTHESIS = 30;
const MAX_SINGLE_CHOICES = 5;

const isPiecewise = (e: Expr): boolean => e.kind === "min" || e.kind === "max" || e.kind === "abs";
const unwrapped = (e: Expr): Expr => (e.kind === "named" ? unwrapped(e.args[0]) : e);
const piecesOf = (e: Expr): readonly Expr[] => (e.kind === "abs" ? [e.args[0], negate(e.args[0])] : e.args);
const isRootOfSum = (e: Expr): boolean =>
  e.kind === "power" && !e.exponent.isInteger && nodesOf(e.args).some(({ kind }) => kind === "sum");

/** Whether e holds a min inside a max, or the reverse. Such a formula has many cases, and matters only by its range. */
const isLimiter = (e: Expr): boolean =>
  nodesOf([e]).some(
    ({ kind, args }) =>
      (kind === "min" || kind === "max") &&
      nodesOf(args).some((inner) => inner.kind === (kind === "min" ? "max" : "min")),
  );

/** Chooses what to name in one obligation, and what to keep of it. */
export class Candidates {
  private readonly shapeOf = shapes();
  private readonly sizeOf = memoised((e): number => nodesOf([e], ({ kind }) => kind !== "number").length);
  private readonly goals: readonly Expr[];
  private readonly nodes: readonly Expr[];
  private readonly taken: Set<string>;
  private readonly labels = new Map<number, string>();

  constructor(private readonly obligation: Obligation) {
    this.goals = expressionsOf(obligation);
    this.nodes = nodesOf(this.goals);
    this.taken = new Set(symbolsIn(obligation.region, this.goals));
    for (const e of this.nodes)
      if (e.kind === "named" && /^[\p{L}\w']+$/u.test(e.name) && !this.labels.has(this.shapeOf(e)))
        this.label(e, e.name);
  }

  /**
   * For each choice of names, its candidates from the one that assumes least to the one that assumes most.
   * `boundsOn` conjectures bounds on a subexpression. Without it only min, max and abs are named.
   */
  *chains(boundsOn?: (e: Expr) => Relation[]): Generator<Candidate[]> {
    const { relations } = this.obligation.region;
    const short = relations.filter((r) => this.sizeOf(r.difference) <= LONG_HYPOTHESIS);
    const known = new Map<string, Candidate>();
    const once = (candidate: Candidate): Candidate => getOrInsert(known, this.keyOf(candidate), () => candidate);
    const same = once({ names: new Map(), bounds: relations, defining: new Map(), conjectured: new Set() });
    const chain = (opaque: readonly Expr[], hypotheses: readonly Relation[]): Candidate[] => {
      const details = opaque.length === 0 ? DETAILS : DETAILS.slice(0, -1);
      const all = details.map((detail) => once(this.withDetail(detail, opaque, hypotheses, boundsOn)));
      return [...new Set(all)].filter((candidate) => candidate !== same);
    };
    const [shared, ...others] = boundsOn ? this.choices() : [];
    if (shared?.length) yield chain(shared, relations);
    const limiters = boundsOn ? this.outermost(this.goals, (e) => e.kind === "named" && isLimiter(e)) : [];
    if (limiters.length > 0) yield chain(limiters, relations).map((candidate) => ({ ...candidate, isLikely: true }));
    const parts = boundsOn ? this.partsOfLongPieces() : [];
    if (parts.length > 0) yield chain(parts, relations);
    yield chain([], short);
    yield chain([], relations);
    for (const opaque of others) if (opaque.length > 0) yield chain(opaque, relations);
  }

  /** Names every square root and keeps its equation, which loses nothing. */
  ofRoots(): Candidate {
    const isNamed = (e: Expr): boolean => e.kind === "power" && e.exponent.equals(HALF);
    return this.build(this.obligation.region.relations, isNamed, (e) => ({
      defining: [relation(e, ">="), relation(power(e, 2), "=", e.args[0]!)],
    }));
  }

  /** Names the arguments of an operation and assumes only that it is defined, which proves its defining bounds at once. */
  ofArguments(operation: Expr): Abstraction {
    const names = this.namesFor(
      operation.args.filter((e) => symbolsOf([e]).size > 0 && unwrapped(e).kind !== "symbol"),
    );
    const domain = domainConditions([operation], (e) => e === operation);
    return { names, bounds: domain.map((r) => mapRelation(r, naming(names, this.shapeOf))) };
  }

  /** The definitions and roots in the long arguments of min, max and abs, as Roe's û and ĉ are in min(u − c, û − ĉ). */
  private partsOfLongPieces(): Expr[] {
    const pieces = this.nodes
      .filter(isPiecewise)
      .flatMap(({ args }) => args.filter((arg) => this.sizeOf(arg) > LONG_EXPRESSION));
    return this.outermost(pieces, (e) => (e.kind === "named" || isRootOfSum(e)) && !isPiecewise(unwrapped(e)));
  }

  /** Sets of subexpressions to name besides min, max and abs: those that a hypothesis bounds, roots, long definitions. */
  private choices(): Expr[][] {
    const inGoals = new Set(this.nodes.map(this.shapeOf));
    const isLong = (e: Expr): boolean => this.sizeOf(e) >= LONG_EXPRESSION;
    const isCompound = (e: Expr): boolean => unwrapped(e).args.length > 0 && symbolsOf([e]).size > 0;
    const sides = this.obligation.region.relations.flatMap(({ left, right }) => [left, right]);
    const shared = this.outermost(
      sides,
      (e) => isCompound(e) && inGoals.has(this.shapeOf(e)) && (e.kind === "named" || sides.includes(e)),
    );
    const definitions = this.nodes
      .filter((e) => (e.kind === "named" || isRootOfSum(e)) && isLong(e) && !isPiecewise(unwrapped(e)))
      .sort((a, b) => this.sizeOf(b) - this.sizeOf(a));
    const singles = [...new Map(definitions.map((e) => [this.shapeOf(e), [e]])).values()];
    return [
      shared.filter(isLong),
      shared,
      this.outermost(this.goals, isRootOfSum),
      ...singles.slice(0, MAX_SINGLE_CHOICES),
    ];
  }

  /** Names min, max and abs in the given detail, and the opaque subexpressions with conjectured bounds. */
  private withDetail(
    detail: Detail,
    opaque: readonly Expr[],
    hypotheses: readonly Relation[],
    boundsOn?: (e: Expr) => Relation[],
  ): Candidate {
    const isOpaque = new Set(opaque.map(this.shapeOf));
    const outer = new Set(this.outermost(this.goals, isPiecewise));
    const stays = (e: Expr): boolean =>
      e.kind === "abs" && (detail === "cases" || (detail === "inner bounds" && outer.has(e)));
    const isNamed = (e: Expr): boolean => isOpaque.has(this.shapeOf(e)) || (isPiecewise(e) && !stays(e));
    return this.build(hypotheses, isNamed, (e) => {
      if (isOpaque.has(this.shapeOf(e))) return { conjectured: boundsOn?.(e) };
      const longest = Math.max(LONG_EXPRESSION, 1.5 * Math.min(...piecesOf(e).map(this.sizeOf)));
      const pieces = piecesOf(e).filter((piece) => detail !== "short bounds" || this.sizeOf(piece) <= longest);
      const defining = pieces.map((piece) => relation(e, e.kind === "min" ? "<=" : ">=", piece));
      if (detail === "cases") defining.push(relation(product(pieces.map((piece) => subtract(e, piece))), "="));
      return { defining };
    });
  }

  /** Names the chosen subexpressions of the goals and hypotheses, and then those of the defining bounds that this brings in. */
  private build(
    hypotheses: readonly Relation[],
    isChosen: (e: Expr) => boolean,
    boundsOn: (e: Expr) => { defining?: Relation[]; conjectured?: Relation[] },
  ): Candidate {
    const roots = [...this.goals, ...hypotheses.map((r) => r.difference)];
    // What stands only in a branch may be undefined elsewhere in the region.
    const evaluated = new Set(nodesOf(roots, undefined, evaluatedArgs));
    const chosen = new Map<number, { e: Expr; defining?: Relation[]; conjectured?: Relation[] }>();
    const visit = (from: readonly Expr[]): void => {
      for (const e of this.outermost(from, (e) => (e.total || evaluated.has(e)) && isChosen(e))) {
        if (chosen.has(this.shapeOf(e))) continue;
        const bounds = boundsOn(e);
        chosen.set(this.shapeOf(e), { e, ...bounds });
        visit((bounds.defining ?? []).map((r) => r.right));
      }
    };
    visit(roots);
    const all = [...chosen.values()];
    const names = this.namesFor(all.map(({ e }) => e));
    const toNames = naming(names, this.shapeOf);
    const named = (r: Relation): Relation => mapRelation(r, toNames);
    const defining = new Map(all.flatMap(({ e, defining = [] }) => defining.map((r) => [named(r), e] as const)));
    const conjectured = new Set(all.flatMap(({ conjectured = [] }) => conjectured.map(named)));
    return { names, bounds: [...hypotheses.map(named), ...conjectured, ...defining.keys()], defining, conjectured };
  }

  /** The nodes that pass the test and can be reached without going through another that does. */
  private outermost(roots: readonly Expr[], test: (e: Expr) => boolean): Expr[] {
    const found = new Set<Expr>();
    nodesOf(roots, (e) => !(test(e) && found.add(e)));
    return [...found];
  }

  private namesFor(expressions: readonly Expr[]): Map<string, Expr> {
    return new Map(expressions.map((e) => [this.labels.get(this.shapeOf(e)) ?? this.label(e, "s1"), e]));
  }

  /** Gives e the wanted name, or else the first of s1, s2, … that is free. */
  private label(e: Expr, wanted: string): string {
    let name = wanted;
    for (let k = 1; this.taken.has(name); k++) name = `s${k}`;
    this.taken.add(name);
    this.labels.set(this.shapeOf(e), name);
    return name;
  }

  private keyOf({ names, bounds }: Abstraction): string {
    return `${[...names.keys()]} ${bounds.map((r) => `${this.shapeOf(r.difference)}${r.op}`)}`;
  }
}
