import {
  indented,
  type Language,
  parallelAssignment,
  type Returned,
  returnList,
  type Statement,
  wordsOf,
} from "./language.js";

const RESERVED = wordsOf(`
  False None True and as assert async await break class continue def del elif else except finally for from global if
  import in is lambda nonlocal not or pass raise return try while with yield abs math max min`);

function statement(step: Statement): string[] {
  if (step.kind === "return") return ending(step.returned);
  if (step.kind === "block") return [`if ${step.test}:`, ...indented(step.body.flatMap(statement))];
  if (step.kind === "require") return [`if not ${step.test}:`, ...indented(["return False"])];
  return [
    step.kind === "assign" ? `${step.name} = ${step.value}` : parallelAssignment(step, (i) => `${step.array}[${i}]`),
  ];
}

function ending(returned: Returned): string[] {
  if (returned.kind === "test") return ["return True"];
  if (returned.kind === "number") return [`return ${returned.value}`];
  return returnList(returned.kind === "vector" ? returned.entries : returned.rows.map((row) => `[${row.join(", ")}]`));
}

/** Python 3, with the standard library alone. `**` would take a root of a negative number without complaint. */
export const PYTHON: Language = {
  comment: "#",
  nan: "math.nan",
  preamble: () => ["import math"],
  spacing: 2,
  isReserved: (identifier) => RESERVED.has(identifier),
  call: (name, args) => `${["abs", "min", "max"].includes(name) ? name : `math.${name}`}(${args.join(", ")})`,
  operators: { and: "and", or: "or", "=": "==", "!=": "!=" },
  conditional: (test, ifTrue, ifFalse) => `${ifTrue} if ${test} else ${ifFalse}`,
  power: (whole) => (whole ? { operator: "**" } : { call: "math.pow" }),
  define: ({ name, arguments: inputs, body, returned }) => [
    `def ${name}(${inputs.map((input) => input.name).join(", ")}):`,
    ...indented([...body.flatMap(statement), ...ending(returned)]),
  ],
};
