import fc from "fast-check";
import { stringify } from "yaml";
import { analyse } from "../../src/run/analyse.js";
import { DamagedCertificates, verify } from "../../src/run/certificates/verify.js";
import { writeCertificates } from "../../src/run/certificates/write.js";
import { SpecError } from "../../src/spec/diagnostic.js";
import { problemOf } from "../run/support.js";
import { balanceSpec } from "./balances.js";
import { claim, disguised, powerClaim, specOf } from "./claims.js";
import { examine, isDecided } from "./examine.js";
import { tryAgainstMathjs } from "./high-precision.js";
import { logarithmClaim } from "./logarithms.js";
import { extendedSpec, paperSpec } from "./systems.js";

function holdAgainst(truth, verdicts, tally) {
  for (const [id, right] of Object.entries(truth)) {
    if (isDecided(verdicts.get(id)) && verdicts.get(id) !== right)
      throw new Error(`${id} is ${verdicts.get(id)}, and is ${right} by construction`);
    tally.add(isDecided(verdicts.get(id)) ? "known verdicts found" : "known verdicts left open");
  }
}

async function tryClaim(generated, { solver, tally }) {
  const verdicts = await examine(specOf(generated), solver, tally);
  if (!verdicts) return tally.add("refused as input");
  tally.add([...verdicts.values()].includes("undecided") ? "undecided" : "decided");
  if (generated.truth) holdAgainst({ "claim.c.holds": generated.truth }, verdicts, tally);
  const again = await analyse(problemOf(disguised(generated)), { samples: 0 });
  for (const { id, verdict } of again.checks) {
    if (isDecided(verdict) && isDecided(verdicts.get(id)) && verdict !== verdicts.get(id))
      throw new Error(`${id} changes with a change of variables`);
  }
}

async function trySpec({ spec, truth }, { solver, tally }) {
  const verdicts = await examine(spec, solver, tally, new RegExp(`^(${Object.keys(truth).join("|")})$`));
  if (!verdicts) throw new Error("the spec was refused");
  holdAgainst(truth, verdicts, tally);
}

const edits = (pieces) => fc.array(fc.tuple(fc.nat(), fc.nat(3), pieces), { minLength: 1, maxLength: 3 });

const SYNTAX = [
  ..."()[]{}|,;:^*/-+=<>!&#'\"\\ \n\t.0_e√²½ρ−\u0000\ud800",
  "\\frac",
  "\\left(",
  "dx(",
  "diag(",
  "1e9",
  "**",
  "- ",
  "&a ",
  "*a",
  "_l",
];

/** A garbled spec is read or refused, and never crashes the reader. */
function tryText([{ spec }, changes], { tally }) {
  const text = changes.reduce(
    (t, [place, cut, piece]) => t.slice(0, place % t.length) + piece + t.slice((place % t.length) + cut),
    stringify(spec),
  );
  try {
    problemOf(text);
    tally.add("read");
  } catch (error) {
    if (!(error instanceof SpecError) || error.diagnostics.some(({ span }) => !(span.line >= 1 && span.column >= 1)))
      throw error;
    tally.add("refused");
  }
}

function placesIn(node, places = []) {
  for (const key of typeof node === "object" && node !== null ? Object.keys(node) : []) {
    places.push([node, key]);
    placesIn(node[key], places);
  }
  return places;
}

const shapeOf = (part) =>
  typeof part === "string"
    ? `${/^-?\d/.test(part)} ${part.includes("*v")}`
    : JSON.stringify(part, (_, x) => (x && typeof x === "object" ? x : typeof x));

const JUNK = [
  null,
  0,
  1,
  -1,
  1e99,
  "",
  "0",
  "1",
  "-1",
  "1*v0",
  "z3",
  "proved",
  "refuted",
  "<",
  [],
  {},
  { steps: [] },
  { kind: "nothing" },
];

/** The certificates of one spec, garbled, must never give another spec a verdict that it does not have. */
async function tryForgery([[source, target], changes], { tally }) {
  const file = JSON.parse(
    writeCertificates(await analyse(problemOf(source.spec), { samples: 0, only: (id) => id in source.truth })),
  );
  for (const [place, copy, junk] of changes) {
    const places = placesIn(file);
    const [node, key] = places[place % places.length];
    // A part of the same shape gets past the reader, and reaches the kernel.
    const alike = places
      .map(([other, otherKey]) => other[otherKey])
      .filter((part) => shapeOf(part) === shapeOf(node[key]));
    node[key] = structuredClone(copy === 0 ? junk : alike[(place >> 12) % alike.length]);
  }
  try {
    const { checks, exitCode } = await verify(problemOf(target.spec), JSON.stringify(file));
    const accepted = new Map(
      checks.filter(({ status }) => status === "accepted").map(({ id, verdict }) => [id, verdict]),
    );
    holdAgainst(target.truth, accepted, new Set());
    tally.add(exitCode === 1 ? "rejected" : "harmless");
  } catch (error) {
    if (!(error instanceof DamagedCertificates)) throw error;
    tally.add("damaged");
  }
}

const anySpec = fc.oneof(paperSpec, extendedSpec);

/** The same spec, or its twin on the other side of the threshold. */
const twins = anySpec.chain((source) => {
  const text = JSON.stringify(source.spec);
  const flipped = JSON.parse(text.includes("1 + 1e-30") ? text.replaceAll("1 + 1e-30", "1 - 1e-30") : text);
  return fc.constantFrom([source, source], [{ ...source, spec: flipped }, source]);
});

/** Each campaign: what it generates, how many in a full run, and the trial, which throws on a fault. */
export const CAMPAIGNS = {
  claims: { arbitrary: claim, runs: 20_000, trial: tryClaim },
  specs: { arbitrary: paperSpec, runs: 1000, trial: trySpec },
  extensions: { arbitrary: extendedSpec, runs: 4000, trial: trySpec },
  balances: { arbitrary: balanceSpec, runs: 3000, trial: (one, { tally }) => trySpec(one, { tally }) },
  powers: { arbitrary: powerClaim, runs: 1000, trial: tryClaim },
  logarithms: { arbitrary: logarithmClaim, runs: 10_000, trial: tryAgainstMathjs },
  parser: { arbitrary: fc.tuple(anySpec, edits(fc.constantFrom(...SYNTAX))), runs: 20_000, trial: tryText },
  certificates: { arbitrary: fc.tuple(twins, edits(fc.constantFrom(...JUNK))), runs: 3000, trial: tryForgery },
};
