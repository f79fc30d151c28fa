import type { AlgebraicNumber } from "../../algebra/evaluate.js";
import { type Expr, isZero, labelOf } from "../../algebra/expr.js";
import type { Matrix } from "../../algebra/matrix.js";
import { powersOf } from "../../algebra/monomial.js";
import { Polynomial } from "../../algebra/polynomial.js";
import { Rational } from "../../algebra/rational.js";
import { comparisonOf } from "../../algebra/relation.js";
import type { Indeterminate } from "../../algebra/variables.js";
import { memoised } from "../../algebra/walk.js";
import type { Certificate } from "../../kernel/judge.js";
import type { Proof, Step, Term } from "../../kernel/proof.js";
import type { Analysis } from "../analysis.js";
import type { Exchange } from "../run-check.js";
import type { StoredCertificate, StoredEvidence } from "./format.js";
import {
  FORMAT,
  type StoredExpression,
  type StoredFile,
  type StoredMatrix,
  type StoredProof,
  type StoredStep,
  type StoredTerm,
  type StoredValue,
  type StoredVariable,
  VERSION,
} from "./format.js";

function polynomial(p: Polynomial): string {
  const terms = [...p.terms].map(([m, c]) =>
    [c, ...powersOf(m).map(([x, k]) => (k === 1 ? `v${x}` : `v${x}^${k}`))].join("*"),
  );
  return terms.join(" ") || "0";
}

function variable(meaning: Indeterminate, place: number): StoredVariable {
  switch (meaning.kind) {
    case "symbol":
      return { symbol: meaning.name };
    case "root":
      return { root: polynomial(meaning.of), index: meaning.index };
    case "exponential": {
      const over = meaning.over.isConstant ? undefined : polynomial(meaning.over);
      return { base: polynomial(meaning.of), exponent: polynomial(meaning.exponent), over };
    }
    case "e":
      return { constant: "e" };
    case "log":
      return { log: polynomial(meaning.of) };
    case "logmean":
      return { logmean: [polynomial(meaning.of), polynomial(meaning.and)] };
    case "opaque":
      // No proof mentions it, so it only keeps its place in the list.
      return { symbol: `#branch${place}` };
  }
}

function term(t: Term): StoredTerm {
  if (t instanceof Polynomial) return polynomial(t);
  if ("square" in t) return { square: term(t.square) };
  return "sum" in t ? { sum: t.sum.map(term) } : { product: t.product.map(term) };
}

function step(s: Step): StoredStep {
  switch (s.rule) {
    case "derive":
      return { ...s, term: term(s.term) };
    case "cancel":
      return { ...s, factor: polynomial(s.factor), cofactor: term(s.cofactor) };
    case "name":
      return { ...s, numerator: polynomial(s.numerator), denominator: polynomial(s.denominator) };
    case "reduce":
      return { ...s, equation: polynomial(s.equation) };
    case "forget":
      return { ...s, polynomials: s.polynomials.map(polynomial) };
    case "cells":
      return { ...s, levels: s.levels.map(({ variable, cuts }) => ({ variable, cuts: cuts.map(polynomial) })) };
    case "sturm":
      return s;
  }
}

function proof({ steps, split }: Proof): StoredProof {
  return {
    steps: steps.map(step),
    split: split && {
      polynomial: polynomial(split.polynomial),
      is: comparisonOf(split.signs),
      inside: proof(split.inside),
      outside: proof(split.outside),
    },
  };
}

function value(v: AlgebraicNumber): StoredValue {
  return v instanceof Rational
    ? `${v}`
    : { coefficients: v.polynomial.map(String), between: [`${v.low}`, `${v.high}`] };
}

/** The evidence for every decided check, as the text of a certificate file. */
export function writeCertificates({ problem, checks, registry }: Analysis): string {
  const expressions: StoredExpression[] = [];
  const places = new Map<string, number>();
  const expression = memoised((e: Expr, recur: (e: Expr) => number): number => {
    if (e.kind === "named" || e.kind === "traced" || e.kind === "derivative") return recur(e.args[0]);
    const label = labelOf(e);
    const stored: StoredExpression = [e.kind, ...(label === undefined ? [] : [label]), ...e.args.map(recur)];
    const key = JSON.stringify(stored);
    if (!places.has(key)) places.set(key, expressions.push(stored) - 1);
    return places.get(key)!;
  });
  const matrix = (M: Matrix): StoredMatrix => ({
    size: [M.height, M.width],
    entries: M.rows.flatMap((row, i) =>
      row.flatMap((entry, j): StoredMatrix["entries"] => (isZero(entry) ? [] : [[i, j, expression(entry)]])),
    ),
  });
  const withLemmas = (p: Proof): StoredProof => ({
    lemmas: p.lemmas?.instances.map(({ kind, args }) => [kind, ...args.map(expression)]),
    provisos: p.lemmas?.provisos.map(withLemmas),
    ...proof(p),
  });
  const certificate = ({ kind, proofs, congruence, asTyped, abstraction }: Certificate): StoredCertificate => ({
    kind,
    proofs: proofs.map((p) => (p === "z3" ? p : withLemmas(p))),
    ...(congruence && { L: matrix(congruence.L), B: matrix(congruence.B) }),
    asTyped,
    abstraction: abstraction && {
      names: [...abstraction.names].map(([name, e]) => [name, expression(e)]),
      bounds: abstraction.bounds.map(({ left, op, right }) => [expression(left), op, expression(right)]),
      premises: abstraction.premises.map(certificate),
    },
  });
  const answer = (exchange: Exchange): StoredEvidence => {
    if ("finding" in exchange)
      return exchange.finding ? { kind: "finding", matrix: matrix(exchange.finding) } : { kind: "nothing" };
    if (exchange.decision.holds === undefined) return { kind: "nothing" };
    const a = exchange.decision.evidence;
    if (a.kind === "witness")
      return {
        kind: a.kind,
        point: [...a.point].map(([name, v]) => [name, value(v)]),
        vector: a.vector?.map(expression),
      };
    return certificate(a);
  };

  const decided = checks.flatMap(({ id, verdict, by, exchanges }) =>
    (verdict === "proved" || verdict === "refuted") && by !== "run"
      ? [{ id, verdict, answers: exchanges.map((exchange) => ({ request: exchange.label, ...answer(exchange) })) }]
      : [],
  );
  const file: StoredFile = {
    format: FORMAT,
    version: VERSION,
    problem: problem.asRead(),
    variables: registry.graph.variables.all.map(variable),
    expressions,
    checks: decided,
  };
  const lines = Object.entries(file).map(([key, part]) => {
    const text = Array.isArray(part)
      ? `[${part.map((item) => `\n    ${JSON.stringify(item)}`).join(",")}\n  ]`
      : JSON.stringify(part, undefined, 2).replaceAll("\n", "\n  ");
    return `  "${key}": ${text}`;
  });
  return `{\n${lines.join(",\n")}\n}\n`;
}
