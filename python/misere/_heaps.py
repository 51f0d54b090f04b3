"""Games whose positions are heaps: codes, trees and lists of options."""

from __future__ import annotations

from collections.abc import Hashable
from typing import Any, SupportsIndex

from misere import _misere
from misere._names import default_name, fit_for_certificate, number_or_name
from misere._rules import Parts, Rules
from misere._work import Wanted, Work, whole_number


class HeapRules(Rules):
    """A heap goes by its size or its name. A string may also be a whole position, as on the command line."""

    def __init__(self, game: _misere.Game, typed: str | None = None) -> None:
        self.title = game.title()
        self._game = game
        self._typed = typed
        self._is_code = game.names() is None

    def start(self) -> Parts:
        if self._is_code:
            return ()
        if self._typed is None:
            raise ValueError(f"{self.title} has no starting position; give one")
        return (self._typed,)

    def listing(self, work: Work) -> _misere.Game:
        return self._game

    def heaps(self, game: _misere.Game, parts: Parts) -> list[int]:
        return [heap for part in parts for heap in self._read(part)]

    def _read(self, part: Hashable) -> list[int]:
        if self._is_code:
            return self._game.read_position(part) if isinstance(part, str) else [whole_number(part, "a heap")]
        name = _name_of(part)
        heap = self._game.heap_named(name)
        if heap is not None and self._game.heap_named(f"{name}#2") is not None:
            raise ValueError(f"several positions of {self.title} have the name {name}; give Game.from_moves a `name`")
        if heap is not None:
            return [heap]
        if isinstance(part, str):
            return self._game.read_position(part)
        if isinstance(part, SupportsIndex) and not isinstance(part, bool):
            return self._game.read_position(str(part.__index__()))
        raise ValueError(f"no position of {self.title} has the name {name}")

    def lists_moves_of(self, parts: Parts) -> bool:
        """Whether the list has the moves of these very positions, and not only those of others that play alike."""
        aliases = {alias for aliases in self._game.aliases()[1:] for alias in aliases}
        return not any(_name_of(part) in aliases for part in parts)

    def position(self, name: str) -> Any:
        return number_or_name(name)

    def ask(self, parts: Parts, wanted: Wanted, work: Work) -> _misere.Answer:
        return self._game.ask(self.heaps(self._game, parts), wanted, work)


def _name_of(position: Hashable) -> str:
    return fit_for_certificate(default_name(position))
