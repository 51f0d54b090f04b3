#!/usr/bin/env python3
"""Shows that the checker's tests notice a change to its trusted part.

Usage: scripts/checker/mutants.py [deletions] [mutants]    (both by default)

`deletions` switches off each `require!` in turn, which cargo-mutants does not do, since it leaves macros alone.
`mutants` runs cargo-mutants, installing it if need be, on every change that is not explained in
checker/mutants-explained.txt. Both work on a copy of the checker, and need prlimit (util-linux).
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
HARNESS = ["--", "-Zunstable-options", "--fail-fast", "--test-threads=1", "--include-ignored"]
# All of checker/src is changed, but for what only reads the command line or words a verdict.
SENTENCES = ["game", "refusals", "rules", "sentence", "sums"]
LEFT_OUT = ("cli/", "main.rs", "error.rs", "verdict.rs", *(f"wording/{name}.rs" for name in SENTENCES))
# Makes `require!` pass at the file and line that a variable names, so that one build serves for every deletion.
SWITCH = 'if !$holds && std::env::var("SWITCHED_OFF").as_deref() != Ok(concat!(file!(), ":", line!()))'
# RUSTC_BOOTSTRAP unlocks --fail-fast.
ENVIRONMENT = {"RUSTC_BOOTSTRAP": "1", "PROPTEST_MAX_SHRINK_ITERS": "0", "RUST_BACKTRACE": "0"}


@dataclass(frozen=True)
class Round:
    """Some tests, for the mutants of the files that begin so and that no earlier round has caught."""

    files: str
    tests: list[str]
    opt_level: int
    cpu_seconds: int


# Unoptimised code builds sooner, but is too slow for either kind of rules and for the tests as a whole.
QUICK_TESTS = ["tests::codes", "recorded_verdicts", "malformed", "moves::plain", "moves::codes", "null_rows_are"]
ALL_TESTS = Round("checker/src/", [], 1, 90)
ROUNDS = [
    Round("checker/src/proof/algebraic/", ["algebraic::", "--skip=up_to_date", "--skip=recorded_verdicts"], 1, 10),
    Round("checker/src/proof/rules/", ["rules::", "--skip=up_to_date"], 1, 30),
    Round("checker/src/", [*QUICK_TESTS, "--skip=algebraic::", "--skip=rules::"], 0, 6),
    ALL_TESTS,
]


def copy_checker(copy: Path) -> None:
    shutil.copytree(ROOT / "checker", copy / "checker", dirs_exist_ok=True)
    shutil.copy(ROOT / "Cargo.lock", copy)
    manifest = re.sub(r"(?m)^members = .*", 'members = ["checker"]', (ROOT / "Cargo.toml").read_text())
    (copy / "Cargo.toml").write_text(manifest)


def configure(copy: Path, tests: Round) -> None:
    """A mutant that loops is stopped by its CPU time and memory, so that a busy machine does not change the result."""
    (copy / ".cargo").mkdir(exist_ok=True)
    runner = f"prlimit --cpu={tests.cpu_seconds} --as={4 << 30} --core=0"
    profile = f"[profile.dev.package.misere-check]\nopt-level = {tests.opt_level}\n"
    (copy / ".cargo/config.toml").write_text(f'[target."cfg(all())"]\nrunner = "{runner}"\n{profile}')


def trusted_files() -> list[Path]:
    files = sorted(file.relative_to(ROOT) for file in (ROOT / "checker/src").rglob("*.rs"))
    left_out = tuple(f"checker/src/{start}" for start in LEFT_OUT)
    return [file for file in files if "tests" not in file.parts and not str(file).startswith(left_out)]


def tests_pass(copy: Path, switched_off: str = "") -> bool:
    subprocess.run(["cargo", "test", "--lib", "--no-run"], cwd=copy, capture_output=True, check=True)
    environment = {**os.environ, "SWITCHED_OFF": switched_off}

    def passes(tests: list[str]) -> bool:
        command = ["cargo", "test", "--lib", *HARNESS, *tests]
        return subprocess.run(command, cwd=copy, env=environment, capture_output=True, check=False).returncode == 0

    return all(passes(tests.tests) for tests in ROUNDS if switched_off.startswith(tests.files) or not switched_off)


def unnoticed_deletions(copy: Path) -> list[str]:
    configure(copy, ALL_TESTS)
    macro = copy / "checker/src/error.rs"
    source = macro.read_text()
    macro.write_text(source.replace("if !$holds", SWITCH))
    if not tests_pass(copy):
        sys.exit("the tests fail with no check switched off")
    checks = [
        f"{file}:{number}"
        for file in trusted_files()
        for number, line in enumerate((copy / file).read_text().splitlines(), start=1)
        if "require!(" in line
    ]
    unnoticed = [f"{check}: the check can be deleted" for check in checks if tests_pass(copy, check)]
    macro.write_text(source)
    print(f"{len(checks)} checks deleted in turn, {len(unnoticed)} unnoticed", flush=True)
    return unnoticed


def unexplained_mutants(copy: Path) -> list[str]:
    if not shutil.which("cargo-mutants"):
        subprocess.run(["cargo", "install", "--locked", "cargo-mutants"], check=True)
    for tests in ROUNDS:
        run_mutants(copy, tests)
    return (copy / "mutants.out/missed.txt").read_text().splitlines()


def run_mutants(copy: Path, tests: Round) -> None:
    configure(copy, tests)
    command = ["cargo", "mutants", *(f"--file={file}" for file in trusted_files() if str(file).startswith(tests.files))]
    listed = subprocess.run([*command, "--list"], cwd=copy, capture_output=True, text=True, check=True).stdout
    command += [f"--exclude-re=^{re.escape(mutant)}$" for mutant in listed.splitlines() if is_explained(mutant)]
    command += ["--in-place", "--iterate", "--timeout=3600", "--cargo-arg=--lib", "--", *HARNESS, *tests.tests]
    status = subprocess.run(command, cwd=copy, check=False).returncode
    if status not in (0, 2):  # All caught, or some missed.
        sys.exit(f"cargo-mutants ended with status {status}")


def is_explained(mutant: str) -> bool:
    file, line, _, change = mutant.split(":", 3)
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
        problems = [problem for stage in chosen for problem in stages[stage](copy)]
    sys.exit("\n".join(problems) or 0)


if __name__ == "__main__":
    main()
