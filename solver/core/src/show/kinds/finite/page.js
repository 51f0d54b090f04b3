// Works out the outcome and the winning moves of the position typed into a quotient's page.
/* global game, playPositions, searchMoves, Mistake */
"use strict";

const data = JSON.parse(document.getElementById("data").textContent);
const pSet = new Set(data.pSet);

// Each element but the identity is a generator's row applied to an element met before it.
const steps = new Map([[0, null]]);
for (const x of steps.keys()) {
  for (const row of data.rows) if (!steps.has(row[x])) steps.set(row[x], [row, x]);
}

/** @param {number} x @param {number} y @returns {number} */
function product(x, y) {
  for (let step = steps.get(y); step; step = steps.get(step[1])) x = step[0][x];
  return x;
}

/** Φ of a heap, or undefined past the last one covered. @param {bigint} heap @returns {number | undefined} */
function pretend(heap) {
  const listed = BigInt(data.pretending.length);
  if (heap < listed || !data.period) return data.pretending[Number(heap)];
  const period = BigInt(data.period);
  return data.pretending[Number(listed - period + ((heap - listed) % period))];
}

/** @param {bigint[]} heaps @param {number} start @returns {number} */
function value(heaps, start = 0) {
  return heaps.reduce((x, heap) => product(x, pretend(heap)), start);
}

playPositions((heaps) => {
  if (pretend(heaps.at(-1)) === undefined) {
    if (game.hasOwnNames) throw new Mistake(`This partial quotient covers only the ${data.scope}.`);
    throw new Mistake(`Heap ${heaps.at(-1)} is past heap ${data.pretending.length - 1}, the last one covered.`);
  }
  const x = value(heaps);
  const winsBeside = (/** @type {bigint[]} */ others) => {
    const start = value(others);
    return (/** @type {bigint[]} */ option) => pSet.has(value(option, start));
  };
  return {
    isP: pSet.has(x),
    reason: `It pretends to be ${data.words[x]}, which is ${pSet.has(x) ? "in" : "not in"} P.`,
    moves: searchMoves(heaps, winsBeside),
  };
});
