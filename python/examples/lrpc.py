"""How often the syndrome of a low-rank parity-check code does not give the error's support."""

from functools import reduce
from operator import and_

from scrt import GF, Extension, matrix


def lrpc(
    trials: int = 300, m: int = 37, n: int = 32, k: int = 16, d: int = 2, t: int = 7
) -> dict[str, int]:
    extension = Extension(GF((2, m), "a"))
    entries = extension.random_subspace(d)
    checks, basis = matrix(n - k, n, entries.random_vector((n - k) * n).list()), entries.basis()
    failures = 0
    for _ in range(trials):
        support = extension.random_subspace(t)
        syndromes = extension.span(checks * support.random_vector(n))
        failures += reduce(and_, (syndromes / b for b in basis)) != support
    return {"failures": failures, "trials": trials}


if __name__ == "__main__":
    print(lrpc())
