import { ansatzFor } from "../sos/ansatz.js";
import { vanishingSum } from "../sos/certificate.js";
import type { Tactic } from "./branch.js";

/** The identity has the degree of a power of the longest fact, and an excess. The square serves where a root has to be squared away. */
const DEGREES = [
  { power: 1, excess: 0 },
  { power: 1, excess: 1 },
  { power: 1, excess: 2 },
  { power: 2, excess: 0 },
] as const;

/** Looks for a contradiction of the form Σ facts·(sums of squares) = 0, a certificate of the Positivstellensatz. */
export const bySumsOfSquares: Tactic = (branch) => {
  for (const { power, excess } of DEGREES) {
    const ansatz = ansatzFor(branch.facts, excess, power);
    const term = ansatz && vanishingSum(branch.facts, ansatz);
    if (term) branch.derive(term);
    if (branch.facts.absurd) break;
  }
  return undefined;
};
