"""What vectors and matrices share: a field, a handle, and whether they may change."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, TypeVar

from . import _native
from ._arrays import Exported
from ._elements import refuse_caret
from ._fields import FiniteField, checked_field
from ._frobenius import FrobeniusEndomorphism
from ._integers import brief, integer
from ._native import Element
from ._text import Displayed

T = TypeVar("T", bound="Table")


def inferred_field(values: Any) -> FiniteField:
    """The field of some entries."""
    field = _native.common_field(values)
    if field is None:
        raise TypeError(f"name a finite field first, since no entry is in one: {brief(values)}")
    return field


class Table(Exported, Displayed):
    """Entries of one field, which may be changed until `set_immutable` is called."""

    __slots__ = ("_field", "_is_mutable", "_raw")
    _field: FiniteField
    _is_mutable: bool
    _raw: Any

    # Vectors or matrices, for messages.
    _plural: str

    @classmethod
    def _of(cls: type[T], field: FiniteField, raw: Any, is_mutable: bool = True) -> T:
        table = object.__new__(cls)
        table._field, table._raw, table._is_mutable = field, raw, is_mutable
        return table

    def _over(self, field: FiniteField) -> Any:
        """The handle over a field that absorbs ours."""
        return self._raw if field is self._field else self._raw.to_field(field)

    def _join(self, other: Table, sign: str) -> FiniteField:
        field = self._field if other._field is self._field else self._field._join(other._field)
        if field is None:
            raise self._mismatch(other, sign)
        return field

    def _mismatch(self, other: Table, sign: str) -> TypeError:
        return TypeError(
            f"unsupported operand parent(s) for {sign}: '{self.parent()}' and '{other.parent()}'"
        )

    def _scale(self: T, factor: Any) -> T:
        if type(factor) is Element and factor.parent() is self._field:
            return self._of(self._field, self._raw.scale(factor))
        scalar = self._field._scalar(factor)
        if scalar is None:
            return NotImplemented  # type: ignore[no-any-return]
        return self._of(scalar.parent(), self._over(scalar.parent()).scale(scalar))

    def _check_mutable(self) -> None:
        if not self._is_mutable:
            raise ValueError(f"this is one of the immutable {self._plural}; change a copy instead")

    def _hash(self) -> int:
        if self._is_mutable:
            raise TypeError(f"mutable {self._plural} are unhashable; call set_immutable() first")
        return hash(tuple(self.list()))

    def _with_entries(self: T, field: FiniteField, entries: _native.Vector) -> T:
        """A table of the same shape."""
        raise NotImplementedError

    def parent(self) -> Any:
        """The space of all those of this shape."""
        raise NotImplementedError

    __xor__ = refuse_caret

    def __rmul__(self: T, factor: Any) -> T:
        return self._scale(factor)

    def __neg__(self: T) -> T:
        return self._scale(-1)

    def __pos__(self: T) -> T:
        return self.__copy__()

    def __copy__(self: T) -> T:
        return self._of(self._field, self._raw.copy())

    def __deepcopy__(self: T, memo: Any) -> T:
        return self.__copy__()

    def base_ring(self) -> FiniteField:
        """The field of the entries."""
        return self._field

    def change_ring(self: T, field: FiniteField) -> T:
        """The same entries in an extension of a prime field, or in the prime field."""
        if checked_field(field)._absorbs(self._field):
            return self._of(field, self._over(field).copy())
        return self._with_entries(field, _native.Vector(field, self.list()))

    def apply_map(self: T, function: Callable[[Element], Any], R: FiniteField | None = None) -> T:
        """The function of each entry. The result is over R, by default the field of the values."""
        if (
            isinstance(function, FrobeniusEndomorphism)
            and function._field is self._field
            and R is None
        ):
            return self.frobenius(function._power)
        values = [*map(function, self.list())]
        field = (
            checked_field(R) if R is not None else inferred_field(values) if values else self._field
        )
        return self._with_entries(field, _native.Vector(field, values))

    def apply_morphism(self: T, morphism: Any) -> T:
        """The image of each entry under a Frobenius endomorphism or an embedding."""
        return self.apply_map(morphism, morphism.codomain())

    def frobenius(self: T, k: Any = 1) -> T:
        """Each entry to the power p^k."""
        return self._of(self._field, self._raw.frobenius(integer(k, "k") % self._field._degree))

    def is_zero(self) -> bool:
        """Whether every entry is 0."""
        return not self

    def is_mutable(self) -> bool:
        """Whether entries may be set."""
        return self._is_mutable

    def is_immutable(self) -> bool:
        """Whether it is fixed, and so can be hashed."""
        return not self._is_mutable

    def set_immutable(self) -> None:
        """Fixes the entries, so that it can be hashed. A copy may change again."""
        self._is_mutable = False

    def list(self) -> list[Element]:
        """The entries, row after row."""
        return self._flat()[2].to_list(self._field)
