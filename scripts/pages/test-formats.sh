#!/bin/bash
# Tests what `show` and `report` write in the programs it is for: pdflatex, GAP and Chromium, from Debian's packages.
# Installs any that is missing, and leaves the PDFs and screenshots in target/formats.
# Usage: scripts/pages/test-formats.sh [latex] [gap] [page] [survey]; MISERE names a binary to test instead of a fresh build.
set -euo pipefail
cd "$(dirname "$0")/../.."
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

# compile NAME: NAME.tex must give a PDF with nothing sticking out or missing.
compile() {
    need pdflatex texlive-latex-base
    rm -f "$out/$1.aux"
    (cd $out && pdflatex -interaction=batchmode -halt-on-error "$1.tex" >/dev/null) ||
        { tail -n 30 "$out/$1.log"; exit 1; }
    if grep -E '^Overfull \\[hv]box|^Missing character' "$out/$1.log"; then exit 1; fi
    echo "$1.tex: ok"
}

need_browser() {
    need chromium chromium
    need npm npm
    [ -d target/browser/node_modules ] || npm install --silent --prefix target/browser playwright-core@1
}

test_latex() {
    "$MISERE" genus kayles --max-heap 80 --format latex >$out/genus.tex
    compile genus
    "$MISERE" genus 'notakto(4)' --max-heap 656 --format latex >$out/genus-boards.tex
    compile genus-boards
    for name in "${names[@]}" "${other_kinds[@]}"; do
        "$MISERE" show "$out/$name.json" --analyze -o "$out/$name.tex"
        compile "$name"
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
    need_browser
    for name in "${names[@]}" "${other_kinds[@]}"; do
        "$MISERE" show "$out/$name.json" -o "$out/$name.html"
    done
    node scripts/pages/test-page.mjs "$MISERE" $out
}

# Charts of one page and of several, and a table of classes with the long names of day 5.
test_survey() {
    need_browser
    local family sample
    for family in octal3 quaternary4 octal4 day5; do
        sample=()
        [ $family != day5 ] || sample=(--sample 1500)
        rm -rf "${out:?}/$family"
        "$MISERE" survey $family "${sample[@]}" --max-order 60 --max-steps 20000 --out $out/$family >/dev/null
        "$MISERE" report $out/$family --format latex -o $out/$family.tex
        compile $family
    done
    "$MISERE" report $out/octal3 --format html -o $out/atlas
    node scripts/pages/test-atlas.mjs $out/octal3 $out/atlas
}

if [ -z "${MISERE:-}" ]; then
    cargo build --release --bin misere --bin misere-check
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
python3 - $out <<'PYTHON'
import sys
from pathlib import Path

def write(file, title, names, options):
    lines = [f"{names[n]}: {', '.join(names[m] for m in options(n))}" for n in range(1, len(names))]
    Path(sys.argv[1], file).write_text("\n".join([f"# {title}", *lines]), encoding="utf-8")

write("divisor.txt", "Take a divisor", [*map(str, range(101))], lambda n: [m for m in range(n) if n % (n - m) == 0])
odd = ["0", "α", "β--γ", "x''", "é₁", "中文" * 9, "W" * 60, "(2, 1)", 'a"\\b', *(f"heap_{n}" for n in range(300))]
write("odd.txt", "<b>Odd</b> -- " + "W" * 99, odd, lambda n: range(1 - n % 2, n, 2))
PYTHON
# own NAME GAME [FLAG...]: a game with words of its own, solved afresh.
own() {
    rm -f "$out/$1.json"
    "$MISERE" solve "${@:2}" -o "$out/$1.json" >/dev/null 2>&1
}
own divisor $out/divisor.txt
own odd-names $out/odd.txt
own notakto 'notakto(3)'
own cram 'cram(3,4)'
own graphs 'arc-kayles(cycle(9)) + node-kayles(g6:IheA@GUAo) + chomp(2,3) + *2'
own gallery 'notakto(4)' --max-heap 121
own long-path 'node-kayles(path(60))' --max-heap 22
own many-boards 'chomp(6,7)'
own too-large 'node-kayles(kings(5,7))' --max-heap 10
own infinite-boards 'notakto(4)'
names=(kayles order-638 period-442 past-z infinite-code tree trivial grundy)
names+=(divisor odd-names notakto cram graphs gallery long-path many-boards too-large)
cp certs/algebraic/0.26.json $out/rule.json
cp checker/gallery/infinite/valid/listed-game.json $out/infinite-listed.json
cp checker/gallery/infinite/valid/slope-four.json $out/infinite.json
cp checker/gallery/infinite/valid/weights-reversed-and-large.json $out/infinite-wide.json
"$MISERE" outcome 0.137 43 -o $out/position-n.json >/dev/null
"$MISERE" outcome kayles 12 -o $out/position-p.json >/dev/null
other_kinds=(rule infinite infinite-wide infinite-listed infinite-boards position-p position-n)

[ $# -gt 0 ] || set -- latex gap page survey
for format in "$@"; do
    "test_$format"
done
