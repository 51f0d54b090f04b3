"""The built-in games on boards and graphs."""

from __future__ import annotations

from collections.abc import Hashable
from typing import Any

from misere import _misere
from misere._rules import Parts, Rules
from misere._sum import Sum
from misere._work import Wanted, Work


class BoardRules(Rules):
    """A position is written as on the command line, such as `.x./.../...`."""

    def __init__(self, setup: _misere.Setup) -> None:
        self.title = setup.title()
        self._setup = setup
        self._listing: _misere.Game | None = None

    def in_full(self) -> str | None:
        """The text of the boards, with any graph written out."""
        return self._setup.in_full()

    def start(self) -> Parts:
        return tuple(map(self.position, self._setup.names()))

    def listing(self, work: Work) -> _misere.Game:
        if self._listing is None:
            self._listing = self._setup.explore(work)
        return self._listing

    def heaps(self, game: _misere.Game, parts: Parts) -> list[int]:
        return [heap for part in parts for heap in game.read_position(self._text(part))]

    def position(self, name: str) -> Any:
        return name

    def ask(self, parts: Parts, wanted: Wanted, work: Work) -> _misere.Answer:
        return self._setup.ask(" + ".join(map(self._text, parts)) or "0", wanted, work)

    def outcomes(
        self, positions: list[Hashable] | None, template: str | None, wanted: Wanted, work: Work
    ) -> _misere.Outcomes:
        texts = positions and [" + ".join(map(self._text, Sum(position))) or "0" for position in positions]
        return self._setup.outcomes(texts, template, wanted, work)

    def _text(self, part: Hashable) -> str:
        if not isinstance(part, str):
            raise TypeError(f"a position of {self.title} is a string such as {self._setup.names()[:1]}, not {part!r}")
        return part
