// npm run test:code. Runs exported functions and traces them back. `-- --mode catalogue` takes every spec.
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { beforeAll, expect, it, onTestFinished } from "vitest";
import { attempt } from "../../src/algebra/budget.js";
import { getOrInsert } from "../../src/algebra/cache.js";
import { logmean, symbol } from "../../src/algebra/expr.js";
import { relation, withDomainConditions } from "../../src/algebra/relation.js";
import { NIL } from "../../src/algebra/signs.js";
import { substitution } from "../../src/algebra/walk.js";
import { runningCode } from "../../src/api/code/launch.js";
import { statesIn } from "../../src/api/testing/states.js";
import { exportModule } from "../../src/discrete/export/module.js";
import { expressionsIn } from "../../src/discrete/export/routine.js";
import { isAbout, selectForExport } from "../../src/discrete/export/selection.js";
import { always } from "../../src/kernel/obligation.js";
import { apparentSign } from "../../src/prove/sampling/float-operations.js";
import { floatEvaluator, seemsTrue } from "../../src/prove/sampling/floats.js";
import { Searcher } from "../../src/prove/search.js";
import { analyse } from "../../src/run/analyse.js";
import { inputName } from "../../src/spec/code.js";
import { refuse } from "../../src/spec/diagnostic.js";
import { readSpec } from "../../src/spec/read.js";
import { conservationForms } from "../../src/spec/sections/conservation.js";
import { BURGERS, problemOf } from "../discrete/support.js";
import { DRIVERS, run } from "./drivers.js";

const CATALOGUE = readdirSync(new URL("../../specs", import.meta.url)).filter(
  (file) => file.endsWith(".yaml") && !file.includes("as-printed"),
);
const ONE_OF_EACH_KIND = [
  "shallow-water-wave-speeds",
  "acoustic-interface",
  "euler-fluxes-1d",
  "heat",
  "pipe-windkessel",
];
const NAMES =
  import.meta.env.MODE === "catalogue" ? CATALOGUE.map((file) => file.replace(".yaml", "")) : ONE_OF_EACH_KIND;
const SPECS = [...NAMES.map((name) => `specs/${name}`), "test/fixtures/discrete/awkward-names"];

const STATES = 3;
const analyses = [];

/** The catalogue's own test proves the bounds, so only the checks that give formulas run here. */
const givesFormulas = (id) => /\.(defined|matrices|equivalence|balance)$/.test(id) && !id.startsWith("claim.");

beforeAll(async () => {
  const readFile = (path) => readFileSync(new URL(`../../specs/${path}`, import.meta.url), "utf8");
  for (const path of SPECS) {
    const problem = readSpec(readFile(`../${path}.yaml`), { name: path, readFile });
    if (problem.systems.length > 0) analyses.push(await analyse(problem, { samples: 0, only: givesFormulas }));
  }
});

const exportsIn = (language) =>
  Promise.all(
    analyses.map(async (analysis, i) => {
      const { couplings } = selectForExport(analysis, undefined, true);
      return {
        analysis,
        ...(await exportModule(analysis, { language, couplings, prefix: `s${i}`, version: "0", hash: "0" })),
      };
    }),
  );

const regionOf = ({ registry }, coupling) =>
  registry.graph.checks.find((check) => isAbout(check, coupling) && check.name === "defined").region;

function shapeOf({ kind, entries, matrix, branches }) {
  if (kind === "branches") return [branches[0].entries.length];
  return kind === "vector" ? [entries.length] : kind === "matrix" ? [matrix.height, matrix.width] : [];
}

/** A call with the values that it should give, unless rounding decides whether the function is defined or true there. */
function callAt(state, name, { arguments: inputs, result }) {
  const numberFor = (symbol) =>
    state[symbol.replace(/_ext$/, "")] ?? (symbol.codePointAt(symbol.length - 1) % 7) / 9 - 0.25;
  const at = floatEvaluator(1, (symbol) => Float64Array.of(numberFor(symbol)));
  const call = {
    name,
    inputs: inputs.map(({ symbols }) => symbols.map(numberFor)),
    shape: shapeOf(result),
    isTest: result.kind === "test",
  };
  const isClose = (relations) =>
    withDomainConditions(relations).some(({ op, difference }) => op !== "=" && apparentSign(at(difference), 0) === NIL);
  const holds = (relations) => withDomainConditions(relations).every((relation) => seemsTrue(at, relation, 0));
  if (call.isTest) return isClose(result.relations) ? [] : { ...call, expected: [Number(holds(result.relations))] };
  const branch = result.branches?.find(({ relations }) => isClose(relations) || holds(relations));
  if (result.branches && (!branch || isClose(branch.relations))) return [];
  const values = (branch?.entries ?? expressionsIn(result)).map(at);
  const isSharp = values.every(({ value, error }) => error[0] <= 1e-11 * (1 + Math.abs(value[0])));
  return isSharp ? { ...call, expected: values.map(({ value }) => value[0]) } : [];
}

const known = new Map();

/** States of a coupling's regime or of a system's boundary, with their conserved variables. */
function statesOf(analysis, owner) {
  const { systems } = analysis.problem;
  const system = systems.find(({ name }) => name === (owner?.surface?.sides[0].system ?? owner?.name)) ?? systems[0];
  return getOrInsert(known, owner ?? system, () => {
    const surface = owner?.surface ?? system.boundary;
    const region = owner?.surface ? regionOf(analysis, owner) : analysis.registry.graph.regionOf(surface.setting);
    const law = conservationForms(system.original ?? [], system.directions, system.interior.scope, false);
    const conserved = surface.sides.flatMap(({ name, place, system: own }) =>
      own === system.name ? law.map((form, i) => [`@q${i + 1}${name && `_${name}`}`, place(form.conserved)]) : [],
    );
    return fc.sample(statesIn({ surface, region, definitions: new Map(conserved) }), {
      seed: 1,
      numRuns: 10 * STATES,
      unbiased: true,
    });
  });
}

/** Each function at some states. A test is also called outside its regime. */
const callsIn = ({ analysis, functions }) =>
  [...functions].flatMap(([name, { routine, owner }]) => {
    const some = (states) => states.flatMap((state) => callAt(state, name, routine)).slice(0, STATES);
    const made = [
      ...some(statesOf(analysis, owner)),
      ...(routine.result.kind === "test" ? some(statesOf(analysis)) : []),
    ];
    // The regimes of a flux that picks among them may all be thin, as that of a wall is.
    if (routine.name !== "boundary_flux")
      expect.soft(made, `${analysis.problem.name}: ${name} is never called`).not.toEqual([]);
    return made;
  });

function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "skewcheck-export-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

async function codeOf(spec, language) {
  const problem = problemOf(spec);
  const analysis = await analyse(problem, { samples: 0 });
  return (await exportModule(analysis, { language, couplings: problem.conditions, version: "0", hash: "0" })).code;
}

it("the manual's snippet gives the penalty with data, and that without on backflow", async () => {
  const [, snippet] = /```python\n(.*?)```/s.exec(
    readFileSync(new URL("../../docs/export.md", import.meta.url), "utf8"),
  );
  const code = await codeOf(BURGERS, "python");
  const rhsAt = (far) => {
    const given = `state, far_field, normal, rhs, surface_weight, volume_weight = [3.0], [${far}], [-1.0], [0.0], 1, 1`;
    return Number(
      run(
        scratch(),
        { "main.py": [code, given, snippet, "print(rhs[0])"].join("\n") },
        process.env.SKEWCHECK_PYTHON,
        "main.py",
      ),
    );
  };
  expect([rhsAt(3), rhsAt(-1)]).toEqual([expect.closeTo(0), -6]);
});

it("Julia takes integers in negative and in large powers", async () => {
  const spec = { variables: ["r"], parameters: ["g"], assume: "r > 0", A: { x: "[[r^(-g) + r^70]]" } };
  const main = `${await codeOf(spec, "julia")}\nprintln(matrix_A_x([2], [3])[1])`;
  expect(Number(run(scratch(), { "main.jl": main }, "julia", "--startup-file=no", "main.jl"))).toBe(2 ** 70);
});

it.each(Object.keys(DRIVERS))("the %s code gives the tool's own values", async (language) => {
  const folder = scratch();
  const modules = (await exportsIn(language)).map((module) => ({ ...module, calls: callsIn(module) }));
  const lines = DRIVERS[language](folder, modules).trim().split("\n");
  const calls = modules.flatMap((module) => module.calls);
  expect(lines).toHaveLength(calls.length);
  const wrong = calls.flatMap((call, i) => {
    const found = lines[i].trim().split(/ +/).map(Number);
    const agrees = call.expected.every((value, k) => Math.abs(found[k] - value) <= 1e-9 * (1 + Math.abs(value)));
    return agrees ? [] : { ...call, found };
  });
  expect(wrong).toEqual([]);
  console.log(`${calls.length} calls in ${language}, from ${modules.length} specs`);
});

const TRACED = /^(penalty|flux|nonconservative_.|lift_\w+|evolve)$/;

it.each([
  ["python", "all.py"],
  ["julia", "all.jl"],
  ["c", "all.c"],
])("each penalty and flux in %s traces back to the one that was checked", async (language, file) => {
  // The last spec has a constant that no double holds exactly.
  const [folder, modules] = [scratch(), (await exportsIn(language)).slice(0, -1)];
  writeFileSync(join(folder, file), modules.map(({ code }) => code).join("\n"));
  const helpers = modules.flatMap(({ code }) => /s\d+_logmean/.exec(code) ?? []);
  const replacements = helpers.map((helper) => ({
    helper,
    by: "logmean",
    arity: 2,
    apply: (args) => logmean(...args),
  }));
  const wanted = modules.flatMap(({ analysis, functions }) =>
    [...functions].flatMap(([name, { routine, owner }]) => {
      if (!TRACED.test(routine.name)) return [];
      const parameters = routine.arguments.map(({ name, symbols }) => ({ name, dimensions: [symbols.length] }));
      const call = `${name}(${[...parameters.map((one) => one.name), ...(language === "c" ? ["out"] : [])]})`;
      const returns = routine.result.entries.length;
      const source = {
        name,
        span: owner.span,
        language,
        file,
        setup: "",
        call,
        parameters,
        returns,
        fillsOut: language === "c",
        replacements,
      };
      return { source, routine, owner, region: regionOf(analysis, owner) };
    }),
  );
  const implementations = await runningCode({ folder, seconds: 120 }, (code) => {
    const found = wanted.map(({ source }) => code.implement(source));
    return found.includes(undefined) ? refuse(wanted[0].source.span, "Not yet.", "") : found;
  });

  const searcher = new Searcher();
  const unproved = wanted.flatMap(({ source, routine, owner, region }, i) => {
    const { formula, summary } = implementations[i];
    if (!formula) return `${source.name}: ${summary().untraced}`;
    const inputs = routine.arguments.flatMap(({ symbols }) => symbols.map(symbol));
    const named = substitution(new Map(inputs.map((e, k) => [inputName(k), e])));
    const placed = substitution(owner.surface.setting.dependent);
    const goals = routine.result.entries.map((e, k) => relation(placed(named(formula[k])), "=", placed(e)));
    const whole = region.where(
      [],
      inputs.map(({ name }) => name).filter((name) => name.startsWith("@")),
    );
    return attempt(5_000_000, () => searcher.settle(always(whole, goals)))?.holds
      ? []
      : `${source.name}, of ${owner.name}`;
  });
  expect(unproved).toEqual([]);
  console.log(`${wanted.length} functions in ${language}`);
});
