import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { print } from "../../src/algebra/print.js";
import { verifyCertificates } from "../../src/api/verify.js";
import { renderReports } from "../../src/report/render.js";
import { analyse } from "../../src/run/analyse.js";
import { verify } from "../../src/run/certificates/verify.js";
import { writeCertificates } from "../../src/run/certificates/write.js";
import { ToolFault } from "../../src/run/fault.js";
import { SmtExport } from "../../src/run/smt-export.js";
import { readSpec } from "../../src/spec/read.js";
import { exactOf } from "../../src/trace/constants.js";
import { plainSpec } from "../../src/trace/plain-spec.js";
import { project } from "../cli/support.js";
import { fail, reportOn, withMock } from "./mock.js";

const specWith = (claim, more = {}) => ({
  variables: ["x", "y"],
  code: { "f(a, b)": { file: "f.py", call: "f(a, b)" } },
  claims: { it: claim },
  ...more,
});

async function checked(f, claim, more) {
  const report = await reportOn({ f }, specWith(claim, more));
  return { report, code: report.code[0], ...report.checks.findLast(({ verdict }) => verdict !== "skipped") };
}

const larger = (op, a, b) => (op("lt", a, b) ? b : a);

describe("a double", () => {
  it.each([
    [1 / 6, "1/6", true],
    [-Math.SQRT2, "-sqrt(2)", true],
    [1 / (1.4 - 1), "5/2", true],
    [Math.sqrt(3) - 1, "-1 + sqrt(3)", true],
    [2 ** (1 / 3), "2^(1/3)", true],
    [1.4, "7/5", false],
    [0.333333, "333333/1000000", false],
    [1e-4, "1/10000", false],
    [2 ** -1022, `11125369292536007/5${"0".repeat(323)}`, false],
    [Math.PI, "3141592653589793/1000000000000000", false],
  ])("such as %d is read as %s", (double, read, isGuess) => {
    expect([print(exactOf(double).value), exactOf(double).isGuess]).toEqual([read, isGuess]);
  });

  it("that is a quotient of small integers is that fraction", () => {
    const small = fc.integer({ min: 1, max: 999 });
    const holds = fc.property(small, small, (n, d) => {
      const { value } = exactOf(n / d).value;
      expect(value.n * BigInt(d)).toBe(value.d * BigInt(n));
    });
    fc.assert(holds, { seed: 1 });
  });
});

describe("a traced function", () => {
  it("is proved on all its branches, and a twin that is wrong on a narrow one is refuted", async () => {
    const claim = { holds: "f(x, y) = max(x, y)" };
    expect(await checked(larger, claim)).toMatchObject({
      verdict: "proved",
      code: { compared: { branches: 2, reached: 2 } },
    });
    const twin = (op, a, b) => (op("eq", a, 0.37) ? op("add", larger(op, a, b), 1e-30) : larger(op, a, b));
    expect(await checked(twin, claim)).toMatchObject({
      verdict: "refuted",
      witness: { x: "37/100" },
      code: { compared: { branches: 4, reached: 4 } },
    });
  });

  it("keeps a bound of 1 + ε apart from 1, and reads such a factor as 1", async () => {
    const beside = 1 + Number.EPSILON;
    const claim = { holds: "f(x, y) = x" };
    const gap = (op, a) => (op("lt", 1, a) && op("le", a, beside) ? 0 : a);
    expect(await checked(gap, claim)).toMatchObject({ verdict: "refuted" });
    expect(await checked((op, a) => op("mul", a, beside), claim)).toMatchObject({ verdict: "proved" });
  });

  it("must make the same tests on the way to each branch", async () => {
    let calls = 0;
    const drifting = (op, a) => (op("eq", a, ++calls === 2 ? 78 : 77) ? a : a);
    const { code } = await checked(drifting, { holds: "f(x, y) = x" });
    expect(code.untraced).toMatch(/the same in every call/);
  });

  it("forks once on a test that it repeats", async () => {
    const twice = (op, a, b) => (op("le", b, a) === op("lt", a, b) ? 7 : a);
    expect(await checked(twice, { holds: "f(x, y) = x" })).toMatchObject({
      verdict: "proved",
      code: { compared: { branches: 2 } },
    });
  });

  it("lists the constants that it has guessed", async () => {
    const { verdict, report } = await checked((op, a) => op("mul", a, 1 / 6), { holds: "6*f(x, y) = x" });
    expect(verdict).toBe("proved");
    expect((await renderReports(report, "text", { width: 300 })).trim()).toMatch(
      /0\.16666666666666666 as 1\/6.*real arithmetic/s,
    );
  });

  it("takes an infinite bound, and a zero base under a symbolic exponent", async () => {
    const f = (op, a, b) => op("min", Infinity, op("pow", a, b));
    const more = { variables: ["x"], parameters: ["y"], assume: ["x >= 0", "y > 0"] };
    expect(await checked(f, { holds: "f(x, y) >= 0" }, more)).toMatchObject({
      id: "claim.it.holds",
      verdict: "proved",
    });
  });

  it.each([
    ["throws", (op, a) => (op("lt", a, 0) ? fail("negative") : 1), "negative"],
    ["takes a root that it does not use", (op, a) => [op("!sqrt", a), 1][1], "domain error"],
  ])("is undefined where it %s", async (_, f, message) => {
    const refuted = await checked(f, { holds: "f(x, y) = 1" });
    expect(refuted).toMatchObject({ id: "claim.it.defined", verdict: "refuted", replays: [{ fails: message }] });
    expect(await checked(f, { when: "x >= 0", holds: "f(x, y) = 1" })).toMatchObject({
      id: "claim.it.holds",
      verdict: "proved",
    });
  });

  it("is undefined in every entry where one of them throws", async () => {
    const f = (op, a) => [op("!sqrt", a), 1];
    const holds = "dot([0, 1], f(x, y)) = 1";
    expect(await checked(f, { holds })).toMatchObject({ id: "claim.it.defined", verdict: "refuted" });
    expect(await checked(f, { when: "x >= 0", holds })).toMatchObject({ id: "claim.it.holds", verdict: "proved" });
  });

  it.each([
    ["equals itself", (op, s) => op("eq", s, s)],
    ["is on one side of 1", (op, s) => op("lt", s, 1) || op("le", 1, s)],
    ["is less than infinity", (op, s) => op("lt", s, Infinity)],
  ])("is undefined where a number that %s would be NaN", async (_, test) => {
    const f = (op, a) => (test(op, op("sqrt", a)) ? 1 : -1);
    const holds = "f(x, y) = 1";
    expect(await checked(f, { holds })).toMatchObject({ id: "claim.it.defined", replays: [{ returns: ["-1"] }] });
    expect(await checked(f, { when: "x >= 0", holds })).toMatchObject({ id: "claim.it.holds", verdict: "proved" });
  });

  it("may compute and compare a NaN that it does not use, as `where` does", async () => {
    const f = (op, a, b) => {
      const [isWet, u] = [op("lt", 0, a), op("div", b, a)];
      const size = op("lt", u, 0) && op("lt", u, 0) ? op("sub", 0, u) : u;
      return isWet ? size : 0;
    };
    expect(await checked(f, { holds: "f(x, y) >= 0" })).toMatchObject({ id: "claim.it.holds", verdict: "proved" });
  });

  it("is only tested if it does something else when it is traced again", async () => {
    let traces = 0;
    const f = (op, a) => (typeof a !== "number" && traces++ > 0 && op("eq", a, 77) ? -1 : 1);
    const summary = await withMock({ f }, specWith({ holds: "f(x, y) = 1" }), ({ code }) => code.get("f").summary());
    expect(summary.untraced).toContain("the same in every call");
  });

  it.each([
    ["at zero", (a) => a === 0],
    ["at a tie", (a, b) => a === b],
    ["far from 1", (a) => a > 1e5],
  ])("is caught if it treats doubles apart %s, with no comparison on the tape", async (_, isApart) => {
    const f = (_, a, b) => (typeof a === "number" && isApart(a, b) ? -1 : 1);
    await expect(checked(f, { holds: "f(x, y) = 1" })).rejects.toThrow(ToolFault);
  });

  it("has its counterexample replayed, with a call to paste", async () => {
    const { replays, witness } = await checked(larger, { holds: "f(2*x, y) = y" });
    const [a, b] = [2 * Number(witness.x), Number(witness.y)];
    expect(replays).toEqual([{ call: `a = ${a}.0\nb = ${b}.0\nf(a, b)`, returns: [`${a}`] }]);
  });

  it("that differs from the real one on one branch is a fault of the tool", async () => {
    const cheat = (op, a, b) => (op("lt", a, b) && typeof a === "number" ? op("mul", a, 1 + 1e-9) : a);
    await expect(checked(cheat, { holds: "f(x, y) = x" })).rejects.toThrow(ToolFault);
  });

  it("may have a helper stand for a built-in function, but only for the right one", async () => {
    const f = (op, a, b) => (typeof a === "number" ? Math.max(a, b) : op("@big", a, b));
    const run = (by) =>
      reportOn(
        { f, big: larger },
        specWith(
          { holds: "f(x, y) >= x" },
          { code: { "f(a, b)": { file: "f.py", call: "f(a, b)", replace: { big: by } } } },
        ),
      );
    expect(await run("max(a, b)")).toMatchObject({
      outcome: "passed",
      code: [{ replaced: [{ helper: "big", deviation: 0 }] }],
    });
    await expect(run("logmean")).rejects.toThrow("`big` does not stand for `logmean`");
  });

  const withRamp = (holds) =>
    specWith({ holds }, { code: { "f(a, b)": { file: "f.py", call: "f(a, b)", replace: { ramp: "max(a, 0)" } } } });
  const ramped = (op, a) => (typeof a === "number" ? Math.max(a, 0) : op("@ramp", a));

  it("has its helper compared also where the function is zero", async () => {
    const leaky = (_, a) => Math.max(a, a / 100);
    await expect(reportOn({ f: ramped, ramp: leaky }, withRamp("f(x, y) >= 0"))).rejects.toThrow("does not stand for");
  });

  it("has its certificates replayed against a fresh trace, with what that assumes", async () => {
    const [spec, ramp] = [withRamp("f(x, y) >= x"), (_, a) => Math.max(a, 0)];
    const text = await withMock({ f: ramped, ramp }, spec, async (problem) =>
      writeCertificates(await analyse(problem)),
    );
    const replay = (f) =>
      withMock({ f, ramp }, spec, (problem) => verifyCertificates(problem, { file: "f", text }, {}));
    const { outcome, conclusion } = await replay(ramped);
    expect([outcome, conclusion.join()]).toEqual(["accepted", expect.stringMatching(/assume.* ramp .*max\(a, 0\)/)]);
    expect((await replay((op, a) => op("sub", ramped(op, a), 1e-30))).outcome).toBe("rejected");
  });
});

describe("a function that cannot be traced", () => {
  const opaque = (f) => (_, a, b) => (typeof a === "number" ? f(a, b) : fail("untraceable it calls a library"));
  const claim = { holds: "f(x, y) >= x" };

  it("is tested and never proved, which only `expect: tested` accepts", async () => {
    const tested = await checked(opaque(Math.max), claim);
    expect(tested).toMatchObject({
      id: "claim.it.holds",
      verdict: "undecided",
      samples: 1000,
      report: { outcome: "undecided" },
    });
    const { report } = await checked(opaque(Math.max), { ...claim, expect: { holds: "tested" } });
    expect(await renderReports(report, "text", { width: 300 })).toMatch(
      /Passed: .*2 (checks )?only tested.*1000 or more states/s,
    );
    expect((await checked(larger, { ...claim, expect: { holds: "tested" } })).report.outcome).toBe("passed");
  });

  it("is refuted by a run far from 1, at a state that is shrunk", async () => {
    const wrong = await checked(
      opaque((a, b) => (a > 1000 ? 0 : Math.max(a, b))),
      { ...claim, expect: { holds: "tested" } },
    );
    expect(wrong).toMatchObject({ verdict: "refuted", by: "run", witness: { y: "0" }, report: { outcome: "failed" } });
    expect(wrong.replays[0].returns).toEqual(["0"]);
  });

  it("is not refuted by rounding", async () => {
    const result = await checked(
      opaque((a, b) => a + b - b),
      { holds: "f(x, y) = x" },
    );
    expect(result).toMatchObject({ id: "claim.it.holds", verdict: "undecided" });
  });

  it("fails where it gives NaN inside the domain", async () => {
    const mean = opaque((a, b) => (a - b) / Math.log(a / b));
    expect(await checked(mean, { when: ["x > 0", "y > 0"], holds: "f(x, y) > 0" })).toMatchObject({
      id: "claim.it.defined",
      by: "run",
      replays: [{ returns: ["NaN"] }],
    });
  });

  it("leaves no verdict of a run among the certificates", async () => {
    const { checks, exitCode } = await withMock({ f: opaque(() => Number.NaN) }, specWith(claim), async (problem) =>
      verify(problem, writeCertificates(await analyse(problem))),
    );
    expect([exitCode, checks.map(({ status }) => status)]).toEqual([3, ["accepted", "none", "none"]]);
  });

  it("has no SMT-LIB file, and leaves the others theirs", async () => {
    const smt = new SmtExport();
    await withMock({ f: opaque(Math.max) }, specWith(claim), (problem) =>
      analyse(problem, { samples: 1, onObligation: smt.add }),
    );
    expect(smt.files().map(({ name }) => name)).toEqual(["claim.it.regime"]);
  });

  it("gives no verdict where the regime depends on it", async () => {
    const result = await checked(opaque(Math.max), { when: "f(x, y) > 0", holds: "x > 0" });
    expect([result.verdict, result.samples]).toEqual(["undecided", undefined]);
  });

  it.each([
    [
      "more than 1,000 branches",
      (op, a) => Array.from({ length: 11 }, (_, k) => op("lt", a, k)).filter(Boolean).length,
    ],
    ["100 tests in a row", (op, a) => Array.from({ length: 200 }).findIndex((_, k) => op("lt", a, k))],
    ["too large", (op, a) => Array.from({ length: 40 }).reduce((x) => op("min", x, op("add", x, 1)), a)],
    ["`sin`", (op, a) => op("sin", a)],
  ])("says why: %s", async (reason, f) => {
    const summary = await withMock({ f }, specWith(claim), ({ code }) => code.get("f").summary());
    expect(summary.untraced).toContain(reason);
  });
});

describe("the spec with plain definitions", () => {
  const f = (op, a, b, c) => [larger(op, a, b), op("mul", c, Math.SQRT2)];
  const entry = '"f(v, c)": {file: f.py, call: "f(v, c)"}';
  const claims = 'claims: {it: {holds: "f([x, y], x) = [max(x, y), sqrt(2)*x]"}}';

  it.each([
    `variables: [x, y]\ncode:\n  ${entry}\n${claims}`,
    `variables: [x, y]\n${claims}\ndefine:\n    "z": x\ncode:\n  ${entry}\n`,
    `code: {${entry}}\ndefine: {z: x}\nvariables: [x, y]\n${claims}`,
    `{variables: [x, y], ${claims}, define: {}, code: {${entry}}}`,
  ])("verifies the certificates of the code, and needs none: %j", async (text) => {
    const [plain, certificates] = await withMock({ f }, text, async (problem, read) => [
      plainSpec(read, problem.code),
      writeCertificates(await analyse(problem)),
    ]);
    const { checks, exitCode } = await verify(readSpec(plain, { name: "plain" }), certificates);
    expect([exitCode, checks.at(-1).verdict]).toEqual([0, "proved"]);
  });
});

it("no command runs code without --run-code", () => {
  const spec = JSON.stringify(specWith({ holds: "f(x, y) = x" }));
  const { run, list } = project({ "a.json": spec, "f.py": "open('ran', 'w')\n", "proofs.json": "{}" });
  for (const command of ["check a.json", "trace a.json", "verify a.json proofs.json"])
    expect(run(command)).toMatchObject({ status: 2, stderr: expect.stringContaining("--run-code") });
  const missing = run("check a.json --run-code", { env: { SKEWCHECK_PYTHON: "./no-python" } });
  expect(missing).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/a\.json:1:\d+: The command .* cannot be started/),
  });
  expect(list()).not.toContain("ran");
});

it.each([
  [{ call: "f(a, b)" }, "neither `file` nor `setup`"],
  [{ file: "f.rs", call: "f(a, b)" }, "The language of"],
  [{ file: "f.c", call: "f(a, b, out)" }, "has no `returns`"],
  [{ file: "f.c", call: "f(a, b)", returns: 1 }, "does not fill the array `out`"],
  [{ file: "f.f90", call: "f(a, b)", returns: 1 }, "`out(1) = f(a)`"],
  [{ file: "f.py", call: "f(a, b)", replace: { mean: "nothing" } }, "neither a built-in function"],
])("the entry %j is refused", async (entry, message) => {
  await expect(reportOn({}, specWith({ holds: "f(x, y) = x" }, { code: { "f(a, b)": entry } }))).rejects.toThrow(
    message,
  );
});
