"""Overbeck's test: each Frobenius image adds 1 dimension to a Gabidulin code, and k to others."""

from scrt import GF, Extension


def distinguisher(m: int = 120, n: int = 80, k: int = 16) -> dict[str, list[int]]:
    field = GF((2, m), "a")
    extension = Extension(field)
    codes = {
        "gabidulin": extension.moore(extension.random_vector(n, n), k).row_space(),
        "random": (field**n).random_subspace(k),
    }
    report: dict[str, list[int]] = {name: [] for name in codes}
    for name, code in codes.items():
        total = code
        for power in range(1, 6):
            total += code.frobenius(power)
            report[name].append(total.dimension())
    return report


if __name__ == "__main__":
    print(distinguisher())
