// Code may act otherwise on traced numbers, so each formula is compared with the real function, in doubles.
import { getOrInsert } from "../algebra/cache.js";
import { type Expr, subtract, symbol } from "../algebra/expr.js";
import { NIL } from "../algebra/signs.js";
import { nodesOf } from "../algebra/walk.js";
import { apparentSign } from "../prove/sampling/float-operations.js";
import { type FloatEvaluator, floatEvaluator } from "../prove/sampling/floats.js";
import { ToolFault } from "../run/fault.js";
import { inputCount, inputName, type Replacement } from "../spec/code.js";
import type { CodeSummary } from "../spec/code-report.js";
import { refuse } from "../spec/diagnostic.js";
import { quote } from "../spec/excerpt.js";
import { type BranchTree, type Fork, type Leaf, leavesOf } from "./branches.js";
import { callText } from "./call-text.js";
import { InputSampler } from "./inputs.js";
import { type Callee, type Reply, Untraceable } from "./program.js";

const [BATCH, MOST_BATCHES] = [64, 40];

/** The states that a whole function should get, and that each branch should. */
const [STATES, STATES_PER_BRANCH] = [48, 4];

/** The unusual states that are tried on top of those. */
const UNUSUAL_STATES = 256;

/** How far a replaced helper may be from its function. The usual series for the logarithmic mean are within 10⁻⁹. */
const HELPER_TOLERANCE = 1e-8;

/** A bound on the rounding error may be exceeded by this factor, as the code may group its operations otherwise. */
const SLACK = 64;

interface Sample {
  readonly inputs: readonly number[];
  readonly expected: readonly { readonly value: number; readonly error: number }[];
  /** False where rounding may send the real function down another branch. */
  readonly isFirm: boolean;
}

function evaluatorOn(batch: readonly (readonly number[])[]): FloatEvaluator {
  const columns = new Map(batch[0]!.map((_, k) => [inputName(k), Float64Array.from(batch, (inputs) => inputs[k]!)]));
  return floatEvaluator(batch.length, (name) => columns.get(name)!);
}

const testsOf = (tree: BranchTree): Expr[] =>
  tree.kind === "leaf" ? [] : [tree.left, tree.right, ...testsOf(tree.yes), ...testsOf(tree.no)];

/** Where one of these is zero, rounding or the sign of a zero may make a root fail or `copysign` turn. No fork shows that. */
function edgesOf(tree: BranchTree, formula: readonly Expr[]): Expr[] {
  const entries = leavesOf(tree).flatMap(({ result }) => (typeof result === "string" ? [] : result.entries));
  return [
    ...nodesOf(formula, (e) => !e.total).flatMap((e) => (e.kind === "power" && !e.total ? e.args : [])),
    ...nodesOf(entries, (e) => e.hasTest).flatMap((e) => (e.kind === "compare" ? [subtract(...e.args)] : [])),
  ];
}

/** Finds states on each branch. Where one side of a fork has none, it moves the nearest state towards the fork. */
function samplesOn(tree: BranchTree, formula: readonly Expr[], count: number): Map<Leaf, Sample[]> {
  const samples = new Map(leavesOf(tree).map((leaf): [Leaf, Sample[]] => [leaf, []]));
  const wanted = Math.max(STATES_PER_BRANCH, STATES / samples.size);
  const landmarks = nodesOf(testsOf(tree)).flatMap((e) =>
    e.kind === "number" ? [e.value.toNumber(), -e.value.toNumber()] : [],
  );
  const sampler = new InputSampler(count, landmarks);
  const edges = edgesOf(tree, formula);
  const nearest = new Map<Fork, { gap: number; inputs: readonly number[] }>();
  const isShort = (part: BranchTree): boolean => leavesOf(part).some((leaf) => samples.get(leaf)!.length < wanted);

  function file(inputs: readonly number[], at: FloatEvaluator, i: number, most: number): void {
    let [part, isFirm, hasTie] = [tree, true, false];
    while (part.kind === "fork") {
      const [left, right] = [at(part.left), at(part.right)];
      const gap = left.value[i]! - right.value[i]!;
      if (Number.isNaN(gap)) return;
      if (!(Math.abs(gap) > SLACK * (left.error[i]! + right.error[i]!))) {
        hasTie = true;
        isFirm &&= gap === 0 && part.left.depth + part.right.depth === 0;
      }
      const best = getOrInsert(nearest, part, () => ({ gap, inputs }));
      if (Math.abs(gap) < Math.abs(best.gap)) nearest.set(part, { gap, inputs });
      part = (gap === 0 ? part.op !== "<" : gap < 0 && part.op !== "=") ? part.yes : part.no;
    }
    if (samples.get(part)!.length >= most) return;
    const entries = typeof part.result === "string" ? [] : hasTie ? part.result.entries : formula;
    const expected = entries.map(at).map(({ value, error }) => ({ value: value[i]!, error: error[i]! }));
    const isSharp = expected.every(
      ({ value, error }) => Number.isFinite(value) && error < 1e-9 * (1 + Math.abs(value)),
    );
    const isDefined = formula.every((e) => Number.isFinite(at(e).value[i]!));
    if (!isSharp || !(isDefined || hasTie || entries.length === 0)) return;
    isFirm &&= (isDefined || !hasTie) && edges.every((e) => apparentSign(at(e), i) !== NIL);
    samples.get(part)!.push({ inputs, expected, isFirm });
  }

  function fileAll(batch: readonly (readonly number[])[], most: number): void {
    const at = evaluatorOn(batch);
    for (const [i, inputs] of batch.entries()) file(inputs, at, i, most);
  }

  for (let round = 0; round < MOST_BATCHES + samples.size / 4 && isShort(tree); round++) {
    const starts = [...nearest].filter(([fork]) => isShort(fork)).map(([, { inputs }]) => inputs);
    const batch = Array.from({ length: BATCH }, (_, i) =>
      starts.length > 0 && i % 2 ? sampler.near(sampler.pick(starts)) : sampler.fresh(),
    );
    fileAll(batch, wanted);
  }
  fileAll(
    Array.from({ length: UNUSUAL_STATES }, () => sampler.unusual()),
    Infinity,
  );
  return samples;
}

const described = (reply: Reply): string =>
  reply.kind === "value" ? `gives (${reply.entries.join(", ")})` : `fails (${reply.message})`;

/** Throws a `ToolFault` where the formula differs from the real function. */
export async function compareFormula(
  tree: BranchTree,
  formula: readonly Expr[],
  real: Callee,
): Promise<CodeSummary["compared"]> {
  const { source } = real;
  const slack = source.replacements.length > 0 ? HELPER_TOLERANCE / Number.EPSILON : SLACK;
  const branches = samplesOn(tree, formula, inputCount(source));
  let [reached, states] = [0, 0];
  for (const [{ result }, samples] of branches) {
    // C stops the whole program where other languages throw, so such a branch is not run.
    const stops = typeof result === "string" && source.language.startsWith("c");
    const replies = stops ? [] : await real.run(samples.map(({ inputs }) => inputs));
    const agreeing = replies.filter((reply, i) => {
      const { inputs, expected, isFirm } = samples[i]!;
      if (typeof result === "string") {
        if (isFirm && reply.kind === "value") throw new Untraceable(`on symbolic numbers it fails with ${result}`);
        return reply.kind === "raised";
      }
      const agrees =
        reply.kind === "value" &&
        expected.every(({ value, error }, k) => Math.abs(reply.entries[k]! - value) <= slack * error);
      const overflows = reply.kind === "raised" && reply.message.startsWith("OverflowError");
      if (agrees || !isFirm || overflows) return agrees;
      throw new ToolFault(
        `The formula that was traced for ${quote(source.name)} gives (${expected.map(({ value }) => value).join(", ")}) where the real function ${described(reply)}. ` +
          `Does it keep a state, or look at the type of its arguments? The call is:\n${callText(source, inputs)}`,
      );
    });
    states += agreeing.length;
    if (agreeing.length > 0 && typeof result !== "string") reached++;
  }
  if (reached === 0) throw new Untraceable("no state was found at which to compare its formula with the real function");
  return { branches: [...branches.keys()].filter(({ result }) => typeof result !== "string").length, reached, states };
}

/** The largest relative deviation of a helper from the function that it stands for. Too large a one is refused. */
export async function compareHelper({ helper, by, arity, apply }: Replacement, real: Callee): Promise<number> {
  const sampler = new InputSampler(arity);
  const batch = Array.from({ length: 1000 }, (_, i) => (i % 2 ? sampler.fresh() : sampler.near(sampler.fresh())));
  const { value, error } = evaluatorOn(batch)(apply(Array.from({ length: arity }, (_, k) => symbol(inputName(k)))));
  const places = [...batch.keys()].filter((i) => Number.isFinite(value[i]! + error[i]!));
  if (places.length === 0)
    throw new Untraceable(`no point was found at which to compare ${quote(helper)} with ${quote(by)}`);
  const replies = await real.run(places.map((i) => batch[i]!));
  return replies.reduce((largest, reply, k) => {
    const i = places[k]!;
    const size = Math.abs(value[i]!);
    const gap = reply.kind === "value" ? Math.abs(reply.entries[0]! - value[i]!) : Number.NaN;
    if (gap <= HELPER_TOLERANCE * size + SLACK * error[i]!)
      return error[i]! < 1e-12 * size ? Math.max(largest, gap / size) : largest;
    return refuse(
      real.source.span,
      `${quote(helper)} does not stand for ${quote(by)}: at (${batch[i]!.join(", ")}) it ${described(reply)}, and not ${value[i]}.`,
      "Mend the helper, or take it out of `replace`.",
    );
  }, 0);
}
