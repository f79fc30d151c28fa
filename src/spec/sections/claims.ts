import type { Expr } from "../../algebra/expr.js";
import { quote } from "../excerpt.js";
import { CLAIM_KEYS } from "../keys.js";
import { NORMAL, VARIABLE } from "../meaning/kinds.js";
import { Mathematics } from "../meaning/mathematics.js";
import type { Scope } from "../meaning/scope.js";
import { scalar } from "../meaning/value.js";
import { BOUNDARY_TERM, type Claim, type Setting, UNKNOWN_TERM } from "../problem.js";
import { type Entry, keysOf } from "../yaml/entry.js";
import { readExpectations } from "./expectations.js";
import type { FluxReading } from "./fluxes.js";

/** The names that claims use by default. */
export interface ClaimNames {
  readonly scope: Scope;
  readonly setting: Setting;
  /** The boundary term, where it stands for a flux that is still to be found. */
  readonly unknownTerm?: Expr;
}

export function readClaim(
  entry: Entry,
  names: ClaimNames,
  fluxes: ReadonlyMap<string, FluxReading | undefined>,
  earlier: ReadonlyMap<string, Claim | undefined>,
): Claim | undefined {
  const section = entry.section(keysOf(CLAIM_KEYS));
  section.atMostOne(["holds", "semidefinite"]);
  if (!section.has("semidefinite")) section.need("holds", "Give it `holds` or `semidefinite`.");
  const about = section.read("flux", (name) => fluxes.get(name.oneOf([...fluxes.keys()], "one of the `fluxes`") ?? ""));
  if (section.has("flux") && !about) return undefined;

  // In a claim, every derivative is a free symbol.
  const outer = new Mathematics(about?.scope ?? names.scope);
  const unknownTerm = about ? undefined : names.unknownTerm;
  const math = unknownTerm ? outer.in(outer.scope.child()) : outer;
  if (unknownTerm) {
    math.scope.register(UNKNOWN_TERM, VARIABLE | NORMAL);
    math.scope.provide(BOUNDARY_TERM, scalar(unknownTerm));
  }
  const holds = section.read("holds", (relations) => math.claimed(relations));
  if (holds?.length === 0 && !entry.log.failed) section.get("holds")!.report("`holds` has no relation.", "Give one.");
  const setting = about?.flux.surface.setting ?? names.setting;
  return {
    name: entry.key,
    span: entry.keyAt.span,
    setting,
    when: [...(about?.flux.when ?? []), ...outer.relations(section.get("when"))],
    expect: readExpectations(section.get("expect")),
    holds,
    semidefinite: section.read("semidefinite", (matrix) => math.square(matrix)),
    using: section.read("using", (lemmas) => readLemmas(lemmas, setting, earlier)),
  };
}

function readLemmas(entry: Entry, setting: Setting, earlier: ReadonlyMap<string, Claim | undefined>): string[] {
  return entry.words().flatMap((at) => {
    const name = at.text;
    const lemma = earlier.get(name);
    if (!earlier.has(name))
      entry.log.report(
        at,
        `No claim above this one is called ${quote(name)}.`,
        "A lemma must come before the claims that use it.",
      );
    else if (lemma?.semidefinite)
      entry.log.report(
        at,
        `The claim ${quote(name)} is about a matrix.`,
        "State the lemma with `holds`, such as for a minor.",
      );
    else if (lemma && lemma.setting !== setting)
      entry.log.report(
        at,
        `The claim ${quote(name)} is about other states.`,
        "Give both claims the same `flux`, or neither.",
      );
    else if (lemma && [...lemma.expect.values()].some(({ verdict }) => verdict !== "proved"))
      entry.log.report(
        at,
        `The claim ${quote(name)} is not expected to be proved, so this claim would never be checked.`,
        "Remove it from `using`, or remove its `expect`.",
      );
    else if (lemma) return [name];
    return [];
  });
}
