"""How often a q-CRT code fails on errors of rank t, beside the probability that ranks predict."""

from collections.abc import Iterable

from scrt import GF, Code, Extension, PolynomialRing


def q_crt(
    trials: int = 50,
    m: int = 24,
    degrees: Iterable[int] = (5, 6, 7, 8, 9),
    k: int = 6,
    alpha: int = 20,
    t: int = 8,
) -> dict[str, float]:
    ring, binary = Extension(GF((2, m), "a")).ring(), PolynomialRing(GF(2), "X")
    moduli = [ring(binary.irreducible_element(degree).list()) for degree in degrees]
    code = Code.q_crt(moduli, ring.random_element(alpha), k)
    (row,) = code.simulate([t], trials)
    exact = 2 ** code.log2_failure_probability(t)
    return {"failures": trials - row["decoded"], "trials": trials, "exact": exact}


if __name__ == "__main__":
    print(q_crt())
