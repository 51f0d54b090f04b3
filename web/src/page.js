// Hands what is typed or dropped to the engine, shows the result, and keeps the question in the page's address.
/* global Engine, contentOf, control, element, markPanning, startResult */
"use strict";

/** The longest text that the address holds, and the largest file that is read. */
const [MOST_IN_ADDRESS, MOST_BYTES] = [30_000, 200 << 20];

const solver = new Engine();
const main = document.querySelector("main");

/** The request that an address stands for. @param {URLSearchParams} address @returns {object} */
function requestOf(address) {
  const [ask, input] = [address.get("ask") ?? "solve", { text: address.get("game") }];
  return { ask, input, normal: address.has("normal"), test: address.get("test") ?? "" };
}

/** @param {string} text @param {boolean} isError */
function remark(text, isError = false) {
  control("remark").textContent = text;
  control("remark").classList.toggle("error", isError);
  control("remark").classList.toggle("pointing", /^ *\^|│/m.test(text));
}

function clear() {
  solver.forget();
  solver.opening = null;
  main.replaceChildren();
  [control("saving").hidden, document.title] = [true, "misere"];
  remark("");
}

/** @param {{ask: string, input: object}} request @param {string | null} position */
async function run(request, position = null) {
  clear();
  remark("Working…");
  const reply = await solver.call(request, "result");
  if (!reply) return;
  remark(reply.error ?? reply.remark ?? "", reply.error !== undefined);
  if (!reply.page) return;
  solver.hasOpened({ ask: "open", input: reply.certificate ? { text: reply.certificate } : request.input });
  main.replaceChildren(...contentOf(reply.page).childNodes);
  document.title = main.querySelector("h1").textContent;
  control("saving").hidden = !reply.certificate;
  control("saving").querySelector(".note").hidden = !location.hash;
  if (position && control("position")) control("position").value = position;
  markPanning();
  startResult(solver);
  if (main.getBoundingClientRect().top > 0.7 * innerHeight) main.scrollIntoView({ behavior: "smooth" });
}

/** Asks about what is typed. @param {"solve" | "open" | "formula"} ask */
function submit(ask) {
  const address = new URLSearchParams({ game: control("input").value });
  if (ask !== "solve") address.set("ask", ask);
  if (ask === "formula" && control("test").value) address.set("test", control("test").value);
  if (ask === "formula" && control("in-normal-play").checked) address.set("normal", "");
  history.pushState(null, "", `#${String(address).length <= MOST_IN_ADDRESS ? address : ""}`);
  run(requestOf(address));
}

/** @param {string} text */
function type(text) {
  control("input").value = text;
  fitInput();
}

function fitInput() {
  control("input").rows = Math.min(Math.max(control("input").value.split("\n").length, 2), 12);
}

function followAddress() {
  const address = new URLSearchParams(location.hash.slice(1));
  if (!address.has("game")) return clear();
  type(address.get("game"));
  [control("test").value, control("in-normal-play").checked] = [address.get("test"), address.has("normal")];
  run(requestOf(address), address.get("position"));
}

/** @param {File | undefined} file */
function openFile(file) {
  if (!file) return;
  type("");
  clear();
  history.pushState(null, "", "#");
  if (file.size > MOST_BYTES) return remark(Engine.TOO_LARGE, true);
  const reader = new FileReader();
  reader.onload = () => run({ ask: "solve", input: { file: reader.result.split("base64,")[1] ?? "" } });
  reader.onerror = () => remark(`${file.name} cannot be read.`, true);
  reader.readAsDataURL(file);
}

/** @param {{format: string, name: string}} wanted */
async function save({ format, name }) {
  const reply = await solver.call({ ask: "save", format });
  if (reply.error !== undefined) return remark(reply.error, true);
  element("a", { href: URL.createObjectURL(new Blob([reply.text])), download: name }).click();
}

for (const ask of ["solve", "open", "formula"]) control(ask).onclick = () => submit(ask);
for (const button of control("examples").querySelectorAll("button")) {
  button.onclick = () => {
    [control("test").value, control("in-normal-play").checked] = ["", false];
    type(button.dataset.text);
    submit(button.dataset.ask);
  };
}
for (const button of control("saving").querySelectorAll("button")) button.onclick = () => save(button.dataset);
control("input").oninput = fitInput;
control("input").onkeydown = (event) => {
  // Enter ends a name, a code or a board. A longer text has lines, and needs Ctrl with it.
  const isWord = /^[^\s#:=]+$/.test(control("input").value) && !control("input").value.includes("->");
  if (event.key !== "Enter" || event.shiftKey || !(isWord || event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  submit("solve");
};
control("file").onchange = (event) => (openFile(event.target.files[0]), (event.target.value = ""));
document.addEventListener("dragover", (event) => event.dataTransfer.types.includes("Files") && event.preventDefault());
document.addEventListener("drop", (event) => {
  if (event.dataTransfer.files.length) event.preventDefault();
  openFile(event.dataTransfer.files[0]);
});
main.oninput = ({ target }) => {
  const address = new URLSearchParams(location.hash.slice(1));
  if (target.id !== "position" || !address.has("game")) return;
  address.set("position", target.value);
  history.replaceState(history.state, "", `#${address}`);
};
// A link within the result must not take the game out of the address.
main.onclick = (event) => {
  const link = event.target.closest("a[href^='#']");
  if (link) (event.preventDefault(), control(link.hash.slice(1))?.scrollIntoView());
};
onpopstate = followAddress;
followAddress();
