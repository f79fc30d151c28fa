import { jacobian } from "../../algebra/derivative.js";
import { call, type Expr, negate, sum } from "../../algebra/expr.js";
import type { Matrix } from "../../algebra/matrix.js";
import { domainConditions, mapRelation, type Relation, relation } from "../../algebra/relation.js";
import { rewriting } from "../../algebra/walk.js";
import { zeros } from "../../kernel/obligation.js";
import type { Region } from "../../kernel/region.js";
import type { SkewSystem } from "../../spec/problem.js";
import { derivativesIn, totalDerivative } from "../balance.js";
import { type Check, type Conclusion, find, PROVED, undecided } from "../check.js";
import {
  all,
  column,
  defined,
  equal,
  holds,
  invertible,
  KINK,
  nonsingular,
  typedDomainConditions,
  vanishes,
} from "../statements.js";
import { gradient, matricesB } from "./system.js";

/** P Uₜ + Σ [(AᵢU)ₓᵢ + BᵢUₓᵢ − (Fᵢ)ₓᵢ] + (C + damping)U, with each derivative of a symbol as a free symbol. */
export function leftSide(system: SkewSystem): Expr[] {
  const { U, P, A, C, damping, viscous } = system;
  const B = matricesB(system);
  const terms = [
    P.apply(U.map(totalDerivative("t", system))),
    ...gradient((i) => A[i]!.apply(U), system),
    ...gradient(() => U, system).map((slopes, i) => B[i]!.apply(slopes)),
    ...(viscous ? gradient((i) => viscous[i]!.map(negate), system) : []),
    (damping ? C.plus(damping) : C).apply(U),
  ];
  return U.map((_, row) => sum(terms.map((term) => term[row]!)));
}

/** The equations are independent as functions of the derivatives, so at most one M serves at each state. */
function forcesMultiplier(original: readonly Expr[], gradients: readonly string[], smooth: Region): Check {
  const J = jacobian(original, gradients);
  return invertible(smooth, J.times(J.transpose()), "JJᵀ");
}

/** M has no pole and is invertible at the kinks too. An entry that is 0/0 at a kink does not count as a pole. */
function carriesOver(M: Matrix, domain: Region): Check {
  const bounded = M.entries.flatMap((entry) => {
    if (entry.kind !== "quotient") return [];
    const [above, below] = entry.args;
    const region = domain.where([relation(above, "!="), ...domainConditions([below])]);
    return [holds("M has no pole", region, [relation(below, "!=")])];
  });
  const whereDefined = domain.where(domainConditions(M.entries));
  return all(...bounded, holds("M is invertible at the kinks", whereDefined, [nonsingular(M, "M")]));
}

/**
 * The chain rule gives |g| the derivative (g/|g|)·g′. Since g′ = 0 almost everywhere on the set where g = 0, sign(g)·g′ is
 * its weak derivative. So the equations agree almost everywhere if the identity holds with that throughout the domain.
 * The derivative of a jump, of a root at zero or of sign(g) itself stays undefined.
 */
function acrossKinks(identity: readonly Relation[], M: Matrix, domain: Region): Check {
  const weak: (e: Expr) => Expr = rewriting((e) =>
    e.kind === "quotient" && e.args[1].kind === "abs" && e.args[1].args[0] === e.args[0]
      ? call("sign", weak(e.args[0]))
      : undefined,
  );
  const goals = [...identity.map((r) => mapRelation(r, weak)), nonsingular(M, "M")];
  return holds("the identity holds at the kinks", domain, [...domainConditions(M.entries), ...goals]);
}

/** The left side is M·original, for an invertible matrix M of the state. */
export function* equivalence(system: SkewSystem, original: readonly Expr[], domain: Region): Check<Conclusion<Matrix>> {
  const left = leftSide(system);
  const typed = yield* holds("the equations are defined", domain, typedDomainConditions(original));
  if (typed.verdict !== "proved") return typed;

  const kinks = domainConditions([...left, ...original]);
  const isSmooth = yield* holds("the equations are smooth", domain, kinks);
  const smooth = isSmooth.verdict === "proved" ? domain : domain.where(kinks);
  const { variables } = system;
  const n = left.length;
  const found = yield* find("M", { kind: "multiplier", region: smooth, left, original, variables }, n, n);
  const M = found && derivativesIn(found.entries, variables).length === 0 ? found : undefined;
  const identity = M ? equal(column(left), column(M.apply(original)), "equation") : [];

  const candidate =
    M &&
    (yield* all(
      holds("the left side = M*original", smooth, identity),
      defined("M", smooth, M.entries),
      invertible(smooth, M, "M"),
    ));
  if (candidate?.verdict === "proved") {
    if (isSmooth.verdict === "proved") return { ...PROVED, value: M };
    const atKinks = yield* carriesOver(M!, domain);
    if (atKinks.verdict === "refuted" && isSmooth.verdict === "refuted") {
      const isForced = yield* forcesMultiplier(original, derivativesIn(original, variables), smooth);
      if (isForced.verdict === "proved") return atKinks;
    }
    const across = yield* acrossKinks(identity, M!, domain);
    return across.verdict === "proved" ? { ...PROVED, value: M } : undecided(isSmooth.reason ?? KINK);
  }

  // With an invertible M, the two sets of equations have the same solutions for the derivatives at each state.
  const differ = yield* all(
    holds(
      "original implies the form",
      smooth.where(zeros(original)),
      vanishes(column(left), "skew-symmetric equation"),
    ),
    holds("the form implies original", smooth.where(zeros(left)), vanishes(column(original), "original")),
  );
  if (differ.verdict === "refuted") return { ...differ, leftovers: identity.map((r) => r.difference) };
  return undecided(
    candidate?.reason ?? "no multiplier M was found that is defined and invertible throughout the domain",
  );
}
