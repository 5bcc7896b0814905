"""FLINT: the reduced echelon form over GF(3^10), on Zech logarithms.

python-flint has no matrices over extension fields, so this calls the FLINT library that it ships.
The inputs and the report are those of driver.h.
"""

import ctypes
import importlib.util
import time
from collections.abc import Iterator
from pathlib import Path

SIZE, RANK, P, DEGREE = 512, 504, 3, 10
WORD = 2**64


def splitmix() -> Iterator[int]:
    state = 0
    while True:
        state = z = (state + 0x9E3779B97F4A7C15) % WORD
        z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9 % WORD
        z = (z ^ z >> 27) * 0x94D049BB133111EB % WORD
        yield z ^ z >> 31


def load_flint() -> ctypes.CDLL:
    spec = importlib.util.find_spec("flint")
    if spec is None or spec.origin is None:
        raise SystemExit("python-flint is not installed")
    return ctypes.CDLL(str(next(Path(spec.origin).parents[1].glob("python_flint.libs/libflint*"))))


def main() -> None:
    flint, long = load_flint(), ctypes.c_long
    flint.fq_zech_mat_entry.restype = ctypes.POINTER(ctypes.c_ulong)
    flint.nmod_poly_get_coeff_ui.restype = ctypes.c_ulong
    field, matrix, reduced, digits = (ctypes.create_string_buffer(4096) for _ in range(4))
    flint.fq_zech_ctx_init_conway_ui(field, long(P), long(DEGREE), b"a")
    flint.nmod_poly_init(digits, long(P))

    # FLINT's logarithm of the element that each integer names.
    logarithms, element = [], ctypes.c_ulong()
    for integer in range(P**DEGREE):
        for i in range(DEGREE):
            flint.nmod_poly_set_coeff_ui(digits, long(i), long(integer // P**i % P))
        flint.fq_zech_set_nmod_poly(ctypes.byref(element), digits, field)
        logarithms.append(element.value)

    numbers = splitmix()
    rows = [[logarithms[next(numbers) % P**DEGREE] for _ in range(SIZE)] for _ in range(RANK)]
    for target in (matrix, reduced):
        flint.fq_zech_mat_init(target, long(SIZE), long(SIZE), field)
    for i in range(SIZE):
        for j in range(SIZE):
            flint.fq_zech_mat_entry(matrix, long(i), long(j))[0] = rows[i % RANK][j]

    seconds = []
    for _ in range(3):
        start = time.perf_counter()
        flint.fq_zech_mat_rref(reduced, matrix, field)
        seconds.append(time.perf_counter() - start)

    integers = {logarithm: integer for integer, logarithm in enumerate(logarithms)}
    checksum = 0
    for i in range(SIZE):
        for j in range(SIZE):
            entry = integers[flint.fq_zech_mat_entry(reduced, long(i), long(j))[0]]
            checksum = (checksum * 1000003 + entry) % WORD
    print("echelon-ternary", min(seconds), checksum)


if __name__ == "__main__":
    main()
