import { jacobian, jetBase } from "../../algebra/derivative.js";
import { type Expr, negate, symbol } from "../../algebra/expr.js";
import type { Matrix } from "../../algebra/matrix.js";
import { type Relation, SIGNS } from "../../algebra/relation.js";
import { flip, within } from "../../algebra/signs.js";
import { symbolsOf } from "../../algebra/walk.js";
import { boundaryOperator, prescribed, satPenalty } from "../../checks/rotated/operator.js";
import type { SplitCondition } from "../../checks/rotated/split-condition.js";
import { structuralHash } from "../../find/simplify/structural-hash.js";
import { resolveTinv } from "../../run/tinv.js";
import { SpecError } from "../../spec/diagnostic.js";
import type { Condition, OriginalCondition, RotatedCondition } from "../../spec/problem.js";
import type { ConditionReport, OriginalReport, Remedy, RotatedReport } from "../report.js";
import type { ReportContext } from "./context.js";
import { chainedRelations, definitionsOf, fits, rowsOf, typed } from "./writer.js";

type Specific<T extends ConditionReport> = Omit<T, "name" | "cases">;

const diagonalOf = (M: Matrix): Expr[] => M.rows.map((row, i) => row[i]!);

/** Whether one of the relations on the same quantity implies this one, as `un < 0` implies `un != 0`. */
function isRestated({ difference, op }: Relation, relations: readonly Relation[]): boolean {
  const shapeOf = structuralHash();
  return relations.some((other) => {
    const ratio = shapeOf(other.difference) / shapeOf(difference);
    return Math.abs(ratio) === 1 && within(ratio > 0 ? SIGNS[other.op] : flip(SIGNS[other.op]), SIGNS[op]);
  });
}

/** T⁻¹, or undefined if the form gives none and W is not linear in Ur. Each choice would then give a different operator. */
async function tinvOf(condition: RotatedCondition, { analysis }: ReportContext): Promise<Matrix | undefined> {
  try {
    return await resolveTinv(analysis, condition, "the operator");
  } catch (error) {
    if (error instanceof SpecError) return undefined;
    throw error;
  }
}

/** L (3.18) and the penalty (3.5), which is affine in G. */
function operatorOf(
  condition: RotatedCondition,
  split: SplitCondition,
  Tinv: Matrix,
  context: ReportContext,
): RotatedReport["operator"] {
  const write = context.writerOf(condition);
  const names = split.minus.map((_, k) => `#G${k}`);
  const parts = context.writer.attempt(() => {
    const { N } = context.analysis.systems.get(condition.surface.sides[0]!.system)!.rotation();
    return {
      L: boundaryOperator(split, Tinv),
      penalty: satPenalty(split, Tinv, N),
      lift: split.data && jacobian(satPenalty(split, Tinv, N, names.map(symbol)), names).map(negate),
    };
  });
  return parts && { L: rowsOf(parts.L, write), penalty: parts.penalty.map(write), lift: rowsOf(parts.lift, write) };
}

async function matricesOf(
  condition: RotatedCondition,
  split: SplitCondition,
  context: ReportContext,
): Promise<Partial<RotatedReport>> {
  const write = context.writerOf(condition);
  const [D, m] = [diagonalOf(split.incoming), split.minus.length];
  const Tinv = m > 0 && fits(split.R) ? await tinvOf(condition, context) : undefined;
  const writeW = condition.Rhat ? write : typed;
  return {
    split: {
      Wplus: split.Wplus.map(writeW),
      Wminus: split.Wminus.map(writeW),
      LambdaPlus: diagonalOf(split.outgoing).map(typed),
      D: D.map(write),
    },
    Sigma: condition.Sigma && rowsOf(split.Sigma, write),
    S: condition.S && rowsOf(split.data?.S),
    Stilde: rowsOf(condition.Stilde?.(m, m, D.map(negate))),
    operator: Tinv && operatorOf(condition, split, Tinv, context),
  };
}

async function remediesOf({ name }: RotatedCondition, context: ReportContext): Promise<Remedy[] | undefined> {
  if (!["S", "Sigma", "Sigma-S"].some((check) => context.verdictOf(`condition.${name}.${check}`) === "refuted"))
    return undefined;
  const { remediesFor } = await import("../../find/range/remedies.js");
  return remediesFor(context.analysis, name);
}

async function rotatedReport(condition: RotatedCondition, context: ReportContext): Promise<Specific<RotatedReport>> {
  const { form, when, impose } = condition;
  const { split, rotated } = context.analysis.conditions.get(condition.name)!;
  const write = context.writerOf(condition);
  const shown = context.isFull || impose ? rotated : undefined;
  return {
    kind: "rotated",
    form: form.name,
    regime: chainedRelations([...form.when.filter((r) => !isRestated(r, when)), ...when]),
    scaled: condition.Rhat !== undefined,
    count: split?.minus.length,
    remedies: await remediesOf(condition, context),
    impose: impose?.map(({ value }) => typed(value)),
    R: rowsOf(shown?.R, impose ? write : typed),
    prescribed: shown && context.writer.attempt(() => prescribed(shown))?.map(write),
    ...(rotated && context.isFull ? await matricesOf(condition, rotated, context) : {}),
  };
}

function originalReport(condition: OriginalCondition, context: ReportContext): Specific<OriginalReport> {
  const { when, surface, data, bound, prescribe, flux, lifts, borrow, stores, evolve } = condition;
  const penalty = condition.penalty ?? context.analysis.conditions.get(condition.name)!.penalty;
  const write = flux ? context.writerOf(condition) : typed;
  const hasDerivatives = flux?.some(({ physical }) => [...symbolsOf(physical)].some((name) => jetBase(name).order > 0));
  const showsVectors = context.isFull || hasDerivatives;
  return {
    kind: "original",
    regime: chainedRelations(when),
    count: prescribe?.length,
    sides: surface.sides.map(({ name }) => name).filter((name) => name !== ""),
    data,
    borrow: borrow && typed(borrow),
    stores: stores && typed(stores),
    evolve: evolve.size > 0 ? Object.fromEntries([...evolve].map(([name, rate]) => [name, typed(rate)])) : undefined,
    lifts: lifts?.map((list) =>
      Object.fromEntries(list.map(({ axes, vector }) => [`d${axes.join("")}`, vector.map(typed)])),
    ),
    bound: typed(bound),
    prescribe: prescribe && chainedRelations(prescribe),
    flux: showsVectors ? flux?.map(({ numerical }) => numerical.map(typed)) : undefined,
    penalty: showsVectors ? penalty?.map((vector) => vector.map(write)) : undefined,
  };
}

export async function conditionReport(condition: Condition, context: ReportContext): Promise<ConditionReport> {
  const { name, surface, definitions } = condition;
  const cases = Object.fromEntries(
    [...context.analysis.conditions.get(name)!.cases].map(([one, { bound }]) => [one, bound]),
  );
  const specific =
    condition.kind === "rotated" ? await rotatedReport(condition, context) : originalReport(condition, context);
  return {
    ...{ name, cases, ...specific },
    incomingWaves: context.analysis.conditions.get(name)!.incomingWaves,
    systems: surface.sides[0]!.system ? surface.sides.map(({ system }) => system) : undefined,
    definitions: definitions?.size ? definitionsOf({ definitions }) : undefined,
  };
}
