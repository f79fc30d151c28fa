import { abs, dot, type Expr, multiply, sum, symbol } from "../../algebra/expr.js";
import { type Balance, type BySide, boundaryTerm, fluxPenalty, penaltyWork } from "../../checks/balance.js";
import { faceTerms } from "../../checks/fluxes.js";
import { surfaceBudget } from "../../checks/surface.js";
import { ROUNDING } from "../../prove/sampling/float-operations.js";
import { floatEvaluator } from "../../prove/sampling/floats.js";
import type { Surface, System, TwoPointFlux } from "../../spec/problem.js";
import { boundaryConservationForms } from "../../spec/sections/conservation.js";
import { counted } from "../../spec/wording.js";
import { balanceOf, multiplierOf } from "./balance.js";
import type { SampledRegime } from "./regime.js";
import type { State } from "./states.js";

/** A defect below this part of the terms' sizes is rounding. */
const TOLERANCE = 1e-11;

/** What is wrong with the result of the user's function at a state, if anything is. */
export type Test = (state: State, result: ArrayLike<number>) => string | undefined;

/** A test, and the expressions whose symbols a state must have. */
export interface Property {
  readonly test: Test;
  readonly uses: readonly Expr[];
}

const figure = (x: number): number => Number(x.toPrecision(6));

const outputs = (count: number, first = 0): Expr[] =>
  Array.from({ length: count }, (_, i) => symbol(`#out${first + i}`));

/** Evaluates expressions in a state and a result. Each gets a value, and the size of its terms before they cancel. */
function vectorTest(
  noun: string,
  each: string,
  count: number,
  judge: (at: (e: Expr) => { value: number; size: number }) => string | undefined,
): Test {
  return (state, result) => {
    if (result?.length !== count)
      return `The ${noun} must be ${counted(count, "number")} in an array, one for each ${each}`;
    if (!Array.from(result).every(Number.isFinite))
      return `The ${noun} is (${Array.from(result).join(", ")}), which is not finite`;
    const floats = floatEvaluator(1, (name) =>
      Float64Array.of(name.startsWith("#out") ? result[Number(name.slice(4))]! : state[name]!),
    );
    return judge((e) => ({ value: floats(e).value[0]!, size: floats(e).error[0]! / ROUNDING }));
  };
}

/** The boundary term with no cancellation in it. It sets the scale where the term itself vanishes, as at a wall. */
function magnitudeOf({ sides }: Surface, systems: readonly System[], balances: readonly Balance[]): Expr {
  const terms = sides.flatMap(({ axes, place }, k) => {
    const system = systems[k]!;
    const flux =
      system.kind === "skew"
        ? system.A.map((A) => A.map(abs).quadraticForm(system.U.map(abs)))
        : balances[k]!.flux.map(abs);
    return flux.map((part, i) => multiply(abs(axes[0]![i]!), place(part)));
  });
  return sum(terms);
}

/** The penalty of each side, where the result is a numerical flux. */
function penaltiesOfFlux({ sides }: Surface, systems: readonly System[], results: BySide): BySide {
  return sides.map((side, k) => {
    const forms = systems[k]!.original && boundaryConservationForms(systems[k]!);
    if (!forms || forms.some(({ irregular }) => irregular))
      throw new RangeError("A flux needs `original`, in conservation form.");
    return fluxPenalty(
      side,
      results[k]!,
      forms.map(({ flux }) => dot(side.axes[0]!, flux.map(side.place))),
      multiplierOf(systems[k]!),
    );
  });
}

/** boundary_term + w·penalty + bound ≥ 0, with the lifts, the stores and what is borrowed of the regime's condition. */
export function boundedEnergy(
  { condition, systems }: SampledRegime,
  returns: "penalty" | "flux" = "penalty",
): Property {
  const { surface, bound } = condition;
  const balances = systems.map(balanceOf);
  const lengths = systems.map(({ variables }) => variables.length);
  const results = lengths.map((length, k) =>
    outputs(
      length,
      lengths.slice(0, k).reduce((a, b) => a + b, 0),
    ),
  );
  const work = sum(
    penaltyWork(surface, balances, returns === "flux" ? penaltiesOfFlux(surface, systems, results) : results),
  );
  const [term, rest] = [boundaryTerm(surface, balances), surfaceBudget(condition, systems, balances).weak];
  const magnitude = magnitudeOf(surface, systems, balances);
  const isSkew = systems.every(({ kind }) => kind === "skew");
  const hasMore = Boolean(condition.lifts ?? condition.stores ?? condition.borrow);
  const test = vectorTest(
    returns,
    isSkew && returns === "penalty" ? "entry of U" : "equation",
    results.flat().length,
    (at) => {
      const rate = at(rest).value + at(work).value;
      if (!Number.isFinite(rate)) return "The boundary term or the bound is undefined";
      if (rate >= -TOLERANCE * (at(magnitude).value + at(rest).size + at(work).size)) return undefined;
      const others = hasMore ? [at(rest).value - at(term).value - at(bound).value] : [];
      const parts = [at(term).value, at(work).value, ...others, at(bound).value]
        .map(figure)
        .join(" + ")
        .replaceAll("+ -", "- ");
      const what = systems.some(({ kind }) => kind === "entropy") ? "entropy" : "energy";
      return `The ${returns} lets ${what} in: boundary_term + ${isSkew ? "U" : "w"}·penalty${hasMore ? " + the condition's other terms" : ""} + bound = ${parts} = ${figure(rate)} < 0`;
    },
  );
  return {
    test,
    uses: [
      rest,
      work,
      ...(condition.penalty ?? []).flat(),
      ...(condition.flux ?? []).flatMap(({ numerical }) => numerical),
    ],
  };
}

/** The face removes entropy at a rate ≥ 0, or with `isConservative` at the rate 0. */
export function stableEntropy(flux: TwoPointFlux, system: System, isConservative: boolean): Test {
  const { surface, law } = flux;
  const balance = balanceOf(system);
  const terms = faceTerms({ ...flux, numerical: outputs(law.length) }, multiplierOf(system));
  const rate = sum([...penaltyWork(surface, [balance, balance], terms), boundaryTerm(surface, [balance, balance])]);
  return vectorTest("flux", "equation", law.length, (at) => {
    const { value, size } = at(rate);
    if (Number.isNaN(value)) return "The entropy or its flux is undefined";
    if (value < -TOLERANCE * size) return `The flux produces entropy: the rate of removal is ${figure(value)} < 0`;
    return isConservative && value > TOLERANCE * size
      ? `The flux is not entropy conservative: the rate of removal is ${figure(value)}`
      : undefined;
  });
}

/** f* = n·f, for two states that are equal. */
export function consistentFlux({ surface, law }: TwoPointFlux): Test {
  const { axes, place } = surface.sides[0]!;
  const physical = law.map(({ flux }) => dot(axes[0]!, flux.map(place)));
  const given = outputs(law.length);
  return vectorTest("flux", "equation", law.length, (at) => {
    const scale = Math.max(...physical.map((f) => at(f).size));
    if (physical.every((f, i) => Math.abs(at(f).value - at(given[i]!).value) <= TOLERANCE * scale)) return undefined;
    const [found, wanted] = [given, physical].map((vector) => vector.map((e) => figure(at(e).value)).join(", "));
    return `The flux is not consistent: for equal states it is (${found}), and n·f is (${wanted})`;
  });
}
