import { boundaryTerm } from "../../checks/balance.js";
import { chainRelations as linksOf, printChain } from "../../find/rotate/findings.js";
import type { Boundary, System } from "../../spec/problem.js";
import type { BoundaryReport, Diagonalisation, FormReport, FoundForm } from "../report.js";
import type { ReportContext } from "./context.js";
import type { Diagonal } from "./sweep.js";
import { chainedRelations, definitionsOf, rowsOf, typed } from "./writer.js";

async function diagonalisation(form: Diagonal, boundary: Boundary, context: ReportContext): Promise<Diagonalisation> {
  const { when, W, Lambda, Tinv } = form;
  return {
    when: chainedRelations(when),
    W: W.map(typed),
    Lambda: Lambda.map(typed),
    Tinv: context.isFull ? rowsOf(Tinv) : undefined,
    sweep: await context.plots?.sweepOf(form, boundary),
  };
}

function termAndRotation(system: System, context: ReportContext): Partial<BoundaryReport> {
  const { boundary, kind } = system;
  const { balance, rotation } = context.findingsOf(system);
  const verdict =
    kind === "skew" ? context.verdictIn(system, "system", "defined") : context.verdictIn(system, kind, "balance");
  if (!balance || verdict !== "proved") return {};
  const write = context.writerIn(boundary.setting);
  const { N, Ur } = (kind === "skew" || boundary.forms.length > 0 ? context.writer.attempt(rotation) : undefined) ?? {};
  return { term: write(boundaryTerm(boundary, [balance]).args[0]!), N: rowsOf(N), Ur: Ur?.map(write) };
}

export async function boundaryReport(system: System, context: ReportContext): Promise<BoundaryReport> {
  const { boundary } = system;
  const { setting, rotate } = boundary;
  const forms: FormReport[] = [];
  for (const form of boundary.forms)
    forms.push({ name: form.name, ...(await diagonalisation(form, boundary, context)) });
  return {
    normal: setting.frames[0]!.normal,
    rotate: rotate.map(({ from, to }) => ({ from, to })),
    definitions: definitionsOf(setting, system.interior),
    forms,
    ...(context.isFull ? termAndRotation(system, context) : {}),
  };
}

/** The form that `rotate` would list first, for a skew form whose spec gives no boundary form. */
export async function foundForm(context: ReportContext): Promise<FoundForm | undefined> {
  const {
    systems: [system],
    fluxes,
    conditions,
  } = context.analysis.problem;
  if (system?.kind !== "skew" || (fluxes.length > 0 && conditions.length === 0) || system.boundary.forms.length > 0)
    return undefined;
  const found = (await import("../../find/rotate/rotate.js")).firstRotation(context.analysis);
  if (!found) return undefined;
  const { form, rotate } = found;
  return {
    ...(await diagonalisation({ ...form, when: linksOf(form.when) }, found.boundary, context)),
    rotate: rotate.map(({ from, to }) => ({ from, to })),
    regimes: form.regimes.map(({ when, minus }) => ({ when: when.map(printChain), conditions: minus.length })),
    matchesWaves: form.matchesWaves,
  };
}
