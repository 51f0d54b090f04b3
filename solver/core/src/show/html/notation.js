// Reads and writes positions as `misere outcome` does, and as position/notation/ is written. What it cannot be sure
// of, it refuses.
/* global game */
/* exported notation */
"use strict";

/** Why a text gets no answer. */
class Mistake extends Error {}

/** The words for a game's heaps: their sizes or, if the game is listed, their names. */
class Vocabulary {
  static MAX_HEAP = 2n ** 64n - 1n;

  /** @param {{labels: ?string[], hasOwnNames: boolean, hasOtherNumbers: boolean, isOfBoards: boolean, spellings: ?object}} game */
  constructor({ labels, hasOwnNames, hasOtherNumbers, isOfBoards, spellings }) {
    /** The numbers below this stand for the heaps in their turn. Among names, 0 is still the empty one. */
    this.numbered = hasOwnNames ? Number(!hasOtherNumbers) : labels?.length;
    this.labels = labels ?? [];
    /** The heaps that each name stands for, or null for a position that does not arise. */
    this.names = new Map(Object.entries(spellings ?? {}));
    for (let heap = this.labels.length - 1; heap >= 0; heap--) this.names.set(this.labels[heap], [heap]);
    const withDigits = hasOwnNames ? this.labels.slice(1).filter((name) => /\d/.test(name)) : [];
    /** A name of each shape. */
    this.shapes = new Map(withDigits.reverse().map((name) => [Vocabulary.shape(name), name]));
    // In a game of boards, 2x3 is likelier a board than two heaps with the number 3.
    if (isOfBoards) this.shapes.set("9x9", this.labels.at(-1));
  }

  /** A word without its particular numbers. @param {string} word @returns {string} */
  static shape(word) {
    const tight = word.replace(/\s/g, "").replace(/\d+(,\d+)*/g, "9");
    return tight.replaceAll("[", "(").replaceAll("]", ")").replace(/[X×]/g, "x");
  }

  /** A name as the game spells it, whether or not there are blanks after its commas.
   * @param {string} word @returns {string | undefined} */
  respelled(word) {
    const tight = word.includes(",") ? word.replace(/\s/g, "") : word.replaceAll("…", "...");
    return [word, tight, tight.replaceAll(",", ", ")].find((spelling) => this.names.has(spelling));
  }

  /** @param {string} word @returns {boolean} */
  isName(word) {
    return this.respelled(word) !== undefined;
  }

  /** A name that the word might be meant as one like. @param {string} word @returns {string | undefined} */
  lookalike(word) {
    return word === "0" ? undefined : this.shapes.get(Vocabulary.shape(word));
  }

  /** @param {string} word @returns {bigint[]} */
  heaps(word) {
    const named = this.names.get(this.respelled(word));
    if (named === null) throw new Mistake(`“${word}” is not a heap: it does not arise in this game.`);
    if (named) return named.length ? named.map(BigInt) : [0n];
    if (this.labels.length && !(/^\d/.test(word) && Vocabulary.number(word) < this.numbered)) {
      throw new Mistake(`“${word}” is not a heap that this page knows: type one as in “${this.labels.at(-1)}”.`);
    }
    return [Vocabulary.number(word)];
  }

  /** A whole number, as 1000, 1_000, 10^3 or 2^10. @param {string} word @returns {bigint} */
  static number(word) {
    const [, base, digits] = word.replaceAll("_", "").match(/^(?:(2|10)\^)?(\d+)$/) ?? [];
    if (!digits) throw new Mistake(`“${word}” is not a heap: type whole numbers, such as 5 8 10^6 or 100x4.`);
    const isVast = base && BigInt(digits) >= 64n;
    const number = base && !isVast ? BigInt(base) ** BigInt(digits) : BigInt(digits);
    if (isVast || number > Vocabulary.MAX_HEAP) {
      throw new Mistake(`“${word}” is too large: the largest heap is ${Vocabulary.MAX_HEAP}.`);
    }
    return number;
  }
}

class PositionNotation {
  static MAX_HEAPS = 100000;
  /** Up to this many equal heaps are written one by one. */
  static LONGEST_RUN = 4;

  /** @param {Vocabulary} vocabulary */
  constructor(vocabulary) {
    this.vocabulary = vocabulary;
  }

  /** The heaps of a position, in increasing order. @param {string} text @returns {bigint[]} */
  read(text) {
    return this.parts(text, (word) => this.vocabulary.heaps(word)).sort((x, y) => Number(x - y));
  }

  /** The parts of a position, given those that each word stands for.
   * @template T @param {string} text @param {(word: string) => T[]} partsOf @returns {T[]} */
  parts(text, partsOf) {
    const position = [];
    for (const [copies, word] of this.terms(text.trim())) {
      const parts = partsOf(word);
      if (Number(copies) * parts.length > PositionNotation.MAX_HEAPS - position.length) {
        throw new Mistake(`This page takes at most ${PositionNotation.MAX_HEAPS} heaps: run misere outcome.`);
      }
      for (let copy = 0; copy < copies && parts.length; copy++) position.push(...parts);
    }
    return position;
  }

  /** The terms of a sum or a list, which may stand in brackets. @param {string} text @returns {[bigint, string][]} */
  terms(text) {
    const { vocabulary } = this;
    if (vocabulary.isName(text)) return [[1n, text]];
    const isOwn = (word) => /^[([]|[)\]]$/.test(word) && (vocabulary.isName(word) || vocabulary.lookalike(word));
    const isList = /^\(.*\)$|^\[.*\]$/.test(text) && !this.words(text).some(isOwn);
    const words = this.words(isList ? text.slice(1, -1) : text);
    const mayHaveCommas = !isList && !words.every((word) => word.includes(",") && vocabulary.isName(word));
    // Both 1,500 and 1 000 may be one heap or two. In brackets, only a group that begins with a zero is in doubt.
    const grouped =
      (mayHaveCommas && text.match(/\d+,\d{3}(?!\d)/)) || words.join(" ").match(/(?<!\d)[1-9]\d* 0\d\d(?!\d)/);
    if (grouped) {
      throw new Mistake(`“${grouped[0]}” may be one heap or several: write a heap without commas or gaps.`);
    }
    if (mayHaveCommas && words.length > 1 && text.includes(",")) this.refuseLookalike(`(${text})`, text);
    const terms = [];
    let isJoined = false;
    for (const word of words) {
      const isTimes = /^[xX×]$/.test(word) && !vocabulary.isName(word);
      if (terms.length && (isTimes || isJoined)) terms[terms.length - 1] += word;
      else terms.push(word);
      isJoined = isTimes;
    }
    return terms.map((term) => this.copies(term));
  }

  /** What stands between separators. Those inside brackets do not count. @param {string} text @returns {string[]} */
  words(text) {
    const words = [];
    for (let plain; (plain = (text = text.replace(/^[\s,+]+/, "")).match(/^[^\s,+]+/)?.[0]); ) {
      let [length, depth] = [this.vocabulary.isName(plain) ? plain.length : 0, 0];
      for (; length < text.length && (depth > 0 || !/[\s,+]/.test(text[length])); length++) {
        depth = Math.max(0, depth + Number("([{".includes(text[length])) - Number(")]}".includes(text[length])));
      }
      words.push(text.slice(0, length));
      text = text.slice(length);
    }
    return words;
  }

  /** A number of copies, and the word for each. @param {string} term @returns {[bigint, string]} */
  copies(term) {
    if (this.vocabulary.isName(term)) return [1n, term];
    this.refuseLookalike(term);
    const [, copies = "1", word = term] = term.match(/^(\d[^xX×]*)[xX×](.+)$/) ?? [];
    this.refuseLookalike(word);
    const count = Vocabulary.number(copies);
    if (count === 0n) throw new Mistake(`“${term}” must have at least one copy of the heap.`);
    return [count, word];
  }

  /** Refuses a word that would be read as something else, but may be meant as a name.
   * @param {string} word @param {string} typed */
  refuseLookalike(word, typed = word) {
    const name = this.vocabulary.lookalike(word);
    if (name && (word !== typed || !this.vocabulary.isName(word))) {
      throw new Mistake(`“${typed}” looks like a name, but is none that this page knows: type one as in “${name}”.`);
    }
  }

  /** @param {bigint} heap @returns {string} */
  name(heap) {
    return this.vocabulary.labels[Number(heap)] ?? String(heap);
  }

  /** Heaps in increasing order, as “2 + 100×4”, or “nothing”. @param {bigint[]} heaps @returns {string} */
  write(heaps) {
    const copies = new Map();
    for (const heap of heaps) copies.set(heap, (copies.get(heap) ?? 0) + 1);
    const terms = [...copies].flatMap(([heap, count]) =>
      count > PositionNotation.LONGEST_RUN ? [`${count}×${this.name(heap)}`] : Array(count).fill(this.name(heap)),
    );
    return terms.join(" + ") || "nothing";
  }
}

const notation = new PositionNotation(new Vocabulary(game));
