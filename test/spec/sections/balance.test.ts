import { describe, expect, it } from "vitest";
import { registryOf } from "../../../src/checks/registry/index.js";
import { readSpec } from "../../../src/spec/read.js";
import { diagnosticsOf, refusal } from "../support.js";

const LAW = "variables: [u]\noriginal: dt(u) + dx(u^2/2)\nentropy: u^2\n";

describe("a balance and its fluxes", () => {
  it.each([
    [`${LAW}A: 1`, "4:1 `A` cannot be given beside `entropy`"],
    [`${LAW}P: 1`, "4:1 `P` belongs to a skew form"],
    ["variables: [u]\nenergy: u^2", "has no `original`"],
    [LAW.replace("u^2\n", "dx(u)^2\n"), "3:10"],
    [`${LAW}fluxes:\n  f: {flux: [u_l, u_r]}`, "5:13"],
    [`${LAW}fluxes:\n  f: {flux: u^2/2}`, "u_l"],
    [`${LAW}fluxes:\n  f: {flux: u_l, direction: y}`, "not a direction"],
    [`${LAW}fluxes:\n  f: {flux: u_l, expect: {conservative: proved}}`, "no check here"],
    [`${LAW.replace("/2)", "/2 - dx(u))")}fluxes: {f: {flux: u_l}}`, "first order"],
    [`${LAW.replace("dt(u)", "u*dt(u)")}fluxes: {f: {flux: u_l}}`, "the term `u*dt(u)`"],
    [`${LAW}claims: {c: {flux: g, holds: 1 = 1}}`, "not one of the `fluxes`"],
    [`${LAW}conditions: {c: {lifts: {dy: 1}}}`, "`dy` is not a derivative in space"],
    [`${LAW}conditions: {c: {penalty: 0, borrow: u}}`, "the state variable"],
    [`${LAW}conditions: {c: {penalty: 0, evolve: {z: 1}, bound: z}}`, "the state variable"],
    [`${LAW}conditions: {c: {penalty: boundary_term}}`, "unless `entropy` has its `flux`"],
  ])("refuses %j", (text, words) => expect(refusal(text)).toContain(words));
});

describe("systems", () => {
  const FILES = {
    "a.yaml": "variables: u\nparameters: [k, c]\nA: c\nconditions: {ignored: {penalty: zzz}}",
    "bad.yaml": "variables: u\nA: c",
    "signed.yaml": "variables: u\nparameters: ν\nA: nu*sign(u)",
    "loop.yaml": "systems: {a: loop.yaml}",
    "plane.yaml": "variables: u\nA: {x: 1, y: 1}",
  };
  const readFile = (path) => {
    if (!FILES[path]) throw new Error("there is no such file");
    return FILES[path];
  };
  const read = (text) => readSpec(text, { name: "test", readFile });
  const errors = (text) =>
    diagnosticsOf(() => registryOf(read(text)))
      .map(({ span, cause }) => `${span.line}:${span.column} ${cause}`)
      .join("\n");
  const TWO = "parameters: k\nsystems: {a: a.yaml, b: a.yaml}\n";

  it("shares only the parameters of the top level", () => {
    const { conditions } = read(`${TWO}conditions: {c: {sides: {l: a, r: b}, prescribe: k*c_l*u_l = c_r*u_r}}`);
    expect(conditions[0].surface.setting.symbols.toSorted()).toEqual(["c_l", "c_r", "k", "u_l", "u_r"]);
  });

  it("takes shared names that hide nothing in the other spec", () => {
    const { systems } = read('parameters: ν\ndefine: {"abs(a)": a}\nsystems: {a: signed.yaml}');
    expect(systems[0].parameters).toEqual(["ν"]);
  });

  it("names the checks after their system, and takes one side for an outer boundary", () => {
    const problem = read(`${TWO}conditions: {c: {sides: {e: b}, prescribe: u_e = 0, penalty: {e: u}}}`);
    const ids = registryOf(problem).graph.checks.map(({ id }) => id);
    expect(ids).toEqual(expect.arrayContaining(["a.system.norm", "b.system.norm", "b.boundary.covered"]));
    expect(ids).not.toContain("a.boundary.covered");
    expect(problem.asRead().systems.a).toMatchObject({ A: "[[c]]" });
  });

  it.each([
    ["systems: {a: none.yaml}", "1:14 `none.yaml` cannot be read: there is no such file."],
    ["systems: {a: bad.yaml}", "1:14 In bad.yaml:2:4: The name `c` is not declared"],
    ["systems: {a: loop.yaml}", "cycle"],
    ['define: {"sign(a)": a}\nsystems: {a: signed.yaml}', "The shared name `sign` would hide"],
    ["parameters: nu\nsystems: {a: signed.yaml}", "The shared name `nu` would hide"],
    ["systems: {a: a.yaml, b: plane.yaml}", "`b` has 2 directions, but `a` has 1"],
    ["systems: {flux: a.yaml}", "cannot be called `flux`"],
    [`${TWO}variables: u`, "cannot be given beside `systems`"],
    [`${TWO}conditions: {c: {prescribe: u = 0}}`, "has no `sides`"],
    [`${TWO}conditions: {c: {sides: [l, r], prescribe: u_l = 0}}`, "does not say which system"],
    [`${TWO}conditions: {c: {sides: {l: a, r: x}, prescribe: u_l = 0}}`, "`x` is not one of the `systems`"],
    [`${TWO}conditions: {c: {sides: {l: a, r: b}, prescribe: c = 0}}`, "`c` is not"],
  ])("refuses %j", (text, words) => expect(errors(text)).toContain(words));

  it("reads no file without a reader", () =>
    expect(refusal("systems: {a: a.yaml}")).toContain("no other file is read here"));
});
