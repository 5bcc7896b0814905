"""Codes, against SageMath's vectors and the command."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

from scrt import GF, Code, DecodingError, matrix, merge_results, vector

DATA = Path(__file__).parents[2] / "data"
F = GF(2**6, "a")
a, R = F.gen(), F["X", F.frobenius_endomorphism()]
X = R.gen()


def command(*arguments):
    return subprocess.run(
        [sys.executable, "-m", "scrt", *map(str, arguments)], capture_output=True, text=True
    )


@pytest.mark.parametrize("path", sorted(DATA.glob("sagemath/*.toml")), ids=lambda path: path.stem)
def test_the_values_of_sagemath(path):
    C, stored = Code.load(path), json.loads(path.with_suffix(".json").read_text())
    elements = C.base_field().from_integers
    assert Code.loads(C.dumps()) == C and C.lclm().list() == elements(stored["lclm"]).list()
    for case in stored["cases"]:
        received = elements(case["received"])
        assert C.encode(elements(case["message"])) == elements(case["codeword"])
        assert C.weight(elements(case["error"])) == case["weight"]
        assert C.lift(received) == C.ring()(elements(case["lift"]))
        if case["decoded"] is None:
            pytest.raises(DecodingError, C.decode_to_message, received)
        else:
            assert C.decode_to_message(received) == C.ring()(elements(case["decoded"]))


def test_each_family_evaluates_as_it_says():
    f, points = a * X + a**5, [a**i for i in range(4)]
    assert Code.gabidulin(R, points, 2).encode(f).list() == [f(b) for b in points]
    assert Code.skew_reed_solomon(R, points, 2).encode(f).list() == [f % (X - b) for b in points]
    assert Code.reed_solomon(points, 2, points).encode([a**5, a]).list() == [
        b * (a * b + a**5) for b in points
    ]
    S = F["X", F.frobenius_endomorphism(2)]
    C = Code.linearized_reed_solomon(S, [1, a], [points[:2], points[:3]], 2)
    assert C.encode([0, 1]).list() == [c * b**4 for c, n in ((1, 2), (a, 3)) for b in points[:n]]


def test_matrices_weights_and_notations(field):
    C = Code.random(field["X", field.frobenius_endomorphism()], [1, 2, 3], 2)
    c, H = C.random_element(), C.parity_check_matrix()
    for weight in C.weights():
        e = C.random_error(weight)
        assert C.distance(c + e, c) == weight and H * (c + e) == C.syndrome(e)
        assert all(
            C.parse_word(C.format_word(e, name), name) == e for name in ("text", "int", "hex")
        )
    assert c in C and c[1:] not in C and H * C.generator_matrix().T == 0


def test_erasures_of_each_kind():
    C = Code.gabidulin(R, [a**i for i in range(6)], 2)
    c, f = C.encode(X + a), X + a
    holes = c + vector([a, 0, a**2, a**3, 0, a**4])
    pytest.raises(DecodingError, C.decode_to_message, holes)
    for erasures in [5, 0, 2, 3], vector(GF(2), [1, 0, 1, 1, 0, 1]):
        assert C.decode_to_message(holes, erasures=erasures) == f
    assert C.decode_to_code(holes, error_values=[a, a**2, a**3, a**4], algorithm="linear") == c
    rows = matrix.identity(GF(2), 6)[[0, 2]]
    assert C.decode_to_message(holes, error_locations=rows, error_values={0: [a**3, a**4]}) == f
    with pytest.raises(DecodingError, match="too many"):
        C.decode_to_message(c, erasures=range(5))


@pytest.mark.parametrize("direction", ["horizontal", "vertical"])
def test_interleaving_passes_the_unique_radius(direction):
    E = GF(2**30, "a")
    C = Code.random(E["X", E.frobenius_endomorphism()], 12, 3, "gabidulin")
    messages = [C.random_message() for _ in range(3)]
    sent, error = (
        matrix(map(C.encode, messages)),
        C.random_error(6, interleaving=direction, words=3),
    )
    assert C.weight(error, interleaving=direction) == 6 > C.decoding_radius()
    assert C.decode_to_message(sent + error, interleaving=direction) == messages
    assert C.decode_to_code(list(sent + error), interleaving=direction) == sent


def test_a_campaign_gives_the_rows_of_the_command(tmp_path):
    C, heard = Code.gabidulin(R, [a**i for i in range(6)], 3), []
    C.save(tmp_path / "code.toml")
    flags = "--weights 1-3 --trials 400 --seed 9 --horizontal 2 --full-words --format json".split()
    printed = json.loads(command("simulate", tmp_path / "code.toml", *flags).stdout)
    options = dict(interleaving="horizontal", words=2, full_words=True)
    rows = C.simulate(range(1, 4), 400, 9, progress=lambda *news: heard.append(news), **options)
    assert (rows, heard[-1], C.fingerprint()) == (
        printed["results"],
        (1200, 1200),
        printed["code"]["fingerprint"],
    )
    assert (
        merge_results(C.simulate([1, 2, 3], 400, 9, f"{i}/3", **options) for i in (1, 2, 3)) == rows
    )
    assert command("info", tmp_path / "absent.toml").returncode == 2


def test_a_loaded_code_takes_words_under_another_name():
    C = Code.random(GF(81)["X"], 5, 2, "reed-solomon")
    f = C.random_message()
    assert Code.loads(C.dumps()).decode_to_message(C.encode(f)).list() == [
        GF(81, "a").from_integer(c.to_integer()) for c in f
    ]
    assert Code.loads("field = 'GF(7)'\ndimension = 1\nmoduli = ['X', 'X + 1']").base_field() is GF(
        7
    )
    with pytest.warns(UserWarning, match="line 1"):
        Code.loads("field = 'GF(4^2)'\ndimension = 1\nmoduli = ['X']")


@pytest.mark.parametrize(
    "error, mention, text",
    [
        (FileNotFoundError, "absent", "Code.load('absent.toml')"),
        (ValueError, "line 1", "Code.loads('field = 6')"),
        (ValueError, "depends", "Code.gabidulin(R, [1, a, a + 1], 1)"),
        (ValueError, "dimension", "Code.gabidulin(R, [1, a], 3)"),
        (TypeError, "ring", "Code.gabidulin(F, [1, a], 1)"),
        (TypeError, "ring", "Code.skew_crt([X, F['X'].gen() + 1], 1)"),
        (ValueError, "4 entries", "C.decode_to_message([1, 2])"),
        (
            TypeError,
            "modulus",
            "C.decode_to_message(vector(GF(64, 'a', [1, 1, 0, 0, 0, 0, 1]), 4))",
        ),
        (ValueError, "2 entries", "C.encode([1])"),
        (ValueError, "degree", "C.encode(X**2)"),
        (TypeError, "twist", "C.encode(F['X'].gen())"),
        (ValueError, "weight 5", "C.random_error(5)"),
        (ValueError, "sideways", "C.random_error(1, interleaving='sideways', words=2)"),
        (ValueError, "words", "C.decode_to_message([], interleaving='vertical')"),
        (ValueError, "4", "C.decode_to_message([0] * 4, erasures=[4])"),
        (TypeError, "erasure", "C.decode_to_message([0] * 4, erasure=[1])"),
        (ValueError, "shard", "C.simulate([1], 9, shard=(0, 2))"),
        (ValueError, "seed", "C.simulate([1], 9, -1)"),
    ],
)
def test_bad_input(error, mention, text):
    with pytest.raises(error, match=mention):
        eval(text, globals() | {"C": Code.gabidulin(R, [1, a, a**2, a**3], 2)})
