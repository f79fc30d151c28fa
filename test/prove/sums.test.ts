import { expect, test } from "vitest";
import { Variables } from "../../src/algebra/variables.js";
import { judge } from "../../src/kernel/judge.js";
import { always } from "../../src/kernel/obligation.js";
import { Region } from "../../src/kernel/region.js";
import { byCoefficients } from "../../src/prove/abstraction/coefficients.js";
import { byCompletingSquares } from "../../src/prove/abstraction/quadratic-form.js";
import { Searcher } from "../../src/prove/search.js";
import { readRelations } from "../../src/spec/read-expression.js";
import { claimSpec, problemOf } from "../run/support.js";

const { interior } = problemOf(claimSpec([], "x = x"));

function isProved(method, when, holds) {
  const region = Region.whole(new Variables(), ["x", "y", "z", "a"]).where(readRelations(when, interior));
  const obligation = always(region, readRelations(holds, interior));
  const certificate = method(obligation, new Searcher());
  return certificate !== undefined && judge(obligation, certificate)?.holds;
}

test.each([
  ["every pivot is positive or zero", "a > 0", "2*K*x*y <= a*x^2 + y^2/a"],
  ["a pivot may vanish", "a >= 0", "a*(x^2 + y^2) + z^2 >= 2*K*a*x*y"],
  ["there are terms of lower degree", "a > 0", "x^2 + (y - x)^2 + a^2 >= 2*K*a*x"],
])("squares are completed where %s, and not for a twin that is off by 10⁻³⁰", (_, when, holds) => {
  expect(["1", "(1 + 1e-30)"].map((K) => isProved(byCompletingSquares, when, holds.replace("K", K)))).toEqual([
    true,
    false,
  ]);
});

test.each([
  ["a constant", "x > 0, y > 0, a > 0", "a*(x - y)*(log(x) - log(y)) + (x - y)^2 >= (K - 1)*x*z^2"],
  ["a wave speed", "x > 0, y > 0, a > 1", "abs(z - sqrt(x))*(x - y)*(x^a - y^a) + x^2 + z^2 >= 2*K*x*z"],
  ["a weight in a fraction", "a > 0, x > 0", "(2*K*y*z - y^2 - z^2)/(1 + a) <= x*(y - 1)^2/(1 + a)"],
])("a sum is split by the powers of %s, and a twin that is off by 10⁻³⁰ is not proved", (_, when, holds) => {
  expect(["1", "(1 + 1e-30)"].map((K) => isProved(byCoefficients, when, holds.replace("K", K)))).toEqual([true, false]);
});
