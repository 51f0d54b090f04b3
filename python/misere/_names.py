"""What a certificate calls a position."""

import hashlib
import numbers
import re
from collections.abc import Hashable, Iterable
from enum import Enum

#: A certificate allows 10,000 bytes for a name, and a character takes up to four.
_LONGEST = 2400

#: Python refuses to write an integer that is much longer in decimal.
_MOST_BITS = 7000


def default_name(position: Hashable) -> str:
    """A string itself, and otherwise its repr, with plain integers and with sets in the same order in every run."""
    return position if isinstance(position, str) else _spelling(position)


def _spelling(value: object) -> str:
    # Equal positions must have one name, so NumPy's integers are named as Python's are.
    if type(value) is int or (isinstance(value, numbers.Integral) and not isinstance(value, (bool, Enum))):
        number = int(value)
        return repr(number) if number.bit_length() <= _MOST_BITS else hex(number)
    if type(value) is frozenset:
        return "{" + ", ".join(sorted(map(_spelling, value), key=lambda text: (len(text), text))) + "}"
    if type(value) is tuple and not all(type(member) is int and -(1 << 64) < member < 1 << 64 for member in value):
        return "(" + ", ".join(map(_spelling, value)) + ("," if len(value) == 1 else "") + ")"
    return repr(value)


def fit_for_certificate(name: str) -> str:
    """The name, changed if a certificate could not hold it as it is."""
    if not isinstance(name, str):
        raise TypeError(f"a position's name must be a string, not {name!r}")
    if not name.isprintable() or name != name.strip() or name in ("", "nothing"):
        name = repr(name)
    if len(name) > _LONGEST:
        name = f"{name[:_LONGEST]}…{hashlib.sha256(name.encode()).hexdigest()[:16]}"
    return name


def number_or_name(name: str) -> int | str:
    """The integer that a name is, if it is one as Python writes it, and otherwise the name."""
    return int(name) if re.fullmatch(r"0|-?[1-9][0-9]{0,4000}", name) else name


def write_sum(names: Iterable[str]) -> str:
    """Parts as in `2 + 5`, or `nothing`. A long sum is cut."""
    most = 20
    terms = list(names)
    rest = f" + … ({len(terms)} parts)" if len(terms) > most else ""
    return " + ".join(terms[:most]) + rest or "nothing"
