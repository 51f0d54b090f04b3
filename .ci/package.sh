#!/usr/bin/env bash
# Makes the source package, builds a wheel from that alone, and solves Kayles with it outside the checkout.
# The wheel is not optimised, which is far quicker and needs the same files.
set -euo pipefail
repository=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

python3 -m venv environment
environment/bin/pip install --quiet --disable-pip-version-check build
CARGO_PROFILE_DEV_OPT_LEVEL=0 MATURIN_PEP517_ARGS="--profile dev" environment/bin/python -m build --outdir dist "$repository"
environment/bin/pip install --quiet --disable-pip-version-check --no-index dist/misere-*.whl
environment/bin/python -I -c 'import misere; assert misere.solve("kayles").order == 40'
environment/bin/misere kayles -o kayles.json > /dev/null
environment/bin/misere-check kayles.json | grep 'order 40'
