"""Firm groups: the parts of a cluster that stay together in nearly every resample, whatever becomes of the rest."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..base.aliases import Floats

FIRM = 0.9
"""Every pair of a firm group shares a cluster in at least this share of the resamples."""
CLEAR_ERRORS = 5
"""In a cluster that does not recur, each member's links with its firm group lie so many standard errors from 0."""


@dataclass(frozen=True)
class Core:
    members: tuple[int, ...]
    """In the order of the cluster's."""
    stability: float
    """The lowest share of the resamples in which two of them are together."""


def co_membership(resamples: Sequence[Sequence[set[int]]], attributes: int) -> Floats:
    """Attributes x attributes: the share of the resamples in which the two are in one cluster."""
    counts = np.zeros((attributes, attributes), np.int16)
    for clusters in resamples:
        labels = -1 - np.arange(attributes)
        for label, cluster in enumerate(clusters):
            labels[list(cluster)] = label
        counts += labels[:, None] == labels
    return counts / len(resamples)


def cores_of(cluster: list[int], together: Floats, resamples: int) -> list[Core]:
    """By complete linkage, the largest first. Of equally firm pairs, those early in the cluster are joined first."""
    # Among a few resamples, a loose pair often reaches the limit by luck. So one more is counted against each pair.
    limit = FIRM * (resamples + 1) / resamples
    linkage = together[np.ix_(cluster, cluster)]
    # Members that never part are joined at once, which spares a large cluster most of the steps.
    inseparable: dict[int, list[int]] = {}
    for place, first in enumerate(linkage.argmax(axis=1).tolist()):
        inseparable.setdefault(first, []).append(place)
    groups, stability = list(inseparable.values()), np.ones(len(inseparable))
    linkage = linkage[np.ix_(list(inseparable), list(inseparable))]
    np.fill_diagonal(linkage, -1)
    while True:
        kept, absorbed = divmod(int(linkage.argmax()), len(groups))
        if linkage[kept, absorbed] < limit:
            break
        stability[kept] = linkage[kept, absorbed]
        groups[kept], groups[absorbed] = groups[kept] + groups[absorbed], []
        linkage[kept] = linkage[:, kept] = np.minimum(linkage[kept], linkage[absorbed])
        linkage[absorbed] = linkage[:, absorbed] = -1
    cores = [
        Core(tuple(cluster[place] for place in sorted(group)), share)
        for group, share in zip(groups, stability.tolist(), strict=True)
        if len(group) > 1
    ]
    return sorted(cores, key=lambda core: -len(core.members))


def is_clearly_linked(core: Core, correlation: Floats, rows: int) -> bool:
    """Resamples repeat the table's own noise, which can hold weakly linked columns together in all of them."""
    links = np.abs(correlation[np.ix_(core.members, core.members)])
    weakest = (float(links.sum(axis=1).min()) - 1) / (len(links) - 1)
    return weakest > math.tanh(CLEAR_ERRORS / math.sqrt(max(rows - 3, 1)))
