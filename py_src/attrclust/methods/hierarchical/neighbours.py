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


def close_neighbours(latents: Latents, groups: list[int], were_found: bool = True) -> dict[int, int]:
    """For each of these groups that could as well be part of another of them, the closest other.

    The smallness of a group tells nothing unless the groups ``were_found``: a short form is small by choice.
    """
    if len(groups) < 2:
        return {}
    closeness = latents.closeness[np.ix_(groups, groups)]
    sizes = latents.sizes[groups][:, None]
    # Three columns beside another three are no facet of those.
    may_be_a_facet = were_found & ((sizes < _SMALL) | ((sizes == _SMALL) & (sizes != sizes.T)))
    closeness = np.where(closeness > np.where(may_be_a_facet, _CLOSE_FOR_SMALL, CLOSE), closeness, 0)
    doubtful = np.flatnonzero(closeness.any(axis=1))
    return {groups[place]: groups[int(closeness[place].argmax())] for place in doubtful.tolist()}
