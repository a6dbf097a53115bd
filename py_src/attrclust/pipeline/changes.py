"""How one grouping of columns differs from another, and what that means for the notices that offer a remedy."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from ..base.notices import Notice, listing

# A cluster survives a change if at least this share of its old and new columns is in both, or if only one differs.
_SURVIVES = 0.8
# More changes than this are too many for one sentence.
_TOLD = 3
# These warn of noisy correlations. A grouping that is clear has withstood more noise than that.
_ABOUT_NOISE = ("few-rows", "repaired-correlations")

Grouping = Sequence[set[str]]


@dataclass(frozen=True)
class Trial:
    """What the remedy of a notice would do."""

    notice: Notice
    is_rival: bool
    """Whether the notice was raised for the trial, and is dropped if that changes little."""
    after: Grouping
    same: bool
    """No cluster gains or loses a column."""
    material: bool
    """Some cluster does not survive, or a new one appears."""
    fallen: frozenset[str]
    """The columns of the clusters that do not survive."""


def trial(notice: Notice, is_rival: bool, before: Grouping, after: Grouping) -> Trial:
    fallen = [cluster for cluster in before if not _survives(cluster, after)]
    material = bool(fallen) or not all(_survives(cluster, before) for cluster in after)
    same = set(map(frozenset, before)) == set(map(frozenset, after))
    return Trial(notice, is_rival, after, same, material, frozenset().union(*fallen))


def _survives(cluster: set[str], others: Grouping) -> bool:
    return any(
        len(cluster & other) >= _SURVIVES * len(cluster | other) or (len(cluster ^ other) <= 1 and cluster & other)
        for other in others
    )


def tried_notices(
    notices: list[Notice], trials: Sequence[Trial], shown: Mapping[str, set[str]], clear: bool
) -> list[Notice]:
    """The rivals that matter, and then the notices, with each warning that does not matter made information."""
    rivals: list[Notice] = []
    explained: frozenset[str] = frozenset()
    for tried in trials:
        # One cause can look like two, so a rival that undoes no further cluster waits until the first is dealt with.
        if tried.is_rival and tried.material and not (rivals and tried.fallen <= explained):
            message = f"{tried.notice.message} If you do, {change_in_words(shown, tried.after)}."
            rivals.append(replace(tried.notice, message=message))
            explained |= tried.fallen
    harmless = [tried.notice for tried in trials if tried.same]
    kept = []
    for notice in notices:
        if notice in harmless:
            notice = replace(notice, level="info", message=f"{notice.message} The remedy would change no cluster.")
        elif notice.code in _ABOUT_NOISE and clear:
            notice = replace(notice, level="info")
        kept.append(notice)
    return [*rivals, *kept]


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
