#!/bin/bash
# Tests what `misere show` writes in the programs it is for: pdflatex, GAP and Chromium, from Debian's packages.
# Installs any that is missing, and leaves the PDFs and screenshots in target/formats.
# Usage: scripts/test-formats.sh [latex] [gap] [page]; MISERE names a binary to test instead of a fresh build.
set -euo pipefail
cd "$(dirname "$0")/.."
out=target/formats

# need COMMAND PACKAGE...
need() {
    command -v "$1" >/dev/null && return
    local as_root=()
    [ "$(id -u)" = 0 ] || as_root=(sudo)
    "${as_root[@]}" apt-get update
    "${as_root[@]}" apt-get install -y --no-install-recommends "${@:2}"
}

# fact NAME KEY: one value of a certificate's JSON form
fact() {
    "$MISERE" show "$out/$1.json" --format json |
        python3 -c 'import json, sys; print(json.load(sys.stdin)[sys.argv[1]])' "$2"
}

test_latex() {
    need pdflatex texlive-latex-base
    for name in "${names[@]}"; do
        "$MISERE" show "$out/$name.json" --analyze -o "$out/$name.tex"
        rm -f "$out/$name.aux"
        (cd $out && pdflatex -interaction=batchmode -halt-on-error "$name.tex" >/dev/null) ||
            { tail -n 30 "$out/$name.log"; exit 1; }
        if grep -E '^Overfull \\hbox|^Missing character' "$out/$name.log"; then exit 1; fi
        echo "$name.tex: ok"
    done
}

# GAP counts the elements and the idempotents itself; for small orders, from the relations too.
test_gap() {
    need gap gap-core
    for name in "${names[@]}"; do
        "$MISERE" show "$out/$name.json" --analyze -o "$out/$name.g"
        local order outcome
        order=$(fact "$name" order)
        outcome=$("$MISERE" outcome "$out/$name.json" 0 "$(fact "$name" heap)")
        gap -q -b -A --quitonbreak <<GAP | grep -x true >/dev/null
Read("$out/$name.g");
Print(Size(Q) = $order and IsCommutative(Q) and ($order > 50 or Size(Qfp) = $order)
  and ForAll(relations, sides -> InQ(sides[1]) = InQ(sides[2]))
  and Size(Set(P)) = $(fact "$name" p_count) and Set(Idempotents(Q)) = Set(components, part -> part.idempotent)
  and IsPPosition([0, $(fact "$name" heap)]) = ("${outcome:0:1}" = "P"), "\n");
GAP
        echo "$name.g: order $order"
    done
}

test_page() {
    need chromium chromium
    need npm npm
    [ -d target/browser/node_modules ] || npm install --silent --prefix target/browser playwright-core@1
    for name in "${names[@]}"; do
        "$MISERE" show "$out/$name.json" -o "$out/$name.html"
    done
    node scripts/test-page.mjs "$MISERE" $out
}

if [ -z "${MISERE:-}" ]; then
    cargo build --release --bin misere
    MISERE=target/release/misere
fi
mkdir -p $out
cp certs/published/0.77.json $out/kayles.json
cp certs/partial/0.07-heap-33.json $out/order-638.json
cp certs/solved/0.644.json $out/period-442.json
cp certs/solved/0.4107.json $out/past-z.json
cp certs/solved/0.3310-repeating.json $out/infinite-code.json
cp certs/day4/star2_320.json $out/tree.json
cp certs/day4/star0.json $out/trivial.json
"$MISERE" solve '4!.0' --max-heap 20 -o $out/grundy.json >/dev/null 2>&1
names=(kayles order-638 period-442 past-z infinite-code tree trivial grundy)

[ $# -gt 0 ] || set -- latex gap page
for format in "$@"; do
    "test_$format"
done
