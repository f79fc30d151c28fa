// The whole report: the conclusion, then the system, the boundary and each condition, and last what was not checked.

import type { Bound, Case, ClaimReport, ConditionReport, Findings } from "../report.js";
import { remarksByKind } from "./advice.js";
import { boundsOf, CASES, incomingWaveCount, regimeInWords, toneOfBound } from "./bounds.js";
import { checksInFull, checksOf, findingsAmong, passes, verdictInWords } from "./checks.js";
import { codeEntries } from "./code.js";
import { conclusionSentences, outcomePoint } from "./conclusion.js";
import { anchorOf, conditionSection, testedInWords } from "./conditions.js";
import {
  type Block,
  checkLabel,
  type Document,
  emphasis,
  entry,
  formulas,
  joined,
  label,
  paragraph,
  section,
  type Words,
  words,
} from "./document.js";
import { equations, statement } from "./equations.js";
import { fluxesSection, fluxTable } from "./fluxes.js";
import { boundarySection } from "./forms.js";
import { notChecked, provenanceInWords, trustInWords, warningsInWords } from "./limits.js";
import { namesInWords, systemSection } from "./system.js";
import { ownerOfSystem, quantityOf, systemsOf } from "./systems.js";

const THEORY =
  "The theory is that of Jan Nordström, Nonlinear Boundary Conditions for Energy and Entropy Stable Initial Boundary Value Problems in Computational Fluid Dynamics.";

const HEADS: Readonly<Record<Case, string>> = {
  strong: "Strong, no data",
  strongWithData: "Strong, with data",
  weak: "Weak, no data",
  weakWithData: "Weak, with data",
};

const LEGEND: Readonly<Partial<Record<Bound, Words>>> = {
  "limited growth": words`apart from what any data supply, the energy grows at most like $e^{2αt}$`,
  "boundary only": [
    "the boundary term passes its check, but a check of the interior or of the stored energy is not proved",
  ],
  "no bound": ["the test gives no pointwise bound, which does not show that the energy grows"],
  "gains energy": ["an admissible state violates the bound"],
};

function caseRow(condition: ConditionReport, report: Findings): Words[] {
  const cell = (bound?: Bound): Words =>
    bound ? [emphasis(bound.replace("energy", quantityOf(report)), toneOfBound(bound, condition, report))] : ["–"];
  return [
    [{ kind: "link", text: condition.name, target: `#${anchorOf(condition, report)}` }],
    condition.regime.length > 0 ? formulas(condition.regime) : ["all states"],
    ...CASES.map((one) => cell(condition.cases[one])),
    [`${condition.count ?? "–"}`],
    [incomingWaveCount(condition) ?? "–"],
  ];
}

/** The conditions against the four cases of the lemma. */
function caseTable(report: Findings): Block[] {
  const { conditions } = report;
  if (conditions.length === 0) return [];
  const head = ["Condition", "Regime", ...CASES.map((one) => HEADS[one]), "Conditions", "Incoming waves"].map(
    (title) => [title],
  );
  const shown = new Set(conditions.flatMap(boundsOf));
  const legend = Object.entries(LEGEND).flatMap(([bound, meaning]) =>
    shown.has(bound as Bound) ? [words` ${emphasis(bound.replace("energy", quantityOf(report)))}: ${meaning}.`] : [],
  );
  return [
    {
      kind: "table",
      head,
      widths: [0.2, 0.16, 0.11, 0.11, 0.11, 0.11, 0.105, 0.095],
      rows: conditions.map((condition) => caseRow(condition, report)),
    },
    paragraph(
      words`${systemsOf(report).some(({ balance }) => !balance) ? "The four cases are those of Nordström's Lemma 3.2. " : ""}A dash stands for a case that the spec does not define, or a number that is not known.${legend.flat()}`,
      "quiet",
    ),
  ];
}

function conclusionSection(report: Findings): Block[] {
  const outcome = outcomePoint(report);
  const against = report.checks
    .filter((check) => !passes(check, report))
    .map((check) => words`${checkLabel(check.id)} is ${verdictInWords(check)}`);
  const covered = systemsOf(report).flatMap((system) => checksOf(report, ownerOfSystem(system, "boundary")));
  return section(
    "Conclusion",
    [
      paragraph(against.length > 0 ? words`${outcome.words} ${joined(against, "; ")}.` : outcome.words, outcome.tone),
      ...warningsInWords(report).map((warning) => entry("advice", warning)),
      ...conclusionSentences(report).map((point) => entry(point.tone, point.words)),
      ...caseTable(report),
      ...fluxTable(report),
      ...remarksByKind(report),
      ...findingsAmong(covered, report),
    ],
    "conclusion",
  );
}

function claimSection(claim: ClaimReport, report: Findings): Block[] {
  const checks = checksOf(report, `claim.${claim.name}`);
  return section(claim.name, [
    paragraph(words`Claimed ${regimeInWords(claim.regime)}:`),
    ...(claim.holds ? equations(claim.holds.map(statement)) : checks.flatMap(testedInWords)),
    ...checksInFull(checks, report),
  ]);
}

function limitsSection(report: Findings): Block[] {
  const trust = trustInWords(report) ?? [
    "No verdict rests on Z3: the tool's own checker accepted each proof and counterexample.",
  ];
  return [
    ...section(
      "What the verdicts rest on",
      [
        paragraph(words`${trust} Random samples can refute a statement, and never prove one.`),
        ...codeEntries(report),
        ...(systemsOf(report).some(({ balance }) => !balance) ? [paragraph([THEORY])] : []),
      ],
      "trust",
    ),
    ...section("Not checked", [{ kind: "list", items: notChecked(report) }], "not-checked"),
  ];
}

export function fullDocument(report: Findings): Document {
  const { name, spec, description, source, conditions, claims } = report;
  return {
    title: name,
    subtitle: [...(description ? [[description]] : []), ...(source ? [words`Source: ${source}`] : [])],
    blocks: [
      ...conclusionSection(report),
      ...(systemsOf(report).length > 0 ? [] : section("The symbols", namesInWords(report.names), "symbols")),
      ...systemsOf(report).flatMap((system) => [...systemSection(system, report), ...boundarySection(system, report)]),
      ...section(
        "The conditions",
        conditions.flatMap((condition) => conditionSection(condition, report)),
        "conditions",
      ),
      ...fluxesSection(report),
      ...section(
        "The claims",
        claims.flatMap((claim) => claimSection(claim, report)),
        "claims",
      ),
      ...limitsSection(report),
    ],
    footer: words`${label(spec)}, checked by ${provenanceInWords(report.provenance)}`,
  };
}
