import type { Comparison } from "../../algebra/relation.js";
import { refuse } from "../diagnostic.js";
import type { Excerpt } from "../excerpt.js";
import { PARAMETER } from "../meaning/kinds.js";
import type { Scope } from "../meaning/scope.js";
import { ambiguous, checkJuxtaposition, checkLink } from "./ambiguity.js";
import { Atoms } from "./atoms.js";
import { spacedLists, startsOperand, WHOLE } from "./layout.js";
import { call, type Operator, type Syntax } from "./syntax.js";
import { type Token, tokensOf } from "./tokens.js";

const COMPARISONS: Comparison[] = ["<", "<=", ">", ">=", "=", "!="];

/**
 * The one grammar of all notations:
 *
 *     rows     = entry {("," | "&" | ";" | space) entry}
 *     entry    = relation {"and" relation}
 *     relation = sum {comparison sum}
 *     sum      = term {("+" | "-") term}
 *     term     = signed {("*" | "/") signed | power}
 *     signed   = {"+" | "-"} power
 *     power    = atom {transpose} [superscript | "^" signed]
 *     atom     = number | name | function arguments | bracket rows bracket | "|" sum "|" | fraction | root
 */
class Parser extends Atoms {
  constructor(
    tokens: readonly Token[],
    private readonly scope: Scope,
    isSpaced: (opening: number) => boolean,
  ) {
    super(tokens, isSpaced);
  }

  whole(): Syntax {
    const start = this.next;
    this.enclosure = { spaced: this.isSpaced(WHOLE) };
    const rows = this.rows();
    if (!this.sees("finish") || rows.length === 0) this.unexpected();
    return rows.flat().length === 1 ? rows[0]![0]! : { kind: "list", style: "bare", rows, at: this.since(start) };
  }

  protected rows(): Syntax[][] {
    const rows: Syntax[][] = [];
    let rowEnded = true;
    while (!this.sees("finish", ")", "]", "}", "end")) {
      if (rowEnded) rows.push([]);
      const entry = this.entry();
      rows.at(-1)!.push(entry);
      if (this.entryEnds) {
        rowEnded = this.next.gap === "line";
        if (!rowEnded && entry.kind === "list" && this.sees("[")) {
          const cause = "Lists side by side are ambiguous: they are rows in NumPy, and columns in Julia.";
          refuse(this.next.at.span, cause, "Put a comma or a semicolon between rows.");
        }
      } else if (this.take(this.enclosure.table ? "&" : ",")) {
        rowEnded = !this.enclosure.table && this.take(";") !== undefined;
      } else if (this.take(";")) rowEnded = true;
      else break;
    }
    return rows;
  }

  private entry(): Syntax {
    const parts = [this.relation()];
    while (this.take("and") ?? (!this.enclosure.table && this.take("&"))) parts.push(this.relation());
    return parts.length === 1 ? parts[0]! : { kind: "and", parts, at: this.since(parts[0]!) };
  }

  private relation(): Syntax {
    const sides = [this.sum()];
    const ops: Comparison[] = [];
    while (this.sees(...COMPARISONS)) {
      ops.push(this.advance().kind as Comparison);
      const start = this.position;
      sides.push(this.sum());
      if (this.sees(...COMPARISONS)) checkLink(this.tokens, start, this.position);
    }
    return ops.length === 0 ? sides[0]! : { kind: "relation", sides, ops, at: this.since(sides[0]!) };
  }

  protected sum(): Syntax {
    const first = this.term();
    const rest: { op: Operator; operand: Syntax }[] = [];
    while (this.sees("+", "-") && !this.entryEnds)
      rest.push({ op: this.advance().kind as Operator, operand: this.term() });
    return rest.length === 0 ? first : { kind: "chain", first, rest, at: this.since(first) };
  }

  private term(): Syntax {
    const first = this.signed();
    const rest: { op: Operator; operand: Syntax }[] = [];
    for (;;) {
      const sign = this.take("*", ".*", "@", "/", "//");
      if (!sign && !this.factorFollows()) break;
      const start = this.next;
      const operand = sign ? this.signed() : this.power();
      const { op: before, operand: left } = rest.at(-1) ?? { op: "*", operand: first };
      if (before === "/" && (!sign || sign.kind === "//")) {
        const numerator = first.at.through((rest.at(-2)?.operand ?? first).at).text;
        const [a, b, op] = [left.at.text, operand.at.text, sign ? "/" : "*"];
        ambiguous(this.since(first), `(${numerator}/${a})${op}${b}`, `${numerator}/(${a}${op}${b})`);
      }
      if (!sign) checkJuxtaposition(left.kind === "negation" ? left.of : left, start, operand);
      rest.push({ op: sign?.kind === "//" ? "/" : ((sign?.kind ?? "*") as Operator), operand });
    }
    return rest.length === 0 ? first : { kind: "chain", first, rest, at: this.since(first) };
  }

  /** Whether a factor comes next with no sign before it. */
  protected factorFollows(): boolean {
    if (!startsOperand(this.next) || this.entryEnds) return false;
    if (!this.sees("|")) return true;
    if (this.enclosure.bars) return false;
    const after = this.tokens[this.position + 1]!;
    if (after.kind === "|" && after.gap === "none" && this.next.gap !== "none") {
      refuse(
        this.next.at.span,
        "`||` is not supported.",
        "Give each case its own condition or claim, or write `abs(...)`.",
      );
    }
    if (this.enclosure.doubtfulBar || after.kind === "+" || after.kind === "-") {
      refuse(
        this.next.at.span,
        "This `|` is ambiguous: it may open or close.",
        "Write `abs(...)`, or put `*` before it.",
      );
    }
    return true;
  }

  protected signed(): Syntax {
    const sign = this.take("+", "-");
    if (!sign) return this.power();
    const depth = this.descendToOperand();
    const of = this.sees("+", "-") ? this.signed() : this.power();
    this.depth = depth;
    return sign.kind === "+" ? { ...of, at: this.since(sign) } : { kind: "negation", of, at: this.since(sign) };
  }

  protected power(): Syntax {
    let base = this.atom();
    if (this.take("transpose")) base = call("transpose", [base], this.since(base));
    const raised = this.next;
    if (raised.kind === "superscript") {
      this.advance();
      return call("pow", [base, { kind: "number", value: raised.value, at: raised.at }], this.since(base));
    }
    if (!this.take("^")) return base;
    const depth = this.descendToOperand();
    const exponent = this.signed();
    this.depth = depth;
    const after = this.next;
    if (
      after.kind === "name" &&
      after.gap === "none" &&
      /^-?[\d.]+$/.test(exponent.at.text) &&
      this.mayBeExponent(after)
    ) {
      const [a, p, b] = [base.at.text, exponent.at.text, after.at.text];
      ambiguous(base.at.through(after.at), `${a}^${p}*${b}`, `${a}^(${p}*${b})`);
    }
    return call("pow", [base, exponent], this.since(base));
  }

  /** Julia reads `x^2a` as x^(2a), and LaTeX as x²a. */
  private mayBeExponent({ name, at }: Token & { kind: "name" }): boolean {
    const value = this.scope.valueOf(name);
    if (at.text.startsWith("\\") || value.kind !== "scalar") return false;
    return this.scope.rules.numeric || (this.scope.kindsIn(value.value) & ~PARAMETER) === 0;
  }
}

/** One of the two readings of a list such as `[p -q]`. The parser sets `matters` if there is such a list. */
export interface Reading {
  readonly spacesPart: boolean;
  matters?: boolean;
}

export function parse(source: Excerpt, scope: Scope, reading: Reading): Syntax {
  const tokens = tokensOf(source, scope);
  const spaced = spacedLists(tokens);
  reading.matters ||= [...spaced.values()].includes("maybe");
  const isSpaced = (opening: number): boolean =>
    spaced.get(opening) === "yes" || (reading.spacesPart && spaced.has(opening));
  return new Parser(tokens, scope, isSpaced).whole();
}
