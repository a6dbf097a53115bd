"""Which correlations are beyond chance, so that unrelated attributes stay out."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...base.aliases import Bools, Floats, Ints
from .latents import Latents, find_latents, group_sums

WEAKEST = 0.2
"""The least loading of a member, and the least that a group's strongest link may be."""
_NEGLIGIBLE = 0.1
_FALSE_LINKS = 0.05
_FALSE_MEMBERS = 0.01


def critical_correlation(rows: Floats | float, freedom: Ints | int, level: float) -> Floats:
    """The correlation that chance passes at this level: Bartlett's test, with Wilson and Hilferty's quantile."""
    low, high = 0.0, 10.0
    for _ in range(30):
        middle = (low + high) / 2
        low, high = (middle, high) if math.erfc(middle / math.sqrt(2)) / 2 > level else (low, middle)
    counts = np.arange(1, np.max(freedom) + 1)
    quantiles = counts * (1 - 2 / (9 * counts) + low * np.sqrt(2 / (9 * counts))) ** 3
    return np.asarray(np.sqrt(-np.expm1(-quantiles[freedom - 1] / np.maximum(rows - 2.5, 0.5))))


@dataclass(frozen=True, eq=False)
class Evidence:
    rows: Floats | float
    """Behind each correlation: one number, or attributes x attributes."""
    freedom: Ints

    def _for_pairs(self, tests: float) -> Floats:
        freedom = np.add.outer(self.freedom, self.freedom) - 1 if self.freedom.max() > 1 else 1
        return critical_correlation(self.rows, freedom, _FALSE_LINKS / tests)

    @cached_property
    def link(self) -> Floats:
        """What stands out among one attribute's correlations."""
        return np.maximum(self._for_pairs(len(self.freedom) - 1), _NEGLIGIBLE)

    @cached_property
    def strong_link(self) -> Floats:
        """What stands out among all of the table's."""
        return self._for_pairs(math.comb(len(self.freedom), 2))

    def rows_of(self, found: Latents) -> Floats:
        """Groups x attributes: the mean number of rows that the attribute shares with the members."""
        if not isinstance(self.rows, np.ndarray):
            return np.full(found.sums.shape, self.rows)
        return group_sums(self.rows, found.labels, 1 / found.total()[found.labels], len(found))

    def sifted(self, links: Floats, found: Latents) -> Latents:
        """Without the groups that chance could give, and with just the members that belong beyond chance."""
        if not len(found):
            return found
        inside = np.abs(links) * (found.labels[:, None] == found.labels)
        strongest = inside.max(axis=1)
        # Chance gives scattered pairs. A real group has an outstanding link, or as many links as members.
        outstanding = found.total((inside > self.strong_link).any(axis=1) * 1.0) > 0
        dense = found.total((inside > self.link).sum(axis=1) / 2) >= found.total()
        real: Bools = (outstanding | dense) & (found.total((strongest >= WEAKEST) * 1.0) > 0)
        places, sizes = np.arange(len(links)), np.abs(found.loadings) * real[:, None]
        best = np.where(real[found.labels] & (found.labels >= 0), found.labels, sizes.round(9).argmax(axis=0))
        sums, own = found.sums[best, places], found.weights * (best == found.labels)
        rest = np.sqrt(np.maximum(1 + found.common[best] - 2 * own * sums - own**2, 1e-9))
        least = critical_correlation(self.rows_of(found)[best, places], self.freedom, _FALSE_MEMBERS / len(found))
        linked = (np.abs(sums) > least * rest) | (inside > self.strong_link).any(axis=1)
        labels = np.where(linked & (sizes[best, places] >= WEAKEST), best, -1)
        return found if (labels == found.labels).all() else find_latents(links, labels)
