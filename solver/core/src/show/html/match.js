// A game in progress between the reader and the page. It knows of no ruleset, and draws nothing.
/* exported Match, looks */
"use strict";

/**
 * @typedef {{size: number[], places: number[][], columns?: number, labels?: string[], edges?: number[][]}} Frame
 * @typedef {{cells: number[], parts: string[]}} Move the cells to click, and the names of the parts that are left.
 * @typedef {{frame?: Frame, isFree: boolean[], moves: Move[], hasMore?: boolean, tokens?: number}} Look
 * @typedef {{frame?: Frame, parts: string[], marks: Map<number, Mark>, origin: string}} Board the parts that lie on
 *   one frame, the cells that were clicked, and the name of the first part that was laid there.
 * @typedef {{turn: number, mover: "you" | "page"}} Mark
 * @typedef {Move & {board: number, part: number, wins?: boolean}} Play a move, and where it is made.
 */

/** What the engine has said of each part, by name. @type {Map<string, Look>} */
const looks = new Map();

/** It never changes, so that a move is undone by going back to the match before. */
class Match {
  /** @param {Board[]} boards @param {number} turn how many moves have been made.
   * @param {"you" | "page"} [mover] who made the last, unless the boards were changed since. */
  constructor(boards = [], turn = 0, mover = undefined) {
    Object.assign(this, { boards, turn, mover });
  }

  /** @returns {string[]} */
  get names() {
    return this.boards.flatMap((board) => board.parts);
  }

  /** The same with more parts. Those that fit together share a board. @param {string[]} parts @returns {Match} */
  with(parts) {
    const added = [];
    for (const part of parts) Match.lay(part, added.at(-1), added);
    return new Match([...this.boards, ...added], this.turn);
  }

  /** @param {number} board @returns {Match} */
  without(board) {
    return new Match(this.boards.toSpliced(board, 1), this.turn);
  }

  /** Puts a part on a board if it fits there, and otherwise on a new one.
   * @param {string} part @param {Board | undefined} board @param {Board[]} boards */
  static lay(part, board, boards) {
    const { frame, isFree } = looks.get(part);
    const overlaps = (other) => looks.get(other).isFree.some((free, cell) => free && isFree[cell]);
    const hasFrame = frame && JSON.stringify(board?.frame) === JSON.stringify(frame);
    if (hasFrame && !board.parts.some(overlaps)) board.parts.push(part);
    else boards.push({ frame, parts: [part], marks: new Map(), origin: part });
  }

  /** Each move that is listed, and each that is known to win.
   * @param {{name: string, to: string[]}[]} winning @returns {Play[]} */
  plays(winning) {
    const key = (/** @type {string[]} */ parts) => JSON.stringify(parts.toSorted());
    const ofPart = (name, board, part) => {
      const wins = new Map(winning.filter((won) => won.name === name).map(({ to }) => [key(to), to]));
      const { moves, hasMore } = looks.get(name);
      const unlisted = [...wins].filter(([own]) => hasMore && !moves.some((move) => key(move.parts) === own));
      const all = [...moves, ...unlisted.slice(0, 5).map(([, parts]) => ({ cells: [], parts, isHint: true }))];
      return all.map((move) => ({ board, part, ...move, wins: wins.has(key(move.parts)) }));
    };
    return this.boards.flatMap(({ parts }, board) => parts.flatMap((name, part) => ofPart(name, board, part)));
  }

  /** @param {Play} play @param {"you" | "page"} mover @returns {Match} */
  after({ board, part, cells, parts }, mover) {
    const [old, turn] = [this.boards[board], this.turn + 1];
    const marks = new Map([...old.marks, ...cells.map((cell) => [cell, { turn, mover }])]);
    const boards = old.frame ? [{ ...old, parts: old.parts.toSpliced(part, 1), marks }] : [];
    for (const name of parts) Match.lay(name, boards[0], boards);
    return new Match(this.boards.toSpliced(board, 1, ...boards), turn, mover);
  }

  /** Who wins, in words. @param {boolean} hasMove @param {{outcome?: string, error?: string}} verdict */
  standing(hasMove, { outcome, error }) {
    if (!hasMove && this.mover === "you") return "No move is left. You moved last, so the page has won.";
    if (!hasMove && this.mover === "page") return "No move is left. The page moved last, so you have won.";
    if (!hasMove) return "There is no move to make. Start again, or type a position to play from.";
    if (outcome === "N") return "Your move. You can force a win.";
    if (outcome === "P") return "Your move. The page can force a win, whatever you do.";
    return `Your move. The page does not know who wins (${error}).`;
  }
}
