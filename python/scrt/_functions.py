"""SageMath's global functions that scripts call beside their algebra."""

from __future__ import annotations

import math
import time
from collections.abc import Iterable
from itertools import count
from typing import Any

import scrt

from ._integers import Integer, as_integer, brief, integer, is_prime, natural, prod

# `divisors` tries every number up to the square root.
DIVISORS_LIMIT = 2**48


def _method(value: Any, name: str) -> Any:
    if not hasattr(value, name):
        raise NotImplementedError(f"{name} is not supported for {brief(value)}")
    return getattr(value, name)


def det(A: Any) -> Any:
    """`A.det()`."""
    return _method(A, "det")()


def rank(A: Any) -> Any:
    """`A.rank()`."""
    return _method(A, "rank")()


def transpose(A: Any) -> Any:
    """`A.transpose()`."""
    return _method(A, "transpose")()


def parent(x: Any) -> Any:
    """`x.parent()`, or the type of what has none."""
    return x.parent() if hasattr(x, "parent") else type(x)


def factor(f: Any) -> Any:
    """`f.factor()`, for a polynomial."""
    return _method(f, "factor")()


def xgcd(f: Any, g: Any) -> Any:
    """`f.xgcd(g)`, for polynomials."""
    return _method(f, "xgcd")(g)


def power_mod(base: Any, exponent: Any, modulus: Any) -> Any:
    """base^exponent, reduced, for integers or polynomials."""
    if as_integer(base) is None:
        return pow(base, integer(exponent, "the exponent"), modulus)
    return pow(Integer(base), integer(exponent, "the exponent"), integer(modulus, "the modulus"))


def discrete_log(x: Any, base: Any) -> Any:
    """`x.log(base)`, for elements."""
    return _method(x, "log")(base)


def conway_polynomial(p: Any, n: Any) -> scrt.CommutativePolynomial:
    """The Conway polynomial of degree n over GF(p), if our table has it."""
    return scrt.GF((p, n), "a", "conway").modulus()


def gaussian_binomial(n: Any, k: Any, q: Any) -> Integer:
    """The number of subspaces of dimension k in GF(q)^n.

    >>> gaussian_binomial(4, 2, 2)
    35
    """
    n, k, q = natural(n, "n"), integer(k, "k"), integer(q, "q")
    if q < 2:
        raise ValueError(f"q must be at least 2, but is {q}")
    if not 0 <= k <= n:
        return Integer(0)
    steps = range(min(k, n - k))
    return Integer(prod(q ** (n - i) - 1 for i in steps) // prod(q ** (i + 1) - 1 for i in steps))


def floor(x: Any) -> Integer:
    """The greatest integer that is at most x."""
    return Integer(math.floor(x))


def ceil(x: Any) -> Integer:
    """The least integer that is at least x."""
    return Integer(math.ceil(x))


def factorial(n: Any) -> Integer:
    """n!."""
    return Integer(math.factorial(natural(n, "n")))


def next_prime(n: Any) -> Integer:
    """The least prime above n."""
    return Integer(next(filter(is_prime, count(max(integer(n, "n"), 1) + 1))))


def divisors(n: Any) -> list[Integer]:
    """The positive divisors in ascending order, for an integer below 2^48."""
    size = abs(integer(n, "n"))
    if not 0 < size < DIVISORS_LIMIT:
        raise ValueError(f"n must be nonzero and below 2^48, but is {brief(n)}")
    low = [d for d in range(1, math.isqrt(size) + 1) if size % d == 0]
    return [*map(Integer, sorted({*low, *(size // d for d in low)}))]


def srange(*bounds: Any) -> list[Integer]:
    """The integers of a `range`, as a list."""
    return [*map(Integer, range(*(integer(bound, "each bound") for bound in bounds)))]


def flatten(nested: Iterable[Any]) -> list[Any]:
    """The items of nested lists and tuples, in one list. Vectors stay whole."""
    parts = (flatten(item) if isinstance(item, list | tuple) else [item] for item in nested)
    return [item for part in parts for item in part]


def cputime(since: float = 0) -> float:
    """The seconds of processor time, less an earlier value."""
    return time.process_time() - since


def walltime(since: float = 0) -> float:
    """The seconds of the clock, less an earlier value."""
    return time.time() - since
