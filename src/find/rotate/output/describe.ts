import { print } from "../../../algebra/print.js";
import { derivativesIn } from "../../../checks/balance.js";
import { printState, printVerdicts } from "../../../run/print-results.js";
import type { Problem } from "../../../spec/problem.js";
import { counted } from "../../../spec/wording.js";
import type { Defect, RegimeAdvice } from "../advice.js";
import type { FormRegime } from "../findings.js";
import { type Method, printChain, type Unfinished } from "../findings.js";
import type { JudgedForm, Rotations } from "../rotate.js";
import { withNamedRadicals } from "./radicals.js";

const METHODS: Readonly<Record<Method, string>> = {
  waves: "the wave speeds on the diagonal",
  pairs: "pairs of squares with opposite signs",
  ldl: "an LDLᵀ factorisation",
  contracted: "the entries of Ur themselves",
  squares: "a completed square",
};

export const describeUnfinished = (unfinished: readonly Unfinished[]): string[] => [
  ...new Set(unfinished.map(({ method, reason }) => (method ? `${METHODS[method]}: ${reason}` : reason))),
];

const tuple = (names: readonly string[]): string => (names.length > 1 ? `(${names.join(", ")})` : names[0]!);

const REST = {
  "at a pole": "A state at rest lies in no regime, and the form is undefined there.",
  "between regimes": "A state at rest lies in no regime, but on the edge of one.",
};

function describeDefect({ reason, state = {} }: Defect): string {
  return printState(state) ? `${reason}, at ${printState(state)}` : reason;
}

/** The remarks on one regime's condition. If its count is wrong, only that is reported. */
function describeAdvice(
  { matchesWaves, isSolvableOpen, defects }: RegimeAdvice,
  regime: FormRegime,
  isMatching: boolean,
): string[] {
  const count = defects.find(({ check }) => check === "count");
  if (count) return [`not usable: ${describeDefect(count)}`];
  const atSamples = "one for each incoming wave at every sampled state, but this is not proved";
  return [
    ...(matchesWaves
      ? isMatching
        ? []
        : ["one for each incoming wave"]
      : regime.sampledCounts.length > 0
        ? [atSamples]
        : []),
    ...(isSolvableOpen ? ["not decided: whether it determines the incoming waves"] : []),
    ...defects.map((defect) => (defect.check === "solvable" ? "not usable everywhere: " : "") + describeDefect(defect)),
  ];
}

const isMatching = ({ advice }: JudgedForm): boolean => advice.every(({ matchesWaves }) => matchesWaves);

function summaryOf(judged: JudgedForm): string[] {
  const { name, form, advice } = judged;
  const counts = form.regimes.map(({ minus }) =>
    minus.length === 0 ? "no condition" : counted(minus.length, "condition"),
  );
  const width = Math.max(...counts.map(({ length }) => length));
  const lines = form.regimes.flatMap((regime, k) => {
    const where = regime.when.length > 0 ? `where ${regime.when.map(printChain).join(" and ")}` : "at every state";
    const notes = describeAdvice(advice[k]!, regime, isMatching(judged));
    return [`  ${counts[k]!.padEnd(width)}  ${where}`, ...notes.map((note) => `    ${note}`)];
  });
  return [
    `${name}: ${METHODS[form.method]}${isMatching(judged) ? "; one condition for each incoming wave" : ""}`,
    ...lines,
    ...(form.missesRest ? [`  ${REST[form.missesRest]}`] : []),
  ];
}

function describeCounts({ forms, hasWaves, coordinates }: Rotations): string[] {
  if (!hasWaves) {
    const hasDerivatives = derivativesIn([...coordinates!.define.values()]).length > 0;
    return [
      "These equations have no wave speeds, so the counts are not judged.",
      ...(hasDerivatives && forms.length > 1 && forms[0]!.form.method === "pairs"
        ? ["The first form has a condition for each viscous flux. A form with fewer conditions may have too few."]
        : []),
    ];
  }
  if (forms.some(isMatching)) return [];
  return ["No form was found that is proved to have one condition for each incoming wave in every regime."];
}

/** The findings in words, a line at a time. */
export function describeRotations(problem: Problem, rotations: Rotations): string[] {
  const { coordinates, forms, unfinished, unproved } = withNamedRadicals(rotations);
  const limits = describeUnfinished(unfinished).map((words) => `  ${words}`);
  if (!coordinates || forms.length === 0) return [`${problem.name}: no diagonal form was found.`, ...limits];
  const { rotate, define, Ur } = coordinates;
  const bounded = problem.systems[0]?.kind === "entropy" ? "entropy" : "energy";
  return [
    `${problem.name}: ${counted(forms.length, "form")} of the boundary term, proved.`,
    ...describeCounts(rotations),
    ...(limits.length > 0
      ? ["The list may be incomplete, and lack a better form. These searches did not finish:", ...limits]
      : []),
    ...rotate.map(
      ({ from, to }) =>
        `The vector ${tuple(from)} has the ${to.length > 1 ? "normal and tangential parts" : "normal part"} ${tuple(to)}.`,
    ),
    ...(define.size > 0 ? [`See \`define\` below for ${[...define.keys()].join(", ")}.`] : []),
    ...(Ur ? [`Tinv acts on Ur = (${Ur.map(print).join(", ")}).`] : []),
    "",
    ...forms.flatMap(summaryOf),
    "",
    unproved.length > 0
      ? `Each condition below bounds the boundary term, but not the ${bounded}: ${printVerdicts(unproved)}.`
      : `Each condition below prescribes W⁻, and bounds the ${bounded} strongly or weakly, with data.`,
    problem.systems[0]?.boundary.isGiven
      ? "Add what you need to the spec's own keys."
      : "Paste what you need into the spec.",
  ];
}
