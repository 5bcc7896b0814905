"""What commutative and skew polynomials share: coefficients, coercion and arithmetic."""

from __future__ import annotations

import builtins
import math
import operator
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any, TypeVar

from . import _native, _sage
from ._elements import refuse_caret
from ._integers import brief, integer, natural
from ._native import Element
from ._text import Displayed, renamed

if TYPE_CHECKING:
    from ._fields import FiniteField
    from ._rings import RingOf
    from ._subspaces import Subspace

P = TypeVar("P", bound="Polynomial")
Raw = _native.Polynomial


def _arithmetic(
    operation: Callable[[Raw, Raw], Raw],
) -> tuple[Callable[[P, Any], P], Callable[[P, Any], P]]:
    """An operator, and its reflection."""

    def forward(self: Any, other: Any) -> Any:
        ring = self._ring
        if type(other) is type(self) and other._ring is ring:
            return ring._wrap(operation(self._raw, other._raw))
        f, g = self._unite(other)
        return NotImplemented if g is None else f._ring._wrap(operation(f._raw, g._raw))

    def reflected(self: Any, other: Any) -> Any:
        f, g = self._unite(other)
        return NotImplemented if g is None else f._ring._wrap(operation(g._raw, f._raw))

    return forward, reflected


def _comparison(holds: Callable[[Any, Any], bool]) -> Callable[[Polynomial, Any], bool]:
    def compare(self: Polynomial, other: Any) -> Any:
        f, g = self._unite(other)
        return NotImplemented if g is None else holds(f._rank(), g._rank())

    return compare


class Polynomial(Displayed):
    """Σ c_i·X^i, with its coefficients on the left. A ring makes it, and it never changes."""

    __slots__ = ("_raw", "_ring")
    _raw: Raw
    _ring: RingOf[Any]

    __array_ufunc__ = None

    def __init__(self) -> None:
        raise TypeError("a polynomial is made by its ring, as in R([1, 2])")

    def _like(self: P, raw: Raw) -> P:
        f: P = self._ring._wrap(raw)
        return f

    def _unite(self: P, other: Any) -> tuple[P, P | None]:
        """Both operands in the ring that has them both. The second is `None` if there is none."""
        ring, field = self._ring, self._ring._field
        if isinstance(other, Polynomial):
            theirs = other._ring
            if theirs is ring:
                return self, ring(other)
            if (
                ring._twist
                or theirs._twist
                or ring._name != theirs._name
                or not field._join(theirs._field)
            ):
                return self, None
            ring = ring if field._absorbs(theirs._field) else theirs
            return ring(self), ring(other)
        constant = field._scalar(other)
        if constant is None:
            return self, None
        if constant.parent() is field:
            return self, ring._wrap(ring._raw.monomial(constant, 0))
        ring = constant.parent()[ring._name]
        return ring(self), ring(constant)

    def _pair(self: P, other: Any) -> tuple[P, Raw]:
        """`_unite` for an argument of a method."""
        if type(other) is type(self) and other._ring is self._ring:
            return self, other._raw
        f, g = self._unite(other)
        if g is None:
            raise TypeError(f"{brief(other)} is not in {self._ring}")
        return f, g._raw

    def _divide(self: P, other: Any, right: bool) -> tuple[P, P]:
        f, g = self._pair(other)
        quotient, remainder = f._raw.div_rem(g, right)
        return f._ring._wrap(quotient), f._ring._wrap(remainder)

    __add__, __radd__ = _arithmetic(Raw.add)
    __sub__, __rsub__ = _arithmetic(Raw.sub)
    __mul__, __rmul__ = _arithmetic(Raw.mul)
    __floordiv__, __rfloordiv__ = _arithmetic(lambda f, g: f.div_rem(g, True)[0])
    __mod__, __rmod__ = _arithmetic(lambda f, g: f.div_rem(g, True)[1])
    __lt__, __le__ = _comparison(operator.lt), _comparison(operator.le)
    __gt__, __ge__ = _comparison(operator.gt), _comparison(operator.ge)
    __xor__ = refuse_caret

    def __divmod__(self: P, other: Any) -> tuple[P, P]:
        return self._divide(other, True)

    def __truediv__(self: P, other: Any) -> P:
        quotient, remainder = self._divide(other, True)
        if remainder:
            raise NotImplementedError(
                f"fractions are not supported, and {brief(other)} does not divide {brief(self)}"
            )
        return quotient

    def __rtruediv__(self: P, other: Any) -> P:
        f, g = self._unite(other)
        return NotImplemented if g is None else g / f

    def __invert__(self: P) -> P:
        return 1 / self

    def __neg__(self: P) -> P:
        return self._like(self._ring.zero()._raw.sub(self._raw))

    def __pos__(self: P) -> P:
        return self

    def __pow__(self: P, exponent: Any, modulus: Any = None) -> P:
        power = integer(exponent, "the exponent")
        if modulus is not None:
            return self._power_mod(power, modulus)
        if self.degree() < 1:
            return self._like(self._ring._raw.monomial(self[0] ** power, 0))
        return (
            (~self) ** -power
            if power < 0
            else self._like(self._raw.pow(natural(power, "the exponent")))
        )

    def _power_mod(self: P, power: int, modulus: Any) -> P:
        if power < 0:
            raise NotImplementedError(
                f"the exponent must be nonnegative in a skew ring, but is {power}"
            )
        f, g = self._pair(modulus)
        return f._like(f._raw.pow_mod(power, g))

    def shift(self: P, n: Any) -> P:
        """self·X^n. For n < 0, the terms of lower degree than −n are dropped."""
        places = integer(n, "n")
        if places < 0:
            return self._like(self._ring(self._vector()[-places:])._raw)
        return self._like(self._raw.mul(self._ring.monomial(places)._raw))

    __lshift__ = shift

    def __rshift__(self: P, n: Any) -> P:
        return self.shift(-integer(n, "n"))

    def __eq__(self, other: object) -> bool:
        f, g = self._unite(other)
        return NotImplemented if g is None else f._raw == g._raw

    def __hash__(self) -> int:
        return hash(self[0] if self.degree() < 1 else tuple(self))

    def _rank(self) -> tuple[int, builtins.list[Any]]:
        return self.degree(), [c._rank() for c in reversed(self.list())]

    def __bool__(self) -> bool:
        return self._raw.degree() >= 0

    def __int__(self) -> int:
        if self.degree() > 0:
            raise TypeError(f"{brief(self)} is not a constant polynomial")
        return int(self.constant_coefficient())

    def __repr__(self) -> str:
        return renamed(str(self._raw), self._ring._field._name, self._ring._name)

    def __reduce__(self) -> tuple[Any, ...]:
        from ._stored import pack, polynomial_1

        return polynomial_1, (self._ring, pack(self._ring._field, self._raw.coefficients()))

    def _sage_(self) -> Any:
        _sage.refuse_operators()
        ring: Any = self._ring
        return ring._sage_()(_sage.elements(ring._field, self.list()))

    def __call__(self, point: Any) -> Any:
        raise NotImplementedError

    def __getitem__(self, degree: Any) -> Any:
        raise NotImplementedError

    def __iter__(self) -> Iterator[Element]:
        return iter(self.list())

    def _vector(self) -> Any:
        from ._vectors import Vector

        return Vector._of(self._ring._field, self._raw.coefficients())

    def _coefficient(self, degree: int) -> Element:
        field = self._ring._field
        return self._raw.get(field, degree) if 0 <= degree <= self._raw.degree() else field(0)

    def parent(self) -> Any:
        """The ring."""
        return self._ring

    def base_ring(self) -> FiniteField:
        """The field of the coefficients."""
        return self._ring._field

    def variable_name(self) -> str:
        """The name of the variable."""
        return self._ring._name

    def degree(self) -> int:
        """The degree, which is −1 for zero."""
        return self._raw.degree()

    def valuation(self) -> Any:
        """The lowest degree of a term, which is `math.inf` for zero."""
        return min(self.exponents(), default=math.inf)

    def list(self) -> builtins.list[Element]:
        """The coefficients from the constant term up, without leading zeros."""
        return self._raw.coefficients().to_list(self._ring._field)

    def padded_list(self, n: Any = None) -> builtins.list[Element]:
        """Exactly n coefficients from the constant term up: more are cut off, and fewer padded."""
        length = self.degree() + 1 if n is None else natural(n, "n")
        return self._raw.coefficients().resized(length).to_list(self._ring._field)

    def coefficients(self, sparse: bool = True) -> builtins.list[Element]:
        """The coefficients from the lowest degree up, by default without any zero."""
        return [c for c in self.list() if c or not sparse]

    def exponents(self) -> builtins.list[int]:
        """The degrees of the terms, ascending."""
        return [*self.dict()]

    def dict(self) -> builtins.dict[int, Element]:
        """The coefficient of each term, by its degree."""
        return {degree: c for degree, c in enumerate(self.list()) if c}

    monomial_coefficients = dict

    def leading_coefficient(self) -> Element:
        """The coefficient of the highest power, which is 0 for zero."""
        return self._coefficient(self._raw.degree())

    lc = leading_coefficient

    def constant_coefficient(self) -> Element:
        """The coefficient of X^0."""
        return self._coefficient(0)

    def hamming_weight(self) -> int:
        """The number of terms."""
        return self._raw.coefficients().hamming_weight()

    number_of_terms = hamming_weight

    def truncate(self: P, n: Any) -> P:
        """The terms of degree below n."""
        length = max(0, min(integer(n, "n"), self.degree() + 1))
        return self._like(self._ring._raw.polynomial(self._raw.coefficients().resized(length)))

    def map_coefficients(self: P, function: Callable[[Element], Any]) -> P:
        """The polynomial, in the same ring, of the function of each coefficient but the zeros."""
        return self._like(self._ring([function(c) if c else c for c in self])._raw)

    def is_zero(self) -> bool:
        """Whether this is 0."""
        return not self

    def is_one(self) -> bool:
        """Whether this is 1."""
        return self == 1

    def is_constant(self) -> bool:
        """Whether the degree is below 1."""
        return self.degree() < 1

    def is_unit(self) -> bool:
        """Whether this is a constant other than 0."""
        return self.degree() == 0

    def is_monic(self) -> bool:
        """Whether the leading coefficient is 1."""
        return self.leading_coefficient() == 1

    def is_irreducible(self) -> bool:
        """Whether it is no product of two of lower degree. Constants are not irreducible."""
        return self.degree() > 0 and self._raw.is_irreducible()

    def cyclic_code(self, n: Any, c: Any = 1) -> Subspace:
        """The code of the left multiples, of degree below n, of this right divisor of X^n − c.

        >>> x = polygen(GF(2))
        >>> (x**3 + x + 1).cyclic_code(7).dimension()
        4
        """
        from ._subspaces import Subspace

        field, length = self._ring._field, natural(n, "the length")
        return Subspace._of(field, _native.Subspace.cyclic(self._raw, length, field(c)))
