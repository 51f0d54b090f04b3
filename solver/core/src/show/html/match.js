// A game in progress on some boards, and who wins it. It knows of no ruleset, and draws nothing.
/* global lying, answerOf, Mistake */
/* exported Match */
"use strict";

/**
 * @typedef {{frame?: Frame, parts: number[], marks: Map<number, number>, origin: string}} Board the positions that lie
 *   on one frame, the turn at which each cell was clicked, and the name of the first position that was laid there.
 * @typedef {{board: number, part: number, cells: number[], parts: number[]}} Play a move, and where it is made.
 */

/** It never changes, so that a move is undone by going back to the match before. */
class Match {
  /** @param {Board[]} boards @param {number} turn how many moves have been made. */
  constructor(boards = [], turn = 0) {
    this.boards = boards;
    this.turn = turn;
  }

  /** The same with more positions. Those that fit together share a board. @param {number[]} parts @returns {Match} */
  with(parts) {
    const added = [];
    for (const part of parts) Match.lay(part, added.at(-1), added);
    return new Match([...this.boards, ...added], this.turn);
  }

  /** @param {number} board @returns {Match} */
  without(board) {
    return new Match(this.boards.toSpliced(board, 1), this.turn);
  }

  /** Puts a position on a board if it fits there, and otherwise on a new one.
   * @param {number} part @param {Board | undefined} board @param {Board[]} boards */
  static lay(part, board, boards) {
    const { frame, isFree, name } = lying.get(part);
    const overlaps = (other) => lying.get(other).isFree.some((free, cell) => free && isFree[cell]);
    const fits = board && board.frame === frame && (frame ? !board.parts.some(overlaps) : !board.parts.length);
    if (fits) board.parts.push(part);
    else boards.push({ frame, parts: [part], marks: new Map(), origin: name });
  }

  /** @returns {Play[]} */
  plays() {
    return this.boards.flatMap(({ parts }, board) =>
      parts.flatMap((number, part) => lying.get(number).moves.map((move) => ({ board, part, ...move }))),
    );
  }

  /** @param {Play} play @returns {Match} */
  after({ board, part, cells, parts }) {
    const old = this.boards[board];
    const marks = new Map([...old.marks, ...cells.map((cell) => [cell, this.turn + 1])]);
    const boards = [{ ...old, parts: old.parts.toSpliced(part, 1), marks }];
    for (const number of parts) Match.lay(number, boards[0], boards);
    return new Match(this.boards.toSpliced(board, 1, ...boards), this.turn + 1);
  }

  /** Whether the player to move loses, or else why that is not known. @returns {{isP?: boolean, doubt?: string}} */
  verdict() {
    const heaps = this.boards.flatMap(({ parts }) => parts.map((number) => lying.get(number).heap));
    try {
      return { isP: answerOf([0n, ...heaps].sort((x, y) => Number(x - y))).isP };
    } catch (error) {
      if (error instanceof Mistake) return { doubt: error.message };
      throw error;
    }
  }

  /** Each move, with whether it is known to win or to lose. @returns {(Play & {wins?: boolean})[]} */
  judgedPlays() {
    return this.plays().map((play) => ({ ...play, wins: this.after(play).verdict().isP }));
  }

  /** Who wins, in words. @param {(Play & {wins?: boolean})[]} plays as `judgedPlays` gives them. @returns {string} */
  standing(plays) {
    const [next, other] = this.turn % 2 ? ["second", "first"] : ["first", "second"];
    if (!plays.length && this.turn) return `No move is left. The ${other} player moved last, so the ${next} has won.`;
    if (!plays.length) return "There is no move, so the player to move has won.";
    // What does not cover a position may yet cover one of its options that is P, or all of them.
    const areAllKnown = plays.every((play) => play.wins !== undefined);
    if (plays.some((play) => play.wins)) {
      const caveat = areAllKnown ? "" : " This page does not know of every move whether it wins.";
      return `N: the ${next} player is to move, and can force a win.${caveat}`;
    }
    if (areAllKnown) return `P: the ${next} player is to move, and the ${other} can force a win.`;
    return `The ${next} player is to move, and this page does not know who wins. ${this.verdict().doubt}`;
  }
}
