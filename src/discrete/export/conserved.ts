// A finite volume or DG code holds conserved variables and calls numerical fluxes. This translates to both.

import { attempt } from "../../algebra/budget.js";
import { add, dot, type Expr, isZero, named, symbol } from "../../algebra/expr.js";
import { Matrix } from "../../algebra/matrix.js";
import { domainConditions, relation } from "../../algebra/relation.js";
import { substitution, symbolsOf } from "../../algebra/walk.js";
import type { Region } from "../../kernel/region.js";
import { inverseMatrix } from "../../prove/linear/solve.js";
import { Field } from "../../prove/polynomial/fractions.js";
import { Searcher } from "../../prove/search.js";
import type { Analysis } from "../../run/analysis.js";
import type { Side, System } from "../../spec/problem.js";
import { boundaryConservationForms } from "../../spec/sections/conservation.js";
import { inverseMapOf } from "../inverse-map.js";

const STEPS = 2_000_000;

export interface ConservationLaw {
  /** q, in the variables. */
  readonly conserved: readonly Expr[];
  /** f of each equation, by direction. */
  readonly flux: readonly (readonly Expr[])[];
  /** Gives the variables in terms of q, where the given symbols stand for its entries. */
  readonly variablesFrom: (symbols: readonly string[]) => Expr[];
  /** M⁻¹, where a penalty is added to M·original. It is absent where M may be singular. */
  readonly inverse?: Matrix;
}

export const numberedSymbols = (stem: string, count: number, suffix = ""): string[] =>
  Array.from({ length: count }, (_, i) => `@${stem}${i + 1}${suffix}`);

/** M⁻¹, if it is proved to be defined and correct throughout the region. */
function inverseIn(region: Region, M: Matrix): Matrix | undefined {
  const [X, I, searcher] = [inverseMatrix(new Field(region.ring), M), Matrix.identity(M.height), new Searcher()];
  const goals = [
    ...domainConditions(X.entries),
    ...M.times(X)
      .minus(I)
      .entries.map((e) => relation(e, "=")),
  ];
  return goals.every((goal) => searcher.proves(goal, region)) ? X : undefined;
}

/** Returns undefined unless `original` is in conservation form and the variables follow from the conserved ones. */
export function conservationLawOf(system: System, { registry, systems }: Analysis): ConservationLaw | undefined {
  const { original, interior, variables, kind } = system;
  const forms = original && boundaryConservationForms(system);
  if (!forms || forms.some(({ irregular, conserved }) => irregular || isZero(conserved))) return undefined;
  const region = registry.graph.regionOf(interior);
  const [conserved, q] = [forms.map((form) => form.conserved), numberedSymbols("conserved", variables.length)];
  const state = conserved.some((e) => [...symbolsOf([e])].some((name) => !interior.symbols.includes(name)))
    ? undefined
    : inverseMapOf(conserved, variables, q, region)?.state;
  const M = kind === "skew" ? systems.get(system.name)!.multiplier : Matrix.identity(variables.length);
  return (
    state && {
      conserved,
      flux: forms.map(({ flux }) => flux),
      variablesFrom: (symbols) => state.map(substitution(new Map(q.map((name, i) => [name, symbol(symbols[i]!)])))),
      inverse: M && attempt(STEPS, () => inverseIn(region, M)),
    }
  );
}

/** Rewrites an expression in the symbols `state` to one in the symbols `conserved`. `rename` puts in the side's own fields. */
export function inConserved(
  law: ConservationLaw,
  state: readonly string[],
  conserved: readonly string[],
  rename = (e: Expr): Expr => e,
): (e: Expr) => Expr {
  const values = law.variablesFrom(conserved).map(rename);
  return substitution(new Map(state.map((name, i) => [name, named(name, values[i]!)])));
}

/** f* = n·f + M⁻¹·penalty: the numerical flux that is equivalent to a penalty. */
export function fluxOfPenalty(
  { flux, inverse }: ConservationLaw,
  { axes, place }: Side,
  penalty: readonly Expr[],
): Expr[] | undefined {
  return inverse
    ?.map(place)
    .apply(penalty)
    .map((term, i) => add(dot(axes[0]!, flux[i]!.map(place)), term));
}
