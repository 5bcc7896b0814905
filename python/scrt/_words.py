"""What every part of `Code` needs: its ring, its handle, and reading words and messages."""

from __future__ import annotations

from typing import Any

from . import _arrays, _native
from ._fields import FiniteField
from ._integers import brief, natural
from ._matrices import Matrix
from ._polynomials import Polynomial
from ._rings import Ring
from ._tables import Table
from ._vectors import Vector, vector

Layout = tuple[str, int] | None


def layout_of(interleaving: str | None, words: Any) -> Layout:
    """The direction and the number of interleaved words."""
    count = natural(words, "the number of words")
    if interleaving is None and count != 1:
        raise ValueError(f"{count} words need interleaving='horizontal' or 'vertical'")
    return None if interleaving is None else (interleaving, count)


class Words:
    """The base of `Code`."""

    _ring: Ring
    _raw: _native.Code

    def base_field(self) -> FiniteField:
        """The field of the symbols."""
        return self._ring._field

    base_ring = base_field

    def length(self) -> int:
        """N."""
        return self._raw.length()

    def dimension(self) -> int:
        """K."""
        return self._raw.dimension()

    def _entries(self, values: Any, length: int | None, what: str) -> _native.Vector:
        """Elements of the code's field. A vector's field may have another name."""
        field = self._ring._field
        if isinstance(values, Table) and (
            values._field is field or field._has_arithmetic_of(values._field)
        ):
            raw = values._flat()[2]
        elif hasattr(values, "__iter__") and not isinstance(
            values, _native.Element | str | bytes | bytearray
        ):
            raw = vector(field, values)._raw
        else:
            raise TypeError(f"{what} must be a vector or a list, but is {brief(values)}")
        if length is not None and len(raw) != length:
            raise ValueError(f"{what} must have {length} entries, but has {len(raw)}")
        return raw

    def _word(self, word: Any) -> _native.Vector:
        return self._entries(word, self._raw.length(), "a word")

    def _words(self, words: Any, interleaving: str | None) -> tuple[_native.Vector, Layout]:
        """One word, or with interleaving the rows of a matrix or a list, one after another."""
        if interleaving is None:
            return self._word(words), None
        rows = [self._word(word) for word in words]
        return _native.Matrix(self._ring._field, rows).entries(), (interleaving, len(rows))

    def _shaped(self, entries: _native.Vector, layout: Layout) -> Any:
        """Undoes `_words`."""
        if layout is None:
            return Vector._of(self._ring._field, entries)
        return Matrix._of(self._ring._field, entries.to_matrix(layout[1], self.length()))

    def _message(self, message: Any) -> _native.Polynomial:
        ring = self._ring
        if isinstance(message, Polynomial):
            theirs = message._ring
            is_same = (
                theirs is ring
                or theirs._twist == ring._twist
                and ring._field._has_arithmetic_of(theirs._field)
            )
            return message._raw if is_same else ring(message)._raw
        if isinstance(message, str) or ring._field._scalar(message) is not None:
            raw: _native.Polynomial = ring(message)._raw
            return raw
        return ring._raw.polynomial(self._entries(message, self.dimension(), "a message"))

    def _wrap_message(self, raw: _native.Polynomial) -> Any:
        """A polynomial, or the K symbols if the code is systematic."""
        if not self._raw.is_systematic():
            return self._ring._wrap(raw)
        return Vector._of(self._ring._field, raw.coefficients().resized(self.dimension()))

    def _rows(self, array: Any, length: int, what: str) -> tuple[int, bytes]:
        """The number of rows of an array of integers, and its bytes."""
        shape, data = _arrays.to_bytes(
            self._ring._field, array.to_integers() if isinstance(array, Matrix) else array
        )
        if shape[1:] != (length,) and shape != (0,):
            raise ValueError(
                f"each row must be a {what} of {length} entries, but the shape is {shape}"
            )
        return shape[0], data
