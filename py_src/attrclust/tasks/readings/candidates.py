"""Which groupings someone could defend, and the settings that give each."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from ...base.aliases import Json
from ...base.notices import counted
from ...checks.certainty import Clusters
from ...checks.groupings import change_in_words
from ...checks.totals import is_sound_total
from ...methods.hierarchical.solution import Structure
from ...methods.hierarchical.tree import Tree
from ...methods.space import Space
from .figures import Model, is_questionnaire
from .names import scales_by_name

MOST_READINGS = 6
Kind = Literal["level", "total", "remedy", "key", "names"]
Key = Mapping[str, Mapping[int, int]]
"""By scale: each attribute's direction."""


@dataclass(frozen=True, eq=False)
class Candidate:
    name: str
    kind: Kind
    advice: str
    settings: Json
    """Those in which it differs from the suggested clusters."""
    space: Space
    groups: list[list[int]]
    titles: tuple[str, ...] = ()
    """Of the groups, if they have names."""

    @cached_property
    def grouping(self) -> frozenset[frozenset[str]]:
        return frozenset(frozenset(self.space.attributes[member].name for member in group) for group in self.groups)


@dataclass(frozen=True, eq=False)
class Subject:
    """All that the readings are made from."""

    space: Space
    structure: Structure
    tree: Tree
    """The structure's, after the user's moves."""
    level: int | None
    """The one on show; None where given scales are."""
    shown: Mapping[str, list[int]]
    """The clusters or scales on show, by title."""
    key: Key
    wordings: Mapping[int, str]
    resamples: Sequence[Clusters]
    alternatives: Sequence[int]
    """The levels that the checks propose."""
    remedies: Sequence[Candidate]
    """The best founded first."""

    @cached_property
    def is_questionnaire(self) -> bool:
        return is_questionnaire(self.space.attributes)

    @cached_property
    def by_names(self) -> Candidate | None:
        attributes = self.space.attributes
        names = {place: a.name for place, a in enumerate(attributes) if a.name == a.column}
        scales = scales_by_name(names, {p: text for p, text in self.wordings.items() if p in names}, self.structure)
        if not scales:
            return None
        advice = "Prefer it if the columns were named after the scales that they were written for."
        key = {name: dict.fromkeys(places, 1) for name, places in scales.items()}
        return _of_scales(self, key, "As the columns are named", "names", advice)

    @property
    def shows_the_names(self) -> bool:
        """Not if the scales on show have the user's own names for the same columns."""
        named = self.by_names
        return named is not None and self.is_shown(named) and set(named.titles) == set(self.shown)

    def is_shown(self, candidate: Candidate) -> bool:
        if candidate.kind == "remedy" or (candidate.kind in ("key", "names")) != (self.level is None):
            return False
        return set(map(frozenset, candidate.groups)) == set(map(frozenset, self.shown.values()))

    def at_level(self, level: int) -> Candidate:
        groups = [group for group in self.tree.groups(level) if len(group) > 1]
        settings = {} if level == self.tree.chosen else {"factors": level}
        if level == 1 and self.is_questionnaire:
            return Candidate("One total score", "total", self._total_advice(), settings, self.space, groups)
        name = counted(level, "cluster") + (", as suggested" if level == self.tree.chosen else "")
        return Candidate(name, "level", self._level_advice(level, groups), settings, self.space, groups)

    @cached_property
    def has_sound_total(self) -> bool:
        return is_sound_total(self.structure.suggested, range(self.tree.chosen))

    def _total_advice(self) -> str:
        if self.tree.chosen == 1:
            return "Prefer it unless you need subscales: it is what the search suggests."
        if self.has_sound_total:
            return "Prefer it if one overall score is what you need: the clusters share enough for that."
        return "Prefer it only if your theory asks for one score: it would hide how the clusters differ."

    def _level_advice(self, level: int, groups: list[list[int]]) -> str:
        if level == self.tree.chosen:
            return "Prefer it if you have no reason for another: it is what the search suggests."
        # Two levels can differ from the one on show in the same words, so the number tells them apart.
        kind = (
            f"{'broader' if level < self.tree.chosen else 'narrower'} {'scale' if self.is_questionnaire else 'group'}"
        )
        advice = f"Prefer it if you want {counted(level, kind)}"
        if self.level in (None, level):
            return f"{advice}."
        names = [attribute.name for attribute in self.space.attributes]
        before = {title: {names[member] for member in group} for title, group in self.shown.items()}
        return f"{advice}: {change_in_words(before, [{names[member] for member in group} for group in groups])}."


def candidates(subject: Subject) -> list[Candidate]:
    """The most wanted ones, in the order of the table: the levels from broad to fine, and then the others."""
    if not subject.tree.levels:
        return []
    chosen: list[Candidate] = []
    for candidate in _most_wanted_first(subject):
        if len(chosen) == MOST_READINGS:
            break
        if not any(_is_redundant(candidate, other) for other in chosen):
            chosen.append(candidate)
    levels = [candidate for candidate in chosen if candidate.kind in ("level", "total")]
    return sorted(levels, key=lambda level: len(level.groups)) + [other for other in chosen if other not in levels]


def _is_redundant(candidate: Candidate, other: Candidate) -> bool:
    """Scales that equal a level still add their names, and a remedy that equals them adds its correlations."""
    are_scales = [each.kind in ("key", "names") for each in (candidate, other)]
    if candidate.kind not in ("level", "total") and any(are_scales) and not all(are_scales):
        return False
    return candidate.grouping == other.grouping


def _most_wanted_first(subject: Subject) -> Iterator[Candidate]:
    suggested = subject.tree.chosen

    def levels(*counts: int) -> Iterator[Candidate]:
        return (subject.at_level(count) for count in counts if count in subject.tree.levels)

    yield from levels(suggested, subject.level or suggested)
    if subject.key and not subject.shows_the_names:
        advice = "Prefer it if you want scores that can be compared with those of other studies."
        yield _of_scales(subject, subject.key, "Your key", "key", advice)
    if subject.by_names:
        yield subject.by_names
    yield from subject.remedies[:1]
    if subject.is_questionnaire or subject.has_sound_total:
        yield from levels(1)
    yield from levels(*subject.alternatives, len(subject.structure.latents))
    yield from subject.remedies[1:2]
    counts = Counter(len(resample) for resample in subject.resamples)
    yield from levels(*(count for count, times in counts.most_common() if times > 1))
    yield from levels(suggested + 1, suggested - 1)


def _of_scales(subject: Subject, key: Key, name: str, kind: Kind, advice: str) -> Candidate:
    """A key that reverses nothing is taken to name the members only, and the answers give their directions."""
    groups, attributes = [list(scale) for scale in key.values()], subject.space.attributes
    directions: list[Sequence[float]] = [list(scale.values()) for scale in key.values()]
    if min(map(min, directions)) > 0 and (kind == "names" or subject.level is not None):
        directions = [np.sign(component).tolist() for component in Model(subject.space, groups).components]
    scales = {
        title: [
            f"{'-' if sign < 0 else ''}{attributes[member].name}" for member, sign in zip(group, signs, strict=True)
        ]
        for title, group, signs in zip(key, groups, directions, strict=True)
    }
    return Candidate(name, kind, advice, {"scales": scales}, subject.space, groups, tuple(key))
