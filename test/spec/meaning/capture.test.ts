import { describe, expect, test } from "vitest";
import { problemOf, verdictOf } from "../../run/support.js";

describe("a derivative by the parameter of a function", () => {
  const define = {
    w: "u^2",
    "e(r, s)": "r*s",
    "P(r, s)": "diff(e(r, s), r)",
    "G(r, s)": "jacobian(r*s, [r, s])",
    "C(r)": "diff(r*w, r)",
    "D(f, x)": "diff(f, x)",
    "H(f, q)": "jacobian(jacobian(f, q), q)",
    "K(r, s)": "diff(dx(r)*s, dx(r))",
  };
  const spec = (holds) => ({ variables: ["u", "v"], define, claims: { c: { holds } } });

  test.each(["P(u, v/u) = 0", "P(u, w) = 3*w", "G(u, u) = [2*u, 2*u]", "C(u) = 3*w", "K(u, dx(u)) = 2*dx(u)"])(
    "is refused in %s, where another name holds the same symbol",
    (holds) => expect(() => problemOf(spec(holds))).toThrow(/may or may not be held fixed/),
  );

  test.each([
    ["P(u, v^2) = v^2", "proved"],
    ["P(u, v^2) = 0", "refuted"],
    ["C(v) = w", "proved"],
    ["D(w, u) = 2*u", "proved"],
    ["H(u*v, [u, v]) = [[0, 1], [1, 0]]", "proved"],
    ["K(u, u) = u", "proved"],
  ])("leaves %s %s", async (holds, verdict) => {
    expect(await verdictOf(spec(holds), "claim.c.holds")).toBe(verdict);
  });
});

describe("a function that holds `jump`", () => {
  const spec = (holds) => ({
    ...{ variables: ["u"], original: "dt(u) + dx(u)", entropy: "u^2/2" },
    fluxes: { f: { flux: "avg(u)", define: { "J(a)": "jump(a*u)", "outer(a)": "J(a)", "scaled(a)": "a*jump(u)" } } },
    claims: { c: { flux: "f", holds } },
  });

  test.each(["avg(J(u)) = 0", "jump(outer(u)) = 0"])("cannot take it of a parameter in %s", (holds) => {
    expect(() => problemOf(spec(holds))).toThrow(/sees only one side of `a`/);
  });

  test.each([
    ["J(2) = 2*jump(u)", "proved"],
    ["avg(scaled(u)) = jump(u^2)/2", "proved"],
    ["avg(scaled(u)) = 0", "refuted"],
  ])("leaves %s %s", async (holds, verdict) => {
    expect(await verdictOf(spec(holds), "claim.c.holds")).toBe(verdict);
  });
});

test.each([
  ["0", "refuted"],
  ["h_l*jump(b)", "proved"],
])("a product that `diff` leaves is one to match, so the term %s is %s", async (term, verdict) => {
  const spec = {
    ...{ variables: ["h"], fields: ["b"], original: "dt(h) + h*diff(dx(b*h), h)", entropy: "h^2/2" },
    fluxes: { f: { flux: "0", nonconservative: { l: term, r: "0" } } },
  };
  expect(await verdictOf(spec, "flux.f.nonconservative")).toBe(verdict);
});

test("a definition cannot bring in a direction that the equations lack", async () => {
  const spec = (original) => ({ variables: ["u"], define: { E: "u^2 + dy(u)^2" }, original, energy: "E" });
  expect(() => problemOf(spec("dt(u) + dx(u)"))).toThrow("the system has no direction `y`");
  expect(await verdictOf(spec("dt(u) + dy(u)"), "energy.positive")).toBe("proved");
});
