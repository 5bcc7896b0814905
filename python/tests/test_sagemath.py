"""Random expressions, on SageMath and on us. They must print the same, or raise the same."""

import random
import warnings

import pytest

import scrt

sage = pytest.importorskip("sage.all__sagemath_modules")
for part in "flint", "linbox", "ntl", "pari":
    pytest.importorskip(f"sage.all__sagemath_{part}")
from sage.rings.polynomial.ore_polynomial_ring import OrePolynomialRing  # noqa: E402

# For each kind of value, the ways to make one. A letter in braces is a smaller value of that kind:
# e an element, k one of the prime field, n an integer, c and s commutative and skew polynomials,
# v a vector of 3 entries, m a 3 × 3 matrix, r a 2 × 3 matrix.
# SageMath fails on a power of the skew polynomial 0, and does not make a skew gcd with 0 monic.
GRAMMAR = {
    "n": [],
    "k": ["K({n})", "{k} * {k} - {n}", "{e}.trace()", "{e}.norm()", "{k} / {k}"],
    "e": """{e} + {e}; {e} - {n}; {n} - {e}; {e} * {e}; {e} * {k}; {k} + {e}; -{e}; {e} / {e};
        ~{e}; {e} ** {n}; {e} ** p; {e} ** (q + 3); {e} ** (p ** (70 * (q > p))); theta({e});
        (theta ** {n})({e}); F({n}); F(str({e})); F(0); {c}({e}); {c}[1];
        {c}.leading_coefficient(); {v} * {v}; {v}[-1]; {m}.det(); {m}.trace(); {r}[1, -1]""",
    "c": """{c} + {c}; {c} - {e}; {n} - {c}; {c} * {c}; {e} * {c}; {c} * {k}; {c} ** 2; {c} // {c};
        {c} % {c}; -{c}; {c}.gcd({c}); {c}.lcm({c}); {c}.derivative(); {c}.shift(2); {c}.shift(-1);
        {c}[:2]; {c}.reverse(); {c}({c}); P(str({c})); P({v}.list()); P({e}); P(0);
        {m}.charpoly('Y'); pow({c}, 11, Y**3 + {e}); (Y**2 + {e}) * {c}""",
    "s": """{s} + {s}; {s} - {e}; {n} * {s}; {s} * {s}; {e} * {s}; {s} * {e}; (X * {s} + 1) ** 2;
        {s} // {s}; {s} % {s}; {s}.left_quo_rem({s})[0]; {s}.left_quo_rem({s})[1];
        {s}.right_gcd({s} * X + 1); {s}.left_gcd({s} * X + 1); {s}.left_lcm({s});
        {s}.right_lcm({s}); {s}.right_monic(); {s}.left_monic(); {s}.conjugate(2); {s} << 2;
        {s} >> 1; R.minimal_vanishing_polynomial([{e}, {e}]); R({v}.list()); R({e}); R(0);
        R(str({s})); (X * {s} + 1).right_power_mod(5, X**2 + {e})""",
    "v": """{v} + {v}; {v} - {v}; {e} * {v}; {v} * {k}; {n} * {v}; {v} / (a + 0 * {e}); -{v};
        {v}[::-1]; {m} * {v}; {v} * {m}; {m}[1]; {m}.column(-1); {v}.pairwise_product({v});
        {v}.apply_map(theta); vector([{e}, 1, {k}]); vector(K, [{k}, {n}, 0]) + {v}; vector(F, 3);
        vector(F, {c}.padded_list(3))""",
    "m": """{m} + {m}; {m} - {e}; {m} * {m}; {e} * {m}; {m} * {n}; {m}.T; {m} ** 3; {m} ** 0; ~{m};
        {m}.rref(); {r}.T * {r}; {r}.stack({v}); matrix([{v}, {v}, {v}]); {m}[[2, 0, 0]];
        {m}[:, ::-1]; matrix(F, 3, 3, {e}); {m}.apply_map(lambda x: x * x);
        matrix(K, 3, [{n}, 1, 2, {k}, 4, 5, 6, 7, 8]) * {m}; {c}({m});
        diagonal_matrix(F, {v}.list()) + {m}; {v}.outer_product({v})""",
    "r": """{m}[:2]; {r} * {m}; {r} - {r}; {r}.rref(); matrix(F, 2, 3, {v}.list() * 2);
        {m}.delete_rows([1])""",
}

QUESTIONS = """{e}; {c}; {v}; {m}; {r}; {k}; {e} == {e}; {e} == {n}; {k} < {k}; {e} <= {e};
    {e}.is_square(); {e}.minpoly(); {e}.charpoly(); {e}.polynomial(); int({k}); {e} in K;
    latex({e}); latex({c}); latex({r}); latex({v}); {e}.parent(); {c}.degree(); {c}.coefficients();
    {c}.exponents(); {c}.is_monic(); {c}.divides({c}); {c}.quo_rem({c}); {c} == {e}; {c} < {c};
    (Y * {c} + 1).xgcd(Y**2 + {e}); {c}.inverse_mod(Y**3 + {e}); {c}.parent(); {c}.dict();
    P.lagrange_polynomial([({e}, {e}), ({e}, {e})]); {v}.hamming_weight(); {v}.support(); {v} == 0;
    {v}[5]; {v} + {v}[1:]; {v}.parent(); {m}.rank(); {r}.pivots(); {r}.nonpivots();
    {m}.is_invertible(); {r}.right_kernel_matrix().rref(); {m}.left_kernel_matrix().rref();
    {m}.solve_right({v}); {r}.solve_left({v}); {m}.solve_right({m}); {r}.solve_right({r});
    {r} * {r}; {r}.det(); {r}[2]; {r}.augment({r}); {r}.columns(); {m} == 1; {r}.parent();
    {r}.nullity(); {m}.submatrix(1, 1); {r}.tensor_product({r}).list()"""

SKEW_QUESTIONS = """{s}; {s}; {s}; {s}({e}); {s}[-1:]; {s}.degree(); {s}.right_divides({s});
    {s}.left_divides({s}); latex({s}); (X * {s} + 1).right_xgcd(X**2 + {e});
    (X * {s} + 1).left_xgcd(X**2 + {e}); {s}.left_xlcm({s}); {s}.right_xlcm({s}); {s}.parent();
    R.lagrange_polynomial([(F(1), {e}), (a, {e})]); vector({e}); F(vector({e})); {e}.frobenius(2);
    {e}.to_integer(); {e}.matrix(); theta"""

# These are slow in SageMath on a large field.
SMALL_QUESTIONS = """{c}.factor(); {c}.roots(); {c}.is_irreducible(); ({e} ** 2).sqrt() ** 2;
    (a + 0 * {e}).multiplicative_order()"""
TABLED_QUESTIONS = """({e} ** 2).sqrt(); (a * a ** {n}).log(a); list(F)[:9]; {s}.is_irreducible();
    {s}.reduced_norm(); {s}.reduced_trace()"""


def options(text):
    return text if isinstance(text, list) else [" ".join(each.split()) for each in text.split(";")]


class Drawn:
    """Fills the braces of a template."""

    def __init__(self, rng, order, depth):
        self.rng, self.order, self.depth = rng, order, depth

    def __getitem__(self, kind):
        rng = self.rng
        if kind == "n":
            return f"({rng.choice([0, 1, 2, -1, 5, -7, 3**50])})"
        if self.depth and rng.random() < 0.8:
            return (
                "("
                + rng.choice(options(GRAMMAR[kind])).format_map(
                    Drawn(rng, self.order, self.depth - 1)
                )
                + ")"
            )
        count = {"e": 1, "k": 1, "v": 3, "m": 9, "r": 6}.get(kind) or rng.randint(1, 4)
        values = ", ".join(f"F.from_integer({rng.randrange(self.order)})" for _ in range(count))
        make = {
            "e": "{}",
            "k": "{}.trace()",
            "c": "P([{}])",
            "s": "R([{}])",
            "v": "vector([{}])",
            "m": "matrix(3, [{}])",
            "r": "matrix(2, 3, [{}])",
        }
        return make[kind].format(values)


def names(system, field):
    p, m = int(field.characteristic()), int(field.degree())
    F = system.GF((p, m), "a", modulus=[int(c) for c in field.modulus()]) if m > 1 else system.GF(p)
    theta, P = F.frobenius_endomorphism(), system.PolynomialRing(F, "Y")
    R = (scrt.OrePolynomialRing if system is scrt else OrePolynomialRing)(F, theta, "X")
    shared = {
        name: getattr(system, name) for name in ("vector", "matrix", "diagonal_matrix", "latex")
    }
    return shared | dict(
        F=F,
        K=F.prime_subfield(),
        a=F.gen(),
        p=p,
        q=p**m,
        theta=theta,
        P=P,
        Y=P.gen(),
        R=R,
        X=R.gen(),
    )


def outcome(text, scope):
    try:
        return str(eval(text, scope))
    except (ArithmeticError, IndexError, NotImplementedError, TypeError, ValueError) as error:
        return next(kind for kind in type(error).__mro__ if kind.__module__ == "builtins")


def test_random_expressions(field, count=300):
    warnings.simplefilter("ignore")
    ours, theirs, order = names(scrt, field), names(sage, field), int(field.order())
    questions = options(QUESTIONS) + options(SKEW_QUESTIONS) * (field.degree() > 1)
    questions += options(SMALL_QUESTIONS) * (order < 2**64) + options(TABLED_QUESTIONS) * (
        field.degree() > 1 and order < 2**16
    )
    rng, differences, answered = random.Random(order), [], 0
    for _ in range(count):
        text = rng.choice(questions).format_map(Drawn(rng, order, rng.randint(0, 2)))
        found, expected = outcome(text, ours), outcome(text, theirs)
        answered += isinstance(expected, str)
        # SageMath refuses long exponents in some prime fields.
        if expected not in (found, OverflowError):
            differences.append((len(text), text, found, expected))
    assert sorted(differences)[:5] == [] and answered > count // 2


def test_sagemath_integers_act_on_our_values():
    two, F = sage.Integer(2), scrt.GF(sage.Integer(3) ** 4, names=("a",))
    R = F["X", F.frobenius_endomorphism(sage.Integer(1))]
    (a,), (X,) = F._first_ngens(1), R._first_ngens(1)
    v, A = scrt.vector([a, two]), scrt.matrix(F, two, two, [a, 1, 0, two])
    for x in a, F.prime_subfield()(2), X + a, A:
        for result, expected in (
            (two * x, 2 * x),
            (x * two, x * 2),
            (two - x, 2 - x),
            (x + two, x + 2),
            (x**two, x * x),
        ):
            assert type(result) is type(x) and result == expected
    assert (two / a, two * v, v[sage.Integer(1)], two == F(5)) == (2 / a, 2 * v, 2, True)
    assert (F(sage.QQ(1) / 2), a ** (sage.QQ(4) / 2)) == (~F(2), a * a)


def test_conversions_are_explicit_and_check_the_modulus(field):
    x, R = field.random_element(), field["X", field.frobenius_endomorphism()]
    for value in x, R([x, 1, x]), scrt.vector([x, 1]), scrt.matrix([[x], [1]]):
        theirs = value._sage_()
        assert type(theirs).__module__.startswith("sage.") and str(theirs) == str(value)
        assert value.parent()(theirs) == value
    for mixed in lambda: x + x._sage_(), lambda: x._sage_() * x, lambda: x * sage.GF(7)(3):
        pytest.raises(TypeError, mixed)
    for other in (
        sage.GF(9, "a", modulus=[1, 0, 1]),
        sage.GF(256, "a", modulus="first_lexicographic"),
    ):
        pytest.raises(TypeError, field, other.gen())
        pytest.raises(TypeError, scrt.GF(other.order(), "a"), other.gen())
        assert str(scrt.GF(other.order(), "a", other.modulus())(other.gen() ** 9)) == str(
            other.gen() ** 9
        )
