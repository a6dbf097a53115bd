"""The tolerance of comparisons, and the distributions for which SciPy would add 20 MB to the page."""

import math

TOLERANCE = 1e-9
"""Shares of variance that differ by less than this are equal, so that rounding never decides."""
# Beyond so many standard deviations, a Poisson distribution has no weight that a sum would notice.
_POISSON_DEVIATIONS = 8


def chi2_tail(statistic: float, dof: float) -> float:
    """P(X > statistic): the regularised upper incomplete gamma function (DLMF 8.7.1 and 8.9.2)."""
    if statistic <= 0:
        return 1.0
    a, x = dof / 2, statistic / 2
    front = math.exp(a * math.log(x) - x - math.lgamma(a))
    if x < a + 1:
        term = total = 1 / a
        while term > total * 1e-16:
            a += 1
            term *= x / a
            total += term
        return max(0.0, 1 - front * total)
    fraction = 0.0
    for depth in range(100 + int(10 * math.sqrt(a)), 0, -1):
        fraction = depth * (a - depth) / (x + 2 * depth + 1 - a + fraction)
    return front / (x + 1 - a + fraction)


def f_quantile(z: float, first: int, second: int) -> float:
    """The quantile of F that matches the normal quantile ``z``, by Paulson's (1942) cube-root approximation."""
    a, b = 2 / (9 * first), 2 / (9 * second)
    lead, middle, last = (1 - b) ** 2 - z * z * b, (1 - a) * (1 - b), (1 - a) ** 2 - z * z * a
    return ((middle + math.copysign(math.sqrt(middle**2 - lead * last), z)) / lead) ** 3


def noncentral_chi2_tail(statistic: float, dof: float, noncentrality: float) -> float:
    """P(X > statistic): a Poisson mixture of central tails, each of which follows from the one before."""
    mean, x = noncentrality / 2, statistic / 2
    if mean <= 0 or x <= 0:
        return chi2_tail(statistic, dof)
    reach = _POISSON_DEVIATIONS * math.sqrt(mean + 1)
    first = max(0, int(mean - reach))
    total, tail = 0.0, chi2_tail(statistic, dof + 2 * first)
    for count in range(first, int(mean + reach) + 1):
        total += tail * math.exp(count * math.log(mean) - mean - math.lgamma(count + 1))
        tail += math.exp((dof / 2 + count) * math.log(x) - x - math.lgamma(dof / 2 + count + 1))
    return total
