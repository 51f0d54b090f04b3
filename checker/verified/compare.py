#!/usr/bin/env python3
"""Runs misere-verified beside misere-check, and fails unless they agree on every file.

The files are those of certs/, the galleries and tests/frozen; the solver's certificates for seeded random codes and
positions; rules with seeded random conditions; listed games with other labels; and seeded damage to the small ones.
The proofs say nothing of the reader, the printer, the fingerprint or the refusals. This tests them.
"""

import argparse
import gzip
import json
import os
import random
import re
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from typing import Any

from random_rules import evaluated, with_a_token_changed
from read_back import QUOTED, misprint

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
FOLDERS = ["certs", "checker/gallery", "tests/frozen"]

# Without --all, a certificate of infinity is left out if its text is longer than this.
LONGEST_QUICK = 500_000
# These valid files and the solver's are damaged, if they are small, each so many times.
TO_DAMAGE = ["checker/gallery/**/valid/*.json", "certs/day4/*.json", "certs/algebraic/4.7*.json"]
TO_DAMAGE += ["certs/rules/*.json"]
LARGEST_DAMAGED, DAMAGES = 2_500, 12
# Damage can make a file ask for vast work, so it is given only this many seconds.
DAMAGED_SECONDS = 10
RANDOM_CONDITIONS = 150
# A listed game for each kind of sentence.
TO_RELABEL = ["valid/listed-game.json", "valid/listed-game-in-part.json", "infinite/valid/listed-game.json"]
TO_RELABEL += ["search/valid/value.json", "search/valid/partial.json", "position/valid/quotient-with-other-labels.json"]

DIGITS = [*"0001233456777", *"9BcF", "*", "&12;", "{}", "{0,3}", "{2+}", "{1,3+}", "{0,02,4+}"]
DIGITS += ["7!", "4=", "F?", "C!", "*!", "*=", "*?", "3=", "{2?}", "{1,2=,3!}", "{0,3?+}", "{2!,3+=}"]
BOARDS = ["cram(3,3) + cram(2,5)", "cram(5,5)", "notakto(3)", "chomp(3,5)", "node-kayles(queens(7))"]
# Proofs of certs/day5, each with a game born by day 5 that inherits it.
INHERITED = [("star2_0-star2_21.json", game) for game in ("*(2#21)(2#0)", "*(2#321)(2#21)(2#0)2##4")]


def run(*command: str | Path) -> subprocess.CompletedProcess[str]:
    return subprocess.run(command, capture_output=True, encoding="utf-8", check=False)


def text_of(path: Path) -> bytes:
    data = path.read_bytes()
    return gzip.decompress(data) if data.startswith(b"\x1f\x8b") else data


def is_slow(path: Path) -> bool:
    return path.parent in (ROOT / "certs/infinite", ROOT / "certs/day5") and len(text_of(path)) > LONGEST_QUICK


def plain_quotes(text: str) -> str:
    """Respells every quoted label as `json.dumps` does, whichever characters it had escaped, as JSON or as Rust."""

    def respell(label: re.Match[str]) -> str:
        as_json = re.sub(r"\\u\{(\w+)\}|\\.", lambda found: chr(int(found[1], 16)) if found[1] else found[0], label[0])
        return json.dumps(json.loads(as_json))

    return re.sub(QUOTED, respell, text)


def sentence(said: str, written: dict[str, Any]) -> str:
    """What misere-verified must print, as a pattern, from the sentence of misere-check and the file's game."""
    # Of a proof of infinity, misere-verified leaves the scope of the rule to the statement.
    words = re.sub(r"(?<=exactly when i = j); the stated rule .*(?= \(SHA-256 )", "", plain_quotes(said))
    if "code" not in written:
        return re.escape(words)
    # It spells a code in its own way, from the digits that it checked.
    code = written["code"]
    spelled = r"\S+" if re.search("[{&]|[0-3][!?=]|[4-7][?]", code) else f"(?i:{re.escape(code)})"
    before, after = words.split(f" of {code}", 1)
    return f"{re.escape(before)} of {spelled}{re.escape(after)}"


def compare(checker: str, is_damaged: bool, path: Path) -> str:
    """How the two checkers agree on a file. If they do not, the answer starts with DISAGREE."""
    limits = [f"--max-seconds={DAMAGED_SECONDS}"] if is_damaged else []
    rust, coq = run(checker, path), run(HERE / "misere-verified", "--statement", *limits, path)
    said, _, statement = coq.stdout.partition("\n\n")
    if rust.returncode == coq.returncode == 0:
        written = json.loads(text_of(path))
        if fault := misprint(statement, written):
            return f"DISAGREE on {path}\n  the statement misprints {fault}"
        if re.fullmatch(sentence(rust.stdout.removesuffix("\n"), written.get("game", {})), plain_quotes(said)):
            return "accepted by both, with the same sentence and fingerprint"
    if rust.returncode == coq.returncode == 1 and "REJECTED" in coq.stderr and not coq.stdout:
        return "rejected by both"
    if rust.returncode == coq.returncode == 2 and "NOT CHECKED" in coq.stderr and not coq.stdout:
        return "refused by both"
    if is_damaged and (re.search("NOT CHECKED: .*limit", coq.stderr) or "raise it with" in rust.stderr):
        return "past a limit of one"
    return f"DISAGREE on {path}\n  misere-check: {rust.stdout}{rust.stderr}  misere-verified: {said}{coq.stderr}"


def random_code(chance: random.Random) -> str:
    head, cycle = ("".join(chance.choices(DIGITS, k=chance.randint(1, 3))) for _ in range(2))
    return chance.choice(["0", "0", "0", "4", "C", "{3+}", "4!"]) + "." + head + chance.choice(["", "", f"[{cycle}]"])


def written_by(solver: str, path: Path, *arguments: str) -> Path:
    result = run(solver, *arguments, "--output", path)
    if not path.exists():
        sys.exit(f"the solver wrote no certificate: {result.args}\n{result.stderr}")
    return path


def solved(solver: str, folder: Path, chance: random.Random) -> Iterator[Path]:
    """Certificates for codes of every kind, positions, boards and games of the census.

    On most codes the solver stops with a partial one.
    """
    for index in range(60):
        path = folder / f"solved-{index}.json"
        yield written_by(solver, path, "solve", random_code(chance), "--max-heap=24", "--max-order=60")
    for index in range(30):
        heaps = [str(chance.randint(1, 14)) for _ in range(chance.randint(1, 3))]
        yield written_by(solver, folder / f"position-{index}.json", "outcome", random_code(chance), *heaps)
    for index, board in enumerate(BOARDS):
        yield written_by(solver, folder / f"board-{index}.json", "outcome", board, "--value")
    for index, (proof, game) in enumerate(INHERITED):
        path = folder / f"inherited-{index}.json"
        if run(solver, "convert", ROOT / "certs/day5" / proof, path, "--onto", game).returncode != 0:
            sys.exit(f"{proof} was not carried over to {game}")
        yield path


def damaged(text: str, chance: random.Random) -> str:
    """Changes one number or outcome or, less often, any one character."""
    if chance.random() < 0.75:
        found = chance.choice(list(re.finditer("[0-9]+|[PN]", text)))
        old = found.group()
        new = {"P": "N", "N": "P"}.get(old) or str(chance.choice([0, int(old) - 1, int(old) + 1, int(old) + 2**32]))
        return text[: found.start()] + new + text[found.end() :]
    at = chance.randrange(len(text))
    return text[:at] + chance.choice(["", *'-0.e,:"\\[]{} \n\0']) + text[at + chance.randint(0, 1) :]


def saved_forms(text: str) -> Iterator[bytes]:
    """A valid certificate as people keep it, whole and spoilt."""
    for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"):
        yield text.encode(encoding)
    yield ("\ufeff" + text).encode("utf-16-be")
    yield text.encode("utf-16")[:-1]
    yield text.replace("\n", "\r\n").replace("game", "g\\u0061me").encode()
    yield gzip.compress(text.encode("utf-16"))
    yield gzip.compress(text[:40].encode()) + gzip.compress(text[40:].encode())
    yield gzip.compress(text.encode(), compresslevel=0)
    # Copies that reach back almost as far as they may, in a text that is several times as long.
    yield gzip.compress((text[0] + "".join(random.Random(0).choices(" \t\n", k=32_000)) * 3 + text[1:]).encode())
    packed = gzip.compress(text.encode())
    yield packed[:3] + b"\x1c" + packed[4:10] + b"\x02\0ab" + b"name\0" + b"comment\0" + packed[10:]
    yield from (packed[:-3], packed[:-8] + bytes(4) + packed[-4:], packed[:-4] + bytes(4), packed + b"more")
    yield from (packed[:at] + bytes([packed[at] ^ 16]) + packed[at + 1 :] for at in range(10, 90, 4))
    yield from (b"", text[:-20].encode(), (text + text).encode(), b'{"game":' + b"[" * 1_000_000)


def damaged_files(folder: Path, valid: list[Path]) -> Iterator[Path]:
    for index, path in enumerate(valid):
        text = path.read_text(encoding="utf-8")
        chance = random.Random(text)
        for turn in range(DAMAGES if len(text) <= LARGEST_DAMAGED else 0):
            copy = folder / f"damaged-{index}-{turn}-{path.name}"
            copy.write_text(damaged(text, chance), encoding="utf-8")
            yield copy


def damaged_cancellations(folder: Path) -> Iterator[Path]:
    """Only the cancellations and the witness are damaged, since they are a small part of such a file."""
    certificate = json.loads((ROOT / "checker/gallery/infinite/valid/cancellations.json").read_text("utf-8"))
    part = json.dumps({key: certificate.pop(key) for key in ("cancellations", "witness")})
    chance = random.Random(part)
    for turn in range(5 * DAMAGES):
        copy = folder / f"cancellations-{turn}.json"
        copy.write_text(f"{json.dumps(certificate)[:-1]}, {damaged(part[1:], chance)}", encoding="utf-8")
        yield copy


def written_out(folder: Path, name: str, files: Iterable[dict[str, Any]]) -> Iterator[Path]:
    for index, file in enumerate(files):
        path = folder / f"{name}-{index}.json"
        path.write_text(json.dumps(file), encoding="utf-8")
        yield path


def damaged_rules(valid: list[Path]) -> Iterator[dict[str, Any]]:
    for path in valid:
        file = json.loads(text_of(path))
        chance = random.Random(path.name)
        yield from (with_a_token_changed(file, chance) for _ in range(DAMAGES if "rules" in file else 0))


def labellings(heaps: int) -> Iterator[dict[str, Any]]:
    """Names and aliases for so many heaps, within the format and just outside it."""
    places, doubled = ([str(factor * heap) for heap in range(heaps)] for factor in (1, 2))
    yield from ({"names": names} for names in (places, doubled, [*places[:-1], "0" + places[-1]]))
    yield {"names": [f'{heap}, "  \\u{{41}} + 2×\u202e é 🎲' for heap in range(heaps)]}
    yield {"names": places, "aliases": [[f"{heap}, or", f'"{heap}\u202e'] for heap in range(heaps)]}
    for last in ([], ["é" * 5_000], ["é" * 5_000 + "e"], ["0"], ["a", "b", "a"], list(map(str, range(-600, 0))), None):
        yield {"names": doubled, "aliases": [*[[]] * (heaps - 1), last]}
    yield from ({"names": doubled, "aliases": None}, {"names": doubled, "aliases": []}, {"aliases": []})


def relabelled_files(folder: Path) -> Iterator[Path]:
    for index, name in enumerate(TO_RELABEL):
        file = json.loads((ROOT / "checker/gallery" / name).read_text("utf-8"))
        unnamed = {key: value for key, value in file["game"].items() if key != "names"}
        for turn, labels in enumerate(labellings(len(unnamed["options"]))):
            copy = folder / f"relabelled-{index}-{turn}.json"
            copy.write_text(json.dumps(file | {"game": unnamed | labels}), encoding="utf-8")
            yield copy


def saved_files(folder: Path) -> Iterator[Path]:
    for index, content in enumerate(saved_forms((ROOT / "checker/gallery/valid/wild.json").read_text("utf-8"))):
        copy = folder / f"saved-{index}.json"
        copy.write_bytes(content)
        yield copy


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("checker", help="the program misere-check")
    parser.add_argument("solver", help="the program misere")
    parser.add_argument("--all", action="store_true", help="also check the certificates that take minutes")
    arguments = parser.parse_args()

    found = [path for name in FOLDERS for kind in ("*.json", "*.json.gz") for path in (ROOT / name).rglob(kind)]
    kept = sorted(path for path in found if arguments.all or not is_slow(path))
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(min(os.cpu_count() or 1, 4)) as pool:
        fresh = list(solved(arguments.solver, Path(folder), random.Random(1)))
        valid = sorted(path for pattern in TO_DAMAGE for path in ROOT.glob(pattern)) + fresh
        conditions = (evaluated(random.Random(seed)) for seed in range(RANDOM_CONDITIONS))
        groups = {
            "kept": kept,
            "solved": fresh,
            "python": list(written_out(Path(folder), "condition", conditions)),
            "named": list(relabelled_files(Path(folder))),
            "saved": list(saved_files(Path(folder))),
            "damaged": [
                *damaged_files(Path(folder), valid),
                *damaged_cancellations(Path(folder)),
                *written_out(Path(folder), "token", damaged_rules(valid)),
            ],
        }
        agreed = True
        for name, paths in groups.items():
            answers = pool.map(partial(compare, arguments.checker, name == "damaged"), paths)
            for answer, count in sorted(Counter(answers).items()):
                print(f"{name:7} {count:5} {answer}", flush=True)
                must_be_valid = name == "python"
                agreed = agreed and (answer.startswith("accepted") if must_be_valid else "DISAGREE" not in answer)
    print(f"left for --all: {len(found) - len(kept)}")
    sys.exit(0 if agreed else 1)


if __name__ == "__main__":
    main()
