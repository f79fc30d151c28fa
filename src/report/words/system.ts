import type { Equations, Findings, Names, Rows, SystemReport } from "../report.js";
import { checksInFull, checksOf } from "./checks.js";
import { type Block, formula, formulas, joined, notation, paragraph, section, type Words, words } from "./document.js";
import { definitions, equations, matrix, scalar, statement, vector } from "./equations.js";

const OWN_LETTERS = /^[ABCDGIKLMNPQRSUW]$/;

export function namesInWords({ variables, parameters, fields, assume, definitions: defined }: Names): Block[] {
  const lists = { Unknowns: variables, Parameters: parameters, Fields: fields, Assumed: assume };
  const sentences = Object.entries(lists).flatMap(([title, list]): Words[] =>
    list.length > 0 ? [words`${title}: ${formulas(list)}.`] : [],
  );
  return [paragraph(joined(sentences, " ")), ...equations(definitions(defined))];
}

function multiplierInWords(M: Rows): Block[] {
  if (M.every((row, i) => row.every((entry, j) => entry === (i === j ? "1" : "0"))))
    return [
      paragraph(words`The skew-symmetric form has the same left sides, so the multiplier $M$ is the identity matrix.`),
    ];
  return [
    paragraph(words`The left side of the skew-symmetric form is theirs, multiplied by the matrix $M$:`),
    ...equations(matrix("M", M)),
  ];
}

/** A spec may declare a letter that the report has for a matrix or a vector. */
function clashesInWords({ variables, parameters, fields, definitions: defined }: Names): Block[] {
  const names = [...variables, ...parameters, ...fields, ...Object.keys(defined)].filter((name) =>
    OWN_LETTERS.test(name),
  );
  if (names.length === 0) return [];
  const note = words`The spec's own ${joined(names.map(formula), ", ", " and ")} ${names.length > 1 ? "are" : "is"} not the report's matrix or vector of the same letter.`;
  return [paragraph(note, "quiet")];
}

function equationsInWords({ U, P, A, B, C, damping, viscous, original, M }: Equations, growth?: string): Block[] {
  const lower = damping ? "(C + damping)U" : "CU";
  const equation = notation(`P ∂ₜU + ∑ᵢ [∂ᵢ(AᵢU) + Bᵢ ∂ᵢU] + ${lower} = ${viscous ? "∑ᵢ ∂ᵢFᵢ" : "0"}`);
  const each = <T>(name: string, parts: Readonly<Record<string, T>> = {}) =>
    Object.entries(parts).map(([axis, part]) => [`${name}_${axis}`, part] as const);
  const note = P ? [] : [" The matrices are too large to show."];
  return [
    paragraph(
      words`The energy is $∫UᵀPU$, and the equation is ${equation}${B ? [] : words`, with $Bᵢ = Aᵢᵀ$ by construction`}.${note}`,
    ),
    ...equations(vector("U", U), matrix("P", P), matrix("C", C), matrix("damping", damping), scalar("α", growth)),
    ...equations(
      ...[...each("A", A), ...each("B", B)].map(([name, rows]) => matrix(name, rows)),
      ...each("F", viscous).map(([name, F]) => vector(name, F)),
    ),
    ...(original
      ? [paragraph(["The original equations:"]), ...original.flatMap((left) => equations([statement(`${left} = 0`)]))]
      : []),
    ...(M ? multiplierInWords(M) : []),
  ];
}

export function systemSection({ equations: given, growth }: SystemReport, report: Findings): Block[] {
  return section(
    "The system",
    [
      ...namesInWords(report.names),
      ...clashesInWords(report.names),
      ...(given ? equationsInWords(given, growth) : []),
      ...checksInFull(checksOf(report, "system"), report),
    ],
    "system",
  );
}
