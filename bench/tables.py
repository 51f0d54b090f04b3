#!/usr/bin/env python3
"""Times a checked table of Wythoff's game, from a move function and from its rules, against `functools.cache`.

    bench/tables.py [--side 100] [--repeat 5]

It needs the Python package, optimised: `pip install .`. Each time is the least of its runs, and all start afresh.
"""

import argparse
import functools
import itertools
import timeit
from collections.abc import Callable

import misere

Bar = tuple[int, int]

RULES = (
    "bar(a, b) -> bar(a - k, b) if k > 0; bar(a, b) -> bar(a, b - k) if k > 0; bar(a, b) -> bar(a - k, b - k) if k > 0"
)


def moves(bar: Bar) -> list[Bar]:
    a, b = bar
    both = [(a - k, b - k) for k in range(1, min(a, b) + 1)]
    return [(k, b) for k in range(a)] + [(a, k) for k in range(b)] + both


def by_cache(bars: list[Bar]) -> list[str]:
    @functools.cache
    def is_p(bar: Bar) -> bool:
        options = moves(bar)
        return bool(options) and not any(map(is_p, options))

    return ["P" if is_p(bar) else "N" for bar in bars]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--side", type=int, default=100)
    parser.add_argument("--repeat", type=int, default=5)
    options = parser.parse_args()
    bars = list(itertools.product(range(options.side + 1), range(options.side + 1)))
    ways: dict[str, Callable[[], object]] = {
        "functools.cache": lambda: by_cache(bars),
        "a move function": lambda: misere.outcomes(misere.Game.from_moves(moves, [bars[-1]]), bars),
        "rules": lambda: misere.outcomes(misere.Game.from_rules(RULES), bars),
    }
    expected, plain = by_cache(bars), None
    for name, way in ways.items():
        if way() != expected:
            raise SystemExit(f"{name} gives other outcomes")
        seconds = min(timeit.repeat(way, number=1, repeat=options.repeat))
        plain = plain or seconds
        print(f"{name:16} {1000 * seconds:8.1f} ms  {seconds / plain:5.2f} times as long")


if __name__ == "__main__":
    main()
