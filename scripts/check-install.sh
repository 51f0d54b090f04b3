#!/usr/bin/env bash
# Checks that both programs install and run outside the checkout: from `cargo package` output, and from a git URL.
# Then the same for the Python package, each time in a fresh environment: from a wheel, and from a git URL.
# It tests the last commit.
#
#   check-install.sh [--debug] [rust | python]      --debug makes it quicker
set -euo pipefail

parts=(rust python)
cargo_flags=()
maturin_flags=(--profile release)
for argument; do
    case $argument in
        --debug) cargo_flags=(--debug) maturin_flags=(--profile dev) ;;
        rust | python) parts=("$argument") ;;
        *) echo "usage: $0 [--debug] [rust | python]" >&2; exit 2 ;;
    esac
done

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

check_rust() {
    git clone --quiet "$repository" clone
    cargo package --quiet --manifest-path clone/Cargo.toml --locked --no-verify -p misere-check -p misere-core -p misere
    cargo install --quiet --locked --git "file://$scratch/clone" --root from-git "${cargo_flags[@]}" misere misere-check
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
    cargo install --quiet --locked --path misere-check --root from-packages "${cargo_flags[@]}"
    # The packaged solver asks a registry for the checker and the core; give it those packaged beside it.
    cargo install --quiet --locked --path misere --root from-packages "${cargo_flags[@]}" \
        --config "patch.crates-io.misere-check.path='$scratch/misere-check'" \
        --config "patch.crates-io.misere-core.path='$scratch/misere-core'"
    try_programs from-packages
    echo "ok: installed from the packages"
}

# Installs the Python package in a fresh environment, with these arguments for pip, and solves Kayles there.
try_package() {
    python3 -m venv "$1"
    "$1/bin/pip" install --quiet --disable-pip-version-check "${@:2}"
    "$1/bin/python" -I -c '
import importlib.resources, misere
assert (misere.solve("kayles").order, misere.outcome("kayles", 2, 2).outcome) == (40, "P")
assert all((importlib.resources.files(misere) / name).is_file() for name in ("py.typed", "_misere.pyi"))'
    try_programs "$1"
}

check_python() {
    export MATURIN_PEP517_ARGS=${maturin_flags[*]}
    git clone --quiet "$repository" clone
    try_package python-from-git "git+file://$scratch/clone"
    echo "ok: installed the Python package from a git URL"

    python-from-git/bin/pip wheel --quiet --disable-pip-version-check --wheel-dir wheels ./clone
    rm -rf clone
    try_package python-from-wheel --no-index wheels/misere-*-abi3-*.whl
    echo "ok: installed the Python package from a wheel"
}

for part in "${parts[@]}"; do
    case $part in
        rust) check_rust ;;
        python) check_python ;;
    esac
done
