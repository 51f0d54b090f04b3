"""Certificates: finding them, checking them, and reading what they prove."""

from __future__ import annotations

import json
import os
import warnings
from collections.abc import Hashable
from functools import cached_property
from pathlib import Path
from typing import Any, Literal, TypeAlias, final

from misere import _misere
from misere._display import Displayed
from misere._game import Game, GameLike, as_game, rules_of_listing
from misere._names import number_or_name
from misere._quotient import Quotient
from misere._rules import Parts, Rules
from misere._work import Work

Outcome: TypeAlias = Literal["P", "N"]
Format: TypeAlias = Literal["summary", "text", "latex", "fragment", "html", "gap", "smt", "json"]


@final
class Proof(Displayed):
    """A certificate that the checker has accepted. It comes from `solve`, from `check` or with an `Answer`.

    It proves a finite quotient, a rule or a formula for all heaps, that a quotient is infinite, or who wins one position.
    `verdict` says which. An attribute that does not apply to it is None.
    """

    def __init__(self, native: _misere.Proof, game: Game | None = None, stopped: str | None = None) -> None:
        if not isinstance(native, _misere.Proof):
            raise TypeError("a Proof comes from misere.solve or misere.check")
        self._native = native
        self._solved_game = game
        self._stopped = stopped

    @property
    def verdict(self) -> str:
        """The checker's sentence on what is proved."""
        return self._native.verdict()

    @property
    def sha256(self) -> str:
        """The fingerprint of the statement, as the checker computed it."""
        return self._native.sha256()

    @cached_property
    def game(self) -> Game:
        """The game. In one that was read from a certificate, positions go by the names that it gives them."""
        return self._solved_game or Game._of(_rules_of_certificate, Proof(self._native))

    @cached_property
    def quotient(self) -> Quotient | None:
        """The finite quotient: that of the heaps up to `last_heap`, unless that is None."""
        native = self._native.quotient()
        return None if native is None else Quotient(native, self)

    @property
    def order(self) -> int | None:
        """The number of elements of that quotient."""
        return None if self.quotient is None else len(self.quotient)

    @property
    def period(self) -> int | None:
        """The period of Φ, for a code that is solved by one."""
        return self._period[1]

    @property
    def period_start(self) -> int | None:
        """The heap from which Φ has that period."""
        return self._period[0]

    @property
    def last_heap(self) -> int | str | None:
        """The last heap that it covers, if it covers the sums of the heaps up to one and no more.

        That is the heap's own number. Where no heap has one, it is how many of the game's heaps are covered.
        """
        return self._own_number(self._native.last_heap())

    @property
    def infinite(self) -> bool:
        """Whether it proves that the game's quotient is infinite. False does not say that it is finite."""
        return self._native.is_infinite()

    @property
    def infinite_at(self) -> int | str | None:
        """A heap n for which it proves that the quotient of the heaps up to n is infinite."""
        return self._own_number(self._native.infinite_at())

    @property
    def stopped(self) -> str | None:
        """Why `solve` ended before it had settled the game, if it did."""
        return self._stopped

    def outcome(self, *position: Hashable) -> Outcome:
        """Who wins a sum of heaps: "P" if the player to move loses, and "N" if they win.

        With no heaps it is the certificate's own position, or else the game's start. Raises ValueError if the
        certificate does not cover the position.
        """
        return self._native.outcome(self._heaps(self._parts(position)))

    def render(self, format: Format = "text", *, analyze: bool = False) -> str:
        """What it proves, as `misere show` writes it. "latex" and "html" are whole documents, and "fragment" is not."""
        with Work() as work:
            return self._native.render(format, bool(analyze), work)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the certificate as a command's `-o` does: atomically, and in the format that the ending names.

        That is .tex, .html, .txt, .g, .smt2 or .msv, and otherwise JSON. A further .gz compresses it. If the file held a
        certificate that says more, that is kept beside it, with a RuntimeWarning. A game's own file is refused.
        """
        for remark in self._native.save(path):
            warnings.warn(remark, RuntimeWarning, stacklevel=2)

    def _own_number(self, heap: int | None) -> int | str | None:
        game = self._native.game()
        if heap is None or not game.has_other_numbers():
            return heap
        return number_or_name((game.names() or [])[heap])

    @property
    def _extent(self) -> str:
        """The heaps that a partial quotient covers, in words."""
        return "the " + self._native.game().heaps_up_to(self._native.last_heap() or 0)

    @property
    def _period(self) -> tuple[int | None, int | None]:
        return (None if self.quotient is None else self.quotient._native.period()) or (None, None)

    @cached_property
    def _listing(self) -> _misere.Game:
        return self.game._rules.linked(self._native.game())

    @property
    def _is_listed_in_part(self) -> bool:
        return "partial" in json.loads(bytes(self)).get("game", ())

    def _parts(self, position: Parts) -> Parts:
        own = self._native.position()
        if position or own is None:
            return self.game._parts(position)
        return self.game._rules.positions(self._listing, own)

    def _heaps(self, parts: Parts) -> list[int]:
        return self.game._rules.heaps(self._listing, parts)

    def __bytes__(self) -> bytes:
        return self._native.contents()

    def __eq__(self, other: object) -> bool:
        return self.sha256 == other.sha256 if isinstance(other, Proof) else NotImplemented

    def __hash__(self) -> int:
        return hash(self.sha256)

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickle, (bytes(self), self._solved_game, self._stopped)

    def __str__(self) -> str:
        return self.render("summary") + (f"Stopped: {self.stopped}.\n" if self.stopped else "")

    def __repr__(self) -> str:
        return f"<Proof: {self.verdict}>"


def solve(
    game: GameLike,
    *,
    max_heap: int | None = None,
    max_order: int | None = None,
    infinite: bool | None = None,
    resume: Proof | str | os.PathLike[str] | None = None,
    timeout: float | None = None,
    max_memory: int | None = None,
) -> Proof:
    """Find the strongest theorem about a game, and have it checked.

    That is its finite misère quotient, a rule for all heaps, or a proof that the quotient is infinite. `max_heap` asks
    for the quotient of the heaps up to that one, and so for no rule. With `infinite=False` only finite quotients are
    sought, and with `infinite=True` all three kinds are, whatever the limits. `max_memory` is in bytes.
    `resume` is a partial quotient of the same game to go on from, or the name of its file.

    If the search ends first, at a limit or where the quotient looks infinite, the result is the quotient of the heaps
    up to `last_heap`, and `stopped` says why. That comes with a RuntimeWarning, unless `max_heap` was reached.

    >>> solve("0.07", max_heap=20).order
    24
    """
    game = as_game(game)
    resumed = None if resume is None else (resume if isinstance(resume, Proof) else check(resume))._native
    with Work(timeout, max_heap, max_order, max_memory) as work:
        native, stopped, is_asked_for = game._rules.listing(work).solve(
            None if infinite is None else bool(infinite), resumed, work
        )
    proof = Proof(native, game, stopped)
    if not is_asked_for:
        warnings.warn(f"{game} is solved only for {proof._extent}: {stopped}", RuntimeWarning, stacklevel=2)
    return proof


def check(certificate: str | os.PathLike[str] | bytes) -> Proof:
    """Have the checker examine a certificate, given as a file's name or as its contents.

    Raises Rejected if it is false, ValueError if it is no certificate, and OSError if it cannot be read.
    """
    with Work() as work:
        if isinstance(certificate, (bytes, bytearray)):
            return Proof(_misere.Proof.check(bytes(certificate), None, work))
        return Proof(_misere.Proof.check(Path(certificate).read_bytes(), certificate, work))


def _unpickle(contents: bytes, game: Game | None, stopped: str | None) -> Proof:
    """A pickle is checked as any other file is."""
    return Proof(check(contents)._native, game, stopped)


def _rules_of_certificate(proof: Proof) -> Rules:
    return rules_of_listing(proof._native.game())
