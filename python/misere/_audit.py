"""Proving or refuting a table as a paper prints it."""

from __future__ import annotations

import json
import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, final

from misere import _misere
from misere._display import Displayed
from misere._game import GameLike, as_game
from misere._proof import Proof
from misere._work import Work


@final
@dataclass(frozen=True)
class Audit(Displayed):
    """What `audit` found. It is true if the claim holds."""

    #: Whether the claim holds or, if there are several, whether all do.
    holds: bool
    #: For each claim, the object that `misere audit --json` prints. That of a false one says why.
    findings: list[dict[str, Any]]
    #: The certificate, if there is one claim and it holds.
    proof: Proof | None
    _text: str = field(repr=False, compare=False)

    def __bool__(self) -> bool:
        return self.holds

    def __str__(self) -> str:
        return self._text


def audit(
    claim: str | os.PathLike[str] | bytes | Mapping[str, Any],
    *,
    game: GameLike | None = None,
    reduce: bool = False,
    timeout: float | None = None,
) -> Audit:
    """Prove or refute a table, as `misere audit` does. It is a file's name, the file's contents as bytes, or its keys.

    With `game`, the table is claimed of that one. With `reduce=True` its reduction is audited. Raises ValueError if it
    can be neither read nor decided.

    >>> audit({"game": "0.3", "generators": "a", "relations": "a2=1", "p_set": "a", "pretending": "a 1", "period": 2}).holds
    True
    """
    if isinstance(claim, Mapping):
        claim = json.dumps(dict(claim)).encode()
    own = None if game is None else as_game(game)
    with Work(timeout) as work:
        listing = None if own is None else own._rules.listing(work)
        # Python has no standard input to read a claim from.
        source = claim if isinstance(claim, bytes) else Path(claim).absolute()
        found = _misere.audit(source, listing, bool(reduce), work)
    proofs = [None if native is None else Proof(native, own) for *_, native in found]
    findings, text = [json.loads(line) for line, *_ in found], "\n".join(text for _, text, _ in found)
    return Audit(None not in proofs, findings, proofs[0] if len(proofs) == 1 else None, text)
