import { Command, CommanderError } from "commander";
import { version } from "../api/version.js";
import { register as check } from "./commands/check.js";
import { register as derive } from "./commands/derive.js";
import { register as exportCode } from "./commands/export.js";
import { register as init } from "./commands/init.js";
import { register as range } from "./commands/range.js";
import { register as rotate } from "./commands/rotate.js";
import { register as simulate } from "./commands/simulate.js";
import { register as verify } from "./commands/verify.js";
import { conclude, EXIT } from "./exit.js";
import { reportFailure } from "./failure.js";
import { columnsOf, print, tell } from "./terminal.js";

/** In the order of the help text. */
const COMMANDS = [init, check, derive, rotate, range, verify, simulate, exportCode];

const AFTERWORD = `
A spec is a YAML file with your equations and boundary conditions. To begin:
  skewcheck init
  skewcheck check burgers.yaml`;

const reworded = (complaint: string): string =>
  complaint
    .replace(/^error:/, "skewcheck:")
    .replace(/unknown command '(.*\.(?:ya?ml|json))'/, "$&. Did you mean `skewcheck check $1`?")
    .replace(/unknown option '--out'/, "$&. This command prints its result: add `> FILE`.");

const program = new Command("skewcheck")
  .description("Proves each step of an energy bound for every state, or gives an exact counterexample.")
  .version(version, "-V, --version", "print the version")
  .helpOption("-h, --help", "print this help")
  .helpCommand("help [command]", "explain a command")
  .addHelpText("after", AFTERWORD)
  .showHelpAfterError("Add --help to see the usage.")
  .configureOutput({
    writeOut: print,
    writeErr: tell,
    getOutHelpWidth: () => columnsOf("stdout") ?? 100,
    getErrHelpWidth: () => columnsOf("stderr") ?? 100,
    outputError: (message) => tell(reworded(message)),
  })
  .exitOverride();
for (const register of COMMANDS) register(program);

process.on("uncaughtException", (error) => {
  reportFailure(error);
  process.exit();
});

// Nothing is left to do then, and taking the heap apart would cost time.
process.on("beforeExit", () => process.exit());

program.parseAsync().catch((error: unknown) => {
  if (!(error instanceof CommanderError)) reportFailure(error);
  else if (error.exitCode !== 0) conclude(EXIT.unusable);
});
