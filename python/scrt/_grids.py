"""A matrix as a grid of entries: reading, writing, cutting and joining. `_matrices` computes."""

from __future__ import annotations

import builtins
from collections.abc import Iterator, Sequence
from typing import Any, TypeVar

import scrt

from . import _native, _sage
from ._fields import FiniteField
from ._integers import brief, integer, natural, position
from ._native import Element
from ._tables import Table
from ._text import latex
from ._vectors import Vector

G = TypeVar("G", bound="Grid")

# From this many rows or columns on, `repr` gives the shape alone, as in SageMath.
_TOO_LARGE = 20, 50


def _places(key: Any, length: int) -> Sequence[int]:
    if isinstance(key, slice):
        return range(length)[key]
    return [position(index, length, "matrix") for index in (key if _is_many(key) else [key])]


def _is_many(key: Any) -> bool:
    return isinstance(key, slice | list | tuple | range) or getattr(key, "ndim", 0) > 0


class Grid(Table):
    """The part of `Matrix` that moves entries about."""

    __slots__ = ()
    _raw: _native.Matrix
    _plural = "matrices"

    def _flat(self) -> tuple[FiniteField, tuple[int, ...], _native.Vector]:
        return self._field, self._raw.shape(), self._raw.entries()

    def _with_entries(self: G, field: FiniteField, entries: _native.Vector) -> G:
        return self._of(field, entries.to_matrix(*self._raw.shape()))

    def parent(self) -> scrt.MatrixSpace:
        """The space of the matrices of this shape."""
        return scrt.MatrixSpace(self._field, *self.dimensions())

    def __reduce__(self) -> tuple[Any, ...]:
        from ._stored import matrix_1, pack

        return matrix_1, (
            self._field,
            self.dimensions(),
            pack(self._field, self._raw.entries()),
            self._is_mutable,
        )

    def _is_large(self) -> bool:
        return self.nrows() >= _TOO_LARGE[0] or self.ncols() >= _TOO_LARGE[1]

    def __repr__(self) -> builtins.str:
        if self._is_large():
            return f"{self.nrows()} x {self.ncols()} dense matrix over {self._field}"
        return self.str()

    def str(self) -> builtins.str:
        """The rows in columns of one width, whatever the size."""
        if 0 in self.dimensions():
            return "[]"
        rows = [[*map(repr, row)] for row in self]
        width = max(len(entry) for row in rows for entry in row)
        return "\n".join("[" + " ".join(entry.rjust(width) for entry in row) + "]" for row in rows)

    __str__ = str

    def _latex_(self) -> builtins.str:
        if 0 in self.dimensions():
            return "()"
        rows = " \\\\\n".join(" & ".join(map(latex, row)) for row in self)
        return f"\\left(\\begin{{array}}{{{'r' * self.ncols()}}}\n{rows}\n\\end{{array}}\\right)"

    def _repr_latex_(self) -> builtins.str | None:
        return None if self._is_large() else super()._repr_latex_()

    def _sage_(self) -> Any:
        _sage.refuse_operators()
        make = _sage.load("matrix.constructor", "matrix")
        return make(
            self._field._sage_(), *self.dimensions(), _sage.elements(self._field, self.list())
        )

    def dimensions(self) -> tuple[int, int]:
        """The numbers of rows and of columns."""
        return self._raw.shape()

    def nrows(self) -> int:
        """The number of rows."""
        return self._raw.shape()[0]

    def ncols(self) -> int:
        """The number of columns."""
        return self._raw.shape()[1]

    def is_square(self) -> bool:
        """Whether there are as many rows as columns."""
        return self.nrows() == self.ncols()

    def __iter__(self) -> Iterator[Vector]:
        return iter(self.rows())

    def _split(self, key: Any) -> tuple[Any, Any]:
        if not isinstance(key, tuple):
            return key, slice(None)
        if len(key) != 2:
            raise IndexError(f"a matrix has one index or two, not {len(key)}")
        return key[0], key[1]

    def __getitem__(self, key: Any) -> Any:
        """`A[i, j]` is an entry and `A[i]` an immutable row. Slices and lists give a matrix."""
        rows, columns = self._raw.shape()
        if not _is_many(key):
            return Vector._of(self._field, self._raw.row(position(key, rows, "matrix")), False)
        down, across = self._split(key)
        if type(down) is int is type(across) or not _is_many(down) and not _is_many(across):
            return self._raw.get(
                self._field, position(down, rows, "matrix"), position(across, columns, "matrix")
            )
        return self._of(
            self._field, self._raw.select(_places(down, rows), _places(across, columns))
        )

    def __setitem__(self, key: Any, value: Any) -> None:
        self._check_mutable()
        (rows, columns), (down, across), field = self._raw.shape(), self._split(key), self._field
        if type(down) is int is type(across) or not _is_many(down) and not _is_many(across):
            return self._raw.set(
                position(down, rows, "matrix"), position(across, columns, "matrix"), field(value)
            )
        down, across = _places(down, rows), _places(across, columns)
        if field._scalar(value) is not None:
            entries = [field(value)] * (len(down) * len(across))
        else:
            try:
                entries = scrt.matrix(field, len(down), len(across), value).list()
            except ValueError as error:
                raise IndexError(f"the value does not fit the indices: {error}") from None
        for (row, column), entry in zip(
            ((i, j) for i in down for j in across), entries, strict=True
        ):
            self._raw.set(row, column, entry)

    def row(self, index: Any) -> Vector:
        """A copy of a row."""
        return Vector._of(self._field, self._raw.row(position(index, self.nrows(), "row")))

    def column(self, index: Any) -> Vector:
        """A copy of a column."""
        place = position(index, self.ncols(), "column")
        return Vector._of(self._field, self._raw.select(range(self.nrows()), [place]).entries())

    def rows(self) -> builtins.list[Vector]:
        """The rows, as immutable vectors."""
        field, row = self._field, self._raw.row
        return [Vector._of(field, row(index), False) for index in range(self.nrows())]

    def columns(self) -> builtins.list[Vector]:
        """The columns, as immutable vectors."""
        return self.transpose().rows()

    def diagonal(self) -> builtins.list[Element]:
        """The entries (i, i)."""
        return [self[i, i] for i in range(min(self.dimensions()))]

    def transpose(self: G) -> G:
        """The matrix whose rows are the columns."""
        return self._of(self._field, self._raw.transpose())

    @property
    def T(self: G) -> G:
        """The transpose."""
        return self.transpose()

    def matrix_from_rows_and_columns(self: G, rows: Any, columns: Any) -> G:
        """The entries in these rows and columns, in their order."""
        return self._of(
            self._field,
            self._raw.select(_places([*rows], self.nrows()), _places([*columns], self.ncols())),
        )

    def matrix_from_rows(self: G, rows: Any) -> G:
        """These rows."""
        return self.matrix_from_rows_and_columns(rows, range(self.ncols()))

    def matrix_from_columns(self: G, columns: Any) -> G:
        """These columns."""
        return self.matrix_from_rows_and_columns(range(self.nrows()), columns)

    def delete_rows(self: G, rows: Any) -> G:
        """The other rows."""
        gone = set(_places([*rows], self.nrows()))
        return self.matrix_from_rows(row for row in range(self.nrows()) if row not in gone)

    def delete_columns(self: G, columns: Any) -> G:
        """The other columns."""
        return self.transpose().delete_rows(columns).transpose()

    def submatrix(self: G, row: Any = 0, col: Any = 0, nrows: Any = -1, ncols: Any = -1) -> G:
        """The block from (row, col) on, of this size or to the end."""

        def span(start: Any, size: Any, end: int) -> range:
            first = natural(start, "the first index", IndexError)
            return range(first, end if size == -1 else first + integer(size, "the size"))

        return self.matrix_from_rows_and_columns(
            span(row, nrows, self.nrows()), span(col, ncols, self.ncols())
        )

    def _beside(self: G, other: Any, axis: int) -> G:
        if isinstance(other, Vector):
            other = other.column() if axis else other.row()
        if not isinstance(other, Grid):
            raise TypeError(
                f"a matrix is joined with a matrix or a vector, not with {brief(other)}"
            )
        field, (ours, theirs) = (
            self._join(other, "joining"),
            (each.dimensions()[1 - axis] for each in (self, other)),
        )
        if ours != theirs:
            raise TypeError(
                f"the numbers of {'rows' if axis else 'columns'} differ: {ours} and {theirs}"
            )
        join = _native.Matrix.augment if axis else _native.Matrix.stack
        return self._of(field, join(self._over(field), other._over(field)))

    def stack(self: G, bottom: Any) -> G:
        """This matrix above a matrix or a vector."""
        return self._beside(bottom, 0)

    def augment(self: G, right: Any) -> G:
        """This matrix to the left of a matrix or a vector."""
        return self._beside(right, 1)

    def set_row(self, index: Any, values: Any) -> None:
        """Replaces a row."""
        self._check_mutable()
        self._raw.set_row(
            position(index, self.nrows(), "row"), scrt.vector(self._field, values)._raw
        )

    def set_column(self, index: Any, values: Any) -> None:
        """Replaces a column."""
        self[:, position(index, self.ncols(), "column")] = scrt.vector(
            self._field, self.nrows(), values
        )

    def set_block(self, row: Any, col: Any, block: Grid) -> None:
        """Replaces the entries from (row, col) on."""
        self[range(row, row + block.nrows()), range(col, col + block.ncols())] = block

    def swap_rows(self, i: Any, j: Any) -> None:
        """Exchanges two rows."""
        first, second = self.row(i), self.row(j)
        self.set_row(i, second)
        self.set_row(j, first)

    def swap_columns(self, i: Any, j: Any) -> None:
        """Exchanges two columns."""
        self[:, [i, j]] = self[:, [j, i]]

    def rescale_row(self, i: Any, s: Any) -> None:
        """Multiplies row i by s."""
        self.set_row(i, self.row(i) * self._field(s))

    def add_multiple_of_row(self, i: Any, j: Any, s: Any) -> None:
        """Adds s times row j to row i."""
        self.set_row(i, self.row(i) + self.row(j) * self._field(s))
