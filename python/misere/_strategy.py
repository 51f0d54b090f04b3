"""How to win, as normal play with exceptions."""

from __future__ import annotations

import json
import os
from typing import Any, Literal, final

from misere import _misere
from misere._answer import as_source
from misere._display import Displayed
from misere._game import Game, GameLike
from misere._proof import Proof
from misere._work import Work


@final
class Strategy(Displayed):
    """A game's values in normal play, and the positions whose outcome is another in misère play.

    It comes from `strategy`. Heaps are given as in the JSON of `misere strategy`: by their own numbers or, in a game
    whose heaps have none, by their places in `names`.
    """

    def __init__(self, native: _misere.Strategy, game: Game) -> None:
        self._native = native
        self._game = game
        self._facts: dict[str, Any] = json.loads(native.render("json"))

    @property
    def exceptions(self) -> list[dict[str, Any]] | None:
        """The families, each with its `outcome` in misère play and its `counts`. It is None if they cannot be listed.

        A family has the positions with `least`, `least + step`, ... heaps from each count's `heaps`, and no others.
        """
        families: list[dict[str, Any]] | None = self._facts["exceptions"]
        return families

    @property
    def nim_values(self) -> list[int] | None:
        """The Grundy value of each heap from 0, to the end of the first period or to the last that is covered."""
        values: list[int] | None = self._facts["nim_values"]
        return values

    @property
    def names(self) -> list[str] | None:
        """The game's own name for each of those heaps, if it has names."""
        names: list[str] | None = self._facts["names"]
        return names

    @property
    def period(self) -> int | None:
        """The period of both plays. A heap from `period_start + period` on counts as the one that it repeats."""
        period: int | None = self._facts["period"]
        return period

    @property
    def period_start(self) -> int | None:
        """The heap from which both plays have that period."""
        start: int | None = self._facts["period_start"]
        return start

    @property
    def for_all_heaps(self) -> bool:
        """Whether it holds for the whole game, and not only for the heaps in `nim_values`."""
        return bool(self._facts["status"] == "solved")

    @property
    def proof(self) -> Proof:
        """The certificate that the families were compared with. The checker has not seen the families."""
        return Proof(self._native.proof(), self._game)

    def render(self, format: Literal["text", "latex", "fragment", "html", "json"] = "text") -> str:
        """The strategy as `misere strategy` writes it."""
        return self._native.render(format)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write it atomically, in the format that the ending names: .tex, .html, .json or .txt."""
        self._native.save(path)

    def __str__(self) -> str:
        return self.render()

    def __repr__(self) -> str:
        return f"<Strategy for {self._game}>"


def strategy(
    game: GameLike | Proof, *, max_heap: int | None = None, timeout: float | None = None, max_memory: int | None = None
) -> Strategy:
    """Find how to win a game, which is solved first unless it is a `Proof`. The limits are as for `solve`.

    >>> strategy("subtraction(1,2)").exceptions[0]
    {'counts': [{'heaps': [1], 'least': 0, 'step': 2}, {'heaps': [3], 'least': 0, 'step': 1}], 'outcome': 'N'}
    """
    source = as_source(game)
    with Work(timeout, max_heap, max_memory=max_memory) as work:
        if isinstance(source, Proof) and max_heap is None:
            return Strategy(_misere.Strategy.of_proof(source._native, work), source.game)
        own = source.game if isinstance(source, Proof) else source
        return Strategy(_misere.Strategy.of(own._rules.listing(work), work), own)
