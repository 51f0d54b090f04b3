"""Theorems about rules, against a search of the same rules as Python reads them."""

import functools
import pickle
import random
import re

import misere
import pytest
from misere import Game, Sum
from plain import REPOSITORY, Search
from plain_rules import PlainRules, name


def condition(draw, names):
    x, y = draw.choice(names), draw.choice(names)
    return draw.choice(
        [
            f"{x} % {draw.randint(2, 3)} == {draw.randint(0, 1)}",
            f"{x} <= {draw.randint(1, 4)}",
            f"{x} in {{1, {draw.randint(2, 5)}}}",
            f"not {x} + {y} == {draw.randint(2, 6)}",
            f"({x} - {y} - 1) // 2 < 1",
            f"abs({x} - 3) > 1 or min({x}, {y}) == 2",
        ]
    )


def of_two_numbers(draw):
    moves = ["p(a - k, b)", "p(a, b - k)", "p(a - k, b - k)", "p(a - 2 * k, b + k)", "p(b, a - k)"]
    lines = [f"p(a, b) where b <= {draw.randint(1, 4)}"]
    return lines + [f"p(a, b) -> {to} if k > 0 and ({condition(draw, 'abk')})" for to in draw.sample(moves, 3)]


def that_splits(draw):
    lines = [f"row(n) -> row(n - k) if 1 <= k <= 3 and ({condition(draw, 'nk')})"]
    lines += [
        f"row(n) -> row(a) + row(b) if a + b + {draw.randint(1, 2)} == n and 0 < a <= 2 and ({condition(draw, 'nab')})"
    ]
    return lines + draw.choice([[], ["ring(n) where n % 2 == 1", "ring(n) -> row(n - 1)", "ring(n) -> 0 if n < 4"]])


def heap_of(plain, position):
    if isinstance(position, int):
        return (*plain.parameters, position)
    return (position.split("(")[0], *map(int, re.findall(r"\d+", position)))


def is_p_in_normal_play(plain):
    @functools.cache
    def value(heap):
        values = {functools.reduce(lambda x, part: x ^ value(part), option, 0) for option in plain.moves(heap)}
        return min(set(range(len(values) + 1)) - values)

    return lambda heap: value(heap) == 0


def test_formulas_agree_with_a_plain_search():
    draw, formulas = random.Random(34), 0
    for _ in range(25):
        text = "\n".join(of_two_numbers(draw))
        plain, game = PlainRules(text), Game.from_rules(text)
        search = Search(plain.moves)
        for normal, is_p in (
            (False, lambda heap, search=search: search.outcome(heap) == "P"),
            (True, is_p_in_normal_play(plain)),
        ):
            found = misere.formula(game, normal=normal)
            if found.formulas["p"] is None:
                continue
            formulas += 1
            heaps = plain.heaps(22)
            assert [heap for heap in heaps if plain.holds(found.formulas, heap) != is_p(heap)] == [], text
            wrong = condition(draw, "ab")
            mistakes = [heap for heap in heaps if plain.holds({"p": wrong}, heap) != is_p(heap)]
            if mistakes:
                least = min(mistakes, key=lambda heap: (sum(heap[1:]), heap))
                assert misere.formula(game, test=wrong, normal=normal).counterexample == name(least), (text, wrong)
    assert formulas >= 40


@pytest.mark.filterwarnings("ignore:.*is solved only")
def test_sums_agree_with_a_plain_search():
    draw, theorems = random.Random(35), 0
    texts = ["\n".join(make(draw)) for make in [that_splits, that_splits, of_two_numbers] * 8]
    texts += [(REPOSITORY / f"certs/rules/{game}.txt").read_text(encoding="utf-8") for game in ("even-split", "welter")]
    for text in texts:
        plain, game = PlainRules(text), Game.from_rules(text)
        search, heaps = Search(plain.moves), plain.heaps(6 if "," in text.split("->")[0] else 11)
        proof = misere.check(bytes(misere.solve(game, max_order=100, infinite=False if "Welter" not in text else None)))
        is_for_all = proof.last_heap is None
        theorems += is_for_all
        for _ in range(8):
            position = draw.choices(heaps, k=draw.randint(1, 3))
            for source in [game, proof] if is_for_all else [game]:
                answer = misere.outcome(source, *map(name, position))
                assert answer.outcome == search.outcome(*position), (text, position)
                moves = {
                    (heap_of(plain, heap), search.key(*(heap_of(plain, part) for part in to)))
                    for heap, to in answer.winning_moves
                }
                assert moves == {(heap, search.key(*to)) for heap, to in search.winning_moves(*position)}, (
                    text,
                    position,
                )
            assert misere.value(game, *map(name, position)) == search.value(*position), (text, position)
    assert theorems >= 15


def test_a_partial_result_answers_in_the_rules_own_numbers():
    text = "pile(n) where n % 3 != 1\npile(n) -> pile(a) + pile(b) if 0 < a < b and a + b <= n\npile(n) -> pile(n - 2)"
    proof, search = misere.solve(Game.from_rules(text), max_heap=9), Search(PlainRules(text).moves)
    assert proof.last_heap == 9
    for source in proof, misere.check(bytes(proof)):
        assert [source.outcome(n, 2) for n in (2, 3, 5, 6, 8, 9)] == [
            search.outcome(("pile", n), ("pile", 2)) for n in (2, 3, 5, 6, 8, 9)
        ]
        for absent in 4, 11:
            with pytest.raises(ValueError, match=str(absent)):
                source.outcome(absent)


def test_heaps_go_by_names_numbers_or_tuples():
    game = pickle.loads(pickle.dumps(Game(REPOSITORY / "certs/rules/wythoff.txt")))
    assert misere.outcome(game, (3, 5)).outcome == misere.outcome(game, "bar(10, 6)").outcome == "P"
    assert misere.outcome(game, Sum((1, 1))).winning_moves == [
        ("bar(1, 1)", ("bar(0, 1)",)),
        ("bar(1, 1)", ("bar(1, 0)",)),
    ]
    with pytest.raises(ValueError, match=r"bar\(a, b\)"):
        misere.outcome(game, 3)
    quotient = misere.solve(Game.from_rules("p(a, b) -> p(a - 1, b); p(a, b) -> p(a, b - 1)")).quotient
    assert quotient.phi((10**15, 1)) == quotient.phi((0, 1)) != quotient.identity


def test_what_is_not_proved_is_raised():
    with pytest.raises(misere.Stopped, match="The least P-heaps are 2, 3, 7, 8, 12"):
        misere.formula("0.07")
