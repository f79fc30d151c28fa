import { printChain } from "../../../src/find/rotate/findings.js";
import { rotationsAsData } from "../../../src/find/rotate/output/serialise.js";
import { findRotations } from "../../../src/find/rotate/rotate.js";
import { RotationSearch } from "../../../src/find/rotate/search.js";
import { readSpec } from "../../../src/spec/read.js";

export const problemOf = (text) => readSpec(text, { name: "spec" });

export function searchOn(text, steps = 500_000) {
  const problem = problemOf(text);
  return new RotationSearch(problem, { ...problem.systems[0], multipliers: problem.systems[0].U }, steps);
}

/** The JSON of `skewcheck rotate`. */
export async function rotate(text) {
  const problem = problemOf(text);
  return rotationsAsData(problem, await findRotations(problem, { samples: 10 }));
}

export const regimesOf = ({ regimes }) =>
  regimes.map(({ when, minus }) => `${minus.length}: ${when.map(printChain).join(", ")}`.trim());

/** A matrix from its entries that are not zero, by "row column" from 1. */
export function sparse(size, entries) {
  const places = Array.from({ length: size }, (_, i) => i + 1);
  return JSON.stringify(places.map((i) => places.map((j) => `${entries[`${i} ${j}`] ?? 0}`)));
}

export const SHALLOW_WATER = `
variables: [phi, u, v]
parameters: [alpha, beta]
assume: [phi > 0]
define: {c: sqrt(phi)}
U: [phi, c*u, c*v]
A:
  x: [[alpha*u, (1 - 3*alpha)*c, 0], [2*alpha*c, u/2, 0], [0, 0, u/2]]
  y: [[beta*v, 0, (1 - 3*beta)*c], [0, v/2, 0], [2*beta*c, 0, v/2]]
`;

export const EULER = `
variables: [rho, u, v, p]
parameters: [gamma]
assume: [rho > 0, p > 0, 1 < gamma < 2]
define: {k: (gamma - 1)/2, s: sqrt(p/rho), c: sqrt(gamma)*s}
U: [sqrt(rho), sqrt(rho)*u, sqrt(rho)*v, sqrt(p)]
P: diag(1, k, k, 1)
A:
  x: [[u/2, 0, 0, 0], [0, k*u/2, 0, 0], [0, 0, k*u/2, 0], [0, (gamma - 1)*s, 0, (2 - gamma)*u/2]]
  y: [[v/2, 0, 0, 0], [0, k*v/2, 0, 0], [0, 0, k*v/2, 0], [0, 0, (gamma - 1)*s, (2 - gamma)*v/2]]
`;

export const INCOMPRESSIBLE = `
variables: [u, v, p]
P: diag(1, 1, 0)
A:
  x: [[u/2, 0, 1], [0, u/2, 0], [0, 0, 0]]
  y: [[v/2, 0, 0], [0, v/2, 1], [0, 0, 0]]
`;

export const MAXWELL = `
variables: [Ex, Hx, Ey, Hy, Ez, Hz]
A:
  x: ${sparse(6, { "3 6": 1, "5 4": -1 })}
  y: ${sparse(6, { "5 2": 1, "1 6": -1 })}
  z: ${sparse(6, { "1 4": 1, "3 2": -1 })}
`;

/** Acoustics in 2D, with the factors a and b on the two directions, and m and k on the diagonals. */
export const acoustics = ({ a = 1, b = 1, m = 0, k = 0, more = "" } = {}) => `
variables: [p, u, v]
${more}
A:
  x: [[${m}, ${a}, 0], [0, ${m}, 0], [0, 0, ${m}]]
  y: [[${k}, 0, ${b}], [0, ${k}, 0], [0, 0, ${k}]]
`;

export const ELASTICITY = `
variables: [u, v, sxx, syy, sxy]
P: diag(1, 1, 1, 1, 2)
A:
  x: ${sparse(5, { "1 3": -1, "2 5": -1 })}
  y: ${sparse(5, { "1 5": -1, "2 4": -1 })}
`;
