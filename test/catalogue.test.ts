// Each spec of the catalogue is analysed once, for its verdicts and its certificates.
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { getOrInsert } from "../src/algebra/cache.js";
import { examine } from "../src/api/examine.js";
import { check } from "../src/api/index.js";
import { verify } from "../src/run/certificates/verify.js";
import { writeCertificates } from "../src/run/certificates/write.js";
import { readSpec } from "../src/spec/read.js";
import { inRepo } from "./cli/support.js";

const FILES = readdirSync(inRepo("specs"))
  .flatMap((file) => /^(.*)\.yaml$/.exec(file)?.[1] ?? [])
  .sort()
  .map((name) => `${name}.yaml`);
const PAGE = readFileSync(inRepo("docs/catalogue.md"), "utf8");

const textOf = (file) => readFileSync(inRepo(`specs/${file}`), "utf8");
const problemOf = (file, text = textOf(file)) => readSpec(text, { name: `specs/${file}` });

async function examineSpec(file) {
  const spec = { file: `specs/${file}`, text: textOf(file) };
  const { analysis, report } = await examine(problemOf(file), spec, {}, "brief");
  return { report, certificates: writeCertificates(analysis) };
}

const results = new Map();
const resultOf = (file) => getOrInsert(results, file, () => examineSpec(file));
const reportOf = async (file) => (await resultOf(file)).report;

const mapValues = (object, f) => Object.fromEntries(Object.entries(object).map(([key, value]) => [key, f(value)]));

/** A value of the spec with each expression in it larger by one part in 10³⁰. */
function slipped(value) {
  if (Array.isArray(value)) return value.map(slipped);
  if (typeof value !== "object") return `(1 + 1e-30)*(${value})`;
  return mapValues(value, slipped);
}

/** The spec with the matrices or the density of each system slipped. */
function twinOf(spec) {
  if (spec.systems) return { ...spec, systems: mapValues(spec.systems, twinOf) };
  const key = ["A", "energy", "entropy"].find((one) => one in spec);
  return { ...spec, [key]: slipped(spec[key]) };
}

describe.each(FILES)("%s", (file) => {
  it("has a name, a description and the original equations, in standard YAML", () => {
    const spec = parse(textOf(file));
    expect(spec).toMatchObject({ name: expect.any(String), description: expect.any(String) });
    for (const { original, variables } of Object.values(spec.systems ?? [spec]))
      expect(original).toHaveLength(variables.length);
  });

  it("meets its expectations without Z3", async () => {
    const { checks, outcome } = await reportOf(file);
    const unmet = checks
      .filter((one) => one.expect || (one.required && one.verdict !== "skipped"))
      .filter((one) => one.verdict !== (one.expect ?? "proved") || one.by !== "certificate");
    expect(unmet.map(({ id, verdict }) => `${id}: ${verdict}`)).toEqual([]);
    expect(outcome).toBe("passed");
  });

  it("has no double minus in the formulas of its conditions", async () => {
    expect(JSON.stringify((await reportOf(file)).conditions)).not.toMatch(/-\(-1/);
  });

  it("has a sound condition, flux or claim, and a wrong one", async () => {
    const { checks } = await reportOf(file);
    const stated = checks.filter(({ id, required }) => required && /^(condition|flux|claim)\./.test(id));
    const ownerOf = ({ id }) => id.slice(0, id.lastIndexOf("."));
    const wrong = new Set(stated.filter(({ verdict }) => verdict === "refuted").map(ownerOf));
    expect(wrong.size).toBeGreaterThan(0);
    expect(new Set(stated.map(ownerOf)).size).toBeGreaterThan(wrong.size);
  });

  it("has certificates that are accepted, and rejected for a twin that is off by 10⁻³⁰", async () => {
    const { certificates } = await resultOf(file);
    expect((await verify(problemOf(file), certificates)).exitCode).toBe(0);
    const twin = JSON.stringify(twinOf(parse(textOf(file))));
    expect((await verify(problemOf(file, twin), certificates)).exitCode).toBe(1);
  });
});

it("fails a spec whose wrong conditions lose their `expect`", async () => {
  const bare = textOf("burgers.yaml").replace(/^ *expect:.*\n/gm, "");
  expect((await check(bare, { z3: false })).outcome).toBe("failed");
});

describe("docs/catalogue.md", () => {
  it("links to every spec and to no other", () => {
    const linked = new Set([...PAGE.matchAll(/\(\.\.\/specs\/([^)]+)\)/g)].map(([, file]) => file));
    expect([...linked].sort()).toEqual([...FILES].sort());
  });

  const slips = [...PAGE.matchAll(/specs\/([\w-]+-as-printed\.yaml)\) \| `([^`]+)`/g)].map((row) => row.slice(1));

  it("names a slip for each as-printed spec", () => {
    expect(new Set(slips.map(([file]) => file))).toEqual(new Set(FILES.filter((file) => file.includes("as-printed"))));
  });

  it.each(slips)("is right that %s refutes %s", async (file, id) => {
    const { checks } = await reportOf(file);
    expect(checks.find((one) => one.id === id)).toMatchObject({ verdict: "refuted", witness: expect.any(Object) });
  });
});
