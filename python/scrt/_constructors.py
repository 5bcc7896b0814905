"""The ways to make a matrix."""

from __future__ import annotations

from functools import reduce
from typing import Any

from . import _arrays, _native
from ._fields import FiniteField, checked_field
from ._integers import as_integer, brief, is_galois, is_sage, natural
from ._matrices import Matrix
from ._native import Element
from ._tables import inferred_field
from ._vectors import Vector, vector

Size = int | None


def _size(value: Any, what: str) -> int:
    return natural(value, f"the number of {what}", ArithmeticError)


def _shape(field: FiniteField, nrows: Any, ncols: Any) -> tuple[FiniteField, int, int]:
    return (
        checked_field(field),
        _size(nrows, "rows"),
        _size(nrows if ncols is None else ncols, "columns"),
    )


def zero_matrix(ring: FiniteField, nrows: Any, ncols: Any = None) -> Matrix:
    """The zero matrix, which is square by default."""
    return Matrix._of(ring, _native.Matrix.zero(*_shape(ring, nrows, ncols)))


def random_matrix(
    ring: FiniteField,
    nrows: Any,
    ncols: Any = None,
    algorithm: str = "randomize",
    *,
    rank: Any = None,
) -> Matrix:
    """A uniform matrix, which is square by default, or one uniform among those of a rank. The
    algorithm "echelonizable" needs a rank, and "unimodular" gives the determinant 1."""
    shape = _shape(ring, nrows, ncols)
    if algorithm == "unimodular":
        made = random_matrix(ring, nrows, ncols, rank=nrows if rank is None else rank)
        if shape[1]:
            made.rescale_row(0, ~made.det())
        return made
    if algorithm != "randomize" and (algorithm != "echelonizable" or rank is None):
        raise ValueError(
            "the algorithm must be 'randomize', 'unimodular', or 'echelonizable' with a rank, "
            f"but is {brief(algorithm)}"
        )
    if rank is None:
        return Matrix._of(ring, _native.Matrix.random(*shape))
    return Matrix._of(ring, _native.Matrix.random_of_rank(*shape, natural(rank, "the rank")))


def identity_matrix(ring: FiniteField, n: Any) -> Matrix:
    """The identity matrix."""
    return Matrix._of(ring, _native.Matrix.identity(checked_field(ring), _size(n, "rows")))


def ones_matrix(ring: FiniteField, nrows: Any, ncols: Any = None) -> Matrix:
    """The matrix of ones, which is square by default."""
    made = zero_matrix(ring, nrows, ncols)
    ones = vector(ring, [1] * made.ncols())
    for row in range(made.nrows()):
        made.set_row(row, ones)
    return made


def diagonal_matrix(*arguments: Any) -> Matrix:
    """`diagonal_matrix(entries)`, or with the field and then the size first."""
    entries = vector(*arguments)
    return matrix(
        entries._field, len(entries), len(entries), {(i, i): x for i, x in enumerate(entries)}
    )


def column_matrix(*arguments: Any) -> Matrix:
    """The transpose of what `matrix` makes."""
    return matrix(*arguments).transpose()


def companion_matrix(f: Any) -> Matrix:
    """The matrix of a monic polynomial, or of its coefficients, with those in its last column."""
    coefficients = vector(f.list() if hasattr(f, "list") else f)
    if not coefficients or coefficients[-1] != 1:
        raise ValueError(f"the polynomial must be monic, but is {brief(f)}")
    degree = len(coefficients) - 1
    shifts: Matrix = identity_matrix(coefficients._field, degree)[:, 1:]
    return shifts.augment(-coefficients[:degree]) if degree else shifts


def block_matrix(*arguments: Any, subdivide: bool = True) -> Matrix:
    """The matrix of these rows of blocks, or of (nrows, ncols, blocks), after an optional field.

    A scalar stands for a multiple of the identity. It prints without lines between its blocks.

    >>> A = matrix(GF(5), [[1, 2]])
    >>> block_matrix([[A, 3], [0, A[:, :1]]])
    [1 2 3]
    [0 0 1]
    """
    fields = [each for each in arguments[:1] if isinstance(each, FiniteField)]
    *shape, blocks = arguments[len(fields) :]
    if blocks and not isinstance(blocks[0], list | tuple):
        if len(shape) != 2:
            raise ValueError(
                "a flat list of blocks needs the numbers of rows and columns before it"
            )
        blocks = [blocks[at : at + shape[1]] for at in range(0, len(blocks), shape[1])]
    if shape and shape[0] != len(blocks):
        raise ValueError(f"there must be {shape[0]} rows of blocks, but there are {len(blocks)}")
    known = {
        (i, j): block
        for i, row in enumerate(blocks)
        for j, block in enumerate(row)
        if isinstance(block, Matrix)
    }
    field = (
        fields[0] if fields else inferred_field([block._field.zero() for block in known.values()])
    )
    heights = {i: block.nrows() for (i, _), block in known.items()}
    widths = {j: block.ncols() for (_, j), block in known.items()}
    # A scalar other than 0 is square, so it passes a size between its row and its column.
    squares = [
        (i, j)
        for i, row in enumerate(blocks)
        for j, block in enumerate(row)
        if (i, j) not in known and block != 0
    ]
    for i, j in squares * len(blocks):
        if (size := heights.get(i, widths.get(j))) is not None:
            heights.setdefault(i, size)
            widths.setdefault(j, size)

    def filled(i: int, j: int, block: Any) -> Matrix:
        if isinstance(block, Matrix):
            return block.change_ring(field)
        if i not in heights or j not in widths:
            raise ValueError(
                f"the size of block ({i}, {j}) needs a matrix in its row and in its column"
            )
        return matrix(field, heights[i], widths[j], block)

    rows = [[filled(i, j, block) for j, block in enumerate(row)] for i, row in enumerate(blocks)]
    return reduce(Matrix.stack, (reduce(Matrix.augment, row) for row in rows))


def block_diagonal_matrix(*blocks: Any, subdivide: bool = True) -> Matrix:
    """These matrices along the diagonal. They may also come as one list."""
    each = blocks[0] if len(blocks) == 1 and not isinstance(blocks[0], Matrix) else blocks
    return block_matrix(
        [[block if i == j else 0 for j in range(len(each))] for i, block in enumerate(each)]
    )


class _MatrixConstructor:
    """`matrix(F, nrows, ncols, entries)`, where any part may be left out that the others imply.

    The entries are rows, a flat list, an array, a dictionary by (i, j), a function of i and j, or a
    scalar for the diagonal. Plain integers count modulo p; a galois array keeps its elements.

    >>> matrix(GF(7), 2, [1, 2, 3, 11])
    [1 2]
    [3 4]
    """

    zero, identity, random = (
        staticmethod(zero_matrix),
        staticmethod(identity_matrix),
        staticmethod(random_matrix),
    )
    ones, diagonal, column = (
        staticmethod(ones_matrix),
        staticmethod(diagonal_matrix),
        staticmethod(column_matrix),
    )
    block, block_diagonal = staticmethod(block_matrix), staticmethod(block_diagonal_matrix)

    def __call__(
        self,
        *arguments: Any,
        base_ring: Any = None,
        nrows: Any = None,
        ncols: Any = None,
        entries: Any = None,
        immutable: bool = False,
    ) -> Matrix:
        is_plain = base_ring is nrows is ncols is entries is None and not immutable
        if is_plain and len(arguments) == 1 and type(arguments[0]) is list:
            return _from_list(None, None, None, arguments[0])
        rest = [*arguments]
        if rest and isinstance(rest[0], FiniteField):
            base_ring = rest.pop(0)
        if nrows is None and rest and as_integer(rest[0]) is not None:
            nrows = rest.pop(0)
            if ncols is None and rest and as_integer(rest[0]) is not None:
                ncols = rest.pop(0)
        if len(rest) + (entries is not None) > 1:
            raise TypeError(
                f"expected a finite field of scrt, sizes and entries, but found {brief(rest[0])}"
            )
        rows = None if nrows is None else _size(nrows, "rows")
        columns = None if ncols is None else _size(ncols, "columns")
        field = None if base_ring is None else checked_field(base_ring)

        made = _from_entries(field, rows, columns, rest[0] if rest else entries)
        for what, given, found in ("rows", rows, made.nrows()), ("columns", columns, made.ncols()):
            if given is not None and given != found:
                raise ValueError(
                    f"the number of {what} is given as {given}, but the entries have {found}"
                )
        made._is_mutable = not immutable
        return made

    def __reduce__(self) -> str:
        return "matrix"

    @staticmethod
    def circulant(first_row: Any) -> Matrix:
        """The matrix whose row i is the first row, turned i places to the right."""
        row = vector(first_row)
        return matrix(
            [row[len(row) - i :].concatenate(row[: len(row) - i]) for i in range(len(row))]
        )

    @staticmethod
    def vandermonde(points: Any) -> Matrix:
        """The square matrix of the x_i^j."""
        row = vector(points)
        return matrix([[x**j for j in range(len(row))] for x in row])


matrix = _MatrixConstructor()


def _from_entries(field: FiniteField | None, rows: Size, columns: Size, entries: Any) -> Matrix:
    if isinstance(entries, list | tuple):
        return _from_list(field, rows, columns, entries)
    if isinstance(entries, Matrix):
        return entries.change_ring(field or entries._field)
    if _arrays.is_array(entries) and entries.ndim and (field or is_galois(entries)):
        flat = vector(
            field or _arrays.field_of(entries),
            entries.reshape(-1)
            if entries.ndim != 2 or is_galois(entries)
            else entries.__array__().reshape(-1),
        )
        if entries.ndim > 2:
            raise TypeError(
                f"a matrix needs an array of two dimensions, but the shape is {entries.shape}"
            )
        return _reshaped(flat, *(entries.shape if entries.ndim == 2 else (rows, columns)))
    if isinstance(entries, Vector):
        return _reshaped(entries.change_ring(field or entries._field), rows, columns)
    if isinstance(entries, dict):
        rows, columns = (
            max((key[axis] + 1 for key in entries), default=0) if size is None else size
            for axis, size in enumerate((rows, columns))
        )
        made = zero_matrix(field or inferred_field(entries.values()), rows, columns)
        for key, value in entries.items():
            made[key] = value
        return made
    if entries is None or isinstance(entries, Element) or as_integer(entries) is not None:
        return _from_scalar(field or inferred_field([entries]), rows, columns, entries)
    if callable(entries) and not is_sage(entries):
        if rows is None:
            raise TypeError("a function needs the number of rows before it")
        columns = rows if columns is None else columns
        entries = [entries(i, j) for i in range(rows) for j in range(columns)]
    return _from_list(field, rows, columns, [*entries])


def _from_scalar(field: FiniteField, rows: Size, columns: Size, scalar: Any) -> Matrix:
    rows = columns or 0 if rows is None else rows
    if not field(scalar):
        return zero_matrix(field, rows, columns)
    if columns not in (None, rows):
        raise TypeError(f"a scalar matrix other than 0 must be square, but is {rows} × {columns}")
    return identity_matrix(field, rows)._scale(field(scalar))


def _from_alike(field: FiniteField | None, rows: Any) -> Matrix | None:
    """The common case, in which nothing converts: vectors, or lists of elements, of one field."""
    first = rows[0]
    if type(first) is Vector:
        own = first._field
        raws = [row._raw for row in rows if type(row) is Vector and row._field is own]
    elif type(first) is list and first and type(first[0]) is Element:
        own = first[0].parent()
        raws = [raw for row in rows if (raw := _native.Vector.of_elements(own, row)) is not None]
    else:
        return None
    is_alike = len(raws) == len(rows) and field in (None, own)
    return Matrix._of(own, _native.Matrix(own, raws)) if is_alike else None


def _listed(row: Any) -> Vector | list[Any]:
    """A row that can be read twice."""
    if isinstance(row, Vector) or type(row) is list:
        return row
    return vector(row) if is_galois(row) else [*row]


def _from_list(field: FiniteField | None, rows: Size, columns: Size, entries: Any) -> Matrix:
    if not entries:
        return zero_matrix(field or inferred_field(entries), rows or 0, columns or 0)
    first = entries[0]
    if (made := _from_alike(field, entries)) is not None:
        return made
    if (
        isinstance(first, Element | str)
        or not hasattr(first, "__len__")
        and (is_sage(first) or not hasattr(first, "__iter__"))
        or getattr(first, "ndim", 1) == 0
    ):
        return _reshaped(vector(field or inferred_field(entries), entries), rows, columns)
    if field is None:
        entries = [*map(_listed, entries)]
        fields = [
            row._field if isinstance(row, Vector) else _native.common_field(row) for row in entries
        ]
        zeros = [each.zero() for each in fields if each is not None]
        field = inferred_field(zeros or [x for row in entries for x in row])
    raws = [
        _native.Vector(field, row)
        if type(row) is list
        else vector(field, row if hasattr(row, "__len__") else [*row])._raw
        for row in entries
    ]
    return Matrix._of(field, _native.Matrix(field, raws))


def _reshaped(flat: Vector, rows: Size, columns: Size) -> Matrix:
    if rows is None:
        rows = len(flat) // columns if columns else 1
    if columns is None:
        columns = len(flat) // rows if rows else 0
    return Matrix._of(flat._field, flat._raw.to_matrix(rows, columns))
