// The files in fixtures/released were written by the release that their folder names. They are never rewritten.
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { check, render } from "../src/api/index.js";
import { verify } from "../src/run/certificates/verify.js";
import { readSpec } from "../src/spec/read.js";

const RELEASED = new URL("fixtures/released/", import.meta.url);
const SPECS = readdirSync(RELEASED).flatMap((release) => {
  const files = readdirSync(new URL(release, RELEASED));
  return files.filter((file) => file.endsWith(".yaml")).map((file) => [file.slice(0, -".yaml".length), release, files]);
});

describe.each(SPECS)("%s, as stored by release %s", (name, release, files) => {
  const read = (file) => readFileSync(new URL(`${release}/${file}`, RELEASED), "utf8");
  const certificates = files.filter((file) => file.startsWith(`${name}.`) && file.endsWith(".certificates.json"));

  test.each(certificates)("verifies with %s", async (file) => {
    const text = read(file);
    const { checks, exitCode } = await verify(readSpec(read(`${name}.yaml`), { name }), text);
    const replayed = checks.filter(({ status }) => status === "accepted" || status === "z3-only");
    const verdicts = (list) => Object.fromEntries(list.map(({ id, verdict }) => [id, verdict]));
    expect(verdicts(replayed)).toEqual(verdicts(JSON.parse(text).checks));
    expect(exitCode).toBe(0);
  });

  test("gets the same verdicts and bounds, and its stored report still prints", async () => {
    const [stored] = JSON.parse(read(`${name}.json`)).reports;
    const fresh = await check(read(`${name}.yaml`), { z3: false, samples: 0 });
    const decided = stored.checks.filter(({ by }) => by);
    const essentials = ({ id, verdict, required, by }) => [id, { verdict, required, by }];
    expect(Object.fromEntries(fresh.checks.map(essentials))).toMatchObject(Object.fromEntries(decided.map(essentials)));
    const bounds = ({ outcome, system, conditions }) => [outcome, system?.energy, conditions.map(({ cases }) => cases)];
    expect(bounds(fresh)).toEqual(bounds(stored));
    expect(await render(stored, "text")).toContain(stored.name);
  });
});
