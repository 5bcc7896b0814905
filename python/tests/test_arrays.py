"""NumPy and galois."""

import galois
import numpy
import pytest

from scrt import GF, Code, matrix, random_matrix, vector

F = GF(2**8, "a")
C = Code.reed_solomon([F.gen() ** i for i in range(10)], 4)


def test_arrays_go_out_and_come_back(field):
    A = random_matrix(field, 3, 4)
    integers = A.to_integers()
    assert integers.tolist() == [[x.to_integer() for x in row] for row in A]
    assert (
        field.from_integers(integers.T) == A.T
        and field.from_integers(integers[::-1, 1]) == A.column(1)[::-1]
    )
    assert matrix(field, numpy.array(A)) == A


@pytest.mark.parametrize("dtype", ["i1", "u1", ">i2", "u4", "i8", ">u8", "O"])
def test_plain_integers_count_modulo_p(field, dtype):
    rows = [[127, 0, 5], [1, 100, 2 if "u" in dtype else -128]]
    array = numpy.array(rows, dtype=dtype)
    assert matrix(field, array.T) == matrix(field, rows).T == matrix(field, list(array.T))
    assert vector(field, array[1, ::2]) == vector(field, rows[1][::2])


def test_numpy_scalars_are_integers():
    x, three = GF(25, "a").gen(), numpy.int16(3)
    for value in x, x.parent()["X"].gen(), vector([x, 1]), matrix([[x]]):
        assert type(three * value) is type(value) and three * value == value * three == 3 * value


@pytest.mark.parametrize("dtype", ["u1", ">i2", "i8", "O"])
def test_many_words(dtype):
    messages = numpy.random.default_rng(1).integers(0, 256, (4, 50)).astype(dtype).T
    words = C.encode_many(messages)
    assert F.from_integers(words) == F.from_integers(messages) * C.generator_matrix()
    words[:, :3] ^= 5
    words[7, 3:5] ^= 9
    decoded, succeeded = C.decode_many(numpy.asfortranarray(words))
    assert numpy.flatnonzero(~succeeded).tolist() == [7] and not decoded[7].any()
    assert (decoded[succeeded] == messages[succeeded]).all()
    assert (C.decode_many(words, erasures=range(5))[0] == messages).all()
    assert C.decode_many(words[:0])[0].shape == (0, 4)


def test_many_words_over_every_field(field):
    code = Code.random(field["X"], [1, 2, 3], 2)
    messages = random_matrix(field, 5, 2).to_integers()
    assert code.decode_many(code.encode_many(messages))[0].tolist() == messages.tolist()
    assert code.encode_many(numpy.ones((1, 2), "i1")).tolist() == [
        code.encode([1, 1]).to_integers().tolist()
    ]


def test_bad_arrays():
    for error, mention, array in [
        (ValueError, "256", numpy.full((1, 4), 256)),
        (ValueError, "-1", numpy.full((1, 4), -1, "i1")),
        (ValueError, "shape", numpy.zeros((2, 5), int)),
        (ValueError, "shape", numpy.zeros(4, int)),
        (ValueError, "shape", [[1, 2, 3, 4], [1]]),
        (TypeError, "float", numpy.zeros((1, 4))),
    ]:
        with pytest.raises(error, match=mention):
            C.encode_many(array)


def test_galois_arrays_keep_their_elements():
    G = galois.GF(2**8, compile="python-calculate")
    messages = G.Random((3, 4), seed=1)
    words = C.encode_many(messages)
    points = G.primitive_element ** numpy.arange(10)
    assert type(words) is G and (words[1] == galois.Poly(messages[1], order="asc")(points)).all()
    assert (C.decode_many(words)[0] == messages).all() and C.decode_to_code(words[2]) == vector(
        F, words[2]
    )
    assert (matrix(messages).to_galois() == messages).all() and matrix(F, list(words)) == matrix(
        F, words
    )
    assert F(G(7)) == F.from_integer(7) and GF(256, "a", G.irreducible_poly) is F
    pytest.raises(TypeError, lambda: F.gen() + G(7))

    other = galois.GF(2**8, irreducible_poly=0x11B, compile="python-calculate")
    for convert in (
        lambda: F(other(7)),
        lambda: vector(F, other([7])),
        lambda: C.encode_many(other([[1, 2, 3, 4]])),
    ):
        with pytest.raises(TypeError, match="modulus"):
            convert()
    x = vector(other([0x53, 0xCA]))
    assert x[0] * x[1] == 1
