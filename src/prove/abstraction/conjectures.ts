import { getOrInsert } from "../../algebra/cache.js";
import { type Expr, multiply, number, subtract, ZERO } from "../../algebra/expr.js";
import { type Relation, relation } from "../../algebra/relation.js";
import { nodesOf } from "../../algebra/walk.js";
import type { Obligation } from "../../kernel/obligation.js";
import { FarPoints } from "../sampling/far-points.js";
import { seemsTrue } from "../sampling/floats.js";

const POINTS = 400;
const MIN_POINTS = 30;
const MAX_PARTS = 12;
/** Only parts this shallow serve as bounds, since a longer bound would bring back what naming has removed. */
const MAX_DEPTH = 4;

/**
 * Conjectures bounds on subexpressions from random points of the region: by 0, 1 and 2, by one of their own simple
 * parts, between two of those, as a mean lies, or between 0 and a part or twice that, as a limited slope lies.
 * They are proved only once an abstraction has needed them.
 */
export function conjecturesIn(obligation: Obligation): (e: Expr) => Relation[] {
  const known = new Map<Expr, Relation[]>();
  let sample: ReturnType<FarPoints["sample"]> | undefined;
  const seemsValid = (r: Relation): boolean => {
    sample ??= new FarPoints(obligation).sample(POINTS);
    const { at, inside } = sample;
    return inside.length >= MIN_POINTS && inside.every((i) => seemsTrue(at, r, i));
  };
  const first = (relations: Relation[]): Relation[] => relations.filter(seemsValid).slice(0, 1);

  return (e) =>
    getOrInsert(known, e, () => {
      const isSimple = (part: Expr): boolean =>
        part !== e && (part.kind === "symbol" || (part.kind === "named" && part.depth <= MAX_DEPTH));
      const byName = new Map(
        nodesOf([e]).flatMap((part) => (isSimple(part) && "name" in part ? [[part.name, part]] : [])),
      );
      const parts = [...byName.values()].slice(0, MAX_PARTS);
      const bounds = parts.map((part) => first([relation(e, ">=", part), relation(e, "<=", part)]));
      const free = parts.filter((_, i) => bounds[i]!.length === 0);
      const between = free.flatMap((a, i) =>
        free.slice(0, i).map((b) => relation(multiply(subtract(e, a), subtract(e, b)), "<=")),
      );
      const sectors = free.flatMap((part) =>
        first([1, 2].map((k) => relation(multiply(e, subtract(e, multiply(number(k), part))), "<="))),
      );
      return [
        ...[relation(e, ">"), relation(e, ">=")].filter(seemsValid),
        ...first([relation(e, "<", ZERO), relation(e, "<=", ZERO), ...[1, 2].map((k) => relation(e, "<=", number(k)))]),
        ...bounds.flat(),
        ...(sectors.length > 0 ? sectors : between.filter(seemsValid)),
      ];
    });
}
