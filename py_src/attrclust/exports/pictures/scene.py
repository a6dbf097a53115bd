"""The few kinds of marks that every picture is made of. Lengths are pixels, from the top left."""

import json
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal, NamedTuple

from numpy.typing import NDArray

_COLOURS = json.loads(Path(__file__).with_name("palette.json").read_bytes())
CLUSTER_COLOURS: list[str] = _COLOURS["clusters"]
NEGATIVE, POSITIVE = _COLOURS["negative"], _COLOURS["positive"]
INK, GREY = "#1b2430", "#7b8594"
FONT = 13
LINE = 16
Point = tuple[float, float]


def colour_of(place: int) -> str:
    return CLUSTER_COLOURS[place % len(CLUSTER_COLOURS)]


class Line(NamedTuple):
    points: Sequence[Point]
    stroke: str | None = INK
    width: float = 1
    dash: tuple[int, ...] = ()
    fill: str | None = None
    """With one, the line is closed."""
    opacity: float = 1


class Dot(NamedTuple):
    x: float
    y: float
    radius: float
    fill: str
    stroke: str | None = None
    opacity: float = 1


class Text(NamedTuple):
    x: float
    y: float
    """Of the middle of the line."""
    text: str
    anchor: Literal["start", "middle", "end"] = "start"
    size: float = FONT
    bold: bool = False
    upright: bool = False
    """Turned to read from the bottom up."""


class Raster(NamedTuple):
    x: float
    y: float
    cell: float
    colours: NDArray[Any]
    """Rows x columns x red, green and blue, from 0 to 255."""


Mark = Line | Dot | Text | Raster


@dataclass
class Scene:
    title: str
    """What the picture shows, for those who cannot see it."""
    width: float
    height: float
    marks: list[Mark] = field(default_factory=list)


def rectangle(x: float, y: float, width: float, height: float) -> list[Point]:
    return [(x, y), (x + width, y), (x + width, y + height), (x, y + height), (x, y), (x + width, y)]


def text_width(text: str, size: float = FONT) -> float:
    """A generous guess, since the reader's font is not known."""
    return size * sum(map(_letter_width, text))


def _letter_width(letter: str) -> float:
    if unicodedata.east_asian_width(letter) in "WF" or letter in "MWmw@%":
        return 1
    return 0.72 if letter.isupper() else 0.58
