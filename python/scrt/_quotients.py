"""The rings F[X]/(g)."""

from __future__ import annotations

import builtins
import operator
from collections.abc import Callable, Iterator
from typing import Any

from . import _native
from ._commutative import CommutativePolynomial
from ._elements import refuse_caret
from ._fields import FiniteField
from ._integers import Integer, brief, integer
from ._matrices import Matrix
from ._native import Element
from ._rings import PolynomialRing
from ._text import Displayed, checked_name, latex
from ._vectors import Vector, random_vector

Raw = _native.Polynomial


class PolynomialQuotientRing:
    """F[X]/(g), which `P.quotient(g)` also makes. Its generator is `Xbar`, unless it is named.

    >>> x = polygen(GF(2))
    >>> Q = x.parent().quotient(x**5 - 1)
    >>> Q.gen() ** 7, ~Q([1, 1, 1])
    (xbar^2, xbar^4 + xbar^2 + xbar)
    """

    def __init__(self, ring: PolynomialRing, polynomial: Any, names: Any = None) -> None:
        if not isinstance(ring, PolynomialRing):
            raise TypeError(f"the ring must be a commutative polynomial ring, but is {brief(ring)}")
        self._raw = _native.Quotient(ring(polynomial)._raw)
        self._ring, self._modulus = ring, ring(polynomial).monic()
        self._name = f"{ring._name}bar" if names is None else checked_name(names)

    def _wrap(self, raw: Raw) -> QuotientElement:
        x = object.__new__(QuotientElement)
        x._parent, x._raw = self, raw
        return x

    def __call__(self, value: Any = 0) -> QuotientElement:
        """The class of a polynomial, a constant, or coefficients from the constant term up."""
        if isinstance(value, QuotientElement):
            if value._parent != self:
                raise TypeError(f"unable to convert an element of {value._parent} to {self}")
            return value
        ring = self._printing() if isinstance(value, str) and self._name in value else self._ring
        return self._wrap(self._raw.reduce(ring(value)._raw))

    def _printing(self) -> PolynomialRing:
        return PolynomialRing(self.base_ring(), self._name)

    def _operand(self, value: Any) -> Raw | None:
        """What turns into an element by itself."""
        if isinstance(value, QuotientElement):
            return value._raw if value._parent is self or value._parent == self else None
        one, f = self._ring.one()._unite(value)
        return self._raw.reduce(f._raw) if f is not None and one._ring is self._ring else None

    def __contains__(self, value: Any) -> bool:
        return self._operand(value) is not None

    def __iter__(self) -> Iterator[QuotientElement]:
        return map(self, self.base_ring() ** self.degree())

    def _key(self) -> tuple[Any, ...]:
        return self._ring, self._modulus, self._name

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, PolynomialQuotientRing):
            return NotImplemented
        return self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def __reduce__(self) -> tuple[Any, ...]:
        from ._stored import quotient_ring_1

        return quotient_ring_1, (self._modulus, self._name)

    def __repr__(self) -> str:
        return (
            f"Univariate Quotient Polynomial Ring in {self._name} over {self.base_ring()} "
            f"with modulus {self._modulus}"
        )

    def base_ring(self) -> FiniteField:
        """F."""
        return self._ring._field

    def characteristic(self) -> Integer:
        """The field's."""
        return self._ring.characteristic()

    def polynomial_ring(self) -> PolynomialRing:
        """F[X]."""
        return self._ring

    cover_ring = polynomial_ring

    def modulus(self) -> CommutativePolynomial:
        """The monic g."""
        return self._modulus

    def degree(self) -> int:
        """The degree n of g."""
        return self._modulus.degree()

    def cardinality(self) -> Integer:
        """q^n."""
        return Integer(self.base_ring()._order ** self.degree())

    order = cardinality

    def is_field(self) -> bool:
        """Whether g is irreducible."""
        return self._modulus.is_irreducible()

    def zero(self) -> QuotientElement:
        """0."""
        return self(0)

    def one(self) -> QuotientElement:
        """1."""
        return self(1)

    def gen(self, index: Any = 0) -> QuotientElement:
        """The class of X."""
        return self(self._ring.gen(index))

    def gens(self) -> tuple[QuotientElement]:
        """The one generator."""
        return (self.gen(),)

    def _first_ngens(self, count: int) -> tuple[QuotientElement, ...]:
        return self.gens()[:count]

    def random_element(self) -> QuotientElement:
        """A uniform element."""
        return self(random_vector(self.base_ring(), self.degree()))


Operator = Callable[["QuotientElement", Any], "QuotientElement"]


def _arithmetic(
    operation: Callable[[PolynomialQuotientRing, Raw, Raw], Raw],
) -> tuple[Operator, Operator]:
    """An operator, and its reflection."""

    def forward(self: QuotientElement, other: Any) -> Any:
        ring, raw = self._parent, self._parent._operand(other)
        return NotImplemented if raw is None else ring._wrap(operation(ring, self._raw, raw))

    def reflected(self: QuotientElement, other: Any) -> Any:
        ring, raw = self._parent, self._parent._operand(other)
        return NotImplemented if raw is None else ring._wrap(operation(ring, raw, self._raw))

    return forward, reflected


def _inverse(ring: PolynomialQuotientRing, raw: Raw) -> Raw:
    inverse = ring._raw.inverse(raw)
    if inverse is None:
        raise ZeroDivisionError(f"{brief(ring._wrap(raw))} shares a factor with the modulus")
    return inverse


class QuotientElement(Displayed):
    """An element of a `PolynomialQuotientRing`. It never changes."""

    __slots__ = ("_parent", "_raw")
    _parent: PolynomialQuotientRing
    _raw: Raw

    __array_ufunc__ = None

    def __init__(self) -> None:
        raise TypeError("an element of a quotient is made by its ring, as in Q([1, 2])")

    __add__, __radd__ = _arithmetic(lambda _, x, y: x.add(y))
    __sub__, __rsub__ = _arithmetic(lambda _, x, y: x.sub(y))
    __mul__, __rmul__ = _arithmetic(lambda ring, x, y: ring._raw.mul(x, y))
    __truediv__, __rtruediv__ = _arithmetic(lambda ring, x, y: ring._raw.mul(x, _inverse(ring, y)))
    __xor__ = refuse_caret

    def __neg__(self) -> QuotientElement:
        return self._parent._wrap((-self.lift())._raw)

    def __pos__(self) -> QuotientElement:
        return self

    def __invert__(self) -> QuotientElement:
        return self._parent._wrap(_inverse(self._parent, self._raw))

    def __pow__(self, exponent: Any) -> QuotientElement:
        power = integer(exponent, "the exponent")
        base = ~self if power < 0 else self
        return self._parent._wrap(self._parent._raw.pow(base._raw, abs(power)))

    def __eq__(self, other: object) -> bool:
        raw = self._parent._operand(other)
        return NotImplemented if raw is None else self._raw == raw

    def __hash__(self) -> int:
        return hash(self.lift())

    def __bool__(self) -> bool:
        return self._raw.degree() >= 0

    def __getitem__(self, degree: Any) -> Element:
        return self.lift()._coefficient(operator.index(degree))

    def __iter__(self) -> Iterator[Element]:
        return iter(self.list())

    def __reduce__(self) -> tuple[Any, ...]:
        from ._stored import quotient_element_1

        return quotient_element_1, (self._parent, self.lift())

    def __repr__(self) -> str:
        return repr(self._parent._printing()._wrap(self._raw))

    def _latex_(self) -> str:
        return latex(self._parent._printing()._wrap(self._raw))

    def _vector(self) -> Vector:
        ring = self._parent
        return Vector._of(ring.base_ring(), self._raw.coefficients().resized(ring.degree()))

    def parent(self) -> PolynomialQuotientRing:
        """The ring."""
        return self._parent

    def lift(self) -> CommutativePolynomial:
        """The polynomial of degree below n in its class."""
        return self._parent._ring._wrap(self._raw)

    def list(self) -> builtins.list[Element]:
        """Its n coefficients, from the constant term up."""
        return self._vector().list()

    def is_zero(self) -> bool:
        """Whether this is 0."""
        return not self

    def is_unit(self) -> bool:
        """Whether it has an inverse."""
        return self._parent._raw.inverse(self._raw) is not None

    def inverse_of_unit(self) -> QuotientElement:
        """The inverse, which `~x` also gives."""
        return ~self

    def matrix(self) -> Matrix:
        """The matrix of the multiplication by it: row i holds the coefficients of X^i times it."""
        return Matrix._of(self._parent.base_ring(), self._parent._raw.matrix(self._raw))

    def trace(self) -> Element:
        """The trace of `matrix`."""
        return self.matrix().trace()

    def norm(self) -> Element:
        """The determinant of `matrix`."""
        return self.matrix().determinant()

    def charpoly(self, var: str = "x") -> CommutativePolynomial:
        """The characteristic polynomial of `matrix`."""
        return self.matrix().charpoly(var)
