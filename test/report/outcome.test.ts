import { describe, expect, it } from "vitest";
import { outcomeOf } from "../../src/report/outcome.js";

const check = (verdict, more = {}) => ({ id: verdict, verdict, required: true, ...more });
const advice = (verdict, more = {}) => check(verdict, { required: false, ...more });

describe("the outcome", () => {
  it.each([
    ["passed", "all is proved", [check("proved")]],
    ["passed", "a refutation is expected", [check("refuted", { expect: "refuted" })]],
    ["passed", "only advice is refuted or undecided", [advice("refuted"), advice("undecided")]],
    [
      "passed",
      "a skipped check expects nothing",
      [check("refuted", { expect: "refuted" }), check("skipped", { cause: "refuted" })],
    ],
    ["failed", "a required check is refuted", [check("undecided"), check("refuted")]],
    ["failed", "a proof was expected to fail", [check("proved", { expect: "refuted" })]],
    ["failed", "advice differs from its expect", [advice("refuted", { expect: "proved" })]],
    [
      "failed",
      "an expected check is skipped",
      [advice("refuted"), check("skipped", { cause: "refuted", expect: "proved" })],
    ],
    ["undecided", "a required check is undecided", [check("proved"), check("undecided")]],
    ["undecided", "expected advice is undecided", [advice("undecided", { expect: "proved" })]],
    [
      "undecided",
      "an expected check rests on an undecided one",
      [advice("undecided"), check("skipped", { cause: "undecided", expect: "proved" })],
    ],
    [
      "undecided",
      "a required check is skipped behind one that is only tested",
      [check("undecided", { expect: "tested", samples: 1000 }), check("skipped", { cause: "undecided" })],
    ],
    [
      "passed",
      "only advice is skipped behind one that is only tested",
      [check("undecided", { expect: "tested", samples: 1000 }), advice("skipped", { cause: "undecided" })],
    ],
  ])("is %s when %s", (outcome, _, checks) => expect(outcomeOf(checks)).toBe(outcome));
});
