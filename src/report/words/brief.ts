// The report on one screen.

import type { CheckReport, ClaimReport, ConditionReport, Findings, FluxReport } from "../report.js";
import { remarksByKind, toneWithAdvice } from "./advice.js";
import { conditionInWords, countInWords, regimeInWords } from "./bounds.js";
import { checkIn, checksOf, evidenceOf, findingOf, passes, toneOf, verdictInWords } from "./checks.js";
import { codeEntries, replayBlocks } from "./code.js";
import { conclusionSentences, outcomePoint } from "./conclusion.js";
import {
  type Block,
  checkLabel,
  type Document,
  emphasis,
  entry,
  joined,
  paragraph,
  section,
  type Words,
  words,
} from "./document.js";
import { equations, matrix, vector } from "./equations.js";
import { fluxInWords, reachOf, toneOfFlux } from "./fluxes.js";
import { foundFormInWords } from "./forms.js";
import { notChecked, provenanceInWords, trustInWords, warningsInWords } from "./limits.js";
import { nameOf } from "./statements.js";
import { balanceInBrief } from "./system.js";
import { interiorOwners, ownerOfSystem, systemsOf } from "./systems.js";

const HASH_DIGITS = 12;

/** The checks that count against the spec. Beside a failed `Sigma` stands the state that gains energy, if there is one. */
function against(checks: readonly CheckReport[], report: Findings): Block[] {
  const failing = checks.filter((check) => !passes(check, report));
  const gainsEnergy = (check: CheckReport): boolean =>
    nameOf(check) === "rate" && check.verdict === "refuted" && failing.some((other) => nameOf(other) === "Sigma");
  return checks
    .filter((check) => failing.includes(check) || gainsEnergy(check))
    .map((check) => findingOf(check, report));
}

/** The first of the refutations that the spec asks for. */
const firstExpected = (checks: readonly CheckReport[], report: Findings): CheckReport[] =>
  checks.filter((check) => toneOf(check, report) === "expected").slice(0, 1);

const expectedInWords = (checks: readonly CheckReport[], report: Findings): Words[] =>
  firstExpected(checks, report).map((check) =>
    joined(
      [
        words`The check ${checkLabel(check.id, nameOf(check))} is ${emphasis(verdictInWords(check), "expected")}.`,
        ...evidenceOf(check, report),
      ],
      " ",
    ),
  );

function findings(owner: string, report: Findings): Block[] {
  const checks = checksOf(report, owner);
  return [...firstExpected(checks, report).map((check) => findingOf(check, report)), ...against(checks, report)];
}

function headingOf(condition: ConditionReport): Words {
  const count = countInWords(condition);
  return words`${emphasis(condition.name)}, ${regimeInWords(condition.regime)}${count ? `: ${count}` : ""}`;
}

/** With higher derivatives, f may hold a term that the author counts as a source. The penalty shows which f was taken. */
function penaltyBehindFlux(condition: ConditionReport, report: Findings): Block[] {
  const rate = checkIn(report, `condition.${condition.name}.rate`);
  if (condition.kind !== "original" || !condition.flux || !condition.penalty) return [];
  if (!rate || passes(rate, report) || !Object.keys(rate.witness ?? {}).some((name) => name.endsWith(")"))) return [];
  return [
    paragraph(
      words`The physical flux $f$ takes in every term of «original» that is a constant times a space derivative. The «flux» therefore gives this penalty. If you meant another, give it under «penalty».`,
    ),
    ...equations(...condition.penalty.map((entries) => vector("penalty", entries))),
  ];
}

/** What stands under a condition's heading. The first refutation that the spec asks for runs on from the verdict. */
function detailsOf(condition: ConditionReport, report: Findings): Block[] {
  const checks = checksOf(report, `condition.${condition.name}`);
  const imposed = condition.kind === "rotated" && condition.impose ? condition : undefined;
  return [
    paragraph(joined([conditionInWords(condition, report), ...expectedInWords(checks, report)], " ")),
    ...firstExpected(checks, report).flatMap(replayBlocks),
    ...equations(matrix("R", imposed?.R), vector("S(W⁻ − RW⁺)", imposed?.prescribed)),
    ...against(checks, report),
    ...penaltyBehindFlux(condition, report),
  ];
}

/** Sound conditions in a row that have the same verdict, and nothing else to show, share it. */
function conditionEntries(report: Findings): Block[] {
  const shown = report.conditions.map((condition) => {
    const [tone, details] = [toneWithAdvice(condition, report), detailsOf(condition, report)];
    const verdict = conditionInWords(condition, report);
    const key =
      (tone === "good" || tone === "advice") && details.length === 1 ? JSON.stringify(details) : condition.name;
    return { tone, heading: headingOf(condition), details, verdict, key };
  });
  return shown.map(({ tone, heading, details, verdict, key }, i) => {
    if (shown[i + 1]?.key === key) return entry(tone, heading);
    const run = i - shown.findLastIndex((other, j) => j < i && other.key !== key);
    return entry(tone, heading, run > 1 ? [paragraph(words`${run > 2 ? `All ${run}` : "Both"}: ${verdict}`)] : details);
  });
}

function fluxEntry(flux: FluxReport, report: Findings): Block {
  const checks = checksOf(report, `flux.${flux.name}`);
  const heading = words`${emphasis(flux.name)}, ${reachOf(flux)}: ${fluxInWords(flux, report)}`;
  return entry(toneOfFlux(flux, report), heading, [
    ...expectedInWords(checks, report).map((line) => paragraph(line)),
    ...firstExpected(checks, report).flatMap(replayBlocks),
    ...against(checks, report),
  ]);
}

function claimEntries({ name, regime }: ClaimReport, report: Findings): Block[] {
  const holds = checkIn(report, `claim.${name}.holds`);
  const shown = findings(`claim.${name}`, report);
  if (shown.length > 0 || !holds) return shown;
  return [entry(toneOf(holds, report), words`${emphasis(name)}, ${regimeInWords(regime)}: ${verdictInWords(holds)}`)];
}

export function briefDocument(report: Findings): Document {
  const { name, spec, claims, fluxes = [], foundForm } = report;
  const owners = systemsOf(report).flatMap((system) => [
    ...interiorOwners(system),
    ...[...(system.boundary?.forms ?? []).map((form) => `form.${form.name}`), "boundary"].map((owner) =>
      ownerOfSystem(system, owner),
    ),
  ]);
  const trust = trustInWords(report, true);
  const groups = [
    owners.flatMap((owner) => findings(owner, report)),
    systemsOf(report).flatMap(balanceInBrief),
    [...conditionEntries(report), ...remarksByKind(report)],
    fluxes.map((flux) => fluxEntry(flux, report)),
    claims.flatMap((claim) => claimEntries(claim, report)),
    foundForm ? foundFormInWords(foundForm) : [],
    codeEntries(report),
    [...(trust ? [paragraph(trust)] : []), paragraph(words`Not checked: ${joined(notChecked(report), "; ")}.`)],
  ];
  return {
    ...(spec.split(/[\\/]/).at(-1) === name ? { title: spec } : { title: name, tag: spec }),
    subtitle: [],
    blocks: [
      paragraph(outcomePoint(report).words),
      ...warningsInWords(report).map((warning) => entry("advice", warning)),
      ...conclusionSentences(report).map((point) => entry(point.tone, point.words)),
      ...groups.flatMap((blocks) => section("", blocks)),
    ],
    footer: words`${provenanceInWords(report.provenance, HASH_DIGITS)}. «--verbose» shows every check.`,
  };
}
