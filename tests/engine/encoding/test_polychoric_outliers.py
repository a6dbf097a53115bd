"""A polychoric correlation has the greatest likelihood, also when rows lie in a far corner."""

import math
from statistics import NormalDist

import numpy as np
import pandas as pd
import pytest

from attrclust import analyze

CORNERS = np.array([[28, 23, 0, 0, 1], [11, 122, 24, 4, 0], [0, 26, 63, 28, 1], [0, 2, 20, 20, 8], [1, 0, 1, 6, 11]])
TABLES = {
    "both corners": CORNERS,
    "reversed": CORNERS[:, ::-1],
    "one slip among twins": np.diag([300, 900, 1500, 900, 300]) + np.eye(5, k=4, dtype=int),
    "yes or no": np.array([[400, 300, 200, 3, 0], [1, 0, 2, 200, 100]]),
}
upper_tail = np.vectorize(lambda x: math.erfc(x / math.sqrt(2)) / 2)


def log_likelihood(counts, r):
    """By integrating one variable's conditional distribution over the other, always in its small tail."""
    h, k = (
        [-9, *map(NormalDist().inv_cdf, sizes.cumsum()[:-1] / sizes.sum()), 9]
        for sizes in (counts.sum(axis=1), counts.sum(axis=0))
    )
    nodes, weights = np.polynomial.legendre.leggauss(300)
    total = 0
    for i, j in np.argwhere(counts):
        x = h[i] + (h[i + 1] - h[i]) * (nodes + 1) / 2
        low, high = ((cut - r * x) / math.sqrt(1 - r * r) for cut in k[j : j + 2])
        inside = np.where(low > 0, upper_tail(low) - upper_tail(high), upper_tail(-high) - upper_tail(-low))
        total += counts[i, j] * math.log(weights @ (np.exp(-x * x / 2) * inside) * (h[i + 1] - h[i]))
    return total


@pytest.mark.parametrize("name", TABLES)
def test_no_nearby_correlation_is_more_likely(name):
    counts = TABLES[name]
    table = pd.DataFrame(np.argwhere(counts).repeat(counts[counts > 0], axis=0), columns=["q1", "q2"])
    r = analyze(table, correlation="polychoric").correlation.at["q1", "q2"]
    assert log_likelihood(counts, r) > max(log_likelihood(counts, r + step) for step in (-2e-4, 2e-4))
