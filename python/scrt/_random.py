"""The seed of every draw, and the draws of plain Python values that SageMath also seeds."""

from __future__ import annotations

import os
from collections.abc import MutableSequence, Sequence
from typing import TYPE_CHECKING, Any, TypeVar

from . import _native
from ._integers import integer

if TYPE_CHECKING:
    from random import Random

T = TypeVar("T")


class _Source:
    seed = 0
    is_chosen = False
    # Made at its first use, since the module `random` is slow to import.
    plain: Random | None = None


def set_random_seed(seed: Any = None) -> None:
    """Fixes every later draw, within one release. `None` takes a fresh seed.

    >>> set_random_seed(1); x = GF(2**64).random_element(); set_random_seed(1)
    >>> GF(2**64).random_element() == x
    True
    """
    number = int.from_bytes(os.urandom(24), "little") if seed is None else integer(seed, "the seed")
    _Source.seed = key = 2 * abs(number) + (number < 0)
    _Source.is_chosen, _Source.plain = seed is not None, None
    _native.seed([key >> shift & 2**64 - 1 for shift in range(0, key.bit_length(), 64)])


def _plain() -> Random:
    if _Source.plain is None:
        from random import Random

        _Source.plain = Random(_Source.seed)
    return _Source.plain


def randint(low: Any, high: Any) -> int:
    """A uniform integer from low to high, both included."""
    return _plain().randint(integer(low, "low"), integer(high, "high"))


def randrange(*bounds: Any) -> int:
    """A uniform member of `range(*bounds)`."""
    return _plain().randrange(*(integer(bound, "a bound") for bound in bounds))


def choice(values: Sequence[T]) -> T:
    """A uniform member."""
    return _plain().choice(values)


def sample(values: Sequence[T], count: Any) -> list[T]:
    """The members at so many distinct, uniform places."""
    return _plain().sample(values, integer(count, "the count"))


def shuffle(values: MutableSequence[Any]) -> None:
    """Puts a list in a uniform order."""
    _plain().shuffle(values)


def _after_fork() -> None:
    if not _Source.is_chosen:
        set_random_seed()


set_random_seed()
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)
