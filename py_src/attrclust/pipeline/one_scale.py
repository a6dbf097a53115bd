"""Says when the clusters are parts of one scale, so that a total score is sound."""

import numpy as np

from ..base.notices import Fix, Notice
from ..checks.common_factors import one_factor_loadings
from ..methods.hierarchical.search import RELATED
from ..methods.hierarchical.solution import Level
from ..methods.solution import Solution
from ..methods.space import Space

# The usual limit of omega hierarchical, above which a total mostly measures one thing.
_SOUND = 0.7


def total_score_notices(space: Space, level: Solution) -> list[Notice]:
    if not isinstance(level, Level):
        return []
    count, parts = len(level.components), len(level.structure.latents)
    if count == 1 and level.tree.chosen == 1 and parts > 1:
        message = "These columns form one scale: its parts differ too little to be clusters of their own."
        return [Notice("one-scale", message, (), "info", Fix("Show its parts", {"factors": parts}))]
    if count < 2 or np.abs(level.components.closeness).min() <= RELATED:
        return []
    share = _omega_hierarchical(space, level)
    if share < _SOUND:
        return []
    message = (
        f"The clusters are parts of one scale, so a total score is sound: what they all share holds {share:.0%} of "
        "its variance."
    )
    return [Notice("one-scale", message, (), "info", Fix("Show the whole scale", {"factors": 1}))]


def _omega_hierarchical(space: Space, level: Level) -> float:
    """The share of the total's variance that comes from the factor common to the clusters' latents."""
    latents = level.components
    members = np.flatnonzero(latents.labels >= 0)
    homes = latents.labels[members]
    second_order = one_factor_loadings(np.minimum(np.abs(latents.closeness), 1))
    general = np.minimum(np.abs(latents.for_own_group(latents.loadings)[members]), 1) * second_order[homes]
    keys = np.sign(latents.weights[members]) * np.sign(level.correlations[0])[homes]
    total_variance = float(keys @ space.correlation[np.ix_(members, members)] @ keys)
    return min(1.0, float(general.sum()) ** 2 / max(total_variance, 1e-9))
