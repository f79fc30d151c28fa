import { describe, expect, it } from "vitest";
import { render } from "../../src/api/index.js";
import { acoustics, burgers, everyFormat, inflow, inWords, printed, reportOf, specText } from "./support.js";

const OUTFLOW = { outflow: { form: "plain", when: "un >= 0" } };

describe("the conclusion", () => {
  it("says how and where the energy is bounded, and last what was not checked", async () => {
    const text = await inWords(burgers(inflow({ Stilde: "1" })));
    expect(text).toContain("inflow, where un < 0: 1 condition for 1 incoming wave");
    expect(text).toContain("Energy bounded when imposed strongly or weakly, with or without data.");
    expect(text).toMatch(/Energy bounded.*Not checked: shocks.*positivity.*existence; time stepping/);
    expect(await inWords(burgers())).toContain("strongly or weakly, without data.");
  });

  it("limits the bound to the regimes unless they cover the boundary", async () => {
    expect(await inWords(burgers())).toContain("not shown to cover every boundary state");
    expect(await inWords(burgers({ ...inflow(), ...OUTFLOW }))).not.toContain(
      "not shown to cover every boundary state",
    );
  });

  it("does not speak of boundary states when only an interface was checked", async () => {
    const joined = { sides: ["l", "r"], prescribe: "u_l = u_r" };
    const spec = { variables: ["u"], original: "dt(u) + dx(u)", energy: "u^2/2", conditions: { joined } };
    expect(await inWords(spec)).toContain("under the given condition, in its regime. No outer boundary was checked.");
  });

  it("says which growth rate holds when the boundary stores energy", async () => {
    const spec = { variables: ["u"], original: "dt(u) + u", energy: "u^2/2", growth: "-1" };
    const under = (more) => inWords({ ...spec, conditions: { end: { penalty: "0", ...more } } });
    expect(await under({ evolve: { z: "0" }, stores: "z^2" })).toContain("α is the largest growth rate of its parts");
    expect(await under({})).not.toContain("largest growth rate");
  });

  it("says that an energy is not bounded when it is added to an entropy", async () => {
    const system = (kind) => ({ variables: ["u"], original: "dt(u)", [kind]: "u^2/2" });
    const conditions = { joint: { sides: { l: "a", r: "b" }, prescribe: "u_l = u_r" } };
    const joining = (kind) => inWords({ systems: { a: system("energy"), b: system(kind) }, conditions });
    expect(await joining("entropy")).toContain("this does not bound the energy");
    expect(await joining("energy")).not.toContain("this does not bound the energy");
  });

  it("does not recommend a flux that passes for a density that is not convex", async () => {
    const spec = (entropy, flux) => ({
      variables: ["u"],
      original: "dt(u) + dx(u)",
      entropy,
      fluxes: { one: { flux } },
    });
    expect(await inWords(spec("-u^2/2", "u_r"))).toMatch(/– The flux passed .* says nothing about stability/);
    expect(await inWords(spec("u^2/2", "u_l"))).toMatch(/✓ The flux passed [^✓]* entropy stability\. [–✓]/);
  });

  it("says that a flux with a regime passed only there", async () => {
    const spec = (when) => ({
      ...{ variables: ["u"], original: "dt(u) + dx(u^2/2)", entropy: "u^2/2" },
      fluxes: { right: { flux: "u_r^2/2", when }, rusanov: { flux: "avg(u^2/2) - max(abs(u_l), abs(u_r))*jump(u)/2" } },
    });
    expect(await inWords(spec(["u_l < 0", "u_r < 0"]))).toContain("outside the regime of right.");
    expect(await inWords(spec([]))).not.toContain("outside the regime");
  });

  it("says 'by construction' only of a B that was not given", async () => {
    expect(await inWords(burgers())).toContain("by construction");
    expect(await inWords(burgers(inflow(), { B: { x: [["u/3"]] } }), { verbose: true })).not.toContain(
      "by construction",
    );
  });

  it.each([
    ["norm", { P: "-1" }],
    ["volume", { C: [["1"]] }],
    ["damping", { damping: [["-1"]] }],
    ["viscous", { viscous: { x: ["-dx(u)"] } }],
  ])("claims no bound in any format when system.%s is refuted", async (name, fault) => {
    const pages = await everyFormat(burgers({ wall: { prescribe: "u = 0" } }, fault));
    expect(pages.text).toContain(`system.${name} is refuted`);
    for (const page of Object.values(pages)) expect(page).not.toMatch(/bounded/i);
  });

  it("claims no bound from checks that were not asked for", async () => {
    const text = await inWords(burgers(), { only: "condition.inflow.R" });
    expect(text).toContain("Only the selected checks were run");
    expect(text).not.toMatch(/bounded/i);
  });

  it("states the rate under `growth`, and never says 'bounded'", async () => {
    const pages = await everyFormat(burgers({ ...inflow(), ...OUTFLOW }, { damping: [["-3"]], growth: "3" }));
    expect(pages.text.replace(/\s+/g, " ")).toContain("the energy grows at most like e^{2αt}, with α = 3");
    for (const page of Object.values(pages)) expect(page).not.toMatch(/bounded/i);
  });

  it("under `growth`, sets apart what the data supply wherever there are any", async () => {
    const growing = (more) =>
      burgers(inflow(more), { damping: [["1"]], growth: "-1", original: "dt(u) + u*dx(u) + u" });
    const { conclusion } = await reportOf(growing({ Stilde: "1" }));
    for (const sentence of [conclusion[0], conclusion.at(-1)])
      expect(sentence).toContain("Apart from what the data supply, the energy grows");
    expect(await inWords(growing({}))).not.toContain("data supply");
  });

  it.each([
    ["[[1, 1], [1, 1]]", true],
    ["diag(1, 0)", true],
    ["[[2, 1], [1, 1]]", false],
  ])("with P = %s, warns of a seminorm: %s", async (P, isSeminorm) => {
    expect((await inWords(acoustics({}, { P }))).includes("singular P")).toBe(isSeminorm);
  });

  it.each([
    ["k >= 0", "diag(1, k)", true],
    ["k > 0", "diag(1, k)", false],
    ["-1 <= k <= 1", "[[1, k], [k, 1]]", true],
    ["-1/2 < k < 1/2", "[[1, k], [k, 1]]", false],
  ])("where %s, with P = %s, warns of a seminorm: %s", async (assume, P, isSeminorm) => {
    const spec = acoustics({}, { P, parameters: ["k"], assume: [assume] });
    expect((await inWords(spec)).includes("singular P")).toBe(isSeminorm);
  });

  it("has a tick only if no condition fails against expectation", async () => {
    const weak = (more) => burgers({ ...inflow({ Sigma: "0", Stilde: "1", ...more }), ...OUTFLOW });
    expect(await inWords(weak())).toContain("! Energy bounded under 1 of 2 conditions, but only in its regime,");
    expect(await inWords(weak({ expect: { Sigma: "refuted", "Sigma-S": "refuted" } }))).toContain(
      "✓ Energy bounded under 1 of 2",
    );
    expect(await inWords(burgers(inflow({ Sigma: "0" })))).toContain(
      "! An energy estimate holds only for some ways of imposing",
    );
  });

  it("gives one verdict for a row of conditions only if it is the same for each", async () => {
    const row = (more) => burgers({ a: inflow().inflow, b: inflow(more).inflow });
    expect(await inWords(row())).toMatch(/wave ! b, .* Both: Energy bounded/);
    expect(await inWords(row({ Stilde: "1" }))).not.toContain("Both");
  });

  it("warns first when the form is another equation, and shows what is left over", async () => {
    const spec = burgers(inflow(), { original: ["dt(u) + dx(u^2)"] });
    const { conclusion } = await reportOf(spec);
    expect(conclusion[0]).toBe(
      "The form is not equivalent to the original equations. Any estimate here is for another equation.",
    );
    expect(await inWords(spec)).toMatch(/do not cancel are -u\*dx\(u\)\./);
  });

  it("warns as well when that is undecided", async () => {
    const report = await reportOf(burgers());
    const checks = report.checks.map((check) =>
      check.id === "system.equivalence" ? { ...check, verdict: "undecided" } : check,
    );
    expect(await render({ ...report, checks }, "text", { width: 200 })).toMatch(
      /not shown to be equivalent.*another equation\.\n.*Energy bounded/,
    );
  });

  it("says that no boundary condition was checked, and shows a form that it found", async () => {
    const text = await inWords({ variables: ["p", "u"], A: { x: "[[0, 1/2], [1/2, 0]]" } });
    expect(text).toContain("No boundary condition was checked.");
    expect(text).toMatch(/`skewcheck rotate` finds.* W = \[.* Λ = diag\(/);
    expect(text).not.toMatch(/bounded/i);
  });

  it("names the verdicts that rest on Z3", async () => {
    const report = await reportOf(burgers());
    const checks = report.checks.map((check) => (check.id === "system.volume" ? { ...check, by: "z3" } : check));
    expect(await render(report)).not.toContain("Z3");
    expect(await render({ ...report, checks })).toContain(
      "This verdict rests on Z3, with no certificate: system.volume.",
    );
  });
});

describe("a refutation", () => {
  it("shows a state that gains energy only when `rate` has one", async () => {
    const gaining = await inWords(acoustics({ R: "[[2]]" }));
    expect(gaining).toContain(
      "lemma gives no bound when the condition is imposed strongly, without data. Some state gains energy",
    );
    expect(gaining).toContain("with W⁺ = 1, the quadratic form is -3/4, but it should be at least zero");

    // Where un = 0 both entries of W are p, and the penalty takes out what the lemma fears.
    const harmless = await inWords(acoustics({ when: "un = 0", R: "[[-2]]" }));
    expect(harmless).toContain("lemma gives no bound when the condition is imposed strongly or weakly");
    expect(harmless).not.toContain("Some state gains energy");
  });

  it("of `strong` means no pointwise bound", async () => {
    const text = await inWords(burgers({ given: { data: ["g"], when: "n1 = -1", prescribe: "u = g" } }));
    expect(text).toContain("no pointwise bound when the condition is imposed strongly, with data.");
    expect(text).not.toContain("gains");
  });

  it("of `consistent` stands beside the bound", async () => {
    const text = await inWords(burgers({ odd: { when: "n1 = 1", prescribe: "u = 1", penalty: ["u*abs(u)"] } }));
    expect(text).toMatch(/✗ odd.*Energy bounded.*it imposes something else/);
  });

  it("names the quantity that fails, and mentions `bound` only if there is one", async () => {
    const lax = (more) => inWords(burgers({ lax: { when: "n1 = -1", penalty: ["0"], ...more } }));
    expect(await lax()).toContain("the penalised boundary term is -");
    expect(await lax()).not.toContain("`bound`");
    expect(await lax({ bound: "1" })).toContain("the penalised boundary term plus `bound` is -");
  });

  it("simplifies a formula that the tool formed, and quotes a claim as it was typed", async () => {
    expect(await inWords(burgers({}, { damping: [["(u - 3*u)/2"]] }))).toContain("-u^3 is -");
    expect(await inWords({ variables: ["x"], claims: { a: { holds: "x - 3*x >= 0" } } })).toContain("x - 3*x is -");
  });

  it("reads as a sentence at an algebraic state", async () => {
    const text = await inWords({ variables: ["x"], claims: { a: { holds: "x^3 - x != 1" } } });
    expect(text).toMatch(/At x equal to the root of x\^3 - x - 1 between/);
  });

  it("of a form says which of its identities fails", async () => {
    const withForm = (plain) => inWords(burgers({}, { boundary: { forms: { plain: { W: ["u"], ...plain } } } }));
    expect(await withForm({ Lambda: ["n1*u/6"] })).toContain("refuted. WᵀΛW is not the boundary term.");
    expect(await withForm({ Lambda: ["n1*u/3"], Tinv: "2" })).toContain("refuted. W is not T⁻¹Uᵣ.");
  });

  it("names what would work", async () => {
    expect(await inWords(acoustics({ R: "[[3/5]]", Stilde: "1" }))).toContain("0 < s <= 4/5");
    expect(await inWords(burgers(inflow({ Sigma: "0" })))).toContain("sigma >= 1/2");
  });
});

describe("advice", () => {
  it("says in plain words why a bounded condition may be of no use", async () => {
    const text = await inWords(specText("shallow-water"));
    expect(text).toMatch(/Needs nonzero data[^!]*characteristic-inflow/);
    expect(text).toMatch(/Not usable: [^.]*free-outflow[^.]*\. There are too few conditions/);
  });

  it("is not silent while it is undecided", async () => {
    const report = await reportOf(acoustics({}));
    const checks = report.checks.map((check) =>
      check.required ? check : { ...check, verdict: "undecided", reason: "out of steps" },
    );
    expect(await render({ ...report, checks })).toMatch(/Not known to be usable: wall\. The check \w+ is undecided/);
    expect(await render({ ...report, checks }, "text", { verbose: true })).toContain("out of steps");
  });
});

describe.each(["incompressible-euler", "shallow-water", "compressible-euler"])("%s", (name) => {
  it("fits one screen, and is never called stable", async () => {
    const text = await printed(specText(name));
    expect(text.trimEnd().split("\n").length).toBeLessThanOrEqual(30);
    expect(text).not.toMatch(/stable/i);
  });
});

it("shows the penalty behind a refuted flux, where a source may have been taken into the physical flux", async () => {
  const beam = (free) => ({
    variables: ["w", "phi"],
    define: { Q: "dx(w) - phi" },
    original: ["dt(dt(w)) = dx(Q)", "dt(dt(phi)) = dx(dx(phi)) + Q"],
    energy: "(dt(w)^2 + dt(phi)^2 + Q^2 + dx(phi)^2)/2",
    conditions: { free },
  });
  expect(await inWords(beam({ flux: [0, 0] }))).toMatch(/rate refuted.*physical flux f.*penalty = \[.*, n1\*\(.*\bw\b/);
  expect(await inWords(beam({ flux: [0, "-n1*w"] }))).not.toMatch(/refuted|physical flux/);
  expect(await inWords(burgers({ wall: { flux: 0 } }))).not.toContain("physical flux");
});
