import type { Fraction } from "../../../algebra/fraction.js";
import type { Polynomial } from "../../../algebra/polynomial.js";
import type { Ring } from "../../../algebra/ring.js";
import { NIL, NONZERO, type Signs, signsOf, timesSigns } from "../../../algebra/signs.js";
import { factorsOf } from "../../../prove/polynomial/factor.js";

/** The signs of a product. It is zero only if it has one factor. */
export interface ProductSign {
  readonly factors: readonly Polynomial[];
  readonly signs: Signs;
}

const includes = (factors: readonly Polynomial[], p: Polynomial): boolean => factors.some(({ key }) => key === p.key);

/** The signs that the cuts so far have decided. */
export class KnownSigns {
  constructor(
    readonly ring: Ring,
    private readonly decided: readonly ProductSign[],
  ) {}

  signs(p: Polynomial): Signs {
    const own = this.decided.filter(({ factors }) => includes(factors, p));
    return own.reduce(
      (known, { factors, signs }) => known & (factors.length > 1 ? NONZERO : signs),
      this.ring.signs(p),
    );
  }

  isTwoSided(p: Polynomial): boolean {
    return (this.signs(p) & NONZERO) === NONZERO;
  }

  /** The factors, with those of its radicand in place of a root. They have the zeros of the fraction. */
  basesOf({ factors }: Fraction): Polynomial[] {
    return factors.flatMap(({ base }) => this.underRoots(base));
  }

  vanishes(f: Fraction): boolean {
    return f.isZero || this.basesOf(f).some((p) => this.signs(p) === NIL);
  }

  /** Away from its zeros, f has this sign times that of the product of the open factors. */
  signOf(f: Fraction): { sign: Signs; open: readonly Polynomial[] } {
    if (this.vanishes(f)) return { sign: NIL, open: [] };
    const odd = f.factors.flatMap(({ base, exponent }) => (exponent % 2 !== 0 && !this.radicandOf(base) ? base : []));
    let open = odd.filter((p) => this.isTwoSided(p));
    const settled = odd.filter((p) => !this.isTwoSided(p)).map((p) => this.signs(p) & NONZERO);
    for (const known of this.decided.filter(({ signs }) => signs !== NONZERO)) {
      const factors = known.factors.filter((p) => this.isTwoSided(p));
      if (factors.length === 0 || !factors.every((p) => includes(open, p))) continue;
      open = open.filter((p) => !includes(factors, p));
      settled.push(known.signs, ...known.factors.filter((p) => !includes(factors, p)).map((p) => this.signs(p)));
    }
    return { sign: settled.reduce(timesSigns, signsOf(f.coefficient.sign)), open };
  }

  radicandOf(p: Polynomial): Polynomial | undefined {
    const meaning = p.asVariable === undefined ? undefined : this.ring.variables.meaning(p.asVariable);
    return meaning?.kind === "root" ? meaning.of : undefined;
  }

  private underRoots(p: Polynomial): Polynomial[] {
    const radicand = this.radicandOf(p);
    return radicand ? factorsOf(radicand).flatMap((q) => this.underRoots(q)) : [p];
  }
}
