// Runs the engine in a worker, one request at a time, and shows its progress with a button to stop it.
/* global ENGINE */
/* exported Engine, element, control */
"use strict";

const control = (/** @type {string} */ id) => document.getElementById(id);

/** @param {string} tag @param {object} properties @param {...(Node | string)} children @returns {HTMLElement} */
function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** Undoes `in_letters` of assets.rs. @param {string} text @returns {Uint8Array} */
function bytesOf(text) {
  const [length, letters] = text.split(" ");
  const digit = (code) => code - 40 - (code > 60) - (code > 92);
  const fours = new DataView(new ArrayBuffer((4 * letters.length) / 5));
  for (let place = 0, number = 0; place < letters.length; place++) {
    number = (place % 5 ? 85 * number : 0) + digit(letters.charCodeAt(place));
    if (place % 5 === 4) fours.setUint32((4 * (place - 4)) / 5, number, true);
  }
  return new Uint8Array(fours.buffer, 0, Number(length));
}

/** The whole of the worker. Its first message is the compiled engine, and each later one is a request. */
function work() {
  let engine;
  const text = (start, length) => new TextDecoder().decode(new Uint8Array(engine.memory.buffer, start >>> 0, length));
  const host = { now: () => performance.now(), tell: (start, length) => postMessage(text(start, length)) };
  onmessage = ({ data }) => {
    try {
      if (!engine) return void (engine = new WebAssembly.Instance(data, { host }).exports);
      const bytes = new TextEncoder().encode(data);
      const start = engine.room(bytes.length) >>> 0;
      new Uint8Array(engine.memory.buffer, start, bytes.length).set(bytes);
      engine.reply();
    } catch {
      postMessage('{"broken":true}');
    }
  };
}

class Engine {
  /** The milliseconds of work after which its progress is shown, and a request that is overtaken is stopped. */
  static MOMENT = 400;
  static TOO_LARGE = "This is too large for a browser. The command misere has more room.";

  constructor() {
    const unpacked = new Blob([bytesOf(ENGINE)]).stream().pipeThrough(new DecompressionStream("gzip"));
    this.module = new Response(unpacked).arrayBuffer().then((code) => WebAssembly.compile(code));
    /** The request that tells a new worker which game is meant. */
    this.opening = null;
    this.queue = Promise.resolve();
    /** The latest request of each topic. */
    this.latest = new Map();
    this.progress = element("output", {});
    const stop = element("button", { onclick: () => this.stop("Stopped.") }, "Stop");
    this.bar = element("div", { id: "working", hidden: true }, element("progress", {}), this.progress, stop);
    document.body.append(this.bar);
  }

  /**
   * The engine's reply, which may be `{error}`. It is null if a later request on the same topic has overtaken it.
   * @param {object} request @param {string} [topic] @returns {Promise<any>}
   */
  call(request, topic) {
    if (topic) this.latest.set(topic, request);
    const isOvertaken = () => topic && this.latest.get(topic) !== request;
    this.queue = this.queue.then(async () => {
      if (isOvertaken()) return null;
      const watch = setInterval(() => (isOvertaken() ? this.stop("") : (this.bar.hidden = false)), Engine.MOMENT);
      const reply = await this.answer(request).catch((error) => ({ error: `The solver did not start: ${error}` }));
      clearInterval(watch);
      [this.bar.hidden, this.progress.value] = [true, ""];
      return isOvertaken() ? null : reply;
    });
    return this.queue;
  }

  /** Gives up every request that has a topic. */
  forget() {
    this.latest.clear();
  }

  /** @param {object} request @returns {Promise<any>} */
  async answer(request) {
    if (!this.worker) {
      const module = await this.module;
      this.worker = new Worker(URL.createObjectURL(new Blob([`(${work})()`], { type: "text/javascript" })));
      this.worker.postMessage(module);
      this.opened = null;
    }
    if (this.opening && this.opened !== this.opening) {
      const reply = await this.send(this.opening);
      if (reply.error !== undefined) return reply;
      this.opened = this.opening;
    }
    return this.send(request);
  }

  /** Notes that the worker has a game open, and how to open that again. @param {object} opening */
  hasOpened(opening) {
    this.opening = this.opened = opening;
  }

  /** @param {object} request @returns {Promise<any>} */
  send(request) {
    return new Promise((resolve) => {
      this.settle = resolve;
      this.worker.onerror = () => this.stop(Engine.TOO_LARGE);
      this.worker.onmessage = ({ data }) => {
        const message = JSON.parse(data);
        if (message.broken) this.stop(message.fault ?? Engine.TOO_LARGE);
        else if (message.progress !== undefined) this.progress.value = message.progress;
        else resolve(message);
      };
      this.worker.postMessage(JSON.stringify(request));
    });
  }

  /** @param {string} error what the request under way is told. */
  stop(error) {
    this.worker?.terminate();
    this.worker = null;
    this.settle?.({ error });
  }
}
