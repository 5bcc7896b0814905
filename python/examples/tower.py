"""Over GF(16) in GF(16^12): the roots of the operator that some points define are their span."""

from scrt import GF, Extension, random_vector


def tower(trials: int = 20, e: int = 4, r: int = 12, t: int = 5) -> dict[str, int]:
    field = GF((2, e * r), "a")
    extension = Extension(field, e)
    ring, found = extension.ring(), 0
    for _ in range(trials):
        points = random_vector(field, t)
        operator = ring.minimal_vanishing_polynomial(points)
        found += extension.roots(operator) == extension.span(points)
    return {"found": found, "trials": trials}


if __name__ == "__main__":
    print(tower())
