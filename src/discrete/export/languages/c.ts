import {
  type Definition,
  indented,
  type Language,
  LIKE_C,
  type Returned,
  type Statement,
  wordsOf,
} from "./language.js";

/** The keywords of C++ are here too, so that either compiler takes the file. */
const RESERVED = wordsOf(`
  alignas alignof and and_eq asm auto bitand bitor bool break case catch char class co_await co_return co_yield compl
  complex concept const const_cast consteval constexpr constinit continue decltype default delete do double
  dynamic_cast else enum explicit export extern false float for friend goto if inline int long mutable namespace new
  noexcept not not_eq nullptr operator or or_eq private protected public register reinterpret_cast requires restrict
  return short signed sizeof static static_assert static_cast struct switch template this thread_local throw true try
  typedef typeid typename typeof typeof_unqual union unsigned using virtual void volatile wchar_t while xor xor_eq
  errno i386 linux math_errhandling unix I fabs fmax fmin pow sqrt
  log exp sinh cosh tanh asinh acosh atanh out`);

/** Matches the macros of math.h, such as NAN, HUGE_VAL and M_PI. */
const LIKE_A_MACRO = /^([A-Z]{3}|M_|FP_)/;

function statement(step: Statement): string | string[] {
  if (step.kind === "return") return [...ending(step.returned).lines, "return;"];
  if (step.kind === "block") return [`if (${step.test}) {`, ...indented(step.body.flatMap(statement)), "}"];
  if (step.kind === "require") return `if (!(${step.test})) return 0;`;
  if (step.kind === "assign") return `const double ${step.name} = ${step.value};`;
  return `const double ${step.entries.map(([name, i]) => `${name} = ${step.array}[${i}]`).join(", ")};`;
}

function ending(returned: Returned): { type: string; out?: string; lines: string[] } {
  if (returned.kind === "test") return { type: "int", lines: ["return 1;"] };
  if (returned.kind === "number") return { type: "double", lines: [`return ${returned.value};`] };
  if (returned.kind === "vector") {
    const { entries } = returned;
    return { type: "void", out: `double out[${entries.length}]`, lines: entries.map((e, i) => `out[${i}] = ${e};`) };
  }
  const { rows } = returned;
  const lines = rows.flatMap((row, i) => row.map((entry, j) => `out[${i}][${j}] = ${entry};`));
  return { type: "void", out: `double out[${rows.length}][${rows[0]!.length}]`, lines };
}

function define({ name, arguments: inputs, body, returned }: Definition): string[] {
  const { type, out, lines } = ending(returned);
  const parameters = inputs.map(({ name, symbols, isNumber }) =>
    isNumber ? `double ${name}` : `const double ${name}[${symbols.length}]`,
  );
  const unused = inputs.filter(
    ({ name, isNumber }) => !isNumber && !body.some((step) => step.kind === "unpack" && step.array === name),
  );
  return [
    `${type} ${name}(${[...parameters, ...(out ? [out] : [])].join(", ")}) {`,
    ...indented([...unused.map(({ name }) => `(void)${name};`), ...body.flatMap(statement), ...lines]),
    "}",
  ];
}

/** C99. */
export const C: Language = {
  comment: "//",
  nan: "NAN",
  preamble: () => ["#include <math.h>"],
  spacing: 1,
  isReserved: (identifier) => RESERVED.has(identifier) || LIKE_A_MACRO.test(identifier),
  call(name, args) {
    if (name === "min" || name === "max") return args.reduce((a, b) => `f${name}(${a}, ${b})`);
    return `${name === "abs" ? "fabs" : name}(${args[0]})`;
  },
  ...LIKE_C,
  power: () => ({ call: "pow" }),
  define,
};
