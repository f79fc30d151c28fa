import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { evaluatorAt, satisfies } from "../../../src/algebra/evaluate.js";
import { print } from "../../../src/algebra/print.js";
import { Rational } from "../../../src/algebra/rational.js";
import { mergeYaml } from "../../../src/api/merge-yaml.js";
import { chainRelations } from "../../../src/find/rotate/findings.js";
import { describeRotations } from "../../../src/find/rotate/output/describe.js";
import { rotationsAsYaml } from "../../../src/find/rotate/output/serialise.js";
import { findRotations, firstRotation } from "../../../src/find/rotate/rotate.js";
import { analyse } from "../../../src/run/analyse.js";
import {
  acoustics,
  ELASTICITY,
  EULER,
  INCOMPRESSIBLE,
  MAXWELL,
  problemOf,
  rotate,
  SHALLOW_WATER,
  searchOn,
  sparse,
} from "./support.js";

const QUICK = { samples: 10 };
const BURGERS = "variables: [u]\nA: {x: u/3}\n";

const VISCOUS = `${INCOMPRESSIBLE}viscous: {x: [dx(u), dx(v), 0], y: [dy(u), dy(v), 0]}\n`;
const KDV = "variables: [u]\noriginal: [dt(u) + u*dx(u) + dx(dx(dx(u)))]\nenergy: u^2/2\n";
const ENERGY = `variables: [h, u]
parameters: [g]
assume: [h > 0, g > 0]
original: [dt(h) + dx(h*u), dt(h*u) + dx(h*u^2 + g*h^2/2)]
energy: h*u^2/2 + g*h^2/2
`;
const ANISOTROPIC = `variables: [p, u, v, w]
A: {x: ${sparse(4, { "1 2": 1 })}, y: ${sparse(4, { "1 3": 1 })}, z: ${sparse(4, { "1 4": 2 })}}
boundary: {rotate: [{from: [u, v, w], to: [un, us, ut]}]}
`;

async function printed(text) {
  const problem = problemOf(text);
  const rotations = await findRotations(problem, QUICK);
  return { words: describeRotations(problem, rotations).join("\n"), yaml: rotationsAsYaml(problem, rotations) };
}

test("the data have the fixed keys", async () => {
  expect(await rotate(BURGERS)).toMatchObject({
    rotate: [{ from: ["u"], to: ["un"] }],
    forms: [
      {
        W: ["un"],
        Lambda: ["un/3"],
        Tinv: [["1"]],
        when: [],
        regimes: [
          { when: ["un < 0"], conditions: 1 },
          { when: ["un > 0"], conditions: 0 },
        ],
      },
    ],
  });
  expect(await rotate(`${BURGERS}boundary: {rotate: [{from: [u], to: [w]}]}`)).not.toHaveProperty("rotate");
});

describe("the YAML", () => {
  const AWKWARD = acoustics({ more: "parameters: [n1]" }).replace("[p, u, v]", `["null", 'u_{x}', 'u_{y}']`);

  test.each([
    ["shallow water", SHALLOW_WATER],
    ["compressible flow", EULER],
    ["incompressible flow", INCOMPRESSIBLE],
    ["Maxwell's equations", MAXWELL],
    ["a stress tensor", ELASTICITY],
    ["a viscous flux", VISCOUS],
    ["a form that needs the tangents", ANISOTROPIC],
    ["an energy", ENERGY],
    ["a third derivative", KDV],
    ["names that YAML or the normal would take", AWKWARD],
  ])("passes `check` once pasted, for %s", async (_, text) => {
    const { checks } = await analyse(problemOf(mergeYaml(text, (await printed(text)).yaml)), QUICK);
    expect(checks.filter(({ required, verdict }) => required && verdict !== "proved")).toEqual([]);
    expect(checks.some(({ id }) => id.endsWith(".Sigma-S"))).toBe(true);
  });

  test("avoids the names of the spec's forms and conditions", async () => {
    const own = "boundary: {forms: {waves: {W: [u], Lambda: [n1*u/3]}}}\nconditions: {waves2-free: {form: waves}}";
    const { boundary, conditions } = parse((await printed(BURGERS + own)).yaml);
    expect(Object.keys(boundary.forms)).toEqual(["waves2"]);
    expect(Object.keys(conditions)).toEqual(["waves2-1-in", "waves2-free2"]);
  });
});

describe("new names", () => {
  const boundaryOf = async (text) => parse((await printed(text)).yaml).boundary;

  test("stand for a tensor's parts, and JSON writes them out", async () => {
    const { define, forms } = await boundaryOf(ELASTICITY);
    expect(define.snn).toBe("n1^2*sxx + 2*n1*n2*sxy + n2^2*syy");
    expect(`${Object.values(forms)[0].W}`).not.toMatch(/n[12]/);
    expect(JSON.stringify(await rotate(ELASTICITY))).not.toContain("snn");
  });

  test("stand for a repeated radical", async () => {
    const { define, forms } = await boundaryOf(ENERGY);
    expect(define).toEqual({ r1: "sqrt(h*g)" });
    expect(forms.waves.Lambda).toEqual(["(un - r1)/4", "(un + r1)/4"]);
  });

  test("stand for the tangents only where a form needs them", async () => {
    expect((await rotate(ANISOTROPIC)).tangents).toHaveLength(2);
    expect(await rotate(MAXWELL)).not.toHaveProperty("tangents");
  });
});

test("named tangents are orthonormal, and are refused outside 3D", async () => {
  const tangents = "tangents: [[a, b, c], [d, f, g]], rotate";
  const claims =
    "claims: {right: {holds: [a*d + b*f + c*g = 0, us = a*u + b*v + c*w]}, wrong: {holds: ut = a*u + b*v + c*w}}";
  const { checks } = await analyse(problemOf(ANISOTROPIC.replace("rotate", tangents) + claims), QUICK);
  expect(checks.filter(({ name }) => name === "holds").map(({ verdict }) => verdict)).toEqual(["proved", "refuted"]);
  expect(() => problemOf(`${BURGERS}boundary: {tangents: [[a, b, c], [d, f, g]]}`)).toThrow("two lists of three names");
});

describe("the counts", () => {
  const TWO_LAYERS = `variables: [h, u, k, v]
assume: [h > 0, k > 0]
U: [h, sqrt(h)*u, k, sqrt(k)*v]
P: [[1, 0, 1, 0], [0, 1, 0, 0], [1, 0, 2, 0], [0, 0, 0, 2]]
A: {x: [[0, sqrt(h), 0, sqrt(k)], [0, u/2, 0, 0], [0, sqrt(h), 0, 2*sqrt(k)], [0, 0, 0, v]]}`;

  test("are marked where they differ from those of the waves, with a state", async () => {
    const { words, yaml } = await printed(ENERGY);
    expect(words).toMatch(/not usable: 0 conditions for 1 incoming wave, at h = /);
    expect(yaml).toMatch(/contracted-free: .* # Not usable/);
    expect(yaml).not.toMatch(/waves-.* # Not usable/);
  });

  test("of two layers are right in the first regime, which holds the state at rest", () => {
    const [{ regimes, missesRest, matchesWaves }] = searchOn(TWO_LAYERS).forms();
    expect([missesRest, matchesWaves]).toEqual([undefined, false]);
    expect(regimes[0]).toMatchObject({ minus: { length: 2 }, sampledCounts: [2] });
    const atRest = evaluatorAt(
      new Map(Object.entries({ h: 1, k: 1, un: 0, vn: 0 }).map(([name, x]) => [name, Rational.of(x)])),
    );
    expect(chainRelations(regimes[0].when).every((r) => satisfies(atRest, r))).toBe(true);
    expect(regimes.slice(1).every(({ sampledCounts }) => sampledCounts.some((count) => count !== 2))).toBe(true);
  });

  test("with viscous terms are one for each viscous flux, at rest too", async () => {
    expect((await rotate(VISCOUS)).forms[0]).toMatchObject({
      coversRest: true,
      regimes: [{ when: [], conditions: 2 }],
    });
  });

  test("leave out a state at rest, and the text says so", async () => {
    expect((await printed(BURGERS)).words).toContain("A state at rest lies in no regime");
    expect((await printed(acoustics())).words).not.toContain("at rest");
  });
});

test("it claims a bound on the energy only if the interior conserves it", async () => {
  expect((await printed(BURGERS)).words).toContain("bounds the energy");
  expect((await printed(`${BURGERS}C: 1`)).words).toContain("but not the energy: system.volume is refuted");
});

test.each([
  ["no A", "variables: [u]\nclaims: {c: {holds: u = u}}", "has no `A`"],
  ["no state", `${BURGERS}assume: [u^2 < 0]`, "No state satisfies"],
  ["a pole", "variables: [u]\nA: {x: 1/u}", "undefined at some states"],
])("it refuses a spec with %s", async (_, text, cause) => {
  await expect(rotate(text)).rejects.toThrow(cause);
});

describe("the form for a report", () => {
  const first = async (text) => firstRotation(await analyse(problemOf(text), QUICK));

  test.each([SHALLOW_WATER, EULER, INCOMPRESSIBLE])("is the first that rotate lists", async (text) => {
    expect((await first(text)).form.W.map(print)).toEqual((await rotate(text)).forms[0].W);
  });

  test.each([
    ["forms", `${BURGERS}boundary: {forms: {f: {W: [u], Lambda: [n1*u/3]}}}`],
    ["viscous terms", `${BURGERS}viscous: {x: [dx(u)]}`],
    ["a pole", "variables: [u]\nA: {x: 1/u}"],
  ])("is absent for a spec with %s", async (_, text) => {
    expect(await first(text)).toBeUndefined();
  });
});

test("the summary speaks of viscous fluxes only where there are some", async () => {
  expect((await printed(INCOMPRESSIBLE)).words).not.toMatch(/viscous|too few/);
  expect((await printed(VISCOUS)).words).toMatch(/a condition for each viscous flux/);
});
