// A boundary term with derivatives is a quadratic form in the state together with the viscous fluxes along the normal.

import { jacobian, jetAxes, jetBase } from "../../../algebra/derivative.js";
import { type Expr, isZero, multiply, ONE, subtract, sum, symbol, ZERO } from "../../../algebra/expr.js";
import type { Fraction } from "../../../algebra/fraction.js";
import { Matrix } from "../../../algebra/matrix.js";
import { substitution } from "../../../algebra/walk.js";
import { derivativesIn } from "../../../checks/balance.js";
import { Calculus } from "../../../prove/calculus/calculus.js";
import { dependsOn, involves } from "../../../prove/polynomial/coefficients.js";
import { namerIn } from "../../../spec/sections/boundary.js";
import { readableIn } from "../../simplify/readable.js";
import { atZero, statesOf } from "../../states.js";
import { anyNormalIn, stemOf } from "./boundary.js";
import type { BoundaryModel } from "./model.js";

/** A term −Σ mₖ·Fₖ, where the mₖ are functions of the state and each Fₖ is linear in the gradients. */
interface ViscousPart {
  readonly term: Expr;
  readonly fluxes: ReadonlyMap<string, Fraction>;
}

/** Collects a term that is linear in the gradients by the monomials of the state. Proportional fluxes get one name. */
function collected(
  calculus: Calculus,
  term: Expr,
  gradients: readonly string[],
  fresh: (name: string) => string,
): ViscousPart {
  const isGradient = dependsOn(calculus, (name) => gradients.includes(name));
  const fluxes = new Map<string, Fraction>();
  const terms = calculus.termsOf(calculus.of(term)).map((part) => {
    const flux = calculus.over(part, calculus.statePart(part)).negated();
    const isMultipleOf = (other: Fraction): boolean => {
      const ratio = calculus.over(flux, other);
      return !involves(ratio, isGradient) && calculus.isDefined(ratio);
    };
    const [name, value] = [...fluxes].find(([, other]) => isMultipleOf(other)) ?? [fresh(`F${fluxes.size + 1}`), flux];
    fluxes.set(name, value);
    return multiply(calculus.expr(calculus.over(part, value)), symbol(name));
  });
  return { term: sum(terms), fluxes };
}

/** The place in U of each variable that is an entry of its own, has no energy and is not rotated. */
function auxiliaryUnknowns({ U, P, system }: BoundaryModel): Map<string, number> {
  return new Map(
    U.flatMap((e, i) =>
      e.kind === "symbol" && system.variables.includes(e.name) && P.rows[i]!.every(isZero) ? [[e.name, i]] : [],
    ),
  );
}

/**
 * The model with a symbol for each viscous flux, and for each derivative in which the boundary term is not linear.
 * Where the term holds the normal, the auxiliary unknowns of a mixed form are gathered into fluxes as gradients are.
 */
export function withViscousFluxes(model: BoundaryModel, isInvariant: boolean): BoundaryModel {
  const { boundary, system } = model;
  const { setting, sides } = boundary;
  const jets = derivativesIn([boundary.term], system.variables).sort();
  const auxiliary = isInvariant ? new Map<string, number>() : auxiliaryUnknowns(model);
  if (jets.length === 0 && auxiliary.size < 2) return model;

  const region = anyNormalIn(statesOf(setting), setting);
  const candidates = [...jets.filter((name) => !name.includes("dt(")), ...auxiliary.keys()];
  const second = jacobian(jacobian([boundary.term], candidates).entries, candidates);
  const gradients = second.entries.every((e) => region.ring.normal(e).isZero) ? candidates : [];
  const namer = namerIn(setting);
  const fresh = (name: string): string => namer([name])[0]!;
  const nameOf = (jet: string): string => stemOf([jetBase(jet).base]) + jetAxes(jet).join("");
  const aliases = new Map(jets.filter((jet) => !gradients.includes(jet)).map((jet) => [jet, fresh(nameOf(jet))]));
  const whole = substitution(new Map([...aliases].map(([jet, name]) => [jet, symbol(name)])))(boundary.term);
  const inviscid = atZero(gradients)(whole);
  const state = [...sides[0]!.state.filter((name) => !gradients.includes(name)), ...aliases.values()];
  const calculus = new Calculus(region, state);
  const { term, fluxes } = collected(calculus, subtract(whole, inviscid), gradients, fresh);

  const readable = readableIn(region.ring, { definitions: setting.definitions, dependent: new Map() });
  const define = new Map([
    ...[...aliases].map(([jet, name]) => [name, symbol(jet)] as const),
    ...[...fluxes].map(([name, value]) => [name, readable(calculus.expr(value))] as const),
  ]);
  const names = [...define.keys()];
  const n = model.U.length;
  const padded = (M: Matrix, diagonal: Expr): Matrix =>
    Matrix.build(n + names.length, n + names.length, (i, j) => M.rows[i]?.[j] ?? (i === j ? diagonal : ZERO));
  const unknownAt = (i: number): string => [...auxiliary].find(([, place]) => place === i)?.[0] ?? "";
  const fluxesInUr = jacobian(
    [...define.values()],
    model.U.map((_, i) => unknownAt(i)),
  ).map(readable);
  const isKept = ([, e]: [string, Expr]): boolean => derivativesIn([e], system.variables).length === 0;
  return {
    system,
    boundary: {
      ...boundary,
      setting: {
        ...setting,
        symbols: [...setting.symbols, ...names],
        definitions: new Map([...setting.definitions].filter(isKept)),
      },
      sides: sides.map((side) => ({ ...side, state: [...side.state, ...names] })),
      term: sum([inviscid, term]),
    },
    define: new Map([...model.define, ...define]),
    U: [...model.U, ...names.map(symbol)],
    P: padded(model.P, ZERO),
    N: padded(model.N, ONE),
    inverse: padded(model.inverse, ONE),
    fromUr:
      jets.length === 0 && model.fromUr ? Matrix.blocks([[model.fromUr], [fluxesInUr.times(model.fromUr)]]) : undefined,
  };
}
