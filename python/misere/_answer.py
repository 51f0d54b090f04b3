"""Who wins one position, and how."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import replace
from typing import Any, NamedTuple, final

from misere import _misere
from misere._display import Displayed
from misere._errors import Stopped
from misere._game import Game, GameLike, as_game
from misere._heaps import HeapRules
from misere._names import default_name, write_sum
from misere._proof import Outcome, Proof
from misere._rules import Parts
from misere._work import Wanted, Work


class Move(NamedTuple):
    """A move in one part of a position."""

    #: The part.
    heap: Any
    #: The parts that are left in its place.
    to: tuple[Any, ...]

    def __str__(self) -> str:
        return f"{default_name(self.heap)} → {write_sum(map(default_name, self.to))}"


@final
class Answer(Displayed):
    """The outcome of a position, which in misère play is always checked. It comes from `outcome`."""

    def __init__(
        self, source: Game | Proof, parts: Parts, normal: bool, timeout: float | None, max_memory: int | None
    ) -> None:
        native = _ask(source, parts, Wanted(normal=normal), timeout, max_memory)
        self._normal = normal
        self._source = source
        self._parts = parts
        self._limits = timeout, max_memory
        self._outcome = native.outcome
        self._proof = None if native.proof is None else Proof(native.proof)
        self._all_moves: list[Move] | None = [] if native.outcome == "P" else None
        self._first_moves = self._read_moves(native) if _has_own_moves(source, parts) else []

    @property
    def outcome(self) -> Outcome:
        """This is "P" if the player to move loses, and "N" if they win."""
        return self._outcome

    @property
    def position(self) -> tuple[Any, ...]:
        """The parts of the position."""
        return self._parts

    @property
    def checked(self) -> bool:
        """Whether the checker has accepted what it rests on. Only in normal play may it not have."""
        return self._proof is not None

    @property
    def proof(self) -> Proof:
        """The certificate of the outcome, in which positions go by their names. Raises ValueError unless `checked`."""
        if self._proof is None:
            raise ValueError("this answer in normal play is not checked, and so has no certificate")
        return self._proof

    @property
    def winning_moves(self) -> list[Move]:
        """Every winning move, checked. Moves in equal parts count once.

        They are searched for when this is first read, within the same limits as the outcome, which may take much
        longer than that did. An N-position with no move at all has none.
        """
        if self._all_moves is None:
            source = self._source if _has_own_moves(self._source, self._parts) else _game_of(self._source)
            rules = _game_of(source)._rules
            if isinstance(rules, HeapRules) and not rules.lists_moves_of(self._parts):
                raise ValueError(
                    "the certificate has only the moves of a position that plays alike; ask the game itself"
                )
            native = _ask(source, self._parts, Wanted(all_moves=True, normal=self._normal), *self._limits)
            if not native.has_all_moves:
                raise Stopped("the position has too many moves to list all those that win")
            self._all_moves = self._read_moves(native)
        return list(self._all_moves)

    def _read_moves(self, native: _misere.Answer) -> list[Move]:
        position = _game_of(self._source)._rules.position
        return [Move(position(heap), tuple(map(position, to))) for heap, to in native.moves]

    def _sentence(self) -> str:
        play = "normal play of " if self._normal else ""
        verb, position = "loses" if self.outcome == "P" else "wins", write_sum(map(default_name, self._parts))
        return f"{self.outcome}: the player to move {verb} {position} in {play}{_game_of(self._source)}"

    def __bool__(self) -> bool:
        raise TypeError("an Answer is neither true nor false; compare its `outcome` with 'P' or 'N'")

    def __str__(self) -> str:
        moves = [f"A winning move: {move}" for move in self._first_moves]
        check = f"Checked (SHA-256 {self.proof.sha256})." if self.checked else "Not checked."
        return "\n".join([f"{self._sentence()}.", *moves, check])

    def __repr__(self) -> str:
        return f"<Answer {self._sentence()}>"


def outcome(
    game: GameLike | Proof,
    *position: Hashable,
    normal: bool = False,
    timeout: float | None = None,
    max_memory: int | None = None,
) -> Answer:
    """Find who wins a sum of heaps or positions, and have that checked.

    With no position, boards, trees and a move function's one starting position stand for themselves. Given a `Proof`,
    it reads the answer from that. Raises Stopped past `timeout` seconds or `max_memory` bytes, checking included.
    With `normal=True` the last to move wins.

    >>> answer = outcome("kayles", 2, 5)
    >>> answer.outcome, answer.winning_moves
    ('N', [Move(heap=2, to=(1,)), Move(heap=5, to=(1, 3))])
    """
    source = as_source(game)
    return Answer(source, source._parts(position), bool(normal), timeout, max_memory)


def value(
    game: GameLike | Proof,
    *position: Hashable,
    normal: bool = False,
    timeout: float | None = None,
    max_memory: int | None = None,
) -> int:
    """Find the misère Grundy value, and have it checked: the size of the Nim heap beside which the position is P.

    The arguments are those of `outcome`. In normal play it is the Grundy value, which may be unchecked.

    >>> value("cram(3,3)")
    1
    """
    source = as_source(game)
    found = _ask(source, source._parts(position), Wanted(value=True, normal=bool(normal)), timeout, max_memory).value
    assert found is not None, "it was asked for"
    return found


def as_source(game: GameLike | Proof) -> Game | Proof:
    """A game, or a certificate that stands for one."""
    return game if isinstance(game, Proof) else as_game(game)


def _game_of(source: Game | Proof) -> Game:
    return source.game if isinstance(source, Proof) else source


def _has_own_moves(source: Game | Proof, parts: Parts) -> bool:
    """Whether its moves are the caller's. A certificate's heap stands for all the positions that play alike."""
    rules = _game_of(source)._rules
    return rules.lists_moves_of(parts) if isinstance(rules, HeapRules) else isinstance(source, Game)


def _ask(
    source: Game | Proof, parts: Parts, wanted: Wanted, timeout: float | None, max_memory: int | None
) -> _misere.Answer:
    """An answer that the checker has accepted."""
    with Work(timeout, max_memory=max_memory) as work:
        if isinstance(source, Game):
            return source._rules.ask(parts, wanted, work)
        heaps = source._heaps(parts)
        read_off = source._native.ask(heaps, replace(wanted, certify=False), work)
        is_proved = wanted.normal or (read_off.is_checked and read_off.proof is not None)
        return read_off if is_proved else source._native.ask(heaps, wanted, work)
