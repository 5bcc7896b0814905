"""A field as a vector space over a subfield, and its subspaces."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any

import scrt

from . import _native
from ._fields import FiniteField, checked_field
from ._integers import Integer, brief, integer, natural
from ._matrices import Matrix
from ._native import Element
from ._polynomials import Polynomial
from ._vectors import Vector, vector


def subfield_degree(field: FiniteField, e: Any) -> int:
    """An argument that must be the degree of a subfield."""
    degree = natural(e, "the degree of the subfield")
    if degree == 0 or field._degree % degree:
        raise ValueError(f"the degree of a subfield must divide {field._degree}, and {e} does not")
    return degree


def _subfield(field: FiniteField, e: Any) -> FiniteField:
    if isinstance(e, FiniteField):
        return e
    degree = subfield_degree(field, e)
    return field._prime if degree == 1 else FiniteField((field._characteristic, degree), "b")


class Extension:
    """F as a vector space over its subfield of degree e, by default on the basis 1, a, a², ….

    The subfield is a field of its own, with the generator `b`. In place of e, any field that F
    contains may be given.

    >>> F = GF(2**6, "a")
    >>> E, a = Extension(F, 2), F.gen()
    >>> E.coordinates([a, a**21])
    [0 1 0]
    [b 0 0]
    >>> E.rank([1, a, a**21]), E.trace(a)
    (2, 1)
    """

    _field: FiniteField
    _subfield: FiniteField
    _raw: _native.Extension

    def __init__(self, F: FiniteField, e: Any = 1, basis: Any = None) -> None:
        self._field = checked_field(F)
        self._subfield = _subfield(F, e)
        self._raw = _native.Extension(F, self._subfield)
        if basis is not None:
            self._raw = self._raw.with_basis(self._entries(basis))

    def _rebased(self, raw: _native.Extension) -> Extension:
        other = object.__new__(Extension)
        other._field, other._subfield, other._raw = self._field, self._subfield, raw
        return other

    def _entries(self, xs: Any) -> _native.Vector:
        if type(xs) is Vector and xs._field is self._field:
            return xs._raw
        if not hasattr(xs, "__iter__") or isinstance(xs, Element | Span | str):
            raise TypeError(f"the elements must be a vector or a list, but are {brief(xs)}")
        return vector(self._field, xs)._raw

    def _key(self) -> tuple[FiniteField, FiniteField, tuple[Element, ...]]:
        return self._field, self._subfield, tuple(self.basis())

    def __eq__(self, other: object) -> bool:
        return self._key() == other._key() if isinstance(other, Extension) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._key())

    def __reduce__(self) -> tuple[Any, ...]:
        from ._stored import extension_1

        return extension_1, (self._subfield, Vector._of(self._field, self._raw.basis()))

    def __repr__(self) -> str:
        return f"{self._field} over {self._subfield}"

    def field(self) -> FiniteField:
        """F."""
        return self._field

    def subfield(self) -> FiniteField:
        """The subfield K."""
        return self._subfield

    def degree(self) -> int:
        """The dimension r of F over K."""
        return self._field._degree // self._subfield._degree

    def basis(self) -> list[Element]:
        """The basis of F over K."""
        return self._raw.basis().to_list(self._field)

    def dual(self) -> Extension:
        """The same extension on the dual basis, under the trace form."""
        return self._rebased(self._raw.dual())

    def normal(self) -> Extension:
        """The same extension on a normal basis, always the same one."""
        return self._rebased(self._raw.normal())

    def ring(self, name: str = "X") -> Any:
        """The skew ring whose θ is x ↦ x^|K|."""
        return self._field[name, self._field.frobenius_endomorphism(self._subfield._degree)]

    def embed(self, c: Any) -> Element:
        """The image in F of an element of K."""
        return self._raw.embed(self._field, self._subfield(c))

    def restrict(self, x: Any) -> Element:
        """The element of K whose image is x, or a `ValueError`."""
        c = self._raw.restrict(self._subfield, self._field(x))
        if c is None:
            raise ValueError(f"{brief(x)} is not in the subfield of order {self._subfield._order}")
        return c

    def trace(self, x: Any) -> Element:
        """The trace of x, in K."""
        return self._raw.trace(self._subfield, self._field(x))

    def norm(self, x: Any) -> Element:
        """The norm of x, in K."""
        return self._raw.norm(self._subfield, self._field(x))

    def coordinates(self, xs: Any) -> Matrix:
        """The matrix over K with a row of r coordinates for each element."""
        return Matrix._of(self._subfield, self._raw.coordinates(self._entries(xs)))

    def elements(self, M: Any) -> Vector:
        """The elements whose coordinates are the rows of a matrix."""
        rows = scrt.matrix(self._subfield, M)
        if rows.nrows() == 0:
            return vector(self._field, 0)
        return Vector._of(self._field, self._raw.elements(rows._raw))

    def rank(self, xs: Any) -> int:
        """The dimension over K of the span of the elements."""
        return self._raw.span(self._entries(xs)).dimension()

    def moore(self, xs: Any, rows: Any) -> Matrix:
        """The Moore matrix, whose row i holds the elements to the power |K|^i."""
        count = natural(rows, "the number of rows")
        return Matrix._of(self._field, self._raw.moore(self._entries(xs), count))

    def span(self, xs: Any) -> Span:
        """The span of the elements over K."""
        return Span._of(self, self._raw.span(self._entries(xs)))

    def roots(self, f: Polynomial) -> Span:
        """The subspace on which Σ f_i·θ^i(x) vanishes. The θ of f's ring must fix K."""
        if not isinstance(f, Polynomial) or f.base_ring() is not self._field:
            raise TypeError(f"f must be a skew polynomial over {self._field}, but is {brief(f)}")
        if f._ring._twist == 0 and self.degree() > 1:
            raise TypeError(f"{brief(f)} is commutative, so it is no operator: use its own roots()")
        return Span._of(self, self._raw.roots(f._raw))

    def random_subspace(self, dimension: Any) -> Span:
        """Uniform among the subspaces of this dimension over K."""
        return Span._of(self, self._raw.random_subspace(natural(dimension, "the dimension")))

    def random_vector(self, n: Any, rank: Any) -> Vector:
        """Uniform among the vectors of length n whose rank over K is exactly this."""
        return self.random_subspace(rank).random_vector(n)


def _between_spans(operation: Callable[[Any, Any], Any]) -> Callable[[Span, Any], Any]:
    def operator(self: Span, other: Any) -> Any:
        if not isinstance(other, Span):
            return NotImplemented
        if other._extension._field is not self._extension._field:
            raise TypeError(f"the subspaces lie in {self._extension} and in {other._extension}")
        result = operation(self._raw, other._raw)
        return result if isinstance(result, bool) else Span._of(self._extension, result)

    return operator


class Span:
    """A subspace of F over the subfield of an `Extension`, which makes it.

    It has `+`, `&`, `in`, `<=` and `==`. `*` is the product space, or the product by an element,
    and `/` divides by one.

    >>> F = GF(2**8, "a")
    >>> a = F.gen()
    >>> S = Extension(F).span([1, a])
    >>> (S * S).basis(), (S & S / a).basis(), a + 1 in S
    ([1, a, a^2], [1], True)
    """

    __slots__ = ("_extension", "_raw")
    _extension: Extension
    _raw: _native.Span

    __array_ufunc__ = None

    def __init__(self) -> None:
        raise TypeError("a subspace of a field is made by its extension, as in E.span(xs)")

    @staticmethod
    def _of(extension: Extension, raw: _native.Span) -> Span:
        span = object.__new__(Span)
        span._extension, span._raw = extension, raw
        return span

    __add__ = _between_spans(_native.Span.sum)
    __and__ = _between_spans(_native.Span.intersection)
    __le__ = _between_spans(_native.Span.is_subspace_of)
    __lt__ = _between_spans(lambda ours, theirs: ours.is_subspace_of(theirs) and ours != theirs)
    _product = _between_spans(_native.Span.product)

    def __radd__(self, zero: Any) -> Span:
        return self if type(zero) is int and zero == 0 else NotImplemented

    def _factor(self, value: Any) -> Element | None:
        """An element of F, or the image of one of K."""
        extension = self._extension
        if isinstance(value, Element) and value.parent() is extension._subfield:
            return extension.embed(value)
        scalar = extension._field._scalar(value)
        return scalar if scalar is not None and scalar.parent() is extension._field else None

    def __mul__(self, other: Any) -> Span:
        factor = self._factor(other)
        if factor is None:
            return self._product(other)  # type: ignore[no-any-return]
        return Span._of(self._extension, self._raw.scaled(factor))

    __rmul__ = __mul__

    def __truediv__(self, other: Any) -> Span:
        divisor = self._factor(other)
        return NotImplemented if divisor is None else self * ~divisor

    def __contains__(self, value: Any) -> bool:
        x = self._factor(value)
        return x is not None and self._raw.contains(x)

    def __bool__(self) -> bool:
        return self.dimension() > 0

    def __iter__(self) -> Iterator[Element]:
        extension = self._extension
        rows = extension.coordinates(self.basis()).row_space()
        return (extension.elements(row.row())[0] for row in rows)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Span):
            return NotImplemented
        return other._extension._field is self._extension._field and self._raw == other._raw

    def __hash__(self) -> int:
        return hash(self._raw)

    def __reduce__(self) -> tuple[Any, ...]:
        from ._stored import span_1

        return span_1, (self._extension, Vector._of(self._extension._field, self._raw.basis()))

    def __repr__(self) -> str:
        return f"Span of {self.basis()} over {self._extension._subfield}"

    def extension(self) -> Extension:
        """The extension that made it."""
        return self._extension

    def dimension(self) -> int:
        """The dimension over K."""
        return self._raw.dimension()

    def cardinality(self) -> Integer:
        """The number of elements."""
        return Integer(self._extension._subfield._order ** self.dimension())

    def basis(self) -> list[Element]:
        """The elements whose coordinates are in reduced echelon form."""
        return self._raw.basis().to_list(self._extension._field)

    def operator(self, name: str = "X") -> Any:
        """The monic polynomial of the extension's `ring` whose roots are exactly this subspace."""
        return self._extension.ring(name)._wrap(self._raw.operator())

    def frobenius(self, k: Any = 1) -> Span:
        """The image under x ↦ x^(p^k)."""
        power = integer(k, "k") % self._extension._field._degree
        return Span._of(self._extension, self._raw.frobenius(power))

    def random_element(self) -> Element:
        """A uniform element."""
        return self._raw.random_element(self._extension._field)

    def random_vector(self, n: Any) -> Vector:
        """Uniform among the vectors of length n whose entries span exactly this subspace."""
        return Vector._of(self._extension._field, self._raw.random_vector(natural(n, "the length")))
