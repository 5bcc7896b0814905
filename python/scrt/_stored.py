"""What pickles call. Pickles are stored data, so no function here ever changes its name or its
arguments: a new layout is a new function, with the next number.

An element is its integer. A list of elements is their integers as little-endian bytes, all of one
width. A field holds its modulus, so it does not depend on the default one.
"""

from __future__ import annotations

import scrt

from . import _native
from ._embeddings import embedding
from ._fields import FiniteField, field_of

Packed = tuple[int, bytes]


def pack(field: FiniteField, entries: _native.Vector) -> Packed:
    """The width of an element, and the bytes of them all."""
    width = ((field._order - 1).bit_length() + 7) // 8
    return width, entries.to_bytes(width)


def _unpack(field: FiniteField, packed: Packed) -> _native.Vector:
    return _native.Vector.from_bytes(field, packed[1], packed[0])


def integer_1(value: int) -> scrt.Integer:
    return scrt.Integer(value)


def field_1(characteristic: int, modulus: tuple[int, ...], name: str) -> FiniteField:
    return field_of(characteristic, modulus, name)


def element_1(field: FiniteField, integer: int) -> scrt.Element:
    return field.from_integer(integer)


def frobenius_1(field: FiniteField, power: int) -> scrt.FrobeniusEndomorphism:
    return field.frobenius_endomorphism(power)


def ring_1(field: FiniteField, twist: int, name: str) -> scrt._rings.Ring:
    return scrt.OrePolynomialRing(field, field.frobenius_endomorphism(twist), name)


def polynomial_1(ring: scrt._rings.Ring, coefficients: Packed) -> object:
    return ring._from_vector(_unpack(ring._field, coefficients))


def factorization_1(
    factors: list[tuple[scrt.Polynomial, int]], unit: scrt.Element
) -> scrt.Factorization:
    return scrt.Factorization(factors, unit)


def vector_1(field: FiniteField, entries: Packed, is_mutable: bool) -> scrt.Vector:
    return scrt.Vector._of(field, _unpack(field, entries), is_mutable)


def matrix_1(
    field: FiniteField, shape: tuple[int, int], entries: Packed, is_mutable: bool
) -> scrt.Matrix:
    return scrt.Matrix._of(field, _unpack(field, entries).to_matrix(*shape), is_mutable)


def vector_space_1(field: FiniteField, dimension: int) -> scrt.VectorSpace:
    return scrt.VectorSpace(field, dimension)


def matrix_space_1(field: FiniteField, rows: int, columns: int) -> scrt.MatrixSpace:
    return scrt.MatrixSpace(field, rows, columns)


def subspace_1(basis: scrt.Matrix) -> scrt.Subspace:
    return basis.row_space()


def extension_1(subfield: FiniteField, basis: scrt.Vector) -> scrt.Extension:
    return scrt.Extension(basis.base_ring(), subfield, basis)


def embedding_1(subfield: FiniteField, field: FiniteField) -> object:
    return embedding(subfield, field)


def span_1(extension: scrt.Extension, basis: scrt.Vector) -> scrt.Span:
    return extension.span(basis)


def quotient_ring_1(modulus: scrt.Polynomial, name: str) -> scrt.PolynomialQuotientRing:
    return scrt.PolynomialQuotientRing(modulus.parent(), modulus, name)


def quotient_element_1(ring: scrt.PolynomialQuotientRing, lift: scrt.Polynomial) -> object:
    return ring(lift)


def code_1(ring: scrt._rings.Ring, code_file: str) -> scrt.Code:
    return scrt.Code._of(ring, _native.Code.loads(code_file.encode())[0])


def integer_code_1(moduli: tuple[int, ...], dimension: int) -> scrt.IntegerCode:
    return scrt.IntegerCode(moduli, dimension)


def shard_code_1(code: scrt.Code) -> scrt.ShardCode:
    return scrt.ShardCode(code)
