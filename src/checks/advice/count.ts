// Whether a condition determines the waves that come in: as many equations as waves, and solvable for them.

import { jacobian } from "../../algebra/derivative.js";
import { type Expr, symbol } from "../../algebra/expr.js";
import { Matrix } from "../../algebra/matrix.js";
import { domainConditions, type Relation, relation } from "../../algebra/relation.js";
import type { Refutation } from "../../kernel/judge.js";
import { empty, zeros } from "../../kernel/obligation.js";
import type { Region } from "../../kernel/region.js";
import { counted } from "../../spec/wording.js";
import { type Check, type Conclusion, find, PROVED, undecided, use } from "../check.js";
import { all, column, holds, nonsingular, prove, provided, vanishes } from "../statements.js";
import { countByDescartes } from "./descartes.js";
import type { Characteristics, Speed } from "./waves.js";

/** A part of a regime on which the same waves come in, with a point in it. */
interface Inflow {
  readonly region: Region;
  readonly incoming: readonly Speed[];
  readonly point: readonly Refutation[];
}

const wavesIn = ({ incoming }: Pick<Inflow, "incoming">): number =>
  incoming.reduce((total, speed) => total + speed.multiplicity, 0);

/** Splits the region by the sign of each speed. The result is `undefined` if some part is not known to be empty or not. */
function* inflowsOf(
  region: Region,
  speeds: readonly Speed[],
  incoming: readonly Speed[] = [],
): Check<Inflow[] | undefined> {
  const [speed, ...rest] = speeds;
  if (!speed) {
    const { verdict, refutations } = yield* prove("the part is empty", empty(region));
    return verdict === "undecided" ? undefined : refutations ? [{ region, incoming, point: refutations }] : [];
  }
  const [enters, leaves] = [relation(speed.value, "<"), relation(speed.value, ">=")];
  if ((yield* holds("the speed < 0", region, [enters])).verdict === "proved")
    return yield* inflowsOf(region, rest, [...incoming, speed]);
  if ((yield* holds("the speed >= 0", region, [leaves])).verdict === "proved")
    return yield* inflowsOf(region, rest, incoming);
  const entering = yield* inflowsOf(region.where([enters]), rest, [...incoming, speed]);
  const leaving = entering && (yield* inflowsOf(region.where([leaves]), rest, incoming));
  return entering && leaving && [...entering, ...leaving];
}

export interface Count {
  /** Numbers of incoming waves that occur in the regime. */
  readonly waves: readonly number[];
  /** The parts of the regime, if the speeds have a formula. */
  readonly inflows?: readonly Inflow[];
}

function* countInClosedForm(
  conditions: number,
  shared: Characteristics["waves"],
  regime: Region,
): Check<Conclusion<Count>> {
  const waves = yield* use(shared);
  if (!waves) return undecided("no formula for the wave speeds was found");
  const needs = domainConditions(waves.speeds.map(({ value }) => value));
  const right = yield* holds("the speeds are the eigenvalues", regime, [...waves.goals, ...needs]);
  if (right.verdict !== "proved")
    return undecided(right.reason ?? "the wave speeds are not real and defined throughout the regime");
  const inflows = yield* inflowsOf(regime, waves.speeds);
  if (!inflows) return undecided("the sign of a wave speed was not decided");
  const value = { waves: [...new Set(inflows.map(wavesIn))].sort((a, b) => a - b), inflows };
  const odd = inflows.find((inflow) => wavesIn(inflow) !== conditions);
  return odd
    ? { verdict: "refuted", refutations: odd.point, reason: miscount(conditions, wavesIn(odd)), value }
    : { ...PROVED, value };
}

const miscount = (conditions: number, waves: number): string =>
  `${counted(conditions, "condition")} for ${counted(waves, "incoming wave")}`;

/** As many waves come in as there are conditions, throughout the regime. `slopes` is the Jacobian of the multipliers. */
export function* count(
  conditions: number,
  { waves, quasilinear }: Characteristics,
  slopes: () => Matrix,
  regime: Region,
): Check<Conclusion<Count>> {
  const closed = yield* use(() => countInClosedForm(conditions, waves, regime));
  if (closed && closed.verdict !== "undecided") return closed;
  const { value, ...conclusion } = yield* countByDescartes(conditions, quasilinear, slopes, regime);
  if (value === undefined) return conclusion;
  return {
    ...conclusion,
    reason: value === conditions ? undefined : miscount(conditions, value),
    value: { waves: [value] },
  };
}

/** Tests a long expression in its factored form, which makes a zero at an irrational state far easier to confirm. */
function* nonzero(region: Region, goal: Relation): Check {
  const query = { kind: "solution", region, A: Matrix.identity(1), B: column([goal.left]) } as const;
  const short = (yield* find("the determinant, factored", query, 1, 1))?.at(0, 0);
  const same = short && (yield* holds("the factors fit", region, [relation(goal.left, "=", short)]));
  const tested = short && same?.verdict === "proved" ? { ...relation(short, "!="), label: goal.label } : goal;
  return yield* holds("the determinant != 0", region, [tested]);
}

/** With m incoming waves, their eigenspace is the union of the kernels of Π(G − λₖ) over all λ₁, …, λₘ < 0. */
function* solvableWithoutSpeeds(slopes: Matrix, shared: Characteristics["quasilinear"], regime: Region): Check {
  const form = yield* use(shared);
  if (!form) return undecided("no formula for the quasilinear matrix was found");
  const { G } = form;
  const v = G.rows.map((_, i) => symbol(`#v${i + 1}`));
  const speeds = slopes.rows.map((_, k) => symbol(`#lambda${k + 1}`));
  const image = speeds.reduce((x, speed) => G.minus(Matrix.identity(G.height).scale(speed)).apply(x), v);
  const unseen = [...speeds.map((speed) => relation(speed, "<")), ...zeros([...image, ...slopes.apply(v)])];
  return yield* provided(regime, [...form.goals, ...domainConditions(slopes.entries)], NO_JACOBIAN, (part) =>
    holds("no incoming wave is unseen", part.where(unseen), vanishes(column(v), "the undetermined wave")),
  );
}

const NO_JACOBIAN = "the condition has no Jacobian, or the incoming waves no basis, somewhere in the regime";

/** The Jacobian of what is prescribed is invertible on the incoming eigenspace. */
export function solvable(
  prescribed: readonly Expr[],
  { inflows }: Count,
  { quasilinear }: Characteristics,
  state: readonly string[],
  regime: Region,
): Check {
  const slopes = jacobian(prescribed, state);
  if (!inflows) return prescribed.length > 0 ? solvableWithoutSpeeds(slopes, quasilinear, regime) : all();
  function* on({ region, incoming }: Inflow): Check {
    if (incoming.length === 0) return PROVED;
    const spaces = [];
    for (const speed of incoming) {
      const space = yield* use(speed.vectors);
      if (!space) return undecided("no basis of the incoming waves was found");
      spaces.push(space);
    }
    const V = Matrix.blocks([spaces.map((space) => space.V)]);
    const isBasis = [
      ...spaces.flatMap((space) => space.goals),
      nonsingular(V.transpose().times(V), "VᵀV"),
      ...domainConditions(slopes.entries),
    ];
    return yield* provided(region, isBasis, NO_JACOBIAN, (part) =>
      nonzero(part, nonsingular(slopes.times(V), "of the Jacobian on the incoming waves")),
    );
  }
  return all(...inflows.map(on));
}
