import { dot, type Expr, isZero, ZERO } from "../../algebra/expr.js";
import { print } from "../../algebra/print.js";
import { refuse } from "../diagnostic.js";
import { quote } from "../excerpt.js";
import { CONDITION_KEYS, type ConditionKey, ORIGINAL_KEYS, ROTATED_KEYS } from "../keys.js";
import { defineAll } from "../meaning/definitions.js";
import { DATA, NORMAL, PARAMETER, STATE, VARIABLE } from "../meaning/kinds.js";
import { Mathematics } from "../meaning/mathematics.js";
import type { TypedRelation } from "../meaning/relations.js";
import type { Condition, Lift, MatrixTemplate, OriginalCondition, RotatedCondition, Side, System } from "../problem.js";
import { listed } from "../wording.js";
import { type Entry, keysOf, type Section } from "../yaml/entry.js";
import { boundaryConservationForms } from "./conservation.js";
import { readExpectations } from "./expectations.js";
import { type Placement, readPlacement, type Surroundings } from "./interface.js";
import { declareAll } from "./interior.js";
import type { SystemReading } from "./system.js";

const MAX_LIFT_ORDER = 8;

type Keyed = Section<ConditionKey>;

function readImposed(entry: Entry, math: Mathematics): RotatedCondition["impose"] {
  const items = entry.items();
  return math.vector(entry).map((value, i) => ({ value, span: (items[i] ?? entry).node.at.span }));
}

function readRotated(section: Keyed, { sides, math: outer }: Placement): RotatedCondition | undefined {
  const { owner } = section;
  const { system } = sides[0]!.reading;
  const { boundary } = system;
  const math = outer.in(outer.scope.child());
  const definitions = defineAll(section.get("define"), math.scope);
  // `sides` may name the one system whose form this is.
  const isOuter = sides.length === 1 && system.name !== "";
  section.forbid(
    keysOf(ORIGINAL_KEYS).filter((key) => key !== "sides" || !isOuter),
    "belongs to a condition in the original variables, and this one has `form`",
    "Remove it, or remove `form`.",
  );
  section.atMostOne(["R", "Rhat", "impose"]);
  section.atMostOne(["S", "Stilde"]);
  if (section.has("Rhat"))
    section.forbid(["S", "Sigma"], "cannot be given beside `Rhat`", "Remove it: `Rhat` takes only `Stilde`.");
  if (system.kind === "skew" && system.viscous)
    section.forbid(["impose"], "is not supported with `viscous`", "Give `R`, or use `prescribe`.");

  const formName = section.get("form")!.oneOf(
    boundary.forms.map(({ name }) => name),
    "one of the boundary's `forms`",
  );
  const form = boundary.forms.find(({ name }) => name === formName);
  const template = (key: ConditionKey): MatrixTemplate | undefined =>
    section.read(key, (entry) => math.template(entry, !section.has("Rhat")));
  const condition = {
    kind: "rotated" as const,
    name: owner.key,
    span: owner.keyAt.span,
    surface: boundary,
    definitions,
    when: math.relations(section.get("when")),
    expect: readExpectations(section.get("expect")),
    R: template("R"),
    Rhat: template("Rhat"),
    impose: section.read("impose", (entry) => readImposed(entry, math)),
    S: template("S"),
    Stilde: template("Stilde"),
    Sigma: template("Sigma"),
  };
  return form && { ...condition, form };
}

function readRegime(entry: Entry | undefined, math: Mathematics): TypedRelation[] {
  const links = math.links(entry);
  for (const { relation, at } of links) {
    const kinds = math.scope.kindsIn(relation.difference);
    if (kinds & DATA && kinds & STATE) {
      const mend = "Under `when`, restrict the data and the state separately. Tie them together under `prescribe`.";
      entry!.log.report(at, `The \`when\` relation ${at.quoted} mixes data and state.`, mend);
    }
  }
  return links;
}

function readPrescribed(entry: Entry, math: Mathematics): TypedRelation[] {
  const links = math.links(entry);
  if (links.length === 0 && !entry.log.failed)
    entry.report("`prescribe` has no equation.", "Give one, or remove the key.");
  for (const { relation, at } of links) {
    if (relation.op !== "=")
      entry.log.report(at, `\`prescribe\` takes equations, and ${at.quoted} is none.`, "Move it to `when`.");
  }
  return links;
}

/** A value for each side. With one side it need not stand under the side's name. */
function readBySide<T>(entry: Entry, { sides }: Placement, read: (entry: Entry, side: System) => T, absent?: T): T[] {
  const names = sides.map(({ name }) => name);
  const isMap = entry.node.kind === "map" && entry.entries().some(({ key }) => key === names[0]);
  if (sides.length === 1 && !isMap) return [read(entry, sides[0]!.reading.system)];
  const section = entry.section(names, "side");
  return sides.flatMap(({ name, reading }) => {
    const item = absent === undefined ? section.need(name) : section.get(name);
    return item ? [read(item.called(`${entry.key}.${name}`), reading.system)] : absent === undefined ? [] : [absent];
  });
}

/** n·f on one side, for the conservation law in its `original`. */
function physicalFlux({ keyAt: { span } }: Entry, reading: SystemReading, { axes, place }: Side): Expr[] {
  const { system, hasOriginal } = reading;
  if (!hasOriginal) refuse(span, "`flux` needs `original`, in conservation form.", "Add it, or give `penalty`.");
  const isSkew = system.kind === "skew";
  return boundaryConservationForms(system).map((form) => {
    const term = form.irregular ?? (isSkew && !isZero(form.products) ? form.products : undefined);
    if (!term) return dot(axes[0]!, form.flux.map(place));
    return refuse(
      span,
      `\`flux\` needs \`original\` in conservation form, and its term ${quote(print(term))} is not.`,
      "Write each equation as `dt(q) + dx(f) + dy(g) + source`, or give `penalty` in place of `flux`.",
    );
  });
}

/** `{dx: [...], dxy: [...]}`. */
function readLifts(entry: Entry, { directions, variables }: System, math: Mathematics): Lift[] {
  return entry.entries().flatMap((item) => {
    const axes = [...item.key.slice(1)].flatMap((letter) => directions.find((axis) => axis === letter) ?? []);
    if (item.key === `d${axes.join("")}` && axes.length > 0 && axes.length <= MAX_LIFT_ORDER)
      return [{ axes, vector: math.vector(item, variables.length) }];
    const mend = `Write \`d\` and up to ${MAX_LIFT_ORDER} of ${listed(directions)}, as in \`dx\` or \`dxx\`.`;
    item.report(`${quote(item.key)} is not a derivative in space.`, mend);
    return [];
  });
}

function readOriginal(section: Keyed, where: Placement): OriginalCondition {
  const { owner, has } = section;
  const strays = keysOf(ROTATED_KEYS).filter(has);
  section.forbid(strays, "needs `form`", "Name the form, or write the condition in the original variables alone.");
  section.atMostOne(["penalty", "flux"]);
  if (strays.length === 0 && !(["prescribe", "penalty", "flux", "lifts"] as const).some(has))
    owner.report(
      `The condition ${quote(owner.key)} says nothing.`,
      "Give it `form`, `prescribe`, `penalty` or `flux`.",
    );

  const { surface, sides } = where;
  const scope = where.math.scope.child();
  // These keys bring derivatives to the boundary, whether or not its term has any.
  const math = (["lifts", "stores", "evolve"] as const).some(has) ? new Mathematics(scope) : where.math.in(scope);
  const data = declareAll(section.get("data"), scope, DATA);
  const unknowns = (section.get("evolve")?.entries() ?? []).filter((item) =>
    item.attempt(false, () => {
      scope.declare(scope.admit(item.keyAt), VARIABLE | NORMAL);
      return true;
    }),
  );
  const definitions = defineAll(section.get("define"), scope);
  const vectors = (entry: Entry): Expr[][] =>
    readBySide(entry, where, (each, { variables }) => math.vector(each, variables.length));
  const fluxes = (entry: Entry): OriginalCondition["flux"] =>
    vectors(entry).map((numerical, k) => ({
      numerical,
      physical: entry.attempt([], () => physicalFlux(entry, sides[k]!.reading, surface.sides[k]!)),
    }));
  return {
    ...{ kind: "original", name: owner.key, span: owner.keyAt.span, surface, definitions, data },
    when: math.placed(readRegime(section.get("when"), math)),
    expect: readExpectations(section.get("expect")),
    prescribe: section.read("prescribe", (entry) => math.placed(readPrescribed(entry, math))),
    penalty: section.read("penalty", vectors),
    flux: section.read("flux", fluxes),
    lifts: section.read("lifts", (entry) => readBySide(entry, where, (each, side) => readLifts(each, side, math), [])),
    bound: section.read("bound", (entry) => math.only(~STATE).expression(entry)) ?? ZERO,
    borrow: section.read("borrow", (entry) => math.only(PARAMETER).expression(entry)),
    evolve: new Map(unknowns.map((item) => [item.key, math.expression(item)])),
    stores: section.read("stores", (entry) => math.expression(entry)),
  };
}

export function readCondition(entry: Entry, around: Surroundings): Condition | undefined {
  const section = entry.section(keysOf(CONDITION_KEYS));
  const sides = section.get("sides");
  const where = (sides ?? entry).attempt(undefined, () => readPlacement(sides, entry, around));
  return where && (section.has("form") ? readRotated(section, where) : readOriginal(section, where));
}
