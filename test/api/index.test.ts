import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import * as library from "../../src/api/index.js";
import { BAD, BURGERS, FALSE, inRepo, NEEDS_Z3, project, TRUE } from "../cli/support.js";

const { check, render, SpecError } = library;

/** Runs a program that imports the built package. */
const runModule = (program, ...args) =>
  spawnSync(process.execPath, ["--input-type=module", "--eval", program, ...args], {
    cwd: inRepo(""),
    encoding: "utf8",
    timeout: 150_000,
  });

test("the public names are few", () => {
  expect(Object.keys(library).sort()).toEqual([
    "SpecError",
    "ToolFault",
    "check",
    "derive",
    "range",
    "render",
    "rotate",
    "simulate",
    "verify",
  ]);
});

test.each(["api/results", "discrete/results", "report/report", "report/formats", "run/quantity", "checks/verdicts"])(
  "the public types of %s reach no internal ones",
  (file) => {
    const imported = readFileSync(inRepo(`src/${file}.ts`), "utf8").match(/[\w-]+(?=\.js";)/g) ?? [];
    expect(imported.filter((name) => !["report", "quantity", "verdicts", "code-report"].includes(name))).toEqual([]);
  },
);

test("text, bytes and an object give the same verdicts", async () => {
  const specs = [FALSE, Buffer.from(FALSE), { variables: ["u"], claims: { a: { holds: "u^2 > 0" } } }];
  for (const { outcome, checks } of await Promise.all(specs.map((spec) => check(spec)))) {
    expect(outcome).toBe("failed");
    expect(checks.at(-1)).toMatchObject({ id: "claim.a.holds", verdict: "refuted", witness: { u: "0" } });
  }
});

test.each(["text", "json"])("%s has the same bytes as the command's, also from a stored report", async (format) => {
  const stored = JSON.stringify(await check(readFileSync(BURGERS), { file: BURGERS }));
  expect(await render(JSON.parse(stored), format)).toBe(project().run(["check", BURGERS, "--format", format]).stdout);
});

test("an unusable spec rejects with its diagnostics", async () => {
  const error = await check(BAD).catch((cause) => cause);
  expect(error).toBeInstanceOf(SpecError);
  expect(error.diagnostics).toMatchObject([{ span: { line: 4, column: 12 } }]);
});

test("a bad argument is named", async () => {
  await expect(check(undefined)).rejects.toThrow(TypeError);
  await expect(check(TRUE, { samples: -1 })).rejects.toThrow(/samples/);
  await expect(check(TRUE, { only: ["holds", "nothing"] })).rejects.toThrow(/"nothing".*claim\.a\.holds/);
  await expect(check(TRUE, { detail: "verbose" })).rejects.toThrow(/"verbose".*full/);
  await expect(render([], "pdf")).rejects.toThrow(/markdown/);
});

test("`only` narrows the work", async () => {
  expect((await check(FALSE, { only: "regime" })).outcome).toBe("passed");
});

test("Z3 decides what `z3: false` leaves open, and a program that has used it ends by itself", () => {
  const program = `import { check } from "skewcheck";
    for (const z3 of [false, undefined]) {
      const { verdict, by } = (await check(process.argv[1], { z3 })).checks.at(-1);
      console.log(by ?? verdict);
    }`;
  const { status, stdout } = runModule(program, readFileSync(NEEDS_Z3, "utf8"));
  expect([status, stdout]).toEqual([0, "undecided\nz3\n"]);
});

test("a text report loads none of the heavy libraries", () => {
  const { cwd } = project({
    "hooks.mjs": `export const resolve = (name, context, next) =>
      /^(mathjs|nerdamer|z3-solver|temml|@observablehq|linkedom)/.test(name) ? Promise.reject(name) : next(name, context);`,
  });
  const program = `(await import("node:module")).register(process.argv[1]);
    const { check, render } = await import("skewcheck");
    const report = await check(process.argv[2], { detail: "full" });
    for (const format of ["text", "json", "junit", "html"]) console.log(await render(report, format, { verbose: true }).then(() => "ok", String));`;
  const { stdout } = runModule(program, pathToFileURL(`${cwd}/hooks.mjs`).href, readFileSync(BURGERS, "utf8"));
  expect(stdout).toMatch(/^ok\nok\nok\n(temml|linkedom|@observablehq)/);
});
