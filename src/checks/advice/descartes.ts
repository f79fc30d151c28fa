// Counts incoming waves with no formula for their speeds. For a real spectrum, Descartes' rule of signs is exact.
import { evaluatorAt } from "../../algebra/evaluate.js";
import {
  compare,
  conditional,
  divide,
  dot,
  type Expr,
  multiply,
  negate,
  number,
  ONE,
  sum,
  ZERO,
} from "../../algebra/expr.js";
import { Matrix } from "../../algebra/matrix.js";
import { Rational } from "../../algebra/rational.js";
import { mapRelation, relation } from "../../algebra/relation.js";
import { substitution } from "../../algebra/walk.js";
import type { Refutation } from "../../kernel/judge.js";
import { definite, semidefinite } from "../../kernel/obligation.js";
import { Region } from "../../kernel/region.js";
import { type Check, type Conclusion, PROVED, type Subcheck, undecided, use } from "../check.js";
import { all, equal, holds, prove } from "../statements.js";
import type { Quasilinear } from "./waves.js";

/** tr Gᵏ for k = 0, …, last. */
function powerSums(G: Matrix, last: number): Expr[] {
  const sums = [];
  for (let power = Matrix.identity(G.height); sums.length <= last; power = power.times(G))
    sums.push(sum(power.rows.map((row, i) => row[i]!)));
  return sums;
}

/** The number of changes of sign among the coefficients of Π(x + λᵢ), which Newton's identities give. */
function signChanges(G: Matrix): Expr {
  const sums = powerSums(G, G.height).map((p, k) => (k % 2 === 0 ? negate(p) : p));
  const coefficients = [ONE];
  const changes: Expr[] = [];
  for (let k = 1, last = ONE; k <= G.height; k++) {
    const e = divide(dot(coefficients.toReversed(), sums.slice(1)), number(k));
    coefficients.push(e);
    changes.push(conditional(compare(multiply(e, last), "<", ZERO), ONE, ZERO));
    last = conditional(compare(e, "=", ZERO), last, e);
  }
  return sum(changes);
}

/** Hermite: the eigenvalues are real exactly if the matrix of the tr Gⁱ⁺ʲ is semidefinite. */
function hermite(label: string, G: Matrix, region: Region): Check {
  const sums = powerSums(G, 2 * G.height - 2);
  return prove(
    label,
    semidefinite(
      region,
      G.map((_, i, j) => sums[i + j]!),
    ),
  );
}

/** The eigenvalues are real if S and S·G are symmetric and S is definite. A convex entropy gives S = (∂w/∂v)ᵀ·mass. */
function* isHyperbolic({ G, mass }: Quasilinear, slopes: Matrix, region: Region): Check {
  const S = slopes.transpose().times(mass());
  const SG = S.times(G);
  const symmetric = yield* holds("S and SG are symmetric", region, [
    ...equal(S, S.transpose(), "S"),
    ...equal(SG, SG.transpose(), "SG"),
  ]);
  const isDefinite =
    symmetric.verdict === "proved" && (yield* prove("S is definite", definite(region, S))).verdict === "proved";
  return isDefinite ? PROVED : yield* hermite("the speeds are real", G, region);
}

/** At the state of a counterexample, G is the quasilinear matrix and has a real spectrum. */
function isHyperbolicAt({ G, goals }: Quasilinear, { evidence, obligation }: Refutation): Check {
  const values = [...evidence.point].flatMap(([name, value]) =>
    value instanceof Rational ? [[name, number(value)] as const] : [],
  );
  const at = substitution(new Map(values));
  const anywhere = Region.whole(obligation.region.variables, []);
  const atState = goals.map((goal) => mapRelation(goal, at));
  return all(
    holds("G fits at the state", anywhere, atState),
    hermite("the speeds are real at the state", G.map(at), anywhere),
  );
}

/**
 * `slopes` is ∂w/∂v.
 * The value is the number of incoming waves: throughout the regime if it is proved, and else at the counterexample.
 */
export function* countByDescartes(
  conditions: number,
  shared: Subcheck<Quasilinear | undefined>,
  slopes: () => Matrix,
  regime: Region,
): Check<Conclusion<number>> {
  const form = yield* use(shared);
  if (!form) return undecided("no formula for the quasilinear matrix was found");
  const incoming = signChanges(form.G);
  const tested = yield* holds("the sign changes", regime, [
    { ...relation(incoming, "=", number(conditions)), label: "the excess of incoming waves" },
  ]);
  if (tested.verdict === "undecided") return tested;

  const [refutation] = tested.refutations ?? [];
  const isExact = yield* use(() =>
    refutation
      ? isHyperbolicAt(form, refutation)
      : all(holds("G fits", regime, form.goals), isHyperbolic(form, slopes(), regime)),
  );
  if (isExact?.verdict !== "proved") return undecided("the wave speeds were not shown to be real");
  return { ...tested, value: refutation ? evaluatorAt(refutation.evidence.point)(incoming)?.toNumber() : conditions };
}
