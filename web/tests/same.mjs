// Fails if two engines answer differently: the one that is kept, and one that has just been built.
// Usage: node same.mjs KEPT FRESH
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";

import { load } from "./engine.mjs";
import { GAMES, gist } from "./games.mjs";

const engines = process.argv.slice(2).map(load);
const root = new URL("../../", import.meta.url);
let count = 0;

/** @param {object} request @returns {any} */
function both(request) {
  const steady = (reply) => ({
    ...reply,
    text: request.ask === "outcome" ? gist(reply.text) : reply.text,
    winning: reply.winning?.map((move) => JSON.stringify(move)).sort(),
  });
  const [kept, fresh] = engines.map((engine) => steady(engine(request)));
  assert.deepEqual(kept, fresh, `the engine is out of date, so run web/build.sh: ${JSON.stringify(request).slice(0, 200)}`);
  count++;
  return fresh;
}

for (const [text, position] of GAMES) {
  assert.ok(both({ ask: text.startsWith("bar") ? "formula" : "solve", input: { text }, normal: false, test: "" }).certificate, text);
  for (const format of ["latex", "fragment"]) both({ ask: "save", format });
  for (let round = 0; round < 5; round++) {
    const { parts: names } = both({ ask: "parts", text: position() });
    both({ ask: "outcome", text: names.join(" + ") || "0", value: false, normal: false });
    both({ ask: "look", names });
    both({ ask: "judge", names });
  }
}
both({ ask: "formula", input: { text: "0.33" }, normal: false, test: "n % 3 == 0" });

// A change in what the checker accepts must reach the page too.
const files = readdirSync(new URL("checker/gallery/", root), { recursive: true }).filter((path) => /forged.*\.json$/.test(path));
for (const path of files) {
  const reply = both({ ask: "solve", input: { file: readFileSync(new URL(`checker/gallery/${path}`, root), "base64") } });
  assert.ok(reply.error && !reply.page, `${path} is accepted`);
}
console.log(`The two engines agree on ${count} requests, and both refuse ${files.length} forgeries.`);
