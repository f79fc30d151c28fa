import { counted } from "../../spec/wording.js";
import type { CheckReport, ConditionReport, Findings, NamedSystemReport } from "../report.js";
import { usabilityPoints } from "./advice.js";
import {
  boundsOf,
  conditionInWords,
  definedCases,
  isEstimate,
  limitedGrowth,
  regimeInWords,
  toneOfCondition,
} from "./bounds.js";
import { checkIn, checksOf, passes } from "./checks.js";
import type { Sentence } from "./document.js";
import { checkLabel, emphasis, formula, joined, label, plain, type Words, words } from "./document.js";
import { fluxInWords, reachOf } from "./fluxes.js";
import { nameOf } from "./statements.js";
import { capitalised, interiorOwners, ownerOfSystem, quantityOf, systemsOf } from "./systems.js";

const OUTCOMES = { passed: ["Passed", "good"], failed: ["Failed", "bad"], undecided: ["Undecided", "open"] } as const;

export const outcomeMark = ({ outcome }: Findings) => emphasis(OUTCOMES[outcome][0], OUTCOMES[outcome][1]);

/** The checks that decide the outcome, by verdict: "31 proved, 2 refuted as expected". */
export function tally(report: Findings): string {
  const counting = report.checks.filter(({ required, expect }) => required || expect);
  const kindOf = (check: CheckReport): string => {
    if (check.verdict === "proved") return passes(check, report) ? "proved" : "proved against expectation";
    if (check.verdict === "undecided" && check.expect === "tested" && passes(check, report)) return "only tested";
    return check.verdict === "refuted" && passes(check, report) ? "refuted as expected" : check.verdict;
  };
  const kinds = counting.map(kindOf);
  const counts = [
    "refuted",
    "proved against expectation",
    "undecided",
    "proved",
    "only tested",
    "refuted as expected",
    "skipped",
  ]
    .map((kind) => [kinds.filter((one) => one === kind).length, kind] as const)
    .filter(([n]) => n > 0);
  return counts.map(([n, kind], i) => `${i === 0 ? counted(n, "check") : n} ${kind}`).join(", ") || "no required check";
}

export const outcomePoint = (report: Findings): Sentence => ({
  tone: OUTCOMES[report.outcome][1],
  words: words`${outcomeMark(report)}: ${tally(report)}.${report.partial ? " Only the selected checks were run." : ""}`,
});

/** The subject of a sentence about one of several systems. */
const about = ({ name }: NamedSystemReport): Words => (name ? words`${emphasis(name)}: ` : []);

function noEstimate(system: NamedSystemReport, report: Findings): Sentence {
  const isPremise = (check: CheckReport): boolean =>
    check.required && !["equivalence", "skew-B", "skew-C"].includes(nameOf(check));
  const open = interiorOwners(system)
    .flatMap((owner) => checksOf(report, owner))
    .filter((check) => check.verdict !== "proved" && !check.cause && isPremise(check));
  const causes = joined(
    open.map(({ id, verdict }) => words`${checkLabel(id)} is ${verdict}`),
    ", ",
    " and ",
  );
  return {
    tone: open.some(({ verdict }) => verdict === "refuted") ? "bad" : "open",
    words: words`No ${system.balance?.kind ?? "energy"} estimate follows: ${open.length > 0 ? causes : "the system was not checked in full"}.`,
  };
}

function interiorPoint(system: NamedSystemReport, report: Findings): Sentence {
  const { energy, growth, balance, byConstruction } = system;
  if (energy === "unproved") return noEstimate(system, report);
  const quantity = balance?.kind ?? "energy";
  const effect = growth
    ? words`apart from what the boundary lets in, the ${quantity} grows at most like $e^{2αt}$${growth === "alpha" ? [] : words`, with ${formula(`α = ${growth}`)}`}`
    : [`the ${quantity} ${energy === "conserved" ? "changes" : "can grow"} only through the boundary`];
  const isSkew = ["skew-B", "skew-C"].every(
    (name) => checkIn(report, ownerOfSystem(system, `system.${name}`))?.verdict === "proved",
  );
  const form = words`${isSkew ? "The form is skew-symmetric" : "The volume terms cancel"}${byConstruction ? words` ($B = Aᵀ$ by construction)` : []}`;
  const grounds = balance
    ? [`The ${quantity} balance holds and the density is ${quantity === "entropy" ? "convex" : "nonnegative"}`]
    : form;
  const oneSided = quantity === "entropy" ? words` An entropy estimate bounds $∫η$ from above only.` : [];
  return { tone: "good", words: words`${about(system)}${grounds}: ${effect}.${oneSided}` };
}

/** Any A gives a skew form of some equation. Whether it is the user's must not be missed. */
function equivalencePoint(system: NamedSystemReport, report: Findings): Sentence[] {
  if (!system.hasOriginal || system.balance) return [];
  const verdict = checkIn(report, ownerOfSystem(system, "system.equivalence"))?.verdict;
  if (verdict === "proved")
    return [{ tone: "good", words: words`${about(system)}The form is equivalent to the original equations.` }];
  if (!verdict)
    return [
      {
        tone: "quiet",
        words: words`${about(system)}The check that the form is equivalent to the original equations was not selected.`,
      },
    ];
  const [tone, finding, holds] =
    verdict === "refuted"
      ? (["bad", "The form is not equivalent to the original equations.", "is"] as const)
      : (["open", "The form was not shown to be equivalent to the original equations.", "may be"] as const);
  return [
    { tone, words: words`${about(system)}${emphasis(finding, tone)} Any estimate here ${holds} for another equation.` },
  ];
}

const equivalencePoints = (report: Findings): Sentence[] =>
  systemsOf(report).flatMap((system) => equivalencePoint(system, report));

const shareOf = (n: number, total: number): string =>
  n < total
    ? `${n} of ${total} conditions`
    : (["the given condition", "both conditions"][total - 1] ?? `all ${total} conditions`);

const isInterface = (condition: ConditionReport): boolean =>
  condition.kind === "original" && condition.sides.length > 0;

/** The end of the sentence that says which conditions give an estimate: the states for which they do. */
function coverageOf(bounded: readonly ConditionReport[], report: Findings): string {
  const { conditions } = report;
  const isOne = bounded.length === 1;
  if (conditions.every(isInterface))
    return `, in ${isOne ? "its regime" : "their regimes"}. No outer boundary was checked`;
  // `covered` also counts a condition whose boundary term is sound, though no estimate follows from it.
  const isCovered =
    systemsOf(report).every((one) => checkIn(report, ownerOfSystem(one, "boundary.covered"))?.verdict === "proved") &&
    !conditions.flatMap(boundsOf).includes("boundary only");
  if (!isCovered)
    return `, but only in ${isOne ? "its regime, which was" : "their regimes, which were"} not shown to cover every boundary state`;
  const proviso = conditions.some(isInterface) ? ". At an interface, the estimate holds only in the given regimes" : "";
  return `. ${isOne ? "Its regime covers" : "Their regimes cover"} every boundary state${proviso}`;
}

/** It counts the conditions with an estimate in each of their cases, and has a tick only if none fails unexpectedly. */
function boundaryPoint(report: Findings): Sentence[] {
  const { conditions } = report;
  const [systems, quantity] = [systemsOf(report), quantityOf(report)];
  if (systems.length === 0) return [];
  if (conditions.length === 0) return [{ tone: "quiet", words: ["No boundary condition was checked."] }];
  if (systems.every(({ energy }) => energy === "unproved")) return [];
  if (!conditions.flatMap(boundsOf).some(isEstimate))
    return [{ tone: "advice", words: [`No condition was shown to give an ${quantity} estimate.`] }];
  const whole = conditions.filter((condition) => boundsOf(condition).every(isEstimate));
  if (whole.length === 0)
    return [
      {
        tone: "advice",
        words: [
          `An ${quantity} estimate holds only for some ways of imposing a condition, and only in that condition's regime.`,
        ],
      },
    ];

  const grows = whole.flatMap(boundsOf).includes("limited growth");
  const claim = grows ? limitedGrowth(whole.flatMap(definedCases), report) : [`${capitalised(quantity)} bounded`];
  const originals = whole.filter((condition) => condition.kind === "original");
  const borrowers = originals.filter(({ borrow }) => borrow).map(({ name }) => label(name));
  const assumed =
    borrowers.length > 0
      ? words` Under ${joined(borrowers, ", ", " and ")}, this assumes that the scheme satisfies a discrete trace inequality with the constant «borrow».`
      : [];
  const isSettled =
    systems.every(({ energy }) => energy !== "unproved") &&
    usabilityPoints(report).every(({ tone }) => tone !== "advice") &&
    equivalencePoints(report).every(({ tone }) => tone === "good") &&
    conditions.every((condition) => ["good", "expected"].includes(toneOfCondition(condition, report)));
  const which = shareOf(whole.length, conditions.length);
  return [
    {
      tone: isSettled ? "good" : "advice",
      words: words`${claim} under ${which}${coverageOf(whole, report)}.${assumed}`,
    },
  ];
}

/** What an estimate means when the bounded quantity is a sum of parts of different kinds. */
function partsPoints(report: Findings): Sentence[] {
  const { conditions } = report;
  if (!conditions.flatMap(boundsOf).some(isEstimate)) return [];
  const systems = systemsOf(report);
  const hasParts = systems.length > 1 || conditions.some((one) => one.kind === "original" && one.stores);
  const entropies = systems.filter(({ balance }) => balance?.kind === "entropy").length;
  const notes: [applies: boolean, Words][] = [
    [
      hasParts && systems.some(({ growth }) => growth),
      words`In an estimate, $α$ is the largest growth rate of its parts. That rate is 0 for a system without «growth», and for what is stored on the boundary.`,
    ],
    [
      entropies > 0 && entropies < systems.length,
      words`Across an interface, only the sum of the energy and the entropy is bounded from above. An entropy can be negative, so this does not bound the energy.`,
    ],
  ];
  return notes.flatMap(([applies, note]) => (applies ? [{ tone: "advice", words: note }] : []));
}

/** It counts the fluxes that have every required property. */
function fluxesPoint(report: Findings): Sentence[] {
  const { fluxes = [] } = report;
  if (fluxes.length === 0) return [];
  const sound = fluxes.filter(({ name }) => {
    const checks = checksOf(report, `flux.${name}`);
    const hasBoth = ["consistent", "entropy-stable"].every((property) =>
      checks.some((check) => nameOf(check) === property),
    );
    return hasBoth && checks.every(({ required, verdict }) => !required || verdict === "proved");
  });
  const isMeaningful = systemsOf(report).every(
    (system) =>
      system.energy !== "unproved" && checkIn(report, ownerOfSystem(system, "system.convex"))?.verdict !== "refuted",
  );
  const isSettled = sound.length === fluxes.length && isMeaningful;
  const only = sound.length === 1 ? "The flux passed" : "The flux did not pass";
  const subject = fluxes.length === 1 ? only : `${sound.length} of ${fluxes.length} fluxes passed`;
  const restricted = sound.filter(({ regime }) => regime.length > 0).map(({ name }) => name);
  const reach =
    restricted.length === 0
      ? ""
      : ` Nothing is shown for pairs of states outside the ${restricted.length > 1 ? "regimes" : "regime"} of ${plain(joined(restricted, ", ", " and "))}.`;
  const text = `${subject} every required check. Those include consistency and ${quantityOf(report)} stability.${reach}`;
  const caveat =
    " That says nothing about stability unless the checks of the system, including convexity, are proved too.";
  return [{ tone: isSettled ? "good" : "quiet", words: [isMeaningful || sound.length === 0 ? text : text + caveat] }];
}

function claimsPoint(report: Findings): Sentence[] {
  const { claims } = report;
  if (claims.length === 0) return [];
  const proved = claims.filter(({ name }) => checkIn(report, `claim.${name}.holds`)?.verdict === "proved").length;
  return [
    {
      tone: proved === claims.length ? "good" : "quiet",
      words: [`${proved} of ${counted(claims.length, "claim")} proved.`],
    },
  ];
}

/** The conclusion for the spec as a whole. A doubt about the equations comes before any estimate. */
export function conclusionSentences(report: Findings): Sentence[] {
  const equivalence = equivalencePoints(report);
  const isDoubt = ({ tone }: Sentence): boolean => tone === "bad" || tone === "open";
  const boundary = [...boundaryPoint(report), ...partsPoints(report)];
  const [usability, fluxes] = [usabilityPoints(report), fluxesPoint(report)];
  return [
    ...equivalence.filter(isDoubt),
    ...(report.conditions.length > 0 ? [...boundary, ...usability, ...fluxes] : [...fluxes, ...usability, ...boundary]),
    ...systemsOf(report).map((system) => interiorPoint(system, report)),
    ...equivalence.filter((point) => !isDoubt(point)),
    ...claimsPoint(report),
  ];
}

export const conclusionInWords = (report: Findings): string[] => [
  ...conclusionSentences(report).map((point) => plain(point.words)),
  ...report.conditions.map((one) =>
    plain(words`${one.name}, ${regimeInWords(one.regime)}: ${conditionInWords(one, report)}`),
  ),
  ...(report.fluxes ?? []).map((one) => plain(words`${one.name}, ${reachOf(one)}: ${fluxInWords(one, report)}.`)),
];
