// Drives the pages of `misere show --format html` in Chromium, and leaves screenshots beside each.
// Usage: node test-page.mjs MISERE FOLDER, where the folder holds NAME.json and NAME.html for some names.
// misere-check must stand beside MISERE. Their answers and their play are tested in web/tests.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { pathToFileURL } from "node:url";

import { inspect, launch } from "./browser.mjs";

const [misere, folder] = process.argv.slice(2);

/** @typedef {import("playwright-core").Page} Page */

/** @param {...string} words @returns {any} */
function run(...words) {
  return JSON.parse(execFileSync(misere, words, { encoding: "utf8", maxBuffer: 1 << 28 }));
}

/** The commands that the page gives must print what it says, for the file that it encloses.
 * @param {Page} page @param {string} stem */
async function followInstructions(page, stem) {
  const link = page.locator("#check a[download]");
  if (!(await link.count())) return assert.match(await page.locator("#check").textContent(), /too large to enclose/);
  const cwd = `${stem}-download`;
  mkdirSync(cwd, { recursive: true });
  const [download] = await Promise.all([page.waitForEvent("download"), link.click()]);
  await download.saveAs(resolve(cwd, download.suggestedFilename()));
  const [verdict, outcome] = (await page.locator("#check pre").allTextContents()).map((command) => {
    const env = { ...process.env, PATH: `${resolve(dirname(misere))}:${process.env.PATH}` };
    return execFileSync("sh", ["-c", command], { cwd, env, encoding: "utf8" });
  });
  assert.equal(verdict.trim(), await page.locator("#check blockquote").textContent());
  if (outcome) assert.equal(outcome[0], (await page.locator("#answer[aria-busy=false]").textContent())[0]);
}

/** @param {Page} page @param {any} facts */
async function readTable(page, facts) {
  if (facts.order <= 48) {
    const cells = (row) => [...row.cells].slice(1).map((cell) => cell.textContent);
    const rows = await page.locator("#products tr").elementHandles();
    const [headings, first, ...others] = await Promise.all(rows.map((row) => row.evaluate(cells)));
    assert.deepEqual([new Set(headings).size, others.length + 1], [facts.order, facts.order]);
    assert.deepEqual(first, headings, "the first row is the identity's");
    assert.equal(new Set(await page.locator("#products .p").allTextContents()).size, facts.p_count);
  }
  if (facts.order <= 24) return;
  await page.locator("#table").hover({ position: { x: 1, y: 1 } });
  assert.match(await page.locator("#product").textContent(), /^\S+ · \S+ = \S+/);
  const colours = await page.locator("#table").evaluate((canvas) => {
    const pixels = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data;
    return new Set(new Uint32Array(pixels.buffer)).size;
  });
  assert.equal(colours, facts.analysis.idempotents.length + 1, "a colour for each idempotent, and one for P");
}

/** @param {Page} page @param {string} certificate */
async function driveQuotient(page, certificate) {
  const facts = run("show", certificate, "--format", "json", "--analyze");
  assert.match(await page.locator(".lead").textContent(), new RegExp(`^Order ${facts.order},`));
  assert.equal(await page.locator("#lattice rect").count(), facts.analysis.idempotents.length);
  assert.equal(await page.locator("#growth circle").count(), facts.growth.length);
  await readTable(page, facts);
}

/** The picture must be the theorem: the witness's outcome on the diagonal, and the other to the right of it.
 * @param {Page} page @param {{outcome: string}} witness */
async function readDiagonal(page, witness) {
  const read = (all) => all.map((square) => [square.x.baseVal.value, square.y.baseVal.value, square.classList[0]]);
  const squares = await page.locator("#diagonal rect").evaluateAll(read);
  const framed = await page.locator("#diagonal .framed").evaluateAll(read);
  assert.ok(framed.length >= 10);
  assert.equal(await page.locator("#diagonal .uncovered").count(), (squares.length - framed.length) / 2);
  assert.equal(await page.locator("#states").isVisible(), false, "the rule's rows are folded away");
  for (const [left, top] of framed) {
    for (const [x, , outcome] of squares.filter(([x, y]) => y === top && x >= left)) {
      assert.equal(outcome === witness.outcome.toLowerCase(), x === left);
    }
  }
}

/** @param {Page} page @param {string} stem */
async function drive(page, stem) {
  assert.match(await page.locator("#rules").textContent(), /A move |No heap has a move/);
  await inspect(page, stem);
  await followInstructions(page, stem);
  const facts = run("show", `${stem}.json`, "--format", "json");
  if (facts.order) await driveQuotient(page, `${stem}.json`);
  else if (facts.witness) await readDiagonal(page, facts.witness);
}

const browser = await launch();
try {
  for (const name of readdirSync(folder).filter((name) => name.endsWith(".html"))) {
    const stem = resolve(folder, name.replace(/\.html$/, ""));
    const page = await browser.newPage();
    const complaints = [];
    page.on("pageerror", (error) => complaints.push(error.message));
    page.on("console", (message) => complaints.push(message.text()));
    page.on("request", (request) => request.isNavigationRequest() || request.url().startsWith("blob:") || complaints.push(`loads ${request.url()}`));
    await page.goto(pathToFileURL(`${stem}.html`).href);
    await drive(page, stem);
    assert.deepEqual(complaints, []);
    await page.close();
    console.log(`${name}: ok`);
  }
} finally {
  await browser.close();
}
