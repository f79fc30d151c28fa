import { counted } from "../../spec/wording.js";
import type {
  BoundaryReport,
  Diagonalisation,
  Findings,
  FormReport,
  FoundForm,
  NamedSystemReport,
  RotatedVector,
  Sweep,
} from "../report.js";
import { regimeInWords } from "./bounds.js";
import { checksInFull, checksOf } from "./checks.js";
import {
  type Block,
  formula,
  formulas,
  type Inline,
  joined,
  notation,
  paragraph,
  section,
  type Words,
  words,
} from "./document.js";
import { definitions, diagonal, equations, matrix, scalarEquation, vector } from "./equations.js";
import { anchorIn, capitalised, ownerOfSystem } from "./systems.js";

const diagonalForm = ({ W, Lambda, Tinv }: Diagonalisation): Block[] =>
  equations(vector("W", W), diagonal("Λ", Lambda), matrix("T⁻¹", Tinv));

const tuple = (names: readonly string[]): Inline => formula(names.length === 1 ? names[0]! : `(${names.join(", ")})`);

const vectorInWords = ({ from, to }: RotatedVector): Words =>
  words` The vector ${tuple(from)} has the ${to.length === 1 ? "normal part" : "normal and tangential parts"} ${tuple(to)}.`;

export function foundFormInWords(form: FoundForm): Block[] {
  const where = form.when.length > 0 ? words`, ${regimeInWords(form.when)}` : [];
  const regimes = form.regimes.map(
    ({ when, conditions }, i) =>
      words`${i === 0 ? counted(conditions, "condition") : conditions} ${regimeInWords(when)}`,
  );
  return [
    paragraph(
      words`The spec gives no diagonal form $WᵀΛW$, so here is the first one that «skewcheck rotate» finds${where}.${form.rotate.flatMap(vectorInWords)}`,
    ),
    ...diagonalForm(form),
    paragraph(words`It needs ${joined(regimes, "; ")}${form.matchesWaves ? ": one for each incoming wave" : ""}.`),
  ];
}

function sweepFigure(sweep?: Sweep): Block[] {
  if (!sweep) return [];
  const fixed = Object.entries(sweep.fixed).map(([name, value]) => `${name} = ${value}`);
  const waves = sweep.incomingWaves ? ", beside the number of incoming waves" : "";
  const at = fixed.length > 0 ? words`Fixed: ${formulas(fixed)}.` : ["They depend on no other symbol."];
  const caption = words`The diagonal entries $λ$ against ${formula(sweep.symbol)}, and below them the number of conditions that the form requires${waves}. ${at}`;
  return [{ kind: "figure", chart: { kind: "sweep", sweep }, caption }];
}

function formSection(form: FormReport, system: NamedSystemReport, report: Findings): Block[] {
  const checks = checksOf(report, ownerOfSystem(system, `form.${form.name}`));
  if (checks.length === 0) return [];
  return section(`Form ${form.name}`, [
    ...(form.when.length > 0 ? [paragraph(words`This form applies ${regimeInWords(form.when)}.`)] : []),
    ...diagonalForm(form),
    ...checksInFull(checks, report),
    ...sweepFigure(form.sweep),
  ]);
}

function boundaryInWords(boundary: BoundaryReport, system: NamedSystemReport, report: Findings): Block[] {
  const { normal, rotate, term, N, Ur, forms } = boundary;
  const name = system.balance ? "n·ψ" : system.equations?.viscous ? "Uᵀnᵢ(AᵢU − Fᵢ)" : "Uᵀ(nᵢAᵢ)U";
  const rotation =
    forms.length === 0 && !report.foundForm
      ? []
      : rotate.length > 0
        ? [matrix("N", N), vector("Uᵣ = NU", Ur)]
        : [vector("Uᵣ", Ur)];
  return [
    paragraph(
      words`The checks hold for every outward unit normal ${tuple(normal)}.${rotate.flatMap(vectorInWords)} ${capitalised(system.balance?.kind ?? "energy")} leaves at ${system.balance ? "" : "twice "}the rate of the boundary term ${notation(name)}, and enters where that is negative.`,
    ),
    ...equations(definitions(boundary.definitions)),
    ...equations(scalarEquation(name, term), ...rotation),
    ...forms.flatMap((form) => formSection(form, system, report)),
  ];
}

export function boundarySection(system: NamedSystemReport, report: Findings): Block[] {
  const [{ name, boundary }, { foundForm }] = [system, report];
  const found = foundForm
    ? section("A diagonal form", [...foundFormInWords(foundForm), ...sweepFigure(foundForm.sweep)])
    : [];
  return section(
    name ? `The boundary of ${name}` : "The boundary",
    [...(boundary ? boundaryInWords(boundary, system, report) : []), ...found],
    anchorIn(system, "boundary", report),
  );
}
