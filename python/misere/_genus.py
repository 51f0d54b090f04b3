"""The genus of each heap, as rows that `pandas.DataFrame` takes."""

from __future__ import annotations

import json
import warnings
from typing import Any

from misere import _misere
from misere._game import GameLike, as_game
from misere._work import Work


def genus(
    game: GameLike, *, max_heap: int | None = None, timeout: float | None = None, max_memory: int | None = None
) -> list[dict[str, Any]]:
    """Work out each heap's outcome, value in normal play and genus, as `misere genus --json` gives them.

    The last heap of a code is 30 by default. A limit gives fewer rows, and a RuntimeWarning. None of it is checked.

    >>> genus("kayles", max_heap=5)[-1]["genus"]
    [1, 4, 6]
    """
    with Work(timeout, max_heap, max_memory=max_memory) as work:
        lines, stop = _misere.genus(as_game(game)._rules.listing(work), work)
    rows = [json.loads(line) for line in lines.splitlines()]
    if stop is not None:
        warnings.warn(f"the table stops after {len(rows)} heaps: {stop}", RuntimeWarning, stacklevel=2)
    return rows
