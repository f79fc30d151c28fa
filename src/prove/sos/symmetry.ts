// Symmetries of the facts. An identity between them may be taken to have the same ones, which leaves far fewer unknowns.
import type { Facts } from "../../algebra/facts.js";
import { exponentOf, type Monomial, powersOf } from "../../algebra/monomial.js";
import { flip, NONZERO } from "../../algebra/signs.js";
import { scalings } from "../tactics/substitute.js";

/** Sorts monomials by how they change when variables change their signs in a way that keeps the facts. Class 0 does not change. */
export function signClasses({ list }: Facts): (m: Monomial) => bigint {
  const parityOf = (m: Monomial): bigint =>
    powersOf(m).reduce((bits, [x, k]) => bits | (BigInt(k % 2) << BigInt(x)), 0n);
  // A basis over GF(2) of the parities that must not change.
  const basis: bigint[] = [];
  const reduced = (parity: bigint): bigint => basis.reduce((bits, b) => ((bits ^ b) < bits ? bits ^ b : bits), parity);
  for (const { polynomial, signs } of list) {
    const parities = [...polynomial.terms.keys()].map(parityOf);
    const common = flip(signs) === signs ? parities[0]! : 0n;
    for (const parity of parities) {
      const rest = reduced(parity ^ common);
      if (rest !== 0n) basis.push(rest);
    }
  }
  return (m) => reduced(parityOf(m));
}

/** The weights of a monomial under the scalings that keep the facts, which are its physical dimensions. */
export function dimensions({ list, variables }: Facts): (m: Monomial) => number[] {
  const weights = scalings(
    list.filter(({ signs }) => signs !== NONZERO).map(({ polynomial }) => polynomial),
    variables,
  );
  return (m) => weights.map((w) => variables.reduce((total, x, i) => total + w[i]! * exponentOf(m, x), 0));
}
