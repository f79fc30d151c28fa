import { type Diagnostic, refuse, SpecError } from "../diagnostic.js";
import { quote } from "../excerpt.js";
import { SPEC_KEYS, SYSTEM_KEYS } from "../keys.js";
import { Log, orError } from "../log.js";
import { isFunction } from "../meaning/binding.js";
import { functionSpelt, namesSpelt } from "../notation/names.js";
import { counted } from "../wording.js";
import { type Entry, keysOf } from "../yaml/entry.js";
import { openSpec } from "./document.js";
import type { Interior } from "./interior.js";
import { readSystem, SOURCES, type SystemReading } from "./system.js";

/** Gives the text of a file that a spec names, by its path from that spec. It throws an error that says why it cannot. */
export type FileReader = (path: string) => string;

export interface NamedSystem extends SystemReading {
  /** How the system was read, if it comes from another file. */
  readonly imported?: () => unknown;
}

/** A system cannot have these names, since an id such as `condition.energy.balance` could then be read in two ways. */
const RESERVED = ["form", "condition", "flux", "claim"];

const NO_SOURCE = "Give it `A`, `energy` or `entropy`.";

function textOf({ node: { at } }: Entry, path: string, readFile?: FileReader): string {
  if (!readFile) {
    const mend =
      "Write the system's keys in its place, or use `skewcheck check FILE` or the library's option `readFile`.";
    refuse(at.span, `${quote(path)} cannot be read, since no other file is read here.`, mend);
  }
  try {
    return readFile(path);
  } catch (error) {
    const reason = error instanceof Error ? error.message : String(error);
    return refuse(at.span, `${quote(path)} cannot be read: ${reason}.`, "Give its path from the folder of this spec.");
  }
}

/** Whether the system of a spec can be read without any shared name. */
function standsAlone(text: string): boolean {
  const log = new Log();
  const reading = orError(() => readSystem(openSpec(text, log), { needsBoundary: true, isImported: true }));
  return !(reading instanceof SpecError || log.failed);
}

/**
 * A shared name that the other spec uses for something else. `borrowed` has those that it uses without declaring them.
 * If the spec stands alone, each of them has changed its meaning. Otherwise it relies on some, and a name is suspect
 * only if it spells a built-in function or one of the spec's own names.
 */
function capturedName(
  text: string,
  borrowed: readonly string[],
  outer: Interior,
  reading: SystemReading,
): string | undefined {
  if (borrowed.length === 0 || standsAlone(text)) return borrowed[0];
  const { scope } = outer.math;
  const own = reading.math.scope.names.filter((name) => !scope.has(name));
  return borrowed.find(
    (name) => (isFunction(scope.lookUp(name)) && functionSpelt(name)) || namesSpelt(name, own).length > 0,
  );
}

/** The system of another spec. What is wrong in that file is reported here, with its place there. */
function importSystem(entry: Entry, outer: Interior, readFile?: FileReader): NamedSystem {
  const path = entry.text();
  const text = textOf(entry, path, readFile);
  const { at } = entry.node;
  const here = ({ span, cause, mend }: Diagnostic): Diagnostic => ({
    span: at.span,
    cause: `In ${path}:${span.line}:${span.column}: ${cause}`,
    mend,
  });
  const log = new Log();
  const reading = orError(() => {
    const spec = openSpec(text, log);
    const cycle = "is in a spec that another one names, where it could form a cycle";
    spec.forbid(["systems"], cycle, "Name a spec with a single system.");
    if (!spec.has("systems") && !SOURCES.some(spec.has)) spec.owner.report("The spec has no system.", NO_SOURCE);
    log.stopIfFailed();
    const system = readSystem(spec, { name: entry.key, outer, needsBoundary: true, isImported: true });
    const declared = (spec.get("parameters")?.names() ?? []).map((one) => one.text);
    const { scope } = outer.math;
    const borrowed = scope.names.filter((name) => log.used.has(scope.lookUp(name)) && !declared.includes(name));
    const captured = capturedName(text, borrowed, outer, system);
    if (captured)
      spec.owner.report(
        `The shared name ${quote(captured)} would hide what that spec means by it.`,
        "Rename it at the top level. To share a parameter, spell it the same way in both files.",
      );
    log.stopIfFailed();
    const others = keysOf(SPEC_KEYS).filter((key) => !(key in SYSTEM_KEYS));
    return { ...system, imported: () => log.asRead(spec.owner.node, others) };
  });
  if (reading instanceof SpecError) throw new SpecError(reading.diagnostics.map(here));
  for (const { cause, mend } of log.warnings.map(here)) entry.log.warn(at, cause, mend);
  return reading;
}

/** The systems by name. Any error in one stops the reading, since every condition would repeat it. */
export function readSystems(entry: Entry, outer: Interior, readFile?: FileReader): Map<string, NamedSystem> {
  const systems = new Map<string, NamedSystem>();
  for (const item of entry.named()) {
    if (RESERVED.includes(item.key)) item.report(`A system cannot be called ${quote(item.key)}.`, "Rename it.");
    const reading = item.attempt(undefined, (): NamedSystem => {
      if (item.node.kind !== "map" && !item.isBlank) return importSystem(item, outer, readFile);
      const section = item.section(keysOf(SYSTEM_KEYS));
      if (!SOURCES.some(section.has)) refuse(item.keyAt.span, `The system ${item.title} has no balance.`, NO_SOURCE);
      return readSystem(section, { name: item.key, outer, needsBoundary: true });
    });
    if (!reading) continue;
    const [{ system: first } = reading] = systems.values();
    const [own, wanted] = [reading.system, first].map(({ directions }) => directions.length) as [number, number];
    if (own !== wanted) {
      const cause = `${item.title} has ${counted(own, "direction")}, but ${quote(first.name)} has ${wanted}.`;
      item.report(cause, "Give all systems the same dimension.");
    }
    systems.set(item.key, reading);
  }
  if (systems.size === 0 && !entry.log.failed) entry.report("`systems` is empty.", "Give each system under its name.");
  entry.log.stopIfFailed();
  return systems;
}
