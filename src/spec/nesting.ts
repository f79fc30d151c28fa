// Two common slips in the maps by name: the name is left out, or the key under it is.
import { quote } from "./excerpt.js";
import { CLAIM_KEYS, CONDITION_KEYS, FLUX_KEYS, SIMULATION_KEYS, type SpecKey } from "./keys.js";
import type { Entry, Section } from "./yaml/entry.js";

/** Each map by name, with the keys of one of its items, and the key that a bare formula most likely belongs under. */
const MAPS_BY_NAME: readonly (readonly [map: SpecKey, keys: object, main?: string])[] = [
  ["conditions", CONDITION_KEYS, "prescribe"],
  ["fluxes", FLUX_KEYS, "flux"],
  ["claims", CLAIM_KEYS, "holds"],
  ["simulations", SIMULATION_KEYS],
];

/** Whether an entry holds a formula or a list of them. A text with a colon is more likely a map that lacks a space. */
const isFormula = ({ node, isBlank }: Entry): boolean =>
  node.kind !== "map" && !isBlank && !/:|^(?:\{\s*\}|\[\s*\])$/.test(node.at.text);

/** Stops the reading at such a slip, since every later error about that map would mislead. */
export function checkNesting(spec: Section<SpecKey>): void {
  const slips = MAPS_BY_NAME.flatMap(([map, keys, main]) => {
    const given = spec.get(map);
    const formulas = given?.node.kind === "map" ? given.entries().filter(isFormula) : [];
    const stray = formulas.find(({ key }) => Object.hasOwn(keys, key));
    if (stray) {
      const mend = `Put the keys under a name of your choice, as in ${quote(`${map}: {first: {${stray.key}: ...}}`)}.`;
      stray.report(`${stray.title} stands directly under ${quote(map)}, which is a map by name.`, mend);
      return [stray];
    }
    if (!main) return [];
    for (const item of formulas)
      item.report(
        `${item.title} must be a map.`,
        `Put its value under a key, as in ${quote(`${item.key}: {${main}: ...}`)}.`,
      );
    return formulas;
  });
  if (slips.length > 0) spec.owner.log.stopIfFailed();
}
