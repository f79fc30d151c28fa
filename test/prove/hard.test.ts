import { describe, expect, test } from "vitest";
import { attempt } from "../../src/algebra/budget.js";
import { Variables } from "../../src/algebra/variables.js";
import { judge } from "../../src/kernel/judge.js";
import { always, openQuestions } from "../../src/kernel/obligation.js";
import { refutes } from "../../src/kernel/proof.js";
import { Region } from "../../src/kernel/region.js";
import { Candidates } from "../../src/prove/abstraction/candidates.js";
import { remainingInWords } from "../../src/prove/abstraction/remaining.js";
import { AbstractionSearch } from "../../src/prove/abstraction/search.js";
import { Searcher } from "../../src/prove/search.js";
import { Branch } from "../../src/prove/tactics/branch.js";
import { bySumsOfSquares } from "../../src/prove/tactics/squares.js";
import { refuteByDescent } from "../../src/prove/witness/descent.js";
import { analyse } from "../../src/run/analyse.js";
import { verify } from "../../src/run/certificates/verify.js";
import { writeCertificates } from "../../src/run/certificates/write.js";
import { readRelations } from "../../src/spec/read-expression.js";
import { claimSpec, problemOf, verdictOf } from "../run/support.js";

const { interior } = problemOf(claimSpec([], "x = x"));
const variables = new Variables();
const obligationOf = (when, holds, K = "1") => {
  const relations = (texts) => texts.flatMap((text) => readRelations(text.replaceAll("K", K), interior));
  return always(Region.whole(variables, ["x", "y", "z", "a"]).where(relations(when)), relations([holds]));
};
const PAST = "(1 + 1e-30)";
const limited = (work) => attempt(400_000, work);

describe.each(
  Object.entries({
    "a definite Gram matrix": [[], "2*x^4 + 2*x^3*y - x^2*y^2 + 5*y^4 + 1 >= K"],
    "a singular Gram matrix": [[], "x^4 + y^4 + z^4 + a^4 >= 4*K*x*y*z*a"],
    "a strict inequality": [[], "x^4 + y^4 + 3 > 4*x*y + 1e31*(K - 1)"],
    "Motzkin's polynomial, which needs a multiplier": [[], "x^4*y^2 + x^2*y^4 + 1 >= 3*K*x^2*y^2"],
    "Schur's inequality on the orthant": [
      ["x >= 0", "y >= 0", "z >= 0", "x + y + z = 1"],
      "x^3 + y^3 + z^3 + 3*x*y*z >= K*(x*y*(x + y) + y*z*(y + z) + z*x*(z + x))",
    ],
    "a hypothesis with a multiplier": [["x^2 + y^2 <= 2"], "K*x*y*(x + y) <= 2"],
    "a root that has to be squared": [["x^2 + y^2 = 1", "z > 0", "z^2 = 1 + a^2"], "K*(x + a*y) <= z"],
    "a unit vector": [["x^2 + y^2 + z^2 = 1"], "27*K*x^2*y^2*z^2 <= 1"],
  }),
)("sums of squares: %s", (_, [when, holds]) => {
  const proves = (K) =>
    limited(() => {
      const { goals, region } = obligationOf(when, holds, K);
      const [{ facts }] = openQuestions(goals, region);
      const outcome = new Branch(facts, region.variables).explore(bySumsOfSquares);
      return outcome !== undefined && refutes(outcome.proof, facts);
    });
  test("is proved", () => expect(proves("1")).toBe(true));
  test("is not proved past its threshold", () => expect(proves(PAST)).toBeFalsy());
});

describe.each(
  Object.entries({
    "the slowest of two speeds": [
      ["a > 0", "y > 0"],
      "y*(x - min(x - sqrt(a), (x + y*z)/(1 + y) - sqrt(a + y*(x - z)^2/(1 + y)^2)))^2 >= K*y*a",
    ],
    "a root that matters only by its sign": [
      ["a >= 0"],
      "(a + sqrt((x^3 - y*z + 1)^2 + (y^3 - x*z)^2))^3 + 2 >= 3*K*(a + sqrt((x^3 - y*z + 1)^2 + (y^3 - x*z)^2))",
    ],
  }),
)("abstraction: %s", (_, [when, holds]) => {
  test("gives a certificate that the kernel accepts, and refuses for a twin", () => {
    const certificate = limited(() => new AbstractionSearch(new Searcher()).prove(obligationOf(when, holds)));
    expect(judge(obligationOf(when, holds), certificate).holds).toBe(true);
    expect(judge(obligationOf(when, holds, PAST), certificate)).toBeUndefined();
  });
});

test.each(
  Object.entries({
    "at a large ratio": [["x > 0", "y > 0"], "x^3 + 1e12*y^3 >= 2e4*x^2*y"],
    "close to a bound": [["1 < a < 2", "x > 1"], "(a - 1)*x + 1/x >= 1e-3"],
    "on a curve that an equation gives": [["x > 0", "y > 0", "sqrt(x/y) = z"], "x + 1e10*y >= 1e6*z*y"],
  }),
)("descent finds a counterexample %s", (_, [when, holds]) => {
  expect(limited(() => refuteByDescent(obligationOf(when, holds))).holds).toBe(false);
});

test("a counterexample is found where two squares vanish at an irrational point", async () => {
  const holds = (gap) => `abs((x - sqrt(2))*(2*y^2 - x^2 - 2) + y - 37/11) + abs((y - 37/11)*(1 - 3*x*y)) >= ${gap}`;
  expect(await verdictOf(claimSpec([], holds("1e-30")), "claim.c.holds", { steps: 300_000 })).toBe("refuted");
  expect(await verdictOf(claimSpec([], holds("0")), "claim.c.holds")).toBe("proved");
});

const hll = (sound) => ({
  variables: ["rl", "ul", "pl", "rr", "ur", "pr"],
  assume: ["rl > 0", "rr > 0", "pl > 0", "pr > 0"],
  define: {
    gamma: "7/5",
    cl: "sqrt(gamma*pl/rl)",
    cr: "sqrt(gamma*pr/rr)",
    Sl: `min(ul - ${sound}*cl, ur - cr)`,
    Sr: "max(ul + cl, ur + cr)",
    rm: "rr*(Sr - ur) - rl*(Sl - ul)",
    mm: "rr*ur*(Sr - ur) - rl*ul*(Sl - ul) - pr + pl",
    Em: "(pr/(gamma - 1) + rr*ur^2/2)*(Sr - ur) - (pl/(gamma - 1) + rl*ul^2/2)*(Sl - ul) - pr*ur + pl*ul",
  },
  claims: { pressure: { holds: "2*rm*Em > mm^2" } },
});

test("the HLL pressure is proved by an abstraction that survives a certificate file", async () => {
  const file = writeCertificates(await analyse(problemOf(hll("1")), { samples: 0 }));
  expect(file).toContain('"abstraction"');
  expect((await verify(problemOf(hll("1")), file)).exitCode).toBe(0);
  expect((await verify(problemOf(hll("(1/10)")), file)).exitCode).toBe(1);
});

test.each([
  ["2", "proved"],
  ["2 - 1e-30", "refuted"],
])("two slopes of the central limiter differ by at most %s times their common jump: %s", async (bound, verdict) => {
  const slope = (p, q) => `max(0, min(2*${p}, (${p} + ${q})/2, 2*${q})) + min(0, max(2*${p}, (${p} + ${q})/2, 2*${q}))`;
  const spec = {
    ...claimSpec([], `abs(right - left) <= (${bound})*abs(y)`),
    define: { left: slope("x", "y"), right: slope("y", "z") },
  };
  expect(await verdictOf(spec, "claim.c.holds", { steps: 3_000_000 })).toBe(verdict);
});

test("an open goal is shown with the bounds that seem to suffice", () => {
  const obligation = obligationOf(["y > 0"], "y*max(x, 1) >= y");
  const [candidate] = [...new Candidates(obligation).chains()].flat();
  expect(remainingInWords({ obligation, candidate })).toBe(
    "The simplest goal left is `y*s1 >= y`, for any `s1` with `s1 >= x`, `s1 >= 1` (in the check, `s1 = max(x, 1)`)",
  );
});
