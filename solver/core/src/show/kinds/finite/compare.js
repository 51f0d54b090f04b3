// Compares the position in a quotient's box with another, as `misere compare` does.
/* global data, pSet, product, value, answerOf, notation, Mistake */
"use strict";

/** Fewer tokens come first, and then smaller largest heaps. Each list has its largest heap first.
 * @param {number[]} a @param {number[]} b @returns {number} */
function bySize(a, b) {
  const tokens = (/** @type {number[]} */ heaps) => heaps.reduce((sum, heap) => sum + heap, 0);
  const place = a.findIndex((heap, index) => heap !== b[index]);
  return tokens(a) - tokens(b) || (place < 0 ? 0 : a[place] - b[place]);
}

/** The smallest position that tells two different elements apart. The smallest of each element are found in their
 * order, as shortest paths are. @param {number} x @param {number} y @returns {bigint[]} */
function smallestContext(x, y) {
  const firstHeaps = new Map();
  data.pretending.forEach((element, heap) => heap && !firstHeaps.has(element) && firstHeaps.set(element, heap));
  const [waiting, done] = [new Map([[0, []]]), new Set()];
  for (;;) {
    const [z, heaps] = [...waiting].reduce((least, next) => (bySize(next[1], least[1]) < 0 ? next : least));
    if (pSet.has(product(x, z)) !== pSet.has(product(y, z))) return heaps.reverse().map(BigInt);
    waiting.delete(z);
    done.add(z);
    for (const [element, heap] of firstHeaps) {
      const [next, longer] = [product(z, element), [...heaps, heap].sort((a, b) => b - a)];
      if (!done.has(next) && !(waiting.has(next) && bySize(waiting.get(next), longer) <= 0)) waiting.set(next, longer);
    }
  }
}

/** @param {string[]} texts @returns {string} */
function comparison(texts) {
  const positions = texts.map((text) => notation.read(text));
  if (positions.some((heaps) => !heaps.length)) return "";
  // This refuses a position that the quotient does not cover.
  positions.forEach(answerOf);
  const [x, y] = positions.map((heaps) => value(heaps));
  const among = data.period ? "position" : `sum of the ${data.scope}`;
  if (x === y) return `Same: both pretend to be ${data.words[x]}.\nNo ${among} tells them apart.`;
  const context = smallestContext(x, y);
  const [first, second] = [x, y].map((element) => (pSet.has(value(context, element)) ? "P" : "N"));
  return (
    `Different: they pretend to be ${data.words[x]} and ${data.words[y]}.\n` +
    `Beside ${notation.write(context)}, the first is ${first} and the second is ${second}. No smaller ${among} will do.`
  );
}

{
  const boxes = ["position", "other"].map((id) => document.getElementById(id));
  const update = () => {
    const output = document.getElementById("comparison");
    try {
      output.textContent = comparison(boxes.map((box) => box.value));
    } catch (error) {
      if (!(error instanceof Mistake)) throw error;
      output.textContent = boxes[1].value.trim() && error.message;
    }
  };
  for (const box of boxes) box.addEventListener("input", update);
}
