"""Rules by formula, read by Python itself, whose expressions they use. It knows nothing of the solver."""

import functools
import itertools
import operator
import re

from misere import Sum

FUNCTIONS = {"min": min, "max": max, "abs": abs, "xor": lambda *terms: functools.reduce(operator.xor, terms)}
WORDS = {"and", "or", "not", "in", "if", *FUNCTIONS}


class PlainRules:
    """A heap is a tuple of its kind and its numbers. An unknown is at most `slack` more than their sum."""

    def __init__(self, text, slack=1):
        self.parameters, self.exists, self.lines, self.slack = {}, {}, [], slack
        statements = [line for line in (line.split("#")[0].strip() for line in text.splitlines()) if line]
        parsed = [re.fullmatch(r"(\w+)\((.*?)\)\s*(where|->)(.*)", line).groups() for line in statements]
        for kind, names, *_ in parsed:
            self.parameters.setdefault(kind, names)
        for kind, names, sign, rest in parsed:
            if sign == "where":
                self.exists[kind] = self.function(names, rest)
                continue
            right, _, condition = rest.partition(" if ")
            known = WORDS | set(self.parameters) | set(re.findall(r"\w+", names))
            unknowns = sorted(set(re.findall(r"[a-z_]\w*", rest)) - known)
            parts = "[]" if right.strip() == "0" else right
            body = f"({parts}) if ({condition or True}) else None"
            self.lines.append((kind, len(unknowns), self.function(", ".join([names, *unknowns]), body)))

    def function(self, names, body):
        kinds = {kind: lambda *numbers, kind=kind: [(kind, *numbers)] for kind in self.parameters}
        return eval(f"lambda {names}: {body}", FUNCTIONS | kinds)

    def has(self, heap):
        kind, *numbers = heap
        return min(numbers) >= 0 and (kind not in self.exists or self.exists[kind](*numbers))

    def heaps(self, side):
        boxes = (
            (kind, itertools.product(range(side), repeat=names.count(",") + 1))
            for kind, names in self.parameters.items()
        )
        return [(kind, *numbers) for kind, box in boxes for numbers in box if self.has((kind, *numbers))]

    def moves(self, heap):
        choices = range(sum(heap[1:]) + self.slack + 1)
        own = [(count, line) for kind, count, line in self.lines if kind == heap[0]]
        options = (
            line(*heap[1:], *unknowns) for count, line in own for unknowns in itertools.product(choices, repeat=count)
        )
        return list({Sum(*parts) for parts in options if parts is not None and all(map(self.has, parts))})

    def holds(self, formulas, heap):
        return bool(self.function(self.parameters[heap[0]], formulas[heap[0]])(*heap[1:]))


def name(heap):
    return f"{heap[0]}({', '.join(map(str, heap[1:]))})"
