"""Says when the clusters are parts of one scale, so that a total score is sound."""

from ..base.notices import Fix, Notice
from ..methods.hierarchical.solution import Level
from ..methods.solution import Solution
from .totals import is_sound_total, omega_hierarchical


def total_score_notices(level: Solution) -> list[Notice]:
    if not isinstance(level, Level):
        return []
    count, parts = len(level.components), len(level.structure.latents)
    if count == 1 and level.tree.chosen == 1 and parts > 1:
        message = "These columns form one scale: its parts differ too little to be clusters of their own."
        return [Notice("one-scale", message, (), "info", Fix("Show its parts", {"factors": parts}))]
    if count < 2:
        return []
    # The checks judge a total by the suggested clusters, so every level must too.
    suggested = level if level.is_suggested else level.structure.suggested
    factors = range(len(suggested.components))
    if not is_sound_total(suggested, factors):
        return []
    share = omega_hierarchical(suggested, factors)
    message = (
        f"The clusters are parts of one scale, so a total score is sound: what they all share holds {share:.0%} of "
        "its variance."
    )
    return [Notice("one-scale", message, (), "info", Fix("Show the whole scale", {"factors": 1}))]
