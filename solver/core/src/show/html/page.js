// Brings a result to life, on a page of its own or within the solver's.
/* global Engine, control, drawPictures, startMatch, startQuestions */
/* exported startResult, startPage */
"use strict";

/** @param {Engine} engine it has the result's game open. */
function startResult(engine) {
  drawPictures();
  if (!control("play")) return;
  startMatch(engine);
  startQuestions(engine);
}

function startPage() {
  const engine = new Engine();
  const enclosed = document.querySelector("#check a[href^='data:']")?.href;
  const certificate = enclosed && decodeURIComponent(enclosed.slice(enclosed.indexOf(",") + 1));
  engine.opening = { ask: "unpack", game: control("game")?.textContent, certificate };
  startResult(engine);
}
