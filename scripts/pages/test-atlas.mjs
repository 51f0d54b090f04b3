// Drives the atlas of a survey of codes in Chromium, and leaves screenshots in it.
// Usage: node test-atlas.mjs SURVEY ATLAS, where ATLAS is what `misere report SURVEY --format html` wrote.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

import { inspect, launch } from "./browser.mjs";

const [survey, atlas] = process.argv.slice(2);
const rows = readFileSync(`${survey}/rows.jsonl`, "utf8").trim().split("\n").map((line) => JSON.parse(line));

/** @typedef {import("playwright-core").Page} Page */

/** Every cell shows its row's order and has a page, and a click on some leads there and back. @param {Page} page */
async function driveChart(page) {
  const links = page.locator(".chart td a");
  const cells = await links.evaluateAll((all) => all.map((link) => [link.href, link.lastChild.textContent]));
  assert.equal(cells.length, rows.length);
  for (const [at, row] of rows.entries()) {
    const [href, order] = cells[at];
    assert.ok(existsSync(fileURLToPath(href)), href);
    const finite = `${row.status === "partial" ? "≥" : ""}${row.order ?? "rule"}`;
    assert.equal(order, row.status === "infinite" ? `at ${row.infinite_at}` : finite);
    if (at % 71 === 0) {
      await links.nth(at).click();
      await page.getByText(row.sha256).first().waitFor();
      const certificate = await page.locator("#check a[download]").evaluate((link) => link.href);
      assert.ok(existsSync(fileURLToPath(certificate)), certificate);
      await page.getByRole("link", { name: /atlas/i }).click();
    }
  }
}

/** @param {Page} page */
async function driveTable(page) {
  const column = (number) => page.locator(`#games tbody tr:not([hidden]) td:nth-child(${number})`).allTextContents();
  const orders = async () => (await column(3)).map((text) => Number(text.replace(/\D/g, ""))).filter(Boolean);
  const increasing = rows.map((row) => row.order).filter(Boolean).sort((a, b) => a - b);
  const heading = page.locator("#games").getByRole("button", { name: "order" });
  await heading.click();
  assert.deepEqual(await orders(), increasing);
  await heading.press("Enter");
  assert.deepEqual(await orders(), increasing.reverse());

  await page.locator("#games").getByLabel("Filter").fill("solved wild");
  const wild = rows.filter((row) => row.status === "solved" && !row.tame).map((row) => row.game);
  assert.deepEqual((await column(1)).map((game) => game.split(" ")[0]).sort(), wild);
}

const browser = await launch();
const page = await browser.newPage({ viewport: { width: 1200, height: 900 } });
const faults = [];
page.on("pageerror", (error) => faults.push(error.message));
page.on("request", (request) => /^(file|data|blob):/.test(request.url()) || faults.push(request.url()));
await page.goto(pathToFileURL(resolve(atlas, "index.html")).href);
await inspect(page, `${atlas}/index`);
await driveChart(page);
await driveTable(page);
await browser.close();
assert.deepEqual(faults, []);
console.log(`atlas: ${rows.length} cells, sorting and filtering ok`);
