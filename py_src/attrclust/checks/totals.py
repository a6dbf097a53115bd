"""Whether the suggested clusters are parts of one scale, so that their total score is sound."""

from collections.abc import Sequence

import numpy as np

from ..methods.hierarchical.search import RELATED
from ..methods.hierarchical.solution import Level
from .common_factors import one_factor_loadings

# The usual limit of omega hierarchical, above which a total mostly measures one thing.
_SOUND = 0.7


def omega_hierarchical(level: Level, parts: Sequence[int]) -> float:
    """The share of these clusters' total's variance that comes from the factor common to their latents."""
    latents = level.components
    members = np.flatnonzero(np.isin(latents.labels, parts))
    homes = latents.labels[members]
    closeness = np.minimum(np.abs(latents.closeness[np.ix_(parts, parts)]), 1)
    second_order = np.zeros(len(latents))
    second_order[list(parts)] = one_factor_loadings(closeness)
    general = np.minimum(np.abs(latents.for_own_group(latents.loadings)[members]), 1) * second_order[homes]
    keys = np.sign(latents.weights[members]) * np.sign(level.correlations[parts[0]])[homes]
    total_variance = float(keys @ level.structure.correlation[np.ix_(members, members)] @ keys)
    return min(1.0, float(general.sum()) ** 2 / max(total_variance, 1e-9))


def is_sound_total(level: Level, parts: Sequence[int]) -> bool:
    if len(parts) < 2 or np.abs(level.components.closeness[np.ix_(parts, parts)]).min() <= RELATED:
        return False
    return omega_hierarchical(level, parts) >= _SOUND


def sound_totals(level: Level) -> list[set[int]]:
    """Those of a broader level's clusters, or of given scales, that are a sound total of suggested clusters."""
    if level.is_suggested:
        return []
    suggested, totals = level.structure.suggested, []
    for cluster in map(set, level.groups["absolute"].values()):
        parts = [factor for factor, group in suggested.groups["absolute"].items() if _lies_in(set(group), cluster)]
        if is_sound_total(suggested, parts):
            totals.append(cluster)
    return totals


def with_parts_joined(resample: list[set[int]], totals: list[set[int]]) -> list[set[int]]:
    """A total comes back if its parts do. That the search tells them apart is nothing against it."""
    for total in totals:
        parts = [cluster for cluster in resample if _lies_in(cluster, total)]
        if parts:
            resample = [cluster for cluster in resample if cluster not in parts] + [set().union(*parts)]
    return resample


def _lies_in(part: set[int], whole: set[int]) -> bool:
    return 2 * len(part & whole) > len(part)
