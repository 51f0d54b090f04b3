// What the page says of files, and what the two programs say. It serves a page of Playwright or of Puppeteer.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";

export const ADDRESS = new URL("../check.html", import.meta.url).href;
const PROGRAM = fileURLToPath(new URL("../misere-verified", import.meta.url));

/** @typedef {import("playwright-core").Page | import("puppeteer-core").Page} Page */
/** @typedef {{name: string, heading: string, message: string, fingerprint?: string, statement?: string}} Answer */

/** @param {string} text @returns {string} */
export function oneLine(text) {
  return text.trim().replace(/\s+/g, " ");
}

/** @param {string} path @returns {Answer} */
export function byProgram(path) {
  const { status, stdout, stderr } = spawnSync(PROGRAM, ["--statement", path], { encoding: "utf8", maxBuffer: 1e9 });
  const [name, heading] = [basename(path), ["Valid", "Rejected", "Not checked"][status]];
  if (status !== 0) return { name, heading, message: stderr.slice(`${path}: ${heading}: `.length).trimEnd() };
  const [, sentence, fingerprint, rest] = stdout.match(/^(.*) \(SHA-256 (\w+)\)\.\n([^]*)/);
  return { name, heading, message: `${sentence}.`, fingerprint, statement: oneLine(rest.replace(/^-+$/gm, "")) };
}

/** Runs in the page, and ends when no file is left to check. @returns {Promise<void>} */
function finished() {
  return new Promise((resolve) => {
    const look = () => document.querySelector("li.waiting, li.checking") || resolve();
    new MutationObserver(look).observe(document.getElementById("tally"), { childList: true, subtree: true });
    look();
  });
}

/** Runs in the page, and reads every part of the statement in a row. @param {number} index @returns {Promise<string>} */
async function readStatement(index) {
  const details = document.getElementById("answers").children[index].querySelector("details");
  details.open = true;
  while (!details.querySelector("h3")) await new Promise((resolve) => setTimeout(resolve));
  const words = (block, cells) => [...block.querySelectorAll(cells)].map((cell) => cell.textContent).join(" ");
  const read = (block, cells = "th, td") => (block.matches(".frame") ? words(block, cells) : block.textContent);
  const readParts = (block) => {
    const parts = [read(block.lastElementChild)];
    while (parts.length < Number(block.querySelector("span").textContent)) {
      block.querySelector("button:last-of-type").click();
      parts.push(read(block.lastElementChild, "tbody :is(th, td)"));
    }
    return parts.join(" ");
  };
  const blocks = [...details.querySelector("div").children];
  const text = blocks.map((block) => (block.matches(".parts") ? readParts(block) : read(block))).join(" ");
  details.open = false;
  return text;
}

/** The first answers on the page, which are of the latest files, once all have come. They have no statements.
 * @param {Page} page @param {number} count @returns {Promise<Answer[]>} */
export async function answers(page, count) {
  await page.evaluate(finished);
  const all = await page.evaluate(() =>
    [...document.getElementById("answers").children].map((row) => {
      const [heading, name, message, fingerprint] = ["strong", "bdi", ".message", ".fingerprint code"].map(
        (part) => row.querySelector(part)?.textContent,
      );
      return { name, heading, message, ...(fingerprint && { fingerprint }) };
    }),
  );
  return all.slice(0, count);
}

/** Requires the page to say of the latest files what misere-verified says, word for word.
 * @param {Page} page @param {string[]} paths @returns {Promise<Answer[]>} */
export async function assertAsTheProgram(page, paths) {
  const found = await answers(page, paths.length);
  for (const [index, path] of paths.entries()) {
    if (found[index].fingerprint) found[index].statement = oneLine(await page.evaluate(readStatement, index));
    assert.deepEqual(found[index], byProgram(path));
  }
  return found;
}

/** Requires the latest files to be valid in the page, with the fingerprints that misere-check gives.
 * @param {Page} page @param {string} checker @param {string[]} paths */
export async function assertValid(page, checker, paths) {
  const { stdout } = spawnSync(checker, ["--json", ...paths], { encoding: "utf8" });
  const verdicts = stdout.trimEnd().split("\n").map((line) => JSON.parse(line));
  const found = await answers(page, paths.length);
  assert.deepEqual(
    found.map(({ name, heading, message, fingerprint }) => [name, heading, fingerprint ?? message]),
    verdicts.map(({ file, sha256 }) => [basename(file), "Valid", sha256]),
  );
}
