// Works out the outcome and the winning moves of the position typed into a rule's page, as ../advice.rs does.
/* global game, playPositions, without */
"use strict";
const rule = JSON.parse(document.getElementById("data").textContent);
const [start, periodLength, step] = [rule.period.start, rule.period.length, rule.period.step].map(BigInt);

/** All that the rule knows of a position. @typedef {{value: number, weight: bigint, largest: bigint}} Summary */

/** @param {bigint} heap @returns {{value: number, weight: bigint, reach: bigint}} */
function measure(heap) {
  const periods = heap < start ? 0n : (heap - start) / periodLength;
  const listed = Number(heap - periods * periodLength);
  const reach = BigInt(rule.reaches[listed]);
  return {
    value: rule.values[listed],
    weight: BigInt(rule.weights[listed]) + periods * step,
    reach: reach > 0n ? reach + periods * step : 0n,
  };
}

/** @param {bigint[]} heaps @param {Summary} others @returns {Summary} */
function summarise(heaps, others = { value: 0, weight: 0n, largest: 0n }) {
  let { value, weight, largest } = others;
  for (const heap of heaps) {
    const own = measure(heap);
    value = rule.table[value][own.value];
    weight += own.weight;
    if (heap > largest) largest = heap;
  }
  return { value, weight, largest };
}

/** @param {Summary} position @returns {bigint} */
function lead(position) {
  const largest = measure(position.largest);
  return largest.reach - (position.weight - largest.weight);
}

/** The row of P-sets that serves a position. @param {Summary} position @returns {number} */
function row(position) {
  return Math.min(Math.max(Number(lead(position)), 0), rule.isP.length - 1);
}

/** @param {Summary} position @returns {boolean} */
function isP(position) {
  return rule.isP[row(position)][position.value];
}

/**
 * The ways to leave `tokens` in two heaps that win. Among smaller parts that are whole periods apart, the outcome
 * changes only with the row or the largest heap, so the end of each stretch is found by bisection.
 * @param {bigint} tokens @param {Summary} others @returns {Generator<bigint[]>}
 */
function* winningSplits(tokens, others) {
  const after = (/** @type {bigint} */ small) => summarise([small, tokens - small], others);
  const stretch = (/** @type {bigint} */ small) => `${tokens - small > others.largest} ${row(after(small))}`;
  for (let least = 1n; least < start + periodLength && least <= tokens / 2n; least++) {
    const small = (/** @type {bigint} */ periods) => least + periods * periodLength;
    const end = least < start ? 0n : (tokens / 2n - least) / periodLength;
    for (let first = 0n; first <= end; ) {
      let [last, most] = [first, end];
      while (last < most) {
        const middle = (last + most + 1n) / 2n;
        if (stretch(small(middle)) === stretch(small(first))) last = middle;
        else most = middle - 1n;
      }
      if (isP(after(small(first)))) {
        for (let periods = first; periods <= last; periods++) yield [small(periods), tokens - small(periods)];
      }
      first = last + 1n;
    }
  }
}

/** A rule's game is a finite octal code. @param {bigint[]} heaps @returns {Generator<[bigint, bigint[]], boolean>} */
function* winningMoves(heaps) {
  for (const heap of new Set(heaps)) {
    const others = summarise(without(heaps, heap));
    for (const [taken, digit] of game.leading.entries()) {
      const rest = heap - BigInt(taken);
      for (const [parts] of digit) {
        if (parts === 0 && rest === 0n && isP(others)) yield [heap, []];
        if (parts === 1 && rest > 0n && isP(summarise([rest], others))) yield [heap, [rest]];
        if (parts === 2) for (const option of winningSplits(rest, others)) yield [heap, option];
      }
    }
  }
  return true;
}

playPositions((heaps) => {
  const position = summarise(heaps);
  const reason = `The value is ${rule.words[position.value]} and the lead is ${lead(position)}.`;
  return { isP: isP(position), reason, moves: winningMoves(heaps) };
});
