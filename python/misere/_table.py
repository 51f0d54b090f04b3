"""Who wins each of many positions."""

from __future__ import annotations

import itertools
import os
from collections.abc import Hashable, Iterable
from typing import Any, Literal, cast, final

from misere import _misere
from misere._answer import as_source
from misere._display import Displayed
from misere._game import Game, GameLike
from misere._proof import Outcome, Proof
from misere._sum import Sum
from misere._work import Wanted, Work


@final
class Table(Displayed):
    """The outcomes over some ranges. It comes from `table`, and a notebook draws it."""

    def __init__(self, native: _misere.Outcomes, lengths: list[int]) -> None:
        self._native = native
        self._lengths = lengths

    @property
    def outcomes(self) -> list[Any]:
        """A list of "P" and "N" for one range, and a list of such rows for two. A heap that does not exist has None."""
        return self._nested([None if letter == " " else letter for letter in self._native.letters()])

    @property
    def values(self) -> list[Any]:
        """The Grundy values in the same shape, if they were asked for."""
        return self._nested(self._native.values())

    @property
    def checked(self) -> bool:
        """Whether the checker has accepted all that it rests on. Only in normal play may it not have."""
        return self._native.are_checked()

    def render(self, format: Literal["text", "csv", "latex", "fragment", "html"] = "text") -> str:
        """The table as `misere outcome` writes it."""
        return self._native.render(format)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write it atomically, in the format that the ending names: .csv, .tex, .html or .txt."""
        self._native.save(path)

    def _nested(self, cells: list[Any]) -> list[Any]:
        for length in reversed(self._lengths[1:]):
            cells = [cells[start : start + length] for start in range(0, len(cells), length)]
        return cells

    def _repr_html_(self) -> str:
        return self._native.picture() or super()._repr_html_()

    def __str__(self) -> str:
        return self.render()

    def __repr__(self) -> str:
        return f"<Table of {' × '.join(map(str, self._lengths))} positions>"


def outcomes(
    game: GameLike | Proof,
    positions: Iterable[Hashable],
    *,
    normal: bool = False,
    timeout: float | None = None,
    max_memory: int | None = None,
) -> list[Outcome]:
    """Find who wins each of some positions, with one search and one check. Each is one position or a `Sum`.

    With `normal=True` the last to move wins, and the outcomes may be unchecked. The rest is as for `outcome`.

    >>> outcomes("kayles", range(1, 6))
    ['P', 'N', 'N', 'P', 'N']
    """
    if isinstance(positions, (str, bytes, Sum)):
        raise TypeError(f"`positions` must be a list of positions; for just one, write [{positions!r}]")
    with Work(timeout, max_memory=max_memory) as work:
        found = _find(as_source(game), list(positions), None, Wanted(normal=bool(normal)), work)
    return cast("list[Outcome]", list(found.letters()))


def table(
    game: GameLike | Proof,
    *ranges: range | str,
    value: bool = False,
    normal: bool = False,
    timeout: float | None = None,
    max_memory: int | None = None,
) -> Table:
    """Find who wins over some ranges, as a sequence or a grid. With `value=True` it has the Grundy values too.

    The positions are the numbers of one `range`, the tuples of several, or a text such as "bar(0..40, 0..40)".
    Boards have the ranges in their own text. The rest is as for `outcomes`.

    >>> "".join(table("cram(2,1..6)").outcomes)
    'PNPNPN'
    """
    wanted = Wanted(value=bool(value), normal=bool(normal))
    with Work(timeout, max_memory=max_memory) as work:
        if not ranges and isinstance(game, str):
            return Table(_misere.Outcomes.of_boards(game, wanted, work), _misere.Outcomes.lengths(game))
        template, positions = _template(ranges)
        return Table(_find(as_source(game), positions, template, wanted, work), _misere.Outcomes.lengths(template))


def _template(ranges: tuple[range | str, ...]) -> tuple[str, list[Hashable] | None]:
    """The text with these ranges, and its positions unless it was given as a text."""
    if len(ranges) == 1 and isinstance(ranges[0], str):
        return ranges[0], None
    numbers = [own for own in ranges if isinstance(own, range) and own and own.step == 1 and own.start >= 0]
    if not ranges or len(numbers) < len(ranges):
        raise ValueError("a table needs one text with ranges in it, or ranges of natural numbers with no gaps")
    template = ", ".join(f"{own[0]}..{own[-1]}" for own in numbers)
    _misere.Outcomes.lengths(template)  # This refuses too many before they are listed.
    return (template, list(numbers[0])) if len(numbers) == 1 else (f"({template})", list(itertools.product(*numbers)))


def _find(
    source: Game | Proof, positions: list[Hashable] | None, template: str | None, wanted: Wanted, work: Work
) -> _misere.Outcomes:
    if isinstance(source, Game):
        return source._rules.outcomes(positions, template, wanted, work)
    heaps = positions and [source._heaps(tuple(Sum(position))) for position in positions]
    return source._native.outcomes(heaps, template, wanted, work)
