// reports/ holds the reports of a few specs, each of a different kind. `npm run reports` writes them, by running this
// file with `--mode reports --update`. In the default mode it only tests that they were made from today's specs.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { expect, inject, it } from "vitest";
import { check, render } from "../src/api/index.js";
import { detailFor } from "../src/report/formats.js";
import { renderIndex } from "../src/report/render.js";
import { inRepo } from "./cli/support.js";

const IN_MARKDOWN = [
  "burgers",
  "shallow-water-wave-speeds",
  "incompressible-navier-stokes",
  "euler-fluxes-1d",
  "heat",
  "fluid-solid",
  "pipe-windkessel",
  "compressible-euler-as-printed",
];
const IN_HTML = "compressible-euler";
const FILES = [...IN_MARKDOWN.map((name) => `${name}.md`), `${IN_HTML}.html`];

const specOf = (name) => readFileSync(inRepo(`specs/${name}.yaml`), "utf8");

const reportOf = (name, format) =>
  check(specOf(name), { file: `specs/${name}.yaml`, z3: false, crossCheck: true, detail: detailFor(format) });

const expectFresh = (file, text) =>
  expect(text, `reports/${file} is stale: run \`npm run reports\``).toMatchFileSnapshot(inRepo(`reports/${file}`));

it("reports/ holds no other file", () => {
  expect(readdirSync(inRepo("reports")).filter((file) => ![...FILES, "README.md"].includes(file))).toEqual([]);
});

if (inject("mode") === "reports") {
  it("the Markdown reports and their index are fresh", async () => {
    const cases = [];
    for (const name of IN_MARKDOWN) cases.push({ report: await reportOf(name, "markdown"), file: `${name}.md` });
    for (const { report, file } of cases) await expectFresh(file, await render(report, "markdown"));
    await expectFresh("README.md", await renderIndex(cases, "markdown"));
  });

  it("the HTML report is fresh", async () => {
    await expectFresh(`${IN_HTML}.html`, await render(await reportOf(IN_HTML, "html"), "html"));
  });
} else {
  it.each(FILES)("%s was made from today's spec", (file) => {
    const spec = specOf(file.replace(/\.\w+$/, ""));
    const digest = createHash("sha256").update(spec).digest("hex");
    expect(readFileSync(inRepo(`reports/${file}`), "utf8")).toContain(digest.slice(0, 12));
  });
}
