import type { Analysis } from "../../run/analysis.js";
import { refuse } from "../../spec/diagnostic.js";
import { quote } from "../../spec/excerpt.js";
import { isFlux, type Simulation } from "../../spec/simulation.js";
import { type Interface, layoutOf } from "../mesh/layout.js";
import type { ResolvedCondition } from "../resolve.js";
import { type Formulation, formulate } from "./formulation.js";
import { compileLifts, type LiftFormulas } from "./lifts.js";
import type { Setup } from "./setup.js";
import { compileSurface, type SurfaceFormulas } from "./surface.js";
import { compileVolume, type VolumeFormulas } from "./volume.js";
import { compileWaveSpeeds } from "./wave-speeds.js";
import { type WeakCondition, weakConditionOf } from "./weak-condition.js";

export interface SubdomainFormulas {
  readonly formulation: Formulation;
  readonly volume: VolumeFormulas;
  readonly lifts: LiftFormulas;
  readonly waveSpeeds: ReturnType<typeof compileWaveSpeeds>;
  /** The faces between its own blocks that no condition joins. The derivative operator couples the blocks there. */
  readonly seams?: Interface;
}

/** The formulas of a scheme, built once for all grids. */
export interface Discretisation {
  readonly simulation: Simulation;
  readonly subdomains: readonly SubdomainFormulas[];
  readonly surfaces: readonly (Interface & SurfaceFormulas)[];
}

function interfacesOf({ periodic, grids, subdomains, spanOf }: Simulation, setups: readonly Setup[]): Interface[] {
  const hasJoints = periodic.map((_, k) => grids.some(({ elements }) => elements[k]! > 1));
  const layout = layoutOf(
    setups.map(({ box }) => box),
    periodic,
    hasJoints,
  );
  if (Array.isArray(layout)) return layout;
  const [first, second] = layout.mismatched.map((k) => quote(subdomains[k]!.name));
  return refuse(
    spanOf("systems"),
    `The domains of ${first} and ${second} overlap, or share only a part of a face.`,
    "Let two boxes meet along a whole face of each, or not at all.",
  );
}

/** Builds the formulas of a simulation. `resolved` holds its conditions by name. */
export function discretise(
  analysis: Analysis,
  simulation: Simulation,
  setups: readonly Setup[],
  resolved: ReadonlyMap<string, ResolvedCondition>,
): Discretisation {
  const formulations = setups.map((setup) => formulate(analysis, setup));

  /** A condition with two sides may face either way. Between equal systems that matters only if it has a regime. */
  const conditionsOn = ({ boxes }: Interface): WeakCondition[] => {
    const sides = boxes.map((box, link) => ({ formulation: formulations[box]!, link }));
    const joins = simulation.joins.length > 0 ? simulation.joins : [...new Set(sides[0]!.formulation.volumeFluxes)];
    return (sides.length === 1 ? simulation.conditions : joins).flatMap((source) => {
      const [first, second] = (sides.length === 1 ? [sides] : [sides, sides.toReversed()])
        .filter((order) =>
          order.every(({ formulation }, k) => formulation.system.name === source.surface.sides[k]!.system),
        )
        .map((order) => () => weakConditionOf(isFlux(source) ? source : resolved.get(source.name)!, analysis, order));
      const weak = first?.();
      return !weak ? [] : second && weak.regime.length > 0 ? [weak, second()] : [weak];
    });
  };
  const interfaces = interfacesOf(simulation, setups).map((one) => ({ ...one, conditions: conditionsOn(one) }));
  const surfaces = interfaces.flatMap(({ conditions, ...one }) => {
    const sides = one.boxes.map((box) => formulations[box]!);
    if (conditions.length > 0) return { ...one, ...compileSurface(conditions, sides) };
    const names = sides.map(({ subdomain }) => quote(subdomain.name));
    if (sides.length === 1) {
      const subject = setups.length > 1 ? `The part ${names[0]} of this simulation` : "This simulation";
      const mend =
        "Give the spec `conditions` without `sides`, or list the directions that wrap round under `periodic`.";
      refuse(simulation.span, `${subject} has no boundary condition.`, mend);
    }
    if (sides[0] === sides[1]) return [];
    const mend = "Name under `joins` a condition that has one side in each of the two systems.";
    return refuse(simulation.spanOf("joins"), `Nothing joins ${names[0]} and ${names[1]}, which meet.`, mend);
  });

  const subdomains = formulations.map((formulation, box): SubdomainFormulas => {
    const touching = surfaces.flatMap((surface) =>
      surface.boxes.flatMap((other, link) => (other === box ? { surface, link } : [])),
    );
    const lifted = touching.flatMap(({ surface, link }) =>
      surface.conditions.flatMap(({ penalties }) =>
        penalties.filter((one) => one.link === link && one.directions.length > 0),
      ),
    );
    return {
      formulation,
      volume: compileVolume(
        formulation,
        touching.flatMap(({ surface, link }) => surface.reads[link]!),
      ),
      lifts: compileLifts(formulation, [
        ...new Map(lifted.map(({ directions }) => [`${directions}`, directions])).values(),
      ]),
      waveSpeeds: compileWaveSpeeds(formulation),
      seams: interfaces.find(({ boxes, conditions }) => boxes[1] === box && conditions.length === 0),
    };
  });
  return { simulation, subdomains, surfaces };
}
