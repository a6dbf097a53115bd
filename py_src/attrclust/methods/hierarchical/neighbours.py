"""Which clusters lie so close to another that one or two is a matter of level."""

import math

import numpy as np

from .latents import Latents
from .search import DISTINCT

CLOSE = math.sqrt(0.5)
"""Latents that correlate more share over half of their variance."""
# A cluster this small may be only a facet of a related one, or the same question asked again.
_SMALL = 3
# The search would not have split so small a group off at any higher correlation.
_CLOSE_FOR_SMALL = DISTINCT


def close_neighbours(latents: Latents) -> dict[int, int]:
    """For each group that could as well be part of another, the closest other."""
    if len(latents) < 2:
        return {}
    limits = np.where(latents.sizes <= _SMALL, _CLOSE_FOR_SMALL, CLOSE)
    doubtful = np.flatnonzero(latents.closeness.max(axis=1) > limits)
    return {group: int(latents.closeness[group].argmax()) for group in doubtful.tolist()}
