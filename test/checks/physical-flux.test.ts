// The checks, the exported code and the property tests must all split `original` in the same way.
import { expect, test } from "vitest";
import { assertEnergyBounded } from "../../src/api/testing.js";
import { exportModule } from "../../src/discrete/export/module.js";
import { selectForExport } from "../../src/discrete/export/selection.js";
import { analyse } from "../../src/run/analyse.js";
import { problemOf, verdictOf } from "../run/support.js";

const law = (original, flux, more = {}) => ({
  ...{ variables: ["u"], fields: ["b"], original, entropy: "u^2/2" },
  ...{ fluxes: { f: { flux } }, ...more },
});

test.each([
  ["dx(if(u > 0, 1, 0))", "if(u_l > 0, 1, 0)"],
  ["2*dx(if(b > 0, 1, 0))", "if(b_l > 0, 2, 0)"],
])("%s is part of the flux, though its derivative is zero", async (term, step) => {
  const spec = (flux) => law(`dt(u) + dx(u) + ${term}`, flux, { assume: ["u != 0", "b != 0"] });
  expect(await verdictOf(spec("u_l"), "flux.f.consistent")).toBe("refuted");
  expect(await verdictOf(spec(`u_l + ${step}`), "flux.f.consistent")).toBe("proved");
});

test.each(["u*(dx(b)/sqrt(1 + dx(b)^2))", "u*dx(b)^3", "2*(u*(dx(b) + dx(b)^2))", "u*dx(b)*dx(b)"])(
  "%s is no nonconservative product, but a boundary flux takes it as a source",
  (term) => {
    const spec = law(`dt(u) + dx(u) + ${term}`, "u_l");
    expect(() => problemOf(spec)).toThrow(/cannot take the term/);
    const [wall] = problemOf({ ...spec, fluxes: undefined, conditions: { wall: { flux: [0] } } }).conditions;
    expect(wall.flux[0].physical).toHaveLength(1);
  },
);

test("a parameter is not taken for the two values of a rotated one", async () => {
  const spec = (flux) =>
    law("dt(u) + dx(a*u)", flux, {
      parameters: ["a", "an_l", "an_r"],
      boundary: { rotate: [{ from: ["a"], to: ["an"] }] },
    });
  expect(await verdictOf(spec("a*avg(u) + an_l - an_r"), "flux.f.consistent")).toBe("refuted");
  expect(await verdictOf(spec("a*avg(u)"), "flux.f.consistent")).toBe("proved");
});

const SLOPED = { variables: ["u"], fields: ["b"], original: "dt(u) + dx(u) + dx(b)", boundary: {} };
const entropy = { density: "(u + b)^2/2", multipliers: ["u + b"], flux: "(u + b)^2/2" };

async function returned(spec, name) {
  const analysis = await analyse(problemOf(spec), { samples: 0 });
  const selection = selectForExport(analysis, undefined, false);
  expect(selection.obstacles).toEqual([]);
  const { code } = await exportModule(analysis, { language: "python", ...selection, version: "1", hash: "0" });
  return new RegExp(`def ${name}\\([^]*?return (.*)`).exec(code)?.[1];
}

test("the exported f is the one that the fluxes were checked against", async () => {
  const fluxes = { up: { flux: "u_l + b_l" } };
  expect(await returned({ ...SLOPED, entropy, fluxes }, "physical_flux_x")).toBe("[u + b]");
  expect(await returned({ ...SLOPED, entropy, fluxes }, "up_physical_flux_l")).toBeUndefined();
  const skew = { ...SLOPED, U: ["u + b"], A: "1/2", fluxes };
  expect(await returned(skew, "physical_flux_x")).toBe("[u]");
  expect(await returned(skew, "up_physical_flux_l")).toBe("[u_l + b_l]");
  expect(await returned(skew, "up_physical_flux_r")).toBe("[u_r + b_r]");
});

test("a property test takes the f of the checks", () => {
  const run = (flux) => () =>
    assertEnergyBounded({ ...SLOPED, entropy }, flux, { when: "n1 > 0", returns: "flux", numRuns: 100 });
  expect(run(({ u, b }) => [u + b])).not.toThrow();
  expect(run(({ u }) => [u])).toThrow(/lets entropy in/);
});
