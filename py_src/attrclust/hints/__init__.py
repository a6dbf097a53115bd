"""Types for editors and type checkers: the keywords of ``analyze``, and the dictionaries that ``Result`` gives."""

from typing import Any, TypedDict

from .keywords import Keywords
from .members import Certainty, Comparison, Core, Fit, Given, HiddenLink, Key, Shortlist, SideLink

__all__ = [
    "Adequacy",
    "Certainty",
    "Comparison",
    "Core",
    "Fit",
    "Given",
    "HiddenLink",
    "Key",
    "Keywords",
    "Reading",
    "ShortForm",
    "Shortlist",
    "SideLink",
    "WeakItem",
]


class Adequacy(TypedDict):
    kmo: dict[str, Any]
    bartlett: dict[str, Any]


class Reading(TypedDict):
    name: str
    kind: str
    settings: dict[str, Any]
    shown: bool
    clusters: int
    columns: int
    misfit: float | None
    lowest_reliability: float | None
    variance_kept: float | None
    closest: dict[str, Any] | None
    resamples: float | None
    doubts: list[str]
    advice: str


class ShortForm(TypedDict):
    items: list[str]
    reversed: list[str]
    alpha: float | None
    omega: float | None
    correlation: float


class WeakItem(TypedDict):
    attribute: str
    scale: str
    reasons: list[dict[str, str]]
    alpha: float | None
    alpha_without: float | None
