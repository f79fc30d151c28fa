import type { Command } from "commander";
import { formatOption, runCodeOption, SPEC_HELP, timeoutOption } from "../flags.js";

const HELP_FOOTER = `
Example:
  skewcheck check burgers.yaml --certificates burgers.proofs.json
  skewcheck verify burgers.yaml burgers.proofs.json

Exit codes:
  0  the kernel accepts the evidence for every required check
  1  some evidence is rejected
  2  the spec or the file is unusable
  3  a required check has no evidence or only Z3's word, or a stored verdict was not replayed`;

export function addVerifyCommand(program: Command): void {
  program
    .command("verify")
    .summary("replay stored proofs, with no search and no solver")
    .description("Replays stored proofs and counterexamples against obligations built afresh from the spec.")
    .argument("<spec>", SPEC_HELP)
    .argument("<file>", "what `skewcheck check --certificates` wrote")
    .addOption(formatOption())
    .option("--verbose", "list every check")
    .addOption(timeoutOption("time for the whole file, after which the rest is not replayed"))
    .addOption(runCodeOption())
    .showHelpAfterError(
      "`verify` takes a spec, and the file that `skewcheck check SPEC --certificates FILE` wrote.\nAdd --help to see the usage.",
    )
    .addHelpText("after", HELP_FOOTER)
    .action(async (spec: string, file: string, flags) => (await import("../verify.js")).verifyFile(spec, file, flags));
}
