"""Subspaces, extensions and quotients against the sets of their elements, and the rank families."""

import math
import pickle

import pytest

from scrt import (
    GF,
    Code,
    DecodingError,
    Extension,
    matrix,
    polygen,
    random_matrix,
    random_vector,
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
    assert (len(U), U.rank(), U.coordinates(U.gen(1).list())) == (9, 2, [0, 1])
    assert 0 in U and 1 not in U and U and not U.zero_subspace()
    assert U.parity_check_matrix().right_kernel() == U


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
        assert S and not extension.span(extension.elements([]))


def test_subfields_and_reduced_norms_are_those_of_sagemath():
    theta = F.frobenius_endomorphism(2)
    (K, embed), X = theta.fixed_field(), F["X", theta].gen()
    norm = (X**2 + a * X + a**5).reduced_norm()
    assert (str(norm), norm.base_ring()) == ("z^2 + a_fixed*z + a_fixed + 1", K)
    assert {embed(c) for c in K} == {x for x in F if theta(x) == x}
    assert [f"{k.gen()} {to(k.gen())}" for k, to in F.subfields()] == [
        "1 1",
        "a2 a^3 + a^2 + a",
        "a3 a^5 + a^4 + a^2 + 1",
        "a a",
    ]
    assert GF(2**6).subfield(2) is GF(4) and pickle.loads(pickle.dumps(embed)) == embed
    with pytest.raises(ValueError, match="not in the subfield"):
        embed.section()(a)


def test_wide_fields_work_like_any():
    field = GF(2**571, "a")
    assert str(field.modulus()) == "x^571 + x^10 + x^5 + x^2 + 1"
    x = field.from_integer(2**570 + 1)
    assert (x * ~x, x.to_integer(), pickle.loads(pickle.dumps(x))) == (1, 2**570 + 1, x)
    code = Code.random(Extension(field).ring(), 9, 3, "gabidulin")
    error = code.random_error(3)
    assert code.decode_syndrome(code.syndrome(error)) == error


def test_a_quotient_computes_remainders():
    X = polygen(F, "X")
    g = a * X**7 + X + 1
    Q, f, h = X.parent().quotient(g), X**9 + a, X**6 + X
    assert (Q(f) * h - 1).lift() == (f * h - 1) % g and f * Q(h) == Q(f * h)
    assert (Q(f) ** -2).lift() == pow(f, -2, g) and a * Q(f).inverse_of_unit() * f == a / Q(
        f
    ) * f == a
    assert vector(Q(h)) * Q(f).matrix() == vector(Q(f * h))
    assert Q(str(Q(f))) == Q(f) and Q(g).list() == [0] * 7


def test_the_rank_families():
    ring = Extension(GF(2**16, "a")).ring()
    for family in "extended-gabidulin", "q-crt":
        code = Code.random(ring, 36, 2, family)
        message, error = code.random_message(), code.random_error(3)
        assert code.weight(error) == 3 and code.log2_failure_probability(3) < -15
        assert code.decode_to_message(code.encode(message) + error) == message
        assert code.decode_syndrome(code.syndrome(error)) == error
        assert Code.loads(code.dumps()) == code
        with pytest.raises(DecodingError):
            code.decode_syndrome(random_vector(code.base_field(), 34))
        with pytest.raises(ValueError, match=family):
            code.decode_to_message(error, erasures=[0])
    assert Code.random(ring, [3, 4], 1, "q-crt").degrees() == [3, 4]


def test_syndromes_take_erasures_and_interleaving():
    code = Code.random(Extension(GF(2**20, "a")).ring(), 8, 2, "gabidulin")
    errors = code.random_error(4, interleaving="vertical", words=2)
    assert code.decode_syndrome(map(code.syndrome, errors), interleaving="vertical") == errors
    lost = random_vector(code.base_field(), 6).concatenate([0, 0])
    assert code.decode_syndrome(code.syndrome(lost), erasures=range(6)) == lost
    assert [code.log2_failure_probability(t) for t in (3, 4)] == [-math.inf, 0]


def test_values_pickle_and_hash():
    extension, quotient = Extension(F, 2).dual(), F["X"].quotient([1, a, 1], "y")
    subspace = random_matrix(F, 3, 4, rank=2).row_space()
    for value in extension, extension.random_subspace(2), quotient, quotient.gen(), subspace:
        copy = pickle.loads(pickle.dumps(value))
        assert (copy, hash(copy), repr(copy)) == (value, hash(value), repr(value))


@pytest.mark.parametrize(
    ("error", "mention", "call"),
    [
        (ValueError, "divide 6", lambda: Extension(F, 4)),
        (ValueError, "no subfield", lambda: Extension(F, GF(9))),
        (ValueError, "rank 1", lambda: Extension(F, 3, [1, 1])),
        (ValueError, "at most", lambda: Extension(F).random_vector(2, 3)),
        (ValueError, "at most 2", lambda: random_matrix(F, 2, 5, rank=3)),
        (ValueError, "must fix", lambda: Extension(F, 2).roots(Extension(F).ring().gen())),
        (ValueError, "6 entries", lambda: Extension(F).elements([[1, 0]])),
        (TypeError, "commutative", lambda: Extension(F).roots(polygen(F))),
        (TypeError, "a list", lambda: Extension(F).span(a)),
        (TypeError, "a list", lambda: Extension(F).span(Extension(F).span([a]))),
        (TypeError, "one field", lambda: Extension(F).span([a]) + Extension(F, 2).span([a])),
        (ZeroDivisionError, "zero", lambda: Extension(F).span([a]) / 0),
        (ZeroDivisionError, "factor", lambda: ~F["X"].quotient([0, 1]).gen()),
        (
            TypeError,
            "operand",
            lambda: F["X"].quotient([1, 1]).gen() + F["X"].quotient([a, 1]).gen(),
        ),
        (ArithmeticError, "lie in one", lambda: F**2 + F**3),
        (IndexError, "below the length", lambda: (F**2).punctured([2])),
        (TypeError, "not in", lambda: matrix(F, [[1, 0]]).row_space()([0, 1])),
        (ValueError, "right divisor", lambda: polygen(F).cyclic_code(3)),
    ],
)
def test_refusals(error, mention, call):
    with pytest.raises(error, match=mention):
        call()


def test_rows_meet_in_the_larger_field_whichever_comes_first():
    low, high = [GF(2)(1), GF(2)(0)], [F(1), a]
    for rows in [low, high], [vector(low), vector(high)], [low, iter(high)], [[1, 0], high]:
        A = matrix(rows)
        assert (A.base_ring(), A.list()) == (F, [1, 0, 1, a])
    assert matrix([high, low]).base_ring() is matrix(F, [low, low]).base_ring() is F
    with pytest.raises(ValueError, match="2 entries, but has 1"):
        matrix([high, [a], [a, a, a]])
