"""Judges a suspected cause by what its remedy does to the links.

That a remedy changes the grouping proves little, since an unclear grouping changes at any touch.
"""

from dataclasses import dataclass, field
from itertools import combinations
from typing import NamedTuple

import numpy as np

from ...base.aliases import Floats
from ...base.notices import Notice
from ...base.settings import Settings
from ...encoding.sample import Sample
from ...methods.hierarchical.solution import Level
from ...methods.space import Space
from ...rows.prepare import Prepared
from ..groupings import Grouping, are_alike, are_same, survives

# A cause explains some links if its remedy leaves less than this share of their variance.
_MOST_LEFT = 0.5


@dataclass(frozen=True, eq=False)
class Searched:
    """What the hierarchical method found in some rows, before the user's moves."""

    settings: Settings
    prepared: Prepared
    sample: Sample
    space: Space
    level: Level


@dataclass(frozen=True)
class Suspicion:
    """A possible cause of some clusters."""

    notice: Notice
    """Its ``fix`` is the remedy, if a setting can be one."""
    cause: str
    """What follows "Mostly explained by"."""
    is_rival: bool = True
    """False for a doubt about the data, whose notice is there whatever the trial finds."""
    reading: str = ""
    """The name of the remedy as a reading, if it makes one."""
    advice: str = ""
    """When to prefer that reading."""
    distorts: bool = False
    """It also parts a scale, or joins two, and does not only make links."""
    of_meaning: str = ""
    """Where the data cannot tell it from a real distinction: what may be said of a cluster that it would part."""
    is_plain: bool = False
    """It is so plainly there that it is told even if it explains no cluster."""
    correlation: Floats | None = field(default=None, compare=False)
    """The run's correlations without the cause, where no setting gives them."""


class Effects(NamedTuple):
    """Each lists clusters, by their columns."""

    made: Grouping = ()
    """The cause explains their links, and they do not survive without it."""
    joined: Grouping = ()
    """It explains the links between their parts."""
    parted: Grouping = ()
    """It explains why they are apart from another."""
    merged: Grouping = ()
    """They are one with another after the remedy, for whatever reason."""
    changed: Grouping = ()
    """They do not survive the remedy, for whatever reason."""


@dataclass(frozen=True, eq=False)
class Trial:
    """What the remedy of a suspicion would do."""

    suspicion: Suspicion
    effects: Effects
    same: bool = False
    """No cluster gains or loses a column."""
    material: bool = False
    """Some cluster does not survive, or a new one appears."""
    remedied: tuple[Space, Level] | None = None


class Links:
    """The correlations of two spaces, before and after a remedy, among the attributes that both have."""

    def __init__(self, before: Space, after: Space) -> None:
        later = {attribute.name: place for place, attribute in enumerate(after.attributes)}
        kept = [place for place, attribute in enumerate(before.attributes) if attribute.name in later]
        places = [later[before.attributes[place].name] for place in kept]
        self._columns = np.array([before.attributes[place].column for place in kept], object)
        self._before = before.correlation[np.ix_(kept, kept)]
        self._after = after.correlation[np.ix_(places, places)]

    def _places(self, columns: set[str]) -> list[int]:
        return [place for place, column in enumerate(self._columns) if column in columns]

    def fade(self, cluster: set[str], parts: Grouping = ()) -> bool:
        """Whether the members lose half of their shared variance. Pairs within one of the parts do not count."""
        places = self._places(cluster)
        columns = self._columns[places]
        home = {column: place for place, part in enumerate(parts) for column in part}
        homes = np.array([home.get(column, column) for column in columns], object)
        pairs, block = homes[:, None] != homes, np.ix_(places, places)
        return bool((self._after[block][pairs] ** 2).sum() < _MOST_LEFT * (self._before[block][pairs] ** 2).sum())

    def close_up(self, first: set[str], second: set[str]) -> bool:
        """Whether two clusters lose half of the variance that their latents do not share."""
        ours, theirs = self._places(first), self._places(second)
        if min(len(ours), len(theirs)) < 2:
            return False
        before, after = (1 - _closeness(matrix, ours, theirs) ** 2 for matrix in (self._before, self._after))
        return after < _MOST_LEFT * before


def _closeness(matrix: Floats, first: list[int], second: list[int]) -> float:
    """The heterotrait-monotrait ratio, which estimates the correlation of two latents."""
    within = [(np.abs(matrix[np.ix_(side, side)]).sum() / len(side) - 1) / (len(side) - 1) for side in (first, second)]
    return min(1.0, float(np.abs(matrix[np.ix_(first, second)]).mean() / max(np.sqrt(within[0] * within[1]), 1e-9)))


def effects_of(links: Links, before: Grouping, after: Grouping) -> Effects:
    homes = [next((other for other in after if 2 * len(cluster & other) > len(cluster)), None) for cluster in before]
    merging = [
        (before[a], before[b]) for a, b in combinations(range(len(before)), 2) if homes[a] is homes[b] is not None
    ]
    changed = [cluster for cluster in before if not survives(cluster, after)]
    return Effects(
        made=[cluster for cluster in changed if links.fade(cluster)],
        joined=[cluster for cluster in changed if links.fade(cluster, after)],
        parted=[cluster for pair in merging if links.close_up(*pair) for cluster in pair],
        merged=[cluster for pair in merging for cluster in pair],
        changed=changed,
    )


def trial(
    suspicion: Suspicion, before: Grouping, after: Grouping, links: Links, remedied: tuple[Space, Level]
) -> Trial:
    effects = effects_of(links, before, after)
    return Trial(suspicion, effects, are_same(before, after), not are_alike(before, after), remedied)
