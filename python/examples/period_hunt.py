"""Hunts for quotients whose elements have unusual periods, by changing small games one move at a time.

    python python/examples/period_hunt.py SECONDS [SEED]

It keeps one game for each set of periods and each order, and changes a kept game to get the next. Whenever a set of
periods turns up in a smaller quotient than before, it prints the game as a file of options for `misere solve`.
"""

import json
import random
import sys
import time
import warnings

import misere

MOST_HEAPS = 14
MOST_ORDER = 2000

# For each heap from 0, its options. An option is a sum of smaller heaps.
Options = list[set[tuple[int, ...]]]


def period(x: misere.Element) -> int:
    """The length of the cycle that the powers of x run into."""
    exponents: dict[misere.Element, int] = {}
    power = x
    while power not in exponents:
        exponents[power] = len(exponents)
        power *= x
    return len(exponents) - exponents[power]


def changed(game: Options, rng: random.Random) -> Options:
    """The game with a heap more or less, or with an option put in or taken out."""

    def option(heap: int) -> tuple[int, ...]:
        return tuple(sorted(part for part in rng.choices(range(heap), k=rng.choice([1, 1, 1, 2])) if part))

    heap, dice = rng.randrange(1, len(game)), rng.random()
    if dice < 0.25 and len(game) <= MOST_HEAPS:
        return [*game, {option(len(game)) for _ in range(rng.randint(1, 6))}]
    if dice < 0.4 and len(game) > 3:
        rest = game[:heap] + game[heap + 1 :]
        return [{tuple(n - (n > heap) for n in parts) for parts in options if heap not in parts} for options in rest]
    return [options ^ {option(heap)} if n == heap else options for n, options in enumerate(game)]


def solved(game: Options, seconds: float = 0.1) -> tuple[tuple[int, ...], int] | None:
    """The periods above 2 of the heaps' values, and the order. Every prime power in a period divides a heap's."""
    heaps = range(1, len(game))
    rules = misere.Game.from_moves(lambda heap: [misere.Sum(*parts) for parts in game[heap]], heaps)
    try:
        proof = misere.solve(rules, max_order=MOST_ORDER, infinite=False, timeout=seconds)
    except misere.Stopped:
        return None
    if proof.quotient is None or proof.stopped:
        return None
    return tuple(sorted({period(proof.quotient.phi(heap)) for heap in heaps} - {1, 2})), len(proof.quotient)


def hunt(seconds: float, seed: int = 0) -> None:
    rng, end = random.Random(seed), time.monotonic() + seconds
    kept: dict[tuple[int, ...], dict[int, Options]] = {(): {6: [set(), {()}, {(), (1,)}]}}
    tried = finite = 0
    while time.monotonic() < end:
        by_order = rng.choice(list(kept.values()))
        # The least of a few orders, so that small quotients are changed most often.
        game = by_order[min(rng.choices(list(by_order), k=rng.choice([1, 4, 16])))]
        for _ in range(rng.randint(1, 3)):
            game = changed(game, rng)
        tried += 1
        if found := solved(game):
            finite += 1
            periods, order = found
            if order < min(kept.setdefault(periods, {}), default=MOST_ORDER + 1) and periods:
                print(f"periods {periods}, order {order}:", json.dumps([sorted(heap) for heap in game]), flush=True)
            kept[periods][order] = game
    print(f"Tried {tried} games, of which {finite} were solved.")


if __name__ == "__main__":
    warnings.simplefilter("ignore", RuntimeWarning)
    hunt(*map(int, sys.argv[1:]))
