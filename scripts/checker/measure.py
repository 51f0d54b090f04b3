#!/usr/bin/env python3
"""Prints the tables of docs/results/checkers.md: how the checker's time and memory grow, and how fast it refuses.

Usage: cargo build --release && scripts/checker/measure.py [FOLDER WITH THE BINARIES]
"""

import gzip
import json
import random
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
RUNS = 3
# Pairs of a usual size and about ten times that: in the order, and in the heaps.
GROWTH = [("0.07", 33), ("0.35", 84), ("0.56", 15_000), ("0.56", 150_000)]
# Searches: the heaps, the moves of each, and the last P-position.
SEARCHES = [(10_000, 20, 999), (1_000_000, 20, 999_999)]


def measure(checker: Path, file: Path) -> tuple[str, subprocess.CompletedProcess[str]]:
    """The least CPU time of a few runs and the peak memory, as table cells. GNU time adds no memory of its own."""
    script = 'TIMEFORMAT="%3U %3S"; time "$0" "$1"'
    command = ["/usr/bin/time", "--format", "%M", "bash", "-c", script, str(checker), str(file)]
    runs = [subprocess.run(command, capture_output=True, text=True, check=False) for _ in range(RUNS)]
    clocks = [[line for line in run.stderr.splitlines() if not line.startswith("Command")][-2] for run in runs]
    seconds = min(sum(map(float, clock.split())) for clock in clocks)
    return f"{seconds * 1000:,.0f} ms | {int(runs[0].stderr.split()[-1]) / 1024:,.0f} MB", runs[0]


def certificate(code: str, **changes: object) -> bytes:
    content = {"format": "misere-quotient", "version": 1, "game": {"code": code}, "table": [[0, 1], [1, 0]]}
    content |= {"p_set": [1], "pretending": [0, 1], "period": None, "records": []}
    return json.dumps(content | changes, separators=(",", ":")).encode()


def alternating(code: str, period: int) -> bytes:
    return certificate(code, pretending=[n % 2 for n in range(period + 1)], period={"start": 1, "length": period})


def cyclic(order: int, code: str, heaps: int) -> bytes:
    table = [[(x + y) % order for y in range(order)] if x < 2 else None for x in range(order)]
    return certificate(code, table=table, pretending=[0] + [1] * heaps)


def search(heaps: int, moves: int, last: int) -> bytes:
    """A random game whose odd heaps are P and have so many moves, with a proof for those up to the odd heap `last`."""
    chance = random.Random(1)
    options: list[list[list[int]]] = [[], [[]]]
    for heap in range(2, heaps):
        # An odd heap moves to even heaps. An even heap moves to an odd one, and to others that are no use.
        evens = [[2 * chance.randrange((heap + 1) // 2)] for _ in range(moves - 1 + heap % 2)]
        options.append(evens if heap % 2 else [*evens, [2 * chance.randrange(heap // 2) + 1]])
    entries = [[[heap], []] for heap in range(1, last + 1, 2)]
    proof = {"forms": [[], [0]], "sums": [], "equals": [0] + [None] * (heaps - 1), "p_positions": entries}
    game = {"options": options, "names": [f"{heap:x}" for heap in range(heaps)]}
    content = {"format": "misere-position", "version": 1, "game": game, "position": [[last, 1]], "outcome": "P"}
    return json.dumps(content | {"search": proof}, separators=(",", ":")).encode()


def excessive_files() -> Iterator[tuple[str, bytes]]:
    yield "a period from heap 10¹⁸", certificate("0.3", period={"start": 10**18, "length": 2})
    yield "a period that calls for 18 million heaps", alternating(f"0.[{'0' * 3000}1]", 3000)
    yield "a period that calls for 10¹⁰ steps", alternating(f"0.[{'02' * 300}00]", 1200)
    yield "any number of unequal parts, 3,000 heaps", certificate("0.{2,63+}!", pretending=[0, 1] * 1500)
    yield "3 million null rows", certificate("0.3", table=[None] * 3_000_000)
    yield "order 20,000, with 4,000 null rows to derive", cyclic(20_000, "0.*", 4000)
    yield "11 million heaps", certificate("0.0", pretending=[0] * 11_000_000)
    yield "a code of a million digits", certificate("0." + "7" * 1_000_000)
    yield "lists nested a million deep", b'{"table":' + b"[" * 1_000_000
    yield "gzip that expands to 200 MB", gzip.compress(b" " * 1_000_000) * 200


def about_pairs(moves: list[str], claim: str) -> bytes:
    """A theorem that says which heaps p(a, b) are P in normal play."""
    rules = [f"p(a, b) -> {move}" for move in moves]
    content = {"format": "misere-rules", "version": 1, "rules": rules, "digits": "binary", "ranks": {"p": ["a + b"]}}
    return json.dumps(content | {"normal": {"p": claim}}).encode()


def theorems() -> Iterator[tuple[str, bytes]]:
    gallery = ROOT / "checker/gallery/rules/valid"
    yield "Nim on three heaps, by formulas", (gallery / "three-heaps.json").read_bytes()
    yield "Wythoff's game, by automata", (gallery / "wythoff.json").read_bytes()
    yield "the Grundy values of Kayles", (gallery / "values-of-kayles.json").read_bytes()
    yield "the quotient of 0.[71]", (ROOT / "tests/frozen/rules-1.json").read_bytes()
    for modulus in (31, 101):
        moves = [f"{option} if 0 < k < {modulus}" for option in ("p(a - k, b)", "p(a, b - k)")]
        yield f"take fewer than {modulus} from one of two heaps", about_pairs(moves, f"(a - b) % {modulus} == 0")
    yield "a remainder by 4·10⁹", about_pairs(["p(a - 1, b)"], "a % 4000000000 == 0")
    yield "a remainder of a xor by 10⁶", about_pairs(["p(k, b) if k < a and xor(a, k) % 1000003 == 5"], "a == 0")


def print_table(checker: Path, file: Path, texts: Iterator[tuple[str, bytes]]) -> None:
    print("\n| file | size | exit | time | memory |\n|---|--:|--:|--:|--:|")
    for name, text in texts:
        file.write_bytes(text)
        cells, run = measure(checker, file)
        print(f"| {name} | {len(text) / 1000:,.1f} kB | {run.returncode} | {cells} |", flush=True)


def main() -> None:
    binaries = Path(sys.argv[1] if len(sys.argv) > 1 else "target/release")
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "certificate.json"
        print("| game | heaps | order | records | file | time | memory |\n|---|--:|--:|--:|--:|--:|--:|")
        for game, heap in GROWTH:
            solve: list[str | Path] = [binaries / "misere", "solve", game, "--max-heap", str(heap), "-o", file]
            subprocess.run([*solve, "--timeout", "600"], capture_output=True, check=True)
            cells, run = measure(binaries / "misere-check", file)
            run.check_returncode()
            content = json.loads(file.read_bytes())
            sizes = f"{len(content['table']):,} | {len(content['records']):,} | {file.stat().st_size / 1e6:.1f} MB"
            print(f"| {game} | {heap:,} | {sizes} | {cells} |", flush=True)
        print("\n| heaps | options | P-positions | file | time | memory |\n|--:|--:|--:|--:|--:|--:|")
        for heaps, moves, last in SEARCHES:
            file.write_bytes(search(heaps, moves, last))
            cells, run = measure(binaries / "misere-check", file)
            run.check_returncode()
            sizes = f"{heaps:,} | {heaps * moves:,} | {(last + 1) // 2:,} | {file.stat().st_size / 1e6:.1f} MB"
            print(f"| {sizes} | {cells} |", flush=True)
        print_table(binaries / "misere-check", file, theorems())
        print_table(binaries / "misere-check", file, excessive_files())


if __name__ == "__main__":
    main()
