"""Skew polynomials."""

from __future__ import annotations

import operator
from collections.abc import Iterable
from itertools import groupby
from typing import Any

import scrt

from . import _native
from ._factorization import Factorization
from ._integers import integer, natural
from ._native import Element
from ._polynomials import Polynomial


class OrePolynomial(Polynomial):
    """An element of an `OrePolynomialRing`. `//` and `%` divide on the right.

    >>> F = GF(8, "a")
    >>> a, X = F.gen(), F["X", F.frobenius_endomorphism()].gen()
    >>> f = (X + a) * (X + 1)
    >>> f.right_quo_rem(X + 1), f.left_quo_rem(X + 1), f(a)
    ((X + a, 0), (X + a^2 + a, a^2), a^2 + 1)
    """

    __slots__ = ()

    def operator_eval(self, point: Any) -> Element:
        """Σ c_i·θ^i(point), which is linear over the field that θ fixes."""
        field = self._ring._field
        return self._raw.evaluate(field, field(point), True)

    __call__ = operator_eval

    def multi_point_evaluation(self, eval_pts: Iterable[Any]) -> list[Element]:
        """`operator_eval` at each point."""
        return [self(point) for point in eval_pts]

    def __getitem__(self, degree: Any) -> Any:
        """A coefficient. Negative indices and slices are those of `f.list()`."""
        if isinstance(degree, slice):
            return self.list()[degree]
        place = operator.index(degree)
        return self._coefficient(place + self.degree() + 1 if place < 0 else place)

    def conjugate(self, n: Any) -> OrePolynomial:
        """X^n·self·X^(−n): θ^n of each coefficient."""
        power = self._ring._twist * integer(n, "n") % self._ring._field._degree
        return self._like(self._ring._raw.polynomial(self._raw.coefficients().frobenius(power)))

    def _leading_inverse(self) -> Element:
        if not self:
            raise NotImplementedError("the leading coefficient of 0 is not a unit")
        return ~self.leading_coefficient()

    def right_monic(self) -> OrePolynomial:
        """The monic c·self."""
        return self._leading_inverse() * self

    def left_monic(self) -> OrePolynomial:
        """The monic self·c."""
        return self * self._leading_inverse().frobenius(-self._ring._twist * self.degree())

    def right_quo_rem(self, other: Any) -> tuple[OrePolynomial, OrePolynomial]:
        """(q, r) with self = q·other + r and deg r < deg other."""
        return self._divide(other, True)

    def left_quo_rem(self, other: Any) -> tuple[OrePolynomial, OrePolynomial]:
        """(q, r) with self = other·q + r and deg r < deg other."""
        return self._divide(other, False)

    def right_mod(self, other: Any) -> OrePolynomial:
        """The r of `right_quo_rem`."""
        return self._divide(other, True)[1]

    def left_mod(self, other: Any) -> OrePolynomial:
        """The r of `left_quo_rem`."""
        return self._divide(other, False)[1]

    def is_right_divisible_by(self, other: Any) -> bool:
        """Whether self = q·other for some q."""
        return not self.right_mod(other)

    def is_left_divisible_by(self, other: Any) -> bool:
        """Whether self = other·q for some q."""
        return not self.left_mod(other)

    def right_divides(self, other: Any) -> bool:
        """Whether other = q·self for some q."""
        return self._like(self._pair(other)[1]).is_right_divisible_by(self)

    def left_divides(self, other: Any) -> bool:
        """Whether other = self·q for some q."""
        return self._like(self._pair(other)[1]).is_left_divisible_by(self)

    def _xgcd(self, other: Any, right: bool, monic: bool) -> tuple[OrePolynomial, ...]:
        g = self._pair(other)[1]
        return tuple(
            map(self._like, self._raw.xgcd(g, right) if monic else self._raw.euclid(g, right, 0)[0])
        )

    def _gcd(self, other: Any, right: bool, monic: bool) -> OrePolynomial:
        return (
            self._like(self._raw.gcd(self._pair(other)[1], right))
            if monic
            else self._xgcd(other, right, False)[0]
        )

    def right_gcd(self, other: Any, monic: bool = True) -> OrePolynomial:
        """The d of highest degree with self = a·d and other = b·d."""
        return self._gcd(other, True, monic)

    def left_gcd(self, other: Any, monic: bool = True) -> OrePolynomial:
        """The d of highest degree with self = d·a and other = d·b."""
        return self._gcd(other, False, monic)

    def right_xgcd(self, other: Any, monic: bool = True) -> tuple[OrePolynomial, ...]:
        """(d, u, v) with u·self + v·other = d, the right gcd."""
        return self._xgcd(other, True, monic)

    def left_xgcd(self, other: Any, monic: bool = True) -> tuple[OrePolynomial, ...]:
        """(d, u, v) with self·u + other·v = d, the left gcd."""
        return self._xgcd(other, False, monic)

    def _lcm(self, other: Any, right: bool) -> OrePolynomial:
        multiple = self._like(self._raw.lcm(self._pair(other)[1], right))
        if not multiple:
            raise ZeroDivisionError("a least common multiple needs two polynomials other than 0")
        return multiple

    def left_lcm(self, other: Any) -> OrePolynomial:
        """The monic l of least degree with l = a·self = b·other."""
        return self._lcm(other, False)

    def right_lcm(self, other: Any) -> OrePolynomial:
        """The monic l of least degree with l = self·a = other·b."""
        return self._lcm(other, True)

    def left_xlcm(self, other: Any) -> tuple[OrePolynomial, ...]:
        """(l, a, b) with l = a·self = b·other, the left lcm."""
        multiple = self.left_lcm(other)
        return multiple, multiple // self, multiple // other

    def right_xlcm(self, other: Any) -> tuple[OrePolynomial, ...]:
        """(l, a, b) with l = self·a = other·b, the right lcm."""
        multiple = self.right_lcm(other)
        return multiple, multiple.left_quo_rem(self)[0], multiple.left_quo_rem(other)[0]

    def right_power_mod(self, exponent: Any, modulus: Any) -> OrePolynomial:
        """self^exponent, under right division by the modulus."""
        return self._power_mod(integer(exponent, "the exponent"), modulus)

    def is_central(self) -> bool:
        """Whether it commutes with every polynomial."""
        return self._raw.is_central()

    def is_similar(self, other: Any) -> bool:
        """Whether the modules R/R·self and R/R·other are isomorphic."""
        return self._raw.is_similar(self._pair(other)[1])

    def _in_centre(self, raw: _native.Polynomial, var: str) -> scrt.CommutativePolynomial:
        fixed, embedding = self.parent().twisting_morphism().fixed_field()
        return scrt.PolynomialRing(fixed, var)([*map(embedding.section(), self._like(raw))])

    def reduced_norm(self, var: str = "z") -> scrt.CommutativePolynomial:
        """The reduced norm, in z = X^r, over the field that θ fixes."""
        return self._in_centre(self._raw.reduced_norm() if self else self._raw, var)

    def reduced_trace(self, var: str = "z") -> scrt.CommutativePolynomial:
        """The reduced trace, in the ring of `reduced_norm`."""
        return self._in_centre(self._raw.reduced_trace(), var)

    def factor(self) -> Factorization:
        """One of the factorisations into monic irreducibles, always the same one."""
        if not self:
            raise ValueError("the factorization of 0 is not defined")
        factors = map(self._like, self._raw.factor() if self.degree() else [])
        return Factorization(
            [(f, len([*run])) for f, run in groupby(factors)], self.leading_coefficient()
        )

    def right_irreducible_divisor(self) -> OrePolynomial:
        """A monic irreducible right divisor."""
        if self.degree() < 1:
            raise ValueError(f"the constant {self} has no irreducible divisor")
        return self._like(self._raw.factor()[-1])

    def random_right_divisor(self, degree: Any) -> OrePolynomial:
        """A random monic right divisor of this degree. Each can be drawn, but not equally often."""
        return self._like(self._raw.random_right_divisor(natural(degree, "the degree")))
