"""The methods of `Element` that are not hot. They are added to the native class."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any, NoReturn, TypeVar

import scrt

from . import _sage
from ._fields import TABLED_ORDER
from ._integers import Integer, brief, integer
from ._native import Element
from ._text import Displayed

Method = TypeVar("Method", bound=Callable[..., Any])


def _method(*names: str) -> Callable[[Method], Method]:
    """Adds a function to the class, under its own name unless names are given."""

    def add(function: Method) -> Method:
        for name in names or [function.__name__]:
            setattr(Element, name, function)
        return function

    return add


_method()(Displayed._latex_)
_method()(Displayed._repr_latex_)


@_method("__reduce__")
def _reduce(self: Element) -> tuple[Any, ...]:
    from ._stored import element_1

    return element_1, (self.parent(), self.to_integer())


@_method()
def _sage_(self: Element) -> Any:
    _sage.refuse_operators()
    return _sage.element(self)


@_method("__pos__", "__copy__")
def _itself(self: Element) -> Element:
    return self


@_method("__int__")
def _to_int(self: Element) -> int:
    if self.to_integer() >= self.parent()._characteristic:
        raise TypeError(f"{brief(self)} is not in the prime field; to_integer() names any element")
    return self.to_integer()


@_method("__index__")
def _to_index(self: Element) -> int:
    if self.parent()._degree > 1:
        raise TypeError(f"an element of {self.parent()} cannot be interpreted as an integer")
    return self.to_integer()


@_method("__xor__", "__rxor__")
def refuse_caret(self: object, other: object) -> NoReturn:
    """A script that SageMath's preparser has not seen writes powers with `**`."""
    raise RuntimeError("use ** for a power: in Python, ^ means xor, and binds less than +")


@_method()
def _rank(self: Element) -> Any:
    """The key by which SageMath sorts. It depends on the library that holds the field there."""
    field = self.parent()
    if field._characteristic == 2 or field._degree == 1 or field._order < TABLED_ORDER:
        return self.to_integer()
    # PARI compares the digits as signed words.
    digits = [digit - (digit >> 63 << 64) for digit in self._digits()]
    return max((place for place, digit in enumerate(digits) if digit), default=-1), digits


@_method()
def is_zero(self: Element) -> bool:
    """Whether this is 0."""
    return not self


@_method()
def is_one(self: Element) -> bool:
    """Whether this is 1."""
    return self == 1


@_method()
def is_unit(self: Element) -> bool:
    """Whether this is not 0."""
    return bool(self)


@_method("inverse", "inverse_of_unit")
def inverse(self: Element) -> Element:
    """1/self."""
    return ~self


@_method()
def lift(self: Element) -> Integer:
    """The integer from 0 to p − 1, for an element of the prime field."""
    return Integer(int(self))


@_method("frobenius", "pth_power")
def frobenius(self: Element, k: Any = 1) -> Element:
    """self^(p^k), at about the cost of a product. k may be negative."""
    return self._frobenius(integer(k, "k") % self.parent()._degree)


@_method()
def pth_root(self: Element, k: Any = 1) -> Element:
    """The one root of order p^k."""
    return self.frobenius(-integer(k, "k"))


@_method()
def conjugate(self: Element) -> Element:
    """self^√q, in a field of even degree."""
    if self.parent()._degree % 2:
        raise TypeError(f"the order of the field must be a square, but is {self.parent()._order}")
    return self._frobenius(self.parent()._degree // 2)


@_method()
def trace(self: Element) -> Element:
    """The sum of the conjugates, in the prime field."""
    return self.parent()._prime(self._trace())


@_method()
def norm(self: Element) -> Element:
    """The product of the conjugates, in the prime field."""
    return self.parent()._prime(self._norm())


@_method("list")
def coordinates(self: Element) -> list[Element]:
    """The m coordinates over the prime field, from the constant term up."""
    return scrt.vector(self).list()


@_method()
def _vector_(self: Element) -> scrt.Vector:
    """The same coordinates, as a vector."""
    return scrt.vector(self)


@_method("__iter__")
def _iterate(self: Element) -> Iterator[Element]:
    return iter(self.list())


@_method("__getitem__")
def _coordinate(self: Element, index: Any) -> Any:
    return self.list()[index]


@_method()
def polynomial(self: Element, name: str | None = None) -> scrt.CommutativePolynomial:
    """The polynomial over the prime field whose value at the generator this is."""
    return self.parent().polynomial_ring(name)(self._digits())


@_method("minpoly", "minimal_polynomial")
def minpoly(self: Element, var: str = "x") -> scrt.CommutativePolynomial:
    """The minimal polynomial over the prime field.

    >>> (GF(16, "a").gen() ** 5).minpoly()
    x^2 + x + 1
    """
    return self.parent().polynomial_ring(var)(self._minimal_polynomial())


@_method()
def charpoly(self: Element, var: str = "x") -> scrt.CommutativePolynomial:
    """The characteristic polynomial over the prime field, of degree m."""
    minimal = self.minpoly(var)
    return minimal ** (self.parent()._degree // minimal.degree())


@_method()
def matrix(self: Element) -> scrt.Matrix:
    """The matrix over the prime field that multiplies a column of coordinates by this."""
    a = self.parent().gen()
    return scrt.column_matrix([scrt.vector(self * a**i) for i in range(self.parent()._degree)])


@_method()
def additive_order(self: Element) -> Integer:
    """p, or 1 for zero."""
    return Integer(self.parent()._characteristic if self else 1)


@_method()
def multiplicative_order(self: Element) -> Integer:
    """The least n ≥ 1 with self^n = 1."""
    return Integer(self._order())


@_method()
def log(self: Element, base: Any = None) -> Integer:
    """The least n ≥ 0 with base^n = self. The base is by default the multiplicative generator.

    >>> a = GF(2**8, "a").gen()
    >>> (a + 1).log(a)
    25
    """
    field = self.parent()
    base = field.multiplicative_generator() if base is None else field(base)
    exponent = self._logarithm(base) if self and base else None
    if exponent is None:
        raise ValueError(f"no logarithm of {brief(self)} to the base {brief(base)} exists")
    return Integer(exponent)


@_method("sqrt", "square_root")
def sqrt(self: Element, extend: bool = False, all: bool = False) -> Any:
    """A square root in the field, or with `all` the list of them."""
    root, field = self._square_root(), self.parent()
    if root is None:
        if extend:
            raise NotImplementedError(f"{brief(self)} is no square, and the field is not extended")
        if all:
            return []
        raise ValueError(f"{brief(self)} must be a perfect square")
    if root and field._degree > 1 and field._order < TABLED_ORDER:
        root = min(root, -root, key=Element.log)
    return list(dict.fromkeys([root, -root])) if all else root
