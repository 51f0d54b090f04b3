#!/usr/bin/env python3
"""Runs `misere solve --infinite` and then misere-check on games that stop at a diagonal, and counts the proofs.

  bench/diagonals.py                     the games of tests/data/diagonals.json
  bench/diagonals.py octal4 --sample 200 those of a sample of a survey's family that stop at a diagonal

A proof counts if finding and checking it take at most 20 s together and, for the listed games, if it is of the heap
after the last finite one. A certificate that the checker refuses ends the run with exit code 1.
"""

import argparse
import json
import statistics
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from run import ROOT, build, figure, measure, print_header, print_row, processor

SECONDS = 20

# A game of a sample counts if a plain solve stops at a diagonal within this time, whether or not it finds a proof.
SECONDS_TO_DIAGONAL = 4


@dataclass(frozen=True)
class Attempt:
    """What came of one game that stops at a diagonal."""

    game: str
    infinite_at: int | None
    solve_seconds: float
    check_seconds: float
    megabytes: float

    def seconds(self) -> float:
        return self.solve_seconds + self.check_seconds


def attempt(programs: Path, game: str, saved: Path) -> Attempt:
    flags = ["--infinite", "--json", "--timeout", str(SECONDS), "-o", str(saved)]
    saved.unlink(missing_ok=True)
    solved = measure([str(programs / "misere"), "solve", game, *flags], SECONDS)
    if json.loads(solved.output)["status"] != "infinite":
        return Attempt(game, None, solved.seconds, 0, solved.megabytes)
    checked = measure([str(programs / "misere-check"), "--json", str(saved)], SECONDS)
    if checked.exit_code != 0:
        sys.exit(f"error: misere-check refused the proof for {game}: {checked.output}{checked.errors}")
    infinite_at = json.loads(checked.output)["infinite_at"]
    return Attempt(game, infinite_at, solved.seconds, checked.seconds, max(solved.megabytes, checked.megabytes))


def stops_at_diagonal(programs: Path, game: str) -> bool:
    flags = ["--finite", "--json", "--timeout", str(SECONDS_TO_DIAGONAL)]
    result = json.loads(measure([str(programs / "misere"), "solve", game, *flags], SECONDS).output)
    return bool(result["stop"] == "looks-infinite")


def games(programs: Path, arguments: argparse.Namespace) -> dict[str, int | None]:
    """Each game, with the heap at which it should be proved infinite if that is known."""
    if arguments.family is None:
        rows = json.loads((ROOT / "tests" / "data" / "diagonals.json").read_text(encoding="utf-8"))
        return {row["game"]: row["last_finite_heap"] + 1 for row in rows}
    sample = ["--sample", str(arguments.sample), "--seed", str(arguments.seed), "--list"]
    listed = subprocess.check_output([str(programs / "misere"), "survey", arguments.family, *sample], encoding="utf-8")
    return dict.fromkeys(game for game in listed.split() if stops_at_diagonal(programs, game))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("family", nargs="?")
    parser.add_argument("--sample", type=int, default=200, metavar="N")
    parser.add_argument("--seed", type=int, default=0, metavar="N")
    parser.add_argument("--programs", type=Path, metavar="DIR", help="use these programs instead of building them")
    arguments = parser.parse_args()
    programs = (arguments.programs or build()).resolve()
    print(processor())
    print_header("game", "infinite at heap", "solve s", "check s", "MB")
    proved: list[Attempt] = []
    missed: list[str] = []
    with tempfile.TemporaryDirectory() as folder:
        for game, heap in games(programs, arguments).items():
            done = attempt(programs, game, Path(folder) / "proof.json")
            if done.infinite_at and done.seconds() <= SECONDS and heap in (None, done.infinite_at):
                proved.append(done)
            else:
                missed.append(game)
            figures = map(figure, (done.solve_seconds, done.check_seconds, done.megabytes))
            print_row([game, done.infinite_at or "no proof", *figures])
    print(f"\nProved {len(proved)} of {len(proved) + len(missed)}. Not proved: {' '.join(missed) or 'none'}.")
    if proved:
        times = [done.seconds() for done in proved]
        print(f"Seconds to find and check: median {figure(statistics.median(times))}, most {figure(max(times))}.")


if __name__ == "__main__":
    main()
