"""Solves impartial games in misère play, and certifies the result.

>>> import misere
>>> proof = misere.solve("kayles")
>>> proof.order, proof.period, proof.outcome(2, 2)
(40, 12, 'P')

Every outcome, value and quotient has passed a checker that shares no code with the solver. What has not says so.
"""

from misere import _misere
from misere._answer import Answer, Move, outcome, value
from misere._audit import Audit, audit
from misere._comparison import Comparison, compare
from misere._confirm import confirm
from misere._errors import Rejected, Stopped
from misere._form import Form, simplify
from misere._formula import Formula, formula
from misere._game import Game
from misere._genus import genus
from misere._proof import Proof, check, solve
from misere._quotient import Element, Quotient
from misere._strategy import Strategy, strategy
from misere._sum import Sum
from misere._survey import read_survey, survey
from misere._table import Table, outcomes, table

__version__: str = _misere.VERSION

__all__ = [
    "Answer",
    "Audit",
    "Comparison",
    "Element",
    "Form",
    "Formula",
    "Game",
    "Move",
    "Proof",
    "Quotient",
    "Rejected",
    "Stopped",
    "Strategy",
    "Sum",
    "Table",
    "audit",
    "check",
    "compare",
    "confirm",
    "formula",
    "genus",
    "outcome",
    "outcomes",
    "read_survey",
    "simplify",
    "solve",
    "strategy",
    "survey",
    "table",
    "value",
]

# Tracebacks, help and pickles give the public name.
for _name in __all__:
    globals()[_name].__module__ = __name__
