"""Times calls of our Python package, and prints lines of JSON.

python python_calls.py                    the import, then calls beside SageMath and galois
python python_calls.py CODE WORDS         `decode_to_message`: its time, then the messages
"""

import json
import random
import subprocess
import sys
import timeit
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import scrt

Scope = dict[str, Any]
Row = tuple[str, float, str, float, float]

ROUNDS = 4
FIELDS = (2, 8), (2, 127), (3, 40)
SIZE = 100

# Each call: its name, its expression, and its target over SageMath.
CALLS = (
    ("`x * y`", "x * y", 1),
    ("`x + y`", "x + y", 1),
    ("Skew product, degree 100", "f * g", 20),
    ("Right gcd, degree 100", "u.right_gcd(v)", 20),
    # SageMath remembers the echelon form of a matrix, but not of its copy.
    ("Echelon form, 100 × 100", "A.__copy__().rref()", 20),
)


def least(expression: str, scopes: list[Scope]) -> list[float]:
    """The time of an expression in each scope. They take turns."""
    timers = [timeit.Timer(expression, globals=scope) for scope in scopes]
    counts = [max(1, timer.autorange()[0] // 4) for timer in timers]
    rounds = [
        [timer.timeit(count) / count for timer, count in zip(timers, counts, strict=True)]
        for _ in range(ROUNDS)
    ]
    return [min(times) for times in zip(*rounds, strict=True)]


def operands(system: Any, ore_ring: Any, p: int, m: int) -> Scope:
    """The same values in either system. The gcd and the echelon form are not trivial."""
    field, rng = system.GF(p**m, "a"), random.Random(1)
    ring = ore_ring(field, field.frobenius_endomorphism(), "X")

    def draw(count: int) -> list[Any]:
        return [field.from_integer(rng.randrange(1, p**m)) for _ in range(count)]

    (x, y), common, rows = draw(2), ring(draw(3)), draw(SIZE * (SIZE - 1))
    return {
        "x": x,
        "y": y,
        "f": ring(draw(SIZE + 1)),
        "g": ring(draw(SIZE + 1)),
        "u": ring(draw(SIZE - 1)) * common,
        "v": ring(draw(SIZE - 1)) * common,
        "A": system.matrix(field, SIZE, SIZE, rows + rows[:SIZE]),
    }


def printed(value: Any) -> str:
    return str(value.list() if hasattr(value, "nrows") else value)


def beside_sagemath() -> Iterator[Row]:
    import sage.all__sagemath_flint
    import sage.all__sagemath_linbox
    import sage.all__sagemath_modules
    import sage.all__sagemath_ntl
    import sage.all__sagemath_pari
    from sage.rings.polynomial.ore_polynomial_ring import OrePolynomialRing

    systems = (scrt, scrt.OrePolynomialRing), (sage.all__sagemath_modules, OrePolynomialRing)
    for p, m in FIELDS:
        scopes = [operands(system, ring, p, m) for system, ring in systems]
        for name, expression, target in CALLS:
            if len({printed(eval(expression, scope)) for scope in scopes}) > 1:
                sys.exit(f"SageMath gives another {expression} over GF({p}^{m})")
            ours, theirs = least(expression, scopes)
            peer = "SageMath"
            if "rref" in expression and "gf2e" in type(scopes[1]["A"]).__module__:
                peer, target = "SageMath, by M4RIE", 1
            yield f"{name}, GF({p}^{m})", ours, peer, theirs, target


def beside_galois(count: int = 200) -> Row:
    """The two codes have the same words, and each side is checked on its own messages."""
    import galois
    import numpy

    peer, rng = galois.ReedSolomon(255, 223), numpy.random.default_rng(1)
    messages = peer.field(rng.integers(0, 256, (count, 223)))
    codewords = peer.encode(messages)
    words = codewords.copy()
    for word in words:
        word[rng.choice(255, 16, replace=False)] += peer.field(rng.integers(1, 256, 16))
    a = scrt.GF(256, "a").gen()
    code = scrt.Code.reed_solomon([a**i for i in range(254, -1, -1)], 223)
    found = code.encode_many(code.decode_many(words)[0])
    if not (
        numpy.array_equal(found, codewords) and numpy.array_equal(peer.decode(words), messages)
    ):
        sys.exit("galois decodes to other words")
    scopes = [{"decode": decode, "words": words} for decode in (code.decode_many, peer.decode)]
    ours, theirs = least("decode(words)", scopes)
    return "`decode_many`, RS(255, 223) with 16 errors", ours / count, "galois", theirs / count, 50


def import_time() -> float:
    script = "import time; t = time.perf_counter(); import scrt; print(time.perf_counter() - t)"
    return min(float(subprocess.check_output([sys.executable, "-c", script])) for _ in range(10))


def decode(code_file: str, words_file: str) -> None:
    code, lines = scrt.Code.load(code_file), Path(words_file).read_text().splitlines()
    words = [code.base_field().from_integers(json.loads(line)) for line in lines]
    scope = {"decode": code.decode_to_message, "words": words}
    (seconds,) = least("for word in words: decode(word)", [scope])
    messages = [code.decode_to_message(word).padded_list(code.dimension()) for word in words]
    print(seconds / len(words))
    for message in messages:
        print([x.to_integer() for x in message])


def main() -> None:
    print(json.dumps(import_time()))
    for row in *beside_sagemath(), beside_galois():
        print(json.dumps(row))


if __name__ == "__main__":
    decode(*sys.argv[1:]) if sys.argv[1:] else main()
