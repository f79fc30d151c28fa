import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";

export interface Invocation {
  readonly command: string;
  readonly args: readonly string[];
  readonly cwd: string;
  readonly env?: NodeJS.ProcessEnv;
}

/** The characters of standard error that are kept for a message. */
const KEPT = 20_000;

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Does some work, and cleans up if the process is interrupted or exits meanwhile. The innermost work is cleaned up first. */
export async function guarded<T>(work: () => Promise<T>, cleanUp: () => void): Promise<T> {
  const stop = (): void => {
    for (const signal of SIGNALS) process.off(signal, interrupt);
    process.off("exit", cleanUp);
  };
  const interrupt = (signal: NodeJS.Signals): void => {
    cleanUp();
    stop();
    if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.prependListener(signal, interrupt);
  process.on("exit", cleanUp);
  return work().finally(stop);
}

/** A process in a group of its own, so that whatever it starts ends with it. No shell sees its arguments. */
export class Child {
  readonly process: ChildProcessWithoutNullStreams;
  /** How it ended, as a predicate, or the error if it did not start. Nothing for a clean exit. */
  readonly ended: Promise<string | Error | undefined>;
  errors = "";

  constructor({ command, args, cwd, env }: Invocation) {
    this.process = spawn(command, args, { cwd, env, detached: process.platform !== "win32", windowsHide: true });
    this.process.stdin.on("error", () => {});
    this.process.stderr.setEncoding("utf8").on("data", (text: string) => {
      if (this.errors.length < KEPT) this.errors += text;
    });
    process.on("exit", this.kill);
    // Its own children could hold the pipes open.
    this.process.on("exit", this.kill);
    this.ended = new Promise<string | Error | undefined>((resolve) => {
      this.process.on("error", resolve);
      this.process.on("close", (code, signal) =>
        resolve(signal ? `crashed with ${signal}` : code ? `stopped with exit code ${code}` : undefined),
      );
    }).finally(() => process.off("exit", this.kill));
  }

  private isKilled = false;

  readonly kill = (): void => {
    const { pid } = this.process;
    if (pid === undefined || this.isKilled) return;
    this.isKilled = true;
    try {
      process.kill(process.platform === "win32" ? pid : -pid, "SIGKILL");
    } catch {
      // The group is empty already.
    }
  };

  /** Waits for some work of the process. Ctrl-C does not reach its group, so it is passed on meanwhile. */
  during<T>(work: Promise<T>): Promise<T> {
    return guarded(() => work, this.kill);
  }
}
