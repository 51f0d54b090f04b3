# shellcheck shell=bash
# Puts a Rust on the path that has the standard libraries for a browser, for Windows and for macOS.
# It comes from conda-forge if micromamba is there, and otherwise from rustup. Read this from the repository's root.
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
