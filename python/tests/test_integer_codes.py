"""Integer CRT codes, against Python's own arithmetic."""

import math
import pickle
import random

import pytest

from scrt import DecodingError, IntegerCode, is_prime


def test_a_long_code_decodes_to_its_radius_and_no_further():
    draw = random.Random(1)
    moduli = [n for n in range(2**64, 2**64 + 15_000) if is_prime(n)]
    draw.shuffle(moduli)
    code = pickle.loads(pickle.dumps(IntegerCode(moduli, 100)))
    assert code == IntegerCode(moduli, 100) and code.size() == math.prod(sorted(moduli)[:100])
    message = draw.randrange(code.size())
    word, weight = code.encode(message), 1
    assert word == [message % modulus for modulus in moduli]
    while weight <= code.decoding_radius():
        near, place = list(word), (weight.bit_length() - 1) // 64
        word[place] -= draw.randrange(1, moduli[place])
        weight *= moduli[place]
    assert code.decode_to_message(near) == message
    assert code.weight([entry - message for entry in word]) == weight
    with pytest.raises(DecodingError):
        code.decode_to_message(word)


@pytest.mark.parametrize(
    ("call", "error", "mention"),
    [
        (lambda: IntegerCode([4, 5, 6], 1), ValueError, "moduli 1 and 3"),
        (lambda: IntegerCode([3, -5], 1), ValueError, "modulus 2"),
        (lambda: IntegerCode([3, 5], 3), ValueError, "from 1 to"),
        (lambda: IntegerCode([3, 5.5], 1), TypeError, "5.5"),
        (lambda: IntegerCode([3, 5], 1).encode(3), ValueError, "below"),
        (lambda: IntegerCode([3, 5], 1).encode(-1), ValueError, "nonnegative"),
        (lambda: IntegerCode([3, 5], 1).weight([1]), ValueError, "2 entries"),
    ],
)
def test_bad_input(call, error, mention):
    with pytest.raises(error, match=mention):
        call()
