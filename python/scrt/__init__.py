"""Finite fields, matrices, skew polynomials and skew CRT codes, under SageMath's names.

>>> F = GF(2**8, "a")
>>> a = F.gen()
>>> R = OrePolynomialRing(F, F.frobenius_endomorphism(), "X")
>>> C = Code.gabidulin(R, [1, a, a**2, a**3], 2)
>>> C.decode_to_message(C.encode(R.gen() + a) + C.random_error(1))
X + a
"""

from copy import copy, deepcopy

from . import _elements  # noqa: F401
from ._campaigns import merge_results
from ._codes import Code
from ._commutative import CommutativePolynomial
from ._constructors import (
    block_diagonal_matrix,
    block_matrix,
    column_matrix,
    companion_matrix,
    diagonal_matrix,
    identity_matrix,
    matrix,
    ones_matrix,
    random_matrix,
    zero_matrix,
)
from ._decoding import DecodingError
from ._extensions import Extension, Span
from ._factorization import Factorization
from ._fields import GF, FiniteField
from ._frobenius import FrobeniusEndomorphism
from ._functions import (
    ceil,
    conway_polynomial,
    cputime,
    det,
    discrete_log,
    divisors,
    factor,
    factorial,
    flatten,
    floor,
    gaussian_binomial,
    next_prime,
    parent,
    power_mod,
    rank,
    srange,
    transpose,
    walltime,
    xgcd,
)
from ._integer_codes import IntegerCode
from ._integers import ZZ, Integer, binomial, gcd, is_prime, lcm, prod
from ._matrices import Matrix
from ._native import VERSION as __version__  # noqa: F401
from ._native import Element
from ._polynomials import Polynomial
from ._quotients import PolynomialQuotientRing, QuotientElement
from ._random import choice, randint, randrange, sample, set_random_seed, shuffle
from ._rings import OrePolynomialRing, PolynomialRing, SkewPolynomialRing, polygen
from ._shards import ShardCode
from ._skew import OrePolynomial
from ._spaces import MatrixSpace, VectorSpace
from ._subspaces import Subspace, span
from ._text import latex
from ._vectors import Vector, random_vector, vector, zero_vector

__all__ = [
    "GF",
    "ZZ",
    "Code",
    "CommutativePolynomial",
    "DecodingError",
    "Element",
    "Extension",
    "Factorization",
    "FiniteField",
    "FrobeniusEndomorphism",
    "Integer",
    "IntegerCode",
    "Matrix",
    "MatrixSpace",
    "OrePolynomial",
    "OrePolynomialRing",
    "Polynomial",
    "PolynomialQuotientRing",
    "PolynomialRing",
    "QuotientElement",
    "ShardCode",
    "SkewPolynomialRing",
    "Span",
    "Subspace",
    "Vector",
    "VectorSpace",
    "binomial",
    "block_diagonal_matrix",
    "block_matrix",
    "ceil",
    "choice",
    "column_matrix",
    "companion_matrix",
    "conway_polynomial",
    "copy",
    "cputime",
    "deepcopy",
    "det",
    "diagonal_matrix",
    "discrete_log",
    "divisors",
    "factor",
    "factorial",
    "flatten",
    "floor",
    "gaussian_binomial",
    "gcd",
    "identity_matrix",
    "is_prime",
    "latex",
    "lcm",
    "matrix",
    "merge_results",
    "next_prime",
    "ones_matrix",
    "parent",
    "polygen",
    "power_mod",
    "prod",
    "randint",
    "random_matrix",
    "random_vector",
    "randrange",
    "rank",
    "sample",
    "set_random_seed",
    "shuffle",
    "span",
    "srange",
    "transpose",
    "vector",
    "walltime",
    "xgcd",
    "zero_matrix",
    "zero_vector",
]
