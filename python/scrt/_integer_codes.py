"""CRT codes over the integers."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from . import _native
from ._decoding import DecodingError
from ._integers import integer, natural


class IntegerCode:
    """The residues, by pairwise coprime moduli, of the integers below the product of the k least.

    A word is a list of integers, each of which counts modulo its modulus.

    >>> C = IntegerCode([11, 13, 17, 19, 23], 2)
    >>> C.encode(100), C.decode_to_message([1, 9, 15, 0, 8])
    ([1, 9, 15, 5, 8], 100)
    """

    def __init__(self, moduli: Iterable[Any], k: Any) -> None:
        self._moduli = tuple(integer(each, "a modulus") for each in moduli)
        self._dimension = natural(k, "k")
        self._raw = _native.IntegerCode([max(each, 0) for each in self._moduli], self._dimension)

    def __repr__(self) -> str:
        return f"[{self.length()}, {self._dimension}] integer CRT code"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, IntegerCode):
            return NotImplemented
        return (self._moduli, self._dimension) == (other._moduli, other._dimension)

    def __hash__(self) -> int:
        return hash((self._moduli, self._dimension))

    def __reduce__(self) -> tuple[Any, ...]:
        from ._stored import integer_code_1

        return integer_code_1, (self._moduli, self._dimension)

    def _word(self, word: Iterable[Any]) -> list[int]:
        entries = [integer(each, "an entry of a word") for each in word]
        if len(entries) != self.length():
            raise ValueError(f"a word must have {self.length()} entries, but has {len(entries)}")
        return [entry % modulus for entry, modulus in zip(entries, self._moduli, strict=True)]

    def moduli(self) -> list[int]:
        """The moduli, as they were given."""
        return list(self._moduli)

    def length(self) -> int:
        """The number of moduli."""
        return len(self._moduli)

    def dimension(self) -> int:
        """k."""
        return self._dimension

    def size(self) -> int:
        """K, the number of messages."""
        return self._raw.size()

    def decoding_radius(self) -> int:
        """The greatest weight E with E²·K below the product of all the moduli."""
        return self._raw.decoding_radius()

    def encode(self, message: Any) -> list[int]:
        """The residues of an integer from 0 to K − 1."""
        number = integer(message, "a message")
        if number < 0:
            raise ValueError("a message must be nonnegative")
        return self._raw.encode(number)

    def lift(self, word: Iterable[Any]) -> int:
        """The least nonnegative integer with these residues."""
        return self._raw.lift(self._word(word))

    def weight(self, word: Iterable[Any]) -> int:
        """The product of the moduli where the word is not zero."""
        return self._raw.weight(self._word(word))

    def decode_to_message(self, word: Iterable[Any]) -> int:
        """The message whose error weighs at most the radius. `DecodingError` if there is none."""
        message = self._raw.decode(self._word(word))
        if message is None:
            raise DecodingError("no codeword is within the radius")
        return message

    def decode_to_code(self, word: Iterable[Any]) -> list[int]:
        """The codeword of `decode_to_message`."""
        return self._raw.encode(self.decode_to_message(word))
