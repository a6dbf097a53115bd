"""The dictionaries that ``Result`` shares with the JSON. Written by scripts/make_reference.py."""

from typing import TypedDict


class Certainty(TypedDict):
    agreement: float
    clear: bool
    reason: str
    alternatives: list[int]
    changes: list[str]


class Core(TypedDict):
    columns: list[str]
    attributes: list[str]
    factor: int
    stability: float


class HiddenLink(TypedDict):
    columns: list[str]
    strength: float
    drawn: float


class SideLink(TypedDict):
    column: str
    factor: int
    text: str


class Shortlist(TypedDict):
    kept: list[str]
    dropped: dict[str, float]
    predicted_by: dict[str, list[str]]
    outcomes: list[str]


class ComparisonGroupsClusters(TypedDict):
    colour: int
    attributes: list[str]


class ComparisonGroups(TypedDict):
    name: str
    rows: int
    too_small: bool
    clusters: list[ComparisonGroupsClusters]


class Comparison(TypedDict):
    column: str
    groups: list[ComparisonGroups]
    differs: bool
    moved: list[str]
    beyond_chance: list[str]
    summary: str


class FitMisfit(TypedDict):
    columns: list[str]
    index: float
    text: str | None


class Fit(TypedDict):
    cfi: float | None
    tli: float | None
    rmsea: float | None
    srmr: float | None
    chi_square: float | None
    df: float | None
    p: float | None
    summary: str
    outcome: str
    scales: list[str]
    ave: list[float] | None
    htmt: list[list[float | None]]
    rmsea_interval: list[float] | None
    rows: float | None
    loadings: dict[str, float] | None
    misfit: list[FitMisfit]


class GivenElsewhere(TypedDict):
    attribute: str
    scale: str
    joins: str | None


class Given(TypedDict):
    saved: bool
    change: str | None
    elsewhere: list[GivenElsewhere]


class KeyScalesElsewhere(TypedDict):
    attribute: str
    factor: int | None


class KeyScales(TypedDict):
    name: str
    factor: int | None
    items: int
    elsewhere: list[KeyScalesElsewhere]


class Key(TypedDict):
    agreement: float
    items: int
    placed: int
    scales: list[KeyScales]
    unknown: list[str]
