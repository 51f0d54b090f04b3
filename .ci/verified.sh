#!/usr/bin/env bash
# Builds the proofs in checker/verified, compares misere-verified with misere-check, and then the page with both its
# sources and the program. Installs what is missing from Debian's packages, and the browsers' drivers from npm.
# With --all, both comparisons take every file of certs/.
set -euo pipefail
cd "$(dirname "$0")/.."

missing=()
command -v coqc > /dev/null || missing+=(coq)
command -v ocamlopt > /dev/null || missing+=(ocaml-nox)
command -v make > /dev/null || missing+=(make)
command -v js_of_ocaml > /dev/null || missing+=(js-of-ocaml)
ocamlfind query js_of_ocaml sha > /dev/null 2>&1 || missing+=(ocaml-findlib libjs-of-ocaml-dev libsha-ocaml-dev)
.ci/browsers.sh "${missing[@]}"

make --silent --jobs "$(nproc)" -C checker/verified all page-is-current
cargo build --locked --workspace --bins
programs=${CARGO_TARGET_DIR:-target}/debug
python3 checker/verified/compare.py "$programs/misere-check" "$programs/misere" "$@"
node checker/verified/page/test.mjs "$programs/misere-check" target/page "$@"
