import { refuse } from "../diagnostic.js";
import { type Excerpt, quote } from "../excerpt.js";
import { enforce } from "../limits.js";
import { Mathematics } from "../meaning/mathematics.js";
import type { Surface } from "../problem.js";
import { listed, suggestion } from "../wording.js";
import type { Entry } from "../yaml/entry.js";
import { kindsOnBoundary } from "./boundary.js";
import type { Interior } from "./interior.js";
import { joinSides, type SideReading } from "./sides.js";
import type { SystemReading } from "./system.js";

/** What a condition may refer to: the names at the top of the spec, and each system by its name. */
export interface Surroundings {
  readonly top: Interior;
  readonly systems: ReadonlyMap<string, SystemReading>;
}

/** Where a condition applies. A side has a name only if `sides` gives it one. */
export interface Placement {
  readonly surface: Surface;
  readonly sides: readonly Omit<SideReading, "at">[];
  readonly math: Mathematics;
}

function sidesOf(entry: Entry, { systems }: Surroundings): SideReading[] {
  const names = [...systems.keys()];
  const sideAt = (at: Excerpt, system: string, where: Excerpt): SideReading => {
    if (!/^[a-zA-Z\d]+$/.test(at.text))
      refuse(at.span, `${at.quoted} cannot be a suffix.`, "Name a side with letters and digits.");
    const mend = names[0] === "" ? "The spec has one system, so write `sides: [l, r]`." : suggestion(system, names);
    const reading = systems.get(system) ?? refuse(where.span, `${quote(system)} is not one of the \`systems\`.`, mend);
    return { name: at.text, at, reading };
  };
  if (entry.node.kind === "map") return entry.entries().map((one) => sideAt(one.keyAt, one.text(), one.node.at));
  const { span } = entry.node.at;
  if (names.length > 1)
    refuse(
      span,
      "`sides` does not say which system each side has.",
      `Write \`sides: {l: ${names[0]}, r: ${names[1]}}\`.`,
    );
  const sides = entry.names().map((at) => sideAt(at, names[0]!, at));
  if (sides.length < 2) refuse(span, "An interface needs at least two `sides`.", "Name them, as in `sides: [l, r]`.");
  for (const [i, { name, at }] of sides.entries())
    if (sides.findIndex((other) => other.name === name) < i)
      refuse(at.span, `The side ${at.quoted} is named twice.`, "Rename one.");
  return sides;
}

/** On a system's outer boundary, its names are in force both with the suffix of the one side and without. */
function outerBoundary(side: SideReading): Placement {
  const { math, system } = side.reading;
  const scope = math.scope.child();
  for (const name of math.scope.names) {
    const alias = `${name}_${side.name}`;
    if (scope.has(alias)) continue;
    scope.reserve(alias);
    scope.provide(alias, math.scope.lookUp(name));
  }
  return { surface: system.boundary, sides: [side], math: math.in(scope) };
}

/** The boundary or the interface that a condition's `sides` describes. */
export function readPlacement(entry: Entry | undefined, owner: Entry, around: Surroundings): Placement {
  if (!entry) {
    const [reading, ...others] = around.systems.values();
    if (!reading || others.length > 0) {
      const names = [...around.systems.keys()];
      const mend = `Name one of ${listed(names)} for each side, as in \`sides: {a: ${names[0]}}\`.`;
      refuse(owner.keyAt.span, `${owner.title} has no \`sides\`, and the spec has several systems.`, mend);
    }
    return { surface: reading.system.boundary, sides: [{ name: "", reading }], math: reading.math };
  }
  const sides = sidesOf(entry, around);
  const { at } = entry.node;
  const [first] = sides;
  if (!first) refuse(at.span, "`sides` is empty.", "Name the system on each side, or remove the key.");
  if (sides.length === 1) return outerBoundary(first);
  enforce("sides", sides.length, at);
  if (sides.length > 2 && first.reading.system.directions.length > 1)
    refuse(
      at.span,
      "More than two `sides` can meet only in one dimension.",
      "Give a condition for each pair of domains.",
    );
  const { surface, scope } = joinSides(sides, around.top, { kind: "interface" });
  const kinds = sides.reduce((all, { reading }) => all | kindsOnBoundary(reading.system), 0);
  return { surface, sides, math: new Mathematics(scope, kinds) };
}
