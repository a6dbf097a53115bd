"""Two wordings of one question correlate far more than the rest of their scale, and form a cluster of their own."""

import numpy as np

from ...base.notices import Fix, Notice, column_fix, listing, quote
from ...methods.hierarchical.search import DISTINCT
from ...methods.hierarchical.solution import Level
from ..yea_saying import ratings_among
from .causes import Searched, Suspicion

# A true scale of two items correlates about as much as other scales' items do. A rewording stands out by this factor.
_STANDS_OUT = 1.4
# Fewer items than this are no scale for a pair to have left.
_LEAST_HOST = 4


def suspicions(found: Searched) -> list[Suspicion]:
    level = found.level
    # A level that the user chose for its fine clusters is meant to show them.
    if len(level.components) > level.tree.chosen:
        return []
    groups, ratings = level.groups["absolute"], set(ratings_among(found.space.attributes))
    hosts = [factor for factor, group in groups.items() if len(group) >= _LEAST_HOST]
    if not hosts:
        return []
    pairs = []
    for factor, group in groups.items():
        if len(group) != 2 or not ratings.issuperset(group):
            continue
        host = max(hosts, key=level.components.closeness[factor].__getitem__)
        related = level.components.closeness[factor, host] > DISTINCT
        if related and _mean_link(found, group) > _STANDS_OUT * _mean_link(found, groups[host]):
            pairs.append(group)
    if not pairs:
        return []
    names = [[found.space.attributes[member].column for member in pair] for pair in pairs]
    fix = _broader_level(level, pairs) or column_fix("Use one of each", [b for _, b in names], type="excluded")
    message = (
        f"These may be one question asked twice, and no topic of their own: "
        f"{listing([f'{quote(a)} with {quote(b)}' for a, b in names], 3)}. You can count them with their scale."
    )
    return [
        Suspicion(
            Notice("reworded-pairs", message, tuple(name for pair in names for name in pair), fix=fix),
            cause="a repeated question",
            reading="Reworded pairs with their scale",
            advice="Prefer it if each of those pairs asks one question twice.",
            of_meaning="It may be one scale with its neighbour, but for a question that is asked twice.",
        )
    ]


def _mean_link(found: Searched, group: list[int]) -> float:
    sizes = np.abs(found.space.correlation[np.ix_(group, group)])
    return float((sizes.sum() - len(group)) / (sizes.size - len(group)))


def _broader_level(level: Level, pairs: list[list[int]]) -> Fix | None:
    """The level with as many clusters fewer as there are pairs, if it is just those that have joined others."""
    count = len(level.components) - len(pairs)
    broader = [set(group) for group in level.tree.groups(count)]
    if any(set(pair) in broader for pair in pairs):
        return None
    return Fix("Join them to their scale", {"factors": count})
