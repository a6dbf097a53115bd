"""Groups of marks that several pictures share."""

import numpy as np

from .scene import GREY, INK, PAPER, Heat, Line, Mark, Text, rectangle, text_width

# A cell that is tinted more strongly is too dark for the usual ink.
_DARK = 0.66


def brief_number(value: float) -> str:
    """A correlation in two decimals, without the zero before them, as journals print it."""
    digits = f"{abs(value):.2f}".removeprefix("0")
    return f"−{digits}" if round(value, 2) < 0 else digits


def heat_values(heat: Heat, size: float, diagonal: bool = True) -> list[Mark]:
    """The number in each cell, if the cells are large enough."""
    if heat.cell_width < text_width("−.00", size) or heat.cell_height < size:
        return []
    marks: list[Mark] = []
    for (row, column), value in np.ndenumerate(heat.values):
        if np.isnan(value) or (row == column and not diagonal):
            continue
        x, y = heat.x + heat.cell_width * (column + 0.5), heat.y + heat.cell_height * (row + 0.5)
        marks.append(Text(x, y, brief_number(float(value)), "middle", size, ink=PAPER if abs(value) > _DARK else INK))
    return marks


def heat_key(name: str, x: float, y: float, size: float, ends: tuple[str, str] = ("−1", "1")) -> list[Mark]:
    """On one line, whose middle is at ``y``."""
    steps, height = 21, 0.8 * size
    left = x + text_width(f"{name} {ends[0]} ", size)
    width = steps * size / 2
    return [
        Text(x, y, name, size=size),
        Text(left - 4, y, ends[0], "end", size),
        Heat(left, y - height / 2, width / steps, height, np.linspace(-1, 1, steps)[None]),
        Line(rectangle(left, y - height / 2, width, height), GREY, 0.5),
        Text(left + width + 4, y, ends[1], size=size),
    ]
