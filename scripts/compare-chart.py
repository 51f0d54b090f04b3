#!/usr/bin/env python3
"""Compares a survey of octal3 with the reference results, and lists where it differs from the printed chart.

Usage: misere survey octal3 --out DIR && scripts/compare-chart.py DIR
The exit code is 1 if a row disagrees with the reference or stops short of it, or if a normal-play period is wrong.
"""

import json
import sys
from collections import defaultdict
from pathlib import Path
from typing import Any

Row = dict[str, Any]

REFERENCE = Path(__file__).parent.parent / "tests/data/three-digit-octals.json"
# Grundy values are worked out here by definition, which is too slow for a late period.
MOST_HEAPS = 700


def mark(row: Row) -> str:
    """The row's cell of the chart, in the reference's words."""
    if row["status"] == "solved":
        return "tame" if row["tame"] else "wild-solved"
    if row["tame"] is None:
        return "tame-so-far"
    return "wild-open-normal-solved" if "normal_period" in row else "wild-open-normal-open"


def agrees(row: Row, reference: Row) -> bool:
    if reference["status"] == "solved":
        return all(
            row[key] == reference[key] for key in ("status", "order", "p_count", "period", "period_start", "growth")
        )
    growth = [step for step in row["growth"] if step[0] <= reference["heap"]]
    return bool(row["heap"] >= reference["heap"] and growth == reference["growth"])


def grundy_values(code: str, heaps: int) -> list[int]:
    digits = [int(digit) for digit in code.replace(".", "")]
    values: list[int] = []
    for heap in range(heaps):
        reached: set[int] = set()
        for taken, digit in enumerate(digits[: heap + 1]):
            rest = heap - taken
            if digit & (2 if rest else 1):
                reached.add(values[rest])
            if digit & 4:
                reached.update(values[part] ^ values[rest - part] for part in range(1, rest // 2 + 1))
        values.append(min(set(range(len(reached) + 1)) - reached))
    return values


def has_normal_period(row: Row) -> bool:
    """Whether the period holds as far as Guy and Smith's theorem asks, from the row's start and no earlier."""
    period, start = row["normal_period"], row["normal_period_start"]
    values = grundy_values(row["game"], 2 * (start + period) + 4)
    exceptions = [heap for heap in range(1, len(values) - period) if values[heap] != values[heap + period]]
    return bool(max(exceptions, default=0) + 1 == start)


def main(folder: Path) -> int:
    rows = [json.loads(line) for line in (folder / "rows.jsonl").read_text().splitlines()]
    pairs = list(zip(rows, json.loads(REFERENCE.read_text()), strict=True))
    wrong = [row["game"] for row, reference in pairs if not agrees(row, reference)]
    print(f"{len(rows) - len(wrong)} of {len(rows)} rows agree with the reference", *wrong)

    periodic = [row for row in rows if "normal_period" in row]
    short = [row for row in periodic if 2 * (row["normal_period"] + row["normal_period_start"]) <= MOST_HEAPS]
    false = [row["game"] for row in short if not has_normal_period(row)]
    print(
        f"{len(short) - len(false)} of {len(short)} short normal-play periods hold, of {len(periodic)} in all", *false
    )

    differences = defaultdict(list)
    for row, reference in pairs:
        if mark(row) != reference["printed"]:
            differences[reference["printed"], mark(row)].append(row["game"])
    for (printed, found), games in differences.items():
        print(f"printed {printed}, found {found}:", *games)
    return 1 if wrong or false else 0


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    sys.exit(main(Path(sys.argv[1])))
