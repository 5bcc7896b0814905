"""Codes: making, storing and describing one, and encoding."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterable
from typing import Any

from . import _arrays, _native
from ._campaigns import Campaigns
from ._decoding import Decoding
from ._fields import FiniteField, native_field
from ._integers import Integer, as_integer, brief, integer, natural
from ._matrices import Matrix
from ._native import Definition
from ._polynomials import Polynomial
from ._rings import OrePolynomialRing, PolynomialRing, Ring, checked_ring
from ._vectors import Vector, vector
from ._words import layout_of


class Code(Decoding, Campaigns):
    """A code of any family. A word is a vector of N elements, block after block. A message is a
    polynomial of degree below K, or its K coefficients.

    >>> F = GF(2**4, "a")
    >>> C = Code.random(F["X", F.frobenius_endomorphism()], [2, 2, 3], 3)
    >>> f = C.random_message()
    >>> C, C.decode_to_message(C.encode(f) + C.random_error(2)) == f
    ([7, 3] skew-crt code over Finite Field in a of size 2^4, True)
    """

    def __init__(self) -> None:
        raise TypeError(
            "a code is made by Code.load, or by a family's constructor such as Code.gabidulin"
        )

    @classmethod
    def _of(cls, ring: Ring, raw: _native.Code) -> Code:
        code = object.__new__(cls)
        code._ring, code._raw = ring, raw
        return code

    @classmethod
    def _define(cls, ring: Ring, definition: Definition, k: Any) -> Code:
        return cls._of(ring, _native.Code(ring._raw, definition, natural(k, "the dimension")))

    @classmethod
    def _read(cls, raw: _native.Code, doubts: list[str], name: str) -> Code:
        for doubt in doubts:
            warnings.warn(doubt, stacklevel=3)
        characteristic, modulus, twist = raw.ring()
        field = native_field(characteristic, modulus, name)
        return cls._of(OrePolynomialRing(field, field.frobenius_endomorphism(twist), "X"), raw)

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> Code:
        """The code of a code file. Its field's generator is `a`, and its variable is `X`."""
        return cls._read(*_native.Code.load(path), "a")

    @classmethod
    def loads(cls, text: str | bytes) -> Code:
        """`load`, from the text of a code file."""
        return cls._read(*_native.Code.loads(text.encode() if isinstance(text, str) else text), "a")

    def dumps(self) -> str:
        """The text of the code's file."""
        return self._raw.dumps()

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the code's file."""
        with open(path, "w", encoding="utf-8") as file:
            file.write(self.dumps())

    @classmethod
    def skew_crt(cls, moduli: Iterable[Polynomial], k: Any) -> Code:
        """Block i of a codeword is the message's right remainder by modulus i."""
        ring, handles = _moduli(moduli)
        return cls._define(ring, Definition.skew_crt(handles), k)

    @classmethod
    def q_crt(cls, moduli: Iterable[Polynomial], auxiliary: Any, k: Any) -> Code:
        """The residues of the message times `auxiliary`, by moduli over the field that θ fixes.
        The weight is the rank."""
        ring, handles = _moduli(moduli)
        return cls._define(ring, Definition.q_crt(handles, ring(auxiliary)._raw), k)

    @classmethod
    def skew_reed_solomon(cls, ring: Ring, points: Any, k: Any) -> Code:
        """A symbol is the message's right remainder by X − b, for each point b."""
        return cls._define(ring, Definition.skew_reed_solomon(_points(ring, points)), k)

    @classmethod
    def gabidulin(cls, ring: Ring, points: Any, k: Any) -> Code:
        """A symbol is the message's operator evaluation at a point."""
        return cls._define(ring, Definition.gabidulin(_points(ring, points)), k)

    @classmethod
    def extended_gabidulin(cls, ring: Ring, points: Any, k: Any) -> Code:
        """As `gabidulin`, but the points may be dependent, repeated or zero."""
        return cls._define(ring, Definition.extended_gabidulin(_points(ring, points)), k)

    @classmethod
    def linearized_reed_solomon(
        cls, ring: Ring, classes: Any, points: Iterable[Any], k: Any
    ) -> Code:
        """Each class c has a list of points b. A symbol is Σ f_i·θ^i(b)·θ^(i−1)(c)⋯θ(c)·c."""
        heads = _points(ring, classes).to_list(ring._field)
        blocks = [_points(ring, block) for block in points]
        if len(heads) != len(blocks):
            raise ValueError(
                f"{len(heads)} classes need as many lists of points, not {len(blocks)}"
            )
        return cls._define(
            ring, Definition.linearized_reed_solomon([*zip(heads, blocks, strict=True)]), k
        )

    @classmethod
    def reed_solomon(cls, points: Any, k: Any, multipliers: Any = None) -> Code:
        """A symbol is the message's value at a point, times that point's multiplier."""
        places = vector(points)
        ring = PolynomialRing(places._field, "X")
        scales = None if multipliers is None else _points(ring, multipliers)
        return cls._define(ring, Definition.reed_solomon(places._raw, scales), k)

    @classmethod
    def cyclic_reed_solomon(
        cls, field: FiniteField, n: Any, k: Any, first_root: Any, root: Any = None
    ) -> Code:
        """The systematic code of the multiples of ∏ (X − root^(first_root + i)), i < n − k, written
        from the highest degree down. The default root is the field's generator, or the least
        primitive element of a prime field.

        >>> Code.cyclic_reed_solomon(GF(7), 6, 2, first_root=1).encode([1, 0])
        (1, 0, 2, 5, 6, 4)
        """
        ring = PolynomialRing(field, "X")
        sizes = natural(n, "the length"), integer(first_root, "the first root")
        ratio = None if root is None else field(root)
        return cls._define(ring, Definition.cyclic_reed_solomon(ring._raw, *sizes, ratio), k)

    @classmethod
    def random(cls, ring: Ring, degrees: Any, k: Any, family: str = "skew-crt") -> Code:
        """A random code whose moduli have these degrees, or one of this length in any family."""
        raw, length = checked_ring(ring)._raw, as_integer(degrees)
        if family == "q-crt":
            given = [natural(each, "a degree") for each in degrees] if length is None else None
            size = natural(length if given is None else sum(given), "the length")
            drawn = Definition.random_q_crt(raw, size, given, natural(k, "the dimension"))
            return cls._define(ring, drawn, k)
        if length is not None:
            return cls._define(
                ring, Definition.random_of_family(raw, family, natural(length, "the length")), k
            )
        if family != "skew-crt":
            raise ValueError(
                f"a code of the family {brief(family)} takes a length, and not degrees"
            )
        return cls._define(
            ring, Definition.random(raw, [natural(each, "a degree") for each in degrees]), k
        )

    def __repr__(self) -> str:
        return (
            f"[{self.length()}, {self.dimension()}] {self.family()} code over {self.base_field()}"
        )

    def __eq__(self, other: object) -> bool:
        return self._raw == other._raw if isinstance(other, Code) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._raw)

    def __reduce__(self) -> tuple[Any, ...]:
        from ._stored import code_1

        return code_1, (self._ring, self.dumps())

    def __contains__(self, word: Any) -> bool:
        try:
            return not self.syndrome(word)
        except (TypeError, ValueError):
            return False

    def family(self) -> str:
        """The family's name in code files."""
        return self._raw.family()

    def systematic(self, systematic: bool = True) -> Code:
        """The same codewords, where a message is the vector of their first K symbols. K must be the
        total degree of some leading blocks."""
        return self._of(self._ring, self._raw.with_systematic(systematic))

    def is_systematic(self) -> bool:
        """Whether a message is the first K symbols of its codeword."""
        return self._raw.is_systematic()

    def fingerprint(self) -> str:
        """What tells codes apart in stored results."""
        return self._raw.fingerprint()

    def ring(self) -> Any:
        """The ring of the messages."""
        return self._ring

    message_space = ring

    def degrees(self) -> list[int]:
        """The length of each block."""
        return self._raw.degrees()

    def moduli(self) -> list[Any]:
        """The monic modulus of each block."""
        return [*map(self._ring._wrap, self._raw.moduli())]

    def lclm(self) -> Any:
        """The least common left multiple of the moduli."""
        return self._ring._wrap(self._raw.lclm())

    def minimum_distance(self) -> int:
        """The exact minimum distance, in the code's metric."""
        return self._raw.minimum_distance()

    def weights(self, *, interleaving: str | None = None, words: Any = 1) -> list[int]:
        """The weights that a word can have, or the joint weights of several."""
        return self._raw.weights(layout_of(interleaving, words))

    def is_completely_reducible(self) -> bool:
        """Whether the lclm is one of irreducibles."""
        return self._raw.is_completely_reducible()

    def sphere_sizes(self, heaviest: Any) -> list[Integer]:
        """The number of words of each weight from 0 up, for a completely reducible support."""
        return [*map(Integer, self._raw.sphere_sizes(natural(heaviest, "the weight")))]

    def generator_matrix(self) -> Matrix:
        """The K × N matrix whose row i is the codeword of X^i."""
        return Matrix._of(self.base_field(), self._raw.generator_matrix())

    def parity_check_matrix(self) -> Matrix:
        """The (N − K) × N matrix H of full rank with H·y = `syndrome(y)`."""
        return Matrix._of(self.base_field(), self._raw.parity_check_matrix())

    def syndrome(self, word: Any) -> Vector:
        """The N − K elements that vanish on codewords alone."""
        return Vector._of(self.base_field(), self._raw.syndrome(self._word(word)))

    def encode(self, message: Any) -> Vector:
        """The codeword of a message."""
        return Vector._of(self.base_field(), self._raw.encode(self._message(message)))

    def encode_many(self, array: Any) -> Any:
        """Encodes each row of a NumPy or galois array, on all cores.

        A row holds K coefficients from the constant term up. Integers name elements as in
        `F.from_integer`.
        """
        field, (rows, data) = self.base_field(), self._rows(array, self.dimension(), "message")
        return _arrays.from_bytes(
            field,
            self._raw.encode_many(data, _arrays.width_of(field)),
            (rows, self.length()),
            array,
        )

    def lift(self, word: Any) -> Any:
        """The one polynomial of degree below N that has this word as its residues."""
        return self._ring._wrap(self._raw.lift(self._word(word)))

    def weight(self, word: Any, *, interleaving: str | None = None) -> int:
        """The weight in the code's metric, or with interleaving the joint weight of several."""
        return self._raw.weight(*self._words(word, interleaving))

    def distance(self, first: Any, second: Any) -> int:
        """The weight of the difference."""
        return self._raw.weight(self._word(first).sub(self._word(second)), None)

    def random_message(self) -> Any:
        """A uniform message."""
        symbols = _native.Vector.random(self.base_field(), self.dimension())
        return self._wrap_message(self._ring._raw.polynomial(symbols))

    def random_element(self) -> Vector:
        """A uniform codeword."""
        return self.encode(self.random_message())

    def random_error(
        self,
        weight: Any,
        *,
        interleaving: str | None = None,
        words: Any = 1,
        full_words: bool = False,
    ) -> Any:
        """An error of exactly this weight. Interleaved ones are the rows of a matrix; with
        `full_words`, each has the joint weight by itself."""
        layout = layout_of(interleaving, words)
        return self._shaped(
            self._raw.random_error(natural(weight, "the weight"), layout, full_words), layout
        )

    def parse_word(self, text: str, notation: str = "text") -> Vector:
        """Reads a word as the command does, in the notation "text", "int" or "hex"."""
        word, doubts = self._raw.parse_word(text, notation)
        for doubt in doubts:
            warnings.warn(doubt, stacklevel=2)
        return Vector._of(self.base_field(), word)

    def format_word(self, word: Any, notation: str = "text") -> str:
        """Writes a word as the command does."""
        return self._raw.format_word(self._word(word), notation)


def _moduli(moduli: Iterable[Polynomial]) -> tuple[Ring, list[_native.Polynomial]]:
    moduli = list(moduli)
    if not moduli:
        raise ValueError("a code needs at least one modulus")
    if strange := [each for each in moduli if not isinstance(each, Polynomial)]:
        raise TypeError(f"each modulus must be a polynomial, but one is {brief(strange[0])}")
    return moduli[0]._ring, [each._raw for each in moduli]


def _points(ring: Ring, points: Any) -> _native.Vector:
    return vector(
        checked_ring(ring)._field, points if hasattr(points, "__len__") else [*points]
    )._raw
