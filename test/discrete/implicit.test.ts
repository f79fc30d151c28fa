import { describe, expect, it } from "vitest";
import { runSimulations } from "../../src/discrete/simulate.js";
import { ESDIRK } from "../../src/discrete/time/implicit.js";
import { expectConvergence, resultOf, SMOOTH, SQUARE, specAt, WAVES, withSimulation } from "./support.js";

const EULER = specAt("specs/incompressible-euler");

it("has a tableau of order 4 and stage order 2, with embedded weights of order 3", () => {
  const { A, c, embedded } = ESDIRK;
  const dot = (row, v) => row.reduce((total, entry, j) => total + entry * v[j], 0);
  const [power, times] = [(k) => c.map((x) => x ** k), (v) => A.map((row) => dot(row, v))];
  for (const k of [0, 1])
    for (const [i, x] of times(power(k)).entries()) expect(x).toBeCloseTo(c[i] ** (k + 1) / (k + 1), 13);
  for (const k of [0, 1, 2, 3]) expect(dot(A.at(-1), power(k))).toBeCloseTo(1 / (k + 1), 13);
  expect(dot(A.at(-1), times(power(2)))).toBeCloseTo(1 / 12, 13);
  for (const k of [0, 1, 2]) expect(dot(embedded, power(k))).toBeCloseTo(1 / (k + 1), 13);
});

describe("a singular P", () => {
  it("gives the errors of an independent solver for incompressible flow", async () => {
    const result = await resultOf(EULER, {
      domain: SQUARE,
      exact: { u: "1 + sin(x + y - t)/10", v: "1 - sin(x + y - t)/10 + cos(2*x + t)/10", p: "cos(x - 2*y + t)/5" },
      conditions: ["dirichlet-inflow", "pressure-outflow"],
      operator: "fd2",
      grids: [9],
    });
    const [run] = result.runs;
    expect(run.error / 1.238e-3).toBeCloseTo(1, 2);
    expect(run).toMatchObject({ method: "implicit", boundHeld: true, identityResidual: expect.closeTo(0, 14) });
    expect(Object.keys(run.errors)).toEqual(["u", "v", "p"]);
    expect(result.notes.join()).not.toContain("not determined");
  });

  it("says that walls all round leave the pressure free, and still converges", async () => {
    const result = await resultOf(
      { ...EULER, conditions: { wall: { penalty: ["-u*un/2", "-v*un/2", "-un"] } } },
      {
        domain: SQUARE,
        exact: { u: "sin(pi*x)*cos(pi*y)*cos(t)", v: "-cos(pi*x)*sin(pi*y)*cos(t)", p: "x*y + 5*t" },
        operator: "fd2",
        grids: [7, 13],
      },
    );
    expectConvergence(result, 1.7);
    expect(result.notes).toEqual([expect.stringContaining("The level of `p` is not determined")]);
    expect(result.runs[1].errors.p).toBeLessThan(result.runs[0].errors.p / 2);
  });

  it("tells a checkerboard under tractions all round from a free level", async () => {
    const spec = specAt("specs/incompressible-navier-stokes");
    const { notes } = await resultOf(spec, { ...spec.simulations.vortex, operator: "fd2", grids: [5] });
    expect(notes).toEqual([expect.stringContaining("checkerboard")]);
  });

  it("need not be diagonal", async () => {
    expectConvergence(await resultOf({ ...WAVES, P: "[[1, 2], [2, 4]]" }, { exact: SMOOTH, grids: [11, 21] }), 2.7);
  });
});

describe("viscous terms", () => {
  const BURGERS = specAt("specs/viscous-burgers");
  const RUN = { exact: { u: "1 + sin(3*x - t)/4" }, data: "exact", conditions: ["robin-inflow", "neumann-outflow"] };

  it("converge, to the same error by either method", async () => {
    const simulation = { ...RUN, values: { epsilon: 0.05, beta: 1 } };
    const [explicit, implicit] = [
      await resultOf(BURGERS, simulation),
      await resultOf(BURGERS, { ...simulation, method: "implicit" }),
    ];
    expectConvergence(explicit, 2.7);
    expect([explicit, implicit].map(({ runs }) => runs[1].method)).toEqual(["explicit", "implicit"]);
    expect(implicit.runs[1].error / explicit.runs[1].error).toBeCloseTo(1, 1);
  });

  it("are stepped implicitly where explicit steps would be too short", async () => {
    const result = await resultOf(BURGERS, { ...RUN, values: { epsilon: 100, beta: 1 } });
    expectConvergence(result, 2.7);
    expect(result.runs.map(({ method, steps }) => method === "implicit" && steps < 100)).toEqual([true, true]);
  });
});

it("stops when its signal is aborted, and reports its progress until then", async () => {
  const [controller, seen] = [new AbortController(), []];
  const onStep = ({ done }) => seen.push(done) === 3 && controller.abort(new Error("enough"));
  const running = runSimulations(withSimulation(WAVES, { exact: SMOOTH }), {
    samples: 0,
    signal: controller.signal,
    onStep,
  });
  await expect(running).rejects.toThrow("enough");
  expect(seen).toEqual([0.01, 0.02, 0.03].map((done) => expect.closeTo(done, 12)));
});
