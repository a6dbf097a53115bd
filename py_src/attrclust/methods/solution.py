"""The one interface between a method and the rest of the engine."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple, Self

import numpy as np

from ..base.aliases import Floats, Json, Progress
from ..base.notices import Notice

RULES = ("absolute", "relative")
Groups = dict[int, list[int]]
"""For each factor that has a cluster, its attributes by falling variance."""
Moves = Mapping[int, int | None]
"""For an attribute, another whose cluster it is to join, or None to leave its own."""


class Fit(NamedTuple):
    """How an attribute sits in its cluster."""

    absolute: bool = True
    weak: bool = False
    also: int | None = None
    """Another factor that suits it nearly as well."""


@dataclass(frozen=True, eq=False)
class Solution(ABC):
    loadings: Floats
    """Attributes x factors: their correlations."""
    groups: dict[str, Groups]
    """By rule."""
    notices: tuple[Notice, ...]

    @property
    @abstractmethod
    def weights(self) -> Floats:
        """Attributes x factors: what turns standardised attributes into scores of variance 1."""

    @property
    @abstractmethod
    def reproduced(self) -> Floats:
        """The share of each attribute's variance that the factors account for."""

    @property
    @abstractmethod
    def correlations(self) -> Floats:
        """Factors x factors: those of their scores."""

    @abstractmethod
    def colour(self, factor: int) -> int:
        """A place in the palette, which the cluster keeps under another rule or at another level."""

    @abstractmethod
    def fit(self, attribute: int, factor: int) -> Fit: ...

    @abstractmethod
    def regroup(self, correlation: Floats) -> dict[str, list[set[int]]]:
        """By rule, the clusters of a resample. An attribute that does not vary there has 0 on the diagonal."""

    @abstractmethod
    def edited(self, moves: Moves) -> Self: ...

    def turned(self, signs: Floats) -> Self:
        """With each factor times its sign."""
        return replace(self, loadings=self.loadings * signs)

    @abstractmethod
    def facts(self) -> Json:
        """The keys of the result whose content depends on the method."""

    def restarted(self, starts: int, rng: np.random.Generator, progress: Progress) -> tuple[Json | None, list[Notice]]:
        """What other starting points give, if the method has any."""
        return None, []


def moved(groups: list[list[int]], moves: Moves) -> list[list[int]]:
    """The groups after the moves. A move towards an attribute that is in no group has no effect."""
    home = {member: place for place, group in enumerate(groups) for member in group}
    target = {member: None if to is None else home[to] for member, to in moves.items() if to is None or to in home}
    return [
        [member for member in group if target.get(member, place) == place]
        + [member for member, to in target.items() if to == place and home.get(member) != place]
        for place, group in enumerate(groups)
    ]


def by_variance(groups: Mapping[int, list[int]], loadings: Floats) -> Groups:
    """Those of two or more attributes, each by falling variance."""
    strength = (loadings**2).round(7)
    return {
        factor: sorted(group, key=lambda member: (-strength[member, factor], member))
        for factor, group in groups.items()
        if len(group) > 1
    }


def best_match(members: set[int], others: list[set[int]]) -> tuple[float, set[int]]:
    """The Jaccard index of the most similar other cluster, and that cluster. One shared member is no match."""
    touched = (other for other in others if not members.isdisjoint(other))
    shared = [(len(members & other) / len(members | other), other) for other in touched if len(members & other) > 1]
    return max(shared, key=lambda match: match[0], default=(0.0, set()))
