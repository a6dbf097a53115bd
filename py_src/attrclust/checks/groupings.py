"""How one grouping of columns differs from another."""

from collections import Counter
from collections.abc import Mapping, Sequence

from ..base.notices import listing

# A cluster survives a change if at least this share of its old and new columns is in both, or if only one differs.
_SURVIVES = 0.8
# More changes than this are too many for one sentence.
_TOLD = 3

Grouping = Sequence[set[str]]


def are_same(before: Grouping, after: Grouping) -> bool:
    return set(map(frozenset, before)) == set(map(frozenset, after))


def are_alike(before: Grouping, after: Grouping) -> bool:
    """Whether every cluster survives, and no new one appears."""
    return all(survives(cluster, after) for cluster in before) and all(survives(cluster, before) for cluster in after)


def survives(cluster: set[str], others: Grouping) -> bool:
    return any(
        len(cluster & other) >= _SURVIVES * len(cluster | other) or (len(cluster ^ other) <= 1 and cluster & other)
        for other in others
    )


def change_in_words(before: Mapping[str, set[str]], after: Grouping) -> str:
    """Such as "F1 and F3 merge, and F2 splits". ``before`` has each cluster's columns by its title."""
    home = {column: place for place, cluster in enumerate(after) for column in cluster}
    joining: dict[int, list[str]] = {}
    split, dissolved = [], []
    for title, columns in before.items():
        destinations = Counter(home[column] for column in sorted(columns) if column in home)
        parts = [place for place, count in destinations.most_common() if count > 1]
        if 2 * destinations.total() <= len(columns):
            dissolved.append(title)
        elif len(parts) == 1:
            joining.setdefault(parts[0], []).append(title)
        else:
            split.append(title)
    changes = [f"{listing(titles)} merge" for titles in joining.values() if len(titles) > 1]
    if split:
        changes.append(f"{listing(split)} {'splits' if len(split) == 1 else 'split'}")
    if dissolved:
        changes.append(f"{listing(dissolved)} {'falls' if len(dissolved) == 1 else 'fall'} apart")
    if len(changes) > _TOLD:
        return f"the {len(before)} clusters regroup as {len(after)}"
    if changes:
        return ", and ".join(changes)
    return "a new cluster appears" if len(after) > len(before) else "some columns change cluster"
