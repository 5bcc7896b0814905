"""Commutative polynomials."""

from __future__ import annotations

import operator
from collections import Counter
from typing import Any

from ._factorization import Factorization
from ._fields import FiniteField
from ._integers import brief, integer, natural
from ._native import Element
from ._polynomials import Polynomial


class CommutativePolynomial(Polynomial):
    """An element of a `PolynomialRing`.

    >>> x = polygen(GF(5))
    >>> (x**4 - 1).quo_rem(x**2 + 2), (x**2 + 1)(2), (x**3 + x).factor()
    ((x^2 + 3, 3), 0, x * (x + 2) * (x + 3))
    """

    __slots__ = ()

    def __call__(self, point: Any = None, **named: Any) -> Any:
        """The value at an element, a polynomial or a square matrix."""
        if named.keys() - {self._ring._name} or bool(named) == (point is not None):
            raise TypeError(f"give one value, for {self._ring._name}")
        point = named.get(self._ring._name, point)
        x = self._ring._field._scalar(point)
        if x is not None:
            f = self if x.parent() is self._ring._field else self.change_ring(x.parent())
            return f._raw.evaluate(x.parent(), x, False)
        value = point * self._ring._field.zero()
        for coefficient in reversed(self.list()):
            value = value * point + coefficient
        return value

    subs = __call__

    def __getitem__(self, degree: Any) -> Any:
        """A coefficient, or for `f[:n]` the terms of degree below n."""
        if not isinstance(degree, slice):
            return self._coefficient(operator.index(degree))
        if degree.start is not None or degree.step is not None:
            raise IndexError("a slice of a polynomial has no start and no step; slice f.list()")
        return self if degree.stop is None else self.truncate(degree.stop)

    def change_ring(self, field: FiniteField) -> CommutativePolynomial:
        """The same polynomial over another field."""
        changed: CommutativePolynomial = self.parent().change_ring(field)(self)
        return changed

    def monic(self) -> CommutativePolynomial:
        """The polynomial divided by its leading coefficient."""
        return ~self.leading_coefficient() * self

    def reverse(self, degree: Any = None) -> CommutativePolynomial:
        """X^degree·f(1/X), by default for the polynomial's own degree."""
        length = None if degree is None else natural(degree, "the degree") + 1
        return self._like(self._ring(self.padded_list(length)[::-1])._raw)

    def derivative(self, times: Any = 1) -> CommutativePolynomial:
        """The formal derivative, taken so many times. The variable itself stands for once."""
        is_variable = isinstance(times, Polynomial) and times == self._ring.gen()
        raw = self._raw
        for _ in range(min(1 if is_variable else natural(times, "the order"), self.degree() + 1)):
            raw = raw.derivative()
        return self._like(raw)

    diff = derivative

    def quo_rem(self, other: Any) -> tuple[CommutativePolynomial, CommutativePolynomial]:
        """(q, r) with self = q·other + r and deg r < deg other."""
        return self._divide(other, True)

    def mod(self, other: Any) -> CommutativePolynomial:
        """The remainder."""
        return self.quo_rem(other)[1]

    def divides(self, other: Any) -> bool:
        """Whether the other is a multiple."""
        f, g = self._pair(other)
        return (g.div_rem(f._raw, True)[1] if f else g).degree() < 0

    def gcd(self, other: Any) -> CommutativePolynomial:
        """The monic greatest common divisor. With 0 it is the other as it is, as in SageMath."""
        f, g = self._pair(other)
        # SageMath has another rule over its longest prime fields.
        keeps_scale = f.base_ring()._degree > 1 or f.base_ring()._order < 2**63
        if keeps_scale and min(f.degree(), g.degree()) < 0:
            return f or f._like(g)
        return f._like(f._raw.gcd(g, True))

    def lcm(self, other: Any) -> CommutativePolynomial:
        """The monic least common multiple."""
        f, g = self._pair(other)
        return f._like(f._raw.lcm(g, False))

    def xgcd(self, other: Any) -> tuple[CommutativePolynomial, ...]:
        """(d, u, v) with u·self + v·other = d, the monic greatest common divisor."""
        f, g = self._pair(other)
        return tuple(map(f._like, f._raw.xgcd(g, True)))

    def inverse_mod(self, modulus: Any) -> CommutativePolynomial:
        """The u of least degree with u·self ≡ 1."""
        divisor, inverse, _ = self.xgcd(modulus)
        if divisor != 1:
            raise ValueError(f"there is no inverse: the modulus shares the factor {brief(divisor)}")
        return inverse

    def _power_mod(self, power: int, modulus: Any) -> CommutativePolynomial:
        base = self.inverse_mod(modulus) if power < 0 else self
        return Polynomial._power_mod(base, abs(power), modulus)

    def power_mod(self, exponent: Any, modulus: Any) -> CommutativePolynomial:
        """self^exponent, reduced."""
        return self._power_mod(integer(exponent, "the exponent"), modulus)

    def is_squarefree(self) -> bool:
        """Whether no factor is repeated."""
        return self.gcd(self.derivative()) == 1

    def _refuse_zero(self) -> None:
        if not self:
            raise ArithmeticError("the factorization of 0 is not defined")

    def factor(self) -> Factorization:
        """The monic irreducible factors, with their multiplicities."""
        self._refuse_zero()
        counts = Counter(map(self._like, self._raw.factor() if self.degree() else []))
        factors = sorted(
            counts.items(), key=lambda pair: (pair[0].degree(), pair[1], pair[0]._rank())
        )
        return Factorization(factors, self.leading_coefficient())

    def roots(self, ring: FiniteField | None = None, multiplicities: bool = True) -> list[Any]:
        """The roots in the field, or in an extension of a prime field, with multiplicities."""
        self._refuse_zero()
        f = self if ring is None else self.change_ring(ring)
        roots = sorted(f._raw.roots(f._ring._field), key=lambda pair: (pair[1], (-pair[0])._rank()))
        return [*roots] if multiplicities else [root for root, _ in roots]

    def any_root(self, ring: FiniteField | None = None) -> Element:
        """One of the roots."""
        roots: list[Element] = self.roots(ring, multiplicities=False)
        if not roots:
            raise ValueError(f"{brief(self)} has no root")
        return roots[0]
