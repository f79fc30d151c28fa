import { Variables } from "../algebra/variables.js";
import { Region } from "../kernel/region.js";
import type { Setting } from "../spec/problem.js";

/** The states that satisfy `assume`, as a region that shares no variables or caches with those of the checks. */
export const statesOf = ({ symbols, frames, assume }: Setting): Region =>
  Region.whole(new Variables(), symbols, frames).where(assume);
