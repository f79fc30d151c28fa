import { getOrInsert } from "../../algebra/cache.js";
import { relation } from "../../algebra/relation.js";
import type { Owner } from "../../checks/id.js";
import { formatId } from "../../checks/id.js";
import type { Verdict } from "../../checks/verdicts.js";
import type { Region } from "../../kernel/region.js";
import type { Analysis, CheckResult, SystemFindings } from "../../run/analysis.js";
import type { Condition, Setting, System } from "../../spec/problem.js";
import { type Detail, reaches } from "../formats.js";
import type { Plots } from "./plots.js";
import { type Write, Writer } from "./writer.js";

/** What the parts of a report share while it is built. */
export class ReportContext {
  private readonly verdicts: ReadonlyMap<string, Verdict>;
  private readonly regimes = new Map<Condition, Region>();

  private constructor(
    readonly analysis: Analysis,
    readonly isFull: boolean,
    readonly writer: Writer,
    readonly plots?: Plots,
  ) {
    this.verdicts = new Map(analysis.checks.map(({ id, verdict }) => [id, verdict]));
  }

  /** Loads only the libraries that this much detail needs. */
  static async open(analysis: Analysis, detail: Detail, samples: number): Promise<ReportContext> {
    const rewrite = reaches(detail, "typeset") ? (await import("./propose.js")).proposer() : undefined;
    const plots = reaches(detail, "illustrated")
      ? new (await import("./plots.js")).Plots(analysis, samples)
      : undefined;
    return new ReportContext(analysis, reaches(detail, "full"), new Writer(rewrite), plots);
  }

  /** The verdict of a check, or undefined if it does not exist or was not run. */
  verdictOf(id: string): Verdict | undefined {
    return this.verdicts.get(id);
  }

  /** The verdict of a check in the interior of a system. */
  verdictIn({ name: system }: System, kind: Owner["kind"], name: string): Verdict | undefined {
    return this.verdictOf(formatId({ owner: { system, kind }, name }));
  }

  findingsOf({ name }: System): SystemFindings {
    return this.analysis.systems.get(name)!;
  }

  regionOf(setting: Setting): Region {
    return this.analysis.registry.graph.regionOf(setting);
  }

  /** Writes expressions that are meant for all the states of a setting. */
  writerIn(setting: Setting): Write {
    return this.writer.in(this.regionOf(setting), setting);
  }

  /** Writes expressions that are meant for the regime of a condition. */
  writerOf(condition: Condition): Write {
    return this.writer.in(this.regimeOf(condition), condition.surface.setting);
  }

  /** Writes expressions that are meant for the region of a check. */
  writerFor({ owner, region, setting }: CheckResult): Write {
    const entry = owner.kind === "condition" ? this.analysis.registry.conditions.get(owner.name!) : undefined;
    return entry?.condition.kind === "rotated" ? this.writerOf(entry.condition) : this.writer.in(region, setting);
  }

  /** The regime with the proved signs of the λ added, so that each abs of a λ simplifies. */
  private regimeOf(condition: Condition): Region {
    return getOrInsert(this.regimes, condition, () => {
      const { region, split } = this.analysis.conditions.get(condition.name)!;
      const Lambda = condition.kind === "rotated" ? condition.form.Lambda : [];
      return region.where([
        ...(split?.plus ?? []).map((i) => relation(Lambda[i]!, ">=")),
        ...(split?.minus ?? []).map((i) => relation(Lambda[i]!, "<=")),
      ]);
    });
  }
}
