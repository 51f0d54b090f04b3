"""Seeded certificates for all sizes, for compare.py.

The format says that conditions mean what they do in Python. So Python works out which small heaps meet a random one,
and a certificate claims just that. It is valid only if the reader and Spec.v take every operator as Python does.
"""

import random
import re
from functools import reduce
from itertools import product
from operator import xor
from typing import Any

TOKEN = r"->|[=!<>]=|//|\w+|\S"
SIDE = 5
COMPARATORS = ["==", "!=", "<", "<=", ">", ">="]
STRAY_TOKENS = [*COMPARATORS, *"(){},+-*%0#", "->", "//", "and", "or", "not", "in", "if", "where", "abs", "xor", "a"]


def term(chance: random.Random, depth: int, calls: list[str]) -> str:
    if depth == 0:
        return chance.choice(["a", "b", "a", "b", str(chance.randint(0, 5))])
    first, second = (term(chance, chance.randrange(depth), calls) for _ in range(2))
    constant = chance.choice(["2", "3", "(5 - 3)", "-(-2)", "max(1, -7 // 2)"])
    forms = [f"{first} + {second}", f"{first} - {second}", f"{first} - ({second})", f"-{first}", f"abs({first})"]
    forms += [f"{first} {sign} {constant}" for sign in ("*", "//", "%")]
    forms += [f"({first} - {second}) {sign} {constant}" for sign in ("//", "%")]
    forms += [f"{call}({first}, {second}{more})" for call in calls for more in ("", ", 1")]
    return chance.choice(forms)


def condition(chance: random.Random, depth: int, calls: list[str]) -> str:
    if depth > 0:
        first, second = (condition(chance, chance.randrange(depth), calls) for _ in range(2))
        return chance.choice([f"{first} and {second}", f"{first} or {second}", f"not {first}", f"not ({first})"])
    first, second, third = (term(chance, chance.randint(0, most), calls) for most in (3, 1, 0))
    compared = f"{first} {chance.choice(COMPARATORS)} {second}"
    among = f"{first} {chance.choice(['in', 'not in'])} {{{second}, -1, {third}}}"
    return chance.choice([compared, compared, f"{compared} {chance.choice(COMPARATORS)} {third}", among])


def evaluated(chance: random.Random) -> dict[str, Any]:
    """A heap has a move if it meets the condition, and so is P in normal play if it does not."""
    digits = chance.choice(["binary", "binary", "binary", "fibonacci"])
    guard = condition(chance, chance.randint(0, 2), ["min", "max", *["xor"] * (digits == "binary")])
    functions = {"xor": lambda *terms: reduce(xor, terms)}
    ended = [SIDE * a + b for a, b in product(range(SIDE), repeat=2) if not eval(guard, functions | {"a": a, "b": b})]
    return {
        "format": "misere-rules",
        "version": 1,
        "rules": [f"p(a, b) where a < {SIDE} and b < {SIDE}", f"p(a, b) -> 0 if {guard}"],
        "digits": digits,
        "ranks": {"p": ["0"]},
        "normal": {"p": f"{SIDE} * a + b in {{{', '.join(map(str, [-1, *ended]))}}}"},
    }


def with_a_token_changed(file: dict[str, Any], chance: random.Random) -> dict[str, Any]:
    """One token of the rules is dropped, replaced or added."""
    rules = list(file["rules"])
    line = chance.randrange(len(rules))
    tokens = re.findall(TOKEN, rules[line])
    at = chance.randint(0, len(tokens))
    tokens[at : at + chance.randint(0, 1)] = chance.choices(STRAY_TOKENS + tokens, k=chance.randint(0, 1))
    rules[line] = " ".join(tokens)
    return file | {"rules": rules}
