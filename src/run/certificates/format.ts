// The JSON of a certificate file. docs/certificates.md describes it. A released version must stay readable.
import type { Comparison } from "../../algebra/relation.js";

export const FORMAT = "skewcheck-certificates";
export const VERSION = 2;

/** Terms such as `-3*v0^2*v4`, joined by spaces. `vN` is entry N of `variables`. */
type StoredPolynomial = string;

export type StoredVariable =
  | { symbol: string }
  | { root: StoredPolynomial; index: number }
  | { base: StoredPolynomial; exponent: StoredPolynomial; over?: StoredPolynomial }
  | { log: StoredPolynomial }
  | { logmean: [StoredPolynomial, StoredPolynomial] }
  | { constant: "e" };

/** The kind, then for a number, symbol, power, call or comparison its text, then the places of the arguments in `expressions`. */
export type StoredExpression = [kind: string, ...rest: (string | number)[]];

/** Entries that are not listed are zero. */
export interface StoredMatrix {
  size: [number, number];
  entries: [row: number, column: number, expression: number][];
}

export type StoredTerm = StoredPolynomial | { sum: StoredTerm[] } | { product: StoredTerm[] } | { square: StoredTerm };

export type StoredStep =
  | { rule: "derive"; term: StoredTerm }
  | { rule: "cancel"; factor: StoredPolynomial; power: number; cofactor: StoredTerm }
  | { rule: "name"; variable: number; numerator: StoredPolynomial; denominator: StoredPolynomial }
  | { rule: "reduce"; equation: StoredPolynomial; variable: number }
  | { rule: "forget"; polynomials: StoredPolynomial[] }
  | { rule: "sturm"; variable: number }
  | { rule: "cells"; levels: { variable: number; cuts: StoredPolynomial[] }[] };

export interface StoredProof {
  lemmas?: [kind: string, ...expressions: number[]][];
  provisos?: StoredProof[];
  steps: StoredStep[];
  split?: { polynomial: StoredPolynomial; is: Comparison; inside: StoredProof; outside: StoredProof };
}

export type StoredValue = string | { coefficients: string[]; between: [string, string] };

export interface StoredCertificate {
  kind: "certificate";
  proofs: (StoredProof | "z3")[];
  L?: StoredMatrix;
  B?: StoredMatrix;
  asTyped?: "z3";
  abstraction?: {
    names: [name: string, expression: number][];
    bounds: [left: number, is: Comparison, right: number][];
    premises: StoredCertificate[];
  };
}

export type StoredEvidence =
  | StoredCertificate
  | { kind: "witness"; point: [name: string, value: StoredValue][]; vector?: number[] }
  | { kind: "finding"; matrix: StoredMatrix }
  | { kind: "nothing" };

/** `request` is the label of the request. Version 1 has none. */
type StoredAnswer = { request: string } & StoredEvidence;

export interface StoredFile {
  format: typeof FORMAT;
  version: typeof VERSION;
  /** For a referee to read. `verify` builds the problem from the spec, and only compares. */
  problem: unknown;
  variables: StoredVariable[];
  expressions: StoredExpression[];
  checks: { id: string; verdict: "proved" | "refuted"; answers: StoredAnswer[] }[];
}
