"""What the extension module is told of one call: its limits, where to report, and what is wanted."""

from __future__ import annotations

import numbers
import operator
import time
from dataclasses import dataclass
from typing import SupportsIndex

from misere._progress import ProgressLine


class Work:
    """The limits and the line of progress that the stages of one call share. Leaving it wipes that line."""

    def __init__(
        self,
        timeout: float | None = None,
        max_heap: int | None = None,
        max_order: int | None = None,
        max_memory: int | None = None,
    ) -> None:
        self.max_heap = None if max_heap is None else whole_number(max_heap, "max_heap")
        self.max_order = None if max_order is None else whole_number(max_order, "max_order", least=1)
        self.max_memory = None if max_memory is None else whole_number(max_memory, "max_memory", least=1)
        self._deadline = None if timeout is None else time.monotonic() + _seconds(timeout)
        self._line = ProgressLine()

    @property
    def timeout(self) -> float | None:
        """The seconds that are left."""
        return None if self._deadline is None else max(0.0, self._deadline - time.monotonic())

    def report(self, text: str, fraction: float | None) -> None:
        """Take note of progress. An exception from here ends the work."""
        self._line.draw(text, fraction)

    def __enter__(self) -> Work:  # noqa: PYI034 (Python 3.10 has no Self)
        return self

    def __exit__(self, *_: object) -> None:
        self._line.wipe()


@dataclass(frozen=True)
class Wanted:
    """What is asked of a position, beside its outcome."""

    all_moves: bool = False
    value: bool = False
    certify: bool = True
    normal: bool = False


def whole_number(number: object, noun: str, least: int = 0, bits: int = 64) -> int:
    """An integer that the library can hold. True and 1.0 are none."""
    if isinstance(number, bool) or not isinstance(number, SupportsIndex):
        raise TypeError(f"{noun} must be a whole number, not {number!r}")
    whole = operator.index(number)
    if not least <= whole < 1 << bits:
        raise ValueError(f"{noun} must be from {least} to 2**{bits} - 1, not {whole}")
    return whole


def _seconds(timeout: object) -> float:
    if isinstance(timeout, bool) or not isinstance(timeout, numbers.Real):
        raise TypeError(f"timeout must be a number of seconds or None, not {timeout!r}")
    if not float(timeout) > 0:
        raise ValueError(f"timeout must be more than 0 seconds, or None for no limit, not {timeout!r}")
    return float(timeout)
