import { type Expr, ZERO } from "../../algebra/expr.js";
import type { Relation } from "../../algebra/relation.js";
import { CheckGraph } from "../../checks/graph.js";
import type { Region } from "../../kernel/region.js";
import { SpecError } from "../../spec/diagnostic.js";
import { quote } from "../../spec/excerpt.js";
import type { OriginalCondition, Problem, Setting, Surface, System } from "../../spec/problem.js";
import { regimeOf } from "../../spec/problem.js";
import { readExpression, readRelations } from "../../spec/read-expression.js";
import { mapValues } from "../../spec/sections/boundary.js";
import { itemNamed } from "../named.js";

/** A condition of the spec, relations of one's own, or both. */
interface RegimeOptions {
  readonly condition?: string;
  readonly system?: string;
  readonly when?: string | readonly string[];
  readonly data?: readonly string[];
  readonly bound?: string;
}

/** Some states of a surface. */
export interface SampledStates {
  readonly surface: Surface;
  readonly region: Region;
  /** The values that a state has beside the symbols of the region. */
  readonly definitions?: ReadonlyMap<string, Expr>;
}

/** Some boundary states with their data. */
export interface SampledRegime extends SampledStates {
  /** The named condition, or else one that has nothing but its `bound`. */
  readonly condition: OriginalCondition;
  /** The system of each side. */
  readonly systems: readonly System[];
}

/** Reads the text of an option. An error names the option, since its position refers to that text and not to the spec. */
function reading<T>(option: string, text: string, read: (text: string) => T): T {
  try {
    return read(text);
  } catch (error) {
    if (!(error instanceof SpecError)) throw error;
    throw new RangeError(`The option ${option} is ${quote(text)}. ${error.message}`, { cause: error });
  }
}

export const relationsOfOption = (when: string | readonly string[], setting: Setting): Relation[] =>
  [when].flat().flatMap((text) => reading("when", text, () => readRelations(text, setting)));

function outerBoundary({ systems }: Problem, name?: string): Surface {
  if (name === undefined && systems.length > 1)
    throw new RangeError("The spec has several systems. Give the option condition or system.");
  const boundary = (name === undefined ? systems[0] : itemNamed(systems, name, "system"))?.boundary;
  if (!boundary?.isGiven)
    throw new RangeError("The spec has no `boundary`. Add it; `boundary: {}` is enough for the normal.");
  return boundary;
}

export function sampledRegimeOf(
  problem: Problem,
  { condition: name, system, when = [], data = [], bound }: RegimeOptions,
): SampledRegime {
  const named = name === undefined ? undefined : itemNamed(problem.conditions, name, "condition");
  const original = named?.kind === "original" ? named : undefined;
  const surface = named?.surface ?? outerBoundary(problem, system);
  const clash = data.find((one) => surface.setting.scope?.has(one));
  if (clash !== undefined)
    throw new RangeError(`The option data has ${quote(clash)}, which the spec declares already.`);

  const given = [...new Set([...(original?.data ?? []), ...data])];
  const evolve = original?.evolve ?? new Map<string, Expr>();
  const setting = { ...surface.setting, symbols: [...surface.setting.symbols, ...given, ...evolve.keys()] };
  const relations = [...(named ? regimeOf(named) : []), ...relationsOfOption(when, setting)];
  const condition: OriginalCondition = {
    ...{
      kind: "original",
      name: "",
      span: problem.spanOf("boundary"),
      when: [],
      expect: new Map(),
      definitions: new Map(),
    },
    ...{ ...original, surface, data: given, evolve },
    bound:
      bound === undefined ? (original?.bound ?? ZERO) : reading("bound", bound, () => readExpression(bound, setting)),
  };
  return {
    ...{
      surface,
      condition,
      definitions: mapValues(condition.definitions, (e) => surface.setting.scope!.rules.place(e)),
    },
    systems: surface.sides.map((side) => itemNamed(problem.systems, side.system, "system")),
    region: new CheckGraph().regionOf(surface.setting).where(relations, [...given, ...evolve.keys()]),
  };
}
