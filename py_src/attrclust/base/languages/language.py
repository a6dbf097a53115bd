"""What attrclust needs to know of a language."""

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True, eq=False)
class Language:
    """All words are in lower case and without accents, as ``fold`` gives them. "|" joins wordings of one meaning."""

    yes: str
    no: str
    non_answers: str
    """A pattern of the answers that lie on no scale."""
    totals: str
    """What heads a row of totals."""
    months: str = ""
    """A pattern for each month, with spaces between them. Only those in Latin letters are looked for."""
    errors: str = ""
    """A pattern of the spreadsheet errors that end in neither ! nor ?."""
    unsure: str = ""
    """The non-answers that are a scale's middle, if it has no other."""
    scales: Mapping[str, list[str]] = field(default_factory=dict)
    """By family: levels joined by " < ". A starred scale gathers many, so its unused levels are no gaps. "~" stands
    for any word that the answers share."""
    grades: str = ""
    """Patterns of the words of degree inside whole sentences, joined by " < "."""
    degrees: Mapping[float, str] = field(default_factory=dict)
    """For scales between two poles: adverbs by strength. A bare pole has 2; one below 0 means the other pole."""
    poles: Mapping[str, str] = field(default_factory=dict)
    """By family: the low and the high pole, joined by " < ". Other pairs need only differ by one of ``prefixes``."""
    prefixes: str = ""
    middle: str = ""
    """A pattern of the answers between the poles."""
    fillers: str = ""
    english: Mapping[str, str] = field(default_factory=dict)
    """Patterns of the words in bands and rates, and what English has in their place. They are replaced in order."""


def graded(word: str, tiers: list[str]) -> list[str]:
    """A level for each tier of adverbs. "|" joins wordings, and each of ``word``'s takes the place of "~"."""
    return ["|".join(tier.replace("~", wording) for wording in word.split("|")) for tier in tiers]


def bipolar(low: str, high: str, tiers: list[str], middle: str, mildly_low: str = "") -> str:
    """A starred scale between two poles. ``tiers`` run from the strongest adverbs to the mildest.

    ``mildly_low`` is a level just below the middle that is made from the high pole, as "not very satisfied" is.
    """
    below = graded(low, tiers)
    if mildly_low:
        below += graded(high, [mildly_low])
    return "* " + " < ".join([*below, middle, *reversed(graded(high, tiers))])
