#!/usr/bin/env python3
"""A second checker, written from docs/formats/quotient.md alone: literal, slow, and without limits.

Usage: misere_check.py FILE...
"""

import hashlib
import json
import math
import re
import sys
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import reduce
from typing import Any

ENTRY = r"[0-9]+(?:[!?=]?\+?|\+[!?=])"
DIGIT = rf"(?:[0-9A-Za-z*]|&[0-9]+;|\{{(?:{ENTRY}(?:,{ENTRY})*)?\}})[!?=]?"
Record = tuple[int, set[int]]


def need(ok: object, why: str) -> None:
    if not ok:
        raise ValueError(why)


def unique_keys(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    need(len(dict(pairs)) == len(pairs), "a key is repeated")
    return dict(pairs)


def fields(value: Any, *keys: str) -> list[Any]:
    need(type(value) is dict and set(value) == set(keys), f"expected an object with the keys {', '.join(keys)}")
    return [value[key] for key in keys]


def numbers(value: Any, below: float = math.inf) -> bool:
    return type(value) is list and all(type(x) is int and 0 <= x < below for x in value)


def label(value: Any, least: int, most: int) -> bool:
    return type(value) is str and least <= len(value.encode()) <= most and not re.search("[\0-\x1f\x7f-\x9f]", value)


def read_digit(text: str) -> list[list[int]]:
    """The three sets of a digit: equal, distinct, mixed."""
    body = text.rstrip("!?=")
    modifier, allowed = text[len(body) :], []
    if body[0] in "{*":
        for entry in ["0+"] if body == "*" else re.findall(r"[^{,}]+", body):
            k, own = int(entry.rstrip("!?=+")), entry.strip("0123456789+")
            need(k <= 63 and not (own and modifier), f"{text} has a number above 63 or both kinds of modifier")
            allowed += [(i, own or modifier) for i in range(k, 65 if "+" in entry else k + 1)]
    else:
        bits = int(body[1:-1]) if body[0] == "&" else int(body, 36)
        need(bits < 2**64, f"{text} is too large")
        allowed = [(i, modifier) for i in range(64) if bits >> i & 1]
    equal = {i for i, mod in allowed if i < 2 or mod in ("", "=")}
    distinct = {i for i, mod in allowed if i >= 2 and mod in ("", "?", "!")}
    mixed = {i for i, mod in allowed if i >= 3 and mod in ("", "?")}
    return [sorted(equal), sorted(distinct), sorted(mixed)]


def least_period(items: list[Any], start: int) -> tuple[int, int]:
    """The least start (from 1) and period of the sequence that repeats items[start:] for ever."""
    cycle = items[start:]
    length = next(c for c in range(1, len(cycle) + 1) if cycle == cycle[c:] + cycle[:c])
    return next(s for s in range(1, start + 1) if items[s:start] == items[s + length : start + length]), length


def term(items: list[Any], start: int, n: int) -> Any:
    return items[n if n < len(items) else start + (n - start) % (len(items) - start)]


def splits(n: int, most: int, least: int = 1) -> list[list[int]]:
    """Every way to leave n tokens as at most `most` parts, none smaller than `least`."""
    firsts = range(least, n // 2 + 1) if most > 1 else []
    whole: list[list[int]] = [[]] if n == 0 else [[n]] if most else []
    return whole + [[first, *rest] for first in firsts for rest in splits(n - first, most - 1, first)]


class Certificate:
    def __init__(self, data: Any) -> None:
        keys = "format", "version", "game", "table", "p_set", "pretending", "period", "records"
        name, version, game, self.table, self.p_set, self.phi, period, records = fields(data, *keys)
        need(name == "misere-quotient" and numbers([version]) and version == 1, "unknown format or version")
        need(type(self.table) is list and type(records) is list, "table and records must be lists")
        self.q = q = len(self.table)
        need(numbers(self.p_set, q) and numbers(self.phi, q) and self.phi, "bad p_set or pretending")
        for x, row in enumerate(self.table):
            need(q > 1024 and x not in self.phi if row is None else numbers(row, q) and len(row) == q, f"bad row {x}")
        self.period: list[int] = [] if period is None else fields(period, "start", "length")
        need(period is None or (numbers(self.period) and all(self.period)), "bad period")
        need(period is None or len(self.phi) == sum(self.period), "pretending does not end where the period does")
        self.entries = [fields(entry, "parent", "heap", "value", "options") for entry in records]
        for parent, heap, value, options in self.entries:
            need(parent is None or numbers([parent]), "bad parent in a record")
            need(numbers([heap]) and numbers([value], q) and numbers(options, q), "bad record")
        self.is_code = type(game) is dict and "code" in game
        self.read_code(*fields(game, "code")) if self.is_code else self.read_listed(game)
        self.heap_rows = [self.table[g] for g in set(self.phi)]

    def read_listed(self, game: Any) -> None:
        need(type(game) is dict, "the game is not an object")
        listed, *_ = fields(game, "options", *({"title", "names", "aliases", "ruleset"} & set(game)))
        need(type(listed) is list and len(listed) >= len(self.phi) and listed[0] == [], "bad list of options")
        for n, options in enumerate(listed):
            need(type(options) is list and all(numbers(option, n) for option in options), f"bad options of heap {n}")
        need(label(game.get("title", "-"), 1, 1000) and label(game.get("ruleset", ""), 0, 10**6), "bad label")
        names = game.get("names", [str(n) for n in range(len(listed))])
        need(type(names) is list and all(label(name, 1, 10_000) for name in names), "bad names")
        need(len(set(names)) == len(names) == len(listed), "the heaps do not have one name each, all different")
        aliases = game.get("aliases", [[]] * len(names))
        need(type(aliases) is list and all(type(further) is list for further in aliases), "bad aliases")
        need(len(aliases) == len(names) and ("names" in game or "aliases" not in game), "aliases do not fit the names")
        every = names + [alias for further in aliases for alias in further]
        need(all(label(name, 1, 10_000) for name in every) and len(set(every)) == len(every), "bad or repeated alias")
        self.listed = [sorted({tuple(sorted(filter(None, option))) for option in options}) for options in listed]

    def read_code(self, code: Any) -> None:
        need(type(code) is str and re.fullmatch(rf"{DIGIT}\.(?:{DIGIT})*(?:\[(?:{DIGIT})+\])?", code), "bad code")
        before, _, inside = code.partition("[")
        head, cycle = ([read_digit(d) for d in re.findall(DIGIT, text)] for text in (before, inside or "0"))
        need(not {0, 1} & set(head[0][0]), "the digit before the point allows 0 parts or 1")
        self.s, self.c = least_period(head + cycle, len(head))
        self.digits = (head + cycle)[: self.s + self.c]
        self.m = max([1] + [i for digit in self.digits for counts in digit for i in counts])

    def options(self, n: int) -> Iterator[list[int]]:
        for j in range(n + 1):
            equal, distinct, mixed = term(self.digits, self.s, j)
            most = max(equal + distinct + mixed, default=0)
            for parts in splits(n - j, n if most == 64 else most):
                sizes = len(set(parts))
                if min(len(parts), 64) in (equal if sizes <= 1 else distinct if sizes == len(parts) else mixed):
                    yield parts

    def value(self, parts: Iterable[int]) -> int:
        return reduce(lambda x, n: self.table[term(self.phi, self.period[0] if self.period else 0, n)][x], parts, 0)

    def record(self, n: int) -> Record:
        return self.value([n]), {self.value(option) for option in (self.options(n) if self.is_code else self.listed[n])}

    def times(self, a: Record, b: Record) -> Record:
        return self.rows[a[0]][b[0]], {self.rows[a[0]][e] for e in b[1]} | {self.rows[b[0]][d] for d in a[1]}

    def periodic(self) -> bool:
        self.last = len(self.phi) - 1  # M
        if not (self.period and self.is_code):
            return not self.period
        n0, p = self.period
        unmodified = all(d == [[i for i in d[0] if i >= least] for least in (0, 2, 3)] for d in self.digits)
        finite = self.digits[self.s :] == [[[], [], []]] and self.m < 64 and unmodified
        self.last = self.m * (n0 + p) + self.s - 1 if finite else self.s + n0 + 2 * math.lcm(self.c, p)
        return finite or self.m == 1

    def monoid(self) -> bool:
        self.rows, reached = {0: list(range(self.q))}, [0]  # rows[x] is the composition that takes 0 to x
        for x in reached:
            new = {g[x]: [g[y] for y in self.rows[x]] for g in self.heap_rows if g[x] not in self.rows}
            self.rows.update(new)
            reached.extend(new)
        commute = all([f[y] for y in g] == [g[y] for y in f] for f in self.heap_rows for g in self.heap_rows)
        return commute and len(reached) == self.q and all(self.table[x] in (None, self.rows[x]) for x in reached)

    def reduced(self) -> bool:
        classes, count = [int(x in self.p_set) for x in range(self.q)], 0
        while len(set(classes)) > count:
            keys = [(classes[x], *(classes[g[x]] for g in self.heap_rows)) for x in range(self.q)]
            classes, count = [keys.index(key) for key in keys], len(set(classes))
        return count == self.q

    def ends(self) -> bool:
        self.heaps = [self.record(n) for n in range(self.last + 1)]
        return 0 not in self.p_set and all(options or value == 0 for value, options in self.heaps)

    def p_condition(self) -> bool:
        into_p = {x: {z for z, xz in enumerate(row) if xz in self.p_set} for x, row in self.rows.items()}
        return not any(into_p[value] & into_p[e] for value, options in self.heaps for e in options)

    def n_condition(self) -> bool:
        pairs = [(value, set(options)) for _, _, value, options in self.entries]
        for k, (parent, heap, value, options) in enumerate(self.entries):
            if heap > self.last or (parent is not None and parent >= k) or {value, *options}.isdisjoint(self.p_set):
                return False
            if pairs[k] != (self.heaps[heap] if parent is None else self.times(pairs[parent], self.heaps[heap])):
                return False
        live = {heap for _, heap, _, _ in self.entries}
        wanted = [r for r in self.heaps if r[1]] + [self.times(pair, self.heaps[n]) for pair in pairs for n in live]
        return all(any(x == y and d <= e for x, d in pairs) for y, e in wanted)

    def fingerprint(self) -> str:
        order, generators = [0], []
        for g in self.phi:
            if g not in order:
                generators.append(g)
                for x in order:
                    order += [] if self.table[g][x] in order else [self.table[g][x]]
        if self.is_code:
            lists = [[0, self.s, self.c], *(counts for digit in self.digits for counts in digit)]
        else:
            lists = [[1, len(self.listed)], *(list(x) for options in self.listed for x in [[len(options)], *options])]
        period = list(least_period(self.phi, self.period[0])) if self.period else []
        phi = self.phi[: sum(period)] if period else self.phi
        lists += [[self.q, len(generators)], *([order.index(self.table[g][x]) for x in order] for g in generators)]
        lists += [sorted({order.index(x) for x in self.p_set}), [order.index(x) for x in phi], period]
        encoded = b"".join(x.to_bytes(4, "little") for members in lists for x in [len(members), *members])
        return hashlib.sha256(b"misere-quotient 1\n" + encoded).hexdigest()


def check(path: str) -> tuple[int, str]:
    try:
        with open(path, encoding="utf-8") as file:
            c = Certificate(json.load(file, object_pairs_hook=unique_keys))
        names = "period condition", "monoid condition", "reduced condition", "ends condition"
        conditions = c.periodic, c.monoid, c.reduced, c.ends, c.p_condition, c.n_condition
        for name, holds in zip((*names, "P-condition", "N-condition"), conditions):
            if not holds():
                return 1, f"the {name} fails"
        return 0, f"valid, SHA-256 {c.fingerprint()}"
    except (OSError, ValueError, RecursionError, MemoryError) as error:
        return 2, f"unreadable or malformed: {ascii(str(error) or repr(error))[1:-1]}"


if __name__ == "__main__":
    codes = set()
    if not sys.argv[1:]:
        print(__doc__, file=sys.stderr)
    with suppress(OSError, KeyboardInterrupt):  # a closed pipe or Ctrl-C ends the run without a traceback
        for path in sys.argv[1:]:
            code, verdict = check(path)
            codes.add(code)
            print(f"{path!a}: {verdict}", flush=True)
        sys.exit(1 if 1 in codes else max(codes, default=2))
    sys.exit(2)
