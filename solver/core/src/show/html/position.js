// The box on a page in which a position is typed. It is read as `misere outcome` reads it, and repeated as read.
/* global notation, Mistake */
/* exported playPositions, answerOf */
"use strict";

/** The page's way of answering, once it has been given to `playPositions`. */
let answerOf;

/**
 * The first few winning moves, a line each.
 * @param {Generator<[bigint, bigint[]], boolean>} moves yields a heap and its option, and returns whether that is all.
 * @returns {string}
 */
function describeMoves(moves) {
  const MAX_MOVES = 12;
  const lines = [];
  let next = moves.next();
  for (; !next.done && lines.length < MAX_MOVES; next = moves.next()) {
    const [heap, option] = next.value;
    lines.push(`${notation.name(heap)} → ${notation.write(option)}`);
  }
  const areAll = next.done && next.value;
  if (lines.length) return `${areAll ? "Winning moves" : "Some winning moves"}:\n${lines.join("\n")}`;
  return areAll ? "There is no move left." : "The page gave up its search for a winning move: run misere outcome.";
}

/**
 * Answers whatever is in the box.
 * @param {(heaps: bigint[]) => {isP: boolean, reason?: string, moves: Generator<[bigint, bigint[]], boolean>}} answer
 *   gets at least one heap, in increasing order, and throws a Mistake if the page does not cover them.
 */
function playPositions(answer) {
  answerOf = answer;
  const reply = (/** @type {string} */ text) => {
    try {
      const heaps = notation.read(text);
      if (!heaps.length) return "";
      const { isP, reason, moves } = answer(heaps);
      const verdict = isP ? "P: the player to move loses." : "N: the player to move wins.";
      const details = [reason, !isP && describeMoves(moves)].filter(Boolean).join(" ");
      return `${verdict}\nPosition: ${notation.write(heaps)}\n${details}`.trimEnd();
    } catch (error) {
      if (error instanceof Mistake) return error.message;
      throw error;
    }
  };
  const box = document.getElementById("position");
  const update = () => (document.getElementById("answer").textContent = reply(box.value));
  box.addEventListener("input", update);
  update();
}
