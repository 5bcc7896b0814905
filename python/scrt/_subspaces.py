"""Subspaces of F^n, which are the linear codes."""

from __future__ import annotations

import builtins
from collections.abc import Iterable, Iterator
from typing import Any

import scrt

from . import _native
from ._constructors import matrix
from ._fields import FiniteField
from ._integers import Integer, as_integer, brief, integer, natural
from ._matrices import Matrix
from ._native import Element
from ._text import Displayed, latex
from ._vectors import Vector, random_vector, vector, zero_vector


class Subspace(Displayed):
    """A subspace of F^n, which `span`, `A.row_space()` and the kernels of a matrix make.

    >>> U = span(GF(2), [[1, 1, 0], [0, 1, 1]])
    >>> U.dimension(), U.dual().basis(), U.intersection(U.dual()).dimension()
    (2, [(1, 1, 1)], 0)
    """

    _field: FiniteField
    _length: int
    _handle: _native.Subspace

    def __init__(self) -> None:
        raise TypeError("a subspace is made by span, or by a matrix as in A.row_space()")

    @staticmethod
    def _of(field: FiniteField, raw: _native.Subspace) -> Subspace:
        space = object.__new__(Subspace)
        space._field, space._length, space._handle = field, raw.length(), raw
        return space

    @property
    def _raw(self) -> _native.Subspace:
        return self._handle

    def _is_beside(self, other: Subspace) -> bool:
        return other._field is self._field and other._length == self._length

    def _partner(self, other: Any) -> _native.Subspace:
        if not isinstance(other, Subspace):
            raise TypeError(f"the other operand must be a vector space, but is {brief(other)}")
        if not self._is_beside(other):
            raise ArithmeticError(
                f"the spaces must lie in one, but lie in {self.ambient_vector_space()} "
                f"and in {other.ambient_vector_space()}"
            )
        return other._raw

    def __call__(self, entries: Any = 0) -> Vector:
        made = self.zero() if as_integer(entries) == 0 else vector(self._field, [*entries])
        if len(made) != self._length:
            raise TypeError(f"a vector of this space has {self._length} entries, not {len(made)}")
        if not self.is_full() and made not in self:
            raise TypeError(f"{brief(made)} is not in the subspace")
        return made

    def __contains__(self, value: Any) -> bool:
        if not isinstance(value, Vector) or len(value) != self._length:
            return self._field._scalar(value) == 0
        if value._field is not self._field and not all(x in self._field for x in value):
            return False
        return self.is_full() or self._raw.contains(value.change_ring(self._field)._raw)

    def __bool__(self) -> bool:
        return self.dimension() > 0

    def __len__(self) -> int:
        return self.cardinality()

    def __iter__(self) -> Iterator[Vector]:
        basis = self.basis_matrix()
        return (factors * basis for factors in scrt.VectorSpace(self._field, self.dimension()))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Subspace):
            return NotImplemented
        is_alike = self._is_beside(other) and self.dimension() == other.dimension()
        return is_alike and (self.is_full() or self._raw == other._raw)

    def __hash__(self) -> int:
        return hash((self._field, self._length) if self.is_full() else self._raw)

    def __le__(self, other: Any) -> bool:
        return self.is_subspace(other) if isinstance(other, Subspace) else NotImplemented

    def __lt__(self, other: Any) -> bool:
        return self != other and self <= other if isinstance(other, Subspace) else NotImplemented

    def __add__(self, other: Any) -> Subspace:
        if as_integer(other) == 0:
            return self
        return self._of(self._field, self._raw.sum(self._partner(other)))

    __radd__ = __add__

    def __reduce__(self) -> tuple[Any, ...]:
        from ._stored import subspace_1

        return subspace_1, (self.basis_matrix(),)

    def __repr__(self) -> str:
        return (
            f"Vector space of degree {self._length} and dimension {self.dimension()} "
            f"over {self._field}\nBasis matrix:\n{self.basis_matrix()}"
        )

    def _latex_(self) -> str:
        return f"\\mathrm{{RowSpan}}_{{{self._field._latex_()}}}{latex(self.basis_matrix())}"

    def _repr_latex_(self) -> str:
        return f"${self._latex_()}$".replace("\\Bold", "\\mathbf")

    def _sage_(self) -> Any:
        return self.basis_matrix()._sage_().row_space()

    def base_ring(self) -> FiniteField:
        """The field."""
        return self._field

    base_field = base_ring

    def degree(self) -> int:
        """The number n of entries in a vector."""
        return self._length

    length = degree

    def dimension(self) -> int:
        """The dimension."""
        return self._raw.dimension()

    def rank(self) -> int:
        """The dimension."""
        return self.dimension()

    def codimension(self) -> int:
        """n less the dimension."""
        return self._length - self.dimension()

    def is_full(self) -> bool:
        """Whether it is all of F^n."""
        return self.dimension() == self._length

    def cardinality(self) -> Integer:
        """The number of vectors."""
        return Integer(self._field._order ** self.dimension())

    def list(self) -> builtins.list[Vector]:
        """All its vectors."""
        return [*self]

    def ambient_vector_space(self) -> scrt.VectorSpace:
        """F^n."""
        return scrt.VectorSpace(self._field, self._length)

    def basis_matrix(self) -> Matrix:
        """The basis, as the rows of an immutable matrix in reduced echelon form."""
        return Matrix._of(self._field, self._raw.basis(), False)

    echelonized_basis_matrix = generator_matrix = matrix = basis_matrix

    def parity_check_matrix(self) -> Matrix:
        """The `basis_matrix` of the dual."""
        return self.dual().basis_matrix()

    def basis(self) -> builtins.list[Vector]:
        """The rows of `basis_matrix`."""
        return self.basis_matrix().rows()

    echelonized_basis = basis

    def gens(self) -> tuple[Vector, ...]:
        """The basis, as a tuple."""
        return tuple(self.basis())

    def gen(self, i: Any = 0) -> Vector:
        """Vector i of the basis."""
        return self.basis_matrix().row(natural(i, "the index"))

    def coordinate_vector(self, v: Any) -> Vector:
        """The coordinates of a vector in the basis."""
        v = self.ambient_vector_space()(v)
        if v not in self:
            raise ArithmeticError(f"{brief(v)} is not in the subspace")
        return vector(self._field, v.list_from_positions(self._raw.pivots()))

    def coordinates(self, v: Any) -> builtins.list[Element]:
        """`coordinate_vector`, as a list."""
        return self.coordinate_vector(v).list()

    def zero(self) -> Vector:
        """The zero vector."""
        return zero_vector(self._field, self._length)

    zero_vector = zero

    def random_element(self) -> Vector:
        """A uniform vector."""
        factors = random_vector(self._field, self.dimension())
        return factors if self.is_full() else factors * self.basis_matrix()

    def span(self, gens: Iterable[Any]) -> Subspace:
        """The span of any vectors of F^n."""
        rows = [*map(self.ambient_vector_space(), gens)]
        return matrix(self._field, len(rows), self._length, rows).row_space()

    def subspace(self, gens: Iterable[Any]) -> Subspace:
        """The span of vectors of this space."""
        space = self.span(gens)
        if not space <= self:
            raise ArithmeticError("the vectors of a subspace must lie in the space")
        return space

    def zero_subspace(self) -> Subspace:
        """The subspace of dimension 0."""
        return self.span([])

    def random_subspace(self, dimension: Any) -> Subspace:
        """Uniform among its subspaces of this dimension."""
        size = natural(dimension, "the dimension")
        drawn = self._of(self._field, _native.Subspace.random(self._field, self.dimension(), size))
        return drawn if self.is_full() else span(drawn.basis_matrix() * self.basis_matrix())

    def is_subspace(self, other: Subspace) -> bool:
        """Whether it lies in the other, as `U <= V` also tells."""
        if isinstance(other, Subspace) and (not self._is_beside(other) or other.is_full()):
            return self._is_beside(other)
        return self._raw.is_subspace_of(self._partner(other))

    def intersection(self, other: Subspace) -> Subspace:
        """The vectors that lie in both, which `U & V` also gives."""
        return self._of(self._field, self._raw.intersection(self._partner(other)))

    __and__ = intersection

    def schur(self, other: Subspace) -> Subspace:
        """The span of the coordinatewise products of a vector of each."""
        return self._of(self._field, self._raw.schur(self._partner(other)))

    def dual(self) -> Subspace:
        """The vectors whose dot product with all of these is 0."""
        return self._of(self._field, self._raw.dual())

    complement = dual

    def frobenius(self, k: Any = 1) -> Subspace:
        """The image under x ↦ x^(p^k), entry by entry."""
        return self._of(self._field, self._raw.frobenius(integer(k, "k") % self._field._degree))

    def punctured(self, positions: Any) -> Subspace:
        """The vectors without their entries at these positions, counted from 0."""
        return self._of(self._field, self._raw.punctured(_positions(positions)))

    def shortened(self, positions: Any) -> Subspace:
        """The vectors that are 0 at these positions, without those entries."""
        return self._of(self._field, self._raw.shortened(_positions(positions)))


def _positions(positions: Any) -> list[int]:
    several = positions if as_integer(positions) is None else [positions]
    return [natural(position, "a position") for position in several]


def span(gens: Any, base_ring: Any = None) -> Subspace:
    """The span of vectors, or of the rows of a matrix. The field may come first or last."""
    if isinstance(gens, FiniteField):
        gens, base_ring = base_ring, gens
    rows = gens if isinstance(gens, Matrix) else [*gens]
    return (matrix(rows) if base_ring is None else matrix(base_ring, rows)).row_space()
