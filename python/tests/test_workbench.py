"""The six research computations: as SageMath's users write them, and as our examples."""

import runpy
from pathlib import Path

import pytest

from scrt import set_random_seed

WORKBENCH = runpy.run_path(str(Path(__file__).parents[2] / "benches/peers/workbench.py"))


@pytest.fixture(params=["scripts", "examples"])
def run(request):
    if request.param == "scripts":
        pytest.importorskip("tomllib", reason="SageMath's scripts need Python 3.11")
    computations = WORKBENCH[request.param]()
    set_random_seed(1)
    return lambda name, **sizes: computations[name](**sizes)


def check_rate(result, exact):
    expected = exact * result["trials"]
    assert abs(result["failures"] - expected) < 3.5 * (expected * (1 - exact)) ** 0.5
    assert result.get("exact", exact) == pytest.approx(exact, abs=1e-4)


def test_extended_gabidulin(run):
    check_rate(run("extended_gabidulin", trials=150), 0.2299)


def test_lrpc(run):
    check_rate(run("lrpc", trials=150), 0.2299)


def test_q_crt(run):
    check_rate(run("q_crt", trials=40), 0.4213)


def test_distinguisher(run):
    assert run("distinguisher", m=31, n=22, k=5) == {
        "gabidulin": [6, 7, 8, 9, 10],
        "random": [10, 15, 20, 22, 22],
    }


def test_ideal_code(run):
    assert run("ideal_code", trials=2, m=31, n=23, w=2) == {"decrypted": 2, "trials": 2}


def test_tower(run):
    assert run("tower", trials=3, e=2, r=5, t=3) == {"found": 3, "trials": 3}
