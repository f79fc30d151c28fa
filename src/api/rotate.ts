import { describeRotations } from "../find/rotate/output/describe.js";
import { rotationsAsData, rotationsAsYaml } from "../find/rotate/output/serialise.js";
import { findRotations } from "../find/rotate/rotate.js";
import type { AnalysisOptions } from "../run/analyse.js";
import type { Problem } from "../spec/problem.js";
import type { RotateResult } from "./results.js";

/** The forms as data, in words, and as the YAML to add to the spec. There is no YAML if none was found. */
export async function rotateBoundary(
  problem: Problem,
  options: AnalysisOptions,
): Promise<{ result: RotateResult; lines: string[]; yaml?: string }> {
  const rotations = await findRotations(problem, options);
  return {
    result: rotationsAsData(problem, rotations),
    lines: describeRotations(problem, rotations),
    yaml: rotations.forms.length > 0 ? rotationsAsYaml(problem, rotations) : undefined,
  };
}
