import { attempt } from "../../algebra/budget.js";
import { lazy } from "../../algebra/cache.js";
import type { Region } from "../../kernel/region.js";
import type { DensitySystem, SkewSystem, System } from "../../spec/problem.js";
import { characteristicsOf, isFirstOrder, massMatrix } from "../advice/waves.js";
import { boundaryTerm, derivativesIn } from "../balance.js";
import type { Check } from "../check.js";
import { convex } from "../convex.js";
import { densityBalance, densityDefined } from "../density/balance.js";
import { type CheckDef, type CheckGraph, type Inputs, ownerIn, type Register } from "../graph.js";
import { formHolds, formRegion } from "../rotated/form.js";
import { type Rotation, rotationOf } from "../rotated/rotation.js";
import { equivalence } from "../skew/equivalence.js";
import { damping, dissipation, norm, skewB, skewBalance, skewC, systemDefined, volume } from "../skew/system.js";
import { inhabited, nonnegative, withValue } from "../statements.js";
import type { SystemChecks } from "./entries.js";

const STEPS_FOR_SINGULARITY = 200_000;

type InteriorChecks = Omit<SystemChecks, "system" | "forms" | "rotation" | "characteristics">;

/** Registers checks in the interior of a system, with these needs. */
type Interior = (needs: readonly CheckDef[], kind?: DensitySystem["kind"]) => Register;

function skewChecks(system: SkewSystem, domain: Region, inside: Interior): InteriorChecks {
  const inhabits = inside([])("domain", () => inhabited(domain));
  const balance = inside([inhabits])("defined", () =>
    withValue(systemDefined(system, domain), () => skewBalance(system)),
  );
  const foundation = [inhabits, balance];
  const check = inside(foundation);

  const definite = check("norm", () => norm(system, domain));
  check("skew-B", () => skewB(system, domain));
  check("skew-C", () => skewC(system, domain));
  const dissipative = [check("volume", () => volume(system, domain))];
  if (system.damping ?? system.growth) dissipative.push(check("damping", () => damping(system, domain)));
  if (system.viscous) dissipative.push(check("viscous", () => dissipation(system, domain)));
  const { original } = system;
  const equivalent = original && check("equivalence", () => equivalence(system, original, domain));
  return { foundation, balance, definite, dissipative, equivalence: equivalent };
}

function densityChecks(system: DensitySystem, domain: Region, inside: Interior): InteriorChecks {
  const inhabits = inside([])("domain", () => inhabited(domain));
  const foundation = [inhabits, inside([inhabits])("defined", () => densityDefined(system, domain))];
  const check = inside(foundation, system.kind);
  const balance = check("balance", () => densityBalance(system, domain));
  const definite =
    system.kind === "energy"
      ? check("positive", () => nonnegative("the density", domain, system.density))
      : check("convex", () => convex(system.density, system, domain));
  return { foundation, balance, definite, dissipative: [balance] };
}

export function registerSystem(graph: CheckGraph, system: System): SystemChecks {
  const { name, interior, boundary } = system;
  const [domain, states] = [graph.regionOf(interior), graph.regionOf(boundary.setting)];
  const inside: Interior = (needs, kind) => {
    const expect = kind && system.kind !== "skew" ? system.balanceExpect : system.expect;
    return graph.register({ owner: ownerIn(name, kind ?? "system"), setting: interior, region: domain, needs, expect });
  };
  /** Whether the equations are of first order in time, and not seen to have a constraint. */
  const isRegular = lazy((): boolean => {
    const mass = massMatrix(system);
    return !!mass && !attempt(STEPS_FOR_SINGULARITY, () => domain.ring.normal(mass.determinant()).isZero);
  });
  const checks = system.kind === "skew" ? skewChecks(system, domain, inside) : densityChecks(system, domain, inside);
  const { foundation, balance } = checks;

  // An energy need not be convex. If it is linear in the conserved variables, every conservative flux conserves it.
  const isEnergyOfState =
    system.kind === "skew" ||
    (system.kind === "energy" && derivativesIn([system.density], system.variables).length === 0);
  if (isEnergyOfState && system.isConservationLaw && isRegular()) {
    const { density } = system.kind === "skew" ? skewBalance(system) : system;
    inside(foundation)("convex", () => convex(density, system, domain), { role: "costly advice", isStrict: true });
  }

  let known: Rotation | undefined;
  const rotation = (inputs: Inputs): Rotation => {
    known ??= rotationOf(
      system.kind === "skew" ? system : { U: inputs.valueOf(balance).multipliers },
      boundary,
      states,
    );
    return known;
  };
  const forms = boundary.forms.map((form) => {
    const region = formRegion(form, states);
    const [owner, needs] = [ownerIn(name, "form", form.name), [...foundation, balance]];
    const check = graph.register({ owner, setting: boundary.setting, region, needs, expect: form.expect });
    const regime = check("regime", () => inhabited(region));
    const run = (inputs: Inputs): Check =>
      formHolds(form, boundaryTerm(boundary, [inputs.valueOf(balance)]), () => rotation(inputs), region);
    return [form, check("holds", run, { needs: [regime] })] as const;
  });

  const hasWaves = boundary.isGiven && isFirstOrder(system) && isRegular();
  const characteristics = hasWaves ? characteristicsOf([system], boundary, states) : undefined;
  return { ...checks, system, forms: new Map(forms), rotation, characteristics };
}
