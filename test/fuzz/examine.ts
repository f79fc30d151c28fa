import { attempt } from "../../src/algebra/budget.js";
import { Rational } from "../../src/algebra/rational.js";
import { expressionsOf } from "../../src/kernel/obligation.js";
import { scriptOf } from "../../src/kernel/smt.js";
import { symbolsIn } from "../../src/prove/witness/point.js";
import { refutationAt } from "../../src/prove/witness/refutation.js";
import { analyse } from "../../src/run/analyse.js";
import { verify } from "../../src/run/certificates/verify.js";
import { writeCertificates } from "../../src/run/certificates/write.js";
import { asksForAPoint } from "../../src/run/search-oracle.js";
import { SpecError } from "../../src/spec/diagnostic.js";
import { problemOf } from "../run/support.js";

const GRID = [0, 1, -1, 2].map((n) => Rational.of(n));

export const isDecided = (verdict) => verdict === "proved" || verdict === "refuted";

/** Exact evaluation on a grid that is full of poles, kinks and ties. */
function failsOnGrid(obligation) {
  const names = symbolsIn(obligation.region, expressionsOf(obligation)).slice(0, 4);
  return Array.from({ length: GRID.length ** Math.min(3, names.length) }).some((_, k) => {
    const point = new Map(names.map((name, i) => [name, GRID[Math.floor(k / GRID.length ** (i % 3)) % GRID.length]]));
    return attempt(20_000, () => refutationAt(obligation, point));
  });
}

/**
 * Checks a spec with no help from Z3, and holds every answer against exact evaluation, against Z3 on the
 * expressions as typed, and against its own stored certificates. Z3 is slow, so it
 * gets only the checks that match `ids`. Nothing if the spec is refused.
 */
export async function examine(spec, solver, tally, ids = /./) {
  let problem: ReturnType<typeof problemOf>;
  try {
    problem = problemOf(spec);
  } catch (error) {
    if (error instanceof SpecError) return undefined;
    throw error;
  }
  const stated = [];
  const only = (id) => !/\.(count|solvable|covered)$/.test(id);
  const analysis = await analyse(problem, {
    samples: 20,
    only,
    onObligation: (id, obligation, holds) => stated.push({ id, obligation, holds }),
  });
  for (const { id, obligation, holds } of stated) {
    if (holds === undefined || obligation.goals?.length === 0) continue;
    if (holds && failsOnGrid(obligation)) throw new Error(`${id} was proved, and fails on the grid`);
    if (!solver || !ids.test(id) || (!holds && asksForAPoint(obligation))) continue;
    const { text, isRelaxed } = scriptOf(obligation);
    const answer = await solver(text);
    if (answer === (holds ? "unsat" : "sat")) tally.add("obligations that Z3 confirms");
    else if (answer === "unknown" || (isRelaxed && holds)) tally.add("obligations on which Z3 has no opinion");
    else throw new Error(`an obligation of ${id} was ${holds ? "proved" : "refuted"}, and Z3 says ${answer}`);
  }
  const replayed = await verify(problemOf(spec), writeCertificates(analysis));
  const rejected = replayed.checks.find(({ status }) => status === "rejected");
  if (rejected) throw new Error(`the stored evidence of ${rejected.id} was rejected: ${rejected.reason}`);
  return new Map(analysis.checks.map(({ id, verdict }) => [id, verdict]));
}
