"""Games that are given by a move function."""

import gc
import itertools
import random
import weakref
from collections import Counter

import misere
import pytest
from misere import Game, Sum
from plain import PUBLISHED, Search, as_set, cram, grundy, notakto


def test_subtract_a_prime():
    primes = [p for p in range(2, 201) if all(p % d for d in range(2, p))]
    game = Game.from_moves(lambda n: [n - p for p in primes if p <= n], [200])
    assert [n for n in range(201) if misere.outcome(game, n).outcome == "P"] == PUBLISHED[
        "subtract_a_prime_p_heaps_to_200"
    ]


def test_notakto():
    proof = misere.solve(Game.from_moves(notakto, [frozenset()]))
    assert (proof.order, len(proof.quotient.p_set)) == (18, 4)
    search = Search(notakto)
    for boards in itertools.combinations_with_replacement(map(frozenset, [(), [4], [0, 8], [0, 1, 2], [1, 3]]), 2):
        assert proof.outcome(*boards) == search.outcome(*boards)
        assert as_set(misere.outcome(proof, *boards).winning_moves) == search.winning_moves(*boards)


@pytest.mark.parametrize("position", [(13, 5), (3,), (1,), (0,), (4, 4, 7), (25,), (22, 9), (3,) * 11])
def test_grundys_game_inside_and_outside_its_starts(position):
    game, search = Game.from_moves(grundy, range(1, 21)), Search(grundy)
    answer = misere.outcome(game, *position)
    assert (answer.outcome, answer.position) == (search.outcome(*position), position)
    assert as_set(answer.winning_moves) == search.winning_moves(*position)
    assert misere.value(game, *position) == search.value(*position)
    assert misere.check(bytes(answer.proof)).outcome() == answer.outcome


@pytest.mark.parametrize("seed", range(25))
def test_random_games(seed):
    draw = random.Random(seed)
    kinds = [lambda n: n, str, lambda n: (n, "x"), lambda n: frozenset({n}), lambda n: f"{n} + 1", lambda n: -n / 2]
    names = [draw.choice(kinds)(n) if n else 0 for n in range(9)]
    options = {
        name: [Sum(*draw.choices(names[:n], k=draw.choice([0, 1, 1, 2]))) for _ in range(draw.randrange(4) * (n > 0))]
        for n, name in enumerate(names)
    }
    game, search = Game.from_moves(options.get, names), Search(options.get)
    for _ in range(4):
        position = draw.choices(names, k=draw.randint(1, 3))
        answer = misere.outcome(game, *position)
        assert answer.outcome == search.outcome(*position)
        assert as_set(answer.winning_moves) == search.winning_moves(*position)
        assert misere.value(game, *position) == search.value(*position)
        assert misere.confirm(answer.proof, game).startswith("Confirmed by name")


def test_a_game_too_large_to_list_is_asked_once_for_each_position():
    moves, board = cram(3, 6)
    calls = Counter()
    game = Game.from_moves(lambda free: calls.update([free]) or moves(free), [board])
    answer = misere.outcome(game)
    before = len(calls)
    assert answer.outcome == "N"
    assert as_set(answer.winning_moves) == Search(moves).winning_moves(board)
    assert len(calls) > before
    assert misere.value(game) == PUBLISHED["misere_values"]["cram(3,6)"]
    assert set(calls.values()) == {1}


def test_the_position_0_may_have_moves():
    game = Game.from_moves(lambda n: [n + 1] if n < 3 else [], [0])
    assert [misere.outcome(game, n).outcome for n in range(4)] == list("PNPN")
    assert [misere.solve(game).outcome(n) for n in range(4)] == list("PNPN")
    assert misere.outcome(game, 0, 2).winning_moves in ([(0, (1,)), (2, (3,))], [(2, (3,)), (0, (1,))])
    assert misere.outcome(game, Sum()).outcome == "N"


def test_equal_positions_are_one_and_equal_names_are_not():
    game = Game.from_moves(lambda n: [n - 1] if n else [], [1])
    assert {misere.outcome(game, one).outcome for one in (1, True, 1.0)} == {"P"}

    class Alike(int):
        def __repr__(self):
            return "alike"

    nim = Game.from_moves(lambda n: map(Alike, range(n)), [Alike(5)])
    assert misere.outcome(nim, Alike(5), Alike(3)).winning_moves == [(5, (3,))]


@pytest.mark.parametrize(
    "name", ["", " ", "0", "nothing", "a\nb", "\0", "\ud800", "é" * 20_000, "2x3", 10**5000], ids=range(10)
)
def test_awkward_names(name):
    options = {"top": [name, "one"], name: ["one", "end"], "one": ["end"], "end": []}
    game = Game.from_moves(options.get, ["top"])
    answer = misere.outcome(game, name, "one")
    assert as_set(answer.winning_moves) == Search(options.get).winning_moves(name, "one")
    assert misere.confirm(answer.proof, game).startswith("Confirmed by name")


@pytest.mark.parametrize(
    "returned, words",
    [
        (None, "gave None for 3"),
        (2, "gave 2 for 3"),
        ("ab", "gave 'ab'"),
        (Sum(1, 2), "gave Sum"),
        ([[1, 2]], "must be hashable"),
        ([Sum({1})], "must be hashable"),
        ([None], "None is no position"),
    ],
)
def test_what_is_no_list_of_positions(returned, words):
    with pytest.raises(TypeError, match=words):
        misere.outcome(Game.from_moves(lambda n: returned, [3]))


@pytest.mark.parametrize("ask", [misere.outcome, misere.value, misere.solve, misere.simplify])
def test_cycles_and_exceptions(ask):
    with pytest.raises(ValueError, match="5 → 4 → 3 → 5"):
        ask(Game.from_moves(lambda n: [5 if n == 3 else n - 1], [9]))

    mine = StopIteration("mine")

    def failing(n):
        raise mine

    with pytest.raises(StopIteration) as caught:
        ask(Game.from_moves(failing, [9]))
    assert caught.value is mine


def test_an_exception_deep_in_a_search_leaves_the_game_usable():
    moves, board = cram(3, 6)
    calls = itertools.count()

    def failing_once(free):
        yield from moves(free)
        if next(calls) == 1500:
            raise KeyError(free)

    game = Game.from_moves(failing_once, [board])
    with pytest.raises(KeyError) as caught:
        misere.value(game)
    assert caught.traceback[-1].name == "failing_once"
    assert misere.value(game) == PUBLISHED["misere_values"]["cram(3,6)"]


@pytest.mark.parametrize("ask", [misere.outcome, misere.solve])
@pytest.mark.parametrize("moves", [lambda n: [n + 1], lambda n: itertools.repeat(0)])
def test_endless_games(ask, moves):
    with pytest.raises(ValueError, match="never end"):
        ask(Game.from_moves(moves, [1]))


def test_bad_arguments():
    for starts in (5, "abc", Sum(1, 2), [[1]]):
        with pytest.raises(TypeError):
            Game.from_moves(grundy, starts)
    with pytest.raises(TypeError, match="from_moves"):
        misere.solve(grundy)
    with pytest.raises(TypeError, match="must be a string"):
        misere.outcome(Game.from_moves(grundy, [5], name=abs))
    with pytest.raises(ValueError, match="2 starting positions"):
        misere.outcome(Game.from_moves(grundy, [5, 6]))
    with pytest.raises(ValueError, match="9 does not arise"):
        misere.solve(Game.from_moves(grundy, [5])).outcome(9)


def test_a_game_that_its_own_function_holds_is_collected():
    class Owner:
        def __init__(self):
            self.game = Game.from_moves(self.moves, [6])

        def moves(self, n):
            return grundy(n)

    owner = Owner()
    misere.solve(owner.game)
    watched = weakref.ref(owner)
    del owner
    gc.collect()
    assert watched() is None
