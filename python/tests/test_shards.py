"""Shards on buffers."""

import mmap
import pickle
import random

import numpy
import pytest

from scrt import GF, Code, DecodingError, ShardCode, set_random_seed

F = GF(256, "a")
DATA = random.Random(1).randbytes(150_001)


def unequal():
    set_random_seed(1)
    return ShardCode(Code.random(F["X", F.frobenius_endomorphism()], [3, 1, 2, 2, 1, 2, 1], 5))


@pytest.mark.parametrize("code", [ShardCode.reed_solomon(5, 4), unequal()], ids=str)
@pytest.mark.parametrize("length", [0, 1, 99, len(DATA)])
def test_round_trip(code, length):
    shards = code.split(DATA[:length])
    whole = [bytes(shard) for shard in shards]
    assert [len(shard) for shard in shards] == code.sizes(length)
    assert code.verify(whole)
    shards[0][:] = bytes(len(shards[0]))
    code.repair([shards[0], *whole[1:]], [0])
    assert shards == whole
    if length:
        shards[0][0] ^= 1
        shards[4][-1] ^= 7
        assert not code.verify(shards)
        assert code.correct(shards, lost=[0]) == [4]
    assert (shards, code.join(whole, length)) == (whole, DATA[:length])
    assert pickle.loads(pickle.dumps(code)) == code


def test_each_stripe_is_a_codeword():
    code = unequal()
    stripes = len(DATA) // 5 + 1
    content = b"".join(code.split(DATA))
    for stripe in [0, 10_879, 10_880, stripes - 1]:
        assert [F.from_integer(n) for n in content[stripe::stripes]] in code.code()


def test_arrays_and_maps_are_written_in_place():
    code = ShardCode.reed_solomon(3, 2)
    expected = code.split(DATA[:1200])
    array = numpy.zeros((5, 100), dtype="uint32")
    array[:3] = numpy.frombuffer(DATA[:1200], dtype="uint32").reshape(3, 100)
    code.encode(array)
    mapped = memoryview(mmap.mmap(-1, 800))
    code.encode([*map(bytes, expected[:3]), mapped[:400], mapped[400:]])
    assert array[3:].tobytes() == mapped.tobytes() == b"".join(expected[3:])


def test_damage_beyond_the_radius():
    code = ShardCode.reed_solomon(4, 3)
    shards = code.split(DATA[:400])
    shards[0][7] ^= 1
    shards[1][7] ^= 1
    with pytest.raises(DecodingError):
        code.correct(shards)


def test_bad_arguments():
    code = ShardCode.reed_solomon(2, 2)
    good = code.split(DATA[:20])
    for error, message, call in [
        (TypeError, "shard 3 must be writable", lambda: code.encode([*good[:3], bytes(10)])),
        (TypeError, "shard 0 must be a buffer", lambda: code.repair([None, *good[1:]], [0])),
        (ValueError, "contiguous", lambda: code.encode(numpy.zeros((10, 4), "uint8").T)),
        (ValueError, "same buffer", lambda: code.encode(good[:2] + [bytearray(10)] * 2)),
        (ValueError, "10 bytes", lambda: code.verify([*good[:3], bytes(9)])),
        (ValueError, "shards", lambda: code.verify(good[:3])),
        (ValueError, "lost rows", lambda: code.repair(good, [0, 1, 2])),
        (ValueError, "index", lambda: code.correct(code.split(b""), [4])),
        (ValueError, "21 bytes of data", lambda: code.join(good, 21)),
        (ValueError, "256", lambda: ShardCode.reed_solomon(250, 7)),
        (ValueError, "GF", lambda: ShardCode(Code.reed_solomon(list(GF(7)), 3))),
    ]:
        with pytest.raises(error, match=message):
            call()
