#!/bin/bash
# Usage: scripts/checker/fuzz.sh [SECONDS [TARGET...]]
# Fuzzes each target of fuzz/ (or those named) for 120 seconds, installing cargo-fuzz if need be.
set -euo pipefail
cd "$(dirname "$0")/../.."
seconds=${1:-120}
targets=("${@:2}")
command -v cargo-fuzz >/dev/null || cargo install --locked cargo-fuzz
[ ${#targets[@]} -gt 0 ] || mapfile -t targets < <(cargo fuzz list)

mkdir -p fuzz/corpus/{board,certificate,checker_code,game,game_file,msv}
cp checker/gallery/*/*.json fuzz/corpus/certificate/
for kind in algebraic infinite position rules search; do
  for file in checker/gallery/"$kind"/*/*.json; do cp "$file" "fuzz/corpus/certificate/$kind-${file##*/}"; done
done
cp tests/frozen/position-1/*.json tests/frozen/rules-1.json fuzz/corpus/certificate/
gzip -c checker/gallery/valid/loves-me.json >fuzz/corpus/certificate/gzip
iconv -t UTF-16 checker/gallery/valid/loves-me.json >fuzz/corpus/certificate/utf-16
printf '%s' '0.3{0,2!,3?+}*=' >fuzz/corpus/checker_code/braces
printf '%s' '4!.&35;F[30]' >fuzz/corpus/checker_code/cycle
cp fuzz/corpus/checker_code/{braces,cycle} fuzz/corpus/game/
printf '%s' '{*(2#1)3_2,*[[2],0]+*12,0} *32' >fuzz/corpus/game/trees
printf '%s' 'allbut(1,3-5)' >fuzz/corpus/game/set
printf '2x cram(x../...) + chomp(2,2) + notakto(2) + *2' >fuzz/corpus/board/sum
printf 'node-kayles({a-b, b-c, d}) + arc-kayles(g6:DQc)\nnode-kayles({a,b})' >fuzz/corpus/board/graphs
printf 'node-kayles(queens(2,3))\nxx./x..' >fuzz/corpus/board/picture
printf 'chomp(3,3)\n(3,2,1) 2x(1)' >fuzz/corpus/board/rows
printf 'a: b+b, 0 # two\nb: 0\n' >fuzz/corpus/game_file/names
printf '1: 0\n2: 1+1, 0\n' | gzip >fuzz/corpus/game_file/gzip
printf '%s' '{"options": [[], [0], [1, [1, 1]]]}' >fuzz/corpus/game_file/json
cargo run --quiet --bin misere -- convert certs/solved/0.3310.json fuzz/corpus/msv/archive.msv
python3 -m zipfile --extract fuzz/corpus/msv/archive.msv fuzz/corpus/msv

for target in "${targets[@]}"; do
    # Without a sanitizer cargo-fuzz runs on stable Rust. Overflow checks and debug assertions stay on.
    cargo fuzz run --sanitizer none "$target" -- -max_total_time="$seconds" -timeout=20 -print_final_stats=1
done
