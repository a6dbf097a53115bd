"""How sure the hierarchical method's answer is: whether resampled rows give the same clusters, and as many."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from ..base.aliases import Ints
from ..methods.hierarchical.neighbours import CLOSE
from ..methods.hierarchical.solution import Level
from ..methods.solution import Groups, best_match
from .key import adjusted_rand
from .stability import RECURS

CLEAR = 0.8
"""From this agreement on, a grouping is clear. Such answers mostly match the published scales, and the rest seldom."""
# A mean this many standard errors from its limit would hardly cross it with more resamples.
_SETTLED_ERRORS = 1.64
# The other readings are the counts of clusters at these quantiles of the resamples.
_EXTREME_COUNTS = (0.1, 0.9)

Clusters = list[set[int]]


@dataclass(frozen=True)
class Certainty:
    agreement: float
    """The mean score of the resamples' clusters against those shown."""
    clear: bool
    alternatives: tuple[int, ...]
    """If it is not clear, up to two other levels of the tree."""
    closest: tuple[int, int] | None = None
    """Two factors that share over half of their variance, if any do."""


def agreement(shown: Clusters, other: Clusters, attributes: int) -> float:
    """The adjusted Rand index, with each unclustered attribute alone. 1 is the same grouping.

    That index says nothing of one cluster, which gets the share of its pairs that stay together, or of none, which
    gets the share of the attributes that stay alone.
    """
    if not shown:
        return 1 - sum(map(len, other)) / attributes
    if len(shown) == 1:
        return sum(math.comb(len(shown[0] & cluster), 2) for cluster in other) / math.comb(len(shown[0]), 2)
    return adjusted_rand(list(zip(_labels(shown, attributes), _labels(other, attributes), strict=True)))


def _labels(clusters: Clusters, attributes: int) -> list[int]:
    labels = list(range(attributes))
    for cluster in clusters:
        first = min(cluster)
        for member in cluster:
            labels[member] = first
    return labels


def across_columns(groups: Groups, owners: Ints) -> Groups:
    """Without the clusters that hold only one column's classes or choices, which say nothing of the grouping."""
    return {factor: group for factor, group in groups.items() if len(set(owners[group].tolist())) > 1}


def _agreements(level: Level, resamples: Sequence[Clusters], owners: Ints) -> list[float]:
    column = owners.tolist()

    def counted(clusters: Iterable[set[int]]) -> Clusters:
        # The attributes of one column are neighbours.
        return [cluster for cluster in clusters if cluster and column[min(cluster)] != column[max(cluster)]]

    shown = counted(map(set, level.groups["absolute"].values()))
    return [agreement(shown, counted(resample), len(owners)) for resample in resamples]


def is_settled(level: Level, resamples: Sequence[Clusters], owners: Ints) -> bool:
    """Whether more resamples would hardly change what is said of the grouping or of any cluster."""
    if _is_near(_agreements(level, resamples, owners), CLEAR):
        return False
    for cluster in map(set, across_columns(level.groups["absolute"], owners).values()):
        if _is_near([best_match(cluster, resample)[0] for resample in resamples], RECURS):
            return False
    return True


def _is_near(scores: list[float], limit: float) -> bool:
    standard_error = np.std(scores, ddof=1) / math.sqrt(len(scores))
    return bool(abs(np.mean(scores) - limit) < _SETTLED_ERRORS * standard_error)


def certainty(level: Level, resamples: Sequence[Clusters], owners: Ints) -> Certainty:
    """``owners`` has each attribute's column."""
    mean = float(np.mean(_agreements(level, resamples, owners)))
    # Many rows make even a fine distinction stable, so stability alone cannot say that the level is right.
    closest = _closest_pair(level, list(across_columns(level.groups["absolute"], owners)))
    if mean >= CLEAR and closest is None:
        return Certainty(mean, True, ())
    return Certainty(mean, False, _alternatives(level, [len(resample) for resample in resamples]), closest)


def _closest_pair(level: Level, factors: list[int]) -> tuple[int, int] | None:
    closeness = level.components.closeness[np.ix_(factors, factors)] if len(factors) > 1 else np.zeros(1)
    if closeness.max() <= CLOSE:
        return None
    first, second = divmod(int(closeness.argmax()), len(factors))
    return factors[first], factors[second]


def _alternatives(level: Level, counts: list[int]) -> tuple[int, ...]:
    """The broadest and the finest level that resamples often give. If both lie on one side, one halfway there too."""
    shown = len(level.components)
    broadest, finest = map(int, np.quantile(counts, _EXTREME_COUNTS, method="nearest"))
    wanted = [level.tree.chosen, broadest, finest, (shown + broadest) // 2, (shown + finest + 1) // 2]
    wanted += [shown - 1, shown + 1]
    offered = [count for count in dict.fromkeys(wanted) if count != shown and count in level.tree.levels]
    return tuple(sorted(offered[:2]))
