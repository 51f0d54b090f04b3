"""Some move functions, and a game-tree search that knows nothing of the solver."""

import functools
import json
import operator
from pathlib import Path

from misere import Sum

REPOSITORY = Path(__file__).parents[2]
PUBLISHED = json.loads((REPOSITORY / "tests/data/boards.json").read_text(encoding="utf-8"))
LINES = [{0, 1, 2}, {3, 4, 5}, {6, 7, 8}, {0, 3, 6}, {1, 4, 7}, {2, 5, 8}, {0, 4, 8}, {2, 4, 6}]


def grundy(n):
    return [Sum(a, n - a) for a in range(1, (n + 1) // 2)]


def kayles(n):
    return [Sum(a, n - taken - a) for taken in (1, 2) for a in range(n - taken + 1)]


def octal(code):
    """The move function of a code such as 0.77 or 4.07."""

    def moves(n):
        for taken, digit in enumerate(map(int, code.replace(".", ""))):
            rest = n - taken
            yield from [Sum()] if digit & 1 and rest == 0 else []
            yield from [Sum(rest)] if digit & 2 and rest > 0 else []
            yield from (Sum(a, rest - a) for a in range(1, rest // 2 + 1) if digit & 4)

    return moves


def nim_values(moves):
    """The function from a part to its Grundy value in normal play."""

    @functools.cache
    def value(part):
        reached = {functools.reduce(operator.xor, map(value, Sum(option)), 0) for option in moves(part)}
        return min(set(range(len(reached) + 1)) - reached)

    return value


def notakto(marked):
    return [] if any(line <= marked for line in LINES) else [marked | {cell} for cell in set(range(9)) - marked]


def cram(rows, columns):
    """The move function on the free cells as bits, with nothing split, and the empty board."""
    across = [3 << (r * columns + c) for r in range(rows) for c in range(columns - 1)]
    down = [(1 | 1 << columns) << cell for cell in range((rows - 1) * columns)]
    return (lambda free: [free ^ d for d in across + down if free & d == d]), (1 << rows * columns) - 1


class Search:
    """Outcomes from the definition. A position is a sorted tuple of parts, and has a Nim heap beside it."""

    def __init__(self, moves):
        self.options = functools.cache(lambda part: [tuple(Sum(option)) for option in moves(part)])
        self.is_p = functools.cache(self._is_p)

    def _is_p(self, parts, nim):
        after = [
            (self.key(*parts[:i], *to, *parts[i + 1 :]), nim) for i, p in enumerate(parts) for to in self.options(p)
        ]
        after += [(parts, smaller) for smaller in range(nim)]
        return bool(after) and not any(self.is_p(*position) for position in after)

    def key(self, *parts):
        return tuple(sorted((part for part in parts if self.options(part)), key=hash))

    def outcome(self, *parts):
        return "P" if self.is_p(self.key(*parts), 0) else "N"

    def value(self, *parts):
        return next(size for size in range(100) if self.is_p(self.key(*parts), size))

    def winning_moves(self, *parts):
        moves = (
            (part, to, parts[:i] + to + parts[i + 1 :]) for i, part in enumerate(parts) for to in self.options(part)
        )
        return {(part, Sum(*to)) for part, to, after in moves if self.outcome(*after) == "P"}


def as_set(moves):
    """Winning moves as `Search` has them. None may be listed twice."""
    distinct = {(move.heap, Sum(*move.to)) for move in moves}
    assert len(distinct) == len(moves)
    return distinct
