import { type Expr, isZero } from "../../algebra/expr.js";
import { frameSymbols } from "../../algebra/frame.js";
import { print } from "../../algebra/print.js";
import { refuse } from "../diagnostic.js";
import { quote } from "../excerpt.js";
import { FLUX_KEYS } from "../keys.js";
import { defineAll } from "../meaning/definitions.js";
import { DECLARED, GRADIENT, NORMAL, PARAMETER, RATE, SECOND, SLOPE, VARIABLE } from "../meaning/kinds.js";
import { Mathematics } from "../meaning/mathematics.js";
import { provideMeans } from "../meaning/means.js";
import type { Scope } from "../meaning/scope.js";
import type { ConservationForm, TwoPointFlux } from "../problem.js";
import { type Entry, keysOf } from "../yaml/entry.js";
import { conservationForms } from "./conservation.js";
import { underEach } from "./directions.js";
import { readExpectations } from "./expectations.js";
import { joinSides } from "./sides.js";
import type { SystemReading } from "./system.js";

/** A flux, and its names for the claims about it. */
export interface FluxReading {
  readonly flux: TwoPointFlux;
  readonly scope: Scope;
}

const STATES = ["l", "r"] as const;

function firstOrderLaw({ system, interior }: SystemReading, at: Entry): ConservationForm[] {
  const { span } = at.keyAt;
  const { scope } = interior.math;
  const original =
    system.original ?? refuse(span, "`fluxes` needs `original`.", "Give the equations, in conservation form.");
  const law = conservationForms(original, system.directions, scope, true);
  const hasDerivative = (e: Expr): boolean => (scope.kindsIn(e) & (GRADIENT | RATE | SLOPE)) !== 0;
  for (const [i, { conserved, flux, products, nonlinearInSlopes, irregular }] of law.entries()) {
    // Jumps cannot stand for the slopes in a term that is not linear in them. Without the state, it is a source.
    const term = irregular ?? (scope.kindsIn(nonlinearInSlopes) & VARIABLE ? nonlinearInSlopes : undefined);
    if (term) {
      const mend = "Write each equation as `dt(q) + dx(f) + ...`, with any products such as `h*dx(b)`, and a source.";
      refuse(span, `\`fluxes\` cannot take the term ${quote(print(term))} of \`original\`.`, mend);
    }
    const isHigher = !isZero(products) && (scope.kindsIn(products) & SECOND) !== 0;
    if (isHigher || [conserved, ...flux].some(hasDerivative)) {
      const mend = "Check the fluxes in a spec without the viscous terms.";
      refuse(span, `\`fluxes\` needs equations of first order, and equation ${i + 1} of \`original\` is not.`, mend);
    }
  }
  return law;
}

function readFlux(entry: Entry, reading: SystemReading, law: readonly ConservationForm[]): FluxReading {
  const section = entry.section(keysOf(FLUX_KEYS));
  const { directions, variables, boundary } = reading.system;
  const typed = section.get("direction")?.oneOf(directions, "a direction of these equations");
  const direction = typed ?? (directions.length === 1 ? "x" : undefined);
  const { surface, scope: names } = joinSides(
    STATES.map((name) => ({ name, at: entry.keyAt, reading })),
    reading.interior,
    { kind: "face", axis: direction && directions.indexOf(direction) },
  );
  const scope = names.child();
  provideMeans(scope, reading.math.scope.names, STATES);
  const definitions = defineAll(section.get("define"), scope);
  const math = new Mathematics(scope, DECLARED | NORMAL);
  const vector = (each: Entry): Expr[] => math.vector(each, variables.length);
  const numerical = section.need("flux", "Give f*(l, r, n), with an entry for each equation.");

  const own = boundary.setting.symbols.filter((name) => !(reading.math.scope.kindsOfSymbol(name) & PARAMETER));
  const pairs = own.map((name) => [`${name}_l`, `${name}_r`] as const);
  const turning = boundary.rotate.flatMap(({ to }) => to.slice(0, 2)).filter((name) => own.includes(name));
  const flux: TwoPointFlux = {
    ...{ name: entry.key, span: entry.keyAt.span, surface, direction, law, definitions, pairs },
    when: math.relations(section.get("when")),
    expect: readExpectations(section.get("expect")),
    numerical: numerical ? vector(numerical) : [],
    nonconservative: section.read("nonconservative", (terms) => underEach(terms, STATES, "side", vector)),
    steady: section.read("steady", (relations) => math.relations(relations)),
    odd: [...surface.setting.frames.flatMap(frameSymbols), ...turning.flatMap((name) => [`${name}_l`, `${name}_r`])],
  };
  return { flux, scope };
}

/** The two-point fluxes by name, with `undefined` for one that could not be read. */
export function readFluxes(entry: Entry | undefined, reading: SystemReading): Map<string, FluxReading | undefined> {
  const law = entry?.attempt(undefined, () => firstOrderLaw(reading, entry));
  return new Map(
    (entry?.named() ?? []).map((one) => [one.key, law && one.attempt(undefined, () => readFlux(one, reading, law))]),
  );
}
