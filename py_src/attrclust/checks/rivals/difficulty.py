"""Answers with few levels correlate less the more their means differ, so easy and hard items form clusters apart."""

import numpy as np

from ...base.notices import Fix, Notice
from ...encoding.attributes import Attribute
from .causes import Searched, Suspicion

# With more levels than this, Pearson's correlation is hardly bent.
_MOST_LEVELS = 4
# The clusters of one trait are still related, and their means lie this share of the answer scale apart.
_RELATED = 0.3
_LEAST_GAP = 0.25


def suspicions(found: Searched) -> list[Suspicion]:
    level = found.level
    if found.settings.correlation == "polychoric" or len(level.components) < 2:
        return []
    ease = np.full(len(level.components), np.nan)
    for factor, group in level.groups["absolute"].items():
        ease[factor] = np.mean([_ease(found.space.attributes[i], level.loadings[i, factor] > 0) for i in group])
    # Between clusters that correlate negatively, easy answers to one are hard answers to the other.
    gaps = np.abs(ease[:, None] - np.where(level.correlations < 0, 1 - ease, ease))
    if not ((gaps > _LEAST_GAP) & (level.components.closeness > _RELATED)).any():
        return []
    message = (
        "Questions that most people answer one way may have been parted from those that few do, though they measure "
        "the same thing. You can use polychoric correlations, which allow for that."
    )
    fix = Fix("Use polychoric correlations", {"correlation": "polychoric", "rank": False})
    return [
        Suspicion(
            Notice("easy-and-hard-items", message, fix=fix),
            cause="how common the answers are",
            reading="With polychoric correlations",
            advice="Prefer it if rare and common answers can be signs of the same thing.",
            distorts=True,
        )
    ]


def _ease(attribute: Attribute, forward: bool) -> float:
    """Where the mean lies between the answer for a low score (0) and that for a high one (1); NaN if not a rating."""
    spread = attribute.spread
    if spread is None or spread.high == spread.low:
        return np.nan
    if attribute.is_coded:
        if len(attribute.classes) != 2:
            return np.nan
    elif spread.low % 1 or spread.high % 1 or spread.high - spread.low >= _MOST_LEVELS:
        return np.nan
    position = (spread.mean - spread.low) / (spread.high - spread.low)
    return position if forward else 1 - position
