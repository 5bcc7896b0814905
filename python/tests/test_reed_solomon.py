"""Cyclic and systematic codes, beside reedsolo and galois."""

import pickle
import random
import subprocess
import sys

import pytest

from scrt import GF, Code, vector


def command(folder, name, data):
    arguments = [sys.executable, "-m", "scrt", name, folder / "code.toml", "--notation", "bytes"]
    return subprocess.run(arguments, input=data, capture_output=True, check=True).stdout


def damaged(data, length, errors, draw):
    copy = bytearray(data)
    for start in range(0, len(copy), length):
        for place in draw.sample(range(start, min(start + length, len(copy))), errors):
            copy[place] ^= draw.randrange(1, 256)
    return bytes(copy)


@pytest.mark.parametrize(
    ("parity", "length", "first_root", "modulus", "root"),
    [(10, 255, 0, 0x11D, 2), (32, 255, 112, 0x187, 173), (7, 40, 1, 0x11B, 3)],
)
def test_files_pass_to_and_from_reedsolo(tmp_path, parity, length, first_root, modulus, root):
    codec = pytest.importorskip("reedsolo").RSCodec(parity, length, first_root, modulus, root)
    (tmp_path / "code.toml").write_text(
        f'family = "cyclic-reed-solomon"\nfield = "GF(256)"\n{modulus = }\n{length = }\n'
        f"dimension = {length - parity}\n{first_root = }\n{root = }\n"
    )
    draw = random.Random(parity)
    data = draw.randbytes(1001)
    theirs, ours = bytes(codec.encode(data)), command(tmp_path, "encode", data)
    assert ours == theirs
    assert command(tmp_path, "decode", damaged(theirs, length, parity // 2, draw)) == data
    assert codec.decode(damaged(ours, length, parity // 2, draw))[0] == data


@pytest.mark.parametrize(("order", "n", "k", "c"), [(16, 15, 9, 1), (31, 10, 4, 3)])
def test_the_codes_of_galois(order, n, k, c):
    galois = pytest.importorskip("galois")
    theirs = galois.ReedSolomon(n, k, c=c, field=galois.GF(order, compile="python-calculate"))
    ours = Code.cyclic_reed_solomon(GF(order, "a"), n, k, c, theirs.alpha)
    assert ours.generator_matrix().to_integers().tolist() == theirs.G.tolist()


def test_a_systematic_message_is_a_vector():
    F = GF(16, "a")
    plain = Code.random(F["X", F.frobenius_endomorphism()], [2, 1, 2, 2], 3)
    code, data = pickle.loads(pickle.dumps(plain.systematic())), vector(F, [F.gen(), 0, 0])
    assert code.is_systematic() and code != plain and code.systematic(False) == plain
    word = code.encode(data)
    assert word[:3] == data and word in plain and len(code.random_message()) == 3
    assert code.decode_to_message(word + code.random_error(2)) == data
    with pytest.raises(ValueError, match="inside block 1"):
        Code.skew_crt(plain.moduli(), 1).systematic()
