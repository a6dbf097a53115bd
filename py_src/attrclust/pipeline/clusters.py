"""Clusters as users meet them: named members, their directions and doubts, and what the checks found."""

from collections.abc import Mapping
from dataclasses import dataclass
from weakref import WeakKeyDictionary

import numpy as np

from ..base.aliases import Floats
from ..base.settings import Settings
from ..checks.adequacy import alpha
from ..checks.reliability import Item, Reliability, reliability
from ..checks.runner import Checks
from ..checks.stability import STABLE
from ..encoding.attributes import Attribute
from ..methods.solution import Solution
from ..methods.space import Space
from .scales import ScoreRule, scale_of
from .summaries import high, sentence

CHANCE_LEVEL = 0.05
# Most clusters are the same under the other rule, at another level and after the checks.
_known: WeakKeyDictionary[Space, dict[tuple[int, ...], tuple[Reliability | None, list[Item]]]] = WeakKeyDictionary()


@dataclass(frozen=True)
class Member:
    attribute: str
    column: str
    variance: float
    """The share of the attribute's variance that the cluster's factor holds."""
    loading: float
    absolute: bool
    """False for a member under the relative rule only."""
    high: str
    """What the attribute is in rows that score high on the factor."""
    stability: float | None
    label: str | None
    """The wording that the file gives for the name."""
    reversed: bool
    """It falls as the factor rises. Never said of coded classes, whose sign means nothing."""
    weak: bool
    also: int | None
    """Another cluster's factor that suits it nearly as well."""
    moved: bool
    """The user put it here."""
    item_rest: float | None
    """Its correlation with the sum of the other members."""
    alpha_without: float | None


@dataclass(frozen=True)
class Cluster:
    factor: int
    """Counted from 1."""
    members: tuple[Member, ...]
    """By falling variance."""
    representative: str
    single_column: bool
    summary: str
    alpha: float | None
    chance: float | None
    stability: float | None
    could_be_chance: bool | None
    unstable: bool | None
    name: str | None
    """Given by the user."""
    edited: bool
    """Its members are not those that the method found, so it has no figures from the checks."""
    anchor: str
    """The attribute by which the setting ``moves`` refers to it."""
    colour: int
    """Its place in the palette."""
    reliability: Reliability | None
    """Of the scale score. None for classes of one column."""
    scale: ScoreRule

    @property
    def title(self) -> str:
        return self.name or f"F{self.factor}"

    @property
    def caveat(self) -> str:
        """The few words that go with it wherever it is drawn."""
        doubts = []
        if self.single_column:
            doubts.append("one column only")
        if self.edited:
            doubts.append("edited")
        if self.could_be_chance:
            doubts.append("could be chance")
        elif self.unstable:
            doubts.append("unstable")
        return ", ".join(doubts)


def describe(
    rule: str,
    space: Space,
    labels: Mapping[str, str],
    unedited: Solution,
    solution: Solution,
    checks: Checks | None,
    settings: Settings,
) -> tuple[Cluster, ...]:
    attributes, groups, clusters = space.attributes, solution.groups[rule], []
    named = _named(
        {factor: {attributes[i].name for i in group} for factor, group in groups.items()}, dict(settings.names or ())
    )
    for factor, group in groups.items():
        original = unedited.groups[rule][factor]
        edited = set(group) != set(original)
        verdict = checks.verdicts[rule].get(factor) if checks and not edited else None
        loadings, members = solution.loadings[group, factor], []
        group_attributes = [attributes[i] for i in group]
        single, scale = (
            len({attribute.column for attribute in group_attributes}) == 1,
            scale_of(group_attributes, settings.min_answered),
        )
        known, asked = _known.setdefault(space, {}), (*group, *(loadings < 0).tolist())
        figures, items = known[asked] = known.get(asked) or _figures(space, group, loadings, scale)
        for i, loading, item in zip(group, loadings.tolist(), items, strict=True):
            attribute, fit, moved = attributes[i], solution.fit(i, factor), edited and i not in original
            members.append(
                Member(
                    attribute.name,
                    attribute.column,
                    loading**2,
                    loading,
                    fit.absolute or moved,
                    high(attribute, loading > 0),
                    verdict.stays.get(i) if verdict else None,
                    labels.get(attribute.name),
                    loading < 0 and attribute.coding not in ("cardinality", "optimal"),
                    fit.weak,
                    None if fit.also is None else fit.also + 1,
                    moved,
                    *item,
                )
            )
        doubtful = verdict.chance > CHANCE_LEVEL if verdict else None
        clusters.append(
            Cluster(
                factor + 1,
                tuple(members),
                members[0].attribute,
                single,
                sentence(group_attributes, loadings.tolist(), bool(doubtful)),
                None if single else alpha(space.correlation[np.ix_(group, group)], loadings),
                verdict.chance if verdict else None,
                verdict.stability if verdict else None,
                doubtful,
                verdict.stability < STABLE if verdict and verdict.stability is not None else None,
                named.get(factor),
                edited,
                attributes[original[0]].name,
                unedited.colour(factor),
                figures,
                scale,
            )
        )
    return tuple(clusters)


def _figures(
    space: Space, group: list[int], loadings: Floats, scale: ScoreRule
) -> tuple[Reliability | None, list[Item]]:
    items = [space.attributes[i] for i in group]
    if len({attribute.column for attribute in items}) == 1 and items[0].coding != "multi-choice":
        return None, [(None, None)] * len(group)
    places, keys = np.ix_(group, group), np.where(loadings < 0, -1.0, 1.0)
    matrix = (space.correlation if space.pearson is None else space.pearson)[places] * keys * keys[:, None]
    spreads = [a.spread.deviation if a.spread and scale.ends else 1.0 for a in items]
    rows = space.rows if space.shared is None else float(space.shared[places].mean())
    return reliability(matrix, np.array(spreads), rows)


def _named(groups: Mapping[int, set[str]], names: Mapping[str, tuple[str, ...]]) -> dict[int, str]:
    """A name goes to the cluster that shares over half of the attributes that either has, the best match first."""
    matches = [
        (len(group & set(meant)) / len(group | set(meant)), factor, name)
        for name, meant in names.items()
        for factor, group in groups.items()
    ]
    return {factor: name for share, factor, name in sorted(matches) if share > 0.5}


def columns_to_keep(clusters: tuple[Cluster, ...], attributes: list[Attribute]) -> list[str]:
    """Every column but those that a cluster's representative stands for.

    A doubtful cluster stands for nothing, and no cluster stands for a member that fits it weakly.
    """
    sound = [cluster for cluster in clusters if not (cluster.could_be_chance or cluster.unstable)]
    covered = {member.attribute for cluster in sound for member in cluster.members[1:] if not member.weak}
    return list(dict.fromkeys(attribute.column for attribute in attributes if attribute.name not in covered))
