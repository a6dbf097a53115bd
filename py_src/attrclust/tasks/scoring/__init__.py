"""How a scale is scored: the mean or the sum of its answers if they lie on one answer scale, or else of z-scores."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from ...base.notices import Notice
from ...base.options import Scoring
from ...base.settings import Settings
from ...encoding.attributes import Attribute
from .answers import Ends, TableAnswers
from .saved import SavedScale, has_same_moments, read_saved
from .stated import shift_to_stated


class ScaleItem(NamedTuple):
    attribute: Attribute
    """As it is scored: in a saved scale, with the first table's mean, deviation and class values."""
    direction: int
    """1, or -1 if it is reversed."""


@dataclass(frozen=True)
class ScoreRule:
    ends: Ends | None
    """The lowest and the highest answer. None if the items are not on one scale, and so are standardised."""
    least: int
    """The items that a row must have."""
    sum: bool
    """The mean is multiplied by the number of items, so that a gap counts as the row's other answers do."""


class Term(NamedTuple):
    """An item enters the mean as (value - offset) / unit."""

    attribute: Attribute
    offset: float
    unit: float
    numbers: Mapping[str, float] | None = None
    """For worded answers, the number that each was saved with."""


@dataclass(frozen=True)
class Score:
    title: str
    rule: ScoreRule
    terms: list[Term]
    shift: float = 0
    """What is added to each answer to bring it into the stated range."""
    notices: tuple[Notice, ...] = ()
    by_old_rule: bool = False
    """Its ends are those that an earlier release saved."""

    @property
    def multiplier(self) -> int:
        return len(self.terms) if self.rule.sum else 1

    def in_words(self) -> str:
        ends, count = self.rule.ends, len(self.terms)
        what = f"{count} answers from {ends[0]:g} to {ends[1]:g}" if ends else f"{count} standardised values"
        if self.rule.sum:
            span = f", so {count * ends[0]:g} to {count * ends[1]:g}" if ends else ""
            words = f"the sum of {what}{span}, prorated if at least {self.rule.least} are there"
        else:
            words = f"the mean of at least {self.rule.least} of {what}"
        return words if ends else f"{words} (they are not on one scale)"


@dataclass(frozen=True, eq=False)
class Scorer:
    settings: Settings
    answers: TableAnswers

    def score(self, title: str, items: list[ScaleItem], saved: SavedScale | None = None, keyed: bool = False) -> Score:
        """``saved`` is how another table was scored. A ``keyed`` scale is one that the user has declared."""
        stated = dict(self.settings.scoring or ()).get(title, Scoring())
        attributes = [item.attribute for item in items]
        kept = saved or self._of_an_earlier_release(title, attributes)
        shift, notices = 0.0, list[Notice]()
        if kept and (not stated.answers or (stated.answers == kept.ends and kept.shift is not None)):
            ends, shift = kept.ends, kept.shift or 0.0
        elif stated.answers:
            ends = stated.answers
            shift, notices = shift_to_stated(title, attributes, self.answers, self.settings)
        else:
            ends = self.answers.shared_ends(attributes, keyed, any(item.direction < 0 for item in items))
        terms = [_term(item, ends, shift) for item in items]
        if saved:
            terms = [term._replace(numbers=saved.numbers_for(term.attribute, self.answers)) for term in terms]
        least = max(1, math.ceil(self.settings.min_answered * len(items) - 1e-9))
        by_old_rule = kept is not None and kept.shift is None and not stated.answers
        return Score(title, ScoreRule(ends, least, stated.sum), terms, shift, tuple(notices), by_old_rule)

    def _of_an_earlier_release(self, title: str, attributes: list[Attribute]) -> SavedScale | None:
        """It chose between answers and z-scores by another rule, and its choice holds for the same data."""
        saved = read_saved(self.settings.saved_scales).get(title)
        if saved is None or saved.shift is not None or saved.items.keys() != {a.name for a in attributes}:
            return None
        return saved if all(a.is_coded or has_same_moments(saved.items[a.name], a) for a in attributes) else None


def _term(item: ScaleItem, ends: Ends | None, shift: float) -> Term:
    attribute, direction = item
    if ends:
        return Term(attribute, sum(ends) - shift, -1.0) if direction < 0 else Term(attribute, -shift, 1.0)
    if attribute.spread is None:
        return Term(attribute, 0.0, direction)  # a correlation matrix has no rows to score
    return Term(attribute, attribute.spread.mean, direction * attribute.spread.deviation)
