"""Subspaces, extensions and quotients against the sets of their elements, and the rank families."""


import pytest

from scrt import (
    GF,
    Extension,
    polygen,
    set_random_seed,
    span,
    vector,
)

F = GF(2**6, "a")
a = F.gen()


@pytest.fixture(autouse=True)
def seeded():
    set_random_seed(1)


def test_subspaces_are_the_sets_of_their_vectors():
    whole = GF(3) ** 4
    U, V = whole.random_subspace(2), whole.random_subspace(3)
    us, vs = ({tuple(x) for x in space} for space in (U, V))
    assert {tuple(x) for x in U & V} == us & vs == {tuple(x) for x in whole if x in U and x in V}
    assert U + V == sum([U, V]) == whole.span([*us, *vs]) and len(us) == U.cardinality()
    assert U.dual() == whole.span(x for x in whole if not U.basis_matrix() * x)
    assert U.shortened(0) == (GF(3) ** 3).span(x[1:] for x in us if not x[0])
    assert U.punctured([0]) == span(GF(3), [x[1:] for x in us])
    assert V.random_subspace(1) < V < whole and whole >= V and not V <= GF(3) ** 5
    assert len({whole, whole.span(whole.basis()), whole.zero_subspace().dual()}) == 1
    x = V.random_element()
    assert V.coordinate_vector(x) * V.basis_matrix() == x == V(x)


def test_a_skew_cyclic_code_holds_its_shifts():
    field = GF(4, "a")
    g = field["X", field.frobenius_endomorphism()]("X^2 + a*X + a")
    code = g.cyclic_code(4)
    assert code.dimension() == 2
    assert all(vector([x[3], *x[:3]]).frobenius() in code for x in code)


def test_spans_are_the_sets_of_their_elements():
    for extension in Extension(F), Extension(F, 2).normal(), Extension(F, GF(8, "c")):
        S, T = extension.random_subspace(1), extension.random_subspace(2)
        assert set(T) == {x for x in F if x in T} and len(set(T)) == T.cardinality()
        assert set(S & T) == set(S) & set(T) and set(S + T) == {x + y for x in S for y in T}
        assert S * T == extension.span(x * y for x in S for y in T)
        assert set(a * S) == {a * x for x in S} and extension.subfield().gen() * S == S
        assert set(S) == {x for x in F if not S.operator()(x)}
        assert S & T <= S <= sum([S, T]) and not S < S


def test_a_quotient_computes_remainders():
    X = polygen(F, "X")
    g = a * X**7 + X + 1
    Q, f, h = X.parent().quotient(g), X**9 + a, X**6 + X
    assert (Q(f) * h - 1).lift() == (f * h - 1) % g and f * Q(h) == Q(f * h)
    assert (Q(f) ** -2).lift() == pow(f, -2, g) and a / Q(f) * f == a
    assert vector(Q(h)) * Q(f).matrix() == vector(Q(f * h))
    assert Q(str(Q(f))) == Q(f) and Q(g).list() == [0] * 7
