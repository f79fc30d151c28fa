import { printVerdicts } from "../run/print-results.js";
import { quote } from "../spec/excerpt.js";
import { isFlux } from "../spec/simulation.js";
import { listed } from "../spec/wording.js";
import type { Experiment } from "./experiment.js";
import { refinement } from "./grid-size.js";
import { premisesOfRun } from "./premises.js";
import type { SimulationResult, Spectrum } from "./results.js";

/** A last convergence rate below this counts as stalled, since even `fd2` reaches 2. */
const STALLED = 0.5;

/** An error or a residual below this is rounding error. */
const ROUNDING = 1e-10;

/** A real part below this share of the spectral radius can be an error of the difference quotients. */
const NOISE = 1e-4;

/** The least power of 1/h that is reported as growth like 1/h. */
const LIKE_INVERSE_SPACING = 0.7;

type Figures = Omit<SimulationResult, "notes">;

function onConditions({ analysis, simulation }: Experiment, { quantity }: Figures): string[] {
  return premisesOfRun(analysis, simulation).flatMap(([source, unproved]) => {
    const name = quote(source.name);
    if (isFlux(source))
      return unproved.length > 0 ? `What the scheme needs of ${name} is not proved: ${printVerdicts(unproved)}.` : [];
    const { rotated, cases } = analysis.conditions.get(source.name)!;
    if (unproved.length > 0 || [...cases.values()].some(({ estimate }) => !estimate))
      return `No ${quantity} bound is proved for ${name}: ${printVerdicts(unproved)}.`;
    if (!simulation.subdomains[0]!.isExact || !rotated || rotated.data || rotated.minus.length === 0) return [];
    return `${name} has no S, so its bound is proved only where the exact solution gives G = 0. Its data use S = D^½.`;
  });
}

function onSpectra(spectra: readonly Spectrum[]): string[] {
  const [coarse, fine] = spectra.filter(({ largestRealPart }) => largestRealPart !== null).slice(-2);
  if (!coarse || !fine || [coarse, fine].some(({ largestRealPart, radius }) => largestRealPart! < NOISE * radius))
    return [];
  const power =
    Math.log(fine.largestRealPart! / coarse.largestRealPart!) / Math.log(refinement(coarse.grid, fine.grid));
  if (!(power >= LIKE_INVERSE_SPACING && Number.isFinite(power))) return [];
  return [
    `The largest real part grows like ${power < 1.5 ? "1/h" : `1/h^${Math.round(power)}`}: the measured power is ${power.toFixed(2)}. ` +
      "A small disturbance then grows the faster the finer the grid is, whether or not the energy is bounded.",
  ];
}

/** The caveats on the figures of a simulation, as sentences. */
export function notesOn(experiment: Experiment, figures: Figures): string[] {
  const { discretisation, simulation, findings } = experiment;
  const { runs, rates, quantity, spectra = [] } = figures;
  const formulations = discretisation.subdomains.map(({ formulation }) => formulation);
  const notes = onConditions(experiment, figures);
  const unused = simulation.conditions.filter(({ name }) => !findings.used.has(name)).map(({ name }) => name);
  if (runs.length > 0 && unused.length > 0)
    notes.push(`These runs say nothing about ${listed(unused)}, which applied at no node at any time.`);
  if ((rates.at(-1) ?? STALLED) < STALLED && runs.at(-1)!.error! > ROUNDING) {
    notes.push(
      `The error does not fall with the grid. A bound on the ${quantity} does not make a problem well posed: ` +
        "see `count` and `solvable` in `skewcheck check`.",
    );
  }
  const isAsTyped = formulations.some(
    ({ system, volumeFluxes }) => system.kind !== "skew" && volumeFluxes.length === 0,
  );
  if (isAsTyped && runs.some(({ identityResidual }) => identityResidual > ROUNDING)) {
    notes.push(
      `The operator is applied to the equations as they are typed, which does not keep their ${quantity} identity. ` +
        "Write the nonlinear terms in a split form, or for equations of first order give a flux under `volume`.",
    );
  }
  notes.push(...onSpectra(spectra));
  if (findings.nullSpace) {
    const free = listed([
      ...new Set(formulations.flatMap(({ state, isAlgebraic }) => state.filter((_, k) => isAlgebraic[k]))),
    ]);
    notes.push(
      findings.nullSpace === "constant"
        ? `The level of ${free} is not determined, as with a pressure between walls all round. It keeps its initial value, and the error is measured up to a constant.`
        : `The scheme leaves a mode of ${free} free that is not constant, as it does a checkerboard in the pressure under tractions all round. That mode keeps its initial value.`,
    );
  }
  if (findings.overdrawn.size > 0) {
    notes.push(
      `Where faces meet, ${listed([...findings.overdrawn])} borrows once for each, which is more than the operator has there. ` +
        "The proof does not cover those nodes. The value `boundary_weight` allows for them.",
    );
  }
  const seams = discretisation.subdomains.flatMap(({ seams }) => seams?.patches ?? []);
  if (seams.length > 0) {
    const coupled = seams.some(({ kind }) => kind === "joints") ? "neighbouring blocks" : "the periodic ends";
    notes.push(`Each derivative couples ${coupled} by the central flux, since nothing under \`joins\` applies there.`);
  }
  if (simulation.joins.length === 0 && discretisation.surfaces.some(({ boxes }) => boxes.length > 1))
    notes.push("No `joins` is given, so the flux under `volume` couples the blocks too.");
  if (findings.growth !== 0) notes.push(`The bound allows growth like e^(2αt), with α = ${findings.growth}.`);
  if (formulations.some(({ recovery }) => recovery.method === "Newton"))
    notes.push("No formula for the variables in terms of U was found, so Newton's method recovers them at each node.");
  return notes;
}
