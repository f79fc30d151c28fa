import { print, printRelation } from "../../algebra/print.js";
import type { Analysis, CheckResult } from "../../run/analysis.js";
import { printVerdicts } from "../../run/print-results.js";
import { quote } from "../../spec/excerpt.js";
import type { System, TwoPointFlux } from "../../spec/problem.js";
import { regimeOf } from "../../spec/problem.js";
import { isFlux } from "../../spec/simulation.js";
import type { ResolvedCondition } from "../resolve.js";
import type { Coupling } from "./selection.js";
import { isAbout, obstaclesTo, prerequisitesOf, unprovedAdvice, warningsOn } from "./selection.js";
import { systemOn } from "./surface.js";

export interface HeaderStamp {
  readonly version: string;
  /** The SHA-256 of the spec's text. */
  readonly hash: string;
}

function equationOf(system: System): string {
  if (system.kind !== "skew")
    return `  Those in \`original\`, with w'(equations) = eta_t + sum_i (psi_i)_xi + delta for the ${system.kind} eta.`;
  const { damping, viscous } = system;
  const zeroOrder = damping ? "(C + damping)" : "C";
  return `  P U_t + sum_i [(A_i U)_xi + B_i U_xi] + ${zeroOrder} U = ${viscous ? "sum_i (F_i)_xi" : "0"}`;
}

/** The checks, gathered by their verdict and by how it was proved. */
function verdictLines(checks: readonly CheckResult[]): string[] {
  const label = ({ verdict, by }: CheckResult): string =>
    verdict !== "proved" ? verdict.toUpperCase() : by === "z3" ? "Proved, trusting Z3" : "Proved by certificate";
  return [...new Set(checks.map(label))].map((heading) => {
    const ids = checks.filter((check) => label(check) === heading).map(({ id }) => id);
    return `  ${heading}: ${ids.join(", ")}.`;
  });
}

function adviceLines(analysis: Analysis, coupling?: Coupling): string[] {
  const advice = unprovedAdvice(analysis, coupling);
  if (advice.length === 0) return [];
  const warning =
    warningsOn(analysis, coupling).length > 0
      ? ["  WARNING: a solver may fail or not converge. `skewcheck check` says why."]
      : [];
  return [`  Advice, on which no bound rests: ${printVerdicts(advice)}.`, ...warning];
}

/** The inequality that a condition guarantees. `w` is the name of the multipliers. */
function claimOf(condition: ResolvedCondition, w: string): string {
  if (condition.kind === "rotated") {
    const hasData = condition.split.data && condition.split.minus.length > 0;
    return `boundary_term + ${w}'penalty ${hasData ? "+ G'G >= 0 for all data G" : ">= 0, with no data"}`;
  }
  const { penaltyVector, lifts, stores, borrow, prescribe } = condition;
  const stored = stores ? " - d(stores)/dt" : "";
  const terms = [
    penaltyVector && ` + ${w}'penalty`,
    lifts && ` + (derivatives of ${w})'lifts`,
    stored,
    borrow && ` + (${print(borrow)})*delta`,
  ];
  const weak = (penaltyVector ?? lifts) ? [`boundary_term${terms.filter(Boolean).join("")} + bound >= 0`] : [];
  const strong = prescribe ? [`boundary_term${stored} + bound >= 0 where the mismatch is zero`] : [];
  return [...weak, ...strong].join(", and ");
}

/** What the condition guarantees, if `isProved`, and how to read it. */
function boundLines(condition: ResolvedCondition, { problem, conditions }: Analysis, isProved: boolean): string[] {
  const kinds = condition.surface.sides.map((side) => systemOn(problem, side).kind);
  const w = kinds.every((kind) => kind === "skew") ? "U" : "w";
  const original = condition.kind === "original" ? condition : undefined;
  const isBounded = isProved && [...conditions.get(condition.name)!.cases.values()].every(({ estimate }) => estimate);
  const what = kinds.includes("entropy") ? "Entropy bounded from above" : "Energy bounded";
  return [
    isBounded && `  ${what} in this regime: ${claimOf(condition, w)}.`,
    original?.borrow &&
      `  This assumes that the scheme keeps each volume integral at least ${print(original.borrow)} times its value on the boundary.`,
    kinds.length > 1 &&
      `  Here boundary_term and ${w}'penalty are sums over the sides, each with its own outward normal.`,
    condition.kind === "rotated" &&
      condition.Rhat &&
      "  With Rhat, the W- and W+ below are scaled by sqrt(abs(lambda)), and R, S and Sigma act on those.",
  ].filter((line) => typeof line === "string");
}

function couplingLines(coupling: ResolvedCondition | TwoPointFlux, analysis: Analysis): string[] {
  const unproved = obstaclesTo(analysis, coupling);
  const condition = isFlux(coupling) ? undefined : coupling;
  const when = isFlux(coupling) ? coupling.when : regimeOf(coupling);
  const everywhere = condition ? "at every boundary state" : "for every pair of states";
  const properties = analysis.checks.filter(
    (check) => !condition && isAbout(check, coupling) && !check.required && check.verdict === "proved",
  );
  return [
    "",
    `${condition ? "Condition" : "Flux"} ${quote(coupling.name)}, ${when.length > 0 ? `where ${when.map(printRelation).join(", ")}` : everywhere}`,
    ...(unproved.length > 0 ? [`  NOT PROVED, and exported with --force: ${printVerdicts(unproved)}.`] : []),
    ...(condition ? boundLines(condition, analysis, unproved.length === 0) : []),
    ...verdictLines([...prerequisitesOf(analysis, coupling).filter((check) => !isAbout(check)), ...properties]),
    ...adviceLines(analysis, coupling),
  ];
}

function systemLines(system: System): string[] {
  const { name, interior, growth, original } = system;
  const assumed = interior.assume.map(printRelation).join(", ");
  return [
    `The equations${name && ` of ${quote(name)}`}${assumed && `, where ${assumed}`}:`,
    equationOf(system),
    ...(growth ? [`  Here "bounded" allows growth like exp(2 alpha t), with alpha = ${print(growth)}.`] : []),
    ...(original ? [] : ["  The spec has no `original`, so nothing shows that these are the equations you mean."]),
  ];
}

function boundaryTermOf([system, second]: readonly System[]): string {
  if (second || system?.kind !== "skew") return "n_i psi_i";
  return `U'(n_i A_i)U${system.viscous ? " - U'(n_i F_i)" : ""}`;
}

/** The paragraphs of the file's opening comment. The first two hold no text of the spec, since Python reads an encoding there. */
export function headerOf(
  analysis: Analysis,
  exported: readonly (ResolvedCondition | TwoPointFlux)[],
  leftOut: readonly Coupling[],
  { version, hash }: HeaderStamp,
): string[] {
  const { name, systems } = analysis.problem;
  return [
    `Generated by skewcheck ${version}. Edit the spec, and export it again.`,
    "",
    name,
    `SHA-256 of the spec: ${hash}`,
    "",
    ...systems.flatMap(systemLines),
    ...verdictLines(prerequisitesOf(analysis)),
    ...adviceLines(analysis),
    "",
    "At a boundary node, add the penalty times (surface weight)/(volume weight) to the left side, once for each face. " +
      `The normal is the outward one, of length 1, and boundary_term = ${boundaryTermOf(systems)}.`,
    ...exported.flatMap((coupling) => couplingLines(coupling, analysis)),
    ...leftOut.flatMap((one) => ["", `Left out: ${quote(one.name)}, as ${printVerdicts(obstaclesTo(analysis, one))}.`]),
    "",
    "The proofs are for exact arithmetic and continuous time. They do not say that the regimes cover every state, " +
      "that the solution stays in the domain, or that a scheme converges.",
  ];
}
