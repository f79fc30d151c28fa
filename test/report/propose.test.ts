import { describe, expect, it, vi } from "vitest";
import { print } from "../../src/algebra/print.js";
import { Ring } from "../../src/algebra/ring.js";
import { Variables } from "../../src/algebra/variables.js";
import { proposer } from "../../src/report/model/propose.js";
import { readExpression } from "../../src/spec/read-expression.js";

const answer = vi.hoisted(() => ({ forced: undefined }));

vi.mock("nerdamer/all.js", async (original) => {
  const real = (await original()).default;
  return { default: (text) => answer.forced?.() ?? real(text) };
});

function polished(text, forced) {
  answer.forced = forced;
  const setting = { symbols: ["a", "b"], frames: [], assume: [], dependent: new Map(), definitions: new Map() };
  return print(proposer()(readExpression(text, setting), new Ring(new Variables())));
}

describe("nerdamer's proposal", () => {
  const SQUARE = "a^2 + 2*a*b + b^2";

  it("is taken where it is right and shorter", () => expect(polished(SQUARE)).toMatch(/^\((a \+ b|b \+ a)\)\^2$/));

  it.each([
    ["wrong", () => "(x0-x1)^2"],
    ["longer", () => "(x0+2*x1)^2-x1*(2*x0+3*x1)"],
    ["not always defined", () => "(x0+x1)^3/(x0+x1)"],
    ["no formula", () => "factor(?"],
  ])("is dropped where it is %s", (_, forced) => expect(polished(SQUARE, forced)).toBe(SQUARE));
});
