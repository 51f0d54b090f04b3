"""Which single heaps are P, for all sizes."""

from __future__ import annotations

import json
from collections.abc import Mapping
from typing import final

from misere import _misere
from misere._display import Displayed
from misere._errors import Stopped
from misere._game import GameLike, as_game
from misere._proof import Proof
from misere._work import Work


@final
class Formula(Displayed):
    """A formula that is proved for all sizes, or one that was tested and is wrong. It comes from `formula`."""

    def __init__(self, summary: str, text: str, proof: Proof | None) -> None:
        self._summary = json.loads(summary)
        self._text = text
        self._proof = proof

    @property
    def formulas(self) -> dict[str, str | None]:
        """For each kind of heap, the condition for its P-heaps in Python's notation, or None for an automaton.

        It is empty if the formula that was tested is wrong.
        """
        return dict(self._summary["formulas"] or {})

    @property
    def holds(self) -> bool:
        """Whether it is proved. Only a formula that was tested can be wrong."""
        return self._proof is not None

    @property
    def counterexample(self) -> str | None:
        """The least heap that the tested formula gets wrong, such as `bar(2, 1)`."""
        heap: str | None = self._summary.get("counterexample")
        return heap

    @property
    def proof(self) -> Proof | None:
        """The certificate, if it holds."""
        return self._proof

    def __bool__(self) -> bool:
        return self.holds

    def __str__(self) -> str:
        return self._text

    def __repr__(self) -> str:
        return f"<Formula {self.formulas if self.holds else f'wrong at {self.counterexample}'}>"


def formula(
    game: GameLike,
    *,
    test: str | Mapping[str, str] | None = None,
    normal: bool = False,
    timeout: float | None = None,
    max_memory: int | None = None,
) -> Formula:
    """Find which single heaps of a code or of rules are P, for all sizes, and have that checked.

    `test` is a condition of your own to prove or refute, or one for each kind of heap. With `normal=True` the last to
    move wins. Raises Stopped, with what the small heaps suggest, if nothing is settled.

    >>> formula("subtraction(1,2)").formulas
    {'heap': 'n % 3 == 1'}
    >>> formula("subtraction(1,2)", test="n % 3 == 0").counterexample
    'heap(0)'
    """
    game = as_game(game)
    if isinstance(test, Mapping):
        test = "; ".join(f"{kind}: {condition}" for kind, condition in test.items())
    with Work(timeout, max_memory=max_memory) as work:
        summary, text, native = _misere.formula(game._rules.listing(work), test, bool(normal), work)
    if stop := json.loads(summary)["stop"]:
        raise Stopped(f"{text}Stopped: {stop}.")
    return Formula(summary, text, None if native is None else Proof(native, game))
