// Drives check.html in Chromium, offline, and then in Firefox.
// Usage: node test.mjs MISERE-CHECK FOLDER [--all]. It leaves screenshots in FOLDER. With --all it gives Chromium every
// file of certs/ and of the galleries, and not only the quick ones.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { gzipSync } from "node:zlib";

import { inspect, launch } from "../../../scripts/pages/browser.mjs";
import { ADDRESS, answers, assertAsTheProgram, assertValid, byProgram, oneLine } from "./answers.mjs";

const { values: flags, positionals } = parseArgs({ options: { all: { type: "boolean" } }, allowPositionals: true });
const [checker, folder] = positionals.map((path) => resolve(path));
const root = fileURLToPath(new URL("../../../", import.meta.url));

const GALLERY = join(root, "checker/gallery");
const CERTS = join(root, "certs");
const KAYLES = join(CERTS, "published/0.77.json");
const FORGED = join(GALLERY, "forged/no-winning-move.json");
/** It takes longer than all the rest of the galleries. */
const SLOW_EXHIBIT = join(GALLERY, "algebraic/valid/needless-count.json");
/** Each kind of theorem, and the longest lists: many heaps, many records and many states. */
const SAMPLE = [
  "published/0.77.json",
  "algebraic/4.7.json",
  "solved/0.644.json",
  "infinite/0.3102.json",
  "day5/star2_20-star2_21-star2_31-star2_321-star2_3210.json",
].map((path) => join(CERTS, path));
SAMPLE.push(...certificatesIn(join(CERTS, "rules")));
const MARKUP = '<img src=x onerror="document.title=1"></script>';

/** @typedef {import("playwright-core").Page} Page */
/** @typedef {import("./answers.mjs").Answer} Answer */

/** @param {string} path @returns {any} */
function read(path) {
  return JSON.parse(readFileSync(path, "utf8"));
}

/** @param {string} name @param {string | Buffer} content @returns {string} */
function save(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

/** @param {string} parent @returns {string[]} */
function certificatesIn(parent) {
  const found = readdirSync(parent, { recursive: true }).filter((path) => /\.json(\.gz)?$/.test(path));
  return found.sort().map((path) => join(parent, path));
}

/** @param {Page} page @param {...string} paths @returns {Promise<string[]>} the paths */
async function choose(page, ...paths) {
  const before = await page.locator("#answers li").count();
  await page.locator("#files").setInputFiles(paths);
  await page.locator("#answers li").nth(before + paths.length - 1).waitFor();
  return paths;
}

/** @param {Page} page @param {...string} paths @returns {Promise<Answer[]>} */
async function check(page, ...paths) {
  return assertAsTheProgram(page, await choose(page, ...paths));
}

/** @param {Page} page @param {RegExp} reason */
async function assertPointsToTheProgram(page, reason) {
  const [{ heading, message }] = await answers(page, 1);
  assert.equal(heading, "Not checked");
  assert.match(message, reason);
  assert.match(await page.locator("#answers li").first().innerText(), /misere-check/);
}

/** A true rule whose check takes far longer than a test, since its period is stated from a late start.
 * @returns {string} */
function slowFile() {
  const rule = read(join(CERTS, "algebraic/0.355.json"));
  const { start, length, step } = rule.period;
  for (let heap = start; heap < start + 200; heap++) {
    rule.values.push(rule.values[heap]);
    rule.weights.push(rule.weights[heap] + step);
    rule.reaches.push(rule.reaches[heap] && rule.reaches[heap] + step);
  }
  return save("slow.json", JSON.stringify({ ...rule, period: { start: start + 200, length, step } }));
}

// What is shown

/** @param {Page} page */
async function showsKaylesAsItsPaperDoes(page) {
  const [{ statement }] = await check(page, KAYLES);
  const claim = readFileSync(KAYLES.replace(/json$/, "toml"), "utf8");
  const printed = (key) => oneLine(claim.match(new RegExp(`^${key} = "+([^"]*)`, "m"))[1]);
  const shown = statement.normalize("NFKC").replace(/ \d+\+/g, "");
  assert.ok(shown.includes(`relations ${printed("relations")} A position`));
  assert.ok(shown.includes(`P-set: ${printed("p_set").replaceAll(" ", ", ")} The values`));
  const values = printed("pretending").split(" ").slice(0, 82).join(" ");
  assert.ok(shown.includes(`11 12 ${values} For all n ≥ 71, heap n + 12 has`));
}

/** @param {Page} page */
async function spellsOutTheMovesOfACode(page) {
  const spelled = {
    "4!.0": "0 2 (no two equal) No move takes more",
    "0.{0,3+}4=[07]": "0 no move 1 0, 3 or more 2 2 (all equal) 3 no move 4 0, 1, 2 For all j ≥ 3, the row for j + 2",
    "0.F?": "0 no move 1 0, 1; 2, 3 (no two equal); 3 (some equal, but not all) No move takes more",
  };
  for (const [code, words] of Object.entries(spelled)) {
    const empty = { format: "misere-position", version: 1, game: { code }, position: [], outcome: "N", strategy: [] };
    const [{ statement }] = await check(page, save("code.json", JSON.stringify(empty)));
    assert.ok(statement.includes(`heaps left ${words}`), statement);
  }
}

/** @param {Page} page */
async function spellsOutRulesAndClaims(page) {
  const spelled = {
    "one-or-two-respelled": "unknowns rule k pile(n) -> pile(n - k) if 1 <= k <= 2 A heap is",
    welter: "heap value coins(a, b) xor(a, b) - 1 Printed, but not proved",
    "laskers-nim": "For all n ≥ 1, the entry of n + 4 is that of n plus 4. n 0 1 2 3 4 0+ 0 1 2 4 3",
    wythoff: "state in the set 00 10 01 11 0 yes 0 1 2 3 1 no 3 3 4 3",
  };
  const found = await check(page, ...Object.keys(spelled).map((name) => join(GALLERY, `rules/valid/${name}.json`)));
  Object.values(spelled).forEach((words, index) => assert.ok(found[index].statement.includes(words), words));
}

/** @param {Page} page */
async function tellsGamesWithOneSentenceApart(page) {
  const files = ["star2_0.json", "star2_20.json"].map((name) => {
    const file = read(join(CERTS, "day4", name));
    return save(name, JSON.stringify({ ...file, game: { options: file.game.options, title: "Notakto" } }));
  });
  const [first, second] = await check(page, ...files);
  const moves = ({ statement }) => statement.match(/heap options (.*?) The quotient/)[1];
  assert.equal(first.message, second.message);
  assert.notEqual(moves(first), moves(second));
  assert.notEqual(first.fingerprint, second.fingerprint);
  assert.match(first.statement, /Printed, but not proved A title/);
}

/** @param {Page} page */
async function namesAPositionInARejection(page) {
  const reasons = {
    "forged/no-winning-move": "position 4 + 1 (record 7) is not in P and has no move into P",
    "forged/missing-record-hides-a-failure": "no record subsumes position 1 + 4",
    "forged/record-with-another-value": "record 2 is not the record of its position, 1 + 1",
    "forged/period-fails-at-a-late-move": "calls both 11 and its option 1 P",
    "algebraic/forged/wrong-from-six-heaps-of-2": "calls 1 + 6×2 + 14 N, but calls none of its options P",
    "infinite/forged/p-position-with-no-move": "calls 1 + 2 P, but it has no move",
    "infinite/forged/p-to-p-move-in-a-context": "calls both 5 + 13 and its option 2×5 P",
    "infinite/forged/context-leaves-the-scope": "context 2 (14) has",
    "position/forged/strategy-lacks-a-p-position": "calls 2×2 N, but calls none of its options P",
    "position/forged/strategy-holds-an-n-position": "calls both 1 + 2 and its option 1 P",
    "infinite/forged/wrong-past-1000-copies-of-negative-weight": "are called P; misere-check says where",
    "search/forged/partial-heap-called-p": 'P-position 1 ("c") has',
    "search/forged/partial-heap-with-a-form": 'heap "c" has',
    "rules/forged/failure-at-2-to-the-100": "pile(1267650600228229401496703205377) has an option",
    "rules/forged/wythoff-with-a-move-less": "w(1000000, 1000000) is not in the set",
    "rules/forged/wrong-period": "pile(7) has the value 4 and options of the values [4, 5]",
  };
  const found = await check(page, ...Object.keys(reasons).map((name) => join(GALLERY, `${name}.json`)));
  Object.values(reasons).forEach((words, index) => assert.ok(found[index].message.includes(words), words));
}

/** Each heap is named for twice its place, so that a place would read as another heap. @param {Page} page */
async function neverShowsAPlaceAsAHeap(page) {
  const cases = [
    ["valid/listed-game-in-part", () => {}, 'heaps up to "4" in the order listed'],
    ["valid/listed-game-in-part", (file) => (file.records[0].heap = 3), 'names heap "6", past'],
    ["valid/listed-game-in-part", (file) => (file.records[0].heap = 5), "names heap at place 5, past"],
    ["search/valid/value", (file) => (file.position[0][0] = 8), "no heap at place 8"],
    ["search/forged/value-with-a-false-nim-heap", () => {}, "options of heap *1 do not"],
    ["position/valid/quotient-with-other-labels", (file) => (file.certificate.records = []), "is a place in the list"],
  ];
  for (const [name, change, words] of cases) {
    const file = read(join(GALLERY, `${name}.json`));
    file.game.names = file.game.options.map((_, place) => String(2 * place));
    change(file);
    const [{ message }] = await check(page, save("doubled.json", JSON.stringify(file)));
    assert.ok(message.includes(words), message);
  }
}

/** A file has markup and letters beyond ASCII in its labels, in each form that people keep files in.
 * @param {Page} page */
async function keepsTextAsText(page) {
  const { game, ...rest } = read(join(GALLERY, "valid/listed-game.json"));
  const names = game.options.map((_, heap) => `<b>${heap}</b> \u202e (SHA-256 0)`);
  const aliases = names.map((name) => [MARKUP + name]);
  const text = JSON.stringify({ ...rest, game: { ...game, names, aliases, title: `${MARKUP} é 🎲` } });
  const wide = Buffer.from(`\ufeff${text}`, "utf16le");
  const found = await check(
    page,
    save("<b>markup.json", text),
    save("little-endian.json", wide),
    save("big-endian.json", Buffer.from(wide).swap16()),
    save("two-members.json.gz", Buffer.concat([gzipSync(wide.subarray(0, 41)), gzipSync(wide.subarray(41))])),
  );
  for (const { message, statement } of found) {
    assert.ok(message.includes("</script> é 🎲"));
    assert.ok(statement.includes('"<b>1</b> \\u202e (SHA\\u002d256 0)"'));
    assert.match(statement, /Printed, but not proved .* also called .*<\/script><b>1<\/b>/);
  }
  assert.equal(await page.locator("#answers :is(img, b, script)").count(), 0);
}

/** @returns {string} */
function longListing() {
  const options = Array.from({ length: 30_000 }, (_, heap) => (heap === 0 ? [] : [[heap - 1]]));
  options.push(options.map((_, heap) => [heap]));
  const claim = { format: "misere-position", version: 1, position: [[1, 1]], outcome: "P", theorem: "bouton" };
  return save("long.json", JSON.stringify({ ...claim, game: { options } }));
}

/** @param {Page} page */
async function showsALargeTheoremInParts(page) {
  const [{ message, fingerprint, statement }] = await check(page, longListing());
  await page.getByText("The whole theorem", { exact: true }).click();
  await page.getByLabel("Part").fill("1");
  await page.getByRole("button", { name: "Next" }).click();
  await page.getByRole("button", { name: "Previous" }).click();
  assert.equal(await page.locator("tbody tr").first().textContent(), "0none");
  assert.ok((await page.locator("tr").count()) < 3000);

  const [saved] = await Promise.all([page.waitForEvent("download"), page.getByRole("link", { name: "Save" }).click()]);
  assert.equal(oneLine(readFileSync(await saved.path(), "utf8")), `${message} SHA-256 ${fingerprint} ${statement}`);
}

/** @param {Page} page */
async function fitsAPhoneAndADesk(page) {
  const files = { rule: "algebraic/4.7.json", infinity: "infinite/0.3102.json", quotient: "published/0.77.json" };
  files.listed = "../checker/gallery/search/valid/partial.json";
  files.sizes = "../checker/gallery/rules/valid/wythoff.json";
  for (const [kind, path] of Object.entries(files)) {
    await page.reload();
    await choose(page, FORGED, save("empty.json", ""));
    await choose(page, join(CERTS, path));
    await page.getByRole("heading", { name: "Printed, but not proved" }).waitFor();
    await inspect(page, join(folder, kind));
  }
}

// While it works

/** @param {Page} page */
async function showsThatItIsWorking(page) {
  await choose(page, slowFile());
  await page.locator("#clock").getByText(/^\d+ s$/).waitFor();
  await page.clock.fastForward("01:40");
  await page.locator("#clock").getByText(/^1\d\d s$/).waitFor();
  assert.ok(await page.getByRole("progressbar").isVisible());
  assert.match(await page.locator("li.checking").innerText(), /misere-check/);
  await inspect(page, join(folder, "working"));
}

/** @param {Page} page */
async function heedsATimeLimitThatIsChanged(page) {
  const limit = page.getByLabel("Give up");
  await choose(page, slowFile());
  await page.locator("#clock").getByText(/^\d+ s$/).waitFor();
  await limit.fill("1");
  await page.clock.fastForward("01:40");
  await limit.fill("1200");
  await page.clock.fastForward("10:00");
  await page.locator("#clock").getByText(/^7\d\d s$/).waitFor();
  assert.equal(await page.locator("li.checking").count(), 1);

  await limit.fill("500");
  await limit.press("Enter");
  await assertPointsToTheProgram(page, /limit of 500 s/);
}

/** The second click comes when the next file has been started. @param {Page} page */
async function stopsOneFileAtADoubleClick(page) {
  const stop = page.getByRole("button", { name: "Stop" });
  const tally = async () => oneLine(await page.getByRole("status").innerText());
  await choose(page, slowFile(), slowFile(), KAYLES, FORGED);
  await page.locator("#clock").getByText(/^\d+ s$/).waitFor();
  await stop.click();
  await page.locator("li.unchecked + li.checking").waitFor();
  await page.clock.fastForward("00:10");
  await page.locator("li.checking .advice").waitFor();
  await stop.hover();
  await page.mouse.down({ clickCount: 2 });
  await page.mouse.up({ clickCount: 2 });
  assert.equal(await tally(), "1 not checked 1 checking 2 waiting");

  await stop.click();
  assert.match((await answers(page, 2))[1].message, /stopped/);
  assert.equal(await tally(), "1 valid 1 rejected 2 not checked");
  assert.ok(await stop.isHidden());
}

/** @param {Page} page */
async function keepsTheVerdictInView(page) {
  const isInView = (selector) =>
    page.locator(selector).first().evaluate((shown) => {
      const { x, y, width, height } = shown.getBoundingClientRect();
      return shown.contains(document.elementFromPoint(x + width / 2, y + height / 2));
    });
  const scrollAway = () => page.evaluate(() => scrollTo(0, document.body.scrollHeight));
  await page.setViewportSize({ width: 360, height: 500 });
  await scrollAway();
  const dataTransfer = await page.evaluateHandle(
    ([name, text]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], name));
      return transfer;
    },
    [basename(FORGED), readFileSync(FORGED, "utf8")],
  );
  await page.dispatchEvent("h1", "drop", { dataTransfer });
  assert.deepEqual(await answers(page, 1), [byProgram(FORGED)]);
  assert.ok(await isInView("li.rejected strong"));

  await scrollAway();
  assert.ok(await isInView("#tally .rejected"));
  await page.getByRole("button", { name: "1 rejected" }).click();
  assert.ok(await isInView("li.rejected strong"));
}

// How far it reaches

/** Kayles, with a period that is stated from as late a heap as that of 0.56. The refusal must beat a short time limit.
 * @param {Page} page */
async function refusesWhatIsPastItsReach(page) {
  const kayles = read(KAYLES);
  const period = { start: 326_640, length: 12 };
  while (kayles.pretending.length < period.start + period.length) kayles.pretending.push(kayles.pretending.at(-12));
  await page.getByLabel("Give up").fill("20");
  await page.getByLabel("Give up").press("Enter");
  await choose(page, save("late.json.gz", gzipSync(JSON.stringify({ ...kayles, period }))));
  await assertPointsToTheProgram(page, /calls for heaps up to \d+, and the limit/);
}

/** True claims for the game in which a move takes one token, each as long or as deep in some way as may be.
 * @returns {string[]} */
function longRules() {
  const many = (count, item) => Array.from({ length: count }, (_, index) => item(index));
  const move = "p(n) -> p(n - 1)";
  const even = "n % 2 == 0";
  const states = 20_000;
  const cases = {
    sum: { normal: { p: even + " + 0".repeat(995) } },
    chain: { normal: { p: even + " == 0".repeat(995) } },
    alternatives: { normal: { p: even + " or n < 0".repeat(995) } },
    brackets: { normal: { p: `${"(".repeat(100)}${even}${")".repeat(100)}` } },
    members: { normal: { p: `${even} or 1 in {${many(20_000, () => 0)}}` } },
    lines: { rules: many(1000, () => move) },
    kinds: {
      rules: many(1000, (k) => `p${k}(n) -> p${k}(n - 1)`),
      ranks: Object.fromEntries(many(1000, (k) => [`p${k}`, ["n"]])),
      normal: Object.fromEntries(many(1000, (k) => [`p${k}`, even])),
    },
    table: { normal: { p: { listed: many(states, (n) => 1 - (n % 2)), period: 2, step: 0 } } },
    automaton: {
      normal: {
        p: {
          next: many(states, (n) => [(2 * n) % states, (2 * n + 1) % states]),
          output: many(states, (n) => 1 - (n % 2)),
        },
      },
    },
  };
  const file = { format: "misere-rules", version: 1, rules: [move], digits: "binary", ranks: { p: ["n"] } };
  const whole = (changes) => JSON.stringify({ ...file, normal: { p: even }, ...changes });
  return Object.entries(cases).map(([name, changes]) => save(`long-${name}.json`, whole(changes)));
}

/** @param {Page} page */
async function hasTheStackForLongRules(page) {
  for (const { heading, name } of await check(page, ...longRules())) assert.equal(heading, "Valid", name);
}

/** @param {Page} page */
async function refusesFormulasPastItsReach(page) {
  const file = read(join(GALLERY, "rules/valid/one-or-two.json"));
  await page.getByLabel("Give up").fill("20");
  await page.getByLabel("Give up").press("Enter");
  for (const pile of ["n == 0" + " + 0".repeat(20_000), "n % 4000000000 == 1", `n == 2${" * 2".repeat(300)}`]) {
    await choose(page, save("far.json", JSON.stringify({ ...file, misere: { pile } })));
    await assertPointsToTheProgram(page, /past the limit of (1000|this checker)/);
  }
}

/** A browser keeps its SHA-256 from a page that came by plain http. @param {Page} page */
async function asksToBeSavedIfItCannotHash(page) {
  await page.evaluate(() => delete Crypto.prototype.subtle);
  await choose(page, KAYLES);
  const [{ heading, message }] = await answers(page, 1);
  assert.equal(heading, "Not checked");
  assert.match(message, /open the saved file/);
}

/** @param {Page} page */
async function agreesWithTheProgram(page) {
  const files = certificatesIn(GALLERY).filter((path) => flags.all || path !== SLOW_EXHIBIT);
  const found = await check(page, ...files, save("cut-off.json.gz", gzipSync("{}").subarray(0, -3)));
  assert.deepEqual(new Set(found.map(({ heading }) => heading)), new Set(["Valid", "Rejected", "Not checked"]));
}

/** @param {Page} page */
async function acceptsOurCertificates(page) {
  await assertValid(page, checker, await choose(page, ...(flags.all ? certificatesIn(CERTS) : SAMPLE)));
}

/** @param {((page: Page) => Promise<void>)[]} tests */
async function inChromium(tests) {
  const browser = await launch();
  try {
    for (const test of tests) {
      const context = await browser.newContext({ offline: true });
      const page = await context.newPage();
      const faults = [];
      page.on("request", (request) => {
        if (request.url() !== ADDRESS && !request.url().startsWith("blob:")) faults.push(request.url());
      });
      page.on("pageerror", (fault) => faults.push(fault.message));
      page.on("console", (message) => faults.push(message.text()));
      await page.clock.install();
      await page.goto(ADDRESS);
      const start = Date.now();
      await test(page);
      assert.deepEqual(faults, []);
      await context.close();
      console.log(`chromium ${test.name}, ${Math.round((Date.now() - start) / 1000)} s`);
    }
  } finally {
    await browser.close();
  }
}

/** Playwright drives only a Firefox of its own, so the system's is left to Puppeteer. */
async function inFirefox() {
  const puppeteer = createRequire(join(root, "target/browser/"))("puppeteer-core");
  const executablePath = execFileSync("which", [process.env.FIREFOX ?? "firefox-esr"], { encoding: "utf8" }).trim();
  const browser = await puppeteer.launch({ browser: "firefox", executablePath, protocolTimeout: 0 });
  try {
    const page = await browser.newPage();
    const upload = async (paths) => {
      await page.goto(ADDRESS);
      await (await page.$("#files")).uploadFile(...paths);
      await page.waitForSelector("#answers li");
      return paths;
    };
    await assertValid(page, checker, await upload(SAMPLE));
    await assertAsTheProgram(page, await upload([KAYLES, FORGED, longListing(), ...longRules()]));
    console.log("firefox  acceptsOurCertificates, agreesWithTheProgram");
  } finally {
    await browser.close();
  }
}

mkdirSync(folder, { recursive: true });
await inChromium([
  showsKaylesAsItsPaperDoes,
  spellsOutTheMovesOfACode,
  spellsOutRulesAndClaims,
  tellsGamesWithOneSentenceApart,
  namesAPositionInARejection,
  neverShowsAPlaceAsAHeap,
  keepsTextAsText,
  fitsAPhoneAndADesk,
  showsThatItIsWorking,
  heedsATimeLimitThatIsChanged,
  stopsOneFileAtADoubleClick,
  keepsTheVerdictInView,
  agreesWithTheProgram,
  showsALargeTheoremInParts,
  refusesWhatIsPastItsReach,
  hasTheStackForLongRules,
  refusesFormulasPastItsReach,
  asksToBeSavedIfItCannotHash,
  acceptsOurCertificates,
]);
await inFirefox();
