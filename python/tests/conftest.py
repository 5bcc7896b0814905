import pytest

import scrt

# A field on each back end.
ORDERS = [
    (2, 8),
    (2, 33),
    (2, 127),
    (2, 181),
    (2, 233),
    (2, 409),
    (65537, 1),
    (3, 6),
    (65537, 3),
    (3, 40),
    (3, 70),
    (257, 6),
    (2**64 - 59, 2),
    (2, 1),
    (2**61 - 1, 1),
]


@pytest.fixture(params=ORDERS, ids=lambda order: "{}^{}".format(*order))
def field(request):
    return scrt.GF(request.param, "a")


@pytest.fixture(autouse=True)
def seeded():
    scrt.set_random_seed(1)
