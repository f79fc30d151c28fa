// From the plain spec syntax, as `print` writes it, to TeX. The order and the brackets are kept.
import { wordAt } from "../../spec/notation/names.js";

/** `bare` lacks the outer brackets, for places that group by themselves. */
interface Piece {
  readonly tex: string;
  readonly bare: string;
  /** It cannot take an exponent without brackets. */
  readonly isOpen?: boolean;
}

const piece = (tex: string, isOpen = false): Piece => ({ tex, bare: tex, isOpen });

const SIGNS: Readonly<Record<string, string>> = {
  "<": "<",
  "<=": "\\le",
  ">": ">",
  ">=": "\\ge",
  "=": "=",
  "!=": "\\ne",
  "+": "+",
  "-": "-",
};
const NUMBER_OR_SIGN = /\d+(?:\.\d+)?(?:e-?\d+)?|[<>!]=|[-+*/^(),<>=…]/y;

function tokensOf(formula: string): string[] | undefined {
  const tokens: string[] = [];
  for (let at = 0; at < formula.length; ) {
    if (formula[at] === " " || formula[at] === "#") {
      at++;
      continue;
    }
    NUMBER_OR_SIGN.lastIndex = at;
    const token = NUMBER_OR_SIGN.exec(formula)?.[0] ?? /^t1\.\d\w*/.exec(formula.slice(at))?.[0] ?? wordAt(formula, at);
    if (!token) return undefined;
    tokens.push(token);
    at += token.length;
  }
  return tokens;
}

function numberInTex(token: string): Piece {
  const [digits, exponent] = token.split("e");
  if (!exponent) return piece(token);
  return piece(`${digits === "1" ? "" : `${digits} \\cdot `}10^{${exponent}}`, true);
}

export const isTall = (tex: string): boolean => tex.includes("\\dfrac");
const fenced = (open: string, tex: string, close: string): string =>
  isTall(tex) ? `\\left${open} ${tex} \\right${close}` : `${open} ${tex} ${close}`;

/** Words and derivatives would run into their neighbours. */
const needsSpace = (left: Piece, right: Piece): boolean =>
  /^\\(partial|math)/.test(right.tex) || /\\math\w+\{[^{}]+\}$|\\partial_. \S+$/.test(left.tex);

/** After a slash or before a digit, only a dot shows where the next factor starts. */
function productInTex(left: Piece, right: Piece, afterSlash: boolean): string {
  if (afterSlash || /^\d/.test(right.tex)) return `${left.tex} \\cdot ${right.tex}`;
  return `${left.tex}${needsSpace(left, right) ? " \\, " : " "}${right.tex}`;
}

function quotientInTex(left: Piece, right: Piece, stacks: boolean): string {
  if (stacks) return `\\dfrac{${left.bare}}{${right.bare}}`;
  return `${left.tex}/${right.isOpen && right.tex.includes("\\cdot") ? `(${right.tex})` : right.tex}`;
}

class Reader {
  private position = 0;

  constructor(
    private readonly tokens: readonly string[],
    private readonly name: (name: string) => string,
    /** Whether fractions are stacked. In a line of text and in an exponent they keep their slash. */
    private stacks: boolean,
  ) {}

  whole(): string | undefined {
    const { tex } = this.sum();
    return this.position === this.tokens.length ? tex : undefined;
  }

  private take(...signs: readonly string[]): string | undefined {
    return signs.includes(this.tokens[this.position]!) ? this.tokens[this.position++] : undefined;
  }

  /** A sum, or a chain of relations between sums. */
  private sum(): Piece {
    const signs = Object.keys(SIGNS);
    let left = this.term();
    for (let sign = this.take(...signs); sign; sign = this.take(...signs))
      left = piece(`${left.tex} ${SIGNS[sign]} ${this.term().tex}`);
    return left;
  }

  private term(): Piece {
    if (this.take("-")) return piece(`-${this.term().tex}`);
    let left = this.power();
    let hasSlash = false;
    for (let sign = this.take("*", "/"); sign; sign = this.take("*", "/")) {
      const right = this.power();
      left = piece(sign === "*" ? productInTex(left, right, hasSlash) : quotientInTex(left, right, this.stacks));
      hasSlash = sign === "/" && !this.stacks;
    }
    return left;
  }

  private power(): Piece {
    const base = this.atom();
    if (!this.take("^")) return base;
    const { stacks } = this;
    this.stacks = false;
    const exponent = this.atom();
    this.stacks = stacks;
    return piece(`${base.isOpen ? `(${base.tex})` : base.tex}^{${exponent.bare}}`);
  }

  private atom(): Piece {
    const token = this.tokens[this.position++] ?? "…";
    if (token === "…") return piece("\\ldots");
    if (/^\d/.test(token)) return numberInTex(token);
    if (token === "(") {
      const bare = this.listUpToBracket();
      return { tex: fenced("(", bare, ")"), bare };
    }
    if (this.take("(")) return this.call(token, this.listUpToBracket());
    const tex = this.name(token);
    return piece(tex, tex.includes("^"));
  }

  private listUpToBracket(): string {
    const args = [this.sum()];
    while (this.take(",")) args.push(this.sum());
    this.take(")");
    return args.map(({ bare }) => bare).join(", ");
  }

  private call(name: string, inside: string): Piece {
    if (name === "sqrt") return piece(`\\sqrt{${inside}}`, true);
    if (name === "abs") return piece(fenced("\\lvert", inside, "\\rvert"));
    if (!/^d[txyz]$/.test(name)) return piece(`\\mathrm{${name.replace(/\W|_/g, "")}}${fenced("(", inside, ")")}`);
    const isSimple = !/[ ^]/.test(inside.replace(/\\partial_. /g, ""));
    return piece(`\\partial_${name[1]} ${isSimple ? inside : fenced("(", inside, ")")}`, true);
  }
}

/** Nothing for text that `print` cannot have written. */
export function formulaInTex(formula: string, name: (name: string) => string, stacks: boolean): string | undefined {
  const tokens = tokensOf(formula);
  return tokens && new Reader(tokens, name, stacks).whole()?.replace(/\( /g, "(").replace(/ \)/g, ")");
}
