import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { check, derive, range, rotate, SpecError, simulate, verify } from "../../src/api/index.js";
import { mergeYaml } from "../../src/api/merge-yaml.js";
import { BURGERS, project } from "../cli/support.js";

const burgers = readFileSync(BURGERS, "utf8");
const options = { z3: false, samples: 0 };
const bare = "variables: [u] # the speed\nA: {x: [[u/3]]}\n";

test("derive fills in the form, or gives the state that rules one out", async () => {
  const { outcome, text } = await derive("variables: [u]\noriginal: [dt(u) + dx(u^2/2)]\n", options);
  expect([outcome, text]).toEqual(["found", expect.stringContaining("x: [[u/3]]")]);
  const twin = await derive({ variables: ["u"], P: [[-1]], original: ["dt(u) + dx(u)"] }, options);
  expect(twin).toMatchObject({ outcome: "impossible", witness: { u: expect.any(String) } });
});

test.each([
  ["no boundary", bare],
  ["an empty boundary", `${bare}boundary: {}\nconditions:\n\n# The end\n`],
  ["Windows line ends", `${bare}boundary:\n    normal: [n] # outward\n`.replaceAll("\n", "\r\n")],
  ["forms of its own", burgers],
  ["JSON", JSON.stringify({ variables: ["u"], A: { x: [["u/3"]] }, boundary: { normal: ["n"] } }, null, 2)],
])("rotate adds its forms to a spec with %s, and drops nothing", async (_, spec) => {
  const { forms, text } = await rotate(spec, options);
  const report = await check(text, options);
  expect(report.outcome).toBe("passed");
  expect(report.boundary.forms.map(({ name }) => name)).toEqual(expect.arrayContaining(forms.map(({ name }) => name)));
  expect(report.conditions.at(-1).form).toBe(forms.at(-1).name);
  expect([...text].reduce((kept, letter) => kept + Number(letter === spec[kept]), 0)).toBe(spec.length);
  expect(/(?<!\r)\n/.test(text)).toBe(!spec.includes("\r"));
});

test("a merged list and map keep the indent and the style that they have", () => {
  const addition = "a:\n  list:\n    - {x: 2}\n  more: [3]\n";
  expect(mergeYaml("a:\n   list:\n   - {x: 1}\n\n# b\nb: 0\n", addition)).toBe(
    "a:\n   list:\n   - {x: 1}\n   - {x: 2}\n   more: [3]\n\n# b\nb: 0\n",
  );
  expect(mergeYaml("a:\n  list: {x: 1}", addition)).toBe('a:\n  list: [{x: 1}, {"x":"2"}]\n  more: [3]');
  expect(mergeYaml("a:\n  list:\n    x: 1\n    y: 1", addition)).toBe(
    "a:\n  list:\n    - x: 1\n      y: 1\n    - {x: 2}\n  more: [3]",
  );
  expect(mergeYaml("a: {list: [{x: 1}]}", addition)).toBe('a: {list: [{x: 1}, {"x":"2"}], "more":["3"]}');
});

test("range gives the exact interval, and names a wrong argument", async () => {
  const spec = burgers.replace(", sigma >= 1/2", "");
  const wanted = { ...options, check: "condition.inflow-half-penalty.Sigma", parameter: "sigma" };
  expect((await range(spec, wanted)).intervals).toEqual([
    { from: "1/2", to: null, fromIncluded: true, toIncluded: false },
  ]);
  await expect(range(spec, { ...wanted, parameter: "sigm" })).rejects.toThrow(/`sigm`. Did you mean `sigma`/);
  await expect(range(spec, { ...wanted, parameter: "sigm" })).rejects.toThrow(RangeError);
  await expect(range(spec)).rejects.toThrow(TypeError);
});

test("simulate runs what is asked for", async () => {
  const { simulations } = await simulate(burgers, { ...options, simulation: "manufactured" });
  expect(simulations.map(({ name }) => name)).toEqual(["manufactured"]);
  expect(simulations[0].rates.at(-1)).toBeGreaterThan(2.5);
  await expect(simulate(burgers, { simulation: ["ramps"] })).rejects.toThrow(/Did you mean `ramp`/);
});

describe("verify", () => {
  test("accepts the certificates of a spec, and rejects them for its broken twin", async () => {
    const { run, cwd } = project();
    run(["check", BURGERS, "--no-z3", "--certificates", "proofs.json"]);
    const certificates = readFileSync(`${cwd}/proofs.json`);
    const result = await verify(burgers, certificates);
    expect(result.outcome).toBe("accepted");
    expect(JSON.parse(run(["verify", BURGERS, "proofs.json", "--format", "json"]).stdout)).toMatchObject(result);
    const twin = burgers.replace("sigma >= 1/2", "sigma >= 1/2 - 1e-30");
    expect((await verify(twin, certificates)).outcome).toBe("rejected");
  });

  test("tells a bad spec from a bad file", async () => {
    await expect(verify("", "{}")).rejects.toThrow(SpecError);
    await expect(verify(burgers, "{")).rejects.toThrow(RangeError);
    await expect(verify(burgers)).rejects.toThrow(TypeError);
  });
});

test("a system in another file is read only through `readFile`", async () => {
  const spec = { systems: { flow: "flow.yaml" } };
  const readFile = (path) => ({ "flow.yaml": bare })[path];
  expect((await check(spec, { ...options, readFile })).outcome).toBe("passed");
  await expect(check(spec, options)).rejects.toThrow(/option `readFile`/);
});

describe("a signal", () => {
  const wanted = { check: "condition.inflow-half-penalty.Sigma", parameter: "sigma" };

  test.each([check, derive, rotate, range, simulate])("stops $name with its reason", async (work) => {
    const controller = new AbortController();
    const result = work(burgers, { ...options, ...wanted, signal: controller.signal });
    setImmediate(() => controller.abort("enough"));
    await expect(result).rejects.toBe("enough");
  });

  test("stops a simulation between its time steps", async () => {
    const endless = burgers.replace(/time: 1\b/, "time: 3000");
    const stopped = simulate(endless, { ...options, simulation: "manufactured", signal: AbortSignal.timeout(400) });
    await expect(stopped).rejects.toMatchObject({ name: "TimeoutError" });
  });

  test("that is never aborted changes nothing", async () => {
    const { signal } = new AbortController();
    expect(await check(bare, { ...options, signal })).toEqual(await check(bare, options));
  });
});
