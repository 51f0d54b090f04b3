// Draws the large multiplication table and the long pretending function of a quotient's page.
/* exported drawPictures */
"use strict";

/** What pictures.rs says of the quotient. */
let data;
/** For each element but the identity: a generator's row, and the element met before that this takes to it. */
let steps;

/** @param {number} x @param {number} y @returns {number} */
function product(x, y) {
  for (let step = steps.get(y); step; step = steps.get(step[1])) x = step[0][x];
  return x;
}

/** The entry of the list for a heap, which may lie past its end. @param {number} heap @returns {number} */
function pretend(heap) {
  const listed = data.pretending.length;
  return data.pretending[heap < listed ? heap : listed - data.period + ((heap - listed) % data.period)];
}

/** @param {HTMLCanvasElement} canvas @param {number} columns @param {number} rows
 * @param {(row: number) => (ArrayLike<number> | undefined)[]} coloursOfRow */
function paint(canvas, columns, rows, coloursOfRow) {
  Object.assign(canvas, { width: columns, height: rows });
  const image = new ImageData(columns, rows);
  for (let row = 0; row < rows; row++) {
    coloursOfRow(row).forEach((colour, column) => colour && image.data.set(colour, 4 * (row * columns + column)));
  }
  canvas.getContext("2d").putImageData(image, 0, 0);
}

/** The red, green, blue and opacity of backgrounds. @param {Element[]} elements @returns {Uint8ClampedArray[]} */
function backgrounds(elements) {
  const pen = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true });
  return elements.map((element) => {
    pen.fillStyle = getComputedStyle(element).backgroundColor;
    pen.fillRect(0, 0, 1, 1);
    return pen.getImageData(0, 0, 1, 1).data;
  });
}

/** @param {HTMLCanvasElement} canvas */
function drawTable(canvas) {
  const [elements, pSet] = [data.components.flat(), new Set(data.pSet)];
  const side = Math.min(elements.length, data.pictureSide);
  const shown = Array.from({ length: side }, (_, place) => elements[Math.floor((place * elements.length) / side)]);
  const [ink, ...tints] = backgrounds([document.querySelector(".swatch.p"), ...document.querySelectorAll(".bands li")]);
  const colours = [];
  data.components.forEach((members, place) => members.forEach((z) => (colours[z] = pSet.has(z) ? ink : tints[place])));
  paint(canvas, side, side, (row) => shown.map((y) => colours[product(shown[row], y)]));
  // Sharp cells that are about a pixel wide would show patterns that are not there.
  if (2 * side > canvas.clientWidth) canvas.style.imageRendering = "auto";
  canvas.onpointerdown = canvas.onpointermove = (event) => {
    const at = (/** @type {number} */ offset) =>
      shown[Math.max(0, Math.min(side - 1, Math.floor((offset * side) / canvas.clientWidth)))];
    const [x, y] = [at(event.offsetY), at(event.offsetX)];
    const z = product(x, y);
    const [words, mark] = [data.words, pSet.has(z) ? " ∈ P" : ""];
    document.getElementById("product").textContent = `${words[x]} · ${words[y]} = ${words[z]}${mark}`;
  };
}

/** @param {HTMLCanvasElement} canvas */
function drawPeriods(canvas) {
  const values = [...new Set(data.pretending)];
  const samples = values.map((x) => Object.assign(document.createElement("i"), { className: `tinted v${x}` }));
  canvas.after(...samples);
  const colours = [];
  backgrounds(samples).forEach((colour, place) => (colours[values[place]] = colour));
  samples.forEach((sample) => sample.remove());

  const periods = Math.ceil((data.pretending.length - 1) / data.period) + 1;
  const [columns, rows] = [Math.min(data.period, 8192), Math.min(periods, 4096)];
  const heap = (/** @type {number} */ row, /** @type {number} */ column) =>
    Math.floor((row * periods) / rows) * data.period + Math.floor((column * data.period) / columns) + 1;
  paint(canvas, columns, rows, (row) =>
    Array.from({ length: columns }, (_, column) => colours[pretend(heap(row, column))]),
  );
  canvas.style.height = `${Math.min(18 * rows, 480)}px`;
}

function drawPictures() {
  data = JSON.parse(document.getElementById("pictures")?.textContent ?? "null");
  steps = new Map([[0, null]]);
  for (const x of steps.keys()) {
    for (const row of data?.rows ?? []) if (!steps.has(row[x])) steps.set(row[x], [row, x]);
  }
  for (const [id, drawCanvas] of Object.entries({ table: drawTable, periods: drawPeriods })) {
    if (document.getElementById(id)) drawCanvas(document.getElementById(id));
  }
}
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", drawPictures);
