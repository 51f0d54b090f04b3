"""A reviewer's move function against a certificate."""

import itertools
import random

import misere
import pytest
from misere import Game, Sum
from plain import LINES, cram, grundy, kayles, notakto


def confirm(certificate, moves, starts, **options):
    return misere.confirm(certificate, Game.from_moves(moves, starts, title="mine"), **options)


def test_a_whole_listing_by_name(tmp_path):
    path = tmp_path / "grundy.json"
    misere.solve(Game.from_moves(grundy, range(1, 14))).save(path)
    assert confirm(path, grundy, [13]).startswith("Confirmed by name")
    assert confirm(path, grundy, [], parse=int).startswith("Confirmed by name")
    with pytest.raises(misere.Rejected, match=r"8 → 4 \+ 4 is allowed, but is not listed"):
        confirm(path, lambda n: grundy(n) + [Sum(4, 4)] * (n == 8), [13])
    with pytest.raises(misere.Rejected, match=r"7 → 3 \+ 4 is listed, but"):
        confirm(path, lambda n: [option for option in grundy(n) if option != Sum(3, 4)], [13])


def test_a_listing_under_other_names():
    proof = misere.solve("notakto(3)")
    assert "by game trees" in confirm(proof, notakto, [frozenset()])

    def without_diagonals(marked):
        return [] if any(line <= marked for line in LINES[:6]) else [marked | {c} for c in set(range(9)) - marked]

    with pytest.raises(misere.Rejected, match=r"no position that plays as \{"):
        confirm(proof, without_diagonals, [frozenset()])
    with pytest.raises(misere.Rejected, match="plays as none of these rules"):
        confirm(proof, notakto, [frozenset({4})])


def test_a_listing_that_splits_what_the_function_does_not():
    proof, (moves, board), (other_moves, other_board) = misere.solve("cram(3,4)"), cram(4, 3), cram(2, 6)
    assert "by game trees" in confirm(proof, moves, [board])
    with pytest.raises(misere.Rejected):
        confirm(proof, other_moves, [other_board])


def test_names_that_are_swapped_do_not_pass_as_other_names():
    swap = {1: "2", 2: "1", 3: "three"}
    proof = misere.solve(Game.from_moves(range, [3], name=lambda n: swap.get(n, "none")))
    with pytest.raises(misere.Rejected, match="has other moves"):
        confirm(proof, range, [3])


def test_a_game_with_no_names_to_compare_does_not_pass_for_any_other():
    with pytest.raises(misere.Rejected):
        confirm(misere.solve("0"), grundy, [7])


def test_a_code():
    proof = misere.solve("kayles")
    assert "heaps that arise" in confirm(proof, kayles, [30])
    with pytest.raises(misere.Rejected, match="position 7 has other moves"):
        confirm(proof, lambda n: kayles(n) + [Sum()] * (n == 7), [10])


def test_a_board_that_is_listed_in_part():
    moves, board = cram(3, 7)
    start = moves(board)[0]
    certificate = bytes(misere.outcome(Game.from_moves(moves, [start])).proof)
    assert b'"partial"' in certificate
    for starts, parse in [([start], None), ([board], None), ([], int)]:
        assert confirm(certificate, moves, starts, parse=parse).startswith("Confirmed by name")
    with pytest.raises(ValueError, match="give `parse`"):
        confirm(certificate, moves, [3])
    for parse in (None, int):
        with pytest.raises(misere.Rejected, match="is listed, but the rules do not allow it"):
            confirm(certificate, lambda free: moves(free)[1:], [start], parse=parse)
        with pytest.raises(misere.Rejected, match="is allowed, but is not listed"):
            confirm(certificate, lambda free: moves(free) + [1 << 30] * (free < 1 << 30), [start], parse=parse)


@pytest.mark.parametrize("name", [None, "<{}>".format], ids=["sizes", "merged"])
def test_a_position_with_no_move_is_compared_too(name):
    def dividing_by(*primes):
        return lambda n: [n // p for p in primes if n % p == 0]

    proof = misere.solve(Game.from_moves(dividing_by(2, 3, 5, 7), range(1, 13), name=name))
    with pytest.raises(misere.Rejected, match="11"):
        misere.confirm(proof, Game.from_moves(dividing_by(2, 3, 5, 7, 11), range(1, 13), name=name))


def test_no_change_of_one_move_is_confirmed_unless_every_tree_is_kept():
    def trees(rules):
        found = {}
        for own, options in rules.items():
            found[own] = frozenset(found[option] for option in options)
        return found

    for seed in range(12):
        draw = random.Random(seed)
        rules = {-n: {-m for m in range(n) if draw.random() < 0.3} for n in range(8)}
        proof = misere.solve(Game.from_moves(rules.__getitem__, rules), infinite=False)
        for n, m in itertools.combinations(range(7, -1, -1), 2):
            changed = {**rules, -n: rules[-n] ^ {-m}}
            if trees(changed) == trees(rules):
                assert confirm(proof, changed.__getitem__, changed).startswith("Confirmed by name")
            else:
                with pytest.raises(misere.Rejected):
                    confirm(proof, changed.__getitem__, changed)


def test_a_start_that_is_not_covered_is_named():
    def board(columns):
        return frozenset(itertools.product(range(2), range(columns)))

    def dominoes(free):
        return [free - {(r, c), other} for r, c in free for other in ((r + 1, c), (r, c + 1)) if other in free]

    proof = misere.solve(Game.from_moves(dominoes, [board(3)]))
    assert confirm(proof, dominoes, [board(3)]).startswith("Confirmed by name")
    assert "only in part, since the certificate does not cover the start {(0, 0)," in confirm(
        proof, dominoes, [board(4)]
    )


def test_the_answer_for_a_position_with_no_move():
    game = Game.from_moves(range, [5])
    assert misere.confirm(misere.outcome(game, 0).proof, game).startswith("Confirmed")
