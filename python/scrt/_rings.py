"""Rings of polynomials in one variable, commutative and skew."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import combinations, count
from typing import Any, Generic, TypeVar

import scrt

from . import _arrays, _native, _sage
from ._commutative import CommutativePolynomial
from ._fields import FiniteField, checked_field
from ._frobenius import FrobeniusEndomorphism
from ._integers import Integer, brief, integer, is_sage, natural
from ._native import Element
from ._polynomials import Polynomial
from ._skew import OrePolynomial
from ._text import Displayed, checked_name, latex_name, to_native

P = TypeVar("P", bound=Polynomial)

# Every ring that was made, since equal rings must be one object.
_RINGS: dict[tuple[FiniteField, int, str], Any] = {}


def _ring_of(field: FiniteField, twist: int, name: Any) -> Any:
    if name is None:
        raise TypeError("you must specify the name of the variable")
    key = (checked_field(field), twist, checked_name(name))
    if key not in _RINGS:
        ring: Any = object.__new__(OrePolynomialRing if twist else PolynomialRing)
        ring._field, ring._twist, ring._name = key
        ring._raw = _native.Ring(field, twist)
        _RINGS.setdefault(key, ring)
    return _RINGS[key]


def checked_ring(ring: Any) -> Ring:
    """An argument that must be one of our rings."""
    if not isinstance(ring, RingOf):
        raise TypeError(f"the ring must be a polynomial ring of scrt, but is {brief(ring)}")
    return ring


class RingOf(Displayed, Generic[P]):
    """What both kinds of ring have."""

    _kind: type[P]
    _field: FiniteField
    _twist: int
    _name: str
    _raw: _native.Ring

    def _wrap(self, raw: _native.Polynomial) -> P:
        f = object.__new__(self._kind)
        f._ring, f._raw = self, raw
        return f

    def _from_vector(self, coefficients: _native.Vector) -> P:
        return self._wrap(self._raw.polynomial(coefficients))

    def __call__(self, value: Any = 0) -> P:
        """The polynomial of a constant, a text, or coefficients from the constant term up."""
        field = self._field
        if isinstance(value, list | tuple | range | Iterator):
            return self._from_vector(_native.Vector(field, value))
        if isinstance(value, self._kind) and value._ring is self:
            return value
        if isinstance(value, Polynomial):
            if value.degree() > 0 and value._ring._twist != self._twist:
                raise TypeError(f"{brief(value)} is not a constant, and its ring has another twist")
            return self(value.list())
        if isinstance(value, scrt.Vector) or _arrays.is_array(value) and value.ndim:
            return self._from_vector(scrt.vector(field, value)._raw)
        if isinstance(value, dict):
            return sum(
                (field(c) * self.monomial(degree) for degree, c in value.items()), self.zero()
            )
        if isinstance(value, str):
            names = ({field._name: "a"} if field._degree > 1 else {}) | {self._name: "X"}
            return self._wrap(self._raw.parse(to_native(value, names, field._characteristic)))
        if is_sage(value) and hasattr(value, "padded_list"):
            return self(value.list())
        return self._wrap(self._raw.monomial(field(value), 0))

    def __contains__(self, value: Any) -> bool:
        try:
            return bool(self(value) == value)
        except (TypeError, ValueError, ArithmeticError, NameError):
            return False

    def __reduce__(self) -> tuple[Any, ...]:
        from ._stored import ring_1

        return ring_1, (self._field, self._twist, self._name)

    def _repr_latex_(self) -> str:
        return f"${self._latex_()}$".replace("\\Bold", "\\mathbf")

    def base_ring(self) -> FiniteField:
        """The field of the coefficients."""
        return self._field

    def characteristic(self) -> Integer:
        """The field's."""
        return self._field.characteristic()

    def variable_name(self) -> str:
        """The name of the variable."""
        return self._name

    def is_commutative(self) -> bool:
        """Whether there is no twist."""
        return self._twist == 0

    def zero(self) -> P:
        """0."""
        return self(0)

    def one(self) -> P:
        """1."""
        return self(1)

    def monomial(self, degree: Any) -> P:
        """X^degree."""
        return self._wrap(self._raw.monomial(self._field.one(), natural(degree, "the degree")))

    def gen(self, index: Any = 0) -> P:
        """The variable."""
        if index != 0:
            raise IndexError(f"the only generator has index 0, not {brief(index)}")
        return self.monomial(1)

    def gens(self) -> tuple[P]:
        """The one variable."""
        return (self.gen(),)

    def _first_ngens(self, count: int) -> tuple[P, ...]:
        return self.gens()[:count]

    def random_element(self, degree: Any = (-1, 2), monic: bool = False) -> P:
        """A uniform polynomial of exactly this degree, or of a degree in the range (low, high).

        >>> GF(4)["X"].random_element(5).degree()
        5
        """
        low, high = (
            integer(end, "the degree")
            for end in (degree if isinstance(degree, tuple | list) else (degree, degree))
        )
        if not -1 <= low <= high or monic and high < 0:
            raise ValueError(
                f"the degree must be from -1 up, or a range that ascends, but is {degree}"
            )
        while True:
            f = self._from_vector(
                _native.Vector.random(self._field, natural(high + 1, "the degree"))
            )
            if f.degree() >= max(low, monic - 1):
                return ~f.leading_coefficient() * f if monic else f

    def random_irreducible(self, degree: Any) -> P:
        """A uniform monic irreducible polynomial."""
        return self._wrap(self._raw.random_irreducible(natural(degree, "the degree")))

    def _interpolate(self, pairs: Iterable[Any]) -> P:
        pairs = [tuple(pair) for pair in pairs]
        points, values = [x for x, _ in pairs], [y for _, y in pairs]
        return self._wrap(
            self._raw.interpolate(
                _native.Vector(self._field, points), _native.Vector(self._field, values)
            )
        )


class PolynomialRing(RingOf[CommutativePolynomial]):
    """The commutative ring F[X], which `F["X"]` also gives.

    >>> P = PolynomialRing(GF(5), "x")
    >>> P([1, 2]) * P("x^2 + 4")
    2*x^3 + x^2 + 3*x + 4
    """

    _kind = CommutativePolynomial

    def __new__(
        cls, base_ring: FiniteField, name: Any = None, *, names: Any = None
    ) -> PolynomialRing:
        ring: PolynomialRing = _ring_of(base_ring, 0, names if name is None else name)
        return ring

    def __repr__(self) -> str:
        library = " (using GF2X)" if self._field._order == 2 else ""
        return f"Univariate Polynomial Ring in {self._name} over {self._field}{library}"

    def _latex_(self) -> str:
        return f"{self._field._latex_()}[{latex_name(self._name)}]"

    def _sage_(self) -> Any:
        return self._field._sage_()[self._name]

    def change_ring(self, field: FiniteField) -> PolynomialRing:
        """The ring in the same variable over another field."""
        return PolynomialRing(field, self._name)

    def quotient(self, g: Any, names: Any = None) -> scrt.PolynomialQuotientRing:
        """F[X]/(g), for a g other than 0."""
        return scrt.PolynomialQuotientRing(self, g, names)

    quo = quotient_ring = quotient

    def lagrange_polynomial(self, points: Iterable[Any]) -> CommutativePolynomial:
        """The f of least degree with f(x) = y for each pair (x, y)."""
        pairs = list(points)
        if len({self._field(x) for x, _ in pairs}) < len(pairs):
            raise ZeroDivisionError("the points of an interpolation must be distinct")
        return self._interpolate(pairs)

    def irreducible_element(self, n: Any, algorithm: str | None = None) -> CommutativePolynomial:
        """A monic irreducible polynomial of degree n.

        Over a prime field it is by default the modulus of GF(p^n), and elsewhere a random one. The
        other algorithms are "random", "first_lexicographic" and, over GF(2), "minimal_weight".
        """
        degree, field = natural(n, "the degree"), self._field
        if degree == 0:
            raise ValueError("the degree must be at least 1, but is 0")
        if algorithm == "first_lexicographic":
            q = field._order
            lower = (
                self([field.from_integer(k // q**i % q) for i in range(k.bit_length())])
                for k in count()
            )
        elif algorithm == "minimal_weight" and field._order == 2:
            middles = (powers for size in (0, 1, 3, 5) for powers in _ascending_sets(degree, size))
            lower = (self(dict.fromkeys([0, *powers], 1)) for powers in middles)
        elif (
            algorithm == "random"
            or algorithm is None
            and (field._degree > 1 or field._order**degree > 2**256)
        ):
            return self.random_irreducible(degree)
        else:
            return self(scrt.GF((field._order, degree), "a", algorithm).modulus())
        return next(f for rest in lower if (f := self.monomial(degree) + rest).is_irreducible())


def _ascending_sets(bound: int, size: int) -> Iterator[tuple[int, ...]]:
    """The sets of so many numbers from 1 to bound − 1, by their largest member."""
    if size <= 1:
        yield from combinations(range(1, bound), size)
        return
    for top in range(size, bound):
        yield from ((*rest, top) for rest in _ascending_sets(top, size - 1))


class OrePolynomialRing(RingOf[OrePolynomial]):
    """The skew ring F[X; θ], where X·c = θ(c)·X. `F["X", theta]` also gives it.

    If θ is the identity, the result is the commutative ring, as in SageMath.

    >>> F = GF(4, "a")
    >>> OrePolynomialRing(F, F.frobenius_endomorphism(), "X").gen() * F.gen()
    (a + 1)*X
    """

    _kind = OrePolynomial

    def __new__(
        cls,
        base_ring: FiniteField,
        twist: FrobeniusEndomorphism,
        names: Any = None,
        *,
        name: Any = None,
    ) -> OrePolynomialRing:
        if not isinstance(twist, FrobeniusEndomorphism) or twist._field is not base_ring:
            raise TypeError(
                f"the twist must be a Frobenius endomorphism of {base_ring}, but is {brief(twist)}"
            )
        ring: OrePolynomialRing = _ring_of(base_ring, twist._power, names if name is None else name)
        return ring

    def __repr__(self) -> str:
        rule = self.twisting_morphism()._rule()
        return f"Ore Polynomial Ring in {self._name} over {self._field} twisted by {rule}"

    def _latex_(self) -> str:
        twist = self.twisting_morphism()._latex_()
        return f"{self._field._latex_()}\\left[{latex_name(self._name)} ; {twist} \\right]"

    def _sage_(self) -> Any:
        field = self._field._sage_()
        make = _sage.load("rings.polynomial.ore_polynomial_ring", "OrePolynomialRing")
        return make(field, field.frobenius_endomorphism(self._twist), self._name)

    def twisting_morphism(self, n: Any = 1) -> FrobeniusEndomorphism:
        """θ^n."""
        return FrobeniusEndomorphism(self._field, self._twist * integer(n, "n"))

    def minimal_vanishing_polynomial(self, eval_pts: Iterable[Element | int]) -> OrePolynomial:
        """The monic f of least degree whose operator vanishes at the points."""
        return self._wrap(self._raw.vanishing_operator(_native.Vector(self._field, eval_pts)))

    def lagrange_polynomial(self, points: Iterable[Any]) -> OrePolynomial:
        """The f of least degree whose operator sends x to y for each pair (x, y).

        The x must be independent over the field that θ fixes.
        """
        return self._interpolate(points)

    def count_irreducibles(self, degree: Any) -> Integer:
        """The number of monic irreducible polynomials of a degree."""
        return Integer(self._raw.count_irreducibles(natural(degree, "the degree")))


SkewPolynomialRing = OrePolynomialRing

Ring = RingOf[Any]


def polygen(field: FiniteField, name: str = "x") -> CommutativePolynomial:
    """The variable of F[name]."""
    return PolynomialRing(field, name).gen()
