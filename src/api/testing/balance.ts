// The assertions are synchronous and prove nothing, so they find the balance by our own search, without Z3.
import { attempt } from "../../algebra/budget.js";
import type { Matrix } from "../../algebra/matrix.js";
import type { Balance } from "../../checks/balance.js";
import type { Check, Conclusion } from "../../checks/check.js";
import { densityBalance } from "../../checks/density/balance.js";
import { CheckGraph } from "../../checks/graph.js";
import { equivalence } from "../../checks/skew/equivalence.js";
import { skewBalance } from "../../checks/skew/system.js";
import type { Region } from "../../kernel/region.js";
import { answerQuery } from "../../prove/queries.js";
import { Searcher } from "../../prove/search.js";
import type { System } from "../../spec/problem.js";

const STEPS = 20_000_000;

function runWithSearch<T>(check: Check<T>, searcher: Searcher): T {
  for (let answer: unknown; ; ) {
    const { done, value: request } = check.next(answer);
    if (done) return request;
    if ("lemma" in request) answer = runWithSearch(request.lemma(), searcher);
    else answer = "query" in request ? answerQuery(request.query, searcher) : searcher.settle(request.obligation);
  }
}

function provedValue<T>(system: System, id: string, check: (domain: Region) => Check<Conclusion<T>>): T {
  const conclusion = attempt(STEPS, () =>
    runWithSearch(check(new CheckGraph().regionOf(system.interior)), new Searcher()),
  );
  if (conclusion?.verdict === "proved") return conclusion.value!;
  throw new RangeError(`The test needs ${id}, which is not proved. \`skewcheck check\` says why.`);
}

export const balanceOf = (system: System): Balance =>
  system.kind === "skew"
    ? skewBalance(system)
    : provedValue(system, `${system.kind}.balance`, (domain) => densityBalance(system, domain));

/** The M that takes `original` to the equations of a skew form. The other kinds have none. */
export function multiplierOf(system: System): Matrix | undefined {
  if (system.kind !== "skew") return undefined;
  return provedValue(system, "system.equivalence", (domain) => equivalence(system, system.original!, domain));
}
