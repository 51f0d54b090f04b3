// Every position of a game of boards as it lies, with its picture and its moves, as boards.rs lists them.
/* global notation */
/* exported lying */
"use strict";

/**
 * @typedef {{size: number[], places: number[][], columns?: number, labels?: string[], edges?: number[][]}} Frame
 * @typedef {{heap: bigint, name: string, frame?: Frame, isFree: boolean[], moves: Move[]}} Position
 * @typedef {{cells: number[], parts: number[]}} Move the cells to click, and the numbers of the positions left.
 */
class Positions {
  static DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

  /** @param {{starts: number[], frames: Frame[], clicks: number[][], names: string[], digits: string}} data */
  constructor(data) {
    this.data = data;
    this.values = Object.fromEntries([...Positions.DIGITS].map((digit, value) => [digit, value]));
    /** Where each position's digits and its name begin. Only those that are played are kept whole. */
    this.offsets = [];
    /** The first position with each name. */
    this.named = new Map();
    /** The first position of each heap. */
    this.ofHeap = new Map();
    for (const cursor = { digit: 0, name: 0 }; cursor.digit < data.digits.length; ) {
      const number = this.offsets.push({ ...cursor }) - 1;
      const { name, heap } = this.decode(cursor);
      if (!this.named.has(name)) this.named.set(name, number);
      if (!this.ofHeap.has(heap)) this.ofHeap.set(heap, number);
      if (!notation.vocabulary.names.has(name)) notation.vocabulary.names.set(name, [Number(heap)]);
    }
  }

  /** @param {number} number @returns {Position} */
  get(number) {
    return this.decode({ ...this.offsets[number] });
  }

  /** The positions that a word stands for: the one of that name, or else some with the same game trees.
   * @param {string} word @returns {number[]} */
  read(word) {
    const { vocabulary } = notation;
    const named = this.named.get(vocabulary.respelled(word));
    if (named !== undefined) return [named];
    return vocabulary.heaps(word).filter(Boolean).map((heap) => this.ofHeap.get(heap));
  }

  /** Passes one position. @param {{digit: number, name: number}} cursor @returns {Position} */
  decode(cursor) {
    const { frames, clicks, names, digits } = this.data;
    const next = () => {
      for (let number = 0, unit = 1; ; unit *= 32) {
        const value = this.values[digits[cursor.digit++]];
        number += (value % 32) * unit;
        if (value < 32) return number;
      }
    };
    const list = (item) => {
      const items = [];
      for (let count = next(); count > 0; count--) items.push(item());
      return items;
    };
    const [heap, header, isFree] = [BigInt(next()), next(), []];
    const frame = frames[(header >> 1) - 1];
    for (let cell = 0, bits; cell < frame?.places.length; cell++) {
      bits = cell % 5 ? bits >> 1 : next();
      isFree.push(bits % 2 === 1);
    }
    const symbol = (free, cell) => `${cell && cell % frame.columns === 0 ? "/" : ""}${free ? "." : "x"}`;
    const name = header % 2 ? names[cursor.name++] : isFree.map(symbol).join("");
    return { heap, name, frame, isFree, moves: list(() => ({ cells: clicks[next()], parts: list(next) })) };
  }
}

const lying = new Positions(JSON.parse(document.getElementById("positions").textContent));
