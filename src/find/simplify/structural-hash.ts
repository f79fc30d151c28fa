import { getOrInsert } from "../../algebra/cache.js";
import { type Expr, labelOf } from "../../algebra/expr.js";
import { memoised } from "../../algebra/walk.js";

/** A number that is equal for expressions that differ only in the order of terms and factors, and opposite for a − b and b − a. */
export type StructuralHash = (e: Expr) => number;

const ONE = 1;

const bySize = (a: number, b: number): number => Math.abs(a) - Math.abs(b);

export function structuralHash(): StructuralHash {
  const known = new Map<string, number>([["1", ONE]]);
  const numbered = (key: string): number => getOrInsert(known, key, () => known.size + 1);
  return memoised((e, recur): number => {
    if (e.kind === "number") return (e.value.sign || 1) * numbered(`${e.value.abs()}`);
    if (e.kind === "symbol" || e.kind === "named") return numbered(`${e.kind} ${e.name}`);
    if (e.kind === "derivative") return numbered(`d${e.axis} ${recur(e.of)}`);
    const args = e.args.map(recur);
    if (e.kind === "sum") {
      const sign = Math.sign(args.sort(bySize)[0]!);
      return sign * numbered(`sum ${args.map((arg) => sign * arg)}`);
    }
    if (e.kind !== "product" && e.kind !== "quotient") return numbered(`${labelOf(e) ?? e.kind} of ${args}`);
    const sign = args.reduce((total, arg) => total * Math.sign(arg), 1);
    const sizes = args.map(Math.abs);
    if (e.kind === "quotient") return sign * numbered(`quotient ${sizes}`);
    const factors = sizes.filter((size) => size !== ONE).sort(bySize);
    return sign * (factors.length === 1 ? factors[0]! : numbered(`product ${factors}`));
  });
}
