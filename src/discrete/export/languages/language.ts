import type { Elementary } from "../../../algebra/expr.js";
import type { Spelling } from "../identifiers.js";
import type { RoutineArgument } from "../routine.js";

/** A statement in a function's body. Its strings are code in the target language. */
export type Statement =
  | { readonly kind: "unpack"; readonly array: string; readonly entries: readonly (readonly [string, number])[] }
  | { readonly kind: "assign"; readonly name: string; readonly value: string }
  | { readonly kind: "require"; readonly test: string }
  | { readonly kind: "block"; readonly test: string; readonly body: readonly Statement[] }
  | { readonly kind: "return"; readonly returned: Returned };

export type Returned =
  | { readonly kind: "test" }
  | { readonly kind: "number"; readonly value: string }
  | { readonly kind: "vector"; readonly entries: readonly string[] }
  | { readonly kind: "matrix"; readonly rows: readonly (readonly string[])[] };

export interface Definition {
  readonly name: string;
  readonly arguments: readonly RoutineArgument[];
  readonly body: readonly Statement[];
  readonly returned: Returned;
}

/** All that differs between the languages. Arithmetic with + - * / is the same in each. */
export interface Language {
  readonly comment: string;
  /** The lines before and after the functions. */
  readonly preamble: (module: string) => readonly string[];
  readonly closing?: string;
  /** The empty lines between two functions. */
  readonly spacing: number;
  /** Keywords, and the names that generated code calls. */
  readonly isReserved: (identifier: string) => boolean;
  readonly spelling?: Spelling;
  /** The suffix of a double-precision literal. */
  readonly suffix?: string;
  readonly nan: string;
  readonly call: (name: Elementary | "sqrt" | "abs" | "min" | "max", args: readonly string[]) => string;
  /** The operator for a power, or else the function. `whole` says that the exponent is a natural number. */
  readonly power: (whole: boolean) => { readonly operator: string } | { readonly call: string };
  readonly operators: Readonly<Record<"and" | "or" | "=" | "!=", string>>;
  /** A conditional expression. The branch that is not taken must raise no error where it is undefined. */
  readonly conditional: (test: string, ifTrue: string, ifFalse: string) => string;
  readonly define: (definition: Definition) => string[];
}

/** Tests and branches as C and Julia write them. */
export const LIKE_C: Pick<Language, "operators" | "conditional"> = {
  operators: { and: "&&", or: "||", "=": "==", "!=": "!=" },
  conditional: (test, ifTrue, ifFalse) => `${test} ? ${ifTrue} : ${ifFalse}`,
};

export const wordsOf = (text: string): ReadonlySet<string> => new Set(text.trim().split(/\s+/));

export const indented = (lines: readonly string[]): string[] => lines.map((line) => `    ${line}`);

const SHORT_LIST = 80;

/** `return [a, b]`, on one line if that is short. */
export function returnList(items: readonly string[]): string[] {
  const line = `return [${items.join(", ")}]`;
  return line.length <= SHORT_LIST ? [line] : ["return [", ...indented(items.map((item) => `${item},`)), "]"];
}

/** `a, b = state[0], state[1]`, where `entry` gives the code for an entry from its index. */
export const parallelAssignment = ({ entries }: Statement & { kind: "unpack" }, entry: (i: number) => string): string =>
  `${entries.map(([name]) => name).join(", ")} = ${entries.map(([, i]) => entry(i)).join(", ")}`;
