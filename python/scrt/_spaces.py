"""The parents of vectors and matrices."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product
from typing import Any

from . import _native
from ._constructors import identity_matrix, matrix, random_matrix
from ._fields import FiniteField, checked_field
from ._integers import natural
from ._matrices import Matrix
from ._subspaces import Subspace
from ._vectors import Vector


class VectorSpace(Subspace):
    """F^n, which `F**n` also gives.

    >>> V = GF(3) ** 2
    >>> V([1, 5]), V.cardinality(), V.random_element() in V
    ((1, 2), 9, True)
    """

    def __init__(self, field: FiniteField, dimension: Any) -> None:
        self._field, self._length = checked_field(field), natural(dimension, "the dimension")

    @property
    def _raw(self) -> _native.Subspace:
        return _native.Subspace(identity_matrix(self._field, self._length)._raw)

    def __iter__(self) -> Iterator[Vector]:
        return (self(entries[::-1]) for entries in product(self._field, repeat=self._length))

    def __reduce__(self) -> tuple[Any, ...]:
        from ._stored import vector_space_1

        return vector_space_1, (self._field, self._length)

    def __repr__(self) -> str:
        return f"Vector space of dimension {self._length} over {self._field}"

    def _latex_(self) -> str:
        return f"{self._field._latex_()}^{{{self._length}}}"

    def dimension(self) -> int:
        """n."""
        return self._length


class MatrixSpace:
    """The matrices of one shape, which is square by default.

    >>> MatrixSpace(GF(3), 1, 2)([1, 5])
    [1 2]
    """

    def __init__(self, base_ring: FiniteField, nrows: Any, ncols: Any = None) -> None:
        self._field = checked_field(base_ring)
        self._shape = natural(nrows, "nrows"), natural(nrows if ncols is None else ncols, "ncols")

    def __call__(self, entries: Any = None) -> Matrix:
        return matrix(self._field, *self._shape, entries)

    def __contains__(self, value: Any) -> bool:
        return (
            isinstance(value, Matrix)
            and value.dimensions() == self._shape
            and all(x in self._field for x in value.list())
        )

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, MatrixSpace):
            return NotImplemented
        return (self._field, self._shape) == (other._field, other._shape)

    def __hash__(self) -> int:
        return hash((self._field, self._shape))

    def __reduce__(self) -> tuple[Any, ...]:
        from ._stored import matrix_space_1

        return matrix_space_1, (self._field, *self._shape)

    def __repr__(self) -> str:
        rows, columns = self._shape
        return f"Full MatrixSpace of {rows} by {columns} dense matrices over {self._field}"

    def base_ring(self) -> FiniteField:
        """The field."""
        return self._field

    def nrows(self) -> int:
        """The number of rows."""
        return self._shape[0]

    def ncols(self) -> int:
        """The number of columns."""
        return self._shape[1]

    def dimension(self) -> int:
        """The number of entries."""
        return self.nrows() * self.ncols()

    def zero(self) -> Matrix:
        """The zero matrix."""
        return self(0)

    def one(self) -> Matrix:
        """The identity matrix."""
        return self(1)

    zero_matrix, identity_matrix = zero, one

    def random_element(self) -> Matrix:
        """A uniform matrix."""
        return random_matrix(self._field, *self._shape)
