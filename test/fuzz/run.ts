// npm run fuzz -- [--quick] [--seed N] [--runs N] [--jobs N] [--z3 PROGRAM | --no-z3] [CAMPAIGN...]
// Each job is a process that runs its shard of the same generated cases, so the cases do not depend on their number.
import { fork } from "node:child_process";
import { once } from "node:events";
import { availableParallelism } from "node:os";
import { parseArgs } from "node:util";
import fc from "fast-check";
import { CAMPAIGNS } from "./campaigns.js";
import { bundledZ3, nativeZ3 } from "./z3.js";

const QUICK_SHARE = 1 / 200;
const HANG_SECONDS = 120;
const PROGRESS_SECONDS = 30;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    quick: { type: "boolean" },
    seed: { type: "string", default: "1" },
    runs: { type: "string" },
    jobs: { type: "string", default: `${availableParallelism()}` },
    z3: { type: "string" },
    "no-z3": { type: "boolean" },
    shard: { type: "string" },
  },
});
const names = positionals.length > 0 ? [...new Set(positionals)] : Object.keys(CAMPAIGNS);
const jobs = Number(values.jobs);
const runsOf = (name) => Number(values.runs ?? CAMPAIGNS[name].runs * (values.quick ? QUICK_SHARE : 1));
const send = (message) => new Promise((resolve) => process.send(message, resolve));

/** Tells the parent of each case before its trial, so that the parent can name a case that hangs or kills the job. */
async function runShard(shard) {
  const z3 = values["no-z3"] ? undefined : values.z3 ? nativeZ3(values.z3) : bundledZ3();
  for (const name of names) {
    const { arbitrary, trial } = CAMPAIGNS[name];
    const cases = fc.sample(arbitrary, { seed: Number(values.seed), numRuns: runsOf(name), unbiased: true });
    for (const generated of cases.filter((_, k) => k % jobs === shard)) {
      await send({ name, generated });
      const [events, start] = [[], Date.now()];
      let fault: string | undefined;
      try {
        await trial(generated, { solver: z3?.solve, tally: { add: (what) => events.push(what) } });
      } catch (error) {
        fault = `${error?.stack ?? error}`;
      }
      await send({ outcome: { events, fault, seconds: (Date.now() - start) / 1000 } });
    }
  }
  await z3?.close();
}

async function runAll() {
  const tallies = new Map(names.map((name) => [name, { done: 0, seconds: 0, slowest: 0, counts: new Map() }]));
  let [passed, failed] = [0, 0];

  function record({ name, generated }, { events = [], fault, seconds = 0 }) {
    const tally = tallies.get(name);
    for (const what of events) tally.counts.set(what, (tally.counts.get(what) ?? 0) + 1);
    tally.seconds += seconds;
    tally.slowest = Math.max(tally.slowest, seconds);
    if (fault) console.log(`FAULT in ${name}: ${fault}\n  ${JSON.stringify(generated)}`);
    [passed, failed] = fault ? [passed, failed + 1] : [passed + 1, failed];
    if (++tally.done < runsOf(name)) return;
    const counts = [...tally.counts].map(([what, count]) => `${count} ${what}`).join(", ");
    const times = `${tally.seconds.toFixed(0)} s in all, slowest ${tally.slowest.toFixed(1)} s`;
    console.log(`${name}: ${tally.done} generated; ${counts}; ${times}`);
  }

  async function supervise(shard) {
    const job = fork(process.argv[1], [...process.argv.slice(2), `--shard=${shard}`]);
    const watchdog = setTimeout(() => job.kill("SIGKILL"), 1000 * HANG_SECONDS);
    let open: object | undefined;
    job.on("message", (message) => {
      watchdog.refresh();
      if (message.outcome) record(open, message.outcome);
      open = message.outcome ? undefined : message;
    });
    const [status] = await once(job, "close");
    clearTimeout(watchdog);
    if (open) record(open, { fault: job.killed ? "it hung" : "it ended its job" });
    return status;
  }

  const total = names.reduce((count, name) => count + runsOf(name), 0);
  setInterval(
    () => console.error(`${passed + failed} of ${total} cases in ${process.uptime().toFixed(0)} s, ${failed} failed`),
    1000 * PROGRESS_SECONDS,
  ).unref();
  const statuses = await Promise.all(Array.from({ length: jobs }, (_, shard) => supervise(shard)));
  const missing = total - passed - failed;
  console.log(`${passed} passed, ${failed} failed${missing > 0 ? `, ${missing} not run` : ""}`);
  process.exitCode = passed === total && statuses.every((status) => status === 0) ? 0 : 1;
}

const unknown = names.find((name) => !Object.hasOwn(CAMPAIGNS, name));
if (unknown) throw new Error(`There is no campaign "${unknown}". There are ${Object.keys(CAMPAIGNS).join(", ")}.`);
await (values.shard === undefined ? runAll() : runShard(Number(values.shard)));
