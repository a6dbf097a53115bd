"""Whether the clusters come back in resampled rows."""

import math

from ..methods.solution import best_match

STABLE = 0.6
"""A cluster with a lower stability is marked as unstable."""
RECURS = 0.85
"""Under the hierarchical method, a cluster with a lower stability is not approved."""
FAINT = 0.6
"""Under this alpha, the members share too little for a score: the usual lower limit for exploratory work."""
CHANCE_LEVEL = 0.05


def stability(members: list[int], resamples: list[list[set[int]]]) -> tuple[float, dict[int, float]]:
    """The mean Jaccard index with each resample's most similar cluster, and how often each member is in that one."""
    matches = [best_match(set(members), clusters) for clusters in resamples]
    stays = {member: sum(member in match for _, match in matches) / len(matches) for member in members}
    # The plain sum rounds otherwise from Python 3.12 on, which can show in a percentage.
    return math.fsum(index for index, _ in matches) / len(matches), stays
