import { type Expr, named, power, sqrt, withArgs } from "../../../algebra/expr.js";
import { print } from "../../../algebra/print.js";
import { memoised } from "../../../algebra/walk.js";
import { namerIn } from "../../../spec/sections/boundary.js";
import { groupBy } from "../../lists.js";
import { lengthOf } from "../../simplify/readable.js";
import { formulasOf, mapForm } from "../findings.js";
import type { Rotations } from "../rotate.js";

/** A radicand that is shorter than this is as easy to read as a name. */
const SHORTEST_RADICAND = 2;

const radicandOf = (e: Expr): Expr | undefined =>
  e.kind === "power" && e.exponent.d === 2n && lengthOf(e.args[0]) >= SHORTEST_RADICAND ? e.args[0] : undefined;

/** The radicands as often as they are printed, inner ones first. */
const radicandsIn = (e: Expr): Expr[] =>
  e.kind === "named" || e.kind === "derivative"
    ? []
    : [...e.args.flatMap(radicandsIn), ...[radicandOf(e) ?? []].flat()];

/** A definition for each square root that the formulas print more than once, and the function that puts those names in. */
function repeatedRadicals(
  formulas: readonly Expr[],
  fresh: (name: string) => string,
): { define: Map<string, Expr>; rename: (e: Expr) => Expr } {
  const repeated = groupBy(formulas.flatMap(radicandsIn), print).flatMap(([first, again]) => (again ? [first!] : []));
  const names = new Map(repeated.map((radicand, k) => [print(radicand), fresh(`r${k + 1}`)]));
  const rename = memoised((e: Expr, recur: (e: Expr) => Expr): Expr => {
    if (e.kind === "named" || e.kind === "derivative") return e;
    const name = radicandOf(e) && names.get(print(e.args[0]!));
    return name && e.kind === "power"
      ? power(named(name, sqrt(e.args[0])), Number(e.exponent.n))
      : withArgs(e, e.args.map(recur));
  });
  return { define: new Map(repeated.map((radicand) => [names.get(print(radicand))!, sqrt(rename(radicand))])), rename };
}

/** The findings with a name for each square root that they would print more than once. */
export function withNamedRadicals(rotations: Rotations): Rotations {
  const { coordinates, forms } = rotations;
  if (!coordinates) return rotations;
  const fresh = namerIn(coordinates.boundary.setting);
  const { define, rename } = repeatedRadicals(
    forms.flatMap(({ form }) => formulasOf(form)),
    (name) => fresh([name])[0]!,
  );
  return {
    ...rotations,
    coordinates: { ...coordinates, define: new Map([...coordinates.define, ...define]) },
    forms: forms.map((named) => ({ ...named, form: mapForm(named.form, rename) })),
  };
}
