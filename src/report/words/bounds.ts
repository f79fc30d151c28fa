import { counted } from "../../spec/wording.js";
import type { Bound, Case, ConditionReport, Findings, Formula } from "../report.js";
import { checkIn, checksOf, passes } from "./checks.js";
import { checkLabel, formula, formulas, joined, type Tone, type Words, words } from "./document.js";
import { hasBound, meaningOf } from "./statements.js";
import { capitalised, quantityOf, systemsOf } from "./systems.js";

export const CASES: readonly Case[] = ["strong", "strongWithData", "weak", "weakWithData"];

const BOUNDS: readonly Bound[] = [
  "bounded",
  "limited growth",
  "boundary only",
  "no bound",
  "gains energy",
  "undecided",
  "not checked",
];

export const isEstimate = (bound: Bound): boolean => bound === "bounded" || bound === "limited growth";

const hasData = (one: Case): boolean => one.endsWith("WithData");

/** The estimate under `growth`. It bounds the energy itself only where no data feed it. */
export const limitedGrowth = (cases: readonly Case[], report: Findings): Words =>
  words`${cases.some(hasData) ? "Apart from what the data supply, the" : "The"} ${quantityOf(report)} grows at most like $e^{2αt}$`;

export const definedCases = ({ cases }: ConditionReport): Case[] => CASES.filter((one) => cases[one]);

export const boundsOf = ({ cases }: ConditionReport): Bound[] => Object.values(cases);

const ownChecks = ({ name }: ConditionReport, report: Findings) => checksOf(report, `condition.${name}`);

export function toneOfBound(bound: Bound, condition: ConditionReport, report: Findings): Tone {
  if (isEstimate(bound)) return "good";
  if (bound === "not checked") return "quiet";
  if (bound === "boundary only" || bound === "undecided") return "open";
  return ownChecks(condition, report).every((check) => passes(check, report)) ? "expected" : "bad";
}

/** That of its worst case. A required check that is refuted, such as `consistent`, spoils it too. */
export function toneOfCondition(condition: ConditionReport, report: Findings): Tone {
  const tones = boundsOf(condition).map((bound) => toneOfBound(bound, condition, report));
  const refuted = ownChecks(condition, report).filter(({ verdict, required }) => required && verdict === "refuted");
  tones.push(...refuted.map((check): Tone => (passes(check, report) ? "expected" : "bad")));
  return (["bad", "expected", "open", "quiet"] as const).find((tone) => tones.includes(tone)) ?? "good";
}

/** "strongly or weakly, with or without data". */
function imposition(cases: readonly Case[]): string {
  const [strong, weak] = (["strong", "weak"] as const).map((how) => {
    const [without, given] = [cases.includes(how), cases.includes(`${how}WithData`)];
    return without && given ? "with or without data" : without ? "without data" : given ? "with data" : undefined;
  });
  if (strong === weak) return `strongly or weakly, ${strong}`;
  if (strong && weak) return `strongly ${strong}, or weakly ${weak}`;
  return strong ? `strongly, ${strong}` : `weakly, ${weak}`;
}

function whyNotChecked(condition: ConditionReport, report: Findings): Words {
  const cause = ownChecks(condition, report).find((check) => check.cause)?.cause;
  return cause ? words`, since ${checkLabel(cause)} is ${checkIn(report, cause)!.verdict}` : [];
}

const failsOnlyWithData = ({ cases }: ConditionReport): boolean =>
  CASES.every((one) => cases[one] === (hasData(one) ? "no bound" : "bounded"));

/** What a bound includes and assumes. */
function provisoOf(condition: ConditionReport, cases: readonly Case[]): Words {
  if (condition.kind !== "original") return [];
  const { stores, borrow } = condition;
  const isBorrowed = borrow && (stores || cases.some((one) => one.startsWith("weak")));
  const assumption =
    borrow &&
    words`, provided that in the scheme each volume integral is at least ${formula(borrow)} times the boundary integral of the same quantity`;
  return words`${stores ? ", including the part stored on the boundary" : ""}${(isBorrowed && assumption) || []}`;
}

function whyNoEstimate({ name }: ConditionReport, report: Findings): Words {
  const stores = checkIn(report, `condition.${name}.stores`);
  if (stores && stores.verdict !== "proved")
    return words`while ${checkLabel(stores.id, "stores")} is ${stores.verdict}`;
  const isProved = systemsOf(report).every(({ energy }) => energy !== "unproved");
  return [
    isProved
      ? "because the parts of the total may be negative and may grow at different rates"
      : "until the checks of the system are proved",
  ];
}

function boundInWords(bound: Bound, cases: readonly Case[], condition: ConditionReport, report: Findings): Words {
  const isFree = condition.kind === "rotated" && condition.count === 0;
  const when = isFree
    ? "with nothing imposed"
    : `when ${bound === "bounded" ? "" : "the condition is "}imposed ${imposition(cases)}`;
  const quantity = quantityOf(report);
  switch (bound) {
    case "bounded":
      return words`${capitalised(quantity)} bounded ${when}${provisoOf(condition, cases)}.`;
    case "limited growth":
      return words`${limitedGrowth(cases, report)} ${when}${provisoOf(condition, cases)}.`;
    case "boundary only":
      return words`The boundary term passes its check ${when}, but no estimate follows ${whyNoEstimate(condition, report)}.`;
    case "no bound":
      if (failsOnlyWithData(condition)) return ["With data, Nordström's lemma gives no bound."];
      return words`${condition.kind === "rotated" ? "Nordström's lemma gives no bound" : "There is no pointwise bound"} ${when}.`;
    case "gains energy":
      return hasBound(condition)
        ? words`Some state gains more ${quantity} than «bound» allows ${when}.`
        : words`Some state gains ${quantity} ${when}.`;
    case "undecided":
      return words`Undecided ${when}.`;
    case "not checked":
      return words`Not checked${cases.length < boundsOf(condition).length ? ` ${when}` : ""}${whyNotChecked(condition, report)}.`;
  }
}

/** What is known of the energy under one condition, in each of its cases. */
export function conditionInWords(condition: ConditionReport, report: Findings): Words {
  const sentences = BOUNDS.flatMap((bound) => {
    const cases = CASES.filter((one) => condition.cases[one] === bound);
    return cases.length > 0 ? [boundInWords(bound, cases, condition, report)] : [];
  });
  const consistent = checkIn(report, `condition.${condition.name}.consistent`);
  return joined([...sentences, ...(consistent?.verdict === "refuted" ? [meaningOf(consistent, report)] : [])], " ");
}

export const regimeInWords = (regime: readonly Formula[]): Words =>
  regime.length > 0 ? words`where ${formulas(regime)}` : ["at every state"];

export const incomingWaveCount = ({ incomingWaves }: ConditionReport): string | undefined =>
  incomingWaves?.join(" or ");

/** "2 conditions for 2 or 3 incoming waves". */
export function countInWords(condition: ConditionReport): string | undefined {
  if (condition.count === undefined) return undefined;
  const waves = incomingWaveCount(condition);
  return `${counted(condition.count, "condition")}${waves ? ` for ${waves} incoming ${waves === "1" ? "wave" : "waves"}` : ""}`;
}
