import { spawn, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const inRepo = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** `npm test` builds it first. */
export const CLI = inRepo("dist/cli.js");

export const BURGERS = inRepo("specs/burgers.yaml");
export const NEEDS_Z3 = inRepo("test/fixtures/command/needs-z3.yaml");
export const SLOW = inRepo("test/fixtures/command/slow.yaml");

export const claim = (holds, more = "") => `variables: [u]\nclaims:\n  a:\n    holds: ${holds}\n    ${more}\n`;
export const TRUE = claim("u^2 >= 0");
export const FALSE = claim("u^2 > 0");
export const BAD = claim("v^2 >= 0");

const { FORCE_COLOR, NO_COLOR, NODE_EXTRA_CA_CERTS, SKEWCHECK_DEBUG, ...inherited } = process.env;
export const ENVIRONMENT = inherited;

/** A folder with these files, for one test, and the command to run in it. */
export function project(files = {}) {
  const cwd = mkdtempSync(join(tmpdir(), "skewcheck-"));
  onTestFinished(() => rmSync(cwd, { recursive: true, force: true }));
  const write = (path, text) => {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), text);
  };
  for (const [path, text] of Object.entries(files)) write(path, text);
  const words = (args) => (Array.isArray(args) ? args : args.split(" "));

  return {
    cwd,
    write,
    read: (path) => readFileSync(join(cwd, path), "utf8"),
    list: (path = ".") => readdirSync(join(cwd, path)).sort(),

    run(args, { env, node = [], cli = CLI, ...options } = {}) {
      const settings = { cwd, encoding: "utf8", env: { ...ENVIRONMENT, ...env }, timeout: 150_000, ...options };
      return spawnSync(process.execPath, [...node, cli, ...words(args)], settings);
    },

    /** Leaves it running. `seen` holds its output so far. */
    start(args, node = [], env = {}) {
      const child = spawn(process.execPath, [...node, CLI, ...words(args)], { cwd, env: { ...ENVIRONMENT, ...env } });
      onTestFinished(() => void child.kill("SIGKILL"));
      const seen = { stdout: "", stderr: "" };
      for (const stream of ["stdout", "stderr"])
        child[stream].setEncoding("utf8").on("data", (text) => {
          seen[stream] += text;
        });
      const ended = new Promise((resolve) => child.on("close", (status, signal) => resolve({ status, signal })));
      return { child, seen, ended };
    },
  };
}

export const reportsIn = ({ stdout }) => JSON.parse(stdout).reports;

export const PATIENTLY = { timeout: 120_000, interval: 50 };
