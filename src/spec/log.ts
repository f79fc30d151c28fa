import { LimitReached } from "../algebra/budget.js";
import type { CodeRunner, Implementation } from "./code.js";
import { type Diagnostic, type Span, SpecError } from "./diagnostic.js";
import type { Excerpt } from "./excerpt.js";
import type { Binding } from "./meaning/binding.js";
import type { Node } from "./yaml/document.js";

const MOST_DIAGNOSTICS = 50;

const inTextOrder = <T extends { readonly span: Span }>(items: Iterable<T>): T[] =>
  [...items].sort((a, b) => a.span.start - b.span.start);

/** The result of the work, or the input error that stopped it. */
export function orError<T>(work: () => T): T | SpecError {
  try {
    return work();
  } catch (error) {
    if (error instanceof SpecError) return error;
    throw error;
  }
}

/** Maps every item even after one has failed, and then throws their errors together. */
export function mapAll<S, T>(items: readonly S[], work: (item: S) => T): T[] {
  const diagnostics: Diagnostic[] = [];
  const results: T[] = [];
  for (const item of items) {
    const result = orError(() => work(item));
    if (!(result instanceof SpecError)) results.push(result);
    else if (diagnostics.push(...result.diagnostics) >= MOST_DIAGNOSTICS) break;
  }
  if (diagnostics.length > 0) throw new SpecError(diagnostics);
  return results;
}

/** The record of one reading of a spec: its errors and warnings, and how each expression was understood. */
export class Log {
  private readonly diagnostics = new Map<string, Diagnostic>();
  private readonly warned = new Map<string, Diagnostic>();
  private readonly noted = new Map<Excerpt, () => string>();

  /** The functions under `code` that have been called. */
  readonly implementations = new Map<string, Implementation>();

  /** What the names in the expressions have stood for. */
  readonly used = new Set<Binding>();

  constructor(readonly runner?: CodeRunner) {}

  /** Records an error, and lets the reading go on. */
  report(at: { readonly span: Span }, cause: string, mend: string): void {
    const { span } = at;
    this.diagnostics.set(`${span.start} ${cause}`, { span, cause, mend });
    if (this.diagnostics.size >= MOST_DIAGNOSTICS) this.stopIfFailed();
  }

  /** Records input that has a meaning, but probably not the one that its author had in mind. */
  warn({ span }: { readonly span: Span }, cause: string, mend: string): void {
    if (this.warned.size < MOST_DIAGNOSTICS) this.warned.set(`${span.start} ${cause}`, { span, cause, mend });
  }

  get warnings(): Diagnostic[] {
    return inTextOrder(this.warned.values());
  }

  /** The result of the work. If it fails, the error is recorded and the fallback is returned, so that reading goes on. */
  attempt<T>(at: Excerpt, fallback: T, work: () => T): T {
    try {
      return work();
    } catch (error) {
      const overflow = error instanceof RangeError && error.message.includes("call stack");
      if (overflow || error instanceof LimitReached) {
        const limit = error instanceof LimitReached ? error.limit : "nesting, at most 500 levels,";
        this.report(at, `The limit of ${limit} is exceeded in reading this.`, "Make it smaller or simpler.");
        this.stopIfFailed();
      }
      if (!(error instanceof SpecError)) throw error;
      for (const diagnostic of error.diagnostics) this.report(diagnostic, diagnostic.cause, diagnostic.mend);
      return fallback;
    }
  }

  get failed(): boolean {
    return this.diagnostics.size > 0;
  }

  /** Called before any result is handed out, so that no fallback value is ever checked. */
  stopIfFailed(): void {
    if (this.failed) throw new SpecError(inTextOrder(this.diagnostics.values()));
  }

  note(at: Excerpt, read: () => string): void {
    this.noted.set(at, read);
  }

  /** A part of the document, with each value that was noted replaced by how it was read. */
  asRead(node: Node, omitted: readonly string[] = []): unknown {
    const read = this.noted.get(node.at);
    if (read || node.kind === "text") return read?.() ?? node.at.text.trim();
    if (node.kind === "list") return node.items.map((item) => this.asRead(item));
    const pairs = node.pairs.filter(({ key }) => !omitted.includes(key.text));
    return Object.fromEntries(pairs.map(({ key, value }) => [key.text, this.asRead(value)]));
  }

  readings(): { span: Span; typed: string; read: string }[] {
    const readings = Array.from(this.noted, ([at, read]) => ({ span: at.span, typed: at.text.trim(), read: read() }));
    return inTextOrder(readings);
  }
}
