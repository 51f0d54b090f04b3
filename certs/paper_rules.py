"""Allemang's rules for 0.26 and 4.7, as Plambeck and Siegel correct them (arXiv:0705.2404), as algebraic certificates.

With g the nim-sum, t the total weight, H the largest heap and X the rest, a position is P when t = 0 and g = 1; or
t > 0, w(H) <= t(X) and g = 0; or t > 0, w(H) >= t(X) + 2 and g is 2 in 0.26, 3 in 4.7.
"""

import json
from collections.abc import Callable

# The monoid keeps g, and whether t is positive.
ELEMENTS = [(0, False), (1, False), (2, True), (3, True), (0, True), (1, True)]

OfHeap = Callable[[int], int]


def rule_for_026() -> str:
    def weight(heap: int) -> int:
        return (heap - 1) // 2 if heap <= 4 else (heap - 5) // 2

    def reach(heap: int) -> int:
        if heap <= 10:
            return 0 if heap <= 8 else 1
        return (heap - 7) // 2 if heap % 2 else (heap - 12) // 2

    return rule("0.26", lambda heap: (heap - 1) % 4, weight, reach, start=13, length=4, leading_sum=2)


def rule_for_47() -> str:
    def weight(heap: int) -> int:
        return heap - 1 if heap <= 2 else heap - 3

    def reach(heap: int) -> int:
        return 1 if heap == 5 else max(0, heap - 6)

    return rule("4.7", lambda heap: 2 - heap % 2, weight, reach, start=7, length=2, leading_sum=3)


def rule(code: str, grundy: OfHeap, weight: OfHeap, reach: OfHeap, *, start: int, length: int, leading_sum: int) -> str:
    heaps = range(1, start + length)
    weightless, balanced, leading = (ELEMENTS.index(x) for x in [(1, False), (0, True), (leading_sum, True)])
    keys = {
        "format": "misere-algebraic",
        "version": 1,
        "game": {"code": code},
        "table": [[ELEMENTS.index((g ^ h, s or t)) for h, t in ELEMENTS] for g, s in ELEMENTS],
        "values": [0, *(ELEMENTS.index((grundy(heap), weight(heap) > 0)) for heap in heaps)],
        "weights": [0, *map(weight, heaps)],
        "reaches": [0, *map(reach, heaps)],
        "period": {"start": start, "length": length, "step": weight(start + length) - weight(start)},
        "p_sets": [[weightless, balanced], [weightless], [weightless, leading]],
    }
    lines = (f'  "{key}": {json.dumps(value, separators=(",", ":"))}' for key, value in keys.items())
    return "{\n" + ",\n".join(lines) + "\n}\n"
