import type { BalanceReport, Equations, Findings, NamedSystemReport, Names, Rows } from "../report.js";
import { checksInFull, checksOf } from "./checks.js";
import type { Equation } from "./document.js";
import {
  type Block,
  emphasis,
  formula,
  formulas,
  joined,
  notation,
  paragraph,
  section,
  type Words,
  words,
} from "./document.js";
import { definitions, equations, matrix, scalarEquation, statement, vector } from "./equations.js";
import { anchorIn, interiorOwners } from "./systems.js";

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
    paragraph(words`Multiplying these equations by the matrix $M$ gives the skew-symmetric form:`),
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
    ...equations(
      vector("U", U),
      matrix("P", P),
      matrix("C", C),
      matrix("damping", damping),
      scalarEquation("α", growth),
    ),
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

const fluxesOf = ({ flux = {} }: BalanceReport): Equation[] =>
  Object.entries(flux).flatMap(([axis, psi]) => scalarEquation(`ψ_${axis}`, psi));

/** The steps of the energy method, as a paper would give them. */
function balanceInWords(balance: BalanceReport, growth?: string): Block[] {
  const { kind, original, density, multipliers, dissipation, found } = balance;
  const source = (key: "multipliers" | "flux"): string => (found.includes(key) ? ", which skewcheck found" : "");
  const steps = [
    paragraph(
      words`Multiply the equations by the ${kind === "entropy" ? "entropy variables" : "multipliers"} $w$${source("multipliers")}, and add them:`,
    ),
    ...equations(vector("w", multipliers)),
    paragraph(
      words`Integration by parts turns the sum into $∂ₜη + ∑ᵢ ∂ᵢψᵢ + δ$, with the flux $ψ$${source("flux")}, and the dissipation $δ$:`,
    ),
    ...equations(fluxesOf(balance)),
    ...equations(scalarEquation("δ", dissipation)),
    paragraph(
      words`Integrate over the domain. The integral of $η$ then falls at the rate $∫δ$, plus the integral of $n·ψ$ over the boundary.`,
    ),
  ];
  return [
    paragraph(["The equations:"]),
    ...original.flatMap((left) => equations([statement(`${left} = 0`)])),
    paragraph(words`The ${kind} is $∫η$, with the density`),
    ...equations(scalarEquation("η", density), scalarEquation("α", growth)),
    ...(dissipation === undefined ? [] : steps),
  ];
}

/** w, ψ and δ for the report on one screen. */
export function balanceInBrief({ name, balance }: NamedSystemReport): Block[] {
  if (balance?.dissipation === undefined) return [];
  const found = balance.found.length > 0 ? `, where skewcheck found the ${balance.found.join(" and ")}` : "";
  return [
    paragraph(
      words`The balance${name ? words` of ${emphasis(name)}` : []} is $w·equations = ∂ₜη + ∑ᵢ ∂ᵢψᵢ + δ$${found}:`,
    ),
    ...equations(vector("w", balance.multipliers), fluxesOf(balance), scalarEquation("δ", balance.dissipation)),
  ];
}

export function systemSection(system: NamedSystemReport, report: Findings): Block[] {
  const { name, names, equations: given, balance, growth } = system;
  return section(
    name ? `The system ${name}` : "The system",
    [
      ...namesInWords(names),
      ...(given ? [...clashesInWords(names), ...equationsInWords(given, growth)] : []),
      ...(balance ? balanceInWords(balance, growth) : []),
      ...checksInFull(
        interiorOwners(system).flatMap((owner) => checksOf(report, owner)),
        report,
      ),
    ],
    anchorIn(system, "system", report),
  );
}
