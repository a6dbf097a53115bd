"""Each group's latent variable: what its members have in common, without their own errors.

Throughout this folder, ``links`` is a correlation matrix with 0 on its diagonal. So an attribute never votes for its
own group, and error does not weaken the correlation of two latents. ``labels`` gives each attribute's group, counted
from 0, or -1 for none.
"""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from ...base.aliases import Floats, Ints
from ...base.matrices import weighted_sum

# Reassignment seldom takes more than five rounds, and may cycle.
_MOST_REASSIGNMENTS = 15
# The weights only steer the search, so they need not converge.
_POWER_ITERATIONS = 3
# Below this many multiplications, and so many more for each group, one matrix product is quicker than a loop.
_SMALL_PRODUCT, _COST_OF_A_GROUP = 20_000, 4_000
# A matrix of fewer cells is put in order in one call. A larger one is quicker taken a group at a time.
_FITS_THE_CACHE = 60_000
# Keeps one nearly perfect member from making a group's signal infinite.
_HIGHEST_COMMUNALITY = 0.9
_TINY = 1e-9


def group_sums(matrix: Floats, labels: Ints, weights: Floats, count: int) -> Floats:
    """Groups x columns: the weighted sum of each group's rows."""
    if (matrix.size - _COST_OF_A_GROUP) * count < _SMALL_PRODUCT:
        return np.asarray(((labels == np.arange(count)[:, None]) * weights) @ matrix)
    order = labels.argsort(kind="stable")
    edges = np.bincount(labels + 1, minlength=count + 1).cumsum().tolist()
    weights, sums = weights[order], np.empty((count, matrix.shape[1]))
    in_order = matrix.take(order, axis=0) if matrix.size < _FITS_THE_CACHE else None
    for group, (start, stop) in enumerate(pairwise(edges)):
        rows = matrix.take(order[start:stop], axis=0) if in_order is None else in_order[start:stop]
        sums[group] = weighted_sum(weights[start:stop], rows)
    return sums


@dataclass(frozen=True, eq=False)
class Latents:
    """Groups of attributes, each with its first component: the weighted sum of its standardised members."""

    labels: Ints
    weights: Floats
    """Each attribute's weight in its group's component. Each group's have unit length."""
    covariances: Floats
    """Groups x attributes: of each attribute with each component, less the attribute's own part in it."""

    def __len__(self) -> int:
        return len(self.covariances)

    def sum_by_group(self, values: Floats) -> Floats:
        return np.asarray(np.bincount(self.labels + 1, values, len(self) + 1)[1:], float)

    @cached_property
    def sizes(self) -> Floats:
        return self.sum_by_group(np.ones(len(self.labels)))

    def for_own_group(self, table: Floats) -> Floats:
        """From groups x attributes, each attribute's entry for its own group; 0 if it has none."""
        if not len(self):
            return np.zeros(len(self.labels))
        return np.where(self.labels >= 0, table[self.labels, np.arange(len(self.labels))], 0)

    def members(self) -> list[Ints]:
        return [(self.labels == group).nonzero()[0] for group in range(len(self))]

    @cached_property
    def common_variance(self) -> Floats:
        """The variance of each component that comes from the links between its members."""
        return np.maximum(self.sum_by_group(self.weights * self.for_own_group(self.covariances)), _TINY)

    @cached_property
    def _deviations(self) -> Floats:
        """Of each component's common part. The missing diagonal held the share sum(weight^4) of its variance."""
        return np.sqrt(self.common_variance / np.maximum(1 - self.sum_by_group((self.weights**2) ** 2), _TINY))

    @cached_property
    def loadings(self) -> Floats:
        """Groups x attributes: the correlation of each attribute with each latent."""
        loadings = self.covariances / self._deviations[:, None]
        # A member's covariance lacks its own part, which is the share weight^2 of the whole.
        loadings[self.labels, np.arange(len(self.labels))] /= np.maximum(1 - self.weights**2, _TINY)
        return np.asarray(loadings)

    @cached_property
    def closeness(self) -> Floats:
        """Groups x groups: the absolute correlations of the latents; -1 on the diagonal, so that it is never best."""
        products = group_sums(np.ascontiguousarray(self.covariances.T), self.labels, self.weights, len(self))
        closeness = np.abs((products + products.T) / 2 / self._deviations / self._deviations[:, None]).round(9)
        np.fill_diagonal(closeness, -1)
        return np.asarray(closeness)

    @cached_property
    def signal(self) -> Floats:
        """Each group's ratio of signal to noise."""
        communalities = np.minimum(self.for_own_group(self.loadings) ** 2, _HIGHEST_COMMUNALITY)
        return self.sum_by_group(communalities / (1 - communalities))

    @property
    def reliability(self) -> Floats:
        """Of each group's best weighted score."""
        return self.signal / (1 + self.signal)


def _with_weights(links: Floats, labels: Ints, weights: Floats, iterations: int = 1) -> Latents:
    """The groups renumbered from 0, without those of one attribute, and their weights scaled to unit length.

    Each further iteration is a step of the power method.
    """
    slots = labels + 1  # slot 0 holds the attributes that are in no group
    kept = np.bincount(slots) > 1
    kept[0] = False
    count, is_grouped = int(np.count_nonzero(kept)), kept[slots]
    slots = kept.cumsum(dtype=np.intp)[slots] * is_grouped
    labels = slots - 1
    for remaining in reversed(range(iterations)):
        weights = weights * is_grouped
        weights /= np.sqrt(np.bincount(slots, weights * weights) + 1e-200)[slots]
        covariances = group_sums(links, labels, weights, count)
        if remaining and count:
            # Adding the old weights puts the diagonal of ones back.
            weights = covariances[labels, np.arange(len(labels))] + weights
    return Latents(labels, weights, covariances)


def find_latents(links: Floats, labels: Ints) -> Latents:
    """By the power method, started from the links of each group's first attribute. That should be its strongest."""
    attributes = np.arange(len(labels))
    first_of_group = np.empty(int(labels.max()) + 2, np.intp)
    first_of_group[labels[::-1]] = attributes[::-1]  # the last write wins, so write backwards
    first = first_of_group[labels]
    # The first attribute has no link to itself, so it starts at a middling one.
    return _with_weights(links, labels, np.where(first == attributes, 0.5, links[first, attributes]), _POWER_ITERATIONS)


def reassign(links: Floats, labels: Ints) -> Latents:
    """Move every attribute to the latent on which it loads most, until none moves, or the same ones move to and fro."""
    latents, attributes = find_latents(links, labels), np.arange(len(labels))
    previous_labels = labels[:0]
    for _ in range(_MOST_REASSIGNMENTS):
        if not len(latents):
            break
        best = np.abs(latents.loadings).round(9).argmax(axis=0)
        if best.tobytes() in (latents.labels.tobytes(), previous_labels.tobytes()):
            break
        previous_labels = latents.labels
        weights = latents.covariances[best, attributes] + (best == latents.labels) * latents.weights
        latents = _with_weights(links, best, weights)
    return latents
