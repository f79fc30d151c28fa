import { getOrInsert } from "../../algebra/cache.js";
import type { Expr } from "../../algebra/expr.js";
import { symbol } from "../../algebra/expr.js";
import { nodesOf } from "../../algebra/walk.js";
import type { Analysis } from "../../run/analysis.js";
import type { Span } from "../../spec/diagnostic.js";
import type { System, TwoPointFlux } from "../../spec/problem.js";
import { Interner } from "../code/intern.js";
import { stableLogmean } from "../code/logmean.js";
import { type ResolvedCondition, resolveCondition } from "../resolve.js";
import { withinBudget } from "../within-budget.js";
import { bodyOf } from "./body.js";
import { boundaryFluxSections } from "./boundary-fluxes.js";
import { conditionCode } from "./conditions.js";
import { conservationLawOf } from "./conserved.js";
import { requireDoubles } from "./doubles.js";
import { twoPointSections } from "./fluxes.js";
import { type HeaderStamp, headerOf } from "./header.js";
import { Identifiers } from "./identifiers.js";
import { C } from "./languages/c.js";
import { FORTRAN } from "./languages/fortran.js";
import { JULIA } from "./languages/julia.js";
import type { Language } from "./languages/language.js";
import { PYTHON } from "./languages/python.js";
import { asNumber, type CodeSection, expressionsIn, type Routine } from "./routine.js";
import type { Coupling } from "./selection.js";
import { isCondition } from "./selection.js";
import { conservationSection, systemCode } from "./systems.js";

const LANGUAGES = { c: C, python: PYTHON, julia: JULIA, fortran: FORTRAN } as const;

export type LanguageName = keyof typeof LANGUAGES;

interface ExportOptions extends HeaderStamp {
  readonly language: LanguageName;
  readonly couplings: readonly Coupling[];
  /** The conditions and fluxes that the header lists as left out. */
  readonly leftOut?: readonly Coupling[];
  /** The start of every function's name. */
  readonly prefix?: string;
}

interface Module {
  readonly code: string;
  /** What each function computes, by its name in the code. */
  readonly functions: ReadonlyMap<string, { readonly routine: Routine; readonly owner?: CodeSection["owner"] }>;
}

const COMMENT_WIDTH = 110;

/**
 * Any text as line comments, wrapped under its indentation. Nothing in it can end the comment or, as a final
 * backslash or its trigraph would in C, carry it into the next line.
 */
function comment(paragraph: string, language: Language): string[] {
  const margin = `${language.comment} ${paragraph.startsWith("  ") ? "  " : ""}`;
  const lines = [""];
  for (const word of paragraph.split(/[\s\p{Cc}\p{Cf}\p{Cs}]+/u)) {
    if (lines.at(-1) && margin.length + lines.at(-1)!.length + word.length >= COMMENT_WIDTH) lines.push(word);
    else lines.push(`${lines.pop()} ${word}`.trim());
  }
  return lines.map((line) => (margin + line).trimEnd().replace(/(\\|\?\?\/)$/, "$1."));
}

const LOGMEAN: Routine = {
  name: "logmean",
  comment: "The logarithmic mean, by a series where the quotient would lose digits.",
  arguments: ["a", "b"].map((name) => ({ name, symbols: [name], isNumber: true })),
  result: asNumber(stableLogmean(symbol("a"), symbol("b"))),
};

const expressionsOfSection = ({ routines }: CodeSection): Expr[] =>
  routines.flatMap(({ result }) => expressionsIn(result));

/** The sections of the file, each with the place in the spec that a refusal points to. */
function sectionsOf(
  analysis: Analysis,
  conditions: readonly ResolvedCondition[],
  fluxes: readonly TwoPointFlux[],
): [CodeSection, Span][] {
  const { problem } = analysis;
  const at = (span: Span, build: () => CodeSection[]): [CodeSection, Span][] =>
    withinBudget(span, build).map((section) => [section, span]);
  const spanOf = ({ name, kind }: System): Span => problem.spanOf(name ? "systems" : kind === "skew" ? "A" : kind);
  const laws = problem.systems.map((system) => withinBudget(spanOf(system), () => conservationLawOf(system, analysis)));
  return [
    ...problem.systems.flatMap((system) =>
      at(spanOf(system), () => [systemCode(system, analysis.systems.get(system.name)!.balance)]),
    ),
    ...conditions.flatMap((condition) => at(condition.span, () => [conditionCode(condition, analysis)])),
    ...fluxes.flatMap((flux) => at(flux.span, () => twoPointSections(flux, analysis, laws[0]))),
    ...problem.systems.flatMap((system, i) => {
      const law = laws[i];
      return law
        ? at(spanOf(system), () => [
            conservationSection(system, law),
            ...boundaryFluxSections(system, conditions, analysis, law),
          ])
        : [];
    }),
  ];
}

/** The section's opening comment, and then its functions under the given names. */
function blocksOf(
  section: CodeSection,
  span: Span,
  names: readonly string[],
  language: Language,
  logmean: string,
): string[][] {
  const interner = new Interner();
  for (const name of section.names) interner.intern(name);
  requireDoubles(expressionsOfSection(section).map(interner.intern), span);
  const arrays = section.arguments.filter(({ isNumber }) => !isNumber);
  const shared = new Identifiers(
    language.isReserved,
    [...arrays.map(({ name }) => name), ...names, logmean],
    language.spelling,
  );
  shared.declare(section.arguments.flatMap(({ symbols }) => symbols));
  const opening = [
    section.title,
    ...arrays.map(({ name, symbols }) => `  ${name} = (${symbols.map((one) => shared.of(one)).join(", ")})`),
  ];
  const functions = section.routines.map((routine, i) => [
    ...comment(routine.comment, language),
    ...language.define({
      name: names[i]!,
      arguments: routine.arguments,
      ...bodyOf(routine, interner, shared.copy(), language, logmean),
    }),
  ]);
  return [opening.flatMap((line) => comment(line, language)), ...functions];
}

/** One source file with the systems, conditions and fluxes. The caller decides which of them may be exported. */
export async function exportModule(analysis: Analysis, options: ExportOptions): Promise<Module> {
  const { couplings, leftOut = [], prefix } = options;
  const language = LANGUAGES[options.language];
  const conditions: ResolvedCondition[] = [];
  for (const condition of couplings.filter(isCondition))
    conditions.push(await resolveCondition(analysis, condition, "`export`"));
  const fluxes = couplings.filter((one): one is TwoPointFlux => !isCondition(one));
  const sections = sectionsOf(analysis, conditions, fluxes);

  const functions = new Map<string, { routine: Routine; owner?: CodeSection["owner"] }>();
  const [stems, identifiers] = [
    new Identifiers(() => false, [], language.spelling),
    new Identifiers(() => false, [], language.spelling),
  ];
  const stemOf = new Map<object, string>();
  const nameOf = (routine: Pick<Routine, "name">, owner?: CodeSection["owner"]): string => {
    const stem = owner && getOrInsert(stemOf, owner, () => stems.fresh(owner.name));
    return identifiers.fresh([prefix, stem, routine.name].filter(Boolean).join("_"));
  };
  const logmean = nameOf(LOGMEAN);
  const blocks = sections.flatMap(([section, span]) => {
    const names = section.routines.map((routine) => nameOf(routine, section.owner));
    for (const [i, routine] of section.routines.entries()) functions.set(names[i]!, { routine, owner: section.owner });
    return withinBudget(span, () => blocksOf(section, span, names, language, logmean));
  });
  if (nodesOf(sections.flatMap(([section]) => expressionsOfSection(section))).some(({ kind }) => kind === "logmean")) {
    const helper = { title: "", arguments: LOGMEAN.arguments, names: [], routines: [LOGMEAN] };
    blocks.unshift(blocksOf(helper, sections[0]![1], [logmean], language, logmean)[1]!);
  }

  const header = headerOf(analysis, [...conditions, ...fluxes], leftOut, options).flatMap((line) =>
    comment(line, language),
  );
  const preamble = language.preamble(nameOf({ name: "skewcheck_export" }));
  const parts = [
    [...header, ...(preamble.length > 0 ? ["", ...preamble] : [])],
    ...blocks,
    ...(language.closing ? [[language.closing]] : []),
  ];
  return { code: parts.map((lines) => `${lines.join("\n")}\n`).join("\n".repeat(language.spacing)), functions };
}
