import { registryOf } from "../checks/registry/index.js";
import type { Problem } from "../spec/problem.js";

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");

/** A pattern is a part of a check's id. One with a `*`, which stands for any text, is the whole id. */
function matches(pattern: string, id: string): boolean {
  if (!pattern.includes("*")) return id.includes(pattern);
  return new RegExp(`^${pattern.split(/\*+/).map(escaped).join(".*")}$`, "s").test(id);
}

/** Picks checks by patterns, in one spec or in several. */
export class Selection {
  /** The id of every check in the specs seen so far. */
  readonly ids = new Set<string>();

  constructor(private readonly patterns: readonly string[]) {}

  readonly includes = (id: string): boolean => this.patterns.some((pattern) => matches(pattern, id));

  /** Records the checks of a problem in `ids`, and tells whether a pattern matches any of them. */
  meets(problem: Problem): boolean {
    const ids = registryOf(problem).graph.checks.map(({ id }) => id);
    for (const id of ids) this.ids.add(id);
    return ids.some(this.includes);
  }

  /** A pattern that has matched nothing so far. */
  get unmatchedPattern(): string | undefined {
    return this.patterns.find((pattern) => ![...this.ids].some((id) => matches(pattern, id)));
  }
}
