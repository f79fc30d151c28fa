import { getOrInsert } from "../algebra/cache.js";
import { Variables } from "../algebra/variables.js";
import { Region } from "../kernel/region.js";
import type { Expectations, Expected, Setting } from "../spec/problem.js";
import { refuseUnknownChecks } from "../spec/sections/expectations.js";
import type { Check, Conclusion } from "./check.js";
import { type CheckId, formatId, type Owner } from "./id.js";

/** What a check may know of the checks that it needs or reads. */
export interface Inputs {
  /** The value of a proved check. */
  valueOf<T>(check: CheckDef<T>): T;
  /** A check that was skipped has the verdict of its cause. */
  verdictOf(check: CheckDef): Conclusion["verdict"];
}

/** A check before it is run. T is the value that it leaves for later checks. */
export interface CheckDef<T = unknown> extends CheckId {
  readonly id: string;
  /** Advice never decides the exit code unless it has an `expect`. Costly advice also gets a small budget. */
  readonly role: "required" | "advice" | "costly advice";
  /** Whether this advice decides if a condition is usable, and so is required under `--strict`. */
  readonly isStrict: boolean;
  readonly expect?: Expected;
  readonly setting: Setting;
  readonly region: Region;
  /** The check is skipped unless all of these are proved. */
  readonly needs: readonly CheckDef[];
  /** The check runs after these, whatever their verdicts. */
  readonly reads: readonly CheckDef[];
  readonly run: (inputs: Inputs) => Check<Conclusion<T>>;
}

type Options = Partial<Pick<CheckDef, "role" | "isStrict" | "region" | "needs" | "reads">>;

/** What the checks of one owner have in common. */
type Common = Pick<CheckDef, "owner" | "setting" | "region" | "needs"> & { readonly expect: Expectations };

/** Registers a check of one owner. Its `needs` come on top of the owner's. */
export type Register = <T = never>(name: string, run: CheckDef<T>["run"], options?: Options) => CheckDef<T>;

/** The checks of a problem. Each comes after all that it needs or reads. */
export class CheckGraph {
  readonly checks: CheckDef[] = [];
  readonly variables = new Variables();
  private readonly regions = new Map<Setting, Region>();
  private readonly names = new Map<Expectations, string[]>();

  /** The states of a setting that satisfy `assume`. */
  regionOf(setting: Setting): Region {
    const { symbols, frames, assume } = setting;
    return getOrInsert(this.regions, setting, () => Region.whole(this.variables, symbols, frames).where(assume));
  }

  register({ owner, setting, expect, ...common }: Common): Register {
    const names = getOrInsert(this.names, expect, () => []);
    return (
      name,
      run,
      { role = "required", isStrict = false, region = common.region, needs = [], reads = [] } = {},
    ) => {
      const check = {
        ...{ id: formatId({ owner, name }), owner, name, role, isStrict, expect: expect.get(name)?.verdict },
        ...{ setting, region, needs: [...common.needs, ...needs], reads, run },
      };
      names.push(name);
      this.checks.push(check);
      return check;
    };
  }

  /** Throws a `SpecError` if an `expect` names a check that its owner does not have. */
  validateExpectations(): void {
    refuseUnknownChecks(this.names);
  }

  /** The wanted checks with all that they need or read, in the order in which they run. */
  closure(isWanted: (check: CheckDef) => boolean): CheckDef[] {
    const needed = new Set<CheckDef>();
    for (const check of this.checks.toReversed()) {
      if (needed.has(check) || isWanted(check))
        for (const other of [check, ...check.needs, ...check.reads]) needed.add(other);
    }
    return this.checks.filter((check) => needed.has(check));
  }
}

/** The checks and all that they need, each after its needs. */
export function withNeeds(checks: readonly CheckDef[], found = new Set<CheckDef>()): Set<CheckDef> {
  for (const check of checks) if (!found.has(check)) withNeeds(check.needs, found).add(check);
  return found;
}

export const ownerIn = (system: string, kind: Owner["kind"], name?: string): Owner => ({
  system: system || undefined,
  kind,
  name,
});
