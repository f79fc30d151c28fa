import { jacobian } from "../algebra/derivative.js";
import { abs, multiply, number, subtract } from "../algebra/expr.js";
import { printRelation } from "../algebra/print.js";
import { Rational } from "../algebra/rational.js";
import { relation, withDomainConditions } from "../algebra/relation.js";
import { symbolsOf } from "../algebra/walk.js";
import type { Analysis } from "../run/analysis.js";
import { refuse } from "../spec/diagnostic.js";
import { quote } from "../spec/excerpt.js";
import type { Problem, System } from "../spec/problem.js";
import { isFlux, type Simulation } from "../spec/simulation.js";
import { type Constants, compile } from "./code/compile.js";
import { Table } from "./code/table.js";
import { describeGrid } from "./grid-size.js";
import { limitExceeded, throwIfRefused } from "./limits.js";
import { perVolume } from "./mesh/faces.js";
import { WEIGHT } from "./mesh/geometry.js";
import { conditionsOf } from "./premises.js";
import { FAMILIES } from "./sbp/families.js";
import type { Discretisation } from "./scheme/discretisation.js";
import { describePlace, type Grid } from "./scheme/grid.js";
import { parseJet } from "./scheme/jets.js";
import type { Scheme } from "./scheme/scheme.js";
import { evaluateNumber, type Setup } from "./scheme/setup.js";

/** A pivot below this fraction of its original entry counts as zero. */
const NEGLIGIBLE = number(Rational.of(1n, 10n ** 13n));

/** A borrowed constant may exceed the operator's by this factor, to allow for rounding. */
const SLACK = 1 + 1e-9;

function validateSizes({ operator, grids, spanOf }: Simulation, setups: readonly Setup[]): void {
  const { fewestNodes, mostNodes, designRate } = FAMILIES[operator];
  const unknowns = setups.reduce((total, { system }) => total + system.variables.length, 0);
  for (const [i, size] of grids.entries()) {
    const { nodes, elements } = size;
    if (Math.min(...nodes) < fewestNodes)
      refuse(spanOf("grids"), `${quote(operator)} needs at least ${fewestNodes} nodes.`, "Use a finer grid.");
    if (Math.max(...nodes) > mostNodes)
      refuse(spanOf("grids"), `The limit of ${mostNodes} nodes for ${quote(operator)} is exceeded.`, "Use fewer.");
    if (grids.slice(0, i).some((other) => describeGrid(other) === describeGrid(size)))
      refuse(
        spanOf("grids"),
        `\`grids\` lists ${describeGrid(size).replace(/ nodes$/, "")} twice.`,
        "List each grid once.",
      );
    const count = nodes.reduce((total, n, k) => total * n * elements[k]!, 1);
    throwIfRefused(limitExceeded("values", count * unknowns, size, spanOf("grids")));
    const partners = nodes.reduce((total, n) => total + (designRate === null ? (n - 1) / 2 : designRate - 1), 0);
    const differenced = setups.filter(({ subdomain }) => subdomain.volume.length > 0).length;
    throwIfRefused(limitExceeded("pairs", differenced * count * partners, size, spanOf("grids")));
  }
}

/** A `simulations` key in the names of a problem, with `...` for each value that the user must choose. */
export function outlineOfSimulation({ systems, parameters: shared, conditions }: Problem): string {
  const map = (pairs: readonly string[]): string => `{${pairs.join(", ")}}`;
  const open = (key: string, names: readonly string[]): string[] =>
    names.length > 0 ? [`${key}: ${map(names.map((name) => `${name}: ...`))}`] : [];
  const boxOf = (system: System): string[] => [
    `domain: ${map(system.directions.map((direction) => `${direction}: [..., ...]`))}`,
    ...open(
      "values",
      [...system.parameters, ...system.fields].filter((name) => !system.name || !shared.includes(name)),
    ),
    ...open("initial", system.variables),
  ];
  const first = systems[0]!;
  const keys = first.name
    ? [
        `systems: ${map(systems.map((system) => `${system.name}: ${map(boxOf(system))}`))}`,
        ...open("values", shared),
        "joins: ...",
      ]
    : [
        ...boxOf(first),
        ...(conditions.length === 0 ? [`periodic: [${first.directions.join(", ")}]`] : []),
        ...(needsVolumeFlux(first) ? ["volume: ..."] : []),
      ];
  return `simulations: {first: ${map([...keys, "grids: [21, 41]", "time: ..."])}}`;
}

/** Whether the equations are of first order in space, with factors before the derivatives that depend on the state. */
function isNonlinearAndHyperbolic({ original = [], variables }: System): boolean {
  const jets = [...symbolsOf(original)].filter(
    (name) => parseJet(name).directions.length > 0 && variables.includes(parseJet(name).base),
  );
  const isFirstOrder = jets.every((name) => parseJet(name).directions.length + parseJet(name).timeOrder === 1);
  return isFirstOrder && [...symbolsOf(jacobian(original, jets).entries)].some((name) => variables.includes(name));
}

const needsVolumeFlux = (system: System): boolean =>
  system.kind === "entropy" && !system.name && isNonlinearAndHyperbolic(system);

function validateFluxes({ joins }: Simulation, { system, subdomain: { volume, mapping, spanOf } }: Setup): void {
  if (volume.length === 0 && needsVolumeFlux(system)) {
    refuse(
      spanOf("volume"),
      "This simulation has no `volume`. Without a skew form, only flux differencing keeps the balance of a nonlinear entropy.",
      "Write a symmetric two-point flux under `fluxes`, and add `volume: NAME` here. An entropy-conservative flux keeps the balance, and `avg` of the physical flux gives the plain collocation scheme.",
    );
  }
  const aligned = [...volume, ...joins.filter(isFlux)].find(({ direction }) => direction);
  if (mapping && mapping.length > 1 && aligned)
    refuse(
      spanOf("mapping"),
      `The flux ${quote(aligned.name)} has a \`direction\`, and a mapped grid has other normals.`,
      "Write the flux for any normal.",
    );
}

/** Refuses the faults that show in the text of a simulation, before any check runs. */
export function validateSimulation(simulation: Simulation, setups: readonly Setup[]): void {
  const { time, spanOf } = simulation;
  for (const condition of conditionsOf(simulation)) {
    if (condition.kind === "rotated" || (condition.penalty ?? condition.flux ?? condition.lifts)) continue;
    refuse(
      condition.span,
      `The scheme imposes conditions weakly, and ${quote(condition.name)} has only \`prescribe\`.`,
      "Give it a `penalty` or a `flux`, or list the simulation's `conditions` without it.",
    );
  }
  validateSizes(simulation, setups);
  for (const setup of setups) validateFluxes(simulation, setup);
  for (const { box, subdomain } of setups) {
    if (box.every(([low, high]) => low < high && Number.isFinite(high - low))) continue;
    refuse(
      subdomain.spanOf("domain"),
      "`domain` needs two finite ends in rising order.",
      "Write it as in `x: [0, 1]`.",
    );
  }
  const duration = evaluateNumber(time);
  if (!(duration > 0 && Number.isFinite(duration)))
    refuse(spanOf("time"), "`time` must be a positive number.", "A run starts at 0; give the time at which it ends.");
}

function validateParameters({ system, subdomain: { spanOf } }: Setup, constants: Constants): void {
  for (const name of system.parameters) {
    if (!Number.isFinite(constants.get(name)))
      refuse(spanOf("values"), `The value of ${quote(name)} is infinite or undefined.`, "Give it a real number.");
  }
  const fixed = system.interior.assume.filter(({ left, right }) =>
    [...symbolsOf([left, right])].every((s) => constants.has(s)),
  );
  const miss = compile({ guards: withDomainConditions(fixed) }, constants, new Table(1)).run(0, 1);
  if (!miss) return;
  const cause = `These \`values\` break the assumption ${quote(printRelation(miss.guard))}.`;
  refuse(spanOf("values"), cause, "Choose values that satisfy `assume`.");
}

/** Refuses parameters that break `assume`. They can depend on the grid. */
export function validateGrid({ subdomains }: Discretisation, grid: Grid): void {
  for (const [k, { formulation }] of subdomains.entries())
    validateParameters(formulation, grid.subdomains[k]!.constants);
}

/** Refuses a P that is shown not to be a norm, and a volume flux that is shown not to be symmetric. */
export function validateVerdicts({ problem, checks }: Analysis, simulations: readonly Simulation[]): void {
  const refuted = checks.filter(({ verdict }) => verdict === "refuted");
  const mend = "`skewcheck check` shows where it fails.";
  const norm = refuted.find(({ name }) => name === "norm");
  if (norm) refuse(problem.spanOf("P"), `P is no norm, as ${quote(norm.id)} is refuted.`, mend);
  for (const { volume, spanOf } of simulations.flatMap(({ subdomains }) => subdomains)) {
    const asymmetric = refuted.find(
      ({ name, owner }) => name === "symmetric" && volume.some((flux) => flux.name === owner.name),
    );
    if (asymmetric)
      refuse(
        spanOf("volume"),
        `Flux differencing needs a symmetric flux, and ${quote(asymmetric.id)} is refuted.`,
        "A dissipative flux goes under `joins`.",
      );
  }
}

/** Refuses a matrix before the time derivatives whose rank is not the same at every node. */
export function validateMass({ discretisation, grid }: Scheme): void {
  for (const [k, { formulation }] of discretisation.subdomains.entries()) {
    const { geometry, constants } = grid.subdomains[k]!;
    const { system, subdomain, pivots, state } = formulation;
    const guards = pivots
      .filter(([pivot]) => !state.some((name) => symbolsOf([pivot]).has(name)))
      .map(([pivot, entry]) => relation(subtract(abs(pivot), multiply(NEGLIGIBLE, abs(entry))), ">"));
    const miss = compile({ guards }, constants, geometry.table).run(0, geometry.table.rows);
    if (!miss) continue;
    refuse(
      subdomain.spanOf("values"),
      `With these \`values\`, ${system.kind === "skew" ? "P" : "the matrix of the time derivatives"} loses rank at ${describePlace(geometry, miss.row)}.`,
      "Choose values for which it has the same rank everywhere. Write a value that is zero as 0.",
    );
  }
}

/**
 * Refuses a `borrow` above H/ds, which is what the operator has. Returns the conditions that overdraw only where faces
 * meet, since each face borrows from the same corner.
 */
export function validateBorrowing({ grid, surfaces }: Scheme): Set<string> {
  const overdrawn = new Set<string>();
  for (const { geometry } of grid.subdomains) {
    const total = perVolume(geometry.table, grid.faces, (face, row) => surfaces[face]!.borrowedAt(row));
    const H = geometry.table.column(WEIGHT);
    for (const { table, borrowedAt, conditionAt } of surfaces) {
      for (const { rows } of table.links.filter((link) => link.table === geometry.table)) {
        for (const [row, node] of rows.entries()) {
          if (!(total[node]! > SLACK && borrowedAt(row) > 0)) continue;
          const [{ name, span }, available] = [conditionAt(row), H[node]! / table.column(WEIGHT)[row]!];
          overdrawn.add(name);
          if (borrowedAt(row) <= SLACK * available) continue;
          refuse(
            span,
            `${quote(name)} borrows ${Number(borrowedAt(row).toPrecision(6))}, and with ${describeGrid(grid.size)} the operator has only ${Number(available.toPrecision(6))} at ${describePlace(geometry, node)}.`,
            "Under `values`, set the parameter of `borrow` to `boundary_weight`, which is the most that each grid allows.",
          );
        }
      }
    }
  }
  return overdrawn;
}

export function validateSpectrum({ state, grid, discretisation }: Scheme): void {
  throwIfRefused(limitExceeded("spectrum", state.length, grid.size, discretisation.simulation.spanOf("grids")));
}
