"""Explicit conversions to and from SageMath's own objects."""

from __future__ import annotations

import sys
from importlib import import_module
from typing import Any

import scrt


def refuse_operators() -> None:
    """Called first in `_sage_`. SageMath's operators try that method on a foreign operand, and so
    `Integer(2) * x` would leave our field. Without it they ask the operand for the result."""
    from opcode import opname

    caller = sys._getframe(2)
    if opname[caller.f_code.co_code[caller.f_lasti]].startswith(
        ("BINARY", "INPLACE", "COMPARE", "CONTAINS")
    ):
        raise AttributeError("scrt's values convert to SageMath only through a call of _sage_()")


def load(module: str, name: str) -> Any:
    """One of SageMath's constructors."""
    if "sage.structure.element" not in sys.modules:
        try:
            import_module("sage.all")
        except ImportError:
            import_module("sage.all__sagemath_modules")
    return getattr(import_module(f"sage.{module}"), name)


def field(ours: scrt.FiniteField) -> Any:
    """SageMath's field with the same modulus and name."""
    make = load("rings.finite_rings.finite_field_constructor", "GF")
    order = ours._characteristic, ours._degree
    if ours is ours._prime or ours._name == f"z{ours._degree}" and ours is scrt.GF(order):
        unnamed = make(order)
        if tuple(map(int, unnamed.modulus())) == ours._modulus:
            return unnamed
    return make(order, ours._name, modulus=list(ours._modulus))


def elements(ours: scrt.FiniteField, values: list[scrt.Element]) -> list[Any]:
    """The same elements in `field(ours)`."""
    theirs = field(ours)
    return [theirs(x._digits() if ours._degree > 1 else int(x)) for x in values]


def element(x: scrt.Element) -> Any:
    """The same element."""
    return elements(x.parent(), [x])[0]


def parts_of_element(x: Any) -> tuple[int, tuple[int, ...], int] | None:
    """The characteristic, the modulus and the integer of an element of a finite field."""
    parent = x.parent()
    if not isinstance(parent, load("rings.finite_rings.finite_field_base", "FiniteField")):
        return None
    p = int(parent.characteristic())
    number = sum(int(digit) * p**place for place, digit in enumerate(x.polynomial().list()))
    return p, tuple(map(int, parent.modulus())), number
