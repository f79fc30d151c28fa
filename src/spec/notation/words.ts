import { refuse } from "../diagnostic.js";
import { type Excerpt, quote } from "../excerpt.js";
import { isFunction } from "../meaning/binding.js";
import { NORMAL } from "../meaning/kinds.js";
import type { Scope } from "../meaning/scope.js";
import { listed, nearest } from "../wording.js";
import { ambiguous } from "./ambiguity.js";
import { endsClearly, functionSpelt, keyOf } from "./names.js";
import { FUNCTIONS } from "./spellings.js";

const LONGEST_SPLIT = 40;
const DERIVATIVES = "For a derivative, write `dt(u)`, `dx(u)` or `\\partial_x(u)`.";

/** Functions that are not built in, and what to write in their place. */
const WRITTEN_OUT: ReadonlyMap<string, string> = new Map([
  ["sech", "Write `1/cosh(a)`."],
  ["csch", "Write `1/sinh(a)`."],
  ["coth", "Write `cosh(a)/sinh(a)`."],
  ["log10", "Write `log(a)/log(10)`."],
  ["log2", "Write `log(a)/log(2)`."],
  ["hypot", "Write `sqrt(a^2 + b^2)`."],
  ["norm", "For the length of a vector, write `sqrt(dot(a, a))`."],
  ["grad", "Write out the components of the gradient, as in `[dx(p), dy(p)]`."],
  ["div", "Write out the divergence, as in `dx(u) + dy(v)`."],
  ["curl", "Write out the components of the curl, as in `dx(v) - dy(u)`."],
  ...["laplacian", "laplace", "lap"].map(
    (name) => [name, "Write out the Laplacian, as in `dx(dx(u)) + dy(dy(u))`."] as const,
  ),
  ...["int", "integral", "integrate"].map(
    (name) => [name, "A spec holds no integral. For an energy or an entropy, give the integrand."] as const,
  ),
]);

/** One name within a word, with the text that spells it. A function has no `name`. */
interface Piece {
  readonly text: string;
  readonly name?: string;
}

/** Up to two ways to cut a word into names. The last piece may be a function. */
function splitsOf(word: string, scope: Scope, mayEnd: (piece: string) => boolean): Piece[][] {
  const from: Piece[][][] = [];
  for (let start = word.length > LONGEST_SPLIT ? 0 : word.length - 1; start >= 0; start--) {
    const rest = word.slice(start);
    const ways: Piece[][] = scope.find(rest).map((name) => [{ text: rest, name }]);
    if (ways.length === 0 && functionSpelt(rest)) ways.push([{ text: rest }]);
    for (let end = start + 1; end < Math.min(word.length, LONGEST_SPLIT); end++) {
      const text = word.slice(start, end);
      if (!from[end]?.length || !mayEnd(text)) continue;
      for (const name of scope.find(text)) ways.push(...from[end]!.map((tail) => [{ text, name }, ...tail]));
    }
    from[start] = ways.slice(0, 2);
  }
  return from[0]!;
}

const productOf = (pieces: readonly Piece[]): string => pieces.map(({ text, name }) => name ?? text).join("*");

const nested = (axes: string, name: string): string => [...axes].reduce((inner, axis) => `d${axis}(${inner})`, name);

/** The mend for `u_t`, `u_{xx}`, the `du` of `du/dt`, or a sign that only derivatives use. */
function derivativeMend(word: string, scope: Scope): string | undefined {
  const nameOf = (text = ""): string | undefined => scope.find(text)[0];
  const [, base, axes] = /^(.+)_\{?([txyz]{1,8})\}?$/.exec(word) ?? [];
  const name = nameOf(base);
  if (name !== undefined) return `For a derivative, write ${quote(nested(axes!, name))}.`;
  const isSign = /^(\\partial$|∂)/.test(word) || (word[0] === "d" && nameOf(word.slice(1)) !== undefined);
  return isSign ? DERIVATIVES : undefined;
}

const lettersOf = (word: string): string => [...new Set(word)].sort().join("");

/**
 * What an unknown word was probably meant to be. Functions with similar names differ in meaning (`sinc`, `acoth`, `sqr`),
 * so one is offered only if it has the same letters.
 */
function guessesFor(word: string, scope: Scope, called: boolean): string[] {
  const product = splitsOf(word, scope, () => true).find(
    (pieces) => pieces.at(-1)!.name !== undefined || (called && pieces.at(-1)!.text === "sqrt"),
  );
  const names = scope.names.filter((name) => isFunction(scope.lookUp(name)) === called);
  const keys = new Map(names.map((name) => [keyOf(name), name]));
  const anagrams = [...FUNCTIONS].filter(
    ([spelling, name]) =>
      !/^d[txyz]$/.test(name) &&
      spelling[0] === word[0] &&
      lettersOf(spelling) === lettersOf(word) &&
      scope.allows(name),
  );
  const builtIn = called
    ? nearest(
        word,
        anagrams.map(([spelling]) => spelling),
      )
    : undefined;
  const near = keys.get(nearest(keyOf(word), keys.keys()) ?? "") ?? builtIn;
  // A guess that only drops a factor, as `b` for `bη`, would change the formula.
  const dropsFactor = product?.some(({ name }) => name === near);
  return [product && productOf(product), dropsFactor ? undefined : near].filter((guess) => guess !== undefined);
}

/** On a boundary: the mend for a position, the normal, or a derivative along it. */
function boundaryMend(word: string, normal: readonly string[], called: boolean): string | undefined {
  if (normal.length === 0) return undefined;
  const slope = normal.map((n, i) => `${n}*d${"xyz"[i]}(u)`).join(" + ");
  if (called) return word === "dn" ? `For the normal derivative, write ${quote(slope)}.` : undefined;
  if (word === "n") return `The normal is written by its components: ${listed(normal)}.`;
  const n = normal[["x", "y", "z"].indexOf(word)];
  return (
    n &&
    `A boundary is known by its normal, not by its position: for the lower end in ${word}, write ${quote(`when: ${n} < 0`)}. A function of position goes under \`fields\`.`
  );
}

function mendFor(at: Excerpt, scope: Scope, called: boolean): string {
  const word = at.text;
  const reason = scope.absent.get(word);
  if (reason) return reason;
  const stem = scope.find(word.replace(/['’′]$/, ""))[0];
  if (stem !== undefined && scope.lookUp(stem).kind === "matrix")
    return `For the transpose, write \`transpose(${stem})\`.`;
  if (called && (word === "avg" || word === "jump"))
    return "It is in force only under `fluxes`, and in a claim with `flux`. Elsewhere, write out the values of the two sides.";
  const repeated = called && /^d([txyz]{2,})$/.exec(word)?.[1];
  if (repeated) return `For a higher derivative, write ${quote(nested(repeated, "u"))}.`;
  // On the face of a two-point flux there is a normal too, but no boundary.
  const normal = scope.names.includes("avg")
    ? []
    : scope.names.filter((name) => scope.kindsOfSymbol(name) === NORMAL).slice(0, scope.rules.axes.length - 1);
  const special = boundaryMend(word, normal, called) ?? (called ? WRITTEN_OUT.get(word.toLowerCase()) : undefined);
  if (special) return special;
  const guesses = guessesFor(word, scope, called);
  const hints = [
    guesses.length > 0 && `Did you mean ${listed(guesses, "or")}?`,
    !called && derivativeMend(word, scope),
  ];
  if (hints.some(Boolean)) return hints.filter(Boolean).join(" ");
  if (/^[txyz]$/.test(word))
    return `Only a simulation has coordinates. Elsewhere, write \`u\` for \`u(x, t)\` and \`d${word}(u)\` for a derivative; a function of position goes under \`fields\`. If it is no coordinate, declare it.`;
  if (word === "null") return "For the default, leave the value empty.";
  if (/^[eE]$/.test(keyOf(word)) && !called) return "Declare it. For the exponential function, write `exp(...)`.";
  if (called)
    return `There is no such function. Define it under \`define\`, as in \`"${word}(a)": ...\`, or declare the name if it is a factor.`;
  const data = normal.length > 0 ? " Boundary data go under the `data` of their condition." : "";
  return `Declare it under \`variables\`, \`parameters\` or \`fields\`, or give it a value under \`define\`.${data}`;
}

/** The names in a word: one, or several where each ends clearly, as in `ρc`. `called` says that a bracket follows. */
export function piecesOf(at: Excerpt, scope: Scope, called: boolean): Piece[] {
  const word = at.text;
  if (scope.has(word)) return [{ text: word, name: word }];
  const isElsewhere = !called && scope.absent.has(word) && scope.find(word).length === 0;
  if (isElsewhere) refuse(at.span, `The name ${quote(word)} is not declared.`, scope.absent.get(word)!);
  if (FUNCTIONS.has(word) && scope.find(word).length === 0) return [{ text: word }];
  const [first, second] = splitsOf(word, scope, endsClearly);
  // Another spelling of one name may also be a product of others: `uρ` beside `urho`, `u` and `rho`.
  const product = first?.length === 1 && /[a-zA-Z][Α-ω]/.test(word) && splitsOf(word, scope, () => true)[1];
  if (product && !second) ambiguous(at, productOf(first), productOf(product));
  if (!first) return refuse(at.span, `The name ${quote(word)} is not declared.`, mendFor(at, scope, called));
  if (second) ambiguous(at, productOf(first), productOf(second));
  return first;
}
