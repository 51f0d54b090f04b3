"""What each sort of game must do: turn a caller's positions into the library's, and names back into positions."""

from abc import ABC, abstractmethod
from collections.abc import Hashable
from typing import Any

from misere import _misere
from misere._sum import Sum
from misere._work import Wanted, Work

#: Positions that are played side by side, none of which is a `Sum`.
Parts = tuple[Hashable, ...]


class Rules(ABC):
    """One way of giving a game."""

    title: str

    @abstractmethod
    def start(self) -> Parts:
        """The position that the game stands for when none is given."""

    @abstractmethod
    def listing(self, work: Work) -> _misere.Game:
        """The game as heaps."""

    def listing_with(self, parts: Parts, work: Work) -> _misere.Game:
        """The game as heaps, with more of them if that is needed for these positions and can be done."""
        return self.listing(work)

    def listing_of(self, parts: Parts, work: Work) -> _misere.Game:
        """Heaps that include these positions, and need include no others."""
        return self.listing(work)

    def linked(self, game: _misere.Game) -> _misere.Game:
        """The game of a certificate, in a form that `heaps` can find positions in."""
        return game

    @abstractmethod
    def heaps(self, game: _misere.Game, parts: Parts) -> list[int]:
        """Positions as heaps of a listing."""

    @abstractmethod
    def position(self, name: str) -> Any:
        """The position that the library calls by a name."""

    def positions(self, game: _misere.Game, heaps: list[int]) -> Parts:
        """Positions that some heaps of a listing stand for. Heap 0 is left out."""
        names = game.names()
        return tuple(heap if names is None else self.position(names[heap]) for heap in heaps if heap > 0)

    @abstractmethod
    def ask(self, parts: Parts, wanted: Wanted, work: Work) -> _misere.Answer:
        """Who wins a position."""

    def outcomes(
        self, positions: list[Hashable] | None, template: str | None, wanted: Wanted, work: Work
    ) -> _misere.Outcomes:
        """Who wins each of many positions or, if there are none, each that a text with ranges stands for."""
        game = self.listing(work)
        heaps = None if positions is None else [self.heaps(game, tuple(Sum(position))) for position in positions]
        return game.outcomes(heaps, template, wanted, work)
