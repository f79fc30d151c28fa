import { readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { parse } from "yaml";
import { analyse } from "../../src/run/analyse.js";
import { DamagedCertificates, verify } from "../../src/run/certificates/verify.js";
import { writeCertificates } from "../../src/run/certificates/write.js";
import { claimSpec, problemOf } from "./support.js";

const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");
const certificatesOf = async (spec, options) =>
  writeCertificates(await analyse(problemOf(spec), { samples: 0, ...options }));
const statusOf = ({ checks }, id) => checks.find((check) => check.id === id).status;

/** Files that released versions have written. Never write them again: every later release must replay them as they are. */
test.each(["version-1"])("a stored file of %s is accepted whole", async (name) => {
  const { checks } = await verify(
    problemOf(read(`../fixtures/certificates/${name}.yaml`)),
    read(`../fixtures/certificates/${name}.json`),
  );
  expect(new Set(checks.filter(({ verdict }) => verdict).map(({ status }) => status))).toEqual(new Set(["accepted"]));
});

const SHARP = claimSpec(["x > 0"], "x + 1/x >= 2");

test("a verdict that its evidence does not show is rejected", async () => {
  const file = await certificatesOf(SHARP);
  expect(statusOf(await verify(problemOf(SHARP), file), "claim.c.holds")).toBe("accepted");
  const flipped = file.replace('"claim.c.holds","verdict":"proved"', '"claim.c.holds","verdict":"refuted"');
  expect(statusOf(await verify(problemOf(SHARP), flipped), "claim.c.holds")).toBe("rejected");
  expect(statusOf(await verify(problemOf(claimSpec(["x > 0"], "x + 1/x >= 2 + 1e-30")), file), "claim.c.holds")).toBe(
    "rejected",
  );
});

test("a required check with no evidence, or with only Z3's word, gives 3", async () => {
  const spec = claimSpec(["x > 1", "a > 2"], "x^a >= 1 + a*(x - 1) + a*(a - 1)*(x - 1)^2/2");
  const [open, trusted] = [
    await certificatesOf(spec, { steps: 200_000 }),
    await certificatesOf(spec, { steps: 200_000, solver: async () => ({ answer: "unsat" }) }),
  ];
  const results = [await verify(problemOf(spec), open), await verify(problemOf(spec), trusted)];
  expect(results.map((result) => [statusOf(result, "claim.c.holds"), result.exitCode])).toEqual([
    ["none", 3],
    ["z3-only", 3],
  ]);
});

test("a finding cannot bring in a symbol that the check uses itself", async () => {
  const spec = {
    variables: ["u"],
    A: { x: "1" },
    boundary: { forms: { f: { W: ["u"], Lambda: ["n1"] } } },
    conditions: { c: { form: "f", when: "n1 > 0" } },
  };
  const file = JSON.parse(await certificatesOf(spec));
  const [, speeds] = file.checks.find(({ id }) => id === "condition.c.count").answers;
  const size = file.expressions.push(["symbol", "#mu"], ["number", "-1"]);
  file.expressions.push(["product", size - 1, size - 2], ["sum", speeds.matrix.entries[0][2], size - 2, size]);
  speeds.matrix.entries[0][2] = size + 1;
  expect(statusOf(await verify(problemOf(spec), JSON.stringify(file)), "condition.c.count")).toBe("rejected");
});

test.each([
  ["cut short", (text) => text.slice(0, -30), /not JSON/],
  ["of another program", () => '{"a": 1}', /"format"/],
  ["of a later version", (text) => text.replace('"version": 2', '"version": 3'), /version 3.*newer/],
  [
    "with a garbled value",
    (text) => text.replace('["x","1"]', '["x","1/0"]'),
    /checks\[0\]\.answers\[0\]\.point\[0\]\[1\] should be/,
  ],
  [
    "nested without end",
    (text) =>
      text.replace(
        '"proofs":[]',
        `"proofs":[{"steps":[{"rule":"derive","term":${'{"square":'.repeat(50_000)}"1"${"}".repeat(50_000)}}]}]`,
      ),
    /limit/,
  ],
])("a file %s gets a clear error", async (_, damage, message) => {
  const verifying = verify(problemOf(SHARP), damage(await certificatesOf(SHARP)));
  await expect(verifying).rejects.toThrow(DamagedCertificates);
  await expect(verifying).rejects.toThrow(message);
});

test("a Tinv that fits only on a thin regime is rejected", async () => {
  const spec = {
    variables: ["p", "q"],
    A: {
      x: [
        [-3, -2],
        [-2, -1],
      ],
    },
    boundary: { forms: { f: { W: ["p", "2*p + q"], Lambda: [1, -1], when: "n1 > 0" } } },
    conditions: { c: { form: "f", impose: ["q"], when: "p = q" } },
  };
  const file = JSON.parse(await certificatesOf(spec));
  const [finding, identity] = file.checks.find(({ id }) => id === "condition.c.matrices").answers;
  const size = file.expressions.push(["number", "1"], ["number", "3"]);
  finding.matrix.entries = [
    [0, 0, size - 2],
    [1, 1, size - 1],
  ];
  identity.proofs = [{ steps: [] }];
  expect(statusOf(await verify(problemOf(spec), JSON.stringify(file)), "condition.c.matrices")).toBe("rejected");
});

const BURGERS = {
  variables: ["u"],
  parameters: ["k"],
  assume: ["k^2 > k + 1"],
  P: "k^2 - k",
  A: { x: "u/3" },
  boundary: {},
  conditions: { inflow: { when: "n1*u < 0", penalty: ["-n1*u^2/3"] }, gains: { penalty: [0] } },
};

test.each([1, 2])("the order of the requests in a check does not matter to a file of version %i", async (version) => {
  const file = JSON.parse(await certificatesOf(BURGERS));
  const norm = file.checks.find(({ id }) => id === "system.norm");
  expect(new Set(norm.answers.map(({ request }) => request)).size).toBe(4);
  // A file whose answers are reversed stands to the code as the file would to code that asks in reverse.
  norm.answers.reverse();
  file.checks.reverse();
  const { checks, exitCode } = await verify(problemOf(BURGERS), JSON.stringify({ ...file, version }));
  expect([statusOf({ checks }, "system.norm"), exitCode]).toEqual(["accepted", 0]);
});

test("the conclusion has only the estimates whose premises were replayed", async () => {
  const file = JSON.parse(await certificatesOf(BURGERS));
  expect((await verify(problemOf(BURGERS), JSON.stringify(file))).conclusion).toEqual([
    "Energy bounded under `inflow`, imposed weakly, where n1*u < 0.",
    "No estimate follows under `gains`.",
  ]);
  file.checks = file.checks.filter(({ id }) => id !== "system.volume");
  expect((await verify(problemOf(BURGERS), JSON.stringify(file))).conclusion.join()).not.toContain("bounded");
});

test("the file shows the problem as it was read, and verify says when that is not the spec's", async () => {
  const file = JSON.parse(await certificatesOf({ ...BURGERS, P: "k**2 - k" }));
  expect(file.problem.P).toBe("[[k^2 - k]]");
  const remark = async () => (await verify(problemOf(BURGERS), JSON.stringify(file))).conclusion[0];
  expect(await remark()).toMatch(/^Energy bounded/);
  file.problem.P = "[[1]]";
  expect(await remark()).toMatch(/differs from the spec/);
});

test("a stored verdict behind a refuted check is rejected, and one behind a missing check is not vouched for", async () => {
  const empty = claimSpec(["x > 0", "x < 0"], "x = 1");
  const forged = JSON.parse(await certificatesOf(empty));
  forged.checks.push({ id: "claim.c.holds", verdict: "proved", answers: [] });
  const result = await verify(problemOf(empty), JSON.stringify(forged));
  expect([statusOf(result, "claim.c.holds"), result.exitCode]).toEqual(["rejected", 1]);

  const file = JSON.parse(read("../fixtures/released/0.1.0/burgers.thorough.certificates.json"));
  file.checks = file.checks.filter(({ id }) => id !== "condition.inflow.count");
  const advice = await verify(problemOf(read("../fixtures/released/0.1.0/burgers.yaml")), JSON.stringify(file));
  expect([statusOf(advice, "condition.inflow.solvable"), advice.exitCode]).toEqual(["none", 3]);
});

test("once its time is up, verify replays no more and rejects nothing", async () => {
  const problem = problemOf(read("../fixtures/released/0.1.0/burgers.yaml"));
  const file = read("../fixtures/released/0.1.0/burgers.certificates.json");
  const clock = vi.spyOn(Date, "now").mockReturnValueOnce(0);
  const { checks, exitCode } = await verify(problem, file, { timeout: 1 });
  clock.mockRestore();
  expect(checks[0]).toMatchObject({ status: "none", reason: expect.stringContaining("--timeout") });
  expect(exitCode).toBe(3);
});

test("the conclusion names an entropy, and what is borrowed", async () => {
  const conditions = { c: { penalty: ["u - 1"], borrow: 1 } };
  const spec = { variables: ["u"], original: ["dt(u) - dx(dx(u))"], entropy: "u^2/2 - u", conditions };
  const { conclusion } = await verify(problemOf(spec), await certificatesOf(spec));
  expect(conclusion[0]).toMatch(/^Entropy bounded from above .* borrow 1 from the volume/);
});

const ADVECTION = {
  ...{ variables: ["u"], original: ["dt(u) + dx(u)"], energy: "u^2/2" },
  ...{ boundary: {}, conditions: { free: { penalty: ["0"] } } },
};

/** Verifies the file of a spec with another flux ψ, by which the condition `free` is said to be proved. */
async function withFlux(spec, forge) {
  const file = JSON.parse(await certificatesOf(spec));
  const checkOf = (id) => file.checks.find((check) => check.id === id);
  const [entry] = checkOf("energy.balance").answers.find(({ request }) => request === "the flux").matrix.entries;
  entry[2] = forge((...node) => file.expressions.push(node) - 1, entry[2]);
  const answers = [{ request: "the rate >= 0", kind: "certificate", proofs: [] }];
  Object.assign(checkOf("condition.free.rate"), { verdict: "proved", answers });
  return verify(problemOf(spec), JSON.stringify(file));
}

test("a flux that is zero cannot take its derivative from the test of an `if`", async () => {
  const result = await withFlux(ADVECTION, (node, psi) => {
    const never = () => node("compare", "<", node("number", "1"), node("number", "0"));
    return node("if", psi, never(), never());
  });
  expect([statusOf(result, "energy.balance"), result.conclusion]).toEqual([
    "rejected",
    ["No estimate follows under `free`."],
  ]);
});

test.each([
  ["a number", (node) => node("number", "1000")],
  ["a parameter", (node) => node("symbol", "c")],
  ["a derivative of a parameter", (node) => node("symbol", "dx(c)")],
  [
    "a quotient that does not cancel as it is written",
    (node) => {
      const power = (k) => node("power", k, node("symbol", "u"));
      const square = node("sum", node("number", "1"), node("product", node("number", "2"), power("2")), power("4"));
      return node("quotient", square, node("power", "2", node("sum", node("number", "1"), power("2"))));
    },
  ],
])("a stored flux may not have %s as its constant term", async (_, constant) => {
  const spec = { ...ADVECTION, parameters: ["c"] };
  const { checks } = await withFlux(spec, (node, psi) => node("sum", psi, constant(node)));
  expect(checks.find(({ id }) => id === "energy.balance")).toMatchObject({
    status: "rejected",
    reason: expect.stringContaining("constant term"),
  });
});

test("verify shows the multipliers and the flux that the file has chosen", async () => {
  const { conclusion, exitCode } = await verify(problemOf(ADVECTION), await certificatesOf(ADVECTION));
  expect([exitCode, ...conclusion.slice(-2)]).toEqual([
    0,
    expect.stringMatching(/no multipliers .* of the file: u\.$/),
    expect.stringMatching(/no flux .* of the file: u\^2\/2\.$/),
  ]);
});

test("a flux that is too long to show leaves the verification incomplete", async () => {
  const file = JSON.parse(await certificatesOf(ADVECTION));
  const node = (...parts) => file.expressions.push(parts) - 1;
  const { answers } = file.checks.find(({ id }) => id === "energy.balance");
  const [entry] = answers.find(({ request }) => request === "the flux").matrix.entries;
  for (let k = 0; k < 20; k++) entry[2] = node("quotient", node("sum", entry[2], entry[2]), node("number", "2"));
  const { conclusion, exitCode } = await verify(problemOf(ADVECTION), JSON.stringify(file));
  expect([exitCode, conclusion.at(-1)]).toEqual([3, expect.stringContaining("too long to print")]);
});

test.each([{ stores: "-u^2" }, { stores: "z^2", evolve: { z: "z" } }, { lifts: { dx: ["u"] } }])(
  "a version 1 file gives no estimate for a condition that has since gained %j",
  async (keys) => {
    const [text, file] = ["yaml", "certificates.json"].map((end) => read(`../fixtures/released/0.1.0/burgers.${end}`));
    const { simulations, ...spec } = parse(text);
    Object.assign(spec.conditions["inflow-flux"], keys);
    const { exitCode, conclusion } = await verify(problemOf(spec), file);
    expect([exitCode, conclusion.join()]).toEqual([1, expect.not.stringContaining("`inflow-flux`, imposed weakly")]);
  },
);
