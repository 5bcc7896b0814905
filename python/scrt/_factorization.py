"""A polynomial as a product of irreducibles."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

from ._integers import prod
from ._native import Element
from ._text import Displayed, latex


class Factorization(Sequence[tuple[Any, int]], Displayed):
    """A unit times powers of monic irreducibles, from left to right. It lists (factor, exponent).

    >>> x = polygen(GF(3))
    >>> found = (2 * x**3 + 2).factor()
    >>> found, found.unit(), list(found), found.value()
    ((2) * (x + 1)^3, 2, [(x + 1, 3)], 2*x^3 + 2)
    """

    def __init__(self, factors: Iterable[tuple[Any, int]], unit: Element) -> None:
        self._factors, self._unit = list(factors), unit

    def __getitem__(self, index: Any) -> Any:
        return self._factors[index]

    def __len__(self) -> int:
        return len(self._factors)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Factorization):
            return NotImplemented
        return (self._unit, self._factors) == (other._unit, other._factors)

    def __hash__(self) -> int:
        return hash((self._unit, *self._factors))

    def __reduce__(self) -> tuple[Any, ...]:
        from ._stored import factorization_1

        return factorization_1, (self._factors, self._unit)

    def unit(self) -> Element:
        """The leading coefficient."""
        return self._unit

    def value(self) -> Any:
        """The product."""
        return prod((factor**exponent for factor, exponent in self), self._unit)

    expand = prod = value

    def _parts(self, show: Any, power: str) -> list[str]:
        is_alone = len(self) == 1 and self._unit == 1 and self[0][1] == 1

        def part(text: str, exponent: int) -> str:
            text = f"({text})" if "+" in text and not is_alone else text
            return text + power.format(exponent) * (exponent > 1)

        return [part(show(factor), exponent) for factor, exponent in self]

    def __repr__(self) -> str:
        unit = [f"({self._unit})"] * (self._unit != 1)
        return " * ".join(unit + self._parts(repr, "^{}")) if self else repr(self._unit)

    def _latex_(self) -> str:
        unit = [f"\\left({latex(self._unit)}\\right)"] * (self._unit != 1)
        return " \\cdot ".join(unit + self._parts(latex, "^{{{}}}")) if self else latex(self._unit)
