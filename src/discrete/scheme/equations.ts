import { getOrInsert } from "../../algebra/cache.js";
import { jacobian, jetName } from "../../algebra/derivative.js";
import { derivativeNode, type Expr, isZero, negate, ONE, sum, symbol, ZERO } from "../../algebra/expr.js";
import { Matrix } from "../../algebra/matrix.js";
import { symbolsOf } from "../../algebra/walk.js";
import { derivativesIn, totalDerivative } from "../../checks/balance.js";
import { matricesB } from "../../checks/skew/system.js";
import { refuse, type Span } from "../../spec/diagnostic.js";
import { quote } from "../../spec/excerpt.js";
import type { SkewSystem, System } from "../../spec/problem.js";
import { Interner } from "../code/intern.js";
import { parseJet, replacing, vanishing } from "./jets.js";

/**
 * mass·∂ₜq + terms = 0: a system of first order in time. Each outermost space derivative in `terms` is a node of
 * its own, which the scheme replaces by the operator. The first equations are the system's, and any others say that
 * the time derivative of u is the unknown dt(u).
 */
export interface FirstOrderSystem {
  /** The variables, and then those of their time derivatives that are unknowns. */
  readonly state: readonly string[];
  readonly q: readonly Expr[];
  readonly mass: Matrix;
  readonly terms: readonly Expr[];
  /** The variables under a time derivative, in which an error is measured. */
  readonly conserved: readonly Expr[];
  /** In a skew form, the nodes of Uₓᵢ. The other derivatives there are those of fluxes. */
  readonly gradients?: ReadonlySet<Expr>;
}

const withTimeDerivative = (q: readonly Expr[], mass: Matrix): Expr[] =>
  q.filter((_, j) => !mass.column(j).every(isZero));

/** P Uₜ + Σ [(AᵢU)ₓᵢ + BᵢUₓᵢ − (Fᵢ)ₓᵢ] + (C + damping)U. */
export function skewEquations(system: SkewSystem): FirstOrderSystem {
  const { U, P, A, C, damping, viscous, directions, variables } = system;
  const B = matricesB(system);
  const gradients = new Set<Expr>();
  const parts = directions.flatMap((axis, i) => {
    const chainRule = totalDerivative(axis, system);
    const d = (e: Expr): Expr => (isZero(e) ? ZERO : derivativeNode(axis, e, chainRule(e)));
    const slopes = U.map(d);
    for (const slope of slopes) gradients.add(slope);
    return [A[i]!.apply(U).map(d), B[i]!.apply(slopes), viscous?.[i]?.map((flux) => negate(d(flux))) ?? []];
  });
  parts.push((damping ? C.plus(damping) : C).apply(U));
  const terms = U.map((_, k) => sum(parts.flatMap((part) => part[k] ?? [])));
  return { state: variables, q: U, mass: P, terms, conserved: withTimeDerivative(U, P), gradients };
}

/** q and the mass, if the equations have as many distinct terms dt(q) as variables, with factors free of the state. */
function conservedForm(
  original: readonly Expr[],
  variables: readonly string[],
): { q: Expr[]; mass: Matrix } | undefined {
  const { intern } = new Interner();
  const names = new Map<Expr, string>();
  const marked = original.map(
    replacing((e) =>
      e.kind === "derivative" && e.axis === "t" && !isZero(e.args[0])
        ? symbol(getOrInsert(names, intern(e.of), () => `@rate ${names.size}`))
        : undefined,
    ),
  );
  const [q, rates] = [[...names.keys()], [...names.values()]];
  const mass = jacobian(marked, rates);
  const isConserved =
    q.length === variables.length &&
    [...symbolsOf(marked)].every((name) => parseJet(name).timeOrder === 0) &&
    derivativesIn(q).length === 0 &&
    [...symbolsOf(mass.entries)].every((name) => !rates.includes(name) && !variables.includes(parseJet(name).base));
  return isConserved ? { q, mass } : undefined;
}

/** The equations of `original`, as they are typed. */
export function typedEquations({ variables }: System, original: readonly Expr[], span: Span): FirstOrderSystem {
  const jets = [...symbolsOf(original)].map((name) => ({ name, ...parseJet(name) }));
  const chains = variables.map((variable) => {
    const order = Math.max(1, ...jets.filter(({ base }) => base === variable).map(({ timeOrder }) => timeOrder));
    const chain = [variable];
    while (chain.length <= order) chain.push(jetName("t", chain.at(-1)!));
    return chain;
  });
  const highest = chains.map((chain) => chain.at(-1)!);
  const lower = chains.flatMap((chain) => chain.slice(1, -1));
  const state = [...variables, ...lower];
  const coefficients = jacobian(original, highest);
  const obstacle =
    jets.find(({ inTime, directions }) => highest.includes(inTime) && directions.length > 0)?.name ??
    [...symbolsOf(coefficients.entries)].find(
      (name) => !state.includes(name) && variables.includes(parseJet(name).base),
    );
  if (obstacle !== undefined) {
    const { inTime } = parseJet(obstacle);
    const unknown = highest.includes(inTime) ? inTime : obstacle;
    refuse(
      span,
      `The equations cannot be solved for the highest time derivatives node by node, because of ${quote(obstacle)}.`,
      `Give ${quote(unknown)} a variable and an equation of its own. The energy may then need its \`multipliers\` typed.`,
    );
  }

  // Space derivatives are left untouched, since a substitution in their value would not reach their `of`.
  const withoutRates = vanishing((name) => highest.includes(name));
  const terms = original.map(
    replacing((e) => (e.kind === "derivative" && e.axis !== "t" ? e : e.args.length ? undefined : withoutRates(e))),
  );
  const conserved = lower.length === 0 ? conservedForm(original, variables) : undefined;
  if (conserved) return { state, ...conserved, terms, conserved: conserved.q };

  const rates = state.map((name) => jetName("t", name));
  const links = lower.map((name) => rates.map((rate) => (rate === name ? ONE : ZERO)));
  const own = coefficients.rows.map((row) => rates.map((rate) => row[highest.indexOf(rate)] ?? ZERO));
  const [q, mass] = [state.map(symbol), Matrix.of([...own, ...links])];
  return {
    state,
    q,
    mass,
    terms: [...terms, ...lower.map((name) => negate(symbol(name)))],
    conserved: withTimeDerivative(q.slice(0, variables.length), mass),
  };
}
