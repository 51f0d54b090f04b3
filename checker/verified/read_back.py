"""Reads what `misere-verified --statement` prints as a referee would, and holds it against the certificate's JSON.

The printer is trusted, and no proof covers it. So this shares no code with it.
"""

import json
import re
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from random_rules import TOKEN

QUOTED = r'"(?:[^"\\]|\\.)*"'
RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")

# The heading under which each claim of a certificate for all sizes has its function.
CLAIMS = {
    "quotient": "The values of the heaps",
    "values": "Grundy values in normal play",
    "firm": "The firm heaps",
    "misere": "Single heaps in misère play",
    "normal": "Single heaps in normal play",
    "differ": "Where the two plays differ",
}

Certificate = dict[str, Any]
# What is compared, how it is printed, and how the file has it.
Comparison = tuple[str, object, object]


def cells(block: str) -> list[list[str]]:
    word = f'(?:{QUOTED}|[^ "])+'
    return [re.findall(f"{word}(?: {word})*", line) for line in block.split("\n")]


class Statement:
    def __init__(self, text: str, names: list[str]) -> None:
        self.blocks = text.rstrip("\n").split("\n\n")
        self.prose = " ".join(block.replace("\n", " ") for block in self.blocks if not block.startswith(" "))
        places = {name: place for place, name in enumerate(names)}
        # Names that only repeat the places are not printed.
        self.places = places if any(name != str(place) for name, place in places.items()) else {}

    def table(self, heads: str) -> list[list[str]]:
        """The table whose heads match a pattern, with those as its first row."""
        (block,) = (block for block in self.blocks if re.match(f"  {heads}", block))
        return cells(block)

    def tables_under(self, heading: str) -> list[tuple[str, list[list[str]]]]:
        """The tables of a section, each with the paragraph before it."""
        found, is_inside = [], False
        for before, block in pairwise(self.blocks):
            if re.fullmatch(".*\n-+", block):
                is_inside = block.startswith(f"{heading}\n")
            elif is_inside and block.startswith(" "):
                found.append((before.replace("\n", " "), cells(block)))
        return found

    def items_after(self, words: str) -> list[str]:
        found = [items for before, items in pairwise(self.blocks) if before.endswith(words)]
        return [item for items in found for item in items.replace(",", " ").split() if item != "none"]

    def by_heap(self, head: str) -> dict[int, list[str]]:
        """The items of each heap in a table, where a heap may have several rows."""
        found: dict[int, list[str]] = {}
        for heap, items in self.table(f"heap +{head}")[1:]:
            found.setdefault(self.heap(heap), []).extend(map(str.strip, re.findall(rf'(?:{QUOTED}|[^,"])+', items)))
        return found

    def heap(self, text: str) -> int:
        return self.places[json.loads(text)] if self.places else int(text)

    def position(self, text: str) -> tuple[int, ...]:
        terms = [] if text == "0" else re.findall(rf"(?:(\d+)×)?({QUOTED}|\d+)", text)
        return tuple(self.heap(heap) for copies, heap in terms for _ in range(int(copies or 1)))


def of_moves(statement: Statement, game: dict[str, Any]) -> Iterator[Comparison]:
    printed = statement.by_heap("options")
    yield "the heaps", list(printed), list(range(len(game["options"])))
    for heap, listed in enumerate(game["options"]):
        words = printed[heap]
        positions = [statement.position(text) for text in words if not text.startswith(("none", "and perhaps"))]
        yield f"heap {heap}", positions, sorted({tuple(sorted(filter(None, parts))) for parts in listed})
        yield f"whether heap {heap} is partial", "and perhaps more" in words, heap in game.get("partial", [])
    aliases = statement.by_heap("also called") if "further names" in statement.prose else {}
    written = {heap: names for heap, names in enumerate(game.get("aliases", [])) if names}
    yield "the aliases", {heap: list(map(json.loads, names)) for heap, names in aliases.items()}, written


def of_monoid(statement: Statement, table: list[list[int]], element: dict[str, int]) -> Iterator[Comparison]:
    def value(word: str) -> int:
        x = 0
        for letter, exponent in re.findall("([a-z][₀-₉]*)([⁰¹²³⁴-⁹]*)", word):
            for _ in range(int(exponent.translate(RAISED) or 1)):
                x = table[element[letter]][x]
        return x

    heads, *rows = statement.table("×")
    yield "the elements", sorted(element.values()), list(range(len(table)))
    for name, _, *products in rows:
        yield f"the word {name}", value(name), element[name]
        yield f"row {name}", [element[z] for z in products], [table[element[y]][element[name]] for y in heads[2:]]
    for relation in statement.items_after("and the relations"):
        left, right = relation.split("=")
        yield relation, value(left), value(right)


def of_quotient(statement: Statement, file: Certificate, element: dict[str, int]) -> Iterator[Comparison]:
    yield "the P-set", {element[x] for x in statement.items_after("in the P-set:")}, set(file["p_set"])
    if "options" in file["game"]:
        values = {statement.heap(heap): element[x] for heap, x in statement.table("heap +value")[1:]}
    else:
        heads, *rows = statement.table("heap( +1|$)")
        values = {0: 0} | {
            int(first.removesuffix("+")) + int(column): element[x]
            for first, *row in rows
            for column, x in zip(heads[1:], row, strict=False)
        }
    if period := re.search(r"For all n ≥ (\d+), heap n \+ (\d+) has the value", statement.prose):
        start, length = map(int, period.groups())
        yield "the heaps with values", len(values), start + length
        values |= {n: values[start + (n - start) % length] for n in range(len(values), len(file["pretending"]))}
    yield "whether there is a period", period is not None, file["period"] is not None
    yield "the values", values, dict(enumerate(file["pretending"]))


def of_rule(statement: Statement, file: Certificate, element: dict[str, int]) -> Iterator[Comparison]:
    heaps = [(int(n), element[x], int(t), int(w)) for n, x, t, w in statement.table("heap +value +weight")[1:]]
    written = zip(file["values"], file["weights"], file["reaches"], strict=True)
    yield "the heaps", heaps, [(n, *summary) for n, summary in enumerate(written)]
    period = re.findall(r"n ≥ (\d+), heap n \+ (\d+) has the value of heap n, and (\d+) more", statement.prose)
    yield "the period", period, [tuple(str(file["period"][key]) for key in ("start", "length", "step"))]
    p_sets = [{element[x] for x in row[1].split(", ") if x != "none"} for row in statement.table("lead")[1:]]
    yield "the P-sets", p_sets, [set(p_set) for p_set in file["p_sets"]]


def of_infinity(statement: Statement, file: Certificate) -> Iterator[Comparison]:
    contexts = [{"heaps": list(statement.position(c)), "state": int(s)} for c, s in statement.table("context")[1:]]
    yield "the contexts", contexts, file["contexts"]
    rows = statement.table("repeatable heap")[1:]
    heaps = [{"heap": statement.heap(n), "map": int(m.removeprefix("m")), "weight": int(w)} for n, m, w in rows]
    yield "the repeatable heaps", heaps, file["heaps"]
    window = re.findall(r"for the weights from (\S+) to (\S+),", statement.prose)
    yield "the window", window, [(str(file["window"]["low"]), str(file["window"]["high"]))]
    states = [[str(s), calls, *(str(m[s]) for m in file["maps"])] for s, calls in enumerate(file["outcomes"])]
    yield "the states", statement.table("state")[1:], states


def function_in(prose: str, table: list[list[str]], words: dict[str, int]) -> tuple[str, object]:
    """The kind that a table speaks of, and its function as a file has it, but for a formula, which is its tokens."""
    heads, *rows = table
    introduced = re.match(r"For (\w+)\(", prose)
    if not introduced:
        return rows[0][0].partition("(")[0], re.findall(TOKEN, rows[0][1].removeprefix("if "))
    if period := re.search(r"≥ (\d+), the entry of \w+ \+ (\d+) is that of \w+(?: plus (\d+))?", prose):
        start, length, step = (int(number or 0) for number in period.groups())
        entries = {
            int(first.removesuffix("+")) + int(column): words[x] if words else int(x)
            for first, *row in rows
            for column, x in zip(heads[1:], row, strict=False)
        }
        listed = [entries.pop(n) for n in range(start + length)] + list(entries.values())
        return introduced[1], {"listed": listed, "period": length, "step": step}
    letters = [int(digits[::-1], 2) for digits in heads[2:]]
    by_state = sorted(rows, key=lambda row: int(row[0]))
    return introduced[1], {
        "next": [[int(state) for _, state in sorted(zip(letters, row[2:], strict=True))] for row in by_state],
        "output": [words[row[1]] if words else int(row[1]) for row in by_state],
    }


def of_rules(statement: Statement, file: Certificate) -> Iterator[Comparison]:
    lines = [re.findall(TOKEN, line.partition("#")[0]) for line in file["rules"]]
    printed = [re.findall(TOKEN, rule) for _, rule in statement.table("unknowns")[1:]]
    yield "the rules", printed, list(filter(None, lines))
    element = {}
    if "quotient" in file:
        model = file["quotient"]["model"]
        element = {name: int(number) for name, number, *_ in statement.table("×")[1:]}
        yield from of_monoid(statement, model["table"], element)
        yield "the P-set", {element[x] for x in statement.items_after("in the P-set:")}, set(model["p_set"])
    for claim, heading in CLAIMS.items():
        words = {"quotient": element, "values": {}}.get(claim, {"no": 0, "yes": 1})
        functions = file.get(claim, {}).get("pretending", {}) if claim == "quotient" else file.get(claim, {})
        written = {kind: re.findall(TOKEN, f) if isinstance(f, str) else f for kind, f in functions.items()}
        yield claim, dict(function_in(*table, words) for table in statement.tables_under(heading)), written
    if " write " in statement.prose:
        yield "the digits", "8, 5, 3, 2, 1" in statement.prose, file["digits"] == "fibonacci"


def comparisons(statement: Statement, file: Certificate) -> Iterator[Comparison]:
    if "rules" in file:
        yield from of_rules(statement, file)
        return
    if "options" in file["game"]:
        yield from of_moves(statement, file["game"])
    if "table" in file:
        element = {name: int(number) for name, number, *_ in statement.table("×")[1:]}
        yield from of_monoid(statement, file["table"], element)
        yield from (of_quotient if "p_set" in file else of_rule)(statement, file, element)
    if "witness" in file:
        yield from of_infinity(statement, file)


def misprint(text: str, file: Certificate) -> str | None:
    """The first part of a statement that is not the file's, if one is not."""
    found = comparisons(Statement(text, file.get("game", {}).get("names", [])), file)
    return next((f"{what}: {printed} for {written}" for what, printed, written in found if printed != written), None)
