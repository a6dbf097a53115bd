"""Estimates yea-saying as a random intercept: each person's habit of agreeing, added alike to all their ratings."""

import math

import numpy as np

from ..base.aliases import Floats, Ints
from ..base.notices import Fix, Notice
from ..columns.ratings import rating_places
from ..encoding.attributes import Attribute
from ..encoding.correlation import normalised
from ..methods.hierarchical.evidence import Evidence
from ..methods.hierarchical.search import search
from ..methods.hierarchical.solution import ASSUMED_ROWS
from ..methods.space import Space

# The estimate needs a covariance among the forward ratings, and one among the reversed.
_FEWEST_OF_EACH = 2
# Sides whose latents do not correlate below this are two scales, which only the centring has opposed.
_OPPOSED = -0.15
# An intercept cannot hold nearly all of a rating that hardly varies.
_HIGHEST_LOADING = 0.7


def ratings_among(attributes: list[Attribute]) -> list[int]:
    return rating_places(
        [(a.spread.low, a.spread.high) if a.spread and a.coding in ("numeric", "ordinal") else None for a in attributes]
    )


def random_intercept(space: Space) -> Floats | None:
    """Each attribute's loading on the intercept; None unless scales with reversed ratings show one."""
    ratings = ratings_among(space.attributes)
    correlation = space.correlation[np.ix_(ratings, ratings)]
    if len(ratings) < 2 * _FEWEST_OF_EACH or correlation.min() >= 0:
        return None
    deviations = np.array([spread.deviation for place in ratings if (spread := space.attributes[place].spread)])
    covariance = correlation * np.outer(deviations, deviations)
    rows = space.rows or ASSUMED_ROWS
    variances = [_variance(covariance, *sides, rows) for sides in _balanced_scales(covariance, rows)]
    if not variances or np.median(variances) <= 0:
        return None
    loadings = np.zeros(len(space.attributes))
    loadings[ratings] = np.minimum(np.sqrt(np.median(variances)) / deviations, _HIGHEST_LOADING)
    return loadings


def _balanced_scales(covariance: Floats, rows: int) -> list[tuple[Ints, Ints]]:
    """The forward and the reversed ratings of each cluster that has both.

    They are sought with each row's mean answer taken off, which removes the intercept. That would ruin scales with no
    reversed ratings, so it serves for nothing else.
    """
    means = covariance.mean(axis=0)
    links = normalised(covariance - means - means[:, None] + means.mean())
    np.fill_diagonal(links, 0)
    strongest_first = np.argsort(-np.einsum("ij,ij->i", links, links).round(8), kind="stable")
    evidence = Evidence(rows, np.ones(len(links), np.intp))
    latents, _ = search(links[np.ix_(strongest_first, strongest_first)], evidence)
    scales = []
    for members in latents.members():
        forward = latents.weights[members] > 0
        if min(forward.sum(), (~forward).sum()) >= _FEWEST_OF_EACH:
            scales.append((strongest_first[members[forward]], strongest_first[members[~forward]]))
    return scales


def _variance(covariance: Floats, forward: Ints, backward: Ints, rows: int) -> float:
    """The intercept's variance v. With loadings a and -b, the mean covariances are a^2 + v, b^2 + v and v - ab."""
    among_forward, among_backward = (_mean_between(covariance[np.ix_(side, side)]) for side in (forward, backward))
    across = float(covariance[np.ix_(forward, backward)].mean())
    standard_error = float(np.diag(covariance).mean()) / math.sqrt(rows)
    if min(among_forward, among_backward) <= 0 or across > -standard_error:
        return 0.0
    if across > _OPPOSED * math.sqrt(among_forward * among_backward):
        return 0.0
    return (among_forward * among_backward - across**2) / (among_forward + among_backward - 2 * across)


def _mean_between(covariance: Floats) -> float:
    return float((covariance.sum() - np.trace(covariance)) / (covariance.size - len(covariance)))


def variance_share(loadings: Floats) -> float:
    return float((loadings[loadings > 0] ** 2).mean())


def yea_saying_notice(loadings: Floats | None) -> Notice:
    if loadings is None:
        message = "No yea-saying was taken out: no cluster of ratings worded both ways shows any."
    else:
        message = f"Yea-saying, {variance_share(loadings):.0%} of the ratings' variance, was taken out."
    return Notice("yea-saying-adjusted", message, (), "info", Fix("Do not adjust", {"adjust_yea_saying": False}))
