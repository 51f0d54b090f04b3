// Works out the outcome and the winning moves of the position typed into the page of a proof of infinity.
/* global playPositions, searchMoves, Mistake */
"use strict";
const rule = JSON.parse(document.getElementById("data").textContent);
const repeatable = new Map(rule.heaps.map((entry) => [entry.heap, entry]));
const contexts = new Map(rule.contexts.map((context) => [context.heaps.join(), context.state]));

/**
 * Whether a position is P, or undefined if the rule does not cover it.
 * @param {bigint[]} position @returns {boolean | undefined}
 */
function isP(position) {
  const heaps = position.map(Number).filter((heap) => heap > 0);
  const others = heaps.filter((heap) => !repeatable.has(heap)).sort((a, b) => a - b);
  let state = contexts.get(others.join());
  if (state === undefined) return undefined;
  let weight = 0;
  for (const entry of heaps.filter((heap) => repeatable.has(heap)).map((heap) => repeatable.get(heap))) {
    state = rule.maps[entry.map][state];
    weight += entry.weight;
  }
  const { low, high } = rule.window;
  return rule.outcomes[state][Math.min(Math.max(weight, low), high) - low] === "P";
}

playPositions((heaps) => {
  if (isP(heaps) === undefined) throw new Mistake(`The rule covers only ${rule.scope}.`);
  return { isP: isP(heaps), moves: searchMoves(heaps, (others) => (option) => isP([...others, ...option])) };
});
