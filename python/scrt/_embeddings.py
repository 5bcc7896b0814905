"""The map from a subfield into its field, as SageMath offers it."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from typing import Any

import scrt

from ._extensions import Extension, subfield_degree
from ._fields import FiniteField
from ._integers import brief
from ._native import Element


class Embedding:
    """The map K → F that `theta.fixed_field()` and `F.subfield(e, map=True)` give.

    >>> K, embed = GF(2**6, "a").frobenius_endomorphism(2).fixed_field()
    >>> embed(K.gen()), embed.section()(embed(K.gen()))
    (a^3 + a^2 + a, a_fixed)
    """

    def __init__(self, subfield: FiniteField, field: FiniteField) -> None:
        self._extension = Extension(field, subfield)

    def __call__(self, c: Any) -> Element:
        return self._extension.embed(c)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Embedding) and self._extension == other._extension

    def __hash__(self) -> int:
        return hash((self.domain(), self.codomain()))

    def __reduce__(self) -> tuple[Any, ...]:
        from ._stored import embedding_1

        return embedding_1, (self.domain(), self.codomain())

    def __repr__(self) -> str:
        b = self.domain().gen()
        return (
            f"Ring morphism:\n  From: {self.domain()}\n  To:   {self.codomain()}\n"
            f"  Defn: {b} |--> {self(b)}"
        )

    def domain(self) -> FiniteField:
        """K."""
        return self._extension.subfield()

    def codomain(self) -> FiniteField:
        """F."""
        return self._extension.field()

    def section(self) -> Callable[[Any], Element]:
        """The map back to K, which raises `ValueError` outside the image."""
        return self._extension.restrict


embedding = cache(Embedding)


def subfield(field: FiniteField, degree: Any, name: Any) -> tuple[FiniteField, Embedding]:
    """The subfield of a degree, on its default modulus, and its embedding."""
    small = FiniteField((field._characteristic, subfield_degree(field, degree)), name)
    return small, embedding(small, field)


def coordinate_maps(field: FiniteField, base: Any, basis: Any) -> tuple[Any, Any, Any]:
    """K^r for a subfield K or its embedding, the map from it to the field, and the map back."""
    base = base.domain() if isinstance(base, Embedding) else base or field._prime
    if not isinstance(base, FiniteField):
        raise TypeError(f"the base must be a subfield or its embedding, but is {brief(base)}")
    if base is field._prime and basis is None:
        return scrt.VectorSpace(base, field._degree), field, lambda x: scrt.vector(field(x))
    extension = Extension(field, base, basis)
    space = scrt.VectorSpace(base, extension.degree())
    return (
        space,
        lambda v: extension.elements(space(v).row())[0],
        lambda x: scrt.vector(extension.coordinates([x])),
    )
