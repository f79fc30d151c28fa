/** For some keys, the words that a newcomer tries in their place. They are suggested, and never accepted. */
const SYNONYMS: Readonly<Record<string, readonly string[]>> = {
  variables: ["unknowns", "vars", "state"],
  parameters: ["constants", "params"],
  assume: ["assumptions", "assuming"],
  define: ["definitions", "let"],
  original: ["equations", "equation", "pde", "pdes", "system"],
  conditions: ["bc", "bcs", "boundaryconditions", "boundarycondition"],
  name: ["title"],
  prescribe: ["condition", "equations", "equation"],
  penalty: ["sat"],
  when: ["where", "regime", "if"],
  initial: ["ic", "initialcondition", "initialdata"],
  values: ["parameters"],
  grids: ["nodes", "points", "n"],
  time: ["t", "tend", "tfinal", "finaltime"],
};

/** The key for which a word is a synonym, in any case and with any separators. */
export function keyForSynonym(word: string, keys: readonly string[]): string | undefined {
  const plain = word.toLowerCase().replace(/[-_ ]/g, "");
  return keys.find((key) => Object.hasOwn(SYNONYMS, key) && SYNONYMS[key]!.includes(plain));
}
