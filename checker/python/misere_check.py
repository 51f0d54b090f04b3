#!/usr/bin/env python3
"""A second checker, written from docs/certificate-format.md: literal, slow, and without limits.

Usage: misere_check.py FILE... Prints a line for each file. Exits with 1 if one is false, else 2 if one is malformed.
"""

import functools
import hashlib
import json
import math
import re
import struct
import sys
from collections.abc import Iterator
from typing import Any

Digit = tuple[frozenset[int], ...]
Record = tuple[int, frozenset[int]]
DIGIT = r"([0-9A-Za-z]|&[0-9]+;|\*|\{[^}]*\})([!?=]?)"
PATTERNS = {"": (0, 1, 2), "=": (0,), "!": (1,), "?": (1, 2)}  # 0 is equal, 1 distinct, 2 mixed


class FalseCertificateError(Exception):
    """Names the condition that fails."""


def need(holds: object, condition: str = "") -> None:
    if not holds:
        raise FalseCertificateError(condition) if condition else ValueError("it breaks the format")


def fields(value: Any, keys: str) -> list[Any]:
    """The values of an object with exactly these keys. Objects are read as tuples of pairs, to keep repeated keys."""
    need(isinstance(value, tuple) and sorted(key for key, _ in value) == sorted(keys.split()))
    return [dict(value)[key] for key in keys.split()]


def numbers(value: Any, below: float = math.inf) -> bool:
    return isinstance(value, list) and all(type(n) is int and 0 <= n < below for n in value)


def least_period(sequence: list[Any], start: int) -> tuple[int, int]:
    """The least start and period of the sequence that repeats sequence[start:] for ever."""
    cycle = sequence[start:]
    period = next(p for p in range(1, len(cycle) + 1) if cycle == cycle[p:] + cycle[:p])
    while start > 1 and sequence[start - 1] == sequence[start - 1 + period]:
        start -= 1
    return start, period


def read_digit(body: str, outer: str) -> Digit:
    if body[0] in "{*":
        entries = []
        for entry in ["0+"] if body == "*" else body[1:-1].split(",") if body != "{}" else []:
            [(count, before, more, after)] = re.findall(r"\A([0-9]+)([!?=]?)(\+?)([!?=]?)\Z", entry)
            need(int(count) < 64 and len(before + after + outer) < 2)
            entries += [(i, before + after + outer) for i in range(int(count), 65 if more else int(count) + 1)]
    else:
        mask = int(body[1:-1]) if body[0] == "&" else int(body, 36)
        need(mask < 2**64)
        entries = [(i, outer) for i in range(64) if mask >> i & 1]
    allowed = [(i, k) for i, modifier in entries for k in (PATTERNS[modifier] if i > 1 else (0,)) if i > k or k == 0]
    return tuple(frozenset(i for i, k in allowed if k == pattern) for pattern in range(3))


def read_code(code: str) -> tuple[list[Digit], list[Digit]]:
    """The head and the cycle of the normal form."""
    match = re.fullmatch(rf"(?P<first>{DIGIT})\.(?P<rest>({DIGIT})*)(\[(?P<cycle>({DIGIT})+)\])?", code)
    if not match:
        raise ValueError("the code does not parse")
    texts = match["first"] + match["rest"], match["cycle"] or "0"
    head, cycle = ([read_digit(*digit) for digit in re.findall(DIGIT, text)] for text in texts)
    need(not head[0][0] & {0, 1})
    s, c = least_period(head + cycle, len(head))
    return (head + cycle)[:s], (head + cycle)[s : s + c]


def partitions(total: int, largest: int, most: int) -> Iterator[list[int]]:
    if total == 0:
        yield []
    elif most > 0:
        for first in range(-(-total // most), min(total, largest) + 1):
            yield from ([first, *rest] for rest in partitions(total - first, first, most - 1))


def code_options(head: list[Digit], cycle: list[Digit], heap: int) -> Iterator[list[int]]:
    for taken, digit in enumerate((head + cycle * heap)[: heap + 1]):
        most = max(frozenset({0}).union(*digit))
        for parts in partitions(heap - taken, heap, heap if most == 64 else most):
            pattern = 0 if len(set(parts)) < 2 else 1 if len(set(parts)) == len(parts) else 2
            if min(len(parts), 64) in digit[pattern]:
                yield parts


def read_rules(game: Any, heaps: int, period: list[int]) -> tuple[list[list[list[int]]], list[list[int]]]:
    """The options of heaps 0 to M, by condition 6, and the rules' part of the fingerprint."""
    if "options" in dict(game):
        [listed] = fields(game, "options")
        need(len(listed) >= heaps and listed[0] == [] and all(isinstance(options, list) for options in listed))
        need(all(numbers(option, n) for n, options in enumerate(listed) for option in options))
        need(not period, "period condition")
        tidy = [sorted({tuple(sorted(filter(None, option))) for option in options}) for options in listed]
        return listed[:heaps], [[1, len(tidy)], *(list(x) for options in tidy for x in [(len(options),), *options])]
    head, cycle = read_code(*fields(game, "code"))
    s, c, m = len(head), len(cycle), max(max(counts | {1}) for digit in head + cycle for counts in digit)
    plain = all(distinct == equal - {0, 1} and mixed == equal - {0, 1, 2} for equal, distinct, mixed in head)
    if period and c == 1 and not any(cycle[0]) and m < 64 and plain:
        heaps = m * sum(period) + s
    elif period:
        need(m == 1, "period condition")
        heaps = s + period[0] + 2 * math.lcm(c, period[1]) + 1
    encoding = [[0, s, c], *(sorted(counts) for digit in head + cycle for counts in digit)]
    return [list(code_options(head, cycle, n)) for n in range(heaps)], encoding


def check_monoid(table: list[Any], p_set: set[int], phi: list[int]) -> list[list[int]]:
    """Conditions 1 and 2. Returns the whole table."""
    heap_rows, q = [table[g] for g in set(phi)], len(table)
    need(all([f[y] for y in g] == [g[y] for y in f] for f in heap_rows for g in heap_rows), "monoid condition")
    rows, queue = {0: list(range(q))}, [0]
    for x in queue:
        for g in heap_rows:
            if g[x] not in rows:
                rows[g[x]] = [g[y] for y in rows[x]]
                queue.append(g[x])
    need(len(rows) == q and all(table[x] in (None, rows[x]) for x in rows), "monoid condition")
    label, classes = [int(x in p_set) for x in range(q)], 0
    while classes < len(set(label)):
        classes, names = len(set(label)), dict[tuple[int, ...], int]()
        label = [names.setdefault((label[x], *(label[g[x]] for g in heap_rows)), len(names)) for x in range(q)]
    need(classes == q, "reduced condition")
    return [rows[x] for x in range(q)]


def check_outcomes(table: list[list[int]], p_set: set[int], heaps: list[Record], entries: list[list[Any]]) -> None:
    """Conditions 3 to 5."""
    need(0 not in p_set and all(options or x == 0 for x, options in heaps), "ends condition")
    contexts = [{z for z, xz in enumerate(row) if xz in p_set} for row in table]
    need(all(contexts[x].isdisjoint(contexts[e]) for x, options in set(heaps) for e in options), "P-condition")

    def times(a: Record, b: Record) -> Record:
        return table[a[0]][b[0]], frozenset([table[a[0]][e] for e in b[1]] + [table[b[0]][d] for d in a[1]])

    records: list[Record] = []
    by_value: list[list[frozenset[int]]] = [[] for _ in table]
    for parent, heap, value, options in entries:
        need(heap < len(heaps) and (parent is None or parent < len(records)), "N-condition")
        records.append(heaps[heap] if parent is None else times(records[parent], heaps[heap]))
        need(records[-1] == (value, frozenset(options)) and p_set & {value, *options}, "N-condition")
        by_value[value].append(records[-1][1])
    live = {heaps[heap] for _, heap, _, _ in entries}
    for x, options in [heap for heap in heaps if heap[1]] + [times(r, heap) for r in records for heap in live]:
        need(any(own <= options for own in by_value[x]), "N-condition")


def fingerprint(rules: list[list[int]], table: list[Any], p_set: set[int], phi: list[int], period: list[int]) -> str:
    order, number, generators = [0], {0: 0}, []
    for g in phi:
        if g not in number:
            generators.append(g)
            for x in order:
                if number.setdefault(table[g][x], len(order)) == len(order):
                    order.append(table[g][x])
    least = list(least_period(phi, period[0])) if period else []
    lists = [*rules, [len(order), len(generators)], *([number[table[g][x]] for x in order] for g in generators)]
    lists += [sorted(number[x] for x in p_set), [number[x] for x in phi[: sum(least) or None]], least]
    encoded = b"".join(struct.pack(f"<{len(members) + 1}I", len(members), *members) for members in lists)
    return hashlib.sha256(b"misere-quotient 1\n" + encoded).hexdigest()


def check(certificate: Any) -> str:
    keys = "format version game table p_set pretending period records"
    name, version, game, table, p_list, phi, period, records = fields(certificate, keys)
    q, period = len(table), [] if period is None else fields(period, "start length")
    entries = [fields(record, "parent heap value options") for record in records]
    need(name == "misere-quotient" and numbers([version]) and version == 1 and isinstance(records, list))
    need(numbers(p_list, q) and numbers(phi, q) and phi and all(table[x] is not None for x in phi))
    need(all(q > 1024 if row is None else numbers(row, q) and len(row) == q for row in table))
    need(not period or numbers(period) and min(period) > 0 and sum(period) == len(phi))
    need(all(numbers([0 if at is None else at, n]) and numbers([x] + e, q) for at, n, x, e in entries))
    moves, rules = read_rules(game, len(phi), period)
    table, values = check_monoid(table, set(p_list), phi), list(phi)
    while len(values) < len(moves):
        values.append(values[-period[1]])

    def value(parts: list[int]) -> int:
        return functools.reduce(lambda x, part: int(table[x][values[part]]), parts, 0)

    heaps = [(x, frozenset(map(value, options))) for x, options in zip(values, moves, strict=True)]
    check_outcomes(table, set(p_list), heaps, entries)
    return fingerprint(rules, table, set(p_list), phi, period)


def report(path: str) -> int:
    try:
        with open(path, "rb") as file:
            code, verdict = 0, "valid, SHA-256 " + check(json.load(file, object_pairs_hook=tuple))
    except FalseCertificateError as condition:
        code, verdict = 1, f"the {condition} fails"
    except (OSError, ValueError, TypeError, RecursionError) as fault:
        code, verdict = 2, f"unreadable or malformed: {str(fault)!a}"
    print(f"{path!a}: {verdict}")
    return code


if __name__ == "__main__":
    codes = [report(path) for path in sys.argv[1:]]
    sys.exit((1 if 1 in codes else max(codes)) if codes else __doc__)
