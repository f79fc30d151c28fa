// The choice of t in log t ≤ t − 1. Each candidate is a positive expression, with its logarithm as a linear form.
import { spend } from "../../algebra/budget.js";
import { getOrInsert } from "../../algebra/cache.js";
import { FORMULAS } from "../../algebra/elementary.js";
import { call, divide, type Expr } from "../../algebra/expr.js";
import { Fraction } from "../../algebra/fraction.js";
import { exponentOf, type Monomial, monomialQuotient, type Variable } from "../../algebra/monomial.js";
import { Polynomial } from "../../algebra/polynomial.js";
import { Rational } from "../../algebra/rational.js";
import type { Ring } from "../../algebra/ring.js";
import { POSITIVE } from "../../algebra/signs.js";
import { operandsOf } from "../../algebra/variables.js";
import { nodesOf } from "../../algebra/walk.js";
import type { Region } from "../../kernel/region.js";
import { toExpr } from "../polynomial/fractions.js";
import { partIn, termsWhere, variablesOfKind } from "./means.js";

const MAX_CANDIDATES = 8;
const MAX_QUOTIENTS = 5;
const MAX_POWER = 12n;

/** The transcendental parts of the relations, as they were typed. */
export interface TypedParts {
  /** With the sides of equations between powers, since the equation of their mean takes the logarithm of both. */
  readonly means: readonly (readonly [Expr, Expr])[];
  /** The arguments of logarithms, and the bases of symbolic powers. */
  readonly bases: readonly Expr[];
  readonly powers: readonly Expr[];
}

export function typedParts({ relations, ring }: Region): TypedParts {
  const expanded = (roots: readonly Expr[]): Expr[] =>
    nodesOf(roots).flatMap((e) => {
      const formula = e.kind === "call" ? FORMULAS[e.name] : undefined;
      return formula ? expanded([formula(e.args[0]!)]) : [e];
    });
  const nodes = [...new Set(expanded(relations.map((r) => r.difference)))];
  const isPositive = (e: Expr): boolean => ring.signsOfFraction(ring.normal(e)) === POSITIVE;
  const isPower = (e: Expr): boolean => e.kind === "exponential" || (e.kind === "call" && e.name === "exp");
  const equated = relations
    .filter(({ op, difference }) => op === "=" && nodesOf([difference]).some(isPower))
    .map(({ left, right }) => [left, right] as const)
    .filter((sides) => sides.every(isPositive));
  const means = new Map<string, readonly [Expr, Expr]>();
  for (const pair of [...nodes.flatMap((e) => (e.kind === "logmean" ? [e.args] : [])), ...equated])
    if (!logFormOf(ring, divide(...pair)).isZero) means.set(keyOf(ring, divide(...pair)), pair);
  const isBase = (e: Expr): boolean => e.kind === "exponential" || (e.kind === "call" && e.name === "log");
  const powers = new Map(nodes.filter((e) => e.kind === "exponential").map((e) => [keyOf(ring, e), e]));
  return {
    means: [...means.values()],
    powers: [...powers.values()],
    bases: nodes.filter(isBase).map((e) => e.args[0]!),
  };
}

/** The numerator of log t. */
export const logFormOf = (ring: Ring, t: Expr): Polynomial => ring.normal(call("log", t)).expanded();

/** The same for t and 1/t. */
function keyOf(ring: Ring, t: Expr): string {
  const log = ring.normal(call("log", t));
  return `${log.coefficient.abs()} ${log.expanded().primitive[1].key}`;
}

/** The logarithms in p, but for those of numbers. */
export const logsIn = (p: Polynomial, { variables }: Ring): Variable[] =>
  variablesOfKind(p, "log", variables).filter((x) => variables.closure([x]).size > 1);

/** p = Σ m·form + rest, for forms that are linear in the given logarithms. */
function formsIn(p: Polynomial, logs: readonly Variable[]): Map<Monomial, Polynomial> {
  const forms = new Map<Monomial, Polynomial>();
  for (const [m, c] of p.terms) {
    for (const x of logs.filter((y) => exponentOf(m, y) > 0)) {
      const log = Polynomial.variable(x);
      const key = monomialQuotient(m, log.monomialContent)!;
      forms.set(key, (forms.get(key) ?? Polynomial.ZERO).plus(log.scale(c)));
    }
  }
  return forms;
}

/** The form without its components along independent forms in echelon form. It is zero if it lies in their span. */
const residual = (form: Polynomial, echelon: readonly Polynomial[]): Polynomial =>
  echelon.reduce((rest, row) => rest.pseudoRemainder(row, row.variables.at(-1)!).remainder, form);

function echelonOf(forms: readonly Polynomial[]): Polynomial[] {
  const rows: Polynomial[] = [];
  for (const form of forms) {
    const row = residual(form, rows);
    if (!row.isZero) rows.push(row);
  }
  return rows;
}

/** The t whose logarithm the form is, unless its powers are high. */
function antilogarithm(form: Polynomial, ring: Ring): Expr | undefined {
  const powers = [...form.primitive[1].terms].map(([m, k]) => ({
    meaning: ring.variables.meaning(m.charCodeAt(0)),
    k,
  }));
  if (powers.some(({ k }) => k > MAX_POWER || k < -MAX_POWER)) return undefined;
  const factors = powers.flatMap(({ meaning, k }) =>
    meaning.kind === "log" ? Fraction.of(meaning.of).pow(Number(k)) : [],
  );
  return toExpr(ring, ring.absolute(Fraction.product(factors)));
}

/**
 * c·m·(t − 1 − log t) has a term c·m·t. So t may be the quotient of a term without logarithms by one with,
 * where the two differ only in arguments of logarithms. The most frequent come first.
 */
function quotientsIn(p: Polynomial, ring: Ring, withNumbers: boolean): Expr[] {
  const { variables } = ring;
  const logs = logsIn(p, ring);
  const bases = [...variables.closure(logs), ...variablesOfKind(p, "e", variables)];
  const others = p.variables.filter((x) => !bases.includes(x));
  const plain = new Map<Monomial, [Monomial, bigint][]>();
  for (const term of termsWhere(p, (m) => partIn(m, logs) === "").terms)
    getOrInsert(plain, partIn(term[0], others), () => []).push(term);
  const found = new Map<string, { t: Fraction; count: number }>();
  for (const [m, form] of formsIn(p, logs)) {
    for (const [n, c] of plain.get(partIn(m, others)) ?? []) {
      spend(4);
      const ratio = Fraction.of(Polynomial.term(n)).times(Fraction.of(Polynomial.term(m)).pow(-1));
      const t = withNumbers ? ratio.times(Fraction.constant(Rational.of(c, form.primitive[0]).abs())) : ratio;
      const key = [t.expanded().key, t.denominator.expanded().key].sort().join(" ");
      if (t.factors.length > 0) getOrInsert(found, key, () => ({ t, count: 0 })).count++;
    }
  }
  const ranked = [...found.values()].sort((a, b) => b.count - a.count);
  return ranked.slice(0, MAX_QUOTIENTS).map(({ t }) => toExpr(ring, ring.absolute(t)));
}

function* subsets<T>(items: readonly T[], size: number): Generator<T[]> {
  spend(1);
  if (size === 0) return yield [];
  for (let last = size - 1; last < items.length; last++)
    for (const before of subsets(items.slice(0, last), size - 1)) yield [...before, items[last]!];
}

/** Least lists of t whose logarithms span those in the polynomials, the likeliest first. */
export function* basesFor(polynomials: readonly Polynomial[], typed: TypedParts, ring: Ring): Generator<Expr[]> {
  const formsOver = (logs: (p: Polynomial) => Variable[]): Polynomial[] => {
    const forms = polynomials.flatMap((p) => [...formsIn(p, logs(p)).values()]).map((form) => form.primitive[1]);
    return [...new Map(forms.map((form) => [form.key, form])).values()];
  };
  const varying = formsOver((p) => logsIn(p, ring));
  const withNumbers = formsOver((p) => variablesOfKind(p, "log", ring.variables));
  const span = echelonOf(varying);
  const formOf = (t: Expr): Polynomial => {
    const whole = logFormOf(ring, t);
    return formsIn(whole, logsIn(whole, ring)).get("") ?? Polynomial.ZERO;
  };
  const proposed = [
    ...typed.bases.filter((t) => residual(formOf(t), span).isZero),
    ...polynomials.flatMap((p) => quotientsIn(p, ring, false)),
    ...typed.means.map(([a, b]) => divide(a, b)),
    ...withNumbers.flatMap((form) => antilogarithm(form, ring) ?? []),
    ...polynomials.flatMap((p) => quotientsIn(p, ring, true)),
    ...varying.flatMap((form) => antilogarithm(form, ring) ?? []),
    ...typed.bases,
  ];
  const distinct = new Map<string, { t: Expr; form: Polynomial }>();
  for (const t of proposed) getOrInsert(distinct, keyOf(ring, t), () => ({ t, form: formOf(t) }));
  const candidates = [...distinct.values()].filter(({ form }) => !form.isZero).slice(0, span.length + MAX_CANDIDATES);
  const spans = (some: typeof candidates): boolean => {
    const rows = echelonOf(some.map(({ form }) => form));
    return span.every((form) => residual(form, rows).isZero);
  };
  // With too few candidates, some logarithms stay free.
  if (span.length === 0 || !spans(candidates)) return yield span.length === 0 ? [] : candidates.map(({ t }) => t);
  for (const [i, last] of candidates.entries()) {
    for (const before of [span.length - 1, span.length].flatMap((size) => [...subsets(candidates.slice(0, i), size)])) {
      const basis = [...before, last];
      if (spans(basis) && !basis.some((_, k) => spans(basis.toSpliced(k, 1)))) yield basis.map(({ t }) => t);
    }
  }
}

/** The quotients of the symbolic powers and exponentials by which the terms of the polynomials differ. */
export function powerRatiosIn(polynomials: readonly Polynomial[], ring: Ring): Expr[] {
  const { variables } = ring;
  const ratios = new Map<string, Expr>();
  const inLogs = polynomials.flatMap((p) => logsIn(p, ring).flatMap((x) => operandsOf(variables.meaning(x))));
  for (const p of [...polynomials, ...inLogs]) {
    const powers = p.variables.filter((x) => {
      const meaning = variables.meaning(x);
      return (meaning.kind === "root" ? variables.meaningOf(meaning.of) : meaning)?.kind === "exponential";
    });
    const [first, ...rest] = [...new Set([...p.terms.keys()].map((m) => partIn(m, powers)))].sort();
    for (const m of rest.slice(0, MAX_CANDIDATES)) {
      const t = toExpr(ring, Fraction.of(Polynomial.term(m)).times(Fraction.of(Polynomial.term(first!)).pow(-1)));
      getOrInsert(ratios, keyOf(ring, t), () => t);
    }
  }
  return [...ratios.values()];
}
