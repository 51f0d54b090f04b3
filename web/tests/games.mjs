// A game of every kind, seeded positions of each, and how answers are compared.

let seed = 36;
/** @param {number} least @param {number} most @returns {number} */
function draw(least, most) {
  seed = (seed * 48271) % 2147483647;
  return least + (seed % (most - least + 1));
}

const some = (most, part) => () => Array.from({ length: draw(1, most) }, part).join(" + ");
const heap = (most) => () => draw(1, most);
/** Past 32 bits, which is all that the engine's addresses have. */
const huge = () => (draw(0, 1) ? draw(1, 40) : 2n ** BigInt(draw(32, 60)) + BigInt(draw(0, 40)));
const oneOf = (...names) => () => names[draw(0, names.length - 1)];
const board = (rows, columns, taken) => () => {
  const row = () => Array.from({ length: columns }, () => (draw(0, 4) ? "." : taken)).join("");
  return Array.from({ length: rows }, row).join("/");
};

/** Each game's text, and the function that draws a position. @type {[string, () => string][]} */
export const GAMES = [
  ["kayles", some(3, huge)],
  ["0.26", some(3, huge)],
  ["0.07", some(3, heap(36))],
  ["0.[71]", some(3, huge)],
  ["0.[7]", some(3, huge)],
  ["*2#320", some(4, heap(5))],
  ["notakto(3)", some(2, board(3, 3, "x"))],
  ["cram(3,4)", some(2, board(3, 4, "X"))],
  ["chomp(3,3)", some(2, oneOf("(3,2,1)", "(2,2)", "(3,1,1)", "(3,3,2)"))],
  ["node-kayles(cycle(7))", some(2, oneOf("{0..6}", "{0..3}", "{2..6}"))],
  ["# Skittles\npin: 0\npair: pin, 0\nrow: pair, pin, pin + pin", some(4, oneOf("pin", "pair", "row"))],
  [
    "strip(n) -> strip(n - k) if 1 <= k <= 2\nring(n) where n >= 3\nring(n) -> strip(n - 1)",
    some(3, () => (draw(0, 1) ? `strip(${huge()})` : `ring(${draw(3, 99)})`)),
  ],
  ["bar(a, b) -> bar(a - k, b) if k > 0\nbar(a, b) -> bar(a, b - k) if k > 0\nbar(a, b) -> bar(a - k, b - k) if k > 0", () => `bar(${huge()}, ${huge()})`],
];

/** An answer without the game's title, or what depends on which search was first: how it is known, the order of
 * its parts and its moves, and which moves a list has that is cut short. @param {string} text @returns {string} */
export function gist(text) {
  const inOrder = (_, sum) => ` ${sum.split(" + ").sort().join(" + ")} is a `;
  const lines = text.replace(/ in .*, the position (.*) is a /, inOrder).split("\n");
  const unsteady = text.includes("… and") ? /^(Known |Its class )|→/ : /^(Known |Its class )/;
  return lines.filter((line) => line && !unsteady.test(line)).sort().join("\n");
}
