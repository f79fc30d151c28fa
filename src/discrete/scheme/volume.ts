import {
  abs,
  divide,
  dot,
  type Expr,
  isZero,
  multiply,
  number,
  subtract,
  sum,
  symbol,
  withArgs,
  ZERO,
} from "../../algebra/expr.js";
import { printRelation } from "../../algebra/print.js";
import { relation, withDomainConditions } from "../../algebra/relation.js";
import { memoised, nodesOf, symbolsOf } from "../../algebra/walk.js";
import { totalDerivative } from "../../checks/balance.js";
import { COORDINATE } from "../../spec/problem.js";
import { type Constants, compile } from "../code/compile.js";
import { vectorNames, zip } from "../code/table.js";
import { boundaryColumn, fillBoundaryColumns } from "../mesh/faces.js";
import { type Geometry, WEIGHT } from "../mesh/geometry.js";
import { compileFluxDifferencing } from "./flux-differencing.js";
import type { Formulation } from "./formulation.js";
import { parseJet, vanishing } from "./jets.js";
import { Operators } from "./operators.js";
import { RunStopped } from "./run-stopped.js";
import { BALANCE_TERMS, GUARDED, HUGE, rhsNames } from "./symbols.js";

/** The terms of one subdomain that need no face. */
export interface VolumeTerms {
  /** Writes forcing − terms to the right-hand side. It throws `RunStopped` at a state outside the domain. */
  readonly apply: (time: number, isFrozen: boolean) => void;
  /** The integrals of `BALANCE_TERMS`, once the faces have added to the right-hand side. */
  readonly balance: () => Float64Array;
}

const LENGTH = "@length";

/** The size that the terms of an expression would have if the state changed by its own size across the box. */
const magnitudeOf = (): ((e: Expr) => Expr) => {
  const withoutJets = vanishing((name) => parseJet(name).directions.length > 0);
  return memoised((e, recur) => {
    if (e.kind === "derivative") return multiply(abs(withoutJets(e.of)), divide(number(1), symbol(LENGTH)));
    const hasDerivative = nodesOf([e]).some(({ kind }) => kind === "derivative");
    return hasDerivative && ["sum", "product", "quotient", "named"].includes(e.kind)
      ? withArgs(e, e.args.map(recur))
      : abs(withoutJets(e));
  });
};

export interface VolumeFormulas {
  /** How many times the operator is nested. */
  readonly depth: number;
  readonly on: (geometry: Geometry, constants: Constants, firstNode: number) => VolumeTerms;
}

/** `jets` are the symbols that the faces read. Those that are derivatives of the state are stored for them. */
export function compileVolume(formulation: Formulation, jets: Iterable<string>): VolumeFormulas {
  const { system, subdomain, state, q, mass, terms, columns, balance, weights, atSolution } = formulation;
  const operators = new Operators("volume", formulation);
  const [rhs, forcings] = [rhsNames(state.length), vectorNames("forcing", subdomain.isExact ? state.length : 0)];
  const F = state.map((_, k) => (subdomain.isExact ? symbol(forcings[k]!) : ZERO));
  // Flux differencing leaves the sources, and the diagonal of D, which gives n·f·ds/H on the faces of a block.
  const law = formulation.volumeFluxes[0]?.law;
  const boundary = system.directions.map((_, i) => symbol(boundaryColumn(i)));
  const discrete = law
    ? law.map(({ flux }, k) => operators.fromColumns(sum([formulation.sources[k]!, dot(boundary, flux)])))
    : terms.map(operators.asTyped);
  const pairsOn = compileFluxDifferencing(formulation);
  operators.store(rhs.map((name, k) => [name, subtract(F[k]!, discrete[k]!)]));

  // ηₜ is w·mass·qₜ, and a part that has no highest time derivative, such as c²uₓ·uₓₜ for the wave equation.
  const inTime = totalDerivative("t", system);
  const known = vanishing((name) => parseJet(name).timeOrder > 0 && !state.includes(parseJet(name).inTime));
  const [lowerRate, dissipation] = [known(inTime(balance.density)), known(balance.dissipation)];
  const R = rhs.map(symbol);
  const sizes = terms.map(magnitudeOf()).map((size, k) => sum([size, abs(F[k]!), abs(R[k]!)]));
  const integrands = {
    density: balance.density,
    rate: sum([dot(weights, R), lowerRate]),
    removed: dissipation,
    forced: dot(weights, F),
    allowed: ZERO,
    size: sum([dot(weights.map(abs), sizes), abs(lowerRate), abs(dissipation)]),
  };
  const sums = BALANCE_TERMS.map((key) => dot([symbol(WEIGHT)], [operators.fromColumns(integrands[key])]));
  for (const name of new Set([...jets, ...symbolsOf(sums)])) {
    const value = operators.jet(name);
    if (value) operators.store([[name, value]]);
  }

  const bounded = relation(sum([...new Set([...columns, ...state])].map(symbol).map(abs)), "<", HUGE);
  const guards = [...withDomainConditions(system.interior.assume), bounded];
  const forcing = forcings.length > 0 ? mass.apply(q.map(inTime)).map((e, k) => atSolution(sum([e, terms[k]!]))) : [];
  const isDefined = relation(sum(forcing.filter((e) => !isZero(e)).map(abs)), "<", HUGE);
  const program = { ...operators.pointwise, arguments: [GUARDED], guardSwitch: GUARDED, guards };
  const forcingProgram = { arguments: [COORDINATE.t], guards: [isDefined], stores: zip(forcings, forcing) };
  const balanceProgram = { sums };

  const on: VolumeFormulas["on"] = (geometry, constants, firstNode) => {
    const { mesh, table } = geometry;
    if (law) fillBoundaryColumns(geometry);
    const differenceFluxes = pairsOn(geometry, constants, firstNode);
    const [pointwise, differentiate] = [compile(program, constants, table), operators.on(mesh, table, constants)];
    const setForcing = compile(forcingProgram, constants, table);
    const shortest = Math.min(...mesh.box.map(([low, high]) => high - low));
    const totals = compile(balanceProgram, new Map([...constants, [LENGTH, shortest]]), table);
    let forcedAt: number | undefined;
    return {
      apply(time, isFrozen) {
        if (forcings.length > 0 && time !== forcedAt) {
          forcedAt = undefined;
          const gap = setForcing.run(0, table.rows, time);
          const cause = "the exact solution, or a derivative of it, is undefined";
          if (gap) throw new RunStopped("domain", cause, firstNode + gap.row);
          forcedAt = time;
        }
        const miss = pointwise.run(0, table.rows, isFrozen ? 0 : 1);
        if (!miss) {
          differentiate();
          return differenceFluxes(isFrozen);
        }
        if (miss.guard === bounded || !table.at(columns, miss.row).every(Number.isFinite))
          throw new RunStopped("blow-up", "the solution blew up", firstNode + miss.row);
        const cause = `the state left the domain, where ${printRelation(miss.guard)}`;
        throw new RunStopped("domain", cause, firstNode + miss.row);
      },
      balance() {
        totals.run(0, table.rows);
        return totals.sums;
      },
    };
  };
  return { depth: Math.max(1, operators.depth), on };
}
