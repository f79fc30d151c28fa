import type { Point } from "../algebra/evaluate.js";
import type { Expr } from "../algebra/expr.js";
import type { Relation } from "../algebra/relation.js";
import { empty } from "../kernel/obligation.js";
import type { Region } from "../kernel/region.js";
import { realOf } from "../prove/polynomial/values.js";
import { type FloatEvaluator, floatEvaluator, seemsTrue } from "../prove/sampling/floats.js";
import { Sampler } from "../prove/sampling/sampler.js";

/** The value of an expression at point i, or zero if it is within its rounding error. */
export function valueOrZero(at: FloatEvaluator, e: Expr, i: number): number {
  const { value, error } = at(e);
  return Math.abs(value[i]!) <= error[i]! ? 0 : value[i]!;
}

/** Exact points, at which expressions are evaluated in floating point. */
export class SamplePoints {
  private readonly floats: FloatEvaluator;

  constructor(readonly points: readonly Point[]) {
    const valueAt = (point: Point, name: string): number =>
      point.has(name) ? realOf(point.get(name)!).toNumber() : Number.NaN;
    this.floats = floatEvaluator(points.length, (name) => Float64Array.from(points, (point) => valueAt(point, name)));
  }

  /** Up to `count` points of a region, which are the same in every run. */
  static in(region: Region, count: number): SamplePoints {
    return new SamplePoints(new Sampler(1, count).pointsFor(empty(region)));
  }

  /** The indices of the points at which the relations seem true. */
  within(relations: readonly Relation[]): number[] {
    return [...this.points.keys()].filter((i) => relations.every((r) => seemsTrue(this.floats, r, i)));
  }

  valueAt(e: Expr, point: number): number {
    return valueOrZero(this.floats, e, point);
  }
}
