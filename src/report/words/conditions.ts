import type { CheckReport, ConditionReport, Findings, OriginalReport, RotatedReport } from "../report.js";
import { adviceOn, toneWithAdvice } from "./advice.js";
import { conditionInWords, countInWords, regimeInWords } from "./bounds.js";
import { checksInFull, checksOf } from "./checks.js";
import {
  type Block,
  type Equation,
  formula,
  formulas,
  joined,
  label,
  paragraph,
  section,
  type Words,
  words,
} from "./document.js";
import { definitions, diagonal, equations, matrix, scalarEquation, statement, vector } from "./equations.js";
import { nameOf } from "./statements.js";
import { capitalised, quantityOf, systemsOf } from "./systems.js";

export const anchorOf = (condition: ConditionReport, { conditions }: Findings): string =>
  `condition-${conditions.indexOf(condition) + 1}`;

function operatorInWords({ operator, count, cases }: RotatedReport): Block[] {
  if (!count) return [];
  if (!operator)
    return [
      paragraph(
        words`The operator $L$ and the penalty are not shown. They depend on $T⁻¹$, so give «Tinv» in the form.`,
        "quiet",
      ),
    ];
  const meaning = cases.weakWithData
    ? words`In the original variables the condition is $LUᵣ = S̃G$. Weak imposition adds $penalty − KG$ to the left side of the equations:`
    : words`In the original variables the condition is $LUᵣ = 0$. Weak imposition adds the penalty to the left side of the equations:`;
  return [
    paragraph(meaning),
    ...equations(matrix("L", operator.L), vector("penalty", operator.penalty), matrix("K", operator.lift)),
  ];
}

function rotatedInWords(condition: RotatedReport): Block[] {
  const { form, split, scaled, count, impose, R, S, Stilde, Sigma, prescribed, cases } = condition;
  if (!split) return [paragraph(words`It uses the form ${label(form)}.`)];
  if (count === 0)
    return [
      paragraph(words`In the form ${label(form)} no $λ$ is negative here:`),
      ...equations(vector("W⁺", split.Wplus), diagonal("Λ⁺", split.LambdaPlus)),
    ];
  const notes = [
    scaled ? words` Under «Rhat», $W$ stands for $|λ|^½ W$, and each $λ$ for its sign.` : [],
    impose
      ? words` $R$ is chosen so that only ${formulas(impose)} ${impose.length === 1 ? "remains" : "remain"} in the condition.`
      : [],
    S ? [] : Stilde ? words` Here $S = S̃⁻¹D^½$.` : words` Without data, $S = D^½$.`,
    Sigma ? [] : words` The penalty matrix is the default, $Σ = D$.`,
  ];
  return [
    paragraph(words`The form ${label(form)} splits into incoming and outgoing variables, with $D = |Λ⁻|$:`),
    ...equations(
      vector("W⁻", split.Wminus),
      diagonal("D", split.D),
      vector("W⁺", split.Wplus),
      diagonal("Λ⁺", split.LambdaPlus),
    ),
    paragraph(
      words`The condition is ${cases.strongWithData ? words`$S(W⁻ − RW⁺) = G$` : words`$S(W⁻ − RW⁺) = 0$`}.${notes.flat()}`,
    ),
    ...equations(
      matrix(scaled ? "R̂" : "R", R),
      matrix("S", S),
      matrix("S̃", Stilde),
      matrix("Σ", Sigma),
      vector("S(W⁻ − RW⁺)", prescribed),
    ),
    ...operatorInWords(condition),
  ];
}

const introduced = (lead: string, list: readonly Equation[]): Block[] =>
  list.length > 0 ? [paragraph([lead]), ...equations(list)] : [];

function originalInWords(condition: OriginalReport, report: Findings): Block[] {
  const { sides, systems, data, bound, prescribe, flux, penalty, lifts = [], borrow, stores, evolve } = condition;
  const quantity = quantityOf(report);
  const isSkew = systemsOf(report).every(({ balance }) => !balance);
  const numbered = (name: string, k: number): string => (sides[k] ? `${name}_${k + 1}` : name);
  const bySide = (name: string, vectors: OriginalReport["flux"] = []): Equation[] =>
    vectors.flatMap((entries, k) => vector(numbered(name, k), entries));
  const named = sides.map((side, k) => words`${label(side)}${systems ? words` (${label(systems[k]!)})` : []}`);
  const notes: (Words | false | undefined)[] = [
    sides.length > 0 &&
      words`It joins the sides ${joined(named, ", ", " and ")}${penalty ? ", numbered in this order" : ""}. The boundary term is summed over them.`,
    sides.length === 0 && systems && words`It is an outer boundary of ${label(systems[0]!)}.`,
    data.length > 0 && words`The data are ${formulas(data)}.`,
    bound === "0"
      ? words`Since «bound» is not given, no ${quantity} may enter.`
      : words`${capitalised(quantity)} may enter at up to ${isSkew ? "twice " : ""}the rate «bound», per unit area of the boundary.`,
    flux && (isSkew ? words`The penalty is $M(flux − n·f)$.` : words`The penalty is $flux − n·f$.`),
    !!borrow &&
      words`It assumes a discrete trace inequality: the volume integrals of $δ$ and of an energy $η$ are at least ${formula(borrow)} times their boundary integrals. For a diagonal-norm SBP operator that factor is the first weight of $H$, divided by the number of borrowing faces that meet at a corner.`,
  ];
  const lifted = lifts.flatMap((vectors, k) =>
    Object.entries(vectors).flatMap(([derivative, entries]) => [
      paragraph(words`This vector is paired with the derivative ${label(derivative)} of the multipliers:`),
      ...equations(vector(numbered("lift", k), entries)),
    ]),
  );
  const rates = Object.entries(evolve ?? {}).map(([name, rate]) => statement(`dt(${name}) = ${rate}`));
  return [
    paragraph(
      joined(
        notes.filter((note) => !!note),
        " ",
      ),
    ),
    ...introduced("It prescribes:", (prescribe ?? []).map(statement)),
    ...introduced("The unknowns on the boundary satisfy:", rates),
    ...introduced(`The ${quantity} stored on the boundary is:`, scalarEquation("stores", stores)),
    ...introduced("Weak imposition uses:", [...bySide("flux", flux), ...bySide("penalty", penalty)]),
    ...equations(scalarEquation("bound", bound === "0" ? undefined : bound)),
    ...lifted,
  ];
}

const VECTORS: Readonly<Record<string, Words>> = {
  R: words`$W⁺$`,
  S: words`$(W⁺, G)$`,
  Sigma: words`$(W⁺, W⁻)$`,
  "Sigma-S": words`$(W⁺, W⁻, G)$`,
};

/** The matrix or inequality of a check. Pivots that are not its diagonal already show why it is semidefinite. */
export function testedInWords(check: CheckReport): Block[] {
  const { matrix: Q, pivots, inequality } = check;
  const name = nameOf(check);
  if (inequality === "0 >= 0") return [];
  const where = name === "strong" ? ", where the condition holds" : "";
  if (inequality)
    return [paragraph(words`The check ${label(name)} tests${where}:`), ...equations([statement(inequality)])];
  if (!Q?.length) return [];
  const isDiagonal = Q.every((row, i) => row.every((one, j) => i === j || one === "0"));
  const on = VECTORS[name] ? words`, as a quadratic form in ${VECTORS[name]}` : [];
  const shown = isDiagonal ? undefined : pivots;
  return [
    paragraph(
      words`The check ${label(name)} tests $Q ⪰ 0$${on}${shown ? words`. It is congruent to $Δ$, which has no negative entry` : []}:`,
    ),
    ...equations(matrix("Q", Q), diagonal("Δ", shown)),
  ];
}

function marginFigure(checks: readonly CheckReport[], { provenance }: Findings): Block[] {
  const rows = checks.flatMap((check) => (check.margins ? [{ label: nameOf(check), margins: check.margins }] : []));
  if (rows.length === 0) return [];
  const measure = checks.some((check) => check.margins && check.matrix)
    ? words`the least eigenvalue of $Q$ divided by its Frobenius norm`
    : ["the left side divided by the sizes of its terms"];
  const caption = words`The margin of each bound at random states of the regime: ${measure}. Below zero the bound fails. No symbol is fixed; all are drawn with seed ${provenance.seed}.`;
  return [{ kind: "figure", chart: { kind: "margins", rows }, caption }];
}

export function conditionSection(condition: ConditionReport, report: Findings): Block[] {
  const checks = checksOf(report, `condition.${condition.name}`);
  const count = countInWords(condition);
  const isTrivial = condition.kind === "rotated" && condition.count === 0;
  const regime = regimeInWords(condition.regime);
  return section(
    condition.name,
    [
      paragraph(
        words`${conditionInWords(condition, report)} It applies ${regime}${count ? `, with ${count}` : ""}.`,
        toneWithAdvice(condition, report),
      ),
      ...adviceOn(condition, report),
      ...equations(definitions(condition.definitions ?? {})),
      ...(condition.kind === "rotated" ? rotatedInWords(condition) : originalInWords(condition, report)),
      ...checksInFull(checks, report),
      ...checks.flatMap((check) => (check.required && !isTrivial ? testedInWords(check) : [])),
      ...marginFigure(checks, report),
    ],
    anchorOf(condition, report),
  );
}
