#!/usr/bin/env bash
# Checks that both programs install and run outside the checkout: from `cargo package` output, and from a git URL.
# It tests the last commit. Arguments go to `cargo install`: --debug makes it quicker.
set -euo pipefail

repository=$(git -C "$(dirname "$0")" rev-parse --show-toplevel)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export CARGO_TARGET_DIR=$scratch/target
cd "$scratch"

# Solves and checks Kayles with the programs installed under a folder.
try_programs() {
    "$1/bin/misere" solve kayles -o "$1/kayles.json" >/dev/null
    "$1/bin/misere" show "$1/kayles.json" --format html >/dev/null
    "$1/bin/misere-check" "$1/kayles.json" | grep 'order 40.*period 12 from heap 71'
}

git clone --quiet "$repository" clone
cargo package --quiet --manifest-path clone/Cargo.toml --locked --no-verify -p misere-check -p misere
cargo install --quiet --locked --git "file://$scratch/clone" --root from-git "$@" misere misere-check
rm -rf clone
try_programs from-git
echo "ok: installed from a git URL"

for archive in target/package/*.crate; do
    name=$(basename "$archive" .crate)
    name=${name%-*}
    mkdir "$name"
    tar -xzf "$archive" -C "$name" --strip-components 1
    for file in README.md LICENSE; do
        [[ -s $name/$file ]] || { echo "error: the package $name has no $file" >&2; exit 1; }
    done
done
cargo install --quiet --locked --path misere-check --root from-packages "$@"
# The packaged solver asks a registry for the checker; give it the one packaged beside it.
cargo install --quiet --locked --path misere --root from-packages "$@" \
    --config "patch.crates-io.misere-check.path='$scratch/misere-check'"
try_programs from-packages
echo "ok: installed from the packages"
