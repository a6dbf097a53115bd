"""The statistics of parts add up to those of the whole."""

from functools import reduce
from itertools import pairwise
from operator import add

import numpy as np
import pytest

from attrclust.columns.statistics import Statistics

# The first part has no value, the second no row, and the third a single one.
CUTS = [0, 3, 3, 4, 40, 100]


def parts(*arrays):
    return [[None if a is None else a[start:stop] for a in arrays] for start, stop in pairwise(CUTS)]


@pytest.mark.parametrize("weighted", [False, True])
@pytest.mark.parametrize(("offset", "unit"), [(0, 1), (1e9, 1), (0, 1e149), (0, 1e-200)])
def test_numbers(offset, unit, weighted):
    rng = np.random.default_rng(0)
    plain, weights = rng.standard_normal(100), rng.random(100) if weighted else None
    plain[:3] = np.nan
    values = offset + unit * plain
    variance = np.cov(plain[3:], aweights=weights[3:] if weighted else None, ddof=0)
    summed = reduce(add, (Statistics.of_numbers(*part) for part in parts(values, weights)))
    for statistics in (summed, Statistics.of_numbers(values, weights)):
        assert (statistics.rows, statistics.missing) == (100, 3)
        assert (statistics.low, statistics.high) == (np.nanmin(values), np.nanmax(values))
        assert statistics.squares / statistics.mass * (statistics.unit / unit) ** 2 == pytest.approx(variance, 1e-6)


def test_classes_with_their_gaps_filled():
    rng = np.random.default_rng(0)
    codes, weights = rng.integers(-1, 3, 100), rng.random(100)
    summed = reduce(add, (Statistics.of_classes(part, 3, mass) for part, mass in parts(codes, weights)))
    np.testing.assert_allclose(summed.filled().sizes, [weights[codes == code].sum() for code in (0, 1, 2, -1)])
    assert (summed.missing, summed.filled().count) == ((codes < 0).sum(), 100)
