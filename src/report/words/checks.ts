import { getOrInsert } from "../../algebra/cache.js";
import { formatOwner, parseId } from "../../checks/id.js";
import { groupBy } from "../../find/lists.js";
import { outcomeOfCheck } from "../outcome.js";
import type { CheckReport, ExactValue, Findings, Quantity, Witness } from "../report.js";
import { replayBlocks } from "./code.js";
import {
  type Block,
  backticked,
  checkLabel,
  decimal,
  emphasis,
  entry,
  formula,
  joined,
  label,
  paragraph,
  type Tone,
  type Words,
  words,
} from "./document.js";
import { conditionOf, hasBound, meaningOf, nameOf, statementOf } from "./statements.js";
import { capitalised, ownerOfSystem, systemsOf } from "./systems.js";

const LONGEST_EXACT = 30;
const WANTED = {
  "<": "be negative",
  "<=": "be at most zero",
  ">": "be positive",
  ">=": "be at least zero",
  "=": "be zero",
  "!=": "not be",
} as const;

/** Advice whose refutation is no fault. */
const REMARKS = ["R-strict", "symmetric", "entropy-conservative"];

const isRemark = (check: CheckReport): boolean =>
  parseId(check.id).owner.kind === "flux" && REMARKS.includes(nameOf(check));

const indices = new WeakMap<readonly CheckReport[], Map<string, CheckReport[]>>();

const ownerOf = (id: string): string => formatOwner(parseId(id).owner);

/** The checks of `system`, `boundary`, `form.NAME`, `condition.NAME` or `claim.NAME`. */
export function checksOf({ checks }: Findings, owner: string): readonly CheckReport[] {
  const index = getOrInsert(indices, checks, () => {
    const byOwner = new Map<string, CheckReport[]>();
    for (const check of checks) getOrInsert(byOwner, ownerOf(check.id), () => []).push(check);
    return byOwner;
  });
  return index.get(owner) ?? [];
}

export const checkIn = (report: Findings, id: string): CheckReport | undefined =>
  checksOf(report, ownerOf(id)).find((check) => check.id === id);

export const passes = (check: CheckReport, { checks }: Findings): boolean => outcomeOfCheck(check, checks) === "passed";

export function toneOf(check: CheckReport, report: Findings): Tone {
  const outcome = outcomeOfCheck(check, report.checks);
  if (outcome !== "passed") return outcome === "failed" ? "bad" : "open";
  if (check.verdict === "refuted") return check.required ? "expected" : isRemark(check) ? "quiet" : "advice";
  return check.verdict === "proved" ? "good" : "quiet";
}

/** "refuted, as expected". */
export function verdictInWords(check: CheckReport): string {
  const { verdict, expect, required, samples } = check;
  if (expect === "tested" && verdict === "undecided" && samples) return `tested at ${samples} states, and not proved`;
  if (expect && verdict !== (expect === "tested" ? "proved" : expect))
    return `${verdict}, but expected to be ${expect}`;
  if (verdict === "refuted" && expect) return "refuted, as expected";
  if (verdict === "refuted" && isRemark(check)) return "refuted, which is not a fault";
  return required || verdict === "proved" ? verdict : `${verdict} (advice)`;
}

const exactly = (value: ExactValue): Words =>
  typeof value === "string"
    ? [formula(value)]
    : words`the root of ${formula(value.root)} between ${formula(value.between[0])} and ${formula(value.between[1])}`;

function quantityInWords({ exact, approximate }: Quantity): Words {
  const about = approximate ? words`about ${formula(decimal(approximate))}` : undefined;
  const isShort = typeof exact === "string" && formula(exact).text.length <= LONGEST_EXACT;
  if (exact === undefined) return about ?? ["a number too long to show"];
  return isShort || !about ? exactly(exact) : about;
}

const stateInWords = (witness: Witness): Words =>
  joined(
    Object.entries(witness).map(([name, value]) =>
      typeof value === "string" ? formula(`${name} = ${value}`) : words`${formula(name)} equal to ${exactly(value)}`,
    ),
  );

/** `W+[1]` and `W+[2]` as W⁺ = (…, …). */
function vectorInWords(vector: NonNullable<CheckReport["vector"]>): Words {
  const nameOfEntry = (key: string): string => key.replace(/\[.*/, "").replace("+", "⁺").replace("-", "⁻");
  const parts = groupBy(Object.entries(vector), ([key]) => nameOfEntry(key)).map((entries) => {
    const name = nameOfEntry(entries[0]![0]);
    const values = entries.map(([, { exact, approximate = 0 }]) =>
      typeof exact === "string" ? exact : decimal(approximate),
    );
    const value = values.length > 1 ? `(${values.join(", ")})` : values[0]!;
    const isExact = entries.every(([, { exact }]) => typeof exact === "string");
    // The spec may have a G of its own.
    return words`${name === "G" ? "data " : ""}${isExact ? formula(`${name} = ${value}`) : words`${formula(name)} about ${formula(value)}`}`;
  });
  return joined(parts);
}

const SUBJECTS: Readonly<Record<string, string>> = {
  rate: "the penalised boundary term",
  strong: "the boundary term",
  stores: "the stored energy",
  balance: "the dissipation",
  positive: "the density",
  "entropy-stable": "the rate of dissipation",
};

/** What has the offending value. */
function subjectOf(
  check: CheckReport,
  { entry: place, expression, wanted }: NonNullable<CheckReport["failing"]>,
  report: Findings,
): Words {
  if (check.vector) return ["the quadratic form"];
  if (place?.startsWith("det ")) return [place.replace(/^det (of )?/, "the determinant of ")];
  if (place?.startsWith("the ")) return [place];
  if (place) return wanted === "=" ? words`the residual in ${label(place)}` : [label(place)];
  const term = SUBJECTS[nameOf(check)];
  if (term)
    return nameOf(check) !== "stores" && hasBound(conditionOf(check, report)) ? words`${term} plus «bound»` : [term];
  if (expression && !expression.includes("boundary_term")) return words`the value of ${formula(expression)}`;
  return [wanted === "=" ? "the residual" : "the left side minus the right"];
}

function counterexampleInWords(check: CheckReport, report: Findings): Words[] {
  const { witness, witnesses, vector, failing } = check;
  if (witnesses) {
    const which = failing?.entry ? [label(failing.entry)] : words`One $λ$`;
    return [
      words`${which} is positive at ${stateInWords(witnesses[0]!)}, and negative at ${stateInWords(witnesses[1]!)}.`,
    ];
  }
  if (!witness) return [];
  const state = Object.keys(witness).length > 0 ? stateInWords(witness) : ["every state"];
  if (!failing) return [words`For instance at ${state}.`];
  const { value, wanted } = failing;
  const subject = subjectOf(check, failing, report);
  const given = vector ? words`${state}, with ${vectorInWords(vector)}` : state;
  const found = wanted === "!=" ? ["zero"] : quantityInWords(value);
  return [words`At ${given}, ${subject} is ${found}, but it should ${WANTED[wanted]}.`];
}

/** Why a check is not proved, with its counterexample and what would work. */
export function evidenceOf(check: CheckReport, report: Findings): Words[] {
  const { reason, cause, leftover } = check;
  return [
    ...(reason ? [backticked(`${capitalised(reason)}.`)] : []),
    ...(cause ? [words`It depends on ${checkLabel(cause)}.`] : []),
    ...(leftover ? [words`The terms that do not cancel are ${formula(leftover)}.`] : []),
    ...counterexampleInWords(check, report),
    ...remediesOf(check, report),
  ];
}

/** A remedy stands beside the first check that it mends. */
function remediesOf({ id }: CheckReport, { conditions }: Findings): Words[] {
  const remedies = conditions.flatMap((condition) => (condition.kind === "rotated" && condition.remedies) || []);
  return remedies.filter(({ checks }) => checks[0] === id).map(({ advice }) => backticked(advice));
}

/** A check with what its verdict means, and the evidence. */
export function findingOf(check: CheckReport, report: Findings): Block {
  const tone = toneOf(check, report);
  const meaning =
    check.verdict === "refuted" ? meaningOf(check, report) : words`The statement is: ${statementOf(check, report)}.`;
  const heading = words`${checkLabel(check.id)} ${emphasis(verdictInWords(check), tone)}. ${meaning}`;
  return entry(tone, heading, [...evidenceOf(check, report).map((line) => paragraph(line)), ...replayBlocks(check)]);
}

function groundsOf(check: CheckReport, report: Findings): Words {
  const { id, verdict, method, by, cause, reason, witness, witnesses } = check;
  if (verdict === "skipped") return words`depends on ${label(cause!.replace(`${ownerOf(id)}.`, ""))}`;
  // A check that does not pass has its reason under the table.
  if (verdict === "undecided") return passes(check, report) ? backticked(reason ?? "") : ["see below"];
  const isConstructed = systemsOf(report).some(
    (system) => system.byConstruction && id === ownerOfSystem(system, "system.skew-B"),
  );
  const refutation =
    (witness ?? witnesses)
      ? by === "run"
        ? "a run of the code"
        : "an exact counterexample"
      : "there is no such state";
  const how =
    verdict === "refuted" ? refutation : isConstructed ? "by construction" : (method?.join("; ") ?? "by inspection");
  const trust = by === "z3" && !method?.includes("Z3") ? "; rests on Z3" : "";
  return [how + trust];
}

function checkTable(checks: readonly CheckReport[], report: Findings): Block[] {
  if (checks.length === 0) return [];
  const rows = checks.map((check) => [
    [checkLabel(check.id, nameOf(check))],
    statementOf(check, report),
    [emphasis(verdictInWords(check), toneOf(check, report))],
    groundsOf(check, report),
    [check.verdict === "proved" && check.samples ? `${check.samples}` : ""],
  ]);
  return [
    {
      kind: "table",
      head: [["Check"], ["Statement"], ["Verdict"], ["Grounds"], ["Samples"]],
      widths: [0.12, 0.36, 0.2, 0.23, 0.09],
      rows,
    },
  ];
}

/** Advice tells more than its verdict only with a state. */
const isTelling = (check: CheckReport): boolean =>
  check.required || (check.witness !== undefined && !REMARKS.includes(nameOf(check)));

/** The refuted checks, and those that count against the spec. */
export const findingsAmong = (checks: readonly CheckReport[], report: Findings): Block[] =>
  checks
    .filter((check) => (check.verdict === "refuted" && isTelling(check)) || !passes(check, report))
    .map((check) => findingOf(check, report));

/** A table of the checks, and then each counterexample. */
export const checksInFull = (checks: readonly CheckReport[], report: Findings): Block[] => [
  ...checkTable(checks, report),
  ...findingsAmong(checks, report),
];
