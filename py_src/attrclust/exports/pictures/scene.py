"""The few kinds of marks that every picture is made of. Lengths are pixels, from the top left."""

import json
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...base.aliases import Floats

_COLOURS = json.loads(Path(__file__).with_name("palette.json").read_bytes())
CLUSTER_COLOURS: list[str] = _COLOURS["clusters"]
NEGATIVE, POSITIVE = _COLOURS["light"]["negative"], _COLOURS["light"]["positive"]
INK, GREY, PAPER = "#1b2430", "#7b8594", "#ffffff"
# In pixels, as CSS and SVG define them.
POINT, MILLIMETRE = 96 / 72, 96 / 25.4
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
    ink: str = INK


class Heat(NamedTuple):
    """Cells that are tinted by their values."""

    x: float
    y: float
    cell_width: float
    cell_height: float
    values: Floats
    """Rows x columns, from -1 to 1; NaN for a cell that is left empty."""

    def colours(self) -> NDArray[np.uint8]:
        """Rows x columns x red, green and blue, on white."""
        hundredths = np.linspace(-1, 1, 201)[:, None]
        ends = np.where(hundredths < 0, NEGATIVE, POSITIVE)
        tints = (255 + (ends - 255) * np.abs(hundredths)).round().astype(np.uint8)
        return np.asarray(tints[np.rint(100 * np.nan_to_num(self.values)).astype(np.intp) + 100])


Mark = Line | Dot | Text | Heat


@dataclass
class Scene:
    title: str
    """What the picture shows, for those who cannot see it."""
    width: float
    height: float
    marks: list[Mark] = field(default_factory=list)
    printed_width: float | None = None
    """Where it is made for paper: the width to which it is scaled."""
    omission: str = ""
    """A sentence on what had no room."""


class Paper(NamedTuple):
    """The room for a printed picture, in pixels."""

    width: float
    height: float


def rectangle(x: float, y: float, width: float, height: float) -> list[Point]:
    return [(x, y), (x + width, y), (x + width, y + height), (x, y + height), (x, y), (x + width, y)]


def text_width(text: str, size: float = FONT, bold: bool = False) -> float:
    """A generous guess, since the reader's font is not known."""
    width = size * sum(map(_letter_width, text))
    return 1.15 * width if bold else width


def _letter_width(letter: str) -> float:
    if unicodedata.east_asian_width(letter) in "WF" or letter in "MWmw@%":
        return 1
    return 0.72 if letter.isupper() else 0.58
