// Drives the solver's page, results' pages and an atlas, from disk, in Chromium and in Firefox.
// Usage: node pages.mjs MISERE FOLDER [BROWSER...]. It leaves the pages and some screenshots in FOLDER.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

import { GAMES, gist } from "./games.mjs";

const root = fileURLToPath(new URL("../../", import.meta.url));
const puppeteer = createRequire(join(root, "target/browser/"))("puppeteer-core");
const [misere, folder] = process.argv.slice(2, 4).map((path) => resolve(path));
const browsers = process.argv.length > 4 ? process.argv.slice(4) : ["chromium", "firefox"];

/** @typedef {import("puppeteer-core").Page} Page */

/** @param {...string} words @returns {string} */
function command(...words) {
  return execFileSync(misere, words, { cwd: folder, encoding: "utf8", stdio: ["ignore", "pipe", "ignore"] });
}

/** The argument for a game, which is a file if it has lines. @param {string} text @returns {string} */
function argument(text) {
  writeFileSync(join(folder, "game.txt"), text);
  return text.includes("\n") ? "game.txt" : text;
}

/** @param {Page} page @param {string} selector @returns {Promise<string>} */
const textOf = (page, selector) => page.$eval(selector, (element) => element.textContent);

/** Waits until an element's text matches. @param {Page} page @param {string} selector @param {RegExp} pattern */
async function until(page, selector, pattern) {
  const matches = (selector, source) => new RegExp(source).test(document.querySelector(selector)?.textContent ?? "");
  await page.waitForFunction(matches, { polling: 10 }, selector, pattern.source).catch(async () => {
    assert.fail(`${selector} is not ${pattern}, but: ${await textOf(page, selector).catch(() => "absent")}`);
  });
  return textOf(page, selector);
}

/** @param {Page} page @param {string} selector @param {string} text */
function fill(page, selector, text) {
  const type = (box, text) => Object.assign(box, { value: text }).dispatchEvent(new Event("input", { bubbles: true }));
  return page.$eval(selector, type, text);
}

/** @param {Page} page @param {string} selector */
const press = (page, selector) => page.$eval(selector, (element) => element.dispatchEvent(new MouseEvent("click", { bubbles: true })));

/** @param {Page} page @param {string} name */
async function visit(page, name) {
  await page.goto("about:blank");
  await page.goto(pathToFileURL(folder).href + `/${name}`);
}

/** @param {Page} page @param {string} text @param {string} button @returns {Promise<string>} the remark. */
async function submit(page, text, button = "#solve") {
  await fill(page, "#input", text);
  await press(page, button);
  return until(page, "#remark", /^(?!Working)/);
}

/** @param {Page} page @param {string} text @returns {Promise<string>} */
async function ask(page, text) {
  await fill(page, "#position", text);
  await page.waitForSelector("#answer[aria-busy='false']");
  return textOf(page, "#answer");
}

const settled = (/** @type {Page} */ page) => until(page, "#standing", /Your move|No move is left|There is no move/);

/** The page must win what it says is won, against the first move that there is. @param {Page} page */
async function loseToThePage(page) {
  if (/You can force/.test(await settled(page))) await press(page, "#reply");
  let standing = await until(page, "#standing", /The page can force|is left|There is no move/);
  while (/Your move/.test(standing)) {
    assert.match(standing, /The page can force a win/);
    const halfMade = ".cells:has([aria-pressed='true']) [aria-disabled='false'][aria-pressed='false']";
    const before = await page.$eval("#boards", (boards) => boards.innerHTML);
    await press(page, (await page.$(halfMade)) ? halfMade : "#boards :is(.cells [aria-disabled='false'], .controls button)");
    const isMyTurn = (before) => document.getElementById("boards").innerHTML !== before &&
      /^(The page played|Click|No move)/.test(document.getElementById("standing").textContent) &&
      !/thinking/.test(document.getElementById("standing").textContent);
    await page.waitForFunction(isMyTurn, { polling: 10 }, before);
    standing = await textOf(page, "#standing");
  }
  return standing;
}

/** @param {Page} page */
async function answersAsTheCommandDoes(page) {
  for (const [text, position] of GAMES) {
    const game = argument(text);
    command(text.startsWith("bar") ? "formula" : "show", game, "-o", "result.html");
    for (const name of ["result.html", `misere.html#${new URLSearchParams({ game: text, ask: "open" })}`]) {
      await visit(page, name);
      await page.waitForSelector("#ask:not([hidden])");
      for (const typed of [position(), position(), position()]) {
        assert.equal(gist(await ask(page, typed)), gist(command("outcome", game, typed)), `${text}: ${typed}`);
      }
    }
  }
}

/** @param {Page} page */
async function winsOnHeapsAndBoards(page) {
  const others = [["row(n) -> row(n - k) if 1 <= k <= 3", "1 + 2 + 3 + 6"], [GAMES.at(-3)[0], "pin + pair + row"], ["*2#320"]];
  const boards = [["cram(3,4)"], ["notakto(3)", "..x/.../... + .../.../..."], ["node-kayles(cycle(9))"]];
  for (const [text, position] of [["kayles", "5 + 8 + 9"], [GAMES.at(-1)[0], "bar(7, 9)"], ...others, ...boards]) {
    await visit(page, `misere.html#${new URLSearchParams({ game: text, ask: "open" })}`);
    await settled(page);
    if (position) {
      await ask(page, position);
      await press(page, "#typed");
      await ask(page, position);
    }
    assert.match(await loseToThePage(page), /You moved last, so the page has won/, text);
  }
}

/** @param {Page} page */
async function keepsAMatch(page) {
  command("show", "cram(3,4)", "-o", "cram.html");
  await visit(page, "cram.html");
  await settled(page);
  await press(page, "#cell-0-0");
  await press(page, "#cell-0-1");
  await until(page, "#standing", /The page played.*Your move/);
  await page.reload();
  await settled(page);
  assert.deepEqual([(await page.$$(".cells .you")).length, (await page.$$(".cells .page")).length], [2, 2]);
  await press(page, "#remove-0");
  await until(page, "#standing", /^There is no move to make/);

  command("show", "kayles", "-o", "kayles.html");
  await visit(page, "kayles.html");
  await ask(page, "1000");
  await press(page, "#typed");
  await page.waitForSelector("#other-0");
  for (const [left, reply] of [["400 + 400", /no move in 1000 leaves/], ["400 + 598", /The page played/]]) {
    await settled(page);
    await page.type("#other-0", `${left}\n`);
    await until(page, "#standing", reply);
  }
}

/** @param {Page} page */
async function showsAPositionAsItLies(page) {
  const said = command("outcome", "notakto(3)", "x../.x./...", "-o", "position.html");
  await visit(page, "position.html");
  await settled(page);
  const listed = await page.$$eval("main li", (items) => items.map((item) => item.textContent));
  assert.deepEqual([listed, listed.length], [said.match(/\S+ → .*/g), 4]);
  assert.deepEqual(await page.$$eval(".cells .gone", (cells) => cells.map((cell) => cell.id)), ["cell-0-0", "cell-0-4"]);
}

/** @param {Page} page */
async function readsTheTheoremsOwnPositions(page) {
  await visit(page, "misere.html#game=0.07");
  await page.waitForSelector("#ask:not([hidden])");
  assert.equal(gist(await ask(page, "(2 + 31) + 3(2×34)")), gist(command("outcome", "0.07", "2 31 6x34")));
  const title = await textOf(page, "#diagonal rect:nth-of-type(26) title");
  await press(page, "#diagonal rect:nth-of-type(26)");
  assert.equal((await ask(page, await page.$eval("#position", (box) => box.value)))[0], title.at(-1));
}

/** @param {Page} page */
async function solvesAuditsAndChecks(page) {
  await visit(page, "misere.html");
  for (const example of await page.$$("#examples button")) {
    await example.evaluate((button) => button.click());
    await until(page, "#check blockquote", /SHA-256/);
    await settled(page);
  }
  await submit(page, "kayles");
  assert.ok((await textOf(page, "#check blockquote")).includes(JSON.parse(command("kayles", "--json")).sha256));
  await fill(page, "#other", "2 + 6");
  await ask(page, "5");
  await until(page, "#comparison", /beside 1 \+ 2 \+ 2, 5 is N/);
  assert.match(await ask(page, "1..20"), /is P: 1, 4, 9, 12, 20/);
  assert.match(await ask(page, "<b>x"), /`<b>x` is not a heap/);

  await page.evaluate(() => {
    HTMLAnchorElement.prototype.click = () => undefined;
    URL.createObjectURL = (blob) => ((window.saved = blob), "");
  });
  await press(page, "[data-format='latex']");
  await page.waitForFunction(() => window.saved);
  assert.equal(await page.evaluate(() => window.saved.text()), command("show", "kayles", "--format", "latex"));

  await visit(page, "misere.html");
  assert.match(await submit(page, readFileSync(join(root, "certs/refuted/0.712.toml"), "utf8")), /false/i);
  assert.match(await submit(page, "row(n) -> row(n + 1)"), /need not end/);
  await fill(page, "#test", "n % 3 == 0");
  assert.match(await submit(page, "0.33", "#formula"), /least heap that it gets wrong/);
  for (const [path, remark] of [["certs/algebraic/0.26.json", /accepts/], ["checker/gallery/forged/no-winning-move.json", /^(?!Working|.*accepts)./]]) {
    await (await page.$("#file")).uploadFile(join(root, path));
    await until(page, "#remark", remark);
  }
  assert.equal(await textOf(page, "main"), "");
}

/** @param {Page} page */
async function stopsAndGoesOn(page) {
  await visit(page, "misere.html#game=0.314");
  await until(page, "#working output", /\d s/);
  await press(page, "#working button");
  await until(page, "#remark", /Stopped/);
  assert.match(await submit(page, "cram(7,8)"), /Nothing is proved|too large/);
  await submit(page, "0.75");
  assert.match(await ask(page, "1"), /^P/);
}

/** @param {Page} page */
async function filtersAnAtlas(page) {
  const rows = readFileSync(join(folder, "survey/rows.jsonl"), "utf8").trim().split("\n").map(JSON.parse);
  const shown = (column) => page.$$eval(`#games tbody tr:not([hidden]) td:nth-child(${column})`, (all) => all.map((cell) => cell.textContent));
  await visit(page, "atlas/index.html");
  const tests = {
    finite: (row) => row.status === "solved" && row.order,
    ruled: (row) => row.status === "solved" && !row.order,
    undecided: (row) => row.status === "partial",
    infinite: (row) => row.status === "infinite",
    kayles: (row) => ["0.77", "0.07"].includes(row.game),
  };
  for (const [word, test] of Object.entries(tests)) {
    await fill(page, "#games input", word);
    assert.deepEqual((await shown(1)).map((game) => game.split(" ")[0]), rows.filter(test).map((row) => row.game), word);
  }
  await fill(page, "#games input", "infinite");
  await press(page, "#games th:nth-child(2)");
  const heaps = (await shown(2)).map((text) => Number(text.match(/\d+/)[0]));
  assert.deepEqual([heaps, heaps[0] < 10, heaps.at(-1) > 9], [heaps.toSorted((a, b) => a - b), true, true]);
  const view = await shown(1);
  await Promise.all([page.waitForNavigation(), page.click("#games tbody tr:not([hidden]) a")]);
  assert.match(await ask(page, "2 + 2"), /^[PN]:/);
  await page.evaluate(() => history.back());
  await until(page, "#games output", /\d of/);
  assert.deepEqual(await shown(1), view);
}

/** @param {Page} page @param {string} browser */
async function fitsAPhone(page, browser) {
  for (const [device, width] of Object.entries({ phone: 360, desk: 1100 })) {
    await page.setViewport({ width, height: 1100 });
    for (const game of ["kayles", "notakto(3)"]) {
      await visit(page, `misere.html#game=${game}`);
      await settled(page);
      assert.ok((await page.evaluate(() => document.documentElement.scrollWidth)) <= width, `${game} is wider than ${width}`);
      await page.screenshot({ path: join(folder, `${browser}-${game.slice(0, 6)}-${device}.png`) });
    }
  }
}

rmSync(folder, { recursive: true, force: true });
mkdirSync(folder, { recursive: true });
command("web", "-o", "misere.html");
assert.ok(statSync(join(folder, "misere.html")).size < 2_000_000);
for (const [survey, games] of Object.entries({ older: "0.3", survey: "0.77\n0.07\n0.26\n0.34\n0.3102\n0.6\n0.004\n0.036\n*(2#32)(2#30)(2#20)(32)(2#0)2#32" })) {
  command("survey", argument(`${games}\n`), "--out", survey);
  command("report", survey, "--format", "html", "-o", "atlas");
  writeFileSync(join(folder, "atlas/games/mine.html"), "");
}
assert.deepEqual(["0.3.html", "0.34.html", "mine.html"].map((name) => existsSync(join(folder, "atlas/games", name))), [false, true, true]);

const TESTS = [solvesAuditsAndChecks, answersAsTheCommandDoes, winsOnHeapsAndBoards, keepsAMatch, showsAPositionAsItLies, readsTheTheoremsOwnPositions, stopsAndGoesOn, filtersAnAtlas, fitsAPhone];
for (const name of browsers) {
  const program = name === "firefox" ? (process.env.FIREFOX ?? "firefox-esr") : (process.env.CHROMIUM ?? "chromium");
  const executablePath = execFileSync("which", [program], { encoding: "utf8" }).trim();
  const quiet = ["--no-sandbox", "--disable-gpu", "--disable-background-networking", "--disable-component-update"];
  const browser = await puppeteer.launch({ executablePath, ...(name === "firefox" ? { browser: name } : { args: quiet }) });
  for (const test of TESTS) {
    const [page, faults] = [await browser.newPage(), []];
    page.on("pageerror", (error) => faults.push(error.message));
    await test(page, name).catch((error) => faults.push(error.stack));
    console.log(name, test.name, faults.join("\n") || "ok");
    if (faults.length) process.exitCode = 1;
    await page.close();
  }
  await browser.close();
}
