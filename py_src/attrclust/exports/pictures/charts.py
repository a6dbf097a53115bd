"""Small charts with a label for each row, which fit any width from a phone's up."""

from collections.abc import Sequence
from typing import NamedTuple

from ...base.aliases import Floats
from .dendrogram import Fork
from .labels import shortened
from .marks import heat_key, heat_values
from .scene import GREY, INK, Heat, Line, Mark, Scene, Text, colour_of, rectangle, text_width

MOST_ROWS = 30
"""More rows than these do not fit on a screen, so a step chooses which to show."""
_SIZE = 12
_ROW = 18
_TOP = 22
_LABEL_SHARE = 0.36
_LARGEST_CELL = 44


class Bar(NamedTuple):
    label: str
    parts: Sequence[tuple[float, str]]
    """Lengths and their colours, laid end to end."""
    text: str
    """Written after it."""
    limit: float | None = None
    """Marked by a tick."""


class Axis(NamedTuple):
    name: str
    end: float = 1
    percent: bool = False
    threshold: float | None = None
    """Marked by a dashed line."""


def _row_labels(labels: Sequence[str], width: float, row: float) -> tuple[list[Mark], float]:
    """Also where the chart beside them begins."""
    size = min(_SIZE, row)
    short = shortened(list(labels), int(_LABEL_SHARE * width / text_width("n", size)))
    left = 8 + max(text_width(label, size) for label in short)
    return [Text(left - 6, _TOP + row * (i + 0.5), label, "end", size) for i, label in enumerate(short)], left


def bar_chart(title: str, bars: Sequence[Bar], axis: Axis, width: float) -> Scene:
    marks, left = _row_labels([bar.label for bar in bars], width, _ROW)
    right = width - 12 - max(text_width(bar.text, _SIZE) for bar in bars)
    bottom = _TOP + _ROW * len(bars)

    def x(value: float) -> float:
        return left + (right - left) * value / axis.end

    for tick in (0, axis.end / 2, axis.end):
        marks.append(Line([(x(tick), _TOP - 3), (x(tick), bottom)], GREY, opacity=0.35))
        marks.append(Text(x(tick), _TOP - 11, f"{tick:.0%}" if axis.percent else f"{tick:g}", "middle", _SIZE))
    for row, bar in enumerate(bars):
        y, start = _TOP + _ROW * row, 0.0
        for length, colour in bar.parts:
            marks.append(Line(rectangle(x(start), y + 3, x(length) - left, _ROW - 6), None, fill=colour))
            start += length
        if bar.limit is not None:
            marks.append(Line([(x(bar.limit), y + 1), (x(bar.limit), y + _ROW - 1)], INK, 2))
        marks.append(Text(right + 8, y + _ROW / 2, bar.text, size=_SIZE))
    if axis.threshold is not None:
        marks.append(Line([(x(axis.threshold), _TOP - 3), (x(axis.threshold), bottom + 3)], INK, 1.2, (4, 3)))
    middle = min((left + right) / 2, width - text_width(axis.name, _SIZE) / 2)
    marks.append(Text(middle, bottom + 14, axis.name, "middle", _SIZE))
    return Scene(title, width, bottom + 24, marks)


class Legend(NamedTuple):
    name: str
    ends: tuple[str, str] = ("−1", "1")


def heat_chart(
    title: str, values: Floats, rows: Sequence[str], columns: Sequence[str], legend: Legend, width: float
) -> Scene:
    """With ``columns`` named, each cell that has the room also holds its number."""
    marks, left = _row_labels(rows, width, _ROW)
    cell = min(_LARGEST_CELL, (width - left) / values.shape[1])
    heat = Heat(left, _TOP, cell, _ROW, values)
    bottom: float = _TOP + _ROW * len(values)
    marks += [heat, Line(rectangle(left, _TOP, cell * values.shape[1], bottom - _TOP), GREY, 0.5)]
    marks += heat_key(legend.name, 0, 8, _SIZE, legend.ends)
    if columns:
        size, short = min(_SIZE, cell), shortened(list(columns), 20)
        marks += heat_values(heat, 11)
        longest = max(text_width(label, size) for label in short)
        for place, label in enumerate(short):
            x = left + cell * (place + 0.5)
            if longest < cell:
                marks.append(Text(x, bottom + 11, label, "middle", size))
            else:
                marks.append(Text(x, bottom + 5, label, "end", size, upright=True))
        bottom += _ROW if longest < cell else longest
    return Scene(title, width, bottom + 6, marks)


def tree_chart(title: str, labels: Sequence[str], forks: Sequence[Fork], cut: float, width: float) -> Scene:
    """The leaves are at the height 0, beside their labels. With too many of them, the labels are left out."""
    row = min(_ROW, MOST_ROWS * _ROW / len(labels))
    marks, left = _row_labels(labels, width, row) if row >= _ROW / 2 else ([], 8)
    highest = max(cut, *(fork.height for fork in forks))
    bottom = _TOP + row * len(labels)

    def x(height: float) -> float:
        return left + (width - 16 - left) * height / highest

    for points, colour in forks:
        placed = [(x(height), _TOP + row * place) for height, place in points]
        marks.append(Line(placed, GREY if colour is None else colour_of(colour), min(1.5, max(0.6, row / 6))))
    marks += [
        Line([(x(cut), _TOP - 4), (x(cut), bottom)], INK, 1.2, (4, 3)),
        Text(x(cut), _TOP - 12, "cut", "middle", _SIZE, bold=True),
        Line([(left, bottom + 4), (x(highest), bottom + 4)], GREY),
        Text(left, bottom + 16, "alike", size=_SIZE),
        Text(x(highest), bottom + 16, "unlike", "end", _SIZE),
    ]
    return Scene(title, width, bottom + 26, marks)


def band_chart(title: str, bands: dict[str, list[tuple[int, int]]], framed: str, width: float) -> Scene:
    """A band for each label, divided into parts that each have a size and a place in the palette."""
    row = _ROW + 8
    marks, left = _row_labels(list(bands), width, row)
    for place, (label, parts) in enumerate(bands.items()):
        x, y = left, _TOP + row * place
        unit = (width - 4 - left) / sum(size for size, _ in parts)
        if label == framed:
            marks.append(Line(rectangle(0.5, y + 0.5, width - 1, row - 1), INK))
        for size, colour in parts:
            marks.append(Line(rectangle(x, y + 4, max(unit * size - 2, 0.5), row - 8), None, fill=colour_of(colour)))
            x += unit * size
    return Scene(title, width, _TOP + row * len(bands) + 4, marks)
