import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { BAD, BURGERS, claim, FALSE, inRepo, NEEDS_Z3, PATIENTLY, project, reportsIn, SLOW, TRUE } from "./support.js";

/** Without Z3 it is undecided at once. */
const OPEN = readFileSync(SLOW, "utf8");
const SPECS = { "true.yaml": TRUE, "false.yaml": FALSE, "bad.yaml": BAD, "open.yaml": OPEN };
const ESCAPE = "\x1b";

describe("a shared name beside an included spec", () => {
  const system = (A, more = "") => `variables: [u]\nparameters: [ν, c]\nA: {x: "${A}"}\n${more}`;
  test.each([
    ["parameters: nu", system("ν", "# nu is the speed.\ndescription: The speed is nu."), undefined],
    ["parameters: nu", system("f(ν)", 'define: {"f(nu)": 2*nu}'), undefined],
    ["parameters: k", system("k"), undefined],
    ["parameters: nu", system("nu"), "nu"],
    ["parameters: nu k", system("k*nu"), "nu"],
    ["parameters: νc", system("νc"), "νc"],
    ["parameters: νc", system("ν*c"), undefined],
  ])("%s, with %j", (top, other, captured) => {
    const { status, stderr } = project({ "a.yaml": `${top}\nsystems: {one: b.yaml}`, "b.yaml": other }).run(
      "check a.yaml",
    );
    expect([status, /shared name `(.*?)` would hide/.exec(stderr)?.[1]]).toEqual([captured ? 2 : 0, captured]);
  });
});

describe("exit codes", () => {
  test.each([
    ["true.yaml", 0],
    ["false.yaml", 1],
    ["bad.yaml", 2],
    ["open.yaml true.yaml", 3],
    ["false.yaml open.yaml", 1],
    ["bad.yaml false.yaml true.yaml", 2],
  ])("%s gives %i", (files, status) => {
    expect(project(SPECS).run(`check ${files} --no-z3`).status).toBe(status);
  });

  test.each([
    ["an expected refutation", claim("u^2 > 0", "expect: {holds: refuted}"), 0],
    ["an unexpected proof", claim("u^2 >= 0", "expect: {holds: refuted}"), 1],
    ["a skipped check", claim("1/u^2 > 0", "expect: {defined: refuted}"), 0],
    ["a skipped check with an expect", claim("1/u^2 > 0", "expect: {defined: refuted, holds: proved}"), 1],
  ])("%s", (_, input, status) => {
    expect(project().run("check -", { input }).status).toBe(status);
  });

  test.each([
    ["check", /missing required argument/],
    ["true.yaml", /Did you mean `skewcheck check true.yaml`/],
    ["chekc true.yaml", /Did you mean check/],
    ["check true.yaml --fromat json", /Did you mean --format/],
    ["check true.yaml --format pdf", /text, json/],
    ["check true.yaml --seed 1.5", /whole number/],
    ["check true.yaml --samples -1", /whole number/],
    ["check true.yaml --timeout 0", /positive number/],
    ["check true.yaml --out --verbose", /Give a path/],
    ["check - --watch", /standard input/],
  ])("%s is refused", (args, message) => {
    const { status, stdout, stderr } = project(SPECS).run(args);
    expect([status, stdout]).toEqual([2, ""]);
    expect(stderr).toMatch(message);
  });

  test("a fault beats all else, costs only its own report, and says how to replay it", () => {
    const fault = `const encoder = TextEncoder.prototype, { encode } = encoder;
      encoder.encode = () => { encoder.encode = encode; throw new Error("on purpose"); };`;
    const { run } = project({ ...SPECS, "fault.cjs": fault });
    const [args, node] = ["check true.yaml bad.yaml false.yaml --format json", ["--require", "./fault.cjs"]];
    const result = run(args, { node });
    expect(result.status).toBe(4);
    expect(result.stderr).toContain(`SKEWCHECK_DEBUG=1 skewcheck ${args}`);
    expect(result.stderr).not.toMatch(/^\s+at /m);
    expect(reportsIn(result).map(({ spec }) => spec)).toEqual(["false.yaml"]);
    expect(run(args, { node, env: { SKEWCHECK_DEBUG: "1" } }).stderr).toMatch(/^\s+at /m);
  });
});

describe("input", () => {
  test("a bad spec is shown with a caret, and the others keep their reports", () => {
    const result = project(SPECS).run("check bad.yaml missing.yaml true.yaml --format json");
    expect(result.stderr).toMatch(/^bad\.yaml:4:12: .*\n 4 \| +holds: v\^2 >= 0\n +\| +\^\n/);
    expect(result.stderr).toMatch(/^missing\.yaml:1:1: .*no such file/m);
    const { reports, errors } = JSON.parse(result.stdout);
    expect([reports, errors].map((list) => list.map(({ spec }) => spec))).toEqual([
      ["true.yaml"],
      ["bad.yaml", "missing.yaml"],
    ]);
  });

  test("standard input may be UTF-16, and its errors are placed", () => {
    const { run } = project();
    expect(run("check -", { input: Buffer.from(`\ufeff${TRUE}`, "utf16le") }).status).toBe(0);
    expect(run("check -", { input: BAD }).stderr).toMatch(/^<stdin>:4:12: /);
  });

  test("a folder gives its specs in order, without hidden files and other JSON", () => {
    const json = JSON.stringify({ variables: ["u"], claims: { a: { holds: "u = u" } } });
    const { run } = project({
      ...{ "d/b.yml": TRUE, "d/a.json": json, "d/deep/c.yaml": TRUE },
      ...{ "d/.ci.yaml": BAD, "d/node_modules/x.yaml": BAD, "d/package.json": "{}", "none/notes.txt": "" },
    });
    const result = run("check d --format json");
    expect(result.status).toBe(0);
    expect(reportsIn(result).map(({ spec }) => spec)).toEqual(["d/a.json", "d/b.yml", "d/deep/c.yaml"]);
    expect(run("check none")).toMatchObject({ status: 2, stderr: expect.stringContaining("holds no spec") });
  });

  test("each refused sample is refused at the line, and with the word, that its first line names", () => {
    const folder = inRepo("test/fixtures/inputs/refused");
    const { status, stdout } = project().run(["check", folder, "--format", "json"]);
    const { reports, errors } = JSON.parse(stdout);
    expect([status, reports, errors.length]).toEqual([2, [], readdirSync(folder).length]);
    for (const { spec, message } of errors) {
      const [, line, word] = /^# line (\d+), names: (.*)/.exec(readFileSync(spec, "utf8"));
      expect(message).toContain(`${spec}:${line}:`);
      expect(message.replace(spec, "")).toContain(word);
    }
  });

  const aliases = Array.from({ length: 12 }, (_, i) => `a${i + 1}: &a${i + 1} [${Array(10).fill(`*a${i}`)}]`);
  test.each([
    ["an empty file", "", /empty/],
    ["an alias bomb", ["a0: &a0 x", ...aliases].join("\n"), /limit/],
    ["deep parentheses", claim(`${"(".repeat(200_000)}u${")".repeat(200_000)} > 0`), /limit/],
    ["a file of 6 MB", `${TRUE}# ${"x".repeat(6_000_000)}`, /limit of 5 MB/],
  ])("%s is refused", (_, text, word) => {
    const { status, stderr } = project({ "spec.yaml": text }).run("check spec.yaml");
    expect(status).toBe(2);
    expect(stderr).toMatch(/^spec\.yaml:\d+:\d+: /);
    expect(stderr).toMatch(word);
  });

  const squares = Array.from({ length: 60 }, (_, i) => `  d${i + 1}: d${i}*d${i}\n`).join("");
  test.each([
    ["a high power", "variables: [a, b, c, d, e, f]\nclaims: {big: {holds: (a+b+c+d+e+f)^90 >= -1}}"],
    ["repeated squaring", `variables: [a, b]\ndefine:\n  d0: a + b + 1\n${squares}claims: {big: {holds: d60 >= -1}}`],
  ])("%s ends in a small heap, with a proof or a limit", (_, input) => {
    const { status, stdout, stderr } = project().run("check - --no-z3", { input, node: ["--max-old-space-size=1024"] });
    expect([0, 2, 3]).toContain(status);
    expect(stdout + stderr).toMatch(status === 0 ? /proved/ : /limit/);
  });
});

describe("flags", () => {
  test("Z3 decides what --no-z3 leaves open, and `verify` says so", () => {
    const { run } = project();
    const result = run(["check", NEEDS_Z3, "--format", "json", "--certificates", "a.json"]);
    expect([result.status, result.stderr]).toEqual([0, ""]);
    expect(reportsIn(result)[0].checks.at(-1)).toMatchObject({ verdict: "proved", by: "z3" });
    expect(run(["verify", NEEDS_Z3, "a.json"])).toMatchObject({
      status: 3,
      stdout: expect.stringMatching(/Z3 only +claim\.\w+\.holds/),
    });
  });

  test("--seed and --samples reach the sampler", () => {
    const [{ provenance, checks }] = reportsIn(
      project(SPECS).run("check true.yaml --seed 7 --samples 12 --format json"),
    );
    expect([provenance.seed, checks.at(-1).samples]).toEqual([7, 12]);
  });

  test("--only runs what matches and what that rests on", () => {
    const { run } = project(SPECS);
    const reports = reportsIn(
      run(["check", BURGERS, "true.yaml", "--only", "*.skew-B", "--only", "norm", "--format=json"]),
    );
    expect(reports.map(({ checks }) => checks.map(({ id }) => id))).toEqual([
      ["system.domain", "system.defined", "system.norm", "system.skew-B"],
    ]);
  });

  test("--only lists the ids when it matches none", () => {
    const { status, stdout, stderr } = project(SPECS).run("check true.yaml --only claim.*.hold");
    expect([status, stdout]).toEqual([2, ""]);
    expect(stderr).toContain("claim.a.holds");
  });

  test("--verbose shows how expressions were read, beside the JSON", () => {
    const result = project().run("check - --verbose --format json", { input: claim("2u² ≥ 0") });
    expect(result.stderr).toMatch(/4:12 +2u² ≥ 0 +→ +2\*u\^2 >= 0/);
    expect(reportsIn(result)).toHaveLength(1);
  });

  test.each([
    [{}, false],
    [{ FORCE_COLOR: "1" }, true],
    [{ FORCE_COLOR: "0" }, false],
    [{ NO_COLOR: "1" }, false],
  ])("in a pipe, %o gives colour: %s", (env, hasColour) => {
    const { stdout, stderr } = project(SPECS).run("check false.yaml bad.yaml", { env });
    expect([stdout.includes(ESCAPE), stderr.includes(ESCAPE)]).toEqual([hasColour, hasColour]);
  });

  test("a file's name cannot steer the terminal", () => {
    const { stdout, stderr } = project({ [`${ESCAPE}[2J.yaml`]: TRUE }).run(["check", ".", `${ESCAPE}[2J`]);
    expect(stdout + stderr).not.toContain(ESCAPE);
  });

  describe("--jobs", () => {
    const files = { ...SPECS, "a.yaml": readFileSync(BURGERS), "b.yaml": readFileSync(BURGERS) };
    /** The main thread waits until a worker has taken every other spec. */
    const hook = (more = "") => `const threads = require("node:worker_threads"), { Worker } = threads;
      threads.Worker = function (file, options) {
        const worker = new Worker(file, options), { taken, paths } = options.workerData;
        while (Atomics.load(taken, 0) < paths.length) Atomics.wait(taken, 0, Atomics.load(taken, 0), 20);
        return worker;
      };
      ${more}`;
    const node = ["--require", "./hook.cjs"];

    test("changes no byte of the output", () => {
      const { run, read, list } = project({ ...files, "hook.cjs": hook() });
      const [alone, shared] = [1, 2].map((jobs) => {
        const { status, stdout, stderr } = run(`check . --no-z3 --verbose --smt2 ${jobs} --jobs ${jobs}`, { node });
        return { status, stdout, stderr, scripts: list(`${jobs}/b`).map((file) => read(`${jobs}/b/${file}`)) };
      });
      expect(alone.stdout).toContain("6 specs: 3 passed, 1 failed, 1 undecided, 1 without a report.");
      expect(shared).toEqual(alone);
    });

    test("a thread that dies costs only its own spec", () => {
      const dying = "if (!threads.isMainThread) TextEncoder.prototype.encode = () => process.exit(1);";
      const result = project({ ...files, "hook.cjs": hook(dying) }).run(
        "check a.yaml true.yaml --jobs 2 --format json",
        { node },
      );
      expect([result.status, reportsIn(result).map(({ spec }) => spec)]).toEqual([4, ["a.yaml"]]);
      expect(result.stderr).toMatch(/^true\.yaml: .* has a fault/);
    });
  });

  test("a file that a spec names is watched, even while it is missing, and is never written over", async () => {
    const { start, run, write, read } = project({ "a.json": TRUE, "d/b.yaml": "systems: {one: ../out/a.txt}" });
    const { seen } = start("check d/b.yaml --watch");
    await expect.poll(() => seen.stderr, PATIENTLY).toMatch(/b\.yaml:1:16: .*no such file[\s\S]*Watching/);
    const system = "variables: [u]\nA: {x: u/3}\n";
    write("out/a.txt", system);
    await expect.poll(() => seen.stdout, PATIENTLY).toContain("Passed");
    expect(run("check a.json d --out out --overwrite").stderr).toContain("out/a.txt is an input");
    expect(read("out/a.txt")).toBe(system);
  });

  test("--watch outlives a bad spec, and sees a change and a new file", async () => {
    const { start, write } = project({ "d/a.yaml": BAD });
    const { seen, child, ended } = start("check d --watch");
    await expect.poll(() => seen.stderr, PATIENTLY).toMatch(/a\.yaml:4:12[\s\S]*Watching/);
    write("d/a.yaml", `name: Mended\n${TRUE}`);
    await expect.poll(() => seen.stdout, PATIENTLY).toContain("Mended");
    write("d/b.yaml", `name: Another\n${TRUE}`);
    await expect.poll(() => seen.stdout, PATIENTLY).toContain("Another");
    child.kill("SIGINT");
    expect((await ended).signal).toBe("SIGINT");
  });
});
