"""Whether the groups are no more than the ripples of one scale.

A long scale always has a few items with more in common than the rest, and some cut of the tree will gather them. Real
subscales differ from that: they account for much of what the general factor leaves of the correlations.
"""

import numpy as np

from ...base.aliases import Floats, Ints
from ..spectrum import leading
from .cuts import general_loadings, residual_links
from .evidence import Evidence
from .latents import Latents
from .search import RELATED

# The usual sign of one dominant factor: the first eigenvalue is four times the second.
_DOMINANT_RATIO = 4
# Real subscales account for at least this share of the variance of the residual correlations.
_LEAST_EXPLAINED = 0.2
# Groups that are mostly too unreliable to be scales of their own must account for more.
_RELIABLE = 0.75
_LEAST_EXPLAINED_BY_UNRELIABLE = 1 / 3


def suggested_level(links: Floats, latents: Latents, evidence: Evidence) -> int:
    """The number of clusters to show first: that of the search's groups, or 1."""
    return 1 if is_one_scale(links, latents, evidence) else len(latents)


def is_one_scale(links: Floats, latents: Latents, evidence: Evidence) -> bool:
    if len(latents) < 2 or _mean_closeness(latents) <= RELATED:
        return False
    grouped = np.flatnonzero(latents.labels >= 0)
    inner = links[np.ix_(grouped, grouped)]
    first, second = (leading(inner, 2) ** 2).sum(axis=0)
    if first <= _DOMINANT_RATIO * second:
        return False
    rows = float(np.mean(evidence.of(grouped).rows))
    reliable = np.median(latents.reliability) >= _RELIABLE
    least = _LEAST_EXPLAINED if reliable else _LEAST_EXPLAINED_BY_UNRELIABLE
    return _share_explained(inner, latents.labels[grouped], rows) < least


def _mean_closeness(latents: Latents) -> float:
    pairs = np.outer(latents.sizes, latents.sizes)
    np.fill_diagonal(pairs, 0)
    return float((latents.closeness * pairs).sum() / pairs.sum())


def _share_explained(links: Floats, labels: Ints, rows: float) -> float:
    """The squared correlation of the residuals with being in one group, corrected for their sampling noise.

    The residuals count by their ranks, so that a few reworded pairs do not decide.
    """
    general = general_loadings(links)
    first, second = np.triu_indices(len(links), 1)
    residuals = residual_links(links, general)[first, second]
    uniqueness = 1 - general**2
    noise = float((uniqueness[first] * uniqueness[second]).mean()) / rows
    variance = float(residuals.var())
    if variance <= noise:
        return 1.0  # too few rows to tell, so the groups stand
    ranks = residuals.round(9).argsort(kind="stable").argsort()
    correlation = float(np.corrcoef(ranks, labels[first] == labels[second])[0, 1])
    return correlation**2 * variance / (variance - noise)
