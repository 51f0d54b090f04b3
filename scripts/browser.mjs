// Starts the system's Chromium for the scripts that drive a page. `test-formats.sh` installs what this needs.
import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";

const { chromium } = createRequire(new URL("../target/browser/", import.meta.url))("playwright-core");

/** The browser at $CHROMIUM, or else `chromium` on the path. @returns {Promise<import("playwright-core").Browser>} */
export function launch() {
  const executablePath = process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}
