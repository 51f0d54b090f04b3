// The moves of a page's game, for the player of any kind of certificate.
/* exported searchMoves, without */
"use strict";

/** A code's `leading` digits and repeating `block`, or each heap's `options`; and the words that notation.js reads. */
const game = JSON.parse(document.getElementById("game").textContent);

/**
 * The ways to leave `rest` tokens in `count` heaps, each at least `least` and `gap` more than the one before.
 * @param {bigint} rest @param {bigint} count @param {bigint} least @param {bigint} gap @returns {Generator<bigint[]>}
 */
function* partitions(rest, count, least, gap) {
  if (count === 0n && rest === 0n) yield [];
  if (count === 1n && rest >= least) yield [rest];
  for (let part = least; count > 1n && part * count + (gap * count * (count - 1n)) / 2n <= rest; part++) {
    for (const others of partitions(rest - part, count - 1n, part + gap, gap)) yield [part, ...others];
  }
}

/** @param {bigint} rest @param {bigint} count @param {string} sizes @returns {Generator<bigint[]>} */
function* splits(rest, count, sizes) {
  if (sizes === "AllEqual" && count > 1n) {
    if (rest % count === 0n) yield Array(Number(count)).fill(rest / count);
    return;
  }
  for (const parts of partitions(rest, count, 1n, sizes === "AllUnequal" ? 1n : 0n)) {
    if (sizes !== "NotAllEqual" || count < 2n || parts[0] !== parts.at(-1)) yield parts;
  }
}

/** A heap's options, by kind of move. @param {bigint} heap @returns {Generator<Iterable<bigint[]>>} */
function* kindsOfMove(heap) {
  if (game.options) yield game.options[Number(heap)].map((option) => option.map(BigInt));
  const { leading, block } = game;
  const digit = (/** @type {bigint} */ taken) =>
    leading[Number(taken)] ?? block[Number((taken - BigInt(leading.length)) % BigInt(block.length))];
  // Taking nearly all of a heap comes early, since a long search of an infinite code would never get there.
  for (let turn = 0n; turn <= heap && (block.length || turn < leading.length); turn++) {
    const taken = !block.length ? turn : turn % 2n ? heap - turn / 2n : turn / 2n;
    yield [];
    for (const [fewest, orMore, sizes] of digit(taken)) {
      const most = orMore || heap - taken < fewest ? heap - taken : BigInt(fewest);
      for (let count = BigInt(fewest); count <= most; count++) yield splits(heap - taken, count, sizes);
    }
  }
}

/** A position less one copy of a heap. @param {bigint[]} heaps @param {bigint} heap @returns {bigint[]} */
function without(heaps, heap) {
  const first = heaps.indexOf(heap);
  return heaps.filter((_, place) => place !== first);
}

/**
 * Yields the winning moves among as many options as there is time for, and returns whether it tried them all.
 * @param {bigint[]} heaps
 * @param {(others: bigint[]) => (option: bigint[]) => boolean} winsBeside whether an option and the other heaps are P.
 * @returns {Generator<[bigint, bigint[]], boolean>}
 */
function* searchMoves(heaps, winsBeside) {
  const [TRIES_FOR_A_KIND, TRIES_FOR_A_HEAP] = [20000, 200000];
  let triedAll = true;
  for (const heap of new Set(heaps)) {
    const wins = winsBeside(without(heaps, heap));
    let tries = 0;
    for (const kind of kindsOfMove(heap)) {
      const limit = ++tries + TRIES_FOR_A_KIND;
      for (const option of kind) {
        if (wins(option)) yield [heap, option];
        if (++tries > limit) break;
      }
      triedAll &&= tries <= Math.min(limit, TRIES_FOR_A_HEAP);
      if (tries > TRIES_FOR_A_HEAP) break;
    }
  }
  return triedAll;
}
