"""Families of exceptions, against a search of the game tree in both plays."""

import functools
import itertools
import json
import operator
import random

import misere
import pytest
from misere import Game, Sum
from plain import REPOSITORY, Search, grundy, kayles, nim_values, notakto, octal

CHART = json.loads((REPOSITORY / "tests/data/three-digit-octals.json").read_text(encoding="utf-8"))
SMALL = [row["game"] for row in CHART if row["status"] == "solved" and row["order"] <= 50]


def partitions(total, most):
    """Every position of at most so many tokens, in heaps of at most that size."""
    yield ()
    for first in range(1, min(total, most) + 1):
        yield from ((first, *rest) for rest in partitions(total - first, first))


def has(family, position):
    def fits(count):
        more = sum(heap in count["heaps"] for heap in position) - count["least"]
        return more == 0 or (more > 0 and count["step"] > 0 and more % count["step"] == 0)

    named = {heap for count in family["counts"] for heap in count["heaps"]}
    return named.issuperset(position) and all(map(fits, family["counts"]))


def in_first_period(strategy, heap):
    start, period = strategy.period_start, strategy.period
    return heap if period is None or heap < start else start + (heap - start) % period


def assert_exact(strategy, positions, outcome, value):
    """A position is in a family just when its outcome is not that of normal play, and the family has its outcome."""
    for position in positions:
        heaps = [in_first_period(strategy, heap) for heap in position]
        normal = "N" if functools.reduce(operator.xor, map(value, position), 0) else "P"
        said = {family["outcome"] for family in strategy.exceptions if has(family, heaps)}
        assert said == {outcome(*position)} - {normal}, (strategy, position)
        assert [strategy.nim_values[heap] for heap in heaps] == list(map(value, position))


def test_kayles_has_few_families():
    strategy = misere.strategy("kayles")
    assert strategy.for_all_heaps and len(strategy.exceptions) <= 12
    positions = [*partitions(20, 20), *((25, *rest) for rest in partitions(6, 6)), (9, 17), (1, 9, 17), (1, 9, 25)]
    assert_exact(strategy, positions, Search(kayles).outcome, nim_values(kayles))


def test_every_small_quotient_of_the_chart_has_its_exceptions():
    """A search judges the small positions of some, and the checked quotient larger positions of all."""
    draw = random.Random(35)
    searched = draw.sample(SMALL, 25)
    for code in SMALL:
        strategy, moves = misere.strategy(code), octal(code)
        assert strategy.for_all_heaps and strategy.exceptions is not None, code
        sizes = [draw.choice([6, 15, 40]) for _ in range(40)]
        positions = [[draw.randint(1, size) for _ in range(draw.randint(1, 6))] for size in sizes]
        assert_exact(strategy, positions, strategy.proof.outcome, nim_values(moves))
        if code in searched:
            assert_exact(strategy, partitions(13, 13), Search(moves).outcome, nim_values(moves))


def test_a_partial_quotient_has_a_strategy_for_its_own_heaps():
    strategy = misere.strategy(Game.from_moves(grundy, range(1, 15)))
    assert_exact(strategy, partitions(18, 14), Search(grundy).outcome, nim_values(grundy))
    partial = misere.strategy("0.07", max_heap=12)
    assert not partial.for_all_heaps and "For the heaps up to 12" in str(partial)
    assert_exact(partial, partitions(18, 12), Search(octal("0.07")).outcome, nim_values(octal("0.07")))


def test_too_many_exceptions_are_said_to_be_and_the_smallest_are_right():
    strategy, moves = misere.strategy("0.07", max_heap=33), octal("0.07")
    smallest = json.loads(strategy.render("json"))["smallest"]
    assert strategy.exceptions is None and "too many" in str(strategy) and len(smallest) == 20
    for family in smallest:
        position = [count["heaps"][0] for count in family["counts"] for _ in range(count["least"])]
        is_p_in_normal_play = functools.reduce(operator.xor, map(nim_values(moves), position), 0) == 0
        assert strategy.proof.outcome(*position) == family["outcome"] == ("N" if is_p_in_normal_play else "P")


def test_a_tame_game_says_how_its_heaps_act():
    assert "a heap acts as the Nim heap of its value" in str(misere.strategy("subtraction(1,2)"))
    nim = misere.strategy("0.[7]")
    assert nim.for_all_heaps
    for position in partitions(10, 10):
        said = [family["outcome"] for family in nim.exceptions if has(family, position)]
        assert said == (["NP"[len(position) % 2]] if max(position, default=1) == 1 else [])


def test_a_proof_of_infinity_has_no_strategy():
    with pytest.raises(ValueError, match="made from a finite quotient"):
        misere.strategy(misere.check(REPOSITORY / "tests/frozen/infinite-1.json"))


@pytest.mark.parametrize("game, moves", [("kayles", kayles), ("grundy", grundy), ("0.6", octal("0.6"))])
def test_normal_play_of_heaps(game, moves):
    value = nim_values(moves)
    for position in itertools.combinations_with_replacement(range(1, 60, 19), 2):
        total, answer = value(position[0]) ^ value(position[1]), misere.outcome(game, *position, normal=True)
        assert (answer.outcome, misere.value(game, *position, normal=True)) == ("N" if total else "P", total)
        options = {(heap, option) for heap in position for option in moves(heap)}
        wins = {
            (heap, Sum(*filter(None, option)))
            for heap, option in options
            if functools.reduce(operator.xor, map(value, option), total ^ value(heap)) == 0
        }
        assert {(move.heap, Sum(*move.to)) for move in answer.winning_moves} <= wins
        assert bool(answer.winning_moves) == bool(wins)


def test_normal_play_says_whether_it_was_checked():
    assert misere.outcome("kayles", 10**12, 5, normal=True).checked
    board = misere.outcome(Game.from_moves(notakto, [frozenset()]), normal=True)
    assert (board.outcome, board.checked) == ("N" if nim_values(notakto)(frozenset()) else "P", False)
