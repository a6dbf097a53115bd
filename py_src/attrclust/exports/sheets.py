"""Tables as CSV. No text ever becomes a formula."""

import csv
import io
import math
import re
from collections.abc import Iterable, Iterator

from ..presentation.tables import Grid
from ..reading.numbers import number_text

_SIGNED_NUMBER = re.compile(r" *[-+](\d+[.,]?\d*|[.,]\d+)([eE][-+]?\d+)?%? *", re.ASCII)


def grid_rows(grid: Grid) -> Iterator[list[object]]:
    yield [grid.corner, *grid.columns]
    for label, values in zip(grid.rows, grid.values, strict=True):
        yield [label, *values.tolist()]


def _looks_like_a_formula(text: str) -> bool:
    if _SIGNED_NUMBER.fullmatch(text):
        return False
    return text.lstrip().startswith(("=", "+", "-", "@")) or text.startswith(("\t", "\r"))


def _guarded(value: object) -> object:
    """A leading apostrophe keeps a spreadsheet from running text that starts like a formula."""
    if isinstance(value, str) and _looks_like_a_formula(value):
        return "'" + value
    if isinstance(value, float):
        return "" if math.isnan(value) else number_text(value)
    return value


def to_csv(rows: Iterable[Iterable[object]]) -> bytes:
    """UTF-8 with the byte-order mark that Excel needs.

    Text is quoted if it holds any usual delimiter, since a spreadsheet in another locale splits at ; or a tab.
    """
    file = io.BytesIO()
    with io.TextIOWrapper(file, "utf-8-sig", "replace", newline="") as text:
        plain, cautious = csv.writer(text), csv.writer(text, quoting=csv.QUOTE_ALL)
        for row in rows:
            cells = [_guarded(value) for value in row]
            risky = any(";" in cell or "\t" in cell for cell in cells if isinstance(cell, str))
            (cautious if risky else plain).writerow(cells)
        text.flush()
        return file.getvalue()
