// C and C++ are traced by compiling them as C++ with a class in the place of `double`.
import { entryCount, type Replacement, type UserFunction } from "../spec/code.js";
import { quote } from "../spec/excerpt.js";
import { counted } from "../spec/wording.js";
import { LaunchError, type Mode } from "./program.js";

const TRACED = "skewcheck::Traced";

function caseOf({ parameters, call }: UserFunction, index: number): string {
  let offset = 0;
  const declarations = parameters.map(({ name, dimensions }) => {
    const start = offset;
    offset += entryCount(dimensions);
    if (dimensions.length === 0) return `double ${name} = skewcheck_x[${start}];`;
    const entries = Array.from({ length: entryCount(dimensions) }, (_, i) => `skewcheck_x[${start + i}]`);
    return `double ${name}${dimensions.map((n) => `[${n}]`).join("")} = {${entries.join(", ")}};`;
  });
  return `case ${index}: { ${declarations.join(" ")}\n#line 1 "call"\n${call}\n; } break;`;
}

/** The end of a program that starts with the runtime and the user's file. */
export const mainInC = (functions: readonly UserFunction[], mode: Mode): string =>
  [
    "#undef main",
    "static void skewcheck_call(int skewcheck_k, double *skewcheck_x, double *out) { switch (skewcheck_k) {",
    ...functions.map(caseOf),
    "} }",
    `int main(void) { return ${mode === "trace" ? "skewcheck::serve" : "skewcheck_serve"}(skewcheck_call); }`,
    "",
  ].join("\n");

const LINE_MARKER = /^(# \d+ ".*"(?: \d)*)$/m;
const STRING_OR_WORD = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])+'|\b(?:long\s+double|\w+)\b/g;

const IN_BOTH = new Map([
  ["double", TRACED],
  ["long double", TRACED],
  ...["is_floating_point", "is_floating_point_v", "is_arithmetic", "is_arithmetic_v"].map(
    (word) => [word, `skewcheck_${word}`] as const,
  ),
]);

const IN_C_ONLY = new Map([
  ["restrict", "__restrict"],
  ["_Bool", "bool"],
  ["_Static_assert", "static_assert"],
  ["abs", "skewcheck::integer_abs"],
  ...["class", "new", "this", "delete", "template", "operator", "private", "public"].map(
    (word) => [word, `${word}_`] as const,
  ),
]);

/** A call that ends the program, unless it is a declaration. Such calls also come from the macros of system headers. */
const STOP =
  /(?<!void\s+|[\w.>]|using\s+::|using\s+std::)(?:std::|::)?(?:exit|abort|__assert_fail|__assert_rtn)(?=\s*\()/g;

/** A call of a function of the C library, unless it is a declaration. */
const callOf = (name: string): RegExp =>
  new RegExp(String.raw`(?<![\w.>:]|(?:void\s*\*|int\s)\s*)(?:std::|::)?${name}(?=\s*\()`, "g");

function inOwnText(text: string, isC: boolean): string {
  const typed = text
    .replace(callOf("malloc"), "skewcheck_unset")
    .replace(callOf("memcmp"), "skewcheck::compare_bytes")
    .replace(
      STRING_OR_WORD,
      (word) => IN_BOTH.get(word.replace(/\s+/, " ")) ?? (isC ? IN_C_ONLY.get(word) : undefined) ?? word,
    );
  if (!isC) return typed;
  // C++ has neither array literals nor parameters such as `double q[n]` and `double q[static 3]`.
  return typed
    .replace(/\(\s*(?:const\s+)?skewcheck::Traced\s*\[\w*\]\s*\)\s*\{/g, "skewcheck::ArrayLiteral() = {")
    .replace(/([(,]\s*(?:const\s+)?skewcheck::Traced\s+\w+\s*)\[[^\]]*\]/g, "$1[]");
}

/** Makes the body of a helper record one operation. A namesake would not be compared with the function, so none may exist. */
function withReplaced(source: string, { helper, arity }: Replacement): string {
  const definition = new RegExp(
    String.raw`\b${helper.split("::").at(-1)}\s*\(([^(){};,]*(?:,[^(){};,]*){${arity - 1}})\)[\w\s]*(?:->[\w\s:]+)?\{`,
    "g",
  );
  const count = source.match(definition)?.length ?? 0;
  if (count !== 1)
    throw new LaunchError(
      `it has ${count} definitions of ${quote(helper)} with ${counted(arity, "parameter")}, and \`replace\` needs exactly one`,
      "",
    );
  return source.replace(definition, (head, parameters: string) => {
    const names = parameters.split(",").map((parameter) => /(\w+)\s*(?:=.*)?$/s.exec(parameter)?.[1]);
    return `${head} return skewcheck::record("@${helper}", ${names.join(", ")});`;
  });
}

/** The output of the preprocessor, rewritten for tracing. Text from system headers keeps its types. */
export function forTracing(preprocessed: string, { language, replacements }: UserFunction): string {
  let [isSystem, hasRuntime] = [true, false];
  const parts = preprocessed.split(LINE_MARKER).map((part, i) => {
    if (i % 2 === 1) {
      isSystem = / 3( 4)?$/.test(part);
      return part;
    }
    const text = hasRuntime ? part.replace(STOP, "skewcheck::stop") : part;
    hasRuntime ||= part.includes("inline void stop(");
    return isSystem ? text : inOwnText(text, language === "c");
  });
  return replacements.reduce(withReplaced, parts.join(""));
}
