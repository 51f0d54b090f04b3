// Runs an engine under Node.js, with no page round it.
import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";

/** @param {string} path @returns {(request: object) => any} the function that gives its reply to a request. */
export function load(path) {
  let reply;
  const bytes = (start, length) => new Uint8Array(engine.memory.buffer, start >>> 0, length);
  const tell = (start, length) => (reply = JSON.parse(new TextDecoder().decode(bytes(start, length))));
  const module = new WebAssembly.Module(gunzipSync(readFileSync(path)));
  const engine = new WebAssembly.Instance(module, { host: { now: () => performance.now(), tell } }).exports;
  return (request) => {
    const text = new TextEncoder().encode(JSON.stringify(request));
    bytes(engine.room(text.length), text.length).set(text);
    engine.reply();
    return reply;
  };
}
