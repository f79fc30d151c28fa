import { expect, it } from "vitest";
import { BURGERS, project } from "./support.js";

const exporting = (...more) => ["export", BURGERS, "--language", "python", ...more];

it("exports the proved conditions, and names the lessons that it leaves out", () => {
  const { status, stdout, stderr } = project().run(exporting("--prefix", "my"));
  expect(status).toBe(0);
  expect(stdout).toContain("def my_inflow_flux_penalty(state, known, normal, data):");
  expect(stdout).not.toContain("def my_inflow_weak");
  expect(stderr).toContain("Left out `inflow-weak-penalty`");
});

it("exports a refuted condition only by force", () => {
  const { run, list, read } = project();
  const weak = exporting("--condition", "inflow-weak-penalty", "--out", "a.py");
  expect(run(weak)).toMatchObject({ status: 1, stdout: "", stderr: expect.stringContaining("--force") });
  expect(list()).toEqual([]);
  expect(run([...weak, "--force"]).status).toBe(0);
  expect(read("a.py")).toContain("NOT PROVED");
});

it("replaces an earlier export, and another file only with --overwrite", () => {
  const { run, read } = project({ "mine.py": "print(1)\n" });
  for (const _ of [1, 2]) expect(run(exporting("--out", "a.py")).status).toBe(0);
  expect(run(exporting("--out", "mine.py", "--force")).status).toBe(2);
  expect(read("mine.py")).toBe("print(1)\n");
  expect(run(exporting("--out", "mine.py", "--overwrite")).status).toBe(0);
  expect(read("mine.py")).toContain("def inflow_penalty");
});

it("exits 2 without a language that it knows", () => {
  const { run } = project();
  expect([run(["export", BURGERS]).status, run(["export", BURGERS, "--language", "cobol"]).status]).toEqual([2, 2]);
});

it("tells a folder from a file in --out, as check does", () => {
  const { run, list } = project();
  for (const out of [".", "code/"])
    expect(run(exporting("--out", out))).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("names a folder"),
    });
  expect(run(["check", BURGERS, "--out", "report.html"]).stderr).toContain("`--format html > FILE`");
  expect(list()).toEqual([]);
});
