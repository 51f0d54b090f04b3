// The boxes in which positions are typed. The engine answers as `misere outcome` and `misere compare` do.
/* global control, markPanning, playFrom */
/* exported startQuestions, contentOf */
"use strict";

/** The content of a page that the engine has written. @param {string} page @returns {HTMLElement} */
function contentOf(page) {
  return new DOMParser().parseFromString(page, "text/html").querySelector("main");
}

/** @param {Engine} engine */
function startQuestions(engine) {
  const [position, other] = [control("position"), control("other")];
  /** @param {HTMLElement} output @param {object | false} request */
  const fill = async (output, request) => {
    output.ariaBusy = true;
    const reply = await engine.call(request || { ask: "nothing" }, output.id);
    if (!reply) return;
    if (reply.page) output.replaceChildren(...contentOf(reply.page).querySelectorAll(":scope > :not(h1)"));
    else output.textContent = (reply.text ?? reply.error ?? "").trimEnd();
    output.ariaBusy = false;
    markPanning();
  };
  const isTyped = (box) => box.value.trim() !== "";
  const compare = () => {
    const request = { ask: "compare", x: position.value, y: other.value };
    return fill(control("comparison"), isTyped(position) && isTyped(other) && request);
  };
  const ask = () => {
    const [value, normal] = [control("valued").checked, control("normal").checked];
    fill(control("answer"), isTyped(position) && { ask: "outcome", text: position.value, value, normal });
    compare();
  };
  position.oninput = control("valued").onchange = control("normal").onchange = ask;
  other.oninput = compare;
  control("typed").onclick = () => playFrom(position.value).then(() => control("play")?.scrollIntoView({ block: "nearest" }));
  for (const square of document.querySelectorAll("[data-position]")) {
    square.onclick = () => {
      position.value = square.dataset.position;
      position.dispatchEvent(new Event("input", { bubbles: true }));
      control("ask").scrollIntoView({ block: "nearest", behavior: "smooth" });
    };
  }
  control("ask").hidden = false;
  ask();
}
