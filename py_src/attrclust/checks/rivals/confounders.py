"""A column such as sex, age or site makes columns correlate that have nothing else in common."""

import re

import numpy as np

from ...base.aliases import Floats
from ...base.languages import fold
from ...base.notices import Fix, Notice, quote
from ...columns.words import words_of
from ...encoding.attributes import Attribute
from .causes import Searched, Suspicion

_BACKGROUND = re.compile(
    r"\b(sex[eo]?|gender|genero|genre|sesso|geschlecht|geslacht|plec|(fe)?male|age|alter|edad|idade|eta|leeftijd|wiek"
    r"|site|cent(re|er|ro)|zentrum|hospital|clinic|klinik|ward|lab|batch|plate|cohort|country|region|school)\b"
)
# A column makes two others correlate by the product of its links with them, so weaker links make no cluster.
_LEAST_LINK = 0.3
# A cause of its neighbours' links accounts for most of them. One more measure of the same thing does not.
_ACCOUNTS_FOR = 0.8
# In a table of measurements, a few nominal columns say who or where. In a mostly nominal one they are the answers.
_FEW_NOMINAL = 0.2
_MOST_TRIED = 3
# Links are judged in all the rows, so a cause must be known in most of them.
_LEAST_ANSWERED = 0.5
_ROWS_A_CLASS = 10
# A longer name does not read as a word of the sentence.
_BRIEF = 20


def suspicions(found: Searched) -> list[Suspicion]:
    attributes, sample = found.space.attributes, found.sample
    columns = np.array([attribute.column for attribute in attributes])
    nominal = {attribute.column for attribute in attributes if _is_nominal(attribute)}
    few_nominal = len(nominal) <= _FEW_NOMINAL * len(set(columns))
    influence: dict[str, float] = {}
    for place, attribute in enumerate(attributes):
        named = bool(_is_background(attribute.column))
        if not (named or (few_nominal and attribute.column in nominal)):
            continue
        if not _can_be_a_cause(attribute, len(sample) - sample.blocks[sample.owners[place]].gaps, len(sample)):
            continue
        links = np.where(columns == attribute.column, 0, found.space.correlation[place])
        # One coding of several classes shows only a part of what they account for.
        if named or len(attribute.classes) > 2:
            suspect = int(np.count_nonzero(np.abs(links) >= _LEAST_LINK)) >= 2
        else:
            suspect = _accounts_for_neighbours(links, found.space.correlation)
        if suspect:
            influence[attribute.column] = max(influence.get(attribute.column, 0), float(links @ links))
    strongest = sorted(influence, key=lambda name: -influence[name])[:_MOST_TRIED]
    return [_suspicion(name, found.settings.adjust_for or ()) for name in strongest]


def _is_nominal(attribute: Attribute) -> bool:
    is_flag = attribute.spread is not None and attribute.spread.high - attribute.spread.low == 1
    return attribute.coding in ("cardinality", "optimal", "one-hot") or (attribute.coding == "numeric" and is_flag)


def _is_background(name: str) -> bool:
    """A short name only: a question may mention age without asking for it."""
    words = fold(words_of(name))
    return len(words.split()) <= 4 and bool(_BACKGROUND.search(words))


def _accounts_for_neighbours(links: Floats, correlation: Floats) -> bool:
    neighbours = np.flatnonzero(np.abs(links) >= _LEAST_LINK)
    first, second = (neighbours[side] for side in np.triu_indices(len(neighbours), 1))
    implied = links[first] * links[second]
    observed = correlation[first, second] * np.sign(implied)
    return len(neighbours) > 1 and bool(np.median(np.abs(implied) - _ACCOUNTS_FOR * observed) >= 0)


def _can_be_a_cause(attribute: Attribute, answered: int, rows: int) -> bool:
    """A comment box is mostly empty, and classes of a few rows each account for anything."""
    return answered >= max(_LEAST_ANSWERED * rows, _ROWS_A_CLASS * len(attribute.classes))


def _suspicion(name: str, adjusted: tuple[str, ...]) -> Suspicion:
    message = "Those links are real. To see what goes together apart from that, adjust for it."
    return Suspicion(
        Notice("confounder", message, (name,), fix=Fix(f"Adjust for {quote(name)}", {"adjust_for": [*adjusted, name]})),
        cause=name if len(name) <= _BRIEF else quote(name),
        reading=f"Adjusted for {quote(name)}",
        advice=f"Prefer it to see what goes together in rows with the same {quote(name)}.",
    )
