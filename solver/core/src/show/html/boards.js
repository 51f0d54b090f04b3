// Draws a match, and lets one play it with a pointer or a keyboard.
/* global lying, notation, Match, Mistake */
"use strict";

const MOST_BOARDS = 40;
const SVG = "http://www.w3.org/2000/svg";
const control = (/** @type {string} */ id) => document.getElementById(id);

/** The matches that Undo goes back through. The last is shown. @type {Match[]} */
const past = [];
/** The moves of the match that is shown. */
let plays = [];
/** The cells that have been clicked towards a move, all on one board. */
let chosen = { board: -1, cells: [] };
/** For each board, the cell that Tab stops at. */
const stops = [];

/** @param {string} tag @param {object} properties @param {...(Node | string)} children @returns {HTMLElement} */
function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** Lines that join cells. @param {Frame} frame @param {Object<string, number[][]>} linesByClass */
function strokes({ size, places }, linesByClass) {
  const shape = (tag, attributes) => {
    const made = document.createElementNS(SVG, tag);
    for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
    return made;
  };
  // A line stops short of the centres, so that two in a row do not look like one.
  const end = (from, to) => {
    const distance = Math.hypot(to[0] - from[0], to[1] - from[1]);
    return from.map((length, axis) => 0.5 + length + (0.2 * (to[axis] - length)) / distance);
  };
  const stretch = (from, to) => `M${end(from, to)}L${end(to, from)}`;
  const line = (cells) => cells.slice(1).map((cell, before) => stretch(places[cells[before]], places[cell])).join("");
  const svg = shape("svg", { viewBox: `0 0 ${size.join(" ")}`, "aria-hidden": true });
  for (const [name, lines] of Object.entries(linesByClass)) {
    svg.append(shape("path", { class: name, d: lines.map(line).join("") }));
  }
  return svg;
}

/** @param {Frame} frame @param {number} cell @returns {string} */
function cellName({ labels, columns }, cell) {
  return labels ? `vertex ${labels[cell]}` : `row ${Math.floor(cell / columns) + 1}, column ${(cell % columns) + 1}`;
}

/** The moves on a board that the clicks so far can lead to. @param {number} board @returns {Play[]} */
function openPlays(board) {
  const cells = chosen.board === board ? chosen.cells : [];
  return plays.filter((play) => play.board === board && cells.every((cell) => play.cells.includes(cell)));
}

/** @param {Board} shown @param {number} board @returns {HTMLElement} */
function drawCells({ frame, parts, marks }, board) {
  const open = openPlays(board);
  const winning = open.filter((play) => play.wins && control("hints").checked).map((play) => play.cells);
  const [usable, hinted] = [new Set(open.flatMap((play) => play.cells)), new Set(winning.flat())];
  const clicked = chosen.board === board ? chosen.cells.length : 0;
  const lastClicks = new Set(winning.filter((cells) => cells.length === clicked + 1).flat());
  const pictures = parts.map((part) => lying.get(part).isFree);
  const isFree = (cell) => pictures.some((picture) => picture[cell]);
  const buttons = frame.places.map(([x, y], cell) => {
    const turn = marks.get(cell);
    const state = turn ? `played at move ${turn}` : isFree(cell) ? "free" : "out of play";
    const button = element("button", {
      id: `cell-${board}-${cell}`,
      className: turn ? ["second", "first"][turn % 2] : isFree(cell) ? "free" : "gone",
      textContent: frame.labels?.[cell] ?? turn ?? (isFree(cell) ? "" : "×"),
      title: cellName(frame, cell),
      ariaLabel: `${cellName(frame, cell)}, ${state}${hinted.has(cell) ? ", in a winning move" : ""}`,
      ariaDisabled: !usable.has(cell),
      ariaPressed: chosen.board === board && chosen.cells.includes(cell),
      tabIndex: cell === (stops[board] < frame.places.length ? stops[board] : 0) ? 0 : -1,
      onclick: () => choose(board, cell),
      onkeydown: (event) => walk(event, frame, board, cell),
    });
    button.classList.toggle("hinted", lastClicks.has(cell));
    button.style.cssText = `--x:${x};--y:${y}`;
    return button;
  });
  const edges = Object.groupBy(frame.edges ?? [], (edge) => (edge.every(isFree) ? "edges" : "lost"));
  const lines = strokes(frame, { ...edges, hints: winning });
  const cells = element("div", { className: frame.labels ? "cells graph" : "cells" }, lines, ...buttons);
  cells.style.cssText = `--across:${frame.size[0]};--down:${frame.size[1]}`;
  return element("div", { className: "tray" }, cells);
}

/** A position that has no picture, with a button for each move. @param {Board} shown @param {number} board */
function drawOptions({ parts }, board) {
  const sum = (numbers) => numbers.map((number) => lying.get(number).name).join(" + ") || "nothing";
  const button = (play, place) => {
    const isHinted = play.wins && control("hints").checked;
    const [id, className, onclick] = [`option-${board}-${place}`, isHinted ? "hinted" : "", () => move(play)];
    return element("button", { id, className, onclick }, `→ ${sum(play.parts)}${isHinted ? " (wins)" : ""}`);
  };
  return element("div", { className: "controls" }, sum(parts), ...openPlays(board).map(button));
}

/** @param {Board} shown @param {number} board @returns {HTMLElement} */
function drawBoard(shown, board) {
  const [name, isOver] = [`Board ${board + 1}`, !plays.some((play) => play.board === board)];
  const onclick = () => show(past.at(-1).without(board));
  const remove = element("button", { id: `remove-${board}`, ariaLabel: `Remove ${name}`, onclick }, "Remove");
  // Where rules are mixed, a position's name begins with the word for its own.
  const word = shown.origin.match(/^[a-z-]+(?=\()/)?.[0];
  const caption = element("figcaption", {}, name, word ? ` (${word})` : "", isOver ? ": no move" : "", remove);
  const drawing = shown.frame ? drawCells(shown, board) : drawOptions(shown, board);
  return element("figure", { className: isOver ? "over" : "" }, drawing, caption);
}

/** Draws it all again, and leaves the focus where it was. @param {string} remark */
function draw(remark = "") {
  const match = past.at(-1);
  const focused = control("boards").contains(document.activeElement) && document.activeElement.id;
  const scrolls = [...document.querySelectorAll(".tray")].map((tray) => tray.scrollLeft);
  control("boards").replaceChildren(...match.boards.map(drawBoard));
  document.querySelectorAll(".tray").forEach((tray, place) => (tray.scrollLeft = scrolls[place] ?? 0));
  if (focused) (control(focused) ?? control("undo")).focus();
  control("standing").textContent = `${match.standing(plays)} ${remark}`.trimEnd();
  control("undo").ariaDisabled = past.length < 2;
  control("reply").ariaDisabled = !plays.length;
}

/** Goes on to a match. @param {Match} match @param {string} remark */
function show(match, remark = "") {
  if (match.boards.length > MOST_BOARDS) return draw(`This page shows at most ${MOST_BOARDS} boards.`);
  past.push(match);
  plays = match.judgedPlays();
  chosen = { board: -1, cells: [] };
  draw(remark);
}

/** The page's move: one that wins, or else one that is not known to lose. @param {Match} match */
function reply(match) {
  const judged = match.judgedPlays();
  const play = judged.find((play) => play.wins) ?? judged.find((play) => play.wins === undefined) ?? judged[0];
  if (!play) return show(match);
  const cells = play.cells.map((cell) => cellName(match.boards[play.board].frame, cell)).join(" and ");
  const guess = play.wins === undefined ? ", as a guess" : "";
  show(match.after(play), `The page played ${cells && `${cells} `}on board ${play.board + 1}${guess}.`);
}

/** The reader's move. Undo takes it back together with the page's reply. @param {Play} play */
function move(play) {
  (control("replies").checked ? reply : show)(past.at(-1).after(play));
}

/** Adds a cell to those chosen, begins anew with it, or takes it back. @param {number} board @param {number} cell */
function choose(board, cell) {
  stops[board] = cell;
  const whole = () => openPlays(board).find((play) => play.cells.length === chosen.cells.length);
  if (chosen.board === board && chosen.cells.includes(cell)) {
    if (whole()) return move(whole());
    chosen.cells = chosen.cells.filter((other) => other !== cell);
    return draw();
  }
  const goesOn = chosen.board === board && openPlays(board).some((play) => play.cells.includes(cell));
  chosen = { board, cells: goesOn ? [...chosen.cells, cell] : [cell] };
  const open = openPlays(board);
  if (open.length === 1 && whole()) return move(whole());
  if (!open.length) chosen.cells = [];
  if (whole()) return draw("Click it again to end the move there, or click more.");
  draw(open.length ? "Click the rest of the move." : "No move takes that cell.");
}

/** @param {KeyboardEvent} event @param {Frame} frame @param {number} board @param {number} cell */
function walk(event, { columns = 1 }, board, cell) {
  const step = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -columns, ArrowDown: columns, Escape: 0 }[event.key];
  if (step === undefined) return;
  event.preventDefault();
  if (step === 0) chosen.cells = [];
  const next = control(`cell-${board}-${cell + step}`);
  if (!next) return;
  stops[board] = cell + step;
  next.focus();
  draw();
}

function setUpTyped() {
  try {
    const words = notation.parts(control("position").value, (word) => [lying.read(word)]).slice(0, MOST_BOARDS + 1);
    show(words.reduce((match, parts) => match.with(parts), new Match()));
  } catch (error) {
    if (!(error instanceof Mistake)) throw error;
    draw(error.message);
  }
}

function undo() {
  if (past.length > 1) show(past.splice(-2)[0]);
}

const start = new Match().with(lying.data.starts.slice(0, MOST_BOARDS));
for (const parts of new Map(start.boards.map(({ parts }) => [parts.join(), parts])).values()) {
  const name = parts.map((part) => lying.get(part).name).join(" + ");
  const isOnlySort = start.boards.every((board) => board.parts.join() === parts.join());
  const onclick = () => show(past.at(-1).with(parts));
  control("additions").append(element("button", { onclick }, isOnlySort ? "Add a board" : `Add ${name}`));
}
control("reply").onclick = () => plays.length && reply(past.at(-1));
control("undo").onclick = undo;
control("restart").onclick = () => show(start);
control("typed").onclick = setUpTyped;
control("hints").onchange = () => draw();
show(start, lying.data.starts.length > MOST_BOARDS ? `Only the game’s first ${MOST_BOARDS} parts are shown.` : "");
