import { formatId } from "../checks/id.js";
import { type Analysis, type CheckResult, isUnproved, onlyRequiredFor, unprovedOf } from "../run/analysis.js";
import type { Condition, Problem, TwoPointFlux } from "../spec/problem.js";
import { isFlux, type Simulation } from "../spec/simulation.js";

/** The checks of a flux on which the bound and the accuracy rest, by where the flux is used. */
const FLUX_CHECKS = {
  joins: ["regime", "defined", "consistent", "nonconservative", "conservative", "entropy-stable"],
  volume: ["regime", "defined", "consistent", "nonconservative", "symmetric", "entropy-conservative"],
};

const idsOf = ({ name }: TwoPointFlux, role: keyof typeof FLUX_CHECKS): string[] =>
  FLUX_CHECKS[role].map((check) => formatId({ owner: { kind: "flux", name }, name: check }));

const volumeFluxesOf = ({ subdomains }: Simulation): TwoPointFlux[] => subdomains.flatMap(({ volume }) => volume);

export const conditionsOf = ({ conditions, joins }: Simulation): Condition[] => [
  ...conditions,
  ...joins.flatMap((join) => (isFlux(join) ? [] : join)),
];

const fluxIdsOf = (simulation: Simulation, only?: TwoPointFlux): string[] =>
  (["volume", "joins"] as const).flatMap((role) =>
    (role === "volume" ? volumeFluxesOf(simulation) : simulation.joins.filter(isFlux))
      .filter((flux) => flux === (only ?? flux))
      .flatMap((flux) => idsOf(flux, role)),
  );

/** The option `only` that runs just the checks on which these simulations rest. */
export function onlyPremisesOf(problem: Problem, simulations: readonly Simulation[]): (id: string) => boolean {
  const isRequired = onlyRequiredFor(problem, simulations.flatMap(conditionsOf));
  const ofFluxes = new Set(simulations.flatMap((simulation) => fluxIdsOf(simulation)));
  return (id) => isRequired(id) || ofFluxes.has(id);
}

/** Each condition and flux of a simulation, with the checks that it needs and that are refuted or undecided. */
export function premisesOfRun(analysis: Analysis, simulation: Simulation): [Condition | TwoPointFlux, CheckResult[]][] {
  const used = new Set([...simulation.conditions, ...volumeFluxesOf(simulation), ...simulation.joins]);
  return [...used].map((one) => {
    if (!isFlux(one)) return [one, unprovedOf(analysis, one)];
    const ids = fluxIdsOf(simulation, one);
    const own = analysis.checks.filter((check) => ids.includes(check.id) && isUnproved(check));
    return [one, [...unprovedOf(analysis), ...own]];
  });
}
