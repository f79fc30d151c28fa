import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { UsageError } from "./exit.js";
import { forShell } from "./failure.js";
import { STANDARD_INPUT } from "./input.js";
import { writeSafely } from "./output.js";
import { printable, printText } from "./terminal.js";

const SCHEMA = "spec.schema.json";
const SCHEMA_COMMENT = "# yaml-language-server: $schema=";

function packageRoot(folder = dirname(fileURLToPath(import.meta.url))): string {
  if (existsSync(join(folder, SCHEMA))) return folder;
  if (dirname(folder) === folder) throw new UsageError("The catalogue is missing.", "Install skewcheck again.");
  return packageRoot(dirname(folder));
}

const systems = (): string[] =>
  readdirSync(join(packageRoot(), "specs"))
    .flatMap((file) => /^(.+)\.yaml$/.exec(file)?.[1] ?? [])
    .sort();

const textOf = (system: string): string => readFileSync(join(packageRoot(), "specs", `${system}.yaml`), "utf8");

const titleOf = (system: string): string => /^name: *("?)(.*)\1$/m.exec(textOf(system))?.[2] ?? "";

function table(names: readonly string[]): string {
  const width = Math.max(...names.map(({ length }) => length));
  return names.map((system) => `${system.padEnd(width)}  ${titleOf(system)}`).join("\n");
}

export const listSystems = (): void => printText(table(systems()));

/** A relative path where skewcheck is installed in the current project, so that it holds for co-authors too. */
function schemaAddress(file: string): string {
  const schema = join(packageRoot(), SCHEMA);
  const [project] = schema.split(`${sep}node_modules${sep}`);
  const isLocal = resolve(file).startsWith((project === schema ? packageRoot() : project) + sep);
  return isLocal ? relative(dirname(file), schema).replaceAll(sep, "/") : pathToFileURL(schema).href;
}

export async function startSpec(system: string, file = `${system}.yaml`): Promise<void> {
  const names = systems();
  if (!names.includes(system)) {
    const word = system.toLowerCase().replace(/\.ya?ml$/, "");
    const near = names.filter((name) => `${name} ${titleOf(name).toLowerCase()}`.includes(word));
    const isPath = near.length === 0 && /\.ya?ml$/i.test(system);
    const mend = isPath
      ? `To start that file, name a system before it: skewcheck init burgers ${forShell(system)}\n\`skewcheck init --list\` shows the others.`
      : `Choose one of these:\n${table(near.length > 0 ? near : names)}`;
    throw new UsageError(`The catalogue has no system "${system}".`, mend);
  }
  const lines = textOf(system)
    .split("\n")
    .filter((line) => !line.startsWith(SCHEMA_COMMENT));
  const text = [SCHEMA_COMMENT + schemaAddress(file), ...lines].join("\n");
  if (file === STANDARD_INPUT) return printText(text);
  await writeSafely(file, text, { mend: `Name another file: skewcheck init ${system} FILE` });
  printText(`Wrote ${printable(file)}. Edit it, and check it with:\n  skewcheck check ${forShell(file)}`);
  if (system === "burgers") printText("For other systems to start from:\n  skewcheck init --list");
}
