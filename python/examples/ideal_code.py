"""Encryption in the manner of RQC: products in F[X]/(P), then a Gabidulin decoder."""

from scrt import GF, Code, Extension, QuotientElement, polygen, vector


def ideal_code(
    trials: int = 5, m: int = 127, n: int = 113, k: int = 3, w: int = 6
) -> dict[str, int]:
    extension = Extension(GF((2, m), "a"))
    code = Code.gabidulin(extension.ring(), extension.random_vector(n, n), k)
    variable = polygen(extension.field(), "X")
    ring = variable.parent().quotient(variable**n + variable**9 + 1)

    def small(count: int) -> list[QuotientElement]:
        support = extension.random_subspace(w)
        return [ring(support.random_vector(n)) for _ in range(count)]

    decrypted = 0
    for _ in range(trials):
        h, (x, y), (r1, r2, e) = ring.random_element(), small(2), small(3)
        public, message = x + h * y, code.random_message()
        u, v = r1 + h * r2, ring(code.encode(message)) + public * r2 + e
        decrypted += code.decode_to_message(vector(v - y * u)) == message
    return {"decrypted": decrypted, "trials": trials}


if __name__ == "__main__":
    print(ideal_code())
