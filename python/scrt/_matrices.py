"""Matrices: arithmetic, elimination and what follows from it."""

from __future__ import annotations

from itertools import combinations
from typing import Any

import scrt

from . import _native
from ._grids import Grid
from ._integers import brief, integer, natural
from ._native import Element
from ._tables import Table
from ._vectors import Vector


class Matrix(Grid):
    """A dense matrix. Its arguments are those of `matrix`. A scalar beside it stands for c·I.

    >>> A = matrix(GF(5), [[1, 2], [3, 4]])
    >>> A.det(), A.solve_right(vector(GF(5), [1, 0]))
    (3, (3, 4))
    >>> A**2 + 1
    [3 0]
    [0 3]
    """

    __slots__ = ()

    def __new__(cls, *arguments: Any, **keywords: Any) -> Matrix:
        return scrt.matrix(*arguments, **keywords)

    def __bool__(self) -> bool:
        return not self._raw.is_zero()

    def _operand(self, other: Any) -> Matrix | None:
        """A matrix, or the multiple of the identity that a scalar stands for."""
        if isinstance(other, Matrix):
            return other
        scalar = self._field._scalar(other)
        if scalar is None or scalar and not self.is_square():
            return None
        return scrt.matrix(scalar.parent(), *self.dimensions(), scalar)

    def __eq__(self, other: object) -> bool:
        operand = self._operand(other)
        if operand is None:
            return NotImplemented
        field = self._field._join(operand._field)
        return field is not None and self._over(field) == operand._over(field)

    def __hash__(self) -> int:
        return self._hash()

    def _combine(self, other: Any, sign: str) -> Any:
        operand = self._operand(other)
        if operand is None:
            return NotImplemented
        field = self._join(operand, sign)
        if self.dimensions() != operand.dimensions():
            raise self._mismatch(operand, sign)
        combine = _native.Matrix.add if sign == "+" else _native.Matrix.sub
        return Matrix._of(field, combine(self._over(field), operand._over(field)))

    def __add__(self, other: Any) -> Matrix:
        return self._combine(other, "+")  # type: ignore[no-any-return]

    __radd__ = __add__

    def __sub__(self, other: Any) -> Matrix:
        return self._combine(other, "-")  # type: ignore[no-any-return]

    def __rsub__(self, other: Any) -> Matrix:
        return (-self).__add__(other)

    def __mul__(self, other: Any) -> Any:
        if not isinstance(other, Matrix | Vector):
            return self._scale(other)
        field, is_vector = self._join(other, "*"), isinstance(other, Vector)
        if self.ncols() != (len(other) if isinstance(other, Vector) else other.nrows()):
            raise self._mismatch(other, "*")
        multiply = self._over(field).mul_vector if is_vector else self._over(field).mul
        return other._of(field, multiply(other._over(field)))

    def __matmul__(self, other: Any) -> Any:
        return self * other if isinstance(other, Table) else NotImplemented

    def __truediv__(self, divisor: Any) -> Any:
        inverted = divisor if isinstance(divisor, Matrix) else self._field._scalar(divisor)
        return NotImplemented if inverted is None else self * ~inverted

    def __rtruediv__(self, scalar: Any) -> Matrix:
        return (~self)._scale(scalar)

    def _check_square(self, error: type[Exception]) -> None:
        if not self.is_square():
            raise error(f"the matrix must be square, but is {self.nrows()} × {self.ncols()}")

    def __pow__(self, exponent: Any) -> Matrix:
        self._check_square(ArithmeticError)
        count = integer(exponent, "the exponent")
        if count == 0:
            return scrt.identity_matrix(self._field, self.nrows())
        power = base = +self if count > 0 else ~self
        for bit in f"{abs(count):b}"[1:]:
            power = power * power * base if bit == "1" else power * power
        return power

    def inverse(self) -> Matrix:
        """The inverse, which `~A` and `A**-1` also give."""
        self._check_square(ArithmeticError)
        inverse = self._raw.inverse()
        if inverse is None:
            raise ZeroDivisionError("the matrix must be invertible, but is singular")
        return Matrix._of(self._field, inverse)

    __invert__ = inverse

    def is_invertible(self) -> bool:
        """Whether it is square and of full rank."""
        return self.is_square() and self.rank() == self.nrows()

    is_unit = is_invertible

    def is_singular(self) -> bool:
        """Whether this square matrix has no inverse."""
        self._check_square(ValueError)
        return not self.is_invertible()

    def is_one(self) -> bool:
        """Whether it is the identity."""
        return self == 1

    def is_symmetric(self) -> bool:
        """Whether it is its own transpose."""
        return self == self.transpose()

    def determinant(self) -> Element:
        """The determinant."""
        self._check_square(ValueError)
        return self._raw.determinant(self._field)

    det = determinant

    def trace(self) -> Element:
        """The sum of the diagonal."""
        self._check_square(ValueError)
        return sum(self.diagonal(), self._field.zero())

    def charpoly(self, var: str = "x") -> scrt.CommutativePolynomial:
        """det(x·I − A)."""
        self._check_square(ArithmeticError)
        return scrt.PolynomialRing(self._field, var)._wrap(self._raw.characteristic_polynomial())

    characteristic_polynomial = charpoly

    def adjugate(self) -> Matrix:
        """The transposed matrix of cofactors, which is det(A)/A if A is invertible."""
        self._check_square(ValueError)
        adjugate: Matrix = self.charpoly().shift(-1)(self)
        return adjugate if self.nrows() % 2 else -adjugate

    def minors(self, k: Any) -> list[Element]:
        """The determinants of all k × k submatrices, by rows and then by columns."""
        rows, columns = ([*combinations(range(n), natural(k, "k"))] for n in self.dimensions())
        return [self.matrix_from_rows_and_columns(i, j).det() for i in rows for j in columns]

    def rank(self) -> int:
        """The dimension of the row space."""
        return self._raw.rank()

    def left_nullity(self) -> int:
        """The dimension of the left kernel."""
        return self.nrows() - self.rank()

    nullity = left_nullity

    def right_nullity(self) -> int:
        """The dimension of the right kernel."""
        return self.ncols() - self.rank()

    def echelon_form(self) -> Matrix:
        """The reduced row echelon form, with its zero rows. It is immutable."""
        return Matrix._of(self._field, self._raw.echelon()[0], False)

    rref = echelon_form

    def extended_echelon_form(self) -> Matrix:
        """The echelon form of (A | I), whose right part turns A into its left part."""
        return self.augment(scrt.identity_matrix(self._field, self.nrows())).echelon_form()

    def echelonize(self) -> None:
        """Replaces the matrix by its reduced row echelon form."""
        self._check_mutable()
        self._raw = self._raw.echelon()[0]

    def pivots(self) -> tuple[int, ...]:
        """The first columns that are independent."""
        return tuple(self._raw.echelon()[1])

    def nonpivots(self) -> tuple[int, ...]:
        """The other columns."""
        return tuple(sorted(set(range(self.ncols())) - set(self.pivots())))

    def pivot_rows(self) -> tuple[int, ...]:
        """The first rows that are independent."""
        return self.transpose().pivots()

    def right_kernel_matrix(self, basis: str = "echelon") -> Matrix:
        """A basis of the x with A·x = 0, as rows. It is in reduced echelon form, or with
        `basis="pivot"` the identity on the columns that are no pivots."""
        if basis not in ("echelon", "default", "computed", "pivot"):
            raise ValueError(
                f"basis must be 'echelon', 'pivot' or 'computed', but is {brief(basis)}"
            )
        kernel = Matrix._of(self._field, self._raw.right_kernel())
        return (
            kernel.matrix_from_columns(self.nonpivots()).solve_right(kernel)
            if basis == "pivot"
            else kernel
        )

    def left_kernel_matrix(self, basis: str = "echelon") -> Matrix:
        """A basis of the x with x·A = 0, as in `right_kernel_matrix`."""
        return self.transpose().right_kernel_matrix(basis)

    def row_space(self) -> scrt.Subspace:
        """The span of the rows."""
        return scrt.Subspace._of(self._field, _native.Subspace(self._raw))

    image = row_module = row_space

    def column_space(self) -> scrt.Subspace:
        """The span of the columns."""
        return self.transpose().row_space()

    def right_kernel(self) -> scrt.Subspace:
        """The x with A·x = 0."""
        return self.right_kernel_matrix().row_space()

    def left_kernel(self) -> scrt.Subspace:
        """The x with x·A = 0."""
        return self.left_kernel_matrix().row_space()

    kernel = left_kernel

    def solve_right(self, B: Any) -> Any:
        """The vector or matrix X with A·X = B whose free entries are 0, or a `ValueError`."""
        if isinstance(B, Vector):
            solution = self.solve_right(B.column())
            return Vector._of(solution._field, solution._raw.entries())
        if not isinstance(B, Matrix):
            raise TypeError(f"the other side must be a vector or a matrix, but is {brief(B)}")
        if B.nrows() != self.nrows():
            raise ValueError(
                f"there are {self.nrows()} equations, but the other side has {B.nrows()} entries"
            )
        field = self._join(B, "solving")
        solution = self._over(field).solve(B._over(field))
        if solution is None:
            raise ValueError("matrix equation has no solutions")
        return Matrix._of(field, solution)

    def solve_left(self, B: Any) -> Any:
        """A vector or a matrix X with X·A = B, as in `solve_right`."""
        if isinstance(B, Matrix):
            return self.transpose().solve_right(B.transpose()).transpose()
        return self.transpose().solve_right(B)

    def elementwise_product(self, other: Matrix) -> Matrix:
        """The matrix of the A_ij·B_ij."""
        if not isinstance(other, Matrix) or other.dimensions() != self.dimensions():
            raise TypeError(f"the other operand must be in {self.parent()}")
        product = scrt.vector(self).pairwise_product(scrt.vector(other))
        return self._with_entries(product._field, product._raw)

    def tensor_product(self, other: Matrix, subdivide: bool = True) -> Matrix:
        """The Kronecker product. It prints without lines between its blocks."""
        rows = [scrt.vector(ours.outer_product(theirs)) for ours in self for theirs in other]
        return scrt.matrix(self._join(other, "⊗"), len(rows), self.ncols() * other.ncols(), rows)
