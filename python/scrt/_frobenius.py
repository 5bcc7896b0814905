"""The automorphisms of a field."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

from ._fields import FiniteField, checked_field
from ._integers import Integer, integer
from ._native import Element
from ._text import Displayed, latex_name

if TYPE_CHECKING:
    from ._embeddings import Embedding


class FrobeniusEndomorphism(Displayed):
    """x ↦ x^(p^n), which `F.frobenius_endomorphism(n)` makes. A product composes.

    >>> theta = GF(2**6, "a").frobenius_endomorphism(2)
    >>> theta(theta.domain().gen()), theta.order(), (theta**3).is_identity()
    (a^4, 3, True)
    """

    __slots__ = ("_field", "_power")

    def __init__(self, field: FiniteField, n: Any = 1) -> None:
        self._field = checked_field(field)
        self._power = int(integer(n, "n")) % field._degree

    def __call__(self, x: Any) -> Element:
        return self._field(x)._frobenius(self._power)

    def __pow__(self, exponent: Any) -> FrobeniusEndomorphism:
        return FrobeniusEndomorphism(self._field, self._power * integer(exponent, "the exponent"))

    def __mul__(self, other: FrobeniusEndomorphism) -> FrobeniusEndomorphism:
        if not isinstance(other, FrobeniusEndomorphism) or other._field is not self._field:
            return NotImplemented
        return FrobeniusEndomorphism(self._field, self._power + other._power)

    def inverse(self) -> FrobeniusEndomorphism:
        """The map that undoes it."""
        return self**-1

    __invert__ = inverse

    def domain(self) -> FiniteField:
        """The field."""
        return self._field

    codomain = domain

    def power(self) -> Integer:
        """n, from 0 to m − 1."""
        return Integer(self._power)

    def order(self) -> Integer:
        """The least power that is the identity."""
        return Integer(self._field._degree // math.gcd(self._power, self._field._degree))

    def fixed_field(self) -> tuple[FiniteField, Embedding]:
        """The subfield that it fixes, as a field of its own, and its embedding."""
        from ._embeddings import subfield

        field = self._field
        return subfield(field, math.gcd(self._power, field._degree), f"{field._name}_fixed")

    def is_identity(self) -> bool:
        """Whether it moves nothing."""
        return self._power == 0

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, FrobeniusEndomorphism):
            return NotImplemented
        return (self._field, self._power) == (other._field, other._power)

    def __hash__(self) -> int:
        return hash((self._field, self._power))

    def __reduce__(self) -> tuple[Any, ...]:
        from ._stored import frobenius_1

        return frobenius_1, (self._field, self._power)

    def _rule(self) -> str:
        name, p = self._field._name, self._field._characteristic
        return f"{name} |--> {name}^" + (str(p) if self._power == 1 else f"({p}^{self._power})")

    def __repr__(self) -> str:
        if self.is_identity():
            return f"Identity endomorphism of {self._field}"
        return f"Frobenius endomorphism {self._rule()} on {self._field}"

    def _latex_(self) -> str:
        if self.is_identity():
            return "\\text{id}"
        name, p = latex_name(self._field._name), self._field._characteristic
        return f"{name} \\mapsto {name}^{{{p}" + (
            "}" if self._power == 1 else f"^{{{self._power}}}}}"
        )
