#!/usr/bin/env bash
# Builds the engine of the pages, makes it small, and puts it in place of the one that the repository keeps.
# That needs binaryen and pigz, which come from conda-forge if micromamba is there.
# With a path, it writes the engine there instead, and spends no time on its size.
set -euo pipefail
cd "$(dirname "$0")/.."
source .ci/toolchain.sh

# No path of this machine may stay in the file.
flags=(-C link-arg=-zstack-size=33554432 -C link-arg=--max-memory=2147483648 "--remap-path-prefix=$(rustc --print sysroot)=rust")
cargo fetch --locked --quiet
for crates in "${CARGO_HOME:-$HOME/.cargo}"/registry/src/*; do flags+=("--remap-path-prefix=$crates=crates"); done
CARGO_ENCODED_RUSTFLAGS=$(IFS=$'\x1f' && echo "${flags[*]}") \
    cargo rustc --locked --target "$browser" --target-dir target/engine --profile engine -p misere-web --crate-type cdylib
built=target/engine/$browser/engine/misere_web.wasm
if [ $# -gt 0 ]; then
    gzip < "$built" > "$1"
    exit
fi

PATH=$PATH:$PWD/target/ci/packing/bin
hash wasm-opt pigz 2> /dev/null ||
    micromamba create --yes --quiet --prefix "$PWD/target/ci/packing" --channel conda-forge binaryen pigz
wasm-opt -Oz --enable-{bulk-memory,bulk-memory-opt,multivalue,nontrapping-float-to-int,reference-types,sign-ext} \
    "$built" -o target/engine/small.wasm
pigz -11 --no-name --no-time --blocksize 4096 < target/engine/small.wasm > target/engine/small.wasm.gz
mv target/engine/small.wasm.gz solver/core/src/show/html/engine.wasm.gz
