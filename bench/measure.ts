// Times whole processes. Commands that are compared take turns, so that a busy machine slows them alike.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export type Command = readonly string[];

/** Node reads that file at every start, which can cost more than a whole check. */
const { NODE_EXTRA_CA_CERTS: _, ...env } = process.env;

const scratch = mkdtempSync(join(tmpdir(), "skewcheck-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

export function scratchFile(name: string, text: string): string {
  writeFileSync(join(scratch, name), text);
  return join(scratch, name);
}

export const skewcheck = (...args: string[]): Command => [
  process.execPath,
  process.env.SKEWCHECK_CLI ?? "dist/cli.js",
  ...args,
];

function run([program, ...args]: Command): number {
  const start = performance.now();
  const { status, stderr, error } = spawnSync(program!, args, { env, stdio: ["ignore", "ignore", "pipe"] });
  if (status !== 0) throw new Error(`${program} ${args.join(" ")} gave ${error ?? `exit ${status}`}\n${stderr}`);
  return (performance.now() - start) / 1000;
}

/** The median seconds of each command. */
export function seconds(commands: readonly Command[], runs: number): number[] {
  const rounds = Array.from({ length: runs }, () => commands.map(run));
  return commands.map((_, i) => rounds.map((round) => round[i]!).sort((a, b) => a - b)[runs >> 1]!);
}

/** The peak resident memory of a Node command. */
export function megabytes([node, ...args]: Command): number {
  const result = scratchFile("peak", "");
  const probe = `process.on("exit", () => require("node:fs").writeFileSync(${JSON.stringify(result)}, \`\${process.resourceUsage().maxRSS}\`));`;
  run([node!, "--require", scratchFile("probe.cjs", probe), ...args]);
  return Number(readFileSync(result, "utf8")) / 1024;
}

/** Prints a figure beside its target, if it has one. A miss makes the exit code 1. */
export function report(
  label: string,
  value: number,
  target: { readonly least?: number; readonly most?: number } = {},
): void {
  const { least = 0, most = Number.POSITIVE_INFINITY } = target;
  const isMet = least <= value && value <= most;
  const bound = target.least ? `   ≥ ${least}` : target.most ? `   ≤ ${most}` : "";
  console.log(`${label.padEnd(64)}${value.toFixed(2).padStart(8)}${bound}${isMet ? "" : "   MISSED"}`);
  if (!isMet) process.exitCode = 1;
}
