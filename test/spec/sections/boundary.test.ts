import { describe, expect, it } from "vitest";
import { print, printRelation } from "../../../src/algebra/print.js";
import { symbolsOf } from "../../../src/algebra/walk.js";
import { read, refusal, valueAt } from "../support.js";

const water = `
variables: [h, u, v]
parameters: [g]
fields: [b]
assume: [h > 0, g > 0]
define: {c: sqrt(g*h), half: g/2}
A: {x: diag(u, 0, 0), y: diag(v, 0, 0)}
original:
  - 2*b*dt(h) + g*(dx(h*u) + dy(h*v))/2
  - dt(h*u) + dx(h*u^2) + h*dx(b) = -dx(half*h^2) - dy(h*u*v)
  - dt(v)
boundary:
  rotate: [{from: [u, v], to: [un, ut]}]
  define: {q: h*un}
  forms: {f: {W: [h], Lambda: [un]}}
`;
const withCondition = (text, spec = water) => `${spec}conditions:\n  c: {${text}}`;
const condition = (text, spec) => read(withCondition(text, spec)).conditions[0];
const point = { h: 2, un: 5, ut: 10, g: 3, n1: 0.6, n2: 0.8 };

describe("a boundary", () => {
  const { setting, sides, term } = read(water).systems[0].boundary;

  it("has the rotated parts in place of their vector", () => {
    expect(setting.symbols).toEqual(["h", "un", "ut", "g", "b"]);
    expect(sides[0].state).toEqual(["h", "un", "ut"]);
    expect([...setting.dependent].map(([name, e]) => [name, valueAt(e, point)])).toEqual([
      ["u", -5],
      ["v", 10],
    ]);
    expect(valueAt(term, point)).toBeCloseTo(20);
  });

  it("keeps derivatives Cartesian, and takes the viscous flux from the term", () => {
    const {
      systems: [{ boundary }],
      claims,
    } = read(`${water}viscous: {x: [dx(u), 0, 0], y: zero}\nclaims: {c: {holds: dx(u^2) > 0}}`);
    expect(valueAt(boundary.term, { ...point, "dx(u)": 5 })).toBeCloseTo(14);
    expect(valueAt(claims[0].holds[0].left, { ...point, "dx(u)": 5 })).toBeCloseTo(-50);
  });

  it("lets a declared name hide `boundary_term`", () => {
    const { claims } = read("variables: boundary_term\nA: 1\nboundary: {}\nclaims: {c: {holds: boundary_term > 0}}");
    expect(claims[0].holds[0].left.kind).toBe("symbol");
  });

  it.each([
    ["{}", "n1", "component of the normal"],
    ["{normal: [m, n]}", "a", "2 names"],
    ["{normal: u}", "a", "declared twice"],
    ["{rotate: {from: u, to: a}}", "a", "declared twice"],
    ["{rotate: {from: w, to: wn}}", "a", "not a variable"],
    ["{rotate: [{from: u, to: un}, {from: u, to: um}]}", "a", "rotated twice"],
    ["{rotate: {from: a, to: an}, define: {p: u^a}}", "a", "exponent"],
    ["{forms: {f: {W: [u, u], Lambda: [1]}}}", "a", "`Lambda` has 1"],
    ["{forms: {f: {W: [u, u], Lambda: [1, 1], Tinv: 1}}}", "a", "2×1"],
  ])("refuses %s", (text, parameter, words) => {
    expect(refusal(`variables: u\nparameters: ${parameter}\nA: 1\nboundary: ${text}`)).toContain(words);
  });
});

describe("a condition", () => {
  it("takes n·f from the conservation law, without its source", () => {
    const [{ physical }] = condition("flux: zero").flux;
    expect(physical.map((e) => Number(valueAt(e, point).toFixed(9)))).toEqual([15, -46.4, 0]);
  });

  it.each([
    "u*dx(u)",
    "b*dx(u)",
    "dx(u)/b",
    "u*dt(u)",
    "dx(u)^2",
    "1/dx(u)",
    "abs(dx(u))",
    "dx(u)*dx(u)",
    "dx(b)*dx(u)",
  ])("has no flux if an equation has %s", (term) =>
    expect(refusal(withCondition("flux: zero", water.replace("- dt(v)", `- dt(v) + ${term}`)))).toContain(
      "conservation form",
    ),
  );

  it.each([
    ["form: f, R: 0, impose: [h]", "beside `R`"],
    ["form: f, Rhat: 0, Sigma: 1", "beside `Rhat`"],
    ["form: f, Rhat: 0, Stilde: Lambda_minus", "not beside `Rhat`"],
    ["form: f, data: G", "original variables"],
    ["form: f, expect: {S: proved}", "no check"],
    ["R: 0", "needs `form`"],
    ["when: un > 0", "says nothing"],
    ["penalty: zero, flux: zero", "beside"],
    ["penalty: [0, 0]", "3 entries"],
    ["penalty: zero, expect: {strong: proved}", "no check"],
    ["penalty: zero, bound: c", "`bound` may not depend on the state variable `h`"],
    ["penalty: zero, data: G, when: 0 < G < c", "`G < c` mixes data and state"],
    ["penalty: zero, data: q", "declared twice"],
    ["prescribe: un > 0", "takes equations"],
    ["prescribe: h = 1, sides: [l, r]", "`h_l`"],
    ["prescribe: g = 1, sides: [l, m, r]", "one dimension"],
    ["prescribe: g = 1, sides: [l]", "at least two"],
    ["prescribe: g = 1, sides: [l, l]", "twice"],
    ["prescribe: g = 1, sides: [l, r], data: h_l", "declared twice"],
    ["penalty: {l: zero}, sides: [l, r]", "no `r`"],
  ])("refuses %s", (text, words) => expect(refusal(withCondition(text))).toContain(words));

  it("refuses `impose` with viscous terms", () => {
    expect(refusal(withCondition("form: f, impose: [h]", `${water}viscous: {x: zero, y: zero}\n`))).toContain(
      "not supported with `viscous`",
    );
  });

  it("keeps its data to itself", () => {
    expect(refusal(`${withCondition("data: G, prescribe: h = G")}\n  d: {prescribe: h = G}`)).toContain(
      "`G` is not declared",
    );
  });
});

describe("an interface", () => {
  it("gives two sides one frame, and each its own state", () => {
    const { surface, prescribe } = condition("sides: [l, r], prescribe: [u_r = half*dx(b_r), q_l = c_r]");
    const { symbols, frames, assume, dependent } = surface.setting;
    expect(symbols).toEqual(["h_l", "un_l", "ut_l", "g", "b_l", "h_r", "un_r", "ut_r", "b_r"]);
    expect(frames).toEqual([{ normal: ["n1_l", "n2_l"], tangent: [] }]);
    expect(assume.map(printRelation)).toEqual(["h_l > 0", "h_r > 0", "g > 0"]);
    expect([...dependent.keys()]).toEqual(["n1_r", "n2_r", "u_l", "v_l", "u_r", "v_r"]);
    expect(prescribe.map(printRelation)).toEqual(["u_r = half*dx(b_r)", "q_l = c_r"]);
    const at = { n1_l: 0.6, n2_l: 0.8, h_l: 1, un_l: 2, ut_l: 3, h_r: 2, un_r: 5, ut_r: 10 };
    expect(valueAt(prescribe[0].left, at)).toBeCloseTo(5);
    expect(valueAt(surface.term, at)).toBeCloseTo(22);
  });

  it("turns the frame in 3D so that it stays right-handed", () => {
    const spec =
      "variables: [u, v, w]\nA: {x: 0, y: 0, z: 0}\nboundary: {rotate: {from: [u, v, w], to: [un, us, ut]}}\n";
    const { sides } = condition("sides: [l, r], prescribe: u_l = u_r", spec).surface;
    const at = { n1_l: 1, n2_l: 0, n3_l: 0, "t1.1_l": 0, "t1.2_l": 1, "t1.3_l": 0 };
    expect(sides[1].axes.map((axis) => axis.map((e) => valueAt(e, at) + 0))).toEqual([
      [-1, 0, 0],
      [0, -1, 0],
      [0, 0, 1],
    ]);
  });

  it("gives each side of a junction a frame, and shares a rotated parameter", () => {
    const spec = "variables: u\nparameters: a\nA: a\nboundary: {rotate: {from: a, to: an}}\n";
    const { surface, prescribe } = condition("sides: [i, j, k], prescribe: an_k*u_k = a", spec);
    expect(surface.setting.frames).toHaveLength(3);
    expect(print(prescribe[0].left)).toBe("an_k*u_k");
    expect(symbolsOf([prescribe[0].left])).toEqual(new Set(["n1_k", "a", "u_k"]));
  });

  it("refuses a suffixed name that is declared already", () => {
    const spec = "variables: u\nparameters: u_l\nA: 1\nboundary: {}\n";
    expect(refusal(withCondition("sides: [l, r], prescribe: u_l = 0", spec))).toContain("`u_l` is declared twice");
  });
});

describe("a side's name that spells a parameter", () => {
  const system = "variables: [phi], parameters: [varphi, phie], original: dt(phi) + dx(phi), energy: phi^2/2";
  const symbolsIn = (expressions) => [...symbolsOf(expressions)].toSorted();

  it.each([
    ["avg(phi)", ["phi_l", "phi_r"]],
    ["avg(varphi)", ["varphi"]],
  ])("reads %s in a flux", (flux, symbols) => {
    const { fluxes } = read(`{${system}, fluxes: {f: {flux: ${flux}}}}`);
    expect(symbolsIn(fluxes[0].numerical)).toEqual(symbols);
  });

  it("needs its suffix at an interface", () => {
    const spec = (name) => `{${system}, conditions: {c: {sides: [l, r], prescribe: phi_l = ${name}}}}`;
    expect(refusal(spec("phi"))).toContain("takes the suffix of a side");
    expect(symbolsIn([read(spec("varphi")).conditions[0].prescribe[0].difference])).toEqual(["phi_l", "varphi"]);
  });

  it.each([
    ["phi_e", "phi"],
    ["phie", "phie"],
  ])("reads %s on an outer boundary", (typed, name) => {
    const { conditions } = read(`{systems: {a: {${system}}}, conditions: {c: {sides: {e: a}, penalty: ${typed}}}}`);
    expect(symbolsIn(conditions[0].penalty[0])).toEqual([name]);
  });
});

it("does not take a later definition for a spelling of a declared name", () => {
  const spec = (define) => `{variables: [u], parameters: [c0], define: {${define}}, A: {x: a}}`;
  expect(refusal(spec("a: c_0, c_0: 2"))).toContain("define `c_0` first");
  expect([...symbolsOf(read(spec("c_0: 2, a: c_0")).systems[0].A[0].entries)]).toEqual([]);
});
