// Tests the links and runs the examples of every page of the manual.
import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { inRepo, project } from "./cli/support.js";
import { commandsOf, proseOf, runExamples, textOf } from "./manual.js";

const PAGES = ["README.md", ...readdirSync(inRepo("docs")).map((file) => `docs/${file}`)].filter(
  (page) => page.endsWith(".md") && existsSync(inRepo(page)),
);

/** As GitHub makes them. */
const anchorsOf = (page) =>
  [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );

function resolves(link, page) {
  const [path, anchor] = decodeURI(link).split("#");
  const target = path ? join(dirname(page), path) : page;
  return existsSync(inRepo(target)) && (!anchor || !target.endsWith(".md") || anchorsOf(target).includes(anchor));
}

describe.each(PAGES)("%s", (page) => {
  test("its links resolve", () => {
    const found = proseOf(page)
      .replace(/`[^`\n]*`/g, "")
      .matchAll(/\]\(([^)\s]+)|(?:src|href)="([^"]+)"/g);
    const links = [...found].map(([, inline, html]) => inline ?? html).filter((link) => !/^\w+:/.test(link));
    expect(links.filter((link) => !resolves(link, page))).toEqual([]);
  });

  // A page that runs a solver's code needs an interpreter, so test/code/manual.check.ts runs it.
  const commands = commandsOf(page);
  if (commands.length > 0 && !commands.some((line) => line.includes("--run-code")))
    test("its examples run", () => runExamples(page));
});

test("the page of commands names each command, and each flag of those that it covers in full", () => {
  const { run } = project();
  const commands = run("--help").stdout.match(/(?<=^ {2})(?!help|skewcheck)[a-z]+/gm);
  const flags = ["check", "verify", "init"].flatMap((name) =>
    run([name, "--help"]).stdout.match(/(?<=^ {2})--[\w-]+/gm),
  );
  const page = textOf("docs/commands.md");
  expect([...commands, ...flags].filter((word) => !page.includes(`\`${word}`))).toEqual([]);
});
