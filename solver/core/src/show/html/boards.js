// Draws a match, and lets one play it with a pointer or a keyboard.
/* global control, element, looks, Match */
/* exported startMatch, playFrom */
"use strict";

const MOST_BOARDS = 40;
const MOST_TOKENS = 40;
const SVG = "http://www.w3.org/2000/svg";

/** @type {Engine} */
let referee;
/** The matches that Undo goes back through. The last is shown. @type {Match[]} */
let past = [];
/** What the engine says of the match that is shown, and its moves. There are none while the page thinks. */
let [verdict, plays] = [{}, []];
/** The cells that have been clicked towards a move, all on one board. */
let chosen = { board: -1, cells: [] };
/** For each board, the cell that Tab stops at. */
const stops = [];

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
  const pictures = parts.map((part) => looks.get(part).isFree);
  const isFree = (cell) => pictures.some((picture) => picture[cell]);
  const buttons = frame.places.map(([x, y], cell) => {
    const { turn, mover } = marks.get(cell) ?? {};
    const state = turn ? `played by ${mover === "you" ? mover : "the page"} at move ${turn}` : isFree(cell) ? "free" : "out of play";
    const button = element("button", {
      id: `cell-${board}-${cell}`,
      className: mover ?? (isFree(cell) ? "free" : "gone"),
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

/** @param {string[]} parts @returns {string} */
const sumOf = (parts) => parts.join(" + ") || "nothing";

/** A part that has no picture, with a button for each move. @param {Board} shown @param {number} board */
function drawOptions({ parts: [name] }, board) {
  const [{ tokens, hasMore }, hints] = [looks.get(name), control("hints").checked];
  const button = (play, place) => {
    const isHinted = play.wins && hints;
    const [id, className, onclick] = [`option-${board}-${place}`, isHinted ? "hinted" : "", () => move(play)];
    return element("button", { id, className, onclick }, `→ ${sumOf(play.parts)}${isHinted ? " (wins)" : ""}`);
  };
  const typed = async (event) => {
    if (event.key !== "Enter" || !plays.length) return;
    const reply = await referee.call({ ask: "move", name, text: event.target.value }, "match");
    if (reply) await (reply.parts ? move({ board, part: 0, cells: [], parts: reply.parts }) : draw(`That is refused: ${reply.error}.`));
  };
  const other = { id: `other-${board}`, placeholder: "or type what you leave", onkeydown: typed };
  const buttons = openPlays(board).filter((play) => hints || !play.isHint).map(button);
  const row = element("span", { className: "tokens", ariaHidden: true }, tokens <= MOST_TOKENS ? "●".repeat(tokens) : "");
  const moves = element("div", { className: "controls" }, ...buttons, ...(hasMore ? [element("input", other)] : []));
  return element("div", { className: "heap" }, element("strong", {}, name), " ", row, moves);
}

/** @param {Board} shown @param {number} board @returns {HTMLElement} */
function drawBoard(shown, board) {
  const name = shown.frame ? `Board ${board + 1}` : shown.origin;
  const isOver = shown.parts.every((part) => !looks.get(part).moves.length);
  const onclick = () => show(past.at(-1).without(board));
  const remove = element("button", { id: `remove-${board}`, ariaLabel: `Remove ${name}`, onclick }, "Remove");
  const caption = element("figcaption", {}, shown.frame ? name : "", isOver ? " (no move)" : "", remove);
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
  if (focused) (control(focused) ?? control("undo")).focus({ preventScroll: true });
  const standing = verdict ? match.standing(plays.length > 0, verdict) : "The page is thinking…";
  control("standing").textContent = `${remark} ${standing}`.trim();
  control("undo").ariaDisabled = past.length < 2;
  control("reply").ariaDisabled = !plays.length;
}

/** Has the engine describe some parts, and says whether it has. @param {string[]} names @returns {Promise<boolean>} */
async function lookAt(names) {
  const reply = await referee.call({ ask: "look", names: [...new Set(names)].filter((name) => !looks.has(name)) }, "match");
  for (const [name, look] of reply?.looks ?? []) looks.set(name, look);
  if (reply?.error) control("standing").textContent = reply.error;
  return Boolean(reply?.looks);
}

/** Goes on to a match, and says whether it is still the one shown once the engine has judged it.
 * @param {Match} match @param {string} remark @returns {Promise<boolean>} */
async function show(match, remark = "") {
  past.push(match);
  [verdict, plays, chosen] = [null, [], { board: -1, cells: [] }];
  draw(remark);
  const judged = await referee.call({ ask: "judge", names: match.names }, "match");
  if (!judged) return false;
  [verdict, plays] = [judged, match.plays(judged.winning ?? [])];
  draw(remark);
  history.replaceState({ ...history.state, [document.title]: [past[0], ...past.slice(1).slice(-50)] }, "");
  return true;
}

/** The page's move: one that wins, or else any. */
async function reply() {
  const [match, play] = [past.at(-1), plays.find((play) => play.wins) ?? plays[0]];
  if (!play || !(await lookAt(play.parts))) return;
  const { frame, parts } = match.boards[play.board];
  const cells = `${play.cells.map((cell) => cellName(frame, cell)).join(" and ")} on board ${play.board + 1}`;
  const made = frame ? cells : `${parts[0]} → ${sumOf(play.parts)}`;
  const guess = play.wins || verdict.outcome === "P" ? "" : ", as a guess";
  // Undo takes back the reader's move together with the reply.
  if (match.mover === "you" && past.length > 1) past.pop();
  await show(match.after(play, "page"), `The page played ${made}${guess}.`);
}

/** The reader's move. @param {Play} play */
async function move(play) {
  const match = past.at(-1);
  if ((await lookAt(play.parts)) && (await show(match.after(play, "you")))) await reply();
}

/** Adds a cell to those chosen, begins anew with it, or takes it back. @param {number} board @param {number} cell */
function choose(board, cell) {
  stops[board] = cell;
  if (!plays.length) return;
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

/** Adds some parts to a match. @param {Match} match @param {string[]} parts */
async function add(match, parts) {
  if (match.boards.length + parts.length <= MOST_BOARDS) return (await lookAt(parts)) && show(match.with(parts));
  control("standing").textContent = `This page plays on at most ${MOST_BOARDS} parts.`;
}

/** Begins a match at a position as it is typed. @param {string} text */
async function playFrom(text) {
  const reply = await referee.call({ ask: "parts", text }, "match");
  if (reply?.parts) await add(new Match(), reply.parts);
  else if (reply) control("standing").textContent = reply.error;
}

/** Goes on with the match that this tab was showing, or else begins at the page's example.
 * @param {Engine} engine */
async function startMatch(engine) {
  [referee, past] = [engine, []];
  looks.clear();
  control("play").hidden = false;
  control("standing").textContent = "The page is thinking…";
  const example = await referee.call({ ask: "parts", text: control("position").defaultValue }, "match");
  if (!example) return;
  const parts = (example.parts ?? []).slice(0, MOST_BOARDS);
  const kept = (history.state?.[document.title] ?? []).map((own) => new Match(own.boards, own.turn, own.mover));
  if (!(await lookAt([...parts, ...kept.flatMap((match) => match.names)]))) return;
  // A heap of a million is good for a question, and not for a first game.
  const small = parts.filter((part) => !looks.get(part).hasMore);
  const start = new Match().with(small.length ? small : parts);
  const sorts = new Map(start.boards.filter(({ frame }) => frame).map(({ parts }) => [parts.join(), parts]));
  for (const parts of sorts.values()) {
    const onclick = () => add(past.at(-1), parts);
    control("additions").append(element("button", { onclick }, sorts.size > 1 ? `Add ${sumOf(parts)}` : "Add a board"));
  }
  control("reply").onclick = reply;
  control("undo").onclick = () => past.length > 1 && show(past.splice(-2)[0]);
  control("restart").onclick = () => show(start);
  control("hints").onchange = () => draw();
  past = kept.slice(0, -1);
  await show(kept.at(-1) ?? start);
}
