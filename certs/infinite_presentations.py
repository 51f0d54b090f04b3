"""Plambeck and Siegel's infinite presentations for 0.26 and 4.7 (arXiv:0705.2404), cut at a heap and written as claims.

A cut presentation is still infinite, since the powers of b all differ. But a large enough power of b absorbs every
other generator except a, and whether a^i b^m is in P then depends on the parity of m alone. So the added relation
b^(top + 2) = b^top merges only elements that nothing tells apart, and leaves the reduction as it was.
"""

import textwrap


def claim_for_026(last_heap: int) -> str:
    def value(heap: int) -> str:
        if heap <= 10:
            return ["1", "a", "b", "ab", "1", "a", "b", "ab", "c_0", "ac_0"][heap - 1]
        return f"c_{(heap - 9) // 2}" if heap % 2 else f"abc_{(heap - 12) // 2}"

    indices = range((last_heap - 9) // 2 + 1)
    relations = [
        *(f"b^{n + 1}c_{n}=b^{2 * n + 3}" for n in indices),
        *(f"c_{m}c_{n}=b^{m + 2}c_{n}" for n in indices for m in range(n + 1)),
    ]
    p_set = [f"b^{m}c_{n}" for n in indices for m in range(n + 1) if (m + n) % 2]
    pretending = [value(heap) for heap in range(1, last_heap + 1)]
    return claim("0.26", [f"c_{n}" for n in indices], relations, p_set, pretending)


def claim_for_47(last_heap: int) -> str:
    indices = range(last_heap - 6)
    relations = [
        "bc=ab^3",
        "c^2=b^4",
        *(f"b^{n + 1}d_{n}=a^{n + 1}b^{2 * n + 5}" for n in indices),
        *(f"cd_{n}=ab^2d_{n}" for n in indices),
        *(f"d_{m}d_{n}=a^{m + 1}b^{m + 4}d_{n}" for n in indices for m in range(n + 1)),
    ]
    p_set = [f"{'a' * (n % 2)}b^{m}d_{n}" for n in indices for m in range(n) if (m + n) % 2]
    generators = [f"d_{n}" for n in indices]
    return claim("4.7", ["c", *generators], relations, p_set, ["a", "b", "a", "b", "c", "b^3", *generators])


def claim(game: str, generators: list[str], relations: list[str], p_set: list[str], pretending: list[str]) -> str:
    """The claim with these parts, and with what both presentations share: a, b and their place in P."""
    top = 2 * len(generators) + 6
    lists = {
        "generators": ["a", "b", *generators],
        "relations": ["a^2=1", f"b^{top + 2}=b^{top}", *relations],
        "p_set": ["a", *(f"b^{m}" for m in range(2, top + 1, 2)), *p_set],
        "pretending": pretending,
    }
    blocks = "".join(f'{key} = """\n{textwrap.fill(" ".join(items), 100)}\n"""\n' for key, items in lists.items())
    return f'# Written by infinite_presentations.py. Audit it with --reduce.\ngame = "{game}"\n{blocks}'
