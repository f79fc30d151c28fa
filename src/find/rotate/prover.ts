import { attempt, LimitReached, withBudget } from "../../algebra/budget.js";
import type { Point } from "../../algebra/evaluate.js";
import type { Matrix } from "../../algebra/matrix.js";
import { opposite, type Relation } from "../../algebra/relation.js";
import { judge } from "../../kernel/judge.js";
import { always, definite, empty, type Obligation } from "../../kernel/obligation.js";
import type { Region } from "../../kernel/region.js";
import { Searcher } from "../../prove/search.js";
import { SamplePoints } from "../sample-points.js";

const POINTS = 48;
const STEPS_PER_POINT = 5_000;
const STEPS_PER_SHORT_PROOF = 40_000;
const STEPS_PER_PROOF = 400_000;

/** Decides statements about the boundary states. It tries a few sample points before it searches. */
export class RegionProver {
  readonly samples: SamplePoints;
  private readonly searcher = new Searcher();

  constructor(boundary: Region) {
    this.samples = SamplePoints.in(boundary, POINTS);
  }

  /** Throws `LimitReached` where there is neither a proof nor a point. */
  isEmpty(region: Region): boolean {
    const point = this.pointWith(region.relations);
    const isWitness = point && attempt(STEPS_PER_POINT, () => judge(empty(region), { kind: "witness", point }));
    return !isWitness && this.decide(empty(region));
  }

  /** Throws `LimitReached` where there is neither a proof nor a counterexample. */
  holds(region: Region, goals: readonly Relation[]): boolean {
    return this.decide(always(region, goals));
  }

  /** Whether a short search proves the goals. */
  proves(region: Region, goals: readonly Relation[]): boolean {
    if (goals.some((goal) => this.pointWith([...region.relations, opposite(goal)]))) return false;
    return attempt(STEPS_PER_SHORT_PROOF, () => this.holds(region, goals)) ?? false;
  }

  provesDefinite(region: Region, matrix: Matrix): boolean {
    return attempt(STEPS_PER_SHORT_PROOF, () => this.decide(definite(region, matrix))) ?? false;
  }

  /** Whether the relation is true at most of the sample points. This is a heuristic, and proves nothing. */
  mostlyHolds(r: Relation): boolean {
    return 2 * this.samples.within([r]).length > this.samples.points.length;
  }

  private pointWith(relations: readonly Relation[]): Point | undefined {
    return this.samples.points[this.samples.within(relations)[0] ?? -1];
  }

  private decide(obligation: Obligation): boolean {
    const found = withBudget({ steps: STEPS_PER_PROOF }, () => this.searcher.settle(obligation));
    if ("holds" in found) return found.holds;
    throw new LimitReached("the proof search");
  }
}
