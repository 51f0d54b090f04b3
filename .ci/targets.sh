#!/usr/bin/env bash
# Checks that the core compiles for a browser, and everything for Windows and macOS. Nothing is linked or run.
# The standard libraries come from conda-forge if micromamba is there, and otherwise from rustup.
set -euo pipefail
cd "$(dirname "$0")/.."

browser=wasm32-unknown-unknown
systems=(x86_64-pc-windows-msvc aarch64-apple-darwin)
if command -v micromamba > /dev/null; then
    rust=$PWD/target/ci/rust
    libraries=("$browser" "${systems[@]}")
    [ -x "$rust/bin/cargo" ] || micromamba create --yes --quiet --prefix "$rust" --channel conda-forge \
        rust=1.96 "${libraries[@]/#/rust-std-}"
    PATH=$rust/bin:$PATH
else
    rustup target add "$browser" "${systems[@]}"
fi

# Build scripts are linked for this machine, by its own compiler.
export CARGO_TARGET_DIR=target/ci/targets RUSTFLAGS="-D warnings" PYO3_NO_PYTHON=1
cargo check --locked --target "$browser" -p misere-core
cargo check --locked --workspace "${systems[@]/#/--target=}"
