// The playground in headless Chromium, from a file. Each time runs until the frame after the report is in the page.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { launchOptions } from "../test/report/pages/chromium.js";
import { report, scratchFile, skewcheck } from "./measure.js";

const [OPENINGS, EDITS] = [5, 9];
/** A fresh profile gets a new window, and Chromium keeps both cores busy for a while with that window's own controls. */
const MILLISECONDS_TO_SETTLE = 2000;

const file = scratchFile("playground.html", "");
const [node, ...args] = skewcheck("playground", "--out", file, "--overwrite");
spawnSync(node!, args);

/** Runs in the page. It notes the time from the opening, or from the last key, to each report. */
function recordTimes(): void {
  const times: number[] = [];
  let start = 0;
  Object.assign(window, { times });
  addEventListener("keydown", (event) => (start = event.timeStamp), true);
  new MutationObserver((changes) => {
    if (changes.some(({ target }) => target instanceof Element && target.matches("#summary[aria-busy=false]")))
      requestAnimationFrame(() => setTimeout(() => times.push(performance.now() - start)));
  }).observe(document, { subtree: true, attributeFilter: ["aria-busy"] });
}

const median = (values: readonly number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1]!;

const browser = await chromium.launch(launchOptions());

/** The milliseconds to the first report, and to the one after each edit, in a fresh profile. */
async function visit(fragment: string, edits: number, wait = MILLISECONDS_TO_SETTLE): Promise<number[]> {
  const page = await browser.newPage({ offline: true });
  await page.addInitScript(recordTimes);
  await page.waitForTimeout(wait);
  await page.goto(pathToFileURL(file).href + fragment);
  await page.waitForFunction("times.length > 0");
  if (edits > 0) await page.click(".cm-line:has-text('x: ')").then(() => page.keyboard.press("End"));
  for (let i = 1; i <= edits; i++) {
    await page.keyboard.press(i % 2 ? "Space" : "Backspace");
    await page.waitForFunction(`times.length > ${i}`);
  }
  const times = await page.evaluate<number[]>("times");
  await page.close();
  return times;
}

const [openings, inNewWindow]: [number[], number[]] = [[], []];
for (let i = 0; i < OPENINGS; i++) {
  openings.push(...(await visit("", 0)));
  inNewWindow.push(...(await visit("", 0, 0)));
}
const [, ...edits] = await visit("#example=shallow-water.yaml", EDITS);
await browser.close();

report("Megabytes in the file", readFileSync(file).length / 1e6, { most: 3 });
report("Seconds from opening to the first report", median(openings) / 1000, { most: 1 });
report("  the same while the browser is still opening its window", median(inNewWindow) / 1000);
report("Seconds from an edit of shallow water to its report", median(edits) / 1000, { most: 0.3 });
