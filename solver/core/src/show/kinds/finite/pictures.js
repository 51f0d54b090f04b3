// Draws the large multiplication table and the long pretending function of a quotient's page. It follows page.js.
/* global data, pSet, product, pretend */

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
  const elements = data.components.flat();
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
    Array.from({ length: columns }, (_, column) => colours[pretend(BigInt(heap(row, column)))]),
  );
  canvas.style.height = `${Math.min(18 * rows, 480)}px`;
}

for (const [id, draw] of Object.entries({ table: drawTable, periods: drawPeriods })) {
  const canvas = document.getElementById(id);
  if (!canvas) continue;
  draw(canvas);
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => draw(canvas));
}
