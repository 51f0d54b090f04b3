// Hands each chosen file to the checker, in a worker, and shows the answers. A file's text is only ever text.
/* global showStatement */
"use strict";

const HEADINGS = {
  valid: "Valid",
  rejected: "Rejected",
  unchecked: "Not checked",
  checking: "Checking",
  waiting: "Waiting",
};
const MOST_BYTES = 256_000_000;
/** After so many seconds, a check's row points to the faster program. */
const LONG_SECONDS = 5;

const checker = URL.createObjectURL(new Blob([byId("checker").textContent], { type: "text/javascript" }));
/** It is kept from file to file, unless a check is given up. @type {Worker | null} */
let worker = null;
/** The checks that have been asked for, one after another. */
let queue = Promise.resolve();
/** Ends the check that is under way, if one is, without a verdict. @type {((reason: string) => void) | null} */
let giveUp = null;
/** The time limit, which may change during a check. */
let mostSeconds = byId("seconds").valueAsNumber;

/** A valid file also has its statement, and the bytes whose SHA-256 is its fingerprint.
 * @typedef {{status: keyof typeof HEADINGS, message?: string, blocks?: Block[], encoding?: Uint8Array}} Answer */

/** @param {string} id @returns {HTMLElement} */
function byId(id) {
  return document.getElementById(id);
}

/** Counts the seconds of a check, and gives it up at the limit.
 * @param {HTMLElement} row @returns {number} the timer */
function startClock(row) {
  const start = performance.now();
  const tick = () => {
    const seconds = Math.floor((performance.now() - start) / 1000);
    byId("clock").textContent = `${seconds} s`;
    row.querySelector(".advice").hidden = seconds < LONG_SECONDS;
    if (seconds >= mostSeconds) giveUp(`the check is past the limit of ${mostSeconds} s`);
  };
  tick();
  return setInterval(tick, 250);
}

/** Only the checker's own reply is a verdict. Every other ending is "unchecked".
 * @param {HTMLElement} row @param {Uint8Array} bytes @returns {Promise<Answer>} */
async function judge(row, bytes) {
  worker ??= new Worker(checker);
  const timer = startClock(row);
  try {
    return await new Promise((resolve) => {
      giveUp = (message) => {
        worker?.terminate();
        worker = null;
        resolve({ status: "unchecked", message });
      };
      worker.onmessage = ({ data }) => resolve(data);
      worker.onerror = ({ message }) => giveUp(`the browser could not finish the check: ${message ?? "no reason"}`);
      worker.postMessage(bytes, [bytes.buffer]);
    });
  } finally {
    giveUp = null;
    clearInterval(timer);
  }
}

/** @param {Uint8Array} bytes @returns {Promise<string>} */
async function sha256(bytes) {
  const hash = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes));
  return Array.from(hash, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** @param {HTMLElement} row @param {File} file @returns {Promise<Answer & {fingerprint?: string}>} */
async function check(row, file) {
  const unchecked = (message) => ({ status: "unchecked", message });
  if (file.size > MOST_BYTES) return unchecked(`the file is past the limit of ${MOST_BYTES} bytes`);
  if (!crypto.subtle) return unchecked("a page that came by http gets no SHA-256: save it, and open the saved file");
  try {
    const answer = await judge(row, new Uint8Array(await file.arrayBuffer()));
    return answer.status === "valid" ? { ...answer, fingerprint: await sha256(answer.encoding) } : answer;
  } catch (fault) {
    return unchecked(`the browser could not read the file, or run the check: ${fault.message}`);
  }
}

/** Counts all the files on the page. Each count leads to the first file that it is of. */
function showTally() {
  for (const button of byId("tally").children) {
    const rows = byId("answers").getElementsByClassName(button.className);
    button.textContent = `${rows.length} ${HEADINGS[button.className].toLowerCase()}`;
    button.hidden = rows.length === 0;
    button.onclick = () => rows[0].scrollIntoView();
  }
  byId("bar").hidden = false;
  byId("working").hidden = !byId("answers").querySelector(".checking, .waiting");
}

/** @param {HTMLElement} row @param {Answer & {fingerprint?: string}} answer */
function show(row, { status, message = "", fingerprint, blocks }) {
  row.className = status;
  row.querySelector("strong").textContent = HEADINGS[status];
  row.querySelector(".message").textContent = message;
  row.querySelector(".advice").hidden = !(status === "unchecked" && /\blimit\b|^the browser/.test(message));
  if (status !== "valid") return;
  row.append(byId("theorem").content.cloneNode(true));
  row.querySelector(".fingerprint code").textContent = fingerprint;
  const details = row.querySelector("details");
  const fill = () => showStatement(details, `${message}\nSHA-256 ${fingerprint}\n`, blocks);
  details.addEventListener("toggle", fill, { once: true });
}

/** @param {File[]} files */
function checkAll(files) {
  if (files.length === 0) return;
  const rows = files.map((file) => {
    const row = byId("row").content.firstElementChild.cloneNode(true);
    row.querySelector("bdi").textContent = file.name;
    show(row, { status: "waiting" });
    queue = queue.then(async () => {
      show(row, { status: "checking" });
      showTally();
      show(row, await check(row, file));
      showTally();
      if (files.length === 1) row.querySelector("details")?.toggleAttribute("open");
    });
    return row;
  });
  byId("answers").prepend(...rows);
  showTally();
  rows[0].scrollIntoView();
}

byId("files").addEventListener("change", ({ target }) => {
  checkAll([...target.files]);
  // So that choosing the same file again is a change.
  target.value = "";
});
// A number that is still being typed can raise the limit, but not lower it: 1200 starts as 1.
byId("seconds").addEventListener("input", ({ target }) => {
  if (target.checkValidity()) mostSeconds = Math.max(mostSeconds, target.valueAsNumber);
});
byId("seconds").onchange = byId("seconds").onblur = ({ target }) => {
  if (target.checkValidity()) mostSeconds = target.valueAsNumber;
  else target.value = mostSeconds;
};
byId("stop").addEventListener("click", ({ detail }) => {
  // The second click of a double click would stop the next file.
  if (detail < 2) giveUp?.("the check was stopped");
});
document.addEventListener("dragover", (event) => event.preventDefault());
document.addEventListener("drop", (event) => {
  event.preventDefault();
  checkAll([...event.dataTransfer.files]);
});
