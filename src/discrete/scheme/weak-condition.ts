import { derivation, jetName, partial } from "../../algebra/derivative.js";
import {
  abs,
  divide,
  dot,
  type Expr,
  max,
  multiply,
  negate,
  number,
  ONE,
  power,
  sqrt,
  subtract,
  sum,
  symbol,
  withArgs,
  ZERO,
} from "../../algebra/expr.js";
import { Matrix } from "../../algebra/matrix.js";
import { Rational } from "../../algebra/rational.js";
import { mapRelation, type Relation, relation } from "../../algebra/relation.js";
import { memoised, substitution, symbolsOf } from "../../algebra/walk.js";
import { faceTerms } from "../../checks/fluxes.js";
import { boundaryResidual } from "../../checks/rotated/bounds.js";
import { prescribed, satPenalty } from "../../checks/rotated/operator.js";
import type { SplitCondition } from "../../checks/rotated/split-condition.js";
import type { Analysis } from "../../run/analysis.js";
import type { Span } from "../../spec/diagnostic.js";
import { COORDINATE, type Direction, type TwoPointFlux } from "../../spec/problem.js";
import { isFlux } from "../../spec/simulation.js";
import type { Assignment } from "../code/compile.js";
import { linked, parseLinked, vectorNames, zip } from "../code/table.js";
import { alongFirstNormal } from "../components.js";
import type { ResolvedCondition } from "../resolve.js";
import { parseJet, SPACE_AXES, spaceJet } from "./jets.js";
import { atSolutionOn, type FaceSide, fromInterior, fromSurface } from "./sides.js";
import { multiplierNames } from "./symbols.js";

/** A vector that a face pairs with the multipliers of one side, or with a derivative of them along `directions`. */
interface Penalty {
  readonly link: number;
  readonly directions: readonly number[];
  readonly vector: readonly Expr[];
}

/** What a condition does at a point of a face, in the columns of the face's table. */
export interface WeakCondition {
  readonly name: string;
  readonly span: Span;
  readonly regime: readonly Relation[];
  /** The columns of data, with their values in the coordinates, the normal and the time. */
  readonly data: readonly Assignment[];
  readonly penalties: readonly Penalty[];
  /** The unknowns of the face, with their time derivatives. */
  readonly evolve: readonly Assignment[];
  /** The energy that the face holds, and its time derivative. */
  readonly stored: Expr;
  readonly storedRate: Expr;
  /** The terms whose sum is the rate at which energy leaves through the face. */
  readonly outflow: readonly Expr[];
  /** The work of the forcing that a manufactured solution needs on the face. */
  readonly forced: Expr;
  /** GᵀG, or the condition's `bound`. */
  readonly allowance: Expr;
  readonly borrow: Expr;
}

const WITHOUT_BOUNDARY_UNKNOWNS = { evolve: [], stored: ZERO, storedRate: ZERO, forced: ZERO, borrow: ZERO };

const TINY = number(Rational.of(1n, 10n ** 300n));

/** S = D^½, for a manufactured solution under a condition that has no S. Where D = 0 the data have no effect. */
function withDefaultScaling(split: SplitCondition): SplitCondition {
  const D = split.incoming.rows.map((row, i) => row[i]!);
  const Sinv = Matrix.diagonal(D.map((d) => divide(ONE, sqrt(max([d, TINY])))));
  return { ...split, data: split.data ?? { S: Matrix.diagonal(D.map(sqrt)), Sinv } };
}

/** Takes each root of an absolute value, since the exact state may lie just outside the regime that the computed one is in. */
const withRootsOfMagnitudes = (expressions: readonly Expr[]): Expr[] =>
  expressions.map(
    memoised((e, recur) =>
      e.kind === "power" && !e.exponent.isInteger
        ? power(abs(recur(e.args[0])), e.exponent)
        : withArgs(e, e.args.map(recur)),
    ),
  );

/** The terms of w·penalty, and of ∂w·lifts. */
function workOf(penalties: readonly Penalty[], sides: readonly FaceSide[]): Expr[] {
  return penalties.flatMap(({ link, directions, vector }) => {
    const side = sides.find((one) => one.link === link)!;
    const w =
      directions.length === 0
        ? side.formulation.balance.multipliers.map(fromInterior(side))
        : multiplierNames(vector.length).map((name) => symbol(linked(link, spaceJet(name, directions))));
    return vector.map((entry, i) => dot([w[i]!], [entry]));
  });
}

/** n·ψ on each side. */
const boundaryTermOf = (sides: readonly FaceSide[]): Expr[] =>
  sides.map((side) => {
    const { system, balance } = side.formulation;
    return fromInterior(side)(dot(system.boundary.sides[0]!.axes[0]!, balance.flux));
  });

/** The time derivative of a symbol that a face reads from the volume. */
function rateOnFace(name: string, sides: readonly FaceSide[]): Expr {
  const { link = -1, column = "" } = parseLinked(name) ?? {};
  const variables = sides.find((side) => side.link === link)?.formulation.system.variables;
  return variables?.includes(parseJet(column).base) ? symbol(linked(link, jetName("t", column))) : ZERO;
}

/** The outflow is computed from W and not from the penalty, so that the discrete identity tests one against the other. */
function rotatedTerms(
  condition: ResolvedCondition & { kind: "rotated" },
  analysis: Analysis,
  side: FaceSide,
): WeakCondition {
  const { name, span, surface } = condition;
  const { system, subdomain } = side.formulation;
  const onFace = fromSurface(surface, [side]);
  const split = withDefaultScaling(condition.split);
  const { Wplus, Wminus, outgoing, incoming, Sigma, data } = split;
  const names = vectorNames(`G ${name}`, subdomain.isExact ? Wminus.length : 0);
  const G = names.map(symbol);
  const given = subdomain.isExact ? data!.Sinv.apply(G) : [];
  const defect = boundaryResidual(split).map((entry, i) => subtract(entry, given[i] ?? ZERO));
  const { N } = analysis.systems.get(system.name)!.rotation();
  const penalty = satPenalty(split, condition.Tinv, N, subdomain.isExact ? G : undefined);
  return {
    ...WITHOUT_BOUNDARY_UNKNOWNS,
    name,
    span,
    regime: [...condition.form.when, ...condition.when].map((relation) => mapRelation(relation, onFace)),
    data: zip(
      names,
      withRootsOfMagnitudes(prescribed(split))
        .map(onFace)
        .map(atSolutionOn([side])),
    ),
    penalties: [{ link: 0, directions: [], vector: penalty.map(onFace) }],
    outflow: [
      outgoing.quadraticForm(Wplus),
      negate(incoming.quadraticForm(Wminus)),
      multiply(number(2), dot(Wminus, Sigma.apply(defect))),
    ].map(onFace),
    allowance: dot(G, G),
  };
}

function originalTerms(
  condition: ResolvedCondition & { kind: "original" },
  analysis: Analysis,
  sides: readonly FaceSide[],
): WeakCondition {
  const { name, span, surface, when, bound, lifts = [], stores = ZERO, borrow = ZERO } = condition;
  const { subdomain, atSolution } = sides[0]!.formulation;
  const given = subdomain.data;
  const data = condition.data.map((datum): Assignment => {
    const value = given === "exact" ? ZERO : fromInterior(sides[0]!)(atSolution(given.get(datum)!));
    return [`@data ${name} ${datum}`, value];
  });
  const withData = substitution(new Map(data.map(([column], i) => [condition.data[i]!, symbol(column)])));
  const toFace = fromSurface(surface, sides);
  const onFace = (e: Expr): Expr => withData(toFace(e));
  const penaltyOf = (k: number, axes: readonly Direction[], vector: readonly Expr[]): Penalty => ({
    link: sides[k]!.link,
    directions: axes.map((axis) => SPACE_AXES.indexOf(axis)).sort(),
    vector: vector.map(onFace),
  });
  const penalties = [
    ...(analysis.conditions.get(name)!.penalty ?? []).map((vector, k) => penaltyOf(k, [], vector)),
    ...lifts.flatMap((list, k) => list.map(({ axes, vector }) => penaltyOf(k, axes, vector))),
  ];
  const evolve = [...condition.evolve].map(([unknown, rate]): Assignment => [unknown, onFace(rate)]);
  const stored = onFace(stores);
  const dataRates = data.filter(([column]) => symbolsOf([stored]).has(column));
  data.push(...dataRates.map(([column, value]): Assignment => [`${column} rate`, partial(COORDINATE.t)(value)]));
  const rates = new Map([...evolve, ...dataRates.map(([column]): Assignment => [column, symbol(`${column} rate`)])]);
  const storedRate = derivation((one) => rates.get(one) ?? rateOnFace(one, sides))(stored);
  const weak: WeakCondition = {
    ...{ name, span, data, penalties, evolve, stored, storedRate },
    regime: when.map((relation) => mapRelation(relation, onFace)),
    outflow: [...boundaryTermOf(sides), ...workOf(penalties, sides), negate(storedRate)],
    forced: ZERO,
    allowance: onFace(bound),
    borrow: onFace(borrow),
  };
  return subdomain.isExact ? withForcing(weak, sides) : weak;
}

/** Forces each unknown of the face that has an exact value, and with `data: exact` the penalties too. */
function withForcing(weak: WeakCondition, sides: readonly FaceSide[]): WeakCondition {
  const { subdomain } = sides[0]!.formulation;
  const [atSolution, withData] = [atSolutionOn(sides), substitution(new Map(weak.data))];
  const data = [...weak.data];
  const column = (value: Expr): Expr => {
    data.push([`@residual ${weak.name} ${sides[0]!.link} ${data.length}`, value]);
    return symbol(data.at(-1)![0]);
  };
  const exact = (e: Expr): Expr => withData(atSolution(e));
  const residuals = (subdomain.data === "exact" ? weak.penalties : []).map((penalty) => ({
    ...penalty,
    vector: penalty.vector.map(exact).map(column),
  }));
  const forcings = weak.evolve.map(([name, rate]) =>
    subdomain.solution.has(name) ? column(subtract(partial(COORDINATE.t)(exact(symbol(name))), exact(rate))) : ZERO,
  );
  const storedWork = dot(
    weak.evolve.map(([name]) => partial(name)(weak.stored)),
    forcings,
  );
  return {
    ...weak,
    data,
    penalties: weak.penalties.map((penalty, k) => ({
      ...penalty,
      vector: penalty.vector.map((entry, i) => subtract(entry, residuals[k]?.vector[i] ?? ZERO)),
    })),
    evolve: weak.evolve.map(([name, rate], i) => [name, sum([rate, forcings[i]!])]),
    storedRate: sum([weak.storedRate, storedWork]),
    forced: sum([...workOf(residuals, sides), storedWork]),
  };
}

/** A flux with a `direction` serves the faces whose normal, from l to r, is that axis. */
function fluxTerms(flux: TwoPointFlux, sides: readonly FaceSide[]): WeakCondition {
  const { name, span, when, direction } = flux;
  const [{ system, fromOriginal }, onFace] = [
    sides[0]!.formulation,
    fromSurface(alongFirstNormal(flux.surface), sides),
  ];
  const normal =
    direction && fromInterior(sides[0]!)(system.boundary.sides[0]!.axes[0]![SPACE_AXES.indexOf(direction)]!);
  const penalties = faceTerms(flux, fromOriginal()).map(
    (vector, k): Penalty => ({ link: sides[k]!.link, directions: [], vector: vector.map(onFace) }),
  );
  return {
    ...WITHOUT_BOUNDARY_UNKNOWNS,
    ...{ name, span, penalties, data: [], allowance: ZERO },
    regime: [...(normal ? [relation(normal, "=", ONE)] : []), ...when.map((one) => mapRelation(one, onFace))],
    outflow: [...boundaryTermOf(sides), ...workOf(penalties, sides)],
  };
}

/** `sides` are in the order of the condition's own. */
export function weakConditionOf(
  source: ResolvedCondition | TwoPointFlux,
  analysis: Analysis,
  sides: readonly FaceSide[],
): WeakCondition {
  if (isFlux(source)) return fluxTerms(source, sides);
  return source.kind === "rotated" ? rotatedTerms(source, analysis, sides[0]!) : originalTerms(source, analysis, sides);
}
