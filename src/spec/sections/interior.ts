import { enforce, LIMITS } from "../limits.js";
import { defineAll } from "../meaning/definitions.js";
import { DECLARED, FIELD, type Kinds, PARAMETER, SLOPE, VARIABLE } from "../meaning/kinds.js";
import { Mathematics } from "../meaning/mathematics.js";
import { Scope } from "../meaning/scope.js";
import type { Direction, Problem, Setting } from "../problem.js";
import type { Entry, Section } from "../yaml/entry.js";
import { defineCode } from "./code.js";
import { DIRECTIONS } from "./directions.js";

/** The declarations of a spec, and the reader of expressions in them. */
export interface Interior extends Pick<Problem, "variables" | "parameters" | "fields"> {
  readonly directions: readonly Direction[];
  readonly setting: Setting;
  readonly math: Mathematics;
}

type Names = "variables" | "parameters" | "fields" | "define" | "assume";
type Keyed = Pick<Section<Names>, "owner" | "need"> & Pick<Section<Names | "code">, "get">;

/** Declares each name of a list but the `shared` ones, and returns those that could be declared. */
export function declareAll(
  entry: Entry | undefined,
  scope: Scope,
  kinds: Kinds,
  shared: readonly string[] = [],
): string[] {
  return (entry?.names() ?? [])
    .filter(({ text }) => !shared.includes(text))
    .flatMap((at) =>
      entry!.attempt([], () => {
        scope.declare(scope.admit(at), kinds);
        return [at.text];
      }),
    );
}

function emptyScope(directions: readonly Direction[]): Scope {
  const scope = new Scope({ axes: ["t", ...directions], numeric: false, place: (e) => e });
  scope.absent.set("boundary_term", "It is in force only on the boundary, in a spec with `boundary`.");
  scope.absent.set("Lambda_minus", "It is in force only in `Sigma`, `S`, `Stilde` and `R`, and not beside `Rhat`.");
  for (const name of ["n1", "n2", "n3"]) {
    scope.absent.set(
      name,
      "The normal is in force only with `boundary`, under the names of its `normal`, one per direction.",
    );
  }
  return scope;
}

function readVariables(spec: Keyed, scope: Scope): string[] {
  const unknowns = spec.need("variables", "List the unknowns, as in `variables: [u, v]`.");
  const count = unknowns?.names().length;
  if (count === 0 && !spec.owner.log.failed) unknowns!.report("`variables` is empty.", "List at least one unknown.");
  unknowns?.attempt(undefined, () => enforce("unknowns", count!, unknowns.keyAt));
  const variables = declareAll(unknowns, scope, VARIABLE);
  // Without its unknowns, every shape in the spec would be wrong.
  if (!count || variables.length !== count || count > LIMITS.unknowns.most) spec.owner.log.stopIfFailed();
  return variables;
}

function readNames(
  spec: Keyed,
  scope: Scope,
  own: Pick<Interior, "variables" | "directions">,
  outer?: Interior,
): Interior {
  const shared = outer?.parameters ?? [];
  const parameters = [...shared, ...declareAll(spec.get("parameters"), scope, PARAMETER, shared)];
  const fields = declareAll(spec.get("fields"), scope, FIELD);
  defineCode(spec.get("code"), scope);
  const definitions = new Map([...(outer?.setting.definitions ?? []), ...defineAll(spec.get("define"), scope)]);
  const math = new Mathematics(scope);
  const assume = [...(outer?.setting.assume ?? []), ...math.only(DECLARED | SLOPE).relations(spec.get("assume"))];
  const symbols = [...own.variables, ...parameters, ...fields];
  const setting: Setting = { symbols, frames: [], assume, dependent: new Map(), definitions, scope };
  return { ...own, parameters, fields, setting, math };
}

/** The names of a spec, or of one of its `systems` on top of the `outer` ones that all share. */
export function readInterior(spec: Keyed, directions: readonly Direction[], outer?: Interior): Interior {
  const scope = outer?.math.scope.child({ axes: ["t", ...directions] }) ?? emptyScope(directions);
  return readNames(spec, scope, { variables: readVariables(spec, scope), directions }, outer);
}

/** The names at the top of a spec with `systems`. */
export const readShared = (spec: Keyed): Interior =>
  readNames(spec, emptyScope(DIRECTIONS), { variables: [], directions: DIRECTIONS });

/** The names of an interior, with derivatives allowed in these directions only. */
export function inDirections(interior: Interior, directions: readonly Direction[]): Interior {
  const scope = interior.math.scope.child({ axes: ["t", ...directions] });
  return { ...interior, directions, math: interior.math.in(scope), setting: { ...interior.setting, scope } };
}
