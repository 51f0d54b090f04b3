#!/usr/bin/env bash
# Checks that the engine compiles for a browser, and everything for Windows and macOS. Nothing is linked or run.
set -euo pipefail
cd "$(dirname "$0")/.."

source .ci/toolchain.sh

# Build scripts are linked for this machine, by its own compiler.
export CARGO_TARGET_DIR=target/ci/targets RUSTFLAGS="-D warnings" PYO3_NO_PYTHON=1
cargo check --locked --target "$browser" -p misere-web
cargo check --locked --workspace "${systems[@]/#/--target=}"
