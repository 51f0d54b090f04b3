# For a tag such as v0.2.0: builds the source package, and the wheels and both programs for each system, tries each on
# Kayles, and attaches them to a draft release. Run by hand, it only builds and tries them.
name: release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  source:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - run: pipx run build --sdist
      - uses: actions/upload-artifact@v4
        with: { name: source, path: dist }

  binaries:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { runner: ubuntu-22.04, system: linux-x86_64 }
          - { runner: ubuntu-22.04-arm, system: linux-aarch64 }
          - { runner: macos-14, system: macos-aarch64 }
          - { runner: windows-2022, system: windows-x86_64 }
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with: { python-version: "3.11" }
      - name: Build the wheel
        uses: PyO3/maturin-action@v1
        with: { args: --release --out dist, manylinux: "2_28" }
      - name: Try the wheel
        working-directory: ${{ runner.temp }}
        run: |
          python -m pip install --no-index --find-links "$GITHUB_WORKSPACE/dist" misere
          python -I -c 'import misere; assert misere.solve("kayles").order == 40'
      - name: Build, try and pack the programs
        env:
          SYSTEM: ${{ matrix.system }}
        run: |
          cargo install --locked --target-dir built --root programs --path solver
          cargo install --locked --target-dir built --root programs --path checker
          programs/bin/misere kayles -o kayles.json
          programs/bin/misere-check kayles.json
          cp LICENSE README.md CHANGELOG.md programs/bin
          mkdir packed
          tar -czf "packed/misere-$SYSTEM.tar.gz" -C programs/bin .
      - uses: actions/upload-artifact@v4
        with: { name: "wheel-${{ matrix.system }}", path: dist }
      - uses: actions/upload-artifact@v4
        with: { name: "programs-${{ matrix.system }}", path: packed }

  draft:
    if: github.ref_type == 'tag'
    needs: [source, binaries]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with: { path: files, merge-multiple: true }
      - run: gh release create "$GITHUB_REF_NAME" files/* --repo "$GITHUB_REPOSITORY" --draft --verify-tag --notes "See CHANGELOG.md."
        env:
          GH_TOKEN: ${{ github.token }}
