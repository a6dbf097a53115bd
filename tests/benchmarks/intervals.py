"""How often the 95% intervals of alpha and omega hold the true value. docs/quality.md gives its range."""

import sys
from statistics import NormalDist

import numpy as np

from attrclust.checks.influence import ItemAnswers
from attrclust.checks.reliability import reliability
from tests.benchmarks.printing import row, table

# The shares of the rows at or below each answer but the last.
KINDS = {
    "Even ratings": [0.08, 0.31, 0.69, 0.92],
    "Mildly skewed ratings": [0.4, 0.7, 0.87, 0.96],
    "Skewed ratings": [0.7, 0.85, 0.93, 0.98],
    "30% yes": [0.7],
    "20% yes": [0.8],
    "10% yes": [0.9],
    "5% yes": [0.95],
}
# Items, their loading, and rows.
DESIGNS = ((4, 0.8, 100), (4, 0.8, 500), (10, 0.7, 100), (10, 0.7, 500))


def answers(rng, shares, items, loading, rows):
    latent = loading * rng.standard_normal(rows) + np.sqrt(1 - loading**2) * rng.standard_normal((items, rows))
    return np.digitize(latent, [NormalDist().inv_cdf(share) for share in shares]) * 1.0


def coverage(rng, shares, items, loading, rows, samples):
    everyone = answers(rng, shares, items, loading, 300_000)
    truth, covered = reliability(np.corrcoef(everyone), everyone.std(axis=1), None)[0], []
    while len(covered) < samples:
        values = answers(rng, shares, items, loading, rows)
        if values.std(axis=1).all():
            figures = reliability(np.corrcoef(values), values.std(axis=1), rows, ItemAnswers(values))[0]
            (a, b), (c, d) = figures.alpha_interval, figures.omega_interval
            covered.append([a < truth.alpha < b, c < truth.omega < d])
    return " / ".join(f"{share:.0%}" for share in np.mean(covered, axis=0))


def main(samples=500):
    rng = np.random.default_rng(21)
    table("Alpha / omega", *(f"{items} items, {rows} rows" for items, _, rows in DESIGNS))
    for kind, shares in KINDS.items():
        row(kind, *(coverage(rng, shares, *design, int(samples)) for design in DESIGNS))


if __name__ == "__main__":
    main(*sys.argv[1:])
