#!/usr/bin/env bash
# Builds the engine afresh, requires the kept one to answer as it does, and drives the pages in Chromium and Firefox.
set -euo pipefail
cd "$(dirname "$0")/.."

.ci/browsers.sh
web/build.sh target/engine.wasm.gz
node web/tests/same.mjs solver/core/src/show/html/engine.wasm.gz target/engine.wasm.gz
cargo build --locked --workspace --bins
node web/tests/pages.mjs "${CARGO_TARGET_DIR:-target}/debug/misere" target/web
