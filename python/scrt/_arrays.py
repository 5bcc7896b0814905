"""NumPy and galois arrays, in bulk. NumPy is imported only where an array is asked for."""

from __future__ import annotations

import sys
from typing import Any

import scrt

from . import _native
from ._integers import brief, integer, is_galois

Shape = tuple[int, ...]


def is_array(value: object) -> bool:
    """Whether this is an array of NumPy or galois."""
    return isinstance(value, getattr(sys.modules.get("numpy"), "ndarray", ()))


def galois_field(array: Any) -> tuple[int, tuple[int, ...]]:
    """The characteristic and the modulus of a galois array."""
    kind = type(array)
    return int(kind.characteristic), tuple(map(int, kind.irreducible_poly.coeffs[::-1]))


def field_of(array: Any) -> scrt.FiniteField:
    """Our field for a galois array. On the default modulus it has the default name."""
    p, modulus = galois_field(array)
    usual = scrt.GF((p, len(modulus) - 1))
    return (
        usual
        if len(modulus) == 2 or usual._modulus == modulus
        else scrt.GF(usual._order, "a", modulus)
    )


def width_of(field: scrt.FiniteField) -> int:
    """The bytes of the narrowest integer type that holds every element, or of the longest."""
    width = ((field._order - 1).bit_length() + 7) // 8
    return width if width > 8 else 1 << (width - 1).bit_length()


def _join(field: scrt.FiniteField, values: Any) -> bytes:
    numbers = [integer(value, "each entry") for value in values]
    _check_range(field, min(numbers, default=0), max(numbers, default=0))
    width = width_of(field)
    return b"".join(number.to_bytes(width, "little") for number in numbers)


def _check_range(field: scrt.FiniteField, least: int, most: int) -> None:
    if least < 0 or most >= field._order:
        value = brief(least if least < 0 else most)
        raise ValueError(f"each entry must be from 0 to {field._order - 1}, but one is {value}")


def to_bytes(field: scrt.FiniteField, array: Any) -> tuple[Shape, bytes]:
    """The shape of an array or of nested lists of integers that name elements, and their bytes."""
    if not is_array(array):
        rows = list(array)
        if not rows or not hasattr(rows[0], "__len__") or getattr(rows[0], "ndim", 1) == 0:
            return (len(rows),), _join(field, rows)
        parts = [to_bytes(field, row) for row in rows]
        if any(shape != parts[0][0] for shape, _ in parts):
            raise ValueError(f"the rows must all have the shape of the first, {parts[0][0]}")
        return (len(rows), *parts[0][0]), b"".join(data for _, data in parts)
    if is_galois(array):
        field._check_foreign(*galois_field(array))
    plain, width = sys.modules["numpy"].asarray(array), width_of(field)
    if plain.dtype.kind not in "iubO" and plain.size:
        raise TypeError(f"the array must hold integers, but holds {plain.dtype}")
    if plain.dtype.kind == "O" or width > 8 or not plain.size:
        return plain.shape, _join(field, plain.ravel().tolist())
    _check_range(field, int(plain.min()), int(plain.max()))
    return plain.shape, plain.astype(f"<u{width}", copy=False).tobytes()


def from_integers(field: scrt.FiniteField, array: Any) -> tuple[Shape, _native.Vector]:
    """The shape of a vector or a matrix of integers that name elements, and those elements."""
    shape, data = to_bytes(field, array)
    if len(shape) not in (1, 2):
        raise ValueError(f"the array must have one or two dimensions, but its shape is {shape}")
    return shape, _native.Vector.from_bytes(field, data, width_of(field))


def entries(field: scrt.FiniteField, array: Any) -> _native.Vector:
    """What `F(x)` gives for each x of an array: plain integers count modulo p."""
    flat, p = (
        array.ravel() if is_galois(array) else sys.modules["numpy"].asarray(array).ravel(),
        field._characteristic,
    )
    if is_galois(flat):
        return from_integers(field, flat)[1]
    if flat.dtype.kind not in "iub" or p >= 2**63:
        return _native.Vector(field, flat.tolist())
    wide = flat.astype("i8" if flat.dtype.kind == "i" else "u8")
    return _native.Vector.from_bytes(field, (wide % wide.dtype.type(p)).astype("<u8").tobytes(), 8)


def from_bytes(field: scrt.FiniteField, data: bytes, shape: Shape, like: Any = None) -> Any:
    """Undoes `to_bytes`. The array is of the kind of `like`, where that can hold every element."""
    import numpy

    width = width_of(field)
    if width > 8:
        numbers = [
            int.from_bytes(data[at : at + width], "little") for at in range(0, len(data), width)
        ]
        array = numpy.array(numbers, dtype=object).reshape(shape)
    else:
        fits = (
            is_array(like)
            and like.dtype.kind in "iu"
            and numpy.iinfo(like.dtype).max >= field._order - 1
        )
        array = (
            numpy.frombuffer(data, f"<u{width}")
            .astype(like.dtype if fits else f"u{width}")
            .reshape(shape)
        )
    if not is_galois(like):
        return array
    return _as_galois(
        type(like) if type(like).order == field._order else _galois_class(field), array
    )


def _galois_class(field: scrt.FiniteField) -> Any:
    import galois

    if field._degree == 1:
        return galois.GF(field._order)
    modulus = galois.Poly(field._modulus[::-1], field=galois.GF(field._characteristic))
    return galois.GF(field._order, irreducible_poly=modulus)


def _as_galois(kind: Any, array: Any) -> Any:
    return kind(array if array.dtype in kind.dtypes else array.astype(kind.dtypes[-1]))


class Exported:
    """The ways out of a vector or a matrix."""

    __slots__ = ()

    # NumPy's scalars then leave `3 * v` to us.
    __array_ufunc__ = None

    def _flat(self) -> tuple[scrt.FiniteField, Shape, _native.Vector]:
        raise NotImplementedError

    def to_integers(self) -> Any:
        """The NumPy array of `x.to_integer()` for each entry. `F.from_integers` undoes it."""
        field, shape, flat = self._flat()
        return from_bytes(field, flat.to_bytes(width_of(field)), shape)

    def to_galois(self) -> Any:
        """The galois array of the entries. `vector` or `matrix` undoes it."""
        return _as_galois(_galois_class(self._flat()[0]), self.to_integers())

    def numpy(self, dtype: Any = None) -> Any:
        """A NumPy array: of integers over a prime field, and else of our elements."""
        import numpy

        field, shape, flat = self._flat()
        if field._degree == 1:
            return self.to_integers().astype(dtype or ("i8" if field._order <= 2**63 else object))
        array = numpy.fromiter(flat.to_list(field), object, len(flat)).reshape(shape)
        return array.astype(dtype or object)

    def __array__(self, dtype: Any = None, copy: Any = None) -> Any:
        return self.numpy(dtype)
