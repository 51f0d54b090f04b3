#!/usr/bin/env python3
"""Regenerates every certificate in this folder, its index and SHA256SUMS, byte for byte.

certs/regenerate.py            rewrites the files
certs/regenerate.py --check    changes nothing, and fails if any file would change
"""

import argparse
import hashlib
import json
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from infinite_presentations import claim_for_026, claim_for_47
from paper_rules import rule_for_026, rule_for_47

CERTS = Path(__file__).resolve().parent
INDEX = "INDEX.md"
SUMS = "SHA256SUMS"
CENSUS = CERTS.parent / "docs" / "results" / "surveys" / "day5.txt"

# The games born by day 4, in Conway's notation.
DAY4 = "*0 *1 *2 *3 *2# *3# *32 *2## *2#2 *2#210 *2#3 *2#32 *2#320 *4 *2#3210 *2#1 *2#21 *2#31 *2#321 *2#0 *2#20 *2#30"

# Codes that no finite quotient seems to cover, but an algebraic rule does.
ALGEBRAIC = (
    "0.157 0.175 0.26 0.27 0.326 0.337 0.355 0.357 0.516 0.534 0.57 0.724 0.732 0.734 0.736 0.754 0.756 "
    "4.06 4.16 4.52 4.7"
)

# Games with a partial quotient that is infinite.
INFINITE = "0.07 0.3102 0.3122 0.3123 0.3312 4.76"

# Boards with an infinite quotient, by the names of their files.
BOARDS = {"cram-4x4": "cram(4,4)", "notakto-4": "notakto(4)"}

# Theorems for all sizes, by the names of their files.
RULES = {
    "even-split": ("solve", "rules/even-split.txt"),
    "welter": ("solve", "rules/welter.txt"),
    "wythoff": ("formula", "rules/wythoff.txt"),
    "0.7-repeating": ("solve", "0.[7]"),
    "0.71-repeating": ("solve", "0.[71]"),
    "4.3-repeating": ("solve", "4.[3]"),
}

# Claims and rules that are written from the paper's formulas. Other claims are sources, which are only read.
DERIVED_CLAIMS: dict[str, Callable[[], str]] = {
    "partial/0.26-heap-40.toml": lambda: claim_for_026(40),
    "partial/4.7-heap-24.toml": lambda: claim_for_47(24),
    "algebraic/0.26-paper.json": rule_for_026,
    "algebraic/4.7-paper.json": rule_for_47,
}


@dataclass(frozen=True)
class Recipe:
    """A certificate's path, and the arguments of `misere` that make it when run in this folder."""

    path: str
    arguments: tuple[str, ...]


def infinite_sets() -> list[str]:
    """The sets of day-4 games on which the census of day 5 rests, as its summary lists them."""
    return re.findall(r"^ *[\d,]+ +(?:yes|\?) +(\*.*)$", CENSUS.read_text(encoding="utf-8"), re.MULTILINE)


def file_name(trees: str) -> str:
    return trees.replace("*", "star").replace("#", "_").replace(", ", "-") + ".json"


def recipes() -> list[Recipe]:
    claims = sorted(path.stem for path in (CERTS / "published").glob("*.toml"))
    periods = sorted(path.stem for path in (CERTS / "periods").glob("*.txt"))
    solved = ["0.15", "0.644", "0.4107", *("0." + "3310" * n for n in range(1, 6))]
    partial = [("0.07", "33"), ("0.26", "40"), ("4.7", "24")]
    return [
        *(Recipe(f"published/{game}.json", ("audit", f"published/{game}.toml")) for game in claims),
        *(Recipe(f"solved/{game}.json", ("solve", game)) for game in solved),
        Recipe("solved/0.3310-repeating.json", ("solve", "0.[3310]")),
        *(Recipe(f"partial/{game}-heap-{n}.json", ("solve", game, "--max-heap", n)) for game, n in partial),
        *(Recipe(f"day4/{file_name(game)}", ("solve", game)) for game in DAY4.split()),
        *(Recipe(f"day5/{file_name(trees)}", ("solve", trees, "--infinite")) for trees in infinite_sets()),
        *(Recipe(f"algebraic/{game}.json", ("solve", game, "--algebraic")) for game in ALGEBRAIC.split()),
        *(Recipe(f"infinite/{game}.json", ("solve", game, "--infinite")) for game in INFINITE.split()),
        *(Recipe(f"infinite/{name}.json", ("solve", game, "--infinite")) for name, game in BOARDS.items()),
        *(Recipe(f"rules/{name}.json", arguments) for name, arguments in RULES.items()),
        *(Recipe(f"periods/{name}.json", ("solve", f"periods/{name}.txt")) for name in periods),
    ]


def origins() -> dict[str, str]:
    """What makes each certificate."""
    commands = {recipe.path: f"misere {shlex.join(recipe.arguments)}" for recipe in recipes()}
    return commands | {name: "paper_rules.py" for name in DERIVED_CLAIMS if name.endswith(".json")}


def run(command: list[str], folder: Path) -> str:
    result = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8", check=False)
    if result.returncode != 0:
        sys.exit(f"{shlex.join(command)} exited with {result.returncode}:\n{result.stdout}{result.stderr}")
    return result.stdout


def write(path: Path, text: str) -> None:
    path.parent.mkdir(exist_ok=True)
    path.write_bytes(text.encode())


def index(folder: Path, programs: Path) -> str:
    lines = [
        "# Index of certificates",
        "",
        "Written by `regenerate.py` from the checker's verdicts. The commands are run in this folder.",
        "",
        "| file | made by | order | P-elements | scope | fingerprint |",
        "| --- | --- | --- | --- | --- | --- |",
    ]
    verdicts = run([str(programs / "misere-check"), "--json", *origins()], folder)
    for (path, origin), line in zip(origins().items(), verdicts.splitlines(), strict=True):
        verdict = json.loads(line)
        facts = ["" if verdict.get(key) is None else str(verdict[key]) for key in ("order", "p_count", "scope")]
        cells = [f"[{path}]({path})", f"`{origin}`", *facts, f"`{verdict['sha256']}`"]
        lines.append(f"| {' | '.join(cells)} |")
    return "\n".join(lines) + "\n"


def listed_files(folder: Path) -> list[str]:
    """Every claim, file of moves or rules, and certificate, by its path within the folder."""
    paths = (path for path in folder.glob("*/*") if path.suffix in (".json", ".toml", ".txt"))
    return sorted(path.relative_to(folder).as_posix() for path in paths)


def generate(folder: Path, programs: Path, skipped: list[str]) -> None:
    """Fills an empty folder. The certificates of the skipped subfolders are copied, not made."""
    for name in listed_files(CERTS):
        if not name.endswith(".json") or name.split("/")[0] in skipped:
            (folder / name).parent.mkdir(exist_ok=True)
            shutil.copyfile(CERTS / name, folder / name)
    for name, claim in DERIVED_CLAIMS.items():
        write(folder / name, claim())
    for recipe in recipes():
        if recipe.path.split("/")[0] not in skipped:
            (folder / recipe.path).parent.mkdir(exist_ok=True)
            run([str(programs / "misere"), *recipe.arguments, "--json", "-o", recipe.path], folder)
    write(folder / INDEX, index(folder, programs))
    sums = (f"{hashlib.sha256((folder / name).read_bytes()).hexdigest()}  {name}\n" for name in listed_files(folder))
    write(folder / SUMS, "".join(sums))


def differences(fresh: Path) -> list[str]:
    def content(path: Path) -> bytes | None:
        return path.read_bytes() if path.exists() else None

    names = sorted({*listed_files(fresh), *listed_files(CERTS), INDEX, SUMS})
    return [name for name in names if content(fresh / name) != content(CERTS / name)]


def built_programs() -> Path:
    subprocess.run(["cargo", "build", "--release", "--locked", "--bins"], cwd=CERTS.parent, check=True)
    metadata = json.loads(run(["cargo", "metadata", "--format-version", "1", "--no-deps"], CERTS.parent))
    return Path(metadata["target_directory"]) / "release"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--check", action="store_true", help="compare instead of writing")
    parser.add_argument("--programs", type=Path, help="the folder of misere and misere-check [default: build them]")
    parser.add_argument("--skip", action="append", default=[], metavar="FOLDER", help="only check these certificates")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as temporary:
        fresh = Path(temporary)
        generate(fresh, (options.programs or built_programs()).resolve(), options.skip)
        changed = differences(fresh)
        if options.check and changed:
            sys.exit("These files differ from what is regenerated:\n" + "\n".join(changed))
        for name in changed:
            if not (fresh / name).exists():
                sys.exit(f"{name} has no recipe: add one, or remove the file")
            (CERTS / name).parent.mkdir(exist_ok=True)
            shutil.move(shutil.copyfile(fresh / name, CERTS / f"{name}.new"), CERTS / name)
    print(f"{len(origins())} certificates; {len(changed)} files changed")


if __name__ == "__main__":
    main()
