"""How a fitted table was arranged. A few new rows cannot show it, so they follow the plan and nothing is guessed."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

Gate = tuple[tuple[str, frozenset[str]], ...]
"""Rows that were not asked a question: those where each of these columns holds one of these texts, in lower case."""


@dataclass(frozen=True)
class Part:
    """What one column of an export means. Those with a ``choice`` and the same ``name`` are one question."""

    name: str
    wording: str = ""
    bookkeeping: bool = False
    separators: tuple[str, ...] = ()
    choice: str | None = None
    ticked: Collection[str] = ()
    unticked: Collection[str] = ()
    """In lower case. A cell that is neither ticked nor unticked was not asked."""
    declines: bool = False
    """A tick here means that the question has no answer."""
    gates: tuple[Gate, ...] = ()


Parts = Mapping[tuple[str, int], Part | None]
"""What each column of a survey's export means, by a name and how many columns after that name it stands."""


@dataclass(frozen=True)
class LongColumns:
    """The columns of a long table that say whose result a row holds, of what, and when."""

    person: str
    measure: str
    value: str
    spare_value: str | None = None
    """Holds the results that ``value`` leaves blank, such as those in words."""
    wording: str | None = None
    unit: str | None = None
    visit: str | None = None
    date: str | None = None
    spare_measure: str | None = None
    """Names the measure where ``measure`` is 0 or blank."""


@dataclass(frozen=True)
class Turning:
    """What was decided in turning a long table."""

    columns: LongColumns
    measures: tuple[str, ...]
    qualified: Mapping[str, frozenset[str]]
    """By a column such as the specimen: the measures that it tells apart, in lower case."""
    units: Mapping[str, frozenset[str]]
    """The units in which each measure was used."""
    visit: str | None
    from_any_visit: frozenset[str]
    """The measures that were taken only once, at another visit."""
    carried: Mapping[str, bool]
    """The other columns that were kept, and whether each changes from visit to visit."""


@dataclass(frozen=True)
class Plan:
    parts: Parts = field(default_factory=dict)
    lower_header: frozenset[str] = frozenset()
    """The names in the second of two header rows."""
    person: str | None = None
    """The column by which rows were joined or turned."""
    turning: Turning | None = None
