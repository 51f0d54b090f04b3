"""Surveys of whole families of games, as rows that `pandas.DataFrame` takes."""

from __future__ import annotations

import json
import os
import warnings
from collections.abc import Iterable
from typing import Any

from misere import _misere
from misere._game import GameLike, as_game
from misere._work import Work, whole_number


def survey(
    family: str | os.PathLike[str] | Iterable[GameLike],
    folder: str | os.PathLike[str],
    *,
    sample: int | None = None,
    seed: int = 0,
    infinite: bool = True,
    max_order: int | None = None,
    max_steps: int | None = None,
) -> list[dict[str, Any]]:
    """Solve each game of a family within a budget, as `misere survey` does, and return the rows as `read_survey` does.

    `family` is octal2, octal3, octal4, quaternary4, day4, day5, a file with one game to a line, or a list of games.
    `sample` and `seed` pick some of its games. With `infinite=False`, no rules or proofs of infinity are looked for.
    `max_order` and `max_steps` are the budget of each game.

    The rows and certificates are kept in `folder`, and a survey that is run again goes on where it stopped.
    """
    seed = whole_number(seed, "seed")
    drawn = None if sample is None else (whole_number(sample, "sample", least=1, bits=32), seed)
    steps = None if max_steps is None else whole_number(max_steps, "max_steps", least=1)
    with Work(max_order=max_order) as work:
        games = (
            family if isinstance(family, (str, os.PathLike)) else [as_game(own)._rules.listing(work) for own in family]
        )
        _misere.run_survey(games, folder, drawn, bool(infinite), steps, work)
    return read_survey(folder)


def read_survey(*folders: str | os.PathLike[str], verify: bool = True) -> list[dict[str, Any]]:
    """Read the rows of a survey from the folders of its shards: one dict for each game, in the family's order.

    Each row is held against a checked certificate, and one that is not borne out raises Rejected. With `verify=False`
    the rows are taken on trust, and their key `checked` is False. Missing shards and damaged lines give a
    RuntimeWarning.
    """
    if not folders:
        raise TypeError("read_survey takes at least one folder")
    with Work() as work:
        lines, remarks = _misere.read_survey(list(folders), bool(verify), work)
    for remark in remarks:
        warnings.warn(remark, RuntimeWarning, stacklevel=2)
    rows = map(json.loads, lines.splitlines())
    return [{**row, "checked": bool(verify) and row["status"] != "failed"} for row in rows]
