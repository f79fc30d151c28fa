// npm run bench -- [--baseline 'COMMAND'] [--runs N]
// Times the cold `skewcheck check`, sampling included. The baseline is given each spec's path as its last argument.
import { parseArgs } from "node:util";
import { type Command, megabytes, report, scratchFile, seconds, skewcheck } from "./measure.js";
import { tracerSpec } from "./tracers.js";

const { values } = parseArgs({ options: { baseline: { type: "string" }, runs: { type: "string", default: "11" } } });
const runs = Number(values.runs);

const PAPER = ["incompressible-euler", "shallow-water", "compressible-euler"];
const BEYOND = [
  "advection-diffusion",
  "incompressible-navier-stokes",
  "acoustic-interface",
  "channel-junction",
  "variable-advection",
  "linearised-burgers",
  "isentropic-gas",
];

const pathOf = (name: string): string => `specs/${name}.yaml`;
const check = (...paths: string[]): Command => skewcheck("check", ...paths);

function ratio(slow: Command, fast: Command): number {
  const [a, b] = seconds([slow, fast], runs);
  return a! / b!;
}

const speedUps = [...PAPER, "compressible-euler-3d"].map((name) => {
  const path = pathOf(name);
  const baseline = values.baseline ? [["sh", "-c", `${values.baseline} "$0"`, path]] : [];
  const [text, json, other] = seconds([check(path), check(path, "--format", "json"), ...baseline], runs);
  console.log(
    `${name}: text ${text!.toFixed(3)} s, JSON ${json!.toFixed(3)} s${other ? `, baseline ${other.toFixed(3)} s` : ""}`,
  );
  if (other) report("  times faster than the baseline", other / text!, { least: 3 });
  if (PAPER.includes(name)) report("  peak memory in MB", megabytes(check(path)), { most: 150 });
  return (other ?? Number.NaN) / text!;
});
if (values.baseline)
  report("times faster than the baseline, geometric mean", speedUps.reduce((a, b) => a * b) ** (1 / speedUps.length), {
    least: 8,
  });

const euler = check(pathOf("compressible-euler"));
const [few, many] = [4, 40].map((n) => check(scratchFile(`tracers-${n}.json`, tracerSpec(n)))) as [Command, Command];
report("40 unknowns against 4: time", ratio(many, few), { most: 20 });
report("40 unknowns against 4: memory", megabytes(many) / megabytes(few), { most: 4 });

const withConditions = (count: number): Command => check(scratchFile(`conditions-${count}.json`, tracerSpec(4, count)));
report("200 conditions against 20: time", ratio(withConditions(200), withConditions(20)), { most: 10 });

const copies = (count: number): Command =>
  check(...Array.from({ length: count }, (_, i) => scratchFile(`copy-${i}.json`, tracerSpec(4, 2))));
report("100 specs against 10: time", ratio(copies(100), copies(10)), { most: 10 });

const withoutAdvice = [...euler, ...["system.", "*.holds", "*.R*", "*.S*", "*.rate"].flatMap((ids) => ["--only", ids])];
report("2D Euler against the same without the costly advice: time", ratio(euler, withoutAdvice), { most: 1.25 });
for (const name of BEYOND) report(`${name} against 2D Euler: time`, ratio(check(pathOf(name)), euler), { most: 3 });
