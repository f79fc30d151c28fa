// npm run test:code. Traces and runs code in each language, with the real interpreters and compilers.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { parse } from "yaml";
import { check } from "../../src/api/index.js";
import { inRepo, PATIENTLY, project } from "../cli/support.js";

const file = inRepo("test/fixtures/code/gas.yaml");
const GAS = readFileSync(file, "utf8");
const copied = (call) => `const auto f = ${call}; std::copy(f.begin(), f.end(), out)`;

/** The calls of `conserving`, `cheap`, `wall` and `one_sided`. */
const TWINS = {
  "gas.jl": [
    "two_point_flux(a, b, Gas(g))",
    "two_point_flux(a, b, Gas(g); mean = (x, y) -> (x + y)/2)",
    "wall_flux(a, [n], Gas(g))",
    "wall_flux(a, [n], Gas(g); forget_normal = true)",
  ],
  "gas.c": [
    "two_point_flux(a, b, (Gas){g}, ln_mean, out)",
    "two_point_flux(a, b, (Gas){g}, arithmetic_mean, out)",
    "wall_flux(a, n, (Gas){g}, 0, out)",
    "wall_flux(a, n, (Gas){g}, 1, out)",
  ],
  "gas.cpp": [
    "two_point_flux(a, b, false)",
    "two_point_flux(a, b, true)",
    "wall_flux(a, n, false)",
    "wall_flux(a, n, true)",
  ].map((call) => copied(`gas::Gas(g).${call}`)),
  "gas.f90": [
    "two_point_flux(a, b, g, .false.",
    "two_point_flux(a, b, g, .true.",
    "wall_flux(a, n, g, .false.",
    "wall_flux(a, n, g, .true.",
  ].map((call) => `call ${call}, out)`),
};

function twinIn(source, text = GAS) {
  const spec = parse(text);
  const replace = { [source === "gas.cpp" ? "gas::ln_mean" : "ln_mean"]: "logmean" };
  const entries = Object.keys(spec.code).map((head, i) => [
    head,
    { file: source, call: TWINS[source][i], returns: 3, replace },
  ]);
  return { ...spec, code: Object.fromEntries(entries) };
}

const verdictOf = ({ checks }, id) => checks.find((one) => one.id === id);

it.each(["gas.py", "gas.jl", "gas.c", "gas.cpp"])("%s is proved, and its planted bugs are replayed", async (source) => {
  const report = await check(source === "gas.py" ? GAS : twinIn(source), { file, runCode: true });
  expect(report.code.map(({ untraced }) => untraced)).toEqual(Array(4).fill(undefined));
  expect(report.outcome).toBe("passed");
  for (const id of ["condition.one-sided-wall.rate", "flux.cheap.entropy-stable"]) {
    expect(verdictOf(report, id)).toMatchObject({ by: "certificate", replays: [{ returns: { length: 3 } }] });
    expect(verdictOf(report, id).replays[0].formula).toBeUndefined();
  }
});

it("gas.f90 is tested, and its planted bugs are found and shrunk", async () => {
  const report = await check(twinIn("gas.f90", GAS.replaceAll("proved", "tested")), { file, runCode: true });
  expect(report.outcome).toBe("passed");
  expect(verdictOf(report, "condition.wall.rate")).toMatchObject({ verdict: "undecided", expect: "tested" });
  const { by, witness, replays } = verdictOf(report, "condition.one-sided-wall.rate");
  expect([by, witness]).toMatchObject(["run", { rho: "1", p: "1", gamma: "2", n1: "-1" }]);
  expect(replays[0].call).toContain("real(8) :: n = -1.0d0");
});

/** Each case has a call, and its formula or else what the report says. They share one process. */
async function expectTraces(name, source, cases, more = {}, files = {}) {
  const { cwd } = project({ [name]: source, ...files });
  const claim = (i, formula) =>
    typeof formula === "string"
      ? { holds: `f${i}([x, y], g) = ${formula}` }
      : { holds: `f${i}([x, y], g) >= 0`, expect: { holds: "tested" } };
  const spec = {
    ...{ variables: ["x", "y"], parameters: ["g"], assume: ["x > 0", "g > 1"] },
    code: Object.fromEntries(cases.map(([call], i) => [`f${i}(v, g)`, { file: name, call, ...more }])),
    claims: Object.fromEntries(cases.map(([, formula], i) => [`c${i}`, claim(i, formula)])),
  };
  const report = await check(spec, { file: join(cwd, "spec.yaml"), runCode: true, samples: 20 });
  expect(report.code.map(({ untraced }) => untraced)).toEqual(
    cases.map(([, formula]) => (typeof formula === "string" ? undefined : expect.stringMatching(formula))),
  );
  expect(
    report.checks.filter(
      ({ verdict, expect }) => verdict !== "proved" && !(expect === "tested" && verdict === "undecided"),
    ),
  ).toEqual([]);
  return report;
}

it("NumPy code is traced, and an iteration or LAPACK is tested", async () => {
  const source = `
import math
import numpy as np
from numpy import sqrt

def filled(v, g):
    print("filling")
    f = np.zeros(3)
    f[:2] = np.maximum(v, 0.0) / 6.0
    f[2] = float(v[0]) ** g
    return f

def guarded(a):
    try:
        return 2 if int(a) == 77 else 1
    except:
        return 1

def newton(a):
    root = a + 1.0
    while abs(root * root - a) > 1e-14 * a:
        root = (root + a / root) / 2
    return root
`;
  const report = await expectTraces("solver.py", source, [
    ["filled(v, g)", "[x/6, max(y, 0)/6, x^g]"],
    ["np.linalg.norm(v) * sqrt(2.0)", "sqrt(2)*sqrt(x^2 + y^2)"],
    ["np.array([[0, g], [1, 0]], dtype=float) @ np.where(v > 0, v, -v)", "[g*abs(y), x]"],
    ["np.outer(v, v)", "[[x^2, x*y], [x*y, y^2]]"],
    ["np.where(v != 0, g / v, 0)", "[g/x, if(y = 0, 0, g/y)]"],
    ["math.log(v[0], g)", "log(x)/log(g)"],
    ["guarded(v[0])", /needs the value/],
    ["newton(abs(v[0]))", /iteration/],
    ["np.linalg.eigvalsh(np.outer(v, v))[1]", /./],
  ]);
  expect(report.code[0].printed).toBe("filling");
});

/** Each call gives 1, but has no value at x = 7.25. */
async function expectGaps(name, source, calls, more = {}) {
  const { cwd } = project({ [name]: source });
  const spec = {
    variables: ["x"],
    code: Object.fromEntries(calls.map((call, i) => [`f${i}(a, v)`, { file: name, call, ...more }])),
    claims: Object.fromEntries(calls.map((_, i) => [`c${i}`, { holds: `f${i}(x, [x, 1]) = 1` }])),
  };
  const report = await check(spec, { file: join(cwd, "spec.yaml"), runCode: true });
  expect(calls.map((_, i) => verdictOf(report, `claim.c${i}.defined`))).toMatchObject(
    calls.map(() => ({ verdict: "refuted", witness: { x: "29/4" } })),
  );
}

it("Python is undefined where it throws, though the result is not used", async () => {
  const source = `
import math, warnings
import numpy as np

def inverts(x):
    try: 1 / (x - 7.25)
    except (ArithmeticError, RuntimeWarning): return -1
    return 1

def trapping(v):
    with np.errstate(divide="raise"): return inverts(v[0])

def filtering(v):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        return inverts(v[0])

def inverse(x): return 1 / x
`;
  const calls = ["inverts(a)", "inverts(math.fabs(v[0] - 7.25) + 7.25)", "trapping(v)", "filtering(v)"];
  await expectGaps("f.py", source, [...calls, "(inverse(a - 7.25), 1)[1]"], { replace: { inverse: "1/a" } });
});

it("NumPy's booleans, limits and shared arrays are traced as they are, and a caught error of the tracer's is not", async () => {
  const source = `
import numpy as np

WORK = np.ones(1)

def shared(a):
    WORK[0] = 1
    if a == 77: np.asarray(WORK, dtype=float)[0] = 0
    return WORK[0]

def close(a):
    try: return 0 if np.isclose(a, 77.25) else 1
    except Exception: return 1

def size(a):
    try: return len(a)
    except TypeError: return 1
`;
  await expectTraces("solver.py", source, [
    ["1 if ~(v[1] > 0) else 2", "if(y > 0, 2, 1)"],
    ["1 * ((v[0] > 1) | (v[1] != 1))", "if(x > 1, 1, if(y = 1, 0, 1))"],
    ["v[np.array([v[0] > 0, v[1] > 0])].sum() + np.where(v[1] > 0, 0, 1) + (v[1] > 0) * g", "x + if(y > 0, y + g, 1)"],
    ["1 * ((v[0] > 1) + (v[1] > 1))", /adds booleans/],
    ["np.array([v[0] > 1, v[1] > 1], dtype=float).sum()", "if(x > 1, 1, 0) + if(y > 1, 1, 0)"],
    ["(g > 2) + (g > 3) + (1 if v[1] else 0)", "if(g > 2, 1, 0) + if(g > 3, 1, 0) + if(y = 0, 0, 1)"],
    ["np.sign(max(v[1], np.finfo(float).tiny, -np.finfo(v.dtype).eps))", "1"],
    ["shared(v[0])", "if(x = 77, 0, 1)"],
    ["size(v[0])", "1"],
    ["close(v[0])", /ufunc/],
  ]);
});

it("memory that is never set has no value", async () => {
  const cpp = `
#include <cstdlib>
double local(double a) { double last; for (int i = 0; i < 2; i++) { double f; if (!i || a != 7.25) f = 1; last = f; } return last; }
double into(double *f, double a) { if (a != 7.25) f[50] = 0; return 1 + f[50]; }
`;
  vi.stubEnv("CXXFLAGS", "-O2");
  onTestFinished(() => vi.unstubAllEnvs());
  const calls = ["local(a)", "into((double *)std::malloc(90 * sizeof(double)), a)", "into(new double[90], a)"];
  await expectGaps(
    "f.cpp",
    cpp,
    calls.map((call) => `out[0] = ${call}`),
    { returns: 1 },
  );
  const julia = "into(f, a) = (a == 7.25 || (f[1] = 0); 1 + f[1])\nunset() = Matrix{Float64}(undef, 300, 300)";
  await expectGaps("f.jl", julia, ["into(similar(v), a)", "into(unset(), a)"]);
});

it("Julia takes the Float64 methods of an included module, and cannot catch an error of the tracer's", async () => {
  const methods = `
capped(a::Float64) = a == 77 ? 0.0 : a
capped(a::Real) = a
fast(a::Float64) = floor(a) == 77 ? 0.0 : 1.0
fast(a::Real) = 1.0
guarded(a) = try rem(a, 1000.0) == 77 ? 0.0 : 1.0 catch; 1.0 end
`;
  const cases = [
    ["Solver.capped(v[1])", "if(x = 77, 0, x)"],
    ["Solver.fast(v[1])", /needs the value/],
    ["Solver.guarded(v[1])", /catches an error/],
  ];
  const source = '"A solver."\nmodule Solver\ninclude("methods.jl")\nend\n';
  await expectTraces("solver.jl", source, cases, {}, { "methods.jl": methods });
});

it("C++ takes the user's own templates, and is tested if it compares bytes", async () => {
  const source = `
#include <cmath>
#include <cstring>
#include <type_traits>
namespace fix {
template <class T> T abs(T a) { return a == 77 ? T(0) : std::abs(a); }
double speed(double a) { return abs(a); }
}
template <class T> T capped(T a) { if constexpr (std::is_floating_point_v<T>) if (a == 77) return 0; return a; }
`;
  const cases = [
    ["out[0] = fix::speed(v[0])", "if(x = 77, 0, x)"],
    ["out[0] = capped(v[0])", "if(x = 77, 0, x)"],
    ["out[0] = std::memcmp(v, v + 1, sizeof(double)) != 0", /compares bytes/],
  ];
  await expectTraces("solver.cpp", source, cases, { returns: 1 });
});

it("Julia code for Float64 alone is traced too", async () => {
  const source = `
using LinearAlgebra
struct Scale; factor::Float64; end
function scaled(v::Vector{Float64}, s::Scale)
    f = zeros(2)
    f .= s.factor .* v ./ 3
    return f
end
capped(a::Float64) = a == 77 ? 0.0 : a
capped(a::Real) = a
guarded(a) = try floor(a) == 77 ? 2.0 : 1.0 catch; 1.0 end
`;
  await expectTraces("solver.jl", source, [
    ["scaled(v, Scale(g))", "[g*x/3, g*y/3]"],
    [
      "clamp(v[2], -1, 1) + v[1]^-2 + (1//3)*sign(v[2]) + dot(v, v)",
      "max(-1, min(y, 1)) + 1/x^2 + sign(y)/3 + x^2 + y^2",
    ],
    ["copysign(1.0, v[2]) + flipsign(2.0, v[2])", "if(y < 0, -3, 3)"],
    ["capped(v[1])", "if(x = 77, 0, x)"],
    ["guarded(v[1])", /needs the value/],
    ["floor(Int, abs(v[1]))", /needs the value/],
  ]);
});

it("what only C has is traced, and a conversion to an integer is tested", async () => {
  const source = `
#include <stdio.h>
#include <stdlib.h>
static double total(int n, const double q[n]) {
    double *copy = malloc(n * sizeof(double)), new = 0;
    for (int i = 0; i < n; i++) new += copy[i] = q[i];
    if (new < -1e300) { fprintf(stderr, "a double of %g", new); exit(1); }
    free(copy);
    return new;
}
`;
  const cases = [
    ["out[0] = total(2, (double[]){fabs(v[1]), g}) / 3", "(abs(y) + g)/3"],
    ["out[0] = (int)fabs(v[0])", /integer/],
  ];
  await expectTraces("solver.c", source, cases, { returns: 1 });
});

it("C++ cannot catch the tracer's refusal, nor have a namesake of a helper replaced", async () => {
  const source = `
double guarded(double a) { try { return (int)a == 77 ? 2 : 1; } catch (...) { return 1; } }
namespace exact { double mean(double a, double b) { return (a + b) / 2; } }
namespace other { double mean(double a, double b) { return a == 77 ? 0 : (a + b) / 2; } }
`;
  await expectTraces("solver.cpp", source, [["out[0] = guarded(v[0])", /integer/]], { returns: 1 });
  const more = { returns: 1, replace: { "exact::mean": "(a + b)/2" } };
  await expectTraces("solver.cpp", source, [["out[0] = other::mean(v[0], g)", /2 definitions/]], more);
});

describe("code that misbehaves", () => {
  const specFor = (name, call) =>
    JSON.stringify({
      variables: ["x"],
      code: { "f(a)": { file: name, call, returns: 1 } },
      claims: { it: { holds: "f(x) = x" } },
    });
  const LOOPS =
    "import subprocess, os\ndef f(a):\n    open('pids', 'a').write('%d %d ' % (os.getpid(), subprocess.Popen(['sleep', '100']).pid))\n    while True: print('busy')\n";

  function isRunning(pid) {
    try {
      return !execFileSync("ps", ["-o", "stat=", "-p", pid], { encoding: "utf8" }).startsWith("Z");
    } catch {
      return false;
    }
  }

  it.each([
    ["f.py", "def f(a:\n", "f(a)", /does not load: SyntaxError/],
    ["f.py", "import os\n", "os.abort()", /crashed with SIGABRT/],
    ["f.c", "double f(double a) { return a }\n", "out[0] = f(a)", /does not compile: f\.c:1:\d+: error/],
    ["f.f90", "module m\ncontains\nend subroutine\n", "out = a", /does not compile: f\.f90:3/],
    ["other.py", "", "f(a)", /There is no file `f\.py`/],
  ])("in %s, %j, gets a message and leaves no file", (name, source, call, message) => {
    const { run, list, cwd } = project({
      [name]: source,
      "a.json": specFor(name.replace("other", "f"), call),
      "tmp/.keep": "",
    });
    const result = run("check a.json --run-code", { env: { TMPDIR: join(cwd, "tmp") } });
    expect(result).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
    expect([list(), list("tmp")]).toEqual([["a.json", name, "tmp"], [".keep"]]);
  });

  it("by an endless loop is stopped, with all that it started", () => {
    const { run, read } = project({ "f.py": LOOPS, "a.json": specFor("f.py", "f(a)") });
    expect(run("check a.json --run-code --timeout 2")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("did not return within 2 s"),
    });
    expect(read("pids").trim().split(" ").filter(isRunning)).toEqual([]);
  });

  it("is stopped by Ctrl-C", async () => {
    const { start, read } = project({ "f.py": LOOPS, "a.json": specFor("f.py", "f(a)") });
    const { child, ended } = start("check a.json --run-code");
    await vi.waitFor(() => expect(read("pids")).not.toBe(""), PATIENTLY);
    child.kill("SIGINT");
    await ended;
    await vi.waitFor(() => expect(read("pids").trim().split(" ").filter(isRunning)).toEqual([]), { timeout: 5000 });
  });

  it.each([
    ["is compiled", (list) => list("tmp").length > 1],
    ["runs", (list) => list().includes("running")],
  ])("leaves no build folder and no process after Ctrl-C while it %s", async (_, isReady) => {
    const source = '#include <stdio.h>\ndouble f(double a) { fopen("running", "w"); for (;;); }\n';
    const { start, list, cwd } = project({ "f.c": source, "a.json": specFor("f.c", "out[0] = f(a)"), "tmp/.keep": "" });
    const { child, ended } = start("check a.json --run-code", [], { TMPDIR: join(cwd, "tmp") });
    await vi.waitFor(() => expect(isReady(list)).toBe(true), PATIENTLY);
    child.kill("SIGINT");
    await ended;
    expect(list("tmp")).toEqual([".keep"]);
    await vi.waitFor(() => expect(`${execFileSync("ps", ["-ww", "-eo", "args"])}`).not.toContain(cwd), {
      timeout: 5000,
    });
  });
});
