import type { DerivationOptions } from "../find/derive/derive.js";
import { deriveSkewForm } from "../find/derive/derive.js";
import { printState } from "../run/print-results.js";
import type { ReadOptions } from "../spec/read.js";
import type { DeriveResult } from "./results.js";

export async function deriveForm(text: string, read: ReadOptions, options: DerivationOptions): Promise<DeriveResult> {
  const result = await deriveSkewForm(text, read, options);
  if (result.outcome !== "found") return { ...result, witness: result.witness && Object.fromEntries(result.witness) };
  const { checks, ...found } = result;
  return { ...found, by: checks.some(({ by }) => by === "z3") ? "z3" : "certificate" };
}

/** The outcome in words, a sentence at a time. Where no form was found, the first is a heading. */
export function describeDerivation(result: DeriveResult): string[] {
  if (result.outcome === "found") {
    const trust = result.by === "z3" ? ", with the help of Z3" : "";
    return [`The form is proved to be skew-symmetric and equivalent to \`original\`${trust}.`, ...result.notes];
  }
  const { outcome, reason, mend, witness } = result;
  return [
    outcome === "impossible"
      ? "no skew-symmetric form exists in this U and P."
      : "no skew-symmetric form was found, though one may exist.",
    ...reason.split(/(?<=\.) /),
    ...(witness ? [`Counterexample: ${printState(witness)}`] : []),
    mend,
  ];
}
