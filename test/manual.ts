// Runs the examples of a page of the manual, in a folder that has its own copy of specs/.
// In a `sh` fence, each line that starts with `skewcheck` or `sed` must exit 0, or N if it ends in `# exits N`.
// A fence that starts with `# NAME.yaml` or `# NAME.py` is saved under that name.
import { spawnSync } from "node:child_process";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { CLI, ENVIRONMENT, inRepo, project } from "./cli/support.js";

const FENCE = /^ *(`{3,})(\w*).*\n([\s\S]*?)^ *\1$/gm;

export const textOf = (page) => readFileSync(inRepo(page), "utf8");
export const proseOf = (page) => textOf(page).replace(FENCE, "");

const squeezed = (text) => text.replace(/\s+/g, " ").trim();
const fencesOf = (page) => [...textOf(page).matchAll(FENCE)].map(([, , language, text]) => ({ language, text }));

const commandsIn = ({ language, text }) =>
  (language === "sh" ? text.replaceAll("\\\n", "").split("\n") : []).filter(
    (line) => /^ *(skewcheck|sed) /.test(line) && !line.includes("--watch"),
  );

export const commandsOf = (page) => fencesOf(page).flatMap(commandsIn);

/** Runs a line of a page in bash, and returns what it printed or sent to a file. */
function outputOf(command, cwd) {
  const env = { ...ENVIRONMENT, NODE: process.execPath, CLI };
  const script = `set -o pipefail; skewcheck() { "$NODE" "$CLI" "$@"; }; ${command}`;
  const { status, stdout, stderr } = spawnSync("bash", ["-c", script], {
    cwd,
    env,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  expect(status, `${command}\n${stderr}`).toBe(Number(/#.*\bexits (\d)/.exec(command)?.[1] ?? 0));
  const file = / > (\S+)/.exec(command)?.[1];
  return file ? readFileSync(join(cwd, file), "utf8") : stdout;
}

/** A `text` fence must show what the `sh` fence above it prints, with … for what is left out. */
export function runExamples(page) {
  const { cwd, write } = project();
  cpSync(inRepo("specs"), join(cwd, "specs"), { recursive: true });
  let output = "";
  for (const fence of fencesOf(page)) {
    const { language, text } = fence;
    const file = /^# (\S+\.(?:yaml|py))\n/.exec(text)?.[1];
    if (file) write(file, text);
    if (language === "sh") output = squeezed(commandsIn(fence).reduce((all, line) => all + outputOf(line, cwd), ""));
    if (language === "text") for (const part of text.split("…")) expect(output).toContain(squeezed(part));
  }
}
