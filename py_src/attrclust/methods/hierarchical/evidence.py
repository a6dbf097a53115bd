"""Which correlations are beyond chance, so that unrelated attributes stay out."""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from ...base.aliases import Bools, Floats, Ints
from .latents import Latents, find_latents, group_sums

WEAKEST = 0.2
"""The least loading of a member, and the least that a group's strongest link may be."""
# In a very tall table almost any correlation is significant. One this small links nothing.
_NEGLIGIBLE = 0.1
# The accepted rates of error, each shared out over its tests as by Bonferroni.
_FALSE_LINKS = 0.05
_FALSE_MEMBERS = 0.01


@lru_cache(256)
def _normal_quantile(upper_tail: float) -> float:
    low, high = 0.0, 10.0
    for _ in range(30):
        middle = (low + high) / 2
        if math.erfc(middle / math.sqrt(2)) / 2 > upper_tail:
            low = middle
        else:
            high = middle
    return low


def critical_correlation(rows: Floats | float, dof: Ints | int, alpha: float) -> Floats:
    """The correlation that chance passes with probability ``alpha``, where ``dof`` values were fitted to get it.

    By Bartlett's test, -(rows - 2.5) log(1 - r^2) is chi-squared. Its quantile is Wilson and Hilferty's.
    """
    dofs = np.arange(1, np.max(dof) + 1)
    quantiles = dofs * (1 - 2 / (9 * dofs) + _normal_quantile(alpha) * np.sqrt(2 / (9 * dofs))) ** 3
    return np.asarray(np.sqrt(-np.expm1(-quantiles[dof - 1] / np.maximum(rows - 2.5, 0.5))))


@dataclass(frozen=True, eq=False)
class Evidence:
    """How much data stands behind the correlations."""

    rows: Floats | float
    """Behind each correlation: one number, or attributes x attributes."""
    dof: Ints
    """Each attribute's degrees of freedom: 1 for a plain number, and its classes less one for a fitted coding."""

    def of(self, attributes: Ints) -> "Evidence":
        rows = self.rows[np.ix_(attributes, attributes)] if isinstance(self.rows, np.ndarray) else self.rows
        return Evidence(rows, self.dof[attributes])

    def _critical_among(self, tests: float) -> Floats:
        # Each side was free to suit the other. The 1 that any correlation has is counted only once.
        dof = np.add.outer(self.dof, self.dof) - 1 if self.dof.max() > 1 else 1
        return critical_correlation(self.rows, dof, _FALSE_LINKS / tests)

    @cached_property
    def link_threshold(self) -> Floats:
        """The correlation that stands out among those of one attribute."""
        return np.maximum(self._critical_among(len(self.dof) - 1), _NEGLIGIBLE)

    @cached_property
    def table_wide_threshold(self) -> Floats:
        """The correlation that stands out among all of the table's."""
        return self._critical_among(math.comb(len(self.dof), 2))

    def rows_shared_with(self, latents: Latents) -> Floats:
        """Groups x attributes: the mean number of rows that the attribute shares with the members."""
        if not isinstance(self.rows, np.ndarray):
            return np.full(latents.covariances.shape, self.rows)
        return group_sums(self.rows, latents.labels, 1 / latents.sizes[latents.labels], len(latents))


def keep_significant(links: Floats, latents: Latents, evidence: Evidence) -> Latents:
    """Without the groups that chance could give, and with just the members that belong beyond chance."""
    if not len(latents):
        return latents
    within_groups = np.where(latents.labels[:, None] == latents.labels, np.abs(links), 0)
    has_strong_link = np.asarray((within_groups > evidence.table_wide_threshold).any(axis=1))
    real = _real_groups(within_groups, has_strong_link, latents, evidence)

    # An attribute stays in its group if that is real. Otherwise it tries the real one on which it loads most.
    loadings = np.where(real[:, None], np.abs(latents.loadings), 0)
    stays = real[latents.labels] & (latents.labels >= 0)
    homes = np.where(stays, latents.labels, loadings.round(9).argmax(axis=0))

    attributes = np.arange(len(links))
    rows = evidence.rows_shared_with(latents)[homes, attributes]
    critical = critical_correlation(rows, evidence.dof, _FALSE_MEMBERS / len(latents))
    significant = (_item_rest_correlations(latents, homes) > critical) | has_strong_link
    labels = np.where(significant & (loadings[homes, attributes] >= WEAKEST), homes, -1)
    return latents if (labels == latents.labels).all() else find_latents(links, labels)


def _real_groups(within_groups: Floats, has_strong_link: Bools, latents: Latents, evidence: Evidence) -> Bools:
    """Chance gives scattered pairs. A real group has an outstanding link, or as many links as members."""
    outstanding = latents.sum_by_group(has_strong_link.astype(float)) > 0
    link_counts = latents.sum_by_group((within_groups > evidence.link_threshold).sum(axis=1) / 2)
    strong_enough = latents.sum_by_group((within_groups.max(axis=1) >= WEAKEST).astype(float)) > 0
    return np.asarray((outstanding | (link_counts >= latents.sizes)) & strong_enough)


def _item_rest_correlations(latents: Latents, homes: Ints) -> Floats:
    """Each attribute's absolute correlation with the component of its home, taken without the attribute itself."""
    covariances = latents.covariances[homes, np.arange(len(homes))]
    weights = np.where(homes == latents.labels, latents.weights, 0)
    rest_variances = 1 + latents.common_variance[homes] - 2 * weights * covariances - weights**2
    return np.asarray(np.abs(covariances) / np.sqrt(np.maximum(rest_variances, 1e-9)))
