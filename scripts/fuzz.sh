#!/bin/bash
# Usage: scripts/fuzz.sh [SECONDS [TARGET...]]
# Fuzzes each target of fuzz/ (or those named) for 120 seconds, installing cargo-fuzz if need be.
set -euo pipefail
cd "$(dirname "$0")/.."
seconds=${1:-120}
targets=("${@:2}")
command -v cargo-fuzz >/dev/null || cargo install --locked cargo-fuzz
[ ${#targets[@]} -gt 0 ] || mapfile -t targets < <(cargo fuzz list)

mkdir -p fuzz/corpus/{certificate,checker_code}
cp checker/gallery/*/*.json fuzz/corpus/certificate/
gzip -c checker/gallery/valid/loves-me.json >fuzz/corpus/certificate/gzip
iconv -t UTF-16 checker/gallery/valid/loves-me.json >fuzz/corpus/certificate/utf-16
printf '%s' '0.3{0,2!,3?+}*=' >fuzz/corpus/checker_code/braces
printf '%s' '4!.&35;F[30]' >fuzz/corpus/checker_code/cycle

for target in "${targets[@]}"; do
    # Without a sanitizer cargo-fuzz runs on stable Rust. Overflow checks and debug assertions stay on.
    cargo fuzz run --sanitizer none "$target" -- -max_total_time="$seconds" -timeout=20 -print_final_stats=1
done
