#!/usr/bin/env python3
"""Shows that the checker's tests notice a change to its trusted part.

Usage: scripts/checker-mutants.py [deletions] [mutants]    (both by default)

`deletions` switches off each `require!` in turn, which cargo-mutants does not do, since it leaves macros alone.
`mutants` runs cargo-mutants, installing it if need be, and compares the survivors with those explained in
checker/mutants-explained.txt. Both work on a copy of the checker, and need prlimit (util-linux).
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
# Every mutant meets the quick tests, and only their survivors the slower ones.
HARNESS = ["--", "-Zunstable-options", "--fail-fast", "--test-threads=1"]
QUICK_TESTS = [*HARNESS, "tests::codes", "recorded_verdicts", "moves::plain", "moves::codes", "null_rows_are"]
SLOWER_TESTS = [*HARNESS, "a_gap_in", "fingerprints::", "large::", "each_size_limit", "moves::"]
# RUSTC_BOOTSTRAP unlocks --fail-fast.
ENVIRONMENT = {"RUSTC_BOOTSTRAP": "1", "PROPTEST_MAX_SHRINK_ITERS": "0", "RUST_BACKTRACE": "0"}


def copy_checker(copy: Path) -> None:
    shutil.copytree(ROOT / "checker", copy / "checker")
    shutil.copy(ROOT / "Cargo.lock", copy)
    manifest = re.sub(r"(?m)^(default-)?members = .*", "", (ROOT / "Cargo.toml").read_text())
    manifest += "\n[profile.dev.package.misere-check]\nopt-level = 0\n"
    (copy / "Cargo.toml").write_text(manifest.replace("[workspace]", '[workspace]\nmembers = ["checker"]'))


def limit_tests(copy: Path, seconds: int) -> None:
    """Stops a mutant that loops, by its CPU time and memory, so that a busy machine does not change the result."""
    (copy / ".cargo").mkdir(exist_ok=True)
    runner = f"prlimit --cpu={seconds} --as={4 << 30} --core=0"
    (copy / ".cargo/config.toml").write_text(f'[target."cfg(all())"]\nrunner = "{runner}"\n')


def tests_pass(copy: Path) -> bool:
    limit_tests(copy, 3)
    subprocess.run(["cargo", "test", "--lib", "--no-run"], cwd=copy, capture_output=True, check=True)
    run = subprocess.run(["cargo", "test", "--lib", *QUICK_TESTS], cwd=copy, capture_output=True, check=False)
    return run.returncode == 0


def unnoticed_deletions(copy: Path) -> list[str]:
    unnoticed, count = [], 0
    for file in sorted((copy / "checker/src/proof").glob("*.rs")):
        source = file.read_text()
        for check in re.finditer(r"require!\(", source):
            file.write_text(f"{source[: check.end()]}true || {source[check.end() :]}")
            count += 1
            if tests_pass(copy):
                line = source.count("\n", 0, check.start()) + 1
                unnoticed.append(f"{file.name}:{line}: the check can be deleted")
        file.write_text(source)
    print(f"{count} checks deleted in turn, {len(unnoticed)} unnoticed", flush=True)
    return unnoticed


def unexplained_mutants(copy: Path) -> list[str]:
    if not shutil.which("cargo-mutants"):
        subprocess.run(["cargo", "install", "--locked", "cargo-mutants"], check=True)
    command = ["cargo", "mutants", "--in-place", "--iterate", "--timeout=3600", "--file=checker/src/proof/*.rs"]
    for tests, seconds in (QUICK_TESTS, 3), (SLOWER_TESTS, 15):
        limit_tests(copy, seconds)
        status = subprocess.run([*command, "--cargo-arg=--lib", "--", *tests], cwd=copy, check=False).returncode
        if status not in (0, 2):  # All caught, or some missed.
            sys.exit(f"cargo-mutants ended with status {status}")
    survivors = (copy / "mutants.out/missed.txt").read_text().splitlines()
    return [survivor for survivor in survivors if not is_explained(survivor)]


def is_explained(survivor: str) -> bool:
    file, line, _, change = survivor.split(":", 3)
    source = (ROOT / file).read_text().splitlines()[int(line) - 1]
    entries = (ROOT / "checker/mutants-explained.txt").read_text().splitlines()
    patterns = [entry.partition(" @ ") for entry in entries if entry and not entry.startswith("#")]
    return any(text in source and mutation in change for text, _, mutation in patterns)


def main() -> None:
    stages = {"deletions": unnoticed_deletions, "mutants": unexplained_mutants}
    chosen = sys.argv[1:] or list(stages)
    if not set(chosen) <= set(stages):
        sys.exit(__doc__)
    os.environ.update(ENVIRONMENT)
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder)
        copy_checker(copy)
        if not tests_pass(copy):
            sys.exit("the tests fail before any change")
        problems = [problem for stage in chosen for problem in stages[stage](copy)]
    sys.exit("\n".join(problems) or 0)


if __name__ == "__main__":
    main()
