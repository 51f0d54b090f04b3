#!/usr/bin/env python3
"""Times `misere outcome` on boards and graphs, beside two plain searches if they are given, and prints Markdown tables.

  bench/boards.py --plain 'python3 plain.py' --cram ./cram
  bench/boards.py --records 'cram(3,16)' 'cram(4,10)'

PLAIN FILE HEAP... prints P or N for a JSON file of options, and CRAM ROWS COLUMNS prints a misère Grundy value.
An answer that differs from theirs or from tests/data/boards.json, or a refused certificate, gives exit code 1.
"""

from __future__ import annotations

import argparse
import json
import re
import shlex
import sys
import tempfile
from pathlib import Path
from typing import Any

from run import ROOT, BenchmarkError, Process, build, figure, measure, median_run, print_header, print_row, processor

KNOWN: dict[str, int] = json.loads((ROOT / "tests/data/boards.json").read_text(encoding="utf-8"))["misere_values"]

# Each is listed in a file, and asked about with this many copies of its starting position.
LISTED = [("cram(3,8)", 1), ("node-kayles(queens(8))", 1), ("notakto(4)", 2), ("notakto(4)", 3)]
LARGE = ["cram(6,6)", "cram(4,9)", "cram(5,7)", "cram(3,14)"]

RUNS = 5
LONGEST_SECONDS = 3600


def succeed(command: list[str]) -> Process:
    done = measure(command, LONGEST_SECONDS)
    if done.exit_code != 0:
        raise BenchmarkError(f"{shlex.join(command)} ended with code {done.exit_code}: {done.errors}")
    return done


def median(command: list[str]) -> Process:
    return median_run(lambda: succeed(command), RUNS)


def expect(game: str, found: object, expected: object) -> None:
    if found != expected:
        raise BenchmarkError(f"{game} gave {found}, and not {expected}")


def list_options(misere: str, game: str, file: Path) -> int:
    """Writes a game's options alone, and returns the heap of its starting position, which is the last."""
    certificate = json.loads(succeed([misere, "solve", game, "--max-heap", "0", "-o", "-"]).output)
    options = certificate["game"]["options"]
    file.write_text(json.dumps({"options": options}), encoding="utf-8")
    return len(options) - 1


def time_listed(misere: str, plain: list[str], file: Path) -> None:
    print_header("from a file of options", "heaps", "checked answer (ms)", "plain search (ms)", "ratio")
    for game, copies in LISTED:
        last = list_options(misere, game, file)
        position = [str(last)] * copies
        ours = median([misere, "outcome", str(file), *position, "--json"])
        answer = json.loads(ours.output)
        expect(game, answer["checked"], True)
        cells = ["-", "-"]
        if plain and copies < 3:
            theirs = median([*plain, str(file), *position])
            expect(game, answer["outcome"], theirs.output.strip())
            cells = [figure(1000 * theirs.seconds), figure(theirs.seconds / ours.seconds)]
        print_row([" + ".join([game] * copies), f"{last + 1:,}", figure(1000 * ours.seconds), *cells])


def value_command(misere: str, game: str, *flags: str) -> list[str]:
    return [
        misere,
        "outcome",
        game,
        "--value",
        "--json",
        "--timeout",
        "0",
        *flags,
        *([] if "-o" in flags else ["--unchecked"]),
    ]


def time_large(misere: str, cram: list[str]) -> None:
    print_header("value of", "seconds", "MB", "on 1 thread", "plain search (s)", "its MB", "ratio")
    for game in LARGE:
        ours, alone = (median(value_command(misere, game, *flags)) for flags in ([], ["--threads", "1"]))
        expect(game, json.loads(ours.output)["misere_value"], KNOWN[game])
        cells = ["-"] * 3
        if cram:
            theirs = median([*cram, *re.findall(r"\d+", game)])
            expect(game, int(theirs.output), KNOWN[game])
            cells = [figure(theirs.seconds), figure(theirs.megabytes), figure(theirs.seconds / ours.seconds)]
        print_row([game, figure(ours.seconds), figure(ours.megabytes), figure(alone.seconds), *cells])


def certify(misere: str, games: list[str], file: Path) -> None:
    """One thread makes the same certificate on every run."""
    print_header("game", "value", "found and checked (s)", "MB", "file (MB)", "SHA-256")
    for game in games:
        file.unlink(missing_ok=True)
        done = succeed(value_command(misere, game, "--threads", "1", "-o", str(file)))
        answer: dict[str, Any] = json.loads(done.output)
        expect(game, answer["misere_value"], KNOWN.get(game, answer["misere_value"]))
        cost = [figure(done.seconds), figure(done.megabytes), figure(file.stat().st_size / 1e6)]
        print_row([game, answer["misere_value"], *cost, answer["sha256"]])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    add = parser.add_argument
    add("--plain", type=shlex.split, default=[], metavar="PLAIN", help="a search of any file of options")
    add("--cram", type=shlex.split, default=[], metavar="CRAM", help="a search of Cram")
    add("--records", nargs="*", metavar="GAME", help="certify the values of these games, or of all that are known")
    add("--programs", type=Path, metavar="DIR", help="use the programs in this folder instead of building them")
    arguments = parser.parse_args()
    try:
        misere = str((arguments.programs or build()).resolve() / "misere")
        print(f"{processor()}. MB is peak resident memory.")
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder) / "game.json"
            if arguments.records is not None:
                certify(misere, arguments.records or list(KNOWN), file)
            else:
                time_listed(misere, arguments.plain, file)
                time_large(misere, arguments.cram)
    except (BenchmarkError, OSError) as error:
        sys.exit(f"error: {error}")


if __name__ == "__main__":
    main()
