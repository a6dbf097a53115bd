"""Clusters as users meet them: named members, their directions and doubts, and what the checks found."""

from dataclasses import dataclass

from ..checks.reliability import Reliability
from ..checks.verdicts import WORDS, Verdict
from ..encoding.attributes import Attribute
from ..tasks.scoring import ScoreRule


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
    factor_loading: float | None
    """On the common factor of the members. Unlike ``loading``, it does not include the member's own error."""
    direction: int
    """1, or -1 if the scale score takes it in reverse. It is the sign of ``loading``, unless a key says otherwise."""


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
    title: str
    """Its name, or else such as F1. No other cluster has it."""
    edited: bool
    """Its members are not those that the method found. The paper's method then has no checks for it."""
    anchor: str
    """The attribute by which the setting ``moves`` refers to it."""
    colour: int
    """Its place in the palette."""
    reliability: Reliability | None
    """Of the scale score. None for classes of one column."""
    scale: ScoreRule
    scoring: str
    """That rule in words."""
    scored: bool
    """Whether it is given a scale score."""
    strength: float
    """The mean absolute correlation between its members."""
    verdict: Verdict | None
    """Once it is checked. Only "holds" approves."""
    reason: str | None
    """The verdict in a sentence."""
    cause: str | None = None
    """Under the verdict "rival": what mostly explains it."""

    @property
    def verdict_words(self) -> str:
        if self.cause:
            return f"mostly explained by {self.cause}"
        return WORDS[self.verdict] if self.verdict else ""

    @property
    def caveat(self) -> str:
        """The few words that go with it in a table."""
        return ", ".join(["edited", *self.doubts] if self.edited else self.doubts)

    @property
    def doubts(self) -> list[str]:
        """What speaks against it, in few words."""
        doubts = []
        if self.single_column:
            doubts.append("one column only")
        if self.could_be_chance:
            doubts.append("could be chance")
        elif self.verdict in ("recoding", "rival", "faint"):
            doubts.append(self.verdict_words)
        elif self.unstable:
            doubts.append("unstable")
        elif self.verdict == "level":
            doubts.append(self.verdict_words)
        return doubts


def columns_to_keep(clusters: tuple[Cluster, ...], attributes: list[Attribute]) -> list[str]:
    """Every column but those that a cluster's representative stands for.

    A doubtful cluster stands for nothing, and no cluster stands for a member that fits it weakly.
    """
    sound = [cluster for cluster in clusters if not (cluster.could_be_chance or cluster.unstable)]
    covered = {member.attribute for cluster in sound for member in cluster.members[1:] if not member.weak}
    return list(dict.fromkeys(attribute.column for attribute in attributes if attribute.name not in covered))
