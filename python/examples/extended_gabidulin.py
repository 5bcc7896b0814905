"""How often an extended Gabidulin code fails at its radius, beside the exact probability."""

from scrt import GF, Code, Extension


def extended_gabidulin(
    trials: int = 200, m: int = 27, n: int = 41, k: int = 9, t: int = 16
) -> dict[str, float]:
    extension = Extension(GF((2, m), "a"))
    code = Code.extended_gabidulin(extension.ring(), extension.random_vector(n, m), k)
    (row,) = code.simulate([t], trials)
    exact = 2 ** code.log2_failure_probability(t)
    return {"failures": trials - row["decoded"], "trials": trials, "exact": exact}


if __name__ == "__main__":
    print(extended_gabidulin())
