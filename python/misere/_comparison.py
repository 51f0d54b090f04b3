"""Whether two positions can stand for each other."""

from __future__ import annotations

import json
from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import Any, final, overload

from misere import _misere
from misere._answer import as_source
from misere._display import Displayed
from misere._form import Form, last_heap
from misere._game import GameLike, as_game
from misere._proof import Outcome, Proof
from misere._sum import Sum
from misere._work import Work


@final
@dataclass(frozen=True)
class Comparison(Displayed):
    """What `compare` found. It is true if the two are the same."""

    #: Whether nothing tells them apart.
    same: bool
    #: If they differ, what does: a tuple of the game's positions, which may be empty, or a `Form` for two games.
    context: Any
    #: The outcome of each beside that.
    outcomes: tuple[Outcome, Outcome] | None
    #: If they are known to be the same only beside the heaps up to some heap, that heap.
    up_to_heap: int | None
    #: False if they are the same by their simplest forms, which the checker has not seen.
    checked: bool
    _text: str = field(repr=False, compare=False)

    def __bool__(self) -> bool:
        return self.same

    def __str__(self) -> str:
        return self._text


@overload
def compare(first: GameLike | Form, second: GameLike | Form, /, *, timeout: float | None = None) -> Comparison: ...


@overload
def compare(
    game: GameLike | Proof, x: Hashable, y: Hashable, /, *, max_heap: int | None = None, timeout: float | None = None
) -> Comparison: ...


def compare(*arguments: Any, max_heap: int | None = None, timeout: float | None = None) -> Comparison:
    """Find whether two positions are interchangeable, and if not, what tells them apart.

    `compare(game, x, y)` plays them beside every position of that game, or of its heaps up to `max_heap`. Each is one
    position or a `Sum`. `compare(first, second)` plays two trees, boards or forms beside every game at all.

    Raises Stopped if neither answer is found.

    >>> compare("kayles", Sum(1, 1), Sum()).same
    True
    >>> compare("kayles", Sum(2, 2), Sum()).outcomes
    ('P', 'N')
    """
    if len(arguments) not in (2, 3):
        raise TypeError("compare takes a game and two positions, or two games; a position of several parts is a Sum")
    with Work(timeout, max_heap) as work:
        return _within(work, *arguments) if len(arguments) == 3 else _in_all_sums(work, *arguments)


def _within(work: Work, game: GameLike | Proof, x: Hashable, y: Hashable) -> Comparison:
    source = as_source(game)
    if isinstance(source, Proof):
        rules, listing, known = source.game._rules, source._listing, source._native
    else:
        rules, listing, known = source._rules, source._rules.listing_with(tuple(Sum(x, y)), work), None
    first, second = (rules.heaps(listing, tuple(Sum(position))) for position in (x, y))
    line, text, context, _ = _misere.compare_within(listing, known, first, second, work)
    facts = json.loads(line)
    return _comparison(facts, text, None if facts["same"] else rules.positions(listing, context))


def _in_all_sums(work: Work, first: GameLike | Form, second: GameLike | Form) -> Comparison:
    line, text, _, tree = _misere.compare_games(_whole(first, work), _whole(second, work), work)
    return _comparison(json.loads(line), text, None if tree is None else Form(tree))


def _whole(given: GameLike | Form, work: Work) -> tuple[_misere.Game, list[int]]:
    if isinstance(given, Form):
        return given._native.game(), last_heap(given._native.game())
    rules = as_game(given)._rules
    listing = rules.listing(work)
    if listing.names() is None:
        raise ValueError(f"{rules.title} is no tree or board; give a game and two positions")
    return listing, rules.heaps(listing, rules.start())


def _comparison(facts: dict[str, Any], text: str, context: object) -> Comparison:
    outcomes = None if facts["same"] else (facts["outcomes"][0], facts["outcomes"][1])
    return Comparison(facts["same"], context, outcomes, facts.get("up_to_heap"), facts["checked"], text.rstrip())
