"""Whether the game in a certificate is the one that a move function defines."""

from __future__ import annotations

import os
from collections import deque
from collections.abc import Callable, Hashable

from misere import _misere
from misere._game import Game
from misere._moves import MoveRules
from misere._proof import Proof, check
from misere._work import Work

#: The most positions outside a listing that are walked through to find it.
_MOST_DETOURS = 100_000


def confirm(
    certificate: Proof | str | os.PathLike[str] | bytes, game: Game, *, parse: Callable[[str], Hashable] | None = None
) -> str:
    """Check a certificate, and confirm that it is about a game of `Game.from_moves`. Returns a sentence that says how.

    Each position that the certificate names must have the moves that it lists. The positions are found by walking
    from the game's starting ones, or else `parse` gives the position for each name. The sentence says so if
    the certificate does not cover one of the starting positions.

    If the names are not the game's own, a certificate that lists its whole game is confirmed by game trees: it must
    hold just what arises from the starting positions. A code is confirmed on the heap sizes that arise.

    Raises Rejected, with the first position that differs, if it is false or is about another game.
    """
    if not isinstance(game, Game) or not isinstance(game._rules, MoveRules):
        raise TypeError(f"a certificate is confirmed against a Game.from_moves, not {game!r}")
    proof = certificate if isinstance(certificate, Proof) else check(certificate)
    with Work() as work:
        account = _confirm(proof, game._rules, parse, work)
    return f"Confirmed {account} (SHA-256 {proof.sha256})."


def _confirm(proof: Proof, rules: MoveRules, parse: Callable[[str], Hashable] | None, work: Work) -> str:
    listed = proof._native.game()
    all_names = listed.names()
    if all_names is None:
        rules.setup(rules.start_places).confirm_trees(listed, work)
        return f"on the heaps that arise from the starting ones, and no others: {rules.title} plays as {listed.title()}"

    names = [*all_names[1:], *(alias for aliases in listed.aliases() for alias in aliases)]
    if parse is not None:
        places = {name: _parsed(rules, parse, name) for name in names}
        uncovered = rules.setup(rules.start_places, places).confirm(listed, work)
    elif proof._is_listed_in_part:
        uncovered = _confirm_excerpt(listed, rules, names, work)
    elif listed.has_own_names() and (_walk(rules, names, 0) or _arise(rules, names, work)):
        uncovered = rules.setup(rules.start_places).confirm(listed, work)
    else:
        rules.setup(rules.start_places).confirm_trees(listed, work)
        return f"by game trees, and not by name: the game in the certificate is the one that arises in {rules.title}"
    account = f"by name: the {len(names)} positions that the certificate lists have its moves in {rules.title}"
    if not uncovered:
        return account
    gap = f"does not cover the start {uncovered[0]}" + (f" and {len(uncovered) - 1} more" if uncovered[1:] else "")
    if proof._native.position() is not None:
        return f"{account}. It is about one position, and {gap}"
    return f"only in part, since the certificate {gap}. As far as it goes, {account}"


def _parsed(rules: MoveRules, parse: Callable[[str], Hashable], name: str) -> int:
    places = rules.table.enter(parse(name))
    if len(places) != 1:
        raise ValueError(f"`parse` must give one position for {name!r}, not a sum")
    return places[0]


def _confirm_excerpt(listed: _misere.Game, rules: MoveRules, names: list[str], work: Work) -> list[str]:
    """Confirm a game that is listed in part, where the rules may be too large to go through."""
    for detours in (0, _MOST_DETOURS):
        is_found = _walk(rules, names, detours)
        try:
            return rules.setup(rules.start_places).confirm(listed, work)
        except ValueError:
            if is_found:
                raise
    missing = next(name for name in reversed(names) if rules.table.named(name) is None)
    raise ValueError(
        f"no position of {rules.title} that was met has the name {missing!r}; start from the certificate's position, "
        "or give `parse`"
    )


def _walk(rules: MoveRules, names: list[str], detours: int) -> bool:
    """Name the positions that are reached through those with these names, and some others. Says if all were met."""
    table, missing = rules.table, set(names)
    listed: list[int] = []
    others: deque[int] = deque()
    met: set[int] = set()

    def meet(place: int) -> None:
        if place not in met:
            met.add(place)
            name = table.name(place)
            (listed if name in missing else others).append(place)
            missing.discard(name)

    for place in [*rules.start_places, *(place for place in map(table.named, names) if place is not None)]:
        meet(place)
    while missing and (listed or (others and detours > 0)):
        detours -= not listed
        for option in table.options(listed.pop() if listed else others.popleft()):
            for part in option:
                meet(part)
    return not missing


def _arise(rules: MoveRules, names: list[str], work: Work) -> bool:
    """Whether the whole game has positions of all these names. Listing it names them."""
    rules.listing(work)
    return all(rules.table.named(name) is not None for name in names)
