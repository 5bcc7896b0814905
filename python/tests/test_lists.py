"""List decoding, against the weights of all messages."""

import itertools

import pytest

from scrt import GF, Code, random_vector, set_random_seed

F = GF(8, "a")
R = F["X", F.frobenius_endomorphism()]


@pytest.mark.parametrize("method", ["auto", "combinations", "divisors", "messages"])
@pytest.mark.parametrize("systematic", [False, True])
def test_a_list_has_every_message_within_the_radius(method, systematic):
    set_random_seed(1)
    code = Code.random(R, [1, 1, 2, 2], 2).systematic(systematic)
    word = random_vector(F, 6)
    codewords = [code.encode(pair) for pair in itertools.product(F, repeat=2)]
    found = [code.encode(each) for each in code.decode_list(word, 4, method=method)]
    near = [each for each in codewords if code.distance(word, each) <= 4]
    assert len(found) == len(near) > 1 and all(each in found for each in near)


def test_erasures_do_not_count():
    code = Code.cyclic_reed_solomon(F, 7, 2, 0)
    word = [0] * 5 + list(code.encode([1, F.gen()])[5:])
    assert [list(each) for each in code.decode_list(word, 0, erasures=range(5))] == [[1, F.gen()]]
    assert code.decode_list(word, 0) == []


def test_what_cannot_be_done_is_refused():
    code, word = Code.random(R, 6, 2), [0] * 6
    with pytest.raises(ValueError, match="about .* steps.*budget of 1$"):
        code.decode_list(word, 4, budget=1)
    with pytest.raises(ValueError, match="twist 0"):
        code.decode_list(word, 3, method="interpolation")
    with pytest.raises(ValueError, match="extended-gabidulin"):
        Code.extended_gabidulin(R, [1] * 6, 1).decode_list(word, 1)
