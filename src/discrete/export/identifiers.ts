import { keyOf } from "../../spec/notation/names.js";

/** Keeps to ASCII letters, digits and single underscores, with a letter first: `dx(ρ₀)` becomes `dx_rho_0`. */
function asciiIdentifier(text: string): string {
  const words = keyOf(text)
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replaceAll("'", "_prime")
    .replace(/(?![a-zA-Z])\p{L}/gu, (letter) => `u${letter.codePointAt(0)!.toString(16)}`)
    .match(/[a-zA-Z\d]+/g);
  return (words?.join("_") ?? "unnamed").replace(/^\d/, "n$&");
}

/** The rules of a language that limits the length of a name, or does not tell `u` from `U`. */
export interface Spelling {
  readonly ignoresCase?: boolean;
  readonly longest?: number;
}

/** Hands out identifiers that are valid in a language and differ from each other, whatever text they are made from. */
export class Identifiers {
  private readonly taken: Set<string>;
  private symbols = new Map<string, string>();

  constructor(
    private readonly isReserved: (identifier: string) => boolean,
    taken: Iterable<string> = [],
    private readonly spelling: Spelling = {},
  ) {
    this.taken = new Set([...taken].map((name) => this.keyOf(name)));
  }

  fresh(preferred: string): string {
    // Four characters are left for a number that makes it unique.
    const stem = asciiIdentifier(preferred).slice(0, (this.spelling.longest ?? Infinity) - 4);
    let identifier = this.isReserved(stem) ? `${stem}_` : stem;
    for (let n = 2; this.taken.has(this.keyOf(identifier)); n++) identifier = `${stem}_${n}`;
    this.taken.add(this.keyOf(identifier));
    return identifier;
  }

  /** Symbols that are valid identifiers come first, so that `alpha` keeps its name beside `α`. */
  declare(symbols: readonly string[]): void {
    const isChanged = (name: string): number => Number(asciiIdentifier(name) !== name);
    for (const name of symbols.toSorted((a, b) => isChanged(a) - isChanged(b)))
      this.symbols.set(name, this.fresh(name));
  }

  /** The identifier of a declared symbol. */
  of(name: string): string {
    return this.symbols.get(name)!;
  }

  /** A copy for an inner scope, which must declare no more symbols. */
  copy(): Identifiers {
    const inner = new Identifiers(this.isReserved, this.taken, this.spelling);
    inner.symbols = this.symbols;
    return inner;
  }

  private keyOf(identifier: string): string {
    return this.spelling.ignoresCase ? identifier.toLowerCase() : identifier;
  }
}
