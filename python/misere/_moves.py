"""Games that are given by a caller's move function."""

from __future__ import annotations

import atexit
from collections.abc import Callable, Hashable
from typing import Any

from misere import _misere
from misere._names import default_name, fit_for_certificate
from misere._rules import Parts, Rules
from misere._sum import Sum
from misere._work import Wanted, Work

atexit.register(_misere.before_exit)


class MoveRules(Rules):
    """The library sees each position as its place in a table, which also keeps its moves and its name."""

    def __init__(
        self, moves: Callable[[Any], object], starts: Parts, title: str, name: Callable[[Any], str] | None
    ) -> None:
        naming = name or default_name
        self.title = title
        self.table = _misere.Table(moves, lambda position: fit_for_certificate(naming(position)), name is None, Sum)
        self.start_places = self.table.enter(Sum(*starts))
        self._starts = starts
        self._listing: _misere.Game | None = None

    def setup(self, places: list[int], aliases: dict[str, int] | None = None) -> _misere.Setup:
        """Some positions of the table, for one call. With `aliases`, those are the only names that it reads."""
        return _misere.Setup.of_table(self.table, self.title, places, aliases)

    def start(self) -> Parts:
        if len(self._starts) != 1:
            raise ValueError(f"{self.title} has {len(self._starts)} starting positions; say which is meant")
        return tuple(Sum(*self._starts))

    def listing(self, work: Work) -> _misere.Game:
        if self._listing is None:
            self._listing = self.setup(self.start_places).explore(work)
        return self._listing

    def listing_with(self, parts: Parts, work: Work) -> _misere.Game:
        if self.listing(work).find(self._places(parts)) is not None:
            return self.listing(work)
        return self.setup(self.start_places + self._places(parts)).explore(work)

    def listing_of(self, parts: Parts, work: Work) -> _misere.Game:
        return self.setup(self._places(parts)).explore(work)

    def linked(self, game: _misere.Game) -> _misere.Game:
        with Work() as work:
            if self.listing(work) != game:
                raise ValueError(f"the move function of {self.title} has changed since the game was solved")
            return self.listing(work)

    def heaps(self, game: _misere.Game, parts: Parts) -> list[int]:
        return [heap for part in parts for heap in self._find(game, part)]

    def _find(self, game: _misere.Game, part: Hashable) -> list[int]:
        heaps = game.find(self.table.enter(part))
        if heaps is None:
            raise ValueError(f"{part!r} does not arise from the starting positions of {self.title}")
        return heaps

    def position(self, name: str) -> Any:
        place = self.table.named(name)
        assert place is not None, "the library has no names but the table's"
        return self.table.position(place)

    def ask(self, parts: Parts, wanted: Wanted, work: Work) -> _misere.Answer:
        return self.setup(self._places(parts)).ask(None, wanted, work)

    def outcomes(
        self, positions: list[Hashable] | None, template: str | None, wanted: Wanted, work: Work
    ) -> _misere.Outcomes:
        if positions is None:
            raise TypeError("the positions of a move function are no texts; give ranges, such as range(20)")
        places = list(map(self.table.enter, positions))
        setup = self.setup([place for own in places for place in own])
        return setup.outcomes_of_starts(list(map(len, places)), template, wanted, work)

    def _places(self, parts: Parts) -> list[int]:
        return self.table.enter(Sum(*parts))
