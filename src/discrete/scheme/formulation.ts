import { attempt } from "../../algebra/budget.js";
import { jacobian, partial } from "../../algebra/derivative.js";
import { add, type Expr, subtract, withArgs } from "../../algebra/expr.js";
import { Matrix } from "../../algebra/matrix.js";
import { memoised, substitution, symbolsOf } from "../../algebra/walk.js";
import { type Balance, derivativesIn, divergence } from "../../checks/balance.js";
import { inverseMatrix } from "../../prove/linear/solve.js";
import { Field } from "../../prove/polynomial/fractions.js";
import { type Analysis, unprovedOf } from "../../run/analysis.js";
import { printVerdicts } from "../../run/print-results.js";
import { refuse } from "../../spec/diagnostic.js";
import { quote } from "../../spec/excerpt.js";
import type { System, TwoPointFlux } from "../../spec/problem.js";
import { vectorNames } from "../code/table.js";
import { type FirstOrderSystem, skewEquations, typedEquations } from "./equations.js";
import { parseJet, vanishing } from "./jets.js";
import { type ReducedMass, reduceMass } from "./mass.js";
import { type Recovery, recoveryOf } from "./recovery.js";
import type { Setup } from "./setup.js";

const STEPS_PER_TEST = 200_000;

/** One system in the form in which it is discretised, whatever the grid. */
export interface Formulation extends Setup, FirstOrderSystem, ReducedMass {
  readonly balance: Balance;
  /** The quantities that the scheme advances in time. `columns` names the column of each. */
  readonly unknowns: readonly Expr[];
  readonly columns: readonly string[];
  readonly recovery: Recovery;
  /** The multiplier of each of these equations in the balance. */
  readonly weights: readonly Expr[];
  /** Takes a vector that is paired with the balance's multipliers to one that is added to these equations. */
  readonly toEquations: Matrix;
  /** The M that takes `original` to the equations of the balance, unless they are the same. */
  readonly fromOriginal: () => Matrix | undefined;
  /** With flux differencing, the flux in each direction. `sources` are the terms that the fluxes do not cover. */
  readonly volumeFluxes: readonly TwoPointFlux[];
  readonly sources: readonly Expr[];
  /** The inverse of a matrix, in normal form, unless it is singular. */
  readonly invert: (M: Matrix) => Matrix | undefined;
}

/** Puts the simulation's values into exponents, since ρ^(7/10) can be inverted symbolically and ρ^(γ/2) cannot. */
function withExponentsGiven(values: ReadonlyMap<string, Expr>): (e: Expr) => Expr {
  const given = substitution(values);
  return memoised((e, recur) =>
    withArgs(e, e.kind === "exponential" ? [recur(e.args[0]), given(e.args[1])] : e.args.map(recur)),
  );
}

type ZeroTest = (e: () => Expr) => boolean;

/** δ is a difference of terms in which most derivatives cancel. The scheme need not compute those. */
function withoutCancellingJets(balance: Balance, vanishes: ZeroTest): Balance {
  const jets = derivativesIn([balance.dissipation]);
  const idle = jets.filter((name) => vanishes(() => partial(name)(balance.dissipation)));
  return { ...balance, dissipation: vanishing((name) => idle.includes(name))(balance.dissipation) };
}

/** The terms that are neither fluxes nor products. Derivatives of fields, which may have kinks, stay only if they must. */
function sourcesOf(terms: readonly Expr[], { law }: TwoPointFlux, system: System, vanishes: ZeroTest): Expr[] {
  const withoutJets = (names: readonly string[]): ((e: Expr) => Expr) =>
    vanishing((name) => parseJet(name).base !== name && names.includes(parseJet(name).base));
  return law.map(({ flux, products }, k) => {
    const rest = withoutJets(system.variables)(subtract(terms[k]!, add(divergence(flux, system), products)));
    const plain = withoutJets([...system.variables, ...system.fields])(terms[k]!);
    return vanishes(() => subtract(rest, plain)) ? plain : rest;
  });
}

/** The first of the fluxes under `volume` that serves each direction. */
function volumeFluxesOf({ system, subdomain: { volume, spanOf } }: Setup): TwoPointFlux[] {
  if (volume.length === 0) return [];
  return system.directions.map(
    (axis) =>
      volume.find(({ direction = axis }) => direction === axis) ??
      refuse(
        spanOf("volume"),
        `No flux under \`volume\` serves the direction ${axis}.`,
        "List one for each direction, or one without `direction`.",
      ),
  );
}

export function formulate(analysis: Analysis, setup: Setup): Formulation {
  const { system, subdomain } = setup;
  const { spanOf } = analysis.problem;
  const region = analysis.registry.graph.regionOf(system.interior);
  const vanishes: ZeroTest = (e) => attempt(STEPS_PER_TEST, () => region.ring.normal(e()).isZero) ?? false;
  const invert = (M: Matrix): Matrix | undefined =>
    vanishes(() => M.determinant()) ? undefined : inverseMatrix(new Field(region.ring), M);
  const findings = analysis.systems.get(system.name)!;
  const lacking = (what: string): never =>
    refuse(
      spanOf(system.name ? "systems" : "original"),
      `\`simulate\` needs ${what}, and ${printVerdicts(unprovedOf(analysis))}.`,
      "Fix that first. `skewcheck check` shows where it fails.",
    );
  const balance = withoutCancellingJets(findings.balance ?? lacking("the balance of the equations"), vanishes);
  const fromOriginal = (): Matrix | undefined =>
    system.kind === "skew"
      ? (findings.multiplier ?? lacking("the matrix M between the skew form and `original`"))
      : undefined;

  // Flux differencing discretises `original`, also where the balance is that of a skew form.
  const volumeFluxes = volumeFluxesOf(setup);
  const M = volumeFluxes.length > 0 ? fromOriginal() : undefined;
  const skew = system.kind === "skew" ? skewEquations(system) : undefined;
  const equations = skew && !M ? skew : typedEquations(system, system.original!, spanOf("original"));
  const { state, q, mass, terms } = equations;
  const padded = Matrix.identity(state.length).select([...state.keys()], [...system.variables.keys()]);
  const toEquations = M ? invert(M)! : padded;
  const weights = (M?.transpose() ?? padded).apply(balance.multipliers);
  const sources = volumeFluxes[0] ? sourcesOf(terms, volumeFluxes[0], system, vanishes) : [];
  const stray = [...subdomain.solution.keys()].find((name) => parseJet(name).timeOrder > 0 && !state.includes(name));
  if (stray)
    refuse(subdomain.spanOf("initial"), `The equations determine ${quote(stray)}.`, "Remove it from `initial`.");

  const withNumbers = substitution(new Map([...subdomain.values].filter(([, value]) => value.kind === "number")));
  const reduced = reduceMass(mass, (e) => e.kind !== "number" && vanishes(() => withNumbers(e)));
  if ([...symbolsOf(reduced.combinations.entries)].some((name) => state.includes(parseJet(name).inTime))) {
    refuse(
      spanOf("original"),
      "The time derivatives occur in combinations that depend on the state, and in fewer of them than there are variables.",
      "Make each quantity under `dt` a variable.",
    );
  }
  const unknowns = reduced.combinations.apply(q);
  if (vanishes(() => jacobian(unknowns, state).determinant())) {
    refuse(
      spanOf("U"),
      "The variables cannot be recovered from U, which the scheme advances: ∂U/∂variables is singular.",
      "Choose a U that determines the state.",
    );
  }
  const columns = vectorNames("U", state.length).map((name, k) => {
    const unknown = unknowns[k]!;
    return unknown.kind === "symbol" ? unknown.name : name;
  });
  const recovery = recoveryOf(unknowns.map(withExponentsGiven(subdomain.values)), state, columns, region);
  return {
    ...{ ...setup, ...equations, ...reduced, conserved: (skew ?? equations).conserved },
    ...{ balance, unknowns, columns, recovery, weights, toEquations, fromOriginal, volumeFluxes, sources, invert },
  };
}
