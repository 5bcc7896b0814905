"""The decoders of a `Code`."""

from __future__ import annotations

from functools import cached_property
from typing import Any

from . import _arrays, _native
from ._integers import natural
from ._vectors import Vector
from ._words import Layout, Words


class DecodingError(Exception):
    """No codeword is within the decoding radius. It is an outcome, and not bad input."""

    __module__ = "scrt"


def _failure(decoder: _native.Decoder) -> DecodingError:
    radius = decoder.radius()
    return DecodingError(
        "there are too many erasures"
        if radius is None
        else f"no codeword is found within the radius, {radius}"
    )


class Decoding(Words):
    """The part of `Code` that decodes."""

    # The last decoder that was set up for erased blocks, after its settings.
    _latest: tuple[Any, _native.Decoder] | None = None

    @cached_property
    def _plain(self) -> _native.Decoder:
        return _native.Decoder(self._raw, "auto", None, None)

    def _erased_blocks(self, erasures: Any) -> list[int]:
        if not isinstance(erasures, Vector):
            return sorted({natural(block, "an erased block") for block in erasures})
        if len(erasures) != (blocks := len(self._raw.degrees())):
            raise ValueError(
                f"an erasure vector must have {blocks} entries, but has {len(erasures)}"
            )
        return erasures.support()

    def _known(
        self, erasures: Any, error_values: Any, error_locations: Any
    ) -> _native._Known | None:
        def by_class(known: Any) -> list[tuple[int, Any]]:
            classes = known.items() if isinstance(known, dict) else [(0, known)]
            return [(natural(index, "a class"), each) for index, part in classes for each in part]

        blocks = self._erased_blocks(() if erasures is None else erasures)
        values = [(index, self.base_field()(x)) for index, x in by_class(error_values)]
        places = [
            (index, self._entries(row, None, "a location"))
            for index, row in by_class(error_locations)
        ]
        return (blocks, values, places) if blocks or values or places else None

    def _decoder(
        self,
        layout: Layout,
        erasures: Any = None,
        error_values: Any = (),
        error_locations: Any = (),
        algorithm: str = "auto",
    ) -> _native.Decoder:
        settings = algorithm, layout, self._known(erasures, error_values, error_locations)
        latest = self._latest
        if latest is None or latest[0] != settings:
            latest = self._latest = settings, _native.Decoder(self._raw, *settings)
        return latest[1]

    def _decode(
        self, word: Any, interleaving: str | None, options: dict[str, Any]
    ) -> list[_native.Polynomial]:
        received, layout = self._words(word, interleaving)
        decoder = self._decoder(layout, **options) if layout or options else self._plain
        messages = decoder.decode(received)
        if messages is None:
            raise _failure(decoder)
        return messages

    def decoding_radius(self) -> int:
        """The highest weight that is corrected in a single word without erasures."""
        return self._raw.decoding_radius()

    def decode_to_message(
        self, word: Any, *, interleaving: str | None = None, **options: Any
    ) -> Any:
        """The message of the codeword within the radius. `DecodingError` if there is none.

        - `erasures`: the erased blocks, counted from 0, or a vector that is not 0 just there.
        - `error_values`: elements known to be in the error's span (row erasures), and
          `error_locations`: known rows of its coordinates (column erasures). For a linearized
          Reed–Solomon code, each is a dictionary from the class, counted from 0, to such a list.
        - `interleaving`: "horizontal" or "vertical". The words are then the rows of a matrix or
          a list, and the result is a list of messages.
        - `algorithm`: "auto", "linear", "euclid" or "half-gcd".

        >>> C = Code.reed_solomon(list(GF(7))[:4], 2)
        >>> C.decode_to_message([0, 0, 5, 0], erasures=[0, 1])
        2*X + 1
        """
        messages = [*map(self._wrap_message, self._decode(word, interleaving, options))]
        return messages[0] if interleaving is None else messages

    def decode_to_code(self, word: Any, *, interleaving: str | None = None, **options: Any) -> Any:
        """The codeword of `decode_to_message`. Interleaved ones are the rows of a matrix."""
        codewords = [*map(self._raw.encode, self._decode(word, interleaving, options))]
        layout = None if interleaving is None else (interleaving, len(codewords))
        return self._shaped(_native.Matrix(self.base_field(), codewords).entries(), layout)

    def decode_list(
        self,
        word: Any,
        radius: Any,
        *,
        budget: Any = None,
        method: str = "auto",
        erasures: Any = None,
        error_values: Any = (),
        error_locations: Any = (),
    ) -> list[Any]:
        """Every message within this weight of the word, nearest first. There may be none.

        - `budget`: the most steps, each about a microsecond of one core; by default a minute's.
          A search that would take more raises `ValueError` at once, with its estimate.
        - `method`: "auto", "combinations", "divisors", "messages" or "interpolation".
        - Erasures are those of `decode_to_message`, and do not count in the weight.

        >>> Code.reed_solomon(list(GF(7))[:5], 1).decode_list([5, 5, 2, 2, 0], 3)
        [2, 5]
        """
        messages = _native.decode_list(
            self._raw,
            self._word(word),
            natural(radius, "the radius"),
            None if budget is None else natural(budget, "the budget"),
            method,
            self._known(erasures, error_values, error_locations),
        )
        return [*map(self._wrap_message, messages)]

    def decode_syndrome(
        self, syndrome: Any, *, interleaving: str | None = None, **options: Any
    ) -> Any:
        """The error that decoding finds in any word with this syndrome.

        The options are those of `decode_to_message`. Interleaved syndromes and errors are rows.
        """
        checks, rows = (
            self.length() - self.dimension(),
            [syndrome] if interleaving is None else syndrome,
        )
        syndromes = [self._entries(row, checks, "a syndrome") for row in rows]
        layout = None if interleaving is None else (interleaving, len(syndromes))
        decoder = self._decoder(layout, **options) if layout or options else self._plain
        errors = decoder.decode_syndromes(syndromes)
        if errors is None:
            raise _failure(decoder)
        return self._shaped(errors, layout)

    def log2_failure_probability(self, weight: Any) -> float:
        """The base-2 logarithm of the chance that a random error of this weight is not corrected.

        It is 0 beyond the radius. Within it, it is `-math.inf` but for extended Gabidulin and q-CRT
        codes.
        """
        return self._raw.log2_failure_probability(natural(weight, "the weight"))

    def decode_many(self, array: Any, **options: Any) -> tuple[Any, Any]:
        """Decodes each row of a NumPy or galois array, on all cores.

        Returns the messages' coefficients, and for each row whether it succeeded. The message of
        a row that did not is 0. Integers name elements as in `F.from_integer`. The options are
        those of `decode_to_message`, and hold for every row.
        """
        import numpy

        field, (rows, data) = self.base_field(), self._rows(array, self.length(), "word")
        messages, succeeded = self._decoder(None, **options).decode_many(
            data, _arrays.width_of(field)
        )
        return _arrays.from_bytes(
            field, messages, (rows, self.dimension()), array
        ), numpy.frombuffer(succeeded, "u1") == 1
