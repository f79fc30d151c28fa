import { expect, test } from "vitest";
import { analyse } from "../../src/run/analyse.js";
import { verify } from "../../src/run/certificates/verify.js";
import { writeCertificates } from "../../src/run/certificates/write.js";
import { problemOf, resultsOf } from "../run/support.js";

const spec = (lemma, claim) => ({ variables: ["x", "y"], claims: { lemma, c: { ...claim, using: ["lemma"] } } });
const resultOf = async (lemma, claim) => (await resultsOf(spec(lemma, claim)))["claim.c.holds"];

test("a claim is skipped if its lemma is false, even by 10⁻³⁰", async () => {
  const holds = "x^2 + y^2 >= (2 + 1e-30)*x*y";
  expect(await resultOf({ holds }, { holds })).toMatchObject({ verdict: "skipped", cause: "claim.lemma.holds" });
});

test("a lemma may be expected to be proved", async () => {
  const holds = "x^2 >= 0";
  expect((await resultOf({ holds, expect: { holds: "proved" } }, { holds })).verdict).toBe("proved");
});

test("a lemma says nothing outside its regime", async () => {
  const lemma = { when: ["x >= 1"], holds: "x^2 >= x" };
  expect((await resultOf(lemma, { when: ["x >= 2"], holds: "x^2 >= x" })).verdict).toBe("proved");
  expect((await resultOf(lemma, { when: ["x >= 1 - 1e-30"], holds: "x^2 >= x" })).verdict).toBe("refuted");
  expect((await resultOf({ when: ["1/x > 0"], holds: "x > 0" }, { when: ["x >= 0"], holds: "x > 0" })).verdict).toBe(
    "refuted",
  );
});

test("a proof with a lemma that covers part of the regime is replayed", async () => {
  const problem = problemOf(spec({ when: ["x >= 1"], holds: "x^2 >= x" }, { holds: "x^2 + 1 >= x" }));
  const { checks } = await verify(problem, writeCertificates(await analyse(problem, { samples: 0 })));
  expect(checks.map(({ status }) => status)).toEqual(new Array(6).fill("accepted"));
});

test.each([
  [{ c: { holds: "x = x", using: ["c"] } }, "No claim above this one is called `c`"],
  [{ c: { holds: "x = x", using: ["d"] }, d: { holds: "x = x" } }, "No claim above this one is called `d`"],
  [{ d: { semidefinite: [["x^2"]] }, c: { holds: "x = x", using: ["d"] } }, "is about a matrix"],
  ...[{ holds: "refuted" }, { regime: "refuted" }, { holds: "tested" }].map((expect) => [
    { d: { holds: "x > 0", expect }, c: { holds: "1 = 2", using: ["d"] } },
    "`d` is not expected to be proved",
  ]),
])("a lemma that cannot serve is refused", (claims, message) => {
  expect(() => problemOf({ variables: ["x"], claims })).toThrow(message);
});
