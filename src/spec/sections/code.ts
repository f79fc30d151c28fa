import { call, type Expr, multiply, traced, untraced, withArgs } from "../../algebra/expr.js";
import { Matrix } from "../../algebra/matrix.js";
import { memoised, substitution, symbolsOf } from "../../algebra/walk.js";
import {
  CODE_LANGUAGES,
  type CodeLanguage,
  type Dimensions,
  entryCount,
  type Implementation,
  inputName,
  type Replacement,
  type UserFunction,
} from "../code.js";
import { refuse } from "../diagnostic.js";
import { type Excerpt, quote } from "../excerpt.js";
import { CODE_KEYS } from "../keys.js";
import { orError } from "../log.js";
import type { NativeFunction } from "../meaning/binding.js";
import { powerFunction } from "../meaning/exponent.js";
import { readHead } from "../meaning/head.js";
import { PARAMETER } from "../meaning/kinds.js";
import type { Scope } from "../meaning/scope.js";
import { type Argument, entriesOf, isVector, listValue, matrixValue, scalar, type Value } from "../meaning/value.js";
import { readExpression } from "../read-expression.js";
import { counted } from "../wording.js";
import { type Entry, keysOf, type Section } from "../yaml/entry.js";

type CodeSection = Section<keyof typeof CODE_KEYS>;

const EXTENSIONS: Readonly<Record<CodeLanguage, RegExp>> = {
  python: /\.py$/i,
  julia: /\.jl$/i,
  c: /\.[ch]$/,
  "c++": /\.(cpp|cc|cxx|hpp|hh|C)$/,
  fortran: /\.(f|for|f90|f95|f03|f08)$/i,
};

/** How a line of `setup` that loads code starts. Julia has `import` too, and needs the key `language` then. */
const LOADING: Readonly<Partial<Record<CodeLanguage, RegExp>>> = {
  "c++": /::|^\s*using namespace\b/m,
  julia: /^\s*(using |include\()/m,
  python: /^\s*(from|import|def) /m,
  c: /^\s*#\s*include\b/m,
  fortran: /^\s*use\b/im,
};

const MOST_RETURNS = 10_000;

/** The arguments of a helper, in the formula that it stands for. */
const HELPER_ARGUMENTS = ["a", "b", "c", "d"];

/** Code keeps its lines and its spaces. */
function linesOf(entry: Entry | undefined): string {
  if (entry?.node.kind === "map") refuse(entry.node.at.span, `${entry.title} must be text.`, "Put it between quotes.");
  const items = entry?.node.kind === "list" ? entry.items() : entry ? [entry] : [];
  return items
    .map(({ node }) => node.at.text)
    .join("\n")
    .trim();
}

function languageOf(section: CodeSection, file: string | undefined, setup: string): CodeLanguage {
  const [patterns, text] = file === undefined ? [LOADING, setup] : [EXTENSIONS, file];
  const evident = (Object.keys(patterns) as CodeLanguage[]).find((language) => patterns[language]!.test(text));
  return (
    section.get("language")?.oneOf(CODE_LANGUAGES, "a language that can be run") ??
    evident ??
    refuse(
      section.spanOf("file"),
      `The language of ${section.owner.title} is not known.`,
      "Give a `file` that ends in .py, .jl, .c, .cpp or .f90, or give `language`.",
    )
  );
}

/** `ln_mean: logmean`, or a formula such as `inv_ln_mean: 1/logmean(a, b)`. */
function readReplacement(entry: Entry): Replacement {
  if (!/^[\p{L}_][\p{L}\p{N}_!]*((\.|::)[\p{L}_][\p{L}\p{N}_!]*)*$/u.test(entry.key))
    refuse(
      entry.keyAt.span,
      `${quote(entry.key)} is not the name of a helper.`,
      "Give its name alone, as in `ln_mean: logmean`.",
    );
  const by = entry.text();
  const setting = { symbols: HELPER_ARGUMENTS, frames: [], assume: [], dependent: new Map(), definitions: new Map() };
  const texts = /^\w+$/.test(by) ? [`${by}(a)`, `${by}(a, b)`] : [by];
  const formula = texts
    .map((text) => orError(() => readExpression(text, setting)))
    .findLast((read): read is Expr => "kind" in read);
  const arity = formula ? HELPER_ARGUMENTS.findLastIndex((name) => symbolsOf([formula]).has(name)) + 1 : 0;
  if (!formula || arity === 0)
    return refuse(
      entry.node.at.span,
      `${quote(by)} is neither a built-in function nor a formula in a, b, c and d.`,
      "Write `logmean`, or `1/logmean(a, b)`.",
    );
  return {
    helper: entry.key,
    by,
    arity,
    apply: (args) => substitution(new Map(args.map((e, i) => [HELPER_ARGUMENTS[i]!, e])))(formula),
  };
}

function readReturns(entry: Entry): number {
  const length = /^\d+$/.test(entry.text()) ? Number(entry.text()) : 0;
  if (length < 1 || length > MOST_RETURNS)
    refuse(entry.node.at.span, "`returns` must be a whole number from 1 to 10,000.", "Give the length of `out`.");
  return length;
}

function readSource(entry: Entry, name: string, parameters: readonly string[]): Omit<UserFunction, "parameters"> {
  const section = entry.section(keysOf(CODE_KEYS));
  const [file, setup] = [section.get("file")?.node.at.text.trim(), linesOf(section.get("setup"))];
  const call = linesOf(section.need("call", `Say how to call it, as in \`call: ${name}(${parameters.join(", ")})\`.`));
  if (file === undefined && setup === "")
    refuse(entry.keyAt.span, `${entry.title} has neither \`file\` nor \`setup\`.`, "Say where the code is.");
  const language = languageOf(section, file, setup);
  const isCompiled = language !== "python" && language !== "julia";
  const returns = isCompiled
    ? section.need("returns", "Give the length of the array `out` that `call` fills.")
    : section.get("returns");
  const fillsOut = isCompiled || (returns !== undefined && /\bout\b/.test(call));
  if (fillsOut && parameters.includes("out"))
    refuse(entry.keyAt.span, "`out` is the name of the result.", "Rename the parameter.");
  if (isCompiled && call !== "" && !/\bout\b/i.test(call)) {
    const example = language === "fortran" ? "out(1) = f(a)" : "out[0] = f(a)";
    const mend = `Pass \`out\` to the routine, or assign to it, as in ${quote(example)}.`;
    refuse(section.spanOf("call"), "`call` does not fill the array `out`, which holds the result.", mend);
  }
  const replacements = (section.get("replace")?.entries() ?? []).map(readReplacement);
  return {
    name,
    span: entry.keyAt.span,
    language,
    file,
    setup,
    call,
    returns: returns && readReturns(returns),
    fillsOut,
    replacements,
  };
}

function dimensionsOf({ value, at }: Argument): Dimensions {
  if (value.kind === "identity") refuse(at.span, `${at.quoted} has no size.`, "Write the matrix out.");
  if (value.kind !== "matrix") return [];
  const { height, width } = value.matrix;
  return isVector(value) ? [height * width] : [height, width];
}

/** The formula at the inputs of one call. Only now is it known what each exponent is. */
function instantiated(formula: readonly Expr[], inputs: readonly Expr[], at: Excerpt, scope: Scope): Expr[] {
  const values = new Map(inputs.map((e, i) => [inputName(i), e]));
  const put = memoised<Expr>((e, recur) => {
    if (e.kind === "symbol") return values.get(e.name)!;
    if (e.kind !== "exponential") return withArgs(e, e.args.map(recur));
    const [base, exponent] = e.args.map(recur) as [Expr, Expr];
    return scope.kindsIn(exponent) & ~PARAMETER
      ? call("exp", multiply(exponent, call("log", base)))
      : powerFunction(exponent, at, scope)(base);
  });
  return formula.map((e) => put(e));
}

function resultOf(
  { source, dimensions, formula }: Implementation,
  inputs: readonly Expr[],
  at: Excerpt,
  scope: Scope,
): Value {
  const values = formula && instantiated(formula, inputs, at, scope);
  const entries = Array.from({ length: entryCount(dimensions) }, (_, i) => {
    const name = `${source.name}[${i + 1}]`;
    return values ? traced(name, values[i]!, inputs) : untraced(name, inputs);
  });
  const [height, width] = dimensions;
  if (height === undefined) return scalar(entries[0]!);
  return width === undefined
    ? listValue(entries)
    : matrixValue(Matrix.build(height, width, (i, j) => entries[i * width + j]!));
}

function callable({ log }: Entry, source: Omit<UserFunction, "parameters">, names: readonly string[]): NativeFunction {
  const { name } = source;
  const apply: NativeFunction["call"] = (args, at, { scope }) => {
    if (args.length !== names.length)
      refuse(
        at.span,
        `${at.quoted} has ${counted(args.length, "argument")}, but ${quote(name)} takes ${names.length}.`,
        `Give it ${names.join(", ")}.`,
      );
    if (!log.runner)
      refuse(
        at.span,
        "Code is not run in a spec that another one names.",
        "Name the spec that `skewcheck trace` prints.",
      );
    const parameters = args.map((argument, i) => ({ name: names[i]!, dimensions: dimensionsOf(argument) }));
    const earlier = log.implementations.get(name)?.source.parameters;
    if (earlier && JSON.stringify(earlier) !== JSON.stringify(parameters))
      refuse(
        at.span,
        `${quote(name)} is called elsewhere with arguments of other shapes.`,
        "Give each use an entry of its own under `code`.",
      );
    const implementation = log.runner.implement({ ...source, parameters });
    if (!implementation) {
      // It is logged too, so that the reading fails even if another way to parse the expression succeeds.
      log.report(source, `${quote(name)} has not been run yet.`, "Read the spec again.");
      return refuse(source.span, `${quote(name)} has not been run yet.`, "Read the spec again.");
    }
    log.implementations.set(name, implementation);
    return resultOf(
      implementation,
      args.flatMap(({ value }) => entriesOf(value)),
      at,
      scope,
    );
  };
  return { kind: "native", call: apply };
}

/** Brings the functions under `code` into force. Nothing is run until one is called. */
export function defineCode(entry: Entry | undefined, scope: Scope): void {
  for (const item of entry?.entries() ?? []) {
    item.attempt(undefined, () => {
      const { name, parameters } = readHead(item.keyAt);
      if (!parameters || parameters.some(({ items, at }) => items || !/^[\p{L}_][\p{L}\p{N}_]*$/u.test(at.text)))
        refuse(
          item.keyAt.span,
          `${item.title} is not the head of a function of the code.`,
          'Write a name and plain parameters, as in `"wall(q, n)"`.',
        );
      const names = parameters.map(({ at }) => at.text);
      scope.bind(scope.admit(name), callable(item, readSource(item, name.text, names), names));
    });
  }
  // No code is run for a spec whose own entries are wrong.
  entry?.log.stopIfFailed();
}
