// Runs a function once for each way through its comparisons, and joins the results into one formula.
import { add, compare, conditional, type Expr, product, sum, ZERO } from "../algebra/expr.js";
import { SIGNS } from "../algebra/relation.js";
import { ANY_SIGN, flip, NEGATIVE, NIL, POSITIVE, type Signs } from "../algebra/signs.js";
import { evaluatedArgs, nodesOf } from "../algebra/walk.js";
import { type Dimensions, entryCount } from "../spec/code.js";
import { UNDEFINED } from "./operations.js";
import { type Callee, Died, type Reply, Untraceable } from "./program.js";
import type { Operand, TapeComparison, TapeReader } from "./tape.js";

const MOST_BRANCHES = 1000;
const MOST_TESTS_IN_A_ROW = 100;

const KEEPS_STATE = "it does not do the same in every call";

/** `throwing` has the operations since the last fork that throw where they are undefined. */
export type BranchTree = Fork | Leaf;

export interface Fork {
  readonly kind: "fork";
  readonly throwing: readonly Expr[];
  readonly left: Expr;
  readonly op: TapeComparison["op"];
  readonly right: Expr;
  /** left op right. */
  readonly test: Expr;
  readonly yes: BranchTree;
  readonly no: BranchTree;
}

export interface Leaf {
  readonly kind: "leaf";
  readonly throwing: readonly Expr[];
  /** The result, or the exception. */
  readonly result: { readonly dimensions: Dimensions; readonly entries: readonly Expr[] } | string;
}

export const leavesOf = (tree: BranchTree): Leaf[] =>
  tree.kind === "leaf" ? [tree] : [tree.yes, tree.no].flatMap(leavesOf);

/** A fourth sign: that of NaN, with which every comparison is false. */
const UNORDERED = ANY_SIGN + 1;

const mirrored = (signs: Signs): Signs => flip(signs) | (signs & UNORDERED);

const partial = (operands: readonly Operand[]): Expr[] =>
  operands.filter((x): x is Expr => typeof x !== "number" && !x.total);

/** The signs that left − right may have, before any comparison is made. */
function evidentSigns(left: Operand, right: Operand): Signs {
  const infinite = (x: Operand): number => (typeof x === "number" ? Math.sign(x) : 0);
  const gap = infinite(left) - infinite(right);
  if (gap !== 0) return gap > 0 ? POSITIVE : NEGATIVE;
  return (left === right ? NIL : ANY_SIGN) | (partial([left, right]).length > 0 ? UNORDERED : 0);
}

const isSame = (a: TapeComparison, b?: TapeComparison): boolean =>
  a.left === b?.left && a.op === b.op && a.right === b.right;

export async function exploreBranches(callee: Callee, reader: TapeReader): Promise<BranchTree> {
  let leaves = 0;
  let first: Reply | undefined;

  /**
   * `known` has the signs that the forks so far leave for each difference.
   * `earlier` has the comparisons of the run that this one leaves, which it must repeat up to there.
   */
  async function explore(
    outcomes: string,
    start: number,
    known: ReadonlyMap<string, Signs>,
    earlier: readonly TapeComparison[],
  ): Promise<BranchTree> {
    const reply = await callee.trace(outcomes);
    if (reply.kind === "died") throw new Died(reply.message);
    first ??= reply;
    const tape = reader.read(reply.tape);
    if (!earlier.slice(0, outcomes.length).every((one, i) => isSame(one, tape.comparisons[i])))
      throw new Untraceable(KEEPS_STATE);

    /** The run has taken every comparison after `outcomes` as false. */
    async function follow(from: number, start: number, known: ReadonlyMap<string, Signs>): Promise<BranchTree> {
      if (known.size > 2 * MOST_TESTS_IN_A_ROW)
        throw new Untraceable(
          `it makes more than ${MOST_TESTS_IN_A_ROW} tests in a row, as an iteration to a tolerance does`,
        );
      for (let i = from; i < tape.comparisons.length; i++) {
        const { left, op, right } = tape.comparisons[i]!;
        const [a, b] = [reader.idOf(left), reader.idOf(right)];
        const possible = known.get(`${a} ${b}`) ?? evidentSigns(left, right);
        const [ifTrue, ifFalse] = [possible & SIGNS[op], possible & ~SIGNS[op]];
        if (!ifTrue) continue;
        const asTrue = `${outcomes.padEnd(i, "0")}1`;
        if (!ifFalse) return explore(asTrue, start, known, tape.comparisons);
        if (ifFalse === UNORDERED) {
          // Only NaN goes the other way. That is not followed, so the operands must be defined.
          const rest = await explore(asTrue, start, known, tape.comparisons);
          return { ...rest, throwing: [...rest.throwing, ...partial([left, right])] };
        }
        const given = (signs: Signs): Map<string, Signs> =>
          new Map(known).set(`${a} ${b}`, signs).set(`${b} ${a}`, mirrored(signs));
        const no = await follow(i + 1, i + 1, given(ifFalse));
        const yes = await explore(asTrue, i + 1, given(ifTrue), tape.comparisons);
        return {
          kind: "fork",
          throwing: tape.throwing.slice(start, i + 1).flat(),
          left: left as Expr,
          op,
          right: right as Expr,
          test: compare(left as Expr, op, right as Expr),
          yes,
          no,
        };
      }
      if (reply.kind === "untraceable") throw new Untraceable(reply.message);
      if (++leaves > MOST_BRANCHES) throw new Untraceable("it has more than 1,000 branches");
      const result =
        reply.kind === "value"
          ? { dimensions: reply.dimensions, entries: reply.entries.map(tape.node) }
          : reply.message;
      return { kind: "leaf", throwing: tape.throwing.slice(start).flat(), result };
    }
    return follow(outcomes.length, start, known);
  }
  const tree = await explore("", 0, new Map(), []);
  if (JSON.stringify(await callee.trace("")) !== JSON.stringify(first)) throw new Untraceable(KEEPS_STATE);
  return tree;
}

/** One entry of the result, over some branches. */
interface Joined {
  readonly value: Expr;
  /** Zero, but undefined where the code throws in an operation that the value does not use. */
  readonly guard: Expr;
  /** The partial operations that the value needs on every branch. Nothing if every branch throws. */
  readonly used?: ReadonlySet<Expr>;
}

const partialNodesOf = (roots: readonly Expr[]): Expr[] => nodesOf(roots, (e) => !e.total, evaluatedArgs);

function joinLeaf({ result }: Leaf, index: number): Joined {
  if (typeof result === "string") return { value: UNDEFINED, guard: ZERO };
  const value = result.entries[index]!;
  return { value, guard: ZERO, used: new Set(partialNodesOf([value])) };
}

function joinFork(fork: Fork, index: number): Joined {
  const [yes, no] = [join(fork.yes, index), join(fork.no, index)];
  const either = (a: Expr, b: Expr): Expr => (a === b ? a : conditional(fork.test, a, b));
  const common = yes.used && no.used ? [...yes.used].filter((e) => no.used!.has(e)) : (yes.used ?? no.used);
  const used = common && new Set([...common, ...(yes.value === no.value ? [] : partialNodesOf([fork.test]))]);
  return { value: either(yes.value, no.value), guard: either(yes.guard, no.guard), used };
}

function join(tree: BranchTree, index: number): Joined {
  const { value, guard, used } = tree.kind === "leaf" ? joinLeaf(tree, index) : joinFork(tree, index);
  const unused = [...new Set(tree.throwing)].filter((e) => used && !used.has(e));
  const inner = new Set(partialNodesOf(unused.flatMap(evaluatedArgs)));
  return {
    value,
    guard: add(guard, product([ZERO, sum(unused.filter((e) => !inner.has(e)))])),
    used: used && new Set([...used, ...unused, ...inner]),
  };
}

/**
 * The entries of the result, with an `if` for each fork that matters to one. A spec may use one entry alone, so each is
 * undefined wherever the function throws.
 */
export const formulaOf = (tree: BranchTree, dimensions: Dimensions): readonly Expr[] =>
  Array.from({ length: entryCount(dimensions) }, (_, index) => {
    const { value, guard } = join(tree, index);
    return add(value, guard);
  });
