// A condition can bound the energy and still be of no use in a solver. Advice that is not proved is never silent.

import { getOrInsert } from "../../algebra/cache.js";
import type { CheckReport, ConditionReport, Findings, Usability, Witness } from "../report.js";
import { usabilityOf } from "../usability.js";
import { boundsOf, isEstimate, toneOfCondition } from "./bounds.js";
import { checkIn, checksOf } from "./checks.js";
import type { Tone } from "./document.js";
import {
  type Block,
  checkLabel,
  emphasis,
  entry,
  formulas,
  joined,
  label,
  type Sentence,
  type Words,
  words,
} from "./document.js";
import { meaningOf, nameOf } from "./statements.js";
import { ownerOfSystem, systemsOf } from "./systems.js";

const MOST_LISTED = 6;

const ownCheck = ({ name }: ConditionReport, check: string, report: Findings): CheckReport | undefined =>
  checkIn(report, `condition.${name}.${check}`);

/** The `convex` advice of the skew forms, or of those that a condition joins. */
const convexAdvice = (report: Findings, condition?: ConditionReport): CheckReport[] =>
  systemsOf(report)
    .filter(({ name }) => condition?.systems?.includes(name) ?? true)
    .flatMap((system) => checkIn(report, ownerOfSystem(system, "system.convex")) ?? []);

/** A report that an earlier release stored has no such key, so it is worked out from the checks. */
export const usabilityIn = (condition: ConditionReport, report: Findings): Usability =>
  usabilityOf(condition, checksOf(report, `condition.${condition.name}`), convexAdvice(report, condition));

const hasEstimate = (condition: ConditionReport): boolean => boundsOf(condition).some(isEstimate);

/** What is wrong with a condition, as a sentence without its full stop. */
function faultOf(check: CheckReport, { count = 0, incomingWaves = [] }: ConditionReport): string {
  const faults: Readonly<Record<string, string>> = {
    count: incomingWaves.some((waves) => waves > count)
      ? "There are too few conditions for the incoming waves"
      : "There are too many conditions for the incoming waves",
    solvable: "The condition does not determine the incoming waves",
    attainable: "No state satisfies the condition with zero data",
    consistent: "The penalty is not consistent with the prescribed equations",
    conservative: "The flux is not conservative",
  };
  return faults[nameOf(check)]!;
}

/** Why a condition is not known to be usable, likewise. */
function doubtOf(condition: ConditionReport, { checks }: Usability, report: Findings): Words {
  const [first] = checks.map((id) => checkIn(report, id)!);
  if (first?.verdict === "refuted") return ["The energy is not convex"];
  if (first) {
    const hint = first.expect || first.required ? [] : words`. With «--thorough» it gets a larger budget`;
    return words`The check ${label(nameOf(first))} is undecided${hint}`;
  }
  if (condition.kind === "original" && !condition.prescribe)
    return words`Without «prescribe», neither consistency nor the number of conditions can be checked`;
  if (report.partial || ownCheck(condition, "count", report)) return ["The incoming waves were not counted"];
  return ["Incoming waves are counted only for first-order equations without constraints"];
}

function namesOf(conditions: readonly ConditionReport[]): Words {
  const names = conditions.map(({ name }) => label(name));
  const shown =
    names.length > MOST_LISTED ? [...names.slice(0, MOST_LISTED - 1), `${names.length - MOST_LISTED + 1} more`] : names;
  return joined(shown, ", ", " and ");
}

/** A state for the conclusion. Of a root of a polynomial it gives only the interval. */
const stateInBrief = (witness: Witness): Words =>
  formulas(
    Object.entries(witness).map(([name, value]) =>
      typeof value === "string" ? `${name} = ${value}` : `${value.between[0]} < ${name} < ${value.between[1]}`,
    ),
  );

interface Group {
  readonly phrase: Words;
  readonly conditions: ConditionReport[];
}

/** The conditions that share a phrase, with that phrase. */
function grouped(conditions: readonly ConditionReport[], phrasesOf: (condition: ConditionReport) => Words[]): Group[] {
  const groups = new Map<string, Group>();
  for (const condition of conditions)
    for (const phrase of phrasesOf(condition))
      getOrInsert(groups, JSON.stringify(phrase), () => ({ phrase, conditions: [] })).conditions.push(condition);
  return [...groups.values()];
}

/** A condition with a bound is not marked as good if it is of no use. */
export function toneWithAdvice(condition: ConditionReport, report: Findings): Tone {
  const tone = toneOfCondition(condition, report);
  return tone === "good" && usabilityIn(condition, report).status === "not usable" ? "advice" : tone;
}

/** Whether the conditions that have an estimate are usable, for the conclusion. The faults come first. */
export function usabilityPoints(report: Findings): Sentence[] {
  const bounded = report.conditions.filter(hasEstimate);
  const having = (status: Usability["status"]) =>
    bounded.filter((condition) => usabilityIn(condition, report).status === status);
  const cause = (condition: ConditionReport): CheckReport =>
    checkIn(report, usabilityIn(condition, report).checks[0]!)!;
  const faults = grouped(having("not usable"), (one) => [[faultOf(cause(one), one)]]).map(
    ({ conditions, phrase: fault }): Sentence => {
      const { witness = {} } = cause(conditions[0]!);
      const isExact = Object.values(witness).every((value) => typeof value === "string");
      const whose =
        conditions.length > 1 ? words`, for example under ${label(conditions[0]!.name)}` : [", for example"];
      const at =
        Object.keys(witness).length > 0
          ? words`${whose} at ${isExact ? "" : "a state with "}${stateInBrief(witness)}`
          : [];
      return {
        tone: "advice",
        words: words`${emphasis("Not usable", "advice")}: ${namesOf(conditions)}. ${fault}${at}.`,
      };
    },
  );
  const convex = convexAdvice(report).flatMap((check): Sentence[] => {
    if (check.verdict === "refuted") return [{ tone: "advice", words: meaningOf(check, report) }];
    return check.verdict === "undecided"
      ? [
          {
            tone: "open",
            words: words`${checkLabel(check.id)} is undecided, so the bound may hold even for a flux that blows up.`,
          },
        ]
      : [];
  });
  const doubts = grouped(having("unknown"), (one) => [doubtOf(one, usabilityIn(one, report), report)]).map(
    ({ conditions, phrase: doubt }): Sentence => ({
      tone: "open",
      words: words`Not known to be usable: ${namesOf(conditions)}. ${doubt}.`,
    }),
  );
  // A penalty that gains energy is not to be recommended, though `prescribe` counts its waves right.
  const usable = having("usable").filter((one) => !["bad", "expected"].includes(toneOfCondition(one, report)));
  const good = words`Usable: ${namesOf(usable)}. There is one condition for each incoming wave, and the conditions determine those waves.`;
  return [...faults, ...convex, ...doubts, ...(usable.length > 0 ? [{ tone: "good", words: good } as const] : [])];
}

/** The advice that says nothing against the use of a condition. */
function remarksOn(condition: ConditionReport, report: Findings): Words[] {
  const is = (check: string, verdict: string): boolean => ownCheck(condition, check, report)?.verdict === verdict;
  const remarks: [applies: boolean, Words][] = [
    [
      is("attainable", "refuted") && !!condition.cases.strongWithData,
      words`Needs nonzero data, because no state gives $G = 0$`,
    ],
    [
      is("Sigma", "refuted") && is("rate", "proved"),
      ["Nordström's lemma gives no bound, but without data no admissible state gains energy under the penalty"],
    ],
    [is("dual", "refuted"), ["Not dual consistent, so functionals converge no faster than the solution"]],
    [is("dual", "undecided"), ["Not known to be dual consistent"]],
  ];
  return remarks.flatMap(([applies, remark]) => (applies ? [remark] : []));
}

/** Each remark once, with the conditions that it is about. */
export function remarksByKind(report: Findings): Block[] {
  const groups = grouped(report.conditions, (condition) => remarksOn(condition, report));
  return groups.map(({ phrase, conditions }) => entry("advice", words`${phrase}: ${namesOf(conditions)}.`));
}

/** All advice on one condition, for its own section. */
export function adviceOn(condition: ConditionReport, report: Findings): Block[] {
  const usability = usabilityIn(condition, report);
  const verdicts: Readonly<Record<Usability["status"], () => Block>> = {
    usable: () =>
      entry("good", [
        "Usable. There is one condition for each incoming wave, and the conditions determine those waves.",
      ]),
    "not usable": () =>
      entry(
        "advice",
        words`Not usable. ${joined(
          usability.checks.map((id) => faultOf(checkIn(report, id)!, condition)),
          ". ",
        )}.`,
      ),
    unknown: () => entry("open", words`Not known to be usable. ${doubtOf(condition, usability, report)}.`),
  };
  const remarks = remarksOn(condition, report).map((remark) => entry("advice", words`${remark}.`));
  return [...(hasEstimate(condition) ? [verdicts[usability.status]()] : []), ...remarks];
}
