"""Games that are given by rules, and so have heaps of every size."""

from __future__ import annotations

from collections.abc import Hashable
from typing import Any

from misere import _misere
from misere._names import default_name, number_or_name
from misere._rules import Parts, Rules
from misere._sum import Sum
from misere._work import Wanted, Work


class WrittenRules(Rules):
    """A heap is a string such as `bar(2, 1)`. Where there is one kind, it may be a number or a tuple of numbers."""

    def __init__(self, game: _misere.Game) -> None:
        self.title = game.title()
        self._game = game

    def start(self) -> Parts:
        raise ValueError(f"{self.title} has no starting position; give one")

    def listing(self, work: Work) -> _misere.Game:
        return self._game

    def heaps(self, game: _misere.Game, parts: Parts) -> list[int]:
        heaps = [heap for part in parts for heap in self._game.read_position(default_name(part))]
        if game.is_written():
            return heaps
        # The game of a partial result lists some of the heaps, under their names.
        return [place for heap in heaps for place in game.read_position(self._game.heap_name(heap))]

    def position(self, name: str) -> Any:
        return number_or_name(name)

    def positions(self, game: _misere.Game, heaps: list[int]) -> Parts:
        return tuple(self.position(game.heap_name(heap)) for heap in heaps if heap > 0)

    def ask(self, parts: Parts, wanted: Wanted, work: Work) -> _misere.Answer:
        return self._game.ask(self.heaps(self._game, parts), wanted, work)

    def outcomes(
        self, positions: list[Hashable] | None, template: str | None, wanted: Wanted, work: Work
    ) -> _misere.Outcomes:
        # The library reads the commonest kinds of position itself, which is several times as quick.
        def read(own: Hashable) -> object:
            return self.heaps(self._game, tuple(Sum(own)))

        plain = (str, int, tuple)
        given = None if positions is None else [own if type(own) in plain else read(own) for own in positions]
        return self._game.outcomes(given, template, wanted, work)
