import { parseHTML } from "linkedom";
import { describe, expect, it } from "vitest";
import { runSimulations } from "../../src/discrete/simulate.js";
import { energyChart } from "../../src/report/print/simulation-charts.js";
import { simulationPage } from "../../src/report/simulation-page.js";
import { readSpec } from "../../src/spec/read.js";
import { burgers, inflow } from "./support.js";

const OUTFLOW = { outflow: { form: "plain", when: "un >= 0" } };

async function pageOf(conditions) {
  const run = {
    domain: { x: [0, 1] },
    values: { k: "1/2" },
    exact: { u: "1 + k*sin(x - t)/5" },
    operator: "fd2",
    grids: [11, 21],
    time: "0.1",
  };
  const spec = burgers(conditions, {
    parameters: ["k"],
    simulations: { "<b>wave": { ...run, conditions: Object.keys(conditions) } },
  });
  const problem = readSpec(JSON.stringify(spec), { name: "spec" });
  return parseHTML(
    simulationPage(await runSimulations(problem, { snapshots: true, spectrum: true }), problem, {
      version: "1.2.3",
      seed: 1,
      hash: "abc",
    }),
  ).document;
}

describe("the page of a simulation", () => {
  it("plots the energy, the convergence, the solution and the spectrum, and says what was fixed", async () => {
    const page = await pageOf({ ...inflow({ Stilde: "1" }), ...OUTFLOW });
    expect(page.querySelector("h2").textContent).toBe("<b>wave");
    const captions = [...page.querySelectorAll("svg + figcaption")].map(({ textContent }) => textContent);
    expect(captions).toEqual([
      expect.stringMatching(/^The energy.*Fixed: k=1\/2/),
      expect.stringMatching(/^The error.*Fixed: k=1\/2/),
      expect.stringMatching(/^The eigenvalues/),
    ]);
    expect([...page.querySelectorAll(".panels b")].map(({ textContent }) => textContent)).toEqual(["u", "error in u"]);
    expect(page.querySelector("p.bad")).toBeNull();
  });

  it("draws an energy that is nearly constant as its change", () => {
    const chartOf = (last) => {
      const series = {
        label: "energy",
        points: [
          [0, 1],
          [1, last],
        ],
      };
      return energyChart({ energy: series, bound: series }, "");
    };
    expect(chartOf(1 - 1e-10)).toMatch(/>−1e-10<.*change of the energy/s);
    expect(chartOf(0.5)).not.toContain("change of");
  });

  it("says where a run stopped", async () => {
    const page = await pageOf(inflow({ Stilde: "1" }));
    expect(page.querySelector("p.bad").textContent).toMatch(/^Stopped with 11 nodes.*x=1/);
  });
});
