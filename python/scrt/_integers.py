"""Integers: reading other libraries' kinds, and the part of SageMath's that scripts lean on."""

from __future__ import annotations

import math
import operator
import sys
from collections.abc import Callable, Iterable
from functools import reduce
from typing import Any

from . import _native


def is_galois(value: object) -> bool:
    """Whether this is an array or an element of the library galois."""
    return isinstance(value, getattr(sys.modules.get("galois"), "FieldArray", ()))


def is_sage(value: object) -> bool:
    """Whether this is an element of any of SageMath's structures."""
    return isinstance(value, getattr(sys.modules.get("sage.structure.element"), "Element", ()))


def as_integer(value: Any) -> int | None:
    """The integer that this is. Field elements are none, though many have `__index__`."""
    if isinstance(value, int):
        return value
    if not hasattr(value, "__index__") or isinstance(value, _native.Element) or is_galois(value):
        return None
    try:
        return None if is_sage(value) and value.parent().characteristic() else operator.index(value)
    except (TypeError, AttributeError):
        return None


def as_fraction(value: Any) -> tuple[int, int] | None:
    """The numerator and the denominator of a fraction, or of a float that is surely an integer."""
    if isinstance(value, float):
        return (int(value), 1) if value.is_integer() and abs(value) <= 2**53 else None
    parts = [getattr(value, name, None) for name in ("numerator", "denominator")]
    top, bottom = (as_integer(part() if callable(part) else part) for part in parts)
    return None if top is None or bottom is None else (top, bottom)


def integer(value: Any, what: str) -> int:
    """An argument that must be an integer. An exact quotient, such as `n / 2`, is one."""
    try:
        return operator.index(value)
    except TypeError:
        fraction = as_fraction(value)
    if fraction is None or fraction[1] != 1:
        raise TypeError(f"{what} must be an integer, but is {brief(value)}")
    return fraction[0]


def natural(value: Any, what: str, error: type[Exception] = ValueError) -> int:
    """An argument that must be a size, a degree or a count."""
    number = value if type(value) is int else integer(value, what)
    if number < 0:
        raise error(f"{what} must be nonnegative, but is {number}")
    if number > sys.maxsize:
        raise OverflowError(
            f"{what} must be at most {sys.maxsize}, but has {number.bit_length()} bits"
        )
    return number


def position(index: Any, length: int, what: str) -> int:
    """An index from 0, where a negative one counts from the end."""
    number = operator.index(index)
    if not -length <= number < length:
        raise IndexError(f"{what} index out of range: {number} is not among {length}")
    return number % length


def brief(value: object) -> str:
    """A value for a message."""
    text = repr(value)
    return text if len(text) <= 80 else text[:80] + "…"


def _closed(name: str) -> Callable[..., Any]:
    plain = getattr(int, name)

    def method(*operands: Any) -> Any:
        result = plain(*operands)
        return int.__new__(Integer, result) if type(result) is int else result

    return method


class Integer(int):
    """An `int` whose quotients are exact, as in SageMath. The order of a field is one.

    >>> (GF(2**8).order() - 1) / 3, ZZ(3) / 2, ZZ("81").perfect_power()
    (85, Fraction(3, 2), (3, 4))
    """

    __slots__ = ()

    def __new__(cls, value: Any = 0, base: int | None = None) -> Integer:
        if isinstance(value, str):
            return int.__new__(cls, value, base or 10)
        is_element = isinstance(value, _native.Element)
        return int.__new__(cls, value if is_element else integer(value, "the value"))

    __add__ = __radd__ = _closed("__add__")
    __mul__ = __rmul__ = _closed("__mul__")
    __sub__, __rsub__, __neg__ = _closed("__sub__"), _closed("__rsub__"), _closed("__neg__")
    __floordiv__, __rfloordiv__ = _closed("__floordiv__"), _closed("__rfloordiv__")
    __mod__, __rmod__ = _closed("__mod__"), _closed("__rmod__")

    def __truediv__(self, other: Any) -> Any:
        from fractions import Fraction

        if not isinstance(other, int):
            return NotImplemented
        quotient, remainder = divmod(self, other)
        return Fraction(int(self), int(other)) if remainder else Integer(quotient)

    def __rtruediv__(self, other: Any) -> Any:
        return Integer(other) / self if isinstance(other, int) else NotImplemented

    def __pow__(self, exponent: Any, modulus: Any = None) -> Any:
        if not isinstance(exponent, int):
            return NotImplemented
        if exponent < 0 and modulus is None:
            return 1 / self**-exponent
        return Integer(pow(int(self), int(exponent), modulus))

    def __rpow__(self, base: Any, modulus: Any = None) -> Any:
        return pow(Integer(base), self, modulus) if isinstance(base, int) else NotImplemented

    def __reduce__(self) -> tuple[Any, ...]:
        from ._stored import integer_1

        return integer_1, (int(self),)

    def is_prime(self) -> bool:
        """Whether this is a prime. Above 2^64 the test is probabilistic."""
        return is_prime(self)

    def divides(self, other: int) -> bool:
        """Whether the other is a multiple."""
        return other % self == 0 if self else other == 0

    def nbits(self) -> int:
        """The number of binary digits."""
        return self.bit_length()

    def digits(self, base: Any = 10, padto: Any = 0) -> list[Integer]:
        """The digits from the lowest up, each with the sign, and zeros up to `padto`."""
        base, rest = integer(base, "the base"), abs(int(self))
        found: list[Integer] = []
        if base < 2:
            raise ValueError(f"the base must be at least 2, but is {base}")
        while rest or len(found) < padto:
            rest, digit = divmod(rest, base)
            found.append(Integer(-digit if self < 0 else digit))
        return found

    def bits(self) -> list[Integer]:
        """The digits in base 2."""
        return self.digits(2)

    @staticmethod
    def random_element(start: Any, stop: Any = None) -> Integer:
        """A uniform integer of `range(start)`, or of `range(start, stop)`."""
        from ._random import randrange

        return Integer(randrange(start) if stop is None else randrange(start, stop))

    def perfect_power(self) -> tuple[Integer, Integer]:
        """(b, e) with b^e = self, and e as large as it can be."""
        size = abs(int(self))
        for exponent in range(size.bit_length(), 1, -1):
            root = 0
            for bit in range(size.bit_length() // exponent, -1, -1):
                root |= ((root | 1 << bit) ** exponent <= size) << bit
            root = -root if self < 0 else root
            if root**exponent == self:
                return Integer(root), Integer(exponent)
        return self, Integer(1)


ZZ = Integer


def is_prime(n: Any) -> bool:
    """Whether an integer is a prime. Above 2^64 the test is probabilistic."""
    number = integer(n, "n")
    return number > 1 and _native.is_prime(number)


def binomial(n: Any, k: Any) -> Integer:
    """The number of ways to choose k of n, for n from 0 up."""
    chosen = integer(k, "k")
    return Integer(math.comb(natural(n, "n"), chosen) if chosen >= 0 else 0)


def prod(factors: Iterable[Any], start: Any = 1) -> Any:
    """The product, from left to right."""
    return reduce(operator.mul, factors, start)


def _fold(name: str, values: Iterable[Any], neutral: int) -> Any:
    def step(a: Any, b: Any) -> Any:
        integers = as_integer(a), as_integer(b)
        if None not in integers:
            return Integer(getattr(math, name)(*integers))
        return getattr(a, name)(b) if integers[0] is None else getattr(b, name)(a)

    values = list(values)
    return reduce(step, values) if values else Integer(neutral)


def gcd(a: Any, b: Any = None) -> Any:
    """The greatest common divisor of two integers or polynomials, or of a list of them."""
    return _fold("gcd", a if b is None else (a, b), 0)


def lcm(a: Any, b: Any = None) -> Any:
    """The least common multiple of two integers or polynomials, or of a list of them."""
    return _fold("lcm", a if b is None else (a, b), 1)
