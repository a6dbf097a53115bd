"""A value that may mean no answer."""

from dataclasses import dataclass
from enum import IntEnum

SAME_PEOPLE = "The same people give it throughout."
OFF_THE_SCALE = "It lies off the scale of the other answers."
FAR_OFF = "It lies apart from the other values."
BY_ITS_WORDS = "Its words say so."


class Evidence(IntEnum):
    SLIGHT = 0
    """It is only listed."""
    DOUBTFUL = 1
    """The user is asked."""
    STRONG = 2
    """It is read as missing."""


@dataclass(frozen=True)
class Suspect:
    value: str
    columns: tuple[str, ...]
    evidence: Evidence
    reason: str
