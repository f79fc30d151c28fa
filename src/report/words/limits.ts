import type { Findings, Provenance } from "../report.js";
import { backticked, formulas, joined, label, type Words, words } from "./document.js";
import { systemsOf } from "./systems.js";

const MOST_NAMED = 6;

/** What a reader might take to be shown, and is not. Each is a phrase. */
export function notChecked(report: Findings): Words[] {
  const { conditions, partial } = report;
  const systems = systemsOf(report);
  const left: Words[] = partial ? [["the checks that were not selected"]] : [];
  if (systems.length === 0) return [...left, ["any equation or boundary condition"]];
  if (systems.some(({ hasOriginal }) => !hasOriginal))
    left.push(words`that these are the equations you mean (give «original»)`);
  if (systems.some(({ isSeminorm }) => isSeminorm))
    left.push(words`the unknowns that a singular $P$ leaves out of the energy`);
  const omitted = systems.flatMap(({ balance }) => (balance?.kind === "energy" ? balance.omitted : []));
  if (omitted.length > 0) left.push(words`any bound on ${formulas(omitted)}, which the density does not contain`);
  const outer = conditions.filter((condition) => condition.kind === "rotated" || condition.sides.length === 0);
  const bare = systems.filter(({ name }) => !outer.some((condition) => (condition.systems?.[0] ?? "") === name));
  if (bare.length === systems.length) left.push([conditions.length > 0 ? "the outer boundary" : "boundary conditions"]);
  else if (bare.length > 0) left.push(words`the outer boundary of ${joined(bare.map(({ name }) => label(name)))}`);
  return [...left, ["shocks"], ["that the assumptions stay true (positivity)"], ["existence"], ["time stepping"]];
}

export const warningsInWords = ({ warnings = [] }: Findings): Words[] =>
  warnings.map(
    ({ line, column, cause, mend }) =>
      words`Warning at line ${line}, column ${column}: ${backticked(cause)} ${backticked(mend)}`,
  );

/** Which verdicts trust the solver. A short list names only the first few. */
export function trustInWords({ checks }: Findings, isShort = false): Words | undefined {
  const ids = checks.filter(({ by }) => by === "z3").map(({ id }) => label(id));
  if (ids.length === 0) return undefined;
  const named =
    isShort && ids.length > MOST_NAMED ? [...ids.slice(0, MOST_NAMED - 1), `${ids.length - MOST_NAMED + 1} more`] : ids;
  return words`${ids.length === 1 ? "This verdict rests" : "These verdicts rest"} on Z3, with no certificate: ${joined(named, ", ", " and ")}.`;
}

export type Stamp = Omit<Provenance, "samples">;

export const provenanceInWords = ({ version, seed, hash }: Stamp, digits?: number): Words =>
  words`skewcheck ${version}, seed ${seed}, spec SHA-256 ${label(hash.slice(0, digits))}`;
