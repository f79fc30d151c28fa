import { describe, expect, test } from "vitest";
import { print } from "../../src/algebra/print.js";
import { analyse } from "../../src/run/analyse.js";
import { problemOf, resultsOf, verdictOf } from "../run/support.js";

const scalar = (original, energy = "u^2/2", more = {}) => ({ variables: ["u"], original, energy, ...more });
const pair = (original, energy = "(u^2 + v^2)/2", more = {}) => ({ variables: ["u", "v"], original, energy, ...more });

const FLOW = [
  "dt(u) + u*dx(u) + v*dy(u) + dx(p) - dx(dx(u)) - dy(dy(u))",
  "dt(v) + u*dx(v) + v*dy(v) + dy(p) - dx(dx(v)) - dy(dy(v))",
  "dx(u) + dy(v)",
];

describe("with only the equations and the density", () => {
  test.each([
    ["a beam", scalar("dt(dt(u)) + dx(dx(dx(dx(u))))", "(dt(u)^2 + dx(dx(u))^2)/2")],
    ["a wave with viscous damping", scalar("dt(dt(u)) - dx(dx(u)) - dx(dx(dt(u)))", "(dt(u)^2 + dx(u)^2)/2")],
    ["the BBM equation", scalar("dt(u - dx(dx(u))) + dx(u) + u*dx(u)", "(u^2 + dx(u)^2)/2")],
    ["the Cahn-Hilliard equation", scalar("dt(u) - dx(dx(u^3 - u - dx(dx(u))))", "(u^2 - 1)^2/4 + dx(u)^2/2")],
    ["the Zakharov-Kuznetsov equation", scalar("dt(u) + u*dx(u) + dx(dx(dx(u)) + dy(dy(u)))")],
    ["the Schrödinger equation", pair(["dt(u) + dx(dx(v))", "dt(v) - dx(dx(u))"])],
    ["heat in mixed form", pair(["dt(u) + dx(v)", "v + (1 + u^2)*dx(u)"], "u^2/2")],
    ["incompressible flow", { variables: ["u", "v", "p"], original: FLOW, energy: "(u^2 + v^2)/2" }],
    [
      "elasticity that is not typed as the divergence of its stress",
      pair(
        ["dt(dt(u)) - 3*dx(dx(u)) - dy(dy(u)) - 2*dx(dy(v))", "dt(dt(v)) - 3*dy(dy(v)) - dx(dx(v)) - 2*dx(dy(u))"],
        "(dt(u)^2 + dt(v)^2 + (dx(u) + dy(v))^2 + (dy(u) + dx(v))^2)/2 + dx(u)^2 + dy(v)^2",
      ),
    ],
    ["a flux with a logarithm", scalar("dt(u) + dx(u)/(1 + u^2)")],
    ["a source that `growth` allows", scalar("dt(u) + dx(u) - u", undefined, { growth: 1 })],
    ["a coefficient that varies", scalar("dt(u) + a*dx(u) + dx(a)*u/2", undefined, { fields: ["a"] })],
  ])("the balance of %s is proved", async (_, spec) => {
    expect(await verdictOf(spec, "energy.balance")).toBe("proved");
  });

  test.each([
    ["a source", scalar("dt(u) + dx(u) - 1e-30*u"), /uniform state/],
    ["a source beyond `growth`", scalar("dt(u) + dx(u) - (1 + 1e-30)*u", undefined, { growth: 1 }), /uniform state/],
    ["an unsymmetric coupling", pair(["dt(u) + dx(v) + u", "dt(v) + (1 + 1e-30)*dx(u) + v"]), /mixed derivatives/],
    ["backward diffusion", scalar("dt(u) + 1e-30*dx(dx(u))"), /periodic wave/],
    ["the wrong speed", scalar("dt(dt(u)) - dx(dx(u))", "(dt(u)^2 + (1 + 1e-30)*dx(u)^2)/2"), /periodic wave/],
    ["wrong multipliers", scalar("dt(u) + u", { density: "u^2/2", multipliers: "(1 + 1e-30)*u" }), /these multipliers/],
    [
      "a density whose rate no equation gives",
      pair(["dt(u) + u", "v - u"], "v^2/2"),
      /`dt\(v\)`.*may still be bounded/,
    ],
    [
      "a typed flux that is off",
      scalar("dt(u) + dx(u)", { density: "u^2/2", flux: "(1 + 1e-30)*u^2/2" }),
      /no multipliers/,
    ],
  ])("%s is refuted, since no choice can work", async (_, spec, reason) => {
    expect((await resultsOf(spec))["energy.balance"]).toMatchObject({
      verdict: "refuted",
      reason: expect.stringMatching(reason),
    });
  });

  test.each([
    // Bounding (∂u)² by u² and (∂³u)² needs a flux that the search does not find.
    ["a square that is two orders below the highest", scalar("dt(u) + u + dx(dx(u)) - dx(dx(dx(dx(dx(dx(u))))))")],
    [
      "a curl that the thin domain never meets",
      pair(["dt(u) + dx(v)", "dt(v) + 2*dx(u)"], undefined, { assume: "v = 0" }),
    ],
    ["a flux that jumps", scalar("dt(u)", { density: "u^2/2", flux: "if(u > 0, 1, 0)", multipliers: "u" })],
  ])("%s is left undecided", async (_, spec) => {
    expect(await verdictOf(spec, "energy.balance")).toBe("undecided");
  });

  test("the flux that is found has no constant term, and a claim may use its boundary term", async () => {
    const spec = scalar("dt(u) + dx(u + 5)", "(u - 1)^2/2", {
      boundary: {},
      claims: { c: { holds: "boundary_term = n1*(u^2/2 - u)" } },
    });
    const { systems, checks } = await analyse(problemOf(spec), { samples: 0 });
    expect(systems.get("").balance.flux.map(print)).toEqual(["u*(u - 2)/2"]);
    expect(checks.at(-1)).toMatchObject({ id: "claim.c.holds", verdict: "proved" });
  });
});

describe("backward diffusion that a term of fourth order absorbs", () => {
  const spec = (original, growth) =>
    scalar(original, undefined, {
      ...{ parameters: ["nu"], assume: "nu > 0", growth },
      define: { "D(f)": "dx(dx(f))", "E(f)": "dy(dy(f))" },
    });

  test.each([
    ["Kuramoto-Sivashinsky", "dt(u) + u*dx(u) + D(u) + nu*D(D(u))", "1/(4*nu)"],
    ["Swift-Hohenberg", "dt(u) - nu*u + u + 2*D(u) + D(D(u)) + u^3", "nu"],
    ["Cahn-Hilliard", "dt(u) - D(u^3 - u - nu*D(u))", "1/(4*nu)"],
    ["a damped equation without growth", "dt(u) + u + 2*D(u) + D(D(u))", "0"],
    ["an expanded bilaplacian", "dt(u) + D(u) + E(u) + D(D(u)) + 2*D(E(u)) + E(E(u))", "1/4"],
  ])("is proved for %s, and not with a smaller rate", async (_, original, growth) => {
    expect(await verdictOf(spec(original, growth), "energy.balance")).toBe("proved");
    expect(await verdictOf(spec(original, `${growth} - 1e-30`), "energy.balance")).not.toBe("proved");
  });
});

describe("a derivative of `boundary_term`", () => {
  const spec = (holds, energy) => scalar("dt(u) + dx(u)", energy, { boundary: {}, claims: { c: { holds } } });

  test.each([
    ["diff(boundary_term, u) = 0", /still to be found/],
    ["jacobian(2*boundary_term, [u]) = 0", /still to be found/],
    ["dt(boundary_term) = 0", /derivative of the normal/],
  ])("is refused in %s while the flux is to be found", (holds, message) => {
    expect(() => problemOf(spec(holds))).toThrow(message);
  });

  test.each([
    ["n1*u", "proved"],
    ["0", "refuted"],
  ])("equal to %s is %s once the flux is typed", async (slope, verdict) => {
    const typed = spec(`diff(boundary_term, u) = ${slope}`, { density: "u^2/2", flux: "u^2/2" });
    expect(await verdictOf(typed, "claim.c.holds")).toBe(verdict);
  });
});

describe("on the boundary", () => {
  const bounds = async (spec) => {
    const { conditions } = await analyse(problemOf(spec), {
      samples: 0,
      only: (id) => !/count|solvable|dual|covered/.test(id),
    });
    return Object.fromEntries([...conditions.get("c").cases].map(([name, { bound }]) => [name, bound]));
  };
  const nitsche = (alpha, more = {}) => ({ penalty: `${alpha}*u`, lifts: { dx: "-n1*u" }, borrow: 1, ...more });
  const heat = (c, viscous = "dx(u)") => ({ variables: ["u"], A: 0, viscous, conditions: { c } });

  test("Nitsche's method on a skew form needs the whole penalty", async () => {
    expect(await bounds(heat(nitsche("1")))).toEqual({ weak: "bounded" });
    expect(await bounds(heat(nitsche("(1 - 1e-30)")))).toEqual({ weak: "gains energy" });
  });

  test("nothing is borrowed from a dissipation that is negative somewhere, and no negative amount", async () => {
    expect(await verdictOf(heat(nitsche("1"), "u*dx(u)"), "condition.c.rate")).toBe("skipped");
    expect(await verdictOf(heat(nitsche("1", { borrow: -1 }), "-dx(u)"), "condition.c.defined")).toBe("refuted");
  });

  test("what is borrowed for the weak case proves nothing of the strong one", async () => {
    const robin = { prescribe: "n1*dx(u) = u", penalty: "n1*dx(u) - u", lifts: { dx: 0 }, borrow: 1 };
    expect((await bounds(heat({ ...robin, penalty: "2*u - 2*n1*dx(u)", borrow: 9 }))).strong).toBe("no bound");
  });

  test("a flux may have a viscous part", async () => {
    const spec = (flux) => ({ ...heat({ flux }), original: "dt(u) - dx(dx(u))" });
    expect(await bounds(spec("0"))).toEqual({ weak: "bounded" });
    expect(await bounds(spec("-1e-30*u"))).toEqual({ weak: "gains energy" });
  });

  test("a prescribed equation holds with its time derivative only where it has one", async () => {
    const wave = (prescribe) =>
      scalar("dt(dt(u)) - dx(dx(u))", "(dt(u)^2 + dx(u)^2)/2", { conditions: { c: { prescribe } } });
    expect(await bounds(wave("u = 1"))).toEqual({ strong: "bounded" });
    expect(await bounds(wave("abs(dx(u) - 1)*(u - 1) = 0"))).toEqual({ strong: "not checked" });
  });

  test("data vary in time, and so does a rotated part", async () => {
    const wave = (c) => ({
      ...scalar("dt(dt(u)) - dx(dx(u))", "(dt(u)^2 + dx(u)^2)/2"),
      boundary: { rotate: { from: "u", to: "un" } },
      conditions: { c },
    });
    expect(await bounds(wave({ data: "g", prescribe: "un = g" }))).toEqual({ strongWithData: "no bound" });
    expect(await bounds(wave({ prescribe: "n1*dx(u) + u = 0", stores: "un^2/2" }))).toEqual({ strong: "bounded" });
    expect(await bounds(wave({ prescribe: "n1*dx(u) + u = 0", stores: "(1 + 1e-30)*un^2/2" }))).toEqual({
      strong: "no bound",
    });
  });

  test("stored energy does not decay with the system's", async () => {
    const spec = {
      variables: ["u"],
      A: 0,
      damping: 1,
      growth: -1,
      conditions: { c: { evolve: { z: 0 }, stores: "z^2", penalty: 0 } },
    };
    const { conditions } = await analyse(problemOf(spec), { samples: 0 });
    expect(print(conditions.get("c").cases.get("weak").estimate.growth)).toBe("max(-1, 0)");
  });
});

describe("advice", () => {
  // The characteristic polynomial is an irreducible cubic, with one negative root and two positive ones.
  const cubic = (prescribe) => ({
    variables: ["a", "b", "c"],
    A: "[[1, 1, 0], [1, 0, 1], [0, 1, 2]]/2",
    conditions: { c: { when: "n1 > 0", prescribe } },
  });

  test.each([
    [["a = 0"], "proved", "proved"],
    [["a = 0", "b = 0"], "refuted", "skipped"],
    [["a - a = 0"], "proved", "refuted"],
  ])("with no formula for the speeds, %j has count %s and solvable %s", async (prescribe, count, solvable) => {
    const results = await resultsOf(cubic(prescribe), { thorough: true });
    expect(["count", "solvable"].map((name) => results[`condition.c.${name}`].verdict)).toEqual([count, solvable]);
  });

  test("waves are not counted where their speeds are not real", async () => {
    const spec = {
      variables: ["a", "b", "c"],
      A: 0,
      B: "[[0, 1, 0], [0, 0, 1], [2, 0, 0]]",
      conditions: { c: { when: "n1 > 0", prescribe: "a = 0" } },
    };
    expect(await verdictOf(spec, "condition.c.count", { thorough: true })).toBe("undecided");
  });

  test("a regime does not cover the states at which its condition cannot be met", async () => {
    const spec = (prescribe) => ({
      variables: ["u"],
      parameters: ["a"],
      A: "a/2",
      conditions: { c: { prescribe, bound: 1 } },
    });
    expect(await verdictOf(spec("a*n1*u^2 = -1"), "boundary.covered")).toBe("refuted");
    expect(await verdictOf(spec("a*u = 0"), "boundary.covered")).toBe("proved");
  });

  test.each([
    ["refuted", scalar("dt(u) + dx(u^2)", "u", { assume: "u > 0" })],
    ["proved", scalar("dt(u) + dx(u^2)", "u + 1e-30*u^2", { assume: "u > 0" })],
    [undefined, scalar("dt(u) + u*dx(u)", "u", { assume: "u > 0" })],
    [undefined, scalar("dt(u) - dx(dx(u))", "dx(u)^2")],
  ])("`system.convex` is %s for %j", async (verdict, spec) => {
    expect((await resultsOf(spec))["system.convex"]?.verdict).toBe(verdict);
  });

  test.each([
    [{ prescribe: "u = 0", penalty: "u" }, "proved", "proved"],
    [{ prescribe: "u = 0", penalty: "u + dt(u)" }, "proved", undefined],
    [{ prescribe: "dt(u) = 0" }, "undecided", undefined],
    [{ prescribe: "u^2 = 0" }, "refuted", undefined],
  ])("%j has solvable %s and dual %s", async (condition, solvable, dual) => {
    const conditions = { c: { when: "n1 < 0", ...condition } };
    const results = await resultsOf(scalar("dt(u) + dx(u)", undefined, { conditions }));
    expect(["solvable", "dual"].map((name) => results[`condition.c.${name}`]?.verdict)).toEqual([solvable, dual]);
  });

  test("`strict` requires the advice that decides whether a condition is usable", async () => {
    const results = await resultsOf(cubic(["a = 0", "b = 0"]), { strict: true });
    expect([results["condition.c.count"].required, results["boundary.covered"].required]).toEqual([true, false]);
  });
});
