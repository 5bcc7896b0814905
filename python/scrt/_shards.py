"""Whole shards of bytes, in the caller's buffers."""

from __future__ import annotations

from collections.abc import Container, Iterable, Iterator
from typing import Any

from . import _native
from ._codes import Code
from ._decoding import DecodingError
from ._fields import GF
from ._integers import natural

#: The bytes of all the rows that one native call takes, and the fewest stripes that repay it.
_PIECE, _STRIPES = 1 << 17, 1 << 11

Rows = list[memoryview]


class ShardCode:
    """Encodes, repairs and corrects shards of bytes with a code over GF(2^8), one for each block.

    A shard is any contiguous buffer: a `bytearray`, a NumPy array, an `mmap`. One that a call does
    not write may be `bytes`. A list of shards may also be a two-dimensional array.

    >>> code = ShardCode.reed_solomon(4, 3)
    >>> shards = code.split(b"four data shards, and three of parity")
    >>> shards[1][:] = bytes(10)
    >>> shards[5][2] ^= 0x40
    >>> code.correct(shards, lost=[1]), code.join(shards, 37)
    ([5], b'four data shards, and three of parity')
    """

    def __init__(self, code: Code) -> None:
        if not isinstance(code, Code):
            raise TypeError(f"shards need a Code, not {type(code).__name__}")
        self._code, self._raw, self._degrees = code, _native.Shards(code._raw), code._raw.degrees()

    @classmethod
    def reed_solomon(cls, data: Any, parity: Any) -> ShardCode:
        """So many shards of data and of parity, all of one size, and at most 256 in all."""
        data = natural(data, "the number of data shards")
        count = data + natural(parity, "the number of parity shards")
        if data == 0 or count > 256:
            raise ValueError(f"there must be 1 to 256 shards, with data: not {data} + {parity}")
        field = GF(256, "a")
        return cls(Code.reed_solomon([field.from_integer(n) for n in range(count)], data))

    def code(self) -> Code:
        """The code of which each stripe is a word."""
        return self._code

    def sizes(self, length: Any) -> list[int]:
        """The size of each shard, for so many bytes of data."""
        return self._raw.sizes(natural(length, "the length"))

    def data_ranges(self, length: Any) -> list[tuple[int, slice]]:
        """Where so many bytes of data lie, in order: each part is a shard and a slice of it."""
        ranges = self._raw.data_ranges(natural(length, "the length"))
        return [(shard, slice(start, end)) for shard, start, end in ranges]

    def stripes(self, sizes: Iterable[Any]) -> int:
        """The number of stripes in shards of these sizes."""
        return self._raw.stripes([natural(size, "the size of a shard") for size in sizes])

    def split(self, data: Any) -> list[bytearray]:
        """New shards that hold the data, padded with zeros, and its parity."""
        rest = _view(data, "the data")
        shards = [bytearray(size) for size in self.sizes(len(rest))]
        for shard, place in self.data_ranges(len(rest)):
            size = place.stop - place.start
            memoryview(shards[shard])[place], rest = rest[:size], rest[size:]
        self.encode(shards)
        return shards

    def join(self, shards: Iterable[Any], length: Any) -> bytes:
        """The data of this length that `split` was given. It checks no parity."""
        views, sizes = self._views(shards, ()), self.sizes(length)
        if len(views[0]) != sizes[0]:
            raise ValueError(
                f"{length} bytes of data need a first shard of {sizes[0]}, not {len(views[0])}"
            )
        return b"".join(views[shard][place] for shard, place in self.data_ranges(length))

    def encode(self, shards: Iterable[Any]) -> None:
        """Writes the parity of the data that the shards hold."""
        parity = list(self._degrees)
        for shard, _ in self.data_ranges(self._code.dimension()):
            parity[shard] -= 1
        for rows in self._pieces(shards, {shard for shard, count in enumerate(parity) if count}):
            _write(rows, self._raw.encode(b"".join(rows)))

    def verify(self, shards: Iterable[Any]) -> bool:
        """Whether every stripe is a codeword."""
        return all(self._raw.verify(b"".join(rows)) for rows in self._pieces(shards, ()))

    def repair(self, shards: Iterable[Any], lost: Iterable[Any]) -> None:
        """Rewrites the lost shards, counted from 0, from the others, which it trusts."""
        indices = _indices(lost)
        for rows in self._pieces(shards, indices):
            _write(rows, self._raw.repair(b"".join(rows), indices))

    def correct(self, shards: Iterable[Any], lost: Iterable[Any] = ()) -> list[int]:
        """Finds and corrects the corrupt shards, rewrites the lost ones, and returns the indices
        of the former. It raises `DecodingError` at a stripe beyond the radius, and may by then
        have corrected others."""
        indices, corrupt = _indices(lost), set()
        for rows in self._pieces(shards, range(len(self._degrees))):
            found, changes = self._raw.correct(b"".join(rows), indices)
            if found is None:
                raise DecodingError("a stripe of the shards is beyond the decoding radius")
            _write(rows, changes)
            corrupt.update(found)
        return sorted(corrupt)

    def _views(self, shards: Iterable[Any], written: Container[int]) -> Rows:
        views = [_view(shard, f"shard {index}") for index, shard in enumerate(shards)]
        self._raw.stripes([len(view) for view in views])
        seen: dict[int, int] = {}
        for index, view in enumerate(views):
            if index in written and view.readonly:
                raise TypeError(f"shard {index} must be writable, as a bytearray is")
            # Views of one buffer may lie side by side, but two whole ones are the same bytes.
            if view and len(view) == memoryview(view.obj).nbytes:
                first = seen.setdefault(id(view.obj), index)
                if first != index and (first in written or index in written):
                    raise ValueError(f"shards {first} and {index} must not be the same buffer")
        return views

    def _pieces(self, shards: Iterable[Any], written: Container[int]) -> Iterator[Rows]:
        """The N rows, a few stripes at a time. There is always a piece, to check the arguments."""
        views = self._views(shards, written)
        stripes, rows = len(views[0]) // self._degrees[0], []
        for view, degree in zip(views, self._degrees, strict=True):
            rows += [view[row * stripes : (row + 1) * stripes] for row in range(degree)]
        step = max(_PIECE // len(rows) // 64 * 64, _STRIPES)
        for first in range(0, max(stripes, 1), step):
            yield [row[first : first + step] for row in rows]

    def __repr__(self) -> str:
        return f"{len(self._degrees)} shards of the {self._code}"

    def __eq__(self, other: object) -> bool:
        return self._code == other._code if isinstance(other, ShardCode) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._code)

    def __reduce__(self) -> tuple[Any, ...]:
        from ._stored import shard_code_1

        return shard_code_1, (self._code,)


def _view(buffer: Any, what: str) -> memoryview:
    try:
        view = memoryview(buffer)
    except TypeError:
        raise TypeError(f"{what} must be a buffer, not {type(buffer).__name__}") from None
    if not view.c_contiguous:
        raise ValueError(f"{what} must be contiguous")
    if "O" in view.format:
        raise TypeError(f"{what} must hold bytes, not objects")
    return view.cast("B") if view.nbytes else memoryview(bytearray())


def _indices(lost: Iterable[Any]) -> list[int]:
    return [natural(index, "the index of a lost shard") for index in lost]


def _write(rows: Rows, changes: list[tuple[int, bytes]]) -> None:
    for row, content in changes:
        rows[row][:] = content
