import { type Definition, indented, type Language, type Returned, type Statement, wordsOf } from "./language.js";

/** Fortran has no keywords that a name could clash with. These are the names that generated code uses. */
const RESERVED = wordsOf(`
  dp out merge abs max min sqrt log exp sinh cosh tanh asinh acosh atanh kind ieee_value ieee_quiet_nan`);

const LINE_WIDTH = 120;

/** Breaks a line at spaces, or failing that anywhere, since a continuation line may start with `&`. */
function continued(line: string): string[] {
  if (line.length <= LINE_WIDTH) return [line];
  const space = line.lastIndexOf(" ", LINE_WIDTH);
  const end = space > LINE_WIDTH / 2 ? space + 1 : LINE_WIDTH;
  return [`${line.slice(0, end)}&`, ...continued(`        &${line.slice(end)}`)];
}

function localsOf(step: Statement): string[] {
  if (step.kind === "block") return step.body.flatMap(localsOf);
  return step.kind === "unpack" ? step.entries.map(([name]) => name) : step.kind === "assign" ? [step.name] : [];
}

function statement(step: Statement): string[] {
  if (step.kind === "return") return [...ending(step.returned).lines, "return"];
  if (step.kind === "block") return [`if (${step.test}) then`, ...indented(step.body.flatMap(statement)), "end if"];
  if (step.kind === "require") return [`if (.not. (${step.test})) return`];
  if (step.kind === "assign") return [`${step.name} = ${step.value}`];
  return step.entries.map(([name, i]) => `${name} = ${step.array}(${i + 1})`);
}

function ending(returned: Returned): { declaration: string; lines: string[] } {
  if (returned.kind === "test") return { declaration: "logical :: out", lines: ["out = .true."] };
  if (returned.kind === "number") return { declaration: "real(dp) :: out", lines: [`out = ${returned.value}`] };
  if (returned.kind === "vector") {
    const lines = returned.entries.map((entry, i) => `out(${i + 1}) = ${entry}`);
    return { declaration: `real(dp) :: out(${lines.length})`, lines };
  }
  const { rows } = returned;
  const lines = rows.flatMap((row, i) => row.map((entry, j) => `out(${i + 1}, ${j + 1}) = ${entry}`));
  return { declaration: `real(dp) :: out(${rows.length}, ${rows[0]!.length})`, lines };
}

function define({ name, arguments: inputs, body, returned }: Definition): string[] {
  const { declaration, lines } = ending(returned);
  const locals = body.flatMap(localsOf);
  const parameters = inputs.map(({ name, symbols, isNumber }) => (isNumber ? name : `${name}(${symbols.length})`));
  return [
    `pure function ${name}(${inputs.map((input) => input.name).join(", ")}) result(out)`,
    ...indented([
      ...(parameters.length > 0 ? [`real(dp), intent(in) :: ${parameters.join(", ")}`] : []),
      declaration,
      ...(locals.length > 0 ? [`real(dp) :: ${locals.join(", ")}`] : []),
      ...(returned.kind === "test" ? ["out = .false."] : []),
      ...body.flatMap(statement),
      ...lines,
    ]),
    "end function",
  ].flatMap(continued);
}

/** Fortran 2008, as one module. `merge` evaluates both branches, so the code must not run with floating-point traps. */
export const FORTRAN: Language = {
  comment: "!",
  preamble: (module) => [
    `module ${module}`,
    "use, intrinsic :: ieee_arithmetic, only: ieee_quiet_nan, ieee_value",
    "implicit none",
    "private :: dp, ieee_quiet_nan, ieee_value",
    "integer, parameter :: dp = kind(1.0d0)",
    "",
    "contains",
  ],
  closing: "end module",
  spacing: 1,
  isReserved: (identifier) => RESERVED.has(identifier.toLowerCase()),
  spelling: { ignoresCase: true, longest: 63 },
  suffix: "_dp",
  nan: "ieee_value(1.0_dp, ieee_quiet_nan)",
  call: (name, args) => `${name}(${args.join(", ")})`,
  power: () => ({ operator: "**" }),
  operators: { and: ".and.", or: ".or.", "=": "==", "!=": "/=" },
  conditional: (test, ifTrue, ifFalse) => `merge(${ifTrue}, ${ifFalse}, ${test})`,
  define,
};
