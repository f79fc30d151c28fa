// What each check says, and what its refutation means. The wording follows docs/checks.md, and claims no more.

import type { Owner } from "../../checks/id.js";
import { parseId } from "../../checks/id.js";
import type { CheckReport, ConditionReport, Findings } from "../report.js";
import { type Words, words } from "./document.js";
import { quantityOf, systemsOf } from "./systems.js";

type Phrases = Readonly<Record<string, readonly [statement: Words, refutation: Words]>>;

const EMPTY_REGIME = words`No state lies in the regime, so there is nothing to check.`;
const UNDEFINED = words`At some state a denominator is zero, or a root or a logarithm has an argument outside its domain.`;
const GAINS = words`Under the penalty, an admissible state gains energy through the boundary.`;
const NO_STRONG_BOUND = words`Under strong imposition there is no pointwise bound on the boundary term.`;
const noBound = (how: string): Words => words`Nordström's lemma gives no bound for ${how}.`;

const SYSTEM: Phrases = {
  domain: [words`Some state satisfies the assumptions`, words`No state satisfies the assumptions.`],
  defined: [words`The matrices are defined at every state`, UNDEFINED],
  norm: [words`$P = Pᵀ ⪰ 0$, and it does not depend on the unknowns`, words`$P$ does not give a norm.`],
  "skew-B": [words`$Bᵢ = Aᵢᵀ$`, words`$Bᵢ$ is not the transpose of $Aᵢ$.`],
  "skew-C": [words`$C + Cᵀ = 0$`, words`$C$ is not skew-symmetric.`],
  volume: [words`$(Aᵢ − Bᵢᵀ)U = 0$ and $UᵀCU = 0$`, words`The volume terms of the energy rate do not cancel.`],
  damping: [words`$Uᵀ·damping·U ≥ 0$`, words`The damping adds energy at some state.`],
  viscous: [words`$∑ᵢ (∂ᵢU)ᵀFᵢ ≥ 0$ for all gradients`, words`The viscous terms add energy at some state.`],
  convex: [
    words`The energy is strictly convex in the conserved variables`,
    words`The energy is not strictly convex in the conserved variables, so a conservative flux can pass the checks and still blow up.`,
  ],
  equivalence: [
    words`The left side is $M·original$, with $M$ defined and invertible`,
    words`The skew-symmetric form is not equivalent to the original equations.`,
  ],
};

const CONVEX = words`The Hessian of the density in the conserved variables is positive definite`;

const DENSITY: Phrases = {
  domain: SYSTEM.domain!,
  defined: [words`The equations and the density are defined at every state`, UNDEFINED],
  balance: [
    words`$δ ≥ 0$ for all states and derivatives`,
    words`The balance, as given, does not show that the equations conserve or dissipate this density.`,
  ],
  positive: [words`$η ≥ 0$`, words`The density is negative at some state, so it is not an energy.`],
  convex: [CONVEX, words`The density is not strictly convex in the conserved variables, so it is not an entropy.`],
};

const FLUX: Phrases = {
  regime: [words`Some pair of states lies in the regime`, EMPTY_REGIME],
  defined: [words`The flux is defined throughout the regime`, UNDEFINED],
  consistent: [
    words`For equal states, $f^* = n·f$ and $g_l = g_r = 0$`,
    words`For two equal states, the numerical flux differs from the physical flux.`,
  ],
  nonconservative: [
    words`To first order in the jump, $g_l + g_r$ equals the nonconservative products of the equations`,
    words`The nonconservative terms of the flux do not match those of the equations.`,
  ],
  conservative: [words`$f^*(l, r, n) = −f^*(r, l, −n)$`, words`What leaves one cell is not what enters the other.`],
  symmetric: [
    words`$f^*(l, r, n) = f^*(r, l, n)$`,
    words`The flux is not symmetric, so it cannot be used for flux differencing.`,
  ],
  "entropy-conservative": [
    words`The flux neither dissipates nor produces entropy`,
    words`For some pair of states, the flux dissipates or produces entropy.`,
  ],
  "entropy-stable": [
    words`The flux dissipates entropy at a rate $≥ 0$`,
    words`For some pair of states, the flux produces entropy.`,
  ],
  steady: [
    words`The flux preserves the given steady states`,
    words`The flux does not preserve one of the given steady states.`,
  ],
};

const GROWING: Phrases = {
  balance: [words`$δ + 2αη ≥ 0$ for all states and derivatives`, words`The density grows faster than «growth» allows.`],
  damping: [words`$Uᵀ·damping·U + αUᵀPU ≥ 0$`, words`At some state the energy grows faster than «growth» allows.`],
};

const FORM: Phrases = {
  regime: [
    words`The form applies and is defined at some state`,
    words`There is no state at which the form applies and is defined.`,
  ],
  holds: [words`$WᵀΛW$ is the boundary term`, words`$WᵀΛW$ is not the boundary term.`],
};

/** Of the identities of a form, only those of W = T⁻¹Ur fail in an entry. */
const TINV: Phrases = { ...FORM, holds: [FORM.holds![0], words`$W$ is not $T⁻¹Uᵣ$.`] };

const REGIME: Phrases = {
  regime: [words`Some state lies in the regime`, EMPTY_REGIME],
  defined: [words`Everything is defined throughout the regime`, UNDEFINED],
};

const WAVES: Phrases = {
  count: [
    words`There is one condition for each incoming wave`,
    words`The number of conditions differs from the number of incoming waves.`,
  ],
  solvable: [
    words`The linearised condition determines the incoming waves`,
    words`At some state the linearised condition does not determine the incoming waves, and a solver may fail near it.`,
  ],
};

const ROTATED: Phrases = {
  ...REGIME,
  ...WAVES,
  split: [words`No $λ$ takes both signs`, words`A $λ$ changes sign within the regime. Split the regime where it does.`],
  matrices: [
    words`$R$ and $Σ$ are defined, and any $S$ is invertible`,
    words`At some state $R$ or $Σ$ is undefined, or $S$ is not invertible.`,
  ],
  R: [words`$Λ⁺ − RᵀDR ⪰ 0$`, noBound("strong imposition")],
  "R-strict": [
    words`$Λ⁺ − RᵀDR ≻ 0$`,
    words`The inequality does not hold strictly. That matters only for a condition with data.`,
  ],
  S: [words`$WᵀΛW + GᵀG ≥ 0$ wherever $W⁻ = RW⁺ + S⁻¹G$`, noBound("strong imposition with data")],
  Sigma: [words`$WᵀΛW + 2(W⁻)ᵀΣ(W⁻ − RW⁺) ≥ 0$`, noBound("weak imposition")],
  "Sigma-S": [words`$WᵀΛW + 2(W⁻)ᵀΣ(W⁻ − RW⁺ − S⁻¹G) + GᵀG ≥ 0$`, noBound("weak imposition with data")],
  rate: [words`Under the penalty, no admissible state gains energy`, GAINS],
  attainable: [
    words`Some state has $W⁻ = RW⁺$`,
    words`No state satisfies the condition with $G = 0$, so it can be used only with nonzero data.`,
  ],
};

const ORIGINAL: Phrases = {
  ...REGIME,
  ...WAVES,
  dual: [
    words`The penalty is dual consistent`,
    words`The penalty is not dual consistent, so functionals converge no faster than the solution.`,
  ],
  conservative: [words`The fluxes of the two sides cancel`, words`What leaves one side is not what enters the other.`],
  rate: [words`The boundary term and $Uᵀ·penalty$ add up to at least zero`, GAINS],
  attainable: [words`Some state satisfies the condition`, words`No state satisfies the condition.`],
  strong: [words`Where the condition holds, the boundary term is at least zero`, NO_STRONG_BOUND],
  stores: [
    words`The energy stored on the boundary, plus any that is borrowed from the interior, is nonnegative`,
    words`The energy stored on the boundary can be negative, so a bound on the total does not bound the solution.`,
  ],
  consistent: [
    words`Where the condition holds, the penalty is zero`,
    words`The penalty is not zero where the condition holds, so it imposes something else.`,
  ],
};

const WITH_BOUND: Phrases = {
  ...ORIGINAL,
  rate: [
    words`The boundary term, $Uᵀ·penalty$ and the bound add up to at least zero`,
    words`Under the penalty, an admissible state gains more energy than «bound» allows.`,
  ],
  strong: [words`Where the condition holds, the boundary term and the bound add up to at least zero`, NO_STRONG_BOUND],
};

/** For a balance from a density, or a condition with more than a penalty. */
const IN_GENERAL: Phrases = {
  ...ORIGINAL,
  defined: [
    REGIME.defined![0],
    words`At some state an expression or its derivative is undefined, or «borrow» is negative.`,
  ],
  rate: [words`The boundary term and all the terms that the condition adds have a nonnegative sum`, GAINS],
  strong: [
    words`Where the condition holds, the boundary term plus «bound» is at least the rate of change of any stored energy`,
    NO_STRONG_BOUND,
  ],
};

const BOUNDARY: Phrases = {
  covered: [
    words`Every boundary state lies in the regime of a proved condition that can be satisfied`,
    words`Some boundary states are not covered by any proved condition that can be satisfied.`,
  ],
};

const CLAIM: Phrases = { ...REGIME, holds: [words`The claim holds throughout the regime`, words`The claim is false.`] };

/** The last part of the id. */
export const nameOf = ({ id }: CheckReport): string => parseId(id).name;

export function conditionOf({ id }: CheckReport, { conditions }: Findings): ConditionReport | undefined {
  const { kind, name } = parseId(id).owner;
  return kind === "condition" ? conditions.find((condition) => condition.name === name) : undefined;
}

export const hasBound = (condition?: ConditionReport): boolean =>
  condition?.kind === "original" && condition.bound !== "0";

function phrasesOfCondition(condition: ConditionReport | undefined, report: Findings): Phrases {
  if (condition?.kind !== "original") return ROTATED;
  const isGeneral =
    condition.lifts ?? condition.borrow ?? condition.stores ?? systemsOf(report).some(({ balance }) => balance);
  return isGeneral ? IN_GENERAL : hasBound(condition) ? WITH_BOUND : ORIGINAL;
}

function phrasesOf(check: CheckReport, report: Findings): Phrases[string] {
  const { owner, name } = parseId(check.id);
  const system = systemsOf(report).find((one) => one.name === (owner.system ?? ""));
  const interior = { ...(system?.balance ? DENSITY : SYSTEM), ...(system?.growth && GROWING) };
  const tables: Readonly<Record<Owner["kind"], Phrases>> = {
    system: { ...interior, convex: SYSTEM.convex! },
    ...{ energy: interior, entropy: interior, boundary: BOUNDARY, flux: FLUX, claim: CLAIM },
    form: check.failing?.entry ? TINV : FORM,
    condition: phrasesOfCondition(conditionOf(check, report), report),
  };
  const phrases = tables[owner.kind][name]!;
  // The phrases of a condition are written for an energy, and those of a flux for an entropy.
  const quantity = quantityOf(report);
  const adapted = (phrase: Words): Words =>
    phrase.map((part) => (typeof part === "string" ? part.replace(/\b(energy|entropy)\b/g, quantity) : part));
  return owner.kind === "condition" || owner.kind === "flux" ? [adapted(phrases[0]), adapted(phrases[1])] : phrases;
}

export const statementOf = (check: CheckReport, report: Findings): Words => phrasesOf(check, report)[0];

export const meaningOf = (check: CheckReport, report: Findings): Words => phrasesOf(check, report)[1];
