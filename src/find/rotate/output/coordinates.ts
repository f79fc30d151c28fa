// From the symbols of a `BoundaryModel` back to the names of the spec's own boundary.

import type { Expr } from "../../../algebra/expr.js";
import { isZero } from "../../../algebra/expr.js";
import { Matrix } from "../../../algebra/matrix.js";
import { nodesOf } from "../../../algebra/walk.js";
import type { Boundary } from "../../../spec/problem.js";
import { collectTerms } from "../../simplify/collect-terms.js";
import { BoundaryContext } from "../context.js";
import type { DiagonalForm, FormCoordinates } from "../findings.js";
import { formulasOf, mapForm } from "../findings.js";
import type { BalancedSystem } from "../model/boundary.js";
import { withDefinitions } from "../model/boundary.js";
import type { BoundaryModel } from "../model/model.js";
import { plainModel } from "../model/model.js";
import { FormulaWriter, readBackIn } from "./formula-writer.js";

/** The names in which forms are printed. `boundary` is the spec's, with the vectors and tangents that were added. */
export function coordinatesOf(system: BalancedSystem, boundary: Boundary, model: BoundaryModel): FormCoordinates {
  const define = new Map([...model.define].map(([name, value]) => [name, readBackIn(boundary, value)]));
  const { multipliers } = system;
  const norm = { U: multipliers, P: Matrix.identity(multipliers.length), multipliers };
  const context = model.fromUr && BoundaryContext.of(plainModel(system, norm, boundary));
  const writer = context && FormulaWriter.for(context);
  return {
    boundary: withDefinitions(boundary, define),
    rotate: system.boundary.rotate.length > 0 ? [] : boundary.rotate,
    tangents: system.boundary.tangents ? undefined : boundary.tangents,
    define,
    Ur: context?.Ur.map((entry) => writer!.of(context.field.expr(entry))),
  };
}

/** The form as its printed formulas are read on the spec's boundary, with a T⁻¹ that acts on the spec's Ur. */
export function inSpecNames(form: DiagonalForm, context: BoundaryContext, { boundary }: FormCoordinates): DiagonalForm {
  const { define, fromUr, system } = context.model;
  if (define.size === 0 && system.kind === "skew") return form;
  const writer = FormulaWriter.for(context);
  const simplify =
    system.kind === "skew" ? collectTerms : (e: Expr): Expr => writer.of(context.field.expr(context.value(e)));
  const Tinv = fromUr && form.Tinv?.times(fromUr).map((entry) => simplify(entry));
  return mapForm(Tinv ? { ...form, Tinv } : withoutZeros(form), (e) => readBackIn(boundary, e));
}

/** The form without T⁻¹, and without the entries with λ = 0, which only made that matrix square. */
function withoutZeros(form: DiagonalForm): DiagonalForm {
  const live = [...form.W.keys()].filter((i) => !isZero(form.Lambda[i]!));
  const kept = live.length > 0 ? live : [0];
  return {
    ...form,
    W: kept.map((i) => form.W[i]!),
    Lambda: kept.map((i) => form.Lambda[i]!),
    Tinv: undefined,
    regimes: form.regimes.map((regime) => ({ ...regime, minus: regime.minus.map((i) => kept.indexOf(i)) })),
  };
}

/** The coordinates without the names of the tangents, unless one of the formulas has such a name. */
export function withUsedTangents(coordinates: FormCoordinates, forms: readonly DiagonalForm[]): FormCoordinates {
  const names = coordinates.tangents?.flat() ?? [];
  const nodes = nodesOf([...forms.flatMap(formulasOf), ...(coordinates.Ur ?? [])]);
  return nodes.some((e) => e.kind === "named" && names.includes(e.name))
    ? coordinates
    : { ...coordinates, tangents: undefined };
}
