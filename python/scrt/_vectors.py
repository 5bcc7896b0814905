"""Vectors."""

from __future__ import annotations

import builtins
from collections.abc import Iterator
from typing import Any

import scrt

from . import _arrays, _native, _sage
from ._fields import FiniteField, checked_field
from ._integers import as_integer, brief, is_galois, natural, position
from ._native import Element
from ._polynomials import Polynomial
from ._tables import Table, inferred_field
from ._text import latex, renamed


class Vector(Table):
    """A list of elements of one field, which `vector` makes. `v * w` is the dot product.

    >>> a = GF(4, "a").gen()
    >>> v = vector([1, a, 0])
    >>> a * v + v, v * v, v[1:]
    ((a + 1, 1, 0), a, (a, 0))
    """

    __slots__ = ()
    _raw: _native.Vector
    _plural = "vectors"

    def __new__(cls, *arguments: Any) -> Vector:
        return vector(*arguments)

    def _flat(self) -> tuple[FiniteField, tuple[int, ...], _native.Vector]:
        return self._field, (len(self),), self._raw

    def _with_entries(self, field: FiniteField, entries: _native.Vector) -> Vector:
        return Vector._of(field, entries)

    def parent(self) -> scrt.VectorSpace:
        """F^n."""
        return scrt.VectorSpace(self._field, len(self))

    def __reduce__(self) -> tuple[Any, ...]:
        from ._stored import pack, vector_1

        return vector_1, (self._field, pack(self._field, self._raw), self._is_mutable)

    def __repr__(self) -> str:
        return renamed(str(self._raw), self._field._name)

    def _latex_(self) -> str:
        return "\\left(" + ",\\,".join(map(latex, self)) + "\\right)"

    def _sage_(self) -> Any:
        _sage.refuse_operators()
        make = _sage.load("modules.free_module_element", "vector")
        return make(self._field._sage_(), _sage.elements(self._field, self.list()))

    def __len__(self) -> int:
        """The number of entries."""
        return len(self._raw)

    length = degree = __len__

    def __iter__(self) -> Iterator[Element]:
        return iter(self._raw.to_list(self._field))

    def __getitem__(self, index: Any) -> Any:
        if not isinstance(index, slice):
            return self._raw.get(self._field, position(index, len(self._raw), "vector"))
        places = range(len(self))[index]
        is_run = places and places.step == 1
        return Vector._of(
            self._field,
            self._raw.slice(places.start, places.stop) if is_run else self._raw.select(places),
        )

    def __setitem__(self, index: Any, value: Any) -> None:
        self._check_mutable()
        if not isinstance(index, slice):
            return self._raw.set(position(index, len(self._raw), "vector"), self._field(value))
        places, values = range(len(self))[index], vector(self._field, [*value])
        if len(values) != len(places):
            raise IndexError(
                f"the slice has {len(places)} entries, but the value has {len(values)}"
            )
        for place, entry in zip(places, values, strict=True):
            self._raw.set(place, entry)

    def __bool__(self) -> bool:
        return self._raw.hamming_weight() > 0

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Vector):
            return not self if self._is_zero_scalar(other) else NotImplemented
        field = self._field._join(other._field)
        return field is not None and self._over(field) == other._over(field)

    def __hash__(self) -> int:
        return self._hash()

    def _is_zero_scalar(self, other: object) -> bool:
        return self._field._scalar(other) == 0

    def _meet(self, other: Vector, sign: str) -> tuple[FiniteField, _native.Vector, _native.Vector]:
        field = self._join(other, sign)
        if len(self._raw) != len(other._raw):
            raise self._mismatch(other, sign)
        return field, self._over(field), other._over(field)

    def __add__(self, other: Any) -> Vector:
        if not isinstance(other, Vector):
            return +self if self._is_zero_scalar(other) else NotImplemented
        field, x, y = self._meet(other, "+")
        return Vector._of(field, x.add(y))

    __radd__ = __add__

    def __sub__(self, other: Any) -> Vector:
        if not isinstance(other, Vector):
            return self.__add__(other)
        field, x, y = self._meet(other, "-")
        return Vector._of(field, x.sub(y))

    def __rsub__(self, other: Any) -> Vector:
        return (-self).__add__(other)

    def __mul__(self, other: Any) -> Any:
        if isinstance(other, Vector):
            field, x, y = self._meet(other, "*")
            return x.dot(field, y)
        if not isinstance(other, scrt.Matrix):
            return self._scale(other)
        field = self._join(other, "*")
        if len(self) != other.nrows():
            raise self._mismatch(other, "*")
        return Vector._of(field, other._over(field).vector_mul(self._over(field)))

    def __matmul__(self, other: Any) -> Any:
        return self * other if isinstance(other, Table) else NotImplemented

    def __truediv__(self, divisor: Any) -> Vector:
        scalar = self._field._scalar(divisor)
        return NotImplemented if scalar is None else self._scale(~scalar)

    def _check_partner(self, other: Any) -> None:
        if not isinstance(other, Vector):
            raise TypeError(f"the other operand must be a vector, but is {brief(other)}")
        if len(other) != len(self):
            raise ArithmeticError(
                f"the lengths must be the same, but are {len(self)} and {len(other)}"
            )

    def dot_product(self, other: Vector) -> Element:
        """Σ v_i·w_i."""
        self._check_partner(other)
        field, x, y = self._meet(other, "*")
        return x.dot(field, y)

    inner_product = dot_product

    def pairwise_product(self, other: Vector) -> Vector:
        """The vector of the v_i·w_i."""
        self._check_partner(other)
        field, x, y = self._meet(other, "*")
        return Vector._of(field, x.schur(y))

    def outer_product(self, other: Vector) -> scrt.Matrix:
        """The matrix of the v_i·w_j."""
        product: scrt.Matrix = self.column() * other.row()
        return product

    def concatenate(self, other: Any) -> Vector:
        """These entries, and then the other's."""
        tail = other if isinstance(other, Vector) else vector(self._field, [*other])
        field = self._join(tail, "concatenate")
        return Vector._of(field, self._over(field).concatenate(tail._over(field)))

    def hamming_weight(self) -> int:
        """The number of entries other than 0."""
        return self._raw.hamming_weight()

    def support(self) -> builtins.list[int]:
        """The places of the entries other than 0."""
        return [place for place, entry in enumerate(self) if entry]

    nonzero_positions = support

    def list_from_positions(self, positions: Any) -> builtins.list[Element]:
        """The entries at these places."""
        return [self[place] for place in positions]

    def row(self) -> scrt.Matrix:
        """The matrix of this one row."""
        return scrt.Matrix._of(self._field, self._raw.to_matrix(1, len(self)))

    def column(self) -> scrt.Matrix:
        """The matrix of this one column."""
        return scrt.Matrix._of(self._field, self._raw.to_matrix(len(self), 1))


def vector(
    first: Any, second: Any = None, third: Any = None, /, *, immutable: bool = False
) -> Vector:
    """`vector(entries)`, `vector(F, entries)`, `vector(F, length)` or `vector(F, length, entries)`.

    An element gives its coordinates over the prime field. Plain integers count modulo p, in NumPy
    arrays too; a galois array keeps its elements.

    >>> F = GF(9, "a")
    >>> vector(F, [4, F.gen()]), vector(F.gen() + 2), vector(F, 2)
    ((1, a), (2, 1), (0, 0))
    """
    if type(first) is Element and second is None:
        # Scripts expand long lists of elements one at a time, so this spares the call of `_of`.
        made = object.__new__(Vector)
        made._field = prime = first.parent()._prime
        made._raw, made._is_mutable = first._coordinates(prime), not immutable
        return made
    if isinstance(second, FiniteField):
        first, second = second, first
    field, entries = (None, first) if second is None else (checked_field(first), second)
    length = None if field is None else as_integer(entries)
    if length is not None:
        length, entries = natural(length, "the length"), {} if third is None else third
    elif third is not None:
        raise TypeError(f"the length must be an integer, but is {brief(second)}")
    made = _from_entries(field, entries, length)
    if length not in (None, len(made)):
        raise ValueError(f"the length is given as {length}, but there are {len(made)} entries")
    made._is_mutable = not immutable
    return made


def _from_entries(field: FiniteField | None, entries: Any, length: int | None) -> Vector:
    if isinstance(entries, Element):
        entries = vector(entries)
    elif isinstance(entries, Polynomial | scrt.QuotientElement):
        entries = entries._vector()
    if isinstance(entries, Table):
        return Vector._of(entries._field, entries._flat()[2]).change_ring(field or entries._field)
    if isinstance(entries, dict):
        places = [natural(place, "each key") for place in entries]
        made = zero_vector(
            field or inferred_field(entries.values()),
            max(places, default=-1) + 1 if length is None else length,
        )
        for place, value in entries.items():
            made[place] = value
        return made
    if _arrays.is_array(entries) and (field or is_galois(entries)):
        if entries.ndim != 1:
            raise TypeError(
                f"a vector needs an array of one dimension, but the shape is {entries.shape}"
            )
        field = field or _arrays.field_of(entries)
        return Vector._of(field, _arrays.entries(field, entries))
    if field is None:
        entries = [*entries]
        field = inferred_field(entries)
    return Vector._of(field, _native.Vector(field, entries))


def zero_vector(field: FiniteField, length: Any) -> Vector:
    """So many zeros."""
    return Vector._of(
        field, _native.Vector.zero(checked_field(field), natural(length, "the length"))
    )


def random_vector(field: FiniteField, length: Any) -> Vector:
    """A uniform vector."""
    return Vector._of(
        field, _native.Vector.random(checked_field(field), natural(length, "the length"))
    )
