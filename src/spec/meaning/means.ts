import { number } from "../../algebra/expr.js";
import { combine } from "./arithmetic.js";
import type { Scope } from "./scope.js";
import { scalar } from "./value.js";

/**
 * Supplies `avg(e)` and `jump(e)`, the mean and the right minus the left value of e.
 * In e, each of the names stands for its copies on the two sides, which must be in the scope already.
 */
export function provideMeans(
  scope: Scope,
  names: readonly string[],
  suffixes: readonly [left: string, right: string],
): void {
  const copiesOf = (name: string): string[] => suffixes.map((suffix) => `${name}_${suffix}`);
  // A name such as `u_l` may be declared beside `u`. It is then supplied too, so that `avg(u_l)` is refused as ambiguous.
  const suffixed = new Set(names.flatMap(copiesOf));
  for (const name of names) {
    const copies = copiesOf(name);
    if ((scope.has(name) && !suffixed.has(name)) || !copies.every((copy) => scope.has(copy))) continue;
    scope.provide(name, {
      kind: "unsuffixed",
      sides: copies.map((copy) => ({ name: copy, binding: scope.lookUp(copy) })),
    });
  }
  // Like any declared name, a variable called `avg` or `jump` hides the built-in one.
  const isFree = (name: string): boolean => !scope.has(`${name}_${suffixes[0]}`);
  if (isFree("avg")) {
    scope.provide("avg", {
      kind: "two-point",
      combine: (left, right, at) => combine(combine(left, { op: "+" }, right, at), { op: "/" }, scalar(number(2)), at),
    });
  }
  if (isFree("jump"))
    scope.provide("jump", { kind: "two-point", combine: (left, right, at) => combine(right, { op: "-" }, left, at) });
}
