// Shows a theorem, which driver/statement.ml has written. It comes as text, and is only ever set as text.
/* exported showStatement */
"use strict";

/** The cells of `heads`, and of each line of a table's `body`, have tabs between them.
 * @typedef {{kind: "heading" | "paragraph" | "items" | "table", heads: string, body: string}} Block */

/** Whole lines, of about as many characters as a browser lays out at once. */
const PART = /[^]{1,20000}[^\n]*\n?/g;

/** @param {string} tag @param {...(Node | string)} children @returns {HTMLElement} */
function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

/** @param {string} heads @param {string} lines @returns {HTMLElement} */
function table(heads, lines) {
  const row = (line, top) =>
    element("tr", ...line.split("\t").map((cell, column) => element(top || column === 0 ? "th" : "td", cell)));
  const body = element("tbody", ...(lines.match(/[^\n]+/g) ?? []).map((line) => row(line, false)));
  const frame = element("div", element("table", element("thead", row(heads, true)), body));
  return Object.assign(frame, { className: "frame", tabIndex: 0 });
}

/** A long text is shown one part at a time.
 * @param {string} text @param {(part: string) => HTMLElement} draw @returns {HTMLElement} */
function inParts(text, draw) {
  const parts = text.match(PART) ?? [""];
  if (parts.length === 1) return draw(text);
  const whole = document.getElementById("parts").content.firstElementChild.cloneNode(true);
  const [previous, next] = whole.querySelectorAll("button");
  const box = whole.querySelector("input");
  let shown = 1;
  const turnTo = (number) => {
    shown = box.value = parts[number - 1] === undefined ? shown : number;
    whole.lastElementChild.replaceWith(draw(parts[shown - 1]));
  };
  whole.querySelector("span").textContent = box.max = parts.length;
  previous.onclick = () => turnTo(shown - 1);
  next.onclick = () => turnTo(shown + 1);
  box.onchange = () => turnTo(box.valueAsNumber);
  turnTo(1);
  return whole;
}

/** @param {Block} block @returns {HTMLElement} */
function drawBlock({ kind, heads, body }) {
  if (kind === "table") return inParts(body, (part) => table(heads, part));
  if (kind === "items") return inParts(body, (part) => Object.assign(element("p", part), { className: "items" }));
  return element(kind === "heading" ? "h3" : "p", body);
}

/** Fills `details`, and its link to all of the theorem as a file.
 * @param {HTMLElement} details @param {string} opening @param {Block[]} blocks */
function showStatement(details, opening, blocks) {
  const texts = blocks.flatMap(({ heads, body }) => ["\n", heads && `${heads}\n`, body.trimEnd(), "\n"]);
  details.querySelector("a").href = URL.createObjectURL(new Blob([opening, ...texts], { type: "text/plain" }));
  details.querySelector("div").append(...blocks.map(drawBlock));
}
