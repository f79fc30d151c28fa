// Z3 as the fuzzer's second opinion. Each kind answers a script with "sat", "unsat" or "unknown" in a short time.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { Z3Worker } from "../../src/api/z3.js";

/** Native Z3 is several times as fast, so it gets further in its shorter time. */
const MILLISECONDS = { bundled: 1000, native: 250 };
/** Z3 does not look at the clock inside an operation on large numbers. */
const KILL_MILLISECONDS = 1500;

export function bundledZ3() {
  const worker = new Z3Worker();
  let isReady = false;
  async function solve(script) {
    // A late answer ends the worker. A new one may take the whole of a question's time to start.
    if (!isReady) await worker.solve("", Number.POSITIVE_INFINITY);
    const { answer } = await worker.solve(script, Date.now() + MILLISECONDS.bundled);
    isReady = answer !== "unknown";
    return answer;
  }
  return { solve, close: () => worker.close() };
}

export function nativeZ3(program) {
  async function start() {
    const child = spawn(program, ["-in", `-t:${MILLISECONDS.native}`], { stdio: ["pipe", "pipe", "inherit"] });
    await once(child, "spawn");
    // If Z3 has ended, the end of its output says so.
    child.stdin.on("error", () => {});
    return { child, lines: createInterface({ input: child.stdout })[Symbol.asyncIterator]() };
  }
  let running: Awaited<ReturnType<typeof start>> | undefined;
  function close() {
    running?.child.kill("SIGKILL");
    running = undefined;
  }
  async function solve(script) {
    running ??= await start();
    const { child, lines } = running;
    const timer = setTimeout(close, KILL_MILLISECONDS);
    child.stdin.write(`(push)\n${script}\n(check-sat-using qfnra-nlsat)\n(pop)\n`);
    const { value: line } = await lines.next();
    clearTimeout(timer);
    if (/^(sat|unsat|unknown)$/.test(line)) return line;
    const isLate = child.killed || /canceled/.test(line);
    close();
    if (isLate) return "unknown";
    throw new Error(`Z3 says ${line ?? "nothing"}`);
  }
  return { solve, close };
}
