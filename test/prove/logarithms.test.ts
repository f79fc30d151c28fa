import { describe, expect, test } from "vitest";
import { analyse } from "../../src/run/analyse.js";
import { verify } from "../../src/run/certificates/verify.js";
import { writeCertificates } from "../../src/run/certificates/write.js";
import { claim, rangeOf } from "../find/range/support.js";
import { claimSpec, problemOf, resultsOf } from "../run/support.js";

/** The verdict of the one claim, whose stored evidence must also replay. */
async function verdictOf(spec) {
  const analysis = await analyse(problemOf(spec), { samples: 10 });
  const { checks } = await verify(problemOf(spec), writeCertificates(analysis));
  expect(checks.filter(({ status }) => status === "rejected")).toEqual([]);
  return analysis.checks.find(({ id }) => id === "claim.c.holds").verdict;
}

const POSITIVE = ["x > 0", "y > 0", "a > 1"];

describe.each([
  ["log(x/y^a) = log(x) - a*log(y)", "log(x/y^a) = log(x) - (a + 1e-30)*log(y)"],
  ["log(2) != log(3)", "log(2) = log(3)"],
  ["log(2) < 0.693147180559945309417232121459", "log(2) < 0.693147180559945309417232121458"],
  ["log((x + y)^2 - x^2 - y^2 + x) = log(x) + log(2*y + 1)", "log(x + y) = log(x) + log(y)"],
  ["log(x^2 + 3*x + 2) = log(x + 1) + log(x + 2)", "log(x^2 + 3*x + 2) > log(x + 1) + log(x + 2) + 1e-30"],
  ["x*log(x/y) >= x - y", "x*log(x/y) >= (1 + 1e-30)*(x - y)"],
  ["log(1 + x) < x", "log(x) < x - 1"],
  ["log((x + y)/2) >= (log(x) + log(y))/2", "log((x + y)/2) > (log(x) + log(y))/2"],
  ["sqrt(x*y) <= logmean(x, y) <= (x + y)/2", "logmean(x, y) <= (x + y)/2 - 1e-30"],
  ["logmean((x + 1)^2, x^2 + 2*x + 1) = (x + 1)^2", "logmean(x, y) = x"],
  ["logmean(x^2, y^2) = logmean(y, x)*(x + y)/2", "logmean(x^2, y^2) = logmean(x, y)^2"],
  ["logmean(x, 1) <= (4*sqrt(x) + x + 1)/6", "logmean(x, 1) < (4*sqrt(x) + x + 1)/6"],
  ["log(a) > 2*(a - 1)/(a + 1)", "log(a) > 2.001*(a - 1)/(a + 1)"],
  ["exp(z) >= 1 + z", "exp(z) >= 1 + z + 1e-30"],
  ["exp(a*log(x)) = x^a", "exp(a*log(x)) = x^(a + 1e-3)"],
  ["(x^a)^(1/a) = x", "x^(a/(a - 1)) = x^(1/(a - 1))"],
  ["x^a >= 1 + a*(x - 1)", "x^a > 1 + a*(x - 1)"],
  ["z*asinh(z/x) >= 0", "z*asinh(z/x) > 0"],
  ["tanh(x) < x", "tanh(z) <= z"],
  ["if(z > 0, sqrt(z), 1/(1 - z)) > 0", "if(z >= 0, sqrt(z), 1/(1 - z)) > 0"],
  ["x < 11/4 or log(x) >= 1", "x < 27/10 or log(x) >= 1"],
  ["z*sign(z) = abs(z)", "sign(z)^2 = 1"],
  ["z <= 0 or log(z) <= z - 1", "z < 0 or z > 0"],
])("%s", (sound, broken) => {
  test("is proved", async () => expect(await verdictOf(claimSpec(POSITIVE, sound))).toBe("proved"));
  test(`and ${broken} refuted`, async () => expect(await verdictOf(claimSpec(POSITIVE, broken))).toBe("refuted"));
});

test("factors that are both negative have a logarithm together, and none alone", async () => {
  const when = ["x < 0", "y < 0"];
  expect(await verdictOf(claimSpec(when, "log(x*y) = log(-x) + log(-y)"))).toBe("proved");
  expect((await resultsOf(claimSpec(when, "log(x*y) = log(x) + log(y)")))["claim.c.defined"].verdict).toBe("refuted");
});

test("an alternative that is undefined leaves the others in the regime", async () => {
  expect(await verdictOf(claimSpec(["sqrt(x) > 1 or x < -1"], "x > 0"))).toBe("refuted");
});

test("a pole in the branch that is taken is reported as the comparison that fails", async () => {
  const { counterexamples } = (await resultsOf(claimSpec([], "if(x >= 0, 1/x, 1) > 0")))["claim.c.defined"];
  expect(counterexamples[0].failing).toMatchObject({ relation: { op: "!=" }, value: { exact: "0" } });
});

test("a range rests on exact cases only, never on a free logarithm", async () => {
  expect(await rangeOf(claim("log(x) <= x - t", "x > 0"))).toEqual(["t <= 1"]);
  expect(await rangeOf(claim("logmean(x, 1) <= t*(x + 1)", "x > 0"))).toEqual(["t >= 1/2"]);
});

/** The Euler equations in 1D, with Ranocha's flux less `speed`/2 times the jump, and a wall with the rarefaction's pressure. */
const euler = (gamma, speed, exponent) => ({
  variables: ["rho", "u", "p"],
  parameters: ["g"],
  assume: ["rho > 0", "p > 0", "g > 1"],
  define: { gamma, E: "p/(gamma - 1) + rho*u^2/2", c: "sqrt(gamma*p/rho)", base: "1 + (gamma - 1)*u/(2*c)" },
  original: ["dt(rho) + dx(rho*u)", "dt(rho*u) + dx(rho*u^2 + p)", "dt(E) + dx(u*(E + p))"],
  entropy: "-rho*log(p/rho^gamma)/(gamma - 1)",
  fluxes: {
    f: {
      define: { m: "logmean(rho_l, rho_r)*avg(u)", s: `${speed}/2` },
      flux: [
        "m - s*jump(rho)",
        "m*avg(u) + avg(p) - s*jump(rho*u)",
        "m*(u_l*u_r/2 + 1/((gamma - 1)*logmean(rho_l/p_l, rho_r/p_r))) + (p_l*u_r + p_r*u_l)/2 - s*jump(E)",
      ],
    },
  },
  claims: { wall: { when: ["u <= 0", "base > 0"], holds: `u*(base^(${exponent}) - 1) >= 0` } },
});

test.each([
  ["g", "max(abs(u_l) + c_l, abs(u_r) + c_r)", "2*g/(g - 1)", "proved"],
  ["7/5", "abs(avg(u))", "1/g", "proved"],
  ["g", "-1e-30*c_l", "2*g/(1 - g)", "refuted"],
])(
  "with gamma = %s, the speed %s and the exponent %s, flux and wall are %s",
  async (gamma, speed, exponent, verdict) => {
    const ids = ["flux.f.entropy-stable", "claim.wall.holds"];
    const results = await resultsOf(euler(gamma, speed, exponent), { samples: 10, only: (id) => ids.includes(id) });
    expect(ids.map((id) => results[id].verdict)).toEqual([verdict, verdict]);
  },
);

/** Isothermal gas with dissipation through its eigenvectors. The second wave is weighted by `weight`. */
const isothermal = (weight) => ({
  variables: ["rho", "u"],
  assume: ["rho > 0"],
  original: ["dt(rho) + dx(rho*u)", "dt(rho*u) + dx(rho*u^2 + rho)"],
  entropy: "rho*u^2/2 + rho*log(rho)",
  fluxes: {
    f: {
      define: {
        L: "logmean(rho_l, rho_r)",
        U: "avg(u)",
        "wave(s)": "abs(s)*L*(jump(log(rho) - u^2/2) + s*jump(u))*[1, s]",
      },
      flux: `[L*U, L*U^2 + avg(rho)] - wave(U - 1) - ${weight}*wave(U + 1)`,
    },
  },
});

test("dissipation through a matrix is proved wave by wave", async () => {
  const id = "flux.f.entropy-stable";
  const check = async (weight) =>
    (await resultsOf(isothermal(weight), { samples: 10, only: (other) => other === id }))[id];
  expect([(await check("1")).verdict, (await check("(-1/10)")).verdict]).toEqual(["proved", "refuted"]);
});

test("an equation between powers holds for its logarithms too, as in a hydrostatic state", async () => {
  const when = [...POSITIVE, "x = y*exp(z)"];
  expect(await verdictOf(claimSpec(when, "logmean(x, y)*z = x - y"))).toBe("proved");
  expect(await verdictOf(claimSpec(when, "logmean(x, y)*(z + 1e-30) = x - y"))).toBe("refuted");
});
