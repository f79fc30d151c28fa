import { attempt, spend, stepsLeft } from "../../algebra/budget.js";
import type { Facts } from "../../algebra/facts.js";
import { NIL, NONZERO } from "../../algebra/signs.js";
import type { Variables } from "../../algebra/variables.js";
import type { Proof, Term } from "../../kernel/proof.js";
import { cheapest, totalDegree, weight } from "../polynomial/polynomials.js";
import type { Model } from "../polynomial/values.js";
import { Branch, type ProofOrModel, type Tactic } from "./branch.js";
import { byCells, bySturm, withEnclosures } from "./by-roots.js";
import { commonRoot } from "./common-roots.js";
import { eliminate, eliminationCost } from "./eliminate.js";
import { cellsOver, guess, withSimplerValues } from "./lift.js";
import {
  boundElimination,
  byCoefficients,
  freeElimination,
  intervalMap,
  rootElimination,
  slackVariable,
  withoutSigns,
} from "./positivity.js";
import { dropUnboundedVariables, propagate, reduceByEquation, unsignedFactors } from "./propagate.js";
import { withRelevantFacts } from "./relevance.js";
import { shorten } from "./shorten.js";
import { bySumsOfSquares } from "./squares.js";
import {
  bisection,
  deflation,
  parametrisation,
  rescaling,
  type Substitution,
  towardsOrthant,
  translation,
} from "./substitute.js";
import { connectedComponents, eachComponent, firstOf, proofOnly, restrictedTo } from "./tacticals.js";

const MAX_DEPTH = 120;
const STEPS_FOR_A_QUICK_SEARCH = 25_000;
const STEPS_FOR_FEW_CELLS = 100_000;
const STEPS_FOR_EARLY_SQUARES = 300_000;
const STEPS_PER_GUESS = 20_000;
const STEPS_FOR_A_SHORT_SUBDIVISION = 30_000;

/**
 * Looks for a proof that the facts have no solution, and for a solution. The hints are terms whose signs may help.
 * Given a table of `solvedCases` it searches thoroughly, and keeps there what a later try with more steps can reuse.
 */
export function solve(
  facts: Facts,
  variables: Variables,
  hints: readonly Term[] = [],
  solvedCases?: SolvedCases,
): ProofOrModel {
  return new Branch(facts, variables).explore((branch) => {
    for (const hint of hints) branch.derive(hint);
    attempt(STEPS_PER_GUESS, () => shorten(branch));
    return search({ guesses: solvedCases ? 2 : 6, subdividing: false, depth: 0, solvedCases })(branch);
  });
}

/** Proofs by the key of the facts that they refute. */
export type SolvedCases = Map<string, Proof>;

interface Mode {
  readonly guesses: number;
  readonly depth: number;
  /** Whether this search runs inside a subdivision, where the costly fallbacks have been tried already. */
  readonly subdividing: boolean;
  /** Only a thorough search has them. It adds the tactics for hard inequalities, which would slow down an easy one. */
  readonly solvedCases?: SolvedCases;
  readonly hasDroppedFacts?: boolean;
  /** Sums of squares get one try before the changes of variables, which raise degrees and hide symmetries. */
  readonly hasTriedSquares?: boolean;
}

function search(mode: Mode): Tactic {
  const { solvedCases } = mode;
  if (!solvedCases) return inOrderOfCost(mode);
  return (branch) => {
    const { key } = branch.facts;
    const known = solvedCases.get(key);
    const outcome = known ? { proof: known } : branch.explore(inOrderOfCost(mode));
    if (outcome && "proof" in outcome) solvedCases.set(key, outcome.proof);
    return outcome;
  };
}

/** Each tactic simplifies the facts and then calls the search again. */
const inOrderOfCost =
  (mode: Mode): Tactic =>
  (branch) => {
    spend(20);
    propagate(branch);
    if (branch.facts.absurd) return undefined;
    const quick = guessed(branch, mode.guesses);
    if (quick) return { model: quick };
    while (dropUnboundedVariables(branch)) propagate(branch);
    if (bySturm(branch) || mode.depth > MAX_DEPTH) return undefined;
    const next = search({ ...mode, guesses: mode.subdividing || mode.solvedCases ? 1 : 2, depth: mode.depth + 1 });
    const parts = connectedComponents(branch.facts.list);
    if (parts.length !== 1) return eachComponent(branch, parts, next);
    const [x, ...others] = branch.facts.variables;
    if (others.length === 0) {
      const [cell] = cellsOver(new Map(), x!, branch.facts.list);
      return cell && { model: new Map([[x!, cell.value]]) };
    }
    const symmetry = mode.solvedCases
      ? (deflation(branch) ?? factorSplit(branch) ?? boundElimination(branch) ?? translation(branch))
      : (factorSplit(branch) ?? rescaling(branch) ?? deflation(branch));
    if (!symmetry && mode.solvedCases && !mode.hasTriedSquares && others.length >= 4) {
      const squares = attempt(Math.min(STEPS_FOR_EARLY_SQUARES, stepsLeft() / 3), () =>
        branch.explore(bySumsOfSquares),
      );
      return squares ?? search({ ...mode, guesses: 0, hasTriedSquares: true })(branch);
    }
    if (!symmetry && mode.solvedCases && !mode.hasDroppedFacts && hasSeveralHypotheses(branch)) {
      const rest = search({ ...mode, hasDroppedFacts: true });
      return attempt(0.6 * stepsLeft(), () => branch.explore(withRelevantFacts(rest))) ?? rest(branch);
    }
    const lossless = symmetry ?? (mode.solvedCases && normalisation(branch));
    if (lossless) {
      const outcome = branch.explore(lossless(next));
      return outcome && "model" in outcome ? { model: withSimplerValues(branch.facts.list, outcome.model) } : outcome;
    }
    const crossing = attempt(stepsLeft() / 3, () => commonRoot(branch.facts.list, branch.facts.variables));
    if (crossing) return { model: crossing };
    if (reduceByEquation(branch)) return next(branch);
    const conic = parametrisation(branch)?.(next);
    const tactics = eliminations(branch, next, mode);
    if (conic) tactics.splice(others.length < 4 ? 0 : 1, 0, conic);
    return mode.solvedCases
      ? thoroughly(branch, tactics, next, mode)
      : firstOf(branch, [...tactics, ...fallbacks(branch, mode)]);
  };

/** A step towards one inequality on the orthant. */
const normalisation = (branch: Branch): Substitution | undefined =>
  slackVariable(branch) ?? freeElimination(branch) ?? rescaling(branch, true) ?? rootElimination(branch);

/** Random points satisfy no equation, so they can tell which hypotheses matter only where there is none. */
const hasSeveralHypotheses = ({ facts: { list } }: Branch): boolean =>
  list.every(({ signs }) => signs !== NIL) &&
  list.filter(({ polynomial }) => polynomial.variables.length > 1).length > 2;

function thoroughly(branch: Branch, eliminating: readonly Tactic[], next: Tactic, mode: Mode): ProofOrModel {
  const plain = search({ ...mode, solvedCases: undefined });
  const mapping = intervalMap(branch)?.(next);
  return (
    attempt(Math.min(STEPS_FOR_A_QUICK_SEARCH, stepsLeft() / 8), () => branch.explore(plain)) ??
    (branch.facts.variables.length <= 3
      ? attempt(Math.min(STEPS_FOR_FEW_CELLS, stepsLeft() / 4), () => branch.explore(byCells(next)))
      : undefined) ??
    attempt(stepsLeft() / 3, () => firstOf(branch, [...withoutSigns(branch, next), ...byCoefficients(branch, next)])) ??
    attempt(stepsLeft() / 3, () => branch.explore(bySumsOfSquares)) ??
    firstOf(branch, [...(mapping ? [mapping] : []), ...eliminating.slice(0, 1), plain])
  );
}

function guessed({ facts }: Branch, passes: number): Model | undefined {
  return attempt(STEPS_PER_GUESS * passes, () => guess(facts.list, facts.variables, passes));
}

/** Splits on the sign of a factor, where a fact is a product of several whose signs are open. */
function factorSplit(branch: Branch): ((next: Tactic) => Tactic) | undefined {
  const choices = branch.facts.list.flatMap(({ polynomial, signs }) => {
    const open = unsignedFactors(branch, polynomial);
    return open.length > 1 ? open.map((part) => ({ ...part, zeroOnly: signs === NIL || part.exponent % 2 === 0 })) : [];
  });
  const best = cheapest(choices, ({ base, zeroOnly }) => weight(base) + (zeroOnly ? 0 : 100));
  if (!best) return undefined;
  return (next) => (rest) =>
    best.zeroOnly && rest.facts.signs(best.base) & NIL
      ? rest.split(best.base, NONZERO, next)
      : rest.trichotomy(best.base, next);
}

function eliminations(branch: Branch, next: Tactic, mode: Mode): Tactic[] {
  const choices = branch.facts.variables.flatMap((x) => {
    const cost = eliminationCost(branch, x);
    return cost === undefined ? [] : [{ x, cost }];
  });
  const best = choices.sort((a, b) => a.cost - b.cost).slice(0, mode.subdividing ? 1 : 2);
  return best.map(
    ({ x }) =>
      (rest) =>
        eliminate(rest, x, next),
  );
}

function fallbacks(branch: Branch, mode: Mode): Tactic[] {
  const deeper = search({ ...mode, guesses: 1, subdividing: true, depth: mode.depth + 1 });
  const subdivide: Tactic = (rest) => (towardsOrthant(rest) ?? bisection(rest))(deeper)(rest);
  if (mode.subdividing) return [subdivide];
  const { list } = branch.facts;
  const again = search({ ...mode, guesses: 4, depth: mode.depth + 1 });
  const guessing: Tactic = () => {
    const model = guessed(branch, 16);
    return model && { model };
  };
  const nonlinear = list
    .filter(({ polynomial: p }) => totalDegree(p) > 1)
    .sort((a, b) => weight(b.polynomial) - weight(a.polynomial));
  const weaker = nonlinear.map((dropped) =>
    proofOnly(
      restrictedTo(
        list.filter((fact) => fact !== dropped),
        again,
      ),
    ),
  );
  const briefly: Tactic = (rest) =>
    attempt(Math.min(STEPS_FOR_A_SHORT_SUBDIVISION, stepsLeft()), () =>
      rest.explore(withEnclosures(branch, subdivide)),
    );
  return [
    guessing,
    briefly,
    byCells(again),
    ...(nonlinear.length > 1 ? [(rest: Branch) => firstOf(rest, weaker)] : []),
    withEnclosures(branch, subdivide),
  ];
}
