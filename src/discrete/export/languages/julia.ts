import {
  indented,
  type Language,
  LIKE_C,
  parallelAssignment,
  type Returned,
  returnList,
  type Statement,
  wordsOf,
} from "./language.js";

const RESERVED = wordsOf(`
  abstract baremodule begin break catch ccall cglobal const continue do else elseif end export false finally for
  function global if import in isa let local macro module mutable new outer primitive public quote return struct true
  try type using where while NaN abs float max min sqrt log exp sinh cosh tanh asinh acosh atanh`);

function statement(step: Statement): string | string[] {
  if (step.kind === "return") return ending(step.returned);
  if (step.kind === "block") return [`if ${step.test}`, ...indented(step.body.flatMap(statement)), "end"];
  if (step.kind === "require") return `${step.test} || return false`;
  if (step.kind === "assign") return `${step.name} = ${step.value}`;
  // Integers would overflow silently, and would throw in a negative power.
  return parallelAssignment(step, (i) => `float(${step.array}[${i + 1}])`);
}

/** In a matrix a space separates the entries, so one that holds a space needs brackets. */
const cell = (entry: string): string => (entry.includes(" ") ? `(${entry})` : entry);

function ending(returned: Returned): string[] {
  if (returned.kind === "test") return ["return true"];
  if (returned.kind === "number") return [`return ${returned.value}`];
  if (returned.kind === "vector") return returnList(returned.entries);
  const rows = returned.rows.map((row) => row.map(cell).join(" "));
  // Without the two semicolons, one column would be a vector.
  return returned.rows[0]!.length === 1 ? [`return [${rows.join("; ")};;]`] : ["return [", ...indented(rows), "]"];
}

/** Julia 1.7 and later. The arguments have no types, so static arrays and dual numbers serve. */
export const JULIA: Language = {
  comment: "#",
  nan: "NaN",
  preamble: () => [],
  spacing: 1,
  isReserved: (identifier) => RESERVED.has(identifier),
  call: (name, args) => `${name}(${args.join(", ")})`,
  ...LIKE_C,
  power: () => ({ operator: "^" }),
  define: ({ name, arguments: inputs, body, returned }) => [
    `function ${name}(${inputs.map((input) => input.name).join(", ")})`,
    ...indented([...body.flatMap(statement), ...ending(returned)]),
    "end",
  ],
};
