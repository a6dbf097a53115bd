"""Readings: the groupings that someone could defend, side by side with their figures."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...base.aliases import Json
from ...base.notices import counted, listing, quote, quoted
from ...checks.certainty import CLEAR, agreement
from ...checks.stability import FAINT
from ...methods.hierarchical.search import ALIKE
from .candidates import Candidate, Subject, candidates
from .figures import Model

# The usual limits of a good and of a passable root mean square residual.
_GOOD_FIT, _POOR_FIT = 0.08, 0.10
# Two misfits are about equal within this ratio. A search that may move any column gains that much on a true key.
_ABOUT_EQUAL = 1.15
# A further scale gains about this much by itself, so a smaller difference is nothing, whatever the ratio.
_NEGLIGIBLE = 0.01
# A resample that agrees less with every reading has chosen none of them.
_LEAST_AGREEMENT = 0.5


@dataclass(frozen=True, eq=False)
class Readings:
    subject: Subject
    plain: Json
    """The settings that lead back to the suggested clusters."""

    @cached_property
    def rows(self) -> list[Json]:
        chosen = candidates(self.subject)
        names = [candidate.name for candidate in chosen]
        shares = _shares_of_resamples(chosen, self.subject)
        return [self._row(candidate, share, names) for candidate, share in zip(chosen, shares, strict=True)]

    def _row(self, candidate: Candidate, share: float | None, compared: list[str]) -> Json:
        model, of_scales = _model(candidate), self.subject.is_questionnaire
        misfit = model.misfit() if of_scales and model.groups else None
        reliability = model.lowest_reliability() if of_scales and model.groups else None
        closest = _closest(candidate, model, of_scales)
        doubts = {
            "misfit": misfit is not None and misfit > _POOR_FIT,
            "lowest_reliability": reliability is not None and reliability < FAINT,
            "closest": closest is not None and closest["correlation"] > ALIKE,
        }
        settings = {**self.plain, **candidate.settings}
        record = {"name": candidate.name, "kind": candidate.kind, "compared": compared, "by": settings}
        return {
            "name": candidate.name,
            "kind": candidate.kind,
            "settings": {**settings, "reading": record},
            "shown": self.subject.is_shown(candidate),
            "clusters": len(candidate.groups),
            "columns": len({candidate.space.attributes[m].column for group in candidate.groups for m in group}),
            "misfit": misfit,
            "lowest_reliability": reliability,
            "variance_kept": None if of_scales else model.variance_kept(),
            "closest": closest,
            "resamples": share,
            "doubts": [figure for figure, is_poor in doubts.items() if is_poor],
            "advice": candidate.advice,
        }

    @property
    def summary(self) -> str:
        """What the figures support, and no more."""
        favourite = next((row for row in self.rows if (row["resamples"] or 0) >= CLEAR), None)
        sentences = [self._on_fit(), f"The resamples mostly choose {quote(favourite['name'])}." if favourite else ""]
        return " ".join([*filter(None, sentences), "Let the meaning of the columns decide."])

    def _on_fit(self) -> str:
        """A remedy has other correlations, so its fit does not compete."""
        if not self.subject.is_questionnaire:
            return "More clusters always keep more of the variance."
        fitted = [row for row in self.rows if row["misfit"] is not None and row["kind"] != "remedy"]
        if len(fitted) < 2:
            return ""
        best, second, *_ = sorted(fitted, key=lambda row: row["misfit"])
        equals = [row["name"] for row in fitted if _is_about_as_good(row["misfit"], best["misfit"])]
        if len(equals) > 1:
            return f"No reading wins on fit: {quoted(equals)} fit about equally."
        if best["clusters"] > second["clusters"]:
            return f"{quote(best['name'])} fits best, but more scales nearly always do."
        return f"{quote(best['name'])} fits best, with no more scales than the next."

    @cached_property
    def names_note(self) -> str | None:
        """For the first screen, if the names' scales fit about as well as those found, and are not on show."""
        subject, named = self.subject, self.subject.by_names
        if named is None or subject.level is None or not subject.is_questionnaire:
            return None
        scales = f"{counted(len(named.groups), 'scale')} that the columns' names suggest ({listing(named.titles)})"
        found = subject.at_level(subject.tree.chosen)
        if named.grouping == found.grouping:
            return f"The {scales} are just those that were found."
        # More scales fit better by themselves, so the names must also match the level that has as many.
        as_many = subject.at_level(min(len(named.groups), len(subject.tree.levels)))
        ours, of_found, of_as_many = (_model(each).misfit() for each in (named, found, as_many))
        if ours is None or not _is_about_as_good(ours, of_as_many):
            return None
        if _is_about_as_good(ours, of_found):
            return f"The {scales} fit about as well as those found."
        if len(named.groups) < len(found.groups) and ours <= _GOOD_FIT:
            return f"The {scales} fit about as well as those found, allowing for their smaller number."
        return None


def _is_about_as_good(misfit: float, other: float | None) -> bool:
    return other is not None and misfit <= max(_ABOUT_EQUAL * other, other + _NEGLIGIBLE)


def _model(candidate: Candidate) -> Model:
    """Without the groups that hold only one column's classes or choices."""
    attributes = candidate.space.attributes
    return Model(candidate.space, [g for g in candidate.groups if len({attributes[m].column for m in g}) > 1])


def _closest(candidate: Candidate, model: Model, latent: bool) -> Json | None:
    """A cluster without a name is told by its most typical column."""
    pair = model.closest_pair(latent)
    if pair is None:
        return None

    def title(place: int) -> str:
        group = model.groups[place]
        if candidate.titles:
            return candidate.titles[candidate.groups.index(group)]
        return candidate.space.attributes[group[int(np.abs(model.components[place]).round(7).argmax())]].name

    return {"between": [title(pair[0]), title(pair[1])], "correlation": pair[2]}


def _shares_of_resamples(chosen: list[Candidate], subject: Subject) -> list[float | None]:
    """How often each reading is the most like a resample's clusters. The resamples know nothing of a remedy."""
    rivals = [candidate for candidate in chosen if candidate.kind != "remedy"]
    if not (subject.resamples and rivals):
        return [None] * len(chosen)
    width = len(subject.space.attributes)

    def likeness(candidate: Candidate, resample: list[set[int]]) -> float:
        # One cluster is scored by the pairs that stay together, which would favour it over any other reading.
        if len(candidate.groups) == 1 and len(resample) > 1:
            return 0.0
        return agreement(list(map(set, candidate.groups)), resample, width)

    scores = np.array([[likeness(each, resample) for resample in subject.resamples] for each in rivals]).round(9)
    wins = (scores == scores.max(axis=0)) & (scores >= _LEAST_AGREEMENT)
    shares = dict(zip(rivals, wins.mean(axis=1).tolist(), strict=True))
    return [shares.get(candidate) for candidate in chosen]
