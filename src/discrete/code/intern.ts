import { getOrInsert } from "../../algebra/cache.js";
import { divide, type Expr, isOne, labelOf, ONE, power, product, sqrt, withArgs } from "../../algebra/expr.js";
import { memoised } from "../../algebra/walk.js";

/**
 * Hash-conses expressions, so that generated code computes equal parts once. Definitions are inlined, and `names`
 * remembers them.
 */
export class Interner {
  /** The first name under which a node was met. */
  readonly names = new Map<Expr, string>();

  private readonly nodes = new Map<string, Expr>();
  private readonly ids = new Map<Expr, number>();

  readonly intern: (e: Expr) => Expr = memoised((e, recur) => {
    const args = e.args.map(recur);
    const [first] = args as [Expr];
    if (e.kind === "named" && first.args.length > 0 && !this.names.has(first)) this.names.set(first, e.name);
    if (e.kind === "named" || e.kind === "traced" || e.kind === "derivative") return first;
    if (e.kind === "product") return this.shared(this.normalProduct(args));
    // A square root and a quotient are cheaper than a general power, and likely to be needed anyway.
    if (e.kind === "power" && e.exponent.sign < 0) return recur(divide(ONE, power(first, e.exponent.abs())));
    if (e.kind === "power" && e.exponent.d === 2n && e.exponent.n > 1n)
      return recur(power(sqrt(first), Number(e.exponent.n)));
    return this.shared(withArgs(e, args));
  });

  /** Writes a product with one numeric coefficient in front, and a·(1/b) as a/b. */
  private normalProduct(args: readonly Expr[]): Expr {
    const factors = args.flatMap((factor) => this.withoutCoefficient(factor));
    const isReciprocal = (e: Expr): boolean => e.kind === "quotient" && isOne(e.args[0]) && !this.names.has(e);
    const below = factors.filter(isReciprocal).map((reciprocal) => reciprocal.args[1]!);
    return divide(product(factors.filter((factor) => !isReciprocal(factor))), product(below));
  }

  /** The factors of c·e, so that −(−e) and 2·(e/2) become e. */
  private withoutCoefficient(e: Expr): Expr[] {
    if (this.names.has(e)) return [e];
    const [first, ...rest] = e.args;
    if (e.kind === "product" && first!.kind === "number") return [first!, product(rest)];
    if (e.kind === "quotient" && e.args[1].kind === "number") return [divide(ONE, e.args[1]), first!];
    return [e];
  }

  private shared(e: Expr): Expr {
    if (this.ids.has(e)) return e;
    const args = e.args.map((arg) => this.shared(arg));
    const key = `${e.kind} ${args.map((arg) => this.ids.get(arg))} ${labelOf(e)}`;
    const node = getOrInsert(this.nodes, key, () => withArgs(e, args));
    getOrInsert(this.ids, node, () => this.ids.size);
    return node;
  }
}
