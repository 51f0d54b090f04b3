"""Many positions at once, against a search of each."""

import csv
import itertools

import misere
import numpy
import pytest
from misere import Game, Sum
from plain import REPOSITORY, Search, cram, kayles, nim_values

WYTHOFF = (REPOSITORY / "certs/rules/wythoff.txt").read_text(encoding="utf-8")


def wythoff(bar):
    a, b = bar
    return [(k, b) for k in range(a)] + [(a, k) for k in range(b)] + [(a - k, b - k) for k in range(1, min(bar) + 1)]


@pytest.mark.parametrize("make", [lambda: Game.from_rules(WYTHOFF), lambda: Game.from_moves(wythoff, [(2, 2)])])
def test_a_grid_in_both_plays(make):
    search, value, rows, columns = Search(wythoff), nim_values(wythoff), range(1, 9), range(14)
    table = misere.table(make(), rows, columns)
    assert table.checked and table.outcomes == [[search.outcome((a, b)) for b in columns] for a in rows]
    assert "<svg" in table._repr_html_()
    values = misere.table(make(), rows, columns, value=True).values
    assert values == [[search.value((a, b)) for b in columns] for a in rows]
    values = misere.table(make(), rows, columns, value=True, normal=True).values
    assert values == [[value((a, b)) for b in columns] for a in rows]


def test_the_two_ways_agree_on_a_large_table():
    bars = list(itertools.product(range(70), range(70)))
    by_rules = misere.outcomes(Game.from_rules(WYTHOFF), bars)
    assert misere.outcomes(Game.from_moves(wythoff, [bars[-1]]), bars) == by_rules
    # In misère play, three of the pairs of normal play give way to three others.
    pairs = {(a, a + n) for n in range(2, 40) for a in [int(n * (1 + 5**0.5) / 2)]} | {(0, 1), (2, 2)}
    assert [bar for bar, own in zip(bars, by_rules, strict=True) if own == "P"] == [
        bar for bar in bars if tuple(sorted(bar)) in pairs
    ]


def test_positions_are_given_as_for_one_outcome():
    positions, search = [0, 4, numpy.int64(9), Sum(), Sum(5, 8), Sum(2, 2)], Search(kayles)
    expected = [search.outcome(*map(int, Sum(position))) for position in positions]
    for game in ["kayles", misere.solve("kayles"), Game.from_moves(kayles, [3])]:
        assert misere.outcomes(game, positions) == expected
    bars = [(numpy.int64(3), 5), "bar(3, 5)", Sum((1, 0), (1, 0)), (10**15, 0)]
    assert misere.outcomes(Game.from_rules(WYTHOFF), bars) == ["P", "P", "N", "N"]
    assert misere.outcomes("kayles", []) == []


@pytest.mark.parametrize("position", [(1,), (1, 2, 3), (-1, 2), (1.5, 2), 7, "bar"])
def test_what_is_no_heap_is_refused(position):
    with pytest.raises((ValueError, TypeError)):
        misere.outcomes(Game.from_rules(WYTHOFF), [(1, 1), position])


def test_boards_with_ranges():
    def outcome(rows, columns):
        moves, board = cram(rows, columns)
        return Search(moves).outcome(board)

    assert misere.table("cram(1..3,2..4)").outcomes == [[outcome(r, c) for c in (2, 3, 4)] for r in (1, 2, 3)]


def test_a_heap_that_does_not_exist_leaves_its_place_empty(tmp_path):
    welter = Game.from_rules((REPOSITORY / "certs/rules/welter.txt").read_text(encoding="utf-8"))
    table = misere.table(welter, "coins(0..2, 0..2)", normal=True)
    assert table.outcomes == [[None, "P", "N"], [None, None, "N"], [None, None, None]]
    table.save(tmp_path / "table.csv")
    with open(tmp_path / "table.csv", encoding="utf-8", newline="") as file:
        rows = [(row["position"], row["i"], row["j"], row["outcome"]) for row in csv.DictReader(file)]
    assert rows == [("coins(0, 1)", "0", "1", "P"), ("coins(0, 2)", "0", "2", "N"), ("coins(1, 2)", "1", "2", "N")]


@pytest.mark.parametrize("ranges", [[range(0, 9, 2)], [range(-1, 3)], [range(0)], [range(10**4)] * 2, ["5"], ["3..1"]])
def test_what_is_no_table_is_refused(ranges):
    with pytest.raises(ValueError):
        misere.table("kayles", *ranges)
