import type { UserProgram } from "../../trace/program.js";
import { Child, type Invocation } from "./child.js";

const MARK = "@skewcheck ";

/** Loading a package or compiling may take longer than a call should. */
export const LEAST_SECONDS_TO_START = 30;

const LONGEST_LINE = 2 ** 23;

/** The longest that a timer can wait. */
export const millisecondsOf = (seconds: number): number => Math.min(1000 * seconds, 2 ** 31 - 1);

/** A process that answers requests. After a crash, the next request starts it again. */
export class Server implements UserProgram {
  printed?: string;
  usesNumpy = false;

  private child?: Child;
  private onReply?: (reply: string) => void;

  constructor(
    /** Makes the program ready, and keeps its files until `begin` has the first reply. */
    private readonly prepare: (begin: (invocation: Invocation) => Promise<string>) => Promise<string>,
    private readonly seconds: number,
  ) {}

  /** The first reply. It rejects if the program cannot be built or started. */
  start(): Promise<string> {
    return this.prepare((invocation) => this.begin(invocation));
  }

  private async begin(invocation: Invocation): Promise<string> {
    this.child = new Child(invocation);
    let rest = "";
    this.child.process.stdout.setEncoding("utf8").on("data", (text: string) => {
      const lines = text.split("\n");
      lines[0] = rest + lines[0];
      rest = lines.pop()!;
      if (rest.length > LONGEST_LINE) rest = rest.slice(-MARK.length);
      for (const line of lines) this.receive(line);
    });
    const [greeting] = await this.replies(1, Math.max(this.seconds, LEAST_SECONDS_TO_START));
    this.usesNumpy = greeting === "ready numpy";
    return greeting!;
  }

  async ask(requests: readonly string[]): Promise<string[]> {
    if (requests.length === 0) return [];
    if (!this.child && !(await this.start().catch(() => "")).startsWith("ready"))
      return ["died could not be started again"];
    // The wait begins first. A Ctrl-C between the two would otherwise leave the program running.
    const replies = this.replies(requests.length, this.seconds);
    this.child!.process.stdin.write(`${requests.join("\n")}\n`);
    return replies;
  }

  async close(): Promise<void> {
    this.child?.kill();
    await this.child?.ended;
  }

  private receive(line: string): void {
    const place = line.indexOf(MARK);
    const own = (place < 0 ? line : line.slice(0, place)).trim();
    if (own !== "") this.printed ??= own.slice(0, 60);
    if (place >= 0) this.onReply?.(line.slice(place + MARK.length).trimEnd());
  }

  /** Waits for some replies, and at most `seconds` for each. */
  private async replies(count: number, seconds: number): Promise<string[]> {
    const child = this.child!;
    const replies: string[] = [];
    let isLate = false;
    const timer = setTimeout(() => {
      isLate = true;
      child.kill();
    }, millisecondsOf(seconds));
    const answered = new Promise<undefined>((resolve) => {
      this.onReply = (reply) => {
        timer.refresh();
        if (replies.push(reply) === count) resolve(undefined);
      };
    });
    const ending = await child.during(Promise.race([answered, child.ended]));
    clearTimeout(timer);
    this.onReply = undefined;
    if (replies.length >= count) return replies.slice(0, count);
    this.child = undefined;
    if (ending instanceof Error) throw ending;
    const complaint = child.errors.trim().split("\n")[0]!.slice(0, 200);
    const how = isLate
      ? `did not return within ${seconds} s`
      : (ending ?? "stopped") + (complaint && ` (${complaint})`);
    return [...replies, `died ${how.replace(/\s/g, " ")}`];
  }
}
