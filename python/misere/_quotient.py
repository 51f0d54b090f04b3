"""A finite misère quotient, as a monoid to compute in."""

from __future__ import annotations

import json
from collections.abc import Hashable, Iterator
from functools import cached_property
from typing import TYPE_CHECKING, Any, final

from misere import _misere
from misere._display import Displayed
from misere._sum import Sum
from misere._work import whole_number

if TYPE_CHECKING:
    from misere._proof import Proof


@final
class Quotient(Displayed):
    """A commutative monoid with a P-set, and the map Φ onto it. It is the `quotient` of a `Proof`.

    It is a collection of its elements, and gives each for its word. The products, the P-set and Φ are checked. The
    words and the relations are worked out from them, and the checker has not seen those.

    >>> import misere
    >>> q = misere.solve("kayles").quotient
    >>> q.phi(2) * q.phi(5), q["b2"] in q.p_set
    (bc, True)
    """

    def __init__(self, native: _misere.Quotient, proof: Proof) -> None:
        self._native = native
        self._proof = proof

    @property
    def identity(self) -> Element:
        """The value of the empty position."""
        return self.phi()

    @property
    def generators(self) -> tuple[Element, ...]:
        """The elements a, b, c and so on."""
        return tuple(self[word] for word in self._shown["generators"])

    @property
    def relations(self) -> tuple[str, ...]:
        """Relations between the generators that define the monoid, such as `a2=1`."""
        return tuple(self._shown["relations"])

    @cached_property
    def p_set(self) -> frozenset[Element]:
        """The values of the positions that the player to move loses."""
        return frozenset(element for element in self if element.is_p)

    def phi(self, *position: Hashable) -> Element:
        """Φ of a sum of heaps. Raises ValueError if the quotient does not cover them."""
        number = self._proof._native.element(self._proof._heaps(tuple(Sum(*position))))
        if number is None:
            raise ValueError(f"the quotient covers only {self._proof._extent}")
        return Element(self, number)

    @cached_property
    def analysis(self) -> dict[str, Any]:
        """Its idempotents, with their subgroups and components, its divisibility classes and its kernel.

        They are words, under the keys of `analysis` in `misere show --analyze --format json`.
        """
        analysis: dict[str, Any] = json.loads(self._proof.render("json", analyze=True))["analysis"]
        return analysis

    def isomorphism(self, other: Quotient) -> dict[Element, Element] | None:
        """The image of each element under an isomorphism that keeps the P-set, or None if there is none."""
        images = self._proof._native.isomorphism(other._proof._native)
        return None if images is None else {own: Element(other, image) for own, image in zip(self, images, strict=True)}

    @cached_property
    def _least_positions(self) -> list[list[int]]:
        return self._proof._native.least_positions()

    @cached_property
    def _shown(self) -> dict[str, Any]:
        shown: dict[str, Any] = json.loads(self._proof.render("json"))
        return shown

    @cached_property
    def _numbers(self) -> dict[str, int]:
        return {word: number for number, word in enumerate(self._shown["elements"])}

    def __getitem__(self, word: str) -> Element:
        return Element(self, self._numbers[word])

    def __len__(self) -> int:
        return self._native.order()

    def __iter__(self) -> Iterator[Element]:
        return (Element(self, number) for number in range(len(self)))

    def __contains__(self, element: object) -> bool:
        return isinstance(element, Element) and element._quotient == self

    def __eq__(self, other: object) -> bool:
        return self is other or self._proof == other._proof if isinstance(other, Quotient) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._proof)

    def __reduce__(self) -> tuple[Any, ...]:
        return getattr, (self._proof, "quotient")

    def __str__(self) -> str:
        generators, p_set = ", ".join(self._shown["generators"]), ", ".join(self._shown["p_set"])
        return f"Q = ⟨{generators} | {', '.join(self.relations)}⟩\nP = {{{p_set}}}"

    def __repr__(self) -> str:
        return f"<Quotient of order {len(self)}, with {len(self.p_set)} P-elements>"


@final
class Element:
    """An element of a `Quotient`. It multiplies, takes powers, and is displayed as its least word, such as `ab2`."""

    __slots__ = ("_number", "_quotient")

    def __init__(self, quotient: Quotient, number: int) -> None:
        self._quotient = quotient
        self._number = number

    @property
    def is_p(self) -> bool:
        """Whether the player to move loses the positions that have this value."""
        return self._quotient._native.is_p(self._number)

    @property
    def position(self) -> tuple[Any, ...]:
        """The parts of the least position that has this value: the one with the fewest tokens."""
        proof = self._quotient._proof
        return proof.game._rules.positions(proof._listing, self._quotient._least_positions[self._number])

    def __mul__(self, other: Element) -> Element:
        if not isinstance(other, Element):
            return NotImplemented
        if other._quotient != self._quotient:
            raise ValueError("the elements are of different quotients")
        return Element(self._quotient, self._quotient._native.product(self._number, other._number))

    def __pow__(self, exponent: int) -> Element:
        power = self._quotient.identity
        for bit in f"{whole_number(exponent, 'an exponent', bits=4096):b}":
            power = power * power * self if bit == "1" else power * power
        return power

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Element):
            return NotImplemented
        return self._number == other._number and self._quotient == other._quotient

    def __hash__(self) -> int:
        return hash(self._number)

    def __reduce__(self) -> tuple[Any, ...]:
        return Element, (self._quotient, self._number)

    def __repr__(self) -> str:
        word: str = self._quotient._shown["elements"][self._number]
        return word
