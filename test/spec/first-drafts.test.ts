// What a newcomer types before reading the manual. Each slip gets one error, whose mend leads to a valid spec.
import { expect, test } from "vitest";
import { SPEC_KEYS } from "../../src/spec/keys.js";
import { errorsOf, read, refusal } from "./support.js";

const heat = (more = "", right = "dx(dx(u))") => `variables: [u]\noriginal: dt(u) = ${right}\nenergy: u^2/2\n${more}`;
const end = (keys, right) => heat(`conditions: {end: {${keys}}}`, right);
const PLANE = "dx(dx(u)) + dy(dy(u))";
const RUN = "domain: [0, 1], initial: {u: x}, grids: 21, time: 1";

test.each([
  [heat().replace("original", "equations"), "Did you mean `original`?", heat()],
  [heat().replace("variables", "unknowns"), "Did you mean `variables`?", heat()],
  [heat("Boundary_Conditions: {}"), "Did you mean `conditions`?", heat("conditions: {}")],
  [end("condition: u = 0"), "Did you mean `prescribe`?", end("prescribe: u = 0")],
  [heat("boundary: {left: u = 0}"), "go under `conditions`", end("prescribe: u = 0")],
  [heat("conditions: {end: u = 0}"), "`end: {prescribe: ...}`", end("prescribe: u = 0")],
  [heat("conditions: {prescribe: u = 0}"), "`conditions: {first: {prescribe: ...}}`", end("prescribe: u = 0")],
  [heat("conditions:\n- u = 0"), "In place of a list", end("prescribe: u = 0")],
  [heat("claims: {c: u^2 >= 0}"), "`c: {holds: ...}`", heat("claims: {c: {holds: u^2 >= 0}}")],
  [heat("fluxes: {f: avg(u)}", "dx(u)"), "`f: {flux: ...}`", heat("fluxes: {f: {flux: avg(u)}}", "dx(u)")],
  [heat(`simulations: {${RUN}}`), "{first: {domain: ...}}", heat(`simulations: {first: {${RUN}}}`)],
  [heat("parameters: {c: 1}"), "goes under `define`", heat("define: {c: 1}")],
  [heat("parameters: [c > 0]", "c*u"), "a bound under `assume`", heat("parameters: [c]\nassume: c > 0", "c*u")],
  [heat().replace("[u]", '["u(x,t)"]'), "no arguments", heat()],
  [end("when: x = 0, prescribe: u = 0"), "`when: n1 < 0`", end("when: n1 < 0, prescribe: u = 0")],
  [end("when: y = 0, prescribe: u = 0", PLANE), "`when: n2 < 0`", end("when: n2 < 0, prescribe: u = 0", PLANE)],
  [end("prescribe: u = g"), "`data`", end("prescribe: u = g, data: g")],
  [end("prescribe: n*dx(u) = 0"), "components: `n1`.", end("prescribe: n1*dx(u) = 0")],
  [end("prescribe: dn(u) = 0", PLANE), "`n1*dx(u) + n2*dy(u)`", end("prescribe: n1*dx(u) + n2*dy(u) = 0", PLANE)],
  [heat("fields: a", "a(x)*u"), "write `u` for `u(x, t)`", heat("fields: a", "a*u")],
  [heat("define: f = u^2"), "a colon in place of `=`", heat("define: {f: u^2}")],
  [heat("", "u_xxxx"), "`dx(dx(dx(dx(u))))`", heat("", "dx(dx(dx(dx(u))))")],
  [heat("", "dx(u, 2)"), "`dx(dx(u))`", heat()],
  [heat("", "Laplacian(u)"), `\`${PLANE}\``, heat("", PLANE)],
  [heat("", "sech(u)"), "`1/cosh(a)`", heat("", "1/cosh(u)")],
  [heat().replace("u^2/2", "int(u^2/2)"), "the integrand", heat()],
])("%j is told %s", (draft, mend, mended) => {
  expect(errorsOf(draft)).toEqual([expect.stringContaining(mend)]);
  expect(read(mended).systems).toHaveLength(1);
});

test("a key that resembles none is shown every key that is still free", () => {
  const message = refusal("frobnicate: 1");
  for (const key of Object.keys(SPEC_KEYS)) expect(message).toContain(`\`${key}\``);
});

test("a condition may have the name of one of its keys", () =>
  expect(read(heat("conditions: {penalty: {penalty: u}}")).conditions[0].name).toBe("penalty"));

test("away from a boundary, no mend speaks of one", () => {
  for (const text of [heat("", "g*x"), heat("fluxes: {f: {flux: g*x}}", "dx(u)")])
    expect(refusal(text)).not.toMatch(/boundary/i);
});
