"""How reliable a cluster is as a scale: Cronbach's alpha and McDonald's omega, and what each item adds.

The intervals start from normal theory. Skewed or rare answers make both figures vary more than that says, which the
rows show by their influence: how far each of them moves log(1 - alpha) or log(1 - omega).
"""

import math
from dataclasses import dataclass

import numpy as np

from ..base.aliases import Floats
from ..base.numerics import f_quantile
from .common_factors import one_factor_loadings
from .influence import ItemAnswers, QuadraticForm, variance_bound

Item = tuple[float | None, float | None]
"""Its correlation with the rest, and the alpha without it."""
_Z = 1.959964
_TINY = 1e-9
# The approximation of F's quantiles needs three degrees of freedom.
_FEWEST_ROWS = 4
# Keeps the normal equations of two items, whose loadings cannot be told apart, from being singular.
_RIDGE = 1e-6
# Keeps the exponential finite. The interval is then all of 0 to 1.
_LONGEST_REACH = 20


@dataclass(frozen=True)
class Reliability:
    """The intervals are of 95%, and None if the number of rows is not known."""

    alpha: float
    alpha_interval: tuple[float, float] | None
    omega: float
    omega_interval: tuple[float, float] | None


def reliability(
    correlation: Floats,
    deviations: Floats,
    rows: float | None,
    answers: ItemAnswers | None = None,
    loadings: Floats | None = None,
) -> tuple[Reliability | None, list[Item]]:
    """From the items as they enter the scale, reversed ones turned round. None if their sum does not vary.

    ``deviations`` are all 1 for items that are standardised. Without ``answers``, the items are taken to be normal.
    ``loadings`` are those on one factor, if the caller has fitted them.
    """
    count, variances = len(deviations), deviations**2
    with_total = deviations * np.einsum("ij,j->i", correlation, deviations)
    total, item_variance = float(with_total.sum()), float(variances.sum())
    if total < _TINY * item_variance or correlation.sum() < _TINY:
        return None, [(None, None)] * count
    items = _item_figures(variances, with_total)
    alpha = count / (count - 1) * (1 - item_variance / total)
    if loadings is None:
        loadings = one_factor_loadings(correlation)
    unique = max(count - float(loadings @ loadings), _TINY)
    omega = max(0.0, 1 - unique / float(correlation.sum()))
    if rows is None or rows < _FEWEST_ROWS:
        return Reliability(alpha, None, omega, None), items

    omega_gradient = _omega_gradient(correlation, loadings, unique)
    omega_variance = omega_gradient.normal_variance(correlation)
    alpha_rows = rows
    if answers is not None:
        feldt_variance = 2 * count / (count - 1)
        alpha_gradient = _alpha_gradient(correlation, deviations, alpha)
        alpha_rows *= feldt_variance / variance_bound(alpha_gradient, answers, feldt_variance)
        omega_variance = variance_bound(omega_gradient, answers, omega_variance)
    reach = math.exp(min(_Z * math.sqrt(omega_variance / (round(rows) - 1)), _LONGEST_REACH))
    omega_interval = max(0, 1 - (1 - omega) * reach), 1 - (1 - omega) / reach
    return Reliability(alpha, _feldt_interval(alpha, count, alpha_rows), omega, omega_interval), items


def _item_figures(variances: Floats, with_total: Floats) -> list[Item]:
    """``with_total`` has each item's covariance with the sum of all."""
    count, total, item_variance = len(variances), float(with_total.sum()), float(variances.sum())
    items: list[Item] = []
    for variance, covariance in zip(variances.tolist(), with_total.tolist(), strict=True):
        rest = total - 2 * covariance + variance
        if rest < _TINY * item_variance:
            items.append((None, None))
            continue
        without = (count - 1) / (count - 2) * (1 - (item_variance - variance) / rest) if count > 2 else None
        items.append(((covariance - variance) / math.sqrt(variance * rest), without))
    return items


def _feldt_interval(alpha: float, count: int, rows: float) -> tuple[float, float]:
    """Feldt (1965): (1 - alpha) / (1 - its estimate) has an F distribution."""
    dof = max(round(rows), _FEWEST_ROWS) - 1
    high, low = (1 - (1 - alpha) * f_quantile(z, dof, dof * (count - 1)) for z in (-_Z, _Z))
    return low, high


def _alpha_gradient(correlation: Floats, deviations: Floats, alpha: float) -> QuadraticForm:
    """Of log(1 - alpha), by the covariances of the standardised items."""
    count = len(deviations)
    total, item_variance = float(deviations @ correlation @ deviations), float(deviations @ deviations)
    size = count / (count - 1) * item_variance / total / max(1 - alpha, _TINY)
    left = -size * deviations[None] / total
    if (deviations == 1).all():
        return QuadraticForm.of_correlations(left, deviations[None], correlation)
    return QuadraticForm(left, deviations[None], size * deviations**2 / item_variance)


def _omega_gradient(correlation: Floats, loadings: Floats, unique: float) -> QuadraticForm:
    """Of log(1 - omega). The loadings follow the correlations through the normal equations of their fit."""
    normal = np.outer(loadings, loadings) + np.diag(loadings @ loadings - 2 * loadings**2 + _RIDGE)
    pull, ones = np.linalg.solve(normal, loadings), np.ones(len(loadings))
    left = -np.array([2 * pull / unique, ones / correlation.sum()])
    return QuadraticForm.of_correlations(left, np.array([loadings, ones]), correlation)
