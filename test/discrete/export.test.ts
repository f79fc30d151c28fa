import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { boundedEnergy } from "../../src/api/testing/properties.js";
import { sampledRegimeOf } from "../../src/api/testing/regime.js";
import { statesIn, valuesAt } from "../../src/api/testing/states.js";
import { Interner } from "../../src/discrete/code/intern.js";
import { LOGMEAN_SOURCE } from "../../src/discrete/code/logmean.js";
import { bodyOf } from "../../src/discrete/export/body.js";
import { Identifiers } from "../../src/discrete/export/identifiers.js";
import { C } from "../../src/discrete/export/languages/c.js";
import { PYTHON } from "../../src/discrete/export/languages/python.js";
import { exportModule } from "../../src/discrete/export/module.js";
import { couplingsOf, onlyChecksAbout, selectForExport } from "../../src/discrete/export/selection.js";
import { floatEvaluator, seemsTrue } from "../../src/prove/sampling/floats.js";
import { analyse } from "../../src/run/analyse.js";
import { expressions } from "./expressions.js";
import { BURGERS, problemOf, specAt } from "./support.js";

function analysed(spec) {
  const problem = problemOf(spec);
  return analyse(problem, { samples: 0, only: onlyChecksAbout(problem, couplingsOf(problem)) });
}

async function exported(spec, language, force = false) {
  const analysis = await analysed(spec);
  const selection = selectForExport(analysis, undefined, force);
  return { analysis, ...(await exportModule(analysis, { language, ...selection, version: "1", hash: "0" })) };
}

const prose = (code) => code.replace(/\n(#|\/\/) +/g, " ");
const WEAK = { form: "plain", when: "un < 0", Sigma: 0 };
const withConditions = (conditions) => ({ ...BURGERS, conditions });

describe("the code", () => {
  it.each(["c", "python", "julia"])("reads well in %s", async (language) => {
    const { code } = await exported(withConditions({ inflow: BURGERS.conditions.inflow }), language);
    await expect(code).toMatchFileSnapshot(`../fixtures/discrete/burgers.${language}.txt`);
  });

  it("names what it needs twice, and uses the spec's names", async () => {
    const { code } = await exported(specAt("test/fixtures/discrete/shallow-water"), "python");
    const penalty = code.slice(code.indexOf("def inflow_penalty")).split("\n\n")[0];
    expect(penalty).toContain("c = math.sqrt(phi)\n");
    expect(penalty).toContain("un = n1*u + n2*v\n");
    expect(penalty.match(/sqrt\((phi|3\.0)\)/g)).toHaveLength(2);
  });

  // The arithmetic of C is that of JavaScript too, so this needs no compiler.
  it("has the value of any expression", () => {
    const VALUES = { x: 0.7, y: -1.3 };
    const typed = floatEvaluator(1, (name) => Float64Array.of(VALUES[name]));
    const agrees = fc.property(expressions(["x", "y"]), (value) => {
      fc.pre(typed(value).error[0] < 1e-6);
      const identifiers = new Identifiers(C.isReserved);
      identifiers.declare(["x", "y"]);
      const routine = { arguments: [], result: { kind: "number", value } };
      const { body, returned } = bodyOf(routine, new Interner(), identifiers, C);
      const source = [...body.map((step) => `const ${step.name} = ${step.value};`), `return ${returned.value};`];
      // These raise an error outside their domain, as they do in Python and Julia.
      const strict = ["sqrt", "log", "exp", "tanh", "asinh", "atanh"].map((name) => [
        name,
        (x) => {
          if (Number.isNaN(Math[name](x))) throw new RangeError(`${name}(${x})`);
          return Math[name](x);
        },
      ]);
      const names = {
        logmean: new Function(`return ${LOGMEAN_SOURCE}`)(),
        ...VALUES,
        ...Object.fromEntries(strict),
        pow: Math.pow,
        fabs: Math.abs,
        fmin: Math.min,
        fmax: Math.max,
      };
      const found = new Function(...Object.keys(names), source.join("\n"))(...Object.values(names));
      expect(Math.abs(found - typed(value).value[0])).toBeLessThanOrEqual(1e-12 + 100 * typed(value).error[0]);
    });
    fc.assert(agrees, { seed: 1, numRuns: 500 });
  });

  it.each([
    ["shallow-water", "characteristic-inflow"],
    ["shallow-water-wave-speeds", "partly-reflecting-outflow"],
    ["compressible-euler-wave-speeds", "pressure-at-outflow"],
  ])("of %s has the bound that its header states, in the components", async (file, condition) => {
    const spec = specAt(`specs/${file}`);
    const only = {
      ...spec,
      conditions: { it: { ...spec.conditions[condition], expect: undefined } },
      simulations: undefined,
    };
    const { analysis, functions } = await exported(only, "c");
    const { arguments: inputs, result } = functions.get("it_penalty").routine;
    const G = inputs.at(-1).symbols.map((name) => name.slice(1));
    const regime = sampledRegimeOf(analysis.problem, {
      condition: "it",
      data: G,
      bound: G.map((g) => `${g}^2`).join(" + "),
    });
    const [penalty, faultOf] = [valuesAt(result.entries), boundedEnergy(regime).test];
    const faults = (sign) =>
      fc.sample(statesIn(regime), { seed: 1, numRuns: 50 }).flatMap((state) => {
        const terms = penalty({ ...state, ...Object.fromEntries(G.map((g) => [`@${g}`, state[g]])) });
        return (
          faultOf(
            state,
            terms.map((term) => sign * term),
          ) ?? []
        );
      });
    expect(faults(1)).toEqual([]);
    expect(faults(-100)).not.toEqual([]);
  });
});

describe("names", () => {
  it("become identifiers that are valid, unreserved and distinct", () => {
    const wishes = fc.uniqueArray(
      fc.oneof(fc.string({ unit: "binary" }), fc.constantFrom("if", "if_", "α", "alpha", "M_E")),
    );
    const holds = fc.property(wishes, fc.constantFrom(C, PYTHON), (names, { isReserved }) => {
      const identifiers = new Identifiers(isReserved);
      const made = names.map((name) => identifiers.fresh(name));
      expect(new Set(made).size).toBe(names.length);
      expect(
        made.filter((name) => !/^[a-zA-Z]\w*$/.test(name) || ["if", "M_E"].some((w) => w === name && isReserved(w))),
      ).toEqual([]);
    });
    fc.assert(holds, { seed: 1 });
  });

  it.each([
    ["c", "//"],
    ["python", "#"],
    ["julia", "#"],
  ])("stay inside comments in %s", async (language, mark) => {
    const { code } = await exported(specAt("test/fixtures/discrete/awkward-names"), language, true);
    const lines = code.split("\n");
    expect(lines.filter((line) => !line.startsWith(mark)).join("\n")).not.toMatch(/[^\n -~]|broken|\*\//);
    expect(lines.filter((line) => /(\\|\?\?\/)$|\u202e/.test(line))).toEqual([]);
    expect(lines.slice(0, 2).join()).not.toContain("coding");
    expect(code).toContain(`state = (${language === "python" ? "lambda_" : "lambda"}, alpha_2, alpha)`);
  });
});

describe("a condition that is not proved", () => {
  const LESSON = { ...WEAK, expect: { Sigma: "refuted" } };
  const { inflow } = BURGERS.conditions;

  it.each([
    ["stands in the way", { inflow, weak: WEAK }, false, ["inflow", "weak"], ["condition.weak.Sigma"]],
    ["is left out if it is a lesson", { inflow, weak: LESSON }, false, ["inflow"], []],
    ["stands in the way if all are lessons", { weak: LESSON }, false, ["weak"], ["condition.weak.Sigma"]],
    ["is taken by force", { inflow, weak: LESSON }, true, ["inflow", "weak"], []],
    ["is left out even so if it has no split", { inflow, both: { form: "plain" } }, true, ["inflow"], []],
  ])("%s", async (_, conditions, force, taken, obstacles) => {
    const selection = selectForExport(await analysed(withConditions(conditions)), undefined, force);
    expect(selection.couplings.map(({ name }) => name)).toEqual(taken);
    expect(selection.obstacles.map(({ id }) => id)).toEqual(obstacles);
  });

  it("is never called bounded", async () => {
    const { code } = await exported(withConditions({ weak: WEAK }), "c", true);
    expect(prose(code)).toContain("NOT PROVED, and exported with --force: condition.weak.Sigma is refuted.");
    expect(code).not.toContain("Energy bounded");
  });

  it("includes a sound one on a system whose volume terms do not cancel", async () => {
    const { analysis, code } = await exported({ ...BURGERS, C: [[-1]] }, "c", true);
    expect(selectForExport(analysis, undefined, false).obstacles).toMatchObject([{ id: "system.volume" }]);
    expect(code).not.toContain("Energy bounded");
  });
});

it("the header warns of refuted advice, and of none that is proved", async () => {
  const spec = specAt("specs/shallow-water-wave-speeds");
  const [name] = Object.entries(spec.conditions).find(([, { expect }]) => expect?.solvable === "refuted");
  const { code } = await exported({ ...spec, conditions: { it: spec.conditions[name] }, simulations: undefined }, "c");
  expect(prose(code)).toContain("condition.it.solvable is refuted. WARNING: a solver may fail");
  expect((await exported(withConditions({ outflow: BURGERS.conditions.outflow }), "c")).code).not.toContain("WARNING");
});

it.each([
  ["1e400", "too large"],
  ["1e200*(1e200*u)^1", "too large"],
  ["sqrt(10)^700", "too large"],
  ["1e-400", "too small"],
  ["sqrt(1/10)^700", "too small"],
])("a constant such as %s is refused", async (entry, fault) => {
  const spec = (entry) => ({ variables: ["u"], A: { x: [[entry]] } });
  await expect(exported(spec(entry), "c", true)).rejects.toThrow(`${fault} for a double`);
  expect((await exported(spec("1e300"), "c")).code).toContain("= 1e+300;");
});

it("the header says that the terms of an interface are sums over its sides", async () => {
  const says = async (spec) => prose((await exported(spec, "c")).code).includes("are sums over the sides");
  expect([await says(specAt("specs/acoustic-interface")), await says(BURGERS)]).toEqual([true, false]);
});

/** The value of an exported function on arrays, by their names. */
function callExported({ functions }, name, arrays) {
  const { arguments: inputs, result } = functions.get(name).routine;
  const values = Object.fromEntries(
    inputs.flatMap(({ name, symbols }) => symbols.map((one, i) => [one, arrays[name][i]])),
  );
  const at = floatEvaluator(1, (symbol) => Float64Array.of(values[symbol]));
  const taken = result.branches?.find(({ relations }) => relations.every((relation) => seemsTrue(at, relation, 0)));
  return (taken ?? result).entries?.map((e) => at(e).value[0]);
}

const near = (values) => values.map((value) => expect.closeTo(value, 10));

describe("a numerical flux in conserved variables", () => {
  it("does what the penalty does, and picks its regime and its data", async () => {
    const module = await exported({ ...BURGERS, original: ["dt(2*u) + dx(u^2)"] }, "python");
    const flux = (u, outside) =>
      callExported(module, "boundary_flux", { conserved: [2 * u], exterior: [2 * outside], normal: [-1] });
    // n·f = −u², and M⁻¹ = 2 multiplies the penalty (2u/3)(u − G/√(u/3)) with G = √(g/3)·g.
    expect([flux(3, 3), flux(3, 12), flux(3, -1), flux(-3, 5)]).toEqual(
      [[-9], [-9 + 4 * (3 - 24)], [-9 + 4 * 3], [-9]].map(near),
    );
    expect(callExported(module, "inflow_numerical_flux", { conserved: [-6], normal: [-1], data: [0] })).toBeUndefined();
  });

  it("between two states takes the rotated parts of both along the one normal", async () => {
    const spec = {
      ...{ variables: ["h", "u", "v"], fields: ["b"], assume: "h > 0", entropy: "h*(u^2 + v^2)/2 + h^2/2" },
      original: [
        "dt(h) + dx(h*u) + dy(h*v)",
        "dt(h*u) + dx(h*u^2 + h^2/2) + dy(h*u*v)",
        "dt(h*v) + dx(h*u*v) + dy(h*v^2 + h^2/2)",
      ],
      boundary: { rotate: [{ from: ["u", "v"], to: ["un", "ut"] }] },
      fluxes: { it: { flux: "[avg(h*un), avg(h*un)*avg(u) + n1*avg(h^2)/2, avg(h*un)*avg(v) + n2*avg(h^2)/2]" } },
    };
    const module = await exported(spec, "fortran");
    const arrays = { left: [2, 2, 4], right: [4, 12, 0], known: [0, 0], normal: [0.6, 0.8] };
    expect(callExported(module, "it_numerical_flux", arrays)).toEqual(near([5.8, 5.8 * 2 + 3, 5.8 + 4]));
    expect(prose(module.code.replaceAll("\n!", "\n#"))).toContain("flux.it.entropy-conservative");
  });
});

it("a condition of an energy has its lifts and its own unknowns, and states what it borrows", async () => {
  const spec = {
    ...{ variables: ["u"], original: ["dt(u) - dx(dx(u))"], energy: "u^2/2", boundary: {} },
    conditions: {
      nitsche: { penalty: ["u"], lifts: { dx: ["-n1*u"] }, borrow: 1 },
      tank: { penalty: ["n1*dx(u) + z"], evolve: { z: "u - z" }, stores: "z^2/2" },
    },
  };
  const module = await exported(spec, "julia");
  expect(callExported(module, "nitsche_lift_dx", { state: [2], normal: [-1] })).toEqual([2]);
  expect(callExported(module, "tank_evolve", { state: [2], normal: [1], slopes: [0], evolved: [5] })).toEqual([-3]);
  expect(module.code).toContain("function density(state)\n");
  expect(prose(module.code)).toContain("This assumes that the scheme keeps each volume integral at least 1 times");
});
