"""FLINT: polynomials and matrices. The inputs and the report are those of driver.h.

With arguments, it runs the cases whose names start with one of them.
"""

import ctypes
import functools
import itertools
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any

import flint  # type: ignore[import-not-found, import-untyped, unused-ignore]

WORD = 2**64
MERSENNE = 2**61 - 1

CASES = [
    *(("product", p, 1, n) for p in (65537, MERSENNE) for n in (4096, 65536)),
    *(("product", p, m, 65536) for p, m in ((65537, 4), (3, 10), (2, 16))),
    *(("product", p, m, 4096) for p, m in ((3, 40), (2, 64))),
    *(("gcd", p, m, 32768) for p, m in ((65537, 1), (MERSENNE, 1), (65537, 4))),
    ("gcd", 2, 64, 4096),
    *(
        (call, p, 1, n)
        for call in ("echelon", "multiply")
        for p, n in ((3, 2048), (2**31 - 1, 1024), (MERSENNE, 1024))
    ),
    ("echelon", 3, 10, 512),
    ("echelon", 2, 64, 256),
]

Result = tuple[float, Iterable[int]]


def splitmix(order: int) -> Iterator[int]:
    state = 0
    while True:
        state = z = (state + 0x9E3779B97F4A7C15) % WORD
        z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9 % WORD
        z = (z ^ z >> 27) * 0x94D049BB133111EB % WORD
        yield (z ^ z >> 31) % order


def timed(work: Callable[[], Any]) -> tuple[float, Any]:
    """The least time over half a second, and the result."""
    begun, best = time.perf_counter(), float("inf")
    while True:
        start = time.perf_counter()
        result = work()
        best = min(best, time.perf_counter() - start)
        if time.perf_counter() - begun >= 0.5:
            return best, result


def polynomials(call: str, p: int, m: int, length: int) -> Result:
    numbers, field = splitmix(p**m), flint.fq_default_ctx(p, m)

    def draw(count: int) -> Any:
        integers = list(itertools.islice(numbers, count))
        if m == 1:
            return flint.nmod_poly(integers, p)
        digits: list[Any] = [[n // p**i % p for i in range(m)] for n in integers]
        elements: Any = [*map(field, digits)]
        return flint.fq_default_poly_ctx(field)(elements)

    def integer(x: Any) -> int:
        return int(x) if m == 1 else sum(int(c) * p**i for i, c in enumerate(x.to_list()))

    if call == "product":
        a, b = draw(length), draw(length)
        seconds, answer = timed(lambda: a * b)
    else:
        common = draw(9)
        a, b = draw(length - 8) * common, draw(length - 8) * common
        seconds, answer = timed(lambda: a.gcd(b))
    return seconds, map(integer, answer.coeffs())


def entries(numbers: Iterator[int], size: int) -> list[int]:
    """A square matrix whose last eight rows repeat the first."""
    drawn = list(itertools.islice(numbers, (size - 8) * size))
    return drawn + drawn[: 8 * size]


def prime_matrices(call: str, p: int, size: int) -> Result:
    numbers = splitmix(p)
    a = flint.nmod_mat(size, size, entries(numbers, size), p)
    if call == "echelon":
        seconds, answer = timed(lambda: a.rref()[0])
    else:
        b = flint.nmod_mat(size, size, entries(numbers, size), p)
        seconds, answer = timed(lambda: a * b)
    return seconds, map(int, answer.entries())


def extension_echelon(p: int, m: int, size: int) -> Result:
    """python-flint has no matrices over extensions, so this calls the library that it ships."""
    shipped = Path(flint.__file__).parents[1].glob("python_flint.libs/libflint*")
    c, long = ctypes.CDLL(str(next(shipped))), ctypes.c_long
    field, matrix, reduced, digits, x = (ctypes.create_string_buffer(4096) for _ in range(5))
    c.fq_default_ctx_init(field, ctypes.byref(long(p)), long(m), b"a")
    c.fq_default_init(x, field)
    c.nmod_poly_init(digits, long(p))
    for target in (matrix, reduced):
        c.fq_default_mat_init(target, long(size), long(size), field)
    places = [(long(i), long(j)) for i in range(size) for j in range(size)]
    for place, n in zip(places, entries(splitmix(p**m), size), strict=True):
        for i in range(m):
            c.nmod_poly_set_coeff_ui(digits, long(i), long(n // p**i % p))
        c.fq_default_set_nmod_poly(x, digits, field)
        c.fq_default_mat_entry_set(matrix, *place, x, field)

    def integer(place: tuple[ctypes.c_long, ctypes.c_long]) -> int:
        c.fq_default_mat_entry(x, reduced, *place, field)
        c.fq_default_get_nmod_poly(digits, x, field)
        used = range(c.nmod_poly_length(digits))
        return sum(int(c.nmod_poly_get_coeff_ui(digits, long(i)) * p**i) for i in used)

    return timed(lambda: c.fq_default_mat_rref(reduced, matrix, field))[0], map(integer, places)


def main() -> None:
    for call, p, m, size in CASES:
        name = f"{call}-{p}-{m}-{size}"
        if not name.startswith(tuple(sys.argv[1:]) or ""):
            continue
        if call in ("product", "gcd"):
            seconds, answer = polynomials(call, p, m, size)
        elif m == 1:
            seconds, answer = prime_matrices(call, p, size)
        else:
            seconds, answer = extension_echelon(p, m, size)
        checksum = functools.reduce(lambda total, n: (total * 1000003 + n) % WORD, answer, 0)
        print(name, seconds, checksum, flush=True)


if __name__ == "__main__":
    main()
