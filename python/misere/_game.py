"""The rules of a game, however they are given."""

from __future__ import annotations

import os
from collections.abc import Callable, Hashable, Iterable
from typing import Any, TypeAlias, final

from misere import _misere
from misere._boards import BoardRules
from misere._graphs import Graph, GraphRules, nodes_and_edges
from misere._heaps import HeapRules
from misere._moves import MoveRules
from misere._rules import Parts, Rules
from misere._sum import Sum
from misere._work import Work
from misere._written import WrittenRules


@final
class Game:
    """An impartial game. Every function that takes one also takes its text.

    The text is as on the command line: a code (`0.77`), a name (`kayles`), trees (`*2#0`) or boards (`cram(3,4)`).
    A `pathlib.Path` is a file of rules or of options.

    >>> Game("kayles")
    <Game 0.77>
    """

    _rules: Rules
    #: A function that makes the rules, and its arguments. That is what is pickled.
    _recipe: tuple[Callable[..., Rules], tuple[Any, ...]]

    def __init__(self, text: str | os.PathLike[str]) -> None:
        if isinstance(text, os.PathLike):
            self.__setstate__((_rules_of_file, (_misere.Game.read(text), os.fspath(text))))
        elif isinstance(text, str):
            self.__setstate__((_rules_of_text, (text,)))
            if isinstance(self._rules, BoardRules):
                # The text may name a file of edges, which may change.
                self._recipe = _rules_of_boards, (self._rules.in_full(), self.title)
        else:
            hint = "; Game.from_moves takes a move function" if callable(text) else ""
            raise TypeError(f"a game is a Game or its text, such as '0.77', not {text!r}{hint}")

    @staticmethod
    def from_rules(text: str) -> Game:
        """The game with these rules by formula, whose heaps come in every size. A comment at the top is its title.

        A heap is a string such as "bar(2, 1)". Where there is one kind of heap, its number or its tuple of numbers
        will do. Raises ValueError, and points at the place, if the rules have a mistake.

        >>> Game.from_rules('''
        ...     # Take one or two
        ...     pile(n) -> pile(n - k)  if 1 <= k <= 2
        ... ''')
        <Game Take one or two>
        """
        if not isinstance(text, str):
            raise TypeError(f"rules are a string, not {text!r}; Game(path) reads a file of them")
        return Game._of(_rules_of_formulas, text)

    @staticmethod
    def from_moves(
        moves: Callable[[Any], Iterable[Hashable]],
        starts: Iterable[Hashable],
        *,
        title: str | None = None,
        name: Callable[[Any], str] | None = None,
    ) -> Game:
        """The game in which `moves(position)` returns or yields the position after each move, or a `Sum` of parts.

        A position is anything hashable but None, and equal ones are one position, as in a dict. The game that `solve`
        and `compare` work on is all that can arise from `starts`; `outcome` and `value` take any position.

        `moves` is first called when a question is put, at most once for each position. That may be on another thread,
        but is always with the caller's context variables. An exception in it comes through as it is.
        A cycle or an endless play that the search meets raises ValueError.

        A certificate calls the game by `title`, which is the function's name by default, and a position by
        `name(position)`. That is by default a string itself, the digits of any integer, and otherwise its repr.

        >>> Game.from_moves(lambda n: range(n), [5], title="Nim")
        <Game Nim>
        """
        if not callable(moves) or not (name is None or callable(name)):
            raise TypeError("`moves` and `name` must be functions of a position")
        if isinstance(starts, (str, bytes, Sum)) or not isinstance(starts, Iterable):
            raise TypeError(f"`starts` must be a list of positions; for just one, write [{starts!r}]")
        if title is None:
            title = getattr(moves, "__name__", "my game").replace("<lambda>", "my game")
        if not isinstance(title, str):
            raise TypeError(f"`title` must be a string, not {title!r}")
        return Game._of(MoveRules, moves, tuple(starts), title, name)

    @staticmethod
    def node_kayles(graph: Graph) -> Game:
        """Node-Kayles on a graph, such as one of networkx: a move takes a node and its neighbours.

        A position is the frozenset of the nodes that are left.
        """
        return Game._of(GraphRules, "node-kayles", *nodes_and_edges(graph))

    @staticmethod
    def arc_kayles(graph: Graph) -> Game:
        """Arc-Kayles on a graph, such as one of networkx: a move takes both ends of an edge.

        A position is the frozenset of the nodes that are left.
        """
        return Game._of(GraphRules, "arc-kayles", *nodes_and_edges(graph))

    @property
    def title(self) -> str:
        """What people call it."""
        return self._rules.title

    @staticmethod
    def _of(make: Callable[..., Rules], *arguments: Any) -> Game:
        game = Game.__new__(Game)
        game.__setstate__((make, arguments))
        return game

    def _parts(self, position: Parts) -> Parts:
        """The parts of the position that some arguments give. None at all stand for the start."""
        return tuple(Sum(*position)) if position else self._rules.start()

    def __getstate__(self) -> tuple[Callable[..., Rules], tuple[Any, ...]]:
        return self._recipe

    def __setstate__(self, recipe: tuple[Callable[..., Rules], tuple[Any, ...]]) -> None:
        make, arguments = self._recipe = recipe
        self._rules = make(*arguments)

    def __str__(self) -> str:
        return self.title

    def __repr__(self) -> str:
        return f"<Game {self.title}>"


GameLike: TypeAlias = Game | str | os.PathLike[str]


def as_game(game: GameLike) -> Game:
    """A game, given as itself or as what `Game` takes."""
    return game if isinstance(game, Game) else Game(game)


def _rules_of_text(text: str) -> Rules:
    setup = _misere.Setup.of_boards(text)
    if setup is not None:
        return BoardRules(setup)
    try:
        with Work() as work:
            game = _misere.Game.parse(text, work)
        return WrittenRules(game) if game.is_written() else HeapRules(game, text)
    except ValueError:
        if os.path.isfile(text):
            advice = "give a file of options as a pathlib.Path, and a certificate to misere.check"
            raise ValueError(f"{text!r} is a file, not the text of a game; {advice}") from None
        raise


def _rules_of_formulas(text: str) -> Rules:
    with Work() as work:
        return WrittenRules(_misere.Game.from_rules(text, work))


def _rules_of_boards(text: str, title: str) -> Rules:
    setup = _misere.Setup.of_boards(text)
    assert setup is not None, "the text is that of boards"
    return BoardRules(setup.with_title(title))


def _rules_of_file(contents: bytes, path: str) -> Rules:
    with Work() as work:
        return rules_of_listing(_misere.Game.from_bytes(contents, path, work))


def rules_of_listing(game: _misere.Game) -> Rules:
    """The rules of a game that was read from a file."""
    if game.is_written():
        return WrittenRules(game)
    boards = game.boards()
    return HeapRules(game) if boards is None else _rules_of_boards(boards, game.title())
