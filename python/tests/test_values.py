"""What Python users ask of any value: pickles, copies, hashes, indices, types and clear errors."""

import copy
import os
import pickle
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import pytest

import scrt
from scrt import GF, ZZ, Code, PolynomialRing, matrix, vector

FIXTURES = Path(__file__).parents[2] / "data/fixtures"


def values_over(F):
    x, theta = F.from_integer(F.order() - 1), F.frobenius_endomorphism()
    R, P = F["X", theta], F["Y"]
    v, A = vector([x, 1, 0]), matrix([[x, 1], [0, x], [1, 1]])
    code = Code.skew_crt([R.gen() ** 2, R.gen() + x], 1)
    return [
        F,
        x,
        theta,
        R,
        P,
        R([x, 0, 1]),
        P(0),
        (x * P.gen() ** 2).factor(),
        v,
        A,
        A.rref(),
        A[:0],
        v.parent(),
        A.parent(),
        F.order(),
        code,
    ]


def test_every_value_survives_pickles_and_copies(field):
    for value in values_over(field):
        twins = [
            pickle.loads(pickle.dumps(value, protocol))
            for protocol in range(pickle.HIGHEST_PROTOCOL + 1)
        ]
        for twin in [*twins, copy.copy(value), copy.deepcopy(value)]:
            assert (twin, type(twin), repr(twin)) == (value, type(value), repr(value))
            assert isinstance(value, scrt.Vector | scrt.Matrix) or hash(twin) == hash(value)
    assert pickle.loads(pickle.dumps(matrix(field, 2).rref())).is_immutable()


def test_stored_pickles_still_open():
    stored = [*FIXTURES.glob("*/*.pickle")]
    for path in stored:
        for value, printed in pickle.loads(path.read_bytes()):
            assert repr(value) == printed
    assert stored


def test_equal_values_hash_alike():
    F, K = GF(7**3, "a"), GF(7)
    assert len({3, K(3), F(3), F["X"](3), K["X"](10)}) == 1
    assert len({K["X"]([1, 2]), F["X"]([1, 2])}) == 1
    assert hash(GF(2**64 - 59)(-1)) == hash(2**64 - 60)
    v = vector(K, [1, 2])
    pytest.raises(TypeError, hash, v)
    v.set_immutable()
    assert {v: 1}[vector(F, [1, 2], immutable=True)] == 1


def test_a_copy_changes_alone():
    F = GF(5)
    A = matrix(F, 2, 3, range(6))
    for B in copy.copy(A), matrix(A), +A, A.change_ring(F):
        B[0, 0] = 4
    v = A.row(0)
    v[:2] = 3, 3
    vector(v)[0] = 1
    assert (A[0, 0], v.list()) == (0, [3, 3, 2])
    pytest.raises(ValueError, A[0].__setitem__, 0, 1)


def test_indices_are_those_of_lists():
    F = GF(101)
    rows = [[5 * i + j for j in range(5)] for i in range(4)]
    A, v = matrix(F, rows), vector(F, rows[1])
    ends = [None, 0, 2, -1, -9, 9]
    for part in (slice(i, j, step) for i in ends for j in ends for step in (None, 2, -1)):
        assert v[part].list() == rows[1][part]
        assert A[part, part].list() == [x for row in rows[part] for x in row[part]]
    A[-1], A[:2, 0], A[2, 1:3] = v, 0, [70, 80]
    A.swap_columns(0, 4)
    A.add_multiple_of_row(0, 1, -1)
    assert A == matrix(
        F, [[-5, -5, -5, -5, 0], [9, 6, 7, 8, 0], [14, 70, 80, 13, 10], [9, 6, 7, 8, 5]]
    )


def test_anything_with_an_index_is_an_integer():
    class Three:
        def __index__(self):
            return 3

    F, n = GF(Three()), Three()
    E = GF((n, n), "a")
    a, X = E.gen(), E["X"].gen()
    assert (a + n, n * a, a**n, X**n, n - X, E.from_integer(n)) == (
        a,
        0,
        a * a * a,
        X * X * X,
        -X,
        a,
    )
    assert matrix(F, n, n)[F(1), -1] == vector(F, 4)[n] == 0


def test_the_order_of_a_field_divides_exactly():
    F = GF(2**200, "a")
    unit = F.gen() ** ((F.order() - 1) / 3)
    assert unit**3 == 1 and F.degree() / 3 == Fraction(200, 3) and ZZ(2) ** -1 == Fraction(1, 2)
    assert [ZZ(n).perfect_power() for n in (64, -64, 12, 1)] == [(2, 6), (-4, 3), (12, 1), (1, 1)]


def test_powers_agree_with_products(field):
    x, p, q = field.gen() + 1, field.characteristic(), field.order()
    assert x ** (p * p) == (x ** (p - 1) * x) ** (p - 1) * x ** (p - 1) * x
    assert x ** (p**300) == x.frobenius(300) and x ** (q**9 + 1) == x * x
    assert field(0) ** ((q - 1) << 80) == 0


def test_names_are_the_users():
    F = GF(25, "X")
    f = F["a"]("(X + 7)*a**2 + 10*a + X^-1*X")
    assert (str(f), scrt.latex(GF(4, "alpha").gen()), f._repr_latex_()) == (
        "(X + 2)*a^2 + 1",
        "\\alpha",
        "$\\displaystyle \\left(X + 2\\right) a^{2} + 1$",
    )


def test_moduli_by_name():
    assert str(GF(256, "a", "minimal_weight").modulus()) == "x^8 + x^4 + x^3 + x + 1"
    assert str(GF(9, "a", "first_lexicographic").modulus()) == "x^2 + 1"
    assert GF(7, modulus="primitive").gen() + GF(7).gen() == 4
    assert GF(4, "a", "random") is GF(4, "a") is GF((2, 2), "a", [1, 1, 1])


F, K = GF(9, "a"), GF(7)
a, P, R = F.gen(), F["Y"], F["X", F.frobenius_endomorphism()]


@pytest.mark.parametrize(
    "error, mention, text",
    [
        (ValueError, "6", "GF(6)"),
        (ValueError, "at least 2", "GF(-4)"),
        (ValueError, "prime", "GF((4, 2))"),
        (ValueError, "limit", "GF(2**100000)"),
        (ValueError, "limit", "GF(3**100000)"),
        (ValueError, "limit", "GF((2, 10**12))"),
        (ValueError, "irreducible", "GF(9, 'a', [2, 0, 1])"),
        (ValueError, "a b", "GF(9, 'a b')"),
        (TypeError, "1.5", "F(1.5)"),
        (TypeError, "Finite Field in b", "F(GF(9, 'b').gen())"),
        (TypeError, "unsupported operand", "a + GF(81).gen()"),
        (TypeError, "prime field", "int(a)"),
        (NameError, "b", "F('b + 1')"),
        (ValueError, "column|end", "F('a +')"),
        (ValueError, "9", "F.from_integer(9)"),
        (RuntimeError, "xor", "a ^ 2"),
        (ZeroDivisionError, "zero", "K(0) ** -1"),
        (TypeError, "unsupported operand", "P.gen() + R.gen()"),
        (TypeError, "unsupported operand", "P.gen() + F['Z'].gen()"),
        (NotImplementedError, "one variable", "PolynomialRing(F, 'x, y')"),
        (NotImplementedError, "fractions", "1 / P.gen()"),
        (TypeError, "finite field", "matrix([[1, 2]])"),
        (TypeError, "finite field", "matrix(ZZ, 2)"),
        (TypeError, "finite field", "vector([1, 2])"),
        (TypeError, "Finite Field", "vector([a, K(1)])"),
        (ValueError, "2", "matrix(F, [[1], [1, 2]])"),
        (ValueError, "4", "matrix(F, 2, 2, [1])"),
        (ArithmeticError, "-1", "matrix(F, -1, 2)"),
        (MemoryError, "bytes", "scrt.zero_matrix(F, 10**6, 10**6)"),
        (MemoryError, "bytes", "scrt.random_matrix(F, 10**12, 10**12)"),
        (MemoryError, "bytes", "scrt.identity_matrix(F, 10**7)"),
        (MemoryError, "bytes", "matrix(F, 10**6, 1) * matrix(F, 1, 10**6)"),
        (MemoryError, "bytes", "matrix(F, 1, 10**6).right_kernel_matrix()"),
        (MemoryError, "bytes", "vector(F, 10**14)"),
        (MemoryError, "bytes", "R.gen() ** 10**14"),
        (MemoryError, "bytes", "P.gen().padded_list(10**14)"),
        (MemoryError, "bytes", "P.random_element(10**14)"),
        (OverflowError, "at most", "vector(F, 10**30)"),
    ],
)
def test_bad_input(error, mention, text):
    with pytest.raises(error, match=mention):
        eval(text, globals() | {"PolynomialRing": PolynomialRing})


def test_the_stubs_match_the_module(tmp_path):
    paths = (
        {"MYPYPATH": str(Path(scrt.__file__).parents[1])}
        if "site-packages" not in scrt.__file__
        else {}
    )
    command = [sys.executable, "-m", "mypy.stubtest", "scrt._native"]
    run = subprocess.run(
        command, capture_output=True, text=True, cwd=tmp_path, env=os.environ | paths
    )
    assert run.returncode == 0, run.stdout


def test_importing_loads_nothing_heavy():
    check = "import scrt, sys; assert not {'numpy', 'fractions', 'random'} & sys.modules.keys()"
    subprocess.run(
        [sys.executable, "-S", "-c", check],
        check=True,
        env={"PYTHONPATH": str(Path(scrt.__file__).parents[1])},
    )


def test_elements_sort_in_the_order_of_sagemath():
    assert [x.to_integer() for x in sorted(GF(9, "a"))] == [*range(9)]
    a = GF(3**20, "a").gen()
    assert sorted([a + 2, a * a, 2 * a, a - a]) == [0, 2 * a, a + 2, a * a]
    b = GF((2**64 - 59, 2), "b").gen()
    assert sorted([b, b + 1, -b, b - 1]) == [b - 1, -b, b, b + 1]


def test_a_gcd_with_zero_is_the_other_polynomial():
    f, zero = a * P.gen() + 1, P(0)
    assert [(d, d.parent()) for d in (f.gcd(zero), zero.gcd(f))] == [(f, P)] * 2
    assert zero.gcd(0).is_zero()


@pytest.mark.parametrize("order", [2, 9, 251, 256, 257, 4096])
def test_remembered_results_are_those_of_vectors(order):
    F = GF(order, "a")
    ys = [F.from_integer(n) for n in range(order - 1, 0, -1 - order // 40)]
    v, ones = vector(ys), vector(F, [1] * len(ys))
    for x in [F(0), *ys] * 2:
        found = [[x + y, x - y, x * y, x / y * y] for y in ys]
        assert matrix(found).T == matrix([x * ones + v, x * ones - v, x * v, x * ones])
        pytest.raises(ZeroDivisionError, lambda x=x: x / F(0))


def test_the_algorithms_of_random_matrices():
    F = scrt.GF(25, "a")
    assert {scrt.random_matrix(F, n, algorithm="unimodular").det() for n in range(9)} == {1}
    assert scrt.random_matrix(F, 4, 5, algorithm="echelonizable", rank=2).rank() == 2
    pytest.raises(ValueError, scrt.random_matrix, F, 2, 3, algorithm="unimodular")
    pytest.raises(ValueError, scrt.random_matrix, F, 2, algorithm="echelonizable")
    assert {scrt.ZZ.random_element(2, 5) for _ in range(99)} == {2, 3, 4}
