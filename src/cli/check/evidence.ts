import { join, parse } from "node:path";
import { UsageError } from "../exit.js";
import { isCertificates, STANDARD_INPUT } from "../input.js";
import { fileNamer, prepareFile, prepareFolder, type WriteOptions, writeSafely } from "../output.js";
import type { CheckedSpec } from "./check-spec.js";
import type { CheckFlags } from "./flags.js";

const isObligation = (head: string): boolean => /^; Obligation \d+ of \d+ in the check /.test(head);

/** What `--certificates` and `--smt2` write. */
export class EvidenceFiles {
  private readonly folderFor = fileNamer();
  private readonly replacing: WriteOptions;

  constructor(
    private readonly flags: CheckFlags,
    private readonly specCount: number,
  ) {
    const { certificates, smt2, overwrite } = flags;
    this.replacing = { overwrite, isOurs: isCertificates };
    if (certificates !== undefined && specCount > 1)
      throw new UsageError(
        `--certificates takes one spec, and there are ${specCount}.`,
        "Run the command once for each.",
      );
    if (certificates !== undefined) prepareFile(certificates, this.replacing);
    if (smt2 !== undefined) prepareFolder(smt2);
  }

  /** Several specs get a folder of obligations each. */
  async save(path: string, { certificates, obligations }: CheckedSpec): Promise<void> {
    if (certificates !== undefined) await writeSafely(this.flags.certificates!, certificates, this.replacing);
    if (!obligations) return;
    const own = this.specCount > 1 ? this.folderFor(path === STANDARD_INPUT ? "stdin" : parse(path).name) : "";
    const folder = join(this.flags.smt2!, own);
    const nameFor = fileNamer();
    for (const { name, text } of obligations)
      await writeSafely(join(folder, `${nameFor(name)}.smt2`), text, {
        overwrite: this.flags.overwrite,
        isOurs: isObligation,
      });
  }
}
