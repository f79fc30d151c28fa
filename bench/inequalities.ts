// npm run bench:inequalities -- [--only TEXT] [--solver 'COMMAND' ...] [--seconds N]
// Decides each claim of bench/inequalities in a process of its own, without Z3. Only claims whose "file.claim" holds
// the text are run. Each solver, such as `z3` or `cvc5`, is given the path of the claim's `--smt2` script.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parseArgs } from "node:util";
import { parse } from "yaml";
import { type Command, report, scratchFile, skewcheck } from "./measure.js";

const FOLDER = "bench/inequalities";

const { values } = parseArgs({
  options: {
    only: { type: "string", default: "" },
    solver: { type: "string", multiple: true, default: [] },
    seconds: { type: "string", default: "10" },
  },
});
const limit = Number(values.seconds);

interface Spec {
  readonly claims: Record<string, { readonly expect: { readonly holds: "proved" | "refuted" } }>;
}

function timed([program, ...args]: Command, seconds: number): { status: number | null; output: string; time: number } {
  const start = performance.now();
  const { status, stdout } = spawnSync(program!, args, {
    encoding: "utf8",
    timeout: 1000 * seconds,
    killSignal: "SIGKILL",
  });
  return { status, output: stdout, time: (performance.now() - start) / 1000 };
}

const provers = ["skewcheck", ...values.solver];
const decided = provers.map(() => 0);
let count = 0;
console.log(`${"".padEnd(56)}${provers.map((name) => name.slice(-11).padStart(12)).join("")}`);
for (const file of readdirSync(FOLDER)) {
  const path = join(FOLDER, file);
  for (const [claim, { expect }] of Object.entries((parse(readFileSync(path, "utf8")) as Spec).claims)) {
    const label = `${file.replace(".yaml", "")}.${claim}`;
    if (!label.includes(values.only)) continue;
    const scripts = join(dirname(scratchFile(label, "")), `${label}.scripts`);
    const id = `claim.${claim}.holds`;
    const own = timed(skewcheck("check", path, "--no-z3", "--only", id, "--smt2", scripts), 20 * limit);
    if (own.status !== 0 && own.status !== 3) throw new Error(`${label} gave exit ${own.status}\n${own.output}`);
    const script = readdirSync(scripts, { recursive: true, encoding: "utf8" }).find((name) =>
      name.endsWith(`${id}.smt2`),
    )!;
    const wanted = expect.holds === "proved" ? "unsat" : "sat";
    // A script with logarithms only bounds them, so a model of it is no counterexample.
    const isRelaxed = readFileSync(join(scripts, script), "utf8").includes("sat shows nothing");
    const others = values.solver.map((solver) => {
      const { output, time } = timed(["sh", "-c", `exec ${solver} "$0"`, join(scripts, script)], limit);
      const answer = (isRelaxed ? /^unsat$/m : /^(un)?sat$/m).exec(output)?.[0];
      if (answer && answer !== wanted) throw new Error(`${solver} answers ${answer} for ${label}`);
      return answer ? time : undefined;
    });
    const times = [own.status === 0 && own.time <= limit ? own.time : undefined, ...others];
    for (const [i, time] of times.entries()) if (time !== undefined) decided[i]!++;
    count++;
    console.log(
      `${label.padEnd(56)}${times.map((time) => (time === undefined ? "open" : `${time.toFixed(1)} s`).padStart(12)).join("")}`,
    );
  }
}
console.log(
  `${`decided within ${limit} s, of ${count}`.padEnd(56)}${decided.map((n) => `${n}`.padStart(12)).join("")}`,
);
report("claims that skewcheck leaves open", count - decided[0]!, { most: 2 });
