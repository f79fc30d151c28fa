import { attempt, stepsLeft } from "../../algebra/budget.js";
import type { Point } from "../../algebra/evaluate.js";
import type { Expr } from "../../algebra/expr.js";
import type { Relation } from "../../algebra/relation.js";
import { type Abstraction, hasNoGoal, premisesOf } from "../../kernel/abstraction.js";
import type { Certificate, Refutation } from "../../kernel/judge.js";
import { expressionsOf, type Obligation } from "../../kernel/obligation.js";
import type { Searcher } from "../search.js";
import { refuteByDescent } from "../witness/descent.js";
import { symbolsIn } from "../witness/point.js";
import { refutationAt } from "../witness/refutation.js";
import { type Candidate, Candidates } from "./candidates.js";
import { conjecturesIn } from "./conjectures.js";
import type { OpenGoal } from "./remaining.js";

const STEPS_FOR_A_SHORT_DESCENT = 12_000;
const STEPS_FOR_A_SHORT_SEARCH = 30_000;
const STEPS_FOR_A_FIRST_ROUND = 250_000;
const NO_PROOF_NEEDED: Certificate = { kind: "certificate", proofs: [] };

/** "false" says that a statement has a counterexample, so that more steps would be wasted on it. */
type Attempt = Certificate | "false" | undefined;

/** Proves an obligation by way of a more general one, in which some subexpressions are only symbols with bounds. */
export class AbstractionSearch {
  /** The goal that a failed search was working on last. */
  open?: OpenGoal;
  /** The last counterexample that was met, to the obligation or only to an abstraction of it. */
  private counterexample?: Point;

  constructor(private readonly searcher: Searcher) {}

  /** Takes the goals one at a time, since each may need its own abstraction. */
  prove(obligation: Obligation): Certificate | Refutation | undefined {
    const found =
      obligation.kind === "always" && obligation.goals.length > 1
        ? this.byPremises(obligation, { names: new Map(), bounds: obligation.goals }, (goal) => this.any(goal, true))
        : this.any(obligation, true);
    if (found !== "false") return found;
    const values = [...(this.counterexample ?? [])];
    const names = symbolsIn(obligation.region, expressionsOf(obligation));
    return refutationAt(obligation, new Map(values.filter(([name]) => names.includes(name))));
  }

  /**
   * Gives a few steps to the first candidate of each chain that is not false, and to the obligation as it stands.
   * The other steps are then shared among those that are still open. Only for a goal are bounds conjectured.
   */
  private any(obligation: Obligation, isGoal: boolean): Attempt {
    const easy = attempt(STEPS_FOR_A_SHORT_SEARCH, () => this.directly(obligation));
    if (easy) return easy;
    const results = new Map<Candidate | undefined, Attempt>();
    const run = (candidate: Candidate | undefined, steps: number): Attempt => {
      const found = attempt(steps, () =>
        candidate ? this.through(obligation, candidate) : this.withRootsNamed(obligation),
      );
      results.set(candidate, found);
      return found;
    };
    const briefly = (candidate?: Candidate): Attempt =>
      results.has(candidate)
        ? results.get(candidate)
        : run(candidate, candidate?.isLikely ? stepsLeft() / 3 : Math.min(STEPS_FOR_A_FIRST_ROUND, stepsLeft() / 4));
    const chains: Candidate[][] = [];
    for (const chain of new Candidates(obligation).chains(isGoal ? conjecturesIn(obligation) : undefined)) {
      const first = chain.find((candidate) => briefly(candidate) !== "false");
      if (first && results.get(first)) return results.get(first);
      chains.push(chain);
    }
    const unrefuted = (chain: Candidate[]): Candidate[] =>
      chain.filter((candidate) => results.get(candidate) !== "false");
    const firsts = chains.flatMap((chain) => unrefuted(chain).slice(0, 1));
    const direct = firsts.length > 0 ? briefly() : undefined;
    if (direct) return direct;

    const open = [...new Set([...firsts, undefined, ...chains.flatMap(unrefuted)])];
    for (const [i, candidate] of open.entries()) {
      if (isGoal) this.open = { obligation, candidate: chains.flatMap(unrefuted)[0] };
      const found = run(candidate, stepsLeft() * (i === open.length - 1 ? 0.9 : 0.6));
      if (found && (found !== "false" || !candidate)) return found;
    }
    return undefined;
  }

  /** A conjectured bound that cannot be proved is dropped, and the rest is tried again. */
  private through(obligation: Obligation, candidate: Candidate): Attempt {
    const { bounds, defining, conjectured } = candidate;
    let unproved: Relation | undefined;
    const found = this.byPremises(obligation, candidate, (premise, i) => {
      if (i > bounds.length)
        return attempt(STEPS_FOR_A_SHORT_DESCENT, () => refuteByDescent(premise))
          ? "false"
          : this.withRootsNamed(premise);
      const bound = bounds[i - 1];
      if (bound && defining.has(bound)) return this.byDefinition(premise, defining.get(bound)!);
      if (!bound || !conjectured.has(bound)) return this.any(premise, false);
      const proof = attempt(0.6 * stepsLeft(), () => this.any(premise, false));
      if (typeof proof !== "object") unproved = bound;
      return proof;
    });
    return unproved ? this.through(obligation, { ...candidate, bounds: bounds.filter((r) => r !== unproved) }) : found;
  }

  /** The normal form takes √(γp/ρ) apart into three roots. A symbol c with c²ρ = γp eliminates p instead, and keeps degrees low. */
  private withRootsNamed(obligation: Obligation): Attempt {
    const candidate = new Candidates(obligation).ofRoots();
    const { names, bounds, defining } = candidate;
    if (names.size === 0) return this.directly(obligation);
    return this.byPremises(obligation, candidate, (premise, i) => {
      const root = defining.get(bounds[i - 1]!);
      return root ? this.byDefinition(premise, root) : this.directly(premise);
    });
  }

  private byDefinition(premise: Obligation, operation: Expr): Attempt {
    return this.byPremises(premise, new Candidates(premise).ofArguments(operation), (inner) => this.directly(inner));
  }

  /** Begins with the general statement, which is the premise most likely to fail. */
  private byPremises(
    obligation: Obligation,
    { names, bounds }: Abstraction,
    prove: (premise: Obligation, i: number) => Attempt,
  ): Attempt {
    const obligations = premisesOf(obligation, { names, bounds });
    if (!obligations) return undefined;
    const premises: Certificate[] = [];
    for (const i of [obligations.length - 1, ...[...obligations.keys()].slice(0, -1)]) {
      const found = hasNoGoal(obligations[i]!) ? NO_PROOF_NEEDED : prove(obligations[i]!, i);
      if (typeof found !== "object") return found;
      premises[i] = found;
    }
    return { ...NO_PROOF_NEEDED, abstraction: { names, bounds, premises } };
  }

  private directly(obligation: Obligation): Attempt {
    const found = this.searcher.settle(obligation, "thorough");
    if (!("holds" in found)) return undefined;
    if (found.holds) return found.evidence;
    this.counterexample = found.evidence.point;
    return "false";
  }
}
