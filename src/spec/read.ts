import { withBudget } from "../algebra/budget.js";
import type { Expr } from "../algebra/expr.js";
import { symbol } from "../algebra/expr.js";
import { Matrix } from "../algebra/matrix.js";
import type { CodeRunner } from "./code.js";
import { refuse } from "./diagnostic.js";
import { quote } from "./excerpt.js";
import { type SpecKey, SYSTEM_KEYS } from "./keys.js";
import { Log } from "./log.js";
import { checkNesting } from "./nesting.js";
import type { Claim, DeclaredEquations, Problem } from "./problem.js";
import { refuseSeveralSystems, skewSystemOf } from "./problem.js";
import type { ClaimNames } from "./sections/claims.js";
import { readClaim } from "./sections/claims.js";
import { readCondition } from "./sections/conditions.js";
import { DIRECTIONS } from "./sections/directions.js";
import { openSpec } from "./sections/document.js";
import type { FluxReading } from "./sections/fluxes.js";
import { readFluxes } from "./sections/fluxes.js";
import type { Surroundings } from "./sections/interface.js";
import { type Interior, readInterior, readShared } from "./sections/interior.js";
import { readSimulation } from "./sections/simulations.js";
import type { SystemReading } from "./sections/system.js";
import { inferredDirections, readEquationsOf, readSystem, SOURCES } from "./sections/system.js";
import type { FileReader } from "./sections/systems.js";
import { readSystems } from "./sections/systems.js";
import { type Entry, keysOf, type Section } from "./yaml/entry.js";

export interface ReadOptions {
  /** The default for the spec's `name`. */
  readonly name: string;
  /** Without it, a spec that names another under `systems` is refused. */
  readonly readFile?: FileReader;
  /** Without it, a spec with `code` is refused. */
  readonly code?: CodeRunner;
}

type Spec = Section<SpecKey>;
type Body = Pick<Problem, "claims"> & Partial<Pick<Problem, "systems" | "fluxes" | "conditions" | "simulations">>;

/** Far more than any spec within the other limits needs, unless its constants swell. */
const STEPS = 20_000_000;

const NEEDING_A_SYSTEM: readonly SpecKey[] = [
  ...(["U", "P", "B", "C", "damping", "viscous", "growth", "original"] as const),
  ...(["boundary", "conditions", "fluxes", "simulations", "expect"] as const),
];

/** Opens a spec and does the work. It throws every error that was logged on the way. */
function reading<T>(text: string, { code }: ReadOptions, work: (spec: Spec) => T): T {
  const log = new Log(code);
  const spec = openSpec(text, log);
  if (spec.has("code") && !code) {
    const mend =
      "If you trust it, add `--run-code`, or the library's option `runCode`. " +
      "The playground never runs code: give it the spec that `skewcheck trace SPEC --run-code` prints.";
    refuse(spec.spanOf("code"), "This spec runs code, which was not allowed.", mend);
  }
  checkNesting(spec);
  const result = log.attempt(spec.owner.keyAt, undefined, () => withBudget({ steps: STEPS }, () => work(spec)));
  log.stopIfFailed();
  return result!;
}

const namedIn = (spec: Spec, key: SpecKey): Entry[] => spec.get(key)?.named() ?? [];

const interiorNames = ({ math, setting }: Interior): ClaimNames => ({ scope: math.scope, setting });

function readClaims(spec: Spec, names: ClaimNames, fluxes = new Map<string, FluxReading | undefined>()): Claim[] {
  const claims = new Map<string, Claim | undefined>();
  for (const entry of namedIn(spec, "claims")) claims.set(entry.key, readClaim(entry, names, fluxes, claims));
  return [...claims.values()].filter((claim) => claim !== undefined);
}

/** All that comes after the systems. `only` is the system of a spec without `systems`. */
function readBody(spec: Spec, around: Surroundings, only?: SystemReading): Body {
  const { top, systems } = around;
  const conditions = new Map(namedIn(spec, "conditions").map((entry) => [entry.key, readCondition(entry, around)]));
  const fluxes = only && readFluxes(spec.get("fluxes"), only);
  const onBoundary = only?.system.boundary.isGiven ? { ...only, boundary: only.system.boundary } : undefined;
  const names = onBoundary
    ? {
        scope: onBoundary.math.scope,
        setting: onBoundary.boundary.setting,
        unknownTerm: only?.system.flux ? undefined : onBoundary.term,
      }
    : interiorNames(top);
  const fluxByName = new Map([...(fluxes ?? [])].map(([name, one]) => [name, one?.flux]));
  const body = {
    systems: [...systems.values()].map(({ system }) => system),
    conditions: [...conditions.values()].filter((condition) => condition !== undefined),
    fluxes: [...(fluxes?.values() ?? [])].flatMap((one) => one?.flux ?? []),
    claims: readClaims(spec, names, fluxes),
    simulations: (spec.get("simulations")?.entries() ?? []).map((run) =>
      readSimulation(run, { ...around, conditions, fluxes: fluxByName }),
    ),
  };
  for (const name of body.systems.flatMap(({ boundary }) => boundary.rotate.flatMap(({ from }) => from))) {
    if (top.math.scope.exponents.has(name))
      (spec.get("boundary") ?? spec.owner).report(
        `${quote(name)} is rotated, and also stands in an exponent.`,
        "Use two parameters.",
      );
  }
  return body;
}

function problemOf(
  spec: Spec,
  options: ReadOptions,
  { variables, parameters, fields, setting }: Interior,
  body: Body,
): Problem {
  return {
    name: spec.get("name")?.text() ?? options.name,
    description: spec.get("description")?.text(),
    source: spec.get("source")?.text(),
    variables,
    parameters,
    fields,
    interior: setting,
    systems: [],
    conditions: [],
    fluxes: [],
    simulations: [],
    ...body,
    code: spec.owner.log.implementations,
    warnings: spec.owner.log.warnings,
    readings: () => spec.owner.log.readings(),
    asRead: () => spec.owner.log.asRead(spec.owner.node, ["name", "description", "source", "simulations"]),
    spanOf: spec.spanOf,
  };
}

function readCoupled(spec: Spec, given: Entry, options: ReadOptions): Problem {
  const ownKeys = keysOf(SYSTEM_KEYS).filter((key) => !["parameters", "assume", "define"].includes(key));
  spec.forbid(ownKeys, "cannot be given beside `systems`", "Move it into the system that it belongs to.");
  spec.forbid(["fluxes"], "cannot be given beside `systems`", "Check the fluxes in a spec with that one system.");
  const top = readShared(spec);
  const systems = readSystems(given, top, options.readFile);
  const problem = problemOf(spec, options, top, readBody(spec, { top, systems }));
  const asRead = (): unknown => {
    const imports = [...systems].flatMap(([name, { imported }]) => (imported ? [[name, imported()]] : []));
    const tree = problem.asRead() as { systems: object };
    return { ...tree, systems: { ...tree.systems, ...Object.fromEntries(imports) } };
  };
  return { ...problem, asRead };
}

function readProblem(spec: Spec, options: ReadOptions): Problem {
  const coupled = spec.get("systems");
  if (coupled) return readCoupled(spec, coupled, options);
  if (SOURCES.some(spec.has)) {
    const needsBoundary = namedIn(spec, "conditions").length + namedIn(spec, "fluxes").length > 0;
    const only = readSystem(spec, { needsBoundary });
    const around = { top: only.interior, systems: new Map([["", only]]) };
    return problemOf(spec, options, only.interior, readBody(spec, around, only));
  }
  const interior = readInterior(spec, DIRECTIONS);
  const claims = readClaims(spec, interiorNames(interior));
  const orphans = NEEDING_A_SYSTEM.filter(spec.has);
  const orphan = orphans.includes("original") ? "original" : orphans[0];
  if (orphan)
    spec.forbid(
      [orphan],
      "needs `A`, `energy` or `entropy`",
      "Say what is to be bounded: give its density, as in `energy: u^2/2`, or let `skewcheck derive` find `A` from `original`.",
    );
  else if (claims.length === 0)
    spec.owner.report("The spec has nothing to check.", "Give it `A`, `energy`, `entropy` or `claims`.");
  return problemOf(spec, options, interior, { claims });
}

/** The problem that a spec states. Throws a `SpecError` with all its independent errors, in the order of the text. */
export const readSpec = (text: string, options: ReadOptions): Problem =>
  reading(text, options, (spec) => readProblem(spec, options));

/** For `derive`: as `readSpec`, but `A` may be absent, and whatever rests on it is then left unread. */
export function readEquations(
  text: string,
  options: ReadOptions,
): { problem: Problem; equations: DeclaredEquations; density?: Expr } {
  return reading(text, options, (spec) => {
    if (spec.has("systems")) refuseSeveralSystems(spec.spanOf("systems"), "`derive`");
    spec.need("original", "Give the equations to derive a form from.");
    if (SOURCES.some(spec.has)) {
      const problem = readProblem(spec, options);
      const [system] = problem.systems;
      if (!system || system.kind === "skew") return { problem, equations: skewSystemOf(problem, "`derive`") };
      const U = system.variables.map(symbol);
      return { problem, equations: { ...system, U, P: Matrix.identity(U.length) }, density: system.density };
    }
    const interior = readInterior(spec, DIRECTIONS);
    const directions = inferredDirections(spec, interior, spec.get("viscous"));
    const claims = spec.typed("boundary") ? [] : readClaims(spec, interiorNames(interior));
    return {
      problem: problemOf(spec, options, interior, { claims }),
      equations: readEquationsOf(spec, { ...interior, directions }),
    };
  });
}
