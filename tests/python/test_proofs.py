"""Certificates, quotients, and the built-in games."""

import itertools
import json
import math
import pickle

import misere
import pytest
from misere import Game, Sum
from plain import PUBLISHED, REPOSITORY, Search, as_set, grundy, kayles


@pytest.fixture(scope="module")
def proof():
    return misere.solve("kayles")


def test_kayles_is_as_published(proof):
    assert (proof.order, proof.period, proof.period_start, len(proof.quotient.p_set)) == (40, 12, 71, 9)
    assert (proof.infinite_at, proof.infinite, proof.last_heap, proof.stopped) == (None, False, None, None)
    assert proof == misere.check(REPOSITORY / "certs/published/0.77.json")


def test_outcomes_three_ways(proof):
    search = Search(kayles)
    for heaps in itertools.combinations_with_replacement(range(9), 3):
        assert proof.outcome(*heaps) == search.outcome(*heaps)
        assert proof.quotient.phi(*heaps).is_p == (search.outcome(*heaps) == "P")
    for source, heaps in itertools.product([proof, "kayles"], [(2, 5), (7, 7, 4), (11,), (2, 2)]):
        winning = {(heap, Sum(*filter(None, to))) for heap, to in search.winning_moves(*heaps)}
        assert as_set(misere.outcome(source, *heaps).winning_moves) == winning
        assert misere.value(source, *heaps) == search.value(*heaps)
    assert proof.outcome("3x7 + 2") == search.outcome(7, 7, 7, 2)


def test_elements_multiply_as_the_relations_say(proof):
    q = proof.quotient
    a, b, c, *_ = q.generators
    assert (a * a, c**3, a**0, b ** (10**30)) == (q.identity, c, q.identity, b * b)
    assert math.prod([a, b, b], start=q.identity) == q["ab2"]
    assert "a2=1" in q.relations
    assert len({repr(x) for x in q}) == len(q) == 40
    assert all(q.phi(m, n) == q.phi(m) * q.phi(n) for m in range(9) for n in range(9))
    with pytest.raises(ValueError, match="different quotients"):
        a * misere.solve("0.75").quotient.identity
    with pytest.raises(ValueError, match="exponent"):
        a**-1


def test_files(proof, tmp_path):
    for name in ("k.json", "k.json.gz"):
        proof.save(tmp_path / name)
        assert misere.check(str(tmp_path / name)).sha256 == proof.sha256
    proof.save(tmp_path / "k.tex")
    assert "\\documentclass" in (tmp_path / "k.tex").read_text(encoding="utf-8")
    with pytest.raises(FileNotFoundError):
        proof.save(tmp_path / "absent/k.json")
    with pytest.raises(FileNotFoundError):
        misere.check(tmp_path / "absent.json")
    with pytest.raises(ValueError, match="misere.check"):
        Game(str(tmp_path / "k.json"))
    with pytest.raises(ValueError):
        misere.check(b"{}")
    forged = json.loads(bytes(proof))
    forged["p_set"].pop()
    with pytest.raises(misere.Rejected):
        misere.check(json.dumps(forged).encode())


def test_limits_and_other_kinds_of_proof():
    partial = misere.solve("0.07", max_heap=10)
    assert (partial.last_heap, partial.period) == (10, None)
    for ask in (partial.outcome, partial.quotient.phi):
        with pytest.raises(ValueError, match="10"):
            ask(11)
    with pytest.warns(RuntimeWarning, match="order limit"):
        assert misere.solve("kayles", max_order=10).order <= 10
    infinite = misere.solve("0.3102", infinite=True)
    assert (infinite.infinite, infinite.order, infinite.stopped) == (True, None, None)
    assert infinite.infinite_at == misere.check(REPOSITORY / "certs/infinite/0.3102.json").infinite_at
    with pytest.raises(misere.Stopped, match="time limit"):
        misere.outcome("cram(9,9)", timeout=0.1)


def test_a_number_in_a_certificate_is_a_name_and_never_a_place():
    read = misere.check(bytes(misere.solve(Game.from_moves(grundy, range(1, 12)))))
    assert read.outcome(11, 5) == Search(grundy).outcome(11, 5)
    assert read.outcome(2) == "N"
    with pytest.raises(ValueError, match="not a heap"):
        read.outcome(12)


@pytest.mark.parametrize("board", ["cram(3,3)", "cram(3,5)", "cram(4,4)", "node-kayles(queens(5))"])
def test_boards(board):
    assert misere.value(board) == PUBLISHED["misere_values"][board]
    assert misere.outcome(board).proof.outcome() == ("N" if PUBLISHED["misere_values"][board] else "P")


def test_notakto_is_won_in_the_centre():
    assert misere.outcome("notakto(3)").winning_moves == [(".../.../...", (".../.x./...",))]
    assert misere.check(bytes(misere.solve("notakto(3)"))).outcome(".../.x./...") == "P"


@pytest.mark.parametrize(
    "error, call",
    [
        (ValueError, lambda: Game("no such game")),
        (ValueError, lambda: Game("cram(3")),
        (TypeError, lambda: Game(0.77)),
        (TypeError, lambda: misere.outcome("kayles", True)),
        (TypeError, lambda: misere.outcome("kayles", 2.0)),
        (TypeError, lambda: misere.outcome("kayles", [2, 5])),
        (ValueError, lambda: misere.outcome("kayles", -1)),
        (ValueError, lambda: misere.outcome("kayles", 2**64)),
        (ValueError, lambda: misere.outcome("*2", 9)),
        (TypeError, lambda: misere.outcome("cram(2,2)", 1)),
        (TypeError, lambda: bool(misere.outcome("kayles", 1))),
        (ValueError, lambda: misere.solve("kayles", timeout=float("nan"))),
        (TypeError, lambda: misere.solve("kayles", timeout="1")),
        (ValueError, lambda: misere.solve("kayles", max_heap=-1)),
        (ValueError, lambda: misere.solve("0.3").render("pdf")),
        (TypeError, lambda: misere.check(5)),
        (TypeError, lambda: misere.Proof("kayles.json")),
    ],
)
def test_bad_input(error, call):
    with pytest.raises(error):
        call()


def test_pickles(proof):
    def again(thing):
        return pickle.loads(pickle.dumps(thing))

    forms = [misere.simplify("*2#0"), misere.simplify("0"), misere.simplify("cram(4,5)")]
    for thing in [proof, proof.quotient, proof.quotient.phi(5), Sum(1, 2), misere.compare("*2 + *2", "0"), *forms]:
        assert again(thing) == thing
    own, search = misere.solve(Game.from_moves(grundy, [12])), Search(grundy)
    assert again(own).outcome(2, 7) == search.outcome(7)
    assert as_set(again(misere.outcome(own.game, 13, 5)).winning_moves) == search.winning_moves(13, 5)
    assert again(again(misere.check(bytes(own)).game)).title == "grundy"
    assert str(again(misere.Rejected("why"))) == "why"


def test_results_display_themselves_with_names_escaped(proof):
    game = Game.from_moves(grundy, [6], title="<b>")
    for result in (misere.solve(game), misere.outcome(game), misere.compare(game, 3, 5)):
        assert "&lt;b&gt;" in result._repr_html_()
    assert "a2=1" in proof.quotient._repr_html_()
    assert "A winning move: 2 → 1" in str(misere.outcome(proof, 2, 5))
